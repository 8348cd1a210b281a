import { type Builder, defineFunction, defineOperation } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { inline, wasm } from '../../ir/forms.js';
import { attempt, coalesce, demandConstant, literal, share } from '../../ir/nodes.js';
import { ANY, constant, optional, repeated } from '../../ir/parameters.js';
import { shareUnlessRandom } from '../../ir/reuse.js';
import { copyOf } from '../../ir/tree.js';
import { fail, quoted } from '../../runtime/errors.js';
import { wellFormed } from '../../runtime/text/utf8.js';
import { BIGINT, BINARY, INT, STRING } from '../../runtime/types.js';
import { decodeBase64, decodeStrictBase64, encodeBase64 } from './base64.js';
import { charsetNamed } from './charsets.js';
import { measured } from './rules.js';

export const ascii = defineFunction({
  name: 'ascii',
  summary: 'The code point of the first character, or 0 for the empty text.',
  examples: [["ascii('Wolfram')", '87']],
  parameters: { str: STRING },
  returns: INT,
  run: (text: string) => wellFormed(text).codePointAt(0) ?? 0,
});

const characterOf = (code: number): string => (code < 0 ? '' : String.fromCharCode(code % 256));

export const chr = defineFunction({
  name: 'chr',
  aliases: ['char'],
  summary: 'The character whose code is the number modulo 256; empty for a negative number.',
  examples: [['chr(87)', 'W']],
  parameters: { code: BIGINT },
  returns: STRING,
  run: (code: bigint) => (code < 0n ? '' : characterOf(Number(code % 256n))),
  fast: inline({ kernel: characterOf }),
});

export const base64 = defineFunction({
  name: 'base64',
  summary: 'A binary as Base64, in lines of 76 characters.',
  examples: [["base64('ore')", 'b3Jl']],
  parameters: { bin: BINARY },
  returns: STRING,
  prepare: measured(encodeBase64),
  fast: wasm('base64'),
});

const unreadable = (text: string, format: string): never =>
  fail('CONVERSION_INVALID_INPUT', `${quoted(text)} is not ${format}. try_to_binary gives NULL for such text.`);

export const unbase64 = defineFunction({
  name: 'unbase64',
  summary: 'The binary that a Base64 text stands for; characters outside its alphabet are passed over.',
  examples: [["unbase64('b3Jl')", '6F7265']],
  parameters: { str: STRING },
  returns: BINARY,
  run: (text: string) => decodeBase64(text) ?? unreadable(text, 'Base64'),
});

export const encode = defineFunction({
  name: 'encode',
  summary: 'The bytes of a text in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32.',
  examples: [["encode('é', 'ISO-8859-1')", 'E9']],
  parameters: { str: STRING, charset: STRING },
  returns: BINARY,
  prepare: measured(
    (text: string, charset: string) =>
      charsetNamed(charset).encode(wellFormed(text)) ??
      fail('MALFORMED_CHARACTER_CODING', `${quoted(text)} has a character that ${charset} lacks.`),
  ),
});

/** The arguments after the first are pairs of a value and its result, and perhaps a last result for all else. */
function searchPairs([subject, ...rest]: Expr[], { call }: Builder): Expr {
  const arms = rest.length % 2 === 0 ? [...rest, literal(null, STRING)] : rest;
  const isSearch = (i: number): boolean => i % 2 === 0 && i < arms.length - 1;
  const search = (value: Expr): Expr =>
    call('when', ...arms.map((arm, i) => (isSearch(i) ? call('<=>', copyOf(value), arm) : arm)));
  return shareUnlessRandom(subject, arms.length >> 1, search);
}

export const decode = defineFunction({
  name: 'decode',
  summary: 'The text of a binary in a character set; or, with more arguments, the result paired with an equal value.',
  examples: [
    ["decode(X'E9', 'ISO-8859-1')", 'é'],
    ["decode(2, 1, 'low', 2, 'high', 'unknown')", 'high'],
  ],
  overloads: [
    {
      parameters: { bin: BINARY, charset: STRING },
      returns: STRING,
      run: (bytes: Uint8Array, charset: string) =>
        charsetNamed(charset).decode(bytes) ??
        fail('MALFORMED_CHARACTER_CODING', `The bytes are not text in ${charset}.`),
    },
    { parameters: { expr: ANY, searchesAndResults: repeated(ANY, 2) }, rewrite: searchPairs },
  ],
});

export const strictUnbase64 = defineOperation('to_binary.base64', {
  run: (text: string) => decodeStrictBase64(text) ?? unreadable(text, 'Base64'),
});

export const refuseHex = defineOperation('to_binary.refuse', {
  run: (text: string) => unreadable(text, 'hexadecimal'),
});

/** Nothing where the format is unknown. */
function readBinary([text, format]: Expr[], { call, invoke }: Builder): Expr | undefined {
  const name = format ? demandConstant(format) : 'hex';
  if (name === null) return literal(null, BINARY);
  switch (String(name).toLowerCase()) {
    case 'hex':
      return share(text, (digits) => coalesce([call('unhex', digits), invoke(refuseHex, [digits], BINARY)]));
    case 'base64':
      return invoke(strictUnbase64, [text], BINARY);
    case 'utf-8':
    case 'utf8':
      return call('encode', text, literal('UTF-8', STRING));
    default:
      return undefined;
  }
}

const textInFormat = { str: STRING, fmt: constant(optional(STRING)) };

export const toBinary = defineFunction({
  name: 'to_binary',
  summary: "The binary that a text stands for in the format 'hex' (the default), 'base64' or 'utf-8'.",
  examples: [["to_binary('b3Jl', 'base64')", '6F7265']],
  parameters: textInFormat,
  rewrite: (args, build) =>
    readBinary(args, build) ??
    fail('DATATYPE_MISMATCH.INVALID_ARG_VALUE', "The format must be 'hex', 'base64', 'utf-8' or 'utf8'."),
});

export const tryToBinary = defineFunction({
  name: 'try_to_binary',
  summary: '`to_binary`, with NULL in place of an error.',
  examples: [["try_to_binary('xyz')", 'NULL']],
  parameters: textInFormat,
  rewrite: (args, build) => attempt(readBinary(args, build) ?? literal(null, BINARY)),
});
