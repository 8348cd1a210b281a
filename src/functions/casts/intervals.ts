/** Intervals, to and from text, numbers and each other. As a number, an interval is a count of its last field. */

import { isAnsiInterval } from '../../ir/coercion.js';
import {
  calendarIntervalToText,
  intervalToText,
  parseCalendarInterval,
  parseInterval,
} from '../../runtime/datetime/interval-text.js';
import { type IntervalType, sizeOf } from '../../runtime/datetime/intervals.js';
import { fail } from '../../runtime/errors.js';
import { fitsPrecision, rescale } from '../../runtime/numbers/decimal.js';
import { bitsOf } from '../../runtime/numbers/integers.js';
import { type DataType, isIntegral, isWide, typeName } from '../../runtime/types.js';
import { isExact, mapBounds, scaleOf, timesConstant } from '../operators/exact.js';
import { guarded } from './datetime.js';
import type { CastRule, Conversion } from './rule.js';

const lastFieldSize = (type: DataType): bigint => sizeOf((type as IntervalType).to);
const isTry = (conversion: Conversion): boolean => conversion.isTry;

/** These casts fail outside ANSI mode too. */
function tooLarge({ from, to, isTry }: Conversion, condition = 'CAST_OVERFLOW'): null {
  const reason = `This ${typeName(from)} does not fit in ${typeName(to)}. Use try_cast to get NULL instead.`;
  return isTry ? null : fail(condition, reason);
}

/** An integer or an interval, as its type holds it. */
function fitInteger(conversion: Conversion, value: bigint): number | bigint | null {
  const { to } = conversion;
  if (BigInt.asIntN(to.kind === 'yearMonth' ? 32 : bitsOf(to), value) !== value) return tooLarge(conversion);
  return isWide(to) ? value : Number(value);
}

export const intervalCasts: readonly CastRule[] = [
  {
    name: 'string to interval',
    applies: ({ from, to }) => from.kind === 'string' && isAnsiInterval(to),
    prepare: (conversion) => guarded(conversion, (text: string) => parseInterval(text, conversion.to as IntervalType)),
    nullable: isTry,
  },
  {
    name: 'string to calendar interval',
    applies: ({ from, to }) => from.kind === 'string' && to.kind === 'interval',
    prepare: (conversion) => guarded({ ...conversion, isTry: true }, parseCalendarInterval),
    nullable: () => true,
  },
  {
    name: 'interval to string',
    applies: ({ from, to }) => (isAnsiInterval(from) || from.kind === 'interval') && to.kind === 'string',
    prepare: ({ from }) =>
      from.kind === 'interval'
        ? calendarIntervalToText
        : (value: number | bigint) => intervalToText(value, from as IntervalType),
  },
  {
    name: 'interval to interval',
    applies: ({ from, to }) => isAnsiInterval(from) && from.kind === to.kind,
    prepare: ({ to }) => {
      const size = (to as IntervalType).to === 'second' ? 1n : lastFieldSize(to);
      if (isWide(to)) return (micros: bigint) => micros - (micros % size);
      return (months: number) => months - (months % Number(size));
    },
  },
  {
    name: 'exact to interval',
    applies: ({ from, to }) => isExact(from) && isAnsiInterval(to),
    prepare: (conversion) => {
      const [size, scale] = [lastFieldSize(conversion.to), scaleOf(conversion.from)];
      return (count: number | bigint) => fitInteger(conversion, rescale(BigInt(count) * size, scale, 0));
    },
    nullable: isTry,
    bounds: ({ from, to, bounds }) =>
      isIntegral(from) && isWide(to) ? mapBounds(bounds, (count) => count * Number(lastFieldSize(to))) : undefined,
    fast: ({ from, to, isNarrow }) =>
      isIntegral(from) && isWide(to) && timesConstant(isNarrow, Number(lastFieldSize(to))),
  },
  {
    name: 'interval to exact',
    applies: ({ from, to }) => isAnsiInterval(from) && isExact(to),
    prepare: (conversion) => {
      const { from, to } = conversion;
      const size = lastFieldSize(from);
      if (to.kind !== 'decimal') return (value: number | bigint) => fitInteger(conversion, BigInt(value) / size);
      const hasFraction = (from as IntervalType).to === 'second';
      return (value: number | bigint) => {
        const unscaled = hasFraction ? rescale(BigInt(value), 6, to.scale) : rescale(BigInt(value) / size, 0, to.scale);
        return fitsPrecision(unscaled, to.precision) ? unscaled : tooLarge(conversion, 'NUMERIC_VALUE_OUT_OF_RANGE');
      };
    },
    nullable: isTry,
  },
];
