/**
 * Converts JSON tokens to values of a type, for `from_json` and the file reader.
 *
 * A value that is malformed or does not fit its type makes the nearest enclosing struct field NULL, and reading goes on
 * from where it stopped: `{"n": 1, "s": {"q": oops}}` as `n INT, s STRUCT<q: INT>` is the partial result `{1, null}`.
 */

import { weightOf } from '../../runtime/collections.js';
import { fail, quoted, recover } from '../../runtime/errors.js';
import { JsonTokenizer, jsonName, Token } from '../../runtime/json/tokenizer.js';
import { withoutLoneSurrogates } from '../../runtime/json/write.js';
import { checkSize, type Settings } from '../../runtime/settings.js';
import { ByteWriter } from '../../runtime/text/byte-writer.js';
import { decodeUtf8 } from '../../runtime/text/utf8.js';
import type { DataType, StructType } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { VariantBuilder } from '../../runtime/variant/encode.js';
import type { ReadBytes } from '../bytewise.js';
import type { JsonOptions } from './options.js';
import { type Converter, sparkScalars } from './scalars.js';

export interface ConversionRules {
  readonly settings: Settings;
  /** Converts a token, never `null`, to a type without children. `path` names the place, as in `items[].price`. */
  scalar(type: DataType, path: string): Converter;
  /** Makes a map of an object's members. By default its keys stay strings, and may repeat. */
  map?(type: DataType & { kind: 'map' }, path: string): (keys: string[], values: Value[]) => Value;
  /** Called for a value that cannot be converted, and again for each array or map that fails with it. */
  onMisfit(path: string, type: DataType, tokens: JsonTokenizer): void;
  /** Called for a member that the struct at `path` has no field for. */
  onUnknownField?(path: string, tokens: JsonTokenizer): void;
}

export function jsonConverter(type: DataType, rules: ConversionRules, path = ''): Converter {
  const convert = converterOf(type, rules, path);
  const takesNull = type.kind === 'variant';
  return (tokens) => {
    const token = tokens.token === Token.Name ? tokens.next() : tokens.token;
    if (!takesNull && (token === Token.Null || token === Token.End)) return null;
    const value = token === Token.String && tokens.takeStringError() ? undefined : convert(tokens);
    if (value === undefined) rules.onMisfit(path, type, tokens);
    return value;
  };
}

function converterOf(type: DataType, rules: ConversionRules, path: string): Converter {
  switch (type.kind) {
    case 'struct':
      return structConverter(type, rules, path);
    case 'array':
      return arrayConverter(jsonConverter(type.element, rules, `${path}[]`), type.element, rules.settings);
    case 'map':
      return mapConverter(
        jsonConverter(type.value, rules, `${path}.value`),
        type.value,
        rules.settings,
        rules.map?.(type, path),
      );
    case 'variant':
      return variantConverter(rules.settings);
    default:
      return rules.scalar(type, path);
  }
}

/** Up to this many fields, comparing the name with each beats a hash lookup. */
const FEW_FIELDS = 8;

/** Unlike SQL, JSON matches names case-sensitively. Of two fields with one name, the last gets the value. */
function fieldFinder(fields: StructType['fields']): (tokens: JsonTokenizer) => number | undefined {
  if (fields.length > FEW_FIELDS) {
    const indices = new Map(fields.map(({ name }, i) => [name, i]));
    return (tokens) => (tokens.nameSpan.start < 0 ? undefined : indices.get(tokens.name()));
  }
  const names = fields.map(({ name }) => jsonName(name));
  return (tokens) => {
    for (let i = names.length - 1; i >= 0; i--) if (tokens.hasName(names[i])) return i;
    return undefined;
  };
}

// After an error in a member's value, the tokenizer gives one `End` token. Spark takes it for the end of whichever
// object or array it is reading, so each of the loops below does too.

function structConverter({ fields }: StructType, rules: ConversionRules, path: string): Converter {
  const indexOfField = fieldFinder(fields);
  const converters = fields.map(({ name, type }) => jsonConverter(type, rules, path ? `${path}.${name}` : name));
  const empty = fields.map((): Value => null);
  return (tokens) => {
    if (tokens.token !== Token.StartObject) return undefined;
    const struct = empty.slice();
    for (let token = tokens.next(); token !== Token.EndObject && token !== Token.End; token = tokens.next()) {
      if (token === Token.Error) return undefined;
      const index = indexOfField(tokens);
      if (index === undefined) rules.onUnknownField?.(path, tokens);
      if (token === Token.Name) tokens.next();
      const value = index === undefined ? undefined : converters[index](tokens);
      if (value !== undefined) struct[index as number] = value;
      else if (!tokens.skipChildren()) return undefined;
    }
    return struct;
  };
}

