import { type Address, type Kernels, loadKernels } from "./kernels.js";

const PAGE = 1 << 16;

/** One instance of the kernels, and its memory. Nothing is freed: a workspace lives for one input. */
export class Workspace {
  /** Views of the memory. `allocate` may replace them, so they must not be kept. */
  bytes!: Buffer;
  words!: Uint32Array;
  /** The first page holds the kernels' own constants. */
  #free: Address = PAGE;

  static create(): Workspace | undefined {
    const kernels = loadKernels();
    return kernels && new Workspace(kernels);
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
    }
    return address;
  }
}
