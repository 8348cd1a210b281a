import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { zstd } from '../../../src/formats/compression/zstd.js';
import { memorySource } from '../../../src/formats/read/bytes.js';

const frameOf = (level) => readFileSync(join(import.meta.dirname, `../../fixtures/odd/level${level}.zst`));
const decompress = (bytes, size) =>
  Buffer.concat(Array.from(zstd(memorySource('input', Uint8Array.from(bytes)), size), (chunk) => chunk.slice()));

// `write_odd.py` compressed this text with the reference library.
const LINES = Array.from({ length: 1500 }, (_, i) => `${i} ${(i * i) % 977} ${'tungsten'.slice(0, i % 9)}\n`).join('');
const TEXT = Buffer.from(LINES.repeat(8) + 'x'.repeat(140_000) + LINES);

test.each([-5, 1, 19])('a frame of level %i, whole and as a stream', (level) => {
  expect(decompress(frameOf(level), TEXT.length).equals(TEXT)).toBe(true);
  expect(decompress(frameOf(level)).equals(TEXT)).toBe(true);
});

test('several frames, with a skippable one between them', () => {
  const skippable = Buffer.of(0x53, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 9, 9);
  expect(decompress(Buffer.concat([frameOf(1), skippable, frameOf(19)])).equals(Buffer.concat([TEXT, TEXT]))).toBe(
    true,
  );
});

test('a match reaches back across the point where the window slides', () => {
  const head = (kind, length, isLast = 0) => [
    ...Buffer.from(Int32Array.of((length << 3) | (kind << 1) | isLast).buffer, 0, 3),
  ];
  // No literals, and one sequence with single-symbol tables: three bytes from offset code 9 (512 + 0 - 3 bytes back).
  const match = [0, 1, 0b01010100, 0, 9, 0, 0, 2];
  const runs = Array.from({ length: 400 }, (_, i) => [
    ...head(1, 509),
    i % 251,
    ...head(1, 508),
    255,
    ...head(2, 8),
    ...match,
  ]);
  const frame = [0x28, 0xb5, 0x2f, 0xfd, 0, 0, ...runs.flat(), ...head(0, 0, 1)];
  const expected = runs.flatMap((_, i) => [...Array(509).fill(i % 251), ...Array(508).fill(255), i % 251, 255, 255]);
  expect(decompress(frame).equals(Buffer.from(expected))).toBe(true);
});

test('a frame that is truncated, or longer than its page says, is an error', () => {
  const frame = frameOf(1);
  for (const length of [3, 6, 20, frame.length - 1])
    expect(() => decompress(frame.subarray(0, length))).toThrow(/truncated/);
  expect(() => decompress(frame, TEXT.length - 1)).toThrow(/invalid/);
});
