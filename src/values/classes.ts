/** The values that JavaScript has no exact type for. Each is accepted back as an input. */
import { floorDivide, SECONDS_PER_DAY } from '../runtime/datetime/clock.js';
import { calendarIntervalToText, intervalToText } from '../runtime/datetime/interval-text.js';
import { dateToText, timestampToText } from '../runtime/datetime/text.js';
import { zoneOf } from '../runtime/datetime/zones.js';
import { fail } from '../runtime/errors.js';
import { decimalToText } from '../runtime/numbers/text.js';
import { CALENDAR_INTERVAL, type DataType } from '../runtime/types.js';
import type { CalendarInterval } from '../runtime/values.js';
import { variantToJson } from '../runtime/variant/text.js';

// Their fields are read-only by type alone: `Object.freeze` would take longer than all the rest of a closure.

const dateAt = (micros: bigint): Date => new Date(Number(floorDivide(micros, 1000n)));
const isoText = (micros: bigint): string => timestampToText(micros).replace(' ', 'T');

/** `new Decimal('1.5')` is an easy mistake, and would otherwise be a quietly wrong value. */
function expectParts(areValid: boolean, usage: string): void {
  if (!areValid) fail('INVALID_ARGUMENT', `Write \`new ${usage}\`, or give text where a schema names the type.`);
}

/** A DECIMAL: exactly `unscaled / 10^scale`. `String()` and JSON give all its digits, such as `12.50`. */
export class Decimal {
  constructor(
    readonly unscaled: bigint,
    readonly scale: number,
  ) {
    expectParts(typeof unscaled === 'bigint' && Number.isInteger(scale), 'Decimal(unscaled: bigint, scale: number)');
  }

  get [Symbol.toStringTag](): string {
    return 'Decimal';
  }

  /** The nearest double. */
  toNumber(): number {
    return Number(this.toString());
  }

  toString(): string {
    return decimalToText(this.unscaled, this.scale);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** A DATE, as days since 1970-01-01. `String()` and JSON give `2024-01-31`. */
export class LocalDate {
  constructor(readonly days: number) {
    expectParts(Number.isInteger(days), 'LocalDate(days: number)');
  }

  get [Symbol.toStringTag](): string {
    return 'LocalDate';
  }

  /** The start of this day in UTC. */
  toDate(): Date {
    return new Date(this.days * SECONDS_PER_DAY * 1000);
  }

  toString(): string {
    return dateToText(this.days);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** A TIMESTAMP: an instant, as microseconds since 1970-01-01 UTC. */
export class Timestamp {
  constructor(
    readonly micros: bigint,
    /** The zone in which `String()` shows it. */
    readonly timeZone: string = 'UTC',
  ) {
    expectParts(typeof micros === 'bigint', 'Timestamp(micros: bigint)');
  }

  get [Symbol.toStringTag](): string {
    return 'Timestamp';
  }

  /** The same instant, rounded down to a millisecond. */
  toDate(): Date {
    return dateAt(this.micros);
  }

  /** As Spark shows it: `2024-01-31 12:30:00.5`, in the query's time zone. */
  toString(): string {
    return timestampToText(this.micros, zoneOf(this.timeZone));
  }

  /** ISO 8601 in UTC: `2024-01-31T12:30:00.5Z`. */
  toJSON(): string {
    return `${isoText(this.micros)}Z`;
  }
}

/** A TIMESTAMP_NTZ: what a wall clock shows, as microseconds since it showed 1970-01-01 00:00:00. */
export class LocalTimestamp {
  constructor(readonly micros: bigint) {
    expectParts(typeof micros === 'bigint', 'LocalTimestamp(micros: bigint)');
  }

  get [Symbol.toStringTag](): string {
    return 'LocalTimestamp';
  }

  /** The instant at which a clock in UTC shows this, rounded down to a millisecond. */
  toDate(): Date {
    return dateAt(this.micros);
  }

  /** As Spark shows it: `2024-01-31 12:30:00.5`. */
  toString(): string {
    return timestampToText(this.micros);
  }

  /** ISO 8601 with no zone: `2024-01-31T12:30:00.5`. */
  toJSON(): string {
    return isoText(this.micros);
  }
}

/**
 * An interval. One of years and months has only `months`, and one of days and times only `micros`; what
 * `make_interval` gives may have all three. `String()` and JSON give Spark's text, such as `INTERVAL '3' DAY`.
 */
export class Interval {
  readonly months: number;
  readonly days: number;
  readonly micros: bigint;

  constructor(
    { months = 0, days = 0, micros = 0n }: Partial<CalendarInterval>,
    readonly type: DataType = CALENDAR_INTERVAL,
  ) {
    this.months = months;
    this.days = days;
    this.micros = micros;
  }

  get [Symbol.toStringTag](): string {
    return 'Interval';
  }

  toString(): string {
    const { type } = this;
    if (type.kind === 'yearMonth') return intervalToText(this.months, type);
    return type.kind === 'dayTime' ? intervalToText(this.micros, type) : calendarIntervalToText(this);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** A VARIANT. `String()` gives its JSON with every digit, and `toJSON()` the plain JavaScript value of that. */
export class Variant {
  constructor(
    /** In Parquet's Variant encoding: the metadata, and then the value. */
    readonly bytes: Uint8Array,
    /** The zone in which its timestamps are shown. */
    readonly timeZone: string = 'UTC',
  ) {
    expectParts(bytes instanceof Uint8Array, 'Variant(bytes: Uint8Array)');
  }

  get [Symbol.toStringTag](): string {
    return 'Variant';
  }

  toString(): string {
    return variantToJson(this.bytes, zoneOf(this.timeZone));
  }

  toJSON(): unknown {
    return JSON.parse(this.toString());
  }
}
