export default [
  {
    rule: "",
    good: ["0042", "42", "", " ", "", "9007199254740992", "9007199254740993", "é", "e\u0301"],
    bad: { "42": "must be unique, but repeats row 2", é: /row 8/ },
  },
  {
    rule: "by_number = true",
    good: ["0", "10", "1", "-1", "0.05", "12.5", "a", "9007199254740992", "9007199254740993", "1e99", "1e100"],
    bad: ["-0.0", "1e1", "01", " -1.", "5e-2", "+12.50", "1".padEnd(100, "0"), "1".padEnd(101, "0")],
  },
  { rule: "trim = true", good: ["a", "b ", "a b"], bad: [" a", "a\u00a0", "b"] },
  { rule: "skip_missing = false", source: 'missing = ["NA"]', good: ["", "a"], bad: ["NA", " "] },
  {
    rule: 'with = "y"',
    y: "k",
    good: ["", "a"],
    bad: { a: "must be unique together with y, but repeats row 2", "": /row 1/ },
  },
];
