/** The scalar bodies that several array functions share. */

import { checkEntries, normalizer } from '../../runtime/collections.js';
import { fail } from '../../runtime/errors.js';
import { type Comparator, equality, isPrimitive, type Key, keying } from '../../runtime/ordering.js';
import { checkSize, type Settings } from '../../runtime/settings.js';
import { type DataType, isFloating } from '../../runtime/types.js';
import type { List, Present, Value } from '../../runtime/values.js';

/** The longest array that Spark makes. */
const MAX_LENGTH = 2 ** 31 - 16;

/** Like `checkSize`, but with Spark's own condition for a length that it refuses too. */
export function checkLength(length: number, settings: Settings): void {
  if (length > MAX_LENGTH) fail('COLLECTION_SIZE_LIMIT_EXCEEDED', `An array cannot have ${length} elements.`);
  checkSize(length, settings);
}

export const failOnZero = (): never =>
  fail('INVALID_INDEX_OF_ZERO', 'There is no position 0: the first element is at 1, and the last at -1.');

/** Finds the first index of a value, or -1. */
export function finder(type: DataType): (array: List, wanted: Present) => number {
  if (isPrimitive(type) && !isFloating(type)) return (array, wanted) => array.indexOf(wanted);
  const equals = equality(type);
  return (array, wanted) => array.findIndex((value) => value !== null && equals(value, wanted));
}

/** Up to this length, the engine's sort costs more to enter, and to call back from, than insertion does in all. */
const SHORT = 24;

/** A stable sort. */
export function sorted(array: List, compare: Comparator<Value>): List {
  if (array.length > SHORT) return array.toSorted(compare);
  const items = array.slice();
  for (let end = 1; end < items.length; end++) {
    const item = items[end];
    let at = end;
    for (; at > 0 && compare(items[at - 1], item) > 0; at--) items[at] = items[at - 1];
    items[at] = item;
  }
  return items;
}

export function sliceArray(array: List, start: number, length: number): List {
  if (start === 0)
    fail('INVALID_PARAMETER_VALUE.START', 'A slice starts at 1 or later, or at -1 or earlier: not at 0.');
  if (length < 0) fail('INVALID_PARAMETER_VALUE.LENGTH', `A slice cannot have a length of ${length}.`);
  const from = start > 0 ? start - 1 : array.length + start;
  return from < 0 ? [] : array.slice(from, from + length);
}

/** The value ends up at `position`, counted from either end. NULLs fill any gap. */
export function insertAt(array: List, position: number, value: Value, settings: Settings): List {
  if (position === 0) failOnZero();
  const length = Math.max(array.length + 1, Math.abs(position));
  checkLength(length, settings);
  if (length === array.length + 1) return array.toSpliced(position > 0 ? position - 1 : length + position, 0, value);
  const gap = new Array<Value>(length - array.length - 1).fill(null);
  return position > 0
    ? array.concat(gap).toSpliced(position - 1, 0, value)
    : gap.concat(array).toSpliced(length + position, 0, value);
}

/** One after another. `flat` would do, but for its speed. */
export function concatenate(arrays: readonly List[], settings: Settings): List {
  checkLength(
    arrays.reduce((sum, array) => sum + array.length, 0),
    settings,
  );
  const all: Value[] = [];
  for (const array of arrays) for (const value of array) all.push(value);
  return all;
}

/** A struct for each position of the columns, with NULL where one is shorter than another. */
export function zip(columns: readonly List[], settings: Settings): List {
  const length = columns.reduce((longest, column) => Math.max(longest, column.length), 0);
  checkEntries(length, columns.length, settings);
  return asStructs(columns, length);
}

/** The elements of one array or map, as structs. No limit applies, since its vector form shares them and makes nothing. */
export function asStructs(columns: readonly List[], length = columns[0].length): List {
  const structs: List[] = [];
  for (let i = 0; i < length; i++) structs.push(columns.map((column) => column[i] ?? null));
  return structs;
}

/** How many values a sequence has, from the distance that it must go and its step. */
export function sequenceLength(distance: bigint | number, step: bigint | number, settings: Settings): number {
  if (Number(distance) === 0) return 1;
  if (Math.sign(Number(distance)) !== Math.sign(Number(step))) {
    fail('ILLEGAL_SEQUENCE_BOUNDARIES', "The sequence's step does not lead from its start towards its stop.");
  }
  const steps = typeof distance === 'bigint' ? Number(distance / BigInt(step)) : Math.floor(distance / Number(step));
  checkLength(steps + 1, settings);
  return steps + 1;
}

/** Arrays as sets. Results keep the order of first appearance, and hold 0 in place of -0. */
export interface SetOperations {
  distinct(array: List): List;
  intersect(left: List, right: List): List;
  except(left: List, right: List): List;
  /** NULL where they share nothing, but a NULL element might have been shared. */
  overlap(left: List, right: List): boolean | null;
}

export function setOperations(element: DataType, settings: Settings): SetOperations {
  const keyOf = keying(element);
  const normalize = normalizer(element);
  const keysOf = (array: List): Set<Key> => {
    checkEntries(array.length, 1, settings);
    return new Set(array.map(keyOf));
  };
  const select = (array: List, isKept: (key: Key) => boolean): List => {
    const kept = array.filter((value) => isKept(keyOf(value)));
    return normalize ? kept.map(normalize) : kept;
  };
  const unseen = (array: List, seen: Set<Key>): List =>
    select(array, (key) => {
      checkEntries(seen.size, 1, settings);
      return seen.size < seen.add(key).size;
    });

  return {
    distinct: (array) => unseen(array, new Set()),
    except: (left, right) => unseen(left, keysOf(right)),
    intersect(left, right) {
      const wanted = keysOf(right);
      return select(left, (key) => wanted.delete(key));
    },
    overlap(left, right) {
      if (left.length === 0 || right.length === 0) return false;
      const wanted = keysOf(right);
      if (left.some((value) => value !== null && wanted.has(keyOf(value)))) return true;
      return left.includes(null) || right.includes(null) ? null : false;
    },
  };
}
