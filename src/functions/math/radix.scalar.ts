/** Integers and bytes in other bases. */
import { fail } from '../../runtime/errors.js';
import type { Settings } from '../../runtime/settings.js';

const MAX_RADIX = 36;
const MAX_UNSIGNED = 0xffff_ffff_ffff_ffffn;

/** What a character is worth as a digit, or more than any base allows where it is none. */
function digitValue(code: number): number {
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

/** Reads digits until one is not of this base. Outside ANSI mode, a number past 64 bits sticks at the greatest. */
function readUnsigned(text: string, start: number, radix: number, { ansi }: Settings): bigint {
  const base = BigInt(radix);
  let value = 0n;
  for (let i = start; i < text.length && value <= MAX_UNSIGNED; i++) {
    const digit = digitValue(text.charCodeAt(i));
    if (digit >= radix) break;
    value = value * base + BigInt(digit);
  }
  if (value <= MAX_UNSIGNED) return value;
  return ansi ? fail('ARITHMETIC_OVERFLOW', 'The number to convert does not fit in 64 bits.') : MAX_UNSIGNED;
}

const isRadix = (radix: number): boolean => radix >= 2 && radix <= MAX_RADIX;

/** The number is unsigned, unless `to` is negative. */
export function convertBase(text: string, from: number, to: number, settings: Settings): string | null {
  const start = text.search(/[^ ]/);
  if (start < 0 || !isRadix(from) || !isRadix(Math.abs(to))) return null;
  const hasMinus = text[start] === '-';
  const value = BigInt.asIntN(64, readUnsigned(text, hasMinus ? start + 1 : start, from, settings));
  if (to > 0) return unsignedText(!hasMinus ? value : value < 0n ? -1n : -value, to);
  return (hasMinus || value < 0n ? '-' : '') + unsignedText(value < 0n ? -value : value, -to);
}
