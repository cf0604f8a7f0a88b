export function startOf(cell: usize): usize {
  return load<usize>(cell);
}

export function endOf(cell: usize): usize {
  return load<usize>(cell, 4);
}

export function setSpan(cell: usize, start: usize, end: usize): void {
  store<usize>(cell, start);
  store<usize>(cell, end, 4);
}

/** Without a branch, since most cells of some columns fail the first of several alternatives. */
export function keepIf(mask: usize, row: i32, isProved: bool): void {
  store<u8>(mask + row, load<u8>(mask + row) & u8(isProved));
}
