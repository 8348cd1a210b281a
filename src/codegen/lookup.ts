/**
 * Generated data is full of values that depend on one small integer alone, such as `concat('city ', id % 50)` or the
 * length of a choice from an array. Their kernels run once for each such integer, and the result is then looked up.
 */
import type { Call } from '../ir/expression.js';
import type { Bounds } from '../runtime/bounds.js';
import { isPrimitive } from '../runtime/ordering.js';
import { isFloating } from '../runtime/types.js';
import type { Block } from './block.js';
import { literalCode } from './literal.js';
import { isNumber, type Key, type Operand } from './operand.js';
import { type Code, js } from './template.js';

const sizeOf = ([min, max]: Bounds): number => max - min + 1;

/** An integer is its own key, unless it follows from one that has fewer values. */
function keyOf(operand: Operand): Key | undefined {
  const { key, type, code, bounds } = operand;
  const isInteger = isNumber(operand) && !isFloating(type);
  return isInteger && !(key && sizeOf(key.bounds) <= sizeOf(bounds)) ? { code, bounds } : key;
}

/** The key of a call's result, where its arguments are constants or all have the same one. */
export function sharedKey({ operation, args }: Call, operands: readonly Operand[]): Key | undefined {
  if (operation.perPartition || operation.isForeign) return undefined;
  const varying = operands.filter((_, i) => args[i].kind !== 'literal');
  if (operation.nulls === 'accepted' && varying.some(({ isNull }) => isNull)) return undefined;
  const keys = varying.map(keyOf);
  return keys.every((key) => key?.code === keys[0]?.code) ? keys[0] : undefined;
}

/** The call, made only for a key that has not been seen. The table fills as rows come, so errors keep their rows. */
export function lookUp(call: Code, { type }: Call, key: Key | undefined, block: Block): Code {
  const table = key && isPrimitive(type) && block.unit.lookupTable(sizeOf(key.bounds));
  if (!table) return call;
  const [least] = key.bounds;
  const index = block.bind('key', least === 0 ? js`${key.code} | 0` : js`(${key.code} - ${literalCode(least)}) | 0`);
  return js`${table}[${index}] ?? remember(${table}, ${index}, ${call})`;
}
