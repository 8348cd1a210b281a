/** The rules for every array and map that is built or read: how large it may be, and what keys a map may have. */

import { fail, quoted } from './errors.js';
import { memoizeLast } from './memoize.js';
import { isPrimitive, type Key, keying } from './ordering.js';
import { checkSize, DEFAULT_SETTINGS, type Settings } from './settings.js';
import { type DataType, isBytes, isFloating, isNested } from './types.js';
import type { List, MapValue, Value } from './values.js';

const BYTES_PER_ELEMENT = 8;
/** What a set entry, or the header of an object, costs in memory. The unit is one array element. */
export const OVERHEAD = 3;

/** Call this before making a set entry, or a struct with this many fields, for each of `count` values. */
export const checkEntries = (count: number, fields: number, settings: Settings): void =>
  checkSize(count * (fields + OVERHEAD), settings);

/** About how much memory a value takes, at every level of nesting, in units of one array element. */
export function weightOf(value: Value): number {
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? weightOfBytes(value) : 1;
  if (Array.isArray(value)) return weightOfList(value);
  if (value instanceof Uint8Array) return weightOfBytes(value);
  const { keys, values } = value as Partial<MapValue>;
  return keys && values ? weightOfList(keys) + weightOfList(values) : 1;
}

const weightOfBytes = (value: string | Uint8Array): number => Math.floor(value.length / BYTES_PER_ELEMENT) || 1;

function weightOfList(list: List): number {
  let weight = OVERHEAD;
  for (let i = 0; i < list.length; i++) weight += weightOf(list[i]);
  return weight;
}

export type Collector = (length: number, make: (position: number) => Value) => List;

/** Makes arrays of this type of element, and stops as soon as one grows past the limit. */
export function collector(element: DataType, settings: Settings): Collector {
  const varies = isNested(element) || element.kind === 'string' || isBytes(element);
  return (length, make) => {
    const array: Value[] = [];
    for (let position = 0, weight = 0; position < length; position++) {
      const value = make(position);
      if (varies) {
        weight += weightOf(value);
        checkSize(weight, settings);
      }
      array.push(value);
    }
    return array;
  };
}

/** Turns -0 into 0 at any depth. Returns `undefined` for a type that holds no floating-point numbers. */
export function normalizer(type: DataType): ((value: Value) => Value) | undefined {
  if (isFloating(type)) return (value) => (value === 0 ? 0 : value);
  if (type.kind === 'array') {
    const normalize = normalizer(type.element);
    return normalize && ((array) => (array as List | null)?.map(normalize) ?? null);
  }
  const normalizers = type.kind === 'struct' ? type.fields.map((field) => normalizer(field.type)) : [];
  if (!normalizers.some(Boolean)) return undefined;
  return (struct) => (struct as List | null)?.map((field, i) => normalizers[i]?.(field) ?? field) ?? null;
}

/** Up to this many keys, comparing every pair is quicker than hashing. */
const FEW = 8;

function areDistinct(keys: List): boolean {
  for (let i = 0; i < keys.length; i++) {
    if (keys[i] === null) return false;
    for (let j = 0; j < i; j++) if (keys[i] === keys[j]) return false;
  }
  return true;
}

export type MapBuilder = (keys: List, values: List) => MapValue;

/**
 * Makes maps with their keys as they are given. None may be NULL, and one that is given twice is an error or, under
 * `LAST_WIN`, keeps its first place and takes its last value. Constant keys are looked at only once.
 */
export function exactMapBuilder(keyType: DataType, settings: Settings): MapBuilder {
  const keyOf = keying(keyType);
  const lastPositions = memoizeLast((keys: List): number[] | undefined => {
    checkEntries(keys.length, 1, settings);
    if (keys.length <= FEW && isPrimitive(keyType) && !isFloating(keyType) && areDistinct(keys)) return undefined;
    const last = new Map<Key, number>();
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (key === null) fail('NULL_MAP_KEY', `A map's key cannot be NULL, but that of entry ${i + 1} is.`);
      if (last.set(keyOf(key), i).size <= i && settings.mapKeyDedupPolicy !== 'LAST_WIN') {
        const shown = typeof key === 'string' ? ` (${quoted(key)})` : '';
        fail('DUPLICATED_MAP_KEY', `Entry ${i + 1} of the map repeats an earlier key${shown}.`);
      }
    }
    return last.size < keys.length ? [...last.values()] : undefined;
  });
  return (keys, values) => {
    const kept = lastPositions(keys);
    return kept ? { keys: kept.map((i) => keys[i]), values: kept.map((i) => values[i]) } : { keys, values };
  };
}

/** The same, but a key of -0 becomes 0. */
export function mapBuilder(keyType: DataType, settings = DEFAULT_SETTINGS): MapBuilder {
  const build = exactMapBuilder(keyType, settings);
  const normalize = isFloating(keyType) ? normalizer(keyType) : undefined;
  return normalize ? (keys, values) => build(keys.map(normalize), values) : build;
}

/** Finds keys in constant time. Of keys that repeat, as those read from JSON may, the first counts. */
export function indexMap({ keys, values }: MapValue, keyType: DataType): (key: Value) => Value {
  const keyOf = keying(keyType);
  const index = new Map<Key, Value>();
  for (let i = keys.length - 1; i >= 0; i--) index.set(keyOf(keys[i]), values[i]);
  return (key) => index.get(keyOf(key)) ?? null;
}
