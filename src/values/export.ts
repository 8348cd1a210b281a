/** From the engine's values to the JavaScript values that users see, and to JSON. */
import type { Settings } from '../runtime/settings.js';
import { decodeLatin1 } from '../runtime/text/latin1.js';
import { wellFormed } from '../runtime/text/utf8.js';
import type { DataType } from '../runtime/types.js';
import type { CalendarInterval, MapValue, Present, Value } from '../runtime/values.js';
import { Decimal, Interval, LocalDate, LocalTimestamp, Timestamp, Variant } from './classes.js';
import { rowMaker } from './row.js';

/** Turns values of a type into the JavaScript values that users see. Each object is a fresh one. */
export function exporter(type: DataType, settings: Settings): (value: Present) => unknown {
  switch (type.kind) {
    case 'string':
      return (value) => wellFormed(value as string);
    case 'decimal':
      return (value) => new Decimal(value as bigint, type.scale);
    case 'date':
      return (value) => new LocalDate(value as number);
    case 'timestamp':
      return (value) => new Timestamp(value as bigint, settings.timeZone);
    case 'timestamp_ntz':
      return (value) => new LocalTimestamp(value as bigint);
    case 'yearMonth':
      return (value) => new Interval({ months: value as number }, type);
    case 'dayTime':
      return (value) => new Interval({ micros: value as bigint }, type);
    case 'interval':
      return (value) => new Interval(value as CalendarInterval);
    case 'binary':
      return (value) => new Uint8Array(value as Uint8Array);
    case 'variant':
      return (value) => new Variant(new Uint8Array(value as Uint8Array), settings.timeZone);
    case 'array': {
      const exportElement = nullableExporter(type.element, settings);
      return (value) => (value as Value[]).map(exportElement);
    }
    case 'map': {
      const exportKey = nullableExporter(type.key, settings);
      const exportValue = nullableExporter(type.value, settings);
      return (value) => {
        const { keys, values } = value as MapValue;
        return new Map(keys.map((key, i) => [exportKey(key), exportValue(values[i])]));
      };
    }
    case 'struct': {
      const makeRow = rowMaker(type.fields.map((field) => field.name));
      const exporters = type.fields.map((field) => nullableExporter(field.type, settings));
      return (value) => makeRow((value as Value[]).map((field, i) => exporters[i](field)));
    }
    default:
      return (value) => value;
  }
}

export function nullableExporter(type: DataType, settings: Settings): (value: Value) => unknown {
  const exportPresent = exporter(type, settings);
  return (value) => (value === null ? null : exportPresent(value));
}

/**
 * Lets `JSON.stringify` take any result: by itself it throws on a bigint and empties a `Map`. A `toJSON` on rows would
 * run ahead of the replacers that programs already pass, and change what those write.
 *
 * @example
 * JSON.stringify(df.collect(), jsonReplacer);
 */
export function jsonReplacer(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
  if (value instanceof Uint8Array) return btoa(decodeLatin1(value));
  return value instanceof Map ? Object.fromEntries(Array.from(value, ([key, each]) => [keyText(key), each])) : value;
}

function keyText(key: unknown): string {
  const json = typeof key === 'object' ? JSON.stringify(key, jsonReplacer) : undefined;
  return json?.startsWith('"') ? JSON.parse(json) : (json ?? String(key));
}
