// read-only.js FILE: reads the bytes as rowcheck does, and nothing else.
import { openSync, readSync } from "node:fs";

const descriptor = openSync(process.argv[2] ?? "", "r");
const buffer = Buffer.allocUnsafeSlow(1 << 18);
while (readSync(descriptor, buffer) > 0);
