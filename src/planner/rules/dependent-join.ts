/**
 * Makes a plain join of one whose right side reads columns of its left, the _parameters_. The method is that of
 * Neumann and Kemper, "Unnesting Arbitrary Queries".
 *
 * The right side is rewritten to give its rows for all values of the parameters at once, with a column that says which
 * values each row belongs to. The join then matches on those columns. Where the right side has `b.k = parameter`, that
 * column is `b.k`. Otherwise it comes from the _domain_: the distinct values of the parameter on the left side.
 */
import type { Builder } from '../../ir/define.js';
import type { Call, Expr, Variable } from '../../ir/expression.js';
import {
  type Aggregation,
  type Assignment,
  type Cte,
  filter,
  type Join,
  join,
  type Limit,
  type Plan,
  project,
  type Union,
} from '../../ir/logical.js';
import { coalesce, literal, variable } from '../../ir/nodes.js';
import { accumulatorOf } from '../../ir/plan.js';
import { freeVariables, mapChildren } from '../../ir/tree.js';
import { fail } from '../../runtime/errors.js';
import { isOrderable } from '../../runtime/ordering.js';
import { INT, typeName } from '../../runtime/types.js';
import { equalityOf } from '../predicates.js';
import {
  chainOf,
  columnsOf,
  columnsReadBy,
  copyPlan,
  freshColumn,
  holdIn,
  inlined,
  isNondeterministic,
  isRowOperator,
  mapExpressions,
  mapInputs,
  nullableIn,
  parametersOf,
  replaceColumns,
  scanCte,
  stack,
} from '../trees.js';

export const dependentJoin = (node: Join, parameters: readonly Variable[], build: Builder): Plan =>
  new Unnester(node.left, [...parameters], build).join(node);

/** The column that holds a parameter's value. Unless it `isNullSafe`, a row where it is NULL belongs to no value. */
interface Binding {
  readonly column: Variable;
  readonly isNullSafe: boolean;
}

/** A plan that reads no parameter, and the columns that stand for those which the original read. */
interface Unnested {
  readonly plan: Plan;
  readonly bindings: ReadonlyMap<Variable, Binding>;
}

const columnsBound = ({ bindings }: Unnested): Variable[] => Array.from(bindings.values(), ({ column }) => column);

const withBindings = (expr: Expr, { bindings }: Unnested): Expr =>
  replaceColumns(expr, new Map(Array.from(bindings, ([parameter, { column }]) => [parameter, column])));

const refuse = (subclass: string, reason: string): never =>
  fail(`UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.${subclass}`, reason);

class Unnester {
  /** The left side as a WITH query, once a domain has needed it too, and its column for each of the original's. */
  #shared: { readonly cte: Cte; readonly sources: ReadonlyMap<Variable, Variable> } | undefined;

  constructor(
    private left: Plan,
    private readonly parameters: Variable[],
    private readonly build: Builder,
  ) {}

  join(node: Join): Plan {
    const right = this.withKeysOnLeft(node.right);
    if (node.type === 'inner') return filter(this.innerJoin(right), node.predicates);

    // A predicate at the top of the right side can simply be one of the join's.
    const { base, chain } = chainOf(right);
    const start = chain.findLastIndex((each) => each.kind === 'generate' || isNondeterministic(each)) + 1;
    const pulled = chain
      .slice(start)
      .flatMap((each) => (each.kind === 'filter' ? each.predicates.filter(this.readsParameter) : []));
    const rest = chain.reduce<Plan>(
      (input, each) =>
        each.kind === 'filter'
          ? filter(
              input,
              each.predicates.filter((predicate) => !pulled.includes(predicate)),
            )
          : stack(input, [each]),
      base,
    );
    return this.joinLeft(node.type, this.unnest(rest), [...pulled, ...node.predicates]);
  }

  private readonly readsParameter = (expr: Expr): boolean =>
    freeVariables(expr).some((column) => this.parameters.includes(column));

  private isCorrelated(plan: Plan): boolean {
    return parametersOf(plan, this.parameters).length > 0;
  }

