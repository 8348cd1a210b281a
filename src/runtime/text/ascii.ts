/** ASCII text as bytes. Each call site overwrites one buffer, so text that is only measured or hashed is never a string. */
import { lowOfLong } from '../hash/words.js';
import { checkSize, type Settings } from '../settings.js';

/** Room past the end, so that text can be copied a whole word at a time. */
const SLACK = 4;
const ZERO = 48;
const MINUS = 45;

export class Ascii {
  length = 0;
  bytes = new Uint8Array(64);
  view = new DataView(this.bytes.buffer);

  /** Nothing, for text that is not ASCII. */
  static of(text: string): Ascii | undefined {
    return /[^\p{ASCII}]/u.test(text) ? undefined : new Ascii().assign(text);
  }

  assign(text: string): this {
    const { bytes } = this.resize(text.length);
    for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
    return this;
  }

  /** What it held may be lost. */
  resize(length: number): this {
    if (length + SLACK > this.bytes.length) this.grow(length);
    this.length = length;
    return this;
  }

  private grow(length: number): void {
    this.bytes = new Uint8Array(2 * length + SLACK);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Copies characters of another text, and may spill a few bytes past them. */
  write(at: number, { view: source }: Ascii, count: number, from = 0): void {
    const { view } = this;
    for (let i = 0; i < count; i += 4) view.setInt32(at + i, source.getInt32(from + i, true), true);
  }
}

export function asciiConcatenator(settings: Settings): (...parts: Ascii[]) => Ascii {
  const result = new Ascii();
  return (...parts) => {
    let length = 0;
    for (let i = 0; i < parts.length; i++) length += parts[i].length;
    checkSize(length, settings);
    result.resize(length);
    for (let i = 0, at = 0; i < parts.length; at += parts[i++].length) result.write(at, parts[i], parts[i].length);
    return result;
  };
}

export function asciiPadder(
  side: 'start' | 'end',
  settings: Settings,
): (text: Ascii, length: number, pad: Ascii) => Ascii {
  const result = new Ascii();
  return (text, length, pad) => {
    const kept = Math.max(0, Math.min(length, text.length));
    const missing = pad.length > 0 ? Math.max(0, length - kept) : 0;
    if (missing > 0) checkSize(length, settings);
    result.resize(kept + missing);
    if (side === 'end') result.write(0, text, kept);
    const first = side === 'end' ? kept : 0;
    for (let i = 0; i < missing; i += pad.length) result.write(first + i, pad, Math.min(pad.length, missing - i));
    if (side === 'start') result.write(missing, text, kept);
    return result;
  };
}

/** Swaps the case of the 26 letters from `first` on, four bytes at a time. */
export function asciiCaseChanger(first: 'A' | 'a'): (text: Ascii) => Ascii {
  const result = new Ascii();
  const fromFirst = 0x01010101 * (128 - first.charCodeAt(0));
  const pastLast = fromFirst - 0x01010101 * 26;
  return ({ length, view: source }) => {
    const { view } = result.resize(length);
    for (let i = 0; i < length; i += 4) {
      const word = source.getInt32(i, true);
      const letters = ((word + fromFirst) | 0) & ~((word + pastLast) | 0);
      view.setInt32(i, word ^ ((letters >> 2) & 0x20202020), true);
    }
    return result;
  };
}

export function asciiDigits(): (value: number | bigint) => Ascii {
  const result = new Ascii();
  return (value) => {
    if (typeof value === 'bigint' && BigInt.asIntN(32, value) !== value) return result.assign(`${value}`);
    const signed = typeof value === 'bigint' ? lowOfLong(value) : value | 0;
    let rest = Math.abs(signed) >>> 0;
    let length = signed < 0 ? 2 : 1;
    for (let power = 10; power <= rest; power *= 10) length++;
    const { bytes } = result.resize(length);
    for (let at = length - 1; at >= 0; at--) {
      const tens = (rest / 10) >>> 0;
      bytes[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    if (signed < 0) bytes[0] = MINUS;
    return result;
  };
}
