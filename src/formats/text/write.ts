/** The writer behind CSV and JSON. A line is its cells with fixed text between them, and a kernel writes whole batches. */

import type { Batch } from '../../runtime/batch.js';
import { MICROS_PER_SECOND, secondsOf } from '../../runtime/datetime/clock.js';
import { calendarIntervalToText, intervalToText } from '../../runtime/datetime/interval-text.js';
import { dateToText } from '../../runtime/datetime/text.js';
import { type Zone, zoneOf } from '../../runtime/datetime/zones.js';
import { doubleToText, floatToText } from '../../runtime/numbers/text.js';
import type { Settings } from '../../runtime/settings.js';
import { encodeUtf8, writeUtf8 } from '../../runtime/text/utf8.js';
import { type DataType, type Field, STRING, structType } from '../../runtime/types.js';
import type { CalendarInterval, Present } from '../../runtime/values.js';
import { variantToJson } from '../../runtime/variant/text.js';
import { valuesOf, vectorOf } from '../../runtime/vectors/convert.js';
import { Arena, type Memory } from '../../runtime/vectors/memory.js';
import { layoutOf, NO_VALUES, type TypedArray, type Vector, wordsOf } from '../../runtime/vectors/vector.js';
import { Kernels } from '../../runtime/wasm/kernels.js';
import { type Tidy, tidy } from '../tidy.js';
import { ByteBuffer, PIECE_BYTES, type Piece, portionsOf } from '../write/encoding.js';
import { type KernelName, MODULE } from './lines.generated.js';

/** In the order of the kernel's `Form`. */
const FORMS = [
  'boolean',
  'int8',
  'int16',
  'int32',
  'int64',
  'int128',
  'float',
  'double',
  'date',
  'wallClock',
  'instant',
  'raw',
  'base64',
  'csvText',
  'spreadsheetText',
  'jsonText',
  'parts',
] as const;

/** How a column's values are written. Reading them back loses nothing. */
export interface CellFormat {
  readonly form: (typeof FORMS)[number];
  readonly type: DataType;
  /** A decimal's scale, a zone's fixed offset, or 1 to quote NaN and the infinities. */
  readonly detail?: number;
  /** Written first, whether the value is NULL or not. */
  readonly lead?: string;
  readonly open?: string;
  readonly close?: string;
  readonly nullText?: string;
  /** Of a struct, an array or a map: one for each child of its vector. */
  readonly parts?: readonly CellFormat[];
  /** For the forms that quote: the value is first written this way, and that text is then quoted. */
  readonly inner?: CellFormat;
  /** Converts the vector to what the kernel takes. */
  prepare?(vector: Tidy, length: number, memory: Memory): Tidy;
}

const FORM_OF: Partial<Record<DataType['kind'], CellFormat['form']>> = {
  tinyint: 'int8',
  smallint: 'int16',
  int: 'int32',
  bigint: 'int64',
  float: 'float',
  double: 'double',
  date: 'date',
  timestamp_ntz: 'wallClock',
  string: 'raw',
  binary: 'base64',
};

/** For a type that is not nested, with no quotes. */
export function scalarFormat(type: DataType, { timeZone }: Settings): CellFormat {
  switch (type.kind) {
    case 'decimal':
      return { type, form: layoutOf(type) === 'wide' ? 'int128' : 'int64', detail: type.scale };
    case 'timestamp':
      return timestampFormat(type, zoneOf(timeZone));
    case 'yearMonth':
    case 'dayTime':
      return formattedByScript(type, (value) => intervalToText(value as number | bigint, type));
    case 'interval':
      return formattedByScript(type, (value) => calendarIntervalToText(value as CalendarInterval));
    case 'variant':
      return formattedByScript(type, (value) => variantToJson(value as Uint8Array, zoneOf(timeZone)).toWellFormed());
    default:
      return { type, form: FORM_OF[type.kind] ?? 'boolean' };
  }
}

/** Formats each value in JavaScript, for types that are too rare in files to have a kernel. */
const formattedByScript = (type: DataType, toText: (value: Present) => string): CellFormat => ({
  type,
  form: 'raw',
  prepare(vector, length, memory) {
    const texts = valuesOf(vector, type, length).map((value) => (value === null ? null : toText(value)));
    return tidy(vectorOf(texts, STRING, memory), STRING, length, memory);
  },
});

