/** Our batches as Apache Arrow's, with the types that Spark gives its own Arrow output. */

import * as arrow from 'apache-arrow';
import { allocateVector, type Batch, getValue, setValue, type Vector } from '../../runtime/batch.js';
import { overflow } from '../../runtime/datetime/clock.js';
import { fitsBigint } from '../../runtime/numbers/integers.js';
import { utf8Length, wellFormed, writeUtf8 } from '../../runtime/text/utf8.js';
import type { DataType, Field, SimpleType, StructField } from '../../runtime/types.js';
import type { CalendarInterval, MapValue, Value } from '../../runtime/values.js';

export const arrowSchema = (fields: readonly Field[]): arrow.Schema =>
  new arrow.Schema(fields.map((field) => arrowField(field, field.nullable)));

/** `schema` is `arrowSchema(fields)`. Columns of numbers share the batch's memory. */
export function toRecordBatch(
  schema: arrow.Schema,
  fields: readonly Field[],
  { length, columns }: Batch,
): arrow.RecordBatch {
  const children = fields.map(({ type }, i) => dataOf(type, schema.fields[i].type, columns[i], length));
  const type = new arrow.Struct<arrow.TypeMap>(schema.fields);
  return new arrow.RecordBatch(schema, arrow.makeData({ type, length, children }));
}

const arrowField = ({ name, type }: StructField, nullable = true): arrow.Field =>
  new arrow.Field(name, arrowType(type), nullable);

const SIMPLE_TYPES: Record<SimpleType['kind'] | 'yearMonth' | 'dayTime', () => arrow.DataType> = {
  void: () => new arrow.Null(),
  boolean: () => new arrow.Bool(),
  tinyint: () => new arrow.Int8(),
  smallint: () => new arrow.Int16(),
  int: () => new arrow.Int32(),
  bigint: () => new arrow.Int64(),
  float: () => new arrow.Float32(),
  double: () => new arrow.Float64(),
  string: () => new arrow.Utf8(),
  binary: () => new arrow.Binary(),
  variant: () => new arrow.Binary(),
  date: () => new arrow.DateDay(),
  timestamp: () => new arrow.TimestampMicrosecond('UTC'),
  timestamp_ntz: () => new arrow.TimestampMicrosecond(),
  yearMonth: () => new arrow.IntervalYearMonth(),
  dayTime: () => new arrow.DurationMicrosecond(),
  interval: () => new arrow.IntervalMonthDayNano(),
};

function arrowType(type: DataType): arrow.DataType {
  switch (type.kind) {
    case 'decimal':
      return new arrow.Decimal(type.scale, type.precision, 128);
    case 'array':
      return new arrow.List(arrowField({ name: 'element', type: type.element }));
    case 'map': {
      const entry = [
        arrowField({ name: 'key', type: type.key }, false),
        arrowField({ name: 'value', type: type.value }),
      ];
      return new arrow.Map_(
        new arrow.Field('entries', new arrow.Struct<{ key: arrow.DataType; value: arrow.DataType }>(entry), false),
      );
    }
    case 'struct':
      return new arrow.Struct(type.fields.map((field) => arrowField(field)));
    default:
      return SIMPLE_TYPES[type.kind]();
  }
}

