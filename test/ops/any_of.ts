export default [
  {
    rule: 'value = [{ op = "options", value = ["n/a"] }, { op = "min_value", value = 1 }]',
    good: ["n/a", "3"],
    bad: { "0": 'must be "n/a", or must be at least 1' },
  },
  {
    rule: `value = [{ op = "all_of", value = [{ op = "min_value", value = 1 }, { op = "max_value", value = 2 }] }, { op = "options", value = [9] }], when = "y = 'UK'"`,
    y: "UK",
    good: ["1", "9"],
    bad: ["3"],
  },
];
