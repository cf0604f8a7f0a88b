/** All that a reader must know to take up JSON records at any one of them. */
export interface JsonForm {
  /** A record on each line, or the items of one array from after its opening bracket. */
  format: "ndjson" | "json";
  /** The columns that the rule file names. */
  names: string[];
  keepsBlankRows: boolean;
  /** For an array, whose records are not lines: whether the sink needs a copy of each. */
  keepsCopies?: boolean;
}
