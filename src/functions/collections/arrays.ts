/** Building arrays, and making them longer or shorter. */

import { commonType } from '../../ir/coercion.js';
import { type Builder, defineFunction, defineOperation, type OverloadSpec } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { flatVector, vector, wasm } from '../../ir/forms.js';
import { coalesce, literal } from '../../ir/nodes.js';
import type { Site } from '../../ir/operation.js';
import { ANY, ARRAY, ARRAY_OR_NULL, exactly, family, MAP, optional, repeated, T } from '../../ir/parameters.js';
import { INT32 } from '../../runtime/bounds.js';
import { weightOf } from '../../runtime/collections.js';
import { checkSize } from '../../runtime/settings.js';
import { canonical } from '../../runtime/text/utf8.js';
import { arrayType, INT, isIntegral, STRING, structType, typeName, VOID } from '../../runtime/types.js';
import type { List, MapValue, Value } from '../../runtime/values.js';
import { calling } from '../../runtime/vectors/vector-kernel.js';
import { datetimeSequence } from '../datetime/sequence.js';
import { checkLength, concatenate, insertAt, sequenceLength, sliceArray, zip } from './arrays.scalar.js';
import {
  flattenedArrays,
  insertedElements,
  repeatedElements,
  sizes,
  slices,
  withoutNulls,
  zippedArrays,
} from './arrays.vector.js';
import {
  arrayOf,
  elementOf,
  invokeUnlessNull,
  isShort,
  likeFirst,
  listOfArguments,
  mismatch,
  POSITION,
  tightestType,
  withElement,
} from './rules.js';

export const array = defineFunction({
  name: 'array',
  summary: 'An array of the arguments, in their common type.',
  examples: [['array(1, 2.5, NULL)', '[1.0, 2.5, null]']],
  parameters: { elements: repeated(T, 0) },
  returns: ({ types }) => arrayType(types[0] ?? VOID),
  ...listOfArguments,
});

export const arraySize = defineFunction({
  name: 'array_size',
  summary: 'The number of elements of an array.',
  examples: [['array_size(array(7, NULL))', '2']],
  parameters: { array: ARRAY_OR_NULL },
  returns: INT,
  run: (array: List) => array.length,
  fast: flatVector(sizes),
  bounds: () => [0, INT32[1]],
});

export const mapSize = defineOperation('map_size', {
  run: (map: MapValue) => map.keys.length,
  fast: flatVector(sizes),
  bounds: () => [0, INT32[1]],
});

const legacySize = (size: Expr, { ansi }: Builder): Expr => (ansi ? size : coalesce([size, literal(-1, INT)]));

export const size = defineFunction({
  name: 'size',
  aliases: ['cardinality'],
  summary: 'The number of elements of an array or entries of a map. Without ANSI mode, that of NULL is -1.',
  examples: [["size(map('a', 1, 'b', 2))", '2']],
  overloads: [
    {
      parameters: { array: ARRAY_OR_NULL },
      rewrite: ([array], build) => legacySize(build.call('array_size', array), build),
    },
    { parameters: { map: MAP }, rewrite: (args, build) => legacySize(build.invoke(mapSize, args, INT), build) },
  ],
});

export const slice = defineFunction({
  name: 'slice',
  summary: 'Up to `length` elements from a position, counted from 1 or back from -1.',
  examples: [['slice(array(5, 6, 7, 8), -3, 2)', '[6, 7]']],
  parameters: { array: ARRAY_OR_NULL, start: INT, length: INT },
  returns: likeFirst,
  run: sliceArray,
  fast: (site) => isShort(site) && flatVector(slices),
});

export const insertElement = defineOperation('array_insert', {
  nulls: 'accepted',
  prepare: (site) => (array: List, position: number, value: Value) => insertAt(array, position, value, site),
  fast: (site) => isShort(site) && vector(insertedElements),
});

const insert = ([array, position, value]: Expr[], build: Builder): Expr =>
  invokeUnlessNull(insertElement, { required: [array, position], rest: [value] }, array.type, build);

const insertingAt = (position: number): OverloadSpec => ({
  parameters: { array: ARRAY, element: ANY },
  coerce: withElement(tightestType),
  rewrite: ([array, value], build) => insert([array, literal(position, INT), value], build),
});

export const arrayInsert = defineFunction({
  name: 'array_insert',
  summary: 'The array with one more element, at a position counted from 1 or back from -1. NULLs fill any gap.',
  examples: [
    ['array_insert(array(5, 7), 2, 6)', '[5, 6, 7]'],
    ['array_insert(array(5), -3, 1)', '[1, null, 5]'],
  ],
  parameters: { array: ARRAY, position: POSITION, element: ANY },
  coerce: withElement(tightestType),
  rewrite: insert,
});

export const arrayAppend = defineFunction({
  name: 'array_append',
  summary: 'The array with one more element at its end.',
  examples: [['array_append(array(5, 6), 7)', '[5, 6, 7]']],
  ...insertingAt(-1),
});

export const arrayPrepend = defineFunction({
  name: 'array_prepend',
  summary: 'The array with one more element at its start.',
  examples: [['array_prepend(array(5, 6), 4)', '[4, 5, 6]']],
  ...insertingAt(1),
});

