/** Numbers to floats and doubles, always the nearest. */

import { js } from '../../ir/code.js';
import { inline, wasm } from '../../ir/forms.js';
import { type Bounds, isBounded, isSafe } from '../../runtime/bounds.js';
import { doublePowerOfTen, MAX_EXACT_POWER } from '../../runtime/numbers/decimal.js';
import { isFloating, isNumeric, isWide } from '../../runtime/types.js';
import { mapBounds, scaleOf } from '../operators/exact.js';
import { decimalToDouble, decimalToFloat } from './convert.js';
import type { CastRule } from './rule.js';

/** Loose, but enough to rule out NaN. */
const EVERY_EXACT_NUMBER: Bounds = [-1e38, 1e38];

const finite = (bounds: Bounds): Bounds | undefined => (isBounded(bounds) ? bounds : undefined);

const toDouble: CastRule = {
  name: 'numeric to double',
  applies: ({ from, to }) => isNumeric(from) && to.kind === 'double',
  prepare: ({ from }) => {
    if (from.kind === 'decimal') return decimalToDouble(from.scale);
    return isWide(from) ? (value: bigint) => Number(value) : (value: number) => value;
  },
  bounds: ({ from, bounds }) => {
    if (isFloating(from)) return bounds;
    const convert = decimalToDouble(scaleOf(from));
    return isSafe(bounds) ? mapBounds(bounds, (end) => convert(BigInt(end))) : EVERY_EXACT_NUMBER;
  },
  fast: ({ from, isNarrow }) => {
    const scale = scaleOf(from);
    if (scale > MAX_EXACT_POWER) return undefined;
    return isNarrow ? inline((x) => (scale === 0 ? x : js`${x} / ${doublePowerOfTen(scale)}`)) : wasm('exactToDoubles');
  },
};

const toFloat: CastRule = {
  name: 'numeric to float',
  applies: ({ from, to }) => isNumeric(from) && to.kind === 'float',
  prepare: ({ from }) => {
    const scale = scaleOf(from);
    return isWide(from) ? (value: bigint) => decimalToFloat(value, scale) : Math.fround;
  },
  bounds: ({ from, bounds }) =>
    scaleOf(from) === 0 && (isFloating(from) || isSafe(bounds)) ? finite(mapBounds(bounds, Math.fround)) : undefined,
  fast: ({ from }) => scaleOf(from) === 0 && inline((x) => js`Math.fround(${x})`),
};

export const floatingCasts: readonly CastRule[] = [toDouble, toFloat];
