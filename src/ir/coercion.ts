/** Type coercion: the common type of two values, as Spark finds it. */
import { sameName } from '../runtime/names.js';
import {
  arrayType,
  BIGINT,
  type DataType,
  type DayTimeUnit,
  type DecimalType,
  DOUBLE,
  dayTimeType,
  decimalType,
  isAtomic,
  isDatetime,
  isFloating,
  isIntegral,
  isNested,
  isNumeric,
  MAX_PRECISION,
  mapType,
  STRING,
  type StructField,
  sameType,
  structType,
  VOID,
  YEAR_TO_MONTH,
} from '../runtime/types.js';

type Kind = DataType['kind'];
type Meet = (a: DataType, b: DataType) => DataType | undefined;

const DECIMAL_SHAPES: Partial<Record<Kind, DecimalType>> = {
  tinyint: decimalType(3, 0),
  smallint: decimalType(5, 0),
  int: decimalType(10, 0),
  bigint: decimalType(20, 0),
  float: decimalType(14, 7),
  double: decimalType(30, 15),
};

const NUMBER_RANKS: readonly Kind[] = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double'];
const DATETIME_RANKS: readonly Kind[] = ['date', 'timestamp_ntz', 'timestamp'];
const DAY_TIME_UNITS: readonly DayTimeUnit[] = ['day', 'hour', 'minute', 'second'];

/** The decimal type that Spark uses for a numeric type: `decimal(10,0)` for `int`. */
export const decimalFor = (type: DataType): DecimalType => DECIMAL_SHAPES[type.kind] ?? (type as DecimalType);

export const wholeDigits = ({ precision, scale }: DecimalType): number => precision - scale;

/** Whether this is a year-month or a day-time interval, as against a calendar interval. */
export const isAnsiInterval = ({ kind }: DataType): boolean => kind === 'yearMonth' || kind === 'dayTime';

/** Whether every value of an integral or decimal type is also a value of this decimal. */
export function holds(decimal: DecimalType, type: DataType): boolean {
  if (!isIntegral(type) && type.kind !== 'decimal') return false;
  return wholeDigits(decimal) >= wholeDigits(decimalFor(type)) && decimal.scale >= decimalFor(type).scale;
}

/** The common type of values that must agree, such as the results of a CASE. */
export function commonType(
  types: readonly DataType[],
  { ansi, promoteStrings = true }: { readonly ansi: boolean; readonly promoteStrings?: boolean },
): DataType | undefined {
  const wider: Meet = (a, b) =>
    tightestType(a, b, ansi) ??
    widerWithDecimal(a, b) ??
    (promoteStrings ? widerWithString(a, b, ansi) : undefined) ??
    meetInside(a, b, wider);
  // Outside ANSI mode strings go first: an int and a date have a common type only after one has become a string.
  const ordered = ansi ? types : [...types.filter(hasString), ...types.filter((type) => !hasString(type))];
  return ordered.reduce<DataType | undefined>((common, type) => common && wider(common, type), VOID);
}

const hasString = (type: DataType): boolean =>
  type.kind === 'array' ? hasString(type.element) : type.kind === 'string';

/** The common type, if one exists without widening a decimal or converting to or from a string. */
export function tightestType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (b.kind === 'void' || sameType(a, b)) return a;
  if (a.kind === 'void') return b;
  if (a.kind === 'decimal' && isIntegral(b)) return holds(a, b) ? a : undefined;
  if (b.kind === 'decimal' && isIntegral(a)) return holds(b, a) ? b : undefined;
  if (a.kind === 'yearMonth' && b.kind === 'yearMonth') return YEAR_TO_MONTH;
  if (a.kind === 'dayTime' && b.kind === 'dayTime') {
    const units = DAY_TIME_UNITS.filter((unit) => [a.from, a.to, b.from, b.to].includes(unit));
    return dayTimeType(units[0], units[units.length - 1]);
  }
  const higher = higherOf(a, b, NUMBER_RANKS) ?? higherOf(a, b, DATETIME_RANKS);
  if (higher) return ansi && higher.kind === 'float' ? DOUBLE : higher;
  return meetInside(a, b, (left, right) => tightestType(left, right, ansi));
}

function higherOf(a: DataType, b: DataType, ranks: readonly Kind[]): DataType | undefined {
  if (!ranks.includes(a.kind) || !ranks.includes(b.kind)) return undefined;
  return ranks.indexOf(a.kind) > ranks.indexOf(b.kind) ? a : b;
}

