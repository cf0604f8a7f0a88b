export default [
  { rule: "value = '(?<!b)|x'", good: ["", "x"], slow: [""], bad: ["😀"] },
  {
    rule: "value = 'cat|dog'",
    good: ["cat", "dog"],
    bad: { catfish: "must match the pattern cat|dog", hotdog: /match/, "cat\n": /match/, "": /match/ },
  },
  {
    rule: String.raw`value = '\bcat$', partial = true`,
    good: ["a cat", "cat"],
    bad: { bobcat: /must contain/, "cat a": /contain/ },
  },
  { rule: String.raw`value = '(?!.*\S)|[a-zA-Z0-9-_]+'`, good: ["", "a-1_b"], slow: [""], bad: ["a b"] },
  { rule: String.raw`value = '(?P<c>.)\k<c>|x'`, good: ["aa", "😀😀", "x"], slow: ["aa", "😀😀"], bad: ["ab"] },
  { rule: String.raw`value = '(?i)ab\_\p{Greek}'`, good: ["AB_λ"], bad: ["ab_l"] },
  { rule: String.raw`value = '(?x) \d{2} - \pL  # a code'`, good: ["12-é"], bad: ["12 - é"] },
  { rule: String.raw`value = '[\w-.]+{x}\@.'`, good: ["a-b.c{x}@😀"], bad: ["a,b{x}@c"] },
  { rule: "value = '(a+)+'", good: ["aaa", "a".repeat(600)], bad: [`${"a".repeat(5000)}!`] },
];
