import { commonType } from '../../ir/coercion.js';
import { defineFunction, defineOperation } from '../../ir/define.js';
import { type Form, flatVector, wasm } from '../../ir/forms.js';
import type { Site } from '../../ir/operation.js';
import { ANY, ARRAY_OR_NULL, MAP, repeated } from '../../ir/parameters.js';
import { exactMapBuilder, mapBuilder } from '../../runtime/collections.js';
import { fail, orNothing } from '../../runtime/errors.js';
import { arrayType, BOOLEAN, mapType, STRING, type StructType } from '../../runtime/types.js';
import type { List, MapValue, Present } from '../../runtime/values.js';
import type { VectorKernel } from '../../runtime/vectors/vector-kernel.js';
import { asStructs, concatenate, finder } from './arrays.scalar.js';
import { concatenatedArrays, rewrapped, structOf } from './arrays.vector.js';
import { hasSimpleKeys, mapOfArrays, mapOfEntries, withCheckedKeys } from './maps.vector.js';
import {
  arrayOf,
  checkedMapType,
  disagree,
  elementOf,
  entryOf,
  hasScalars,
  isShort,
  keyTypeOf,
  MAP_OR_NULL,
  orderable,
  pairs,
  TYPED,
  valueTypeOf,
  widerType,
} from './rules.js';

const building = (kernel: VectorKernel, site: Site): Form | false =>
  hasSimpleKeys(site) && isShort(site) && flatVector(withCheckedKeys(kernel));

export const makeMap = defineOperation('map', {
  prepare: (site) => mapBuilder(keyTypeOf(site.type), site),
  fast: (site) => {
    const keys = site.constants[0] as List | undefined;
    if (!keys) return building(mapOfArrays, site);
    // Constant keys are checked once, here.
    const built = isShort(site) && orNothing(() => mapBuilder(keyTypeOf(site.type), site)(keys, keys));
    return built && keys.every((key, i) => Object.is(key, built.keys[i])) && flatVector(mapOfArrays);
  },
});

export const map = defineFunction({
  name: 'map',
  summary: 'A map from keys and values in turn. No key may be NULL or given twice.',
  examples: [["map('x', 1, 'y', 2)", '{x -> 1, y -> 2}']],
  parameters: { keysAndValues: repeated(ANY, 0) },
  rewrite: (args, { call, invoke }) => {
    const [keys, values] = pairs(args, 'map').map((half) => call('array', ...half));
    return invoke(makeMap, [keys, values], checkedMapType(elementOf(keys.type), elementOf(values.type)));
  },
});

export const mapFromArrays = defineFunction({
  name: 'map_from_arrays',
  summary: 'A map from an array of keys and an array of as many values.',
  examples: [["map_from_arrays(array('x', 'y'), array(1, 2))", '{x -> 1, y -> 2}']],
  parameters: { keys: ARRAY_OR_NULL, values: ARRAY_OR_NULL },
  returns: ({ types }) => checkedMapType(elementOf(types[0]), elementOf(types[1])),
  prepare: (site) => {
    const build = exactMapBuilder(keyTypeOf(site.type), site);
    return (keys: List, values: List) =>
      keys.length === values.length
        ? build(keys, values)
        : fail('MAP_KEY_VALUE_DIFF_SIZES', `The map has ${keys.length} keys but ${values.length} values.`);
  },
  fast: (site) => building(mapOfArrays, site),
});

export const mapFromEntries = defineFunction({
  name: 'map_from_entries',
  summary: 'A map from an array of structs, each a key and a value; NULL if any struct is.',
  examples: [["map_from_entries(array(('x', 1), ('y', 2)))", '{x -> 1, y -> 2}']],
  parameters: { entries: arrayOf('pairs', (type) => type.kind === 'struct' && type.fields.length === 2) },
  returns: ({ types }) => {
    const [key, value] = (elementOf(types[0]) as StructType).fields;
    return checkedMapType(key.type, value.type);
  },
  nullable: true,
  prepare: (site) => {
    const build = mapBuilder(keyTypeOf(site.type), site);
    const column = (entries: List, index: number): List => entries.map((entry) => (entry as List)[index]);
    return (entries: List) => (entries.includes(null) ? null : build(column(entries, 0), column(entries, 1)));
  },
  fast: (site) => building(mapOfEntries, site),
});

export const mapConcat = defineFunction({
  name: 'map_concat',
  summary: 'The entries of all the maps, which must not share a key.',
  examples: [["map_concat(map('x', 1), map('y', 2))", '{x -> 1, y -> 2}']],
  parameters: { maps: repeated(MAP, 0) },
  coerce: ({ types, ansi }) => {
    const common = commonType(types, { ansi });
    return types.map(() => common ?? disagree(types));
  },
  returns: ({ types }) => types[0] ?? mapType(STRING, STRING),
  prepare: (site) => {
    const build = mapBuilder(keyTypeOf(site.type), site);
    const all = (maps: MapValue[], part: keyof MapValue): List =>
      concatenate(
        maps.map((map) => map[part]),
        site,
      );
    return (...maps: MapValue[]) => build(all(maps, 'keys'), all(maps, 'values'));
  },
  fast: (site) => site.types.length > 0 && building(concatenatedArrays, site),
});

export const mapKeys = defineFunction({
  name: 'map_keys',
  summary: "An array of the map's keys.",
  examples: [["map_keys(map('x', 1, 'y', 2))", '[x, y]']],
  parameters: { map: MAP_OR_NULL },
  returns: ({ types }) => arrayType(keyTypeOf(types[0])),
  run: (map: MapValue) => map.keys,
  fast: flatVector(rewrapped(([keys]) => keys)),
});

export const mapValues = defineFunction({
  name: 'map_values',
  summary: "An array of the map's values.",
  examples: [["map_values(map('x', 1, 'y', 2))", '[1, 2]']],
  parameters: { map: MAP_OR_NULL },
  returns: ({ types }) => arrayType(valueTypeOf(types[0])),
  run: (map: MapValue) => map.values,
  fast: flatVector(rewrapped(([, values]) => values)),
});

export const mapEntries = defineFunction({
  name: 'map_entries',
  summary: "An array of the map's entries, as structs with the fields `key` and `value`.",
  examples: [["map_entries(map('x', 1, 'y', 2))", '[{x, 1}, {y, 2}]']],
  parameters: { map: MAP_OR_NULL },
  returns: ({ types }) => arrayType(entryOf(types[0])),
  run: (map: MapValue) => asStructs([map.keys, map.values]),
  fast: flatVector(rewrapped(structOf)),
});

export const mapContainsKey = defineFunction({
  name: 'map_contains_key',
  summary: 'Whether the map has the key.',
  examples: [["map_contains_key(map('x', NULL), 'x')", 'true']],
  parameters: { map: MAP, key: TYPED },
  coerce: ({ types: [map, key] }) => {
    const common = orderable(widerType(keyTypeOf(map), key));
    return [mapType(common, valueTypeOf(map)), common];
  },
  returns: BOOLEAN,
  prepare: ({ types }) => {
    const find = finder(types[1]);
    return (map: MapValue, key: Present) => find(map.keys, key) >= 0;
  },
  fast: (site) => hasScalars(site) && wasm('search', 0),
});
