// Compiles src/kernels/assembly to dist/kernels.wasm.
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const keepsNames = process.argv.includes("--names");
const flags = ["-o", "kernels.wasm", "-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--debug"];

const { error } = await asc.main(["src/kernels/assembly/index.ts", ...flags], {
  stderr: process.stderr,
  writeFile(_, compiled) {
    // V8 inlines nothing in WebAssembly, and a call for each cell costs as much as reading it.
    const { MVP, SIMD128, SignExt, BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt } = binaryen.Features;
    const module = binaryen.readBinary(/** @type {Uint8Array} */ (compiled));
    module.setFeatures(MVP | SIMD128 | SignExt | BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt);
    binaryen.setDebugInfo(keepsNames);
    binaryen.setAlwaysInlineMaxSize(2000);
    module.runPasses(["inlining-optimizing"]);
    mkdirSync("dist", { recursive: true });
    writeFileSync("dist/kernels.wasm", module.emitBinary());
  },
});
if (error) throw error;
