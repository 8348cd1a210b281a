/** The codecs of Parquet and Arrow. All but Brotli give their output in chunks, so that a large page takes little memory. */
import { crc32 } from '../../functions/hashes/crc32.js';
import { fail } from '../../runtime/errors.js';
import { chunksOf, contentOf } from '../read/bytes.js';
import type { ByteSource } from '../read/format.js';
import { bytesOf, damaged, withRoom } from '../read/stream.js';

/** `size` is the stated uncompressed length. A chunk is valid only until the next use of any codec. */
export type Decompressor = (source: ByteSource, size: number) => Iterable<Uint8Array>;

const wrongSize = (): never => damaged('the data does not decompress to the stated length');

export function* exactly(size: number, chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  let left = size;
  for (const chunk of chunks) {
    left -= chunk.length;
    yield left >= 0 ? chunk : wrongSize();
  }
  if (left !== 0) wrongSize();
}

/** The stated length is allocated up front only to this multiple of the compressed size. Past that, memory grows with the output. */
const LIKELY_RATIO = 32;

export function unpacked(decompressor: Decompressor, source: ByteSource, size: number): Uint8Array {
  let bytes = withRoom(new Uint8Array(0), Math.max(0, Math.min(size, LIKELY_RATIO * source.size())));
  let length = 0;
  for (const chunk of exactly(size, decompressor(source, size))) {
    bytes = withRoom(bytes, length + chunk.length);
    bytes.set(chunk, length);
    length += chunk.length;
  }
  return bytes.subarray(0, length);
}

export const gzip: Decompressor = contentOf;

const zlib = globalThis.process?.getBuiltinModule?.('node:zlib');

let unpackBrotli = (bytes: Uint8Array, size: number): Uint8Array =>
  zlib?.brotliDecompressSync(bytes, { maxOutputLength: size }) ??
  fail('UNSUPPORTED_FEATURE', 'Brotli cannot be read here.');

/** The decoder in JavaScript takes long to load, so only a browser does. */
export async function loadBrotli(): Promise<void> {
  if (!zlib) unpackBrotli = (await import('hyparquet-compressors')).decompressBrotli;
}

export const brotli: Decompressor = (source, size) => [unpackBrotli(bytesOf(source), size)];

/** CRC-32, as a signed integer. */
export function crc32Of(source: ByteSource): number {
  let sum = 0;
  for (const chunk of chunksOf(source)) sum = (zlib?.crc32 ?? crc32)(chunk, sum);
  return sum | 0;
}
