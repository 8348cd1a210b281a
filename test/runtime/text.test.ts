import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Backtracker } from '../../src/functions/regex/backtrack.js';
import { replacer } from '../../src/functions/regex/operations.js';
import { Regex } from '../../src/functions/regex/regex.js';
import { compile, SparkError, sql } from '../../src/index.js';
import { DEFAULT_SETTINGS } from '../../src/runtime/settings.js';
import { compareText } from '../../src/runtime/text/compare.js';
import { decodeUtf8, encodeUtf8, utf8Length } from '../../src/runtime/text/utf8.js';

const like = compile('text LIKE pattern', { schema: 'text STRING, pattern STRING' });
const RUNS = { seed: 74, numRuns: 600 };

const textOf = (pieces: string, maxLength = 8): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom(...pieces.split(' ')), maxLength });

function conditionOf(run: () => unknown): string | undefined {
  try {
    run();
    return undefined;
  } catch (error) {
    if (error instanceof SparkError) return error.condition;
    throw error;
  }
}

describe('UTF-8', () => {
  const edgeBytes = fc.constantFrom(
    0,
    0x61,
    0x80,
    0x90,
    0xa0,
    0xbb,
    0xbf,
    0xc0,
    0xc3,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf4,
    0xff,
  );
  const bytes = fc.array(edgeBytes, { maxLength: 40, size: 'max' }).map((list) => Uint8Array.from(list));

  test('any bytes come back from text as they were', () => {
    const property = fc.property(bytes, (original) => {
      expect(encodeUtf8(decodeUtf8(original))).toEqual(original);
      expect(utf8Length(decodeUtf8(original))).toBe(original.length);
    });
    fc.assert(property, RUNS);
  });

  test('text is ordered as its bytes are', () => {
    const text = textOf('a b é \ud7ff \uffee 😀 😁', 4);
    const property = fc.property(text, text, (a, b) => {
      expect(Math.sign(compareText(a, b))).toBe(Buffer.compare(Buffer.from(a), Buffer.from(b)));
    });
    fc.assert(property, RUNS);
  });
});

describe('LIKE', () => {
  test('agrees with the regular expression that defines it', () => {
    const property = fc.property(textOf('a b 😀'), textOf('a b 😀 % % _', 6), (text, pattern) => {
      const definition = new RegExp(`^${pattern.replaceAll('%', '.*').replaceAll('_', '.')}$`, 'su');
      expect(like({ text, pattern })).toBe(definition.test(text));
    });
    fc.assert(property, RUNS);
  });

  test('finishes where backtracking never would', () => {
    expect(like({ text: 'a'.repeat(100_000), pattern: `${'%a_'.repeat(200)}%b%` })).toBe(false);
  });
});

test('a threshold changes an edit distance only where it is passed', () => {
  const distances = compile('array(levenshtein(a, b), levenshtein(a, b, threshold))', {
    schema: 'a STRING, b STRING, threshold INT',
  });
  const property = fc.property(textOf('a b c'), textOf('a b c'), fc.nat(8), (a, b, threshold) => {
    const [distance, limited] = distances({ a, b, threshold });
    expect(limited).toBe(distance > threshold ? -1 : distance);
  });
  fc.assert(property, RUNS);
});

describe('regular expressions', () => {
  test('match alike on both engines', () => {
    const pieces = 'a b . [^a] (a|b) (a)? (?:ab|a) (a+b?)* a* b+? .{1,2} (?=a) (?<!b) ^ $ \\b |';
    const property = fc.property(textOf(pieces, 5), textOf('a a b - \n'), (source, text) => {
      const regex = new Regex(source);
      const [found, expected] = [regex.find(text), new Backtracker(regex.pattern).find(text, 0, text.length, 0)];
      expect(found && [found.index, ...found]).toEqual(expected && [expected.index, ...expected]);
    });
    fc.assert(property, RUNS);
  });

  test.each([
    ['\\X', '\\X'],
    ['\\b{g}', '\\b{g}'],
    ['\\N{DIGIT ONE}', '\\N{DIGIT ONE}'],
    ['(?c)a', '(?c)'],
    ['\\p{InTibetan}', 'block Tibetan'],
    ['(?<=a*b*)c', 'look-behind'],
  ])('%s is refused by name', (source, name) => {
    expect(conditionOf(() => new Regex(source))).toBe('UNSUPPORTED_FEATURE');
    expect(() => new Regex(source)).toThrow(name);
  });

  test.each([
    ['nested groups', '('.repeat(100_000), ''],
    ['nested classes', '['.repeat(100_000), ''],
    ['a long pattern', 'a'.repeat(1_000_000), ''],
    ['many groups', '(a)'.repeat(60_000), 'a'],
    ['a deep match', '(?:(a)|(b))+', 'ab'.repeat(500_000)],
  ])('%s ends at a limit', (_, source, text) => {
    expect(conditionOf(() => new Regex(source).test(text))).toBe('LIMIT_EXCEEDED');
  });
});

