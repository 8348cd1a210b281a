import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { unpacked } from '../../../src/formats/compression/compression.js';
import { lz4Block, lz4Frames, lz4Hadoop, snappy } from '../../../src/formats/compression/lz77.js';
import { memorySource } from '../../../src/formats/read/bytes.js';

const unpack = (codec, bytes, size) =>
  Buffer.from(unpacked(codec, memorySource('input', Uint8Array.from(bytes)), size));

describe('LZ4 frames from the reference library', () => {
  const TEXT = 'tungsten '.repeat(8000).slice(0, 65_626);
  const [LINKED, INDEPENDENT, STORED] = [
    `BCJNGFxAWgABAAAAAACOEwEAAJ90dW5nc3RlbiAJAP${'/'.repeat(341)}fUG5nc3RlBlZTzgoAAAAP+f9CUG5nc3RlObdKzgAAAACcd09l`,
    `BCJNGGBAghMBAACfdHVuZ3N0ZW4gCQD${'/'.repeat(341)}31BuZ3N0ZRMAAACfbiB0dW5nc3RlCQA5UG5nc3RlAAAAAA==`,
    'BCJNGHBArQgAAIB0dW5nc3RlbrROYI4AAAAA',
  ].map((text) => Buffer.from(text, 'base64'));
  const SKIPPABLE = [0x53, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 9, 9];

  test.each([
    ['linked blocks, both checksums and the size', LINKED, TEXT],
    ['independent blocks and nothing else', INDEPENDENT, TEXT],
    ['a stored block', STORED, 'tungsten'],
    ['several frames', [...STORED, ...SKIPPABLE, ...LINKED], `tungsten${TEXT}`],
  ])('%s', (_, frame, text) => expect(unpack(lz4Frames, frame, text.length).toString()).toBe(text));

  test('checksums show any wrong byte', () => {
    for (let at = 0; at < LINKED.length; at++) {
      expect(() => unpack(lz4Frames, LINKED.with(at, LINKED[at] ^ 4), TEXT.length)).toThrow(RangeError);
    }
  });
});

/** Literal bytes, then a copy. Some are longer than a chunk, and some reach further back than the history. */
const length = (least) =>
  fc.oneof(
    { arbitrary: fc.integer({ min: least, max: 70 }), weight: 60 },
    fc.constantFrom(270, 65_536, 70_000, 300_000),
  );
const steps = fc.array(fc.record({ literals: length(1), copied: length(4), reach: length(1) }), {
  minLength: 1,
  maxLength: 150,
  size: 'max',
});

/** Spells the steps with `encode`, and carries them out byte by byte. */
function spell(list, farthest, encode) {
  const [bytes, output] = [[], []];
  for (const { literals, copied, reach } of list) {
    const own = Array.from({ length: literals }, (_, i) => (output.length + i) ** 2 % 251);
    for (const byte of own) output.push(byte);
    const distance = Math.min(reach, output.length, farthest);
    for (let i = 0; i < copied; i++) output.push(output[output.length - distance]);
    bytes.push(Buffer.from(encode(own, copied, distance)));
  }
  return [Buffer.concat(bytes), Buffer.from(output)];
}

const littleEndian = (value, width) => Array.from({ length: width }, (_, i) => (value >>> (8 * i)) & 255);
const varint = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)]);

function snappyElements(literals, copied, distance) {
  const last = literals.length - 1;
  const bytes = (last < 60 ? [last << 2] : [62 << 2, ...littleEndian(last, 3)]).concat(literals);
  for (let left = copied; left > 0; left -= 64) {
    const length = Math.min(left, 64);
    if (length >= 4 && length < 12 && distance < 2048)
      bytes.push(1 | ((length - 4) << 2) | ((distance >> 8) << 5), distance & 255);
    else
      bytes.push(
        (distance > 0xffff ? 3 : 2) | ((length - 1) << 2),
        ...littleEndian(distance, distance > 0xffff ? 4 : 2),
      );
  }
  return bytes;
}

function lz4Sequence(literals, copied, distance) {
  const rest = (length) =>
    length < 15 ? [] : [...Array(Math.floor((length - 15) / 255)).fill(255), (length - 15) % 255];
  const token = (Math.min(literals.length, 15) << 4) | Math.min(copied - 4, 15);
  return [token].concat(rest(literals.length), literals, littleEndian(distance, 2), rest(copied - 4));
}

test('Snappy, wherever the chunks end', () => {
  const property = fc.property(steps, (list) => {
    const [bytes, output] = spell(list, Infinity, snappyElements);
    return unpack(snappy, Buffer.concat([Buffer.from(varint(output.length)), bytes]), output.length).equals(output);
  });
  fc.assert(property, { seed: 1, numRuns: 12 });
});

test('LZ4 blocks, bare and as Hadoop wraps them, wherever the chunks end', () => {
  const property = fc.property(steps, (list) => {
    const [bytes, start] = spell(list, 0xffff, lz4Sequence);
    const [block, output] = [
      Buffer.concat([bytes, Buffer.from('\x50tails')]),
      Buffer.concat([start, Buffer.from('tails')]),
    ];
    const bigEndian = (value) => Buffer.from(littleEndian(value, 4).reverse());
    const wrapped = Buffer.concat([
      bigEndian(2 * output.length),
      ...[1, 2].flatMap(() => [bigEndian(block.length), block]),
    ]);
    const readings = [
      [lz4Block, block, output],
      [lz4Hadoop, block, output],
      [lz4Hadoop, wrapped, Buffer.concat([output, output])],
    ];
    return readings.every(([codec, input, wanted]) => unpack(codec, input, wanted.length).equals(wanted));
  });
  fc.assert(property, { seed: 1, numRuns: 8 });
});
