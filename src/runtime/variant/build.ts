/** Variant trees from SQL values. */
import { BIGINT, type DataType, isIntegral } from '../types.js';
import type { List, MapValue, Value } from '../values.js';

import { decodeVariant } from './decode.js';
import { failOnDuplicateKey } from './encode.js';
import { Scalar, type Tree } from './tree.js';

function objectOf(keys: readonly string[], valueAt: (position: number) => Tree): Map<string, Tree> {
  const object = new Map<string, Tree>();
  for (const [i, key] of keys.entries()) {
    if (object.has(key)) failOnDuplicateKey(key);
    object.set(key, valueAt(i));
  }
  return object;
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
