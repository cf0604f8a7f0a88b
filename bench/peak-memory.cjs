// Preloaded into each contestant: tells the harness its peak resident memory, in bytes, on descriptor 3.
process.on("exit", () => module.require("node:fs").writeSync(3, `${process.resourceUsage().maxRSS * 1024}\n`));
