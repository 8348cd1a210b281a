/** Bitwise operators, shifts and bit counts. */
import { type Code, js } from '../../ir/code.js';
import { defineFunction, type FunctionDefinition, type OverloadSpec } from '../../ir/define.js';
import { inline, vector } from '../../ir/forms.js';
import type { Arguments, BoundedSite } from '../../ir/operation.js';
import { exactly, INTEGRAL, oneOf, T } from '../../ir/parameters.js';
import { type Bounds, INT32, isSafe, within } from '../../runtime/bounds.js';
import { fail } from '../../runtime/errors.js';
import { exponentOf, powerOfTwo } from '../../runtime/math/bits.js';
import { bitsOf, doubleToBigint } from '../../runtime/numbers/integers.js';
import { highOfLong, highOfNarrow, lowOfLong } from '../../runtime/numbers/words.js';
import { BIGINT, BOOLEAN, type DataType, INT, isIntegral, TINYINT, typeName } from '../../runtime/types.js';
import { exactKernel } from '../operators/exact.vector.js';

function integralResult({ types: [type] }: Arguments): DataType {
  if (type.kind === 'void') return INT;
  if (isIntegral(type)) return type;
  return fail('DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE', `Bit operators take integers, not ${typeName(type)}.`);
}

/** The bounds of the narrowest signed width that holds both ranges. */
function sameWidth(a: Bounds, b: Bounds): Bounds | undefined {
  if (!isSafe(a) || !isSafe(b)) return undefined;
  const limit = powerOfTwo(exponentOf(Math.max(1, a[1], b[1], -1 - a[0], -1 - b[0])) + 1);
  return [a[0] < 0 || b[0] < 0 ? -limit : 0, limit - 1];
}

/** `a & b` lies between 0 and any operand that is not negative. */
function masked(a: Bounds, b: Bounds): Bounds | undefined {
  const masks = [a, b].filter((bounds) => bounds[0] >= 0 && isSafe(bounds));
  return masks.length > 0 ? [0, Math.min(...masks.map(([, max]) => max))] : sameWidth(a, b);
}

interface Bitwise extends Pick<FunctionDefinition, 'name' | 'summary' | 'examples'> {
  readonly code: (a: Code, b: Code) => Code;
  readonly ofWords: (a: number, b: number) => number;
  readonly ofLongs: (a: bigint, b: bigint) => bigint;
  readonly boundsOf: (a: Bounds, b: Bounds) => Bounds | undefined;
}

const bitwise = ({ code, ofWords, ofLongs, boundsOf, ...documentation }: Bitwise): FunctionDefinition =>
  defineFunction({
    ...documentation,
    label: ([left, right], name) => `(${left} ${name} ${right})`,
    parameters: { left: T, right: T },
    returns: integralResult,
    prepare: ({ type }) => (type.kind === 'bigint' ? ofLongs : ofWords),
    bounds: ({ bounds: [a, b] }) => boundsOf(a, b),
    // JavaScript's bitwise operators are 32-bit, which is enough when the result is known to fit.
    fast: ({ type, bounds: [a, b], isNarrow }) => {
      const result = boundsOf(a, b);
      if (isNarrow && result && within(result, INT32)) return inline(code);
      return type.kind === 'bigint'
        ? inline({ bigints: (a, b) => js`BigInt.asIntN(64, ${code(a, b)})` })
        : inline(code);
    },
  });

export const bitwiseAnd = bitwise({
  name: '&',
  summary: 'The bits that are set in both integers.',
  examples: [['12 & 10', '8']],
  code: (a, b) => js`${a} & ${b}`,
  ofWords: (a, b) => a & b,
  ofLongs: (a, b) => a & b,
  boundsOf: masked,
});

export const bitwiseOr = bitwise({
  name: '|',
  summary: 'The bits that are set in either integer.',
  examples: [['12 | 10', '14']],
  code: (a, b) => js`${a} | ${b}`,
  ofWords: (a, b) => a | b,
  ofLongs: (a, b) => a | b,
  boundsOf: sameWidth,
});

export const bitwiseXor = bitwise({
  name: '^',
  summary: 'The bits that are set in just one of the integers.',
  examples: [['12 ^ 10', '6']],
  code: (a, b) => js`${a} ^ ${b}`,
  ofWords: (a, b) => a ^ b,
  ofLongs: (a, b) => a ^ b,
  boundsOf: sameWidth,
});

export const bitwiseNot = defineFunction({
  name: '~',
  summary: 'The integer with every bit flipped.',
  examples: [['~12', '-13']],
  label: ([value]) => `~${value}`,
  parameters: { value: INTEGRAL },
  returns: integralResult,
  run: (value: number | bigint) => ~value,
  bounds: ({ bounds: [bounds] }) => (isSafe(bounds) ? [-1 - bounds[1], -1 - bounds[0]] : undefined),
  fast: inline((x) => js`-1 - ${x}`),
});

function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

const countNarrow = (value: number | boolean): number => countOnes(+value | 0) + countOnes(highOfNarrow(+value));
const countLong = (value: bigint): number => countOnes(lowOfLong(value)) + countOnes(highOfLong(value));

