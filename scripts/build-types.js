// Writes dist/types: the declarations of the entry points, and only those others that they lead to.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import ts from "typescript";

const { config } = ts.readConfigFile("scripts/tsconfig.types.json", ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve("scripts"));
const program = ts.createProgram(fileNames, options);

const reached = new Set(fileNames.map((name) => resolve(name)));
for (const source of reached) {
  const file = program.getSourceFile(source);
  if (file === undefined) throw new Error(`${source} is named in a declaration, but is no source file`);
  const { emitSkipped } = program.emit(file, (path, text) => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith(".")) reached.add(resolve(dirname(source), fileName.replace(/\.js$/, ".ts")));
    }
  });
  if (emitSkipped) throw new Error(`${source} has a type that cannot be declared; npm run typecheck may say why`);
}
