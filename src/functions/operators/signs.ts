import { type Code, js } from '../../ir/code.js';
import { isAnsiInterval } from '../../ir/coercion.js';
import { defineFunction, type OverloadSpec } from '../../ir/define.js';
import { inline, vector } from '../../ir/forms.js';
import type { BoundedSite, Site } from '../../ir/operation.js';
import { family, NUMERIC, oneOf } from '../../ir/parameters.js';
import { type Bounds, isSafe, magnitude, within } from '../../runtime/bounds.js';
import { fail } from '../../runtime/errors.js';
import { bitsOf, MIN_BIGINT } from '../../runtime/numbers/integers.js';
import { isFloating, isWide } from '../../runtime/types.js';
import { absolutes, negations } from '../datetime/interval-arithmetic.js';
import { negateDecimal } from './arithmetic.scalar.js';
import { narrowRange } from './exact.js';
import { exactKernel } from './exact.vector.js';

type Signed = number | bigint;

/** Negating the smallest integer of a type overflows: an error in ANSI mode, and otherwise the same value. */
function negation({ type, ansi }: Site): (value: Signed) => Signed {
  if (type.kind === 'decimal') return (value) => negateDecimal(value as bigint, type.precision);
  if (isFloating(type)) return (value) => -value;
  const least = isWide(type) ? MIN_BIGINT : -1 << (bitsOf(type) - 1);
  return (value) => {
    if (value !== least) return value === 0 ? 0 : -value;
    return ansi ? fail('ARITHMETIC_OVERFLOW', `The opposite of ${value} does not fit in ${type.kind}.`) : value;
  };
}

const cannotOverflow = ({ type, bounds: [bounds] }: BoundedSite): boolean =>
  isFloating(type) || (isSafe(bounds) && within([0, magnitude(bounds)], narrowRange(type)));

const signChange = (
  prepare: (site: Site) => (value: Signed) => Signed,
  bounds: (of: Bounds) => Bounds,
  name: 'negative' | 'abs',
  code: (value: Code, site: Site) => Code,
): OverloadSpec => ({
  parameters: { value: NUMERIC },
  returns: ({ types }) => types[0],
  prepare,
  bounds: (site) => (cannotOverflow(site) ? bounds(site.bounds[0]) : undefined),
  fast: (site) => (cannotOverflow(site) ? inline((value) => code(value, site)) : vector(exactKernel(name))),
});

const negateNumber = signChange(
  negation,
  ([min, max]) => [-max, -min],
  'negative',
  (value, { type }) => (isFloating(type) ? js`-${value}` : js`0 - ${value}`),
);

const absoluteNumber = signChange(
  (site) => {
    if (isFloating(site.type)) return (value) => Math.abs(value as number);
    const negate = negation(site);
    return (value) => (value < 0 ? negate(value) : value);
  },
  (bounds) => [Math.max(bounds[0], -bounds[1], 0), magnitude(bounds)],
  'abs',
  (value) => js`Math.abs(${value})`,
);

export const negative = defineFunction({
  name: 'negative',
  summary: 'The opposite of a number or an interval, as `-x`.',
  examples: [['negative(2.5)', '-2.5']],
  label: ([value]) => `(- ${value})`,
  overloads: [negateNumber, ...negations],
});

export const positive = defineFunction({
  name: 'positive',
  summary: 'A number or an interval as it is, as `+x`.',
  examples: [['positive(-3)', '-3']],
  label: ([value]) => `(+ ${value})`,
  parameters: {
    value: oneOf(
      NUMERIC,
      family('interval', (type) => isAnsiInterval(type) || type.kind === 'interval'),
    ),
  },
  rewrite: ([value]) => value,
});

export const abs = defineFunction({
  name: 'abs',
  summary: 'The size of a number or an interval, without its sign.',
  examples: [['abs(-4.25)', '4.25']],
  overloads: [absoluteNumber, ...absolutes],
});
