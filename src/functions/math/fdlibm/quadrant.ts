/** Brings an angle within π/4 of zero, by taking off a multiple of π/2 that is exact for every double. */
import { exponentOf, highMagnitude, highWord, powerOfTwo, scaleByPowerOfTwo } from '../../../runtime/math/bits.js';

/** The angle `quadrant` × π/2 + `head` + `tail`, give or take whole turns. */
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
export function reduceAngle(angle: number): Readonly<ReducedAngle> {
  if (highMagnitude(angle) <= HIGH_OF_2_TO_19_PI) reduceModerate(angle);
  else reduceHuge(angle);
  return reduced;
}

/** π/2 in pieces of 33 bits, whose multiples are exact, each with all that remains after it. */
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
/** How many digits of the product must follow its first that is not zero. */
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
