/** Powers and roots, by fdlibm's algorithms. The order of operations decides the last bit, so keep it. */
import {
  exponentOf,
  fromWords,
  HIGH_FRACTION,
  HIGH_OF_MIN_NORMAL,
  highMagnitude,
  highWord,
  leadingPart,
  powerOfTwo,
  scaleByPowerOfTwo,
  TWO_TO_54,
} from '../../runtime/math/bits.js';
import { expCorrection } from '../../runtime/math/exp.js';

// x^y as 2^(y log2 x), with the logarithm and the product each carried in two doubles.

export function pow(x: number, y: number): number {
  if (y === 0) return 1;
  if (y === 2) return x * x;
  if (y === 1) return x;
  if (y === -1) return 1 / x;
  const size = Math.abs(x);
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  if (!Number.isFinite(y)) return size === 1 ? NaN : size > 1 === y > 0 ? Infinity : 0;
  if (x > 0) return positivePower(x, y);
  if (x < 0 && x > -Infinity && !Number.isInteger(y)) return NaN;
  const isNegative = highWord(x) < 0 && Math.abs(y % 2) === 1;
  return isNegative ? -positivePower(size, y) : positivePower(size, y);
}

const HIGH_OF_2_TO_31 = 0x41e00000;
const TWO_TO_MINUS_20 = 1 / (1 << 20);

function positivePower(x: number, y: number): number {
  if (x === 1) return 1;
  if (y === 0.5) return Math.sqrt(x);
  const isHugeExponent = highMagnitude(y) > HIGH_OF_2_TO_31;
  const isNearOne = x >= 1 - TWO_TO_MINUS_20 / 2 && x < 1 + TWO_TO_MINUS_20;
  if (x === 0 || x === Infinity || (isHugeExponent && !isNearOne)) return x > 1 === y > 0 ? Infinity : 0;
  return isHugeExponent ? powerNearOne(x - 1, y) : generalPower(x, y);
}

const LOG2E_HEAD = 1.4426950216293335;
const LOG2E_TAIL = 1.9259629911266175e-8;

/** (1 + t)^y, where four terms of the logarithm's series are enough. */
function powerNearOne(t: number, y: number): number {
  const large = LOG2E_HEAD * t;
  const small = t * LOG2E_TAIL - t * t * (0.5 - t * (1 / 3 - t * 0.25)) * Math.LOG2E;
  const head = leadingPart(large + small);
  return twoToProduct(y, head, small - (head - large));
}

/** 2 / (3 ln 2). */
const FACTOR = 0.9617966939259756;
const FACTOR_HEAD = 0.9617967009544373;
const FACTOR_TAIL = -7.028461650952758e-9;
const LOG2_OF_1_5_HEAD = 0.5849624872207642;
const LOG2_OF_1_5_TAIL = 1.350039202129749e-8;
const FRACTION_OF_SQRT_1_5 = 0x3988e;
const FRACTION_OF_SQRT_3 = 0xbb67a;

/** Writes x as 2^n m, with m near a pivot of 1 or 1.5, and sums a series in s = (m - pivot) / (m + pivot). */
function generalPower(x: number, y: number): number {
  const exponent = exponentOf(x);
  const significand = scaleByPowerOfTwo(x, -exponent);
  const fraction = highWord(significand) & HIGH_FRACTION;
  const carry = fraction < FRACTION_OF_SQRT_3 ? 0 : 1;
  const halves = fraction > FRACTION_OF_SQRT_1_5 && carry === 0 ? 1 : 0;
  const n = exponent + carry;
  const m = significand / (1 + carry);
  const pivot = 1 + halves / 2;

  const difference = m - pivot;
  const reciprocal = 1 / (m + pivot);
  const s = difference * reciprocal;
  const sHead = leadingPart(s);
  const sumHead = fromWords(((highWord(m) >> 1) | 0x20000000) + 0x80000 + (halves << 18), 0);
  const sTail = reciprocal * (difference - sHead * sumHead - sHead * (m - (sumHead - pivot)));

  // The series is 3 + s² + 3s⁴/5 + …, which s and FACTOR then multiply.
  const z = s * s;
  const rest =
    z *
      z *
      (0.5999999999999946 +
        z *
          (0.4285714285785502 +
            z *
              (0.33333332981837743 + z * (0.272728123808534 + z * (0.23066074577556175 + z * 0.20697501780033842))))) +
    sTail * (sHead + s);
  const square = sHead * sHead;
  const seriesHead = leadingPart(3 + square + rest);
  const seriesTail = rest - (seriesHead - 3 - square);

  const large = sHead * seriesHead;
  const small = sTail * seriesHead + seriesTail * s;
  const productHead = leadingPart(large + small);
  const productTail = small - (productHead - large);

  const ratioHead = FACTOR_HEAD * productHead;
  const ratioTail = FACTOR_TAIL * productHead + productTail * FACTOR + halves * LOG2_OF_1_5_TAIL;
  const pivotHead = halves * LOG2_OF_1_5_HEAD;
  const head = leadingPart(ratioHead + ratioTail + pivotHead + n);
  return twoToProduct(y, head, ratioTail - (head - n - pivotHead - ratioHead));
}

