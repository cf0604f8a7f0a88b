import { UTC, type Zone } from "../values/zone.js";
import { type Address, type Kernels, loadKernels } from "./kernels.js";

const PAGE = 1 << 16;
/** As assembly/zone.ts has it. */
const ZONE_CACHE_BYTES = 24 << 15;

/** One instance of the kernels, and its memory. Nothing is freed: a workspace lives for one input. */
export class Workspace {
  /** Views of the memory. `allocate` may replace them, so they must not be kept. */
  bytes!: Buffer;
  words!: Uint32Array;
  doubles!: Float64Array;
  /** The first page holds the kernels' own constants. */
  #free: Address = PAGE;
  #zone = UTC;

  static create(): Workspace | undefined {
    const kernels = loadKernels((day, entry) => workspace!.#describeDay(day, entry));
    const workspace = kernels && new Workspace(kernels);
    return workspace;
  }

  private constructor(readonly kernels: Kernels) {
    this.allocate(0);
  }

  /** Zeroed bytes that begin a cache line. */
  allocate(size: number): Address {
    const address = this.#free;
    this.#free += Math.ceil(size / 64) * 64;
    const { memory } = this.kernels;
    if (this.#free + PAGE > memory.buffer.byteLength) {
      memory.grow(Math.ceil((1.5 * this.#free - memory.buffer.byteLength) / PAGE) + 2);
      this.bytes = Buffer.from(memory.buffer);
      this.words = new Uint32Array(memory.buffer);
      this.doubles = new Float64Array(memory.buffer);
    }
    return address;
  }

  /** Keeps a text as UTF-8, and returns the address of its span. */
  storeText(text: string): Address {
    const size = Buffer.byteLength(text);
    const span = this.allocate(8 + size + 1);
    this.bytes.write(text, span + 8);
    this.words.set([span + 8, span + 8 + size], span / 4);
    return span;
  }

  textAt(span: Address): string {
    return this.bytes.toString(undefined, this.words[span / 4], this.words[span / 4 + 1]);
  }

  /** The zone of the table's wall clock, which must be set before any date is read. */
  useZone(zone: Zone): void {
    this.#zone = zone;
    if (!zone.isUtc) this.kernels.useZone(this.allocate(ZONE_CACHE_BYTES));
  }

  #describeDay(day: number, entry: Address): void {
    const { before, after, changesAt } = this.#zone.offsetsOn(day);
    this.words.set([before, after], entry / 4 + 1);
    this.doubles[entry / 8 + 2] = changesAt;
  }
}
