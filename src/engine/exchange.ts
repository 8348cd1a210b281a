/** Repartitions rows as Spark does. Each new partition gets its rows in the order of the partitions that they came from. */
import type { Variable } from '../ir/expression.js';
import { variable } from '../ir/nodes.js';
import { ascending, partitionsOf } from '../ir/operators.js';
import type { Exchange } from '../ir/plan.js';
import type { Batch } from '../runtime/batch.js';
import { Buckets } from '../runtime/buckets.js';
import { Budget } from '../runtime/budget.js';
import { projection, type Typed } from '../runtime/gather.js';
import { finishHash, mixWord } from '../runtime/murmur3.js';
import { XorShiftRandom } from '../runtime/random/xorshift.js';
import { encodeUtf8 } from '../runtime/text/utf8.js';
import { BINARY, type DataType, INT } from '../runtime/types.js';
import type { CalendarInterval, List, MapValue, Present } from '../runtime/values.js';
import { valuesOf } from '../runtime/vectors/convert.js';
import { type BytesVector, childTypesOf, typedArrayOf, wordsOf } from '../runtime/vectors/vector.js';
import { type Executor, each, type Flow, startOf } from './flow.js';

export function exchange(plan: Exchange, partition: number, executor: Executor): Flow<Batch> {
  const { input, partitions, by } = plan;
  if (by === 'coalesce' || partitions === 1) return coalesced(plan, partition, executor);
  const budget = new Budget(executor.settings.limits);
  return executor.shared.rows<Buckets>(plan, {
    budget,
    isLast: partition === partitions - 1,
    *make() {
      const buckets = new Buckets(partitions, input.outputs, budget, budget.bytes / 2);
      yield* by === 'round robin' ? roundRobin(plan, buckets, executor) : hashPartition(plan, by, buckets, executor);
      return buckets;
    },
    use: (buckets) => buckets.rows(partition),
  });
}

function* coalesced(plan: Exchange, partition: number, executor: Executor): Flow<Batch> {
  const firstOf = (joined: number): number =>
    Math.floor((joined * partitionsOf(plan.input)) / partitionsOf({ source: plan }));
  for (let from = firstOf(partition), end = firstOf(partition + 1); from < end; from++) {
    yield* executor.partition(plan.input, startOf(from));
  }
}

function hashPartition({ input, partitions }: Exchange, hash: Variable, to: Buckets, executor: Executor): Flow<never> {
  const position = input.outputs.indexOf(hash);
  return each(executor.rows(input), (batch) => {
    const targets = (batch.columns[position].values as Int32Array).slice(0, batch.length);
    for (let row = 0; row < targets.length; row++)
      targets[row] = ((targets[row] % partitions) + partitions) % partitions;
    to.add(batch, targets);
  });
}

const ROW_HASH_SEED = 42;
const ROW_ORDER = [variable('hash', INT, false), variable('size', INT, false), variable('bytes', BINARY, false)];

/** Spark first sorts each partition by its rows' bytes, so that a retried task sends each row to the same place. */
function* roundRobin({ input, partitions }: Exchange, to: Buckets, executor: Executor): Flow<never> {
  const columns = [...input.outputs, ...ROW_ORDER];
  const withoutOrder = projection(columns, input.outputs);
  for (let from = 0, count = partitionsOf(input); from < count; from++) {
    const budget = new Budget(executor.settings.limits);
    try {
      const sort = executor.operators.sort(columns, ROW_ORDER.map(ascending), budget);
      yield* each(executor.partition(input, startOf(from)), (batch) => sort.add(withOrder(batch, input.outputs), from));
      let target = nextBelow(new XorShiftRandom(BigInt(from)), partitions);
      for (const batch of sort.rows()) {
        const targets = new Int32Array(batch.length);
        for (let row = 0; row < batch.length; row++) targets[row] = target = (target + 1) % partitions;
        to.add(withoutOrder(batch), targets);
      }
    } finally {
      budget.close();
    }
  }
}

function withOrder(batch: Batch, columns: readonly Variable[]): Batch {
  const { length } = batch;
  const rows = unsafeRows(batch, columns);
  const [hashes, sizes] = [new Int32Array(length), new Int32Array(length)];
  const [{ offsets }, words] = [rows, wordsOf(rows.values)];
  for (let row = 0; row < length; row++) {
    let hash = ROW_HASH_SEED;
    for (let at = offsets[row] >> 2; at < offsets[row + 1] >> 2; at++) hash = mixWord(hash, words[at]);
    sizes[row] = offsets[row + 1] - offsets[row];
    hashes[row] = finishHash(hash, sizes[row]);
  }
  return { length, columns: [...batch.columns, { values: hashes }, { values: sizes }, rows] };
}

