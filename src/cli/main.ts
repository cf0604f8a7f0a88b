import { CommanderError } from "commander";
import { messageOf, RowcheckError } from "../errors.js";
import { printable } from "../report/printable.js";
import { EXIT } from "./exit-codes.js";
import { createProgram } from "./grammar/program.js";
import { ClosedPipe } from "./output.js";

/** Leaves at once, although a pipe may still be open, but not before what was written has gone out. */
function exit(code: number, message = ""): void {
  process.stderr.write(message, () => process.exit(code));
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.passed : EXIT.noVerdict;
  else if (error instanceof ClosedPipe) exit(EXIT.noVerdict);
  else {
    const message =
      error instanceof RowcheckError ? error.message : `internal error: ${messageOf(error)}; please report it`;
    exit(
      EXIT.noVerdict,
      message
        .split("\n")
        .map((line) => `rowcheck: ${printable(line)}\n`)
        .join(""),
    );
  }
}

// Nobody listening for notes is no reason to stop.
process.stderr.on("error", () => {});
process.on("uncaughtException", fail);
createProgram(exit).parseAsync().catch(fail);
