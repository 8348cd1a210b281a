import { fail } from '../../runtime/errors.js';
import type { Settings } from '../../runtime/settings.js';

const MAX_PREFIX = 4;
const PREFIX_WEIGHT = 0.1;
const STEPS_PER_CHARACTER = 100;

/** From 0 for texts with nothing in common to 1 for equal ones. Like Spark, it counts UTF-16 units. */
export function jaroWinkler(left: string, right: string, { limits }: Settings): number {
  if (left === right) return 1;
  const [a, b] = [left.split(''), right.split('')];
  if (a.length * b.length > limits.valueSize * STEPS_PER_CHARACTER) {
    fail('LIMIT_EXCEEDED', `Texts of ${a.length} and ${b.length} characters are too long to compare.`);
  }
  const reach = Math.max((Math.max(a.length, b.length) >> 1) - 1, 0);
  const isTaken = new Uint8Array(b.length);
  const matches = a.filter((character, i) => {
    for (let j = Math.max(i - reach, 0); j <= i + reach && j < b.length; j++) {
      if (isTaken[j] || b[j] !== character) continue;
      isTaken[j] = 1;
      return true;
    }
    return false;
  });
  const count = matches.length;
  if (count === 0) return 0;
  const misplaced = b.filter((_, j) => isTaken[j]).filter((character, i) => character !== matches[i]).length;
  const jaro = (count / a.length + count / b.length + (count - misplaced / 2) / count) / 3;
  let prefix = 0;
  while (prefix < MAX_PREFIX && a[prefix] === b[prefix]) prefix++;
  return jaro + PREFIX_WEIGHT * prefix * (1 - jaro);
}
