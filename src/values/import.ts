import { fail } from '../runtime/errors.js';
import { mapBuilder } from '../runtime/maps.js';
import type { Settings } from '../runtime/settings.js';
import { canonical } from '../runtime/text/utf8.js';
import { type DataType, type Field, type MapType, type StructType, typeName } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import { describe } from './describe.js';
import { isRow, propertyOf, type Row } from './row.js';
import { type Converter, scalarConverter } from './scalars.js';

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
