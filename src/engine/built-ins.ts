import * as builtIns from "../../validators/index.js";
import type { Validator } from "../model/validator.js";

export const BUILT_IN_VALIDATORS: ReadonlyMap<string, Validator> = new Map(
  Object.values(builtIns).map((validator) => [validator.op, validator]),
);
