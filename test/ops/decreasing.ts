export default [{ rule: "", good: ["10", "9", "9", "-1"], bad: { "0": "must not be above the value before it" } }];
