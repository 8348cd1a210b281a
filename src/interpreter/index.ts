/** The interpreter as a back end: it feeds rows to the evaluator, one at a time. */

import type { Accumulator } from '../ir/accumulator.js';
import type { Backend, Input, PartialAggregate, Program, Run } from '../ir/backend.js';
import type { Variable } from '../ir/expression.js';
import { accumulatorOf, type Pipeline } from '../ir/plan.js';
import { getValue, type Output, setValue } from '../runtime/batch.js';
import type { List } from '../runtime/values.js';
import { type Evaluator, evaluators } from './evaluator.js';
import { operators } from './operators.js';

/** An explode that has rows left to give. */
interface OpenExplode {
  /** Among the pipeline's steps. */
  readonly position: number;
  readonly variables: readonly Variable[];
  readonly structs: readonly (List | null)[];
  next: number;
}

class PipelineRun implements Run {
  private readonly accumulators: readonly Accumulator[];
  /** Outermost first. They let a row stop when the output is full, and go on in the next call. */
  private readonly explodes: OpenExplode[] = [];

  constructor(
    private readonly pipeline: Pipeline,
    private readonly evaluator: Evaluator,
    private readonly partials: readonly PartialAggregate[],
  ) {
    this.accumulators = pipeline.aggregates.map((aggregate) => accumulatorOf(aggregate));
  }

  process(input: Input, first: number, output: Output, wanted: number): number {
    output.length = 0;
    let row = first;
    while (row < input.length && output.length < wanted) {
      this.runSteps(this.explodes.length > 0 ? this.readElement() : this.readRow(input, row), output);
      if (this.explodes.length === 0) row++;
    }
    return row;
  }

  /** Sets the variables of an input row, and returns the step to start from. */
  private readRow(input: Input, row: number): number {
    const { source, inputs } = this.pipeline;
    for (const [column, variable] of inputs.entries()) {
      const value =
        source.kind === 'range'
          ? (input.firstId as bigint) + BigInt(row) * source.range.step
          : getValue(input.columns[column], variable.type, row);
      this.evaluator.variables.set(variable, value);
    }
    return 0;
  }

  /** The same for the next element of the innermost explode. */
  private readElement(): number {
    const open = this.explodes[this.explodes.length - 1];
    const struct = open.structs[open.next++];
    if (open.next === open.structs.length) this.explodes.pop();
    for (const [i, variable] of open.variables.entries())
      this.evaluator.variables.set(variable, struct ? struct[i] : null);
    return open.position + 1;
  }

  private runSteps(first: number, output: Output): void {
    const { steps } = this.pipeline;
    for (let position = first; position < steps.length; position++) {
      const step = steps[position];
      const value = this.evaluator.evaluate(step.value);
      if (step.kind === 'compute') this.evaluator.variables.set(step.variable, value);
      else if (step.kind === 'filter' && !value) return;
      else if (step.kind === 'explode') {
        const array = (value ?? []) as OpenExplode['structs'];
        const structs = step.outer && array.length === 0 ? [null] : array;
        if (structs.length > 0) this.explodes.push({ position, variables: step.variables, structs, next: 0 });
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

export const interpreter: Backend = { isReference: true, pipeline, operators };
