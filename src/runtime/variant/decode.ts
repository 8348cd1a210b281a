/** Reads the bytes of `encode.ts`, or another program's. */
import { fail } from '../errors.js';
import { digitCount } from '../numbers/decimal.js';
import { decodeUtf8 } from '../text/utf8.js';
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  DOUBLE,
  decimalType,
  FLOAT,
  MAX_PRECISION,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../types.js';
import { BASIC, PRIMITIVE, VERSION } from './format.js';
import { type Path, Scalar, type Tree } from './tree.js';

const malformed = (): never => fail('MALFORMED_VARIANT', 'These bytes are not a variant of a kind that is known here.');

/** The part at the path, or `undefined` where there is none. Only that part is read. */
export function partAt(bytes: Uint8Array, path: Path): Tree | undefined {
  const reader = new Reader(bytes);
  let at = reader.root;
  for (const step of path) {
    const list = reader.listAt(at);
    if (!list || (typeof step === 'string') !== (list.keys !== undefined)) return undefined;
    at = list.starts[list.keys?.indexOf(step as string) ?? (step as number)];
    if (at === undefined) return undefined;
  }
  return reader.treeAt(at);
}

export const decodeVariant = (bytes: Uint8Array): Tree => partAt(bytes, []) as Tree;

/** Where the value starts. */
export const metadataLength = (bytes: Uint8Array): number => new Reader(bytes).root;

class Reader {
  readonly root: number;
  private readonly keys: string[];
  /** Every value takes a byte. Offsets that overlap could make a few bytes stand for any number of values. */
  private valuesLeft: number;

  constructor(private readonly bytes: Uint8Array) {
    if ((bytes[0] & 0xf) !== VERSION) malformed();
    const width = (bytes[0] >> 6) + 1;
    const bounds = this.offsetsAt(1 + width, this.unsigned(1, width), width);
    this.keys = bounds.slice(1).map((end, i) => decodeUtf8(this.slice(bounds[i], end - bounds[i])));
    this.root = bounds[bounds.length - 1];
    this.valuesLeft = bytes.length;
  }

  /** For an object or an array, where each of its values starts. */
  listAt(at: number): { keys: string[] | undefined; starts: number[] } | undefined {
    const [basic, detail] = [this.unsigned(at, 1) & 3, this.bytes[at] >> 2];
    if (basic < BASIC.object) return undefined;
    const isObject = basic === BASIC.object;
    const countWidth = detail & (isObject ? 16 : 4) ? 4 : 1;
    const count = this.unsigned(at + 1, countWidth);
    const [ids, idWidth] = [at + 1 + countWidth, isObject ? ((detail >> 2) & 3) + 1 : 0];
    const starts = this.offsetsAt(ids + count * idWidth, count, (detail & 3) + 1).slice(0, count);
    const keyAt = (i: number): string => this.keys[this.unsigned(ids + i * idWidth, idWidth)] ?? malformed();
    return { starts, keys: isObject ? starts.map((_, i) => keyAt(i)) : undefined };
  }

  treeAt(at: number): Tree {
    if (--this.valuesLeft < 0) malformed();
    const list = this.listAt(at);
    if (list) {
      const values = list.starts.map((start) => this.treeAt(start));
      return list.keys ? new Map(list.keys.map((key, i) => [key, values[i]])) : values;
    }
    const detail = this.bytes[at] >> 2;
    const isShort = (this.bytes[at] & 3) === BASIC.shortString;
    return isShort ? new Scalar(STRING, decodeUtf8(this.slice(at + 1, detail))) : this.primitive(detail, at + 1);
  }

  private primitive(code: number, at: number): Scalar | null {
    switch (code) {
      case PRIMITIVE.null:
        return null;
      case PRIMITIVE.true:
      case PRIMITIVE.false:
        return new Scalar(BOOLEAN, code === PRIMITIVE.true);
      case PRIMITIVE.float:
        return new Scalar(FLOAT, this.view(at, 4).getFloat32(0, true));
      case PRIMITIVE.double:
        return new Scalar(DOUBLE, this.view(at, 8).getFloat64(0, true));
      case PRIMITIVE.date:
        return new Scalar(DATE, this.unsigned(at, 4) | 0);
      case PRIMITIVE.timestamp:
      case PRIMITIVE.timestamp_ntz:
        return new Scalar(code === PRIMITIVE.timestamp ? TIMESTAMP : TIMESTAMP_NTZ, this.signed(at, 8));
      case PRIMITIVE.binary:
        return new Scalar(BINARY, this.slice(at + 4, this.unsigned(at, 4)));
      case PRIMITIVE.string:
        return new Scalar(STRING, decodeUtf8(this.slice(at + 4, this.unsigned(at, 4))));
    }
    if (code < PRIMITIVE.double) return new Scalar(BIGINT, this.signed(at, 1 << (code - PRIMITIVE.int8)));
    if (code > PRIMITIVE.string) malformed();
    return shortestDecimal(this.signed(at + 1, 4 << (code - PRIMITIVE.decimal4)), this.bytes[at]);
  }

  /** `count + 1` offsets, each counted from the end of their own list. */
  private offsetsAt(at: number, count: number, width: number): number[] {
    const base = at + this.slice(at, (count + 1) * width).length;
    const offsets: number[] = [];
    for (let next = at; next < base; next += width) offsets.push(base + this.unsigned(next, width));
    return offsets;
  }

  private slice(at: number, length: number): Uint8Array {
    return length >= 0 && at + length <= this.bytes.length ? this.bytes.subarray(at, at + length) : malformed();
  }

  private view(at: number, length: number): DataView {
    const { buffer, byteOffset } = this.slice(at, length);
    return new DataView(buffer, byteOffset, length);
  }

  private unsigned(at: number, width: number): number {
    let value = 0;
    for (let i = width - 1; i >= 0; i--) value = value * 256 + (this.bytes[at + i] ?? malformed());
    return value;
  }

  private signed(at: number, width: number): bigint {
    const unsigned = this.slice(at, width).reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
    return BigInt.asIntN(8 * width, unsigned);
  }
}

/** Spark drops the zeros at the end of a fraction whenever it reads one. */
function shortestDecimal(unscaled: bigint, scale: number): Scalar {
  if (scale > 0 && unscaled % 10n === 0n) return shortestDecimal(unscaled / 10n, scale - 1);
  const precision = Math.max(digitCount(unscaled), scale);
  return precision <= MAX_PRECISION ? new Scalar(decimalType(precision, scale), unscaled) : malformed();
}