/** While the high 32 bits of the microseconds are below this, a double is precise enough to find their second. */
const MAX_EXACT_HIGH_WORD = 2 ** 20;

/** If the zone's offset varies, each row's offset is passed to the kernel in `offsets`. */
function timestampFormat(type: DataType, zone: Zone): CellFormat {
  if (zone.fixedOffset !== undefined) return { type, form: 'instant', detail: zone.fixedOffset };
  return {
    type,
    form: 'instant',
    prepare(vector, length, memory) {
      const [words, offsets] = [wordsOf(vector.values), memory.allocate(Int32Array, length)];
      for (let row = 0; row < length; row++) {
        if (vector.nulls?.[row]) continue;
        const high = words[2 * row + 1];
        offsets[row] = zone.offsetAt(
          Math.abs(high) < MAX_EXACT_HIGH_WORD
            ? Math.floor((high * 2 ** 32 + (words[2 * row] >>> 0)) / MICROS_PER_SECOND)
            : secondsOf(vector.values[row] as bigint),
        );
      }
      return { ...vector, offsets };
    },
  };
}

let kernels: Kernels<KernelName>;

const writing =
  (toText: (value: number) => string) =>
  (to: number, value: number): number =>
    writeUtf8(toText(value), kernels.bytes, to);
/** `scalars.as.ts` calls these for the few values that it cannot write itself. */
const PLAIN_WRITERS = {
  plainFloat: writing(floatToText),
  plainDouble: writing(doubleToText),
  plainDate: writing(dateToText),
};

/** Copies a vector into the kernel's memory, and gives the address of its `Cell`. */
type Upload = (vector: Vector, length: number, next: number, memory: Memory) => number;

function uploader({
  form,
  type,
  detail = 0,
  lead = '',
  open = '',
  close = '',
  nullText = '',
  ...more
}: CellFormat): Upload {
  const fixed = [lead + open, close, lead + nullText];
  const texts = encodeUtf8(fixed.join(''));
  const sizes = fixed.map((text) => encodeUtf8(text).length);
  const [parts, inner] = [(more.parts ?? []).map(uploader), more.inner && uploader(more.inner)];
  const put = (array: TypedArray | undefined): number => (array ? kernels.put(array) : 0);
  return (given, length, next, memory) => {
    const tidied = tidy(given, type, length, memory);
    const { nulls, values, offsets, children } = more.prepare?.(tidied, length, memory) ?? tidied;
    const elements = offsets?.[length] ?? length;
    const child = inner
      ? inner(tidied, length, 0, memory)
      : parts.reduceRight((after, upload, i) => upload(children[i], elements, after, memory), 0);
    const arrays = inner ? [put(nulls), 0, 0] : [put(nulls), put(values), put(offsets)];
    return put(Int32Array.of(FORMS.indexOf(form), detail, ...arrays, child, next, put(texts), ...sizes));
  };
}

export class LineWriter {
  private readonly upload: Upload;
  private readonly memory = new Arena();

  /** `row` has a part for each field, and what opens and closes a line. */
  constructor(
    private readonly fields: readonly Field[],
    row: Pick<CellFormat, 'parts' | 'open' | 'close'>,
  ) {
    kernels ??= new Kernels(MODULE, { 'scalars.as': PLAIN_WRITERS });
    this.upload = uploader({ ...row, form: 'parts', type: structType(fields) });
  }

  /** The result is valid until any writer next writes. */
  write({ length, columns }: Batch): Uint8Array {
    kernels.exports.reset();
    this.memory.reset();
    const cell = this.upload({ values: NO_VALUES, children: columns }, length, 0, this.memory);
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

/** The header is held back until the first rows, so that a query that fails at once prints nothing. */
export async function* withHeader(header: Uint8Array, pieces: AsyncIterable<Piece>): AsyncGenerator<Uint8Array> {
  const waiting = header.length > 0 ? [header] : [];
  for await (const { bytes } of pieces) {
    if (waiting.length > 0) yield* waiting.splice(0);
    yield bytes;
  }
  yield* waiting;
}
