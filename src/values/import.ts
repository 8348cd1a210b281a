import { fail } from '../runtime/errors.js';
import { mapBuilder } from '../runtime/maps.js';
import type { Settings } from '../runtime/settings.js';
import { type DataType, type Field, type MapType, type StructType, typeName } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import { describe } from './describe.js';
import { isRow, propertyOf } from './row.js';
import { type Converter, scalarConverter } from './scalars.js';

interface ImportSettings extends Settings {
  readonly strict?: boolean;
}

/** Under these, a key that a row or a struct lacks is an error, and not NULL. */
export const strictly = (settings: Settings): ImportSettings => ({ ...settings, strict: true });

/** Turns JavaScript values into a column's values, and refuses those that would lose something on the way. */
export function importer({ name, type, nullable }: Field, settings: ImportSettings): (input: unknown) => Value {
  const convert = converter(name, type, settings);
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
