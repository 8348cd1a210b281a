/** Trees from JSON and from typed values. */
import { fail, quoted } from '../errors.js';
import { type Json, JsonNumber } from '../json/read.js';
import { fitsBigint } from '../numbers/integers.js';
import { isWellFormed } from '../text/utf8.js';
import { BIGINT, BOOLEAN, type DataType, DOUBLE, decimalType, isIntegral, MAX_PRECISION, STRING } from '../types.js';
import type { List, MapValue, Value } from '../values.js';

import { decodeVariant } from './decode.js';
import { Scalar, type Tree } from './tree.js';

function objectOf(keys: readonly string[], valueAt: (position: number) => Tree): Map<string, Tree> {
  const object = new Map<string, Tree>();
  for (const [i, key] of keys.entries()) {
    if (object.has(key)) fail('VARIANT_DUPLICATE_KEY', `The object has the key ${quoted(key)} twice.`);
    object.set(key, valueAt(i));
  }
  return object;
}

export function treeOfJson(json: Json): Tree {
  if (json === null) return null;
  if (typeof json === 'boolean') return new Scalar(BOOLEAN, json);
  if (typeof json === 'string') return new Scalar(STRING, whole(json));
  if (json instanceof JsonNumber) return numberOf(json);
  if (Array.isArray(json)) return json.map(treeOfJson);
  return objectOf(json.keys.map(whole), (i) => treeOfJson(json.values[i]));
}

const whole = (text: string): string =>
  isWellFormed(text) ? text : fail('MALFORMED_RECORD_IN_PARSING', 'The JSON holds half of a surrogate pair.');

/** A number is exact unless it has an exponent, or more digits than a decimal holds. */
function numberOf({ text, isInteger }: JsonNumber): Scalar {
  if (/^-?[\d.]+$/.test(text)) {
    const unscaled = BigInt(text.replace('.', ''));
    if (isInteger && fitsBigint(unscaled)) return new Scalar(BIGINT, unscaled);
    const digits = text.replace(/^-?0?|\./g, '').length;
    const scale = isInteger ? 0 : text.length - 1 - text.indexOf('.');
    if (digits <= MAX_PRECISION) return new Scalar(decimalType(digits, scale), unscaled);
  }
  return new Scalar(DOUBLE, Number(text));
}

export function treeOfValue(value: Value, type: DataType): Tree {
  if (value === null) return null;
  switch (type.kind) {
    case 'variant':
      return decodeVariant(value as Uint8Array);
    case 'array':
      return (value as List).map((element) => treeOfValue(element, type.element));
    case 'map': {
      const { keys, values } = value as MapValue;
      return objectOf(keys as string[], (i) => treeOfValue(values[i], type.value));
    }
    case 'struct': {
      const names = type.fields.map(({ name }) => name);
      return objectOf(names, (i) => treeOfValue((value as List)[i], type.fields[i].type));
    }
    default:
      return isIntegral(type) ? new Scalar(BIGINT, BigInt(value as number)) : new Scalar(type, value);
  }
}
