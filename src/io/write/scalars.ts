/** Values as the text formats write them, straight into bytes. Each is spelt so that reading it back loses nothing. */
import { dayOfMonthOf, monthOf, yearOf } from '../../runtime/datetime/calendar.js';
import { dateOfSeconds, fractionOf, MICROS_PER_SECOND, secondOfDay, secondsOf } from '../../runtime/datetime/clock.js';
import { calendarIntervalToText, intervalToText } from '../../runtime/datetime/interval-text.js';
import { dateToText } from '../../runtime/datetime/text.js';
import { offsetToText, type Zone, zoneOf } from '../../runtime/datetime/zones.js';
import { decimalToText, doubleToText, shortestOfFloat } from '../../runtime/numbers/text.js';
import type { Settings } from '../../runtime/settings.js';
import { decodeLatin1 } from '../../runtime/text/latin1.js';
import type { DataType } from '../../runtime/types.js';
import type { CalendarInterval, Present } from '../../runtime/values.js';
import type { ByteBuffer } from './byte-buffer.js';

/** Writes one value. A safe integer may stand in for a BigInt. */
export type Put<T = Present> = (out: ByteBuffer, value: T) => void;

const MINUS = 0x2d;
const POINT = 0x2e;
const COLON = 0x3a;
const LETTER_T = 0x54;
const LETTER_Z = 0x5a;
const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
/** The most digits that always fit an int32. */
const INT_DIGITS = 9;
const SHORT_FRACTION = 6;

export const toBase64 = (bytes: Uint8Array): string => btoa(decodeLatin1(bytes));

/** For the types whose text is plain ASCII: all but strings, binaries and nested types. */
export function scalarWriter(type: DataType, { timeZone }: Settings): Put {
  return choose() as Put;

  function choose(): Put<never> {
    switch (type.kind) {
      case 'double':
        return putDouble;
      case 'float':
        return (out, value: number) => putDouble(out, shortestOfFloat(value));
      case 'tinyint':
      case 'smallint':
      case 'int':
      case 'bigint':
        return putInteger;
      case 'decimal':
        return type.scale === 0 ? putInteger : (out, value) => putDecimal(out, value, type.scale);
      case 'date':
        return putDate;
      case 'timestamp_ntz':
        return (out, value) => putTimestamp(out, value, undefined);
      case 'timestamp': {
        const zone = zoneOf(timeZone);
        return (out, value) => putTimestamp(out, value, zone);
      }
      case 'yearMonth':
        return (out, months: number) => out.text(intervalToText(months, type));
      case 'dayTime':
        return (out, micros: number | bigint) => out.text(intervalToText(BigInt(micros), type));
      case 'interval':
        return (out, value: CalendarInterval) => out.text(calendarIntervalToText(value));
      default:
        return (out, value: boolean | number) => out.text(value ? 'true' : 'false');
    }
  }
}

function putSize(out: ByteBuffer, size: number): void {
  if (size >= 1e9) {
    const head = Math.floor(size / 1e9);
    putSize(out, head);
    out.digits(size - head * 1e9, INT_DIGITS);
    return;
  }
  let count = 1;
  while (size >= POWERS_OF_TEN[count]) count++;
  out.digits(size, count);
}

function putInteger(out: ByteBuffer, value: number | bigint): void {
  if (typeof value === 'bigint') {
    out.text(`${value}`);
    return;
  }
  if (value < 0) out.byte(MINUS);
  putSize(out, Math.abs(value));
}

function putDecimal(out: ByteBuffer, unscaled: number | bigint, scale: number): void {
  if (typeof unscaled === 'bigint' || scale > INT_DIGITS) {
    out.text(decimalToText(unscaled, scale));
    return;
  }
  const size = Math.abs(unscaled);
  const whole = Math.floor(size / POWERS_OF_TEN[scale]);
  if (unscaled < 0) out.byte(MINUS);
  putSize(out, whole);
  out.byte(POINT);
  out.digits(size - whole * POWERS_OF_TEN[scale], scale);
}

/** Drops the zeros at the end of a fraction, down to one digit. */
function trimFraction(out: ByteBuffer): void {
  while (out.bytes[out.length - 1] === 0x30 && out.bytes[out.length - 2] !== POINT) out.length--;
}

function putDouble(out: ByteBuffer, value: number): void {
  const size = Math.abs(value);
  const scaled = Math.round(value * POWERS_OF_TEN[SHORT_FRACTION]);
  // Prices and the like skip the search for the shortest digits: with so few, no other decimal gives this double.
  if (size >= 1e-3 && size < 1e7 && scaled / POWERS_OF_TEN[SHORT_FRACTION] === value) {
    putDecimal(out, scaled, SHORT_FRACTION);
    trimFraction(out);
  } else {
    out.text(doubleToText(value));
  }
}

function putDate(out: ByteBuffer, date: number): void {
  const year = yearOf(date);
  if (year < 0 || year > 9999) {
    out.text(dateToText(date));
    return;
  }
  out.digits(year, 4);
  out.byte(MINUS);
  out.digits(monthOf(date), 2);
  out.byte(MINUS);
  out.digits(dayOfMonthOf(date), 2);
}

/** ISO 8601. The offset tells apart the two passes of an hour that the clock repeats. */
function putTimestamp(out: ByteBuffer, micros: number | bigint, zone: Zone | undefined): void {
  const instant = typeof micros === 'bigint' ? secondsOf(micros) : Math.floor(micros / MICROS_PER_SECOND);
  const fraction = typeof micros === 'bigint' ? fractionOf(micros) : micros - instant * MICROS_PER_SECOND;
  const clock = zone ? zone.wallClockAt(instant) : instant;
  const second = secondOfDay(clock);
  putDate(out, dateOfSeconds(clock));
  out.byte(LETTER_T);
  out.digits(second / 3600, 2);
  out.byte(COLON);
  out.digits((second % 3600) / 60, 2);
  out.byte(COLON);
  out.digits(second % 60, 2);
  if (fraction > 0) {
    out.byte(POINT);
    out.digits(fraction, 6);
    trimFraction(out);
  }
  if (clock !== instant) out.text(offsetToText(clock - instant));
  else if (zone) out.byte(LETTER_Z);
}
