/**
 * Has each table plan its partitions, without the folders and row groups that the filters above it rule out. The
 * filters stay, for the rows that are left.
 *
 *   SELECT * FROM sales WHERE year = 2024   ->   reads only the folder year=2024
 */
import type { Expr, Variable } from '../../ir/expression.js';
import type { RowOperator } from '../../ir/logical.js';
import { constantOf, literal } from '../../ir/nodes.js';
import { isConnective, isStateful, substitute } from '../../ir/tree.js';
import type { Filter, KeyTest } from '../../runtime/table.js';
import { definitionsOf, expander, readsOnly, refolded, withNotInside } from '../predicates.js';
import { tableFilterOf } from '../table-filters.js';
import { assignmentsIn, chainOf, isNondeterministic, stack, transform } from '../trees.js';
import type { Rule } from './rule.js';

const NOT_SKIPPED =
  'Spark skips the parts of a Parquet file or a folder that a WHERE rules out, so their rows take no random values. ' +
  'To do the same, give `cores` (--cores).';

export const pushFiltersIntoScans: Rule = (query, { build, cluster }) =>
  transform(query, {
    down(plan) {
      const { base, chain } = chainOf(plan);
      if (base.kind !== 'scan' || !base.table.layOut) return plan;
      const columns = base.columns.slice(0, base.table.schema.length);
      const end = chain.findIndex((node) => node.kind === 'generate' || isNondeterministic(node));
      const early = end < 0 ? chain : chain.slice(0, end);
      const expand = expander(definitionsOf(assignmentsIn(early)));
      const predicatesOf = (nodes: readonly RowOperator[]): Expr[] =>
        nodes.flatMap((node) =>
          node.kind === 'filter' ? node.predicates.filter((each) => !isStateful(each)).map(expand) : [],
        );
      const filtersOf = (predicates: readonly Expr[]): Filter[] =>
        predicates.flatMap((each) => tableFilterOf(each, columns, build) ?? []);

      // Spark also pushes the predicates beside a random one. That changes the random values, so it needs `cores`.
      const beside = predicatesOf(chain.slice(early.length, early.length + 1));
      const predicates = [...predicatesOf(early), ...(cluster.parallelism ? beside : [])];
      const table = base.table.layOut(cluster, filtersOf(predicates), folderTest(predicates, columns));
      const isWithheld = !cluster.parallelism && !table.parser && filtersOf(beside).length > 0;
      const caveats = isWithheld ? [...(table.caveats ?? []), NOT_SKIPPED] : table.caveats;
      return stack({ ...base, table: { ...table, caveats } }, chain);
    },
  });

/** Partition pruning: any predicate on a folder's keys alone can rule it out, even inside an AND within an OR. */
const folderTest =
  (predicates: readonly Expr[], columns: readonly Variable[]): KeyTest =>
  (known) => {
    const values = new Map(Array.from(known, ([at, value]) => [columns[at], literal(value, columns[at].type)]));
    const mayHold = (written: Expr): boolean => {
      const predicate = withNotInside(written);
      if (isConnective(predicate))
        return predicate.kind === 'and' ? predicate.operands.every(mayHold) : predicate.operands.some(mayHold);
      if (!readsOnly(predicate, values)) return true;
      const outcome = constantOf(refolded(substitute(predicate, (used) => values.get(used) ?? used)));
      return outcome === undefined || outcome === true;
    };
    return predicates.every(mayHold);
  };
