/** Stored values and a filter's constants in one form, which `<` and `===` compare as Parquet's Java library does. */
import { floorDivide } from '../../../runtime/datetime/clock.js';
import { decodeLatin1 } from '../../../runtime/text/latin1.js';
import { encodeUtf8 } from '../../../runtime/text/utf8.js';
import type { Present } from '../../../runtime/values.js';
import { bytesOf } from '../../../runtime/vectors/vector.js';
import { annotationOf } from './metadata.js';
import type { Leaf } from './shapes.js';

/** An integer, or a character for each byte. */
export type Key = bigint | string;

export interface Keys {
  /** From the bytes of a value in the PLAIN encoding, with no length before them. */
  ofStored(bytes: Uint8Array): Key;
  /** Spark may skip rows that pass, such as a NaN that statistics leave out. Only a session's answers lack them here. */
  readonly isLossy?: boolean;
  /** Gives those bytes. */
  store(value: Present): Uint8Array;
  /** The least and the greatest of a column chunk, from those that its statistics state. Nothing if they say nothing. */
  widen?(min: Key, max: Key): [Key, Key] | undefined;
}

const bigEndian = (bytes: Uint8Array): bigint =>
  BigInt.asIntN(
    8 * bytes.length,
    bytes.reduce((value, byte) => (value << 8n) | BigInt(byte), 0n),
  );
const littleEndian = (bytes: Uint8Array): bigint => bigEndian(bytes.toReversed());
const toLittleEndian = (value: bigint, width: number): Uint8Array =>
  Uint8Array.from({ length: width }, (_, i) => Number(BigInt.asUintN(8, value >> BigInt(8 * i))));

const integers = (width: number, divisor = 1n): Keys => ({
  isLossy: divisor > 1n,
  ofStored: littleEndian,
  store: (value) => toLittleEndian(floorDivide(BigInt(value as bigint), divisor), width),
});

/** In the order of `Double.compare`: -0.0 is less than 0.0, and NaN is the greatest. */
function floats(Class: typeof Float32Array | typeof Float64Array): Keys {
  const store = (value: Present): Uint8Array => bytesOf(Class.of(value as number));
  const infinity = littleEndian(store(Infinity));
  const ofStored = (bytes: Uint8Array): bigint => {
    const bits = littleEndian(bytes);
    const size = BigInt.asUintN(8 * bytes.length - 1, bits);
    return size > infinity ? infinity + 1n : bits < 0n ? ~size : size;
  };
  const isKnown = (key: Key): boolean => key !== infinity + 1n;
  return {
    isLossy: true,
    ofStored,
    store,
    widen: (min, max) => (isKnown(min) && isKnown(max) ? [min === 0n ? -1n : min, max === -1n ? 0n : max] : undefined),
  };
}

/** Gives nothing for a column on which Spark pushes no filter down. */
export function keysOf({ element, primitive: { type } }: Leaf): Keys | undefined {
  const { type: stored, width = 0, logical, converted } = element;
  const annotation = annotationOf(element);
  const size = stored === 'INT32' ? 4 : 8;
  switch (type.kind) {
    case 'boolean':
      return { ofStored: ([byte]) => BigInt(byte & 1), store: (value) => Uint8Array.of(Number(value)) };
    case 'float':
    case 'double':
      return annotation ? undefined : floats(type.kind === 'float' ? Float32Array : Float64Array);
    case 'string':
    case 'binary':
      if (stored !== 'BYTE_ARRAY' || (annotation ?? 'UTF8') !== 'UTF8') return undefined;
      return {
        ofStored: decodeLatin1,
        store: (value) => (typeof value === 'string' ? encodeUtf8(value) : (value as Uint8Array)),
      };
    case 'timestamp': {
      const unit = Object.keys(logical?.TIMESTAMP?.unit ?? {})[0] ?? converted?.split('_')[1];
      return unit === 'MICROS' || unit === 'MILLIS' ? integers(8, unit === 'MILLIS' ? 1000n : 1n) : undefined;
    }
    case 'decimal':
      if (annotation !== 'DECIMAL' || stored === 'BYTE_ARRAY') return undefined;
      if (stored !== 'FIXED_LEN_BYTE_ARRAY') return integers(size);
      return { ofStored: bigEndian, store: (value) => toLittleEndian(value as bigint, width).reverse() };
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
    case 'date':
      return (logical?.INT?.isSigned ?? annotation !== 'UINT') ? integers(size) : undefined;
    default:
      return undefined;
  }
}
