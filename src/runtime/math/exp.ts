/** e^x and e^x - 1. Both write x as k ln 2 + r, with |r| at most ln 2 / 2, and scale the answer for r by 2^k. */
import { highMagnitude, powerOfTwo, scaleByPowerOfTwo } from './bits.js';
import { LN2_HEAD, LN2_TAIL } from './log.js';

const OVERFLOW = 709.782712893384;
const UNDERFLOW = -745.1332191019411;
const HIGH_OF_HALF_LN2 = 0x3fd62e42;
const HIGH_OF_THREE_HALVES_LN2 = 0x3ff0a2b2;
const HIGH_OF_56_LN2 = 0x4043687a;

function nearestMultipleOfLn2(x: number): number {
  const high = highMagnitude(x);
  if (high <= HIGH_OF_HALF_LN2) return 0;
  const sign = x < 0 ? -1 : 1;
  return high < HIGH_OF_THREE_HALVES_LN2 ? sign : (Math.LOG2E * x + sign * 0.5) | 0;
}

/** The c for which e^r = 1 + r + rc / (2 - c). */
export function expCorrection(r: number): number {
  const t = r * r;
  return (
    r -
    t *
      (0.16666666666666602 +
        t *
          (-0.0027777777777015593 +
            t * (0.00006613756321437934 + t * (-0.0000016533902205465252 + t * 4.1381367970572385e-8))))
  );
}

export function exp(x: number): number {
  if (x > OVERFLOW) return Infinity;
  if (x < UNDERFLOW) return 0;
  if (Math.abs(x) < 1 / (1 << 28)) return 1 + x;
  const k = nearestMultipleOfLn2(x);
  const head = x - k * LN2_HEAD;
  const tail = k * LN2_TAIL;
  const r = head - tail;
  const c = expCorrection(r);
  return scaleByPowerOfTwo(1 - (tail - (r * c) / (2 - c) - head), k);
}

export function expm1(x: number): number {
  if (x > OVERFLOW) return Infinity;
  if (x < 0 && highMagnitude(x) >= HIGH_OF_56_LN2) return -1;
  if (Math.abs(x) < Number.EPSILON / 4) return x;
  const k = nearestMultipleOfLn2(x);
  const head = x - k * LN2_HEAD;
  const tail = k * LN2_TAIL;
  const r = head - tail;
  const lost = head - r - tail;

  const half = 0.5 * r;
  const z = r * half;
  const series =
    1 +
    z *
      (-0.03333333333333313 +
        z *
          (0.0015873015872548146 +
            z * (-0.0000793650757867488 + z * (0.000004008217827329362 + z * -2.0109921818362437e-7))));
  const t = 3 - series * half;
  const ratio = z * ((series - t) / (6 - r * t));
  if (k === 0) return r - (r * ratio - z);

  // Now e^r - 1 = r - excess, and k decides where the 1 can be taken off with least loss.
  const excess = r * (ratio - lost) - lost - z;
  if (k === -1) return 0.5 * (r - excess) - 0.5;
  if (k === 1) return r < -0.25 ? -2 * (excess - (r + 0.5)) : 1 + 2 * (r - excess);
  if (k < 0 || k > 56) return scaleByPowerOfTwo(1 - (excess - r), k) - 1;
  const one = powerOfTwo(-k);
  return scaleByPowerOfTwo(k < 20 ? 1 - one - (excess - r) : r - (excess + one) + 1, k);
}
