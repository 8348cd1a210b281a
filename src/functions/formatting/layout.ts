/** Digit layout shared by `format_number`, `format_string` and `to_char`. */
import { type Rounding, rescale } from '../../runtime/numbers/decimal.js';
import type { Digits } from '../../runtime/numbers/digits.js';

export function digitsOfDecimal(unscaled: bigint | number, scale: number): Digits {
  const magnitude = `${unscaled < 0 ? -unscaled : unscaled}`;
  return { isNegative: unscaled < 0, digits: magnitude === '0' ? '' : magnitude, exponent: -scale };
}

/** Keeps the sign even if the number rounds to zero. */
export function roundDigits(number: Digits, places: number, rounding: Rounding): Digits {
  const { isNegative, digits, exponent } = number;
  if (-exponent <= places) return number;
  const kept = rescale(BigInt(digits), -exponent, places, rounding);
  return { isNegative, digits: kept === 0n ? '' : `${kept}`, exponent: -places };
}

/** The exponent in scientific notation: 2 for 123.4, -2 for 0.05, and 0 for zero. */
export const leadingPower = ({ digits, exponent }: Digits): number => (digits ? digits.length - 1 + exponent : 0);

/** The digits before and after the point, without leading or trailing zeros. */
export function splitAtPoint({ digits, exponent }: Digits): [whole: string, fraction: string] {
  if (exponent >= 0) return [digits && digits + '0'.repeat(exponent), ''];
  let end = digits.length;
  const point = end + exponent;
  while (end > point && digits[end - 1] === '0') end--;
  if (point >= 0) return [digits.slice(0, point), digits.slice(point, end)];
  return ['', digits && '0'.repeat(-point) + digits.slice(0, end)];
}

/** Inserts a comma between groups of `size` digits, counting from the right. */
export function grouped(whole: string, size: number): string {
  const first = whole.length % size || size;
  let text = whole.slice(0, first);
  for (let at = first; at < whole.length; at += size) text += `,${whole.slice(at, at + size)}`;
  return text;
}
