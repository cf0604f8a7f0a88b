export default [
  { rule: 'target = "y"', y: "UK", good: ["UK", ""], bad: { FR: "must occur in y of this table", "UK ": /occur/ } },
  { rule: 'target = "y", forbid = true', y: "UK", good: ["FR"], bad: { UK: "must not occur in y of this table" } },
];
