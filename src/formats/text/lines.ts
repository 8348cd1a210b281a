/** What CSV and JSON have in common: a row is its cells, with fixed text between them. A kernel writes whole batches. */

import type { Batch } from '../../runtime/batch.js';
import { dateToText } from '../../runtime/datetime/text.js';
import { doubleToText, floatToText } from '../../runtime/numbers/text.js';
import { encodeUtf8, writeUtf8 } from '../../runtime/text/utf8.js';
import { type Field, structType } from '../../runtime/types.js';
import { Arena, type Memory } from '../../runtime/vectors/memory.js';
import { NO_VALUES, type TypedArray, type Vector } from '../../runtime/vectors/vector.js';
import { Kernels } from '../../runtime/wasm/kernels.js';
import { tidy } from '../tidy.js';
import { ByteBuffer } from '../write/byte-buffer.js';
import { PIECE_BYTES, type Piece } from '../write/encoding.js';
import { portionsOf } from '../write/portions.js';
import { type KernelName, MODULE } from './lines.generated.js';
import { FORMS, type Spelling } from './spelling.js';

let kernels: Kernels<KernelName>;

const writing =
  (toText: (value: number) => string) =>
  (to: number, value: number): number =>
    writeUtf8(toText(value), kernels.bytes, to);
/** What `kernels/scalars.ts` calls for the few values that it cannot write. */
const PLAIN_WRITERS = {
  plainFloat: writing(floatToText),
  plainDouble: writing(doubleToText),
  plainDate: writing(dateToText),
};

/** Copies a vector into the kernel's memory, and gives the address of its `Cell`. */
type Place = (vector: Vector, length: number, next: number, memory: Memory) => number;

function placer({ form, type, detail = 0, lead = '', open = '', close = '', nullText = '', ...more }: Spelling): Place {
  const fixed = [lead + open, close, lead + nullText];
  const texts = encodeUtf8(fixed.join(''));
  const sizes = fixed.map((text) => encodeUtf8(text).length);
  const [parts, inner] = [(more.parts ?? []).map(placer), more.inner && placer(more.inner)];
  const put = (array: TypedArray | undefined): number => (array ? kernels.put(array) : 0);
  return (given, length, next, memory) => {
    const tidied = tidy(given, type, length, memory);
    const { nulls, values, offsets, children } = more.prepare?.(tidied, length, memory) ?? tidied;
    const elements = offsets?.[length] ?? length;
    const child = inner
      ? inner(tidied, length, 0, memory)
      : parts.reduceRight((after, place, i) => place(children[i], elements, after, memory), 0);
    const arrays = inner ? [put(nulls), 0, 0] : [put(nulls), put(values), put(offsets)];
    return put(Int32Array.of(FORMS.indexOf(form), detail, ...arrays, child, next, put(texts), ...sizes));
  };
}

export class Lines {
  private readonly place: Place;
  private readonly memory = new Arena();

  /** `row` has a part for each field, and what opens and closes a line. */
  constructor(
    private readonly fields: readonly Field[],
    row: Pick<Spelling, 'parts' | 'open' | 'close'>,
  ) {
    kernels ??= new Kernels(MODULE, { 'scalars.as': PLAIN_WRITERS });
    this.place = placer({ ...row, form: 'parts', type: structType(fields) });
  }

  /** The bytes last until any more lines are written. */
  write({ length, columns }: Batch): Uint8Array {
    kernels.exports.reset();
    this.memory.reset();
    const cell = this.place({ values: NO_VALUES, children: columns }, length, 0, this.memory);
    const start = kernels.exports.allocate(0);
    const end = kernels.exports.writeLines(start, cell, length);
    return kernels.bytes.subarray(start, end);
  }

  async *encode(batches: AsyncIterable<Batch>): AsyncGenerator<Piece> {
    const out = new ByteBuffer();
    let rows = 0;
    for await (const batch of batches) {
      for (const portion of portionsOf(batch, this.fields)) {
        out.append(this.write(portion));
        rows += portion.length;
        if (out.length < PIECE_BYTES) continue;
        yield { rows, bytes: out.take() };
        rows = 0;
      }
    }
    if (rows > 0) yield { rows, bytes: out.take() };
  }
}

/** The header waits for the first rows, so that a query that fails at once prints nothing. */
export async function* underHeader(header: Uint8Array, pieces: AsyncIterable<Piece>): AsyncGenerator<Uint8Array> {
  const waiting = header.length > 0 ? [header] : [];
  for await (const { bytes } of pieces) {
    if (waiting.length > 0) yield* waiting.splice(0);
    yield bytes;
  }
  yield* waiting;
}
