/** Spark's CSV and JSON parsers themselves drop the rows that fail a simple test, before any of them can take a draw. */

import type { Expr } from '../../ir/expression.js';
import { conditional, literal, logical } from '../../ir/nodes.js';
import type { Definitions, Source } from '../../ir/plan.js';
import { callsIn } from '../../ir/tree.js';
import { BOOLEAN } from '../../runtime/types.js';
import { columnsIn } from './beneath.js';
import type { Planning } from './planning.js';
import { filterOf } from './simple-tests.js';

/** The tests of a WHERE that lies just above its source, after copies of those that the parser runs. */
export function afterParserTests(
  tests: readonly Expr[],
  source: Source,
  definitions: Definitions,
  { build, cluster }: Planning,
): readonly Expr[] {
  if (source.kind !== 'table' || !source.table.parser || !cluster[`${source.table.parser}Pushdown`]) return tests;
  const { columns, table } = source;
  const stored = columns.slice(0, table.schema.length);
  const isSimple = (test: Expr): boolean =>
    !!filterOf(test, stored, build) && callsIn(test).every(({ operation }) => operation.name !== 'field');
  const simple = tests.map((test) => definitions.get(test) ?? test).filter(isSimple);
  if (table.parser === 'csv') return [...simple, ...tests.filter((test) => !simple.includes(test))];

  // A row that lacks a key gets past the parser, and is dropped only when the test has its usual turn.
  const whereKeysAre = (test: Expr): Expr => {
    const keys = columnsIn(test).map((column) => columns[columns.indexOf(column) + stored.length]);
    return conditional([{ test: logical('and', keys), result: test }], literal(true, BOOLEAN));
  };
  return [...simple.map(whereKeysAre), ...tests];
}
