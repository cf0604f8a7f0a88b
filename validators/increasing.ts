import { defineValidator } from "../src/model/validator.js";
import { compileOrder, ORDER_OPTIONS } from "./shared/order.js";

export default defineValidator({
  op: "increasing",
  summary: "The number or date is not below the one before it",
  options: ORDER_OPTIONS,
  needsOtherRows: true,
  skipsMissing: true,
  compile: (args, context) => compileOrder(1, args, context),
});
