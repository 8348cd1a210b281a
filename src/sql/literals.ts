/** Numbers, and literals that begin with the name of their type. */
import { fail, type Place, quoted } from '../runtime/errors.js';
import { parseFloat32 } from '../runtime/numbers/parse.js';
import {
  BIGINT,
  BINARY,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  MAX_PRECISION,
  SMALLINT,
  TINYINT,
} from '../runtime/types.js';
import { literalSyntax } from './build.js';
import type { Cursor } from './cursor.js';
import type { DatetimeSyntax, LiteralSyntax, Syntax } from './syntax.js';

const SUFFIXED_INTEGERS: Record<string, readonly [type: DataType, bits: number]> = {
  Y: [TINYINT, 8],
  S: [SMALLINT, 16],
  L: [BIGINT, 64],
};
const MAX_FLOAT = 3.4028234663852886e38;

/** A minus sign is part of the number, or the least INT could not be written. */
export function numberLiteral(cursor: Cursor): LiteralSyntax {
  const { start } = cursor.token;
  const text = (cursor.accept('-') ? '-' : '') + cursor.advance().value.toUpperCase();
  const place = cursor.since(start);
  if (/^-?\d{1,9}$/.test(text)) return literalSyntax(Number(text) | 0, INT, place);

  const suffix = text.endsWith('BD') ? 'BD' : text.slice(-1).replace(/[\d.]/, '');
  const digits = text.slice(0, text.length - suffix.length);
  const outOfRange = ({ kind }: DataType): never =>
    fail('INVALID_NUMERIC_LITERAL_RANGE', `${quoted(digits)} does not fit in a ${kind}.`, place);

  if (suffix in SUFFIXED_INTEGERS) {
    const [type, bits] = SUFFIXED_INTEGERS[suffix];
    const value = Number.isFinite(Number(digits)) ? BigInt(digits) : outOfRange(type);
    if (BigInt.asIntN(bits, value) !== value) outOfRange(type);
    return literalSyntax(type === BIGINT ? value : Number(value), type, place);
  }
  if (suffix === 'F' || suffix === 'D' || (suffix === '' && digits.includes('E'))) {
    const value = Number(digits);
    if (suffix !== 'F') return Number.isFinite(value) ? literalSyntax(value, DOUBLE, place) : outOfRange(DOUBLE);
    return Math.abs(value) <= MAX_FLOAT ? literalSyntax(parseFloat32(digits), FLOAT, place) : outOfRange(FLOAT);
  }

  const decimal = decimalLiteral(digits, place);
  const value = decimal.value as bigint;
  if (suffix === 'BD' || digits.includes('.') || BigInt.asIntN(64, value) !== value) return decimal;
  return BigInt.asIntN(32, value) === value
    ? literalSyntax(Number(value), INT, place)
    : literalSyntax(value, BIGINT, place);
}

function decimalLiteral(text: string, place: Place): LiteralSyntax {
  const [mantissa, exponent = '0'] = text.split('E');
  const [whole, fraction = ''] = mantissa.split('.');
  const significant = (whole + fraction).replace(/^-?0*/, '') || '0';
  const scale = fraction.length - Number(exponent);
  const zeros = Math.max(0, -scale);
  const precision = Math.max(significant.length + zeros, scale);
  if (precision > MAX_PRECISION) {
    const reason = `This number has ${precision} digits, and a decimal holds ${MAX_PRECISION}. End it with D for a double.`;
    fail('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', reason, place);
  }
  const unscaled = BigInt(significant + '0'.repeat(zeros));
  return literalSyntax(text[0] === '-' ? -unscaled : unscaled, decimalType(precision, scale + zeros), place);
}

/** `DATE'…'`, `X'…'` and their kin. */
export function typedLiteral(cursor: Cursor): Syntax {
  const { key, start } = cursor.advance();
  const text = cursor.advance().value;
  const place = cursor.since(start);
  switch (key) {
    case 'DATE':
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
    case 'TIMESTAMP_NTZ':
      return { kind: 'datetime', keyword: key.toLowerCase() as DatetimeSyntax['keyword'], text, place };
    case 'X':
      return literalSyntax(bytesOfHex(text, place), BINARY, place);
    case 'TIME':
      return cursor.unsupported('The type TIME', place);
    default:
      return fail(
        'UNSUPPORTED_TYPED_LITERAL',
        `${quoted(key)} is not a type of literal. Is an AS or a comma missing?`,
        place,
      );
  }
}

function bytesOfHex(text: string, place: Place): Uint8Array {
  if (/[^\da-f]/i.test(text)) fail('INVALID_TYPED_LITERAL', `${quoted(text)} is not hexadecimal.`, place);
  const even = text.length % 2 ? `0${text}` : text;
  return Uint8Array.from({ length: even.length / 2 }, (_, i) => Number.parseInt(even.slice(2 * i, 2 * i + 2), 16));
}
