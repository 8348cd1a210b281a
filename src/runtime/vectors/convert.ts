/** Converts between the boxed and the flat form of a vector. */
import { decodeUtf8, utf8Length, writeUtf8 } from '../text/utf8.js';
import { type DataType, isBytes, isNumeric } from '../types.js';
import type { CalendarInterval, List, MapValue, Value } from '../values.js';
import { checkedTotal, FRESH, type Memory } from './memory.js';
import {
  type BytesVector,
  childTypesOf,
  isBoxed,
  layoutOf,
  NO_VALUES,
  slice,
  type TypedArrayClass,
  typedArrayOf,
  type Vector,
} from './vector.js';

/** One value of a vector in either form. For many, `valuesOf` is faster. */
export function getValue(vector: Vector, type: DataType, row: number): Value {
  const { nulls, dictionary, indices } = vector;
  if (nulls?.[row]) return null;
  if (dictionary && indices) return dictionary.boxed()[indices[row]];
  const { values } = vector;
  if (type.kind === 'boolean') return values[row] === 1;
  return Array.isArray(values) || typedArrayOf(type)
    ? values[row]
    : valuesOf(slice(vector, type, row, row + 1), type, 1)[0];
}

/** The same column with a value for each row in `values`. */
export const boxed = (vector: Vector, type: DataType, length: number): Vector =>
  typedArrayOf(type) || (!vector.dictionary && isBoxed(vector))
    ? vector
    : { values: valuesOf(vector, type, length), nulls: vector.nulls };

/** A new array of the values, NULLs too. */
export function valuesOf(vector: Vector, type: DataType, length: number): Value[] {
  const values = decode(vector, type, length);
  const { nulls } = vector;
  if (nulls) for (let row = 0; row < length; row++) if (nulls[row]) values[row] = null;
  return values;
}

function generate(length: number, valueAt: (row: number) => Value): Value[] {
  const values = new Array<Value>(length);
  for (let row = 0; row < length; row++) values[row] = valueAt(row);
  return values;
}

function decode(vector: Vector, type: DataType, length: number): Value[] {
  const { dictionary, indices } = vector;
  if (dictionary && indices) {
    const entries = dictionary.boxed();
    return generate(length, (row) => entries[indices[row]]);
  }
  const { values, offsets = NO_VALUES, children = [] } = vector;
  if (Array.isArray(values)) return values.slice(0, length);
  switch (layoutOf(type)) {
    case 'fixed':
      return generate(length, type.kind === 'boolean' ? (row) => values[row] === 1 : (row) => values[row]);
    case 'wide':
      return generate(length, (row) => {
        const [low, high] = [values[2 * row] as bigint, values[2 * row + 1] as bigint];
        return high === low >> 63n ? low : (high << 64n) + BigInt.asUintN(64, low);
      });
    case 'bytes':
      if (type.kind === 'string') return decodeTexts(vector as BytesVector, length);
      return generate(length, (row) => (values as Uint8Array).slice(offsets[row], offsets[row + 1]));
    case 'list': {
      const [first, end] = [offsets[0], offsets[length]];
      const [left, right] = childTypesOf(type).map((each, i) =>
        valuesOf(slice(children[i], each, first, end), each, end - first),
      );
      const cut = (all: Value[], row: number): Value[] => all.slice(offsets[row] - first, offsets[row + 1] - first);
      return generate(length, (row) => (right ? { keys: cut(left, row), values: cut(right, row) } : cut(left, row)));
    }
    case 'fields': {
      const fields = childTypesOf(type).map((each, i) => valuesOf(children[i], each, length));
      if (type.kind !== 'interval') return generate(length, (row) => fields.map((field) => field[row]));
      const [months, days, micros] = fields;
      return generate(length, (row) => ({ months: months[row], days: days[row], micros: micros[row] }) as Value);
    }
  }
}

/** Each string is a slice of its block and keeps all of it alive, so blocks are small. */
const ROWS_PER_BLOCK = 128;
const MAX_BLOCK_BYTES = 1 << 16;

let decoder: TextDecoder | undefined;
let encoder: TextEncoder | undefined;

