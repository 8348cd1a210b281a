/** Writes numbers as Java's `DecimalFormat` does in the US locale. */
import { exponentOf, highWord, powerOfTwo } from '../../runtime/math/bits.js';
import { divideRounded, doublePowerOfTen, MAX_EXACT_POWER, powerOfTen } from '../../runtime/numbers/decimal.js';
import { type Digits, readDigits } from '../../runtime/numbers/digits.js';
import { TWO_TO_63 } from '../../runtime/numbers/integers.js';
import { isClearOfTies } from '../casts/convert.js';
import { digitsAsWritten } from '../math/rounding.scalar.js';
import type { DecimalPattern } from './decimal-pattern.js';
import { digitsOfDecimal, grouped, leadingPower, roundDigits, splitAtPoint } from './layout.js';

/** Java shows no more places than this of anything but a decimal. */
export const MAX_PRIMITIVE_PLACES = 340;

const EXACT_POWERS = Array.from({ length: MAX_EXACT_POWER + 1 }, (_, exponent) => doublePowerOfTen(exponent));

export function formatDecimal(pattern: DecimalPattern, unscaled: bigint, scale: number): string {
  const number = digitsOfDecimal(unscaled * BigInt(pattern.multiplier), scale);
  return withAffixes(
    pattern,
    number.isNegative,
    layOut(pattern, roundDigits(number, placesFor(pattern, number), 'halfEven')),
  );
}

export function formatDouble(pattern: DecimalPattern, value: number): string {
  if (Number.isNaN(value)) return 'NaN';
  const size = Math.abs(value) * pattern.multiplier;
  return withAffixes(
    pattern,
    highWord(value) < 0,
    size === Infinity ? '∞' : layOut(pattern, roundDouble(pattern, size)),
  );
}

function withAffixes({ positive, negative }: DecimalPattern, isNegative: boolean, body: string): string {
  const { prefix, suffix } = isNegative ? negative : positive;
  return prefix + body + suffix;
}

const placesFor = ({ exponentDigits, maxWhole, maxFraction }: DecimalPattern, number: Digits): number =>
  exponentDigits ? maxWhole + maxFraction - 1 - leadingPower(number) : maxFraction;

/** Where the digits end in a tie, the double's exact value settles it: 0.15 lies below, and goes down. */
function roundDouble(pattern: DecimalPattern, size: number): Digits {
  if (!pattern.exponentDigits && pattern.maxFraction <= MAX_EXACT_POWER) {
    const scaled = size * EXACT_POWERS[pattern.maxFraction];
    const nearest = Math.floor(scaled + 0.5);
    if (isClearOfTies(scaled, nearest)) return digitsOfDecimal(nearest, pattern.maxFraction);
  }
  const number = size > Number.MAX_SAFE_INTEGER ? digitsOfLarge(size) : digitsAsWritten(size);
  const places = placesFor(pattern, number);
  // Java does not know that the digits of a long are exact, and takes them to fall short.
  if (Number.isInteger(size) && size < TWO_TO_63) return roundDigits(number, places, 'halfUp');
  const isTie = /^50*$/.test(number.digits.slice(Math.max(number.digits.length + number.exponent + places, 0)));
  return roundDigits(isTie ? (readDigits(size.toExponential(100)) as Digits) : number, places, 'halfEven');
}

/** `DecimalFormat` still finds digits as Java did before version 19, and for large doubles they are not the fewest. */
function digitsOfLarge(size: number): Digits {
  const exact = BigInt(size);
  const power = exponentOf(size);
  if (size < TWO_TO_63) {
    const noise = power < 58 ? 0 : power < 61 ? 1 : 2;
    return { isNegative: false, digits: `${divideRounded(exact, powerOfTen(noise))}`, exponent: noise };
  }
  const margin = 1n << BigInt(power - (size === powerOfTwo(power) ? 54 : 53));
  for (let exponent = `${exact}`.length - 2; ; exponent--) {
    const unit = powerOfTen(exponent);
    const rest = exact % unit;
    if (rest < margin || unit - rest < margin) {
      return { isNegative: false, digits: `${divideRounded(exact, unit, 'halfEven')}`, exponent };
    }
  }
}

const layOut = (pattern: DecimalPattern, number: Digits): string =>
  pattern.exponentDigits ? scientific(pattern, number) : plain(pattern, number);

function plain({ minWhole, minFraction, groupSize, alwaysShowsPoint }: DecimalPattern, number: Digits): string {
  const [bareWhole, bareFraction] = splitAtPoint(number);
  const fraction = bareFraction.padEnd(minFraction, '0');
  const whole = bareWhole.padStart(minWhole || (fraction ? 0 : 1), '0');
  return (groupSize ? grouped(whole, groupSize) : whole) + (fraction || alwaysShowsPoint ? `.${fraction}` : '');
}

function scientific(pattern: DecimalPattern, number: Digits): string {
  const { minWhole, maxWhole, minFraction, alwaysShowsPoint, exponentDigits } = pattern;
  // With optional digits before the point, the exponent is a multiple of their number, as engineers write it.
  const isStepped = maxWhole > 1 && maxWhole > minWhole;
  const leading = leadingPower(number);
  const power = isStepped ? Math.floor(leading / maxWhole) * maxWhole : leading + 1 - minWhole;
  const wholeCount = leading + 1 - power;
  const digits = number.digits.replace(/0+$/, '').padEnd(Math.max(minWhole + minFraction, wholeCount), '0');
  const point = digits.length > wholeCount || alwaysShowsPoint ? '.' : '';
  const exponent = number.digits ? power : 0;
  const exponentText = `${exponent < 0 ? '-' : ''}${`${Math.abs(exponent)}`.padStart(exponentDigits, '0')}`;
  return `${digits.slice(0, wholeCount)}${point}${digits.slice(wholeCount)}E${exponentText}`;
}
