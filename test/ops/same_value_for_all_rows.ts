export default [
  { rule: "", good: ["\u00e9", "e\u0301"], slow: ["e\u0301"], bad: ["e"] },
  {
    rule: "",
    good: ["A", "A"],
    bad: { B: "must be the same as in the first row", "": /same/, AA: /same/, "A ": /same/ },
  },
  { rule: "", good: [""], bad: ["A"] },
];
