import type { JoinTable, Operators, PairTest } from '../../ir/backend.js';
import {
  columnsOf,
  givesBuiltRowsLast,
  givesPairs,
  keepsUnmatched,
  probedSide,
  testedColumns,
} from '../../ir/operators.js';
import type { Join } from '../../ir/plan.js';
import { type Batch, batchOfRows } from '../../runtime/batch.js';
import { NO_ROWS } from '../../runtime/gather.js';
import { batchesOf, hold, picker, type Row, rowsOf, spelling } from './rows.js';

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
    /** Nothing, for a key that equals none. */
    keyOf(row: Row): unknown {
      const key = keyIn(row);
      return key.some((part, i) => part === null && !plan.keys[i].isNullSafe) ? undefined : spelling(key);
    },
  };
}

export const join: Operators['join'] = (plan, budget) => {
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
