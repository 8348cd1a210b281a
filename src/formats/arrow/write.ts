/** Writes Arrow's IPC file and stream formats (`Message.fbs` and `File.fbs`). A vector's buffers are copied only once. */

import type { Batch } from '../../runtime/batch.js';
import { overflow } from '../../runtime/datetime/clock.js';
import { fitsBigint } from '../../runtime/numbers/integers.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { BINARY, type DataType, type Field } from '../../runtime/types.js';
import type { CalendarInterval } from '../../runtime/values.js';
import { valuesOf } from '../../runtime/vectors/convert.js';
import { Arena, type Memory } from '../../runtime/vectors/memory.js';
import {
  bytesOf,
  childTypesOf,
  layoutOf,
  NO_VALUES,
  type TypedArray,
  type Vector,
  wordsOf,
} from '../../runtime/vectors/vector.js';
import { repairedText, type Tidy, tidy, variantParts } from '../tidy.js';
import { ByteBuffer, type Encoding, PIECE_BYTES, type Piece, portionsOf } from '../write/encoding.js';
import {
  CONTINUATION,
  encodeFlatbuffer,
  FILE_MAGIC,
  MESSAGE,
  scalar,
  schemaTable,
  type TableToWrite,
  table,
} from './metadata.js';

interface BatchesPiece extends Piece {
  readonly messages: readonly { readonly headLength: number; readonly bodyLength: number }[];
}

export function arrowEncoding(fields: readonly Field[], isFile: boolean): Encoding<BatchesPiece> {
  return {
    async *encode(batches) {
      const [out, memory] = [new ByteBuffer(), new Arena()];
      const messages: BatchesPiece['messages'][number][] = [];
      let rows = 0;
      for await (const batch of batches) {
        for (const portion of portionsOf(batch, fields)) {
          memory.reset();
          const { parts, headLength, bodyLength } = batchMessage(fields, portion, memory);
          out.reserve(headLength + bodyLength);
          for (const part of parts) out.append(part);
          messages.push({ headLength, bodyLength });
          rows += portion.length;
          if (out.length < PIECE_BYTES) continue;
          yield { rows, bytes: out.take(), messages: messages.splice(0) };
          rows = 0;
        }
      }
      if (rows > 0) yield { rows, bytes: out.take(), messages };
    },

    async *assemble(pieces) {
      // The header is held back until the first rows, so that a query that fails at once prints nothing.
      const start = [...(isFile ? [encodeUtf8(`${FILE_MAGIC}\0\0`)] : []), joined(schemaMessage(fields))];
      const blocks: number[] = [];
      let offset = start.reduce((sum, { length }) => sum + length, 0);
      for await (const { bytes, messages } of pieces) {
        if (start.length > 0) yield* start.splice(0);
        yield bytes;
        for (const { headLength, bodyLength } of isFile ? messages : []) {
          blocks.push(offset, headLength, bodyLength);
          offset += headLength + bodyLength;
        }
      }
      yield* [...start, endOfStream()];
      if (!isFile) return;
      const footer = fileFooter(fields, blocks);
      yield* [footer, int32s(footer.length), encodeUtf8(FILE_MAGIC)];
    },
  };
}

export interface EncodedMessage {
  /** The message's bytes, in order. They may share memory with a batch. */
  readonly parts: readonly Uint8Array[];
  readonly headLength: number;
  readonly bodyLength: number;
}

const VERSION_5 = scalar(2, 4);
const PADDINGS = Array.from({ length: 8 }, (_, length) => new Uint8Array(length));

const int32s = (...values: number[]): Uint8Array => bytesOf(Int32Array.from(values));
const endOfStream = (): Uint8Array => int32s(CONTINUATION, 0);

const paddingAfter = ({ length }: Uint8Array): Uint8Array => PADDINGS[-length & 7];

function message(kind: number, header: TableToWrite, body: readonly Uint8Array[], bodyLength: number): EncodedMessage {
  const metadata = encodeFlatbuffer(table(VERSION_5, scalar(1, kind), header, scalar(8, bodyLength)));
  const size = metadata.length + paddingAfter(metadata).length;
  return {
    parts: [int32s(CONTINUATION, size), metadata, paddingAfter(metadata), ...body],
    headLength: 8 + size,
    bodyLength,
  };
}

export const schemaMessage = (fields: readonly Field[]): EncodedMessage =>
  message(MESSAGE.schema, schemaTable(fields), [], 0);

export function batchMessage(fields: readonly Field[], { length, columns }: Batch, memory: Memory): EncodedMessage {
  const body = new Body(memory);
  for (const [i, { type }] of fields.entries()) body.add(columns[i], type, length);
  const parts: Uint8Array[] = [];
  const locations: number[] = [];
  let end = 0;
  for (const buffer of body.buffers) {
    locations.push(end, buffer.length);
    parts.push(buffer, paddingAfter(buffer));
    end += buffer.length + paddingAfter(buffer).length;
  }
  const header = table(scalar(8, length), { size: 2, integers: body.nodes }, { size: 2, integers: locations });
  return message(MESSAGE.records, header, parts, end);
}

/** `blocks` has three numbers for each batch: where it starts in the file, and the lengths of its head and body. */
const fileFooter = (fields: readonly Field[], blocks: readonly number[]): Uint8Array =>
  encodeFlatbuffer(table(VERSION_5, schemaTable(fields), { size: 3, integers: [] }, { size: 3, integers: blocks }));

export function joined({ parts, headLength, bodyLength }: EncodedMessage): Uint8Array {
  const bytes = new Uint8Array(headLength + bodyLength);
  let end = 0;
  for (const part of parts) {
    bytes.set(part, end);
    end += part.length;
  }
  return bytes;
}

/** The buffers of a record batch. Nearly all are a vector's own arrays. */
class Body {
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

/** Zeroes the values of NULL rows. They hold stale data, which would make the output depend on the thread. */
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
