import { located, SparkError } from '../runtime/errors.js';
import { MISUSE } from './flags.js';

/** Messages quote names and values from files, which must not be able to drive the terminal. */
export function warn(message: string): void {
  console.error(message.replace(/[^\P{Cc}\n]|\p{Bidi_Control}/gu, '\ufffd'));
}

/** Says what went wrong, without a stack trace. */
export function report(thrown: unknown): void {
  const error = located(thrown, undefined);
  const isMisuse = error instanceof SparkError && error.condition === MISUSE;
  if (!(error instanceof SparkError)) warn(`[INTERNAL_ERROR] ${error}\nThis is a fault in mini-tungsten itself.`);
  else warn(isMisuse ? error.reason : error.message);
  process.exitCode = isMisuse ? 2 : 1;
}
