/**
 * SIMD versions of the fdlibm functions, two rows at a time, with the same operations in the same order. Each computes
 * all branches of the common case and selects among them. Rare inputs are declined.
 */

import { add, both, choose, div, exponents, isWithin, mul, sub, term } from '../../runtime/math/lanes.as';
import { LN2_HEAD, LN2_TAIL, logOfNormals } from '../../runtime/math/logarithms.as';
import { Column } from '../../runtime/wasm/column.as';
import { allocate } from '../../runtime/wasm/heap.as';

const HIGH_OF_MIN_NORMAL = 0x00100000;
const HIGH_OF_MAX = 0x7fefffff;

/** @inline */
function finish(out: Column, row: i32, results: v128, isUsual: v128): void {
  v128.store(out.values + 8 * row, results);
  if (i64x2.all_true(isUsual)) return;
  if (!i64x2.extract_lane(isUsual, 0)) out.decline(row);
  if (!i64x2.extract_lane(isUsual, 1)) out.decline(row + 1);
}

/**
 * The first 21 bits.
 * @inline
 */
function leading(x: v128): v128 {
  return v128.and(x, i64x2.splat(0xffffffff00000000));
}

/** @inline */
function signs(x: v128): v128 {
  return v128.and(x, both(-0.0));
}

/** Adding this to a small integral double leaves the integer in the low bits. */
const TO_BITS = 6755399441055744.0;

/**
 * Times 2^n, where the result is normal.
 * @inline
 */
function scaled(x: v128, n: v128): v128 {
  return i64x2.add(x, i64x2.shl(add(n, both(TO_BITS)), 52));
}

/** @inline */
function setNulls(out: Column, row: i32, isNull: v128): void {
  const lanes = i64x2.bitmask(isNull);
  store<u16>(out.nulls + row, load<u16>(out.nulls + row) | (lanes & 1) | ((lanes & 2) << 7));
}

/** ln(1 + x). */
export function log1p(out: Column, xs: Column): void {
  for (let row = 0; row < out.length; row += 2) {
    const x = xs.pair(row);
    const size = f64x2.abs(x);
    const isNull = f64x2.le(x, both(-1));
    setNulls(out, row, isNull);
    const isSmall = choose(f64x2.gt(x, both(0)), isWithin(size, 0, 0x3fda8279), isWithin(size, 0, 0x3fd2bec3));
    const sum = add(both(1), x);
    const lost = choose(f64x2.ge(sum, both(2)), sub(both(1), sub(sum, x)), sub(x, sub(sum, both(1))));
    const rounded = v128.and(i64x2.add(sum, i64x2.splat(0x00095f6200000000)), i64x2.splat(0x7ff0000000000000));
    const exponent = v128.andnot(i64x2.sub(rounded, both(1)), isSmall);
    const k = exponents(exponent);
    const f = choose(isSmall, x, sub(i64x2.sub(sum, exponent), both(1)));
    const tail = add(mul(k, both(LN2_TAIL)), v128.and(div(lost, sum), f64x2.ne(k, both(0))));

    const halfSquare = mul(mul(both(0.5), f), f);
    const s = div(f, add(both(2), f));
    const z = mul(s, s);
    const high = term(
      0.22222198432149784,
      z,
      term(0.1818357216161805, z, term(0.15313837699209373, z, both(0.14798198605116586))),
    );
    const series = mul(z, term(0.6666666666666735, z, term(0.3999999999940942, z, term(0.2857142874366239, z, high))));
    const excess = choose(
      v128.or(isSmall, isWithin(v128.and(sum, i64x2.splat(0x000fffff00000000)), 1, 0xffffc)),
      sub(halfSquare, add(mul(s, add(halfSquare, series)), tail)),
      sub(mul(halfSquare, sub(both(1), mul(both(2.0 / 3), f))), tail),
    );
    const isTiny = f64x2.lt(size, both(1.0 / f64(1 << 29)));
    const log = choose(isTiny, sub(x, mul(mul(x, x), both(0.5))), sub(mul(k, both(LN2_HEAD)), sub(excess, f)));
    finish(out, row, log, v128.or(isNull, f64x2.lt(x, both(9e15))));
  }
}

/** To base e, 2 or 10, given as 0, 2 or 10. */
export function logarithms(out: Column, base: i32, xs: Column): void {
  for (let row = 0; row < out.length; row += 2) {
    const x = xs.pair(row);
    const isNull = f64x2.le(x, both(0));
    setNulls(out, row, isNull);
    const k = base === 10 ? add(exponents(x), choose(f64x2.lt(x, both(1)), both(-1022), both(-1023))) : both(0);
    let log = logOfNormals(scaled(x, f64x2.neg(k)));
    if (base === 2) log = div(log, both(Math.LN2));
    if (base === 10)
      log = add(
        add(mul(k, both(3.694239077158931e-13)), mul(both(Math.LOG10E), log)),
        mul(k, both(0.30102999566361177)),
      );
    finish(out, row, log, v128.or(isNull, isWithin(x, HIGH_OF_MIN_NORMAL, HIGH_OF_MAX)));
  }
}

