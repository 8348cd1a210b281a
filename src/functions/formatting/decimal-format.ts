/** Java's `DecimalFormat`, for `format_number`: parses a pattern such as `#,##0.00`, and formats numbers with it. */
import { fail, quoted } from '../../runtime/errors.js';
import { exponentOf, highWord, powerOfTwo } from '../../runtime/math/bits.js';
import { divideRounded, doublePowerOfTen, MAX_EXACT_POWER, powerOfTen } from '../../runtime/numbers/decimal.js';
import { type Digits, readDigits } from '../../runtime/numbers/digits.js';
import { TWO_TO_63 } from '../../runtime/numbers/integers.js';
import { isClearOfTies } from '../casts/convert.js';
import { digitsAsWritten } from '../math/rounding.scalar.js';
import { digitsOfDecimal, grouped, leadingPower, roundDigits, splitAtPoint } from './layout.js';

// A pattern has a positive and an optional negative part: `$#,##0.00;($#,##0.00)`.

interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

export interface DecimalPattern {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** 100 for a percentage, 1000 for per mille. */
  readonly multiplier: number;
  readonly minWhole: number;
  /** Used only with an exponent. */
  readonly maxWhole: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  /** 0 for no commas. */
  readonly groupSize: number;
  readonly alwaysShowsPoint: boolean;
  /** 0 for no exponent. */
  readonly exponentDigits: number;
}

/** A run of digit placeholders, a quoted literal (possibly unclosed), or any other character. */
const TOKEN = /([#0,.]+)(E0*E?)?|''|'((?:[^']|'')*)('?)|¤¤|./gs;
const SYMBOLS: Partial<Record<string, string>> = { '¤': '$', '¤¤': 'USD', "''": "'" };
const MULTIPLIERS: Partial<Record<string, number>> = { '%': 100, '‰': 1000 };

interface Subpattern {
  prefix: string;
  suffix: string;
  digits: string;
  exponent: string;
  multiplier: number;
}

function readSubpatterns(pattern: string, refuse: (reason: string) => never): Subpattern[] {
  const blank = (): Subpattern => ({ prefix: '', suffix: '', digits: '', exponent: '', multiplier: 1 });
  const parts = [blank()];
  for (const { 0: token, 1: digits, 2: exponent = '', 3: quotation, 4: closing, index } of pattern.matchAll(TOKEN)) {
    const part = parts[parts.length - 1];
    if (digits) {
      part.digits += digits;
      const isSound = !part.exponent && exponent.endsWith('0') && /[#0]/.test(part.digits);
      if (exponent && !isSound && parts.length === 1) refuse('may have one exponent, after its digits, as in 0.0E0');
      part.exponent ||= exponent;
    } else if (token === ';') {
      if (!part.digits || parts.length > 1) refuse('has a misplaced semicolon');
      if (index + 1 < pattern.length) parts.push(blank());
    } else {
      if (closing === '') refuse('has an unclosed quote');
      if (MULTIPLIERS[token] && part.multiplier > 1) refuse('has more than one % or ‰');
      part.multiplier *= MULTIPLIERS[token] ?? 1;
      part[part.digits ? 'suffix' : 'prefix'] += SYMBOLS[token] ?? quotation?.replaceAll("''", "'") ?? token;
    }
  }
  return parts;
}

export function parseDecimalPattern(pattern: string): DecimalPattern {
  const refuse = (reason: string): never =>
    fail('INVALID_PARAMETER_VALUE.PATTERN', `The number pattern ${quoted(pattern)} ${reason}.`);
  const [positive, negative = positive] = readSubpatterns(pattern, refuse);
  const { digits, exponent, multiplier, prefix, suffix } = positive;

  const plain = digits.replaceAll(',', '');
  // If the pattern has no 0, Java treats the digit next to the point as required.
  const [, optional, required, point, fixed = '', loose = ''] =
    /^(#*)(0*)(?:(\.)(0*)(#*))?$/.exec(
      plain.includes('0') ? plain : plain.replace(/^(#*)#\./, '$10.').replace(/^\.#/, '.0'),
    ) ?? refuse('must have its digits in the order ##00.00##');
  const [whole] = digits.split('.');
  const lastComma = digits.lastIndexOf(',');
  const groupSize = lastComma < 0 ? 0 : whole.length - 1 - lastComma;
  if (lastComma >= 0 && groupSize <= 0) refuse('needs a digit between its last comma and the point');

  const hasOwnNegative = negative.prefix !== prefix || negative.suffix !== suffix;
  return {
    positive,
    negative: hasOwnNegative ? negative : { prefix: `-${prefix}`, suffix },
    multiplier,
    minWhole: required.length,
    maxWhole: optional.length + required.length,
    minFraction: fixed.length,
    maxFraction: fixed.length + loose.length,
    groupSize,
    alwaysShowsPoint: point !== undefined && (plain.startsWith('.') || plain.endsWith('.')),
    exponentDigits: Math.max(exponent.length - 1, 0),
  };
}

/** A pattern with thousands separators and exactly this many decimal places. */
export const fixedPattern = (places: number): DecimalPattern => ({
  ...parseDecimalPattern('#,##0'),
  minFraction: places,
  maxFraction: places,
});

/** Java prints at most this many decimal places, except for a BigDecimal. */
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

/**
 * If the shortest digits are a tie, the double's exact value decides: 0.15 is slightly less than that, so it rounds
 * down.
 */
function roundDouble(pattern: DecimalPattern, size: number): Digits {
  if (!pattern.exponentDigits && pattern.maxFraction <= MAX_EXACT_POWER) {
    const scaled = size * EXACT_POWERS[pattern.maxFraction];
    const nearest = Math.floor(scaled + 0.5);
    if (isClearOfTies(scaled, nearest)) return digitsOfDecimal(nearest, pattern.maxFraction);
  }
  const number = size > Number.MAX_SAFE_INTEGER ? digitsOfLarge(size) : digitsAsWritten(size);
  const places = placesFor(pattern, number);
  // Java does not know that the digits of a whole number are exact, and treats them as truncated.
  if (Number.isInteger(size) && size < TWO_TO_63) return roundDigits(number, places, 'halfUp');
  const isTie = /^50*$/.test(number.digits.slice(Math.max(number.digits.length + number.exponent + places, 0)));
  return roundDigits(isTie ? (readDigits(size.toExponential(100)) as Digits) : number, places, 'halfEven');
}

/** `DecimalFormat` still uses the algorithm from before Java 19, which gives extra digits for large doubles. */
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
  // With optional digits before the point, the exponent is a multiple of their count (engineering notation).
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
