/** Sorts the rows, and then walks them once for each call. Only the current window is held, and it too may spill. */
import type { WindowKernel } from '../../ir/accumulator.js';
import type { Operators } from '../../ir/backend.js';
import type { Variable } from '../../ir/expression.js';
import { kernelOf } from '../../ir/frames.js';
import { ascending, windowOrder } from '../../ir/operators.js';
import { accumulatorOf } from '../../ir/plan.js';
import { allocateVector, type Batch, setValue, sliceBatch } from '../../runtime/batch.js';
import { Cursor } from './cursor.js';
import { MAX_GATHERED_ROWS } from './resident.js';
import { slidingKernel } from './sliding.js';
import { keyEncoder, Sorter } from './sort.js';
import { Tape } from './tape.js';

export const window: Operators['window'] = (plan, budget) => {
  const columns = plan.input.outputs;
  const sorter = new Sorter(columns, windowOrder(plan), budget);
  return {
    add: (batch) => sorter.add(batch),
    *rows() {
      const levels = [plan.order, plan.keys.map(ascending)].map((keys) => keyEncoder(columns, keys));
      const tape = new Tape(sorter.rows(), levels, budget, budget.bytes / 2);
      const calls = plan.calls.map((call) => ({
        variable: call.variable,
        cursor: new Cursor(call, plan, tape),
        kernel: slidingKernel(call, budget) ?? kernelOf(call, budget),
        holdsRows: !call.call.operation.window && accumulatorOf(call).holdsRows === true,
      }));
      for (let page = tape.pageOf(0); page; page = tape.pageOf(page.end)) {
        const batch = page.batch();
        for (let start = 0; start < batch.length; ) {
          const added = evaluate(calls, batch.length - start);
          const own = sliceBatch(batch, columns, start, start + added.length);
          yield { length: added.length, columns: [...own.columns, ...added.columns] };
          start += added.length;
        }
        tape.dropBefore(calls[0]?.cursor.first ?? page.end);
      }
    },
  };
};

interface Walk {
  readonly variable: Variable;
  readonly cursor: Cursor;
  readonly kernel: WindowKernel;
  readonly holdsRows: boolean;
}

/** The calls' values for the next rows: `most` of them, or fewer where the values are large. */
function evaluate(calls: readonly Walk[], most: number): Batch {
  const columns = calls.map(({ variable }) => allocateVector(variable, most));
  let length = 0;
  for (let gathered = 0; length < most && gathered < MAX_GATHERED_ROWS; length++) {
    for (let i = 0; i < calls.length; i++) {
      const { cursor, kernel, holdsRows } = calls[i];
      const value = kernel(cursor.advance());
      setValue(columns[i], length, value);
      if (holdsRows && typeof value !== 'number') gathered += cursor.frameEnd - cursor.frameStart;
    }
  }
  return { length, columns };
}
