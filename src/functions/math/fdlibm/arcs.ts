/** The inverses of sine, cosine and tangent. `Math.sqrt` is safe to lean on: every engine rounds it correctly. */
import { highMagnitude, leadingPart } from '../../../runtime/math/bits.js';
import { QUARTER_PI_TAIL } from './trigonometry.js';

const HALF_PI = Math.PI / 2;
const QUARTER_PI = Math.PI / 4;
const HALF_PI_TAIL = 2 * QUARTER_PI_TAIL;
const PI_TAIL = 4 * QUARTER_PI_TAIL;

/** (asin x - x) / x, in z = x², for x up to 0.5. */
function arcsineRatio(z: number): number {
  const above =
    z *
    (0.16666666666666666 +
      z *
        (-0.3255658186224009 +
          z *
            (0.20121253213486293 +
              z * (-0.04005553450067941 + z * (0.0007915349942898145 + z * 0.00003479331075960212)))));
  const below =
    1 + z * (-2.403394911734414 + z * (2.0209457602335057 + z * (-0.6882839716054533 + z * 0.07703815055590194)));
  return above / below;
}

/** What the exact root of z has beyond the leading part of the rounded one. */
const rootTail = (z: number, root: number, head: number): number => (z - head * head) / (root + head);

/** Past 0.5, asin x = π/2 - 2 asin √((1 - x) / 2). */
export function asin(x: number): number {
  const size = Math.abs(x);
  if (size < 1 / (1 << 27)) return x;
  if (size < 0.5) return x + x * arcsineRatio(x * x);
  const z = (1 - size) * 0.5;
  const root = Math.sqrt(z);
  const ratio = arcsineRatio(z);
  const isNearOne = highMagnitude(x) >= 0x3fef3333;
  if (isNearOne) return Math.sign(x) * (HALF_PI - (2 * (root + root * ratio) - HALF_PI_TAIL));
  const head = leadingPart(root);
  const small = 2 * root * ratio - (HALF_PI_TAIL - 2 * rootTail(z, root, head));
  return Math.sign(x) * (QUARTER_PI - (small - (QUARTER_PI - 2 * head)));
}

export function acos(x: number): number {
  if (x === 1) return 0;
  if (Math.abs(x) < 0.5) return HALF_PI - (x - (HALF_PI_TAIL - x * arcsineRatio(x * x)));
  const z = (1 - Math.abs(x)) * 0.5;
  const root = Math.sqrt(z);
  const excess = arcsineRatio(z) * root;
  if (x < 0) return Math.PI - 2 * (root + (excess - HALF_PI_TAIL));
  const head = leadingPart(root);
  return 2 * (head + (excess + rootTail(z, root, head)));
}

/** A known angle, given as a head and a tail, plus atan x for x within 7/16 of zero. */
function plusArctangent(head: number, tail: number, x: number): number {
  const z = x * x;
  const w = z * z;
  const odd =
    z *
    (0.3333333333333293 +
      w *
        (0.14285714272503466 +
          w *
            (0.09090887133436507 + w * (0.06661073137387531 + w * (0.049768779946159324 + w * 0.016285820115365782)))));
  const even =
    w *
    (-0.19999999999876483 +
      w * (-0.11111110405462356 + w * (-0.0769187620504483 + w * (-0.058335701337905735 + w * -0.036531572744216916))));
  return head - (x * (odd + even) - tail - x);
}

/** Starts from the nearest of atan 0, 1/2, 1, 3/2 and infinity. */
function positiveArctangent(x: number): number {
  if (x < 7 / 16) return plusArctangent(0, 0, x);
  if (x < 11 / 16) return plusArctangent(0.4636476090008061, 2.2698777452961687e-17, (2 * x - 1) / (2 + x));
  if (x < 19 / 16) return plusArctangent(QUARTER_PI, QUARTER_PI_TAIL, (x - 1) / (x + 1));
  if (x < 39 / 16) return plusArctangent(0.982793723247329, 1.3903311031230998e-17, (x - 1.5) / (1 + 1.5 * x));
  return plusArctangent(HALF_PI, HALF_PI_TAIL, -1 / x);
}

export const atan = (x: number): number => Math.sign(x) * positiveArctangent(Math.abs(x));

/** As in Spark, -0 counts as 0 in both arguments. */
export function atan2(y: number, x: number): number {
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  if (y === 0) return x < 0 ? Math.PI : 0;
  if (x === 0 || (Number.isFinite(x) && !Number.isFinite(y))) return Math.sign(y) * HALF_PI;
  if (!Number.isFinite(y)) return Math.sign(y) * (x < 0 ? 3 : 1) * QUARTER_PI;
  const isSteep = (highMagnitude(y) - highMagnitude(x)) >> 20 > 60;
  const angle = isSteep ? HALF_PI : positiveArctangent(Math.abs(y / x));
  return Math.sign(y) * (x > 0 ? angle : Math.PI - (angle - PI_TAIL));
}
