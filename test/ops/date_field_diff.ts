export default [
  {
    rule: 'target = "y", value = ":+1M"',
    y: "20260131",
    good: ["20260131", "2026-02-28T23:00:00"],
    bad: {
      "20260301": "must be from 2026-01-31 to 2026-02-28, going by y",
      "20260130": /from/,
      soon: "must be a real date in the form yyyy-MM-dd",
    },
  },
  { rule: 'target = "y", value = "-12M"', y: "2024-02-29", good: ["20230228", "20990101"], bad: ["20230227"] },
  {
    rule: 'target = "y", value = "+1M:+30d"',
    y: "2026-02-01",
    good: ["20260301", "20260303"],
    bad: ["20260228", "20260304"],
  },
  {
    rule: 'target = "y", value = "-1M:+3h"',
    y: "2026-03-31 22:00:00",
    good: ["2026-04-01 01:00:00", "2026-02-28 22:00:00"],
    bad: ["2026-04-01 01:00:01", "2026-02-28 21:59:59"],
  },
  {
    rule: 'target = "y", value = ":+2h"',
    source: 'timezone = "Europe/Oslo"',
    y: "2026-03-29 01:30",
    good: ["2026-03-29 04:30"],
    bad: ["2026-03-29 04:31"],
  },
  {
    rule: `target = "y", value = ":+1d", format = "dd.MM.yyyy HH:mm"`,
    y: "01.06.2026 10:00",
    good: ["02.06.2026 23:59"],
    bad: ["03.06.2026 00:00", "02.06.2026 10:60"],
  },
  {
    rule: 'target = "y", value = ":+1M"',
    y: "",
    good: [],
    bad: { "20260101": "needs a real date in y to count from" },
  },
];
