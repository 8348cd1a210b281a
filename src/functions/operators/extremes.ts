import { type Code, js } from '../../ir/code.js';
import { defineFunction, defineOperation, type FunctionDefinition } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { inline } from '../../ir/forms.js';
import { coalesce, isTrivial, share } from '../../ir/nodes.js';
import type { BoundedSite, Operation, Site } from '../../ir/operation.js';
import { ANY, repeated } from '../../ir/parameters.js';
import { corners, isBounded, isSafe, union } from '../../runtime/bounds.js';
import { comparator } from '../../runtime/ordering.js';
import { type DataType, isFloating, isNumeric } from '../../runtime/types.js';
import type { Present, Value } from '../../runtime/values.js';
import { checkOrderable, sharedType } from './operands.js';

type Extreme = 'greatest' | 'least';

/** Of equal values the first is kept, which matters for 0.0 and -0.0. */
function chooser(name: Extreme, { type }: Site): (best: Present, next: Present) => Present {
  const compare = comparator(type);
  const direction = name === 'greatest' ? 1 : -1;
  return (best, next) => (compare(next, best) * direction > 0 ? next : best);
}

const areKnown = ({ type, bounds }: BoundedSite): boolean => bounds.every(isFloating(type) ? isBounded : isSafe);

const ofMany = (name: Extreme): Operation =>
  defineOperation(name, {
    nulls: 'accepted',
    nullable: (_, nullable) => nullable.every(Boolean),
    prepare: (site) => {
      const choose = chooser(name, site);
      const better = (best: Value, next: Value): Value =>
        best === null || next === null ? (best ?? next) : choose(best, next);
      return (...values: Value[]) => values.reduce(better);
    },
    bounds: (site) => (areKnown(site) ? site.bounds.reduce(union) : undefined),
  });

const ofTwo = (name: Extreme, method: 'max' | 'min', floating: (a: Code, b: Code) => Code): Operation =>
  defineOperation(`${name}_of_two`, {
    prepare: (site) => chooser(name, site),
    bounds: (site) => (areKnown(site) ? corners(site.bounds[0], site.bounds[1], Math[method]) : undefined),
    fast: ({ type }) =>
      inline(
        isFloating(type)
          ? floating
          : (a, b) => (method === 'max' ? js`Math.max(${a}, ${b})` : js`Math.min(${a}, ${b})`),
      ),
  });

export const greatestOfMany = ofMany('greatest');
export const leastOfMany = ofMany('least');
export const greatestOfTwo = ofTwo('greatest', 'max', (a, b) => js`${b} > ${a} || ${b} !== ${b} ? ${b} : ${a}`);
export const leastOfTwo = ofTwo('least', 'min', (a, b) => js`${b} < ${a} || ${a} !== ${a} ? ${b} : ${a}`);

/** Up to this many numbers are compared two at a time, in the loop. */
const MAX_PAIRED = 8;

const extreme = (name: Extreme, many: Operation, two: Operation, result: string): FunctionDefinition =>
  defineFunction({
    name,
    summary: `The ${name} of the values that are not NULL.`,
    examples: [[`${name}(3, NULL, 8)`, result]],
    parameters: { values: repeated(ANY, 2) },
    coerce: ({ types, ansi }) =>
      new Array<DataType>(types.length).fill(checkOrderable(sharedType(types, { ansi, promoteStrings: false }))),
    rewrite: (values, { invoke }) => {
      const [{ type }] = values;
      if (!isNumeric(type) || values.length > MAX_PAIRED) return invoke(many, values, type);
      // In the usual `greatest(x, 0)` the limit can stand in for a NULL, which leaves two plain numbers.
      const limit = values.length === 2 && values.find((value) => isTrivial(value) && !value.nullable);
      const filled = limit ? values.map((value) => coalesce([value, limit])) : values;
      const better = (left: Expr, right: Expr): Expr =>
        left.nullable || right.nullable
          ? share(left, (a) => share(right, (b) => coalesce([invoke(two, [a, b], type), a, b])))
          : invoke(two, [left, right], type);
      return filled.reduce(better);
    },
  });

export const greatest = extreme('greatest', greatestOfMany, greatestOfTwo, '8');
export const least = extreme('least', leastOfMany, leastOfTwo, '3');
