/**
 * Replaces each subquery and lateral join with plain joins, so that no query runs once for each row.
 *
 *   WHERE EXISTS (SELECT * FROM b WHERE b.k = a.k)     ->   a SEMI JOIN b ON b.k = a.k
 *   SELECT (SELECT max(x) FROM b WHERE b.k = a.k)      ->   a LEFT JOIN (SELECT k, max(x) FROM b GROUP BY k) USING (k)
 *
 * This file states each form of subquery as a join whose right side may read its left. `dependent-join.ts` then
 * removes that dependence.
 */
import type { Builder } from '../../ir/define.js';
import type { Call, Expr, Variable } from '../../ir/expression.js';
import {
  type Assignment,
  filter,
  isSubquery,
  type Join,
  join,
  type Plan,
  project,
  SIDES,
  type Subplan,
  type Subquery,
  type SubqueryCall,
} from '../../ir/logical.js';
import { coalesce, literal, logical, variable } from '../../ir/nodes.js';
import { freeVariables, isCall, mapChildren, nodesOf } from '../../ir/tree.js';
import { BIGINT, BOOLEAN, INT } from '../../runtime/types.js';
import { readsOnly, withNotInside } from '../predicates.js';
import {
  chainOf,
  columnsOf,
  copyPlan,
  hasSubquery,
  holdIn,
  mapExpressions,
  parametersOf,
  scanCte,
  subqueriesIn,
  transform,
} from '../trees.js';
import { dependentJoin } from './dependent-join.js';
import type { Rule } from './rule.js';

export const decorrelateSubqueries: Rule = (query, { build }) =>
  transform(query, {
    up(node) {
      const rewriter = new Rewriter(build);
      if (node.kind === 'join') return rewriter.join(node);
      if (!('input' in node) || subqueriesIn(node).length === 0) return node;
      if (node.kind === 'filter') return rewriter.filter(node.input, node.predicates);
      if (node.kind === 'project') return rewriter.project(node.input, node.assignments);
      rewriter.plan = node.input;
      return { ...mapExpressions(node, (expr) => rewriter.value(expr)), input: rewriter.plan } as Plan;
    },
  });

/** An EXISTS, with the values of its parameters. */
interface Exists {
  readonly plan: Plan;
  readonly parameters: readonly Variable[];
  readonly args: readonly Expr[];
}

const ONE = literal(1, INT);

/** Spark evaluates these after the other predicates of a filter, since it too makes joins of them. */
const isJoinedLate = (predicate: Expr): boolean =>
  nodesOf(predicate).some(
    (node) => isSubquery(node) && node.operation.subquery.form !== 'scalar' && node.args.length > 0,
  );

class Rewriter {
  /** The rows so far, to which each subquery adds its columns. */
  plan!: Plan;

  constructor(private readonly build: Builder) {}

  project(input: Plan, assignments: readonly Assignment[]): Plan {
    this.plan = input;
    let waiting: Assignment[] = [];
    for (const { variable, value } of assignments) {
      // A subquery may read an alias from earlier in the same list.
      if (hasSubquery(value) && waiting.some((each) => freeVariables(value).includes(each.variable))) {
        [this.plan, waiting] = [project(this.plan, waiting), []];
      }
      waiting.push({ variable, value: this.value(value) });
    }
    return project(this.plan, waiting);
  }

  filter(input: Plan, predicates: readonly Expr[]): Plan {
    const early = predicates.filter((each) => !isJoinedLate(each));
    const first = early.findIndex(hasSubquery);
    this.plan = filter(input, first < 0 ? early : early.slice(0, first));
    this.keep(first < 0 ? [] : early.slice(first));
    for (const predicate of predicates.filter(isJoinedLate)) this.semiJoin(withNotInside(predicate));
    return this.plan;
  }

