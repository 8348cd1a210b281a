/** The codecs that compress a text file as a whole, as in `part-0.csv.gz` or `part-0.json.snappy`. */
import { Unzlib } from 'fflate';
import { SparkError } from '../../runtime/errors.js';
import { viewOf } from '../../runtime/vectors/nulls.js';
import { COMPRESSED_CHUNK_BYTES, chunksOf, contentOf, memorySource } from '../read/bytes.js';
import { type ByteSource, unreadable } from '../read/format.js';
import { ByteStream, damaged, section } from '../read/stream.js';
import { lz4Hadoop, snappy } from './lz77.js';
import { zstd } from './zstd.js';

interface Codec {
  readonly name: string;
  /** The first bytes, as Latin-1. */
  readonly magic?: RegExp;
  /** For a codec that has no magic number. */
  readonly extension?: RegExp;
  /** Absent for a codec that is only recognised, so that its bytes are not taken for text. */
  decompress?(file: ByteSource): Iterable<Uint8Array>;
}

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: these are magic numbers.
const CODECS: readonly Codec[] = [
  { name: 'gzip', magic: /^\x1f\x8b/, decompress: contentOf },
  {
    name: 'zstd',
    magic: /^\(\xb5\/\xfd|^[P-_]\*M\x18/,
    decompress: zstd,
  },
  { name: 'bzip2', magic: /^BZh\d(1AY&SY|\x17rE8P\x90)/ },
  { name: 'xz', magic: /^\xfd7zXZ/ },
  { name: 'the LZ4 frame format', magic: /^\x04"M\x18/ },
  { name: 'the Snappy framing format', magic: /^\xff.\0\0sNaPpY|^\x82SNAPPY/ },
  { name: 'LZO', magic: /^\x89LZO/, extension: /\.lzo(_deflate)?$/i },
  { name: 'Brotli', extension: /\.br$/i },
  { name: 'deflate', extension: /\.deflate$/i, decompress: inflate },
  { name: 'lz4', extension: /\.lz4$/i, decompress: (file) => (isEmptyBlock(file) ? [] : lz4Hadoop(file, Infinity)) },
  { name: 'snappy', extension: /\.snappy$/i, decompress: hadoopSnappy },
];
// biome-ignore-end lint/suspicious/noControlCharactersInRegex: as above.

export const magicOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 16));

/** The file's codec, if it is compressed. `head` is its first bytes. */
export function codecOf(file: ByteSource, head = file.read(0, 16)): Codec | undefined {
  const start = magicOf(head);
  // Some tools name a Parquet file after the codec of its pages, as in `part-0.parquet.snappy`.
  if (start === '' || /^(PAR[1E]|ARROW1)/.test(start)) return undefined;
  return CODECS.find(({ magic, extension }) => magic?.test(start) || extension?.test(file.name));
}

/** The file's bytes in small chunks, decompressed if need be. */
export function* decompressed(file: ByteSource): Generator<Uint8Array> {
  const codec = codecOf(file);
  if (!codec) return yield* chunksOf(file);
  const { name, decompress } = codec;
  if (!decompress) {
    const supported = CODECS.flatMap((each) => (each.decompress ? each.name : [])).join(', ');
    return unreadable(file.name, `it is compressed with ${name}. Decompress it first, or use one of ${supported}.`);
  }
  try {
    // The codecs share one output buffer, and another file may be read between two chunks.
    for (const chunk of decompress(file)) yield* chunksOf(memorySource(file.name, chunk.slice()));
  } catch (error) {
    if (error instanceof SparkError) throw error;
    unreadable(file.name, `the ${name} data is damaged or truncated (${(error as Error).message}).`);
  }
}

const isEmptyBlock = (file: ByteSource): boolean => magicOf(file.read(0, 5)) === '\0\0\0\0';

/** Hadoop writes the uncompressed length of a block, then its compressed chunks, each after its own length. */
function* hadoopSnappy(file: ByteSource): Generator<Uint8Array> {
  const lengthAt = (at: number): number => viewOf(section(file, at, 4).read(0, 4)).getUint32(0);
  let left = 0;
  for (let at = 0; at < file.size(); at += 4) {
    if (left === 0) left = lengthAt(at);
    else {
      const input = section(file, at + 4, lengthAt(at));
      const size = new ByteStream([input.read(0, 5)]).varint();
      yield* snappy(input, size);
      left -= size;
      at += input.size();
    }
  }
  if (left !== 0) damaged('the last block is incomplete');
}

const ADLER_MODULUS = 65521;

/** A zlib stream. fflate skips its Adler-32 checksum, so that is verified here. */
function* inflate(file: ByteSource): Generator<Uint8Array> {
  const output: Uint8Array[] = [];
  let [sum, sumOfSums] = [1, 0];
  const stream = new Unzlib((chunk) => {
    output.push(chunk);
    for (let i = 0; i < chunk.length; i++) {
      sum = (sum + chunk[i]) % ADLER_MODULUS;
      sumOfSums = (sumOfSums + sum) % ADLER_MODULUS;
    }
  });
  let position = 0;
  for (const chunk of chunksOf(file, COMPRESSED_CHUNK_BYTES)) {
    position += chunk.length;
    stream.push(chunk, position === file.size());
    yield* output.splice(0);
  }
  if (viewOf(file.read(position - 4, 4)).getInt32(0) !== ((sumOfSums << 16) | sum)) damaged('wrong checksum');
}
