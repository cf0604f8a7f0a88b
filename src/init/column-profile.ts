// What is known of one column, in bounded memory. It starts with every trial, and drops each that a cell fails.
import type { Cell } from "../values/cell.js";
import { copyOf, countCodePoints, isBlank } from "../values/text.js";
import { type KeyBudget, KeyWatch } from "./key-watch.js";
import { isIdentifierName } from "./names.js";
import type { DateTrial, NumberTrial, Trial, Trials } from "./trials.js";

export interface NumberFit {
  trial: NumberTrial;
  min: number;
  max: number;
  isInteger: boolean;
}

export interface DateFit {
  trial: DateTrial;
  firstDay: number;
  lastDay: number;
}

/** These mean "no value" wherever they stand. */
export const SURE_MARKERS = ["N/A", "n/a", "#N/A", "NULL", "null", "\\N"];
/** These do only among numbers, dates and the like: NA is also Namibia. */
const LIKELY_MARKERS = ["NA", "na", "NaN", "nan", "None", "none", "Null", "nil", "-", "--", ".", "?"];
const MARKERS = new Set([...SURE_MARKERS, ...LIKELY_MARKERS]);

const MAX_OPTIONS = 12;
const MAX_OPTION_LENGTH = 24;

/** Drops what fails, and makes no new list while all pass. */
function sift<Item>(items: Item[], passes: (item: Item) => boolean): void {
  for (let at = items.length - 1; at >= 0; at--) if (!passes(items[at]!)) items.splice(at, 1);
}

export class ColumnProfile {
  /** Cells with a value. */
  count = 0;
  longest = 0;
  rules: Trial[] = [];
  numbers: NumberFit[] = [];
  dates: DateFit[] = [];
  hasLeadingZeros = false;
  /** Absent once there are too many, or one is too long to be a code. */
  values: Set<string> | undefined = new Set();
  /** Absent where nothing suggests a key. */
  key: KeyWatch | undefined;
  /** Set if a rule under this name would meet cells that the profile has not. */
  hasUnseenCells = false;
  /** Possible spellings of "no value", held back until it is known which of them the table uses. */
  readonly markers = new Map<string, { cell: Cell; count: number }>();

  constructor(
    readonly name: string,
    readonly isFirst: boolean,
    private readonly trials: Trials,
    private readonly keyBudget: KeyBudget,
  ) {}

  add(cell: Cell): void {
    const { text, type } = cell;
    if (isBlank(text)) return;
    if (!MARKERS.has(text)) return this.#addValue(cell);
    const id = `${type} ${text}`;
    this.markers.set(id, { cell, count: (this.markers.get(id)?.count ?? 0) + 1 });
  }

  /** Takes the markers that are not `missing` as values after all. */
  settle(missing: readonly string[]): void {
    for (const { cell, count } of this.markers.values()) {
      if (missing.includes(cell.text)) continue;
      for (let time = 0; time < count; time++) this.#addValue(cell);
    }
    this.markers.clear();
  }

  ruleFor(role: Trial["role"]): Trial["rule"] | undefined {
    return this.rules.find((trial) => trial.role === role)?.rule;
  }

  #addValue(cell: Cell): void {
    const { text } = cell;
    if (this.count === 0) this.#start(cell);
    sift(this.rules, ({ passes }) => passes(cell));
    sift(this.numbers, (fit) => fitsNumber(fit, cell));
    sift(this.dates, (fit) => fitsDate(fit, cell));
    if (this.count++ === 0 && (this.isFirst || isIdentifierName(this.name) || this.ruleFor("shape")?.value === "uuid"))
      this.key = new KeyWatch(this.keyBudget);
    this.key?.add(text);
    if (text.length > this.longest) this.longest = Math.max(this.longest, countCodePoints(text));
    this.hasLeadingZeros ||= /^0\d+$/.test(text);
    if (this.values === undefined || this.values.has(text)) return;
    if (this.values.size === MAX_OPTIONS || text.length > MAX_OPTION_LENGTH) this.values = undefined;
    else this.values.add(copyOf(text));
  }

  #start(cell: Cell): void {
    const { trials } = this;
    this.rules = [...(cell.type === "nested" ? trials.nestedRules : trials.rules)];
    this.numbers = trials.numbers.map((trial) => ({ trial, min: Infinity, max: -Infinity, isInteger: true }));
    this.dates = trials.datesLike(cell).map((trial) => ({ trial, firstDay: Infinity, lastDay: -Infinity }));
  }
}

function fitsNumber(fit: NumberFit, cell: Cell): boolean {
  const number = fit.trial.read(cell);
  if (number === undefined) return false;
  fit.min = Math.min(fit.min, number.value);
  fit.max = Math.max(fit.max, number.value);
  fit.isInteger &&= fit.trial.isInteger(cell);
  return true;
}

function fitsDate(fit: DateFit, cell: Cell): boolean {
  const date = fit.trial.read(cell);
  if (date === undefined) return false;
  fit.firstDay = Math.min(fit.firstDay, date.day);
  fit.lastDay = Math.max(fit.lastDay, date.day);
  return true;
}
