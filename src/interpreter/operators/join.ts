import type { Operators, PairTest } from '../../ir/backend.js';
import { columnsOf, givesPairs, keepsUnmatched, probedSide, testedColumns } from '../../ir/operators.js';
import type { Join } from '../../ir/plan.js';
import { batchOfRows } from '../../runtime/batch.js';
import { batchesOf, hold, picker, type Row, rowsOf, spelling } from './rows.js';

const ROWS_AT_ONCE = 2048;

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
  const byKey = new Map<unknown, Row[]>();
  const unmatched = new Set<Row>();

  function matchesOf(row: Row, test: PairTest | undefined): Row[] {
    const found = byKey.get(probed.keyOf(row)) ?? [];
    const candidates = plan.keys.length > 0 ? found.toReversed() : found;
    if (!test || candidates.length === 0) return candidates;
    const pairs = candidates.map((held) => testedIn(paired(probed.columnsIn(row), held)));
    const passes = test(batchOfRows(tested, pairs));
    return candidates.filter((_, i) => passes[i]);
  }

  return {
    add(batch) {
      for (const row of rowsOf(batch, built.outputs)) {
        const [key, held] = [built.keyOf(row), hold(built.columnsIn(row), budget, 1)];
        unmatched.add(held);
        if (key === undefined) continue;
        if (!byKey.has(key)) byKey.set(key, []);
        byKey.get(key)?.push(held);
      }
    },
    *probe(batch, test) {
      const rows: Row[] = [];
      for (const row of rowsOf(batch, probed.outputs)) {
        const [own, matches] = [probed.columnsIn(row), matchesOf(row, test)];
        for (const held of givesPairs(plan) ? matches : []) {
          unmatched.delete(held);
          rows.push(paired(own, held));
        }
        const isAlone = matches.length > 0 ? plan.type === 'semi' : keepsUnmatched(plan, probedSide(plan));
        if (isAlone) rows.push(paired(own, built.nulls));
        if (rows.length >= ROWS_AT_ONCE) yield* batchesOf(rows.splice(0), columnsOf(plan));
      }
      yield* batchesOf(rows, columnsOf(plan));
    },
    unmatched: () =>
      batchesOf(
        [...unmatched].map((held) => paired(probed.nulls, held)),
        columnsOf(plan),
      ),
  };
};
