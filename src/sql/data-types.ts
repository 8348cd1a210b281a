/** Types and schemas as Spark's DDL writes them. */
import { fail, quoted } from '../runtime/errors.js';
import { didYouMean } from '../runtime/suggest.js';
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  type DataType,
  type DayTimeType,
  DOUBLE,
  decimalType,
  type Field,
  FLOAT,
  INT,
  MAX_PRECISION,
  mapType,
  SMALLINT,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  VARIANT,
  VOID,
  type YearMonthType,
} from '../runtime/types.js';
import type { Cursor } from './cursor.js';

/** Keys are in upper case, so none is a property of every object. */
const PLAIN_TYPES: Record<string, DataType> = {
  VOID,
  BOOLEAN,
  TINYINT,
  BYTE: TINYINT,
  SMALLINT,
  SHORT: SMALLINT,
  INT,
  INTEGER: INT,
  BIGINT,
  LONG: BIGINT,
  FLOAT,
  REAL: FLOAT,
  DOUBLE,
  STRING,
  BINARY,
  VARIANT,
  DATE,
  TIMESTAMP,
  TIMESTAMP_LTZ: TIMESTAMP,
  TIMESTAMP_NTZ,
};
const YEAR_MONTH_UNITS = ['YEAR', 'MONTH'];
const DAY_TIME_UNITS = ['DAY', 'HOUR', 'MINUTE', 'SECOND'];

export function dataType(cursor: Cursor): DataType {
  if (!cursor.atName()) cursor.expected('a type');
  const outer = cursor.enter();
  const type = namedType(cursor);
  if (cursor.at('COLLATE')) cursor.unsupported('COLLATE');
  cursor.leave(outer);
  return type;
}

function namedType(cursor: Cursor): DataType {
  const place = cursor.here();
  const { key, value } = cursor.advance();
  switch (key) {
    case 'DECIMAL':
    case 'DEC':
    case 'NUMERIC':
      return decimal(cursor, place.start);
    case 'CHAR':
    case 'CHARACTER':
    case 'VARCHAR':
      if (sizes(cursor).length !== 1) fail('DATATYPE_MISSING_SIZE', `${key} needs a length, as in ${key}(10).`, place);
      if (cursor.isSchema && key !== 'VARCHAR') {
        const reason = `Spark pads the values of a ${key} column with spaces, and mini-tungsten does not. Use STRING, and rpad.`;
        fail('UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING', reason, place);
      }
      return STRING;
    case 'INTERVAL':
      return intervalFields(cursor) ?? CALENDAR_INTERVAL;
    case 'ARRAY':
    case 'MAP':
    case 'STRUCT':
      if (!cursor.at('<') && !cursor.at('<>')) {
        fail(`INCOMPLETE_TYPE_DEFINITION.${key}`, `${key} must say what it holds, between < and >.`, place);
      }
      return nestedType(cursor, key);
    case 'TIME':
    case 'GEOMETRY':
    case 'GEOGRAPHY':
      return cursor.unsupported(`The type ${key}`, place);
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
    case 'TIMESTAMP_NTZ':
      return timestamp(cursor, key);
  }
  if (key in PLAIN_TYPES && sizes(cursor).length === 0) return PLAIN_TYPES[key];
  const hint = key in PLAIN_TYPES ? ' It takes no size.' : didYouMean(value, [...Object.keys(PLAIN_TYPES), 'DECIMAL']);
  return fail('UNSUPPORTED_DATATYPE', `There is no such type as this ${quoted(value)}.${hint}`, place);
}

function sizes(cursor: Cursor): number[] {
  if (!cursor.accept('(')) return [];
  const numbers = cursor.list(() => Number(cursor.digits()));
  cursor.expect(')');
  return numbers;
}

function decimal(cursor: Cursor, start: number): DataType {
  const [precision = 10, scale = 0, ...extra] = sizes(cursor);
  const place = cursor.since(start);
  if (extra.length) fail('UNSUPPORTED_DATATYPE', 'A decimal has only a precision and a scale.', place);
  if (scale > precision)
    fail('DECIMAL_SCALE_EXCEEDS_PRECISION', "A decimal's scale cannot be more than its precision.", place);
  if (precision > MAX_PRECISION) {
    fail('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', `A decimal holds at most ${MAX_PRECISION} digits.`, place);
  }
  return decimalType(precision, scale);
}

function timestamp(cursor: Cursor, key: string): DataType {
  const [digits = 6] = sizes(cursor);
  if (digits !== 6) cursor.unsupported('A timestamp that does not count in microseconds');
  if (key !== 'TIMESTAMP') return PLAIN_TYPES[key];
  const isZoneless = cursor.accept('WITHOUT');
  if (isZoneless || cursor.accept('WITH', 'LOCAL')) {
    cursor.expect('TIME');
    cursor.expect('ZONE');
  }
  return isZoneless ? TIMESTAMP_NTZ : TIMESTAMP;
}

/** `DAY` or `DAY TO SECOND`, if that is what comes next. */
function intervalFields(cursor: Cursor): YearMonthType | DayTimeType | undefined {
  const units = [YEAR_MONTH_UNITS, DAY_TIME_UNITS].find((each) => each.includes(cursor.token.key));
  if (!units) return undefined;
  const from = cursor.advance().key;
  let to = from;
  if (cursor.accept('TO')) {
    if (units.indexOf(cursor.token.key) <= units.indexOf(from)) cursor.expected(`a unit that ${from} divides into`);
    to = cursor.advance().key;
  }
  const kind = units === YEAR_MONTH_UNITS ? 'yearMonth' : 'dayTime';
  return { kind, from: from.toLowerCase(), to: to.toLowerCase() } as YearMonthType | DayTimeType;
}

function nestedType(cursor: Cursor, key: string): DataType {
  if (key === 'STRUCT') return structType(structFields(cursor).map(({ name, type }) => ({ name, type })));
  cursor.expect('<');
  const first = dataType(cursor);
  if (key === 'MAP') cursor.expect(',');
  const type = key === 'MAP' ? mapType(first, dataType(cursor)) : arrayType(first);
  closeAngle(cursor);
  return type;
}

function closeAngle(cursor: Cursor): void {
  if (!cursor.token.key.startsWith('>')) cursor.expected('">"');
  cursor.moveTo(cursor.token.start + 1);
}

function structFields(cursor: Cursor): Field[] {
  if (cursor.accept('<>')) return [];
  cursor.expect('<');
  const fields = cursor.atName() ? cursor.list(field) : [];
  closeAngle(cursor);
  return fields;
}

function field(cursor: Cursor): Field {
  const name = cursor.name();
  cursor.accept(':');
  const type = dataType(cursor);
  const nullable = !cursor.accept('NOT', 'NULL');
  if (cursor.accept('COMMENT')) cursor.string();
  return { name, type, nullable };
}

export function schema(cursor: Cursor): Field[] {
  cursor.isSchema = true;
  if (cursor.token.kind === 'end') return [];
  if (!cursor.at('STRUCT') || !cursor.peek().key.startsWith('<')) return cursor.list(field);
  cursor.advance();
  return structFields(cursor);
}
