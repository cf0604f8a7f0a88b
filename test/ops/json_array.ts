export default [
  {
    rule: "",
    good: ["[]", ' [1, "a", null] ', "[".repeat(200) + "]".repeat(200)],
    bad: { "": "must be a JSON array", "{}": /array/, "[1,": /array/, '"[]"': /array/ },
  },
  {
    rule: "min = 1, max = 2, unique = true",
    good: ["[1]", '[1,"1"]'],
    bad: {
      "[]": "must have at least 1 item",
      "[1,2,3]": "must have at most 2 items",
      "[1,1.0]": "must not repeat an item",
      '[{"a":1,"b":2},{"b":2,"a":1}]': /repeat/,
      ["[".repeat(50_000) + "]".repeat(50_000)]: "must be a JSON array",
    },
  },
  {
    rule: 'value = [{ op = "required" }, { op = "field_type", value = "string" }]',
    good: ['["a","[1]"]'],
    bad: { '["a",null]': "item 2 is required", "[7]": "item 1 must be text" },
  },
].map((each) => ({ ...each, isPlainOnly: true }));
