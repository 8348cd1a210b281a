/** Numbers as Java writes them. */
import { nearestFloat } from './digits.js';

const MIN_NORMAL_DOUBLE = 2.2250738585072014e-308;
const MIN_NORMAL_FLOAT = 1.1754943508222875e-38;
/** Any decimal of this many digits round-trips through a normal float. */
const SURE_FLOAT_DIGITS = 6;

/** The fewest digits that read back as the same double: `1.0`, `0.001`, `1.0E7`. */
export function doubleToText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (!Number.isFinite(value)) return `${value}`;
  const [digits, exponent] = value.toExponential().split('e');
  if (digits.includes('.')) return `${digits}E${Number(exponent)}`;
  // Java always writes two digits, and picks the nearest two: the least double is 4.9E-324, not 5.0E-324.
  return size < MIN_NORMAL_DOUBLE ? value.toExponential(1).replace('e', 'E') : `${digits}.0E${Number(exponent)}`;
}

export const floatToText = (value: number): string => doubleToText(shortestOfFloat(value));

/** The double that prints as this float's shortest round-trip digits: 0.1 for 0.10000000149. */
export function shortestOfFloat(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  const size = Math.abs(value);
  for (let count = size < MIN_NORMAL_FLOAT ? 2 : SURE_FLOAT_DIGITS; ; count++) {
    const found = candidates(size, count).find((text) => nearestFloat(text) === size);
    if (found) return Math.sign(value) * Number(found);
  }
}

/** The decimals of `count` digits that might read back as this float, the better first. */
function candidates(size: number, count: number): string[] {
  const [head, exponent] = size.toExponential(count - 1).split('e');
  const nearest = Number(head.replace('.', ''));
  const written = (digits: number): string => `${digits}e${Number(exponent) - count + 1}`;
  // JavaScript rounds a tie up, and Java rounds it to even.
  const isTie =
    nearest % 2 === 1 && Number(written(nearest - 0.5)) === size && /50{20}e/.test(size.toExponential(count + 20));
  // Above a power of two, floats lie twice as far apart as below it, so a farther decimal may fit where the nearest fails.
  return isTie ? [written(nearest - 1), written(nearest)] : [written(nearest), written(nearest + 1)];
}

/** Plain notation, with exactly `scale` digits after the point. A safe integer may stand in for the BigInt. */
export function decimalToText(unscaled: bigint | number, scale: number): string {
  if (scale === 0) return `${unscaled}`;
  const isNegative = unscaled < 0;
  const digits = `${isNegative ? -unscaled : unscaled}`.padStart(scale + 1, '0');
  return `${isNegative ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** As `BigDecimal.toString`, which turns to an exponent below 0.000001: `1.20E-7`. */
export function decimalToScientificText(unscaled: bigint | number, scale: number): string {
  const digits = `${unscaled < 0 ? -unscaled : unscaled}`;
  const exponent = digits.length - 1 - scale;
  return exponent >= -6 ? decimalToText(unscaled, scale) : `${decimalToText(unscaled, digits.length - 1)}E${exponent}`;
}
