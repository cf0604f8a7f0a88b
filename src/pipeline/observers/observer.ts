import type { BlockResult } from "../../engine/block-result.js";
import type { Finding } from "../../results.js";
import type { LateBatch } from "../../verdict/keys.js";
import type { InputState } from "../../verdict/run-state.js";
import type { OpenTable } from "../opener.js";

/** Follows a run, for outputs that need more than the findings and the summary. */
export interface Observer {
  /** Whether it needs the rows themselves: see `OpenTable.original`. */
  readonly keepsRows?: boolean;
  /** Whether it shows the cells of failing rows, which it then finds in `Run.keptRows`. */
  readonly showsRows?: boolean;
  begin?(opened: OpenTable, position: InputState): Promise<void> | void;
  /** The findings that come before the first row's. */
  absorbHeader?(findings: readonly Finding[], position: InputState): void;
  /** `position` has moved past the result, whose findings these are. */
  absorb?(result: BlockResult, findings: readonly Finding[], position: InputState): Promise<void> | void;
  /** The findings of rules about keys, which follow the last row's. */
  absorbLate?(batch: LateBatch): Promise<void> | void;
  /** `findings` are those of the checks. */
  end?(findings: readonly Finding[]): Promise<void> | void;
}
