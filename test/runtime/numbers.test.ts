import fc from 'fast-check';
import { expect, test } from 'vitest';
import { doubleToDecimal, doubleToNarrowDecimal } from '../../src/functions/casts/convert.js';
import { divideRounded, type Rounding } from '../../src/runtime/numbers/decimal.js';
import { digitsToUnscaled, readDigits } from '../../src/runtime/numbers/digits.js';
import { parseBigint, parseDecimal, parseDouble, parseFloat32, parseInteger } from '../../src/runtime/numbers/parse.js';
import { doubleToText, floatToText } from '../../src/runtime/numbers/text.js';

const RUNS = { seed: 7, numRuns: 3000 };

test('doubles and floats read back from their text', () => {
  fc.assert(
    fc.property(fc.double(), fc.float(), (double, float) => {
      expect(parseDouble(doubleToText(double))).toBe(double);
      expect(parseFloat32(floatToText(float))).toBe(float);
    }),
    RUNS,
  );
});

test('a number just beside the midpoint of two floats is rounded once', () => {
  const midpoint = '1.000000059604644775390625';
  expect(parseFloat32(midpoint)).toBe(1);
  expect(parseFloat32(`${midpoint}${'0'.repeat(500)}1`)).toBe(1 + 2 ** -23);
  expect(parseFloat32('340282356779733661637539395458142568447')).toBe((2 - 2 ** -23) * 2 ** 127);
  expect(parseFloat32('340282356779733661637539395458142568448')).toBe(Infinity);
});

/** ECMAScript specifies the shortest digits. */
const throughText = (value: number, scale: number) => digitsToUnscaled(readDigits(`${value}`), scale);

test('a double becomes the narrow decimal that its text does, at ties too', () => {
  const ties = fc.integer().map((digits) => Number(`${digits}5e-3`));
  fc.assert(
    fc.property(fc.oneof(ties, fc.double({ min: -1e9, max: 1e9, noNaN: true })), fc.nat(6), (value, scale) => {
      expect(doubleToNarrowDecimal(scale)(value)).toBe(Number(throughText(value, scale)));
    }),
    RUNS,
  );
});

test('a double becomes the wide decimal that its text does', () => {
  const digits = fc.oneof(fc.integer(), fc.maxSafeInteger());
  const decimals = fc.tuple(digits, fc.nat(24)).map(([units, places]) => Number(`${units}e-${places}`));
  const binaries = fc.tuple(digits, fc.nat(80)).map(([units, places]) => units / 2 ** places);
  fc.assert(
    fc.property(fc.oneof(decimals, binaries), fc.nat(38), (value, scale) => {
      expect(doubleToDecimal(value, scale)).toBe(throughText(value, scale));
    }),
    RUNS,
  );
  for (let exponent = -30; exponent < 60; exponent++) {
    for (const value of [1, 1 - 2 ** -53, 1 + 2 ** -52].map((near) => near * 2 ** exponent)) {
      expect(doubleToDecimal(value, 38)).toBe(throughText(value, 38));
    }
  }
});

test.each<[Rounding, number[]]>([
  ['halfUp', [-3, -2, 1, 2, 3]],
  ['halfEven', [-2, -2, 1, 2, 2]],
  ['down', [-2, -1, 1, 1, 2]],
  ['floor', [-3, -2, 1, 1, 2]],
  ['ceiling', [-2, -1, 2, 2, 3]],
])('rounds -2.5, -1.6, 1.1, 1.5 and 2.5 by %s', (rounding, expected) => {
  expect([-25n, -16n, 11n, 15n, 25n].map((tenths) => Number(divideRounded(tenths, 10n, rounding)))).toEqual(expected);
});

test('the parsers take any text, and agree where more than one finds a number', () => {
  const pieces = fc.constantFrom(...'0 1 9 + - . e E 0x p f d inf NaN ٣ 99999999999999999999'.split(' '), ' ', '\t');
  fc.assert(
    fc.property(fc.string({ unit: pieces, maxLength: 7 }), (text) => {
      const [int, bigint, double] = [parseInteger(text), parseBigint(text), parseDouble(text)];
      expect(parseFloat32(text) === null).toBe(double === null);
      if (int !== null) expect(bigint).toBe(BigInt(int));
      if (bigint !== null) expect((double as number) + 0).toBe(Number(bigint));
      if (parseDecimal(text) && !text.includes('٣')) expect(double).not.toBeNull();
    }),
    { ...RUNS, numRuns: 20_000 },
  );
});

test('a million digits are read without backtracking', () => {
  const digits = '1'.repeat(1_000_000);
  for (const parse of [parseBigint, parseDecimal, parseDouble]) expect(parse(`${digits}.${digits}x`)).toBeNull();
  expect(parseFloat32(`0.${digits}`)).toBe(Math.fround(1 / 9));
  expect(parseDouble(`0x${digits}p0`)).toBe(Infinity);
});
