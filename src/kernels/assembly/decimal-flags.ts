// A vector of decimals. A row's state is these flags, and zero if its cell is not read. The lanes are its value as a
// double (NaN if not read), its digits as a whole number of units, and its scale: the number is `units / 10^scale`.

/** The double is right to within a part in 10^15. */
export const READ: u8 = 1;
/** The units are all of its digits. */
export const EXACT: u8 = 2;
/** The double is the nearest, and it has at most 15 digits: such numbers keep their order and their ties as doubles. */
export const SHORT: u8 = 4;
/** It is written without a decimal mark or an exponent. */
export const WHOLE: u8 = 8;
/** Only while parsing: the cell needs a more general reader. */
export const PENDING: u8 = 0x80;

export const MAX_SCALE = 100;
export const MAX_UNITS: f64 = 9.2e18;
