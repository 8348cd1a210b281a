/** Parquet's two ways of packing integers into bits. Both give a few at a time, however many a page has. */
import { type ByteStream, damaged } from '../../read/stream.js';

/** Up to 32 bits, from a position that is counted in bits after byte `at`. Those above `width` are left in. */
function bitsAt(view: DataView, at: number, bit: number, width: number): number {
  const byte = (at + (bit >>> 3)) | 0;
  const shift = bit & 7;
  const low = view.getInt32(byte, true) >>> shift;
  return width + shift > 32 ? low | (view.getUint8(byte + 4) << (32 - shift)) : low;
}

const maskOf = (width: number): number => (width >= 32 ? -1 : ((1 << width) - 1) | 0);

function unpackBits(
  view: DataView,
  at: number,
  first: number,
  width: number,
  values: Int32Array,
  start: number,
  end: number,
): void {
  const mask = maskOf(width);
  for (let i = start | 0, bit = first | 0, stop = end | 0; i < stop; i++, bit = (bit + width) | 0)
    values[i] = bitsAt(view, at, bit, width) & mask;
}

/** Runs of one value, and runs of packed values: levels, indices into a dictionary, and booleans. */
export class Runs {
  private left = 0;
  private isPacked = false;
  private value = 0;
  private bit = 0;

  constructor(
    private readonly input: ByteStream,
    private readonly width: number,
  ) {
    if (width > 32) damaged('packed integers are wider than 32 bits');
  }

  /** For values that are all in one packed run, which has no header. */
  packed(): this {
    this.left = Infinity;
    this.isPacked = true;
    return this;
  }

  /** Passes over the next values if one run says that they all equal this one. */
  passIfAll(value: number, count: number): boolean {
    this.openRun();
    if (this.isPacked || this.value !== value || this.left < count) return false;
    this.left -= count;
    return true;
  }

  fill(values: Int32Array): void {
    for (let start = 0; start < values.length; ) {
      this.openRun();
      const end = Math.min(values.length, start + this.left);
      if (this.isPacked) this.unpack(values, start, end);
      else for (let i = start, { value } = this; i < end; i++) values[i] = value;
      this.left -= end - start;
      start = end;
    }
  }

  private openRun(): void {
    while (this.left === 0) {
      const header = this.input.varint() >>> 0;
      this.isPacked = (header & 1) === 1;
      this.left = (header >>> 1) * (this.isPacked ? 8 : 1);
      this.value = 0;
      if (!this.isPacked) for (let shift = 0; shift < this.width; shift += 8) this.value |= this.input.byte() << shift;
    }
  }

  private unpack(values: Int32Array, start: number, end: number): void {
    const { input, width } = this;
    const bits = this.bit + (end - start) * width;
    input.need(Math.ceil(bits / 8));
    unpackBits(input.view, input.at, this.bit, width, values, start, end);
    input.at += bits >>> 3;
    this.bit = bits & 7;
  }
}

const MAX_BLOCK_LENGTH = 1 << 20;

/** DELTA_BINARY_PACKED. The sums wrap round, and are kept as two words so that none is a BigInt. */
export class Deltas {
  readonly length: number;
  /** How many are not unpacked yet. */
  private left: number;
  private readonly miniblockLength: number;
  /** Of the block's miniblocks. */
  private readonly widths: Uint8Array;
  private miniblock: number;
  private readonly least = new Int32Array(2);
  /** The words of one miniblock's values, of which those from `next` to `end` have not been given. */
  private readonly sums: Int32Array;
  private next = 0;
  private end = 2;

  constructor(private readonly input: ByteStream) {
    const [blockLength, miniblocks] = [input.varint(), input.varint()];
    this.miniblockLength = blockLength / miniblocks;
    if (!(blockLength > 0 && blockLength <= MAX_BLOCK_LENGTH && this.miniblockLength % 8 === 0))
      damaged('a block of deltas has an impossible length');
    this.widths = new Uint8Array(miniblocks);
    this.miniblock = miniblocks;
    this.sums = new Int32Array(2 * this.miniblockLength);
    this.length = input.varint();
    this.left = this.length - 1;
    readSigned(input, this.sums);
  }

  /** Each value takes `stride` words: one or two. */
  fill(words: Int32Array, stride: number): void {
    const { sums } = this;
    for (let to = 0; to < words.length; to += stride, this.next += 2) {
      if (this.next === this.end) this.unpackMiniblock();
      words[to] = sums[this.next];
      if (stride === 2) words[to + 1] = sums[this.next + 1];
    }
  }

  private unpackMiniblock(): void {
    const { input, sums, least, widths } = this;
    if (this.miniblock === widths.length) {
      readSigned(input, least);
      widths.set(input.take(widths.length));
      this.miniblock = 0;
    }
    const width = widths[this.miniblock++];
    const count = Math.min(this.left, this.miniblockLength);
    if (count <= 0 || width > 64) damaged('a page has fewer deltas than it claims');
    // The last miniblock should be padded to its full length, but at the end of a page some writers do not.
    const padded = (this.miniblockLength * width) / 8;
    const at = input.pass(input.has(padded) ? padded : Math.ceil((count * width) / 8));
    const { view } = input;
    const [lowMask, highMask] = [maskOf(width), maskOf(width - 32)];
    let [low, high] = [sums[this.end - 2], sums[this.end - 1]];
    for (let i = 0, bit = 0; i < count; i++, bit += width) {
      const sum = (low >>> 0) + (least[0] >>> 0) + ((bitsAt(view, at, bit, Math.min(width, 32)) & lowMask) >>> 0);
      const above = width > 32 ? bitsAt(view, at, bit + 32, width - 32) & highMask : 0;
      sums[2 * i] = low = sum | 0;
      sums[2 * i + 1] = high = (high + least[1] + above + ((sum / 2 ** 32) | 0)) | 0;
    }
    this.left -= count;
    this.next = 0;
    this.end = 2 * count;
  }
}

/** A zigzag varint of 64 bits, as two words. */
function readSigned(input: ByteStream, words: Int32Array): void {
  let [low, high] = [0, 0];
  for (let shift = 0, byte = 128; byte >= 128; shift += 7) {
    byte = input.byte();
    if (shift < 32) low |= (byte & 127) << shift;
    if (shift >= 28) high |= shift === 28 ? (byte & 127) >> 4 : (byte & 127) << (shift - 32);
  }
  const sign = -(low & 1);
  words[0] = ((low >>> 1) | (high << 31)) ^ sign;
  words[1] = (high >>> 1) ^ sign;
}
