/** Trigonometric and hyperbolic functions, by fdlibm's algorithms. The order of operations decides the last bit, so keep it. */
import {
  exponentOf,
  highMagnitude,
  highWord,
  leadingPart,
  powerOfTwo,
  scaleByPowerOfTwo,
} from '../../runtime/math/bits.js';
import { exp, expm1 } from '../../runtime/math/exp.js';
import { log, log1p } from '../../runtime/math/log.js';

// Argument reduction: subtracts a multiple of π/2 to bring an angle within π/4 of zero, accurately for every double.

/** The angle is `quadrant` × π/2 + `head` + `tail`, modulo 2π. */
export interface ReducedAngle {
  quadrant: number;
  head: number;
  tail: number;
}

/** Reused, so that a call allocates nothing. */
const reduced: ReducedAngle = { quadrant: 0, head: NaN, tail: NaN };

const HIGH_OF_THREE_EIGHTHS_TURN = 0x4002d97c;
const HIGH_OF_2_TO_19_PI = 0x413921fb;

/** For a finite angle above π/4. The result holds until the next call. */
function reduceAngle(angle: number): Readonly<ReducedAngle> {
  if (highMagnitude(angle) <= HIGH_OF_2_TO_19_PI) reduceModerate(angle);
  else reduceHuge(angle);
  return reduced;
}

/** π/2 split into 33-bit pieces, whose multiples are exact, each paired with the remainder after it. */
const PIECES = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487111665e-21];
const REMAINS = [6.077100506506192e-11, 2.0222662487959506e-21, 8.4784276603689e-32];
/** How many leading bits may cancel before the next piece is needed. */
const TOLERATED_LOSS = [16, 49];

/** Cody and Waite's method. */
function reduceModerate(angle: number): void {
  const high = highWord(angle);
  const n = high < HIGH_OF_THREE_EIGHTHS_TURN ? 1 : (angle * (2 / Math.PI) + 0.5) | 0;
  let rest = angle - n * PIECES[0];
  let owed = n * REMAINS[0];
  if (n >= 32 || high === highWord((n * Math.PI) / 2)) {
    const lastPiece = n === 1 ? 1 : 2;
    for (let i = 1; i <= lastPiece && exponentOf(angle) - exponentOf(rest - owed) > TOLERATED_LOSS[i - 1]; i++) {
      const piece = n * PIECES[i];
      const next = rest - piece;
      owed = n * REMAINS[i] - (rest - next - piece);
      rest = next;
    }
  }
  reduced.quadrant = n & 3;
  reduced.head = rest - owed;
  reduced.tail = rest - reduced.head - owed;
}

/** Huge angles are worked in base 2^24, where a product of two digits is exact in a double. */
const DIGIT_BITS = 24;
const BASE = 1 << DIGIT_BITS;
/** How many digits of the product are needed after its first non-zero digit. */
const GUARD_DIGITS = 4;
const HALF_PI_DIGITS = [
  1.570796251296997, 7.549789415861596e-8, 5.390302529957765e-15, 3.282003415807913e-22, 1.270655753080676e-29,
];
const TWO_OVER_PI_HEX =
  'a2f9836e4e441529fc2757d1f534ddc0db6295993c439041fe5163abdebbc561b7246e3a424dd2e006492eea09d1921cfe1deb1cb129a73e' +
  'e88235f52ebb4484e99c7026b45f7e413991d639835339f49c845f8bbdf9283b1ff897ffde05980fef2f118b5a0a6d1f6d367ecf27cb09b7' +
  '4f463f669e5fea2d7527bac7ebe5f17b3d0739f78a5292ea6bfb5fb11f8d5d0856033046fc7b6babf0cfbc209af4361da9e391615ee61b08';

const digitOfTwoOverPi = (i: number): number =>
  i < 0 ? 0 : Number.parseInt(TWO_OVER_PI_HEX.slice(6 * i, 6 * i + 6), 16);

