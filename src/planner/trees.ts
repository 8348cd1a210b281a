/** Walks and rewrites logical plans, so that a rule needs no case for each kind of operator. */
import type { Call, Expr, Variable } from '../ir/expression.js';
import {
  type Assignment,
  type Cte,
  type CteScan,
  isSemiOrAnti,
  isSubquery,
  type Plan,
  type RowOperator,
  type Subplan,
  type Subquery,
  type SubqueryCall,
} from '../ir/logical.js';
import { variable } from '../ir/nodes.js';
import type { Aggregate, SortKey } from '../ir/plan.js';
import { childrenOf, freeVariables, isStateful, mapChildren, nodesOf } from '../ir/tree.js';

export const isRowOperator = (plan: Plan): plan is RowOperator =>
  plan.kind === 'project' || plan.kind === 'filter' || plan.kind === 'sample' || plan.kind === 'generate';

/**
 * The row operators at the top of a plan, lowest first, and the operator beneath them. A DataFrame can have thousands,
 * so the walks here loop over a chain and recurse only between chains.
 */
export function chainOf(plan: Plan): { base: Exclude<Plan, RowOperator>; chain: RowOperator[] } {
  const chain: RowOperator[] = [];
  let base = plan;
  for (; isRowOperator(base); base = base.input) chain.push(base);
  return { base, chain: chain.reverse() };
}

/** Puts a chain on another base. */
export const stack = (base: Plan, chain: readonly RowOperator[]): Plan =>
  chain.reduce<Plan>((input, node) => (node.input === input ? node : { ...node, input }), base);

export function inputsOf(plan: Plan): Plan[] {
  if (plan.kind === 'join') return [plan.left, plan.right];
  if ('branches' in plan) return plan.branches.map((branch) => branch.plan);
  return 'input' in plan ? [plan.input] : [];
}

export function mapInputs(plan: Plan, change: (input: Plan) => Plan): Plan {
  if (plan.kind === 'join') return { ...plan, left: change(plan.left), right: change(plan.right) };
  if ('branches' in plan)
    return { ...plan, branches: plan.branches.map((each) => ({ ...each, plan: change(each.plan) })) };
  return 'input' in plan ? { ...plan, input: change(plan.input) } : plan;
}

/** Changes what one operator reads and, with `define`, the columns that it defines. A key must stay a column. */
export function mapExpressions(
  node: Plan,
  change: (expr: Expr) => Expr,
  define = (own: Variable): Variable => own,
): Plan {
  const read = (column: Variable): Variable => change(column) as Variable;
  const sortKeys = (keys: readonly SortKey[]): SortKey[] =>
    keys.map((key) => ({ ...key, variable: read(key.variable) }));
  const aggregate = (each: Aggregate): Aggregate => ({
    ...each,
    variable: define(each.variable),
    call: { ...each.call, args: each.call.args.map(change) },
    filter: each.filter && read(each.filter),
    order: each.order && sortKeys(each.order),
  });
  const columnIn = <Part>(part: Part | Variable): Part | Variable =>
    typeof part === 'object' ? read(part as Variable) : part;
  switch (node.kind) {
    case 'range':
      return { ...node, id: define(node.id) };
    case 'scan':
    case 'working':
      return { ...node, columns: node.columns.map(define) };
    case 'cte':
      return { ...node, columns: new Map(Array.from(node.columns, ([own, source]) => [define(own), source])) };
    case 'project':
      return {
        ...node,
        assignments: node.assignments.map((each) => ({ value: change(each.value), variable: define(each.variable) })),
      };
    case 'filter':
      return { ...node, predicates: node.predicates.map(change) };
    case 'sample':
      return { ...node, predicate: change(node.predicate) };
    case 'generate':
      return { ...node, value: change(node.value), variables: node.variables.map(define) };
    case 'aggregate':
      return { ...node, keys: [...new Set(node.keys.map(read))], aggregates: node.aggregates.map(aggregate) };
    case 'window': {
      const calls = node.calls.map((call) => ({
        ...aggregate(call),
        frame: [columnIn(call.frame[0]), columnIn(call.frame[1])] as const,
      }));
      return { ...node, keys: node.keys.map(read), order: sortKeys(node.order), calls };
    }
    case 'sort':
      return { ...node, keys: sortKeys(node.keys) };
    case 'limit':
      return node;
    case 'repartition':
      return { ...node, by: columnIn(node.by) };
    case 'join': {
      const keys = node.keys.map((key) => ({ ...key, left: read(key.left), right: read(key.right) }));
      return { ...node, keys, predicates: node.predicates.map(change), parameters: node.parameters?.map(read) };
    }
    default: {
      const branches = node.branches.map((branch) => ({ ...branch, columns: branch.columns.map(read) }));
      return { ...node, branches, columns: node.columns.map(define) };
    }
  }
}

