/** Our types as Arrow's `Schema.fbs` has them. They are those that Spark gives its own Arrow output. */
import type { DataType, Field } from '../../../runtime/types.js';
import { TYPE_ID } from '../../../values/arrow-layout.js';
import { scalar, type Table, table } from './flatbuffer.js';

const [SINGLE, DOUBLE] = [1, 2];
const DAYS = 0;
const MICROSECONDS = 2;
const [YEAR_MONTH, MONTH_DAY_NANO] = [0, 2];

type ArrowType = readonly [id: number, details?: Table, children?: readonly Table[]];

export const schemaTable = (fields: readonly Field[]): Table =>
  table(
    undefined,
    fields.map(({ name, type, nullable }) => field(name, typeOf(type), nullable)),
  );

const field = (
  name: string,
  [id, details = table(), children = []]: ArrowType,
  nullable = true,
  notes?: Table[],
): Table => table(name, scalar(1, nullable), scalar(1, id), details, undefined, children, notes);

const integer = (bits: number): ArrowType => [TYPE_ID.int, table(scalar(4, bits), scalar(1, true))];
const withUnit = (id: number, unit: number, zone?: string): ArrowType => [id, table(scalar(2, unit), zone)];
const withChildren = (id: number, ...children: Table[]): ArrowType => [id, table(), children];

function typeOf(type: DataType): ArrowType {
  switch (type.kind) {
    case 'void':
      return [TYPE_ID.null];
    case 'boolean':
      return [TYPE_ID.bool];
    case 'tinyint':
      return integer(8);
    case 'smallint':
      return integer(16);
    case 'int':
      return integer(32);
    case 'bigint':
      return integer(64);
    case 'float':
      return withUnit(TYPE_ID.float, SINGLE);
    case 'double':
      return withUnit(TYPE_ID.float, DOUBLE);
    case 'decimal':
      return [TYPE_ID.decimal, table(scalar(4, type.precision), scalar(4, type.scale), scalar(4, 128))];
    case 'string':
      return [TYPE_ID.utf8];
    case 'binary':
      return [TYPE_ID.binary];
    case 'date':
      return withUnit(TYPE_ID.date, DAYS);
    case 'timestamp':
      return withUnit(TYPE_ID.timestamp, MICROSECONDS, 'UTC');
    case 'timestamp_ntz':
      return withUnit(TYPE_ID.timestamp, MICROSECONDS);
    case 'yearMonth':
      return withUnit(TYPE_ID.interval, YEAR_MONTH);
    case 'dayTime':
      return withUnit(TYPE_ID.duration, MICROSECONDS);
    case 'interval':
      return withUnit(TYPE_ID.interval, MONTH_DAY_NANO);
    case 'array':
      return withChildren(TYPE_ID.list, field('element', typeOf(type.element)));
    case 'map': {
      const entry = withChildren(
        TYPE_ID.struct,
        field('key', typeOf(type.key), false),
        field('value', typeOf(type.value)),
      );
      return withChildren(TYPE_ID.map, field('entries', entry, false));
    }
    case 'struct':
      return [TYPE_ID.struct, table(), type.fields.map(({ name, type }) => field(name, typeOf(type)))];
    case 'variant': {
      const metadata = field('metadata', [TYPE_ID.binary], false, [table('variant', 'true')]);
      return withChildren(TYPE_ID.struct, field('value', [TYPE_ID.binary], false), metadata);
    }
  }
}
