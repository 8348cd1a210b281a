/** Moves rows into other partitions. Each gets them in the order of the partitions that they came from. */
import type { Variable } from '../ir/expression.js';
import { variable } from '../ir/nodes.js';
import { ascending, partitionsOf } from '../ir/operators.js';
import type { Exchange } from '../ir/plan.js';
import type { Batch } from '../runtime/batch.js';
import { Buckets } from '../runtime/buckets.js';
import { Budget } from '../runtime/budget.js';
import { projection } from '../runtime/gather.js';
import { finishHash, mixWord } from '../runtime/murmur3.js';
import { XorShiftRandom } from '../runtime/random/xorshift.js';
import { BINARY, INT } from '../runtime/types.js';
import { wordsOf } from '../runtime/vectors/vector.js';
import { type Executor, each, type Flow, startOf } from './flow.js';
import { unsafeRows } from './unsafe-row.js';

export function exchange(plan: Exchange, partition: number, executor: Executor): Flow<Batch> {
  const { input, partitions, by } = plan;
  if (by === 'coalesce' || partitions === 1) return neighbours(plan, partition, executor);
  const budget = new Budget(executor.settings.limits);
  return executor.shared.rows<Buckets>(plan, {
    budget,
    isLast: partition === partitions - 1,
    *make() {
      const buckets = new Buckets(partitions, input.outputs, budget, budget.bytes / 2);
      yield* by === 'round robin' ? dealRound(plan, buckets, executor) : dealByHash(plan, by, buckets, executor);
      return buckets;
    },
    use: (buckets) => buckets.rows(partition),
  });
}

function* neighbours(plan: Exchange, partition: number, executor: Executor): Flow<Batch> {
  const firstOf = (joined: number): number =>
    Math.floor((joined * partitionsOf(plan.input)) / partitionsOf({ source: plan }));
  for (let from = firstOf(partition), end = firstOf(partition + 1); from < end; from++) {
    yield* executor.partition(plan.input, startOf(from));
  }
}

function dealByHash({ input, partitions }: Exchange, hash: Variable, to: Buckets, executor: Executor): Flow<never> {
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

/** Spark first sorts each partition by its rows' bytes, so that a task which is run again deals them alike. */
function* dealRound({ input, partitions }: Exchange, to: Buckets, executor: Executor): Flow<never> {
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
