/** Writes values as JSON, for `to_json`. */
import { microsOf, SECONDS_PER_DAY } from '../../runtime/datetime/clock.js';
import { calendarIntervalToText, intervalToText } from '../../runtime/datetime/interval-text.js';
import { UTC } from '../../runtime/datetime/zones.js';
import { fail } from '../../runtime/errors.js';
import { type Json, readJson } from '../../runtime/json/tree.js';
import { floatingToJson, layOutJson, quoteJson } from '../../runtime/json/write.js';
import { decimalToScientificText, doubleToText, floatToText } from '../../runtime/numbers/text.js';
import { checkSize, type Settings } from '../../runtime/settings.js';
import { decodeLatin1 } from '../../runtime/text/latin1.js';
import { wellFormed } from '../../runtime/text/utf8.js';
import {
  arrayType,
  type DataType,
  isFloating,
  isIntegral,
  isNested,
  isNumeric,
  STRING,
  type StructType,
} from '../../runtime/types.js';
import type { List, MapValue, Present, Value } from '../../runtime/values.js';
import { variantToJson } from '../../runtime/variant/text.js';
import { calling, constantArgument, type VectorKernel } from '../../runtime/vectors/vector-kernel.js';
import { datetimeFormatter } from '../datetime/patterns/format.js';
import { isWritten } from '../formatting/formatting.vector.js';
import type { JsonOptions } from './options.js';

export type Writer<Input = never> = (value: Input) => string;

const ISO_WALL_CLOCK = "yyyy-MM-dd'T'HH:mm:ss.SSS";

export function jsonEncoder(type: DataType, options: JsonOptions, settings: Settings): Writer<Present> {
  const write = writer(type, options, settings);
  if (type.kind === 'variant' || (!options.pretty && !options.sortKeys)) return write;
  return (value) => layOutJson(readJson(write(value), {}, settings.limits) as Json, options, settings);
}

const orNull =
  (write: Writer): Writer<Value> =>
  (value) =>
    value === null ? 'null' : write(value as never);

function writer(type: DataType, options: JsonOptions, settings: Settings): Writer<Value> {
  if (isNested(type)) return orNull(nestedWriter(type, options, settings));
  if (type.kind === 'variant') return orNull((bytes) => variantToJson(bytes, options.zone));
  const toText = textWriter(type, options);
  if (isFloating(type)) return orNull((value) => floatingToJson(value, toText as Writer<number>));
  if (isNumeric(type) || type.kind === 'boolean') return orNull(toText);
  return orNull((value) => quoteJson(toText(value)));
}

function nestedWriter(type: DataType, options: JsonOptions, settings: Settings): Writer {
  /** Joins the parts with commas. An empty part, which is an omitted NULL field, is skipped. */
  const joined = (list: List, writePart: (value: Value, index: number) => string): string => {
    let text = '';
    for (let i = 0; i < list.length; i++) {
      const part = writePart(list[i], i);
      text = text && part ? `${text},${part}` : text + part;
      checkSize(text.length, settings);
    }
    return text;
  };

  if (type.kind === 'array') {
    const writeElement = writer(type.element, options, settings);
    return (array: List) => `[${joined(array, writeElement)}]`;
  }
  if (type.kind === 'map') {
    const [keyText, writeValue] = [orNull(internalText(type.key)), writer(type.value, options, settings)];
    return ({ keys, values }: MapValue) =>
      `{${joined(keys, (key, i) => `${quoteJson(keyText(key))}:${writeValue(values[i])}`)}}`;
  }
  const { fields } = type as StructType;
  const labels = fields.map(({ name }) => `${quoteJson(name)}:`);
  const writers = fields.map((field) => writer(field.type, options, settings));
  const writeField = (value: Value, i: number): string =>
    value === null && options.ignoreNullFields ? '' : labels[i] + writers[i](value);
  return (struct: List) => `{${joined(struct, writeField)}}`;
}

/** Formats a value of a type without children. */
export function textWriter(
  type: DataType,
  { zone, dateFormat, timestampFormat, timestampNTZFormat }: JsonOptions,
): Writer {
  switch (type.kind) {
    case 'binary':
      return (bytes: Uint8Array) => btoa(decodeLatin1(bytes));
    case 'date': {
      const format = datetimeFormatter(dateFormat ?? 'yyyy-MM-dd', UTC);
      return (date: number) => format(microsOf(date * SECONDS_PER_DAY));
    }
    case 'timestamp':
      return datetimeFormatter(timestampFormat ?? `${ISO_WALL_CLOCK}XXXXX`, zone);
    case 'timestamp_ntz':
      return datetimeFormatter(timestampNTZFormat ?? ISO_WALL_CLOCK, UTC);
    case 'yearMonth':
    case 'dayTime':
      return (interval: number | bigint) => intervalToText(interval, type);
    default:
      return internalText(type);
  }
}

/** Formats Spark's internal value, which is what it writes for a map key: a date is its day number. */
function internalText(type: DataType): Writer {
  switch (type.kind) {
    case 'string':
      return wellFormed;
    case 'float':
      return floatToText;
    case 'double':
      return doubleToText;
    case 'decimal':
      return (unscaled: bigint) => decimalToScientificText(unscaled, type.scale);
    case 'interval':
      return calendarIntervalToText;
    case 'array': {
      const elementText = orNull(internalText(type.element));
      return (array: List) => `[${array.map(elementText).join()}]`;
    }
    case 'struct': {
      const fieldTexts = type.fields.map((field) => orNull(internalText(field.type)));
      return (struct: List) => `[${struct.map((value, i) => fieldTexts[i](value)).join()}]`;
    }
    case 'binary':
      return fail(
        'UNSUPPORTED_FEATURE',
        'A map with binary keys cannot be written as JSON: Spark writes their memory addresses. Use hex(key).',
      );
    default:
      return String;
  }
}

/** The quoted names of all struct fields, parents first. `undefined` marks a type that the kernel cannot write. */
function labelsOf(type: DataType, timeZone: string): (string | undefined)[] {
  if (type.kind === 'array') return labelsOf(type.element, timeZone);
  if (type.kind === 'map' && (type.key.kind === 'string' || isIntegral(type.key)))
    return labelsOf(type.value, timeZone);
  if (type.kind === 'struct')
    return type.fields.flatMap((field) => [`${quoteJson(field.name)}:`, ...labelsOf(field.type, timeZone)]);
  const isTime = type.kind === 'timestamp' ? timeZone === 'UTC' : ['date', 'timestamp_ntz'].includes(type.kind);
  return isTime || isWritten(type) ? [] : [undefined];
}

/** The vector kernel, for the default options. */
export function jsonKernel(type: DataType, timeZone: string): VectorKernel | undefined {
  const labels = labelsOf(type, timeZone);
  if (labels.includes(undefined)) return undefined;
  const compiled = constantArgument(labels as string[], arrayType(STRING));
  return calling('toJson', ({ args }) => [args[0], compiled]);
}
