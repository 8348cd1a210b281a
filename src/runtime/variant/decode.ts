/** Reads variants, which may come from other programs. */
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
import { BASIC, PRIMITIVE, Scalar, type Tree, UUID, VERSION } from './tree.js';

export const malformed = (): never =>
  fail('MALFORMED_VARIANT', 'The variant is malformed, or holds a type that Spark lacks.');

export function decodeVariant(bytes: Uint8Array, start = 0, end = bytes.length): Tree {
  const reader = new VariantReader(bytes, start, end);
  return reader.treeAt(reader.root);
}

/** Where the value starts. */
export const metadataLength = (bytes: Uint8Array): number => new VariantReader(bytes).root;

/** The header of an object or an array. */
export interface Container {
  readonly count: number;
  /** Where the key ids start, and their width, which is 0 in an array. */
  readonly ids: number;
  readonly idWidth: number;
  readonly offsets: number;
  readonly offsetWidth: number;
  /** Where the children start. */
  readonly data: number;
}

/** Reads only the bytes that it is asked about, and checks every offset. */
export class VariantReader {
  /** Where the value starts. */
  readonly root: number;
  private readonly keyCount: number;
  private readonly keyWidth: number;
  private readonly keyData: number;
  /** Every value takes at least a byte. Without this count, overlapping offsets could expand without limit. */
  private valuesLeft: number;
  private keyTexts: string[] | undefined;

  constructor(
    protected readonly bytes: Uint8Array,
    private readonly start = 0,
    private readonly end = bytes.length,
  ) {
    if ((this.unsigned(start, 1) & 0xf) !== VERSION) malformed();
    this.keyWidth = (bytes[start] >> 6) + 1;
    this.keyCount = this.unsigned(start + 1, this.keyWidth);
    this.keyData = start + 1 + (this.keyCount + 2) * this.keyWidth;
    this.root = this.keyStart(this.keyCount);
    this.valuesLeft = end - start;
  }

  treeAt(at: number): Tree {
    if (--this.valuesLeft < 0) malformed();
    const container = this.containerAt(at);
    if (container) {
      const children = container.idWidth === 0 ? ([] as Tree[]) : new Map<string, Tree>();
      for (let i = 0; i < container.count; i++) {
        const child = this.treeAt(this.childAt(container, i));
        if (Array.isArray(children)) children.push(child);
        else children.set(this.keyText(this.keyId(container, i)), child);
      }
      return children;
    }
    const detail = this.bytes[at] >> 2;
    const isShort = (this.bytes[at] & 3) === BASIC.shortString;
    return isShort ? new Scalar(STRING, this.text(at + 1, detail)) : this.primitive(detail, at + 1);
  }

  protected containerAt(at: number): Container | undefined {
    const first = this.unsigned(at, 1);
    if ((first & 3) < BASIC.object) return undefined;
    const isObject = (first & 3) === BASIC.object;
    const detail = first >> 2;
    const countWidth = detail & (isObject ? 16 : 4) ? 4 : 1;
    const count = this.unsigned(at + 1, countWidth);
    const ids = at + 1 + countWidth;
    const idWidth = isObject ? ((detail >> 2) & 3) + 1 : 0;
    const offsets = ids + count * idWidth;
    const offsetWidth = (detail & 3) + 1;
    return { count, ids, idWidth, offsets, offsetWidth, data: this.checked(offsets + (count + 1) * offsetWidth) };
  }

  protected childAt({ offsets, offsetWidth, data }: Container, index: number): number {
    return data + this.unsigned(offsets + index * offsetWidth, offsetWidth);
  }

  protected keyId({ ids, idWidth }: Container, index: number): number {
    const id = this.unsigned(ids + index * idWidth, idWidth);
    return id < this.keyCount ? id : malformed();
  }

  protected keyStart(id: number): number {
    return this.checked(this.keyData + this.unsigned(this.start + 1 + (id + 1) * this.keyWidth, this.keyWidth));
  }

  private keyText(id: number): string {
    this.keyTexts ??= [];
    this.keyTexts[id] ??= this.text(this.keyStart(id), this.keyStart(id + 1) - this.keyStart(id));
    return this.keyTexts[id];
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
        return new Scalar(BINARY, Uint8Array.from(this.slice(at + 4, this.unsigned(at, 4))));
      case PRIMITIVE.string:
        return new Scalar(STRING, this.text(at + 4, this.unsigned(at, 4)));
      case PRIMITIVE.uuid: {
        const hex = Array.from(this.slice(at, 16), (byte) => byte.toString(16).padStart(2, '0')).join('');
        return new Scalar(UUID, hex.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'));
      }
    }
    if (code < PRIMITIVE.double) return new Scalar(BIGINT, this.signed(at, 1 << (code - PRIMITIVE.int8)));
    if (code > PRIMITIVE.string) malformed();
    return shortestDecimal(this.signed(at + 1, 4 << (code - PRIMITIVE.decimal4)), this.bytes[at]);
  }

  protected checked(position: number): number {
    return position <= this.end ? position : malformed();
  }

  private text(at: number, length: number): string {
    return length < 0 ? malformed() : decodeUtf8(this.bytes, at, this.checked(at + length));
  }

  private slice(at: number, length: number): Uint8Array {
    return this.bytes.subarray(at, this.checked(at + length));
  }

  private view(at: number, length: number): DataView {
    const { buffer, byteOffset } = this.slice(at, length);
    return new DataView(buffer, byteOffset, length);
  }

  protected unsigned(at: number, width: number): number {
    this.checked(at + width);
    let value = 0;
    for (let i = width - 1; i >= 0; i--) value = value * 256 + this.bytes[at + i];
    return value;
  }

  private signed(at: number, width: number): bigint {
    const unused = 32 - 8 * width;
    if (width <= 4) return BigInt((this.unsigned(at, width) << unused) >> unused);
    return (this.signed(at + 4, width - 4) << 32n) | BigInt(this.unsigned(at, 4));
  }
}

/** Spark drops the zeros at the end of a fraction whenever it reads one. */
function shortestDecimal(unscaled: bigint, scale: number): Scalar {
  if (scale > 0 && unscaled % 10n === 0n) return shortestDecimal(unscaled / 10n, scale - 1);
  const precision = Math.max(digitCount(unscaled), scale);
  return precision <= MAX_PRECISION ? new Scalar(decimalType(precision, scale), unscaled) : malformed();
}
