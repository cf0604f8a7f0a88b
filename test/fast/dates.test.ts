import { expect, test } from "vitest";
import { check, FAST, lines, PLAIN } from "../support/check.js";
import { rounds, seeded } from "../support/random.js";

test.each([
  ["UTC", "2024-02-28", "2024-12-31"],
  ["UTC", "2024-02-28T12:00:00", "2024-03-01T00:00:00"],
  ["UTC", "2024-03-01T01:00:00", "2024-03-01T23:00:00"],
  ["Pacific/Auckland", "2024-02-28", "2024-03-31"],
  ["UTC", "0001-01-01", "9999-12-31"],
])("in %s, dates near the ends of %s to %s are judged alike on both paths", async (zone, min, max) => {
  const random = seeded(25);
  const pick = (...texts) => random.pick(texts);
  function date() {
    const parts = [
      pick("2024", "2024", "2024", "2023", "0000", "9999", "20:4"),
      pick("00", "02", "02", "03", "04", "12", "13"),
      pick("00", "01", "27", "28", "29", "30", "31", "32"),
    ];
    const clock = [pick("00", "11", "12", "23", "24"), pick("00", "59", "60"), pick("00", "00", "59", "60")];
    const time = `${pick("T", "T", " ", "_")}${clock.join(pick(":", ":", ":", "."))}${pick("", "Z", "Y", "+01")}`;
    return parts.join(pick("-", "-", "-", "", "/")) + pick("", time, time);
  }
  const rules = `[source]\ntimezone = "${zone}"\n[validations]
x = [{ op = "min_value", value = "${min}" }, { op = "max_value", value = "${max}" }]`;
  const csv = lines("x", random.list(rounds(20_000), rounds(20_000), date).join("\n"));
  const { brief, summary } = await check(rules, csv, { tuning: FAST });
  expect(brief).toEqual((await check(rules, csv, { tuning: PLAIN })).brief);
  expect(summary.invalid_rows).toBeLessThan(summary.rows);
});
