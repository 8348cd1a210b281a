/** A variant's bytes: the metadata, which lists the keys of all its objects, and then the value. */
import { checkSize, type Settings } from '../settings.js';
import { encodeUtf8 } from '../text/utf8.js';
import { BASIC, PRIMITIVE, VERSION } from './format.js';
import { Scalar, type Tree } from './tree.js';

type Bytes = number[];

const MAX_SHORT_STRING = 63;
const DECIMAL_DIGITS = [9, 18, 38];
const scratch = new DataView(new ArrayBuffer(8));

const header = (basic: number, detail: number): number => basic | (detail << 2);
const widthOf = (greatest: number): number => Math.max(1, 4 - (Math.clz32(greatest) >> 3));

function put(out: Bytes, integer: number | bigint, width: number): Bytes {
  for (let i = 0; i < width; i++) {
    out.push(typeof integer === 'number' ? (integer >> (8 * i)) & 0xff : Number((integer >> BigInt(8 * i)) & 0xffn));
  }
  return out;
}

function append(out: Bytes, bytes: ArrayLike<number>): Bytes {
  for (let i = 0; i < bytes.length; i++) out.push(bytes[i]);
  return out;
}

/** Where each part starts and the last ends, and then the parts. */
function putParts(out: Bytes, parts: readonly ArrayLike<number>[], width: number): Bytes {
  let offset = 0;
  put(out, offset, width);
  for (const { length } of parts) {
    offset += length;
    put(out, offset, width);
  }
  return parts.reduce<Bytes>(append, out);
}

const sizeOf = (parts: readonly ArrayLike<number>[]): number => parts.reduce((size, { length }) => size + length, 0);

export function encodeVariant(root: Tree, settings: Pick<Settings, 'limits'>): Uint8Array {
  const ids = new Map<string, number>();
  const idOf = (key: string): number => ids.get(key) ?? ids.set(key, ids.size).size - 1;

  function encode(tree: Tree): Bytes {
    if (tree === null) return [header(BASIC.primitive, PRIMITIVE.null)];
    if (tree instanceof Scalar) return encodeScalar(tree);
    const keys = Array.isArray(tree) ? undefined : [...tree.keys()].sort();
    const parts = Array.isArray(tree) ? tree.map(encode) : (keys ?? []).map((key) => encode(tree.get(key) as Tree));
    checkSize(sizeOf(parts), settings);
    const width = widthOf(sizeOf(parts));
    const isLarge = Number(parts.length > 0xff);
    const count = put([], parts.length, isLarge ? 4 : 1);
    if (!keys) return putParts([header(BASIC.array, (isLarge << 2) | (width - 1)), ...count], parts, width);
    const fields = keys.map(idOf);
    const idWidth = widthOf(ids.size);
    const out = [header(BASIC.object, (isLarge << 4) | ((idWidth - 1) << 2) | (width - 1)), ...count];
    for (const id of fields) put(out, id, idWidth);
    return putParts(out, parts, width);
  }

  const value = encode(root);
  const keys = Array.from(ids.keys(), encodeUtf8);
  const width = widthOf(Math.max(sizeOf(keys), keys.length));
  const metadata = putParts(put([VERSION | ((width - 1) << 6)], keys.length, width), keys, width);
  return Uint8Array.from(append(metadata, value));
}

function encodeScalar({ type, value }: Scalar): Bytes {
  const start = (code: number): Bytes => [header(BASIC.primitive, code)];
  const sized = (code: number, bytes: Uint8Array): Bytes => append(put(start(code), bytes.length, 4), bytes);
  switch (type.kind) {
    case 'boolean':
      return start(value ? PRIMITIVE.true : PRIMITIVE.false);
    case 'bigint': {
      const rank = [8, 16, 32, 64].findIndex((bits) => BigInt.asIntN(bits, value as bigint) === value);
      return put(start(PRIMITIVE.int8 + rank), value as bigint, 1 << rank);
    }
    case 'decimal': {
      const rank = DECIMAL_DIGITS.findIndex((digits) => type.precision <= digits);
      return put([...start(PRIMITIVE.decimal4 + rank), type.scale], value as bigint, 4 << rank);
    }
    case 'float':
      scratch.setFloat32(0, value as number);
      return put(start(PRIMITIVE.float), scratch.getInt32(0), 4);
    case 'double':
      scratch.setFloat64(0, value as number);
      return put(start(PRIMITIVE.double), scratch.getBigInt64(0), 8);
    case 'date':
      return put(start(PRIMITIVE.date), value as number, 4);
    case 'timestamp':
    case 'timestamp_ntz':
      return put(start(PRIMITIVE[type.kind]), value as bigint, 8);
    case 'binary':
      return sized(PRIMITIVE.binary, value as Uint8Array);
    default: {
      const bytes = encodeUtf8(value as string);
      if (bytes.length > MAX_SHORT_STRING) return sized(PRIMITIVE.string, bytes);
      return append([header(BASIC.shortString, bytes.length)], bytes);
    }
  }
}
