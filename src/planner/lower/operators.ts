/** Lowers a logical plan to pipelines: each chain becomes the steps of one, and every other operator the source of one. */
import type { Expr, Variable } from '../../ir/expression.js';
import {
  type Cte,
  isSemiOrAnti,
  type Join as LogicalJoin,
  otherSide,
  type Plan,
  type RowOperator,
  SIDES,
  type Side,
  type Subplan,
} from '../../ir/logical.js';
import { logical } from '../../ir/nodes.js';
import {
  type Aggregate,
  accumulatorOf,
  type Branch,
  type Join,
  type Pipeline,
  type Source,
  type Step,
} from '../../ir/plan.js';
import { freeVariables } from '../../ir/tree.js';
import type { Cluster } from '../../runtime/cluster.js';
import { chainOf, columnsOf, columnsReadBy, operatorsOf, replaceColumns } from '../trees.js';
import { sparkSize } from './spark-size.js';

/** `finish` is applied to the pipeline of each WITH query, which no walk over the result reaches. */
export function lowerOperators(
  query: Subplan,
  cluster: Cluster,
  finish = (same: Pipeline): Pipeline => same,
): Pipeline {
  const ctes = new Map<Cte, Pipeline>();

  function pipeline(plan: Plan, outputs: readonly Variable[]): Pipeline {
    const { base, chain } = chainOf(plan);
    const needed = new Set([...outputs, ...chain.flatMap(columnsReadBy)]);
    const inputs = columnsOf(base).filter((column) => needed.has(column));
    return { source: source(base, inputs), inputs, steps: chain.flatMap(stepsOf), outputs, aggregates: [] };
  }

  /** A pipeline that gives whichever of these columns the plan has. */
  function giving(plan: Plan, columns: readonly Variable[]): Pipeline {
    const wanted = new Set(columns);
    return pipeline(
      plan,
      columnsOf(plan).filter((column) => wanted.has(column)),
    );
  }

  function source(node: Exclude<Plan, RowOperator>, read: readonly Variable[]): Source {
    const input = (plan: Plan): Pipeline => giving(plan, [...read, ...columnsReadBy(node)]);
    switch (node.kind) {
      case 'range':
        return { kind: 'range', range: node.range };
      case 'scan':
        return { ...node, kind: 'table' };
      case 'working':
        return node;
      case 'aggregate':
        return grouping(input(node.input), node.keys, node.aggregates);
      case 'window':
        return { ...node, input: input(node.input), withinPartitions: false };
      case 'sort':
        return { ...node, input: input(node.input) };
      case 'limit':
        return { ...node, kind: 'slice', input: input(node.input) };
      case 'repartition': {
        const { columns, ...exchange } = node;
        return { ...exchange, kind: 'exchange', input: columns ? pipeline(node.input, read) : input(node.input) };
      }
      case 'join':
        return join(node, read);
      case 'cte':
        return { kind: 'cte', name: node.cte.name, shared: shared(node.cte), columns: node.columns };
      default: {
        const own = node.kind === 'union' ? read : node.columns;
        const branches = node.branches.map(({ plan, columns }) => {
          const sources = new Map(own.map((column) => [column, columns[node.columns.indexOf(column)]]));
          return { input: giving(plan, [...sources.values()]), columns: sources };
        });
        return node.kind === 'union' ? { kind: 'union', branches } : { ...node, branches };
      }
    }
  }

  /** It gives the columns that any of its uses reads. */
  function shared(cte: Cte): Pipeline {
    const read = (): Variable[] =>
      operatorsOf(query.plan).flatMap((node) =>
        node.kind === 'cte' && node.cte === cte ? [...node.columns.values()] : [],
      );
    if (!ctes.has(cte)) ctes.set(cte, finish(giving(cte.plan, read())));
    return ctes.get(cte) as Pipeline;
  }

  function join(node: LogicalJoin, read: readonly Variable[]): Join {
    const passedOn = new Set([...read, ...node.predicates.flatMap(freeVariables)]);
    const [[left, onLeft], [right, onRight]] = SIDES.map((side) => {
      const written = giving(node[side], [...passedOn, ...node.keys.map((key) => key[side])]);
      const [input, original] = withoutAliases(written);
      const columns = new Map(
        written.outputs.filter((column) => passedOn.has(column)).map((column) => [column, original(column)]),
      );
      return [{ input, columns }, original] as const;
    });
    const keys = node.keys.map((key) => ({ ...key, left: onLeft(key.left), right: onRight(key.right) }));
    const condition = node.predicates.length > 0 ? logical('and', node.predicates) : undefined;
    const hint = node.isScalar && !node.build ? 'right' : node.hint;
    const chosen = node.build ?? hint;
    const side = chosen ? { build: chosen } : sparkBuildSide(node, [left, right], cluster);
    return { kind: 'join', type: node.type, left, right, keys, condition, isFixed: !!hint, ...side };
  }

  return pipeline(query.plan, query.columns);
}