/** @inline */
function expCorrection(r: v128): v128 {
  const t = mul(r, r);
  const high = term(0.00006613756321437934, t, term(-0.0000016533902205465252, t, both(4.1381367970572385e-8)));
  return sub(r, mul(t, term(0.16666666666666602, t, term(-0.0027777777777015593, t, high))));
}

export function exponentials(out: Column, xs: Column): void {
  for (let row = 0; row < out.length; row += 2) {
    const x = xs.pair(row);
    const size = f64x2.abs(x);
    const far = f64x2.trunc(add(mul(both(Math.LOG2E), x), v128.or(signs(x), both(0.5))));
    const near = v128.andnot(v128.or(signs(x), both(1)), isWithin(size, 0, 0x3fd62e42));
    const k = choose(isWithin(size, 0, 0x3ff0a2b1), near, far);
    const head = sub(x, mul(k, both(LN2_HEAD)));
    const tail = mul(k, both(LN2_TAIL));
    const r = sub(head, tail);
    const c = expCorrection(r);
    const power = scaled(sub(both(1), sub(sub(tail, div(mul(r, c), sub(both(2), c))), head)), k);
    finish(
      out,
      row,
      choose(f64x2.lt(size, both(1.0 / f64(1 << 28))), add(both(1), x), power),
      f64x2.lt(size, both(700)),
    );
  }
}

const SINE_CUBIC = -0.16666666666666632;
const TINY = 1.0 / f64(1 << 27);

/**
 * `isExact` marks the angles that needed no reduction, and so have no tail.
 * @inline
 */
function sineNearZero(x: v128, tail: v128, isExact: v128): v128 {
  const z = mul(x, x);
  const cube = mul(z, x);
  const high = term(0.0000027557313707070068, z, term(-2.5050760253406863e-8, z, both(1.58969099521155e-10)));
  const series = term(0.00833333333332249, z, term(-0.0001984126982985795, z, high));
  const reduced = sub(
    x,
    sub(sub(mul(z, sub(mul(both(0.5), tail), mul(cube, series))), tail), mul(cube, both(SINE_CUBIC))),
  );
  return choose(isExact, add(x, mul(cube, term(SINE_CUBIC, z, series))), reduced);
}

/** @inline */
function cosineNearZero(x: v128, tail: v128): v128 {
  const size = f64x2.abs(x);
  const z = mul(x, x);
  const high = term(-2.7557314351390663e-7, z, term(2.087572321298175e-9, z, both(-1.1359647557788195e-11)));
  const series = mul(
    z,
    term(0.0416666666666666, z, term(-0.001388888888887411, z, term(0.00002480158728947673, z, high))),
  );
  const large = choose(isWithin(size, 0, 0x3fe90000), mul(leading(size), both(0.25)), both(0.28125));
  const shift = v128.andnot(large, isWithin(size, 0, 0x3fd33332));
  const cosine = sub(sub(both(1), shift), sub(sub(mul(both(0.5), z), shift), sub(mul(z, series), mul(x, tail))));
  return choose(f64x2.lt(size, both(TINY)), both(1), cosine);
}

/**
 * The tangent of a reduced angle, or in an odd quadrant the negative of its reciprocal.
 * @inline
 */
function tangentNearZero(head: v128, tail: v128, isOdd: v128): v128 {
  const sign = signs(head);
  const isFar = isWithin(f64x2.abs(head), 0x3fe59428, HIGH_OF_MAX);
  const distance = add(sub(both(Math.PI / 4), f64x2.abs(head)), sub(both(3.061616997868383e-17), v128.xor(tail, sign)));
  const x = choose(isFar, distance, head);
  const rest = v128.andnot(tail, isFar);
  const z = mul(x, x);
  const w = mul(z, z);
  const cube = mul(z, x);
  const evenHigh = term(0.0005880412408202641, w, term(0.00007817944429395571, w, both(-0.000018558637485527546)));
  const even = term(0.13333333333320124, w, term(0.021869488294859542, w, term(0.0035920791075913124, w, evenHigh)));
  const oddHigh = term(0.0002464631348184699, w, term(0.00007140724913826082, w, both(0.00002590730518636337)));
  const odd = term(0.05396825397622605, w, term(0.0088632398235993, w, term(0.0014562094543252903, w, oddHigh)));
  const excess = add(
    add(rest, mul(z, add(mul(cube, add(even, mul(z, odd))), rest))),
    mul(both(0.3333333333333341), cube),
  );
  const tangent = add(x, excess);

  // The two other cases share one division.
  const unit = choose(isOdd, both(-1), both(1));
  const quotient = div(choose(isFar, mul(tangent, tangent), both(-1)), choose(isFar, add(tangent, unit), tangent));
  const far = v128.xor(sub(unit, mul(both(2), sub(x, sub(quotient, excess)))), sign);
  const estimate = leading(quotient);
  const error = add(term(1, estimate, leading(tangent)), mul(estimate, sub(excess, sub(leading(tangent), x))));
  return choose(isFar, far, choose(isOdd, add(estimate, mul(quotient, error)), tangent));
}

