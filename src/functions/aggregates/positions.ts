/** Aggregates that pick a row by its place. */
import type { Accumulator } from '../../ir/accumulator.js';
import { defineFunction, type FunctionDefinition } from '../../ir/define.js';
import { ANY } from '../../ir/parameters.js';
import type { Value } from '../../runtime/values.js';
import { firstType, labelWithoutLast, nullsIgnored } from './rules.js';

/** `undefined` until a row has been seen, since that row may hold NULL. */
type Picked = Value | undefined;

const picking = ([name, ...aliases]: string[], end: 'first' | 'last', summary: string): FunctionDefinition =>
  defineFunction({
    name,
    aliases,
    summary,
    examples: [[`${name}('pear')`, 'pear']],
    label: labelWithoutLast,
    parameters: { value: ANY, ignoreNulls: nullsIgnored(false) },
    returns: firstType,
    nulls: 'accepted',
    nullable: true,
    accumulator: ({ constants: [, ignoresNulls] }): Accumulator<Picked> => {
      const add = (picked: Picked, value: Picked): Picked =>
        value === undefined || (value === null && ignoresNulls) || (end === 'first' && picked !== undefined)
          ? picked
          : value;
      return { initial: () => undefined, add, merge: add, finish: (picked) => picked ?? null };
    },
  });

export const first = picking(['first', 'first_value'], 'first', 'The value in the first row.');
export const last = picking(['last', 'last_value'], 'last', 'The value in the last row.');
export const anyValue = picking(['any_value'], 'first', 'The value in some row: here, the first.');
