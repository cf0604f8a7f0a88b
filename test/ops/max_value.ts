export default [
  {
    rule: "value = 20_000",
    good: ["20000", "20000.000", "-3", "2e4"],
    bad: {
      "20000.001": "must be at most 20000",
      "20000.0000000000000001": /most/,
      "1e999": /most/,
      "": "must be a number, at most 20000",
    },
  },
  {
    rule: "value = 9007199254740993",
    good: ["9007199254740993", "1"],
    slow: ["9007199254740993"],
    bad: ["9007199254740994", "9007199254740993.1"],
  },
  { rule: 'value = "0.29999999999999999"', good: ["0.2999"], bad: ["0.3"] },
  {
    rule: "value = 0, exclusive = true",
    good: ["-0.1", "-1e-999"],
    slow: ["-1e-999"],
    bad: { "0": "must be less than 0", "-0": /less/ },
  },
  { rule: 'value = "{{currentYear}}"', good: ["2026"], bad: { "2027": "must be at most 2026" } },
  { rule: 'value = "{{currentMonth}}"', good: ["06"], bad: ["7"] },
  {
    rule: "value = 2026-06-15",
    good: ["20260615", "2026-06-15T23:59:59"],
    bad: { "2026-06-16": "must be on or before 2026-06-15", "7": /must be a real date/ },
  },
  {
    rule: 'value = "2026-06-15T10:00:00Z"',
    good: ["2026-06-15T10:00:00Z", "2026-06-15"],
    slow: ["2026-06-15T10:00:00Z"],
    bad: ["2026-06-15T10:00:00.000001Z"],
  },
];
