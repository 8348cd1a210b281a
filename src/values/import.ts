/** From the user's JavaScript values to the engine's. A value that its type cannot hold exactly is an error. */
import { boundsOfType } from '../runtime/bounds.js';
import { mapBuilder } from '../runtime/collections.js';
import { dateOfSeconds, fitsInt32, MICROS_PER, secondsOf } from '../runtime/datetime/clock.js';
import { sizeOf } from '../runtime/datetime/intervals.js';
import { type Zone, zoneOf } from '../runtime/datetime/zones.js';
import { fail } from '../runtime/errors.js';
import { doublePowerOfTen, fitsPrecision, MAX_EXACT_POWER } from '../runtime/numbers/decimal.js';
import { fitsBigint } from '../runtime/numbers/integers.js';
import { toBigInt } from '../runtime/numbers/words.js';
import type { Settings } from '../runtime/settings.js';
import { canonical } from '../runtime/text/utf8.js';
import {
  type DataType,
  type DecimalType,
  type Field,
  type MapType,
  type StructType,
  typeName,
} from '../runtime/types.js';
import type { Present, Value } from '../runtime/values.js';
import { Decimal, Interval, LocalDate, LocalTimestamp, Timestamp, Variant } from './classes.js';
import { describe } from './describe.js';
import { exactDate, exactDecimal, exactInterval, exactTimestamp } from './exact-text.js';
import { isRow, propertyOf, type Row } from './row.js';

/** Gives `null` for an input that the type cannot hold without loss. */
export type Converter = (input: unknown) => Present | null;

export function scalarConverter(type: DataType, settings: Settings): Converter {
  switch (type.kind) {
    case 'boolean':
      return (input) => (typeof input === 'boolean' ? input : null);
    case 'string':
      return (input) => (typeof input === 'string' ? canonical(input) : null);
    case 'binary':
      return (input) => (input instanceof Uint8Array ? input : null);
    case 'variant':
      return (input) => (input instanceof Variant ? input.bytes : null);
    case 'tinyint':
    case 'smallint':
    case 'int': {
      const [min, max] = boundsOfType(type);
      return (input) => {
        const number = toDouble(input);
        return number !== null && number >= min && number <= max && fitsInt32(number) ? number | 0 : null;
      };
    }
    case 'bigint':
      return toInt64;
    case 'float':
      return (input) => {
        const number = toDouble(input);
        return number === null ? null : Math.fround(number);
      };
    case 'double':
      return toDouble;
    case 'decimal':
      return decimalConverter(type);
    case 'date':
      return inZone(toDate, settings);
    case 'timestamp':
      return inZone(toTimestamp, settings);
    case 'timestamp_ntz':
      return inZone(toLocalTimestamp, settings);
    case 'yearMonth':
    case 'dayTime':
    case 'interval':
      return (input) => toInterval(input, type);
    default:
      return () => null;
  }
}

function inZone(convert: (input: unknown, zone: Zone) => Present | null, { timeZone }: Settings): Converter {
  const zone = zoneOf(timeZone);
  return (input) => convert(input, zone);
}

function toDouble(input: unknown): number | null {
  if (typeof input === 'number') return input;
  return typeof input === 'bigint' && Number.isSafeInteger(Number(input)) ? Number(input) : null;
}

function toInt64(input: unknown): bigint | null {
  if (typeof input === 'bigint') return fitsBigint(input) ? input : null;
  return Number.isSafeInteger(input) ? BigInt(input as number) : null;
}

/** Decimals of up to 15 digits all have different doubles, so a double tells which one was meant. */
const EXACT_DIGITS = 15;
const SHORT_NUMERAL = /^-?(?=.{1,15}$)\d+(\.\d+)?$/;

/** The largest unscaled value of the type that can be read from a double by arithmetic alone. */
export const largestSmallDecimal = ({ precision }: DecimalType): number =>
  doublePowerOfTen(Math.min(precision, EXACT_DIGITS)) - 1;

/** A number stands for its shortest digits: 0.1 is exactly a tenth. */
function decimalConverter(type: DecimalType): Converter {
  const unit = type.scale <= MAX_EXACT_POWER ? doublePowerOfTen(type.scale) : NaN;
  const largest = largestSmallDecimal(type);
  return (input) => {
    if (input instanceof Decimal && input.scale === type.scale) {
      return fitsPrecision(input.unscaled, type.precision) ? input.unscaled : null;
    }
    if (typeof input === 'number' || (typeof input === 'string' && SHORT_NUMERAL.test(input))) {
      const unscaled = Math.round(+input * unit);
      if (Math.abs(unscaled) <= largest && unscaled / unit === +input) return toBigInt(unscaled);
    }
    const isNumeral = typeof input === 'number' || typeof input === 'string' || typeof input === 'bigint';
    return isNumeral || input instanceof Decimal ? exactDecimal(`${input}`, type) : null;
  };
}

const microsOfDate = (input: unknown): bigint | null =>
  input instanceof Date && !Number.isNaN(input.getTime()) ? BigInt(input.getTime()) * 1000n : null;

/** A `Date` must be a midnight, in UTC as `new Date('2024-01-31')` is, or in the query's zone. */
function toDate(input: unknown, zone: Zone): number | null {
  if (input instanceof LocalDate) return fitsInt32(input.days) ? input.days | 0 : null;
  if (typeof input === 'string') return exactDate(input);
  const micros = microsOfDate(input);
  if (micros === null) return null;
  if (micros % MICROS_PER.day === 0n) return dateOfSeconds(secondsOf(micros));
  return zone.startOfDay(zone.dateAt(micros)) === micros ? zone.dateAt(micros) : null;
}

