export default [
  {
    rule: 'value = "-5d:+10d"',
    good: ["20260610", "2026-06-25", "2026-06-25T23:59:59.999Z", " 2026-06-15 "],
    slow: [" 2026-06-15 "],
    bad: {
      "20260609": "must be from 2026-06-10 to 2026-06-25",
      "2026-06-25T23:00:00-02:00": /from/,
      "": "must be a real date in the form yyyy-MM-dd",
      "2026-06-31": "must be a real date in the form yyyy-MM-dd",
      "12/06/2026": /date_format = "dd\/MM\/yyyy" or "MM\/dd\/yyyy"/,
    },
  },
  { rule: 'value = "+1M:+1w"', good: ["20260622", "20260715"], bad: ["20260621", "20260716"] },
  { rule: 'value = "-1Y"', good: ["20250615", "99991231"], bad: { "20250614": "must be no earlier than 2025-06-15" } },
  {
    rule: 'value = "+3M"',
    good: ["00010101", "20260915"],
    bad: { "20260916": "must be no later than 2026-09-15", "00000101": /real/ },
  },
  {
    rule: 'value = "-90min:+2h"',
    good: ["2026-06-15T08:30:00Z", "2026-06-15 12:00", "2026-06-15T14:00:00+02"],
    bad: ["2026-06-15T08:29:59.999Z", "2026-06-15T12:00:00.001", "2026-06-15"],
  },
  {
    rule: 'value = "0:0"',
    source: 'timezone = "Pacific/Pago_Pago"',
    good: ["2026-06-14", "2026-06-14 23:59", "2026-06-15T10:59:00Z"],
    bad: ["2026-06-15", "2026-06-15T11:00:00Z", "2026-06-14T10:00:00Z"],
  },
  {
    rule: 'value = "-1h:0"',
    source: 'timezone = "Europe/Oslo"',
    good: ["2026-06-15 11:30", "2026-06-15T09:30Z"],
    bad: ["2026-06-15 09:30"],
  },
  {
    rule: 'value = "-5d:0"',
    source: 'date_format = "dd/MM/yyyy"',
    good: ["12/06/2026", "2026-06-12"],
    bad: ["06/12/2026", "31/06/2026", "1/6/2026"],
  },
  {
    rule: 'value = "-5d:0", format = "d MMM yyyy"',
    good: ["12 Jun 2026"],
    bad: { "2026-06-12": "must be a real date in the form d MMM yyyy" },
  },
];
