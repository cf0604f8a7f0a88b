// Counts the lines on standard input, pausing after each chunk.
import { setTimeout } from "node:timers/promises";

let lines = 0;
for await (const chunk of process.stdin) {
  for (let at = chunk.indexOf(0x0a); at >= 0; at = chunk.indexOf(0x0a, at + 1)) lines++;
  await setTimeout(1);
}
console.log(lines);
