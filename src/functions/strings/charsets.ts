/** The character sets that Spark admits. Each gives NULL for what it cannot hold or read. */
import { fail, quoted } from '../../runtime/errors.js';
import { TextBuilder } from '../../runtime/text/builder.js';
import { decodeLatin1, encodeLatin1 } from '../../runtime/text/latin1.js';
import { decodeUtf8, encodeUtf8, isWellFormed } from '../../runtime/text/utf8.js';
import { countCharacters } from './characters.js';

interface Charset {
  encode(text: string): Uint8Array | null;
  decode(bytes: Uint8Array): string | null;
}

const BYTE_ORDER_MARK = 0xfeff;

const ifWellFormed = (text: string): string | null => (isWellFormed(text) ? text : null);

const singleByte = (outside: RegExp): Charset => ({
  encode: (text) => (outside.test(text) ? null : encodeLatin1(text)),
  decode: (bytes) => {
    const text = decodeLatin1(bytes);
    return outside.test(text) ? null : text;
  },
});

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}

function encodeUtf32(text: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(countCharacters(text) * 4));
  let count = 0;
  for (const character of text) view.setUint32(count++ * 4, character.codePointAt(0) as number);
  return new Uint8Array(view.buffer);
}

/** Without a byte order, a leading mark gives it, or else it is big-endian. */
function decodeUnits(bytes: Uint8Array, width: 2 | 4, order?: 'big' | 'little'): string | null {
  if (bytes.length % width !== 0) return null;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const read = (offset: number, isLittleEndian: boolean): number =>
    width === 2 ? view.getUint16(offset, isLittleEndian) : view.getUint32(offset, isLittleEndian);
  const isMarked = (isLittleEndian: boolean): boolean =>
    !order && bytes.length > 0 && read(0, isLittleEndian) === BYTE_ORDER_MARK;

  const isLittleEndian = order === 'little' || isMarked(true);
  const text = new TextBuilder();
  for (let offset = isMarked(isLittleEndian) ? width : 0; offset < bytes.length; offset += width) {
    const unit = read(offset, isLittleEndian);
    if (unit > 0x10ffff) return null;
    text.add(String.fromCodePoint(unit));
  }
  return width === 2 ? ifWellFormed(text.toString()) : text.toString().replace(/\p{Cs}/gu, '?');
}

const utf16 = (order: 'big' | 'little'): Charset => ({
  encode: (text) => encodeUtf16(text, order === 'little'),
  decode: (bytes) => decodeUnits(bytes, 2, order),
});

const CHARSETS: Readonly<Record<string, Charset>> = {
  'US-ASCII': singleByte(/[\x80-\uffff]/),
  'ISO-8859-1': singleByte(/[\u0100-\uffff]/),
  'UTF-8': { encode: encodeUtf8, decode: (bytes) => ifWellFormed(decodeUtf8(bytes)) },
  'UTF-16BE': utf16('big'),
  'UTF-16LE': utf16('little'),
  'UTF-16': {
    encode: (text) => encodeUtf16(text && String.fromCharCode(BYTE_ORDER_MARK) + text, false),
    decode: (bytes) => decodeUnits(bytes, 2),
  },
  'UTF-32': { encode: encodeUtf32, decode: (bytes) => decodeUnits(bytes, 4) },
};

export const charsetNamed = (name: string): Charset =>
  CHARSETS[name.toUpperCase()] ??
  fail('INVALID_PARAMETER_VALUE.CHARSET', `${quoted(name)} is not one of ${Object.keys(CHARSETS).join(', ')}.`);
