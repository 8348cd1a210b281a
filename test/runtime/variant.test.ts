import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UTC } from '../../src/runtime/datetime/zones.js';
import { SparkError } from '../../src/runtime/errors.js';
import { JsonTokenizer } from '../../src/runtime/json/tokenizer.js';
import { DEFAULT_LIMITS, DEFAULT_SETTINGS } from '../../src/runtime/settings.js';
import { ByteWriter } from '../../src/runtime/text/byte-writer.js';
import { decodeVariant } from '../../src/runtime/variant/decode.js';
import { encodeVariant, VariantBuilder } from '../../src/runtime/variant/encode.js';
import { variantToJson } from '../../src/runtime/variant/text.js';

const SEEDED = { seed: 1, numRuns: 300 };

function encode(json) {
  const [tokens, out] = [new JsonTokenizer({}, DEFAULT_LIMITS), new ByteWriter()];
  tokens.reset(new TextEncoder().encode(json)).next();
  expect(new VariantBuilder(DEFAULT_SETTINGS).writeJson(tokens, out)).toBe(true);
  return out.bytes.slice(0, out.length);
}

test('a UUID is big-endian, and stays a UUID when it is written again', () => {
  const bytes = Uint8Array.of(1, 0, 0, 20 << 2, ...Array.from({ length: 16 }, (_, i) => 17 * i));
  expect(variantToJson(bytes, UTC)).toBe('"00112233-4455-6677-8899-aabbccddeeff"');
  expect(encodeVariant(decodeVariant(bytes), DEFAULT_SETTINGS)).toEqual(bytes);
});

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
