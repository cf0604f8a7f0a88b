// Keeps V8's optimising compiler from crowding out the threads that check.
//
// Node 20 optimises a function after a few thousand calls, and in each thread anew. With every core already at work,
// that takes a tenth of a run in which few rows fail, and is never won back. Code that really is hot gets optimised
// all the same, a little later. Other versions of V8 have other flags, and are left alone.
import type * as V8 from "node:v8";
import { onFirstUse } from "../lazy/node.js";

const USUAL_BUDGET = 66 * 1024;
const v8 = onFirstUse<typeof V8>("node:v8");

const setBudget = (bytes: number): void => v8().setFlagsFromString(`--interrupt-budget=${bytes}`);

/**
 * Must wait until the threads are ready, and be undone before launch.ts stores the code for the next run: V8 refuses
 * stored code, Node's own too, while a flag is changed.
 */
export function restrainCompiler(isRestrained: boolean): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  setBudget((isRestrained ? 24 : 1) * USUAL_BUDGET);
  if (isRestrained) process.prependOnceListener("exit", () => setBudget(USUAL_BUDGET));
}
