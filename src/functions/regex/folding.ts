/** Java ignores case by other rules than JavaScript's `i` flag, and in only part of a pattern, so it is spelt out. */
import type { Folding } from './tree.js';

const LAST_CASED = 0x1e943;
const CASED = /\p{Changes_When_Casemapped}/u;

function upperOf(point: number): number {
  const [first, second] = String.fromCodePoint(point).toUpperCase();
  return second ? point : (first.codePointAt(0) as number);
}

const lowerOf = (point: number): number => String.fromCodePoint(point).toLowerCase().codePointAt(0) as number;

/** The same for all characters that differ only in case. */
export const fold = (point: number, folding: Folding): number =>
  folding === 'unicode' || (folding === 'ascii' && point < 0x80) ? lowerOf(upperOf(point)) : point;

type Letter = readonly [point: number, upper: number, folded: number];
const alphabets: Partial<Record<Folding, readonly Letter[]>> = { none: [] };

function alphabetOf(folding: Folding): readonly Letter[] {
  alphabets[folding] ??= Array.from({ length: folding === 'ascii' ? 0x80 : LAST_CASED + 1 }, (_, point) => point)
    .filter((point) => CASED.test(String.fromCodePoint(point)))
    .map((point) => [point, upperOf(point), fold(point, folding)]);
  return alphabets[folding];
}

/** The characters outside a range that match it once case is ignored. */
export function otherCases(low: number, high: number, folding: Folding): number[] {
  const isInside = (point: number): boolean => point >= low && point <= high;
  const single = low === high ? fold(low, folding) : -1;
  return alphabetOf(folding)
    .filter(([point, upper, folded]) => !isInside(point) && (isInside(upper) || isInside(folded) || folded === single))
    .map(([point]) => point);
}
