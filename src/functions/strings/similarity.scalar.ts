import { fail } from '../../runtime/errors.js';
import type { Settings } from '../../runtime/settings.js';
import type { WriteBytes } from '../bytewise.js';

/** How many steps of an edit distance are allowed for each character that one value may have. */
const STEPS_PER_CHARACTER = 100;

function codePointsOf(text: string): number[] {
  const points: number[] = [];
  for (const character of text) points.push(character.codePointAt(0) as number);
  return points;
}

/** Levenshtein's distance, or -1 where it is past the threshold. */
export function editDistance(left: string, right: string, threshold: number, { limits }: Settings): number {
  const a = codePointsOf(left);
  const b = codePointsOf(right);
  if (Math.abs(a.length - b.length) > threshold) return -1;
  if (a.length * Math.min(b.length, 2 * threshold + 1) > limits.valueSize * STEPS_PER_CHARACTER) {
    fail(
      'LIMIT_EXCEEDED',
      `Texts of ${a.length} and ${b.length} characters are too long to compare without a small threshold.`,
    );
  }
  // Only cells within the threshold of the diagonal matter. Those outside keep values that are already past it.
  const row = [0];
  for (let j = 1; j <= b.length; j++) row.push(j);
  for (let i = 1; i <= a.length; i++) {
    const first = Math.max(1, i - threshold);
    const last = Math.min(b.length, i + threshold);
    let diagonal = row[first - 1];
    row[first - 1] = i;
    for (let j = first; j <= last; j++) {
      const replaced = diagonal + (a[i - 1] === b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = Math.min(replaced, diagonal + 1, row[j - 1] + 1);
    }
  }
  return row[b.length] > threshold ? -1 : row[b.length];
}

/** The Soundex digits of A to Z. A vowel (0) separates two equal digits, but H and W (-) do not. */
const SOUNDS = '0123012-02245501262301-202';
const [VOWEL, SILENT] = [0x30, 0x2d];

const isLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
const soundOf = (byte: number): number => (isLetter(byte) ? SOUNDS.charCodeAt((byte | 0x20) - 0x61) : VOWEL);

/** Text that does not start with an ASCII letter stays as it is. */
export const writeSoundex: WriteBytes = (bytes, start, end, out) => {
  if (start === end || !isLetter(bytes[start])) {
    out.copy(bytes, start, end);
    return true;
  }
  const codeEnd = out.length + 4;
  out.byte(bytes[start] & ~0x20);
  for (let at = start + 1, previous = soundOf(bytes[start]); at < end && out.length < codeEnd; at++) {
    const sound = soundOf(bytes[at]);
    if (sound === SILENT) continue;
    if (sound !== VOWEL && sound !== previous) out.byte(sound);
    previous = sound;
  }
  while (out.length < codeEnd) out.byte(VOWEL);
  return true;
};
