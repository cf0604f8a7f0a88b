// Tests a column against automata, by the quickest kernel that suits its data. All three give the same answers.
//
// Two of them remember what they have seen, and count the cells that they have to walk all the same. Each is used for
// as long as that count stays low. The last one walks every cell.
import type { Address, Vector } from "../kernels/kernels.js";
import type { ByteAutomata } from "./byte-automata.js";
import type { SpanBatch } from "./span-batch.js";
import { UNSURE } from "./vector.js";

const KERNELS = ["keepKnownWords", "keepKnownShapes", "keepAccepted"] as const;
const WALKS_ALL = KERNELS.length - 1;
/** Enough for either of the two. */
const MEMO_BYTES = 14 << 10;
const TRIAL_ROWS = 1024;
const MAX_WALKED_SHARE = 1 / 4;

export class LanguagePass {
  #kernel: number;
  readonly #memo: Address;
  /** Since the latest review. */
  #rows = 0;

  constructor(
    readonly batch: SpanBatch,
    readonly automata: ByteAutomata,
    readonly start: Address,
    mayRemember: boolean,
  ) {
    this.#kernel = mayRemember ? 0 : WALKS_ALL;
    this.#memo = batch.workspace.allocate(mayRemember ? MEMO_BYTES : 0);
  }

  /** Zeroes the mask of each cell that is not surely accepted. One that is not surely rejected either is UNSURE in `states`. */
  run(column: Address, stride: number, mask: Address, states?: Vector): void {
    const { automata, start } = this;
    const { workspace, rows } = this.batch;
    const { rejected, unknown } = automata;
    const keep = workspace.kernels[KERNELS[this.#kernel]!];
    for (let row = 0; row < rows;) {
      row += keep(column + row * stride, stride, rows - row, mask + row, start, rejected, unknown, this.#memo);
      if (row === rows || automata.learn(start, column + row * stride)) continue;
      if (states !== undefined) workspace.bytes[states + row] = UNSURE;
      workspace.bytes[mask + row++] = 0;
    }
    this.#rows += rows;
    if (this.#kernel < WALKS_ALL && this.#rows >= TRIAL_ROWS) this.#review();
  }

  #review(): void {
    const { words } = this.batch.workspace;
    const walked = this.#memo / 4;
    if (words[walked]! > this.#rows * MAX_WALKED_SHARE) {
      this.#kernel++;
      words.fill(0, walked, walked + MEMO_BYTES / 4);
    }
    words[walked] = this.#rows = 0;
  }
}
