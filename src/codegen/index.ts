/** Codegen as a back end. */
import type { Backend, Program, Run } from '../ir/backend.js';
import type { Pipeline } from '../ir/plan.js';
import { coreKernels } from '../runtime/vectors/core-kernels.js';
import { generateLoop, type Loop } from './loop.js';
import { operators } from './operators/index.js';
import { generateRowFunction } from './row-function.js';
import { StagedRun } from './stages/run.js';
import { isOneLoop, staged, type Tools } from './stages/stages.js';
import type { Generated } from './unit.js';

let loaded = 0;

type Factory = (table: readonly unknown[]) => unknown;

/** The one place where text becomes code. It throws an `EvalError` where that is forbidden. */
export function evaluate(source: string): Factory {
  // The name shows in profiles. It also keeps V8 from reusing a like function, and what it learnt of other kernels.
  return new Function(`'use strict'; return (${source});\n//# sourceURL=mini-tungsten-${loaded++}.js`)();
}

const MAX_KEPT_LOOPS = 256;
const keptLoops = new Map<string, Factory>();

/** V8 needs a million rows or so to optimise a loop, so a query that is run again gets the loop that it had. */
function keptLoop(source: string): Factory {
  const factory = keptLoops.get(source) ?? evaluate(source);
  if (keptLoops.size === MAX_KEPT_LOOPS) keptLoops.clear();
  keptLoops.set(source, factory);
  return factory;
}

/** Draws come from WebAssembly too, where it is allowed. */
function load<Started>(
  { source, table }: Generated,
  kernels: Tools['kernels'],
  factoryOf = evaluate,
): Program<Started> {
  const start = factoryOf(source)(table) as Program<Started>['start'];
  return { source, start: (at, partials) => start({ ...at, kernels }, partials) };
}

function pipeline({ source, ...rest }: Pipeline, kernels: Tools['kernels']): Program<Run> {
  const loop: Loop = { ...rest, range: source.kind === 'range' ? source.range : undefined };
  const tools: Tools = { kernels, compile: (part, bounds) => load(generateLoop(part, bounds), kernels, keptLoop) };
  if (isOneLoop(loop, tools)) return tools.compile(loop, new Map());
  const stages = staged(loop, tools);
  return { source: stages.source, start: (...args) => new StagedRun(loop, stages.start(...args), stages.outputs) };
}

export const codegenWith = (kernels: Tools['kernels']): Backend => ({
  rowFunction: (expression) => load(generateRowFunction(expression), kernels),
  pipeline: (plan) => pipeline(plan, kernels),
  operators,
});

export const codegen: Backend = codegenWith(coreKernels);