/** What one operator evaluates or reads, apart from its inputs. */
export function expressionsOf(node: Plan): readonly Expr[] {
  if (node.kind === 'filter') return node.predicates;
  if (node.kind === 'project') return node.assignments.map(({ value }) => value);
  const found: Expr[] = [];
  mapExpressions(node, (expr) => {
    found.push(expr);
    return expr;
  });
  return found;
}

export const columnsReadBy = (node: Plan): Variable[] => expressionsOf(node).flatMap(freeVariables);

export function columnsDefinedBy(node: Plan): Variable[] {
  const found: Variable[] = [];
  mapExpressions(
    node,
    (expr) => expr,
    (own) => {
      found.push(own);
      return own;
    },
  );
  return found;
}

/** Every column that an operator above this plan could read, in the order of their definitions. */
export function columnsOf(plan: Plan): Variable[] {
  const { base, chain } = chainOf(plan);
  const passedOn = (): readonly Variable[] => {
    if (base.kind === 'aggregate') return base.keys;
    if (base.kind === 'repartition' && base.columns) return base.columns;
    if (base.kind === 'join' && isSemiOrAnti(base)) return columnsOf(base.left);
    return 'branches' in base ? [] : inputsOf(base).flatMap(columnsOf);
  };
  return [...passedOn(), ...[base, ...chain].flatMap(columnsDefinedBy)];
}

export const assignmentsIn = (chain: readonly RowOperator[]): Assignment[] =>
  chain.flatMap((node) => (node.kind === 'project' ? node.assignments : []));

/** Whether this operator itself calls a nondeterministic function, such as `rand`. */
export const isNondeterministic = (node: Plan): boolean => expressionsOf(node).some(isStateful);

export const hasSubquery = (expr: Expr): boolean => isSubquery(expr) || childrenOf(expr).some(hasSubquery);

export const subqueriesIn = (node: Plan): Subquery[] =>
  expressionsOf(node)
    .filter(hasSubquery)
    .flatMap((expr) => nodesOf(expr).filter(isSubquery))
    .map(({ operation }) => operation.subquery);

let subqueryCount = 0;

/** Each has an id of its own, so that two are never taken for the same expression. */
export function subqueryCall(subquery: Subquery, call: Omit<Call, 'kind' | 'operation'>): SubqueryCall {
  const operation = {
    name: subquery.form,
    id: `subquery ${subqueryCount++}`,
    isSubquery: true,
    nulls: 'accepted',
    subquery,
  } as const;
  return { ...call, kind: 'call', operation };
}

/** Every operator, parents first, with those of subqueries and, once each, of WITH queries. */
export function operatorsOf(root: Plan): Plan[] {
  const found = new Set([root]);
  for (const node of found) {
    const nested = [...subqueriesIn(node), ...(node.kind === 'cte' ? [node.cte] : [])];
    for (const below of [...inputsOf(node), ...nested.map(({ plan }) => plan)]) found.add(below);
  }
  return [...found];
}

/** Those of the parameters that the plan reads. */
export function parametersOf(plan: Plan, parameters: readonly Variable[]): Variable[] {
  const read = new Set(parameters.length > 0 ? operatorsOf(plan).flatMap(columnsReadBy) : []);
  return parameters.filter((parameter) => read.has(parameter));
}

/** What lies above an operator: its ancestors, nearest first, and the columns that are wanted of the topmost. */
export interface Above {
  readonly ancestors: readonly Plan[];
  readonly columns: readonly Variable[];
}

/** The columns that operators above read. It may also hold some that come from elsewhere. */
export const columnsReadAbove = ({ ancestors, columns }: Above): Variable[] => [
  ...columns,
  ...ancestors.flatMap(columnsReadBy),
];

export interface Rewrite {
  /** Is given each chain with all that is beneath it, from the root down. */
  readonly down?: (plan: Plan, above: Above) => Plan;
  /** Is given each operator once its inputs have been rewritten. */
  readonly up?: (node: Plan) => Plan;
}

