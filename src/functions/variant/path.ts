/** The paths of `variant_get`, such as `$.items[0]['unit price']`. */
import { fail, quoted } from '../../runtime/errors.js';
import type { ByteWriter } from '../../runtime/text/byte-writer.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { type Container, malformed, VariantReader } from '../../runtime/variant/decode.js';
import type { VariantBuilder } from '../../runtime/variant/encode.js';
import { BASIC, PRIMITIVE, VERSION } from '../../runtime/variant/tree.js';

/** Keys, in UTF-8, and indices. */
export type Path = readonly (Uint8Array | number)[];

const STEP = /\.([^.[]+)|\['([^']*)'\]|\["([^"]*)"\]|\[(\d+)\]/gy;
const MAX_INDEX = 2 ** 31 - 1;

export function readPath(text: string): Path {
  const matches = [...text.slice(1).matchAll(STEP)];
  const path = matches.map(([, bare, single, double, index]) =>
    index ? Number(index) : encodeUtf8(bare ?? single ?? double),
  );
  const isRead = `$${matches.map(([step]) => step).join('')}` === text;
  if (isRead && !path.some((step) => typeof step === 'number' && step > MAX_INDEX)) return path;
  return fail('INVALID_VARIANT_GET_PATH', `${quoted(text)} is not a path such as $.items[0]['unit price'].`);
}

/** The number of bytes after the header of each primitive up to `float`, by its code. */
const PRIMITIVE_SIZES = [0, 0, 0, 1, 2, 4, 8, 8, 5, 9, 17, 4, 8, 8, 4];

/** Follows a path through a variant's bytes, without decoding anything beside it. */
export class PathReader extends VariantReader {
  /** Appends the part at the path to `out`, as a variant of its own. Returns false if there is none. */
  writePart(path: Path, builder: VariantBuilder, out: ByteWriter): boolean {
    let at = this.root;
    for (const step of path) {
      const container = this.containerAt(at);
      if (!container || (typeof step === 'number') !== (container.idWidth === 0)) return false;
      const index = typeof step === 'number' ? step : this.indexOfKey(container, step);
      if (index >= container.count) return false;
      at = this.childAt(container, index);
    }
    if ((this.unsigned(at, 1) & 3) >= BASIC.object) builder.writeTree(this.treeAt(at), out);
    else {
      // A scalar needs no keys: the metadata is the version, a count of 0 and an offset of 0.
      out.integer(VERSION, 3);
      out.copy(this.bytes, at, this.checked(at + this.scalarSize(at)));
    }
    return true;
  }

  /** The object's `count` if it has no such key. */
  private indexOfKey(object: Container, key: Uint8Array): number {
    for (let index = 0; index < object.count; index++) {
      const id = this.keyId(object, index);
      const start = this.keyStart(id);
      if (this.keyStart(id + 1) - start !== key.length) continue;
      let same = 0;
      while (same < key.length && key[same] === this.bytes[start + same]) same++;
      if (same === key.length) return index;
    }
    return object.count;
  }

  private scalarSize(at: number): number {
    const detail = this.bytes[at] >> 2;
    if ((this.bytes[at] & 3) === BASIC.shortString) return 1 + detail;
    if (detail === PRIMITIVE.binary || detail === PRIMITIVE.string) return 5 + this.unsigned(at + 1, 4);
    return 1 + (detail === PRIMITIVE.uuid ? 16 : (PRIMITIVE_SIZES[detail] ?? malformed()));
  }
}
