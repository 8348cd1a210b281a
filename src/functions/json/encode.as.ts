/** The kernel of `to_json`, with the default options. */
import { isUtf8 } from '../../runtime/wasm/bytes.as';
import { Column, Kind, Time } from '../../runtime/wasm/column.as';
import { NUMBER_BYTES, writePadded } from '../../runtime/wasm/digits.as';
import { copy } from '../../runtime/wasm/heap.as';
import { dateOfMicros, MICROS_PER_DAY, writeClock, writeDate } from '../datetime/calendar.as';
import { writeScalar } from '../formatting/formatting.as';
import { writeJsonText } from './quote.as';

const NULL: u32 = 0x6c6c756e;
const QUOTE: u8 = 0x22;
const COMMA: u8 = 0x2c;
const COLON: u8 = 0x3a;
const OPEN_BRACKET: u8 = 0x5b;
const OPEN_BRACE: u8 = 0x7b;
/** A closing bracket or brace is this far after its opening one in ASCII. */
const TO_CLOSING: u8 = 2;

/** Gives each struct field the index of its label. Parents come before their children. */
function tagFields(column: Column, first: i32): i32 {
  let count = first;
  if (column.kind !== Kind.List && column.kind !== Kind.Fields) return count;
  for (let child = column.child; child; child = child.next) {
    if (column.kind === Kind.Fields) child.tag = count++;
    count = tagFields(child, count);
  }
  return count;
}

/** ISO 8601 to the millisecond, in UTC. */
function writeQuotedTime(start: usize, value: i64, time: Time): usize {
  const date = time === Time.Date ? value : dateOfMicros(value);
  store<u8>(start, QUOTE);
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
  store<u8>(to, QUOTE);
  return to + 1;
}

/** Gives 0 for a row to decline. Each value leaves a byte of room after it, for a comma or a bracket. */
function writeJson(out: Column, row: i32, address: usize, column: Column, index: i32, labels: Column): usize {
  const kind = column.kind;
  const to = out.extend(row, address, kind === Kind.Bytes ? 6 * i64(column.size(index)) + 5 : NUMBER_BYTES);
  if (!to) return 0;
  if (column.isNull(index)) {
    store<u32>(to, NULL);
    return to + 4;
  }
  if (kind === Kind.Bytes) {
    const start = column.start(index);
    return isUtf8(start, start + column.size(index)) ? writeJsonText(to, start, column.size(index), true) : 0;
  }
  if (kind === Kind.List) return writeList(out, row, to, column, index, labels);
  if (kind === Kind.Fields) return writeStruct(out, row, to, column, index, labels);
  return column.time ? writeQuotedTime(to, column.integer(index), column.time) : writeScalar(to, column, index);
}

/** An array, or a map whose keys are strings or integers. */
function writeList(out: Column, row: i32, address: usize, column: Column, index: i32, labels: Column): usize {
  const first = column.child;
  const values = first.next;
  const open = values ? OPEN_BRACE : OPEN_BRACKET;
  const quotes = usize(open === OPEN_BRACE && first.kind !== Kind.Bytes);
  let to = address;
  store<u8>(to++, open);
  for (let i = column.offset(index), end = i + column.size(index); i < end; i++) {
    store<u8>(to, QUOTE);
    to = writeJson(out, row, to + quotes, first, i, labels);
    if (to && values) {
      store<u8>(to, QUOTE);
      store<u8>(to + quotes, COLON);
      to = writeJson(out, row, to + quotes + 1, values, i, labels);
    }
    if (!to) return 0;
    if (i + 1 < end) store<u8>(to++, COMMA);
  }
  store<u8>(to, open + TO_CLOSING);
  return to + 1;
}

function writeStruct(out: Column, row: i32, address: usize, column: Column, index: i32, labels: Column): usize {
  let to = address;
  let separator = OPEN_BRACE;
  for (let field = column.child; field; field = field.next) {
    if (field.isNull(index)) continue;
    store<u8>(to, separator);
    separator = COMMA;
    to = out.extend(row, to + 1, labels.size(field.tag));
    if (to) to = writeJson(out, row, copy(to, labels.start(field.tag), labels.size(field.tag)), field, index, labels);
    if (!to) return 0;
  }
  if (separator === OPEN_BRACE) store<u8>(to++, OPEN_BRACE);
  store<u8>(to, OPEN_BRACE + TO_CLOSING);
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
