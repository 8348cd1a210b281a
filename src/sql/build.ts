/** Makers of the syntax nodes that the parser, the Column API and `toSQL` all need. */
import type { Place } from '../runtime/errors.js';
import { type DataType, STRING } from '../runtime/types.js';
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
