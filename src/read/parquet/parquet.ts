import { RowcheckError } from "../../errors.js";
import type { Book } from "../book.js";

export function openParquet(path: string): Promise<Book> {
  return Promise.reject(new RowcheckError(`${path} is in a format that cannot be read yet; export it as CSV`));
}
