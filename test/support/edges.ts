// Cells at the edges of what the kernels can hold exactly, and the settings under which they are read.

export const NUMBERS =
  `0 -0 1 -1 2 3 7 10 100 0.5 -0.5 1.5 2.5 -2.5 0.1 0.2 0.3 0.25 0.125 1.005 19.99 1.50 007 +4 .5 5. 1e3 1E-2 25e-1 -1.5e+2
  4503599627370496.5 9007199254740991 9007199254740992 9007199254740993 -9007199254740993 4294967296 3037000500
  9199999999999999999 9223372036854775807 9223372036854775808 -9223372036854775808 18446744073709551616
  0.14285714285714285 0.30000000000000004 1.0000000000000001 0.49999999999999999999 0.000000000000000000012345
  1.10000000000000000000000 123456789.123456789 1e22 1e23 1e-30 1e100 1e-101 1e400`.split(/\s+/);

export const DATES = `2024-02-29 2024-01-31 2023-12-31 2021-01-03 20240301 1969-12-31 0001-01-01 9999-12-31 2024-02-30
  2024-03-31 2024-03-31T01:59:59 2024-03-31T02:30:00 2024-03-31T03:00 2024-03-31T00:59:59.999Z 2024-03-31T01:00:00Z
  2024-10-27T02:30:00 2024-10-27T00:30:00Z 2024-10-27T01:30:00Z 2024-10-26T02:30:00 2024-03-10T02:30:00 2024-11-03T01:30:00
  2024-02-29T23:30:00.0001 2024-02-29T23:30:00.000100001 2024-03-01T00:30+02:00 2024-03-01T00:30:00-0930 1969-12-31T23:59:59.5
  2024-10-06T02:15:00 2011-12-30 2011-12-30T12:00:00 2018-11-04 1890-06-01T12:00:00Z 31/03/2024 1/2/2024`.split(/\s+/);

export const TEXTS = [
  "a",
  "ab",
  "abc",
  "b",
  "A",
  "aXbXc",
  " a ",
  "é",
  "É",
  "😀",
  "\uff5e",
  "\u00a0a",
  "true",
  "FALSE",
  "tRue",
  "x".repeat(40),
];

export const ODD = [
  "",
  "",
  " ",
  "NA",
  "1,5",
  "1.000",
  "1,234.5",
  "1.234,5",
  "12,34,567",
  "1 234",
  " 1",
  "1x",
  "-",
  "e",
  "1e",
];

export const SOURCES = [
  "",
  "",
  'white_space = "value"\nthousands = ","',
  'missing = ["NA", "-1", "2024-03-31", "true"]\ntimezone = "Europe/Oslo"',
  'decimal = ","\nthousands = "."\ntrim = true\ntimezone = "America/New_York"',
  'timezone = "Australia/Lord_Howe"\ndate_format = "d/M/yyyy"\nthousands = " "',
  'timezone = "Pacific/Apia"\ncolumns = [{ name = "x", default = "1" }, { name = "t", default = "abc" }]',
  'timezone = "America/Sao_Paulo"',
];

/** A number of any size, with or without a fraction and an exponent. */
export function randomNumber(random) {
  const digits = (most) => random.text([..."0123456789", "0", "9"], 1, random.pick([2, 5, most]));
  const fraction = random.chance(0.6) ? `.${digits(20)}` : "";
  return `${random.pick(["", "", "-"])}${digits(20)}${fraction}${random.chance(0.15) ? `e${random.int(-40, 40)}` : ""}`;
}

/** Mostly from the pool, and otherwise anything. */
export function randomCell(random, pool) {
  if (pool === NUMBERS && random.chance(0.3)) return randomNumber(random);
  return random.pick(random.chance(0.88) ? pool : random.pick([ODD, ODD, NUMBERS, DATES, TEXTS]));
}
