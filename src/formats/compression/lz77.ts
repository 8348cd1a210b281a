/** Snappy, and LZ4 as a raw block, in Hadoop's framing and in its frame format, over the kernels of `lz77.as.ts`. */

import { viewOf } from '../../runtime/vectors/nulls.js';
import { NO_VALUES } from '../../runtime/vectors/vector.js';
import { chunksOf, memorySource } from '../read/bytes.js';
import type { ByteSource } from '../read/format.js';
import { ByteStream, damaged, section, sectionFrom, withRoom } from '../read/stream.js';
import type { Decompressor } from './compression.js';
import { wasm } from './kernels.js';

/** The farthest that a copy reaches back in LZ4, and in Snappy as nearly every writer produces it. */
const HISTORY_BYTES = 1 << 16;
const CHUNK_BYTES = 1 << 18;
/** No input byte of either codec expands to more than this many. */
const MAX_RATIO = 255;

type Kernel = 'snappy' | 'lz4';

interface Step {
  readonly read: number;
  /** The history, then the output. It lasts until the next step. */
  readonly window: Uint8Array;
}

/** Decompresses as much as it can of `length` bytes from `start`, into at most `room` bytes. */
function step(
  kernel: Kernel,
  source: ByteSource,
  start: number,
  length: number,
  history: Uint8Array,
  room: number,
): Step {
  const { exports } = wasm;
  exports.reset();
  const [window, from] = [exports.allocate(history.length + room), exports.allocate(length)];
  const { bytes } = wasm;
  const input = source.read(start, length, bytes.subarray(from, from + length));
  if (input.buffer !== bytes.buffer) bytes.set(input, from);
  bytes.set(history, window);
  const to = window + history.length;
  const end = exports[kernel](
    from,
    from + input.length,
    window,
    to,
    to + room,
    Number(start + length >= source.size()),
  );
  return { read: exports.stoppedAt() - from, window: bytes.subarray(window, end) };
}

function whole(kernel: Kernel, source: ByteSource, history: Uint8Array, room: number): Uint8Array {
  const { read, window } = step(kernel, source, 0, source.size(), history, room);
  return read === source.size() ? window.subarray(history.length) : damaged('the compressed data is invalid');
}

function* block(kernel: Kernel, source: ByteSource, size: number): Generator<Uint8Array> {
  if (size > MAX_RATIO * source.size()) damaged('the stated length is too large for the compressed data');
  // Enough input to fill a chunk, as a rule, and always for one of Snappy's longest literals.
  const length = Math.ceil(CHUNK_BYTES * Math.max(0.3, Math.min(source.size() / size, 1)));
  let history: Uint8Array = NO_VALUES;
  for (let [start, done] = [0, 0]; done < size; ) {
    const { read, window } = step(kernel, source, start, length, history, Math.min(size - done, CHUNK_BYTES));
    // One element is longer than a chunk, or reaches back further than usual.
    if (read === 0) return yield whole(kernel, source, NO_VALUES, size).subarray(done);
    const output = window.subarray(history.length);
    start += read;
    done += output.length;
    const last = window.subarray(done < size ? -HISTORY_BYTES : window.length);
    if (history.length === last.length) history.set(last);
    else history = last.slice();
    yield output;
  }
}

export const snappy: Decompressor = (source, size) => {
  const head = new ByteStream([source.read(0, 5)]);
  if (head.varint() !== size) damaged('the Snappy data does not have the stated length');
  return block('snappy', sectionFrom(source, head.position), size);
};

export const lz4Block: Decompressor = (source, size) => block('lz4', source, size);

/** Hadoop writes the uncompressed length of a block, then its compressed chunks, each after its own length. */
export function* lz4Hadoop(source: ByteSource, size: number): Generator<Uint8Array> {
  const lengthAt = (at: number): number => viewOf(source.read(at, 4)).getUint32(0);
  // Early writers gave the same name to one bare block, whose first byte is never so small.
  if (source.size() < 8 || lengthAt(0) > size) return yield* lz4Block(source, size);
  for (let [at, left] = [0, 0]; at < source.size(); at += 4) {
    if (left === 0) left = lengthAt(at);
    else {
      const input = section(source, at + 4, lengthAt(at));
      const output = whole('lz4', input, NO_VALUES, Math.min(left, MAX_RATIO * input.size()));
      left -= output.length;
      at += input.size();
      yield output;
    }
  }
}

function checksumOf(bytes: Uint8Array): number {
  wasm.exports.reset();
  const at = wasm.exports.allocate(bytes.length);
  wasm.bytes.set(bytes, at);
  return wasm.exports.xxhash32(at, bytes.length) >>> 0;
}

const FRAME_MAGIC = 0x184d2204;
/** With any last digit. */
const SKIPPABLE_MAGIC = 0x184d2a5;
const FLAGS = { dictionary: 1, contentChecksum: 4, contentSize: 8, blockChecksums: 16, independent: 32 };
const STORED = 2 ** 31;

/** Any number of frames, with every checksum that they have. */
export function* lz4Frames(source: ByteSource): Generator<Uint8Array> {
  for (const input = new ByteStream(chunksOf(source, CHUNK_BYTES)); input.has(1); ) {
    const magic = input.uint32();
    if (magic >>> 4 === SKIPPABLE_MAGIC) input.pass(input.uint32());
    else yield* magic === FRAME_MAGIC ? frame(input) : damaged('compressed data is not an LZ4 frame');
  }
}

function* frame(input: ByteStream): Generator<Uint8Array> {
  const verify = (sum: number, stated: number): void => void (sum === stated || damaged('an LZ4 checksum is wrong'));
  input.need(2);
  const [flags, sizes] = input.bytes.subarray(input.at);
  if (flags >> 6 !== 1 || flags & FLAGS.dictionary)
    damaged('an LZ4 frame is of an unknown version, or needs a dictionary');
  verify((checksumOf(input.take(flags & FLAGS.contentSize ? 10 : 2)) >>> 8) & 0xff, input.byte());
  const room = 1 << (8 + 2 * ((sizes >> 4) & 7));
  /** The history, or everything if there is a checksum of it all. */
  let content: Uint8Array = NO_VALUES;
  let length = 0;
  for (let head = input.uint32(); head !== 0; head = input.uint32()) {
    const size = head % STORED;
    input.need(size + (flags & FLAGS.blockChecksums ? 4 : 0));
    const data = input.take(size);
    if (flags & FLAGS.blockChecksums) verify(checksumOf(data), input.uint32());
    const history =
      flags & FLAGS.independent ? NO_VALUES : content.subarray(Math.max(0, length - HISTORY_BYTES), length);
    const output = head >= STORED ? data : whole('lz4', memorySource('', data), history, room);
    content = withRoom(content, length + output.length);
    content.set(output, length);
    length += output.length;
    yield content.subarray(length - output.length, length);
    if (flags & FLAGS.contentChecksum || length <= HISTORY_BYTES) continue;
    content.copyWithin(0, length - HISTORY_BYTES, length);
    length = HISTORY_BYTES;
  }
  if (flags & FLAGS.contentChecksum) verify(checksumOf(content.subarray(0, length)), input.uint32());
}
