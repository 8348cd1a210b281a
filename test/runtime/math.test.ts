/** Each fast path of the math family against its plain path. Spark's own answers are in conformance/math.sql. */
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { formatDouble, parseDecimalPattern } from '../../src/functions/formatting/decimal-format.js';
import { parsePicture, readPicture, writePicture } from '../../src/functions/formatting/picture.js';
import { templateWriter } from '../../src/functions/formatting/printf.js';
import { digester } from '../../src/functions/hashes/digests.js';
import { xxhashBytes, xxhashText } from '../../src/functions/hashes/xxhash64.js';
import {
  doubleRounder,
  narrowRounder,
  roundAsWritten,
  roundDecimal,
} from '../../src/functions/math/rounding.scalar.js';
import { sql } from '../../src/index.js';
import { SparkError } from '../../src/runtime/errors.js';
import { murmurBytes, murmurText } from '../../src/runtime/murmur3.js';
import { toBigInt, toNumber } from '../../src/runtime/numbers/words.js';
import { DEFAULT_SETTINGS } from '../../src/runtime/settings.js';
import { encodeUtf8 } from '../../src/runtime/text/utf8.js';
import { BIGINT, DOUBLE, STRING } from '../../src/runtime/types.js';

const RUNS = { seed: 5, numRuns: 3000 };

const safeIntegers = fc
  .tuple(fc.maxSafeInteger(), fc.nat(15))
  .map(([value, dropped]) => Math.trunc(value / 10 ** dropped) + 0);

describe('rounding', () => {
  test('a double rounds as its text does, at a tie and next to one', () => {
    const rounding = fc.constantFrom('halfUp' as const, 'halfEven' as const);
    const ulps = fc.integer({ min: -2, max: 2 });
    fc.assert(
      fc.property(
        safeIntegers,
        fc.integer({ min: -24, max: 24 }),
        ulps,
        fc.double(),
        rounding,
        (units, places, off, any, mode) => {
          const nearTie = Number(`${units}.5e${-places}`) * (1 + (off * Number.EPSILON) / 2);
          for (const value of [nearTie, Number(`${units}e${-places}`), any]) {
            expect(doubleRounder(places, mode)(value)).toBe(roundAsWritten(value, places, mode));
          }
        },
      ),
      RUNS,
    );
  });

  test('a safe integer rounds as a BigInt does', () => {
    const rounding = fc.constantFrom('halfUp' as const, 'halfEven' as const, 'floor' as const, 'ceiling' as const);
    fc.assert(
      fc.property(
        safeIntegers,
        fc.nat(30),
        fc.integer({ min: -3, max: 25 }),
        rounding,
        (value, scale, dropped, mode) => {
          const expected = Number(roundDecimal(BigInt(value), scale, scale - dropped, mode));
          fc.pre(Number.isSafeInteger(expected));
          expect(narrowRounder(scale, scale - dropped, mode)(value)).toBe(expected);
        },
      ),
      RUNS,
    );
  });
});

describe('hashing', () => {
  test('text hashes as its bytes do', () => {
    const texts = fc.oneof(fc.string({ maxLength: 300, size: 'max' }), fc.string({ unit: 'binary' }));
    fc.assert(
      fc.property(texts, (text) => {
        expect(murmurText(text, 42)).toBe(murmurBytes(encodeUtf8(text), 42));
        expect(xxhashText(text, BigUint64Array.of(42n))).toEqual(xxhashBytes(encodeUtf8(text), BigUint64Array.of(42n)));
      }),
      { ...RUNS, numRuns: 300 },
    );
  });

  test('safe integers go to BigInt and back', () => {
    fc.assert(
      fc.property(fc.maxSafeInteger(), (value) => {
        expect(toBigInt(value)).toBe(BigInt(value));
        expect(toNumber(BigInt(value))).toBe(value);
      }),
      RUNS,
    );
  });
});

describe('generated code, which knows the bounds of a range, agrees with the interpreter', () => {
  const starts = fc.oneof(safeIntegers, fc.constantFrom(-4, 2 ** 31 - 4, -(2 ** 31) - 4, 2 ** 32 - 4, 2 ** 53 - 9));
  test.each([
    'id & $mask, id | $mask, id ^ $mask, ~id, xxhash64(id) & $mask',
    'id << $count, id >> $count, id >>> $count, int(id % 99999) >>> $count',
    'bit_count(id), bit_get(id, $count % 64)',
    'hash(id), hash(nullif(id, $mask), id), hash(decimal(id % 999), CAST(id AS DECIMAL(19)), id, 1), crc32(string(id))',
    'round(id, -($count % 20)), bround(id, -($count % 20)), floor(id, -($count % 20)), ceil(id, -($count % 20))',
    'round(id * 0.001, $count % 5), bround(id * 0.5), floor(id * 0.01), ceil(id * 0.01), ceil(id / 7), floor(id / 7)',
    'sign(id), sqrt(id), power(id, 2)',
  ])('%s', (template) => {
    fc.assert(
      fc.property(starts, safeIntegers, fc.nat(70), (start, mask, count) => {
        const columns = template.replaceAll('$mask', `(${mask})`).replaceAll('$count', `${count}`);
        const query = `SELECT ${columns} FROM range(${start}, ${BigInt(start) + 8n})`;
        expect(sql(query, { backend: 'codegen' }).collect()).toEqual(sql(query, { backend: 'interpreter' }).collect());
      }),
      { ...RUNS, numRuns: 100 },
    );
  });
});

describe('any format gives text or a SparkError', () => {
  function fuzz(pieces: string, use: (format: string) => string): void {
    const formats = fc.string({ unit: fc.constantFrom(...pieces.split(' '), ' '), maxLength: 8 });
    fc.assert(
      fc.property(formats, (format) => {
        let text: string;
        try {
          text = use(format);
        } catch (error) {
          if (error instanceof SparkError) return;
          throw error;
        }
        expect(text).not.toMatch(/undefined|NaN/);
      }),
      RUNS,
    );
  }

  test('format_number', () => {
    fuzz("# 0 , . E E0 ; ' % ¤ - x", (format) => formatDouble(parseDecimalPattern(format), -1234.5));
  });

  test('format_string', () => {
    fuzz('% %1$ %2$ %3$ < - 0 , ( # 7 .2 99999999999 s d f e g a x c h t n', (format) =>
      templateWriter(format, [DOUBLE, BIGINT, STRING], DEFAULT_SETTINGS)([-1234.5, 77n, 'text']),
    );
  });

  test('to_char and to_number', () => {
    fuzz('9 99 0 , . $ S MI PR G D x', (format) => {
      const text = writePicture(parsePicture(format), -125n, 1);
      return `${text} ${readPicture(parsePicture(format), text)}`;
    });
  });
});

test.each(['md5', 'sha1', 'sha224', 'sha256', 'sha384', 'sha512'] as const)('%s is the same with no host', (name) => {
  const hosted = digester(name);
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.stubGlobal('process', { ...process, getBuiltinModule: undefined });
  const portable = digester(name);
  const holds = (bytes: Uint8Array): void => {
    const expected = createHash(name).update(bytes).digest('hex');
    expect([hosted(bytes), portable(bytes)]).toEqual([expected, expected]);
  };
  fc.assert(fc.property(fc.uint8Array({ maxLength: 300, size: 'max' }), holds), { ...RUNS, numRuns: 50 });
});
