// Sizes past which rowcheck refuses instead of exhausting the machine. docs/input.md lists them.
export const MIB = 1 << 20;

export const MAX_RECORD_BYTES = 32 * MIB;
export const MAX_COLUMNS = 100_000;
export const MAX_NESTING = 200;
export const MAX_RULE_FILE_BYTES = 16 * MIB;
export const MAX_PATTERN_STEPS = 100_000;
