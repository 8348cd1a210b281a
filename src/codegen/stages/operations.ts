/** The few calls that lifting needs of its own. */
import { js } from '../../ir/code.js';
import { defineOperation } from '../../ir/define.js';
import type { Call, Expr } from '../../ir/expression.js';
import { inline, vector } from '../../ir/forms.js';
import { invoke, literal } from '../../ir/nodes.js';
import { DEFAULT_SETTINGS } from '../../runtime/settings.js';
import { BOOLEAN, INT } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { interleave } from '../../runtime/vectors/lists.js';

const IS_NULL = defineOperation('isnull', { nulls: 'accepted', run: (value: Value) => value === null });

const DIFFERS = defineOperation('differs', {
  run: (a: number, b: number) => a !== b,
  fast: inline((a, b) => js`${a} !== ${b}`),
});

const CHOOSE = defineOperation('choose', {
  nulls: 'accepted',
  nullable: true,
  run: (position: number, ...values: Value[]) => values[position],
  fast: vector(({ args: [positions, ...options], rows, type, memory }) => {
    const chosen = positions.vector.values as Int32Array;
    const { starts, masks, pick } = interleave(options, rows, type, memory);
    const indices = memory.allocate(Int32Array, rows);
    for (let row = 0; row < rows; row++) {
      const option = Math.max(chosen[row], 0);
      indices[row] = starts[option] + (row & masks[option]);
    }
    return pick(indices, rows);
  }),
});

export const isNull = (value: Expr): Expr => invoke(IS_NULL, [value], BOOLEAN, DEFAULT_SETTINGS);

export const differs = (position: Expr, from: number): Expr =>
  invoke(DIFFERS, [position, literal(from, INT)], BOOLEAN, DEFAULT_SETTINGS);

/** The option at each row's position. */
export const choose = (position: Expr, options: readonly Expr[], { type, nullable }: Expr): Call => ({
  ...(invoke(CHOOSE, [position, ...options], type, DEFAULT_SETTINGS) as Call),
  nullable,
});
