#!/usr/bin/env node
// Starts the command's bundle, with V8's compiled code from an earlier run if there is any.
//
// Compiling takes a third of the time that a small file does. As with Python's .pyc files, the first check saves the
// code beside the bundle, where it is as trustworthy as the bundle itself. If that folder is read-only, the
// bundle is simply compiled.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";

const bundle = join(__dirname, "main.cjs");
const cache = join(__dirname, `main.${process.versions.v8}.${process.arch}.cache`);

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cache);
  } catch {
    return undefined;
  }
}

/** Renamed into place, since V8 does not notice a torn file. */
function writeCache(code: Buffer): void {
  const draft = `${cache}.${process.pid}`;
  try {
    writeFileSync(draft, code, { flag: "wx", flush: true });
    renameSync(draft, cache);
  } catch {
    if (existsSync(draft)) rmSync(draft);
  }
}

const cachedData = readCache();
const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(bundle, "utf8")}\n})`;
const script = new Script(source, { filename: bundle, cachedData });
// Only what has run is compiled, so only a run that reached a verdict is worth saving.
const isCheck = process.argv[2]?.startsWith("-") && process.argv.some((arg) => /^(-c|--config)/.test(arg));
if (isCheck && (cachedData === undefined || script.cachedDataRejected))
  process.on("exit", (code) => code <= 1 && writeCache(script.createCachedData()));

// The parts that load on demand require the bundle, and must get this copy of it.
const load = createRequire(bundle);
const main = (load.cache[bundle] = Object.assign(new Module(bundle), { filename: bundle, loaded: true }));
(script.runInThisContext() as (...args: unknown[]) => void)(main.exports, load, main, bundle, __dirname);