  /** A subquery in ON is attached to the side that it reads. */
  join(written: Join): Plan {
    let node = written;
    const attach = (expr: Expr): Expr => {
      if (!isSubquery(expr)) return mapChildren(expr, attach);
      const side = SIDES.find((each) => readsOnly(expr, new Set(columnsOf(node[each])))) ?? 'left';
      this.plan = node[side];
      const assignments: Assignment[] = [];
      const column = holdIn(assignments, this.value(expr), 'subquery');
      node = { ...node, [side]: project(this.plan, assignments) };
      return column;
    };
    const predicates = written.predicates.map((each) => (hasSubquery(each) ? attach(each) : each));
    node = { ...node, predicates, parameters: undefined };
    return written.parameters ? dependentJoin(node, written.parameters, this.build) : node;
  }

  /** The expression, with columns of `plan` in place of its subqueries. */
  value(written: Expr): Expr {
    if (!hasSubquery(written)) return written;
    const expr = mapChildren(written, (child) => this.value(child));
    if (!isSubquery(expr)) return expr;
    const { subquery } = expr.operation;
    if (subquery.form === 'scalar') return this.attach(this.singleRow(subquery), { ...subquery, args: expr.args });
    if (subquery.form === 'exists') return this.exists({ ...subquery, args: expr.args });
    const { isEqual, isUnknown } = this.expandIn(expr);
    return logical('or', [this.exists(isEqual), isUnknown()]);
  }

  private keep(predicates: readonly Expr[]): void {
    const values = predicates.map((each) => this.value(each));
    this.plan = filter(this.plan, values);
  }

  /** Keeps the rows that pass: by a semi or anti join if the predicate is a bare EXISTS or IN, or its negation. */
  private semiJoin(predicate: Expr): void {
    const isNegated = isCall(predicate, 'not');
    const written = isNegated ? (predicate as Call).args[0] : predicate;
    const subquery = isSubquery(written) && written.operation.subquery;
    if (!subquery || subquery.form === 'scalar' || (!isNegated && subquery.whenUnknown)) {
      this.keep([predicate]);
      return;
    }
    const call = mapChildren(written, (arg) => this.value(arg)) as SubqueryCall;
    const expanded = subquery.form === 'in' ? this.expandIn(call) : undefined;
    const exists = expanded?.isEqual ?? { ...subquery, args: call.args };
    this.dependentJoin(isNegated ? 'anti' : 'semi', { plan: withoutLimit(exists.plan), columns: [] }, exists);
    if (isNegated && expanded) {
      const isUnknown = expanded.isUnknown();
      if (isUnknown.kind !== 'literal') this.plan = filter(this.plan, [this.build.call('not', isUnknown)]);
    }
  }

  /**
   * `x IN (SELECT y …)` is TRUE if a row has `y = x`. Otherwise it is unknown if a row agrees with `x` but for NULLs.
   * That is asked in two parts, each of which has few rows on one side: those with a NULL in `y`, and those with one in `x`.
   */
  private expandIn({ operation: { subquery }, args: written }: SubqueryCall): { isEqual: Exists; isUnknown(): Expr } {
    const { call } = this.build;
    const assignments: Assignment[] = [];
    const args = written.map((arg) => holdIn(assignments, arg, 'key'));
    this.plan = project(this.plan, assignments);
    const operands = args.slice(subquery.parameters.length);
    const sought = operands.map(({ type }) => variable('sought', type, true));
    const isCorrelated = subquery.parameters.length > 0;
    const { whenUnknown = false } = subquery;
    const mayBeUnknown = whenUnknown !== false && [...operands, ...subquery.columns].some(({ nullable }) => nullable);
    const shared = mayBeUnknown && !isCorrelated ? { ...subquery, name: 'subquery' } : undefined;

    const where = (predicates: (columns: readonly Variable[]) => Expr[]): Exists => {
      const use = shared && scanCte(shared);
      const own = new Map(Array.from(use?.columns ?? [], ([column, source]) => [source, column]));
      const columns = subquery.columns.map((column) => own.get(column) ?? column);
      return {
        plan: filter(use ?? subquery.plan, predicates(columns)),
        parameters: [...subquery.parameters, ...sought],
        args,
      };
    };
    const equalities = (columns: readonly Variable[]): Expr[] =>
      columns.map((column, i) => call('=', column, sought[i]));
    const agreements = (columns: readonly Variable[]): Expr[] =>
      columns.length > 1 ? equalities(columns).map((each) => coalesce([each, literal(true, BOOLEAN)])) : [];
    const hasNull = (values: readonly Expr[]): Expr =>
      logical(
        'or',
        values.map((value) => call('isnull', value)),
      );

    const isUnknown = (): Expr => {
      const reasons: Expr[] = [];
      if (mayBeUnknown && subquery.columns.some(({ nullable }) => nullable)) {
        reasons.push(this.exists(where((columns) => [hasNull(columns), ...agreements(columns)])));
      }
      if (mayBeUnknown && operands.some(({ nullable }) => nullable)) {
        const agrees = this.exists(
          where((columns) => (columns.length > 1 ? [hasNull(sought), ...agreements(columns)] : [])),
        );
        reasons.push(logical('and', [hasNull(operands), agrees]));
      }
      return logical('and', [logical('or', reasons), literal(whenUnknown, BOOLEAN)]);
    };
    return { isEqual: where(equalities), isUnknown };
  }

