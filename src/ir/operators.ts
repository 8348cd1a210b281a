/** The inputs and columns of each kind of source, so that passes need no case for each. */
import type { Expr, Variable } from './expression.js';
import type { Aggregate, Branch, Join, Operator, Pipeline, SortKey, Source, Window, WindowCall } from './plan.js';
import { variablesIn } from './tree.js';

/** The pipelines that feed this source alone, and so not that of a shared WITH query. */
export function inputsOf(source: Source): Pipeline[] {
  if ('branches' in source) return source.branches.map(({ input }) => input);
  if (source.kind === 'join') return [source.left.input, source.right.input];
  return 'input' in source ? [source.input] : [];
}

/** Every pipeline of a plan, each after those that feed it. */
export function pipelinesOf(plan: Pipeline): Pipeline[] {
  const found = new Set<Pipeline>();
  const visit = (pipeline: Pipeline): void => {
    const { source } = pipeline;
    if (!found.has(pipeline))
      for (const input of source.kind === 'cte' ? [source.shared] : inputsOf(source)) visit(input);
    found.add(pipeline);
  };
  visit(plan);
  return [...found];
}

export function mapInputs(source: Source, change: (input: Pipeline) => Pipeline): Source {
  const changed = (branch: Branch): Branch => ({ ...branch, input: change(branch.input) });
  if ('branches' in source) return { ...source, branches: source.branches.map(changed) };
  if (source.kind === 'join') return { ...source, left: changed(source.left), right: changed(source.right) };
  return 'input' in source ? { ...source, input: change(source.input) } : source;
}

export function partitionsOf({ source }: Pick<Pipeline, 'source'>): number {
  switch (source.kind) {
    case 'range':
      return source.range.partitions;
    case 'table':
      return source.table.partitions;
    case 'union':
      if (source.isAligned) return partitionsOf(source.branches[0].input);
      return inputsOf(source).reduce((sum, input) => sum + partitionsOf(input), 0);
    case 'join':
      if (source.isCartesian) return partitionsOf(source.left.input) * partitionsOf(source.right.input);
      return givesBuiltRowsLast(source) ? 1 : partitionsOf(source[probedSide(source)].input);
    case 'cte':
      return partitionsOf(source.shared);
    case 'exchange':
      return source.by === 'coalesce' ? Math.min(source.partitions, partitionsOf(source.input)) : source.partitions;
    default:
      return 'withinPartitions' in source && source.withinPartitions ? partitionsOf(source.input) : 1;
  }
}

/** The columns of the batches that a source gives. A table gives just those that are asked for. */
export function columnsOf(source: Operator): readonly Variable[] {
  const results = (calls: readonly Aggregate[]): Variable[] => calls.map(({ variable }) => variable);
  switch (source.kind) {
    case 'aggregates':
      return results(source.input.aggregates);
    case 'group':
      return [...source.keys, ...results(source.aggregates)];
    case 'window':
      return [...source.input.outputs, ...results(source.calls)];
    case 'union':
    case 'recursive':
      return [...source.branches[0].columns.keys()];
    case 'cte':
      return [...source.columns.keys()];
    case 'working':
      return source.columns;
    case 'join':
      return [...source.left.columns.keys(), ...(givesPairs(source) ? source.right.columns.keys() : [])];
    default:
      return source.input.outputs;
  }
}

export const givesPairs = ({ type }: Join): boolean => type !== 'semi' && type !== 'anti';

export const probedSide = ({ build }: Join): Join['build'] => (build === 'left' ? 'right' : 'left');

/** Whether the rows of a side that match nothing are in the result. */
export const keepsUnmatched = ({ type }: Join, side: Join['build']): boolean =>
  type === side || type === 'full' || (type === 'anti' && side === 'left');

/** Whether some build rows are output only after the whole probe side, so that the join has one partition. */
export const givesBuiltRowsLast = (join: Join): boolean =>
  keepsUnmatched(join, join.build) || (join.type === 'semi' && join.build === 'left');

/** The columns that a join's condition reads, in the order in which a `PairTest` takes them. */
export function testedColumns({ left, right, condition }: Join): Variable[] {
  const read = new Set(condition && variablesIn(condition));
  return [...left.columns.keys(), ...right.columns.keys()].filter((column) => read.has(column));
}

/** The order into which a window puts its rows. */
export const windowOrder = ({ keys, order }: Window): SortKey[] => [...keys.map(ascending), ...order];

export const ascending = (variable: Variable): SortKey => ({ variable, descending: false, nullsFirst: true });

const isVariable = (part: Expr | string | number | undefined): part is Variable =>
  typeof part === 'object' && part.kind === 'variable';

/** The columns that a call of an aggregate or a window function reads. */
export const columnsReadBy = ({ call, filter, order = [], frame }: Aggregate & Partial<WindowCall>): Variable[] =>
  [...call.args, filter, ...order.map((key) => key.variable), ...(frame ?? [])].filter(isVariable);
