import { type Bounds, isBounded, isSafe, union } from '../../../runtime/bounds.js';
import { comparator } from '../../../runtime/ordering.js';
import { type DataType, isFloating } from '../../../runtime/types.js';
import type { Value } from '../../../runtime/values.js';
import { defineFunction, type FunctionDefinition } from '../../define.js';
import type { Kernel, Site } from '../../operation.js';
import { ANY, repeated } from '../../parameters.js';
import { checkOrderable, sharedType } from './operands.js';

/** Of equals the first is kept, which tells 0.0 from -0.0. */
function extremeOf({ type, types }: Site, direction: 1 | -1): Kernel {
  const compare = comparator(type);
  const better = (best: Value, next: Value): Value =>
    next !== null && (best === null || compare(next, best) * direction > 0) ? next : best;
  return types.length === 2 ? better : (...values: Value[]) => values.reduce(better);
}

const isKnown = (type: DataType): ((bounds: Bounds) => boolean) => (isFloating(type) ? isBounded : isSafe);

const extreme = (name: string, direction: 1 | -1, result: string): FunctionDefinition =>
  defineFunction({
    name,
    summary: `The ${name} of the values that are not NULL.`,
    examples: [[`${name}(3, NULL, 8)`, result]],
    parameters: { values: repeated(ANY, 2) },
    coerce: ({ types, ansi }) =>
      new Array<DataType>(types.length).fill(checkOrderable(sharedType(types, { ansi, promoteStrings: false }))),
    returns: ({ types }) => types[0],
    nulls: 'accepted',
    nullable: (_, nullable) => nullable.every(Boolean),
    prepare: (site) => extremeOf(site, direction),
    bounds: ({ type, bounds }) => (bounds.every(isKnown(type)) ? bounds.reduce(union) : undefined),
    narrow: (site) => extremeOf(site, direction),
  });

export const greatest = extreme('greatest', 1, '8');
export const least = extreme('least', -1, '3');
