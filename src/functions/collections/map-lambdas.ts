import { commonType } from '../../ir/coercion.js';
import { defineFunction } from '../../ir/define.js';
import { vector } from '../../ir/forms.js';
import { callback, type LambdaShape, MAP } from '../../ir/parameters.js';
import { exactMapBuilder, indexMap } from '../../runtime/maps.js';
import { setOperations } from '../../runtime/sets.js';
import { mapType, VOID } from '../../runtime/types.js';
import type { MapValue } from '../../runtime/values.js';
import { collector } from '../../runtime/weight.js';
import { concatenate } from './arrays.scalar.js';
import { combinedMaps, filtered, transformedEntries } from './lambdas.vector.js';
import { hasSimpleKeys, withCheckedKeys } from './maps.vector.js';
import {
  type Callback,
  checkedMapType,
  disagree,
  isShort,
  keyTypeOf,
  likeFirst,
  orderable,
  predicate,
  valueTypeOf,
} from './rules.js';

const KEY_AND_VALUE: LambdaShape = { parameters: ([map]) => [keyTypeOf(map), valueTypeOf(map)] };

export const mapFilter = defineFunction({
  name: 'map_filter',
  summary: 'The entries for whose key and value a lambda is true.',
  examples: [["map_filter(map('x', 1, 'y', 2), (k, v) -> v > 1)", '{y -> 2}']],
  parameters: { map: MAP, test: predicate(KEY_AND_VALUE) },
  returns: likeFirst,
  run: ({ keys, values }: MapValue, test: Callback) => {
    const isKept = keys.map((key, i) => test(key, values[i]));
    return { keys: keys.filter((_, i) => isKept[i]), values: values.filter((_, i) => isKept[i]) };
  },
  fast: (site) => isShort(site) && vector(filtered),
});

export const transformKeys = defineFunction({
  name: 'transform_keys',
  summary: 'The map with the keys that a lambda makes of each key and value.',
  examples: [["transform_keys(map('x', 1, 'y', 2), (k, v) -> k || v)", '{x1 -> 1, y2 -> 2}']],
  parameters: { map: MAP, mapper: callback(KEY_AND_VALUE) },
  returns: ({ types }) => checkedMapType(types[1], valueTypeOf(types[0])),
  prepare: (site) => {
    const collect = collector(keyTypeOf(site.type), site);
    const build = exactMapBuilder(keyTypeOf(site.type), site);
    return ({ keys, values }: MapValue, mapper: Callback) =>
      build(
        collect(keys.length, (i) => mapper(keys[i], values[i])),
        values,
      );
  },
  fast: (site) => isShort(site) && hasSimpleKeys(site) && vector(withCheckedKeys(transformedEntries(0))),
});

export const transformValues = defineFunction({
  name: 'transform_values',
  summary: 'The map with the values that a lambda makes of each key and value.',
  examples: [["transform_values(map('x', 1, 'y', 2), (k, v) -> repeat(k, v))", '{x -> x, y -> yy}']],
  parameters: { map: MAP, mapper: callback(KEY_AND_VALUE) },
  returns: ({ types }) => mapType(keyTypeOf(types[0]), types[1]),
  prepare: (site) => {
    const collect = collector(valueTypeOf(site.type), site);
    return ({ keys, values }: MapValue, mapper: Callback) => ({
      keys,
      values: collect(keys.length, (i) => mapper(keys[i], values[i])),
    });
  },
  fast: (site) => isShort(site) && vector(transformedEntries(1)),
});

export const mapZipWith = defineFunction({
  name: 'map_zip_with',
  summary: 'For every key of either map, what a lambda makes of it and its two values, NULL where a map lacks it.',
  examples: [["map_zip_with(map('x', 1), map('x', 2, 'y', 3), (k, a, b) -> a + b)", '{x -> 3, y -> null}']],
  parameters: {
    left: MAP,
    right: MAP,
    combine: callback({ parameters: ([left, right]) => [keyTypeOf(left), valueTypeOf(left), valueTypeOf(right)] }),
  },
  coerce: ({ types, ansi }) => {
    const maps = types.slice(0, 2);
    // As whole maps, since a cast that may give NULL will not do for a key.
    const common =
      commonType(
        maps.map((map) => mapType(keyTypeOf(map), VOID)),
        { ansi },
      ) ?? disagree(maps.map(keyTypeOf));
    return maps.map((map) => mapType(orderable(keyTypeOf(common)), valueTypeOf(map)));
  },
  returns: ({ types }) => mapType(keyTypeOf(types[0]), types[2]),
  prepare: (site) => {
    const keyType = keyTypeOf(site.type);
    const { distinct } = setOperations(keyType, site);
    const collect = collector(valueTypeOf(site.type), site);
    return (left: MapValue, right: MapValue, combine: Callback) => {
      const keys = distinct(concatenate([left.keys, right.keys], site));
      const [inLeft, inRight] = [indexMap(left, keyType), indexMap(right, keyType)];
      return { keys, values: collect(keys.length, (i) => combine(keys[i], inLeft(keys[i]), inRight(keys[i]))) };
    };
  },
  fast: (site) => isShort(site) && hasSimpleKeys(site) && vector(combinedMaps),
});
