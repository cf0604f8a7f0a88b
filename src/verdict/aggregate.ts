import type { Copy } from "../engine/measures/copy.js";
import type { Measure, PartialAggregate } from "../engine/measures/measure.js";
import { MAX_COLUMNS } from "../limits.js";
import type { InputColumns } from "../metrics/schema.js";
import { type Statistic, STATISTICS } from "../metrics/statistics.js";
import type { PartitionedKeys } from "../spill/key-partitions.js";
import { KeySet } from "../spill/key-set.js";
import { NumberList } from "../spill/number-list.js";
import type { Spill } from "../spill/spool.js";
import { TableCopy } from "./table-copy.js";

/** One measure, added up over all of a table's rows. */
export class Aggregate {
  rows = 0;
  count = 0;
  unreadable = 0;
  /** Set if some input lacked a column that it needs. */
  isLost = false;
  readonly statistic?: Statistic<unknown>;
  state: unknown;
  readonly values?: NumberList;
  readonly keys?: KeySet;
  readonly copy?: TableCopy;
  /** One for each input so far. */
  readonly layouts?: InputColumns[];

  constructor(
    readonly measure: Measure,
    spill: Spill,
  ) {
    if (measure.kind === "keys") this.keys = new KeySet(spill);
    if (measure.kind === "names") this.layouts = [];
    if (measure.kind === "copy") this.copy = new TableCopy(measure.types, spill.scratch);
    if (measure.kind === "statistic") this.statistic = STATISTICS[measure.statistic];
    if (this.statistic === STATISTICS.values) this.values = new NumberList(spill);
    this.state = this.statistic?.empty;
  }

  /** So many rows, through all inputs, and lines come before the part. */
  add({ rows, count, unreadable, data }: PartialAggregate, rowsBefore: number, linesBefore: number): void {
    this.rows += rows;
    this.count += count;
    this.unreadable += unreadable;
    this.keys?.add(data as PartitionedKeys, rowsBefore, linesBefore);
    this.copy?.add(data as Copy);
    const layout = this.layouts?.at(-1);
    if (layout?.isOfKeys && layout.names.length <= MAX_COLUMNS)
      layout.names = [...new Set([...layout.names, ...(data as string[])])];
    if (this.values) this.values.addAll(data as Float64Array);
    else this.state = this.statistic?.merge(this.state, data);
  }
}
