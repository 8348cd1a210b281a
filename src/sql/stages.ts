import type { QuerySyntax } from './syntax.js';
import { partsOf } from './walk.js';

const ONE_STAGE = ['select', 'where', 'rename', 'lateral', 'sample', 'sort', 'offset', 'limit'];

/** Whether it reads one source, with no groups, joins, sets, windows, subqueries or new partitions. */
export function isSingleStage(query: QuerySyntax): boolean {
  const { clauses, expressions } = partsOf(query);
  return (
    clauses.every(
      (clause) => ONE_STAGE.includes(clause.kind) && !['groupBy', 'having', 'qualify'].some((key) => key in clause),
    ) && expressions.every((syntax) => syntax.kind !== 'subquery' && !('over' in syntax))
  );
}
