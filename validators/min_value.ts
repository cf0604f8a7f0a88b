import { defineValidator } from "../src/model/validator.js";
import { BOUND_OPTIONS, compileBound, hasDateLimit } from "./shared/bound.js";

export default defineValidator({
  op: "min_value",
  summary: "The number or date is at least the limit",
  options: BOUND_OPTIONS,
  expectsDates: hasDateLimit,
  compile: (args, context) => compileBound({ side: "min", ...args }, context),
});
