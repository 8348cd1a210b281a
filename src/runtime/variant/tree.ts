/** A variant as a tree, and the codes of its binary format. Between functions a variant travels as bytes. */
import type { DataType } from '../types.js';
import type { Present } from '../values.js';

// The codes of Parquet's Variant encoding, version 1, which is also Spark's.

export const VERSION = 1;

/** The low two bits of a value's first byte. */
export const BASIC = { primitive: 0, shortString: 1, object: 2, array: 3 } as const;

/** The other six bits, for a primitive. Integers go on to 2, 4 and 8 bytes, and decimals from 4 to 8 and 16. */
export const PRIMITIVE = {
  null: 0,
  true: 1,
  false: 2,
  int8: 3,
  double: 7,
  decimal4: 8,
  date: 11,
  timestamp: 12,
  timestamp_ntz: 13,
  float: 14,
  binary: 15,
  string: 16,
  uuid: 20,
} as const;

export class Scalar {
  constructor(
    /** Every integer type is represented as BIGINT. */
    readonly type: DataType,
    readonly value: Present,
  ) {}
}

/** Other programs put UUIDs in variants. SQL has no such type: the value is its text, and casts only to a string. */
export const UUID = { kind: 'uuid' } as unknown as DataType;

export type Tree = null | Scalar | Tree[] | Map<string, Tree>;
