/** What lies beneath each kind of source, so that passes need no case for each. */
import type { Expr, Variable } from './expression.js';
import {
  type Aggregate,
  accumulatorOf,
  type Branch,
  type Join,
  type Operator,
  type Pipeline,
  type SortKey,
  type Source,
  type Window,
  type WindowCall,
} from './plan.js';
import { variablesIn } from './tree.js';

/** The pipelines that feed a source. A range and a table have none. */
export function inputsOf(source: Source): Pipeline[] {
  if (source.kind === 'union') return source.branches.map(({ input }) => input);
  if (source.kind === 'join') return [source.left.input, source.right.input];
  return 'input' in source ? [source.input] : [];
}

export function mapInputs(source: Source, change: (input: Pipeline) => Pipeline): Source {
  const changed = (branch: Branch): Branch => ({ ...branch, input: change(branch.input) });
  if (source.kind === 'union') return { ...source, branches: source.branches.map(changed) };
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
      return [...source.branches[0].columns.keys()];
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

/** Whether some build rows come out only once the whole probe side has been seen, so that the join has one partition. */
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

/** The source that groups a pipeline's rows. Where it can, the pipeline's own loop does the folding. */
export function grouping(input: Pipeline, keys: readonly Variable[], aggregates: readonly Aggregate[]): Source {
  if (keys.length > 0 || !aggregates.every(fitsInLoop)) {
    return { kind: 'group', input, keys, aggregates, withinPartitions: false };
  }
  return { kind: 'aggregates', input: { ...input, outputs: [], aggregates } };
}

function fitsInLoop(aggregate: Aggregate): boolean {
  const { args, operation } = aggregate.call;
  const isPlain = !aggregate.distinct && !aggregate.filter && !aggregate.order?.length && !operation.nulls;
  return isPlain && args.length === 1 && args[0].kind === 'variable' && !accumulatorOf(aggregate).holdsRows;
}

const isVariable = (part: Expr | string | number | undefined): part is Variable =>
  typeof part === 'object' && part.kind === 'variable';

/** The columns that a call of an aggregate or a window function reads. */
export const columnsReadBy = ({ call, filter, order = [], frame }: Aggregate & Partial<WindowCall>): Variable[] =>
  [...call.args, filter, ...order.map((key) => key.variable), ...(frame ?? [])].filter(isVariable);

/** The same source, asking its inputs only for what it needs to give the columns that are `read`. */
export function narrowed(source: Source, read: readonly Variable[]): Source {
  const isRead = ({ variable }: Aggregate): boolean => read.includes(variable);
  const giving = (input: Pipeline, needed: readonly Variable[]): Pipeline => {
    const wanted = new Set(needed);
    return { ...input, outputs: input.outputs.filter((output) => wanted.delete(output)) };
  };
  const branch = ({ input, columns }: Branch, used: readonly Variable[], keys: readonly Variable[] = []): Branch => {
    const kept = new Map(used.flatMap((each) => (columns.has(each) ? [[each, columns.get(each) as Variable]] : [])));
    return { input: giving(input, [...kept.values(), ...keys]), columns: kept };
  };
  switch (source.kind) {
    case 'range':
    case 'table':
      return source;
    case 'aggregates':
      return { ...source, input: { ...source.input, aggregates: source.input.aggregates.filter(isRead) } };
    case 'slice':
      return { ...source, input: giving(source.input, read) };
    case 'exchange':
      return { ...source, input: giving(source.input, [...read, ...[source.by].filter(isVariable)]) };
    case 'sort':
      return { ...source, input: giving(source.input, [...read, ...source.keys.map((key) => key.variable)]) };
    case 'group': {
      const aggregates = source.aggregates.filter(isRead);
      const needed = [...source.keys, ...aggregates.flatMap(columnsReadBy)];
      return { ...source, aggregates, input: giving(source.input, needed) };
    }
    case 'window': {
      const calls = source.calls.filter(isRead);
      const keys = windowOrder(source).map((key) => key.variable);
      return { ...source, calls, input: giving(source.input, [...read, ...keys, ...calls.flatMap(columnsReadBy)]) };
    }
    case 'union':
      return { ...source, branches: source.branches.map((each) => branch(each, read)) };
    case 'join': {
      const used = source.condition ? [...read, ...variablesIn(source.condition)] : read;
      const side = (name: 'left' | 'right'): Branch =>
        branch(
          source[name],
          used,
          source.keys.map((key) => key[name]),
        );
      return { ...source, left: side('left'), right: side('right') };
    }
  }
}
