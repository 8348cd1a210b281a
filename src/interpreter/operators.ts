/** The reference for sorts, groups, joins and windows. Rows are arrays of values, all in memory, and nothing is clever. */

import type { Accumulator, WindowKernel } from '../ir/accumulator.js';
import type { JoinTable, Operators, PairTest } from '../ir/backend.js';
import type { Literal, Variable } from '../ir/expression.js';
import { kernelOf, operandsOf } from '../ir/frames.js';
import {
  ascending,
  columnsOf,
  givesBuiltRowsLast,
  givesPairs,
  keepsUnmatched,
  probedSide,
  testedColumns,
  windowOrder,
} from '../ir/operators.js';
import {
  type Aggregate,
  accumulatorOf,
  type FrameBound,
  type Group,
  type Join,
  type SortKey,
  skipsNulls,
  type Window,
  type WindowCall,
} from '../ir/plan.js';
import { type Batch, batchOfRows, getRow } from '../runtime/batch.js';
import { type Budget, sizeOf } from '../runtime/budget.js';
import { NO_ROWS } from '../runtime/gather.js';
import { type Comparator, directed, keying, normalized } from '../runtime/ordering.js';
import { firstWhere } from '../runtime/search.js';
import { structType } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';

type Row = readonly Value[];

const ROWS_PER_BATCH = 2048;

const rowsOf = (batch: Batch, columns: readonly Variable[]): Row[] =>
  Array.from({ length: batch.length }, (_, row) => getRow(batch, columns, row));

function* batchesOf(rows: readonly Row[], columns: readonly Variable[]): Generator<Batch> {
  for (let start = 0; start < rows.length; start += ROWS_PER_BATCH) {
    yield batchOfRows(columns, rows.slice(start, start + ROWS_PER_BATCH));
  }
}

/** About what an object with its closures, or an entry of a map with its key, takes besides the row. */
const HELPER_BYTES = 256;

function hold<Held extends Value>(held: Held, budget: Budget, helpers = 0): Held {
  budget.hold(sizeOf(held) + helpers * HELPER_BYTES, 'In the interpreter, these rows');
  return held;
}

/** Reads these columns and constants from a row. */
function picker(wanted: readonly (Variable | Literal)[], columns: readonly Variable[]): (row: Row) => Row {
  const positions = wanted.map((each) => columns.indexOf(each as Variable));
  return (row) => wanted.map((each, i) => (each.kind === 'literal' ? each.value : row[positions[i]]));
}

function rowOrder(keys: readonly SortKey[], columns: readonly Variable[]): Comparator<Row> {
  const orders = keys.map((key) => ({ at: columns.indexOf(key.variable), compare: directed(key.variable.type, key) }));
  return (a, b) => {
    for (const { at, compare } of orders) {
      const order = compare(a[at], b[at]);
      if (order !== 0) return order;
    }
    return 0;
  };
}

/** A string that is the same for equal rows, and for no others. */
const keyOfRow = keying(structType([]));

/** Holds about twice `limit` rows at most. */
const sort: Operators['sort'] = (columns, keys, budget, limit = Infinity) => {
  const order = rowOrder(keys, columns);
  const rows: Row[] = [];
  return {
    add(batch) {
      for (const row of rowsOf(batch, columns)) rows.push(hold(row, budget));
      if (rows.length < 2 * limit) return;
      for (const dropped of rows.sort(order).splice(limit)) budget.release(sizeOf(dropped));
    },
    rows: () => batchesOf(rows.sort(order), columns),
  };
};

/** One aggregate of one group. */
interface Fold {
  add(row: Row, partition: number): void;
  finish(): Value;
}

const group: Operators['group'] = (plan, budget) => {
  const keyIn = picker(plan.keys, plan.input.outputs);
  const starters = plan.aggregates.map((aggregate) => folding(aggregate, plan, budget));
  const groups = new Map<unknown, { key: Row; folds: Fold[] }>();

  function foldsOf(key: Row): Fold[] {
    const name = keyOfRow(key);
    const known = groups.get(name);
    if (known) return known.folds;
    const folds = starters.map((start) => start());
    groups.set(name, { key: hold(key.map(normalized), budget, 1 + 3 * folds.length), folds });
    return folds;
  }

  if (plan.keys.length === 0) foldsOf([]);
  return {
    add(batch, partition) {
      for (const row of rowsOf(batch, plan.input.outputs))
        for (const fold of foldsOf(keyIn(row))) fold.add(row, partition);
    },
    rows() {
      const rows = Array.from(groups.values(), ({ key, folds }) => [...key, ...folds.map((fold) => fold.finish())]);
      return batchesOf(rows, columnsOf(plan));
    },
  };
};

