// What a ten-row file costs, beside Node doing nothing.
import { compare, NODE, rowcheck } from "../measure.js";
import { table } from "../tables.js";

/** @param {import("../measure.js").Settings} settings */
export default function startUp(settings) {
  const data = table("registrations", 10);
  const idle = { name: "node -e 0", table: data, command: `${NODE} -e 0`, count: undefined };
  compare("Start-up", [rowcheck("registrations", data), idle], { ...settings, runs: settings.runs * 10 });
}
