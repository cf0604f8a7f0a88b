export default [
  { rule: 'target = "y"', y: "7", good: ["ID", ""], bad: [] },
  { rule: 'target = "y"', y: "\u00a0 ", good: ["", " "], bad: { ID: "needs y to be filled in too" } },
  { rule: 'target = "y"', source: 'missing = ["NA"]', y: "NA", good: ["", "NA"], bad: ["N"] },
  { rule: 'target = "y"', source: 'columns = [{ name = "x", default = "ID" }]', y: "", good: [], bad: ["", "a"] },
];
