/** Parses numbers by the rules of Spark's casts. Each parser gives `null` for invalid text. */
import { type Digits, nearestFloat, readDigits } from './digits.js';

const SPACE = 0x20;
const DELETE = 0x7f;
const ZERO = 0x30;
/** A double holds every integer of this many digits. */
const EXACT_DIGITS = 15;

function trimmed(text: string, isBlank: (code: number) => boolean): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** As Java's `trim`: spaces and the control characters below them. */
const trimJava = (text: string): string => trimmed(text, (code) => code <= SPACE);
/** How Spark trims before it parses an integer, a boolean or a date: as Java does, and DEL too. */
export const trimBlanks = (text: string): string => trimmed(text, (code) => code <= SPACE || code === DELETE);

/** The fast path, for a few digits with an optional minus sign. NaN for any other text. */
function plainInteger(text: string): number {
  const start = text[0] === '-' ? 1 : 0;
  if (text.length === start || text.length > EXACT_DIGITS) return NaN;
  let size = 0;
  for (let i = start; i < text.length; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    size = size * 10 + digit;
  }
  return start === 1 ? 0 - size : size;
}

const INTEGER = /^([+-]?)(?=[\d.])(\d*)(\.\d*)?$/;

/** A 64-bit integer. Outside ANSI mode, Spark lets a fraction follow and drops it. */
export function parseBigint(text: string, allowsFraction = false): bigint | null {
  const plain = plainInteger(text);
  if (!Number.isNaN(plain)) return BigInt(plain);
  const match = INTEGER.exec(trimBlanks(text));
  if (!match || (match[3] && !allowsFraction)) return null;
  const digits = match[2].replace(/^0+/, '');
  if (digits.length > 19) return null;
  const value = match[1] === '-' ? -BigInt(digits) : BigInt(digits);
  return BigInt.asIntN(64, value) === value ? value : null;
}

/** A 32-bit integer. */
export function parseInteger(text: string, allowsFraction = false): number | null {
  const plain = plainInteger(text);
  const value = Number.isNaN(plain) ? Number(parseBigint(text, allowsFraction) ?? NaN) : plain;
  return (value | 0) === value ? value : null;
}

const FLOATING = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i;

function parseFloating(untrimmed: string, nearest: (text: string) => number): number | null {
  const text = trimJava(untrimmed);
  const decimal = FLOATING.exec(text)?.[1] ?? hexadecimalToDecimal(text);
  if (decimal !== undefined) return nearest(decimal);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text[0] === '-' ? -Infinity : Infinity;
  return /^nan$/i.test(text) || /^[+-]NaN$/.test(text) ? NaN : null;
}

/** Java's notation, with `1.5d` and `0x1.8p3`, and Spark's spellings of infinity and NaN. */
export const parseDouble = (text: string): number | null => parseFloating(text, Number);
export const parseFloat32 = (text: string): number | null => parseFloating(text, nearestFloat);

const KEPT_HEX_DIGITS = 16;
/** Past this power of two, in either direction, every double is infinite or zero. */
const MAX_BINARY_EXPONENT = 1200;

/** Writes `0x1.8p3` in decimal notation, closely enough that it rounds the same way. */
function hexadecimalToDecimal(text: string): string | undefined {
  const match = HEXADECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', power] = match;
  const digits = (whole + fraction).replace(/^0+/, '');
  const head = digits.slice(0, KEPT_HEX_DIGITS) + (/[^0]/.test(digits.slice(KEPT_HEX_DIGITS)) ? '1' : '0');
  const exact = Number(power) + 4 * (digits.length - head.length - fraction.length);
  const exponent = Math.max(-MAX_BINARY_EXPONENT, Math.min(exact, MAX_BINARY_EXPONENT));
  const size = BigInt(`0x${head}`);
  return exponent >= 0 ? `${sign}${size << BigInt(exponent)}` : `${sign}${size * 5n ** BigInt(-exponent)}e${exponent}`;
}

const isDigit = (code: number): boolean => /\p{Nd}/u.test(String.fromCharCode(code));

/** Unicode lays out each script's digits in a row, from zero. */
function asciiDigit(character: string): string {
  const code = character.charCodeAt(0);
  let value = 0;
  while (isDigit(code - value - 1)) value++;
  return isDigit(code) ? `${value % 10}` : character;
}

export const withAsciiDigits = (text: string): string => text.replace(/(?![0-9])\p{Nd}/gu, asciiDigit);

/** As Java's `BigDecimal` reads: the digits of any script, and an exponent that fits 32 bits. */
export function parseDecimal(text: string): Digits | null {
  const number = readDigits(withAsciiDigits(trimJava(text)));
  return number && (-number.exponent | 0) === -number.exponent ? number : null;
}
