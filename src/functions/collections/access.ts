/** Reading an array's element, a map's value or a struct's field. */

import { type Builder, defineFunction, defineOperation } from '../../ir/define.js';
import type { Call, Expr } from '../../ir/expression.js';
import { flatVector } from '../../ir/forms.js';
import { conditional, constantOf, failsAlways, literal } from '../../ir/nodes.js';
import type { Implementation, Site } from '../../ir/operation.js';
import { ANY, ARRAY, MAP, toParameter } from '../../ir/parameters.js';
import { shareUnlessRandom } from '../../ir/reuse.js';
import { copyOf } from '../../ir/tree.js';
import { type Bounds, union } from '../../runtime/bounds.js';
import { indexMap } from '../../runtime/collections.js';
import { fail } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { failIfAnsi } from '../../runtime/settings.js';
import { didYouMean } from '../../runtime/suggest.js';
import { arrayType, INT, isIntegral, mapType, type StructType, typeName } from '../../runtime/types.js';
import type { List, MapValue, Present, Value } from '../../runtime/values.js';
import { failOnZero, finder } from './arrays.scalar.js';
import { elementFoundBy, elementsAt, fieldOf, rewrapped } from './arrays.vector.js';
import { makeMap } from './maps.js';
import {
  correspond,
  elementOf,
  hasScalars,
  keyTypeOf,
  listOfArguments,
  mismatch,
  POSITION,
  tightestType,
  valueTypeOf,
} from './rules.js';

function boundsOfElements(array: List): Bounds | undefined {
  const numbers = array.filter((value) => typeof value === 'number' || typeof value === 'bigint').map(Number);
  if (numbers.length === 0 || numbers.includes(NaN)) return undefined;
  return numbers.map((value): Bounds => [value, value]).reduce(union);
}

/** Generated data often picks from a constant array. The result's bounds and nullability then follow from the array. */
const picking = (first: 0 | 1) =>
  ({
    nullable: ({ ansi, constants: [array] }) => !ansi || !Array.isArray(array) || array.includes(null),
    bounds: ({ constants: [array] }) => (Array.isArray(array) ? boundsOfElements(array) : undefined),
    fast: ({ ansi }) => flatVector(elementsAt(first, !ansi)),
  }) satisfies Implementation;

const outside = (site: Site, condition: string, index: number, { length }: List, remedy: string): null =>
  failIfAnsi(site, condition, `${index} is outside an array of length ${length}. ${remedy} gives NULL instead.`);

export const elementAtIndex = defineOperation('element', {
  ...picking(0),
  prepare: (site) => (array: List, index: number) => {
    if (index >= 0 && index < array.length) return array[index];
    return outside(site, 'INVALID_ARRAY_INDEX', index, array, 'get');
  },
});

export const valueAtKey = defineOperation('value', {
  nullable: true,
  prepare: ({ types: [type], constants: [constant] }) => {
    if (constant) {
      const valueAt = indexMap(constant as MapValue, keyTypeOf(type));
      return (_: MapValue, key: Present) => valueAt(key);
    }
    const find = finder(keyTypeOf(type));
    return ({ keys, values }: MapValue, key: Present) => {
      const index = find(keys, key);
      return index < 0 ? null : values[index];
    };
  },
  fast: (site) => hasScalars(site) && flatVector(elementFoundBy('search', 2)),
});

export const fieldAtIndex = defineOperation('field', {
  nullable: true,
  run: (struct: List, index: number) => struct[index],
  fast: ({ constants: [, index] }) =>
    flatVector((work) => fieldOf(work.args[0].vector, index as number, work.rows, work)),
});

export const fieldOfEach = defineOperation('fields', {
  run: (structs: readonly (List | null)[], index: number): Value[] => structs.map((struct) => struct?.[index] ?? null),
  fast: ({ constants: [, index] }) =>
    flatVector(rewrapped(([structs], work, offsets) => fieldOf(structs, index as number, offsets[work.rows], work))),
});

const isBuilt = (whole: Expr): whole is Call => whole.kind === 'call' && whole.operation.run === listOfArguments.run;

/** As in Spark, `array(a, b)[0]` becomes `a`, and `b` is never evaluated. The same goes for a struct's field. */
const builtFrom = (whole: Expr, index: Value | undefined): Expr | undefined =>
  isBuilt(whole) && typeof index === 'number' ? whole.args[index] : undefined;

const elementsOf = (array: Expr): readonly Expr[] =>
  isBuilt(array) ? array.args : (constantOf(array) as List).map((value) => literal(value, elementOf(array.type)));

/** Spark turns `map(k1, v1, …)[k]` into a CASE: only the chosen value is evaluated, and `k` once for each WHEN. */
function lookUp(map: Expr, key: Expr, build: Builder): Expr {
  const type = valueTypeOf(map.type);
  const halves = map.kind === 'call' && map.operation === makeMap ? map.args : undefined;
  if (!halves || failsAlways(map)) return build.invoke(valueAtKey, [map, key], type);
  const [keys, values] = halves.map(elementsOf);
  return shareUnlessRandom(key, keys.length, (wanted) => {
    const branches = keys.map((each, i) => ({ test: build.call('=', copyOf(wanted), each), result: values[i] }));
    return conditional(branches, literal(null, type));
  });
}

