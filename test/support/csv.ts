const PIECES = ["a", "b", "7", " ", "é", "😀", ",", ";", '"', "\n", "\r\n", "\r", "word", "x".repeat(40)];

/** A well-formed CSV text in a random style. No row is blank. */
export function randomCsv(random, { delimiter = ",", rows = random.int(1, 40) } = {}) {
  const width = random.int(1, 6);
  const quotesAll = random.chance(0.2);
  const breaks = random.pick([["\n"], ["\r\n"], ["\r"], ["\n", "\r\n", "\r"]]);
  const pieces = random.chance(0.3) ? PIECES.slice(0, 6) : PIECES;
  const spell = (text) =>
    quotesAll || text.includes(delimiter) || /["\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  const row = () => {
    const filled = random.int(0, width - 1);
    return random.list(width, width, (column) => random.text(pieces, 0, 4) + (column === filled ? "k" : ""));
  };
  const records = [random.list(width, width, (column) => `c${column}`), ...random.list(rows, rows, row)];
  const text = records.map((cells) => cells.map(spell).join(delimiter) + random.pick(breaks)).join("");
  return random.chance(0.3) ? text.replace(/[\r\n]+$/, "") : text;
}

/** The bytes with a few stray quotes, lost delimiters, bad bytes and the like. */
export function damage(data, random, edits = random.int(1, 8)) {
  const bytes = [...Buffer.from(data)];
  for (; edits > 0; edits--) {
    const inserted = random.list(0, 2, () => random.pick([0x22, 0x22, 0x22, 0x2c, 0x0a, 0x0a, 0x0d, 0x20, 0x5c, 0xff]));
    bytes.splice(random.int(Math.min(30, bytes.length), bytes.length), random.int(0, 2), ...inserted);
  }
  return Buffer.from(bytes);
}
