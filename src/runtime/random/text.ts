/** Random text, one value at a time. */
import type { MersenneTwister } from './mersenne.js';
import type { XorShiftRandom } from './xorshift.js';

export const ALPHANUMERIC = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

export function randomText(length: number, random: XorShiftRandom): string {
  return Array.from({ length }, () => ALPHANUMERIC[Math.abs(random.nextInt() % ALPHANUMERIC.length)]).join('');
}

/** The bits that mark a UUID as version 4, in its second word, and its variant, in the third. */
export const withVersion = (word: number): number => (word & ~0xf000) | 0x4000;
export const withVariant = (word: number): number => (word & 0x3fffffff) | (1 << 31);

export function randomUuid(random: MersenneTwister): string {
  const words = [random.nextInt(), withVersion(random.nextInt()), withVariant(random.nextInt()), random.nextInt()];
  const hex = words.map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20)}`;
}
