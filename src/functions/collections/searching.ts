/** Functions that compare elements for equality: searches, and arrays as sets. */

import { defineFunction } from '../../ir/define.js';
import { vector, wasm } from '../../ir/forms.js';
import type { Arguments, Site } from '../../ir/operation.js';
import { ANY, ARRAY, ARRAY_OR_NULL } from '../../ir/parameters.js';
import { INT32 } from '../../runtime/bounds.js';
import { equality } from '../../runtime/ordering.js';
import { arrayType, BIGINT, BOOLEAN, type DataType, isFloating } from '../../runtime/types.js';
import type { List, Present } from '../../runtime/values.js';
import { concatenate, finder, type SetOperations, setOperations } from './arrays.scalar.js';
import { distinctOfAll, elementsListedBy } from './arrays.vector.js';
import { elementOf, hasScalars, likeFirst, orderable, TYPED, tightestType, widerType, withElement } from './rules.js';

const comparable = (a: DataType, b: DataType): DataType => orderable(tightestType(a, b));

export const arrayContains = defineFunction({
  name: 'array_contains',
  summary: 'Whether the array holds the value; NULL where it does not, but holds a NULL.',
  examples: [
    ['array_contains(array(5, 6), 6)', 'true'],
    ['array_contains(array(5, NULL), 6)', 'NULL'],
  ],
  parameters: { array: ARRAY, value: TYPED },
  coerce: withElement((a, b) => orderable(widerType(a, b))),
  returns: BOOLEAN,
  nullable: true,
  prepare: ({ types }) => {
    const find = finder(types[1]);
    return (array: List, wanted: Present) => find(array, wanted) >= 0 || (array.includes(null) ? null : false);
  },
  fast: (site) => hasScalars(site) && wasm('search', 0),
});

export const arrayPosition = defineFunction({
  name: 'array_position',
  summary: 'Where the value first is in the array, counted from 1, or 0.',
  examples: [["array_position(array('x', 'y', 'y'), 'y')", '2']],
  parameters: { array: ARRAY, value: ANY },
  coerce: withElement(comparable),
  returns: BIGINT,
  bounds: () => [0, INT32[1]],
  prepare: ({ types }) => {
    const find = finder(types[1]);
    return (array: List, wanted: Present) => BigInt(find(array, wanted) + 1);
  },
  fast: (site) => hasScalars(site) && wasm('search', 1),
});

export const arrayRemove = defineFunction({
  name: 'array_remove',
  summary: 'The array without the elements that equal the value.',
  examples: [['array_remove(array(0, 5, NULL, 0), 0)', '[5, null]']],
  parameters: { array: ARRAY, value: ANY },
  coerce: withElement(comparable),
  returns: likeFirst,
  prepare: ({ types }) => {
    const equals = equality(types[1]);
    return (array: List, unwanted: Present) => array.filter((value) => value === null || !equals(value, unwanted));
  },
  fast: (site) => hasScalars(site) && vector(elementsListedBy('without')),
});

const setsAt = (site: Site): SetOperations => setOperations(elementOf(site.types[0]), site);

/** Set operations turn -0 into 0, which a kernel that only picks elements cannot do. */
const keepsBits = (site: Site): boolean => hasScalars(site) && !isFloating(elementOf(site.type));

export const arrayDistinct = defineFunction({
  name: 'array_distinct',
  summary: 'The array with only the first of each value.',
  examples: [['array_distinct(array(6, 5, 6, NULL, NULL))', '[6, 5, null]']],
  parameters: { array: ARRAY_OR_NULL },
  returns: ({ types }) => orderable(types[0]),
  prepare: (site) => setsAt(site).distinct,
  fast: (site) => keepsBits(site) && vector(elementsListedBy('distinct', 0)),
});

const twoSets = {
  parameters: { left: ARRAY, right: ARRAY },
  coerce: ({ types }: Arguments): DataType[] => {
    const common = arrayType(comparable(elementOf(types[0]), elementOf(types[1])));
    return [common, common];
  },
};

export const arrayUnion = defineFunction({
  name: 'array_union',
  summary: 'The values that are in either array, once each.',
  examples: [['array_union(array(6, 5, 6), array(7, 5))', '[6, 5, 7]']],
  ...twoSets,
  returns: likeFirst,
  prepare: (site) => {
    const { distinct } = setsAt(site);
    return (left: List, right: List) => distinct(concatenate([left, right], site));
  },
  fast: (site) => keepsBits(site) && vector(distinctOfAll),
});

export const arrayIntersect = defineFunction({
  name: 'array_intersect',
  summary: 'The values that are in both arrays, once each.',
  examples: [['array_intersect(array(6, 5, 5), array(7, 5))', '[5]']],
  ...twoSets,
  returns: likeFirst,
  prepare: (site) => setsAt(site).intersect,
  fast: (site) => keepsBits(site) && vector(elementsListedBy('distinct', 1)),
});

export const arrayExcept = defineFunction({
  name: 'array_except',
  summary: 'The values that are in the first array but not the second, once each.',
  examples: [['array_except(array(6, 5, 6), array(7, 5))', '[6]']],
  ...twoSets,
  returns: likeFirst,
  prepare: (site) => setsAt(site).except,
  fast: (site) => keepsBits(site) && vector(elementsListedBy('distinct', 0)),
});

export const arraysOverlap = defineFunction({
  name: 'arrays_overlap',
  summary: 'Whether the arrays share a value; NULL where they do not, but neither is empty and one holds a NULL.',
  examples: [['arrays_overlap(array(5, 6), array(6, 7))', 'true']],
  ...twoSets,
  returns: BOOLEAN,
  nullable: true,
  prepare: (site) => setsAt(site).overlap,
  fast: (site) => hasScalars(site) && wasm('overlap'),
});
