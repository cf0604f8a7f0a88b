export default [
  { rule: 'value = "str"', good: ["a", "12", ""], bad: [] },
  {
    rule: 'value = "num"',
    good: ["0", "-1.5", "+2", ".5", "5.", "1e3", " 7 ", "123456789.123456789"],
    bad: {
      "": "must be a number",
      "12abc": /number/,
      "0x10": /number/,
      NaN: /number/,
      Infinity: /number/,
      ".": /number/,
      "-": /number/,
      "1.2.3": /number/,
      "2,5": /decimal = ","/,
      "1,250.5": /thousands = ","/,
    },
  },
  {
    rule: 'value = "number"',
    source: 'decimal = ","\nthousands = "."',
    good: ["2,5", "1.250", "12.345.678,9"],
    bad: ["2.5", "1.25,0", "0.250", "1,2,3"],
  },
  {
    rule: 'value = "number"',
    source: 'thousands = " "',
    good: ["12", "1 250.5", "1\u202f250", "12 34 567"],
    bad: ["1 25", "1  250"],
  },
  {
    rule: 'value = "int"',
    good: ["0", "-12", "007", "12345678901234567890"],
    bad: { "1.5": "must be a whole number", "1.0": /whole/, "1e3": /whole/, "": /whole/ },
  },
  {
    rule: 'value = "bool"',
    good: ["true", "FALSE", "tRuE", "1", "0"],
    bad: { yes: "must be true or false", "2": /true/, "": /true/ },
  },
  {
    rule: 'value = "date"',
    good: ["20240229", "2000-02-29", "2026-12-31"],
    bad: ["19000229", "2026-13-01", "2026-06", "2026-0615", "2026-W25-1"],
  },
  {
    rule: 'value = "datetime"',
    good: ["2026-06-15T10:00:00.123456+05:30", "2026-06-15 10:00", "20260615T100000Z"],
    bad: ["2026-06-15T24:00:00", "2026-06-15T10", "2026-06-15T10:00:00.", "2026-06-15T10:00+24:00"],
  },
  { rule: 'value = "date", format = "ddMMyyyy"', good: ["29022024"], bad: ["20240229"] },
];
