/** `log.ts` for two doubles at once. It computes every branch and selects among them. */
import { add, both, choose, div, exponents, isWithin, mul, sub, term } from './lanes.as';

export const LN2_HEAD = 0.6931471803691238;
export const LN2_TAIL = 1.9082149292705877e-10;

/**
 * For positive, finite doubles that are not subnormal.
 * @inline
 */
export function logOfNormals(x: v128): v128 {
  const fraction = v128.and(x, i64x2.splat(0x000fffff00000000));
  const exponent = i64x2.sub(
    v128.and(i64x2.add(x, i64x2.splat(0x00095f6400000000)), i64x2.splat(0x7ff0000000000000)),
    both(1),
  );
  const f = sub(i64x2.sub(x, exponent), both(1));
  const k = exponents(exponent);
  const tail = mul(k, both(LN2_TAIL));

  const s = div(f, add(both(2), f));
  const z = mul(s, s);
  const w = mul(z, z);
  const odd = term(
    0.6666666666666735,
    w,
    term(0.2857142874366239, w, term(0.1818357216161805, w, both(0.14798198605116586))),
  );
  const even = term(0.3999999999940942, w, term(0.22222198432149784, w, both(0.15313837699209373)));
  const series = add(mul(z, odd), mul(w, even));
  const halfSquare = mul(mul(both(0.5), f), f);
  let excess = choose(
    isWithin(fraction, 0x6147a, 0x6b851),
    sub(halfSquare, add(mul(s, add(halfSquare, series)), tail)),
    sub(mul(s, sub(f, series)), tail),
  );
  const isUsual = isWithin(fraction, 1, 0xffffd);
  if (!i64x2.all_true(isUsual)) {
    excess = choose(isUsual, excess, sub(mul(mul(f, f), sub(both(0.5), mul(both(0.3333333333333333), f))), tail));
  }
  return sub(mul(k, both(LN2_HEAD)), sub(excess, f));
}
