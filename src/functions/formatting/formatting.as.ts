/** Kernels that convert numbers to and from text, for casts and `format_string`. */
import { countCharacters, declineUnlessUtf8 } from '../../runtime/wasm/bytes.as';
import { Column, Kind } from '../../runtime/wasm/column.as';
import {
  NUMBER_BYTES,
  powerOfTen,
  shortestDigits,
  shortestScale,
  writeDecimal,
  writeDouble,
} from '../../runtime/wasm/digits.as';
import { copy } from '../../runtime/wasm/heap.as';

const TRUE: u64 = 0x65757274;
const FALSE: u64 = 0x65736c6166;

/**
 * Writes a boolean, a double, an integer or a decimal. Returns 0 if the scalar body must do it.
 * @inline
 */
export function writeScalar(to: usize, column: Column, row: i32): usize {
  if (column.kind === Kind.Double) return writeDouble(to, column.get<f64>(row));
  if (column.kind !== Kind.Boolean)
    return column.isShort(row) ? writeDecimal(to, column.integer(row), column.scale) : 0;
  store<u64>(to, select<u64>(TRUE, FALSE, column.get<bool>(row)));
  return to + 5 - usize(column.get<bool>(row));
}

export function scalarsToText(out: Column, values: Column): void {
  for (let row = 0; row < out.length; row++) {
    const to = out.begin(row) ? out.reserve(row, NUMBER_BYTES) : 0;
    if (to) out.finish(row, writeScalar(to, values, row));
  }
}

/** `%.2f`: Java rounds the shortest digits, half up. */
function writeFixed(to: usize, value: f64, places: i32): usize {
  const digits = shortestDigits(abs(value));
  const dropped = shortestScale - places;
  if (digits === 0 || dropped < 1 || dropped > 18) return 0;
  const unit = u64(powerOfTen(dropped));
  store<u8>(to, 45);
  return writeDecimal(to + usize(value < 0), (digits + unit / 2) / unit, places);
}

/** Java measures a field's width in UTF-16 code units, of which a four-byte character has two. */
function countUtf16Units(start: usize, end: usize): i32 {
  let count = countCharacters(start, i32(end - start));
  for (let at = start; at < end; at++) count += i32(load<u8>(at) >= 0xf0);
  return count;
}

/**
 * Each part of a compiled format has a 4-byte header: these flags, the width, the precision, and the length of the
 * literal text that follows.
 */
const HAS_VALUE = 1;
const PADS_RIGHT = 2;
const PADS_ZEROS = 4;
const IS_FIXED = 8;

/** The value columns follow `parts`, in the order in which the parts use them. */
export function format(out: Column, parts: Column): void {
  const first = parts.start(0);
  const last = first + parts.size(0);
  const scratch = memory.data(2 * NUMBER_BYTES + 16);
  let isAscii = true;
  for (let values = parts.next; values; values = values.next) {
    if (values.kind === Kind.Bytes && !declineUnlessUtf8(out, values)) isAscii = false;
  }
  for (let row = 0; row < out.length; row++) {
    let to = out.begin(row) ? out.reserve(row, 0) : 0;
    let values = parts;
    for (let part = first; to && part < last; part += 4 + load<u8>(part, 3)) {
      const flags: i32 = load<u8>(part);
      let from = scratch;
      let end = scratch;
      if (flags & HAS_VALUE) {
        values = values.next;
        if (values.isNull(row)) end = 0;
        else if (values.kind === Kind.Bytes) {
          from = values.start(row);
          end = from + values.size(row);
        } else
          end =
            flags & IS_FIXED
              ? writeFixed(from, values.get<f64>(row), load<u8>(part, 2))
              : writeScalar(from, values, row);
      }
      const width: i32 = load<u8>(part, 1);
      const missing = width && end ? max(width - (isAscii ? i32(end - from) : countUtf16Units(from, end)), 0) : 0;
      to = end ? out.extend(row, to, i64(end - from) + missing + load<u8>(part, 3)) : 0;
      if (!to) break;
      if (flags & PADS_ZEROS && load<u8>(from) === 45) store<u8>(to++, load<u8>(from++));
      if (flags & PADS_RIGHT) to = copy(to, from, i32(end - from));
      for (let at = 0; at < missing; at += 16) v128.store(to + at, i8x16.splat(flags & PADS_ZEROS ? 48 : 32));
      to += missing;
      if (!(flags & PADS_RIGHT)) to = copy(to, from, i32(end - from));
      to = copy(to, part + 4, load<u8>(part, 3));
    }
    out.finish(row, to);
  }
}

/**
 * Parses an optional minus, up to 18 digits and at most one point. It declines other text, and magnitudes above
 * `limit`.
 */
export function parseNumbers(out: Column, allowsPoint: bool, limit: i64, texts: Column): void {
  for (let row = 0; row < out.length; row++) {
    if (out.skips(row)) continue;
    const isNegative = load<u8>(texts.start(row)) === 45;
    const end = texts.start(row) + texts.size(row);
    let value: i64 = 0;
    let digits = 0;
    let point = -1;
    for (let at = texts.start(row) + usize(isNegative); at < end; at++) {
      const digit = u32(load<u8>(at)) - 48;
      if (digit < 10) value = 10 * value + digit;
      if (digit < 10) digits++;
      else if (allowsPoint && point < 0 && load<u8>(at) === 46) point = digits;
      else digits = 99;
    }
    const places = point < 0 ? 0 : digits - point;
    const isDouble = out.kind === Kind.Double;
    if (digits === 0 || digits > 18 || (!isDouble && (places > out.scale || digits - places + out.scale > 18))) {
      out.decline(row);
      continue;
    }
    if (!isDouble) value *= i64(powerOfTen(out.scale - places));
    if (value > limit) out.decline(row);
    else if (isDouble) out.set<f64>(row, f64(value) / (isNegative ? -powerOfTen(places) : powerOfTen(places)));
    else out.setInteger(row, isNegative ? -value : value);
  }
}
