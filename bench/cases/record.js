// `validate` on one six-field record at a time, beside Zod and Ajv. Each runs in a process of its own, warmed up.
import { execFileSync } from "node:child_process";
import { here, median } from "../measure.js";

const LIBRARIES = ["rowcheck", "Zod", "Ajv"];

/** @param {import("../measure.js").Settings} settings */
export default function record({ rows, runs }) {
  /** @type {(library: string) => number} */
  const secondsOf = (library) =>
    Number(execFileSync(process.execPath, [here("peers/sign-up.js"), library, String(rows)], { encoding: "utf8" }));
  // A round is so short that one stall of the machine can double it.
  const rounds = Array.from({ length: runs * 5 }, () => LIBRARIES.map(secondsOf));
  const seconds = LIBRARIES.map((_, place) => median(rounds.map((round) => round[place] ?? NaN)));

  console.log("\n### Single records, one in ten invalid\n\n| | Records per CPU second | Time ratio |\n|---|--:|--:|");
  seconds.forEach((own, place) => {
    const rate = Number((rows / own).toPrecision(3)).toLocaleString("en-US");
    const ratio = median(rounds.map((round) => (round[place] ?? NaN) / (round[0] ?? NaN)));
    console.log(`| ${LIBRARIES[place]} | ${rate} | ${ratio.toFixed(2)} |`);
  });
}
