export default [
  {
    rule: "value = 0.01",
    good: ["0.01", "1", "1e-2"],
    bad: { "0.009": "must be at least 0.01", "0.00999999999999999999": /least/, "-5": /least/, "5x": /number/ },
  },
  { rule: "value = -1.5", source: 'decimal = ","', good: ["-1,5", "0"], bad: ["-1,51", "1.5"] },
  {
    rule: 'value = "2026-01-01", exclusive = true',
    good: ["20260102"],
    bad: { "2026-01-01T12:00": "must be after 2026-01-01" },
  },
  { rule: "value = 1", source: 'columns = [{ name = "x", default = 1 }]', good: ["", "2"], bad: ["0", " "] },
];
