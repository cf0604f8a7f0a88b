// Guesses the legacy code page of text that is not UTF-8.
import { isUtf8 } from "node:buffer";
import { analyse } from "chardet";
import { iconv } from "./encoding.js";

/** Nothing if the bytes are UTF-8 with some damage. */
export function guessCodePage(bytes: Buffer, expected: readonly string[]): string | undefined {
  const runs = bytes.toString("latin1").match(/[\x80-\xff]+/g) ?? [];
  if (runs.some((run) => isUtf8(Buffer.from(run, "latin1")))) return undefined;
  const names = ["windows-1252", ...analyse(bytes).map(({ name }) => name)].filter((name) =>
    iconv().encodingExists(name),
  );
  return names.find((name) => expected.some((word) => iconv().decode(bytes, name).includes(word))) ?? names[0];
}
