/** Infers the types of CSV columns, as Spark's `inferSchema` does. */
import { readDigits } from '../../runtime/numbers/digits.js';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  isDatetime,
  isNumeric,
  MAX_PRECISION,
  STRING,
  TIMESTAMP,
  VOID,
} from '../../runtime/types.js';
import { fieldConverter } from './decode.js';
import type { CsvOptions } from './options.js';

const DIGITS: Partial<Record<DataType['kind'], number>> = { int: 10, bigint: 20 };

/** Only an integer is inferred as a decimal. */
export function wholeDecimalType(text: string): DataType | undefined {
  const number = readDigits(text);
  const fits = number?.exponent === 0 && number.digits.length <= MAX_PRECISION;
  return fits ? decimalType(Math.max(number.digits.length, 1), 0) : undefined;
}

export function widerNumber(a: DataType, b: DataType): DataType {
  if (a.kind === 'double' || b.kind === 'double') return DOUBLE;
  if (a.kind !== 'decimal' && b.kind !== 'decimal') return a.kind === 'bigint' ? a : b;
  const digitsOf = (type: DataType): number => (type.kind === 'decimal' ? type.precision : (DIGITS[type.kind] ?? 0));
  return decimalType(Math.max(digitsOf(a), digitsOf(b)), 0);
}

/** Given a column's type so far (at first `void`) and its next field, returns the widened type. */
export function csvTypeWidener(options: CsvOptions): (soFar: DataType, text: string) => DataType {
  const { dateFormat = 'yyyy-MM-dd', timestampFormat, preferDate, nullValue } = options;
  const attempt = (type: DataType, own = options): [DataType['kind'], (text: string) => DataType | undefined] => {
    const convert = fieldConverter(type, own);
    return [type.kind, (text) => (convert(text) === null ? undefined : type)];
  };
  const attempts = [
    attempt(INT),
    attempt(BIGINT),
    ['decimal', wholeDecimalType] as const,
    attempt(DOUBLE),
    ...(preferDate ? [attempt(DATE, { ...options, dateFormat })] : []),
    attempt(TIMESTAMP),
    attempt(BOOLEAN),
  ];
  const kinds = attempts.map(([kind]) => kind);
  const datesAreTimestamps = timestampFormat === undefined && /^yyyy(-MM?(-dd?)?)?$/.test(dateFormat);

  return (soFar, text) => {
    if (soFar === STRING || text === '' || text === nullValue) return soFar;
    let found: DataType | undefined;
    for (let i = Math.max(0, kinds.indexOf(soFar.kind)); !found && i < attempts.length; i++)
      found = attempts[i][1](text);
    if (!found || soFar === VOID || found === soFar) return found ?? STRING;
    if (isNumeric(soFar) && isNumeric(found)) return widerNumber(soFar, found);
    return isDatetime(soFar) && isDatetime(found) && datesAreTimestamps ? TIMESTAMP : STRING;
  };
}