export const bitCount = defineFunction({
  name: 'bit_count',
  summary: 'How many bits are set in the value, once it is widened to 64.',
  examples: [['bit_count(44)', '3']],
  parameters: { value: oneOf(INTEGRAL, exactly(BOOLEAN)) },
  returns: INT,
  prepare: ({ types: [type] }) => (type.kind === 'bigint' ? countLong : countNarrow),
  bounds: () => [0, 64],
  fast: inline({ kernel: countNarrow }),
});

function bitReader({ types: [type] }: Arguments): (value: number | bigint, position: number) => number {
  const width = bitsOf(type);
  return (value, position) => {
    if (position < 0 || position >= width) {
      fail(
        'INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE',
        `A bit position in ${type.kind} must be from 0 to ${width - 1}, not ${position}.`,
      );
    }
    if (typeof value === 'bigint') return ((position < 32 ? lowOfLong(value) : highOfLong(value)) >> position) & 1;
    return ((position < 32 ? value : highOfNarrow(value)) >> position) & 1;
  };
}

export const bitGet = defineFunction({
  name: 'bit_get',
  aliases: ['getbit'],
  summary: 'The bit at a position, where the least significant is at 0.',
  examples: [['bit_get(44, 3)', '1']],
  parameters: { value: INTEGRAL, position: INT },
  returns: TINYINT,
  prepare: bitReader,
  bounds: () => [0, 1],
  fast: (site) => inline({ kernel: bitReader(site) }),
});

// As in Java, a shift's distance is taken modulo the width of the value.

interface Shift {
  readonly operator: '<<' | '>>' | '>>>';
  readonly code: (value: Code, distance: Code) => Code;
  readonly ofInt: (value: number, distance: number) => number;
  readonly ofLong: (value: bigint, distance: bigint) => bigint;
}

function shiftOverloads({ operator, code, ofInt, ofLong }: Shift): OverloadSpec[] {
  const distanceOf = ({ constants: [, distance] }: BoundedSite): number | undefined =>
    typeof distance === 'number' ? distance & 63 : undefined;
  /** A shift by a constant is a multiplication by a power of two, rounded down. */
  const factorOf = (distance: number): number => powerOfTwo(operator === '<<' ? distance : -distance);
  const readsOtherwise = ({ bounds: [[min]] }: BoundedSite): boolean => operator === '>>>' && min < 0;
  return [
    { parameters: { value: INT, distance: INT }, returns: INT, run: ofInt, fast: inline(code) },
    {
      parameters: { value: BIGINT, distance: INT },
      returns: BIGINT,
      run: (value: bigint, distance: number) => BigInt.asIntN(64, ofLong(value, BigInt(distance & 63))),
      bounds: (site) => {
        const distance = distanceOf(site);
        if (distance === undefined) return undefined;
        const [min, max] = site.bounds[0];
        const ends = readsOtherwise(site) ? [0n, -1n] : [min, max].map(doubleToBigint);
        const [least, greatest] = ends.map((end) => Number(ofLong(end, BigInt(distance))));
        return [least, greatest];
      },
      fast: (site) => {
        const distance = distanceOf(site);
        if (site.isNarrow && distance !== undefined && !readsOtherwise(site))
          return inline((x) => js`Math.floor(${x} * ${factorOf(distance)})`);
        if (distance === undefined) return vector(exactKernel(operator, { wraps: true }));
        const by = BigInt(distance);
        return inline({
          bigints: (x) => {
            const bits = operator === '>>>' ? js`BigInt.asUintN(64, ${x})` : js`BigInt.asIntN(64, ${x})`;
            return js`BigInt.asIntN(64, ${operator === '<<' ? js`${bits} << ${by}` : js`${bits} >> ${by}`})`;
          },
        });
      },
    },
  ];
}

const LEFT = shiftOverloads({
  operator: '<<',
  code: (a, b) => js`${a} << ${b}`,
  ofInt: (value, distance) => value << distance,
  ofLong: (value, distance) => value << distance,
});
const RIGHT = shiftOverloads({
  operator: '>>',
  code: (a, b) => js`${a} >> ${b}`,
  ofInt: (value, distance) => value >> distance,
  ofLong: (value, distance) => value >> distance,
});
const RIGHT_UNSIGNED = shiftOverloads({
  operator: '>>>',
  code: (a, b) => js`(${a} >>> ${b}) | 0`,
  ofInt: (value, distance) => (value >>> distance) | 0,
  ofLong: (value, distance) => BigInt.asUintN(64, value) >> distance,
});

const label: FunctionDefinition['label'] = ([value, distance], name) =>
  name.startsWith('shift') ? `${name}(${value}, ${distance})` : `(${value} ${name} ${distance})`;

export const shiftleft = defineFunction({
  name: 'shiftleft',
  aliases: ['<<'],
  summary: 'Left shift.',
  examples: [['shiftleft(5, 3)', '40']],
  label,
  overloads: LEFT,
});

export const shiftright = defineFunction({
  name: 'shiftright',
  aliases: ['>>'],
  summary: 'Arithmetic right shift, which keeps the sign.',
  examples: [['shiftright(-40, 3)', '-5']],
  label,
  overloads: RIGHT,
});

export const shiftrightunsigned = defineFunction({
  name: 'shiftrightunsigned',
  aliases: ['>>>'],
  summary: 'Logical right shift, which fills with zeros.',
  examples: [['shiftrightunsigned(-40, 28)', '15']],
  label,
  overloads: RIGHT_UNSIGNED,
});
