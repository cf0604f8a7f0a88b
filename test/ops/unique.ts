export default [
  {
    rule: "",
    good: ["0042", "42", "", " ", "", "9007199254740992", "9007199254740993", "é", "e\u0301"],
    bad: { "42": "must be unique, but repeats row 2", é: /row 8/ },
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
