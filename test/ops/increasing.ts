export default [
  {
    rule: "",
    good: ["1", "1.0", "", "9", "9007199254740993"],
    bad: { "9007199254740992": "must not be below the value before it", x: "must be a number or a date" },
  },
  {
    rule: "strict = true",
    good: ["2026-01-01", "2026-01-01T00:00:00.000001Z"],
    bad: { "2026-01-01T01:00:00.000001+01:00": "must be above the value before it", "7.5": /cannot be compared/ },
  },
  { rule: 'format = "ddMMyyyy"', good: ["31012026", "01022026"], bad: ["30012026"] },
];