/** ln 2, split where the head has 21 bits. */
const SHORT_LN2_HEAD = 0.6931471824645996;
const SHORT_LN2_TAIL = -1.904654299957768e-9;

/** 2^(y (logHead + logTail)). */
function twoToProduct(y: number, logHead: number, logTail: number): number {
  const yHead = leadingPart(y);
  const large = yHead * logHead;
  const small = (y - yHead) * logHead + y * logTail;
  const total = large + small;
  if (total > 1024) return Infinity;
  if (total < -1075) return 0;

  const isSmall = highMagnitude(total) <= 0x3fe00000;
  const n = isSmall ? 0 : (total + Math.sign(total) * 0.5) | 0;
  const rest = large - n;
  const head = leadingPart(small + rest);
  const u = head * SHORT_LN2_HEAD;
  const v = (small - (head - rest)) * Math.LN2 + head * SHORT_LN2_TAIL;
  const r = u + v;
  const lost = v - (r - u);
  const c = expCorrection(r);
  return scaleByPowerOfTwo(1 - ((r * c) / (c - 2) - (lost + r * lost) - r), n);
}

// The cube root, and the root of a sum of two squares.

/** Two thirds of the exponent's bias, less a little that centres the error, as a high word. */
const CUBE_ROOT_BIAS = 715094163;

/** A third of the exponent gives 5 bits, a rational step 23, and one of Newton's the rest. */
export function cbrt(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return x;
  const size = Math.abs(x);
  if (highWord(size) < HIGH_OF_MIN_NORMAL) return cbrt(x * TWO_TO_54) / (1 << 18);
  const guess = fromWords(Math.trunc(highWord(size) / 3) + CUBE_ROOT_BIAS, 0);
  const s = 19 / 35 + ((guess * guess) / size) * guess;
  const better = guess * (5 / 14 + 45 / 28 / (s + 99 / 70 + -864 / 1225 / s));
  // Rounded up to 21 bits, so that its square is exact.
  const root = fromWords(highWord(better) + 1, 0);
  const quotient = size / (root * root);
  return Math.sign(x) * (root + root * ((quotient - root) / (root + root + quotient)));
}

export function hypot(x: number, y: number): number {
  if (Math.abs(x) === Infinity || Math.abs(y) === Infinity) return Infinity;
  const long = Math.max(Math.abs(x), Math.abs(y));
  const short = Math.min(Math.abs(x), Math.abs(y));
  if (!(short > 0) || highWord(long) - highWord(short) > 60 << 20) return long + short;
  const scale = powerOfTwo(long > 1e150 ? -600 : short < 1e-150 ? 600 : 0);
  // If the smaller operand is subnormal, fdlibm's leading parts are zero.
  const headOf = highWord(short) < HIGH_OF_MIN_NORMAL ? (): number => 0 : leadingPart;
  return Math.sqrt(sumOfSquares(long * scale, short * scale, headOf)) / scale;
}

/** Splits the terms, so that the greatest product is exact. */
function sumOfSquares(long: number, short: number, headOf: (x: number) => number): number {
  const gap = long - short;
  if (gap > short) {
    const head = headOf(long);
    return head * head + (short * short + (long - head) * (long + head));
  }
  const twice = long + long;
  const twiceHead = headOf(twice);
  const shortHead = headOf(short);
  return twiceHead * shortHead + (gap * gap + (twiceHead * (short - shortHead) + (twice - twiceHead) * short));
}
