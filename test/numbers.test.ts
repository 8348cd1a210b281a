import fc from 'fast-check';
import { expect, test } from 'vitest';
import { doubleToDecimal, doubleToNarrowDecimal } from '../src/runtime/numbers/convert.js';
import { divideRounded, type Rounding } from '../src/runtime/numbers/decimal.js';
import { parseBigint, parseDecimal, parseDouble, parseFloat32, parseInteger } from '../src/runtime/numbers/parse.js';
import { doubleToText, floatToText } from '../src/runtime/numbers/text.js';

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

test('the fast way from a double to a decimal agrees with the way through text, at ties too', () => {
  const ties = fc.integer().map((digits) => Number(`${digits}5e-3`));
  fc.assert(
    fc.property(fc.oneof(ties, fc.double({ min: -1e9, max: 1e9, noNaN: true })), fc.nat(6), (value, scale) => {
      expect(doubleToNarrowDecimal(scale)(value)).toBe(Number(doubleToDecimal(value, scale)));
    }),
    RUNS,
  );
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