describe('any input gives a result or a SparkError', () => {
  const syntax = String.raw`[ ] [^ - && \ a z é 😀 ( ) (? (?<= (?> (?<n> (?iu) (?x) { } {2} , 1 * + ? | \Q \E \w \1 \p{L} \p{ \x \u \0 \c \k<n> # . : ^ $`;

  test('as a regular expression and its replacement', () => {
    const property = fc.property(textOf(syntax), textOf('$ $1 \\ { } n 0 x', 4), (source, template) => {
      const condition = conditionOf(() => replacer(new Regex(source), DEFAULT_SETTINGS)('az😀é1', template, 1));
      expect([undefined, 'INVALID_PARAMETER_VALUE.PATTERN', 'INVALID_REGEXP_REPLACE', 'UNSUPPORTED_FEATURE']).toContain(
        condition,
      );
    });
    fc.assert(property, RUNS);
  });

  test('as a LIKE pattern', () => {
    const property = fc.property(textOf('a % _ \\ 😀'), fc.constantFrom('\\', '%', '_', 'a'), (pattern, mark) => {
      expect(
        conditionOf(() =>
          compile(`like('a😀%', pattern, '${mark.replace('\\', '\\\\')}')`, { schema: 'pattern STRING' })({ pattern }),
        ) ?? 'fine',
      ).toMatch(/^fine|^INVALID_FORMAT/);
    });
    fc.assert(property, RUNS);
  });

  test('as a URL', () => {
    const read = compile("array(try_parse_url(url, 'HOST'), try_url_decode(url))", { schema: 'url STRING' });
    const property = fc.property(textOf('http: // / a . : @ ? # % %C3 + [ ] :: 1 é \udc80'), (url) => {
      expect(read({ url })).toHaveLength(2);
    });
    fc.assert(property, RUNS);
  });
});

describe.each(['interpreter', 'codegen'] as const)('text that would outgrow the limit, on the %s', (backend) => {
  const nested = (wrap: (inner: string) => string): string =>
    Array.from({ length: 40 }).reduce<string>(wrap, "concat('a', id)");

  test.each([
    ['repeat', "repeat('ab', 2000000000 + id)"],
    ['lpad', "lpad(id, 2147483647, 'ab')"],
    ['concat', 'aggregate(sequence(1, 40), string(id), (text, n) -> concat(text, text))'],
    ['concat_ws', 'concat_ws(space(100), array_repeat(string(id), 200))'],
    ['overlay', 'aggregate(sequence(1, 40), string(id), (text, n) -> overlay(text, text, 1, 0))'],
    ['replace', nested((inner) => `replace(${inner}, 'a', 'aa')`)],
    ['regexp_replace', nested((inner) => `regexp_replace(${inner}, '.+', '$0$0')`)],
    ['regexp_extract_all', "regexp_extract_all(space(1000 + id), '(?=(.*))')"],
    ['base64', nested((inner) => `base64(${inner})`)],
    ['encode', nested((inner) => `encode(${inner}, 'utf-32')`)],
    ['levenshtein', 'levenshtein(space(5000 + id), space(5000))'],
  ])('%s is refused', (_, expression) => {
    const query = (): unknown =>
      sql(`SELECT ${expression} FROM range(1)`, { backend, limits: { valueSize: 10_000 } }).collect();
    expect(conditionOf(query)).toBe('LIMIT_EXCEEDED');
  });
});
