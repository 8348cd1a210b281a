/**
 * V8 does not optimise a very large function, so a wide pipeline runs as several loops, one after another over the same
 * batch. Each call site has a generator of its own, so the draws are the same.
 */

import type { Input, Run } from '../ir/backend.js';
import type { Variable } from '../ir/expression.js';
import { definedBy, isOneToOne, type Pipeline, resultsOf, type Step } from '../ir/plan.js';
import { nodesOf, variablesIn } from '../ir/tree.js';
import { sliceBatch, type Vector } from '../runtime/batch.js';
import type { Output } from '../runtime/output.js';
import { withTextAsBytes } from './ascii.js';
import type { Loop } from './loop.js';

/** In IR nodes. */
const MAX_WHOLE = 400;
const MAX_PART = 120;
const ROWS_PER_AGGREGATE = 1024;

const weightOf = (step: Step): number => nodesOf(step.value).length + 2;

/** The first part decides which rows there are, and the others are one to one. */
export function splitPipeline(pipeline: Pipeline): Loop[] {
  const { source, steps, inputs, aggregates } = pipeline;
  const range = source.kind === 'range' ? source.range : undefined;
  const weights = steps.map(weightOf);
  if (weights.reduce((sum, weight) => sum + weight, 0) <= MAX_WHOLE) return [{ ...withTextAsBytes(pipeline), range }];

  const rowSteps = steps.findLastIndex(({ kind }) => kind !== 'compute') + 1;
  const groups: Step[][] = [steps.slice(0, rowSteps)];
  for (let i = rowSteps, room = 0; i < steps.length; room -= weights[i++]) {
    if (weights[i] > room) {
      groups.push([]);
      room = MAX_PART;
    }
    groups[groups.length - 1].push(steps[i]);
  }

  const needed = new Set(resultsOf(pipeline));
  const earlier = new Set([...inputs, ...steps.flatMap(definedBy)]);
  const parts: Loop[] = aggregates.length > 0 ? [{ inputs: [...needed], steps: [], outputs: [], aggregates }] : [];
  for (const group of groups.slice(1).reverse()) {
    const defined = group.flatMap(definedBy);
    for (const own of defined) earlier.delete(own);
    const read = new Set(group.flatMap(({ value }) => variablesIn(value)).filter((used) => earlier.has(used)));
    parts.push({
      inputs: [...read],
      steps: group,
      outputs: defined.filter((each) => needed.has(each)),
      aggregates: [],
    });
    for (const used of read) needed.add(used);
  }
  // Where every row is kept, the columns of the input serve as they are.
  const made = [...(range || rowSteps > 0 ? inputs : []), ...groups[0].flatMap(definedBy)];
  parts.push({ range, inputs, steps: groups[0], outputs: made.filter((each) => needed.has(each)), aggregates: [] });
  return parts.reverse();
}

export class SplitRun implements Run {
  private readonly outputs: (Output | undefined)[] = [];

  constructor(
    private readonly pipeline: Pipeline,
    private readonly parts: readonly Loop[],
    private readonly runs: readonly Run[],
  ) {}

  process(input: Input, first: number, output: Output, wanted: number): number {
    const { pipeline, parts } = this;
    const vectors = new Map<Variable, Vector>();
    const runPart = (i: number, from: Input, start: number, rows: number): number => {
      const own =
        this.outputs[i] && this.outputs[i].capacity >= rows ? this.outputs[i] : output.like(parts[i].outputs, rows);
      this.outputs[i] = own;
      const stop = this.runs[i].process(from, start, own, rows);
      for (const [position, variable] of parts[i].outputs.entries()) vectors.set(variable, own.columns[position]);
      return stop;
    };

    const stop = runPart(0, input, first, pipeline.aggregates.length > 0 ? ROWS_PER_AGGREGATE : wanted);
    const { length } = this.outputs[0] as Output;
    if (!parts[0].range && isOneToOne(parts[0])) {
      for (const [i, vector] of sliceBatch(input, pipeline.inputs, first, stop).columns.entries())
        vectors.set(pipeline.inputs[i], vector);
    }
    const vectorsOf = (variables: readonly Variable[]): Vector[] =>
      variables.map((each) => vectors.get(each) as Vector);
    for (let i = 1; i < parts.length; i++) {
      const batch = { length, columns: vectorsOf(parts[i].inputs) };
      for (let row = runPart(i, batch, 0, length); row < length; ) row = runPart(i, batch, row, length);
    }
    output.columns = vectorsOf(pipeline.outputs);
    output.length = pipeline.aggregates.length > 0 ? 0 : length;
    return stop;
  }
}
