/** The higher-order functions: those that take a lambda and an array or a map. */

import { commonType } from '../../ir/coercion.js';
import { defineFunction, defineOperation, type OverloadSpec } from '../../ir/define.js';
import { vector } from '../../ir/forms.js';
import { ANY, ARRAY, callback, type LambdaShape, MAP, optional } from '../../ir/parameters.js';
import { collector, exactMapBuilder, indexMap } from '../../runtime/collections.js';
import { arrayType, BOOLEAN, INT, mapType, typeName, VOID } from '../../runtime/types.js';
import type { List, MapValue, Value } from '../../runtime/values.js';
import { concatenate, setOperations } from './arrays.scalar.js';
import { combined, combinedMaps, filtered, folded, quantified, transformedEntries } from './lambdas.vector.js';
import { hasSimpleKeys, withCheckedKeys } from './maps.vector.js';
import {
  type Callback,
  checkedMapType,
  correspond,
  disagree,
  elementOf,
  invokeUnlessNull,
  isShort,
  keyTypeOf,
  likeFirst,
  mismatch,
  orderable,
  predicate,
  valueTypeOf,
} from './rules.js';

const ELEMENT_AND_INDEX: LambdaShape = { parameters: ([array]) => [elementOf(array), INT], fewest: 1 };

export const transform = defineFunction({
  name: 'transform',
  summary: 'What a lambda makes of each element. A second parameter is the index, counted from 0.',
  examples: [['transform(array(5, 6, 7), (x, i) -> x * i)', '[0, 6, 14]']],
  parameters: { array: ARRAY, mapper: callback(ELEMENT_AND_INDEX) },
  returns: ({ types }) => arrayType(types[1]),
  prepare: (site) => {
    const collect = collector(elementOf(site.type), site);
    return (array: List, mapper: Callback) => collect(array.length, (i) => mapper(array[i], i));
  },
  fast: (site) => isShort(site) && vector(transformedEntries(0)),
});

export const filter = defineFunction({
  name: 'filter',
  summary: 'The elements for which a lambda is true. A second parameter is the index, counted from 0.',
  examples: [['filter(array(5, 6, NULL, 7), x -> x <> 6)', '[5, 7]']],
  parameters: { array: ARRAY, test: predicate(ELEMENT_AND_INDEX) },
  returns: likeFirst,
  run: (array: List, test: Callback) => array.filter((value, i) => test(value, i)),
  fast: (site) => isShort(site) && vector(filtered),
});

/** Stops at the first element that settles the answer. */
const quantifier = (decisive: boolean): OverloadSpec => ({
  parameters: { array: ARRAY, test: predicate({ parameters: ([array]) => [elementOf(array)] }) },
  returns: BOOLEAN,
  nullable: true,
  run: (array: List, test: Callback) => {
    let isUnknown = false;
    for (const value of array) {
      const verdict = test(value);
      if (verdict === decisive) return decisive;
      isUnknown ||= verdict === null;
    }
    return isUnknown ? null : !decisive;
  },
  fast: (site) => isShort(site) && vector(quantified(decisive)),
});

export const exists = defineFunction({
  name: 'exists',
  summary: 'Whether a lambda is true for some element; NULL where it is for none, but is NULL for one.',
  examples: [['exists(array(5, 6), x -> x > 5)', 'true']],
  ...quantifier(true),
});

export const forall = defineFunction({
  name: 'forall',
  summary: 'Whether a lambda is true for every element; NULL where it is false for none, but is NULL for one.',
  examples: [['forall(array(5, 6), x -> x > 5)', 'false']],
  ...quantifier(false),
});

export const zipWith = defineFunction({
  name: 'zip_with',
  summary: 'What a lambda makes of the elements of two arrays, pair by pair. NULLs extend the shorter array.',
  examples: [['zip_with(array(5, 6), array(10), (x, y) -> x + y)', '[15, null]']],
  parameters: {
    left: ARRAY,
    right: ARRAY,
    combine: callback({ parameters: ([left, right]) => [elementOf(left), elementOf(right)] }),
  },
  returns: ({ types }) => arrayType(types[2]),
  prepare: (site) => {
    const collect = collector(elementOf(site.type), site);
    return (left: List, right: List, combine: Callback) =>
      collect(Math.max(left.length, right.length), (i) => combine(left[i] ?? null, right[i] ?? null));
  },
  fast: (site) => isShort(site) && vector(combined),
});

export const foldArray = defineOperation('aggregate', {
  nulls: 'accepted',
  nullable: true,
  run: (array: List, initial: Value, merge: Callback, finish?: Callback) => {
    let state = initial;
    for (const value of array) state = merge(state, value);
    return finish ? finish(state) : state;
  },
  fast: (site) => site.types.length === 3 && site.types[2].kind !== 'void' && isShort(site) && vector(folded),
});

const IDENTITY = 'lambdafunction(namedlambdavariable(), namedlambdavariable())';

export const aggregate = defineFunction({
  name: 'aggregate',
  aliases: ['reduce'],
  summary: 'Merges the elements, from the left, into a state, which a last lambda may turn into the result.',
  examples: [
    ['aggregate(array(2, 3, 4), 1, (product, x) -> product * x)', '24'],
    ['aggregate(array(2, 3, 4), 0, (total, x) -> total + x, total -> total / 3)', '3.0'],
  ],
  label: ([array, initial, merge, finish = IDENTITY], name) => `${name}(${array}, ${initial}, ${merge}, ${finish})`,
  parameters: {
    array: ARRAY,
    initial: ANY,
    merge: callback({ parameters: ([array, state]) => [state, elementOf(array)] }),
    finish: optional(callback({ parameters: ([, state]) => [state] })),
  },
  rewrite: ([array, ...rest], build) => {
    const [initial, merge, finish = initial] = rest;
    if (merge.type.kind !== 'void' && !correspond(merge.type, initial.type)) {
      const [gives, starts] = [typeName(merge.type), typeName(initial.type)];
      mismatch(
        'UNEXPECTED_INPUT_TYPE',
        `The lambda gives ${gives}, but the state starts as ${starts}. Cast one of them.`,
      );
    }
    return invokeUnlessNull(foldArray, { required: [array], rest }, finish.type, build);
  },
});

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
