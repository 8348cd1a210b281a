/** Arrays of arrays can be short at every level and still fill the memory, so what builds them counts all levels. */
import { checkSize, type Settings } from './settings.js';
import { type DataType, isBytes, isNested } from './types.js';
import type { List, MapValue, Value } from './values.js';

const BYTES_PER_ELEMENT = 8;
/** The room, in elements, that the engine takes for an entry of a set, or for an object besides its contents. */
export const OVERHEAD = 3;

/** Call this before making a set entry, or a struct with this many fields, for each of `count` values. */
export const checkEntries = (count: number, fields: number, settings: Settings): void =>
  checkSize(count * (fields + OVERHEAD), settings);

/** The room that a value takes, in elements of an array. */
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
