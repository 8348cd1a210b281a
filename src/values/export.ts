import type { Settings } from '../runtime/settings.js';
import { wellFormed } from '../runtime/text/utf8.js';
import type { DataType } from '../runtime/types.js';
import type { CalendarInterval, MapValue, Present, Value } from '../runtime/values.js';
import { Decimal, Interval, LocalDate, LocalTimestamp, Timestamp, Variant } from './classes.js';
import { rowMaker } from './row.js';

/** Turns values of a type into the JavaScript values that users see. Whatever can be changed is a fresh copy. */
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
