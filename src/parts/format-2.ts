// Format 2 of a part's content, which docs/parts.md describes and later releases must keep reading.
//
// These types are the format. They lean on none of the engine's, so that a change there cannot alter what is stored
// unnoticed: stored-result.ts converts. A payload is JSON, followed by the bytes of any typed arrays in it.
import { endianness } from "node:os";
import { RowcheckError } from "../errors.js";

/** A rule file in TOML, and what the command line changed in it. */
export interface StoredRules {
  toml: string;
  /** The path of each file that a `reference` rule names. */
  paths: [written: string, path: string][];
  skip?: string[];
  delimiter?: string;
  encoding?: string;
}

/** A file as it was when the run was split. */
export interface FileRecord {
  /** Absolute. */
  path: string;
  size: number;
  /** Milliseconds since 1970. */
  modified: number;
}

/** What all the parts of one run must agree on. */
export interface SplitRun {
  rules: StoredRules;
  /** What reports call the rule file. */
  ruleFile?: string;
  inputs: (FileRecord & { file: string; table?: string })[];
  /** The files of `reference` rules, which the merge reads. */
  references: FileRecord[];
  now?: string;
  reading: { inputFormat?: string; sheet?: string; allowMissingTables?: boolean; locale?: string };
  parts: number;
}

export interface PartHeading {
  part: number;
  run: SplitRun;
  /** By table: the names of the measures that each of its results has, in order. */
  measures: string[][];
}

/** What a measure is of. `when` is SQL as the rule file has it. */
export function measureName(
  kind: string,
  columns: readonly string[],
  when: string | undefined,
  settings: Record<string, unknown> = {},
): string {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined && value !== false);
  return JSON.stringify({ kind, columns, when, ...Object.fromEntries(given.sort(([a], [b]) => (a < b ? -1 : 1))) });
}

/** A code, with its parameters beside it. src/messages/failure.ts lists them. */
export interface StoredFailure {
  code: string;
}

export interface StoredCell {
  text: string;
  type: string;
  isSensitive?: boolean;
}

/** What many findings have in common. `rule` is a place among the table's rules. */
export interface StoredTemplate {
  rule?: number;
  op: string;
  id?: string;
  severity: "error" | "warning";
  column?: string;
  failure: StoredFailure;
}

export interface StoredMeasure {
  rows: number;
  count: number;
  unreadable: number;
  state?: unknown;
}

/** Rows and lines count from the result's own start. */
export interface StoredResult {
  rows: number;
  lines: number;
  blankRows: number;
  templates: StoredTemplate[];
  /** Parallel lists, with an entry for each finding. */
  findings: { templates: number[]; rows: number[]; lines: number[]; values: (string | null)[] };
  /** For rules about order: the first and last cell, and the place of the finding that is kept for the first. */
  sequences: { rule: number; column: string; first: StoredCell; last: StoredCell; finding: number }[];
  measures: StoredMeasure[];
  /** The columns that no record so far has had. */
  unseen: string[];
  /** The cells of the rows that have a finding, laid out as keys are. */
  failingRows?: Uint32Array;
  /** Why the input can be read no further. */
  refusal?: StoredFailure;
}

export interface TableFrame {
  kind: "table";
  input: number;
  table: number;
  isEmpty: boolean;
  header?: { names: string[]; line?: number };
  linesBefore?: number;
  /** The decimal mark by which the input was read. */
  decimal?: string;
}

/** A table opens with `table`. If it is divisible, each part's results for it stand between `stretch` and `reached`. */
export type Frame =
  | { kind: "note"; input: number; message: string }
  | TableFrame
  | { kind: "stretch"; from: number; to: number }
  | { kind: "result"; result: StoredResult }
  | { kind: "reached"; at: number };

const ARRAYS = { uint32: Uint32Array, float64: Float64Array };
const LENGTH_BYTES = 4;

/** Stands in the JSON for a typed array. `at` counts bytes from the JSON's end. */
interface Attachment {
  attached: keyof typeof ARRAYS;
  at: number;
  length: number;
}

function refuseBigEndian(): void {
  if (endianness() === "BE") throw new RowcheckError("parts need a little-endian machine; run the check as a whole");
}

export function encodeFrame(frame: Frame): Buffer {
  refuseBigEndian();
  const attachments: Uint8Array[] = [];
  let size = 0;
  function attach(array: unknown): unknown {
    if (!(array instanceof Uint32Array || array instanceof Float64Array)) return array;
    const attached = array instanceof Uint32Array ? "uint32" : "float64";
    attachments.push(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    const at = size;
    size += array.byteLength;
    return { attached, at, length: array.length } satisfies Attachment;
  }
  const json = Buffer.from(JSON.stringify(withArrays(frame, attach)));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(json.length);
  return Buffer.concat([length, json, ...attachments]);
}

export function decodeFrame(payload: Buffer): Frame {
  refuseBigEndian();
  const end = LENGTH_BYTES + payload.readUInt32LE();
  function detach(value: unknown): unknown {
    const { attached, at, length } = (value ?? {}) as Attachment;
    if (attached === undefined) return value;
    const array = new ARRAYS[attached](length);
    payload.copy(new Uint8Array(array.buffer), 0, end + at);
    return array;
  }
  return withArrays(JSON.parse(payload.toString("utf8", LENGTH_BYTES, end)) as Frame, detach);
}

/** The frame, with `convert` applied wherever a typed array may stand. */
function withArrays(frame: Frame, convert: (value: unknown) => unknown): Frame {
  if (frame.kind !== "result") return frame;
  const { result } = frame;
  const measures = result.measures.map((measure) => ({ ...measure, state: convert(measure.state) }));
  return { ...frame, result: { ...result, measures, failingRows: convert(result.failingRows) as Uint32Array } };
}