  /**
   * Has the left side compute some expressions, as new parameters: the `a.k + 1` of `b.k = a.k + 1`, so that `b.k` can
   * stand for it, and any value taken from a map, since maps cannot be compared and so have no domain.
   */
  private withKeysOnLeft(right: Plan): Plan {
    const assignments: Assignment[] = [];
    const hoisted = (value: Expr): Variable => {
      const parameter = holdIn(assignments, value, 'key');
      this.parameters.push(parameter);
      return parameter;
    };
    const isOuter = (side: Expr): boolean =>
      this.readsParameter(side) && freeVariables(side).every(this.readsParameter);
    const withoutMaps = (expr: Expr): Expr => {
      const isFromMap =
        isOuter(expr) && isOrderable(expr.type) && freeVariables(expr).some(({ type }) => !isOrderable(type));
      return isFromMap && expr.kind !== 'lambda' ? hoisted(expr) : mapChildren(expr, withoutMaps);
    };
    const rewrite = (written: Expr): Expr => {
      const predicate = withoutMaps(written);
      const { sides = [], isNullSafe } = equalityOf(predicate) ?? {};
      const [outer, inner] = [sides.find(isOuter), sides.find((side) => !this.readsParameter(side))];
      if (!outer || !inner || isNullSafe || outer.kind === 'variable' || inner.kind === 'literal') return predicate;
      return this.build.call('=', inner, hoisted(outer));
    };
    const visit = (node: Plan): Plan => {
      if (!this.isCorrelated(node)) return node;
      if (node.kind === 'cte') return visit(inlined(node));
      return mapInputs(node.kind === 'filter' || node.kind === 'join' ? mapExpressions(node, rewrite) : node, visit);
    };
    const result = visit(right);
    this.left = project(this.left, assignments);
    return result;
  }

  /** An inner join. The operators at the top of the right side move above it, where they see the left side's columns. */
  private innerJoin(right: Plan): Plan {
    if (isRowOperator(right) && this.isCorrelated(right)) {
      if (isNondeterministic(right)) refuseRandom();
      return { ...right, input: this.innerJoin(right.input) };
    }
    if (right.kind === 'aggregate' && right.keys.length === 0 && this.isCorrelated(right)) {
      const [groups, defaults] = this.groupedByParameters(right);
      return project(this.joinLeft('left', groups), defaults);
    }
    const isUnit = right.kind === 'scan' && right.name === undefined && right.columns.length === 0;
    return isUnit ? this.left : this.joinLeft('inner', this.unnest(right));
  }

  private joinLeft(type: Join['type'], right: Unnested, predicates: readonly Expr[] = []): Plan {
    const keys = Array.from(right.bindings, ([parameter, binding]) =>
      this.equal({ column: parameter, isNullSafe: true }, binding),
    );
    const left: Plan = this.#shared ? { kind: 'cte', cte: this.#shared.cte, columns: this.#shared.sources } : this.left;
    return join(type, left, right.plan, [...keys, ...predicates]);
  }

  private equal(a: Binding, b: Binding): Expr {
    const matchesNull = [a, b].every(({ column, isNullSafe }) => isNullSafe && column.nullable);
    return this.build.call(matchesNull ? '<=>' : '=', a.column, b.column);
  }

  private equalities(a: Unnested, b: Unnested): Expr[] {
    return [...a.bindings].flatMap(([parameter, ours]) => {
      const theirs = b.bindings.get(parameter);
      return theirs ? [this.equal(ours, theirs)] : [];
    });
  }

  private domain(parameters: readonly Variable[]): Unnested {
    const unfit = parameters.find(({ type }) => !isOrderable(type));
    if (unfit)
      refuse(
        'UNSUPPORTED_CORRELATED_REFERENCE_DATA_TYPE',
        `This subquery cannot read \`${unfit.name}\`, a ${typeName(unfit.type)}, from the query around it.`,
      );
    if (!this.#shared) {
      const renamed = new Map<Variable, Variable>();
      const plan = copyPlan(this.left, renamed);
      const sources = new Map(columnsOf(this.left).map((column) => [column, renamed.get(column) as Variable]));
      this.#shared = { cte: { name: 'outer', plan, columns: [...sources.values()], runsOnce: true }, sources };
    }
    const { cte, sources } = this.#shared;
    const input = scanCte(
      cte,
      parameters.map((parameter) => sources.get(parameter) as Variable),
    );
    const keys = [...input.columns.keys()];
    return {
      plan: { kind: 'aggregate', input, keys, aggregates: [] },
      bindings: new Map(parameters.map((parameter, i) => [parameter, { column: keys[i], isNullSafe: true }])),
    };
  }

