export default [
  {
    rule: 'value = ["", "ID", "caf\u00e9", "😀"]',
    good: ["", "ID", "cafe\u0301", "😀"],
    slow: ["cafe\u0301"],
    bad: { id: 'must be empty or one of "ID", "café", "😀"', "ID ": /one of/, I: /one of/ },
  },
  { rule: 'value = [0, 1, 2.5, "x"]', good: ["0", "1.0", "01", "25e-1", "-0", "x"], bad: ["2", "", "X"] },
  { rule: 'value = ["1"]', good: ["1"], bad: { "1.0": 'must be "1"' } },
  { rule: "value = [9007199254740993]", good: ["9007199254740993"], bad: ["9007199254740992"] },
];
