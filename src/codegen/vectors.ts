/** Reading and writing the columns of a batch, at `row` and at `count`. */
import type { Variable } from '../ir/expression.js';
import { typedArrayOf } from '../runtime/batch.js';
import { type Bounds, INT32, within } from '../runtime/bounds.js';
import type { Block } from './block.js';
import { literalCode } from './literal.js';
import { isNarrow, type Operand } from './operand.js';
import { type Code, js, type Name, statements } from './template.js';

/** Gives a name to a value that is the same for every row of a batch. */
export type Hoist = (hint: string, code: Code) => Name;

const isInt64Column = (variable: Variable): boolean => typedArrayOf(variable.type) === BigInt64Array;

export function readColumn(variable: Variable, position: number, bounds: Bounds, block: Block, hoist: Hoist): Operand {
  const { type, nullable } = variable;
  const column = js`input.columns[${literalCode(position)}]`;
  const nulls = nullable && hoist('nulls', js`${column}.nulls ?? noNulls(input.length)`);
  let code: Code;
  if (isNarrow({ type, bounds }) && isInt64Column(variable)) {
    const words = hoist('words', js`wordsOf(${column}.values)`);
    code = within(bounds, INT32)
      ? js`${words}[2 * row]`
      : js`${words}[2 * row + 1] * 2 ** 32 + (${words}[2 * row] >>> 0)`;
  } else {
    code = js`${hoist('values', js`${column}.values`)}[row]`;
    if (type.kind === 'boolean') code = js`${code} === 1`;
    else if (isNarrow({ type, bounds })) code = js`Number(${code})`;
  }
  return block.hold({ type, bounds, code, isNull: nulls ? js`${nulls}[row]` : undefined }, 'column');
}

export function writeColumn(variable: Variable, position: number, operand: Operand, block: Block, hoist: Hoist): void {
  const { code, isNull, bounds, type } = operand;
  const column = js`output.columns[${literalCode(position)}]`;
  if (isNarrow(operand)) {
    // An output starts with a wide decimal boxed. A flat one takes its place, which needs no BigInts.
    const flat = js`{ values: new BigInt64Array(2 * output.capacity), nulls: ${column}.nulls }`;
    const vector = isInt64Column(variable)
      ? column
      : js`Array.isArray(${column}.values) ? (${column} = ${flat}) : ${column}`;
    const words = hoist('outWords', js`wordsOf(${vector}.values)`);
    const high = within(bounds, INT32) ? js`${code} >> 31` : js`Math.floor(${code} / 2 ** 32)`;
    const parts = isInt64Column(variable) ? [code, high] : [code, high, js`-(${code} < 0)`, js`-(${code} < 0)`];
    block.add(parts.flatMap((part, i) => statements`${words}[${parts.length} * count + ${i}] = ${part};`));
  } else {
    const value = type.kind === 'boolean' ? js`+${code}` : code;
    block.add(statements`${hoist('out', js`${column}.values`)}[count] = ${value};`);
  }
  // A column can be nullable where codegen has proved that it never is. Its flags then stay 0.
  if (variable.nullable && isNull)
    block.add(statements`${hoist('outNulls', js`${column}.nulls`)}[count] = +${isNull};`);
}
