/** The values of a page, in each of Parquet's encodings. */
import { alpDecode } from 'hyparquet/src/alp.js';
import { fail } from '../../../runtime/errors.js';
import { viewOf } from '../../../values/arrow-layout.js';
import { ByteStream, damaged, withRoom } from '../../read/stream.js';
import { Deltas, Runs } from './integers.js';
import type { Element, Encoding } from './metadata.js';
import { type Stored, type Strings, Words, withWords } from './stored.js';

export interface PageValues {
  readonly encoding: Encoding;
  readonly input: ByteStream;
  /** Those without a value included, so there are no more values than this. */
  readonly entries: number;
  readonly dictionary: Stored | undefined;
}

/** Adds the next values of the page to the store. */
export type Decoder = (count: number) => void;

export function decoderOf(page: PageValues, { name, type }: Element, store: Stored): Decoder {
  const { encoding, input, dictionary } = page;
  if (encoding.endsWith('_DICTIONARY')) return indexed(input, dictionary ?? damaged('a dictionary is missing'), store);
  if (encoding === 'BYTE_STREAM_SPLIT' && store.width) return joined(everything(input), store.width, store);
  if (encoding === 'PLAIN' && type !== 'BOOLEAN') return (count) => store.addPlain(input, count);
  if (!(store instanceof Words)) {
    if (encoding === 'DELTA_LENGTH_BYTE_ARRAY') return suffixed(undefined, lengthsOf(page), input, store);
    if (encoding === 'DELTA_BYTE_ARRAY') return suffixed(lengthsOf(page), lengthsOf(page), input, store);
  } else if (type === 'BOOLEAN' && (encoding === 'PLAIN' || encoding === 'RLE')) {
    if (encoding === 'RLE') input.uint32();
    const runs = encoding === 'RLE' ? new Runs(input, 1) : new Runs(input, 1).packed();
    return (count) => runs.fill(store.extend(count));
  } else if (encoding === 'DELTA_BINARY_PACKED' && (type === 'INT32' || type === 'INT64')) {
    const deltas = new Deltas(input);
    return (count) => deltas.fill(store.extend(count), store.stride);
  } else if (encoding === 'ALP' && (type === 'FLOAT' || type === 'DOUBLE')) {
    const view = viewOf(everything(input));
    // Its header has the number of values after three bytes.
    const { buffer } = alpDecode(
      { view, offset: 0 },
      Math.min(view.getUint32(3, true), page.entries),
      type,
    ) as Float64Array;
    const plain = new ByteStream([new Uint8Array(buffer)]);
    return (count) => store.addPlain(plain, count);
  }
  return fail('UNSUPPORTED_FEATURE', `The Parquet column \`${name}\` has ${type} in the encoding ${encoding}.`);
}

function everything(input: ByteStream): Uint8Array {
  input.has(Infinity);
  return input.take(input.end - input.at);
}

/** Used within one call, so all columns share it. */
let indices: Int32Array = new Int32Array(0);

function indexed(input: ByteStream, dictionary: Stored, store: Stored): Decoder {
  const runs = new Runs(input, input.byte());
  return (count) => {
    indices = withWords(indices, count);
    const wanted = indices.subarray(0, count);
    runs.fill(wanted);
    store.gather(dictionary, wanted);
  };
}

/** The first byte of every value, then the second, and so on. */
function joined(streams: Uint8Array, width: number, store: Stored): Decoder {
  const length = streams.length / width;
  const plain = new ByteStream();
  let start = 0;
  return (count) => {
    if (!Number.isInteger(length) || start + count > length) damaged('a page has fewer values than it claims');
    const bytes = new Uint8Array(count * width);
    for (let byte = 0; byte < width; byte++) {
      for (let i = 0, from = byte * length + start; i < count; i++) bytes[i * width + byte] = streams[from + i];
    }
    start += count;
    store.addPlain(plain.restart([bytes]), count);
  };
}

function lengthsOf({ input, entries }: PageValues): Int32Array {
  const deltas = new Deltas(input);
  if (deltas.length > entries) damaged('a page has more lengths than values');
  const lengths = new Int32Array(deltas.length);
  deltas.fill(lengths, 1);
  return lengths;
}

/** Each string is the start of the one before it, and then bytes of its own. */
function suffixed(prefixes: Int32Array | undefined, suffixes: Int32Array, input: ByteStream, store: Strings): Decoder {
  let next = 0;
  let last: Uint8Array = new Uint8Array(0);
  return (count) => {
    if (next + count > Math.min(suffixes.length, prefixes?.length ?? Infinity))
      damaged('a page has fewer values than it claims');
    let source = viewOf(withRoom(last, last.length));
    let [start, length] = [0, last.length];
    for (const end = next + count; next < end; next++) {
      const shared = prefixes ? prefixes[next] : 0;
      if (shared < 0 || shared > length) damaged('a string shares more bytes than the one before it has');
      const suffix = input.pass(suffixes[next]);
      store.add(source, start, shared);
      store.lengthen(input.view, suffix, suffixes[next]);
      source = store.view;
      start = store.offsets[store.length - 1];
      length = shared + suffixes[next];
    }
    last = store.bytesAt(store.length - 1).slice();
  };
}
