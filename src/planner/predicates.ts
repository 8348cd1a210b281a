/** What the rules need to know of expressions, and of predicates in particular. */
import type { Expr, Variable } from '../ir/expression.js';
import type { Assignment } from '../ir/logical.js';
import { attempt, coalesce, conditional, invoke, logical } from '../ir/nodes.js';
import type { Definitions } from '../ir/plan.js';
import {
  childrenOf,
  freeVariables,
  isCall,
  isConnective,
  isStateful,
  mapChildren,
  nodesOf,
  substitute,
} from '../ir/tree.js';
import { type DataType, isFloating, sameType } from '../runtime/types.js';

/** Moves a NOT past another NOT, an AND or an OR, by De Morgan's laws. */
export function withNotInside(expr: Expr): Expr {
  if (!isCall(expr, 'not')) return expr;
  const [negated] = expr.args;
  if (isCall(negated, 'not')) return withNotInside(negated.args[0]);
  if (!isConnective(negated)) return expr;
  const operands = negated.operands.map((each) => ({ ...expr, args: [each], nullable: each.nullable }));
  return logical(negated.kind === 'and' ? 'or' : 'and', operands);
}

/** `a AND NOT (b OR c)` has the conjuncts `a`, `NOT b` and `NOT c`. */
export function conjunctsOf(written: Expr): readonly Expr[] {
  const predicate = withNotInside(written);
  return predicate.kind === 'and' ? predicate.operands.flatMap(conjunctsOf) : [predicate];
}

/** The branches of an OR, at any depth. Any other predicate is its own one branch. */
export function disjunctsOf(written: Expr): readonly Expr[] {
  const predicate = withNotInside(written);
  return predicate.kind === 'or' && !predicate.origin ? predicate.operands.flatMap(disjunctsOf) : [predicate];
}

export const deterministicFirst = (predicates: readonly Expr[]): Expr[] => [
  ...predicates.filter((each) => !isStateful(each)),
  ...predicates.filter(isStateful),
];

export const readsOnly = (expr: Expr, columns: { has(column: Variable): boolean }): boolean =>
  freeVariables(expr).every((column) => columns.has(column));

/** Writes the outermost shared values out at each use. Only for a deterministic expression. */
export function withoutLets(expr: Expr): Expr {
  if (expr.kind !== 'let') return expr;
  return withoutLets(substitute(expr.body, (used) => (used === expr.variable ? expr.value : used)));
}

/** The `x` of `x IS NOT NULL`. */
export function notNullOperand(predicate: Expr): Expr | undefined {
  const inner = isCall(predicate, 'not') ? predicate.args[0] : undefined;
  return inner && isCall(inner, 'isnull') ? inner.args[0] : undefined;
}

/** The sides of `a = b` or `a <=> b`, where they have one type. */
export function equalityOf(written: Expr): { sides: readonly Expr[]; isNullSafe: boolean } | undefined {
  const predicate = withoutLets(written);
  const isNullSafe = predicate.kind === 'coalesce' && predicate.origin === '<=>';
  const equality = isNullSafe ? predicate.operands[0] : predicate;
  const isPlain = isCall(equality, '=') && sameType(equality.args[0].type, equality.args[1].type);
  return isPlain ? { sides: equality.args, isNullSafe } : undefined;
}

