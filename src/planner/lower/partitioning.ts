/** Spark skips a shuffle when it knows that the rows are already partitioned by the keys. Later random values depend on that. */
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
import { expander } from '../predicates.js';

/** Rows that are equal in `keys` share a partition. Without keys, there is only one. */
interface Partitioning {
  readonly keys: readonly Variable[];
  /** Says that the keys alone determine the partition. */
  readonly isHashed: boolean;
}

const SINGLE: Partitioning = { keys: [], isHashed: true };

export function skipShuffles(written: Pipeline): Pipeline {
  const source = mapInputs(written.source, skipShuffles);
  if (source.kind === 'union') return { ...written, source: aligned(source) };
  if (source.kind === 'exchange') return withConstantsAbove(written, source);
  if (source.kind !== 'group' && source.kind !== 'window') return { ...written, source };
  const { input } = source;
  const withinPartitions = partitioningOf(input)?.keys.every((key) => source.keys.includes(key)) ?? false;
  return { ...written, source: { ...source, withinPartitions } };
}

/** Spark propagates a constant column into the SELECT above, so it is not among the bytes that round robin sorts by. */
function withConstantsAbove(pipeline: Pipeline, exchange: Exchange): Pipeline {
  const { input, by } = exchange;
  if (by !== 'round robin' || definitionsOf(pipeline.steps).size === 0) return { ...pipeline, source: exchange };
  const expand = expander(definitionsOf(input.steps));
  const isShuffled = (column: Variable): boolean => expand(column).kind !== 'literal';
  const constants = pipeline.inputs.flatMap((variable): Step[] =>
    isShuffled(variable) ? [] : [{ kind: 'compute', variable, value: expand(variable) }],
  );
  const source = { ...exchange, input: { ...input, outputs: input.outputs.filter(isShuffled) } };
  return { ...pipeline, source, inputs: pipeline.inputs.filter(isShuffled), steps: [...constants, ...pipeline.steps] };
}

function aligned(union: Union): Union {
  const nonEmpty = withoutAll(union.branches, isKnownEmpty);
  const [first, ...others] = nonEmpty.map(({ input }, i) => [partitionsOf(input), renamed(nonEmpty[i])] as const);
  const isLikeFirst = ([count, known]: typeof first): boolean =>
    count === first[0] &&
    known?.isHashed === true &&
    known.keys.length === first[1]?.keys.length &&
    known.keys.every((key, i) => key === first[1]?.keys[i]);
  // An empty range has no partitions at all.
  const branches = withoutAll(nonEmpty, ({ source }) => source.kind === 'range' && source.range.count === 0n);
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
  if (source.kind !== 'range') return partitioningOfSource(source);
  if (source.range.count === 0n) return undefined;
  if (source.range.partitions === 1) return SINGLE;
  return inputs.length > 0 ? { keys: inputs, isHashed: false } : undefined;
}

function partitioningOfSource(source: Exclude<Source, { kind: 'range' }>): Partitioning | undefined {
  switch (source.kind) {
    case 'table':
    case 'cte':
    case 'working':
    case 'recursive':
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
