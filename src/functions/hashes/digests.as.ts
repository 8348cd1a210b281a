/** MD5, SHA-1 and SHA-256 of four rows at a time, one in each lane, as hexadecimal text. */
import { Column } from '../../runtime/wasm/column.as';
import { hexDigits } from '../strings/encodings.as';

enum Digest {
  Md5,
  Sha1,
  Sha256,
}

/** The first 32 bits of |sin(i)|. */
const SINES = memory.data<u32>([
  0xd76aa478, 0xe8c7b756, 0x242070db, 0xc1bdceee, 0xf57c0faf, 0x4787c62a, 0xa8304613, 0xfd469501, 0x698098d8,
  0x8b44f7af, 0xffff5bb1, 0x895cd7be, 0x6b901122, 0xfd987193, 0xa679438e, 0x49b40821, 0xf61e2562, 0xc040b340,
  0x265e5a51, 0xe9b6c7aa, 0xd62f105d, 0x02441453, 0xd8a1e681, 0xe7d3fbc8, 0x21e1cde6, 0xc33707d6, 0xf4d50d87,
  0x455a14ed, 0xa9e3e905, 0xfcefa3f8, 0x676f02d9, 0x8d2a4c8a, 0xfffa3942, 0x8771f681, 0x6d9d6122, 0xfde5380c,
  0xa4beea44, 0x4bdecfa9, 0xf6bb4b60, 0xbebfbc70, 0x289b7ec6, 0xeaa127fa, 0xd4ef3085, 0x04881d05, 0xd9d4d039,
  0xe6db99e5, 0x1fa27cf8, 0xc4ac5665, 0xf4292244, 0x432aff97, 0xab9423a7, 0xfc93a039, 0x655b59c3, 0x8f0ccc92,
  0xffeff47d, 0x85845dd1, 0x6fa87e4f, 0xfe2ce6e0, 0xa3014314, 0x4e0811a1, 0xf7537e82, 0xbd3af235, 0x2ad7d2bb,
  0xeb86d391,
]);
/** The first 32 bits of the fractions of the cube roots of the primes. */
const ROOTS = memory.data<u32>([
  0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5, 0xd807aa98,
  0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174, 0xe49b69c1, 0xefbe4786,
  0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da, 0x983e5152, 0xa831c66d, 0xb00327c8,
  0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967, 0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13,
  0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85, 0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819,
  0xd6990624, 0xf40e3585, 0x106aa070, 0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a,
  0x5b9cca4f, 0x682e6ff3, 0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7,
  0xc67178f2,
]);
const COUNTING_START = memory.data<u32>([0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0]);
const SHA256_START = memory.data<u32>([
  0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19,
]);

/**
 * Scratch space: each lane's block, the blocks transposed (with room for the message schedule), the state, and its
 * increment.
 */
const BLOCKS = memory.data(4 * 64, 16);
const WORDS = memory.data(80 * 16, 16);
const STATE = memory.data(8 * 16, 16);
const MIXED = memory.data(8 * 16, 16);

/** @inline */
function at(vectors: usize, index: i32): v128 {
  return v128.load(vectors + 16 * index);
}

/** @inline */
function rotated(x: v128, left: i32): v128 {
  return v128.or(i32x4.shl(x, left), i32x4.shr_u(x, 32 - left));
}

/** @inline */
function sum(a: v128, b: v128, c: v128): v128 {
  return i32x4.add(i32x4.add(a, b), c);
}

/** @inline */
function parity(a: v128, b: v128, c: v128): v128 {
  return v128.xor(v128.xor(a, b), c);
}

/** @inline */
function majority(a: v128, b: v128, c: v128): v128 {
  return v128.bitselect(c, b, v128.xor(a, b));
}

/** @inline */
function swapped(words: v128): v128 {
  return i8x16.swizzle(words, i8x16(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12));
}

