/** Reads a `ByteSource` in chunks. */
import { Gunzip } from 'fflate';
import { crc32 } from '../../functions/hashes/crc32.js';
import { type ByteSource, unreadable } from './format.js';

/** Chunks this small are freed by minor garbage collections, which keeps memory flat. */
const CHUNK_BYTES = 1 << 16;
/** Deflate can expand its input a thousand times. */
export const COMPRESSED_CHUNK_BYTES = 1 << 14;

const GZIP_TRAILER_BYTES = 8;

export const startsWith = (bytes: Uint8Array, prefix: readonly number[]): boolean =>
  prefix.every((byte, i) => bytes[i] === byte);

export const memorySource = (name: string, bytes: Uint8Array): ByteSource => ({
  name,
  size: () => bytes.length,
  read: (position, length) => bytes.subarray(position, position + length),
});

export function* chunksOf(file: ByteSource, size = CHUNK_BYTES): Generator<Uint8Array> {
  for (let position = 0; ; position += size) {
    const chunk = file.read(position, size);
    if (chunk.length > 0) yield chunk;
    if (chunk.length < size) return;
  }
}

/** The file's bytes, decompressed if it is gzipped. */
export const contentOf = (file: ByteSource): Generator<Uint8Array> =>
  startsWith(file.read(0, 2), [0x1f, 0x8b]) ? gunzip(file) : chunksOf(file);

function* gunzip(file: ByteSource): Generator<Uint8Array> {
  const output: Uint8Array[] = [];
  let checksum = 0;
  const stream = new Gunzip((chunk) => {
    output.push(chunk);
    checksum = crc32(chunk, checksum);
  });
  // fflate skips the checksum at the end of each member, and damaged data often still decompresses.
  const verify = (memberEnd: number): void => {
    const { buffer, byteOffset } = file.read(memberEnd - GZIP_TRAILER_BYTES, 4);
    if (new DataView(buffer, byteOffset).getUint32(0, true) !== checksum) throw new Error('wrong checksum');
    checksum = 0;
  };
  stream.onmember = verify;
  function* push(chunk: Uint8Array, isLast: boolean): Generator<Uint8Array> {
    try {
      stream.push(chunk, isLast);
      if (isLast) verify(file.size());
    } catch (error) {
      unreadable(file.name, `the gzip data is damaged or truncated (${(error as Error).message}).`);
    }
    for (const bytes of output.splice(0)) yield* chunksOf(memorySource(file.name, bytes));
  }
  for (const chunk of chunksOf(file, COMPRESSED_CHUNK_BYTES)) yield* push(chunk, false);
  yield* push(new Uint8Array(0), true);
}

export function concatenate(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}
