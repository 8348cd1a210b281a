import { fail, quoted } from '../errors.js';
import { type Key, keying } from '../ordering.js';
import type { DataType } from '../types.js';
import type { MapValue, Value } from '../values.js';

export type MapBuilder = (keys: readonly Value[], values: readonly Value[]) => MapValue;

/** Makes maps with keys of this type, and refuses a key that is NULL or given twice. */
export function mapBuilder(keyType: DataType): MapBuilder {
  const keyOf = keying(keyType);
  return (keys, values) => {
    const seen = new Set<Key>();
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (key === null) fail('NULL_MAP_KEY', `A map's key cannot be NULL, but that of entry ${i + 1} is.`);
      if (seen.add(keyOf(key)).size <= i) {
        const shown = typeof key === 'string' ? ` (${quoted(key)})` : '';
        fail('DUPLICATED_MAP_KEY', `Entry ${i + 1} of the map repeats an earlier key${shown}.`);
      }
    }
    return { keys, values };
  };
}
