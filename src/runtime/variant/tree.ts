/** A variant, taken apart. Between functions it travels as bytes: see `encode.ts`. */
import { fail, quoted } from '../errors.js';
import { encodeUtf8 } from '../text/utf8.js';
import type { DataType } from '../types.js';
import type { Present } from '../values.js';

export class Scalar {
  constructor(
    /** Every integer is a bigint. */
    readonly type: DataType,
    readonly value: Present,
  ) {}
}

/** Other programs put UUIDs in variants. SQL has no such type: the value is its text, and casts only to a string. */
export const UUID = { kind: 'uuid' } as unknown as DataType;

export type Tree = null | Scalar | Tree[] | Map<string, Tree>;

/** Keys, in UTF-8, and indices. */
export type Path = readonly (Uint8Array | number)[];

const STEP = /\.([^.[]+)|\['([^']*)'\]|\["([^"]*)"\]|\[(\d+)\]/gy;
const MAX_INDEX = 2 ** 31 - 1;

export function readPath(text: string): Path {
  const matches = [...text.slice(1).matchAll(STEP)];
  const path = matches.map(([, bare, single, double, index]) =>
    index ? Number(index) : encodeUtf8(bare ?? single ?? double),
  );
  const isRead = `$${matches.map(([step]) => step).join('')}` === text;
  if (isRead && !path.some((step) => typeof step === 'number' && step > MAX_INDEX)) return path;
  return fail('INVALID_VARIANT_GET_PATH', `${quoted(text)} is not a path such as $.items[0]['unit price'].`);
}