function dataOf(type: DataType, target: arrow.DataType, vector: Vector, length: number): arrow.Data {
  if (type.kind === 'void') return arrow.makeData({ type: new arrow.Null(), length });
  const { values, nulls } = vector;
  let nullCount = 0;
  if (nulls) for (let row = 0; row < length; row++) nullCount += nulls[row];
  const validity = nulls && nullCount > 0 ? bitmap(length, (row) => nulls[row] === 0) : undefined;
  const make = (data?: ArrayBufferView, offsets?: Int32Array, children?: arrow.Data[]): arrow.Data =>
    new arrow.Data(target, 0, length, nullCount, [offsets, data, validity ?? new Uint8Array(0)], children);
  const rows = <T>(): (T | null)[] => Array.from({ length }, (_, row) => getValue(vector, type, row) as T | null);

  switch (type.kind) {
    case 'boolean':
      return make(bitmap(length, (row) => values[row] === 1));
    case 'decimal':
      return make(new Uint32Array(pack(rows<bigint>(), (value) => [value, value >> 64n])));
    case 'interval':
      return make(new Int32Array(pack(rows<CalendarInterval>(), intervalWords)));
    case 'string': {
      const texts = rows<string>().map((text) => wellFormed(text ?? ''));
      const offsets = offsetsOf(texts, utf8Length);
      const bytes = new Uint8Array(offsets[length]);
      for (let row = 0; row < length; row++) writeUtf8(texts[row], bytes, offsets[row]);
      return make(bytes, offsets);
    }
    case 'variant':
    case 'binary': {
      const blobs = rows<Uint8Array>();
      const offsets = offsetsOf(blobs, sizeOf);
      const bytes = new Uint8Array(offsets[length]);
      for (const [row, blob] of blobs.entries()) if (blob) bytes.set(blob, offsets[row]);
      return make(bytes, offsets);
    }
    case 'array': {
      const lists = rows<Value[]>();
      return make(undefined, offsetsOf(lists, sizeOf), [
        childOf(
          type.element,
          target,
          0,
          lists.flatMap((list) => list ?? []),
        ),
      ]);
    }
    case 'map': {
      const maps = rows<MapValue>();
      const entry: arrow.Struct = target.children[0].type;
      const keys = childOf(
        type.key,
        entry,
        0,
        maps.flatMap((map) => map?.keys ?? []),
      );
      const items = childOf(
        type.value,
        entry,
        1,
        maps.flatMap((map) => map?.values ?? []),
      );
      const entries = arrow.makeData({ type: entry, length: keys.length, children: [keys, items] });
      return make(
        undefined,
        offsetsOf(maps, (map) => map?.keys.length ?? 0),
        [entries],
      );
    }
    case 'struct': {
      const structs = rows<Value[]>();
      const children = type.fields.map((field, i) =>
        childOf(
          field.type,
          target,
          i,
          structs.map((struct) => struct?.[i] ?? null),
        ),
      );
      return make(undefined, undefined, children);
    }
    default:
      return make((values as Int32Array).subarray(0, length));
  }
}

function childOf(type: DataType, parent: arrow.DataType, position: number, values: readonly Value[]): arrow.Data {
  const vector = allocateVector({ type, nullable: true }, values.length);
  for (let row = 0; row < values.length; row++) setValue(vector, row, values[row]);
  return dataOf(type, parent.children[position].type, vector, values.length);
}

function bitmap(length: number, isSet: (row: number) => boolean): Uint8Array {
  const bits = new Uint8Array((length + 7) >> 3);
  for (let row = 0; row < length; row++) if (isSet(row)) bits[row >> 3] |= 1 << (row & 7);
  return bits;
}

const sizeOf = (list: ArrayLike<unknown> | null): number => list?.length ?? 0;

function offsetsOf<T>(items: readonly T[], size: (item: T) => number): Int32Array {
  const offsets = new Int32Array(items.length + 1);
  for (let i = 0; i < items.length; i++) offsets[i + 1] = offsets[i] + size(items[i]);
  return offsets;
}

/** Values of 128 bits, from their low and high words. */
function pack<T>(values: readonly (T | null)[], wordsOf: (value: T) => [bigint, bigint]): ArrayBuffer {
  const words = new BigInt64Array(2 * values.length);
  for (const [row, value] of values.entries())
    if (value !== null) [words[2 * row], words[2 * row + 1]] = wordsOf(value);
  return words.buffer;
}

function intervalWords({ months, days, micros }: CalendarInterval): [bigint, bigint] {
  const nanos = fitsBigint(micros * 1000n) ? micros * 1000n : overflow("an Arrow interval's nanoseconds");
  return [(BigInt(days) << 32n) | BigInt(months >>> 0), nanos];
}
