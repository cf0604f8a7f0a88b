export default [
  {
    rule: 'value = "2"',
    good: ["ab", "😀😀", "  "],
    bad: { "": "must have at least 2 characters", "😀": /2/, é: /2/ },
  },
  { rule: "value = 2", source: "trim = true", good: [" ab"], bad: ["a ", "\ufeffa\u2003"] },
  { rule: "value = 2, skip_missing = true", source: 'white_space = "value"', good: ["", "  "], bad: [" "] },
  { rule: "value = 2, skip_missing = true", source: 'missing = ["-"]', good: ["", " ", "-", "ab"], bad: ["a"] },
];
