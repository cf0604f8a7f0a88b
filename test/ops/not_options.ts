export default [
  {
    rule: 'value = ["test", "caf\u00e9"]',
    good: ["", "tests", "Test", "نور"],
    slow: ["نور"],
    bad: { test: 'must not be one of "test", "café"', "cafe\u0301": /not/ },
  },
  { rule: "value = [-999, 0]", good: ["5", "-998.5", "x"], slow: ["x"], bad: ["-999.0", "0", "-0", "0e5"] },
];
