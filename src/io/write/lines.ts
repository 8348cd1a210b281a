/** What CSV and JSON have in common: a row is its cells, with fixed text between them. */
import type { Batch, Vector } from '../../runtime/batch.js';
import type { Present } from '../../runtime/values.js';
import { ByteBuffer } from './byte-buffer.js';
import type { Piece } from './encoding.js';
import type { Put } from './scalars.js';

const PIECE_BYTES = 256 * 1024;

export interface LineLayout {
  readonly cells: readonly { readonly before: string; readonly put: Put }[];
  readonly nullText: string;
  readonly end: string;
}

export async function* encodeLines(layout: LineLayout, batches: AsyncIterable<Batch>): AsyncGenerator<Piece> {
  const out = new ByteBuffer();
  const spares = layout.cells.map(() => new Narrower());
  let rows = 0;
  for await (const { length, columns } of batches) {
    const vectors = columns.map((vector, column) => spares[column].narrow(vector, length));
    for (let row = 0; row < length; ) {
      const next = putLines(out, layout, vectors, row, length);
      rows += next - row;
      row = next;
      if (out.length < PIECE_BYTES) continue;
      yield { rows, bytes: out.take() };
      rows = 0;
    }
  }
  if (rows > 0) yield { rows, bytes: out.take() };
}

/** Writes rows until they end or a piece is full, and says where it stopped. */
function putLines(out: ByteBuffer, layout: LineLayout, vectors: Vector[], start: number, end: number): number {
  const { cells, nullText } = layout;
  let row = start;
  for (; row < end && out.length < PIECE_BYTES; row++) {
    for (let column = 0; column < cells.length; column++) {
      const { before, put } = cells[column];
      const { values, nulls } = vectors[column];
      out.text(before);
      if (nulls?.[row]) out.text(nullText);
      else put(out, values[row] as Present);
    }
    out.text(layout.end);
  }
  return row;
}

/** Turns a column of 64-bit integers into doubles where they all fit, so that no BigInt is made for a cell. */
class Narrower {
  private numbers = new Float64Array(0);

  narrow(vector: Vector, length: number): Vector {
    const { values, nulls } = vector;
    if (!(values instanceof BigInt64Array)) return vector;
    if (this.numbers.length < length) this.numbers = new Float64Array(length);
    const { numbers } = this;
    const halves = new Int32Array(values.buffer, values.byteOffset, 2 * length);
    for (let row = 0; row < length; row++) {
      numbers[row] = halves[2 * row + 1] * 0x1_0000_0000 + (halves[2 * row] >>> 0);
      if (Math.abs(numbers[row]) > ROOMY_INTEGER && !nulls?.[row]) return vector;
    }
    return { values: numbers, nulls };
  }
}

/** Half of the safe range, which leaves a quotient the precision to round down rightly. */
const ROOMY_INTEGER = 0x10_0000_0000_0000;
