// Gathers findings as parallel lists, with what many of them share kept once.
import type { Failure } from "../../messages/failure.js";
import type { Cell } from "../../values/cell.js";
import type { PackedFindings } from "../block-result.js";
import type { Cursor } from "../measures/measure.js";
import { shownValue } from "../messages.js";
import type { Cause } from "../row/row-checker.js";

/** By the failure itself, and by its JSON. */
type Known = Map<Failure | string, number>;

const noFindings = (): PackedFindings => ({ templates: [], kinds: [], rows: [], lines: [], values: [] });

export class FindingPacker {
  #findings = noFindings();
  /** By cause, then column: places among the templates. */
  readonly #known = new Map<Cause, Map<string | undefined, Known>>();

  get count(): number {
    return this.#findings.kinds.length;
  }

  get latestRow(): number | undefined {
    return this.#findings.rows.at(-1);
  }

  add(cause: Cause, column: string | undefined, cell: Cell | undefined, failure: Failure, { row, line }: Cursor): void {
    const { kinds, rows, lines, values } = this.#findings;
    kinds.push(this.#templateOf(cause, column, failure));
    rows.push(row);
    lines.push(line);
    values.push(shownValue(cell));
  }

  take(): PackedFindings {
    const findings = this.#findings;
    this.#findings = noFindings();
    this.#known.clear();
    return findings;
  }

  #templateOf(cause: Cause, column: string | undefined, failure: Failure): number {
    let byColumn = this.#known.get(cause);
    if (byColumn === undefined) this.#known.set(cause, (byColumn = new Map<string | undefined, Known>()));
    let known = byColumn.get(column);
    if (known === undefined) byColumn.set(column, (known = new Map<Failure | string, number>()));
    // Most rules give the very same object each time, which spares spelling it out.
    const same = known.get(failure);
    if (same !== undefined) return same;
    const json = JSON.stringify(failure);
    let place = known.get(json);
    if (place === undefined) {
      const { index, op, id, severity } = cause;
      place = this.#findings.templates.push({ index, op, id, severity, column, failure }) - 1;
      known.set(json, place).set(failure, place);
    }
    return place;
  }
}
