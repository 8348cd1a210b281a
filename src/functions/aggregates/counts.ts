import { defineFunction, defineOperation } from '../../ir/define.js';
import { conditional, literal, logical } from '../../ir/nodes.js';
import { ANY, repeated } from '../../ir/parameters.js';
import { BIGINT, BOOLEAN, INT } from '../../runtime/types.js';

export const countPresent = defineOperation('count', {
  accumulator: () => ({
    initial: () => null,
    add: () => null,
    merge: () => null,
    finish: (_, count) => BigInt(count),
    shortcut: 'count',
  }),
});

export const count = defineFunction({
  name: 'count',
  summary: 'The number of rows in which no argument is NULL.',
  examples: [['count(*)', '1']],
  parameters: { values: repeated(ANY) },
  rewrite: (values, { call, invoke }) => {
    const test = logical(
      'and',
      values.map((value) => call('isnotnull', value)),
    );
    // DISTINCT tells rows apart by what is counted, so that holds every value.
    const row = call('struct', ...values);
    const counted = values.length === 1 ? values[0] : conditional([{ test, result: row }], literal(null, row.type));
    return invoke(countPresent, [counted], BIGINT);
  },
});

export const countIf = defineFunction({
  name: 'count_if',
  summary: 'The number of rows for which a condition is true.',
  examples: [['count_if(2 > 1)', '1']],
  parameters: { condition: BOOLEAN },
  rewrite: ([test], { call }) => call('count', conditional([{ test, result: literal(1, INT) }], literal(null, INT))),
});
