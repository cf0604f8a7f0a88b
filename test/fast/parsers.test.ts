// Whatever the kernels read of a cell, they must read as the table's ValueParser does.
import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { BatchVectors } from "../../src/batch/batch-vectors.js";
import { ColumnVectors } from "../../src/batch/column-vectors.js";
import { SpanBatch } from "../../src/batch/span-batch.js";
import { DECIMAL, firstLane, HAS_TIME, secondLane, statesBytes, VALUE } from "../../src/batch/vector.js";
import { Workspace } from "../../src/kernels/workspace.js";
import { DAY_MS } from "../../src/values/calendar.js";
import { textCell } from "../../src/values/cell.js";
import { compareFractions, fractionOf, shifted } from "../../src/values/fraction.js";
import { COMMON_MARKS, ValueParser } from "../../src/values/value-parser.js";
import { NUMBERS, randomNumber } from "../support/edges.js";
import { rounds, seeded } from "../support/random.js";

const ROWS = 2000;

/** Each row's state and lanes, in the vector that `parse` makes of a column of these cells. */
function parsed(cells, parser, parse) {
  const workspace = Workspace.create();
  const batch = Object.assign(new SpanBatch(workspace, 1), { rows: cells.length });
  cells.forEach((cell, row) => {
    // What follows a cell must not be taken for part of it.
    const span = workspace.storeText(`${cell}00,000`);
    workspace.words.set([workspace.words[span / 4], workspace.words[span / 4 + 1] - 6], batch.cells / 4 + 2 * row);
  });
  const vectors = new BatchVectors(batch, parser);
  const vector = parse(new ColumnVectors(vectors, 0), vectors);
  const { bytes } = workspace;
  return cells.map((cell, row) => ({
    cell,
    state: bytes[vector + row],
    first: bytes.readDoubleLE(firstLane(vector, cells.length) + 8 * row),
    second: bytes.subarray(secondLane(vector, cells.length) + 8 * row),
    third: bytes.readInt32LE(vector + 17 * statesBytes(cells.length) + 4 * row),
  }));
}

function spoilt(text, random, pieces) {
  const characters = [...text];
  characters.splice(
    random.int(0, characters.length),
    random.int(0, 1),
    ...random.list(0, 1, () => random.pick(pieces)),
  );
  return characters.join("");
}

/** A row whose nearest double cannot be told counts as not exact. */
function nearestDecimals(column, vectors) {
  const { kernels, batch, workspace } = vectors;
  const [decimals, states] = [column.decimals(), vectors.fill(vectors.newStates(), VALUE)];
  kernels.demandFlags(states, decimals, batch.rows, DECIMAL.exact);
  kernels.refineDoubles(states, decimals, batch.rows);
  for (let row = 0; row < batch.rows; row++)
    if (workspace.bytes[states + row] !== VALUE) workspace.bytes[decimals + row] &= ~DECIMAL.exact;
  return decimals;
}

test.each(COMMON_MARKS)("numbers with the marks %j", (marks) => {
  const random = seeded(51);
  const parser = new ValueParser(marks);
  function written() {
    const [whole, fraction] = random
      .pick([() => randomNumber(random), () => random.pick(NUMBERS), () => String(random.int(1, 1e9) / 7e4)])()
      .split(".");
    const groups = random.pick([/(?<=\d)(?=(\d{3})+$)/g, /(?<=\d)(?=(\d\d)*\d{3}$)/g, /$^/g]);
    const mark = marks.thousands === " " ? random.pick([..." \u00a0\u202f"]) : (marks.thousands ?? "");
    return whole.replace(groups, mark) + (fraction === undefined ? "" : marks.decimal + fraction);
  }
  for (let round = rounds(5); round > 0; round--) {
    const cells = random.list(ROWS, ROWS, () =>
      random.chance(0.3) ? spoilt(written(), random, [..."0.,e+- 'x"]) : written(),
    );
    const read = parsed(cells, parser, nearestDecimals).filter(({ state }) => state !== 0);
    expect(read.length).toBeGreaterThan(ROWS * 0.6);
    const wrong = read.filter(({ cell, state, first, second, third }) => {
      const number = parser.number(textCell(cell));
      if (number === undefined || (state & DECIMAL.whole && /[.e]/i.test(number.digits))) return true;
      if (!(state & DECIMAL.exact)) return !(Math.abs(first - number.value) <= Math.abs(first) * 1e-15);
      return (
        first !== number.value || compareFractions(shifted(second.readBigInt64LE(), -third), fractionOf(number)) !== 0
      );
    });
    expect(wrong.map(({ cell }) => cell)).toEqual([]);
  }
});

const ISO = [
  "yyyy-MM-dd",
  "yyyyMMdd",
  "yyyy-MM-dd HH:mm",
  "yyyy-MM-dd'T'HH:mm:ss.SSS'123456'ZZ",
  "yyyy-MM-dd HH:mm:ss ZZZ",
  "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'",
];

test.each([
  undefined,
  "d/M/yyyy",
  "M/d/yy h:mm a",
  "dd.MM.yyyy HH:mm:ss.u",
  "yyMMdd",
  "yyyy-M-d H:m:s.S",
  "EEE, d MMM yyyy HH:mm:ss ZZZ",
  "EEEE MMMM d, y",
  "yyyy-dd-MM'T'HH:mmZZ",
  "yyyy-dd-MM",
  "yyyy年M月d日",
  "MM/yyyy",
])("dates in the format %s", (date_format) => {
  const random = seeded(52);
  for (const timezone of ["UTC", "Europe/Oslo", "Australia/Lord_Howe", "-03:30"]) {
    const parser = new ValueParser({ date_format, timezone });
    const readDate = parser.dates();
    function written() {
      const near = Date.parse(
        random.pick(["2024-03-31", "2024-10-27", "2024-04-06", "2024-10-05", "1961-01-01", "2000-02-29", "1893-04-01"]),
      );
      const date = DateTime.fromMillis(near + random.int(-2 * DAY_MS, 2 * DAY_MS), {
        zone: random.pick(["UTC", "UTC+5:45", "UTC-8"]),
        locale: "en-US",
      });
      return date.toFormat(date_format && random.chance(0.9) ? date_format : random.pick(ISO));
    }
    for (let round = rounds(1); round > 0; round--) {
      const cells = random.list(ROWS, ROWS, () =>
        random.chance(0.3) ? spoilt(written(), random, [..."01369-/: ZaP"]) : written(),
      );
      const read = parsed(cells, parser, (column) => column.moments(undefined)(true)).filter(
        ({ state }) => state !== 0,
      );
      expect(read.length).toBeGreaterThan(ROWS * 0.6);
      const momentOf = ({ cell, first, second, third }) => [
        cell,
        {
          day: Math.floor(first / DAY_MS),
          instant: second.readDoubleLE(),
          nanoseconds: third & ~HAS_TIME,
          hasTime: third >= HAS_TIME,
        },
      ];
      expect(read.map(momentOf)).toEqual(read.map(({ cell }) => [cell, readDate(textCell(cell))]));
    }
  }
});
