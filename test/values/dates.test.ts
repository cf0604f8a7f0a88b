import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { addMonths, DAY_MS, dayNumber, isoDay } from "../../src/values/calendar.js";
import { textCell } from "../../src/values/cell.js";
import { parseIsoDate } from "../../src/values/date.js";
import { dateHint, ValueParser } from "../../src/values/value-parser.js";
import { zoneNamed } from "../../src/values/zone.js";
import { check, FAST, lines } from "../support/check.js";
import { rounds, seeded } from "../support/random.js";

const utc = (day) => DateTime.fromMillis(day * DAY_MS, { zone: "UTC" });

test("month arithmetic agrees with Luxon, in the plain function and in the kernel", async () => {
  const random = seeded(3);
  for (const months of [1, -1, 11, 12, -25, 1200]) {
    const days = random.list(rounds(300), rounds(300), () => random.int(dayNumber(4, 1, 1), dayNumber(9800, 1, 1)));
    const moved = days.map((day) => utc(day).plus({ months }).toMillis() / DAY_MS);
    expect(days.map((day) => addMonths(day, months))).toEqual(moved);

    const rows = days.flatMap((day, index) => [-1, 0, 1].map((off) => `${isoDay(day)},${isoDay(moved[index] + off)}`));
    const rules = `[validations]\nb = [{ op = "date_field_diff", target = "a", value = "${months}M:${months}M" }]`;
    const { findings } = await check(rules, lines("a,b", ...rows), { tuning: FAST });
    expect(findings.map(({ row }) => row)).toEqual(rows.flatMap((_, index) => (index % 3 === 1 ? [] : index + 1)));
  }
});

test.each([
  ["2026-03-29T02:30", "2026-03-29T01:30:00.000Z"],
  ["2026-10-25T02:30", "2026-10-25T00:30:00.000Z"],
  ["2026-10-25T03:00", "2026-10-25T02:00:00.000Z"],
  ["2026-01-10", "2026-01-09T23:00:00.000Z"],
])("%s in Oslo is %s", (wall, instant) => {
  expect(new Date(parseIsoDate(wall, zoneNamed("Europe/Oslo")).instant).toISOString()).toBe(instant);
});

test.each([
  "27.03.2026",
  "3/27/26",
  "2026/03/27",
  "27-Mar-2026",
  "March 27, 2026",
  "27/03/2026 9:05",
  "3/27/2026 9:05:00 PM",
])("the format suggested for %s reads it", (text) => {
  const [date_format] = dateHint(textCell(text));
  expect(isoDay(new ValueParser({ date_format }).dates()(textCell(text)).day)).toBe("2026-03-27");
});
