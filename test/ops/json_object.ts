export default [
  {
    rule: "min = 1, max = 2",
    good: ['{"a":1}'],
    bad: {
      null: "must be a JSON object",
      "[1]": /object/,
      "{}": "must have at least 1 member",
      '{"a":1,"b":1,"c":1}': "must have at most 2 members",
    },
  },
  {
    rule: 'key = "constructor", value = [{ op = "required" }]',
    good: ['{"constructor":0,"b":null}'],
    bad: { "{}": 'member "constructor" is required' },
  },
  {
    rule: 'value = [{ op = "min_value", value = 1 }]',
    good: ["{}", '{"a":1.5}'],
    bad: { '{"a":1,"b":0}': 'member "b" must be at least 1' },
  },
].map((each) => ({ ...each, isPlainOnly: true }));
