/** `pyspark.sql.types`. Each is a plain function, so it can be called with `new` or without. */
import * as core from '../runtime/types.js';
import { parseType } from '../sql/parse.js';
import { printName, printType } from '../sql/print-literal.js';
import { strict } from './members.js';

export type DataType = core.DataType & {
  simpleString(): string;
  typeName(): string;
  json(): string;
  toString(): string;
};

export interface StructField {
  readonly name: string;
  readonly dataType: DataType;
  /** The same as `dataType`, under the main entry's name. */
  readonly type: DataType;
  readonly nullable: boolean;
}

/** A list of its fields, which has each by its name too, as in Python. */
export type StructType = StructField[] &
  DataType & {
    readonly fields: readonly StructField[];
    readonly names: string[];
    fieldNames(): string[];
    add(field: string | StructField, dataType?: DataType | string, nullable?: boolean): StructType;
  };

const LONG_NAMES: Readonly<Record<string, string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
};

/** The name that `printSchema` shows. */
export const longName = (type: core.DataType): string =>
  LONG_NAMES[type.kind] ?? (core.isNested(type) ? type.kind : core.typeName(type));

export const typeText = (type: string | core.DataType): string => (typeof type === 'object' ? printType(type) : type);

export const schemaSql = (fields: readonly core.Field[]): string =>
  fields
    .map(({ name, type, nullable }) => `${printName(name)} ${printType(type)}${nullable ? '' : ' NOT NULL'}`)
    .join(', ');

/** Spark's JSON form. Its keys are in alphabetical order, as Python writes them. */
function jsonOf(type: core.DataType): unknown {
  switch (type.kind) {
    case 'array':
      return { containsNull: true, elementType: jsonOf(type.element), type: 'array' };
    case 'map':
      return { keyType: jsonOf(type.key), type: 'map', valueContainsNull: true, valueType: jsonOf(type.value) };
    case 'struct': {
      const fields = structOf(type.fields).map(({ name, nullable, type }) => ({
        metadata: {},
        name,
        nullable,
        type: jsonOf(type),
      }));
      return { fields, type: 'struct' };
    }
    default:
      return longName(type);
  }
}

function named<Type extends core.DataType>(type: Type): Type & DataType {
  const simpleString = { value: (): string => core.typeName(type) };
  const typeName = { value: (): string => (type.kind === 'decimal' ? type.kind : longName(type)) };
  const json = { value: (): string => JSON.stringify(jsonOf(type)) };
  return Object.defineProperties(type, { simpleString, typeName, json, toString: simpleString }) as Type & DataType;
}

const dataTypeOf = (type: core.DataType): DataType =>
  type.kind === 'struct' ? structOf(type.fields) : named({ ...type });

function fieldOf(name: string, type: core.DataType | string, nullable = true): StructField {
  const dataType = dataTypeOf(typeof type === 'string' ? parseType(type) : type);
  return { name, dataType, type: dataType, nullable };
}

export function structOf(given: readonly (core.StructField & { nullable?: boolean })[] = []): StructType {
  const fields = given.map(({ name, type, nullable }) => fieldOf(name, type, nullable));
  const fieldNames = (): string[] => fields.map(({ name }) => name);
  const add: StructType['add'] = (field, dataType, nullable) => {
    fields.push(typeof field === 'string' ? fieldOf(field, dataType as DataType, nullable) : field);
    return fields as StructType;
  };
  const members = {
    kind: { value: 'struct' },
    fields: { value: fields },
    names: { get: fieldNames },
    fieldNames: { value: fieldNames },
    add: { value: add },
  };
  const struct = named(Object.defineProperties(fields, members) as StructType);
  for (const field of fields) {
    if (!(field.name in struct) && Number.isNaN(Number(field.name)))
      Object.defineProperty(struct, field.name, { value: field });
  }
  return strict('StructType', struct, { 'toDDL jsonValue treeString': 'Use `json()` or `simpleString()`.' });
}

type Maker<Args extends unknown[], Made> = ((...args: Args) => Made) & (new (...args: Args) => Made);

/** An arrow function cannot be called with `new`. */
function maker<Args extends unknown[], Made>(make: (...args: Args) => Made): Maker<Args, Made> {
  function construct(...args: Args): Made {
    return make(...args);
  }
  return construct as Maker<Args, Made>;
}

const simple = (type: core.DataType): Maker<[], DataType> => maker(() => dataTypeOf(type));

export const types = {
  NullType: simple(core.VOID),
  BooleanType: simple(core.BOOLEAN),
  ByteType: simple(core.TINYINT),
  ShortType: simple(core.SMALLINT),
  IntegerType: simple(core.INT),
  LongType: simple(core.BIGINT),
  FloatType: simple(core.FLOAT),
  DoubleType: simple(core.DOUBLE),
  StringType: simple(core.STRING),
  BinaryType: simple(core.BINARY),
  DateType: simple(core.DATE),
  TimestampType: simple(core.TIMESTAMP),
  TimestampNTZType: simple(core.TIMESTAMP_NTZ),
  VariantType: simple(core.VARIANT),
  DecimalType: maker((precision: number = 10, scale: number = 0) => dataTypeOf(core.decimalType(precision, scale))),
  ArrayType: maker((element: DataType, _containsNull?: boolean) => dataTypeOf(core.arrayType(element))),
  MapType: maker((key: DataType, value: DataType, _containsNull?: boolean) => dataTypeOf(core.mapType(key, value))),
  StructField: maker(fieldOf),
  StructType: maker(structOf),
};