/** The common type of two numbers of which one is a decimal. Past a precision of 38, the scale is reduced. */
export function widerWithDecimal(a: DataType, b: DataType): DataType | undefined {
  if (!isNumeric(a) || !isNumeric(b) || (a.kind !== 'decimal' && b.kind !== 'decimal')) return undefined;
  if (isFloating(a) || isFloating(b)) return DOUBLE;
  const whole = Math.max(wholeDigits(decimalFor(a)), wholeDigits(decimalFor(b)));
  const scale = Math.min(Math.max(decimalFor(a).scale, decimalFor(b).scale), MAX_PRECISION - whole);
  return decimalType(whole + scale, scale);
}

/** In ANSI mode the string is cast to the other type. Otherwise the other value is cast to a string. */
export function widerWithString(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  const other = a.kind === 'string' ? b : b.kind === 'string' ? a : undefined;
  if (!other || !isAtomic(other)) return undefined;
  if (!ansi) return other.kind === 'boolean' || other.kind === 'binary' ? undefined : STRING;
  if (isNumeric(other)) return isIntegral(other) ? BIGINT : DOUBLE;
  return isAnsiInterval(other) ? undefined : other;
}

function meetInside(a: DataType, b: DataType, meet: Meet): DataType | undefined {
  if (a.kind === 'array' && b.kind === 'array') {
    const element = meet(a.element, b.element);
    return element && arrayType(element);
  }
  if (a.kind === 'map' && b.kind === 'map') {
    const key = meet(a.key, b.key);
    const value = meet(a.value, b.value);
    return key && value && keepsKeys(a.key, key) && keepsKeys(b.key, key) ? mapType(key, value) : undefined;
  }
  if (a.kind !== 'struct' || b.kind !== 'struct' || a.fields.length !== b.fields.length) return undefined;
  const fields = a.fields.flatMap(({ name, type }, position) => {
    const other = b.fields[position];
    const common = sameName(name, other.name) && meet(type, other.type);
    return common ? [{ name, type: common }] : [];
  });
  return fields.length === a.fields.length ? structType(fields) : undefined;
}

/** Whether Spark trusts this cast never to give NULL, as it must for the keys of a map. */
export function keepsKeys(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || to.kind === 'string' || sameType(from, to)) return true;
  if (from.kind === 'string') return to.kind === 'binary';
  if (from.kind === 'date' || to.kind === 'date') return isDatetime(from) && isDatetime(to);
  if (to.kind === 'decimal') {
    if (from.kind === 'boolean') return wholeDigits(to) > 0;
    return holds(to, from) || (from.kind === 'decimal' && wholeDigits(to) > wholeDigits(from));
  }
  if (from.kind === 'timestamp') return !isIntegral(to) || to.kind === 'bigint';
  if (isFloating(from)) return !isIntegral(to) && to.kind !== 'timestamp';
  return from.kind !== 'decimal' || !isIntegral(to);
}

/** Whether two types differ only in the names of fields, which comparisons overlook. */
export function sameShape(a: DataType, b: DataType): boolean {
  if (a.kind === 'array' && b.kind === 'array') return sameShape(a.element, b.element);
  if (a.kind === 'map' && b.kind === 'map') return sameShape(a.key, b.key) && sameShape(a.value, b.value);
  if (a.kind !== 'struct' || b.kind !== 'struct') return sameType(a, b);
  return a.fields.length === b.fields.length && a.fields.every(({ type }, i) => sameShape(type, b.fields[i].type));
}

/** Whether INSERT would store a value of one type in a column of the other: Spark's ANSI store assignment policy. */
export function isAssignable(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || sameType(from, to)) return true;
  if (from.kind === 'array' && to.kind === 'array') return isAssignable(from.element, to.element);
  if (from.kind === 'map' && to.kind === 'map')
    return isAssignable(from.key, to.key) && isAssignable(from.value, to.value);
  if (from.kind === 'struct' && to.kind === 'struct') {
    const fits = ({ name, type }: StructField, i: number): boolean =>
      sameName(name, to.fields[i].name) && isAssignable(type, to.fields[i].type);
    return from.fields.length === to.fields.length && from.fields.every(fits);
  }
  if (to.kind === 'string') return !isNested(from);
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to)) || from.kind === to.kind;
}
