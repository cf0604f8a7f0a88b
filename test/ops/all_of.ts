export default [
  {
    rule: 'value = [{ op = "field_type", value = "int" }, { op = "max_value", value = 5, message = "must be small" }]',
    good: ["5"],
    bad: { "6": "must be small", "6.5": "must be a whole number, and must be small" },
  },
  {
    rule: `value = [{ op = "min_value", value = 1, skip_missing = true }, { op = "required", when = "y = 'UK'" }]`,
    y: "FR",
    good: ["", "1"],
    bad: ["0"],
  },
];
