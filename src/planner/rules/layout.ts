/** Has each table cut itself into partitions for the session, leaving out what the filters just above it rule out. */

import type { Expr, Variable } from '../../ir/expression.js';
import { attempt, coalesce, conditional, constantOf, invoke, literal, logical } from '../../ir/nodes.js';
import type { Pipeline, Step } from '../../ir/plan.js';
import { isConnective, isStateful, mapChildren, substitute } from '../../ir/tree.js';
import type { Filter, KeyTest } from '../../runtime/table.js';
import { expander, readsOnly } from './beneath.js';
import { withNotInside } from './factors.js';
import type { Planning } from './planning.js';
import { filterOf, withoutLets } from './simple-tests.js';

const UNSKIPPED =
  'Spark skips the parts of a Parquet file or a folder that a WHERE rules out, so that their rows take no draw from it. ' +
  'To do the same, give `cores` (--cores).';

export function layOutTable(pipeline: Pipeline, { build, cluster }: Planning): Pipeline {
  const { source, steps } = pipeline;
  if (source.kind !== 'table' || !source.table.layOut) return pipeline;
  const columns = source.columns.slice(0, source.table.schema.length);
  const end = steps.findIndex(({ kind, value }) => kind === 'explode' || isStateful(value));
  const early = end < 0 ? steps : steps.slice(0, end);
  // The pure tests of the first WHERE that draws reach the table too. That moves its draws, so only where we were told to.
  const beside = steps.slice(early.length).filter(({ clause }) => clause && clause === steps[end].clause);
  const expand = expander(early);
  const testsOf = (some: readonly Step[]): Expr[] =>
    some.filter(({ kind, value }) => kind === 'filter' && !isStateful(value)).map(({ value }) => expand(value));
  const filtersOf = (tests: readonly Expr[]): Filter[] => tests.flatMap((test) => filterOf(test, columns, build) ?? []);

  const tests = testsOf(cluster.parallelism ? [...early, ...beside] : early);
  const table = source.table.layOut(cluster, filtersOf(tests), keyTest(tests, columns));
  const isWithheld = !cluster.parallelism && !table.parser && filtersOf(testsOf(beside)).length > 0;
  const caveats = isWithheld ? [...(table.caveats ?? []), UNSKIPPED] : table.caveats;
  return { ...pipeline, source: { ...source, table: { ...table, caveats } } };
}

/** Any pure test of the keys alone counts, also as a part of an AND within an OR. */
const keyTest =
  (tests: readonly Expr[], columns: readonly Variable[]): KeyTest =>
  (known) => {
    const values = new Map(Array.from(known, ([at, value]) => [columns[at], literal(value, columns[at].type)]));
    const mayHold = (written: Expr): boolean => {
      const test = withNotInside(written);
      if (isConnective(test)) return test.kind === 'and' ? test.operands.every(mayHold) : test.operands.some(mayHold);
      if (!readsOnly(test, values)) return true;
      const outcome = constantOf(folded(substitute(test, (used) => values.get(used) ?? used)));
      return outcome === undefined || outcome === true;
    };
    return tests.every(mayHold);
  };

/** Makes each node again, which works out what has become constant. */
function folded(written: Expr): Expr {
  const expr = mapChildren(withoutLets(written), folded);
  switch (expr.kind) {
    case 'call':
      return invoke(expr.operation, expr.args, expr.type, expr.settings, expr.place);
    case 'conditional':
      return conditional(expr.branches, expr.otherwise);
    case 'and':
    case 'or':
      return logical(expr.kind, expr.operands);
    case 'coalesce':
      return coalesce(expr.operands);
    case 'try':
      return attempt(expr.body);
    default:
      return expr;
  }
}
