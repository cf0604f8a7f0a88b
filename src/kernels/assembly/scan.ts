// Where the latest scan, of any format, got to.
let stop: usize = 0;
let lines: i32 = 0;
let longest: usize = 0;

export function reach(address: usize, lineCount: i32, longestRecord: usize): void {
  longest = longestRecord;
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

/** The size in bytes of the longest of them. */
export function scanLongest(): usize {
  return longest;
}