/** The platform's decoder is fast but costly to call, so it decodes a block of rows, which is then sliced. */
function decodeTexts({ values: bytes, offsets }: BytesVector, length: number): string[] {
  decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  const texts = new Array<string>(length);
  for (let row = 0; row < length; ) {
    const stop = Math.min(row + ROWS_PER_BLOCK, length);
    const [first, end] = [offsets[row], offsets[stop]];
    const block = end - first <= MAX_BLOCK_BYTES ? decoder.decode(bytes.subarray(first, end)) : '\ufffd';
    if (!block.includes('\ufffd')) {
      if (block.length === end - first) {
        for (; row < stop; row++) texts[row] = block.slice(offsets[row] - first, offsets[row + 1] - first);
      }
      // A row that ends in the middle of a character, with the rest of it in the next row, is left to `decodeUtf8`.
      for (let from = 0; row < stop && (offsets[row + 1] === end || !isContinuation(bytes[offsets[row + 1]])); row++) {
        const to = from + utf16Length(bytes, offsets[row], offsets[row + 1]);
        texts[row] = block.slice(from, to);
        from = to;
      }
    }
    for (; row < stop; row++) texts[row] = decodeUtf8(bytes.subarray(offsets[row], offsets[row + 1]));
  }
  return texts;
}

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

/** How many UTF-16 code units a byte of valid UTF-8 adds, by its high four bits: two bits each, as a table. */
const UNITS = 0b10_01_01_01_00_00_00_00_01_01_01_01_01_01_01_01 | 0;

function utf16Length(bytes: Uint8Array, start: number, end: number): number {
  let length = 0;
  for (let at = start; at < end; at++) length += (UNITS >> (2 * (bytes[at] >> 4))) & 3;
  return length;
}

/** The same column, flat all the way down. */
export function flatten(vector: Vector, type: DataType, length: number, memory = FRESH): Vector {
  const { offsets, children } = vector;
  if (isBoxed(vector)) return vectorOf(valuesOf(vector, type, length), type, memory);
  if (!children || isFlat(vector)) return vector;
  const inner = offsets ? offsets[length] : length;
  return { ...vector, children: childTypesOf(type).map((each, i) => flatten(children[i], each, inner, memory)) };
}

export const isFlat = (vector: Vector): boolean => !isBoxed(vector) && (vector.children ?? []).every(isFlat);

/** The most elements, and the most bytes of text, that are worth copying for one batch. */
export const MAX_COPIED_ELEMENTS = 1 << 18;
export const MAX_COPIED_BYTES = 1 << 25;

/**
 * Whether a flat copy of the column would be too large to pay. The rows of a boxed column can share one value, so a
 * small column may flatten to gigabytes.
 */
export function isTooLargeToFlatten(vector: Vector, type: DataType, length: number): boolean {
  if (typedArrayOf(type)) return false;
  const { values, offsets, children } = vector;
  if (Array.isArray(values)) {
    let room = MAX_COPIED_ELEMENTS;
    for (let row = 0; row < length && room >= 0; row++) room -= flatSize(values[row], type, room);
    return room < 0;
  }
  if (!children) return !!offsets && offsets[length] - offsets[0] > MAX_COPIED_BYTES;
  return childTypesOf(type).some((each, i) => isTooLargeToFlatten(children[i], each, offsets?.[length] ?? length));
}

/** The elements of a value's arrays and maps, and its bytes at their lower weight. It stops counting past `room`. */
function flatSize(value: Value, type: DataType, room: number): number {
  if (!value) return 0;
  if (type.kind === 'string' || isBytes(type))
    return (value as string).length * (MAX_COPIED_ELEMENTS / MAX_COPIED_BYTES);
  if (type.kind === 'array') return flatSizeOfAll(value as List, type.element, room);
  if (type.kind === 'map') {
    const { keys, values } = value as MapValue;
    return flatSizeOfAll(keys, type.key, room) + flatSizeOfAll(values, type.value, room);
  }
  if (type.kind !== 'struct') return 0;
  return type.fields.reduce((size, field, i) => size + flatSize((value as List)[i], field.type, room), 0);
}

function flatSizeOfAll(elements: List, type: DataType, room: number): number {
  let size = elements.length;
  if (!isNumeric(type))
    for (let i = 0; i < elements.length && size <= room; i++) size += flatSize(elements[i], type, room);
  return size;
}

