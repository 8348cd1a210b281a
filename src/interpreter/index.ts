/** The interpreter as a back end: it feeds rows to the evaluator, one at a time. */

import type { Accumulator } from '../ir/accumulator.js';
import type { Backend, Input, PartialAggregate, Program, RowExpression, RowFunction, Run } from '../ir/backend.js';
import type { Call, Expr } from '../ir/expression.js';
import { siteOf } from '../ir/nodes.js';
import type { Kernel, Start } from '../ir/operation.js';
import { accumulatorOf, type Pipeline } from '../ir/plan.js';
import { callsIn } from '../ir/tree.js';
import { getValue, setValue } from '../runtime/batch.js';
import { located } from '../runtime/errors.js';
import type { Output } from '../runtime/output.js';
import type { Value } from '../runtime/values.js';
import { exporter } from '../values/export.js';
import { importer } from '../values/import.js';
import { readProperty } from '../values/row.js';
import { Evaluator } from './evaluator.js';
import { group } from './operators/group.js';
import { join } from './operators/join.js';
import { sort } from './operators/sort.js';
import { window } from './operators/window.js';

/** Prepares the pure kernels once, and those with state for each partition. */
function evaluators(exprs: readonly Expr[]): (start: Start) => Evaluator {
  const makers = exprs.flatMap(callsIn).map((call): [Call, (start: Start) => Kernel] => {
    const { run, prepare, perPartition } = call.operation;
    const site = siteOf(call);
    try {
      const kernel = run ?? prepare?.(site);
      return [call, (start) => (kernel ?? perPartition?.(site, start)) as Kernel];
    } catch (error) {
      throw located(error, call.place);
    }
  });
  return (start) => new Evaluator(new Map(makers.map(([call, make]) => [call, make(start)])));
}

function rowFunction({ value, inputs, settings }: RowExpression): Program<RowFunction> {
  const startEvaluator = evaluators([value]);
  const importers = inputs.map((input) => importer(input, settings));
  const toPublic = exporter(value.type, settings);
  const start = (at: Start): RowFunction => {
    const evaluator = startEvaluator(at);
    return (row) => {
      for (const [i, input] of inputs.entries()) {
        evaluator.variables.set(input, importers[i](readProperty(row, input.name)));
      }
      const result = evaluator.evaluate(value);
      return result === null ? null : toPublic(result);
    };
  };
  return { start };
}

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

export const interpreter: Backend = { rowFunction, pipeline, operators: { sort, group, window, join } };
