/** Integers and bytes in other bases. */
import { fail } from '../../runtime/errors.js';
import type { Settings } from '../../runtime/settings.js';
import type { ByteWriter } from '../../runtime/text/byte-writer.js';
import type { WriteBytes } from '../bytewise.js';

const MAX_RADIX = 36;
const WORD = 2 ** 32;
const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const [SPACE, MINUS] = [0x20, 0x2d];

/** What a character is worth as a digit, or more than any base allows where it is none. */
export function digitValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = (code | 0x20) - 0x61;
  return letter >= 0 && letter < 26 ? letter + 10 : MAX_RADIX;
}

export const unsignedText = (value: bigint, radix: number): string =>
  BigInt.asUintN(64, value).toString(radix).toUpperCase();

/** An odd digit out stands first, alone in its byte. */
export function hexToBytes(text: string): Uint8Array | null {
  const bytes = new Uint8Array((text.length + 1) >> 1);
  for (let i = 0; i < text.length; i++) {
    const digit = digitValue(text.charCodeAt(i));
    if (digit >= 16) return null;
    const at = (i + (text.length & 1)) >> 1;
    bytes[at] = (bytes[at] << 4) | digit;
  }
  return bytes;
}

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
export const baseConverter =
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