  private exists(exists: Exists): Expr {
    const rows = withoutLimit(exists.plan);
    const isCorrelated = parametersOf(rows, exists.parameters).length > 0;
    const input: Plan = isCorrelated ? rows : { kind: 'limit', input: rows, offset: 0n, limit: 1 };
    const count = this.attach(globalAggregate(input, [this.build.call('count', ONE)]), exists);
    return this.build.call('>', count, literal(0n, BIGINT));
  }

  /** A plan with exactly one row, whose column is the subquery's value. */
  private singleRow(subquery: Subquery): Subplan {
    const { base, chain } = chainOf(subquery.plan);
    if (base.kind === 'aggregate' && base.keys.length === 0 && chain.every(({ kind }) => kind === 'project'))
      return subquery;
    const { call } = this.build;
    const { plan, columns } = globalAggregate(subquery.plan, [call('first', subquery.columns[0]), call('count', ONE)]);
    const assignments: Assignment[] = [];
    const value = holdIn(assignments, call('single row', ...columns), 'subquery');
    return { plan: project(plan, assignments), columns: [value] };
  }

  private attach(singleRow: Subplan, { parameters, args }: Omit<Exists, 'plan'>): Variable {
    return this.dependentJoin('inner', singleRow, { parameters, args })[0];
  }

  /** Joins a copy of the subquery to `plan`, and gives the copy's columns. */
  private dependentJoin(
    type: Join['type'],
    { plan, columns }: Subplan,
    { parameters, args }: Omit<Exists, 'plan'>,
  ): Variable[] {
    const available = new Set<Expr>(columnsOf(this.plan));
    const assignments: Assignment[] = [];
    const renamed = new Map<Variable, Variable>();
    for (const parameter of parametersOf(plan, parameters)) {
      const value = args[parameters.indexOf(parameter)];
      const column = available.has(value) ? (value as Variable) : variable(parameter.name, value.type, value.nullable);
      if (column !== value) assignments.push({ variable: column, value });
      renamed.set(parameter, column);
    }
    const read = [...new Set(renamed.values())];
    const right = copyPlan(plan, renamed);
    const node: Join = {
      ...join(type, project(this.plan, assignments), right),
      isScalar: type === 'inner' && read.length === 0,
    };
    this.plan = read.length > 0 ? dependentJoin(node, read, this.build) : node;
    return columns.map((column) => renamed.get(column) ?? column);
  }
}

/** One row of aggregates over all the rows. */
function globalAggregate(input: Plan, calls: readonly Expr[]): Subplan {
  const assignments: Assignment[] = [];
  const aggregates = (calls as Call[]).map((call) => ({
    variable: variable(call.operation.name, call.type, call.nullable),
    call: { ...call, args: call.args.with(0, holdIn(assignments, call.args[0], 'term')) },
  }));
  return {
    plan: { kind: 'aggregate', input: project(input, assignments), keys: [], aggregates },
    columns: aggregates.map((each) => each.variable),
  };
}

/** Whether there is a row does not depend on ORDER BY, or on a LIMIT of at least one. */
function withoutLimit(plan: Plan): Plan {
  const isIdle = plan.kind === 'sort' || (plan.kind === 'limit' && plan.offset === 0n && plan.limit > 0);
  return isIdle ? withoutLimit(plan.input) : plan;
}
