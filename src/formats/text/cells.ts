import { boundsOfType } from '../../runtime/bounds.js';
import { zoneOf } from '../../runtime/datetime/zones.js';
import { fail } from '../../runtime/errors.js';
import { readDigits } from '../../runtime/numbers/digits.js';
import { parseBigint, parseDouble, parseFloat32, parseInteger } from '../../runtime/numbers/parse.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { type DataType, isNumeric, typeName } from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';
import { exactDate, exactDecimal, exactInterval, exactTimestamp } from '../../values/exact-text.js';
import type { FileColumn } from '../read/format.js';
import type { ReadOptions } from '../read/options.js';
import { DOUBLE_DIGITS, fitsDouble, isCode, isNonFinite } from './numerals.js';
import { patternReader } from './patterns.js';
import { SPELLINGS } from './spellings.js';

/** Reads text with no blanks around it. Gives `null` where the column's type cannot hold all of it. */
export type CellReader = (text: string) => Present | null;

type Reading = Pick<FileColumn, 'type' | 'spelling' | 'isInferred'>;

export function cellReader({ type, spelling, isInferred }: Reading, options: ReadOptions): CellReader {
  if (spelling === 'pattern') return patternReader(type, options);
  const read = isInferred && isNumeric(type) ? inferredNumberReader(type, options) : exactReader(type, options);
  if (!spelling) return read;
  const respell = SPELLINGS[spelling];
  return (text) => {
    const plain = respell(text);
    return plain === null ? null : read(plain);
  };
}

function exactReader(type: DataType, { timeZone = 'UTC' }: ReadOptions): CellReader {
  switch (type.kind) {
    case 'string':
      return (text) => text;
    case 'binary':
      return encodeUtf8;
    case 'boolean':
      return readBoolean;
    case 'tinyint':
    case 'smallint':
    case 'int': {
      const [min, max] = boundsOfType(type);
      return (text) => {
        const value = parseInteger(text) ?? parseInteger(withoutZeroFraction(text));
        return value !== null && value >= min && value <= max ? value : null;
      };
    }
    case 'bigint':
      return (text) => parseBigint(text) ?? parseBigint(withoutZeroFraction(text));
    case 'float':
      return parseFloat32;
    case 'double':
      return (text) => shortDouble(text) ?? parseDouble(text);
    case 'decimal':
      return (text) => exactDecimal(text, type);
    case 'date':
      return exactDate;
    case 'timestamp': {
      const zone = zoneOf(timeZone);
      return (text) => exactTimestamp(text, zone);
    }
    case 'timestamp_ntz':
      return (text) => exactTimestamp(text);
    case 'yearMonth':
    case 'dayTime':
    case 'interval':
      return (text) => exactInterval(text, type);
    default:
      return fail('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', `A field of text cannot be read as ${typeName(type)}.`);
  }
}

/** Refuses whatever would have led to another type, had it been in the sample. */
function inferredNumberReader(type: DataType, options: ReadOptions): CellReader {
  const read = type.kind === 'double' ? losslessDouble : exactReader(type, options);
  return (text) => (text.charCodeAt(0) <= ZERO && isCode(text) ? null : read(text));
}

const ZERO = 0x30;
const NINE = 0x39;

const withoutZeroFraction = (text: string): string => text.replace(/(?<=\d)\.0*$/, '');

function readBoolean(text: string): boolean | null {
  const word = text.toLowerCase();
  return word === 'true' ? true : word === 'false' ? false : null;
}

/** The common case, left to the engine, which would also take `0x10` and turn `1e-999` into zero. */
function shortDouble(text: string): number | null {
  const value = text.length <= DOUBLE_DIGITS && !(text.charCodeAt(1) > NINE) ? Number(text) : NaN;
  return Number.isFinite(value) && value !== 0 ? value : null;
}

function losslessDouble(text: string): number | null {
  const short = shortDouble(text);
  if (short !== null) return short;
  const value = Number(text);
  if (`${value}` === text) return value;
  const number = readDigits(text);
  if (number) return fitsDouble(text, number) ? value : null;
  return isNonFinite(text) ? parseDouble(text) : null;
}
