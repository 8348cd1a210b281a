import { decodeStrictBase64 } from '../../functions/strings/base64.js';
import { mapBuilder } from '../../runtime/collections.js';
import { quoted } from '../../runtime/errors.js';
import { type Json, JsonNumber, JsonObject } from '../../runtime/json/tree.js';
import { layOutJson } from '../../runtime/json/write.js';
import { DEFAULT_SETTINGS } from '../../runtime/settings.js';
import { type DataType, isDatetime, typeName } from '../../runtime/types.js';
import type { Present, Value } from '../../runtime/values.js';
import type { ReadOptions } from '../read/options.js';
import { cellReader } from '../text/cells.js';

export interface Context {
  readonly options: ReadOptions;
  readonly isInferred: boolean | undefined;
  refuse(reason: string): never;
}

/** A string as itself, and anything else as JSON, with its numbers as they were written. */
function textOf(json: Json): string {
  if (typeof json === 'string') return json;
  return json instanceof JsonNumber
    ? json.text
    : layOutJson(json, { pretty: false, sortKeys: false }, DEFAULT_SETTINGS);
}

/** Unlike `from_json`, this never makes NULL of what does not fit. */
export function valueReader(name: string, type: DataType, context: Context): (json: Json) => Value {
  const read = presentReader(name, type, context);
  const refuse = (json: Json): never =>
    context.refuse(`\`${name}\` is ${typeName(type)}, which cannot hold ${quoted(textOf(json))}.`);
  return (json) => (json === null ? null : (read(json) ?? refuse(json)));
}

function presentReader(name: string, type: DataType, context: Context): (json: Json) => Present | null {
  const { options, isInferred } = context;
  switch (type.kind) {
    case 'string':
      return textOf;
    case 'binary':
      return (json) => (typeof json === 'string' ? decodeStrictBase64(json) : null);
    case 'array': {
      const readElement = valueReader(`${name}[]`, type.element, context);
      return (json) => (Array.isArray(json) ? json.map(readElement) : null);
    }
    case 'map': {
      const buildMap = mapBuilder(type.key);
      const readKey = valueReader(`${name}.key`, type.key, context);
      const readValue = valueReader(`${name}.value`, type.value, context);
      return (json) =>
        json instanceof JsonObject ? buildMap(json.keys.map(readKey), json.values.map(readValue)) : null;
    }
    case 'struct': {
      const positions = new Map(type.fields.map((field, i) => [field.name, i]));
      const readers = type.fields.map((field) => valueReader(`${name}.${field.name}`, field.type, context));
      return (json) => {
        if (!(json instanceof JsonObject)) return null;
        const struct = readers.map((): Value => null);
        for (let i = 0; i < json.keys.length; i++) {
          const position = positions.get(json.keys[i]);
          if (position !== undefined) struct[position] = readers[position](json.values[i]);
          else if (isInferred) return null;
        }
        return struct;
      };
    }
    default: {
      const read = cellReader({ type, isInferred }, options);
      const hasPattern = isDatetime(type) && (options.dateFormat ?? options.timestampFormat) !== undefined;
      const readByPattern = hasPattern ? cellReader({ type, spelling: 'pattern' }, options) : undefined;
      return (json) => {
        const text = typeof json === 'boolean' ? `${json}` : textOf(json);
        return readByPattern?.(text) ?? read(text);
      };
    }
  }
}
