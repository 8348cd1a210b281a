/** The precision and scale of the result of decimal arithmetic. */

import { wholeDigits } from '../../ir/coercion.js';
import { fitsPrecision } from '../../runtime/numbers/decimal.js';
import { failIfAnsi, type Settings } from '../../runtime/settings.js';
import { type DataType, type DecimalType, decimalType, MAX_PRECISION, typeName } from '../../runtime/types.js';

export type DecimalRule = (a: DecimalType, b: DecimalType) => DecimalType;

const KEPT_SCALE = 6;

/** Past 38 digits, those after the point give way, down to six. */
function capped(whole: number, scale: number): DecimalType {
  if (whole + scale <= MAX_PRECISION) return decimalType(whole + scale, scale);
  return decimalType(MAX_PRECISION, Math.max(MAX_PRECISION - whole, Math.min(scale, KEPT_SCALE)));
}

export const sumType: DecimalRule = (a, b) =>
  capped(Math.max(wholeDigits(a), wholeDigits(b)) + 1, Math.max(a.scale, b.scale));

export const productType: DecimalRule = (a, b) => capped(wholeDigits(a) + wholeDigits(b) + 1, a.scale + b.scale);

export const quotientType: DecimalRule = (a, b) =>
  capped(wholeDigits(a) + b.scale, Math.max(KEPT_SCALE, a.scale + b.precision + 1));

export const remainderType: DecimalRule = (a, b) =>
  capped(Math.min(wholeDigits(a), wholeDigits(b)), Math.max(a.scale, b.scale));

/** Only a type that was capped can be too small for a sum, a product or a quotient. */
export const isCapped = (type: DataType): boolean => type.kind === 'decimal' && type.precision === MAX_PRECISION;

export function decimalCheck(type: DecimalType, settings: Settings): (unscaled: bigint) => bigint | null {
  const reason = `The result has too many digits for ${typeName(type)}. The try_ functions give NULL instead.`;
  return (unscaled) =>
    fitsPrecision(unscaled, type.precision)
      ? unscaled
      : failIfAnsi(settings, 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION', reason);
}
