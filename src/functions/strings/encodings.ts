/** Conversions between text and bytes: character sets, Base64, Base32 and character codes. */

import { type Builder, defineFunction, defineOperation } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { inline, wasm } from '../../ir/forms.js';
import { attempt, coalesce, demandConstant, literal, share } from '../../ir/nodes.js';
import { ANY, constant, optional, repeated } from '../../ir/parameters.js';
import { shareUnlessRandom } from '../../ir/reuse.js';
import { copyOf } from '../../ir/tree.js';
import { fail, quoted } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { TextBuilder } from '../../runtime/text/builder.js';
import { decodeLatin1, encodeLatin1 } from '../../runtime/text/latin1.js';
import { decodeUtf8, encodeUtf8, isWellFormed, wellFormed } from '../../runtime/text/utf8.js';
import { BIGINT, BINARY, INT, STRING } from '../../runtime/types.js';
import { decodeBase64, decodeStrictBase64, encodeBase64 } from './base64.js';
import { countCharacters } from './characters.js';
import { sizeChecked } from './rules.js';

// The character sets that Spark supports. Each gives NULL for input that it cannot encode or decode.

interface Charset {
  encode(text: string): Uint8Array | null;
  decode(bytes: Uint8Array): string | null;
}

const BYTE_ORDER_MARK = 0xfeff;

const ifWellFormed = (text: string): string | null => (isWellFormed(text) ? text : null);

const singleByte = (outside: RegExp): Charset => ({
  encode: (text) => (outside.test(text) ? null : encodeLatin1(text)),
  decode: (bytes) => {
    const text = decodeLatin1(bytes);
    return outside.test(text) ? null : text;
  },
});

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}

function encodeUtf32(text: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(countCharacters(text) * 4));
  let count = 0;
  for (const character of text) view.setUint32(count++ * 4, character.codePointAt(0) as number);
  return new Uint8Array(view.buffer);
}

/** If `order` is absent, a byte order mark decides. The default is big-endian. */
function decodeUnits(bytes: Uint8Array, width: 2 | 4, order?: 'big' | 'little'): string | null {
  if (bytes.length % width !== 0) return null;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const read = (offset: number, isLittleEndian: boolean): number =>
    width === 2 ? view.getUint16(offset, isLittleEndian) : view.getUint32(offset, isLittleEndian);
  const isMarked = (isLittleEndian: boolean): boolean =>
    !order && bytes.length > 0 && read(0, isLittleEndian) === BYTE_ORDER_MARK;

  const isLittleEndian = order === 'little' || isMarked(true);
  const text = new TextBuilder();
  for (let offset = isMarked(isLittleEndian) ? width : 0; offset < bytes.length; offset += width) {
    const unit = read(offset, isLittleEndian);
    if (unit > 0x10ffff) return null;
    text.add(String.fromCodePoint(unit));
  }
  return width === 2 ? ifWellFormed(text.toString()) : text.toString().replace(/\p{Cs}/gu, '?');
}

const utf16 = (order: 'big' | 'little'): Charset => ({
  encode: (text) => encodeUtf16(text, order === 'little'),
  decode: (bytes) => decodeUnits(bytes, 2, order),
});

const CHARSETS: Readonly<Record<string, Charset>> = {
  'US-ASCII': singleByte(/[\x80-\uffff]/),
  'ISO-8859-1': singleByte(/[\u0100-\uffff]/),
  'UTF-8': { encode: encodeUtf8, decode: (bytes) => ifWellFormed(decodeUtf8(bytes)) },
  'UTF-16BE': utf16('big'),
  'UTF-16LE': utf16('little'),
  'UTF-16': {
    encode: (text) => encodeUtf16(text && String.fromCharCode(BYTE_ORDER_MARK) + text, false),
    decode: (bytes) => decodeUnits(bytes, 2),
  },
  'UTF-32': { encode: encodeUtf32, decode: (bytes) => decodeUnits(bytes, 4) },
};

const charsetNamed = memoizeLast(
  (name: string): Charset =>
    CHARSETS[name.toUpperCase()] ??
    fail('INVALID_PARAMETER_VALUE.CHARSET', `${quoted(name)} is not one of ${Object.keys(CHARSETS).join(', ')}.`),
);

// Base32 as in RFC 4648. Decoding ignores case, skips characters outside the alphabet, and stops at padding.

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

/**
 * Regroups bits into groups of another size. A partial last group is zero-padded with `pads`, and otherwise dropped.
 */
