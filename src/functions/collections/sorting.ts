/** Functions that put elements in order. Every sort is stable. */

import { defineFunction, type OverloadSpec } from '../../ir/define.js';
import { vector } from '../../ir/forms.js';
import { ARRAY, ARRAY_OR_NULL, callback, constant, exactly, family, optional } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { comparator, nullsFirst } from '../../runtime/ordering.js';
import { BOOLEAN } from '../../runtime/types.js';
import type { List, Value } from '../../runtime/values.js';
import { sorted } from './arrays.scalar.js';
import { elementFoundBy, elementsListedBy } from './arrays.vector.js';
import { elementOf, hasScalars, likeFirst, orderable } from './rules.js';
import { timSort } from './timsort.js';

const extreme = (sign: 1 | -1): OverloadSpec => ({
  parameters: { array: ARRAY_OR_NULL },
  returns: ({ types }) => orderable(elementOf(types[0])),
  nullable: true,
  prepare: ({ type }) => {
    const compare = comparator(type);
    return (array: List) => {
      let best: Value = null;
      for (const value of array) if (value !== null && (best === null || sign * compare(value, best) > 0)) best = value;
      return best;
    };
  },
  fast: (site) => hasScalars(site) && vector(elementFoundBy('extremes', sign)),
});

export const arrayMax = defineFunction({
  name: 'array_max',
  summary: 'The greatest element that is not NULL. NaN is above every number.',
  examples: [['array_max(array(5, NULL, 9, 7))', '9']],
  ...extreme(1),
});

export const arrayMin = defineFunction({
  name: 'array_min',
  summary: 'The least element that is not NULL.',
  examples: [['array_min(array(5, NULL, 9, 7))', '5']],
  ...extreme(-1),
});

export const sortArray = defineFunction({
  name: 'sort_array',
  summary: 'The array in ascending order with NULLs first, or in descending order with NULLs last.',
  examples: [
    ['sort_array(array(7, NULL, 5))', '[null, 5, 7]'],
    ['sort_array(array(5, NULL, 7), false)', '[7, 5, null]'],
  ],
  parameters: {
    array: ARRAY_OR_NULL,
    ascending: constant({ ...optional(BOOLEAN, true), ...exactly(BOOLEAN) }),
  },
  returns: ({ types }) => orderable(types[0]),
  prepare: ({ type }) => {
    const compare = nullsFirst(comparator(elementOf(type)));
    const reversed = (a: Value, b: Value): number => compare(b, a);
    return (array: List, isAscending: boolean) => sorted(array, isAscending ? compare : reversed);
  },
  fast: (site) => hasScalars(site) && vector(elementsListedBy('sort', site.constants[1] ? 1 : -1, -1)),
});

/** Spark writes the comparator that it supplies into the column's name. */
const DEFAULT_COMPARATOR =
  'lambdafunction((IF(((@ IS NULL) AND (@ IS NULL)), 0, (IF((@ IS NULL), 1, (IF((@ IS NULL), -1, ' +
  '(IF((@ < @), -1, (IF((@ > @), 1, 0)))))))))), @, @)';

export const arraySort = defineFunction({
  name: 'array_sort',
  summary:
    'The array in ascending order with NULLs last, or by a comparator that gives a negative, zero or positive INT.',
  examples: [
    ['array_sort(array(7, NULL, 5))', '[5, 7, null]'],
    ["array_sort(array('ccc', 'a', 'bb'), (x, y) -> length(y) - length(x))", '[ccc, bb, a]'],
  ],
  label: ([array, compare = DEFAULT_COMPARATOR.replaceAll('@', 'namedlambdavariable()')]) =>
    `array_sort(${array}, ${compare})`,
  overloads: [
    {
      parameters: { array: ARRAY },
      returns: ({ types }) => orderable(types[0]),
      prepare: ({ type }) => {
        const compare = comparator(elementOf(type));
        const nullsLast = (a: Value, b: Value): number =>
          a === null || b === null ? Number(a === null) - Number(b === null) : compare(a, b);
        return (array: List) => sorted(array, nullsLast);
      },
      fast: (site) => hasScalars(site) && vector(elementsListedBy('sort', 1, 1)),
    },
    {
      parameters: {
        array: ARRAY,
        comparator: callback(
          { parameters: ([array]) => [elementOf(array), elementOf(array)] },
          family('int', ({ kind }) => kind === 'int'),
        ),
      },
      returns: likeFirst,
      prepare:
        ({ type }) =>
        (array: List, compare: (a: Value, b: Value) => number | null) =>
          elementOf(type).kind === 'void'
            ? array
            : timSort(array, (a, b) => compare(a, b) ?? fail('COMPARATOR_RETURNS_NULL', 'The comparator gave NULL.')),
    },
  ],
});
