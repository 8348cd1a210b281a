/** The cube root, and the root of a sum of two squares. */
import {
  fromWords,
  HIGH_OF_MIN_NORMAL,
  highWord,
  leadingPart,
  powerOfTwo,
  TWO_TO_54,
} from '../../../runtime/math/bits.js';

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
  // Beside a subnormal, fdlibm's heads come out as nothing.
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