function toTimestamp(input: unknown, zone: Zone): bigint | null {
  if (input instanceof Timestamp) return toInt64(input.micros);
  if (input instanceof LocalDate || input instanceof LocalTimestamp) return exactTimestamp(`${input}`, zone);
  return typeof input === 'string' ? exactTimestamp(input, zone) : microsOfDate(input);
}

function toLocalTimestamp(input: unknown, zone: Zone): bigint | null {
  if (input instanceof LocalTimestamp) return toInt64(input.micros);
  if (typeof input === 'string' || input instanceof LocalDate) return exactTimestamp(`${input}`);
  const micros = microsOfDate(input);
  return micros === null ? null : zone.toLocal(micros);
}

function toInterval(input: unknown, type: DataType): Present | null {
  if (typeof input === 'string') return exactInterval(input, type);
  if (!(input instanceof Interval)) return null;
  const { months, days } = input;
  const micros = toInt64(input.micros);
  if (micros === null || !fitsInt32(months) || !fitsInt32(days)) return null;
  if (type.kind === 'yearMonth') return !days && !micros && BigInt(months) % sizeOf(type.to) === 0n ? months | 0 : null;
  if (type.kind !== 'dayTime') return { months, days, micros };
  const total = BigInt(days) * MICROS_PER.day + micros;
  return !months && (type.to === 'second' || total % sizeOf(type.to) === 0n) ? toInt64(total) : null;
}

interface ImportSettings extends Settings {
  readonly strict?: boolean;
}

/** With these settings, a missing key in a row or a struct is an error instead of NULL. */
export const strictly = (settings: Settings): ImportSettings => ({ ...settings, strict: true });

export const isStrict = (settings: ImportSettings): boolean => !!settings.strict;

/** Turns JavaScript values into a column's values, and refuses any that the type cannot hold exactly. */
export const importer = (field: Field, settings: ImportSettings): ((input: unknown) => Value) =>
  refusing(converter(field.name, field.type, settings), field, settings);

/** Checks that a value is an array, a struct or a map, without looking inside. Gives it back as it is, or `null`. */
export function checker(field: Field, settings: ImportSettings): (input: unknown) => unknown {
  const { kind } = field.type;
  const fits = (input: unknown): boolean =>
    kind === 'array' ? isList(input) : isRow(input) || (kind === 'map' && input instanceof Map);
  return refusing((input) => (fits(input) ? input : null), field, settings);
}

/** The value for a key, in a map with string keys as the user gave it. */
export function entryOf(map: Map<string, unknown> | Row, key: string): unknown {
  const isMap = map instanceof Map;
  const value = isMap ? map.get(key) : Object.hasOwn(map, key) ? map[key] : undefined;
  if (value !== undefined || !/[?\x80-\uffff]/.test(key)) return value;
  // A key with half a surrogate pair stands for other text.
  return (isMap ? [...map] : Object.entries(map)).find(([each]) => canonical(`${each}`) === key)?.[1];
}

function refusing<Result>(
  convert: (input: unknown) => Result | null,
  { name, type, nullable }: Field,
  settings: ImportSettings,
): (input: unknown) => Result | null {
  const refuse = (input: unknown): never =>
    fail('INVALID_EXTERNAL_TYPE', `Column \`${name}\` is ${typeName(type)}, which cannot hold ${describe(input)}.`);
  return (input) => {
    if (input !== null && input !== undefined) return convert(input) ?? refuse(input);
    if (input === undefined && settings.strict) {
      fail('MISSING_COLUMN', `The row has no \`${name}\`. Mind its case, and give null for a value that is absent.`);
    }
    return nullable ? null : fail('NOT_NULL_ASSERT_VIOLATION', `Column \`${name}\` is NOT NULL, but got ${input}.`);
  };
}

function converter(name: string, type: DataType, settings: ImportSettings): Converter {
  switch (type.kind) {
    case 'array': {
      const importElement = importer({ name: `${name}[]`, type: type.element, nullable: true }, settings);
      return (input) => (isList(input) ? Array.from(input, importElement) : null);
    }
    case 'map':
      return mapConverter(name, type, settings);
    case 'struct':
      return structConverter(name, type, settings);
    default:
      return scalarConverter(type, settings);
  }
}

export const isList = (input: unknown): input is ArrayLike<unknown> =>
  Array.isArray(input) || (ArrayBuffer.isView(input) && 'length' in input);

function mapConverter(name: string, type: MapType, settings: ImportSettings): Converter {
  const buildMap = mapBuilder(type.key);
  const importKey = importer({ name: `${name}.key`, type: type.key, nullable: false }, settings);
  const importValue = importer({ name: `${name}.value`, type: type.value, nullable: true }, settings);
  return (input) => {
    const map = isRow(input) ? new Map(Object.entries(input)) : input;
    if (!(map instanceof Map)) return null;
    return buildMap(Array.from(map.keys(), importKey), Array.from(map.values(), importValue));
  };
}

function structConverter(name: string, { fields }: StructType, settings: ImportSettings): Converter {
  const importers = fields.map((field) =>
    importer({ name: `${name}.${field.name}`, type: field.type, nullable: true }, settings),
  );
  return (input) => (isRow(input) ? fields.map((field, i) => importers[i](propertyOf(input, field.name))) : null);
}
