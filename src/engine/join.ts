/** Builds one side of a join, and passes the other through it. */
import type { JoinTable, PairTest } from '../ir/backend.js';
import { variable } from '../ir/nodes.js';
import { keepsUnmatched, partitionsOf, probedSide, testedColumns } from '../ir/operators.js';
import type { Join, Pipeline } from '../ir/plan.js';
import type { Batch } from '../runtime/batch.js';
import { Budget } from '../runtime/budget.js';
import { BATCH_ROWS } from '../runtime/gather.js';
import { Output } from '../runtime/output.js';
import { BOOLEAN } from '../runtime/types.js';
import type { Execution } from './execution.js';
import { each, type Flow, isWaiting, startOf } from './flow.js';

export function join(plan: Join, partition: number, execution: Execution): Flow<Batch> {
  const budget = new Budget(execution.settings.limits);
  const [built, probed] = [plan[plan.build].input, plan[probedSide(plan)].input];
  const needsAllRows = keepsUnmatched(plan, plan.build);
  const tables = plan.isCartesian ? partitionsOf(built) : 1;
  return execution.shared.rows<JoinTable>(plan, {
    budget,
    isLast: tables > 1 || partition === partitionsOf({ source: plan }) - 1,
    *make() {
      const table = execution.operators.join(plan, budget);
      const rows = tables > 1 ? execution.partition(built, startOf(partition % tables)) : execution.rows(built);
      yield* each(rows, (batch) => table.add(batch));
      return table;
    },
    *use(table) {
      const start = startOf(Math.floor(partition / tables));
      const test = pairTest(plan, partition, execution);
      for (const item of needsAllRows ? execution.rows(probed) : execution.partition(probed, start)) {
        if (isWaiting(item)) yield item;
        else yield* table.probe(item, test);
      }
      if (needsAllRows) yield* table.unmatched();
    },
  });
}

const testPipelines = new WeakMap<Join, Pipeline>();

/** The condition runs as a pipeline of one step, over batches of pairs. */
function pairTest(plan: Join, partition: number, execution: Execution): PairTest | undefined {
  if (!plan.condition) return undefined;
  const passes = variable('passes', BOOLEAN, true);
  const pipeline = testPipelines.get(plan) ?? {
    source: plan,
    inputs: testedColumns(plan),
    steps: [{ kind: 'compute', variable: passes, value: plan.condition }],
    outputs: [passes],
    aggregates: [],
  };
  testPipelines.set(plan, pipeline);
  const run = execution.program(pipeline).start(startOf(partition));
  const output = new Output(pipeline.outputs, BATCH_ROWS);
  return (pairs) => {
    const flags = new Uint8Array(pairs.length);
    for (let row = 0, done = 0; row < pairs.length; done += output.length) {
      row = run.process(pairs, row, output, BATCH_ROWS);
      const [passing] = output.columns;
      for (let i = 0; i < output.length; i++) flags[done + i] = passing.nulls?.[i] ? 0 : (passing.values[i] as number);
    }
    return flags;
  };
}
