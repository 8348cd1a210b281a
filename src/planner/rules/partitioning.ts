/** What Spark knows of how rows lie in partitions. With that it leaves out shuffles, which shows in later draws. */
import type { Variable } from '../../ir/expression.js';
import { constantOf } from '../../ir/nodes.js';
import { keepsUnmatched, mapInputs, partitionsOf, probedSide } from '../../ir/operators.js';
import {
  type Branch,
  definitionsOf,
  type Exchange,
  type Pipeline,
  type Source,
  type Step,
  type Union,
} from '../../ir/plan.js';
import { childrenOf } from '../../ir/tree.js';
import { expander } from './beneath.js';

/** Rows that are equal in `keys` share a partition. Without keys, there is only one. */
interface Partitioning {
  readonly keys: readonly Variable[];
  /** Says that the keys alone tell the partition. */
  readonly isHashed: boolean;
}

const SINGLE: Partitioning = { keys: [], isHashed: true };

/** Goes from the sources up. */
export function keepPartitions(written: Pipeline): Pipeline {
  const source = mapInputs(written.source, keepPartitions);
  if (source.kind === 'union') return { ...written, source: aligned(source) };
  if (source.kind === 'exchange') return withConstantsAbove(written, source);
  if (source.kind !== 'group' && source.kind !== 'window') return { ...written, source };
  const { input } = source;
  // A window that nobody reads does not even sort.
  if (source.kind === 'window' && source.calls.length === 0) {
    return { ...written, source: input.source, inputs: input.inputs, steps: [...input.steps, ...written.steps] };
  }
  const withinPartitions = partitioningOf(input)?.keys.every((key) => source.keys.includes(key)) ?? false;
  return { ...written, source: { ...source, withinPartitions } };
}

/** A SELECT above takes a constant column's value as its own, so that column is not in the bytes that are dealt. */
function withConstantsAbove(pipeline: Pipeline, exchange: Exchange): Pipeline {
  const { input, by } = exchange;
  if (by !== 'round robin' || definitionsOf(pipeline.steps).size === 0) return { ...pipeline, source: exchange };
  const expand = expander(input.steps);
  const isDealt = (column: Variable): boolean => expand(column).kind !== 'literal';
  const constants = pipeline.inputs.flatMap((variable): Step[] =>
    isDealt(variable) ? [] : [{ kind: 'compute', variable, value: expand(variable) }],
  );
  const source = { ...exchange, input: { ...input, outputs: input.outputs.filter(isDealt) } };
  return { ...pipeline, source, inputs: pipeline.inputs.filter(isDealt), steps: [...constants, ...pipeline.steps] };
}

function aligned(union: Union): Union {
  const left = withoutAll(union.branches, isKnownEmpty);
  const [first, ...others] = left.map(({ input }, i) => [partitionsOf(input), renamed(left[i])] as const);
  const isLikeFirst = ([count, known]: typeof first): boolean =>
    count === first[0] &&
    known?.isHashed === true &&
    known.keys.length === first[1]?.keys.length &&
    known.keys.every((key, i) => key === first[1]?.keys[i]);
  // An empty range has no partitions at all.
  const branches = withoutAll(left, ({ source }) => source.kind === 'range' && source.range.count === 0n);
  return { ...union, branches, isAligned: [first, ...others].every(isLikeFirst) };
}

/** One branch stays in any case. */
function withoutAll(branches: readonly Branch[], isDropped: (input: Pipeline) => boolean): readonly Branch[] {
  const kept = branches.filter(({ input }) => !isDropped(input));
  return kept.length > 0 ? kept : branches.slice(0, 1);
}

const isKnownEmpty = ({ source, steps }: Pipeline): boolean =>
  (source.kind === 'slice' && source.limit === 0) ||
  steps.some(({ kind, value }) => kind === 'filter' && value.kind === 'literal' && !constantOf(value));

function partitioningOf({ source, inputs }: Pipeline): Partitioning | undefined {
  if (source.kind !== 'range') return givenBy(source);
  if (source.range.count === 0n) return undefined;
  if (source.range.partitions === 1) return SINGLE;
  return inputs.length > 0 ? { keys: inputs, isHashed: false } : undefined;
}

function givenBy(source: Exclude<Source, { kind: 'range' }>): Partitioning | undefined {
  switch (source.kind) {
    case 'table':
      return undefined;
    case 'aggregates':
    case 'slice':
      return SINGLE;
    case 'sort': {
      const before = partitioningOf(source.input);
      return source.withinPartitions || before?.keys.length === 0 ? before : undefined;
    }
    case 'group':
    case 'window':
      return source.withinPartitions ? partitioningOf(source.input) : source.keys.length === 0 ? SINGLE : undefined;
    case 'exchange':
      return source.partitions === 1 ? SINGLE : hashedBy(source);
    case 'join':
      return source.isCartesian || keepsUnmatched(source, source.build)
        ? undefined
        : renamed(source[probedSide(source)]);
    case 'union':
      return source.isAligned ? renamed(source.branches[0]) : undefined;
  }
}

function hashedBy({ input, by }: Exchange): Partitioning | undefined {
  const hash = typeof by === 'string' ? undefined : definitionsOf(input.steps).get(by);
  const keys = hash?.kind === 'call' ? childrenOf(hash) : undefined;
  return keys?.every((key) => key.kind === 'variable') ? { keys, isHashed: true } : undefined;
}

/** In the branch's new variables. */
function renamed({ input, columns }: Branch): Partitioning | undefined {
  const known = partitioningOf(input);
  const keys = known?.keys.flatMap((key) => [...columns].find(([, output]) => output === key)?.[0] ?? []);
  return known && keys?.length === known.keys.length ? { ...known, keys } : undefined;
}
