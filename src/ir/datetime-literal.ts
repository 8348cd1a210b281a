import { parseDate, parseSpecialTimestamp, parseTimestamp, parseTimestampNtz } from '../runtime/datetime/text.js';
import { zoneOf } from '../runtime/datetime/zones.js';
import { fail, quoted } from '../runtime/errors.js';
import type { Settings } from '../runtime/settings.js';
import { DATE, type DataType, TIMESTAMP, TIMESTAMP_NTZ } from '../runtime/types.js';
import type { DatetimeSyntax } from '../sql/syntax.js';
import type { Literal } from './expression.js';
import { literal } from './nodes.js';

const TYPES = { date: DATE, timestamp: TIMESTAMP, timestamp_ltz: TIMESTAMP, timestamp_ntz: TIMESTAMP_NTZ };

/** The value of `DATE'…'`, `TIMESTAMP'…'` and their kin. */
export function datetimeLiteral({ keyword, text, place }: DatetimeSyntax, settings: Settings, now: bigint): Literal {
  const type = TYPES[keyword];
  const value =
    specialDatetime(text, type, settings, now) ??
    parseDatetime(text, type, settings) ??
    fail('INVALID_TYPED_LITERAL', `${quoted(text)} is not a valid ${keyword}.`, place);
  return literal(value, type);
}

function parseDatetime(text: string, { kind }: DataType, { timeZone }: Settings): number | bigint | null {
  if (kind === 'date') return parseDate(text);
  return kind === 'timestamp' ? parseTimestamp(text, zoneOf(timeZone)) : parseTimestampNtz(text);
}

/** The value of a word such as `epoch` or `today`, or NULL for any other text. */
export function specialDatetime(text: string, type: DataType, settings: Settings, now: bigint): number | bigint | null {
  const zone = zoneOf(settings.timeZone);
  const instant = parseSpecialTimestamp(text, zone, now);
  if (instant === null || type.kind === 'timestamp') return instant;
  // The epoch is the zero of every type, wherever the session is.
  const isEpoch = /epoch/i.test(text);
  if (type.kind === 'date') return isEpoch ? 0 : zone.dateAt(instant);
  return isEpoch ? 0n : zone.toLocal(instant);
}
