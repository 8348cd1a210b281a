import { family } from '../../parameters.js';

/** Binary and nothing else, not even an untyped NULL: every other type goes to a function's overload for text. */
export const BYTES = family('binary', ({ kind }) => kind === 'binary');