function folding(aggregate: Aggregate, { input, keys }: Group, budget: Budget): () => Fold {
  const { call, distinct, filter, order = [] } = aggregate;
  const accumulator = accumulatorOf(aggregate, keys.length > 0);
  const argumentsIn = picker(call.args as (Variable | Literal)[], input.outputs);
  const filterIn = picker(filter ? [filter] : [], input.outputs);
  const waits = distinct || order.length > 0 || accumulator.holdsRows;
  return () => {
    const fold = byPartition(accumulator);
    const waiting: Row[] = [];
    const seen = distinct ? new Set() : undefined;
    return {
      add(row, partition) {
        const term = argumentsIn(row);
        if (!filterIn(row).every(Boolean) || (skipsNulls(aggregate) && term.includes(null))) return;
        if (seen && seen.size === seen.add(keyOfRow(term)).size) return;
        if (waits) waiting.push(hold(row, budget, 1));
        else fold.add(term, partition);
      },
      finish() {
        for (const row of waiting.sort(rowOrder(order, input.outputs))) {
          // DISTINCT turns -0 into 0 in a column, but leaves a constant as it is.
          const term = argumentsIn(row).map((value, i) =>
            distinct && call.args[i].kind !== 'literal' ? normalized(value) : value,
          );
          fold.add(term, 0);
        }
        return fold.finish();
      },
    };
  };
}

/** Each partition is aggregated separately and then merged, which affects the rounding of a sum of doubles. */
function byPartition({ initial, add, merge, finish }: Accumulator): Fold {
  let [merged, state]: unknown[] = [initial(), undefined];
  let [latest, count] = [-1, 0];
  const all = (): unknown => (count > 0 ? merge(merged, state) : merged);
  return {
    add(term, partition) {
      if (partition !== latest) [merged, state, latest] = [all(), initial(), partition];
      state = add(state, ...(term as never[]));
      count++;
    },
    finish: () => finish(all(), count),
  };
}

const PAIRS_AT_ONCE = 2048;

function sideOf(plan: Join, name: Join['build']) {
  const { input, columns } = plan[name];
  const keyIn = picker(
    plan.keys.map((key) => key[name]),
    input.outputs,
  );
  return {
    outputs: input.outputs,
    columnsIn: picker([...columns.values()], input.outputs),
    nulls: [...columns].map(() => null),
    /** Returns undefined for a key with a NULL that matches no row. */
    keyOf(row: Row): unknown {
      const key = keyIn(row);
      return key.some((part, i) => part === null && !plan.keys[i].isNullSafe) ? undefined : keyOfRow(key);
    },
  };
}

const join: Operators['join'] = (plan, budget) => {
  const [built, probed] = [sideOf(plan, plan.build), sideOf(plan, probedSide(plan))];
  const paired = (own: Row, held: Row): Row => (plan.build === 'left' ? [...held, ...own] : [...own, ...held]);
  const tested = testedColumns(plan);
  const testedIn = picker(tested, [...plan.left.columns.keys(), ...plan.right.columns.keys()]);
  const all: Row[] = [];
  const byKey = new Map<unknown, Row[]>();
  const matched = new Set<Row>();

  /** A semi or anti join tests no more pairs for a left row once that has matched. */
  function matchesOf(row: Row, test: PairTest | undefined): Row[] {
    const found = byKey.get(probed.keyOf(row)) ?? [];
    const candidates = plan.keys.length > 0 ? found.toReversed() : found;
    const passing = (some: Row[]): Row[] => {
      if (!test || some.length === 0) return some;
      const pairs = some.map((held) => testedIn(paired(probed.columnsIn(row), held)));
      const passes = test(batchOfRows(tested, pairs));
      return some.filter((_, i) => passes[i]);
    };
    if (givesPairs(plan)) return passing(candidates);
    if (plan.build === 'left') return passing(candidates.filter((held) => !matched.has(held)));
    const first = candidates.find((held) => passing([held]).length > 0);
    return first ? [first] : [];
  }

  const table: JoinTable = {
    *probe(batch, test) {
      for (const row of rowsOf(batch, probed.outputs)) {
        const [own, matches] = [probed.columnsIn(row), matchesOf(row, test)];
        for (const held of matches) matched.add(held);
        for (const held of givesPairs(plan) ? matches : []) pending.push(paired(own, held));
        const isAlone =
          matches.length > 0 ? plan.type === 'semi' && plan.build === 'right' : keepsUnmatched(plan, probedSide(plan));
        if (isAlone) pending.push(paired(own, built.nulls));
        work += 1 + (byKey.get(probed.keyOf(row))?.length ?? 0);
        if (work >= PAIRS_AT_ONCE) yield* flush();
      }
      yield* flush();
    },
    finish() {
      const rows = givesBuiltRowsLast(plan) ? all.filter((held) => matched.has(held) === (plan.type === 'semi')) : [];
      return batchesOf(
        rows.map((held) => paired(probed.nulls, held)),
        columnsOf(plan),
      );
    },
  };

  const pending: Row[] = [];
  let work = 0;
  function flush(): Iterable<Batch> {
    work = 0;
    return pending.length > 0 ? batchesOf(pending.splice(0), columnsOf(plan)) : [NO_ROWS];
  }

  return {
    add(batch) {
      for (const row of rowsOf(batch, built.outputs)) {
        const [key, held] = [built.keyOf(row), hold(built.columnsIn(row), budget, 1)];
        all.push(held);
        if (key === undefined) continue;
        if (!byKey.has(key)) byKey.set(key, []);
        byKey.get(key)?.push(held);
      }
    },
    finish: () => ({ table }),
  };
};

