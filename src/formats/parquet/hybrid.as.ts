/** Writes Parquet's RLE/bit-packing hybrid, which holds levels and dictionary indices. */

/** So that the header of a bit-packed run fits one byte. */
const MOST_GROUPS = 63;

export function writeVarint(to: usize, value: u32): usize {
  for (; value >= 0x80; value >>= 7) store<u8>(to++, value | 0x80);
  store<u8>(to, value);
  return to + 1;
}

/** @inline */
function itemAt<T>(items: usize, index: i32): u32 {
  return load<T>(items + usize(index) * sizeof<T>());
}

/** Items of up to 16 bits, in groups of eight, with zeros to fill the last. */
export function packBits<T>(to: usize, items: usize, count: i32, width: i32): usize {
  const end = to + ((count + 7) >> 3) * width;
  let bits: u64 = 0;
  let held = 0;
  for (let i = 0; i < count; i++) {
    bits |= u64(itemAt<T>(items, i)) << held;
    held += width;
    store<u64>(to, bits);
    to += held >> 3;
    bits >>= held & ~7;
    held &= 7;
  }
  memory.fill(to + usize(held > 0), 0, 16);
  return end;
}

/** @inline */
function runAt<T>(items: usize, start: i32, count: i32): i32 {
  let end = start + 1;
  while (end < count && itemAt<T>(items, end) === itemAt<T>(items, start)) end++;
  return end - start;
}

export function writeHybrid<T>(to: usize, items: usize, count: i32, width: i32): usize {
  for (let at = 0; at < count; ) {
    const run = runAt<T>(items, at, count);
    if (run >= 8) {
      to = writeVarint(to, run << 1);
      store<u16>(to, itemAt<T>(items, at));
      to += (width + 7) >> 3;
      at += run;
      continue;
    }
    let groups = 1;
    while (groups < MOST_GROUPS && at + 8 * groups < count && runAt<T>(items, at + 8 * groups, count) < 8) groups++;
    store<u8>(to, (groups << 1) | 1);
    to = packBits<T>(to + 1, items + usize(at) * sizeof<T>(), min(8 * groups, count - at), width);
    at += 8 * groups;
  }
  return to;
}
