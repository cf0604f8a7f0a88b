// The report of PHES-ODM's own validator: one JSON object, with errors by table, column and row, and then warnings.
import manifest from "../../../package.json" with { type: "json" };
import type { BlockResult } from "../../engine/block-result.js";
import type { OdmSchema } from "../../import/odm/schema.js";
import type { LabelledRow } from "../../pipeline/observers/kept-rows.js";
import type { Observer } from "../../pipeline/observers/observer.js";
import type { OpenTable } from "../../pipeline/opener.js";
import type { Run } from "../../pipeline/run.js";
import type { Finding } from "../../results.js";
import { MASK, textCell } from "../../values/cell.js";
import type { LateBatch } from "../../verdict/keys.js";
import type { InputState } from "../../verdict/run-state.js";
import { inPieces } from "../pieces.js";
import { closing, json, messageStart, type OdmSetting, opening, rowJson, ruleOf } from "./entries.js";
import { EntryList, type Group, Groups } from "./spools.js";

interface OdmInput extends OdmSetting {
  /** The rows of its table's earlier inputs. The report names no files, so it numbers a table's rows through them. */
  rowsBefore: number;
  /** How many columns its header has, or else how many values its first record has. */
  width?: number;
}

/** The errors of one column. */
interface Bin {
  entries: EntryList;
  repeats?: { finding: Finding; groups: Groups };
}

export class OdmReport implements Observer {
  readonly showsRows = true;
  readonly #inputs = new Map<InputState, OdmInput>();
  /** By table, then column. */
  readonly #errors = new Map<string, Map<string, Bin>>();
  readonly #warnings: EntryList;
  readonly #openings = new Map<string, string>();
  /** Findings about the latest header. A missing column is shown with the first row, so they wait for it. */
  #waiting: ((firstRow?: LabelledRow) => void) | undefined;

  /** `room` is how many findings it may hold. */
  constructor(
    readonly schema: OdmSchema,
    readonly run: Run,
    readonly write: (text: string) => Promise<void> | void,
    public room: number,
  ) {
    this.#warnings = new EntryList(run.spill);
  }

