/** Typed literals such as `DATE'2024-01-31'`, and special words such as `'today'`. */
import type { Expr, Literal } from '../../ir/expression.js';
import { constantOf, literal } from '../../ir/nodes.js';
import { parseDate, parseSpecialTimestamp, parseTimestamp, parseTimestampNtz } from '../../runtime/datetime/text.js';
import { zoneOf } from '../../runtime/datetime/zones.js';
import { fail, quoted } from '../../runtime/errors.js';
import type { Settings } from '../../runtime/settings.js';
import { DATE, type DataType, isDatetime, TIMESTAMP, TIMESTAMP_NTZ } from '../../runtime/types.js';
import type { DatetimeSyntax } from '../../sql/syntax.js';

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

/** What a cast of a constant such as `'today'` gives. The same word in a column is not a date. */
export function castSpecialWord(value: Expr, type: DataType, settings: Settings, now: bigint): Literal | undefined {
  const text = isDatetime(type) && constantOf(value);
  const special = typeof text === 'string' ? specialDatetime(text, type, settings, now) : null;
  return special === null ? undefined : literal(special, type);
}

/** The value of a word such as `epoch` or `today`, or NULL for any other text. */
function specialDatetime(text: string, type: DataType, settings: Settings, now: bigint): number | bigint | null {
  const zone = zoneOf(settings.timeZone);
  const instant = parseSpecialTimestamp(text, zone, now);
  if (instant === null || type.kind === 'timestamp') return instant;
  // The epoch is the zero of every type, wherever the session is.
  const isEpoch = /epoch/i.test(text);
  if (type.kind === 'date') return isEpoch ? 0 : zone.dateAt(instant);
  return isEpoch ? 0n : zone.toLocal(instant);
}
