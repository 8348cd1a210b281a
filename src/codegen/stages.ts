/** Cuts a pipeline into stages: fused loops, vector kernels and explodes. `engine/stages/` runs them. */

import { chained, type IsNeeded, type Stage } from '../engine/stages/chunk.js';
import { explodeStage } from '../engine/stages/explode.js';
import { loopStage } from '../engine/stages/run.js';
import { type Evaluation, vectorStage } from '../engine/stages/vector-call.js';
import type { PartialAggregate, Program, Run } from '../ir/backend.js';
import type { Call, Expr, Variable } from '../ir/expression.js';
import { variable } from '../ir/nodes.js';
import type { Start } from '../ir/operation.js';
import { accumulatorOf, definedBy, isOneToOne, resultsOf, type Step } from '../ir/plan.js';
import { nodesOf, variablesIn } from '../ir/tree.js';
import type { Bounds } from '../runtime/bounds.js';
import { once } from '../runtime/memoize.js';
import { typedArrayOf } from '../runtime/vectors/vector.js';
import type { CoreKernels } from '../runtime/wasm/core-kernels.js';
import { isNullTest } from './calls.js';
import { boundsOfRange, Forecast } from './forms.js';
import { type Lifted, type LiftedStep, lift, type VectorStep } from './lift.js';
import { type Loop, ROW } from './loop.js';

export interface Tools {
  /** Loads the WebAssembly kernels, only if a call has a vector form. Without them, every call stays in its loop. */
  readonly kernels: () => CoreKernels | undefined;
  readonly compile: (loop: Loop, bounds: Map<Expr, Bounds>) => Program<Run>;
}

type Group = Step[] | VectorStep | (Step & { readonly kind: 'explode' });

/** In IR nodes. V8 does not optimise a very large function, so a wide pipeline runs as several loops. */
const MAX_WHOLE = 400;
const MAX_PART = 120;

const weightOf = (step: LiftedStep): number => nodesOf(step.value).length + 2;

function grouped(steps: readonly LiftedStep[]): Group[] {
  const isWide = steps.reduce((sum, step) => sum + weightOf(step), 0) > MAX_WHOLE;
  const groups: Group[] = [[]];
  let room = MAX_PART;
  for (const step of steps) {
    room -= weightOf(step);
    const last = groups.at(-1);
    if (step.kind === 'vector' || step.kind === 'explode') groups.push(step);
    else if (Array.isArray(last) && (room >= 0 || !isWide)) last.push(step);
    else {
      groups.push([step]);
      room = MAX_PART - weightOf(step);
    }
  }
  return groups;
}

const readBy = (step: LiftedStep): Variable[] => [
  ...variablesIn(step.value),
  ...(step.kind === 'vector' && step.skip ? [step.skip] : []),
];

type Starter = (start: Start, partials?: readonly PartialAggregate[]) => Stage;

/** The variables whose values a loop reads, and not only their NULL flags. */
function valuesRead({ steps, aggregates }: Loop): Set<Variable> {
  const uses = new Map<Variable, number>();
  const add = (used: Variable, count: number): unknown => uses.set(used, (uses.get(used) ?? 0) + count);
  for (const node of [
    ...steps.map(({ value }) => value),
    ...aggregates.filter((each) => accumulatorOf(each).shortcut !== 'count').map(({ call }) => call),
  ].flatMap((each) => nodesOf(each))) {
    if (node.kind === 'variable') add(node, 1);
    if (node.kind === 'call' && isNullTest(node) && node.args[0].kind === 'variable') add(node.args[0], -1);
  }
  return new Set([...uses.keys()].filter((used) => uses.get(used)));
}

export interface Staged {
  readonly source: string;
  /** The variables whose columns are the pipeline's outputs. */
  readonly outputs: readonly Variable[];
  readonly start: Starter;
}

/** Whether the pipeline is a single loop over numbers, which needs no stages. */
export function isOneLoop(pipeline: Loop, tools: Tools, bounds: ReadonlyMap<Expr, Bounds>): boolean {
  const { steps } = lifted(pipeline, tools, new Map(bounds));
  return grouped(steps).length === 1 && pipeline.inputs.every(({ type }) => typedArrayOf(type));
}

