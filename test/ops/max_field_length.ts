export default [
  {
    rule: "value = 2",
    good: ["", "ab", "😀😀", "نو", '""'],
    bad: { abc: "must have at most 2 characters", "😀😀😀": /2/, "a\nb": /2/ },
  },
  { rule: 'value = "17"', good: ["é".repeat(17)], bad: ["é".repeat(18)] },
  { rule: "value = 2, utf16 = true", good: ["ab", "😀", "نو"], slow: ["😀"], bad: ["a😀", "😀😀", "abc"] },
  { rule: "value = 0", good: [""], bad: [" "] },
  { rule: "value = 2", source: "trim = true", good: ["  ab\t", "\u3000ab\u00a0"], bad: [" a b "] },
];
