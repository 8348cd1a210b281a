/** Which numeric type holds a column of numerals with nothing lost. */
import { type Digits, readDigits, wholeDigitCount } from '../../runtime/numbers/digits.js';
import { parseBigint } from '../../runtime/numbers/parse.js';
import { BIGINT, type DataType, DOUBLE, decimalType, INT, MAX_PRECISION, STRING } from '../../runtime/types.js';

/** Every decimal of this many digits comes back from a double as it went in. */
export const DOUBLE_DIGITS = 15;
const MAX_PRINTED_DIGITS = 100;
const INT_DIGITS = 10;
const BIGINT_DIGITS = 20;

/** A postal code or a telephone number, whose first character a number would lose. */
export const isCode = (text: string): boolean => /^(?:[+-]?0\d|\+\d{8,}$)/.test(text);

export const isNonFinite = (text: string): boolean => /^(?:NaN|nan|[+-]?(?:[Ii]nf|Infinity))$/.test(text);

/** Whether these digits are a way of printing a double, so that reading them as one loses nothing. */
export function fitsDouble(text: string, { digits, exponent }: Digits): boolean {
  const size = Math.abs(Number(text));
  if (size === Infinity || size === 0) return digits === '';
  if (digits.length <= DOUBLE_DIGITS) return true;
  if (exponent === 0 && /^[+-]?\d+$/.test(text)) return BigInt(size) === BigInt(digits);
  let length = digits.length;
  while (digits[length - 1] === '0') length--;

  // Either its shortest digits, or all of them rounded to this many, as `%.17g` does.
  const printed = (places?: number): boolean =>
    size.toExponential(places).replace('.', '').startsWith(digits.slice(0, length));
  return printed() || (length <= MAX_PRINTED_DIGITS && printed(length - 1));
}

export class NumeralRange {
  private wholeDigits = 0;
  private scale = 0;
  private integers: DataType | undefined;
  private hasFractions = false;
  private fitsDouble = true;
  private fitsDecimal = true;

  constructor(private readonly narrowest = INT) {
    this.integers = narrowest;
  }

  /** Takes a numeral in, or says that the text is none. */
  add(text: string): boolean {
    // The column already has room for a short integer.
    if (this.wholeDigits >= INT_DIGITS && /^-?[1-9]\d{0,8}$/.test(text)) return true;
    const number = isCode(text) ? null : readDigits(text);
    if (!number) {
      if (!isNonFinite(text)) return false;
      this.hasFractions = true;
      this.fitsDecimal = false;
      return true;
    }
    this.fitsDouble &&= fitsDouble(text, number);
    this.scale = Math.max(this.scale, -number.exponent);
    this.wholeDigits = Math.max(this.wholeDigits, wholeDigitCount(number));
    if (/[.eE]/.test(text)) this.hasFractions = true;
    else this.addInteger(text, number.digits.length);
    return true;
  }

  /** As in Spark, an integer counts for all the digits of its own type once the column is a decimal. */
  private addInteger(text: string, digits: number): void {
    const isInt = this.narrowest === INT && (digits < INT_DIGITS || (Number(text) | 0) === Number(text));
    if (isInt) this.wholeDigits = Math.max(this.wholeDigits, INT_DIGITS);
    else if (parseBigint(text) === null) this.integers = undefined;
    else {
      this.wholeDigits = Math.max(this.wholeDigits, BIGINT_DIGITS);
      this.integers &&= BIGINT;
    }
  }

  /** Spark's choice, unless that is a double which would lose digits. */
  get type(): DataType {
    if (this.hasFractions && this.fitsDouble) return DOUBLE;
    if (!this.hasFractions && this.integers) return this.integers;
    const precision = this.wholeDigits + this.scale;
    return this.fitsDecimal && precision <= MAX_PRECISION ? decimalType(precision, this.scale) : STRING;
  }
}
