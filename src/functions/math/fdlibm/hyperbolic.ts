/** The hyperbolic functions and their inverses, each by the formula that loses least at that size. */
import { highMagnitude } from '../../../runtime/math/bits.js';
import { exp, expm1 } from '../../../runtime/math/exp.js';
import { log, log1p } from '../../../runtime/math/log.js';

/** From here on, e^-x vanishes beside e^x. */
const ONE_SIDED = 22;
/** From here on, 1 vanishes beside x². */
const LARGE = 1 << 28;
const TINY = 1 / LARGE;

/** e^x / 2, which is finite a little longer than e^x is. */
function halfExp(x: number): number {
  if (highMagnitude(x) < 0x40862e42) return 0.5 * exp(x);
  const root = exp(0.5 * x);
  return 0.5 * root * root;
}

export function sinh(x: number): number {
  const size = Math.abs(x);
  if (size < TINY) return x;
  if (size >= ONE_SIDED) return Math.sign(x) * halfExp(size);
  const t = expm1(size);
  return Math.sign(x) * 0.5 * (size < 1 ? 2 * t - (t * t) / (t + 1) : t + t / (t + 1));
}

export function cosh(x: number): number {
  const size = Math.abs(x);
  if (size >= ONE_SIDED) return halfExp(size);
  if (highMagnitude(x) < 0x3fd62e43) {
    const t = expm1(size);
    return 1 + (t * t) / (2 * (1 + t));
  }
  const t = exp(size);
  return 0.5 * t + 0.5 / t;
}

export function tanh(x: number): number {
  const size = Math.abs(x);
  if (size >= ONE_SIDED) return Math.sign(x);
  if (size >= 1) return Math.sign(x) * (1 - 2 / (expm1(2 * size) + 2));
  const t = expm1(-2 * size);
  return Math.sign(x) * (-t / (t + 2));
}

export function asinh(x: number): number {
  const size = Math.abs(x);
  if (size < TINY) return x;
  if (size > LARGE) return Math.sign(x) * (log(size) + Math.LN2);
  const square = x * x;
  const root = Math.sqrt(square + 1);
  return Math.sign(x) * (size > 2 ? log(2 * size + 1 / (root + size)) : log1p(size + square / (1 + root)));
}

export function acosh(x: number): number {
  if (x < 1) return NaN;
  if (x >= LARGE) return log(x) + Math.LN2;
  if (x > 2) return log(2 * x - 1 / (x + Math.sqrt(x * x - 1)));
  const t = x - 1;
  return log1p(t + Math.sqrt(2 * t + t * t));
}

export const atanh = (x: number): number => 0.5 * (log1p(x) - log1p(-x));
