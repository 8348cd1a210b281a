import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UTC } from '../../src/runtime/datetime/zones.js';
import { SparkError } from '../../src/runtime/errors.js';
import { readJson } from '../../src/runtime/json/read.js';
import { DEFAULT_LIMITS, DEFAULT_SETTINGS } from '../../src/runtime/settings.js';
import { treeOfJson } from '../../src/runtime/variant/build.js';
import { encodeVariant } from '../../src/runtime/variant/encode.js';
import { variantToJson } from '../../src/runtime/variant/text.js';

const SEEDED = { seed: 1, numRuns: 300 };
const encode = (json) => encodeVariant(treeOfJson(readJson(json, {}, DEFAULT_LIMITS)), DEFAULT_SETTINGS);

test("the bytes are those of Parquet's specification", () => {
  const metadata = [0x01, 1, 0, 1, 0x6b];
  const [object, array] = [
    [0x02, 1, 0, 0, 12],
    [0x03, 3, 0, 3, 5, 6],
  ];
  const [int16, shortString, no] = [[0x10, 0x2c, 0x01], [0x05, 0x77], [0x08]];
  expect([...encode('{"k": [300, "w", false]}')]).toEqual([metadata, object, array, int16, shortString, no].flat());
});

test('any JSON comes back as it went in', () => {
  const roundTrip = fc.property(fc.json(), (json) => {
    expect(JSON.parse(variantToJson(encode(json), UTC))).toEqual(JSON.parse(json));
  });
  fc.assert(roundTrip, SEEDED);
});

test('damaged bytes are read or refused by name', () => {
  const whole = encode('{"a": [1, 2.5, "text", {"b": null}], "c": 1e3, "d": 5000000000}');
  let refusals = 0;
  const damaged = fc.property(fc.nat(whole.length - 1), fc.nat(255), (at, byte) => {
    try {
      variantToJson(whole.with(at, byte), UTC);
    } catch (error) {
      expect(error).toBeInstanceOf(SparkError);
      expect(error.condition).toBe('MALFORMED_VARIANT');
      refusals++;
    }
  });
  fc.assert(damaged, SEEDED);
  expect(refusals).toBeGreaterThan(0);
});
