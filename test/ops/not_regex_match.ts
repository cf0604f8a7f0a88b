export default [
  { rule: String.raw`value = '\d+'`, good: ["", "1a", "é"], bad: { "12": String.raw`must not match the pattern \d+` } },
  {
    rule: "value = '(?i)<script', partial = true",
    good: ["script"],
    bad: { "a<SCRIPT>": /must not contain/, "<ſcript": /contain/ },
  },
  { rule: "value = '(?=a).+'", isPlainOnly: true, good: ["ba"], bad: ["ab"] },
];
