/** How the text formats spell each type, as the kernel in `lines.module.ts` takes it. Reading a value back loses nothing. */
import { MICROS_PER_SECOND, secondsOf } from '../../runtime/datetime/clock.js';
import { calendarIntervalToText, intervalToText } from '../../runtime/datetime/interval-text.js';
import { type Zone, zoneOf } from '../../runtime/datetime/zones.js';
import type { Settings } from '../../runtime/settings.js';
import { type DataType, STRING } from '../../runtime/types.js';
import type { CalendarInterval, Present } from '../../runtime/values.js';
import { variantToJson } from '../../runtime/variant/text.js';
import { valuesOf, vectorOf } from '../../runtime/vectors/convert.js';
import type { Memory } from '../../runtime/vectors/memory.js';
import { layoutOf, wordsOf } from '../../runtime/vectors/vector.js';
import { type Tidy, tidy } from '../tidy.js';

/** In the order of the kernel's `Form`. */
export const FORMS = [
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
  'defusedText',
  'jsonText',
  'parts',
] as const;

export interface Spelling {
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
  readonly parts?: readonly Spelling[];
  /** For the forms that quote: the value is spelt this way first, and is not text itself. */
  readonly inner?: Spelling;
  /** What must be done to the vector before the kernel can take it. */
  prepare?(vector: Tidy, length: number, memory: Memory): Tidy;
}

const FORM_OF: Partial<Record<DataType['kind'], Spelling['form']>> = {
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
export function bareSpelling(type: DataType, { timeZone }: Settings): Spelling {
  switch (type.kind) {
    case 'decimal':
      return { type, form: layoutOf(type) === 'wide' ? 'int128' : 'int64', detail: type.scale };
    case 'timestamp':
      return instants(type, zoneOf(timeZone));
    case 'yearMonth':
    case 'dayTime':
      return oneByOne(type, (value) => intervalToText(value as number | bigint, type));
    case 'interval':
      return oneByOne(type, (value) => calendarIntervalToText(value as CalendarInterval));
    case 'variant':
      return oneByOne(type, (value) => variantToJson(value as Uint8Array, zoneOf(timeZone)).toWellFormed());
    default:
      return { type, form: FORM_OF[type.kind] ?? 'boolean' };
  }
}

/** For types too rare in files to have a kernel. */
const oneByOne = (type: DataType, toText: (value: Present) => string): Spelling => ({
  type,
  form: 'raw',
  prepare(vector, length, memory) {
    const texts = valuesOf(vector, type, length).map((value) => (value === null ? null : toText(value)));
    return tidy(vectorOf(texts, STRING, memory), STRING, length, memory);
  },
});

/** Below this high word, a double holds microseconds with room to round their seconds down rightly. */
const ROOMY_HIGH_WORD = 2 ** 20;

/** Where the zone's offset varies, each row's goes to the kernel in `offsets`. */
function instants(type: DataType, zone: Zone): Spelling {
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
          Math.abs(high) < ROOMY_HIGH_WORD
            ? Math.floor((high * 2 ** 32 + (words[2 * row] >>> 0)) / MICROS_PER_SECOND)
            : secondsOf(vector.values[row] as bigint),
        );
      }
      return { ...vector, offsets };
    },
  };
}
