/** Arrays as sets. Results keep the order of first appearance, and hold 0 in place of -0. */
import { type Key, keying } from './ordering.js';
import type { Settings } from './settings.js';
import { type DataType, isFloating } from './types.js';
import type { List, Value } from './values.js';
import { checkEntries } from './weight.js';

/** Turns -0 into 0 at any depth. There is none for a type that holds no floating-point numbers. */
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
