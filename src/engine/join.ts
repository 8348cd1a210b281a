/** Runs a join: builds one side, and streams the other through it. */
import type { JoinTable, PairTest, SpilledJoin } from '../ir/backend.js';
import { givesBuiltRowsLast, partitionsOf, probedSide, testedColumns } from '../ir/operators.js';
import type { Join } from '../ir/plan.js';
import type { Batch } from '../runtime/batch.js';
import { Budget } from '../runtime/budget.js';
import { SparkError } from '../runtime/errors.js';
import { type Executor, each, type Flow, isWaiting, predicateOf, type RuntimeFilter, startOf } from './flow.js';
import { pushedIntoSide } from './scan.js';

interface Built {
  readonly table: JoinTable | SpilledJoin;
  /** For the probe side, from the keys of the build side. */
  readonly filters: readonly RuntimeFilter[];
  /** For a spilled join: the partition whose output is next, and the error that ended the probe side, if any. */
  next?: number;
  failure?: { readonly partition: number; readonly error: SparkError } | undefined;
}

/** `filters` come from the joins above this one. */
export function join(
  plan: Join,
  partition: number,
  filters: readonly RuntimeFilter[],
  executor: Executor,
): Flow<Batch> {
  const budget = new Budget(executor.settings.limits);
  const probeSide = probedSide(plan);
  const [built, probed] = [plan[plan.build].input, plan[probeSide].input];
  const tables = plan.isCartesian ? partitionsOf(built) : 1;
  const lastPartition = tables > 1 ? partition : partitionsOf({ source: plan }) - 1;
  const buildFilters = pushedIntoSide(plan, plan.build, filters);

  function probeRows(number: number, own: readonly RuntimeFilter[]): Flow<Batch, unknown> {
    const all = [...own, ...pushedIntoSide(plan, probeSide, filters)];
    if (givesBuiltRowsLast(plan)) return executor.rows(probed, { filters: all, takesLongBatches: true });
    return executor.partition(probed, startOf(Math.floor(number / tables)), { filters: all, takesLongBatches: true });
  }

  function* probe({ table, filters: own }: Built & { table: JoinTable }, test: PairTest | undefined): Flow<Batch> {
    for (const item of probeRows(partition, own)) {
      if (isWaiting(item)) yield item;
      else if (item.length > 0) yield* table.probe(item, test);
    }
    yield* table.finish();
  }

  /** All remaining partitions are joined at once, so that the build side is read back from disk only once. */
  function* probeSpilled(state: Built, table: SpilledJoin, test: PairTest | undefined): Flow<Batch> {
    if (state.next !== partition) {
      table.restart();
      state.failure = undefined;
      for (let number = partition; number <= lastPartition && !state.failure; number++) {
        try {
          yield* each(probeRows(number, state.filters), (batch) => table.add(batch));
        } catch (error) {
          // In memory, the rows before a failing one come out first, and a LIMIT may be met by them.
          if (!(error instanceof SparkError) || error.condition === 'SPILL_FAILED' || givesBuiltRowsLast(plan))
            throw error;
          state.failure = { partition: number, error };
        }
        table.endPartition();
      }
    }
    state.next = partition + 1;
    yield* table.nextPartition(test);
    if (state.failure?.partition === partition) throw state.failure.error;
  }

  return executor.shared.rows<Built>(plan, {
    budget,
    isLast: partition === lastPartition,
    madeWith: filters.map(({ keys }) => keys),
    *make() {
      const side = executor.operators.join(plan, budget);
      const options = { filters: buildFilters, takesLongBatches: true };
      const rows =
        tables > 1 ? executor.partition(built, startOf(partition % tables), options) : executor.rows(built, options);
      yield* each(rows, (batch) => side.add(batch));
      const { table, keyFilters = [] } = side.finish();
      return {
        table,
        filters: keyFilters.flatMap((keys, i) => (keys ? [{ column: plan.keys[i][probeSide], keys }] : [])),
      };
    },
    use(state) {
      const { table } = state;
      const test = plan.condition && predicateOf(plan.condition, testedColumns(plan), plan, executor, partition);
      return 'probe' in table ? probe({ ...state, table }, test) : probeSpilled(state, table, test);
    },
  });
}