enum Ratio {
  Sine,
  Cosine,
  Tangent,
}

/** With `isReciprocal`, the cosecant, the secant or the cotangent. */
export function trigonometric(out: Column, ratio: Ratio, isReciprocal: bool, xs: Column): void {
  const turn = i32(ratio === Ratio.Cosine);
  for (let row = 0; row < out.length; row += 2) {
    const x = xs.pair(row);
    const angle = f64x2.abs(x);
    const isSmall = isWithin(angle, 0, 0x3fe921fb);
    const n = v128.andnot(f64x2.trunc(add(mul(angle, both(2 / Math.PI)), both(0.5))), isSmall);
    let rest = sub(angle, mul(n, both(1.5707963267341256)));
    let owed = mul(n, both(6.077100506506192e-11));
    let isUsual = isWithin(angle, 0, 0x413921fb);
    const hasCancelled = f64x2.gt(sub(exponents(angle), exponents(f64x2.abs(sub(rest, owed)))), both(16));
    if (v128.any_true(hasCancelled)) {
      const isMultiple = f64x2.eq(leading(angle), leading(mul(mul(n, both(Math.PI)), both(0.5))));
      const goesOn = v128.and(hasCancelled, v128.or(f64x2.ge(n, both(32)), isMultiple));
      const piece = mul(n, both(6.077100506303966e-11));
      const next = sub(rest, piece);
      owed = choose(goesOn, sub(mul(n, both(2.0222662487959506e-21)), sub(sub(rest, next), piece)), owed);
      rest = choose(goesOn, next, rest);
      isUsual = v128.and(isUsual, f64x2.le(sub(exponents(angle), exponents(f64x2.abs(sub(rest, owed)))), both(49)));
    }
    const head = sub(rest, owed);
    const tail = sub(sub(rest, head), owed);

    const quadrant = add(n, both(TO_BITS + turn));
    const isOdd = i64x2.neg(v128.and(quadrant, i64x2.splat(1)));
    const isTiny = f64x2.lt(f64x2.abs(head), both(TINY));

    let value = head;
    if (ratio === Ratio.Tangent) {
      value = tangentNearZero(head, tail, isOdd);
      isUsual = v128.andnot(isUsual, v128.and(isTiny, f64x2.ne(angle, both(0))));
    } else {
      const sine = choose(isTiny, head, sineNearZero(head, tail, isSmall));
      value = v128.xor(choose(isOdd, cosineNearZero(head, tail), sine), signs(i64x2.shl(quadrant, 62)));
    }
    if (!turn) value = v128.xor(value, signs(x));
    finish(out, row, isReciprocal ? div(both(1), value) : value, isUsual);
  }
}

/** @inline */
function isAny(y: v128, a: f64, b: f64): v128 {
  return v128.or(f64x2.eq(y, both(a)), f64x2.eq(y, both(b)));
}

