import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { datetimeFormatter } from '../../src/functions/datetime/patterns/format.js';
import { datetimeParser } from '../../src/functions/datetime/patterns/parse.js';
import { dateOf, dayOfMonthOf, monthOf, weekdayOf, yearOf } from '../../src/runtime/datetime/calendar.js';
import { intervalToText, multiUnitLiteral, parseInterval } from '../../src/runtime/datetime/interval-text.js';
import { dateToText, parseDate, parseTimestamp, timestampToText } from '../../src/runtime/datetime/text.js';
import { UTC, zoneOf } from '../../src/runtime/datetime/zones.js';
import { SparkError } from '../../src/runtime/errors.js';
import { dayTimeType, yearMonthType } from '../../src/runtime/types.js';

const SEEDED = { seed: 1, numRuns: 600 };
const anyDate = fc.integer();
const anyMicros = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const textOf = (parts: string): fc.Arbitrary<string> =>
  fc.array(fc.constantFrom(...parts.split('|')), { maxLength: 9 }).map((chosen) => chosen.join(''));

describe('the calendar', () => {
  test("agrees with JavaScript's on every day of a 400-year cycle across year zero", () => {
    const wrong: number[] = [];
    for (let date = -800_000; date < -650_000; date++) {
      const known = new Date(date * 86_400_000);
      const agrees =
        yearOf(date) === known.getUTCFullYear() &&
        monthOf(date) === known.getUTCMonth() + 1 &&
        dayOfMonthOf(date) === known.getUTCDate() &&
        (weekdayOf(date) + 1) % 7 === known.getUTCDay();
      if (!agrees) wrong.push(date);
    }
    expect(wrong).toEqual([]);
  });

  test('puts any date together again from its fields', () => {
    fc.assert(
      fc.property(anyDate, (date) => dateOf(yearOf(date), monthOf(date), dayOfMonthOf(date)) === date),
      SEEDED,
    );
  });
});

test.each(['America/Sao_Paulo', 'Africa/Casablanca', 'Australia/Lord_Howe'])(
  'the remembered offsets of %s show the clock that Intl shows',
  (timeZone) => {
    const format = new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
    fc.assert(
      fc.property(fc.integer({ min: -7e9, max: 4e10 }), (seconds) => {
        expect(timestampToText(BigInt(seconds) * 1_000_000n, zoneOf(timeZone))).toBe(format.format(seconds * 1000));
      }),
      { ...SEEDED, numRuns: 300 },
    );
  },
);

test('what is written reads back as the same value', () => {
  const pattern = "y-MM-dd'T'hh:mm:ss.SSSSSS a XXXXX";
  const write = datetimeFormatter(pattern, zoneOf('Asia/Kathmandu'));
  const read = datetimeParser(pattern, UTC);
  const [dayTime, yearMonth] = [dayTimeType('day', 'second'), yearMonthType('year', 'month')];
  fc.assert(
    fc.property(anyDate, anyMicros, (count, micros) => {
      expect(parseDate(dateToText(count))).toBe(count);
      expect(parseTimestamp(timestampToText(micros), UTC)).toBe(micros);
      expect(read(write(micros))).toBe(micros);
      expect(parseInterval(intervalToText(micros, dayTime), dayTime)).toBe(micros);
      expect(parseInterval(intervalToText(count, yearMonth), yearMonth)).toBe(count);
    }),
    SEEDED,
  );
});

test('any text and any pattern give a result or a SparkError', () => {
  const patterns = textOf("y|yyyy|M|MMM|d|D|g|G|H|h|a|m|s|S|X|xx|O|ZZZZ|VV|z|E|[|]|'|-|:| |😀");
  const texts = textOf(
    '2020|1|07|31|99999999999999999999|-|+|:|.| |T|Z|GMT|PST|Asia/Tokyo|Jan|AD|pm|day|seconds|\ud800',
  );
  const zone = zoneOf('Europe/Paris');
  fc.assert(
    fc.property(patterns, texts, anyMicros, (pattern, text, micros) => {
      const attempts = [
        () => datetimeParser(pattern, zone)(text),
        () => datetimeParser(pattern, zone)(datetimeFormatter(pattern, zone)(micros)),
        () => datetimeFormatter(pattern, zone)(micros),
        () => parseDate(text),
        () => parseTimestamp(text, zone),
        () => parseInterval(text, dayTimeType('hour', 'second')),
        () => multiUnitLiteral(text).value,
        () => zoneOf(text).id,
      ];
      for (const attempt of attempts) {
        let result: unknown;
        try {
          result = attempt();
        } catch (error) {
          if (!(error instanceof SparkError)) throw error;
          continue;
        }
        expect(String(result)).not.toMatch(/NaN|undefined|Infinity/);
      }
    }),
    SEEDED,
  );
});