/** Folds again what has become constant, after a column has been replaced with a literal. */
export function refolded(written: Expr): Expr {
  const expr = mapChildren(withoutLets(written), refolded);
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

const INTEGER_DIGITS: Partial<Record<DataType['kind'], number>> = { tinyint: 3, smallint: 5, int: 10, bigint: 20 };

/** Whether a cast keeps every number as it is. */
function isWidening(from: DataType, to: DataType): boolean {
  const digits = (type: DataType): number =>
    type.kind === 'decimal' ? type.precision - type.scale : (INTEGER_DIGITS[type.kind] ?? NaN);
  if (isFloating(to))
    return from.kind === 'float' || (from.kind !== 'decimal' && digits(from) <= (to.kind === 'float' ? 5 : 10));
  if (from.kind === 'decimal' && (to.kind !== 'decimal' || to.scale < from.scale)) return false;
  return digits(from) <= digits(to);
}

export const withoutWidening = (expr: Expr): Expr =>
  isCall(expr, 'cast') && isWidening(expr.args[0].type, expr.type) ? expr.args[0] : expr;

export const definitionsOf = (assignments: readonly Assignment[]): Definitions =>
  new Map(assignments.map(({ variable, value }) => [variable, value]));

/** A larger definition is not written out, so that a long chain of columns never becomes one deep or huge tree. */
const MAX_EXPANDED_NODES = 1000;

/** Rewrites an expression over computed columns as one over the columns that they are computed from. */
export function expander(definitions: Definitions): (expr: Expr) => Expr {
  const expanded = new Map<Expr, Expr>();
  const sizes = new Map<Expr, number>();
  const expand = (expr: Expr): Expr => substitute(expr, (used) => expanded.get(used) ?? used);
  for (const [column, value] of definitions) {
    const nodes = nodesOf(value);
    const size = nodes.reduce((sum, node) => sum + (sizes.get(node) ?? 1), 0);
    // A subquery that was written out would run twice.
    if (size > MAX_EXPANDED_NODES || nodes.some((node) => node.kind === 'call' && node.operation.isSubquery)) continue;
    sizes.set(column, size);
    expanded.set(column, expand(value));
  }
  return expand;
}

/** What Spark's optimizer can tell of the NULLs in an expression. */
export interface NullBehaviour {
  readonly reads: readonly Variable[];
  /** The columns whose NULL makes it NULL. */
  readonly strictIn: readonly Variable[];
  /** Whether it is made of such columns alone, with no constant. */
  readonly isBare: boolean;
}

/** Operations that give NULL for a NULL, but that Spark does not mark as doing so. */
const NOT_MARKED_STRICT = new Set(
  `array_compact array_join array_join.replacing array_size array_sort arrays_zip bround concat date_trunc exists filter forall in_set
  locate.from ltrim map_concat map_filter map_size map_zip_with parse_by_pattern regexp_count regexp_substr right round rtrim sequence
  transform transform_keys transform_values trim trim.characters trunc truncated_seconds zip_with`.split(/\s+/),
);

function strictOperands(expr: Expr): readonly Expr[] {
  if (expr.strictIn || expr.kind !== 'call') return expr.strictIn ?? [];
  const { name, nulls } = expr.operation;
  const roundsToScale = (name === 'ceil' || name === 'floor') && expr.args.length > 1;
  return nulls === 'accepted' || NOT_MARKED_STRICT.has(name) || roundsToScale ? [] : expr.args;
}

/** It looks through the computed columns in `definitions`, as Spark does when it pushes a filter beneath them. */
export function nullAnalysis(definitions: Definitions = new Map()): (expr: Expr) => NullBehaviour {
  const known = new Map<Expr, NullBehaviour>();
  const distinct = (lists: readonly (readonly Variable[])[]): Variable[] => [...new Set(lists.flat())];

  function derive(expr: Expr): NullBehaviour {
    if (expr.kind === 'variable') return { reads: [expr], strictIn: expr.nullable ? [expr] : [], isBare: true };
    const strict = strictOperands(expr).map(analyse);
    return {
      reads: distinct(childrenOf(expr).map((child) => analyse(child).reads)),
      strictIn: distinct(strict.map(({ strictIn }) => strictIn)),
      isBare: strict.length > 0 && strict.every(({ isBare }) => isBare),
    };
  }

  function analyse(expr: Expr): NullBehaviour {
    if (!known.has(expr)) known.set(expr, derive(expr));
    return known.get(expr) as NullBehaviour;
  }

  for (const [column, value] of definitions) known.set(column, analyse(value));
  return analyse;
}

/** The columns that cannot be NULL in a row which passes these predicates. */
export function columnsNotNull(predicates: readonly Expr[], definitions?: Definitions): Set<Variable> {
  const analyse = nullAnalysis(definitions);
  return new Set(predicates.flatMap((predicate) => analyse(notNullOperand(predicate) ?? predicate).strictIn));
}
