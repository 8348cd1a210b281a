import { partitionsOf, pipelinesOf } from '../ir/operators.js';
import type { Pipeline, Source } from '../ir/plan.js';
import { printPipeline, printPlan } from '../ir/print.js';
import { idAt, rowsBefore } from '../runtime/range.js';
import type { Query } from './query.js';
import { randomCallsIn, seedOf } from './random-calls.js';

const MOST_LISTED = 64;
const MOST_OVERLAPS = 10;

/** The generator that each function uses. Close seeds of different generators give unrelated streams. */
const GENERATORS = new Map([
  ...['rand', 'randn', 'randstr'].map((name) => [name, 'xorshift'] as const),
  ...['shuffle', 'uuid'].map((name) => [name, 'twister'] as const),
]);

export interface Explanation {
  /** The logical plan, before and after the rules. */
  readonly logical: string;
  readonly optimized: string;
  /** The pipelines, with notes on their partitions and random functions. */
  readonly ir: string;
  /** The JavaScript of each loop. The interpreter has none. */
  readonly source: string;
}

export function explanationText(query: Query): string {
  const { logical, optimized, ir, source } = explanation(query);
  const sections = { 'Logical plan': logical, 'Optimized plan': optimized, Pipelines: ir, Code: source };
  return Object.entries(sections)
    .flatMap(([heading, text]) => (text ? [`== ${heading} ==\n${text}`] : []))
    .join('\n\n');
}

export function explanation(query: Query): Explanation {
  const { plan, execution, session } = query;
  const pipelines = pipelinesOf(plan);
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [[`${heading}:`, ...lines].join('\n  ')] : [];
  const sections = [
    printPipeline(plan, session.library),
    ...pipelines.flatMap(({ source }) => section(`partitions of ${nameOf(source)}`, partitionLines(source))),
    ...section('seeds that overlap', overlaps(pipelines)),
    ...section('caveats', query.caveats),
  ];
  const sources = pipelines.flatMap((pipeline) => execution.program(pipeline)?.source ?? []);
  const [logical, optimized] = [query.bound, query.optimized].map((each) => printPlan(each, session.library));
  return { logical, optimized, ir: sections.join('\n\n'), source: sources.join('\n') };
}

const nameOf = (source: Source): string => (source.kind === 'table' ? (source.name ?? 'values') : source.kind);

function partitionLines(source: Source): string[] {
  const describe = describerOf(source);
  const count = describe ? partitionsOf({ source }) : 0;
  const lines = Array.from({ length: Math.min(count, MOST_LISTED) }, (_, at) => `${at}: ${describe?.(at)}`);
  return count > MOST_LISTED ? [...lines, `and ${count - MOST_LISTED} more`] : lines;
}

function describerOf(source: Source): ((partition: number) => string) | undefined {
  if (source.kind === 'table') return source.table.describe?.bind(source.table);
  if (source.kind !== 'range' || source.range.partitions === 1) return undefined;
  return (partition) => {
    const [first, end] = [partition, partition + 1].map((at) => rowsBefore(source.range, at));
    return first === end ? 'no ids' : `ids ${idAt(source.range, first)} to ${idAt(source.range, end - 1n)}`;
  };
}

/** Partition p of a call with seed s is seeded with s + p, so seeds closer than the partition count share a stream. */
function overlaps(pipelines: readonly Pipeline[]): string[] {
  const streams = pipelines.flatMap((pipeline) =>
    randomCallsIn(pipeline).flatMap(({ call }) => {
      const { name } = call.operation;
      const [generator, seed] = [GENERATORS.get(name), seedOf(call) ?? 0n];
      return generator ? [{ generator, seed, name, end: seed + BigInt(partitionsOf(pipeline)) }] : [];
    }),
  );
  const lines = [...new Set(GENERATORS.values())].flatMap((generator) => {
    const sorted = streams.filter((each) => each.generator === generator).sort((a, b) => Number(a.seed - b.seed));
    return sorted.slice(1).flatMap((next, i) => {
      const { name, seed, end } = sorted[i];
      if (next.seed >= end) return [];
      return `${next.name} with seed ${next.seed} repeats in partition 0 the stream of ${name} with seed ${seed} in partition ${next.seed - seed}`;
    });
  });
  const advice = 'For independent columns, keep seeds further apart than there are partitions.';
  return lines.length > 0 ? [...[...new Set(lines)].slice(0, MOST_OVERLAPS), advice] : [];
}
