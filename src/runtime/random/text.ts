/** Random text, one value at a time. */
import type { MersenneTwister } from './mersenne.js';
import type { XorShiftRandom } from './xorshift.js';

export const ALPHANUMERIC = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

export function randomText(length: number, random: XorShiftRandom): string {
  return Array.from({ length }, () => ALPHANUMERIC[Math.abs(random.nextInt() % ALPHANUMERIC.length)]).join('');
}

/** The four words of a UUID, with the bits that mark version 4 and the variant. */
export const UUID_WORDS = [
  { keep: -1, set: 0 },
  { keep: ~0xf000, set: 0x4000 },
  { keep: 0x3fffffff, set: 1 << 31 },
  { keep: -1, set: 0 },
] as const;

export function randomUuid(random: MersenneTwister): string {
  const words = UUID_WORDS.map(({ keep, set }) => ((random.nextInt() & keep) | set) >>> 0);
  const hex = words.map((word) => word.toString(16).padStart(8, '0')).join('');
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20)}`;
}
