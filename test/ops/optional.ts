export default [{ rule: "absent = true", good: ["", "a"], bad: [] }];
