export default [
  {
    rule: 'value = "x between 1 and 10.5"',
    good: ["1", "10.50", " 7 ", ""],
    slow: [" 7 "],
    bad: {
      "0.99": "must satisfy x between 1 and 10.5",
      "10.500000000000000001": /satisfy/,
      "12abc": "needs a number in x",
      "1,5": /needs a number in x \(to accept this spelling, set decimal = ","/,
    },
  },
  { rule: `value = "x in ('01', 'b') or y is null"`, y: "a", good: ["01", "b", " "], bad: ["1", "B"] },
  {
    rule: `value = "x not like 'a_%' and x <> 'NA'"`,
    source: 'missing = ["NA"]',
    good: ["a", "ba", "NA"],
    bad: ["ab"],
  },
  {
    rule: 'value = "x <= current_date"',
    good: ["2026-06-15", "2026-06-15T23:00:00"],
    bad: { "20260616": /satisfy/, "2026-02-30": "needs a real date in x" },
  },
  { rule: 'value = "x * 3 = y"', y: "0.3", good: ["0.1", "1e-1"], bad: ["0.11", "a"] },
  { rule: 'value = "x > y"', y: "9", good: ["10", "a"], bad: ["9.0", "10a"] },
];
