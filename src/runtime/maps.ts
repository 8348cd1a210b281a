import { fail, quoted } from './errors.js';
import { memoizeLast } from './memoize.js';
import { isPrimitive, type Key, keying } from './ordering.js';
import { normalizer } from './sets.js';
import { DEFAULT_SETTINGS, type Settings } from './settings.js';
import { type DataType, isFloating } from './types.js';
import type { List, MapValue, Value } from './values.js';
import { checkEntries } from './weight.js';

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
