import { datetimeParser } from '../../functions/datetime/patterns/parse.js';
import { dateOfSeconds, MICROS_PER, secondsOf } from '../../runtime/datetime/clock.js';
import { zoneOf } from '../../runtime/datetime/zones.js';
import type { DataType } from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';
import type { ReadOptions } from '../read/options.js';

/** Reads dates or timestamps by the user's patterns. A timestamp may also be a date, alone or before a time. */
export function patternReader(type: DataType, options: ReadOptions): (text: string) => Present | null {
  const { dateFormat, timestampFormat, timeZone = 'UTC' } = options;
  if (type.kind === 'date') {
    const parse = datetimeParser(dateFormat ?? 'yyyy-MM-dd');
    return (text) => {
      const clock = parse(text);
      return clock !== null && clock % MICROS_PER.day === 0n ? dateOfSeconds(secondsOf(clock)) : null;
    };
  }
  const zone = type.kind === 'timestamp' ? zoneOf(timeZone) : undefined;
  const patterns = [timestampFormat ?? [], dateFormat ? TIMES.map((time) => dateFormat + time) : []].flat();
  const parsers = patterns.map((pattern) => datetimeParser(pattern, zone));
  return (text) => {
    for (const parse of parsers) {
      const micros = parse(text);
      if (micros !== null) return micros;
    }
    return null;
  };
}

const TIMES = ['[ H:mm[:ss[.SSSSSS]]]', ' h:mm[:ss] a'];
