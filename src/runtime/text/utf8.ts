/**
 * Spark's strings are bytes, and need not be valid UTF-8: `CAST(X'80' AS STRING)` is not. An invalid ("stray") byte is
 * represented as the lone surrogate U+DC00 + byte, so that it round-trips.
 */
import { TextBuilder } from './builder.js';

const STRAY_BASE = 0xdc00;
const QUESTION_MARK = 0x3f;
/** Below this many bytes, the platform's decoder costs more to call than it saves. */
const SHORT = 32;

let decoder: TextDecoder | undefined;

/** Decodes, with U+FFFD in place of what is not UTF-8. */
function decodeLossily(bytes: Uint8Array): string {
  decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  return decoder.decode(bytes);
}

const isStrayByte = (point: number): boolean => point >= STRAY_BASE + 0x80 && point <= STRAY_BASE + 0xff;
const isSurrogate = (point: number): boolean => point >= 0xd800 && point <= 0xdfff;

/** Whether the text holds only whole characters. */
export const isWellFormed = (text: string): boolean => text.isWellFormed();

/** How many bytes `encodeUtf8` gives. */
export function utf8Length(text: string): number {
  let length = text.length;
  for (let i = 0; i < text.length; i++) {
    if (text.charCodeAt(i) < 0x80) continue;
    const point = text.codePointAt(i) as number;
    if (point > 0xffff) i++;
    if (!isSurrogate(point)) length += point < 0x800 ? 1 : 2;
  }
  return length;
}

/** Writes the text's bytes, at most three for each of its code units, and says where they end. */
export function writeUtf8(text: string, bytes: Uint8Array, start = 0): number {
  let end = start;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) {
      bytes[end++] = unit;
      continue;
    }
    const point = text.codePointAt(i) as number;
    if (isSurrogate(point)) {
      bytes[end++] = isStrayByte(point) ? point - STRAY_BASE : QUESTION_MARK;
      continue;
    }
    if (point < 0x800) {
      bytes[end++] = 0xc0 | (point >> 6);
    } else {
      if (point > 0xffff) {
        bytes[end++] = 0xf0 | (point >> 18);
        bytes[end++] = 0x80 | ((point >> 12) & 0x3f);
        i++;
      } else {
        bytes[end++] = 0xe0 | (point >> 12);
      }
      bytes[end++] = 0x80 | ((point >> 6) & 0x3f);
    }
    bytes[end++] = 0x80 | (point & 0x3f);
  }
  return end;
}

export function encodeUtf8(text: string): Uint8Array {
  const bytes = new Uint8Array(utf8Length(text));
  writeUtf8(text, bytes);
  return bytes;
}

/** One reusable array of code units for each short length, to pass to `String.fromCharCode`. */
const UNITS = /* @__PURE__ */ Array.from({ length: SHORT + 1 }, (_, length) => new Array<number>(length).fill(0));

/** Lossless: `encodeUtf8` gives the same bytes back. */
export function decodeUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start <= SHORT) return decodeShort(bytes, start, end);
  const decoded = decodeLossily(bytes.subarray(start, end));
  if (!decoded.includes('\ufffd')) return decoded;
  const text = new TextBuilder();
  for (let i = start; i < end; ) {
    const point = bytes[i] < 0x80 ? bytes[i] : characterAt(bytes, i, end);
    text.add(String.fromCodePoint(point < 0 ? STRAY_BASE + bytes[i] : point));
    i += point < 0 ? 1 : widthOf(point);
  }
  return text.toString();
}

function decodeShort(bytes: Uint8Array, start: number, end: number): string {
  const units = UNITS[end - start];
  let count = 0;
  for (let i = start; i < end; count++) {
    const point = bytes[i] < 0x80 ? bytes[i] : characterAt(bytes, i, end);
    if (point > 0xffff) units[count++] = 0xd7c0 + (point >> 10);
    units[count] = point < 0 ? STRAY_BASE + bytes[i] : point > 0xffff ? 0xdc00 + (point & 0x3ff) : point;
    i += point < 0x80 ? 1 : widthOf(point);
  }
  const exact = UNITS[count];
  if (exact !== units) for (let i = 0; i < count; i++) exact[i] = units[i];
  return String.fromCharCode.apply(undefined, exact);
}

/** The number of bytes that encode a code point. */
export const widthOf = (point: number): number => (point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4);

/** The code point of the multi-byte sequence at `start`, or -1 if it is invalid. */
export function characterAt(bytes: Uint8Array, start: number, end: number): number {
  const width = Math.clz32(~bytes[start] << 24);
  if (width < 2 || width > 4 || start + width > end) return -1;
  let point = bytes[start] & (0x7f >> width);
  for (let i = start + 1; i < start + width; i++) {
    if ((bytes[i] & 0xc0) !== 0x80) return -1;
    point = (point << 6) | (bytes[i] & 0x3f);
  }
  return widthOf(point) === width && point <= 0x10ffff && !isSurrogate(point) ? point : -1;
}

export function isValidUtf8(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    if (bytes[at] < 0x80) continue;
    const point = characterAt(bytes, at, end);
    if (point < 0) return false;
    at += widthOf(point) - 1;
  }
  return true;
}

/** The text as Java would see it: U+FFFD in place of each broken sequence. */
export function wellFormed(text: string): string {
  if (isWellFormed(text)) return text;
  // An encoded surrogate is one broken sequence to Java, but three to the platform's decoder.
  return decodeLossily(encodeUtf8(text.replace(/\udced[\udca0-\udcbf][\udc80-\udcbf]?/gu, '\ufffd')));
}

/** The canonical string for this text's bytes. Half a surrogate pair becomes `?`, as it does on input to Spark. */
export const canonical = (text: string): string => (isWellFormed(text) ? text : decodeUtf8(encodeUtf8(text)));

/**
 * Concatenates. If `more` starts with a stray continuation byte, joining may complete a character, so it is decoded
 * again.
 */
export const appended = (text: string, more: string): string =>
  more !== '' && (more.charCodeAt(0) & 0xffc0) === 0xdc80 ? canonical(text + more) : text + more;
