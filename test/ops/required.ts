export default [
  {
    rule: "",
    good: ["a", " a", "0", "é", "\u3042", "\u200b", "NA"],
    bad: { "": "is required", " \t": /required/, "\u00a0\u2028\u3000\ufeff": /required/ },
  },
  { rule: "", source: 'missing = ["NA", -999]', good: ["na", "NAN"], bad: ["NA", "-999"] },
  { rule: "", source: 'white_space = "value"\nmissing = ["  "]', good: [" ", "\t", "\u00a0", "a"], bad: ["", "  "] },
  { rule: "", source: 'white_space = "value"\ntrim = true', good: [" a"], bad: ["", " "] },
];
