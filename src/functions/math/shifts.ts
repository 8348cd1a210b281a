/** As in Java, a shift's distance is taken modulo the width of the value. */

import { type Code, js } from '../../ir/code.js';
import { defineFunction, type FunctionDefinition, type OverloadSpec } from '../../ir/define.js';
import { inline, vector } from '../../ir/forms.js';
import type { BoundedSite } from '../../ir/operation.js';
import { powerOfTwo } from '../../runtime/math/bits.js';
import { doubleToBigint } from '../../runtime/numbers/integers.js';
import { BIGINT, INT } from '../../runtime/types.js';
import { exactKernel } from '../operators/exact.vector.js';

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
  summary: 'The bits moved to the left.',
  examples: [['shiftleft(5, 3)', '40']],
  label,
  overloads: LEFT,
});

export const shiftright = defineFunction({
  name: 'shiftright',
  aliases: ['>>'],
  summary: 'The bits moved to the right, with copies of the sign bit coming in.',
  examples: [['shiftright(-40, 3)', '-5']],
  label,
  overloads: RIGHT,
});

export const shiftrightunsigned = defineFunction({
  name: 'shiftrightunsigned',
  aliases: ['>>>'],
  summary: 'The bits moved to the right, with zeros coming in.',
  examples: [['shiftrightunsigned(-40, 28)', '15']],
  label,
  overloads: RIGHT_UNSIGNED,
});
