// Installs the package elsewhere, from a tarball and from its git repository, and uses it as a stranger would.
// The git install takes the last commit. Both need the npm registry, which is why this is not part of `npm test`.
import assert from "node:assert/strict";
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";

const PROGRAM = `import { createReadStream } from "node:fs";
import { compile, defineValidator, type Finding } from "rowcheck";
import { compile as compileChecked } from "rowcheck/engine";
import { checkStream, loadConfig, type Summary } from "rowcheck/node";

const config = await loadConfig("v.toml");
const findings: Finding[] = compile(config).validate({ age: 3 }).findings;
// @ts-expect-error: the types are real ones
compile(config).validate({}).valid.length;
const longer = defineValidator({
  op: "longer",
  summary: "The cell is longer",
  options: { value: { type: "count", doc: "than what" } },
  compile: ({ value }) => ({ check: ({ text }) => (text.length > value ? undefined : "is short") }),
});
const result = compileChecked<{ age: number }>(config, { validators: [longer] })["~standard"].validate({ age: 20 });
if (result.issues || result.value.age.toFixed() !== "20") throw new Error("a valid record was refused");
const check = checkStream(config, { threads: 2 });
await createReadStream("t.csv").pipe(check).toArray();
const summary: Summary | undefined = check.summary;
console.log(findings.length, summary?.errors);
`;

const FILES = {
  "package.json": '{ "type": "module" }',
  "program.ts": PROGRAM,
  "v.toml": '[validations]\nage = [{ op = "min_value", value = 18 }]\n',
  "t.csv": `age,note\n${`${"20,some words to fill the row\n".repeat(9999)}3,\n`.repeat(200)}`,
  // A thread that dies is stood in for silently, so its work has to be seen.
  "watch.cjs": `process.on("worker", (worker) => worker.once("message", () => console.error("a thread is ready")));`,
};

/** The input stays open until a thread speaks, or the run could be over before one has started. @param {string} cwd */
async function checkCommand(cwd) {
  const env = { ...process.env, NODE_OPTIONS: "-r ./watch.cjs" };
  const command = spawn("node_modules/.bin/rowcheck", ["-c", "v.toml", "--threads", "2"], {
    cwd,
    env,
    timeout: 60_000,
  });
  const [findings, exit] = [text(command.stdout), once(command, "exit")];
  command.stdin.write(FILES["t.csv"]);
  assert.match(String(await Promise.race([once(command.stderr, "data"), exit])), /a thread is ready/);
  command.stdin.end();
  assert.deepEqual(await exit, [1, null]);
  assert.equal((await findings).trim().split("\n").length, 200);
}

const scratch = mkdtempSync(join(tmpdir(), "rowcheck-install-"));
try {
  const packed = execSync(`npm pack --silent --pack-destination "${scratch}"`, { encoding: "utf8" })
    .trim()
    .split("\n")
    .at(-1);
  const origins = { tarball: join(scratch, packed ?? ""), git: `git+${pathToFileURL(resolve("."))}` };
  for (const [name, origin] of Object.entries(origins)) {
    const cwd = join(scratch, name);
    /** @type {(command: string) => string} */
    const run = (command) => execSync(command, { cwd, encoding: "utf8" });
    mkdirSync(cwd);
    for (const [file, content] of Object.entries(FILES)) writeFileSync(join(cwd, file), content);
    run(`npm install --silent --prefer-offline "${origin}" @types/node@20`);

    await checkCommand(cwd);

    run(
      `node "${resolve("node_modules/typescript/bin/tsc")}" --strict --module nodenext --target es2022 --types node program.ts`,
    );
    assert.equal(run("node program.js"), "1 200\n");
    console.log(`Installed from ${name}: the command, its threads, its imports and their types work.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
