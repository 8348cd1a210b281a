/** Text as `from_json` reads it. What does not fit its type becomes NULL, up to the nearest field of a struct. */

import { fail, quoted, recover } from '../../runtime/errors.js';
import { isBlankJson, type Json, JsonNumber, JsonObject, readJson } from '../../runtime/json/read.js';
import { jsonToText } from '../../runtime/json/write.js';
import type { Settings } from '../../runtime/settings.js';
import { wellFormed } from '../../runtime/text/utf8.js';
import type { DataType, StructType } from '../../runtime/types.js';
import type { List, Value } from '../../runtime/values.js';
import { treeOfJson } from '../../runtime/variant/build.js';
import { encodeVariant } from '../../runtime/variant/encode.js';
import { collector } from '../../runtime/weight.js';
import type { JsonOptions } from './options.js';
import { type Converter, scalarConverter } from './scalars.js';

export function jsonDecoder(type: DataType, options: JsonOptions, settings: Settings): (text: string) => Value {
  const fields = type.kind === 'struct' ? type.fields : undefined;
  const corruptAt = fields?.findIndex(({ name }) => name === options.columnNameOfCorruptRecord) ?? -1;
  if (fields && corruptAt >= 0 && fields[corruptAt].type.kind !== 'string') {
    fail('INVALID_CORRUPT_RECORD_TYPE', `The field ${options.columnNameOfCorruptRecord} must be a string.`);
  }

  let isCorrupt = false;
  const convert = jsonConverter(type, {
    options,
    settings,
    onMisfit() {
      isCorrupt = true;
    },
  });
  const takesOneForMany = type.kind === 'array' && type.element.kind === 'struct';
  const { singleVariantColumn: whole } = options;
  const shaped = (json: Json): Json => {
    if (whole !== undefined) return new JsonObject([whole], [json]);
    return takesOneForMany && json instanceof JsonObject ? [json] : json;
  };

  return (text) => {
    const json = readJson(wellFormed(text), options, settings.limits);
    if (json === undefined && isBlankJson(text, options)) return null;
    isCorrupt = false;
    const value = json === undefined ? null : convert(shaped(json));
    isCorrupt ||= value === null;
    if (isCorrupt && options.mode === 'FAILFAST') {
      fail(
        'MALFORMED_RECORD_IN_PARSING',
        `${quoted(text)} is not JSON that fits the schema, and the mode is FAILFAST.`,
      );
    }
    if (!fields) return value;
    const struct = (value as Value[] | null) ?? fields.map(() => null);
    if (corruptAt >= 0) struct[corruptAt] = isCorrupt ? text : null;
    return struct;
  };
}

interface Context {
  readonly options: JsonOptions;
  readonly settings: Settings;
  /** From a file, Spark keeps JSON that a string takes just as it was written: see `readJson`. */
  readonly sources?: ReadonlyMap<Json, string>;
  /** Told of each field that is left NULL since its JSON does not fit. */
  onMisfit(): void;
}

export function jsonConverter(type: DataType, context: Context): Converter {
  const { sources } = context;
  if (type.kind === 'string' && sources) {
    const toText = scalarConverter(type, context.options);
    return (json) => (json instanceof JsonNumber ? json.text : (sources.get(json) ?? toText(json)));
  }
  if (type.kind === 'variant') return variantConverter(context);
  if (type.kind === 'struct') return structConverter(type, context);
  if (type.kind !== 'array' && type.kind !== 'map') return scalarConverter(type, context.options);

  const inner = type.kind === 'array' ? type.element : type.value;
  const convert = jsonConverter(inner, context);
  const collect = collector(inner, context.settings);
  const convertAll = (all: Json[]): List | null => {
    const values = collect(all.length, (i) => convert(all[i]));
    return values.every((value, i) => value !== null || all[i] === null) ? values : null;
  };
  if (type.kind === 'array') return (json) => (Array.isArray(json) ? convertAll(json) : null);
  return (json) => {
    if (!(json instanceof JsonObject)) return null;
    const values = convertAll(json.values);
    return values && { keys: json.keys.map(jsonToText), values };
  };
}

const variantConverter =
  ({ settings }: Context): Converter =>
  (json) => {
    try {
      return encodeVariant(treeOfJson(json), settings);
    } catch (error) {
      return recover(error);
    }
  };

function structConverter({ fields }: StructType, context: Context): Converter {
  const indices = new Map(fields.map(({ name }, i) => [name, i]));
  const converters = fields.map((field) => jsonConverter(field.type, context));
  return (json) => {
    if (!(json instanceof JsonObject)) return null;
    const struct = fields.map((): Value => null);
    json.values.forEach((member, i) => {
      const index = indices.get(json.keys[i]);
      if (index === undefined) return;
      const value = converters[index](member);
      if (value === null && member !== null) context.onMisfit();
      else struct[index] = value;
    });
    return struct;
  };
}
