/** The buffers of a record batch. Nearly all are a vector's own arrays. */
import { overflow } from '../../../runtime/datetime/clock.js';
import { fitsBigint } from '../../../runtime/numbers/integers.js';
import { BINARY, type DataType } from '../../../runtime/types.js';
import type { CalendarInterval } from '../../../runtime/values.js';
import { valuesOf } from '../../../runtime/vectors/convert.js';
import type { Memory } from '../../../runtime/vectors/memory.js';
import {
  bytesOf,
  childTypesOf,
  layoutOf,
  NO_VALUES,
  type TypedArray,
  type Vector,
  wordsOf,
} from '../../../runtime/vectors/vector.js';
import { repairedText, type Tidy, tidy, variantParts } from '../../tidy.js';

export class Body {
  /** For each column, depth first: its length, and its count of NULLs. */
  readonly nodes: number[] = [];
  readonly buffers: Uint8Array[] = [];

  constructor(private readonly memory: Memory) {}

  add(given: Vector, type: DataType, length: number): void {
    const { memory } = this;
    let vector = tidy(given, type, length, memory);
    if (type.kind === 'string') vector = repairedText(vector, length, memory);
    if (type.kind === 'void') return void this.nodes.push(length, length);
    this.addNode(length, vector.nulls);
    if (type.kind === 'variant') {
      for (const part of variantParts(vector, length, memory).children)
        this.add({ ...part, nulls: undefined }, BINARY, length);
      return;
    }
    const { offsets, children } = vector;
    if (offsets) this.buffers.push(bytesOf(offsets));
    if (!['array', 'map', 'struct'].includes(type.kind))
      return void this.buffers.push(bytesOf(this.dataOf(vector, type, length)));
    const elements = offsets ? offsets[length] : length;
    if (type.kind === 'map') this.addNode(elements, undefined);
    for (const [i, each] of childTypesOf(type).entries()) this.add(children[i], each, elements);
  }

  private addNode(length: number, nulls: Uint8Array | undefined): void {
    let count = 0;
    if (nulls) for (let row = 0; row < length; row++) count += nulls[row];
    this.nodes.push(length, count);
    this.buffers.push(nulls ? bitmapOf(nulls, 0, this.memory) : NO_VALUES);
  }

  private dataOf(vector: Tidy, type: DataType, length: number): TypedArray {
    const { memory } = this;
    if (vector.offsets) return vector.values;
    if (type.kind === 'interval') return intervalsOf(valuesOf(vector, type, length) as (CalendarInterval | null)[]);
    const values = vector.nulls ? zeroed(vector.values, vector.nulls, memory) : vector.values;
    if (type.kind === 'boolean') return bitmapOf(values as Uint8Array, 1, memory);
    return type.kind === 'decimal' && layoutOf(type) === 'fixed' ? widened(wordsOf(values), memory) : values;
  }
}

/** A bit for each flag, set where the flag is `wanted`. */
function bitmapOf(flags: Uint8Array, wanted: 0 | 1, memory: Memory): Uint8Array {
  const bits = memory.allocate(Uint8Array, (flags.length + 7) >> 3);
  for (let row = 0, byte = 0; row < flags.length; row++) {
    byte |= (flags[row] ^ wanted ^ 1) << (row & 7);
    bits[row >> 3] = byte;
    if ((row & 7) === 7) byte = 0;
  }
  return bits;
}

/** What lies under a NULL is left over from other rows, and differs from thread to thread. */
function zeroed(values: TypedArray, nulls: Uint8Array, memory: Memory): Uint8Array {
  const bytes = memory.allocate(Uint8Array, values.byteLength);
  bytes.set(bytesOf(values));
  const width = bytes.length / nulls.length;
  if (width < 4) for (let at = 0; at < bytes.length; at++) bytes[at] &= nulls[at >> (width >> 1)] - 1;
  else {
    const [words, shift] = [wordsOf(bytes), width >> 3];
    for (let at = 0; at < words.length; at++) words[at] &= nulls[at >> shift] - 1;
  }
  return bytes;
}

/** From 64 bits to 128. */
function widened(words: Int32Array, memory: Memory): Int32Array {
  const wide = memory.allocate(Int32Array, 2 * words.length);
  for (let at = 0; at < words.length; at += 2) {
    wide[2 * at] = words[at];
    wide[2 * at + 1] = words[at + 1];
    wide[2 * at + 2] = wide[2 * at + 3] = words[at + 1] >> 31;
  }
  return wide;
}

function intervalsOf(intervals: readonly (CalendarInterval | null)[]): BigInt64Array {
  const halves = new BigInt64Array(2 * intervals.length);
  for (const [row, interval] of intervals.entries()) {
    if (!interval) continue;
    const nanos = interval.micros * 1000n;
    halves[2 * row] = (BigInt(interval.days) << 32n) | BigInt(interval.months >>> 0);
    halves[2 * row + 1] = fitsBigint(nanos) ? nanos : overflow("an Arrow interval's nanoseconds");
  }
  return halves;
}
