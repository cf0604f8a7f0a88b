// Seeded benchmark tables. Each bad row breaks exactly one rule of its file in rules/ when the time is NOW.
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const NOW = "2026-06-15T10:00:00Z";
export const CACHE = join(tmpdir(), "rowcheck-bench");

/** @typedef {{ file: string, rows: number, bad: number }} TableFile */
/** @typedef {{ header: string, row: (n: number) => (string | number)[], faults: [number, string | number][] }} Shape */

let state = 1;
function random() {
  state = (state + 0x6d2b79f5) >>> 0;
  let t = Math.imul(state ^ (state >>> 15), state | 1);
  t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
  return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
}

/** @type {(low: number, high: number) => number} */
const int = (low, high) => low + Math.floor(random() * (high - low + 1));
/** @type {<Item>(list: ArrayLike<Item>) => Item} */
const pick = (list) => /** @type {never} */ (list[int(0, list.length - 1)]);

/** @type {(alphabet: string, low: number, high?: number) => string} */
function word(alphabet, low, high = low) {
  let text = "";
  for (let left = int(low, high); left > 0; left--) text += pick(alphabet);
  return text;
}

const ARABIC = "ابتثجحخدذرزسشصضطظعغفقكلمنهوي";
const DIGITS = "0123456789";
const HEX = "0123456789abcdef";
const DAYS = Array.from({ length: 2000 }, (_, n) =>
  new Date(Date.parse(NOW) + (n - 1000) * 864e5).toISOString().slice(0, 10),
);

/** @type {(offset: number) => string} */
const day = (offset) => DAYS[1000 + offset] ?? "";
const latin = () => word("abcdefghijklmnopqrstuvwxyz", 3, 9);
const arabicName = () => word(ARABIC, 3, 7) + (random() < 0.1 ? ` ${word(ARABIC, 3, 6)}` : "");
const uuid = () => `${word(HEX, 8)}-${word(HEX, 4)}-4${word(HEX, 3)}-a${word(HEX, 3)}-${word(HEX, 12)}`;
const clock = () => [int(0, 23), int(0, 59), int(0, 59)].map((part) => String(part).padStart(2, "0")).join(":");

function note() {
  const chance = random();
  if (chance < 0.6) return "";
  if (chance < 0.85) return `${latin()} ${latin()} ${latin()}`;
  return chance < 0.98 ? `"${latin()}, ${latin()} ""${latin()}"""` : `"${latin()}\n${latin()}"`;
}

/** @satisfies {Record<string, Shape>} */
const SHAPES = {
  keys: { header: "id", row: () => [uuid()], faults: [] },
  registrations: {
    header:
      "Reference,First Name,Last Name,Father Name,Mother Name,Year of Birth,Document Type,Document ID,Organization,Category,Currency,Amount,Start,End",
    row(n) {
      const start = int(-300, 40);
      const document =
        random() < 0.8 ? [pick(["NATIONAL_ID", "PERSONAL_ID", "LOCAL_COUNCIL_CARD"]), word(DIGITS, 9, 12)] : ["", ""];
      const names = [arabicName(), arabicName(), arabicName(), arabicName()];
      const period = [start, start + int(0, 300)].map((offset) => day(offset).replaceAll("-", ""));
      return [
        `R-${n}-${word(DIGITS, 4)}`,
        ...names,
        int(1930, 2020),
        ...document,
        "ORG1",
        "CASH",
        "USD",
        int(1, 20000),
        ...period,
      ];
    },
    faults: [
      [0, "R 1"],
      [1, "Sam"],
      [5, 1850],
      [8, "ORG2"],
      [11, 20001],
      [13, "20300101"],
    ],
  },
  orders: {
    header: "order_id,placed_at,email,phone,country,status,quantity,amount,currency,note",
    row: () => [
      uuid(),
      `${day(int(-700, -1))}T${clock()}Z`,
      `${latin()}.${latin()}@${latin()}.example`,
      `+${int(1, 99)}${word(DIGITS, 9, 10)}`,
      pick(["DE", "FR", "GB", "IN", "JP", "KE", "US"]),
      pick(["placed", "paid", "shipped", "delivered", "returned"]),
      int(1, 99),
      (int(1, 999999) / 100).toFixed(2),
      pick(["EUR", "GBP", "INR", "JPY", "USD"]),
      note(),
    ],
    faults: [
      [0, "not-an-id"],
      [1, "2020-01-01T00:00:00Z"],
      [2, "nobody"],
      [3, "555"],
      [5, "lost"],
      [6, 0],
      [7, "-4.20"],
    ],
  },
};

/**
 * A file in the cache, made on first use. `write` returns how many of its rows are bad.
 * @type {(name: string, rows: number, write: (file: string) => number) => TableFile}
 */
export function cached(name, rows, write) {
  const file = join(CACHE, name);
  mkdirSync(CACHE, { recursive: true });
  if (!existsSync(`${file}.bad`)) writeFileSync(`${file}.bad`, String(write(file)));
  return { file, rows, bad: Number(readFileSync(`${file}.bad`, "utf8")) };
}

/** @type {(file: string, lines: Iterable<string>) => void} */
export function writeLines(file, lines) {
  const descriptor = openSync(file, "w");
  let pending = "";
  for (const line of lines) {
    pending += `${line}\n`;
    if (pending.length < 1 << 16) continue;
    writeFileSync(descriptor, pending);
    pending = "";
  }
  writeFileSync(descriptor, pending);
  closeSync(descriptor);
}

/** @type {(name: keyof typeof SHAPES, rows: number, badShare?: number) => TableFile} */
export function table(name, rows, badShare = 0.01) {
  /** @type {Shape} */
  const shape = SHAPES[name];
  let bad = 0;
  function* lines() {
    state = 1;
    yield shape.header;
    for (let n = 1; n <= rows; n++) {
      const cells = shape.row(n);
      // The first row sets the value that others must repeat.
      if (n > 1 && random() < badShare) {
        const [column, value] = pick(shape.faults);
        cells[column] = value;
        bad++;
      }
      yield cells.join(",");
    }
  }
  return cached(`${name}-${rows}-${badShare}.csv`, rows, (file) => (writeLines(file, lines()), bad));
}

/**
 * The same rows in another spelling, cached too. `spell` may give nothing for the header.
 * @type {(from: TableFile, suffix: string, open: () => AsyncIterable<string[]>, spell: (cells: string[], row: number) => string | undefined) => Promise<TableFile>}
 */
export async function rewritten(from, suffix, open, spell) {
  const file = `${from.file}.${suffix}`;
  if (!existsSync(file)) {
    const descriptor = openSync(`${file}.draft`, "w");
    let pending = "";
    let row = 0;
    for await (const cells of open()) {
      const line = spell(cells, row++);
      if (line !== undefined) pending += `${line}\n`;
      if (pending.length < 1 << 16) continue;
      writeFileSync(descriptor, pending);
      pending = "";
    }
    writeFileSync(descriptor, pending);
    closeSync(descriptor);
    renameSync(`${file}.draft`, file);
  }
  return { ...from, file };
}
