import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile, SparkError } from '../../src/index.js';
import { type Json, JsonNumber, readJson } from '../../src/runtime/json/tree.js';
import { DEFAULT_LIMITS } from '../../src/runtime/settings.js';

const RUNS = { seed: 20, numRuns: 1500 };

const soup = (tokens: string[]): fc.Arbitrary<string> =>
  fc.array(fc.constantFrom(...tokens), { maxLength: 12 }).map((picked) => picked.join(''));

/** JSON with a few characters replaced, so that it is often still almost right. */
const damagedJson = fc
  .tuple(fc.json(), fc.nat(40), fc.nat(3), soup([...'{}[]:,"\'\\/*-+.e0 \n', '"a":', 'NaN', '\\u', '\\ud83d', '1e999']))
  .map(([json, at, length, patch]) => json.slice(0, at) + patch + json.slice(at + length));

const path = soup([...".[]*' a0", "['a']", '[0]', '[*]', '.a']).map((steps) => `$${steps}`);

function toPlain(json: Json | undefined): unknown {
  if (json instanceof JsonNumber) return Number(json.text);
  if (Array.isArray(json)) return json.map(toPlain);
  if (json === null || typeof json !== 'object') return json;
  return Object.fromEntries(json.keys.map((key, i) => [key, toPlain(json.values[i])]));
}

describe('the JSON reader', () => {
  it('reads standard JSON as JSON.parse does', () => {
    const agrees = (text: string): void => {
      expect(toPlain(readJson(text, {}, DEFAULT_LIMITS))).toEqual(JSON.parse(text));
    };
    fc.assert(fc.property(fc.json({ stringUnit: 'binary' }), agrees), RUNS);
  });

  it('refuses no more and no less than JSON.parse inside an array', () => {
    const isStandard = (text: string): boolean => {
      try {
        return Array.isArray(JSON.parse(text));
      } catch {
        return false;
      }
    };
    // The reader stops after the first value, so it may take any text that starts with a whole one.
    const startsWithArray = (text: string): boolean => text.split('').some((_, i) => isStandard(text.slice(0, i + 1)));
    const agrees = (inner: string): void => {
      expect(readJson(`[${inner}]`, {}, DEFAULT_LIMITS) !== undefined).toBe(startsWithArray(`[${inner}]`));
    };
    fc.assert(fc.property(damagedJson, agrees), { ...RUNS, numRuns: 300 });
  });
});

describe('any text and path', () => {
  const lenient = "map('allowComments', 'true', 'allowUnquotedFieldNames', 'true', 'allowNumericLeadingZeros', 'true')";
  const types = ['STRING', 'TINYINT', 'BIGINT', 'FLOAT', 'DECIMAL(9,2)', 'BINARY', 'DATE', 'TIMESTAMP', 'INTERVAL DAY'];

  it.each([
    'get_json_object(text, path)',
    'struct(json_array_length(text), json_object_keys(text))',
    `from_json(text, 'a MAP<STRING, ARRAY<STRUCT<a: INT>>>, _corrupt_record STRING', ${lenient})`,
    `struct(${types.map((type) => `to_json(from_json('[' || text || ']', 'ARRAY<${type}>'))`).join()})`,
  ])('gives %s a result', (expression) => {
    const run = compile(expression, { schema: 'text STRING, path STRING' });
    const survives = (text: string, path: string): void => {
      expect(run({ text, path })).not.toBeUndefined();
    };
    fc.assert(fc.property(damagedJson, path, survives), RUNS);
  });

  it('is refused past the limit on nesting', () => {
    const run = compile('json_array_length(text)', { schema: 'text STRING' });
    expect(run({ text: '['.repeat(1000) + ']'.repeat(1000) })).toBe(1);
    expect(() => run({ text: '['.repeat(100_000) })).toThrow(SparkError);
  });
});