const window: Operators['window'] = (plan, budget) => {
  const columns = plan.input.outputs;
  const kernels = plan.calls.map((call) => holding(kernelOf(call, budget), budget));
  const all: Row[] = [];
  return {
    add(batch) {
      for (const row of rowsOf(batch, columns)) all.push(hold(row, budget, 1));
    },
    rows() {
      all.sort(rowOrder(windowOrder(plan), columns));
      const results = runsOf(all, rowOrder(plan.keys.map(ascending), columns)).flatMap((rows) => {
        const added = plan.calls.map((call, i) => evaluate(call, kernels[i], plan, rows));
        return rows.map((row, i) => [...row, ...added.map((values) => values[i])]);
      });
      return batchesOf(results, columnsOf(plan));
    },
  };
};

/** Counts each value that it gives against the budget. Rows with the same frame share one. */
function holding(kernel: WindowKernel, budget: Budget): WindowKernel {
  let last: Value = null;
  return (position) => {
    const value = kernel(position);
    if (value !== last) last = hold(value, budget);
    return value;
  };
}

/** Splits sorted rows into runs of peers. */
function runsOf(rows: readonly Row[], order: Comparator<Row>): Row[][] {
  const runs: Row[][] = [];
  for (const [i, row] of rows.entries()) {
    if (i === 0 || order(rows[i - 1], row) !== 0) runs.push([]);
    runs[runs.length - 1].push(row);
  }
  return runs;
}

/** A call's value for each row of one window. */
function evaluate(
  call: WindowCall,
  kernel: WindowKernel,
  { input: { outputs: columns }, order }: Window,
  rows: readonly Row[],
): Value[] {
  const argumentsIn = picker(operandsOf(call), columns);
  const argument = (index: number, row: number): Value => argumentsIn(rows[row])[index];
  const size = rows.length;

  /** `past` is 1 for the end of a frame, which lies after the rows that equal its bound. Neither end goes back. */
  function edge(bound: FrameBound, row: number, peers: number, previous: number, past: 0 | 1): number {
    if (bound === 'unbounded') return past * size;
    if (bound === 'peers') return peers;
    if (typeof bound === 'number') return Math.max(0, Math.min(row + bound + past, size));
    const [key, furthest] = [columns.indexOf(order[0].variable), rows[row][columns.indexOf(bound)]];
    const compare = directed(bound.type, order[0]);
    return firstWhere(previous, size, (other) => Math.sign(compare(rows[other][key], furthest)) >= past);
  }

  const values: Value[] = [];
  let [frameStart, frameEnd] = [0, 0];
  for (const [peerGroup, peers] of runsOf(rows, rowOrder(order, columns)).entries()) {
    const [peersStart, peersEnd] = [values.length, values.length + peers.length];
    for (let row = peersStart; row < peersEnd; row++) {
      frameStart = edge(call.frame[0], row, peersStart, frameStart, 0);
      frameEnd = Math.max(frameStart, edge(call.frame[1], row, peersEnd, frameEnd, 1));
      values.push(kernel({ row, size, peersStart, peersEnd, peerGroup, frameStart, frameEnd, argument }));
    }
  }
  return values;
}

export const operators: Operators = { sort, group, window, join };
