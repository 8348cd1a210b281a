/** The numeric conversions of Java's `Formatter`. */
import { exponentOf, highWord, powerOfTwo, scaleByPowerOfTwo } from '../../../runtime/math/bits.js';
import type { Digits } from '../../../runtime/numbers/digits.js';
import { digitsAsWritten, rint } from '../../math/rounding.scalar.js';
import { grouped, leadingPower, roundDigits, splitAtPoint } from '../layout.js';
import { refuse, type Specifier } from './specifier.js';

const DEFAULT_PRECISION = 6;

/** Puts the sign around a number's size, and any zeros after the sign and the prefix. */
function signed({ flags, width }: Specifier, isNegative: boolean, size: string, prefix = ''): string {
  const closing = isNegative && flags.includes('(') ? ')' : '';
  const plus = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  const opening = (closing ? '(' : isNegative ? '-' : plus) + prefix;
  return opening + (flags.includes('0') ? size.padStart(width - opening.length - closing.length, '0') : size) + closing;
}

const groupedIfAsked = ({ flags }: Specifier, whole: string): string =>
  flags.includes(',') ? grouped(whole, 3) : whole;

export function writeInteger(specifier: Specifier, value: number | bigint, bits: number): string {
  const { source, flags, conversion } = specifier;
  if (conversion === 'd')
    return signed(specifier, value < 0, groupedIfAsked(specifier, `${value < 0 ? -value : value}`));
  if (/[+ (]/.test(flags)) refuse(source, 'shows no sign, and so takes no flag for one');
  const digits = BigInt.asUintN(bits, BigInt(value)).toString(conversion === 'x' ? 16 : 8);
  return signed(specifier, false, digits, !flags.includes('#') ? '' : conversion === 'x' ? '0x' : '0');
}

export function writeDouble(specifier: Specifier, value: number): string {
  const { conversion, precision = DEFAULT_PRECISION } = specifier;
  const isNegative = highWord(value) < 0;
  const size = Math.abs(value);
  if (Number.isNaN(value)) return 'NaN';
  if (size === Infinity) return signed({ ...specifier, width: 0 }, isNegative, 'Infinity');
  if (conversion === 'a') {
    // Java pads to the width first, and only then fills out the places.
    const text = signed(specifier, isNegative, hexadecimal(size, specifier.precision), '0x');
    return text.replace(/(?<=\.)[^p]*/, (fraction) => fraction.padEnd(specifier.precision ?? 0, '0'));
  }
  const number = digitsAsWritten(size);
  const write = conversion === 'f' ? fixed : conversion === 'e' ? scientific : general;
  return signed(specifier, isNegative, write(specifier, number, precision));
}

function fixed(specifier: Specifier, number: Digits, places: number): string {
  const [whole, fraction] = splitAtPoint(roundDigits(number, places, 'halfUp'));
  const point = places > 0 || specifier.flags.includes('#') ? '.' : '';
  return groupedIfAsked(specifier, whole || '0') + point + fraction.padEnd(places, '0');
}

const powerOnceRounded = (number: Digits, places: number): number =>
  leadingPower(roundDigits(number, places - leadingPower(number), 'halfUp'));

function scientific(specifier: Specifier, number: Digits, places: number): string {
  const power = powerOnceRounded(number, places);
  const significand = fixed(specifier, { ...number, exponent: number.exponent - power }, places);
  return `${significand}e${power < 0 ? '-' : '+'}${`${Math.abs(power)}`.padStart(2, '0')}`;
}

function general(specifier: Specifier, number: Digits, precision: number): string {
  const places = Math.max(precision, 1) - 1;
  const power = powerOnceRounded(number, places);
  return power >= -4 && power <= places
    ? fixed(specifier, number, places - power)
    : scientific(specifier, number, places);
}

const HEX_PLACES = 13;
const MIN_EXPONENT = -1022;

/** `1.8p3` for 12. A subnormal begins with 0, unless it is to be rounded. */
function hexadecimal(size: number, precision: number | undefined): string {
  const places = precision === undefined ? HEX_PLACES : Math.min(Math.max(precision, 1), HEX_PLACES);
  const power = size === 0 ? 0 : Math.max(exponentOf(size), places < HEX_PLACES ? -Infinity : MIN_EXPONENT);
  const digits = rint(scaleByPowerOfTwo(size, -power) * powerOfTwo(4 * places))
    .toString(16)
    .padStart(places + 1, '0');
  const fraction = digits.slice(1).replace(/0+$/, '') || '0';
  return digits[0] === '2' ? `1.${fraction}p${power + 1}` : `${digits[0]}.${fraction}p${power}`;
}
