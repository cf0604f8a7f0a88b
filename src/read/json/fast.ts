// Learns templates from NDJSON lines that were read with care, for the scanJson kernel to read their like.
import type { Address } from "../../kernels/kernels.js";
import { SPAN_BYTES, Spans } from "../../kernels/spans.js";
import type { LoadedBlock } from "../loaded-block.js";
import type { RowSink } from "../rows.js";
import type { JsonRecord } from "./record.js";

/** Each has its own screen, and a line of an unknown shape is tried against them all. */
const MAX_TEMPLATES = 16;
const MAX_TEMPLATE_LENGTH = 1 << 16;

interface Template {
  /** The spans of the texts around the values. */
  texts: Address;
  spans: Spans;
}

export class FastJson {
  readonly #block: LoadedBlock;
  readonly #known = new Set<string>();
  /** The one that fitted last comes first. */
  readonly #templates: Template[] = [];

  constructor(block: LoadedBlock) {
    this.#block = block;
  }

  /** Reads the lines at the reader's position that follow one template, if there are any. */
  readMany(reader: { position: number; lines: number }, sink: RowSink): boolean {
    const block = this.#block;
    const templates = this.#templates;
    for (let place = 0; place < templates.length; place++) {
      const { texts, spans } = templates[place]!;
      const rows = block.workspace.kernels.scanJson(
        block.start + reader.position,
        texts,
        spans.width,
        spans.maxRows,
        spans.cells,
        spans.types!,
        block.spare,
      );
      if (rows === 0) continue;
      if (place > 0) templates.unshift(...templates.splice(place, 1));
      return block.deliver(spans, rows, reader, sink);
    }
    return false;
  }

  /** `record` is what the careful reader made of `line`. */
  learn(line: string, { keys, bounds }: JsonRecord): void {
    if (this.#templates.length === MAX_TEMPLATES || keys.length === 0 || line.length > MAX_TEMPLATE_LENGTH) return;
    // An object that is a cell of its own overlaps the cells inside it.
    if (bounds.some((bound, place) => bound < (bounds[place - 1] ?? 0))) return;
    const texts = Array.from({ length: keys.length + 1 }, (_, place) =>
      line.slice(bounds[2 * place - 1] ?? 0, bounds[2 * place]),
    );
    const id = texts.join("\n");
    if (this.#known.has(id)) return;
    this.#known.add(id);

    const { workspace } = this.#block;
    const table = workspace.allocate(texts.length * SPAN_BYTES);
    let at = workspace.allocate(Buffer.byteLength(id));
    texts.forEach((text, place) =>
      workspace.words.set([at, (at += workspace.bytes.write(text, at))], table / 4 + 2 * place),
    );
    const spans = new Spans(workspace, keys.length, keys);
    for (let row = 0; row <= spans.maxRows; row++) workspace.words[spans.rowLines / 4 + row] = row;
    this.#templates.unshift({ texts: table, spans });
  }
}