function lifted(pipeline: Loop, { kernels }: Tools, bounds: Map<Expr, Bounds>): Lifted {
  if (pipeline.range && pipeline.inputs.length > 0) bounds.set(pipeline.inputs[0], boundsOfRange(pipeline.range));
  return lift(pipeline.steps, new Forecast(bounds), () => !!kernels());
}

export function staged(pipeline: Loop, tools: Tools, bounds = new Map<Expr, Bounds>()): Staged {
  const { steps, renamed } = lifted(pipeline, tools, bounds);
  const outputs = pipeline.outputs.map((output) => renamed(output) as Variable);
  const aggregates = pipeline.aggregates.map((each) => ({ ...each, call: renamed(each.call) as Call }));
  const groups = grouped(steps);
  if (aggregates.length > 0 && !Array.isArray(groups.at(-1))) groups.push([]);

  const lastUses = new Map<Variable, number>();
  for (const [i, group] of groups.entries()) for (const used of [group].flat().flatMap(readBy)) lastUses.set(used, i);
  for (const term of resultsOf({ outputs: [], aggregates })) lastUses.set(term, groups.length - 1);
  for (const output of outputs) lastUses.set(output, groups.length);
  const known = new Set(pipeline.inputs);
  const sources: string[] = [];

  function loopStarter(own: readonly Step[], position: number, isNeeded: IsNeeded): Starter[] {
    const range = position === 0 ? pipeline.range : undefined;
    const ending = position === groups.length - 1 ? aggregates : [];
    const read = [...own.flatMap(readBy), ...resultsOf({ outputs: [], aggregates: ending })];
    const made = [...(range ? pipeline.inputs : []), ...own.flatMap(definedBy)].filter(isNeeded);
    const carries = !range && !isOneToOne({ steps: own }) && ending.length === 0;
    const loop: Loop = {
      range,
      inputs: range ? pipeline.inputs : [...new Set(read)].filter((used) => known.has(used)),
      steps: own,
      outputs: carries ? [...made, ROW] : made,
      aggregates: ending,
    };
    if (own.length + made.length + ending.length === 0) return [];
    const program = tools.compile(loop, bounds);
    const columns = { read: valuesRead(loop), selection: loop.outputs.indexOf(ROW), isCarried: isNeeded };
    sources.push(program.source as string);
    return [(start, partials) => loopStage(loop, columns, program.start(start, partials))];
  }

  /** Compiles an expression when it is first needed. For a scalar body behind a kernel, that is often never. */
  function evaluation(value: Expr, parameters: readonly Variable[], its: Tools): (start: Start) => () => Evaluation {
    const inputs = new Set(variablesIn(value).filter((used) => known.has(used)));
    const result = variable('result', value.type, true);
    const steps: Step[] = [{ kind: 'compute', variable: result, value }];
    const inner = once(() =>
      staged({ inputs: [...inputs, ...parameters], steps, outputs: [result], aggregates: [] }, its, bounds),
    );
    return (start) => once(() => ({ stage: inner().start(start), result: inner().outputs[0], inputs }));
  }

  function vectorStarter(step: VectorStep): Starter {
    const kernels = tools.kernels() as CoreKernels;
    const lambda = step.value.args.find((arg) => arg.kind === 'lambda');
    const scalar = evaluation(step.value, [], { ...tools, kernels: () => undefined });
    const body = lambda && evaluation(lambda.body, lambda.parameters, tools);
    sources.push(`// A vector kernel: ${step.value.operation.id}\n`);
    return (start) =>
      vectorStage(step, { kernels, kernel: step.form.start(start), scalar: scalar(start), body: body?.(start) });
  }

  const starters = groups.flatMap((group, position): Starter[] => {
    const isNeeded: IsNeeded = (each) => (lastUses.get(each) ?? -1) > position;
    const own = Array.isArray(group)
      ? loopStarter(group, position, isNeeded)
      : [group.kind === 'vector' ? vectorStarter(group) : () => explodeStage(group, isNeeded)];
    for (const step of [group].flat())
      for (const each of step.kind === 'vector' ? [step.variable] : definedBy(step)) known.add(each);
    return own;
  });
  return {
    source: sources.join('\n'),
    outputs,
    start: (...args) => chained(starters.map((starter) => starter(...args))),
  };
}
