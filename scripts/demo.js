// `npm start`: checks the bundled sample. It has faults on purpose, so the verdict "failed" is this script's success.
import { spawnSync } from "node:child_process";

// The clock is fixed so that the sample's dates never go stale.
const args = "--config config/registrations.toml --now 2026-06-15 --output text samples/registrations.csv";
console.log(`$ rowcheck ${args}\n`);
const { status } = spawnSync(process.execPath, ["dist/cli.cjs", ...args.split(" ")], { stdio: "inherit" });
process.exitCode = status === 1 ? 0 : 1;
