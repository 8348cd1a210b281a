/** Base32 as in RFC 4648. Reading takes either case, passes over what is not of the alphabet, and stops at padding. */

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

/** The same bits in groups of another size. With `pads`, zeros fill a last group; else a partial one is dropped. */
function regroup(groups: Iterable<number>, from: number, to: number, pads: boolean): number[] {
  const out: number[] = [];
  let [bits, count] = [0, 0];
  for (const group of groups) {
    bits = (bits << from) | group;
    for (count += from; count >= to; count -= to) out.push((bits >> (count - to)) & ((1 << to) - 1));
  }
  if (pads && count > 0) out.push((bits << (to - count)) & ((1 << to) - 1));
  return out;
}

export function encodeBase32(bytes: Uint8Array): string {
  const digits = regroup(bytes, 8, 5, true).map((digit) => ALPHABET[digit]);
  return digits.join('').padEnd(8 * Math.ceil(digits.length / 8), '=');
}

export function decodeBase32(text: string): Uint8Array {
  const letters = text.replace(/=.*|[^A-Za-z2-7]/gs, '').toUpperCase();
  const digits = Array.from(letters, (letter) => ALPHABET.indexOf(letter));
  const bytes = regroup(digits, 5, 8, false);
  // Spark makes a byte even of one digit left over.
  if (digits.length % 8 === 1) bytes.push(digits[digits.length - 1] >> 2);
  return Uint8Array.from(bytes);
}
