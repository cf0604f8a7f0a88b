// Reads the commonest ISO dates just far enough to compare them, which needs no calendar arithmetic.
//
// Text is taken eight bytes at a time, the first byte lowest. XOR with a model such as "0000-00-" leaves each digit's
// value, and zero for each mark that is right.
import { digitPairs } from "./number";

const TOP_BITS: u64 = 0x8080808080808080;
/** By month. A leap day is left to the full parser. */
const DAYS = memory.data<u8>([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);

/** Whether some byte is above the one in the same place of `most`. */
function exceeds(bytes: u64, most: u64): bool {
  return (((bytes + (~TOP_BITS - most)) | bytes) & TOP_BITS) != 0;
}

/** `Thh:mm:ss`, or the same after a space. */
function isClock(at: usize): bool {
  const clock = load<u64>(at, 1) ^ 0x30303a30303a3030;
  const hour = 10 * u32(u8(clock)) + u8(clock >> 8);
  return (load<u8>(at) == 0x54 || load<u8>(at) == 0x20) && !exceeds(clock, 0x0905000905000902) && hour < 24;
}

/** A number like 20240131 for `yyyyMMdd`, `yyyy-MM-dd`, or that with a time in whole seconds. Else -1. */
export function usualDay(at: usize, size: usize, isUtc: bool): i32 {
  let text = load<u64>(at);
  if (size != 8) {
    const hasClock = size == 19 || (size == 20 && isUtc && load<u8>(at, 19) == 0x5a);
    if (hasClock ? !isClock(at + 10) : size != 10) return -1;
    if ((text & 0xff0000ff00000000) != 0x2d00002d00000000) return -1;
    text = u64(load<u32>(at)) | (u64(load<u16>(at, 5)) << 32) | (u64(load<u16>(at, 8)) << 48);
  }
  const pairs = digitPairs(text);
  const month = u32(u8(pairs >> 32));
  const day = u32(pairs >> 48);
  // A byte that is no digit shows as month 255.
  if (month > 12 || day - 1 >= load<u8>(DAYS + month)) return -1;
  return (u32(u8(pairs)) * 100 + u8(pairs >> 16)) * 10000 + month * 100 + day;
}