  /** Joins the rows with the domain, if one of these parameters has no column yet. The others are the keys of that join. */
  private withDomain(rows: Unnested, columns: Iterable<Variable>): Unnested {
    const missing = [...new Set(columns)].filter(
      (column) => this.parameters.includes(column) && !rows.bindings.has(column),
    );
    if (missing.length === 0) return rows;
    const domain = this.domain([...rows.bindings.keys(), ...missing]);
    return {
      plan: join('inner', rows.plan, domain.plan, this.equalities(rows, domain)),
      bindings: new Map([...domain.bindings, ...rows.bindings]),
    };
  }

  /** Drops the rows that belong to no value, before they are mixed with others whose NULL does stand for NULL. */
  private withoutNullKeys({ plan, bindings }: Unnested): Plan {
    const plain = [...bindings.values()].filter(({ isNullSafe }) => !isNullSafe);
    return filter(
      plan,
      plain.map(({ column }) => this.build.call('isnotnull', column)),
    );
  }

  /** Unnests an operator's input, and has the operator read the bound columns. */
  private withBoundInput<Node extends Plan & { readonly input: Plan }>(node: Node): Unnested & { readonly plan: Node } {
    const rows = this.withDomain(this.unnest(node.input), columnsReadBy(node));
    return {
      ...rows,
      plan: { ...(mapExpressions(node, (expr) => withBindings(expr, rows)) as Node), input: rows.plan },
    };
  }

  private unnest(node: Plan): Unnested {
    if (!this.isCorrelated(node)) return { plan: node, bindings: new Map() };
    if (isNondeterministic(node)) refuseRandom();
    switch (node.kind) {
      case 'filter':
        return this.filter(this.unnest(node.input), node.predicates);
      case 'project':
      case 'generate':
      case 'sort':
        return this.withBoundInput(node);
      case 'repartition':
        return this.unnest(node.input);
      case 'aggregate':
      case 'window': {
        if (node.kind === 'aggregate' && node.keys.length === 0) return this.globalAggregate(node);
        const rows = this.withBoundInput(node);
        return { ...rows, plan: { ...rows.plan, keys: [...new Set([...columnsBound(rows), ...rows.plan.keys])] } };
      }
      case 'limit':
        return this.limit(node);
      case 'join':
        return this.nestedJoin(node);
      case 'union':
        return this.union(node);
      default:
        return refuse(
          'ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED',
          'A recursive query cannot read a column of the query around it.',
        );
    }
  }

  private filter(input: Unnested, predicates: readonly Expr[]): Unnested {
    const bindings = new Map(input.bindings);
    const assignments: Assignment[] = [];
    const rest = predicates.filter(this.readsParameter).filter((predicate) => {
      const { sides = [], isNullSafe } = equalityOf(predicate) ?? {};
      const parameter = this.parameters.find((each) => sides.includes(each) && !bindings.has(each));
      const value = sides.find((side) => !this.readsParameter(side));
      if (!parameter || !value) return true;
      bindings.set(parameter, { column: holdIn(assignments, value, 'key'), isNullSafe: !!isNullSafe });
      return false;
    });
    const plain = filter(
      input.plan,
      predicates.filter((each) => !this.readsParameter(each)),
    );
    const rows = this.withDomain({ plan: project(plain, assignments), bindings }, rest.flatMap(freeVariables));
    return {
      ...rows,
      plan: filter(
        rows.plan,
        rest.map((each) => withBindings(each, rows)),
      ),
    };
  }

  /**
   * An aggregate without keys gives a row even for no input, where `count` is 0 and not NULL. This is the COUNT bug. It is grouped by the
   * parameters and left-joined, and these assignments then fill in the groups that were empty.
   */
  private groupedByParameters(node: Aggregation): [groups: Unnested, defaults: Assignment[]] {
    const rows = this.withBoundInput(node);
    const padded: Assignment[] = [];
    const aggregates = rows.plan.aggregates.map((each) => ({ ...each, variable: freshColumn(each.variable) }));
    const defaults = aggregates.map((each, i) => {
      const { initial, finish } = accumulatorOf(each);
      const whenEmpty = literal(finish(initial(), 0), each.call.type);
      return { variable: node.aggregates[i].variable, value: coalesce([nullableIn(padded, each.variable), whenEmpty]) };
    });
    return [
      { ...rows, plan: project({ ...rows.plan, keys: [...new Set(columnsBound(rows))], aggregates }, padded) },
      defaults,
    ];
  }