export const arrayRepeat = defineFunction({
  name: 'array_repeat',
  summary: 'An array that holds one value a number of times.',
  examples: [["array_repeat('no', 3)", '[no, no, no]']],
  parameters: { element: ANY, count: exactly(INT) },
  returns: ({ types }) => arrayType(types[0]),
  nulls: 'accepted',
  nullable: (_, nullable) => nullable[1],
  prepare: (site) => (value: Value, count: number | null) => {
    if (count === null) return null;
    checkLength(count, site);
    checkSize(count * weightOf(value), site);
    return new Array<Value>(Math.max(count, 0)).fill(value);
  },
  fast: (site) => isShort(site) && vector(repeatedElements),
});

export const arrayCompact = defineFunction({
  name: 'array_compact',
  summary: 'The array without its NULLs.',
  examples: [['array_compact(array(NULL, 5, NULL, 6))', '[5, 6]']],
  parameters: { array: ARRAY_OR_NULL },
  returns: likeFirst,
  run: (array: List) => array.filter((value) => value !== null),
  fast: (site) => isShort(site) && flatVector(withoutNulls),
});

export const flatten = defineFunction({
  name: 'flatten',
  summary: 'The arrays of an array, one after another; NULL if any is.',
  examples: [['flatten(array(array(5), array(), array(6, 7)))', '[5, 6, 7]']],
  parameters: { arrays: arrayOf('arrays', ({ kind }) => kind === 'array') },
  returns: ({ types }) => elementOf(types[0]),
  nullable: true,
  prepare: (site) => (arrays: List) => (arrays.includes(null) ? null : concatenate(arrays as List[], site)),
  fast: (site) => isShort(site) && vector(flattenedArrays),
});

export const zipArrays = defineOperation('arrays_zip', {
  prepare:
    (site) =>
    (...arrays: List[]) =>
      zip(arrays, site),
  fast: (site) => site.types.length > 0 && isShort(site) && vector(zippedArrays),
});

export const arraysZip = defineFunction({
  name: 'arrays_zip',
  summary: 'An array of structs, each with one element of every array. NULLs extend the shorter arrays.',
  examples: [["arrays_zip(array(1, 2), array('a'))", '[{1, a}, {2, null}]']],
  parameters: { arrays: repeated(ARRAY_OR_NULL, 0) },
  rewrite: (arrays, { invoke, names }) => {
    const fields = arrays.map(({ type }, i) => ({ name: names[i] ?? `${i}`, type: elementOf(type) }));
    return invoke(zipArrays, arrays, arrayType(structType(fields)));
  },
});

function joinTexts(texts: readonly string[], delimiter: string, site: Site): string {
  checkSize(
    texts.reduce((size, text) => size + delimiter.length + text.length, -delimiter.length),
    site,
  );
  return canonical(texts.join(delimiter));
}

type Texts = readonly (string | null)[];

/** Takes the replacement first, since Spark evaluates it first. */
export const joinReplacing = defineOperation('array_join.replacing', {
  prepare: (site) => (replacement: string, array: Texts, delimiter: string) =>
    joinTexts(
      array.map((text) => text ?? replacement),
      delimiter,
      site,
    ),
});

const JOINED = { array: arrayType(STRING), delimiter: exactly(STRING) };

export const arrayJoin = defineFunction({
  name: 'array_join',
  summary: 'The elements as one text, with a delimiter between them. NULLs are left out, or replaced.',
  examples: [
    ["array_join(array('x', NULL, 'z'), '/')", 'x/z'],
    ["array_join(array('x', NULL, 'z'), '/', '?')", 'x/?/z'],
  ],
  overloads: [
    {
      parameters: JOINED,
      returns: STRING,
      prepare: (site) => (array: Texts, delimiter: string) =>
        joinTexts(
          array.filter((text) => text !== null),
          delimiter,
          site,
        ),
      fast: vector(calling('join', ({ args }) => args.toReversed())),
    },
    {
      parameters: { ...JOINED, nullReplacement: exactly(STRING) },
      rewrite: ([array, delimiter, replacement], { invoke }) =>
        invoke(joinReplacing, [replacement, array, delimiter], STRING),
    },
  ],
});

const BOUND = family('integral', (type) => isIntegral(type) || type.kind === 'void' || type.kind === 'string');

const numbers =
  (site: Site) =>
  (start: number, stop: number, step = start <= stop ? 1 : -1): number[] => {
    const values: number[] = [];
    for (let i = 0, length = sequenceLength(stop - start, step, site); i < length; i++) values.push(start + i * step);
    return values;
  };

const bigints =
  (site: Site) =>
  (start: bigint, stop: bigint, step = start <= stop ? 1n : -1n): bigint[] => {
    const values = [start];
    for (let i = 1, length = sequenceLength(stop - start, step, site); i < length; i++)
      values.push(values[i - 1] + step);
    return values;
  };

const ofIntegers: OverloadSpec = {
  parameters: { start: BOUND, stop: BOUND, step: optional(BOUND) },
  coerce: ({ types, ansi }) => {
    const common = commonType(types, { ansi });
    if (common && isIntegral(common)) return types.map(() => common);
    const given = types.map(typeName).join(', ');
    return mismatch('SEQUENCE_WRONG_INPUT_TYPES', `sequence takes integers, dates or timestamps, not ${given}.`);
  },
  returns: ({ types }) => arrayType(types[0]),
  prepare: (site) => (site.types[0].kind === 'bigint' ? bigints(site) : numbers(site)),
  fast: wasm('sequences'),
};

export const sequence = defineFunction({
  name: 'sequence',
  summary: 'The values from a start up or down to a stop, both included, by a step.',
  examples: [
    ['sequence(3, 0)', '[3, 2, 1, 0]'],
    ['sequence(0, 10, 4)', '[0, 4, 8]'],
  ],
  overloads: [ofIntegers, datetimeSequence],
});
