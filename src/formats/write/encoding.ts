import type { Batch } from '../../runtime/batch.js';
import { fail, quoted } from '../../runtime/errors.js';
import type { StructField } from '../../runtime/types.js';

/** Enough that handing a piece on costs little, and few enough to stay in the cache. */
export const PIECE_BYTES = 256 * 1024;

/** Some rows, encoded. A piece is plain data and does not depend on its place in a file, so any thread can make it. */
export interface Piece {
  readonly rows: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** A file format, set up for one schema. The work is in `encode`; `assemble` adds only what frames the pieces. */
export interface Encoding<P extends Piece = Piece> {
  encode(batches: AsyncIterable<Batch>): AsyncIterable<P>;
  assemble(pieces: AsyncIterable<P>): AsyncIterable<Uint8Array>;
}

/** For formats whose readers find values by name, and would lose one of two namesakes. */
export function checkDistinctNames(fields: readonly StructField[], format: string): void {
  const seen = new Set<string>();
  for (const { name } of fields) {
    if (seen.has(name)) {
      fail('COLUMN_ALREADY_EXISTS', `${format} cannot hold two columns named ${quoted(name)}. Rename one with AS.`);
    }
    seen.add(name);
  }
}
