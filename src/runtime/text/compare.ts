import { encodeUtf8 } from './utf8.js';

const FIRST_SURROGATE = 0xd800;

/** Negative, zero or positive, by unsigned bytes. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** Negative, zero or positive, in the order of the UTF-8 bytes, which is not JavaScript's past U+D7FF. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x === y) continue;
    return x < FIRST_SURROGATE && y < FIRST_SURROGATE ? x - y : compareBytes(encodeUtf8(a), encodeUtf8(b));
  }
  return a.length - b.length;
}
