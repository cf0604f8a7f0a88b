// Reads parts.csv or sets.csv, in whatever dialect a spreadsheet saved it.
import { ConfigError, RowcheckError } from "../../errors.js";
import { wordsFor } from "../../messages/wording.js";
import { PlainCsv } from "../../read/csv/plain.js";
import { sniffCsv } from "../../read/csv/sniff.js";
import { isBlank, listSome, plural, quote } from "../../values/text.js";

/** Enough for the header and a few rows, unless the sheet is far wider than any real one. */
const SNIFFED_BYTES = 1 << 13;

export interface DictionaryRow {
  line: number;
  /** Nothing for a column that the sheet lacks. */
  cell(column: string): string | undefined;
}

export class Sheet {
  readonly rows: DictionaryRow[] = [];
  readonly #places = new Map<string, number>();
  #headerLine = 1;

  constructor(
    readonly file: string,
    text: string,
    needed: readonly string[],
  ) {
    try {
      this.#read(Buffer.from(text), needed);
    } catch (error) {
      if (error instanceof RowcheckError && !(error instanceof ConfigError)) this.refuse(error.message);
      throw error;
    }
  }

  refuse(message: string, line?: number): never {
    throw new ConfigError([{ file: this.file, line, message }]);
  }

  need(columns: readonly string[], who: string): void {
    const absent = columns.filter((column) => !this.#places.has(column));
    if (absent.length === 0) return;
    const present = listSome([...this.#places.keys()].map(quote)) || "none";
    const noun = absent.length === 1 ? "column" : "columns";
    this.refuse(`${who} needs the ${noun} ${absent.map(quote).join(", ")}; this file has ${present}`, this.#headerLine);
  }

  #read(bytes: Buffer, needed: readonly string[]): void {
    const head = { bytes: bytes.subarray(0, SNIFFED_BYTES), isWhole: bytes.length <= SNIFFED_BYTES };
    const sniffed = sniffCsv(head, {}, needed) ?? sniffCsv({ bytes, isWhole: true }, {}, needed);
    const places = this.#places;
    this.#headerLine = sniffed?.header.line ?? 1;
    sniffed?.header.names.forEach((name, place) => {
      if (places.has(name.trim())) this.refuse(`two columns are called ${quote(name)}; keep one`, this.#headerLine);
      if (!isBlank(name)) places.set(name.trim(), place);
    });
    this.need(needed, "a PHES-ODM dictionary");

    const { form, start, linesBefore } = sniffed!;
    const reader = new PlainCsv(bytes, true, form);
    for (let at = start, line = linesBefore + 1; at < bytes.length;) {
      const record = reader.find(at)!;
      if (record.damage !== undefined) this.refuse(`the row ${wordsFor(record.damage)}; mend it`, line);
      // Most cells are NA, and one shared string for them spares the collector.
      const texts = reader.split(record).map((text) => (text === "NA" ? "NA" : text));
      if (!texts.every(isBlank)) {
        // A cut or shifted row would lose its rules without a sign.
        if (texts.length < form.named || !texts.slice(form.named).every(isBlank))
          this.refuse(`the row has ${plural(texts.length, "cell")} where the header has ${form.named}; mend it`, line);
        this.rows.push({ line, cell: (column) => texts[places.get(column) ?? -1]?.trim() });
      }
      at = record.next;
      line += record.lines;
    }
  }
}
