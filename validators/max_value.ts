import { defineValidator } from "../src/validator.js";
import { BOUND_OPTIONS, compileBound } from "./shared/bound.js";

export default defineValidator({
  op: "max_value",
  summary: "The number or date is at most the limit",
  options: BOUND_OPTIONS,
  compile: (args, context) => compileBound({ side: "max", ...args }, context),
});
