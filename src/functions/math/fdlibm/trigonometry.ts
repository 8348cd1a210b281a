/** Sine, cosine and tangent: series for angles within π/4 of zero, given as a head and a tail, and symmetry for the rest. */
import { highMagnitude, leadingPart } from '../../../runtime/math/bits.js';
import { reduceAngle } from './quadrant.js';

export const QUARTER_PI_TAIL = 3.061616997868383e-17;
const HIGH_OF_QUARTER_PI = 0x3fe921fb;
/** Below this, the first term of a series is all that shows. */
const TINY = 1 / (1 << 27);
const SINE_CUBIC = -0.16666666666666632;

/** The terms of the sine past the cubic one, over x^5, in z = x². */
const sineSeries = (z: number): number =>
  0.00833333333332249 +
  z *
    (-0.0001984126982985795 + z * (0.0000027557313707070068 + z * (-2.5050760253406863e-8 + z * 1.58969099521155e-10)));

function sineNearZero(x: number, tail: number): number {
  if (Math.abs(x) < TINY) return x;
  const z = x * x;
  const cube = z * x;
  return x - (z * (0.5 * tail - cube * sineSeries(z)) - tail - cube * SINE_CUBIC);
}

function cosineNearZero(x: number, tail: number): number {
  const size = Math.abs(x);
  if (size < TINY) return 1;
  const z = x * x;
  const series =
    z *
    (0.0416666666666666 +
      z *
        (-0.001388888888887411 +
          z *
            (0.00002480158728947673 +
              z * (-2.7557314351390663e-7 + z * (2.087572321298175e-9 + z * -1.1359647557788195e-11)))));
  // From 0.3 on, 1 - z/2 would round badly, so a short number near z/2 is first taken off both, exactly.
  const high = highMagnitude(x);
  const shift = high < 0x3fd33333 ? 0 : high > 0x3fe90000 ? 0.28125 : leadingPart(size) / 4;
  return 1 - shift - (0.5 * z - shift - (z * series - x * tail));
}

/** The sine of a finite angle above π/4, turned on by some quadrants. */
function turnedSine(angle: number, turn: number): number {
  const { quadrant, head, tail } = reduceAngle(angle);
  const value = (quadrant + turn) & 1 ? cosineNearZero(head, tail) : sineNearZero(head, tail);
  return (quadrant + turn) & 2 ? -value : value;
}

export function sin(x: number): number {
  if (Math.abs(x) < TINY) return x;
  if (highMagnitude(x) > HIGH_OF_QUARTER_PI) return Number.isFinite(x) ? turnedSine(Math.abs(x), x < 0 ? 2 : 0) : NaN;
  const z = x * x;
  return x + z * x * (SINE_CUBIC + z * sineSeries(z));
}

export function cos(x: number): number {
  if (highMagnitude(x) <= HIGH_OF_QUARTER_PI) return cosineNearZero(x, 0);
  return Number.isFinite(x) ? turnedSine(Math.abs(x), 1) : NaN;
}

/** tan(x + tail) - x. */
function tangentExcess(x: number, tail: number): number {
  const z = x * x;
  const w = z * z;
  const cube = z * x;
  const even =
    0.13333333333320124 +
    w *
      (0.021869488294859542 +
        w *
          (0.0035920791075913124 +
            w * (0.0005880412408202641 + w * (0.00007817944429395571 + w * -0.000018558637485527546))));
  const odd =
    0.05396825397622605 +
    w *
      (0.0088632398235993 +
        w *
          (0.0014562094543252903 +
            w * (0.0002464631348184699 + w * (0.00007140724913826082 + w * 0.00002590730518636337))));
  return tail + z * (cube * (even + z * odd) + tail) + 0.3333333333333341 * cube;
}

/** -1 / (head + tail), with the error of the division made up for. */
function negativeReciprocal(head: number, tail: number): number {
  const sum = head + tail;
  const sumHead = leadingPart(sum);
  const estimate = -1 / sum;
  const estimateHead = leadingPart(estimate);
  return estimateHead + estimate * (1 + estimateHead * sumHead + estimateHead * (tail - (sumHead - head)));
}

/** The tangent, or that of the angle one quadrant on. */
function tangentNearZero(x: number, tail: number, isTurned: boolean): number {
  if (Math.abs(x) < TINY / 2) return isTurned ? negativeReciprocal(x, tail) : x;
  if (highMagnitude(x) < 0x3fe59428) {
    const excess = tangentExcess(x, tail);
    return isTurned ? negativeReciprocal(x, excess) : x + excess;
  }
  // Past 0.6744 the series is too slow, so it is summed for the distance to π/4.
  const sign = Math.sign(x);
  const distance = Math.PI / 4 - sign * x + (QUARTER_PI_TAIL - sign * tail);
  const excess = tangentExcess(distance, 0);
  const tangent = distance + excess;
  const unit = isTurned ? -1 : 1;
  return sign * (unit - 2 * (distance - ((tangent * tangent) / (tangent + unit) - excess)));
}

export function tan(x: number): number {
  if (highMagnitude(x) <= HIGH_OF_QUARTER_PI) return tangentNearZero(x, 0, false);
  if (!Number.isFinite(x)) return NaN;
  const { quadrant, head, tail } = reduceAngle(Math.abs(x));
  return Math.sign(x) * tangentNearZero(head, tail, (quadrant & 1) === 1);
}