/** Java's `nextInt(bound)`. */
function nextBelow(random: XorShiftRandom, bound: number): number {
  for (;;) {
    const draw = random.nextInt() & 0x7fffffff;
    if ((bound & (bound - 1)) === 0) return Math.floor((bound * draw) / 2 ** 31);
    if (draw - (draw % bound) + bound <= 2 ** 31) return draw % bound;
  }
}

const WORD = 8;

/**
 * Encodes rows as Spark's UnsafeRow: a bit for each NULL, a slot for each value, and then the values that do not fit in
 * their slots, which hold an offset and a size instead. Every part is padded with zeros to eight bytes.
 */
function unsafeRows({ length, columns }: Batch, fields: Typed): BytesVector {
  const types = fields.map(({ type }) => type);
  const values = types.map((type, i) => valuesOf(columns[i], type, length));
  const writer = new RowWriter();
  const offsets = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) {
    writer.struct(
      values.map((column) => column[row]),
      types,
    );
    offsets[row + 1] = writer.end;
  }
  return { values: writer.bytes, offsets };
}

class RowWriter {
  bytes = new Uint8Array(1024);
  end = 0;
  #view = new DataView(this.bytes.buffer);

  struct(values: List, types: readonly DataType[]): void {
    const nulls = this.reserve(values.length / 8);
    const slots = this.reserve(WORD * values.length);
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      const type = types[i];
      const slot = slots + WORD * i;
      const start = this.end;
      if (value === null) this.bytes[nulls + (i >> 3)] |= 1 << (i & 7);
      else this.value(value, type, slot, nulls);
      // These have room for any value, even under a NULL, so that Spark can change them in place.
      if (type.kind === 'decimal' ? typedArrayOf(type) : type.kind !== 'interval') continue;
      this.reserve(start + 2 * WORD - this.end);
      this.#view.setInt32(slot + 4, start - nulls, true);
      if (type.kind === 'interval') this.#view.setInt32(slot, 2 * WORD, true);
    }
  }

  private array(values: List, type: DataType): void {
    const width = typedArrayOf(type)?.BYTES_PER_ELEMENT ?? WORD;
    const start = this.reserve(WORD);
    const nulls = this.reserve(values.length / 8);
    const slots = this.reserve(width * values.length);
    this.#view.setInt32(start, values.length, true);
    for (const [i, value] of values.entries()) {
      if (value === null) this.bytes[nulls + (i >> 3)] |= 1 << (i & 7);
      else this.value(value, type, slots + width * i, start);
    }
  }

  private value(value: Present, type: DataType, slot: number, base: number): void {
    const view = this.#view;
    const width = typedArrayOf(type)?.BYTES_PER_ELEMENT;
    if (type.kind === 'double') view.setFloat64(slot, value as number, true);
    else if (type.kind === 'float') view.setFloat32(slot, value as number, true);
    else if (width === WORD) view.setBigInt64(slot, value as bigint, true);
    else if (width) for (let i = 0; i < width; i++) this.bytes[slot + i] = Number(value) >> (8 * i);
    else {
      const start = this.end;
      const size = this.body(value, type);
      this.#view.setInt32(slot, size, true);
      this.#view.setInt32(slot + 4, start - base, true);
    }
  }

  /** Writes a value that does not fit in a slot, and returns the size to record there. */
  private body(value: Present, type: DataType): number {
    const start = this.end;
    if (type.kind === 'struct') this.struct(value as List, childTypesOf(type));
    else if (type.kind === 'array') this.array(value as List, type.element);
    else if (type.kind === 'map') {
      this.reserve(WORD);
      this.array((value as MapValue).keys, type.key);
      this.#view.setInt32(start, this.end - start - WORD, true);
      this.array((value as MapValue).values, type.value);
    } else if (type.kind === 'interval') {
      const { months, days, micros } = value as CalendarInterval;
      this.reserve(2 * WORD);
      this.#view.setInt32(start, months, true);
      this.#view.setInt32(start + 4, days, true);
      this.#view.setBigInt64(start + WORD, micros, true);
    } else {
      const bytes =
        typeof value === 'string'
          ? encodeUtf8(value)
          : typeof value === 'bigint'
            ? bigEndian(value)
            : (value as Uint8Array);
      this.reserve(bytes.length);
      this.bytes.set(bytes, start);
      return bytes.length;
    }
    return this.end - start;
  }

  private reserve(size: number): number {
    const start = this.end;
    this.end += WORD * Math.ceil(size / WORD);
    if (this.end > this.bytes.length) {
      const larger = new Uint8Array(2 * this.end);
      larger.set(this.bytes);
      [this.bytes, this.#view] = [larger, new DataView(larger.buffer)];
    }
    return start;
  }
}

/** The fewest bytes that hold it in two's complement. */
function bigEndian(integer: bigint): Uint8Array {
  let length = 1;
  while (BigInt.asIntN(8 * length, integer) !== integer) length++;
  return Uint8Array.from({ length }, (_, i) => Number(BigInt.asUintN(8, integer >> BigInt(8 * (length - 1 - i)))));
}
