/**
 * Zstandard frames (RFC 8878), over the kernel in `zstd.as.ts`. Node has no zstd before 22.15, and the WebAssembly
 * packages can only be loaded asynchronously.
 */
import { fail } from '../../runtime/errors.js';
import type { ByteSource } from '../read/format.js';
import { damaged } from '../read/stream.js';
import { newInstance, wasm } from './kernels.js';

const MAGIC = 0xfd2fb528;
/** With any last hexadecimal digit. */
const SKIPPABLE_MAGIC = 0x184d2a5;
const FLAGS = { dictionary: 3, checksum: 4, singleSegment: 32 };
const [RAW, RLE, COMPRESSED] = [0, 1, 2];
const BLOCK_BYTES = 1 << 17;
/** The reference decoder's default limit. */
const MAX_WINDOW = 1 << 27;
/** Up to this size, a frame is decoded at once. A larger one streams through an instance of its own, which keeps its window. */
const WHOLE_BYTES = 1 << 22;

const invalid = (): never => damaged('the zstd data is invalid');

/** Any number of frames. `size` is the most that they may decompress to. */
export function* zstd(source: ByteSource, size = Infinity): Generator<Uint8Array> {
  const isWhole = size <= WHOLE_BYTES;
  const instance = isWhole ? wasm : newInstance();
  const { exports } = instance;
  let position = 0;
  function take(length: number, room?: Uint8Array): Uint8Array {
    const bytes = source.read(position, length, room);
    position += length;
    return bytes.length === length ? bytes : damaged('the zstd data is truncated');
  }
  const integer = (length: number): number =>
    length && take(length).reduceRight((value, byte) => value * 256 + byte, 0);
  function copyIn(length: number, at: number): void {
    const bytes = take(length, instance.bytes.subarray(at, at + length));
    if (bytes.buffer !== instance.bytes.buffer) instance.bytes.set(bytes, at);
  }

  while (source.read(position, 1).length > 0) {
    const magic = integer(4);
    if (magic >>> 4 === SKIPPABLE_MAGIC) {
      const length = integer(4);
      position += length;
      continue;
    }
    const flags = magic === MAGIC ? integer(1) : invalid();
    const descriptor = flags & FLAGS.singleSegment ? undefined : integer(1);
    if (integer((1 << (flags & FLAGS.dictionary)) >> 1) !== 0)
      fail('UNSUPPORTED_FEATURE', `${source.name} needs a zstd dictionary, which is not supported.`);
    const sizeBytes = flags >> 6 > 0 || descriptor === undefined ? 1 << (flags >> 6) : 0;
    const stated = sizeBytes > 0 ? integer(sizeBytes) + (sizeBytes === 2 ? 256 : 0) : undefined;
    const most = Math.min(stated ?? size, size);
    const window =
      descriptor === undefined ? most : Math.min(most, (8 + (descriptor & 7)) * 2 ** (7 + (descriptor >> 3)));
    if (window > MAX_WINDOW) fail('LIMIT_EXCEEDED', `${source.name} needs a zstd window of over 128 MiB.`);

    exports.reset();
    exports.startZstdFrame();
    const capacity = isWhole ? most : Math.min(most, 2 * window + BLOCK_BYTES);
    const [from, literals, start] = [BLOCK_BYTES, BLOCK_BYTES, capacity].map((bytes) => exports.allocate(bytes));
    let [to, total] = [start, 0];
    for (let isLast = false; !isLast; ) {
      if (capacity < most && to + BLOCK_BYTES > start + capacity) {
        instance.bytes.copyWithin(start, to - window, to);
        to = start + window;
      }
      const head = integer(3);
      const [kind, length, toEnd] = [(head >> 1) & 3, head >> 3, Math.min(to + BLOCK_BYTES, start + capacity)];
      isLast = (head & 1) === 1;
      let end = to + length;
      if (kind > COMPRESSED || length > (kind === COMPRESSED ? BLOCK_BYTES : toEnd - to)) invalid();
      if (kind === RLE) instance.bytes.fill(integer(1), to, end);
      else copyIn(length, kind === RAW ? to : from);
      if (kind === COMPRESSED) end = exports.zstdBlock(from, from + length, start, to, toEnd, literals) || invalid();
      if (!isWhole) yield instance.bytes.subarray(to, end);
      total += end - to;
      to = end;
    }
    if (total !== (stated ?? total)) invalid();
    if (flags & FLAGS.checksum) take(4);
    if (isWhole) yield instance.bytes.subarray(start, to);
  }
}
