import { decodeUtf8 } from '../../../runtime/text/utf8.js';
import { viewOf } from '../../../values/arrow-layout.js';
import { damaged } from '../../read/stream.js';

export const int64At = (view: DataView, at: number): number =>
  view.getInt32(at + 4, true) * 2 ** 32 + view.getUint32(at, true);

/** A FlatBuffers table, whose fields go by their slots. The view throws for any place outside the buffer. */
export class Flat {
  static root = (bytes: Uint8Array): Flat => new Flat(viewOf(bytes), 0);

  private readonly at: number;

  private constructor(
    private readonly view: DataView,
    pointer: number,
  ) {
    this.at = pointer + view.getUint32(pointer, true);
  }

  /** An integer of so many bytes. */
  int(slot: number, width: 1 | 2 | 4 | 8, fallback = 0): number {
    const { view } = this;
    const at = this.placeOf(slot);
    if (at === undefined) return fallback;
    if (width === 8) return int64At(view, at);
    return width === 1 ? view.getUint8(at) : width === 2 ? view.getInt16(at, true) : view.getInt32(at, true);
  }

  table(slot: number): Flat | undefined {
    const at = this.placeOf(slot);
    return at === undefined ? undefined : new Flat(this.view, at);
  }

  text(slot: number): string {
    const [start, length] = this.vector(slot, 1);
    return decodeUtf8(new Uint8Array(this.view.buffer, this.view.byteOffset + start, length));
  }

  tables(slot: number): Flat[] {
    return this.structs(slot, 4, (view, at) => new Flat(view, at));
  }

  structs<T>(slot: number, size: number, read: (view: DataView, at: number) => T): T[] {
    const [start, length] = this.vector(slot, size);
    return Array.from({ length }, (_, i) => read(this.view, start + i * size));
  }

  private vector(slot: number, size: number): [start: number, length: number] {
    const { view } = this;
    const pointer = this.placeOf(slot);
    if (pointer === undefined) return [0, 0];
    const start = pointer + view.getUint32(pointer, true) + 4;
    const length = view.getUint32(start - 4, true);
    return start + length * size <= view.byteLength ? [start, length] : damaged('a count in its metadata is too large');
  }

  private placeOf(slot: number): number | undefined {
    const { view, at } = this;
    const slots = at - view.getInt32(at, true);
    const offset = 4 + 2 * slot < view.getUint16(slots, true) ? view.getUint16(slots + 4 + 2 * slot, true) : 0;
    return offset === 0 ? undefined : at + offset;
  }
}
