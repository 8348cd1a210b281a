/** `format_string`. Spark hands Java's `Formatter` its values as it holds them: a date is an int, a timestamp a long. */

import { calendarIntervalToText } from '../../../runtime/datetime/interval-text.js';
import { UTC } from '../../../runtime/datetime/zones.js';
import { fail } from '../../../runtime/errors.js';
import { decimalToScientificText, doubleToText, floatToText } from '../../../runtime/numbers/text.js';
import { checkSize, type Settings } from '../../../runtime/settings.js';
import { wellFormed } from '../../../runtime/text/utf8.js';
import { type DataType, isFloating, typeName } from '../../../runtime/types.js';
import type { CalendarInterval, MapValue, Present, Value } from '../../../runtime/values.js';
import { variantToJson } from '../../../runtime/variant/text.js';
import { javaHash } from '../../hashes/java.js';
import { writeDouble, writeInteger } from './numbers.js';
import { parseTemplate, refuse, type Specifier } from './specifier.js';
import { writeTime } from './times.js';

const INTEGER_BITS: Partial<Record<DataType['kind'], number>> = {
  tinyint: 8,
  smallint: 16,
  int: 32,
  date: 32,
  yearMonth: 32,
  bigint: 64,
  timestamp: 64,
  timestamp_ntz: 64,
  dayTime: 64,
};

/** Makes the function that fills a template with values of these types. */
export function templateWriter(
  template: string,
  types: readonly DataType[],
  settings: Settings,
): (values: readonly Value[]) => string {
  const parts = parseTemplate(wellFormed(template)).map((part) => partWriter(part, types, settings));
  return (values) => {
    let text = '';
    for (const write of parts) {
      text += write(values);
      checkSize(text.length, settings);
    }
    return text;
  };
}

function partWriter(
  part: string | Specifier,
  types: readonly DataType[],
  settings: Settings,
): (values: readonly Value[]) => string {
  if (typeof part === 'string') return () => part;
  const { source, argument, flags, width, precision, conversion, isUpperCase } = part;
  checkSize(Math.max(width, 'efga'.includes(conversion) ? (precision ?? 0) : 0), settings);
  const pad = (text: string): string => (flags.includes('-') ? text.padEnd(width) : text.padStart(width));
  if (conversion === '%') return () => pad('%');
  if (conversion === 'n') return () => '\n';
  const write = valueWriter(part, types[argument] ?? refuse(source, 'has no argument to show'));
  const absent = (conversion === 'b' ? 'false' : 'null').slice(0, precision);
  return (values) => {
    const value = values[argument];
    const text = value === null ? absent : write(value as never);
    return pad(isUpperCase ? text.toUpperCase() : text);
  };
}

function valueWriter(specifier: Specifier, type: DataType): (value: never) => string {
  const { source, conversion, precision } = specifier;
  const bits = INTEGER_BITS[type.kind];
  // Java cuts by code unit, and half a character then turns into a question mark.
  const cut = (text: string): string =>
    precision === undefined ? text : text.slice(0, precision).replace(/\p{Cs}$/u, '?');
  if (conversion === 's') return (value: Present) => cut(javaText(value, type));
  if (conversion === 'b') return (value: Present) => cut(`${value !== false}`);
  if (conversion === 'h')
    return (value: Present) => cut(((javaHash(value, type) ?? unsupported('h', type)) >>> 0).toString(16));
  if (bits && 'dox'.includes(conversion)) return (value: number | bigint) => writeInteger(specifier, value, bits);
  if (bits && bits < 64 && conversion === 'c') return (point: number) => character(specifier, point);
  if (bits === 64 && conversion === 't') return (millis: bigint) => writeTime(specifier, millis);
  if (isFloating(type) && 'efga'.includes(conversion)) return (value: number) => writeDouble(specifier, value);
  // A NULL suits any conversion, so the type is held against a row, not against the query.
  return () => refuse(source, `cannot show ${typeName(type)}. Cast the argument, or use %s`);
}

function character({ source }: Specifier, point: number): string {
  if (point < 0 || point > 0x10ffff) refuse(source, `was given ${point}, which is no code point`);
  return String.fromCodePoint(point).replace(/\p{Cs}/u, '?');
}

const unsupported = (conversion: string, type: DataType): never =>
  fail(
    'UNSUPPORTED_FEATURE',
    `%${conversion} of ${typeName(type)} shows Spark's internals. Cast it to a string first.`,
  );

function javaText(value: Value, type: DataType): string {
  if (value === null) return 'null';
  const list = (values: readonly Value[], typeAt: (i: number) => DataType): string =>
    `[${values.map((each, i) => javaText(each, typeAt(i))).join(',')}]`;
  switch (type.kind) {
    case 'string':
      return wellFormed(value as string);
    case 'double':
      return doubleToText(value as number);
    case 'float':
      return floatToText(value as number);
    case 'decimal':
      return decimalToScientificText(value as bigint, type.scale);
    case 'array':
      return list(value as Value[], () => type.element);
    case 'struct':
      return list(value as Value[], (i) => type.fields[i].type);
    case 'map': {
      const { keys, values } = value as MapValue;
      return `keys: ${list(keys, () => type.key)}, values: ${list(values, () => type.value)}`;
    }
    case 'interval':
      return calendarIntervalToText(value as CalendarInterval);
    case 'variant':
      return variantToJson(value as Uint8Array, UTC);
    case 'binary':
      return unsupported('s', type);
    default:
      return `${value}`;
  }
}