/** Rewrites a plan, its subqueries and, once each, its WITH queries. */
export function transform({ plan, columns }: Subplan, { down = (same) => same, up = (same) => same }: Rewrite): Plan {
  const ctes = new Map<Cte, Cte>();
  const root = (subplan: Subplan, ancestors: readonly Plan[] = []): Plan =>
    visit(subplan.plan, { ancestors, columns: subplan.columns });

  function inSubqueries(expr: Expr): Expr {
    if (!hasSubquery(expr)) return expr;
    const next = mapChildren(expr, inSubqueries);
    return isSubquery(next)
      ? subqueryCall({ ...next.operation.subquery, plan: root(next.operation.subquery) }, next)
      : next;
  }

  const finish = (node: Plan): Plan =>
    up(expressionsOf(node).some(hasSubquery) ? mapExpressions(node, inSubqueries) : node);

  function visit(written: Plan, above: Above): Plan {
    const { base, chain } = chainOf(down(written, above));
    const ancestors = [base, ...chain, ...above.ancestors];
    let next = mapInputs(base, (input) => visit(input, { ...above, ancestors }));
    if (base.kind === 'cte') {
      const cte = ctes.get(base.cte) ?? { ...base.cte, plan: root(base.cte, ancestors) };
      ctes.set(base.cte, cte);
      next = { ...base, cte };
    }
    return chain.reduce((input, node) => finish({ ...node, input }), finish(next));
  }

  return root({ plan, columns });
}

/** An expression with other values in place of some columns. Each call in it is a new call site. */
export function replaceColumns(root: Expr, replacements: ReadonlyMap<Variable, Expr>): Expr {
  const done = new Map<Expr, Expr>();
  function visit(expr: Expr): Expr {
    if (expr.kind === 'variable') return replacements.get(expr) ?? expr;
    if (!expr.strictIn) return mapChildren(expr, visit);
    // These operands are in the tree too, so without the map nested divisions would take exponential time.
    if (!done.has(expr)) done.set(expr, { ...mapChildren(expr, visit), strictIn: expr.strictIn.map(visit) });
    return done.get(expr) as Expr;
  }
  return visit(root);
}

export const freshColumn = ({ name, type, nullable }: Variable): Variable => variable(name, type, nullable);

/**
 * A copy that defines new columns, so that it can stand beside the original. `renamed` may choose some of them, or
 * replace parameters. The others are added to it.
 */
export function copyPlan(plan: Plan, renamed: Map<Variable, Variable>): Plan {
  const { base, chain } = chainOf(plan);
  const copy = (node: Plan): Plan => {
    for (const own of columnsDefinedBy(node)) if (!renamed.has(own)) renamed.set(own, freshColumn(own));
    const rename = (own: Variable): Variable => renamed.get(own) ?? own;
    const next = mapExpressions(node, (expr) => replaceColumns(expr, renamed), rename);
    return next.kind === 'repartition' && next.columns ? { ...next, columns: next.columns.map(rename) } : next;
  };
  return chain.reduce(
    (input, node) => copy({ ...node, input }),
    copy(mapInputs(base, (input) => copyPlan(input, renamed))),
  );
}

/** A use of a WITH query, with a new column for each of these. */
export const scanCte = (cte: Cte, sources = cte.columns): CteScan => ({
  kind: 'cte',
  cte,
  columns: new Map(Array.from(new Set(sources), (source) => [freshColumn(source), source])),
});

/** The WITH query's own plan, in place of a use of it. */
export const inlined = ({ cte, columns }: CteScan): Plan =>
  copyPlan(cte.plan, new Map(Array.from(columns, ([own, source]) => [source, own])));

/** The column that holds a value. Unless it is a column already, an assignment is added. */
export function holdIn(assignments: Assignment[], value: Expr, name: string): Variable {
  if (value.kind === 'variable') return value;
  const column = variable(name, value.type, value.nullable);
  assignments.push({ variable: column, value });
  return column;
}

/** A nullable copy of a column, for the side of an outer join that may be filled with NULLs. */
export function nullableIn(assignments: Assignment[], column: Variable): Variable {
  const copy = variable(column.name, column.type, true);
  assignments.push({ variable: copy, value: column });
  return copy;
}