function findField({ fields }: StructType, selector: Expr): number {
  const name = constantOf(selector);
  if (typeof name !== 'string') fail('INVALID_EXTRACT_FIELD_TYPE', "A struct's field is chosen by a constant string.");
  const names = fields.map((field) => field.name);
  const matches = names.flatMap((each, i) => (sameName(each, name) ? i : []));
  if (matches.length > 1) fail('AMBIGUOUS_REFERENCE_TO_FIELDS', `The struct has ${matches.length} fields \`${name}\`.`);
  return matches[0] ?? fail('FIELD_NOT_FOUND', `The struct has no field \`${name}\`.${didYouMean(name, names)}`);
}

function extract([whole, selector]: Expr[], build: Builder): Expr {
  const { type } = whole;
  const refuse = (expected: string): never =>
    mismatch('UNEXPECTED_INPUT_TYPE', `${typeName(type)} is indexed by ${expected}, not ${typeName(selector.type)}.`);

  if (type.kind === 'void') return whole;
  if (type.kind === 'struct') {
    const index = findField(type, selector);
    return builtFrom(whole, index) ?? build.invoke(fieldAtIndex, [whole, literal(index, INT)], type.fields[index].type);
  }
  if (type.kind === 'map') {
    const fits = correspond(selector.type, type.key) || toParameter(type.key).admit(selector.type, build.ansi);
    return fits ? lookUp(whole, build.cast(selector, type.key), build) : refuse(typeName(type.key));
  }
  if (type.kind !== 'array') {
    fail('INVALID_EXTRACT_BASE_FIELD_TYPE', `A value of type ${typeName(type)} has no fields or elements.`);
  }
  if (type.element.kind === 'struct' && typeof constantOf(selector) === 'string') {
    const index = findField(type.element, selector);
    return build.invoke(fieldOfEach, [whole, literal(index, INT)], arrayType(type.element.fields[index].type));
  }
  if (!isIntegral(selector.type) && selector.type.kind !== 'void') refuse('an integer');
  // A BIGINT index wraps around, even in ANSI mode.
  const index = build.with({ ansi: false }).cast(selector, INT);
  return builtFrom(whole, constantOf(index)) ?? build.invoke(elementAtIndex, [whole, index], type.element);
}

export const subscriptOperator = defineFunction({
  name: '[]',
  summary: "An array's element, counted from 0, a map's value, or a struct's field.",
  examples: [["array('p', 'q')[1]", 'q']],
  internal: true,
  label: ([whole, selector]) => `${whole}[${selector}]`,
  parameters: { whole: ANY, selector: ANY },
  rewrite: extract,
});

export const fieldOperator = defineFunction({
  name: '.',
  summary: "A struct's field, that field of each struct of an array, or a map's value.",
  examples: [["array(named_struct('n', 4), named_struct('n', 5)).n", '[4, 5]']],
  internal: true,
  label: ([whole, name]) => `${whole}.${name}`,
  parameters: { whole: ANY, name: ANY },
  rewrite: extract,
});

export const get = defineFunction({
  name: 'get',
  summary: 'The element at an index, counted from 0, or NULL where there is none.',
  examples: [
    ['get(array(5, 6), 1)', '6'],
    ['get(array(5, 6), 2)', 'NULL'],
  ],
  parameters: { array: ARRAY, index: INT },
  rewrite: (args, build) => extract(args, build.with({ ansi: false })),
});

const inMap = {
  parameters: { map: MAP, key: ANY },
  rewrite: ([map, key]: Expr[], { cast, invoke }: Builder): Expr => {
    const type = mapType(tightestType(keyTypeOf(map.type), key.type), valueTypeOf(map.type));
    return invoke(valueAtKey, [cast(map, type), cast(key, type.key)], type.value);
  },
};

export const elementAt = defineFunction({
  name: 'element_at',
  summary: "An array's element, counted from 1 or back from -1, or a map's value for a key.",
  examples: [
    ["element_at(array('p', 'q', 'r'), -1)", 'r'],
    ["element_at(map('k', 9), 'k')", '9'],
  ],
  overloads: [
    {
      parameters: { array: ARRAY, position: POSITION },
      returns: ({ types }) => elementOf(types[0]),
      ...picking(1),
      prepare: (site) => (array: List, position: number) => {
        if (position === 0) failOnZero();
        if (Math.abs(position) <= array.length) return array[position > 0 ? position - 1 : array.length + position];
        return outside(site, 'INVALID_ARRAY_INDEX_IN_ELEMENT_AT', position, array, 'try_element_at');
      },
    },
    inMap,
  ],
});

export const tryElementAt = defineFunction({
  name: 'try_element_at',
  summary: 'As `element_at`, but NULL for a position outside the array.',
  examples: [['try_element_at(array(5, 6), 3)', 'NULL']],
  overloads: [
    {
      parameters: { array: ARRAY, position: POSITION },
      rewrite: (args, build) => build.with({ ansi: false }).call('element_at', ...args),
    },
    inMap,
  ],
});
