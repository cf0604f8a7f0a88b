import { either, padded, type Shapes } from "./shape.js";

const MARKS = [
  { suffix: "", mark: "[.,]", words: "" },
  { suffix: " point", mark: "\\.", words: ", with a point before any decimals" },
  { suffix: " comma", mark: ",", words: ", with a comma before any decimals" },
];

const fraction = (digit: string, mark: string): string => either(`${digit}+`, `${digit}*${mark}${digit}+`);

/** A format with its positive and negative twins. Zero belongs to both, as long as it has no contrary sign. */
function signed(name: string, noun: string, words: string, amountOf: (digit: string) => string): Shapes {
  const amount = amountOf("\\d");
  return {
    [name]: padded(`${noun}${words}`, `(?:[+-] *)?${amount}`),
    [`positive ${name}`]: padded(`${noun} of 0 or more${words}`, `(?:\\+ *)?${amount}`),
    [`negative ${name}`]: padded(`${noun} of 0 or less${words}`, either(`- *${amount}`, amountOf("0"))),
  };
}

function money(example: string, mark: string, groupMark?: string): Shapes[string] {
  const whole = groupMark === undefined ? "\\d+" : either("\\d+", `\\d{1,3}(?:${groupMark}\\d{3})+`);
  const lead = either("(?:[+-] *)?(?:\\p{Sc} *)?", "\\p{Sc} *[+-]");
  const code = either("[A-Z]{3}", "[a-z]{3}");
  return padded(`an amount and a currency code, like ${example}`, `${lead}${whole}(?:${mark}\\d+)? *${code}`);
}

export function numberShapes(): Shapes {
  const shapes = signed("integer", "a whole number", "", (digit) => `${digit}+`);
  for (const { suffix, mark, words } of MARKS) {
    Object.assign(
      shapes,
      signed(`decimal${suffix}`, "a number", words, (digit) => fraction(digit, mark)),
      signed(`percentage${suffix}`, "a percentage (%)", words, (digit) => `${fraction(digit, mark)} *%`),
    );
  }
  return {
    ...shapes,
    money: money("1250.00 EUR", "[.,]"),
    "money point": money("1,250.00 USD", "\\.", ","),
    "money comma": money("1.250,00 EUR", ",", "\\."),
  };
}
