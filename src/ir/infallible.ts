/** Which expressions can be evaluated on more rows, or on fewer, without changing any answer or error. */
import { type DataType, isFloating, MAX_PRECISION } from '../runtime/types.js';
import type { Call, Expr } from './expression.js';
import { constantOf } from './nodes.js';
import { callsIn } from './tree.js';

const NEVER_FAIL = new Set(
  '= <=> < <= > >= equal_null not isnull isnan in_set startswith endswith contains length substring upper lower field year month day'.split(
    ' ',
  ),
);
const INTEGER_DIGITS: Partial<Record<DataType['kind'], number>> = { tinyint: 3, smallint: 5, int: 10, bigint: 19 };

const integerDigits = (type: DataType): number | undefined =>
  type.kind === 'decimal' ? type.precision - type.scale : INTEGER_DIGITS[type.kind];

function alwaysFits(from: DataType, to: DataType): boolean {
  const digits = integerDigits(from);
  if (digits === undefined) return isFloating(from) && to.kind === 'double';
  const keepsFraction = from.kind !== 'decimal' || (to.kind === 'decimal' && to.scale >= from.scale);
  return to.kind === 'double' || (keepsFraction && (integerDigits(to) ?? -1) >= digits);
}

function neverFails({ operation: { name, isForeign }, args, type }: Call): boolean {
  if (isForeign) return false;
  if (name === 'cast') return alwaysFits(args[0].type, type);
  if (name === '+' || name === '-' || name === '*')
    return isFloating(type) || (type.kind === 'decimal' && type.precision < MAX_PRECISION);
  // Only an escape character can make a pattern invalid.
  if (name === 'like') return args[1].kind === 'literal' && !`${args[1].value}`.includes(`${constantOf(args[2])}`);
  return NEVER_FAIL.has(name);
}

/** Whether it is known to be deterministic and to raise no error. */
export const isInfallible = (expr: Expr): boolean => callsIn(expr).every(neverFails);
