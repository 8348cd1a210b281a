import { fail, quoted } from '../errors.js';
import { memoizeLast } from '../memoize.js';
import { type Key, keying } from '../ordering.js';
import { DEFAULT_SETTINGS, type Settings } from '../settings.js';
import { type DataType, isFloating } from '../types.js';
import type { List, MapValue, Value } from '../values.js';
import { normalizer } from './sets.js';
import { checkEntries } from './weight.js';

export type MapBuilder = (keys: List, values: List) => MapValue;

/** Passes a map's keys on, unless one is NULL or given twice. Constant keys are checked only once. */
export function keyChecker(keyType: DataType, settings: Settings): (keys: List) => List {
  const keyOf = keying(keyType);
  return memoizeLast((keys) => {
    checkEntries(keys.length, 1, settings);
    const seen = new Set<Key>();
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (key === null) fail('NULL_MAP_KEY', `A map's key cannot be NULL, but that of entry ${i + 1} is.`);
      if (seen.add(keyOf(key)).size <= i) {
        const shown = typeof key === 'string' ? ` (${quoted(key)})` : '';
        fail('DUPLICATED_MAP_KEY', `Entry ${i + 1} of the map repeats an earlier key${shown}.`);
      }
    }
    return keys;
  });
}

/** Makes maps with checked keys, of which -0 becomes 0. */
export function mapBuilder(keyType: DataType, settings = DEFAULT_SETTINGS): MapBuilder {
  const checked = keyChecker(keyType, settings);
  const normalize = isFloating(keyType) ? normalizer(keyType) : undefined;
  return (keys, values) => ({ keys: checked(normalize ? keys.map(normalize) : keys), values });
}

/** Finds keys in constant time. Of keys that repeat, as those read from JSON may, the first counts. */
export function indexMap({ keys, values }: MapValue, keyType: DataType): (key: Value) => Value {
  const keyOf = keying(keyType);
  const index = new Map<Key, Value>();
  for (let i = keys.length - 1; i >= 0; i--) index.set(keyOf(keys[i]), values[i]);
  return (key) => index.get(keyOf(key)) ?? null;
}