function regroup(groups: Iterable<number>, from: number, to: number, pads: boolean): number[] {
  const out: number[] = [];
  let [bits, count] = [0, 0];
  for (const group of groups) {
    bits = (bits << from) | group;
    for (count += from; count >= to; count -= to) out.push((bits >> (count - to)) & ((1 << to) - 1));
  }
  if (pads && count > 0) out.push((bits << (to - count)) & ((1 << to) - 1));
  return out;
}

function encodeBase32(bytes: Uint8Array): string {
  const digits = regroup(bytes, 8, 5, true).map((digit) => ALPHABET[digit]);
  return digits.join('').padEnd(8 * Math.ceil(digits.length / 8), '=');
}

function decodeBase32(text: string): Uint8Array {
  const letters = text.replace(/=.*|[^A-Za-z2-7]/gs, '').toUpperCase();
  const digits = Array.from(letters, (letter) => ALPHABET.indexOf(letter));
  const bytes = regroup(digits, 5, 8, false);
  // Spark outputs a byte even for a single leftover digit.
  if (digits.length % 8 === 1) bytes.push(digits[digits.length - 1] >> 2);
  return Uint8Array.from(bytes);
}

export const ascii = defineFunction({
  name: 'ascii',
  summary: 'The code point of the first character, or 0 for the empty string.',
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
  prepare: sizeChecked(encodeBase64),
  fast: wasm('base64'),
});

const unreadable = (text: string, format: string): never =>
  fail('CONVERSION_INVALID_INPUT', `${quoted(text)} is not ${format}. try_to_binary gives NULL for such text.`);

export const unbase64 = defineFunction({
  name: 'unbase64',
  summary: 'Decodes Base64. Characters outside its alphabet are ignored.',
  examples: [["unbase64('b3Jl')", '6F7265']],
  parameters: { str: STRING },
  returns: BINARY,
  run: (text: string) => decodeBase64(text) ?? unreadable(text, 'Base64'),
});

export const encode = defineFunction({
  name: 'encode',
  summary: 'The bytes of a string in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32.',
  examples: [["encode('é', 'ISO-8859-1')", 'E9']],
  parameters: { str: STRING, charset: STRING },
  returns: BINARY,
  prepare: sizeChecked(
    (text: string, charset: string) =>
      charsetNamed(charset).encode(wellFormed(text)) ??
      fail('MALFORMED_CHARACTER_CODING', `${quoted(text)} has a character that ${charset} cannot encode.`),
  ),
});

/** `decode(x, a, 1, b, 2, 3)` is `CASE WHEN x <=> a THEN 1 WHEN x <=> b THEN 2 ELSE 3 END`. */
function searchPairs([subject, ...rest]: Expr[], { call }: Builder): Expr {
  const arms = rest.length % 2 === 0 ? [...rest, literal(null, STRING)] : rest;
  const isSearch = (i: number): boolean => i % 2 === 0 && i < arms.length - 1;
  const search = (value: Expr): Expr =>
    call('when', ...arms.map((arm, i) => (isSearch(i) ? call('<=>', copyOf(value), arm) : arm)));
  return shareUnlessRandom(subject, arms.length >> 1, search);
}

export const decode = defineFunction({
  name: 'decode',
  summary:
    'Decodes a binary in a character set. With more arguments, the result paired with the first equal search value, or a default.',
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
        fail('MALFORMED_CHARACTER_CODING', `The bytes are not valid ${charset}.`),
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

/** `undefined` for an unknown format. */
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
  summary: "Converts a string to binary from the format 'hex' (the default), 'base64' or 'utf-8'.",
  examples: [["to_binary('b3Jl', 'base64')", '6F7265']],
  parameters: textInFormat,
  rewrite: (args, build) =>
    readBinary(args, build) ??
    fail('DATATYPE_MISMATCH.INVALID_ARG_VALUE', "The format must be 'hex', 'base64', 'utf-8' or 'utf8'."),
});

export const tryToBinary = defineFunction({
  name: 'try_to_binary',
  summary: 'Like `to_binary`, but NULL in place of an error.',
  examples: [["try_to_binary('xyz')", 'NULL']],
  parameters: textInFormat,
  rewrite: (args, build) => attempt(readBinary(args, build) ?? literal(null, BINARY)),
});

export const toBase32 = defineFunction({
  name: 'to_base32',
  summary: 'A binary as Base32.',
  examples: [["to_base32('wolf')", 'O5XWYZQ=']],
  parameters: { bin: BINARY },
  returns: STRING,
  prepare: sizeChecked(encodeBase32),
});

export const fromBase32 = defineFunction({
  name: 'from_base32',
  summary: 'Decodes Base32. Characters outside its alphabet are ignored.',
  examples: [["from_base32('O5XWYZQ=')", '776F6C66']],
  parameters: { str: STRING },
  returns: BINARY,
  run: decodeBase32,
});