  private globalAggregate(node: Aggregation): Unnested {
    const [groups, defaults] = this.groupedByParameters(node);
    const domain = this.domain([...groups.bindings.keys()]);
    return {
      ...domain,
      plan: project(join('left', domain.plan, groups.plan, this.equalities(domain, groups)), defaults),
    };
  }

  /** A LIMIT for each value of the parameters is a filter on `row_number`. */
  private limit({ input, offset, limit }: Limit): Unnested {
    const { call } = this.build;
    const rows = this.unnest(input);
    const { base } = chainOf(input);
    const order =
      base.kind === 'sort'
        ? base.keys.map((key) => ({ ...key, variable: withBindings(key.variable, rows) as Variable }))
        : [];
    const position = variable('row_number', INT, false);
    const calls = [{ variable: position, call: call('row_number') as Call, frame: ['unbounded', 0] as const }];
    const unsorted = rows.plan.kind === 'sort' ? rows.plan.input : rows.plan;
    const bound = (count: number): Expr => literal(Math.min(count, 2 ** 31 - 1), INT);
    const predicates = [
      call('>', position, bound(Number(offset))),
      call('<=', position, bound(Number(offset) + limit)),
    ];
    return {
      ...rows,
      plan: filter({ kind: 'window', input: unsorted, keys: columnsBound(rows), order, calls }, predicates),
    };
  }

  private nestedJoin(node: Join): Unnested {
    let [left, right] = [this.unnest(node.left), this.unnest(node.right)];
    const joined = (predicates: readonly Expr[]): Join => ({
      ...node,
      left: left.plan,
      right: right.plan,
      predicates: [...this.equalities(left, right), ...predicates],
      isScalar: false,
    });
    if (node.type === 'inner')
      return this.filter(
        { plan: joined([]), bindings: new Map([...right.bindings, ...left.bindings]) },
        node.predicates,
      );

    // A side whose unmatched rows count needs every parameter, since such a row gets none from the other side.
    const all = parametersOf(node, this.parameters);
    if (node.type !== 'right') left = this.withDomain(left, all);
    if (node.type === 'right' || node.type === 'full') right = this.withDomain(right, all);
    const kept = node.type === 'right' ? right : left;
    const plan = joined(node.predicates.map((each) => withBindings(each, kept)));
    if (node.type !== 'full') return { ...kept, plan };

    const [onLeft, onRight, merged]: Assignment[][] = [[], [], []];
    const either = (parameter: Variable): Binding => {
      const [a, b] = [left, right].map(({ bindings }) => (bindings.get(parameter) as Binding).column);
      return {
        column: holdIn(merged, coalesce([nullableIn(onLeft, a), nullableIn(onRight, b)]), parameter.name),
        isNullSafe: true,
      };
    };
    const bindings = new Map(all.map((parameter) => [parameter, either(parameter)]));
    return {
      plan: project(
        {
          ...plan,
          left: project(this.withoutNullKeys(left), onLeft),
          right: project(this.withoutNullKeys(right), onRight),
        },
        merged,
      ),
      bindings,
    };
  }

  private union(node: Union): Unnested {
    const all = parametersOf(node, this.parameters);
    const added = all.map(({ name, type }) => variable(name, type, true));
    const branches = node.branches.map(({ plan, columns }) => {
      const rows = this.withDomain(this.unnest(plan), all);
      return {
        plan: this.withoutNullKeys(rows),
        columns: [...columns, ...all].map((column) => withBindings(column, rows) as Variable),
      };
    });
    return {
      plan: { ...node, branches, columns: [...node.columns, ...added] },
      bindings: new Map(all.map((parameter, i) => [parameter, { column: added[i], isNullSafe: true }])),
    };
  }
}

const refuseRandom = (): never =>
  fail(
    'UNSUPPORTED_FEATURE',
    'A random function in a correlated subquery cannot run here. Select the random value in a subquery of its own.',
  );
