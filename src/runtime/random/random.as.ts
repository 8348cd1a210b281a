/**
 * XORShift's inner loops. Eight generators run at once, two to a vector. Each fills its own eighth of a
 * block and starts where the one before it will stop, so the block is one contiguous segment of the stream. Four vectors
 * keep the processor busy while each waits on its own chain of shifts.
 */
import { logOfNormals } from '../math/logarithms.as';

const SEGMENT: usize = 1024;
const BLOCK: usize = 8 * SEGMENT;

/** @inline */
function step(state: v128): v128 {
  const once = v128.xor(state, i64x2.shl(state, 21));
  const twice = v128.xor(once, i64x2.shr_u(once, 35));
  return v128.xor(twice, i64x2.shl(twice, 4));
}

/**
 * SIMD has no conversion from i64. But the last bit of 2^26 is worth 2^-26 and that of 0.5 is worth 2^-53, so bits put
 * there are already the two parts of the random double. Both sums are exact.
 * @inline
 */
function drawDoubles(state: v128, to: usize): v128 {
  const first = step(state);
  const second = step(first);
  const high = v128.or(v128.and(first, i64x2.splat(0x3ffffff)), f64x2.splat(67108864));
  const low = v128.or(v128.and(second, i64x2.splat(0x7ffffff)), f64x2.splat(0.5));
  const draws = f64x2.add(low, f64x2.sub(high, f64x2.splat(67108864.5)));
  v128.store64_lane(to, draws, 0);
  v128.store64_lane(to + SEGMENT, draws, 1);
  return second;
}

/** @inline */
function drawInts(state: v128, to: usize): v128 {
  const next = step(state);
  v128.store32_lane(to, next, 0);
  v128.store32_lane(to + SEGMENT, next, 2);
  return next;
}

/** Fills a block from the eight states, and leaves the last of them where the stream goes on. */
function fill<T>(block: usize, states: usize): void {
  let a = v128.load(states);
  let b = v128.load(states, 16);
  let c = v128.load(states, 32);
  let d = v128.load(states, 48);
  for (let at = block; at < block + SEGMENT; at += sizeof<T>()) {
    a = isFloat<T>() ? drawDoubles(a, at) : drawInts(a, at);
    b = isFloat<T>() ? drawDoubles(b, at + 2 * SEGMENT) : drawInts(b, at + 2 * SEGMENT);
    c = isFloat<T>() ? drawDoubles(c, at + 4 * SEGMENT) : drawInts(c, at + 4 * SEGMENT);
    d = isFloat<T>() ? drawDoubles(d, at + 6 * SEGMENT) : drawInts(d, at + 6 * SEGMENT);
  }
  v128.store(states, d, 48);
}

/** 1,024 doubles, of two steps each. */
export function uniforms(block: usize, states: usize): void {
  fill<f64>(block, states);
}

/** The polar method in two branch-free passes. The results fill the end of the block; returns where they begin. */
export function gaussians(block: usize, states: usize): i32 {
  fill<f64>(block, states);
  const end = block + BLOCK;
  let kept = end;
  for (let at = end - 16; at >= block; at -= 16) {
    const point = f64x2.sub(f64x2.add(v128.load(at), v128.load(at)), f64x2.splat(1));
    const squares = f64x2.mul(point, point);
    const square = f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
    v128.store(kept - 16, point);
    kept -= 16 * (usize(square < 1) & usize(square > 0));
  }
  for (let at = kept; at < end; at += 32) {
    const first = v128.load(at);
    const second = v128.load(at, 16);
    const xs = v128.shuffle<f64>(first, second, 0, 2);
    const ys = v128.shuffle<f64>(first, second, 1, 3);
    const squares = f64x2.add(f64x2.mul(xs, xs), f64x2.mul(ys, ys));
    const scales = f64x2.sqrt(f64x2.div(f64x2.mul(f64x2.splat(-2), logOfNormals(squares)), squares));
    v128.store(at, f64x2.mul(first, v128.shuffle<f64>(scales, scales, 0, 0)));
    v128.store(at, f64x2.mul(second, v128.shuffle<f64>(scales, scales, 1, 1)), 16);
  }
  return i32(kept - block) / 8;
}

/**
 * The remainders by 62 of four sizes. The quotient is the product with 2^37 / 62, less its last 37 bits.
 * @inline
 */
function remainders(at: usize, reciprocal: v128): v128 {
  const sizes = i32x4.abs(v128.load(at));
  const products = v128.shuffle<i32>(
    i64x2.extmul_low_i32x4_u(sizes, reciprocal),
    i64x2.extmul_high_i32x4_u(sizes, reciprocal),
    1,
    3,
    5,
    7,
  );
  const quotients = i32x4.shr_u(products, 5);
  return i32x4.add(i32x4.sub(sizes, i32x4.shl(quotients, 6)), i32x4.add(quotients, quotients));
}

/** 2,048 bytes: the digit or letter that each int stands for. They overwrite the ints, which are four times as long. */
export function characters(block: usize, states: usize): void {
  fill<i32>(block, states);
  const reciprocal = i32x4.splat(0x84210843);
  for (let at: usize = 0; at < BLOCK; at += 64) {
    const from = block + at;
    const indices = i8x16.narrow_i16x8_s(
      i16x8.narrow_i32x4_s(remainders(from, reciprocal), remainders(from + 16, reciprocal)),
      i16x8.narrow_i32x4_s(remainders(from + 32, reciprocal), remainders(from + 48, reciprocal)),
    );
    // From '0'; past 9, on to 'a'; past 35, back to 'A'.
    const toLower = v128.and(i8x16.gt_s(indices, i8x16.splat(9)), i8x16.splat(39));
    const toUpper = v128.and(i8x16.gt_s(indices, i8x16.splat(35)), i8x16.splat(-58));
    v128.store(block + at / 4, i8x16.add(i8x16.add(indices, i8x16.splat(48)), i8x16.add(toLower, toUpper)));
  }
}
