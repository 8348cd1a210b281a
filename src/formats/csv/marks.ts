import { decodeUtf8, isWellFormed } from '../../runtime/text/utf8.js';
import { Wasm } from '../../runtime/wasm/instance.js';
import { CR, LF } from '../text/file.js';
import { type KernelName, MODULE } from './csv.generated.js';

export const QUOTE = 0x22;
export const BACKSLASH = 0x5c;

export interface Marks {
  readonly positions: Int32Array;
  readonly isAscii: boolean;
  readonly isUtf8: boolean;
}

/**
 * Where the bytes are that may mean something in CSV: line ends, quotes, backslashes and the delimiter. The positions
 * are put in `room` if they fit.
 */
export function findMarks(bytes: Uint8Array, delimiter: number, room: Int32Array): Marks {
  const wasm = kernel();
  if (!wasm) return findMarksPlainly(bytes, delimiter);
  const { allocate, findMarks, countWideCharacters } = wasm.exports;
  const text = putAlone(wasm, bytes);
  const found = allocate(4 * bytes.length);
  const count = findMarks(text, bytes.length, delimiter, found);
  const wide = countWideCharacters(text, bytes.length);
  const positions = new Int32Array(
    4 * count <= room.buffer.byteLength ? room.buffer : new ArrayBuffer(5 * count),
    0,
    count,
  );
  positions.set(wasm.words.subarray(found / 4, found / 4 + count));
  return { positions, isAscii: wide === 0, isUtf8: wide >= 0 };
}

export function findMarksPlainly(bytes: Uint8Array, delimiter: number): Marks {
  const marks = [delimiter, LF, CR, QUOTE, BACKSLASH];
  const positions: number[] = [];
  for (let at = 0; at < bytes.length; at++) if (marks.includes(bytes[at])) positions.push(at);
  const isAscii = bytes.every((byte) => byte < 0x80);
  return { positions: Int32Array.from(positions), isAscii, isUtf8: isAscii || isWellFormed(decodeUtf8(bytes)) };
}

export function hasQuote(bytes: Uint8Array): boolean {
  const wasm = kernel();
  if (!wasm) return bytes.includes(QUOTE);
  return Boolean(wasm.exports.hasQuote(putAlone(wasm, bytes), bytes.length));
}

/** Copies the bytes in, in place of all else, and gives their address. */
function putAlone(wasm: Wasm<KernelName>, bytes: Uint8Array): number {
  wasm.exports.reset();
  const address = wasm.exports.allocate(bytes.length);
  wasm.bytes.set(bytes, address);
  return address;
}

let instance: Wasm<KernelName> | false | undefined;

/** `false` where WebAssembly is forbidden. */
function kernel(): Wasm<KernelName> | false {
  try {
    instance ??= new Wasm(MODULE);
  } catch {
    instance = false;
  }
  return instance;
}
