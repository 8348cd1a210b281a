/** `f(…) WITHIN GROUP (ORDER BY x)` calls the function `f within group`, with `x` and whether it descends at the end. */
import { fail } from '../../runtime/errors.js';

export const needsOrder = (call: string) => (): never =>
  fail('INVALID_WITHIN_GROUP_EXPRESSION.WITHIN_GROUP_MISSING', `Write ${call} WITHIN GROUP (ORDER BY x).`);

export function withinGroupLabel(args: readonly string[], name: string): string {
  const [value, isDescending] = args.slice(-2);
  return `${name}(${args.slice(0, -2).join(', ')}) WITHIN GROUP (ORDER BY ${value}${isDescending === 'true' ? ' DESC' : ''})`;
}
