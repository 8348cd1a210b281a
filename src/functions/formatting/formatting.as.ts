/** Values as text: casts, `format_string` and `to_json`. */
import { declineUnlessAscii } from '../../runtime/wasm/bytes.as';
import { Column, Kind, Time } from '../../runtime/wasm/column.as';
import {
  NUMBER_BYTES,
  powerOfTen,
  shortestDigits,
  shortestScale,
  writeDecimal,
  writeDouble,
  writePadded,
} from '../../runtime/wasm/digits.as';
import { copy } from '../../runtime/wasm/heap.as';
import { dateOfMicros, MICROS_PER_DAY, writeClock, writeDate } from '../datetime/calendar.as';

const TRUE: u64 = 0x65757274;
const FALSE: u64 = 0x65736c6166;
const NULL: u32 = 0x6c6c756e;

/**
 * A boolean, a double or an exact number. 0 where the plain kernel must do it.
 * @inline
 */
function writeScalar(to: usize, column: Column, row: i32): usize {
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

/** The flags of a part of a format. Its four bytes are these, its width, its places, and the length of the text after it. */
const HAS_VALUE = 1;
const PADS_RIGHT = 2;
const PADS_ZEROS = 4;
const IS_FIXED = 8;

/** The values are in the order of their parts. */
export function format(out: Column, parts: Column): void {
  const first = parts.start(0);
  const last = first + parts.size(0);
  const scratch = memory.data(2 * NUMBER_BYTES + 16);
  for (let values = parts.next; values; values = values.next)
    if (values.kind === Kind.Bytes) declineUnlessAscii(out, values);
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
      const missing = max(i32(load<u8>(part, 1)) - i32(end - from), 0);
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

/** Numbers the fields of structs, parents first, as their labels are. */
function tagFields(column: Column, first: i32): i32 {
  let count = first;
  if (column.kind !== Kind.List && column.kind !== Kind.Fields) return count;
  for (let child = column.child; child; child = child.next) {
    if (column.kind === Kind.Fields) child.tag = count++;
    count = tagFields(child, count);
  }
  return count;
}

/** Only text that is ASCII and needs no escapes. */
function writeQuoted(to: usize, from: usize, size: i32): usize {
  store<u8>(to, 34);
  for (let at = 0; at < size; at += 16) {
    const bytes = v128.load(from + at);
    const isSpecial = v128.or(
      i8x16.lt_s(bytes, i8x16.splat(32)),
      v128.or(i8x16.eq(bytes, i8x16.splat(34)), i8x16.eq(bytes, i8x16.splat(92))),
    );
    if (i8x16.bitmask(isSpecial) & ((1 << min(size - at, 16)) - 1)) return 0;
    v128.store(to + at, bytes, 1);
  }
  store<u8>(to + size, 34, 1);
  return to + size + 2;
}

/** ISO 8601 to the millisecond, in UTC. */
function writeQuotedTime(start: usize, value: i64, time: Time): usize {
  const date = time === Time.Date ? value : dateOfMicros(value);
  store<u8>(start, 34);
  let to = writeDate(start + 1, date);
  if (!to) return 0;
  if (time !== Time.Date) {
    const millis = (value - date * MICROS_PER_DAY) / 1000;
    store<u8>(to, 0x54);
    to = writeClock(to + 1, (millis / 1000) * 1000000);
    store<u8>(to, 0x2e);
    writePadded(to + 1, millis % 1000, 3);
    store<u8>(to, 0x5a, 4);
    to += time === Time.Timestamp ? 5 : 4;
  }
  store<u8>(to, 34);
  return to + 1;
}

/** Each value leaves a byte of room after it, for a comma or a bracket. */
function writeJson(out: Column, row: i32, address: usize, column: Column, index: i32, labels: Column): usize {
  const kind = column.kind;
  let to = out.extend(row, address, kind === Kind.Bytes ? i64(column.size(index)) + 5 : NUMBER_BYTES);
  if (!to) return 0;
  if (column.isNull(index)) {
    store<u32>(to, NULL);
    return to + 4;
  }
  if (kind === Kind.Bytes) return writeQuoted(to, column.start(index), column.size(index));
  if (column.time) return writeQuotedTime(to, column.integer(index), column.time);
  if (kind !== Kind.List && kind !== Kind.Fields) return writeScalar(to, column, index);

  const isArray = kind === Kind.List;
  const first = isArray ? column.offset(index) : index;
  let mark: u8 = isArray ? 91 : 123;
  for (let child = column.child; child; child = child.next) {
    for (let i = first, end = first + (isArray ? column.size(index) : i32(!child.isNull(index))); i < end; i++) {
      store<u8>(to++, mark);
      mark = 44;
      if (!isArray) to = out.extend(row, to, labels.size(child.tag));
      if (to && !isArray) to = copy(to, labels.start(child.tag), labels.size(child.tag));
      if (to) to = writeJson(out, row, to, child, i, labels);
      if (!to) return 0;
    }
  }
  if (mark !== 44) store<u8>(to++, mark);
  store<u8>(to, isArray ? 93 : 125);
  return to + 1;
}

/** `labels` is an array of each field's name, quoted and with its colon. */
export function toJson(out: Column, values: Column, labels: Column): void {
  tagFields(values, 0);
  for (let row = 0; row < out.length; row++) {
    const to = out.begin(row) ? out.reserve(row, 0) : 0;
    if (to) out.finish(row, writeJson(out, row, to, values, row, labels.child));
  }
}

/** Reads a minus, up to 18 digits and at most one point, into a double or an exact number of at most this size. */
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
