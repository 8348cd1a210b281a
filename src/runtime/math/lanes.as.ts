/** Arithmetic on two doubles at once, under names short enough for a formula to be read. */

/** @inline */
export function both(value: f64): v128 {
  return f64x2.splat(value);
}

/** @inline */
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

/** @inline */
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

/** @inline */
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** @inline */
export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/**
 * One step of Horner's rule: `constant + x * rest`.
 * @inline
 */
export function term(constant: f64, x: v128, rest: v128): v128 {
  return add(both(constant), mul(x, rest));
}

/** @inline */
export function choose(mask: v128, ifSet: v128, otherwise: v128): v128 {
  return v128.bitselect(ifSet, otherwise, mask);
}

/**
 * A mask of the lanes whose high word is between `least` and `most`, inclusive.
 * @inline
 */
export function isWithin(words: v128, least: i32, most: i32): v128 {
  const inside = v128.and(i32x4.ge_s(words, i32x4.splat(least)), i32x4.le_s(words, i32x4.splat(most)));
  return v128.shuffle<i32>(inside, inside, 1, 1, 3, 3);
}

/**
 * The exponent field of each lane, as a double.
 * @inline
 */
export function exponents(x: v128): v128 {
  return f64x2.convert_low_i32x4_s(i32x4.shr_s(v128.shuffle<i32>(x, x, 1, 3, 1, 3), 20));
}