  begin({ table, plan, header }: OpenTable, position: InputState): void {
    this.#release();
    const { columns } = this.schema.tables.get(table.name!)!;
    this.#inputs.set(position, {
      keysOf: (column) => columns.get(column)?.keys ?? {},
      parser: plan.parser,
      rowsBefore: position.tableState.rows,
      width: header?.names.length,
    });
  }

  absorbHeader(findings: readonly Finding[], position: InputState): void {
    this.#waiting = (firstRow) => {
      for (const finding of findings)
        this.#add(finding, position, position.rowsBefore + 1, finding.op === "missing_column" ? firstRow : undefined);
    };
  }

  absorb({ rows, firstRow }: BlockResult, findings: readonly Finding[], position: InputState): void {
    if (rows === 0) return;
    const input = this.#inputs.get(position)!;
    // Past the header's columns come those that the input lacks.
    const cells = firstRow && [...firstRow].slice(0, input.width);
    this.#release(cells?.map(([label, cell]) => [label, cell.isSensitive ? textCell(MASK) : cell]));
    input.width ??= firstRow && [...firstRow.values()].filter(({ text }) => text !== "").length;
    let latest: { runRow: number; row: LabelledRow } | undefined;
    for (const finding of findings) {
      if (this.room <= 0) return;
      const runRow = position.rowsBefore + finding.row!;
      if (latest?.runRow !== runRow) latest = { runRow, row: this.#rowAt(runRow) };
      this.#add(finding, position, runRow, latest.row);
    }
  }

  absorbLate({ findings, runRows, firstRunRows }: LateBatch): void {
    this.#release();
    findings.forEach((finding, place) => {
      const runRow = runRows[place]!;
      if (finding.op !== "unique")
        this.#add(finding, this.run.runState.positionOf(runRow), runRow, this.#rowAt(runRow));
      else if (this.room-- > 0) {
        const { groups } = (this.#binOf(finding).repeats ??= { finding, groups: new Groups(this.run.spill) });
        groups.add(firstRunRows[place]!, runRow);
      }
    });
  }

  async end(): Promise<void> {
    this.#release();
    for (const piece of inPieces(this.#texts())) await this.write(piece);
  }

  #release(firstRow?: LabelledRow): void {
    this.#waiting?.(firstRow);
    this.#waiting = undefined;
  }

  #rowAt(runRow: number): LabelledRow {
    return this.run.keptRows.get(runRow)!;
  }

  #inputOf(runRow: number): OdmInput {
    return this.#inputs.get(this.run.runState.positionOf(runRow))!;
  }

  #numberOf(runRow: number): number {
    return this.#inputOf(runRow).rowsBefore + runRow - this.run.runState.positionOf(runRow).rowsBefore;
  }

  #openingOf(finding: Finding, { keysOf }: OdmSetting): string {
    const id = `${ruleOf(finding)} ${finding.table}\0${finding.column}`;
    if (!this.#openings.has(id)) this.#openings.set(id, opening(finding, keysOf(finding.column ?? "")));
    return this.#openings.get(id)!;
  }

  #binOf({ table, column = "" }: Finding): Bin {
    const bins = this.#errors.get(table!) ?? new Map<string, Bin>();
    if (!bins.has(column)) this.#errors.set(table!, bins.set(column, { entries: new EntryList(this.run.spill) }));
    return bins.get(column)!;
  }

  #add(finding: Finding, position: InputState, runRow: number, row: LabelledRow | undefined): void {
    if (this.room-- <= 0) return;
    const input = this.#inputs.get(position)!;
    const list = finding.severity === "error" ? this.#binOf(finding).entries : this.#warnings;
    const at = row && { number: this.#numberOf(runRow), row };
    list.add(runRow, this.#openingOf(finding, input), closing(finding, input, at));
  }

  *#texts(): Generator<string> {
    const { version } = this.schema;
    const tables = [...this.#inputs].map(([{ tableState }, { width = 0 }]): [string, object] => [
      tableState.table.name!,
      { columns: width, rows: tableState.rows },
    ]);
    const about = { data_version: version, schema_version: version, package_version: `rowcheck ${manifest.version}` };
    yield `${json({ ...about, table_info: Object.fromEntries(tables) }).slice(0, -1)},\n"errors":[`;
    let count = 0;
    for (const bin of byKey(this.#errors).flatMap(byKey)) {
      for (const entry of this.#entriesIn(bin)) {
        yield count++ === 0 ? "\n" : ",\n";
        yield* entry;
      }
    }
    yield `],\n"warnings":[`;
    count = 0;
    for (const { text } of this.#warnings) yield (count++ === 0 ? "\n" : ",\n") + text;
    yield "]}\n";
  }

  /** In order of their first rows, each in pieces. */
  *#entriesIn({ entries, repeats }: Bin): Generator<Iterable<string>> {
    const others = entries[Symbol.iterator]();
    let next = others.next();
    for (const group of repeats?.groups ?? []) {
      for (; !next.done && next.value.runRow <= group.first; next = others.next()) yield [next.value.text];
      yield this.#groupEntry(repeats!.finding, group);
    }
    for (; !next.done; next = others.next()) yield [next.value.text];
  }

  *#groupEntry(finding: Finding, { first, members }: Group): Generator<string> {
    function* each(spell: (runRow: number) => string): Generator<string> {
      for (const runRow of members()) yield (runRow === first ? "" : ",") + spell(runRow);
    }
    const numbers = (): Generator<string> => each((runRow) => String(this.#numberOf(runRow)));
    const key =
      this.#rowAt(first)
        .find(([label]) => label === finding.column)?.[1]
        .text.trim() ?? "";
    yield `${this.#openingOf(finding, this.#inputOf(first))}"invalidValue":${json(key)},"rowNumbers":[`;
    yield* numbers();
    yield `],"rows":[`;
    yield* each((runRow) => rowJson(this.#rowAt(runRow), this.#inputOf(runRow)));
    yield `],"message":${json(`${messageStart(finding)}, row(s) `).slice(0, -1)}`;
    yield* numbers();
    yield `${json(`: Duplicate entries found with primary key "${key}"`).slice(1)}}`;
  }
}

const byKey = <Value>(map: Map<string, Value>): Value[] => [...map.keys()].sort().map((key) => map.get(key)!);