/** @inline */
function md5Step(round: i32, step: i32, shift: i32, a: v128, b: v128, c: v128, d: v128): v128 {
  const word = round === 0 ? step : round === 1 ? 5 * step + 1 : round === 2 ? 3 * step + 5 : 7 * step;
  const mixed =
    round === 0
      ? v128.bitselect(c, d, b)
      : round === 1
        ? v128.bitselect(b, c, d)
        : round === 2
          ? parity(d, c, b)
          : v128.xor(c, v128.or(b, v128.not(d)));
  const input = sum(at(WORDS, word & 15), v128.load32_splat(SINES + 64 * round + 4 * step), a);
  return i32x4.add(b, rotated(i32x4.add(input, mixed), shift));
}

/** @inline */
function md5Round(round: i32, first: i32, second: i32, third: i32, fourth: i32, from: usize): void {
  let a = at(from, 0);
  let b = at(from, 1);
  let c = at(from, 2);
  let d = at(from, 3);
  for (let step = 0; step < 16; step += 4) {
    a = md5Step(round, step, first, a, b, c, d);
    d = md5Step(round, step + 1, second, d, a, b, c);
    c = md5Step(round, step + 2, third, c, d, a, b);
    b = md5Step(round, step + 3, fourth, b, c, d, a);
  }
  keep(0, a, b, c, d);
}

/** @inline */
function keep(index: i32, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(MIXED + 16 * index, a);
  v128.store(MIXED + 16 * index, b, 16);
  v128.store(MIXED + 16 * index, c, 32);
  v128.store(MIXED + 16 * index, d, 48);
}

function md5(): void {
  md5Round(0, 7, 12, 17, 22, STATE);
  md5Round(1, 5, 9, 14, 20, MIXED);
  md5Round(2, 4, 11, 16, 23, MIXED);
  md5Round(3, 6, 10, 15, 21, MIXED);
}

function sha1(): void {
  for (let i = 16; i < 80; i++) {
    v128.store(
      WORDS + 16 * i,
      rotated(v128.xor(parity(at(WORDS, i - 16), at(WORDS, i - 14), at(WORDS, i - 8)), at(WORDS, i - 3)), 1),
    );
  }
  let a = at(STATE, 0);
  let b = at(STATE, 1);
  let c = at(STATE, 2);
  let d = at(STATE, 3);
  let e = at(STATE, 4);
  for (let i = 0; i < 80; i++) {
    const mixed = i < 20 ? v128.bitselect(c, d, b) : i >= 40 && i < 60 ? majority(b, c, d) : parity(b, c, d);
    const constant = i < 20 ? 0x5a827999 : i < 40 ? 0x6ed9eba1 : i < 60 ? 0x8f1bbcdc : 0xca62c1d6;
    const next = sum(sum(e, at(WORDS, i), i32x4.splat(constant)), mixed, rotated(a, 5));
    e = d;
    d = c;
    c = rotated(b, 30);
    b = a;
    a = next;
  }
  keep(0, a, b, c, d);
  v128.store(MIXED, e, 64);
}

function sha256(): void {
  for (let i = 16; i < 64; i++) {
    const far = at(WORDS, i - 15);
    const near = at(WORDS, i - 2);
    const older = sum(
      at(WORDS, i - 16),
      at(WORDS, i - 7),
      parity(rotated(far, 25), rotated(far, 14), i32x4.shr_u(far, 3)),
    );
    v128.store(WORDS + 16 * i, i32x4.add(older, parity(rotated(near, 15), rotated(near, 13), i32x4.shr_u(near, 10))));
  }
  let a = at(STATE, 0);
  let b = at(STATE, 1);
  let c = at(STATE, 2);
  let d = at(STATE, 3);
  let e = at(STATE, 4);
  let f = at(STATE, 5);
  let g = at(STATE, 6);
  let h = at(STATE, 7);
  for (let i = 0; i < 64; i++) {
    const input = sum(h, at(WORDS, i), v128.load32_splat(ROOTS + 4 * i));
    const first = sum(input, v128.bitselect(f, g, e), parity(rotated(e, 26), rotated(e, 21), rotated(e, 7)));
    const next = sum(first, majority(a, b, c), parity(rotated(a, 30), rotated(a, 19), rotated(a, 10)));
    h = g;
    g = f;
    f = e;
    e = i32x4.add(d, first);
    d = c;
    c = b;
    b = a;
    a = next;
  }
  keep(0, a, b, c, d);
  keep(4, e, f, g, h);
}

