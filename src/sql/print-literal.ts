/** Names, types and values as SQL. Whatever they hold, they stay one name, type or value. */
import { calendarIntervalToText, intervalToText } from '../runtime/datetime/interval-text.js';
import { dateToText, timestampToText } from '../runtime/datetime/text.js';
import { decimalToText, doubleToText, floatToText } from '../runtime/numbers/text.js';
import { type DataType, type DecimalType, typeName } from '../runtime/types.js';
import type { CalendarInterval, MapValue, Value } from '../runtime/values.js';

const INTEGER_SUFFIXES = { tinyint: 'Y', smallint: 'S', int: '', bigint: 'L' };

export const printName = (name: string): string => `\`${name.replaceAll('`', '``')}\``;

/** Spark replaces `${name}` even inside quotes, so that `$` is escaped too. */
export function printString(text: string): string {
  const escaped = text.replace(/['\\\p{Cc}]|\$(?=\{)/gu, (character) =>
    `'\\`.includes(character) ? `\\${character}` : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `'${escaped}'`;
}

export function printType(type: DataType): string {
  switch (type.kind) {
    case 'array':
      return `ARRAY<${printType(type.element)}>`;
    case 'map':
      return `MAP<${printType(type.key)}, ${printType(type.value)}>`;
    case 'struct':
      return `STRUCT<${type.fields.map((field) => `${printName(field.name)}: ${printType(field.type)}`).join(', ')}>`;
    default:
      return typeName(type).toUpperCase();
  }
}

/** Text that has exactly this value and this type, in any time zone. */
export function printLiteral(value: Value, type: DataType): string {
  const cast = (text: string): string => `CAST(${text} AS ${printType(type)})`;
  if (value === null) return type.kind === 'void' ? 'NULL' : cast('NULL');
  switch (type.kind) {
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return value + INTEGER_SUFFIXES[type.kind];
    case 'float':
      if (!Number.isFinite(value)) return cast(`'${value}'`);
      // The shortest text of the greatest float is a little more than it, and so out of range.
      return `${floatToText(value as number).replace('3.4028235E38', '3.4028234E38')}F`;
    case 'double':
      return Number.isFinite(value) ? `${doubleToText(value as number)}D` : cast(`'${value}'`);
    case 'decimal': {
      const text = decimalToText(value as bigint, type.scale) + (type.scale ? '' : 'BD');
      return fillsPrecision(value as bigint, type) ? text : cast(text);
    }
    case 'string':
      return printString(value as string);
    case 'binary':
      return `X'${Array.from(value as Uint8Array, (byte) => byte.toString(16).padStart(2, '0')).join('')}'`;
    case 'date':
      return `DATE '${dateToText(value as number)}'`;
    case 'timestamp':
      return `TIMESTAMP '${timestampToText(value as bigint)}Z'`;
    case 'timestamp_ntz':
      return `TIMESTAMP_NTZ '${timestampToText(value as bigint)}'`;
    case 'yearMonth':
    case 'dayTime':
      return intervalToText(value as number | bigint, type);
    case 'interval':
      return cast(`'${calendarIntervalToText(value as CalendarInterval)}'`);
    case 'array': {
      const elements = (value as Value[]).map((element) => printLiteral(element, type.element));
      return elements.length ? `array(${elements.join(', ')})` : cast('array()');
    }
    case 'map': {
      const { keys, values } = value as MapValue;
      const entries = keys.map((key, i) => `${printLiteral(key, type.key)}, ${printLiteral(values[i], type.value)}`);
      return entries.length ? `map(${entries.join(', ')})` : cast('map()');
    }
    case 'struct': {
      const fields = type.fields.map(
        (field, i) => `${printString(field.name)}, ${printLiteral((value as Value[])[i], field.type)}`,
      );
      return `named_struct(${fields.join(', ')})`;
    }
    default:
      return value ? 'TRUE' : 'FALSE';
  }
}

const fillsPrecision = (unscaled: bigint, { precision, scale }: DecimalType): boolean =>
  Math.max(String(unscaled).replace('-', '').length, scale) === precision;

export const printNames = (names: readonly string[]): string => `(${names.map(printName).join(', ')})`;

/** Those of the parts that are there, with a space between. */
export const words = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' ');
