/** What Spark can tell of the NULLs in an expression, in terms of the columns that lie beneath a run of pure steps. */
import type { Expr, Variable } from '../../ir/expression.js';
import type { Definitions } from '../../ir/plan.js';
import { childrenOf } from '../../ir/tree.js';

export interface Dependence {
  readonly reads: readonly Variable[];
  /** Those whose NULL is known to make it NULL. */
  readonly requires: readonly Variable[];
  /** Whether it is made of required columns alone, with no constant. */
  readonly isBare: boolean;
}

const distinct = (lists: readonly (readonly Variable[])[]): Variable[] => [...new Set(lists.flat())];

/** Operations that give NULL for a NULL, but not in a way that Spark's optimiser sees. */
const OPAQUE = new Set(
  `array_compact array_join array_join.replacing array_size array_sort arrays_zip bround concat date_trunc exists filter forall in_set
  locate.from ltrim map_concat map_filter map_size map_zip_with parse_by_pattern regexp_count regexp_substr right round rtrim sequence
  transform transform_keys transform_values trim trim.characters trunc truncated_seconds zip_with`.split(/\s+/),
);

function strictOperands(expr: Expr): readonly Expr[] {
  if (expr.strictIn || expr.kind !== 'call') return expr.strictIn ?? [];
  const { name, nulls } = expr.operation;
  const roundsToScale = (name === 'ceil' || name === 'floor') && expr.args.length > 1;
  return nulls === 'accepted' || OPAQUE.has(name) || roundsToScale ? [] : expr.args;
}

/** Sees through these columns, as Spark does when it moves a filter beneath them. */
export function dependenceThrough(definitions: Definitions): (expr: Expr) => Dependence {
  const known = new Map<Expr, Dependence>();

  function derive(expr: Expr): Dependence {
    if (expr.kind === 'variable') return { reads: [expr], requires: expr.nullable ? [expr] : [], isBare: true };
    const strict = strictOperands(expr).map(dependence);
    return {
      reads: distinct(childrenOf(expr).map((child) => dependence(child).reads)),
      requires: distinct(strict.map(({ requires }) => requires)),
      isBare: strict.length > 0 && strict.every(({ isBare }) => isBare),
    };
  }

  function dependence(expr: Expr): Dependence {
    if (!known.has(expr)) known.set(expr, derive(expr));
    return known.get(expr) as Dependence;
  }

  for (const [column, value] of definitions) known.set(column, dependence(value));
  return dependence;
}
