/** Spark's data types, as plain data. */

export type IntegralKind = 'tinyint' | 'smallint' | 'int' | 'bigint';
export type YearMonthUnit = 'year' | 'month';
export type DayTimeUnit = 'day' | 'hour' | 'minute' | 'second';

export interface SimpleType {
  readonly kind:
    | 'void'
    | 'boolean'
    | IntegralKind
    | 'float'
    | 'double'
    | 'string'
    | 'binary'
    | 'variant'
    | 'date'
    | 'timestamp'
    | 'timestamp_ntz'
    | 'interval';
}
export interface DecimalType {
  readonly kind: 'decimal';
  readonly precision: number;
  readonly scale: number;
}
export interface YearMonthType {
  readonly kind: 'yearMonth';
  readonly from: YearMonthUnit;
  readonly to: YearMonthUnit;
}
export interface DayTimeType {
  readonly kind: 'dayTime';
  readonly from: DayTimeUnit;
  readonly to: DayTimeUnit;
}
/** What an array, a map's values or a struct's fields hold may always be NULL: only whole values track nullability. */
export interface ArrayType {
  readonly kind: 'array';
  readonly element: DataType;
}
export interface MapType {
  readonly kind: 'map';
  readonly key: DataType;
  readonly value: DataType;
}
export interface StructType {
  readonly kind: 'struct';
  readonly fields: readonly StructField[];
}
export interface StructField {
  readonly name: string;
  readonly type: DataType;
}
export type DataType = SimpleType | DecimalType | YearMonthType | DayTimeType | ArrayType | MapType | StructType;

/** A column of a table or a result. */
export interface Field extends StructField {
  readonly nullable: boolean;
}

export const MAX_PRECISION = 38;

export const VOID: DataType = { kind: 'void' };
export const BOOLEAN: DataType = { kind: 'boolean' };
export const TINYINT: DataType = { kind: 'tinyint' };
export const SMALLINT: DataType = { kind: 'smallint' };
export const INT: DataType = { kind: 'int' };
export const BIGINT: DataType = { kind: 'bigint' };
export const FLOAT: DataType = { kind: 'float' };
export const DOUBLE: DataType = { kind: 'double' };
export const STRING: DataType = { kind: 'string' };
export const BINARY: DataType = { kind: 'binary' };
export const VARIANT: DataType = { kind: 'variant' };
export const DATE: DataType = { kind: 'date' };
export const TIMESTAMP: DataType = { kind: 'timestamp' };
export const TIMESTAMP_NTZ: DataType = { kind: 'timestamp_ntz' };
export const CALENDAR_INTERVAL: DataType = { kind: 'interval' };

export const decimalType = (precision: number, scale: number): DecimalType => ({ kind: 'decimal', precision, scale });
export const arrayType = (element: DataType): ArrayType => ({ kind: 'array', element });
export const mapType = (key: DataType, value: DataType): MapType => ({ kind: 'map', key, value });
export const structType = (fields: readonly StructField[]): StructType => ({ kind: 'struct', fields });
export const yearMonthType = (from: YearMonthUnit, to = from): YearMonthType => ({ kind: 'yearMonth', from, to });
export const dayTimeType = (from: DayTimeUnit, to = from): DayTimeType => ({ kind: 'dayTime', from, to });

export const YEAR_TO_MONTH: DataType = yearMonthType('year', 'month');
export const DAY_TO_SECOND: DataType = dayTimeType('day', 'second');

export const isIntegral = ({ kind }: DataType): boolean =>
  kind === 'int' || kind === 'bigint' || kind === 'smallint' || kind === 'tinyint';
export const isFloating = ({ kind }: DataType): boolean => kind === 'double' || kind === 'float';
export const isNumeric = (type: DataType): boolean => isIntegral(type) || isFloating(type) || type.kind === 'decimal';
export const isTimestamp = ({ kind }: DataType): boolean => kind === 'timestamp' || kind === 'timestamp_ntz';
export const isDatetime = (type: DataType): boolean => type.kind === 'date' || isTimestamp(type);
export const isNested = ({ kind }: DataType): boolean => kind === 'array' || kind === 'map' || kind === 'struct';
export const isAtomic = (type: DataType): boolean =>
  !isNested(type) && type.kind !== 'void' && type.kind !== 'interval';

/** Whether values of this type are represented as a Uint8Array. */
export const isBytes = ({ kind }: DataType): boolean => kind === 'binary' || kind === 'variant';

/** Whether values of this type are represented as a BigInt. */
export const isWide = (type: DataType): boolean =>
  type.kind === 'bigint' || type.kind === 'decimal' || type.kind === 'dayTime' || isTimestamp(type);

/** Spark's name for a type, such as `decimal(10,2)` or `array<int>`. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`;
    case 'yearMonth':
    case 'dayTime':
      return type.from === type.to ? `interval ${type.from}` : `interval ${type.from} to ${type.to}`;
    case 'array':
      return `array<${typeName(type.element)}>`;
    case 'map':
      return `map<${typeName(type.key)},${typeName(type.value)}>`;
    case 'struct':
      return `struct<${type.fields.map((field) => `${field.name}:${typeName(field.type)}`).join(',')}>`;
    default:
      return type.kind;
  }
}

const typeSizes = /* @__PURE__ */ new WeakMap<DataType, number>();

/** About the length of `typeName(type)`. It is quick even where parts are shared, and the name would be enormous. */
export function typeSize(type: DataType): number {
  if (!isNested(type)) return type.kind.length;
  let size = typeSizes.get(type);
  if (size === undefined) {
    size = type.kind.length + 2;
    if (type.kind === 'array') size += typeSize(type.element);
    if (type.kind === 'map') size += typeSize(type.key) + typeSize(type.value);
    if (type.kind === 'struct') for (const field of type.fields) size += field.name.length + 2 + typeSize(field.type);
    typeSizes.set(type, size);
  }
  return size;
}

export const sameType = (a: DataType, b: DataType): boolean =>
  a === b || (a.kind === b.kind && typeName(a) === typeName(b));
