/** Base64 as in MIME: lines have 76 characters, and decoding skips characters outside the alphabet. */
import { decodeLatin1, encodeLatin1 } from '../../runtime/text/latin1.js';

const LINE = /.{76}(?!$)/g;
const BYTES_PER_LINE = 57;
const FOREIGN = /[^A-Za-z\d+/=]+/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: Java counts the four separators as blanks
const BLANKS = /(?![\xa0\u2007\u202f])[\p{Z}\t-\r\x1c-\x1f]/gu;

export function encodeBase64(bytes: Uint8Array): string {
  const text = btoa(decodeLatin1(bytes));
  return bytes.length > BYTES_PER_LINE ? text.replace(LINE, '$&\r\n') : text;
}

/** NULL if the number of digits or the padding is invalid. */
export function decodeBase64(text: string): Uint8Array | null {
  const padding = text.indexOf('=');
  const digits = (padding < 0 ? text : text.slice(0, padding)).replace(FOREIGN, '');
  const spare = digits.length % 4;
  if (spare === 1) return null;
  if (padding >= 0) {
    const isPadded = spare === 3 || (spare === 2 && text[padding + 1] === '=');
    if (!isPadded || /[A-Za-z\d+/]/.test(text.slice(padding))) return null;
  }
  return encodeLatin1(atob(digits));
}

/** The same, but it skips only white space, and nothing may follow the padding. */
export function decodeStrictBase64(text: string): Uint8Array | null {
  const compact = text.replace(BLANKS, '');
  const isPadded = compact.endsWith('=');
  const isTidy =
    /^[A-Za-z\d+/]*={0,2}$/.test(compact) && (!isPadded || (compact.length % 4 === 0 && text.endsWith('=')));
  return isTidy ? decodeBase64(text) : null;
}
