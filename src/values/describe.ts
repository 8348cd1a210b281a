import { quoted } from '../runtime/errors.js';
import { isRow } from './row.js';

/** Any JavaScript value, in a few words for a message. */
export function describe(input: unknown): string {
  if (typeof input === 'string') return `the string ${quoted(input)}`;
  if (typeof input === 'number' || typeof input === 'bigint') return `the ${typeof input} ${input}`;
  if (typeof input === 'function' || typeof input === 'symbol') return `a ${typeof input}`;
  if (typeof input !== 'object' || input === null) return String(input);
  if (Array.isArray(input)) return 'an array';
  if (isRow(input)) return 'an object';
  if (input instanceof Date) return input.toJSON() ? `the Date ${input.toJSON()}` : 'an invalid Date';
  const kind = Object.prototype.toString.call(input).slice('[object '.length, -1);
  return 'toJSON' in input ? `the ${kind} ${input}` : `a value of class ${kind}`;
}
