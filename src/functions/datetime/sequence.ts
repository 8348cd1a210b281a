/** The overloads of `sequence` for dates and timestamps. */

import { commonType } from '../../ir/coercion.js';
import type { OverloadSpec } from '../../ir/define.js';
import type { Kernel, Site } from '../../ir/operation.js';
import { optional } from '../../ir/parameters.js';
import { MICROS_PER } from '../../runtime/datetime/clock.js';
import { UTC, type Zone, zoneFor } from '../../runtime/datetime/zones.js';
import { fail } from '../../runtime/errors.js';
import { checkSize, type Settings } from '../../runtime/settings.js';
import { arrayType, isDatetime, typeName } from '../../runtime/types.js';
import type { CalendarInterval, Present } from '../../runtime/values.js';
import { advance } from './arithmetic.scalar.js';
import { only } from './interval-arithmetic.js';

const SHORTEST_MONTH = 28;

/** Element n is start + n × step, so that one short month does not shift all the later elements. */
function timestampSequence(
  start: bigint,
  stop: bigint,
  { months, days, micros }: CalendarInterval,
  zone: Zone,
  settings: Settings,
): bigint[] {
  const stride = BigInt(months * SHORTEST_MONTH + days) * MICROS_PER.day + micros;
  if (start === stop && stride === 0n) return [start];
  if (stride > 0n ? start > stop : stride === 0n || start < stop) {
    fail(
      'INVALID_PARAMETER_VALUE',
      'The step of a sequence must be positive if it ascends, and negative if it descends.',
    );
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

type Step = number | bigint | CalendarInterval;

/** By default, one day toward the stop. */
function stepOf(step: Step | undefined, isAscending: boolean): CalendarInterval {
  if (step === undefined) return { months: 0, days: isAscending ? 1 : -1, micros: 0n };
  if (typeof step === 'number') return { months: step, days: 0, micros: 0n };
  if (typeof step === 'object') return step;
  return { months: 0, days: Number(step / MICROS_PER.day), micros: step % MICROS_PER.day };
}

function dates(site: Site): Kernel<Present> {
  const sessionZone = zoneFor(site.types[0], site);
  return (start: number, stop: number, given?: Step) => {
    const step = stepOf(given, start <= stop);
    if (step.months === 0 && step.days === 0) {
      fail('INVALID_PARAMETER_VALUE', 'The step of a sequence of dates must be a day or more.');
    }
    const zone = step.months === 0 && step.micros === 0n ? UTC : sessionZone;
    const instants = timestampSequence(zone.startOfDay(start), zone.startOfDay(stop), step, zone, site);
    return instants.map((instant) => zone.dateAt(instant));
  };
}

function timestamps(site: Site): Kernel<Present> {
  const zone = zoneFor(site.types[0], site);
  return (start: bigint, stop: bigint, step?: Step) =>
    timestampSequence(start, stop, stepOf(step, start <= stop), zone, site);
}

const BOUND = { ...only('date', 'timestamp', 'timestamp_ntz', 'string', 'void'), description: 'date or timestamp' };

export const datetimeSequence: OverloadSpec = {
  parameters: { start: BOUND, stop: BOUND, step: optional(only('yearMonth', 'dayTime', 'interval')) },
  coerce: ({ types: [start, stop, ...step], ansi }) => {
    const common = commonType([start, stop], { ansi });
    if (common && isDatetime(common)) return [common, common, ...step];
    const reason = `A sequence from ${typeName(start)} to ${typeName(stop)} cannot have an interval as its step.`;
    return fail('DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES', reason);
  },
  returns: ({ types }) => arrayType(types[0]),
  prepare: (site) => (site.types[0].kind === 'date' ? dates(site) : timestamps(site)),
};
