/**
 * Kernels hold no Unicode tables. For a non-ASCII character they call back into JavaScript, which answers with the
 * function's own scalar body, so the two cannot disagree: `upper` asks what "é" becomes, and a regular expression asks
 * which of its classes contain it.
 */

/** A 32-bit answer. `variant` tells apart the two questions that a kernel may have. */
export type CharacterLookup = (character: string, variant: number) => number;

const MAX_REMEMBERED = 1 << 16;

let current: (key: number) => number;

/** The imports of `characters.as.ts`. */
export const LOOKUP_IMPORTS = { 'characters.as': { lookUp: (key: number): number => current(key) } };

/** Wraps a kernel so that `lookUp` answers its questions. */
export function withLookup<Work, Result>(
  lookUp: CharacterLookup,
  kernel: (work: Work) => Result,
): (work: Work) => Result {
  const answers = new Map<number, number>();
  const answer = (key: number): number => {
    const known = answers.get(key);
    if (known !== undefined) return known;
    const found = lookUp(String.fromCodePoint(key >> 1), key & 1);
    if (answers.size < MAX_REMEMBERED) answers.set(key, found);
    return found;
  };
  return (work) => {
    current = answer;
    return kernel(work);
  };
}
