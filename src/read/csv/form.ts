export interface Dialect {
  delimiter: string;
  /** Empty for none. */
  quote: string;
  /** The quote itself, unless another is declared. */
  escape: string;
  /** Spaces before a cell, and after a quoted one, are not part of it. */
  skipsSpaces: boolean;
}

/** All that a reader must know to take up a CSV input at any record. */
export interface CsvForm extends Dialect {
  format: "csv";
  /** How many columns have a name. After them may come empty trailing ones, up to `widest` in all. */
  named: number;
  widest: number;
  /** How many cells most records have. */
  width: number;
  padsShortRows: boolean;
  keepsBlankRows: boolean;
  keepsDelimitedRows: boolean;
}
