/** As in Java, a shift's distance is taken modulo the width of the value. */
import { type Bounds, isSafe } from '../../../runtime/bounds.js';
import { powerOfTwo } from '../../../runtime/math/bits.js';
import { BIGINT, INT } from '../../../runtime/types.js';
import { defineFunction, type FunctionDefinition, type OverloadSpec } from '../../define.js';
import type { BoundedSite } from '../../operation.js';

/** A shift by a constant is a multiplication by a power of two, rounded down, unless it touches the sign bit. */
type Factor = (distance: number, value: Bounds) => number | undefined;

function shiftOverloads(
  inline: string,
  ofInt: (value: number, distance: number) => number,
  ofLong: (value: bigint, distance: bigint) => bigint,
  factorOf: Factor,
): OverloadSpec[] {
  const factor = ({ constants: [, distance], bounds: [value] }: BoundedSite): number | undefined =>
    typeof distance === 'number' && isSafe(value) ? factorOf(distance & 63, value) : undefined;
  return [
    { parameters: { value: INT, distance: INT }, returns: INT, run: ofInt, inline },
    {
      parameters: { value: BIGINT, distance: INT },
      returns: BIGINT,
      run: (value: bigint, distance: number) => BigInt.asIntN(64, ofLong(value, BigInt(distance & 63))),
      bounds: (site) => {
        const [min, max] = site.bounds[0];
        const by = factor(site) ?? NaN;
        const shifted: Bounds = [Math.floor(min * by), Math.floor(max * by)];
        return isSafe(shifted) ? shifted : undefined;
      },
      inline: (site) => (factor(site) === undefined ? undefined : `Math.floor($0 * ${factor(site)})`),
    },
  ];
}

const LEFT = shiftOverloads(
  '$0 << $1',
  (value, distance) => value << distance,
  (value, distance) => value << distance,
  powerOfTwo,
);
const RIGHT = shiftOverloads(
  '$0 >> $1',
  (value, distance) => value >> distance,
  (value, distance) => value >> distance,
  (distance) => powerOfTwo(-distance),
);
const RIGHT_UNSIGNED = shiftOverloads(
  '($0 >>> $1) | 0',
  (value, distance) => (value >>> distance) | 0,
  (value, distance) => BigInt.asUintN(64, value) >> distance,
  (distance, [min]) => (min >= 0 ? powerOfTwo(-distance) : undefined),
);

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