function stepsOf(node: RowOperator): Step[] {
  switch (node.kind) {
    case 'project':
      return node.assignments.map((assignment) => ({ kind: 'compute', ...assignment }));
    case 'filter':
      return node.predicates.map((value) => ({ kind: 'filter', value }));
    case 'sample':
      return [{ kind: 'filter', value: node.predicate, isSample: true }];
    case 'generate':
      return [{ kind: 'explode', variables: node.variables, value: node.value, outer: node.outer }];
  }
}

/** A join renames its columns anyway, so its inputs need not copy one to make it nullable. */
function withoutAliases(pipeline: Pipeline): [Pipeline, original: (column: Variable) => Variable] {
  const aliases = new Map<Variable, Expr>();
  const steps = pipeline.steps.flatMap((step): Step[] => {
    const value = aliases.size > 0 ? replaceColumns(step.value, aliases) : step.value;
    if (step.kind !== 'compute' || value.kind !== 'variable') return [{ ...step, value }];
    aliases.set(step.variable, value);
    return [];
  });
  const original = (column: Variable): Variable => (aliases.get(column) as Variable) ?? column;
  return [{ ...pipeline, steps, outputs: [...new Set(pipeline.outputs.map(original))] }, original];
}

/** Spark builds the smaller side, unless the join keeps that side's unmatched rows. */
function sparkBuildSide(
  node: LogicalJoin,
  sides: readonly Branch[],
  { broadcastBytes }: Cluster,
): Pick<Join, 'build' | 'isCartesian'> {
  if (isSemiOrAnti(node)) return { build: 'right' };
  const [left, right] = sides.map(({ input }) => sparkSize(input));
  const hasKeys = node.keys.length > 0;
  if (node.type === 'inner' && !hasKeys && Math.min(left, right) > broadcastBytes)
    return { build: 'right', isCartesian: true };
  const smaller: Side = left < right ? 'left' : 'right';
  // A nested loop join builds whichever side it can broadcast.
  if (!hasKeys && left <= broadcastBytes !== right <= broadcastBytes) return { build: smaller };
  return { build: node.type === 'left' || node.type === 'right' ? otherSide(node.type) : smaller };
}

/** Where it can, the input's own loop folds the aggregates. */
function grouping(input: Pipeline, keys: readonly Variable[], aggregates: readonly Aggregate[]): Source {
  if (keys.length > 0 || !aggregates.every(fitsInLoop))
    return { kind: 'group', input, keys, aggregates, withinPartitions: false };
  return { kind: 'aggregates', input: { ...input, outputs: [], aggregates } };
}

function fitsInLoop(aggregate: Aggregate): boolean {
  const { args, operation } = aggregate.call;
  const isPlain = !aggregate.distinct && !aggregate.filter && !aggregate.order?.length && !operation.nulls;
  return isPlain && args.length === 1 && args[0].kind === 'variable' && !accumulatorOf(aggregate).holdsRows;
}
