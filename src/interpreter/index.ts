/** The interpreter as a back end: it feeds rows to the evaluator, one at a time. */

import type { Accumulator } from '../ir/accumulator.js';
import type { Backend, Input, PartialAggregate, Program, Run } from '../ir/backend.js';
import { accumulatorOf, type Pipeline } from '../ir/plan.js';
import { getValue, setValue } from '../runtime/batch.js';
import type { Output } from '../runtime/output.js';
import type { Value } from '../runtime/values.js';
import { type Evaluator, evaluators } from './evaluator.js';
import { group } from './operators/group.js';
import { join } from './operators/join.js';
import { sort } from './operators/sort.js';
import { window } from './operators/window.js';

class PipelineRun implements Run {
  private readonly accumulators: readonly Accumulator[];

  constructor(
    private readonly pipeline: Pipeline,
    private readonly evaluator: Evaluator,
    private readonly partials: readonly PartialAggregate[],
  ) {
    this.accumulators = pipeline.aggregates.map((aggregate) => accumulatorOf(aggregate));
  }

  process(input: Input, first: number, output: Output, wanted: number): number {
    const { source, inputs } = this.pipeline;
    output.length = 0;
    let row = first;
    for (; row < input.length && output.length < wanted; row++) {
      for (const [column, variable] of inputs.entries()) {
        const value =
          source.kind === 'range'
            ? (input.firstId as bigint) + BigInt(row) * source.range.step
            : getValue(input.columns[column], variable.type, row);
        this.evaluator.variables.set(variable, value);
      }
      this.runSteps(0, output);
    }
    return row;
  }

  private runSteps(first: number, output: Output): void {
    const { steps } = this.pipeline;
    const { variables } = this.evaluator;
    for (let next = first; next < steps.length; next++) {
      const step = steps[next];
      const value = this.evaluator.evaluate(step.value);
      if (step.kind === 'compute') variables.set(step.variable, value);
      else if (step.kind === 'filter' && !value) return;
      else if (step.kind === 'explode') {
        const structs = (value ?? []) as readonly (readonly Value[] | null)[];
        for (const struct of step.outer && structs.length === 0 ? [null] : structs) {
          for (const [i, variable] of step.variables.entries()) variables.set(variable, struct ? struct[i] : null);
          this.runSteps(next + 1, output);
        }
        return;
      }
    }
    if (this.pipeline.aggregates.length > 0) this.addToAggregates();
    else this.write(output);
  }

  private addToAggregates(): void {
    for (const [i, { call }] of this.pipeline.aggregates.entries()) {
      const value = this.evaluator.evaluate(call.args[0]);
      if (value === null) continue;
      const partial = this.partials[i];
      partial.state = this.accumulators[i].add(partial.state, value as never);
      partial.count++;
    }
  }

  private write(output: Output): void {
    if (output.length === output.capacity) output.grow();
    for (const [column, variable] of this.pipeline.outputs.entries()) {
      setValue(output.columns[column], output.length, this.evaluator.evaluate(variable));
    }
    output.length++;
  }
}

function pipeline(plan: Pipeline): Program<Run> {
  const startEvaluator = evaluators(plan.steps.map(({ value }) => value));
  return { start: (start, partials = []) => new PipelineRun(plan, startEvaluator(start), partials) };
}

export const interpreter: Backend = { pipeline, operators: { sort, group, window, join } };
