/** Numbers as strings of decimal digits: the intermediate form between text, decimals and floating point. */
import { powerOfTen } from './decimal.js';

/** The number `digits × 10^exponent`. The digits have no leading zeros, so zero has none at all. */
export interface Digits {
  readonly isNegative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** Reads `-12.5e3` and the like, with no blanks around it. */
export function readDigits(text: string): Digits | null {
  const match = NUMBER.exec(text);
  if (!match) return null;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const digits = (whole + fraction).replace(/^0+/, '');
  return { isNegative: sign === '-', digits, exponent: Number(exponent) - fraction.length };
}

/** How many digits stand before the point: negative for 0.01. */
export const wholeDigitCount = ({ digits, exponent }: Digits): number => (digits ? digits.length + exponent : 0);

/** Rounds half up to a scale. The caller must first check that `wholeDigitCount` is small. */
export function digitsToUnscaled({ isNegative, digits, exponent }: Digits, scale: number): bigint {
  const shift = exponent + scale;
  const kept = digits.length + shift;
  if (kept < 0 || !digits) return 0n;
  const size =
    shift >= 0 ? BigInt(digits) * powerOfTen(shift) : BigInt(digits.slice(0, kept)) + (digits[kept] >= '5' ? 1n : 0n);
  return isNegative ? -size : size;
}

const MAX_FLOAT = 3.4028234663852886e38;
const FLOAT_OVERFLOW = 3.402823669209385e38;
/** The midpoint of two floats is a multiple of 2^-150, and has fewer significant digits than that. */
const MIDPOINT_BITS = 150;

/** The float nearest to a number in decimal notation. `Math.fround(Number(text))` alone would round twice. */
export function nearestFloat(text: string): number {
  const double = Number(text);
  const rounded = Math.fround(double);
  if (rounded === double) return rounded;
  const size = Math.abs(double);
  const near = Math.min(Math.abs(rounded), FLOAT_OVERFLOW);
  const far = size + (size - near);
  if (far > MAX_FLOAT ? far !== FLOAT_OVERFLOW : Math.fround(far) !== far) return rounded;
  const excess = excessOverMidpoint(readDigits(text) as Digits, size);
  if (excess === 0n) return rounded;
  return Math.sign(double) * Math.fround(excess > 0n ? Math.max(near, far) : Math.min(near, far));
}

/** Positive, zero or negative, as the number's magnitude is above, at or below the midpoint. */
function excessOverMidpoint({ digits, exponent }: Digits, midpoint: number): bigint {
  const head = digits.slice(0, MIDPOINT_BITS) + (/[1-9]/.test(digits.slice(MIDPOINT_BITS)) ? '1' : '0');
  const shift = exponent + digits.length - head.length;
  const unit = 1n << BigInt(MIDPOINT_BITS);
  const written = BigInt(head) * unit * powerOfTen(Math.max(shift, 0));
  return written - BigInt(midpoint * Number(unit)) * powerOfTen(Math.max(-shift, 0));
}

/** The value of an ASCII digit or letter in bases up to 36, or 36 for any other character. */
export function digitValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const letter = (code | 0x20) - 0x61;
  return letter >= 0 && letter < 26 ? letter + 10 : 36;
}