/** The digits of a positive integer, the greatest first. */
function digitsOf(value: bigint): number[] {
  const digits: number[] = [];
  for (let rest = value; rest > 0n; rest >>= BigInt(DIGIT_BITS))
    digits.unshift(Number(BigInt.asUintN(DIGIT_BITS, rest)));
  return digits;
}

/** Payne and Hanek's method: of angle × 2/π, only the columns near the point are multiplied out. */
function reduceHuge(angle: number): void {
  const exponent = exponentOf(angle) - (DIGIT_BITS - 1);
  const factors = digitsOf(BigInt(scaleByPowerOfTwo(angle, -exponent) * BASE * BASE));
  const firstColumn = Math.max(0, Math.trunc((exponent - 3) / DIGIT_BITS));
  let product = 0n;
  for (let column = firstColumn; ; column++) {
    const sum = factors.reduce((total, factor, i) => total + factor * digitOfTwoOverPi(column - i), 0);
    product = product * BigInt(BASE) + BigInt(sum);
    const fractionBits = DIGIT_BITS * (column + 1) - exponent;
    const fraction = BigInt.asIntN(Math.max(fractionBits, 0), product);
    const digits = digitsOf(fraction < 0n ? -fraction : fraction);
    if (digits.length > GUARD_DIGITS) {
      reduced.quadrant = Number(((product - fraction) >> BigInt(fractionBits)) & 3n);
      toRadians(digits, (fraction < 0n ? -1 : 1) * powerOfTwo(-fractionBits));
      return;
    }
  }
}

/** Multiplies a fraction of a quadrant, whose last digit counts in this unit, by π/2. */
function toRadians(digits: readonly number[], unit: number): void {
  const terms = digits.map((digit, i) => digit * unit * powerOfTwo(DIGIT_BITS * (digits.length - 1 - i)));
  const columns = terms.map((_, column) =>
    HALF_PI_DIGITS.reduce((total, factor, i) => total + factor * (terms[column - i] ?? 0), 0),
  );
  reduced.head = columns.reduceRight((total, column) => total + column);
  reduced.tail = columns.reduce((total, column) => total + column, -reduced.head);
}

// Sine, cosine and tangent: series for angles within π/4 of zero, given as a head and a tail, and symmetry for the rest.

const QUARTER_PI_TAIL = 3.061616997868383e-17;
const HIGH_OF_QUARTER_PI = 0x3fe921fb;
/** Below this, only the first term of a series affects the result. */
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

/** The sine of `angle` + `turn` × π/2, for a finite angle above π/4. */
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

/** -1 / (head + tail), corrected for the rounding error of the division. */
function negativeReciprocal(head: number, tail: number): number {
  const sum = head + tail;
  const sumHead = leadingPart(sum);
  const estimate = -1 / sum;
  const estimateHead = leadingPart(estimate);
  return estimateHead + estimate * (1 + estimateHead * sumHead + estimateHead * (tail - (sumHead - head)));
}

/** tan(x + tail), or with `isTurned`, tan(x + tail + π/2). */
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

// Inverse trigonometric functions. `Math.sqrt` is safe to use: every engine rounds it correctly.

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

/** The exact square root of z, minus `head`. */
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

// The hyperbolic functions and their inverses, each by the formula that loses least at that size.

/** From here on, e^-x is negligible next to e^x. */
const ONE_SIDED = 22;
/** From here on, 1 is negligible next to x². */
const LARGE = 1 << 28;
const TINY_HYPERBOLIC = 1 / LARGE;

/** e^x / 2, without overflowing where only e^x would. */
function halfExp(x: number): number {
  if (highMagnitude(x) < 0x40862e42) return 0.5 * exp(x);
  const root = exp(0.5 * x);
  return 0.5 * root * root;
}

export function sinh(x: number): number {
  const size = Math.abs(x);
  if (size < TINY_HYPERBOLIC) return x;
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
  if (size < TINY_HYPERBOLIC) return x;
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
