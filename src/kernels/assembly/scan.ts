// Where the latest scan, of any format, got to.
let stop: usize = 0;
let lines: i32 = 0;

export function reach(address: usize, lineCount: i32): void {
  stop = address;
  lines = lineCount;
}

/** The address after the last record scanned. */
export function scanStop(): usize {
  return stop;
}

/** How many lines those records took. */
export function scanLines(): i32 {
  return lines;
}
