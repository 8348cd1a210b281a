/** `limits.steps`. Work is synchronous, so one count serves whatever row or call is running now. */
import { fail } from './errors.js';

let allowed = Infinity;
let left = Infinity;

export const isCountingSteps = (): boolean => allowed !== Infinity;

export function spend(steps: number): void {
  left -= steps;
  if (left < 0) fail('LIMIT_EXCEEDED', `This takes more than the limit of ${allowed} steps (limits.steps).`);
}

/** Gives each call of the function this many steps. A call from inside another shares the steps of that one. */
export const withSteps =
  <Args extends unknown[], Result>(steps: number, run: (...args: Args) => Result) =>
  (...args: Args): Result => {
    if (isCountingSteps()) return run(...args);
    allowed = left = steps;
    try {
      return run(...args);
    } finally {
      allowed = left = Infinity;
    }
  };
