/** What lies beneath each kind of source, so that passes need no case for each. */
import type { Expr, Variable } from './expression.js';
import { type Aggregate, accumulatorOf, type Branch, type Pipeline, type Source, type WindowCall } from './plan.js';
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
      const keys = [...source.keys, ...source.order.map((key) => key.variable)];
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
