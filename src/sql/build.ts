/** Makers of the syntax nodes that the parser, the Column API and `toSQL` all need. */
import type { Place } from '../runtime/errors.js';
import { type DataType, INT, STRING } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import type { CallSyntax, LiteralSyntax, Syntax } from './syntax.js';

export const callSyntax = (name: string, args: readonly Syntax[], place?: Place): CallSyntax => ({
  kind: 'call',
  name,
  args,
  place,
});

export const literalSyntax = (value: Value, type: DataType, place?: Place): LiteralSyntax => ({
  kind: 'literal',
  type,
  value,
  place,
});

export const stringSyntax = (value: string, place?: Place): LiteralSyntax => literalSyntax(value, STRING, place);

/** `count(*)` is `count(1)`. In any other call a star stands for the columns. */
export function countingRows(call: CallSyntax): CallSyntax {
  const [only] = call.args;
  const isBareStar = only?.kind === 'star' && only.qualifier.length === 0 && only.except.length === 0;
  const countsRows = isBareStar && call.name === 'count' && call.args.length === 1 && !call.distinct;
  return countsRows ? { ...call, args: [literalSyntax(1, INT, only.place)] } : call;
}
