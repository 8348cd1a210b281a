/** Converts CSV fields to SQL values. A field that does not fit its type becomes NULL. */

import { boundsOfType } from '../../runtime/bounds.js';
import { fail, quoted } from '../../runtime/errors.js';
import { parseBigint, parseDouble, parseFloat32, withAsciiDigits } from '../../runtime/numbers/parse.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { type DataType, isNested, type StructField, typeName } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { textParser } from '../json/scalars.js';
import type { CsvOptions } from './options.js';

export type FieldConverter = (text: string) => Value;

/** Parses an integer as Java does: no surrounding blanks, but digits of any script. */
function integer(text: string): bigint | null {
  if (/^[+-]?\d+$/.test(text)) return parseBigint(text);
  return /^[+-]?\p{Nd}+$/u.test(text) ? parseBigint(withAsciiDigits(text)) : null;
}

export function fieldConverter(type: DataType, options: CsvOptions): FieldConverter {
  if (isNested(type) || type.kind === 'variant') {
    fail('UNSUPPORTED_DATATYPE', `A field of CSV cannot be read as ${typeName(type)}.`);
  }
  switch (type.kind) {
    case 'string':
      return (text) => text;
    case 'binary':
      return encodeUtf8;
    case 'boolean':
      return (text) => (/^true$/i.test(text) ? true : /^false$/i.test(text) ? false : null);
    case 'tinyint':
    case 'smallint':
    case 'int': {
      const [min, max] = boundsOfType(type);
      return (text) => {
        const value = Number(/^\d{1,9}$/.test(text) ? text : (integer(text) ?? NaN));
        return value >= min && value <= max ? value : null;
      };
    }
    case 'bigint':
      return integer;
    case 'float':
    case 'double': {
      const parse = type.kind === 'float' ? parseFloat32 : parseDouble;
      const { nanValue, positiveInf, negativeInf } = options;
      return (text) => {
        if (text === nanValue) return NaN;
        if (text === positiveInf || text === negativeInf) return text === negativeInf ? -Infinity : Infinity;
        // A cast also accepts spellings such as `inf`, which Java's parser does not.
        return /\d|NaN|Infinity/.test(text) ? parse(text) : null;
      };
    }
    default:
      return textParser(type, options);
  }
}

/**
 * Converts a record's fields to a struct, unless the parse mode drops the record. A record is malformed if a value does
 * not fit or it has the wrong number of fields. `places` is the field index of each column, and `width` is the expected
 * number of fields, if that is checked.
 */
export function csvDecoder(
  columns: readonly StructField[],
  options: CsvOptions,
  places: readonly number[] = placesOf(columns, options),
  width: number | null = places.filter((place) => place >= 0).length,
): (fields: readonly string[], record: string) => Value[] | undefined {
  const { nullValue, mode } = options;
  const converters = columns.map(({ type }) => fieldConverter(type, options));
  const corruptAt = places.indexOf(-1);
  if (corruptAt >= 0 && columns[corruptAt].type.kind !== 'string') {
    fail('INVALID_CORRUPT_RECORD_TYPE', `The field ${options.columnNameOfCorruptRecord} must be a string.`);
  }
  return (fields, record) => {
    let isMalformed = width !== null && fields.length !== width;
    const struct = converters.map((convert, i) => {
      const text = places[i] < 0 ? nullValue : (fields[places[i]] ?? nullValue);
      const value = text === nullValue ? null : convert(text);
      isMalformed ||= value === null && text !== nullValue;
      return value;
    });
    if (!isMalformed) return struct;
    if (mode === 'FAILFAST') {
      fail('MALFORMED_RECORD_IN_PARSING', `${quoted(record)} does not fit the schema, and the mode is FAILFAST.`);
    }
    if (corruptAt >= 0) struct[corruptAt] = record;
    return mode === 'DROPMALFORMED' ? undefined : struct;
  };
}

/** The field index of each column. The corrupt-record column has none, and gets -1. */
export function placesOf(columns: readonly StructField[], { columnNameOfCorruptRecord }: CsvOptions): number[] {
  let next = 0;
  return columns.map(({ name }) => (name === columnNameOfCorruptRecord ? -1 : next++));
}
