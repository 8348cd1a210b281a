/** Integers and bytes in other bases. */

import { bytesToHex } from '@noble/hashes/utils';
import { defineFunction } from '../../ir/define.js';
import { vector, wasm } from '../../ir/forms.js';
import { fail } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { digitValue } from '../../runtime/numbers/digits.js';
import { checkSize, type Settings } from '../../runtime/settings.js';
import type { ByteWriter } from '../../runtime/text/byte-writer.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { BIGINT, BINARY, INT, STRING } from '../../runtime/types.js';
import { bytesScalar, textScalar, type WriteBytes, writingKernel } from '../bytewise.js';

const MAX_RADIX = 36;
const WORD = 2 ** 32;
const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const [SPACE, MINUS] = [0x20, 0x2d];

const unsignedText = (value: bigint, radix: number): string => BigInt.asUintN(64, value).toString(radix).toUpperCase();

/** With an odd number of digits, the first one is a byte of its own. */
const decodeHex: WriteBytes = (bytes, start, end, out) => {
  for (let at = start - ((end - start) & 1); at < end; at += 2) {
    const high = at < start ? 0 : digitValue(bytes[at]);
    const low = digitValue(bytes[at + 1]);
    if (high > 15 || low > 15) return false;
    out.byte(16 * high + low);
  }
  return true;
};

const isRadix = (radix: number): boolean => radix >= 2 && radix <= MAX_RADIX;

/** Writes an unsigned 64-bit number, given as two 32-bit halves. */
function writeUnsigned(high: number, low: number, radix: number, out: ByteWriter): void {
  const carried = (high % radix) * WORD + low;
  const quotient = Math.floor(carried / radix);
  if (high > 0 || quotient > 0) writeUnsigned((high / radix) >>> 0, quotient, radix, out);
  out.byte(DIGITS.charCodeAt(carried - quotient * radix));
}

/**
 * The body of `conv`. It reads digits up to the first that is not of the base. The number is unsigned unless `to` is
 * negative, and outside ANSI mode it saturates at 64 bits.
 */
const baseConverter =
  (from: number, to: number, { ansi }: Settings): WriteBytes =>
  (bytes, start, end, out) => {
    let at = start;
    while (at < end && bytes[at] === SPACE) at++;
    if (at === end || !isRadix(from) || !isRadix(Math.abs(to))) return false;
    const hasMinus = bytes[at] === MINUS;
    let [high, low] = [0, 0];
    for (at += Number(hasMinus); at < end && high < WORD && digitValue(bytes[at]) < from; at++) {
      low = low * from + digitValue(bytes[at]);
      high = high * from + Math.floor(low / WORD);
      low >>>= 0;
    }
    if (high >= WORD && ansi) fail('ARITHMETIC_OVERFLOW', 'The number to convert does not fit in 64 bits.');
    const hasSignBit = high >= WORD / 2;
    if (high >= WORD || (to > 0 && hasMinus && hasSignBit)) high = low = WORD - 1;
    if (to < 0 ? hasSignBit : hasMinus && !hasSignBit) {
      high = (~high + Number(low === 0)) >>> 0;
      low = -low >>> 0;
    }
    if (to < 0 && (hasMinus || hasSignBit)) out.byte(MINUS);
    writeUnsigned(high, low, Math.abs(to), out);
    return true;
  };

export const bin = defineFunction({
  name: 'bin',
  summary: "A bigint in base 2, as two's complement where it is negative.",
  examples: [['bin(37)', '100101']],
  parameters: { value: BIGINT },
  returns: STRING,
  run: (value: bigint) => unsignedText(value, 2),
});

function hexOfBytes(bytes: Uint8Array, settings: Settings): string {
  checkSize(2 * bytes.length, settings);
  return bytesToHex(bytes).toUpperCase();
}

export const hex = defineFunction({
  name: 'hex',
  summary: 'A bigint, or the bytes of a binary or a string, in base 16.',
  examples: [
    ['hex(48879)', 'BEEF'],
    ["hex('né')", '6EC3A9'],
  ],
  overloads: [
    {
      parameters: { value: BIGINT },
      returns: STRING,
      run: (value: bigint) => unsignedText(value, 16),
      fast: wasm('hexOfInteger'),
    },
    {
      parameters: { value: BINARY },
      returns: STRING,
      prepare: (site) => (bytes: Uint8Array) => hexOfBytes(bytes, site),
      fast: wasm('hexOfBytes'),
    },
    {
      parameters: { value: STRING },
      returns: STRING,
      prepare: (site) => (text: string) => hexOfBytes(encodeUtf8(text), site),
      fast: wasm('hexOfBytes'),
    },
  ],
});

export const unhex = defineFunction({
  name: 'unhex',
  summary: 'Decodes hexadecimal digits to bytes. NULL if there is any other character.',
  examples: [["CAST(unhex('6f6b') AS STRING)", 'ok']],
  parameters: { text: STRING },
  returns: BINARY,
  nullable: true,
  prepare: () => bytesScalar(decodeHex),
  fast: vector(writingKernel(decodeHex)),
});

export const conv = defineFunction({
  name: 'conv',
  summary: 'Converts a 64-bit number between bases from 2 to 36. It is unsigned unless `toBase` is negative.',
  examples: [
    ["conv('ff', 16, 2)", '11111111'],
    ["conv('-35', 10, -36)", '-Z'],
  ],
  parameters: { digits: STRING, fromBase: INT, toBase: INT },
  returns: STRING,
  nullable: true,
  prepare: (site) => {
    const converterOf = memoizeLast((from: number) =>
      memoizeLast((to: number) => textScalar(baseConverter(from, to, site))),
    );
    return (digits: string, from: number, to: number) => converterOf(from)(to)(digits);
  },
  fast: (site) => {
    const [, from, to] = site.constants;
    return typeof from === 'number' && typeof to === 'number' && vector(writingKernel(baseConverter(from, to, site)));
  },
});
