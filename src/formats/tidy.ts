/** Normalizes vectors for the writers. A vector may hold stale data in NULL rows and past its end, which must not reach a file. */
import { decodeUtf8, isWellFormed, wellFormed } from '../runtime/text/utf8.js';
import { BINARY, type DataType, STRING } from '../runtime/types.js';
import { metadataLength } from '../runtime/variant/decode.js';
import { flatten, valuesOf, vectorOf } from '../runtime/vectors/convert.js';
import { take } from '../runtime/vectors/gather.js';
import type { Memory } from '../runtime/vectors/memory.js';
import { either } from '../runtime/vectors/nulls.js';
import {
  type BytesVector,
  childTypesOf,
  NO_VALUES,
  slice,
  type TypedArray,
  type Vector,
} from '../runtime/vectors/vector.js';

/**
 * A flat vector whose arrays have just its rows, with `nulls` only if there is one. Its offsets start at 0, a NULL has
 * no bytes or elements, and the fields of a NULL are NULL. Its children have just its elements, but are not yet tidy.
 */
export interface Tidy extends Vector {
  readonly values: TypedArray;
  readonly children: readonly Vector[];
}

/** The result shares the vector's memory if that is already tidy. */
export function tidy(given: Vector, type: DataType, length: number, memory: Memory): Tidy {
  if (type.kind === 'void') return { values: NO_VALUES, nulls: new Uint8Array(length).fill(1), children: [] };
  // Spreading gathers a dictionary vector once, where `flatten` and `slice` would each do so.
  const vector = slice(flatten({ ...given }, type, length, memory), type, 0, length);
  const nulls = vector.nulls?.includes(1) ? vector.nulls : undefined;
  const { values, offsets, children = [] } = nulls ? emptied(vector, type, nulls, memory) : vector;
  if (!offsets) {
    const fields = nulls
      ? children.map((child) => ({ ...child, nulls: either(nulls, child.nulls, length, memory) }))
      : children;
    return { values: values as TypedArray, nulls, children: fields };
  }
  const [first, end] = [offsets[0], offsets[length]];
  return {
    values: (values as Uint8Array).subarray(first, end),
    nulls,
    offsets: first === 0 ? offsets : offsets.map((offset) => offset - first),
    children: childTypesOf(type).map((each, i) => slice(children[i], each, first, end)),
  };
}

/** Drops the bytes or elements of NULL rows. */
function emptied(vector: Vector, type: DataType, nulls: Uint8Array, memory: Memory): Vector {
  const { offsets } = vector;
  if (!offsets) return vector;
  let hidden = 0;
  for (let row = 0; row < nulls.length; row++) hidden += nulls[row] * (offsets[row + 1] - offsets[row]);
  if (hidden === 0) return vector;
  const present = memory.allocate(Int32Array, nulls.length);
  const ends = memory.allocate(Int32Array, nulls.length + 1);
  let count = 0;
  ends[0] = 0;
  for (let row = 0; row < nulls.length; row++) {
    present[count] = row;
    count += 1 - nulls[row];
    ends[row + 1] = ends[row] + (1 - nulls[row]) * (offsets[row + 1] - offsets[row]);
  }
  return { ...take(vector, type, present, count, memory), offsets: ends };
}

/** Node's is far faster than decoding. The playground's browser has none. */
const isAscii = globalThis.process?.getBuiltinModule?.('node:buffer').isAscii;

export const isUtf8 = (bytes: Uint8Array): boolean => isWellFormed(decodeUtf8(bytes));

/** For a format that holds only Unicode: invalid UTF-8 is replaced by U+FFFD. */
export function repairedText(text: Tidy, length: number, memory: Memory): Tidy {
  const { values, offsets } = text as Tidy & BytesVector;
  if (isAscii?.(values)) return text;
  const splitsCharacter = offsets.some((offset) => (values[offset] & 0xc0) === 0x80);
  if (!splitsCharacter && isUtf8(values)) return text;
  const repaired = valuesOf(text, STRING, length).map((value) => value && wellFormed(value as string));
  return tidy(vectorOf(repaired, STRING, memory), STRING, length, memory);
}

/** Variants as Spark stores them: a struct of two binaries, the value and then the metadata. */
export function variantParts({ values, offsets, nulls }: Tidy, length: number, memory: Memory): Tidy {
  const cuts = memory.allocate(Int32Array, 2 * length + 1);
  for (const [row, offset] of (offsets as Int32Array).entries()) {
    cuts[2 * row] = offset;
    if (row < length)
      cuts[2 * row + 1] = offset + (nulls?.[row] ? 0 : metadataLength((values as Uint8Array).subarray(offset)));
  }
  const everyOther = (first: number): Vector => {
    const halves = Int32Array.from({ length }, (_, row) => 2 * row + first);
    return { ...take({ values, offsets: cuts }, BINARY, halves, length, memory), nulls };
  };
  return { values: NO_VALUES, nulls, children: [everyOther(1), everyOther(0)] };
}