/** Loads a block of the padded message: its bytes, a 1 bit, zeros, and its length in bits. */
function loadBlock(to: usize, message: usize, size: i32, block: i32, isBigEndian: bool): void {
  const left = size - 64 * block;
  const ends = i8x16.splat(i8(max(min(left, 64), -1)));
  let positions = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const from = message + min(64 * block, size);
  for (let i = 0; i < 64; i += 16) {
    const bytes = v128.and(v128.load(from + i), i8x16.lt_s(positions, ends));
    v128.store(to + i, v128.or(bytes, v128.and(i8x16.eq(positions, ends), i8x16.splat(-128))));
    positions = i8x16.add(positions, i8x16.splat(16));
  }
  if (left < 56) store<u64>(to, isBigEndian ? bswap(8 * u64(size)) : 8 * u64(size), 56);
}

/** Transposes a 4×4 matrix of words. Rows are `step` bytes apart in the source, and `spacing` apart in the target. */
function transpose(to: usize, spacing: usize, from: usize, step: usize, isBigEndian: bool): void {
  const a = v128.shuffle<i32>(v128.load(from), v128.load(from + step), 0, 4, 1, 5);
  const b = v128.shuffle<i32>(v128.load(from), v128.load(from + step), 2, 6, 3, 7);
  const c = v128.shuffle<i32>(v128.load(from + 2 * step), v128.load(from + 3 * step), 0, 4, 1, 5);
  const d = v128.shuffle<i32>(v128.load(from + 2 * step), v128.load(from + 3 * step), 2, 6, 3, 7);
  v128.store(to, v128.shuffle<i64>(a, c, 0, 2));
  v128.store(to + spacing, v128.shuffle<i64>(a, c, 1, 3));
  v128.store(to + 2 * spacing, v128.shuffle<i64>(b, d, 0, 2));
  v128.store(to + 3 * spacing, v128.shuffle<i64>(b, d, 1, 3));
  if (isBigEndian)
    for (let i: usize = 0; i < 4; i++) v128.store(to + i * spacing, swapped(v128.load(to + i * spacing)));
}

export function digests(out: Column, digest: Digest, data: Column): void {
  const words = digest === Digest.Md5 ? 4 : digest === Digest.Sha1 ? 5 : 8;
  const isBigEndian = digest !== Digest.Md5;
  const start = digest === Digest.Sha256 ? SHA256_START : COUNTING_START;
  const lastBlocks = memory.data(16, 16);
  for (let first = 0; first < out.length; first += 4) {
    const lanes = min(out.length - first, 4);
    for (let i = 0; i < words; i++) v128.store(STATE + 16 * i, v128.load32_splat(start + 4 * i));
    let last = -1;
    for (let lane = 0; lane < lanes; lane++) {
      const own = out.skips(first + lane) ? -1 : (data.size(first + lane) + 8) >> 6;
      store<i32>(lastBlocks + 4 * lane, own);
      last = max(last, own);
    }
    for (let block = 0; block <= last; block++) {
      for (let lane = 0; lane < lanes; lane++) {
        loadBlock(BLOCKS + 64 * lane, data.start(first + lane), data.size(first + lane), block, isBigEndian);
      }
      for (let i = 0; i < 4; i++) transpose(WORDS + 64 * i, 16, BLOCKS + 16 * i, 64, isBigEndian);
      if (digest === Digest.Md5) md5();
      else if (digest === Digest.Sha1) sha1();
      else sha256();
      const isActive = i32x4.ge_s(v128.load(lastBlocks), i32x4.splat(block));
      for (let i = 0; i < words; i++)
        v128.store(STATE + 16 * i, i32x4.add(at(STATE, i), v128.and(at(MIXED, i), isActive)));
    }
    for (let i = 0; i < words; i += 4) transpose(BLOCKS + 4 * i, 64, STATE + 16 * i, 16, isBigEndian);
    for (let lane = 0; lane < lanes; lane++) {
      const to = out.begin(first + lane) ? out.reserve(first + lane, 8 * words) : 0;
      if (!to) continue;
      for (let i = 0; i < words; i += 4) hexDigits(to + 8 * i, v128.load(BLOCKS + 64 * lane + 4 * i), false);
      out.end(first + lane, to + 8 * words);
    }
  }
}