/** The tokenizer bounds the size of the input. Only structs can outgrow it, since `{}` stands for all of their fields. */
const weigher = (type: DataType): ((value: Value) => number) =>
  ['struct', 'array', 'map'].includes(type.kind) ? weightOf : () => 0;

function arrayConverter(convert: Converter, element: DataType, settings: Settings): Converter {
  const weigh = weigher(element);
  return (tokens) => {
    if (tokens.token !== Token.StartArray) return undefined;
    const values: Value[] = [];
    let weight = 0;
    for (let token = tokens.next(); token !== Token.EndArray && token !== Token.End; token = tokens.next()) {
      const value = token === Token.Error ? undefined : convert(tokens);
      if (value === undefined) return undefined;
      weight += weigh(value);
      checkSize(weight, settings);
      values.push(value);
    }
    return values;
  };
}

function mapConverter(
  convert: Converter,
  valueType: DataType,
  settings: Settings,
  build = (keys: string[], values: Value[]): Value => ({ keys, values }),
): Converter {
  const weigh = weigher(valueType);
  return (tokens) => {
    if (tokens.token !== Token.StartObject) return undefined;
    const keys: string[] = [];
    const values: Value[] = [];
    let weight = 0;
    for (let token = tokens.next(); token !== Token.EndObject && token !== Token.End; token = tokens.next()) {
      if (token === Token.Error) return undefined;
      keys.push(withoutLoneSurrogates(tokens.name()));
      const value = convert(tokens);
      if (value !== undefined) values.push(value);
      else if (!tokens.skipChildren()) return undefined;
      weight += weigh(value ?? null);
      checkSize(weight, settings);
    }
    return keys.length === values.length ? build(keys, values) : undefined;
  };
}

function variantConverter(settings: Settings): Converter {
  const builder = new VariantBuilder(settings);
  const out = new ByteWriter();
  return (tokens) => {
    try {
      out.length = 0;
      return builder.writeJson(tokens, out) ? out.bytes.slice(0, out.length) : undefined;
    } catch (error) {
      return recover(error) ?? undefined;
    }
  };
}

/** The body of `from_json`. */
export function jsonDecoder(type: DataType, options: JsonOptions, settings: Settings): ReadBytes {
  const fields = type.kind === 'struct' ? type.fields : undefined;
  const corruptAt = fields?.findIndex(({ name }) => name === options.columnNameOfCorruptRecord) ?? -1;
  if (fields && corruptAt >= 0 && fields[corruptAt].type.kind !== 'string') {
    fail('INVALID_CORRUPT_RECORD_TYPE', `The field ${options.columnNameOfCorruptRecord} must be a string.`);
  }

  let isCorrupt = false;
  const convert = rootConverter(type, options, {
    settings,
    scalar: sparkScalars(options),
    onMisfit() {
      isCorrupt = true;
    },
  });
  const tokens = new JsonTokenizer(options, settings.limits);

  return (bytes, start, end) => {
    const first = tokens.reset(bytes, start, end).next();
    if (first === Token.End) return null;
    isCorrupt = false;
    const value = first === Token.Error ? null : (convert(tokens) ?? null);
    isCorrupt ||= value === null;
    if (isCorrupt && options.mode === 'FAILFAST') {
      const text = quoted(decodeUtf8(bytes, start, end));
      fail('MALFORMED_RECORD_IN_PARSING', `${text} is not JSON that fits the schema, and the mode is FAILFAST.`);
    }
    if (!fields) return value;
    const struct = (value as Value[] | null) ?? fields.map(() => null);
    if (corruptAt >= 0) struct[corruptAt] = isCorrupt ? decodeUtf8(bytes, start, end) : null;
    return struct;
  };
}

/** At the top level, one object may stand for an array of structs, and `singleVariantColumn` takes the whole document. */
function rootConverter(type: DataType, { singleVariantColumn }: JsonOptions, rules: ConversionRules): Converter {
  if (type.kind === 'struct' && singleVariantColumn !== undefined) {
    const whole = type.fields.find(({ name }) => name === singleVariantColumn);
    const convert = whole ? jsonConverter(whole.type, rules) : () => null;
    return (tokens) => {
      const value = convert(tokens) ?? null;
      return type.fields.map((field) => (field === whole ? value : null));
    };
  }
  const convert = jsonConverter(type, rules);
  if (type.kind !== 'array' || type.element.kind !== 'struct') return convert;
  const convertOne = jsonConverter(type.element, rules);
  return (tokens) => {
    if (tokens.token !== Token.StartObject) return convert(tokens);
    const struct = convertOne(tokens);
    return struct && [struct];
  };
}