/** A flat vector of these values. */
export function vectorOf(values: List, type: DataType, memory = FRESH): Vector {
  const nulls = values.includes(null) ? memory.allocate(Uint8Array, values.length) : undefined;
  if (nulls) for (let row = 0; row < values.length; row++) nulls[row] = +(values[row] === null);
  return { ...encode(values, type, memory), nulls };
}

function offsetsOf<Item>(items: readonly Item[], sizeOf: (item: Item) => number, memory: Memory): Int32Array {
  const offsets = memory.allocate(Int32Array, items.length + 1);
  let total = 0;
  offsets[0] = 0;
  for (let row = 0; row < items.length; row++) {
    total += sizeOf(items[row]);
    offsets[row + 1] = total;
  }
  checkedTotal(total);
  return offsets;
}

const lengthOf = (item: { readonly length: number } | null): number => (item === null ? 0 : item.length);

function encode(values: List, type: DataType, memory: Memory): Vector {
  const { length } = values;
  switch (layoutOf(type)) {
    case 'fixed': {
      const numbers = memory.allocate(typedArrayOf(type) as TypedArrayClass, length);
      const zero = numbers instanceof BigInt64Array ? 0n : 0;
      for (let row = 0; row < length; row++) numbers[row] = (values[row] ?? zero) as number;
      return { values: numbers };
    }
    case 'wide': {
      const halves = memory.allocate(BigInt64Array, 2 * length);
      for (let row = 0; row < length; row++) {
        halves[2 * row] = (values[row] ?? 0n) as bigint;
        halves[2 * row + 1] = ((values[row] ?? 0n) as bigint) >> 64n;
      }
      return { values: halves };
    }
    case 'bytes': {
      if (type.kind === 'string') return encodeTexts(values as (string | null)[], memory);
      const offsets = offsetsOf(values as (Uint8Array | null)[], lengthOf, memory);
      const bytes = memory.allocate(Uint8Array, offsets[length]);
      for (let row = 0; row < length; row++) bytes.set((values[row] ?? NO_VALUES) as Uint8Array, offsets[row]);
      return { values: bytes, offsets };
    }
    case 'list': {
      const halves = type.kind === 'map' ? (['keys', 'values'] as const) : undefined;
      const lists = halves?.map((half) => values.map((map) => map && (map as MapValue)[half])) ?? [values];
      const offsets = offsetsOf(lists[0] as (List | null)[], lengthOf, memory);
      const children = childTypesOf(type).map((each, i) =>
        vectorOf(joined(lists[i] as (List | null)[], offsets[length]), each, memory),
      );
      return { values: NO_VALUES, offsets, children };
    }
    case 'fields': {
      const structs = (type.kind === 'interval' ? values.map(partsOfInterval) : values) as (List | null)[];
      const fieldAt = (i: number): Value[] => structs.map((struct) => struct?.[i] ?? null);
      return { values: NO_VALUES, children: childTypesOf(type).map((each, i) => vectorOf(fieldAt(i), each, memory)) };
    }
  }
}

function partsOfInterval(value: Value): Value {
  const interval = value as CalendarInterval | null;
  return interval && [interval.months, interval.days, interval.micros];
}

/** `Array.prototype.flat` is many times slower. */
function joined(lists: readonly (List | null)[], total: number): Value[] {
  const all = new Array<Value>(total);
  let at = 0;
  for (const list of lists) if (list) for (let i = 0; i < list.length; i++) all[at++] = list[i];
  return all;
}

const MAX_JOINED = 1 << 24;

function encodeTexts(texts: readonly (string | null)[], memory: Memory): BytesVector {
  encoder ??= new TextEncoder();
  const offsets = offsetsOf(texts, lengthOf, memory);
  const total = offsets[texts.length];
  if (total <= MAX_JOINED) {
    const values = memory.allocate(Uint8Array, total);
    if (encoder.encodeInto(texts.join(''), values).read === total) return { values, offsets };
  }
  // Three bytes for each code unit is the worst case. Reserving it saves a pass to measure, where that is affordable.
  const room = total <= MAX_JOINED ? 3 * total : texts.reduce((sum, text) => sum + utf8Length(text ?? ''), 0);
  const values = memory.allocate(Uint8Array, checkedTotal(room));
  for (let row = 0; row < texts.length; row++) offsets[row + 1] = writeUtf8(texts[row] ?? '', values, offsets[row]);
  return { values: values.subarray(0, offsets[texts.length]), offsets };
}
