export const PATTERN_OPTIONS = {
  value: { type: "pattern", doc: "a regular expression" },
  partial: { type: "boolean", optional: true, doc: "whether a match anywhere in the cell counts" },
} as const;