/** Two passes shorten the dependency chains, so that the processor can overlap several rows. */
export function powers(out: Column, xs: Column, ys: Column): void {
  const tails = allocate(8 * out.length);
  for (let row = 0; row < out.length; row += 2) {
    const x = f64x2.abs(xs.pair(row));
    const significand = v128.or(v128.and(x, i64x2.splat(0x000fffffffffffff)), both(1));
    const carries = isWithin(significand, 0x3ffbb67a, HIGH_OF_MAX);
    const halves = isWithin(significand, 0x3ff3988f, 0x3ffbb679);
    const n = add(exponents(x), choose(carries, both(-1022), both(-1023)));
    const m = choose(carries, mul(significand, both(0.5)), significand);
    const pivot = choose(halves, both(1.5), both(1));

    const difference = sub(m, pivot);
    const reciprocal = div(both(1), add(m, pivot));
    const s = mul(difference, reciprocal);
    const sHead = leading(s);
    const sumBits = i64x2.add(
      v128.or(i64x2.shr_u(m, 1), i64x2.splat(0x2000000000000000)),
      choose(halves, i64x2.splat(0x000c000000000000), i64x2.splat(0x0008000000000000)),
    );
    const sumHead = leading(sumBits);
    const sTail = mul(reciprocal, sub(sub(difference, mul(sHead, sumHead)), mul(sHead, sub(m, sub(sumHead, pivot)))));

    const z = mul(s, s);
    const high = term(0.272728123808534, z, term(0.23066074577556175, z, both(0.20697501780033842)));
    const series = term(0.5999999999999946, z, term(0.4285714285785502, z, term(0.33333332981837743, z, high)));
    const rest = add(mul(mul(z, z), series), mul(sTail, add(sHead, s)));
    const square = mul(sHead, sHead);
    const seriesHead = leading(add(add(both(3), square), rest));
    const seriesTail = sub(rest, sub(sub(seriesHead, both(3)), square));

    const large = mul(sHead, seriesHead);
    const small = add(mul(sTail, seriesHead), mul(seriesTail, s));
    const productHead = leading(add(large, small));
    const productTail = sub(small, sub(productHead, large));
    const ratioHead = mul(both(0.9617967009544373), productHead);
    const ratioTail = add(
      add(mul(both(-7.028461650952758e-9), productHead), mul(productTail, both(0.9617966939259756))),
      v128.and(halves, both(1.350039202129749e-8)),
    );
    const pivotHead = v128.and(halves, both(0.5849624872207642));
    const head = leading(add(add(add(ratioHead, ratioTail), pivotHead), n));
    v128.store(out.values + 8 * row, head);
    v128.store(tails + 8 * row, sub(ratioTail, sub(sub(sub(head, n), pivotHead), ratioHead)));
  }
  for (let row = 0; row < out.length; row += 2) {
    const y = ys.pair(row);
    const logHead = out.pair(row);
    const large = mul(leading(y), logHead);
    const small = add(mul(sub(y, leading(y)), logHead), mul(y, v128.load(tails + 8 * row)));
    const total = add(large, small);
    const n = v128.andnot(
      f64x2.trunc(add(total, v128.or(signs(total), both(0.5)))),
      isWithin(f64x2.abs(total), 0, 0x3fe00000),
    );
    const rest = sub(large, n);
    const head = leading(add(small, rest));
    const u = mul(head, both(0.6931471824645996));
    const v = add(mul(sub(small, sub(head, rest)), both(Math.LN2)), mul(head, both(-1.904654299957768e-9)));
    const r = add(u, v);
    const lost = sub(v, sub(r, u));
    const c = expCorrection(r);
    const power = scaled(sub(both(1), sub(sub(div(mul(r, c), sub(c, both(2))), add(lost, mul(r, lost))), r)), n);

    const isInRange = v128.and(f64x2.lt(f64x2.abs(total), both(1000)), f64x2.lt(f64x2.abs(y), both(2e9)));
    const isSpecial = v128.or(isAny(f64x2.abs(y), 0, 1), isAny(y, 0.5, 2));
    const x = xs.pair(row);
    const isNormal = isWithin(choose(f64x2.eq(y, f64x2.trunc(y)), f64x2.abs(x), x), HIGH_OF_MIN_NORMAL, HIGH_OF_MAX);
    const sign = v128.and(signs(x), i64x2.shl(add(y, both(TO_BITS)), 63));
    finish(out, row, v128.or(power, sign), v128.andnot(v128.and(isInRange, isNormal), isSpecial));
  }
}

export function cubeRoots(out: Column, xs: Column): void {
  for (let row = 0; row < out.length; row += 2) {
    const x = xs.pair(row);
    const size = f64x2.abs(x);
    const highs = v128.shuffle<i32>(size, size, 1, 3, 1, 3);
    const thirds = i64x2.shr_u(i64x2.extmul_low_i32x4_u(highs, i32x4.splat(0xaaaaaaab)), 33);
    const guess = i64x2.shl(i64x2.add(thirds, i64x2.splat(715094163)), 32);
    const s = term(19.0 / 35, div(mul(guess, guess), size), guess);
    const better = mul(
      guess,
      add(both(5.0 / 14), div(both(45.0 / 28), add(add(s, both(99.0 / 70)), div(both(-864.0 / 1225), s)))),
    );
    const root = i64x2.add(leading(better), i64x2.splat(0x100000000));
    const quotient = div(size, mul(root, root));
    const best = add(root, mul(root, div(sub(quotient, root), add(add(root, root), quotient))));
    const isZero = f64x2.eq(x, both(0));
    finish(
      out,
      row,
      choose(isZero, x, v128.or(best, signs(x))),
      v128.or(isZero, isWithin(size, HIGH_OF_MIN_NORMAL, HIGH_OF_MAX)),
    );
  }
}
