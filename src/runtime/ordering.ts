/**
 * How Spark orders values and tells them apart. NaN equals itself and is above every number, -0 equals 0, and inside
 * an array or a struct NULL equals NULL and comes first.
 */
import { compareBytes, compareText } from './text/compare.js';
import { type DataType, isBytes, isFloating, isNested } from './types.js';
import type { CalendarInterval, List, MapValue, Present, Value } from './values.js';

export type Comparator<T = Present> = (a: T, b: T) => number;
export type Equality<T = Present> = (a: T, b: T) => boolean;
/** What a JavaScript `Set` or `Map` compares by value. They too take NaN for itself, and -0 for 0. */
export type Key = boolean | number | bigint | string | null;

export function isOrderable(type: DataType): boolean {
  if (type.kind === 'array') return isOrderable(type.element);
  if (type.kind === 'struct') return type.fields.every((field) => isOrderable(field.type));
  return type.kind !== 'map' && type.kind !== 'interval' && type.kind !== 'variant';
}

/** For a type that `isOrderable`. Only the sign of the result counts. */
export function comparator(type: DataType): Comparator {
  switch (type.kind) {
    case 'float':
    case 'double':
      return compareFloating as Comparator;
    case 'string':
      return compareText as Comparator;
    case 'binary':
      return compareBytes as Comparator;
    case 'array': {
      const compare = nullsFirst(comparator(type.element));
      return lexicographic(() => compare) as Comparator;
    }
    case 'struct': {
      const comparators = type.fields.map((field) => nullsFirst(comparator(field.type)));
      return lexicographic((position) => comparators[position]) as Comparator;
    }
    default:
      return compareExact;
  }
}

export const nullsFirst =
  (compare: Comparator): Comparator<Value> =>
  (a, b) =>
    a === null ? (b === null ? 0 : -1) : b === null ? 1 : compare(a, b);

export interface Direction {
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export function directed(type: DataType, { descending, nullsFirst }: Direction): Comparator<Value> {
  const compare = comparator(type);
  const nullSide = nullsFirst ? -1 : 1;
  return (a, b) =>
    a === null ? (b === null ? 0 : nullSide) : b === null ? -nullSide : descending ? compare(b, a) : compare(a, b);
}

const compareExact = (a: Value, b: Value): number => (a === b ? 0 : (a as number) < (b as number) ? -1 : 1);

const compareFloating = (a: number, b: number): number =>
  a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));

const lexicographic =
  (comparatorAt: (position: number) => Comparator<Value>): Comparator<List> =>
  (a, b) => {
    const shared = Math.min(a.length, b.length);
    for (let i = 0; i < shared; i++) {
      const order = comparatorAt(i)(a[i], b[i]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  };

/** Whether values of this type are JavaScript primitives, and so their own keys. */
export const isPrimitive = (type: DataType): boolean => !isNested(type) && !isBytes(type) && type.kind !== 'interval';

export function equality(type: DataType): Equality {
  if (isFloating(type)) return (a, b) => a === b || (Number.isNaN(a) && Number.isNaN(b));
  if (isPrimitive(type)) return (a, b) => a === b;
  if (isOrderable(type)) {
    const compare = comparator(type);
    return (a, b) => compare(a, b) === 0;
  }
  const keyOf = keying(type);
  return (a, b) => keyOf(a) === keyOf(b);
}

/** Gives equal values the same key, and different values different keys. */
export const keying = (type: DataType): ((value: Value) => Key) =>
  isPrimitive(type) ? (value) => value as Key : spell;

/** The canonical form of a value, for use as a grouping key: -0 becomes 0. */
export function normalized(value: Value): Value {
  if (Array.isArray(value)) return (value as List).map(normalized);
  return value === 0 ? 0 : value;
}

/** Text that no other value of the same type has. */
function spell(value: Value): string {
  if (typeof value === 'string') return `${value.length}:${value}`;
  if (value === null || typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return `[${(value as List).map(spell).join()}]`;
  if (value instanceof Uint8Array) return `[${value.join()}]`;
  const parts = value as MapValue | CalendarInterval;
  return spell('keys' in parts ? [parts.keys, parts.values] : [parts.months, parts.days, parts.micros]);
}
