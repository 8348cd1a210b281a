import { MICROS_PER } from '../../runtime/datetime/clock.js';
import type { Zone } from '../../runtime/datetime/zones.js';
import { fail } from '../../runtime/errors.js';
import { checkSize, type Settings } from '../../runtime/settings.js';
import type { CalendarInterval } from '../../runtime/values.js';
import { advance } from './arithmetic.scalar.js';

const SHORTEST_MONTH = 28;

/** Each element is a multiple of the step from the start, so that a short month does not pull the later ones back. */
export function timestampSequence(
  start: bigint,
  stop: bigint,
  { months, days, micros }: CalendarInterval,
  zone: Zone,
  settings: Settings,
): bigint[] {
  const stride = BigInt(months * SHORTEST_MONTH + days) * MICROS_PER.day + micros;
  if (start === stop && stride === 0n) return [start];
  if (stride > 0n ? start > stop : stride === 0n || start < stop) {
    fail('INVALID_PARAMETER_VALUE', 'The step of a sequence must lead from its start toward its stop.');
  }
  checkSize(Number((stop - start) / stride), settings);
  const elements: bigint[] = [];
  for (let next = start; stride > 0n ? next <= stop : next >= stop; ) {
    const count = elements.push(next);
    checkSize(count, settings);
    next = advance(start, count * months, count * days, BigInt(count) * micros, zone);
  }
  return elements;
}
