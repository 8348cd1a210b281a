import { typedArrayOf } from '../../../runtime/batch.js';
import { fail } from '../../../runtime/errors.js';
import { type DataType, type StructField, typeName } from '../../../runtime/types.js';
import type { KeyValue, ParquetType, SchemaElement } from './metadata.js';

type Annotation = Omit<SchemaElement, 'name'>;

/** The bytes that a value is gathered in, where all have the same. */
export const WIDTHS: Partial<Record<ParquetType, number>> = {
  BOOLEAN: 1,
  INT32: 4,
  FLOAT: 4,
  INT64: 8,
  DOUBLE: 8,
  FIXED_LEN_BYTE_ARRAY: 16,
};
const MAX_INT32_DIGITS = 9;

export function refuseType(type: DataType): never {
  return fail('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', `Parquet cannot hold ${typeName(type)}. Cast it to STRING.`);
}

/** How a type without parts is stored. */
export function primitiveOf(type: DataType): Annotation {
  switch (type.kind) {
    // Spark stores it as BOOLEAN, which Polars cannot read.
    case 'void':
      return { type: 'INT32', logical_type: { type: 'NULL' } };
    case 'boolean':
      return { type: 'BOOLEAN' };
    // The older annotation alone: hyparquet-writer encodes the width in the newer one so that Spark cannot read it.
    case 'tinyint':
      return { type: 'INT32', converted_type: 'INT_8' };
    case 'smallint':
      return { type: 'INT32', converted_type: 'INT_16' };
    case 'int':
    case 'yearMonth':
      return { type: 'INT32' };
    case 'bigint':
    case 'dayTime':
      return { type: 'INT64' };
    case 'float':
      return { type: 'FLOAT' };
    case 'double':
      return { type: 'DOUBLE' };
    case 'string':
      return { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } };
    case 'binary':
      return { type: 'BYTE_ARRAY' };
    case 'date':
      return { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } };
    case 'timestamp':
      return { ...timestamp(true), converted_type: 'TIMESTAMP_MICROS' };
    case 'timestamp_ntz':
      return timestamp(false);
    case 'decimal': {
      const { precision, scale } = type;
      const storage: Annotation = typedArrayOf(type)
        ? { type: precision <= MAX_INT32_DIGITS ? 'INT32' : 'INT64' }
        : { type: 'FIXED_LEN_BYTE_ARRAY', type_length: WIDTHS.FIXED_LEN_BYTE_ARRAY };
      const logical_type = { type: 'DECIMAL', precision, scale } as const;
      return { ...storage, converted_type: 'DECIMAL', precision, scale, logical_type };
    }
    default:
      return refuseType(type);
  }
}

const timestamp = (isAdjustedToUTC: boolean): Annotation => ({
  type: 'INT64',
  logical_type: { type: 'TIMESTAMP', isAdjustedToUTC, unit: 'MICROS' },
});

/** The note in which Spark keeps its own schema. Without it, Spark would read intervals as plain integers. */
export const sparkSchemaNote = (fields: readonly StructField[]): KeyValue => ({
  key: 'org.apache.spark.sql.parquet.row.metadata',
  value: JSON.stringify(sparkJson({ kind: 'struct', fields })),
});

const JSON_NAMES: Partial<Record<DataType['kind'], string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
};

function sparkJson(type: DataType): unknown {
  switch (type.kind) {
    case 'array':
      return { type: 'array', elementType: sparkJson(type.element), containsNull: true };
    case 'map':
      return { type: 'map', keyType: sparkJson(type.key), valueType: sparkJson(type.value), valueContainsNull: true };
    case 'struct':
      return {
        type: 'struct',
        fields: type.fields.map(({ name, type }) => ({ name, type: sparkJson(type), nullable: true, metadata: {} })),
      };
    default:
      return JSON_NAMES[type.kind] ?? typeName(type);
  }
}
