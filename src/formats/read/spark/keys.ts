/** The keys of folders, as Spark's own reader types them. */
import { type FieldConverter, fieldConverter } from '../../../functions/csv/decode.js';
import { wholeDecimalType, widerNumber } from '../../../functions/csv/infer.js';
import { csvOptions } from '../../../functions/csv/options.js';
import { readDigits, wholeDigitCount } from '../../../runtime/numbers/digits.js';
import {
  BIGINT,
  DATE,
  type DataType,
  DOUBLE,
  INT,
  isDatetime,
  isNumeric,
  STRING,
  TIMESTAMP,
  VOID,
} from '../../../runtime/types.js';
import type { ReadOptions } from '../options.js';
import { sparkOptions, sparkSettings } from './options.js';

export function sparkKeyReader(type: DataType, options: ReadOptions): FieldConverter {
  const timeZone = sparkOptions(options).text('timeZone') ?? options.timeZone;
  return fieldConverter(type, csvOptions(undefined, sparkSettings({ timeZone })));
}

export function sparkKeyType(texts: readonly string[]): DataType {
  const attempt = (type: DataType, shape: RegExp): ((text: string) => DataType | undefined) => {
    const read = sparkKeyReader(type, {});
    return (text) => (shape.test(text) && read(text) !== null ? type : undefined);
  };
  const attempts = [
    attempt(INT, /./),
    attempt(BIGINT, /./),
    asDecimal,
    attempt(DOUBLE, /\d|NaN|Infinity/),
    attempt(DATE, /^\d{4}-\d\d-\d\d$/),
    attempt(TIMESTAMP, /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d)?$/),
  ];
  return texts.map((text) => attempts.map((each) => each(text)).find(Boolean) ?? STRING).reduce(wider, VOID);
}

/** Here, unlike in CSV, `1e3` is a decimal too. */
function asDecimal(text: string): DataType | undefined {
  const number = readDigits(text);
  if (!number || number.exponent < 0 || wholeDigitCount(number) > 100) return undefined;
  return wholeDecimalType(number.digits + '0'.repeat(number.exponent));
}

/** Text, where a double would lose digits. */
function wider(a: DataType, b: DataType): DataType {
  if (a === VOID || a === b) return b;
  if (isDatetime(a) && isDatetime(b)) return TIMESTAMP;
  const isLossy = [a, b].includes(DOUBLE) && ![a, b].includes(INT);
  return isNumeric(a) && isNumeric(b) && !isLossy ? widerNumber(a, b) : STRING;
}
