// duckdb-query.js FILE: prints the first value of the query in that file, run on two threads.
import { readFileSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";

const connection = await (await DuckDBInstance.create(":memory:", { threads: "2" })).connect();
console.log(String((await connection.runAndReadAll(readFileSync(process.argv[2] ?? "", "utf8"))).getRows()[0]?.[0]));
