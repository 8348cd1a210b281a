/** The code generator as a back end. */
import { operatorsWith } from '../engine/operators/index.js';
import { StagedRun } from '../engine/stages/run.js';
import type { Backend, Program, Run } from '../ir/backend.js';
import type { Expr } from '../ir/expression.js';
import type { Pipeline } from '../ir/plan.js';
import type { Bounds } from '../runtime/bounds.js';
import { coreKernels } from '../runtime/wasm/core-kernels.js';
import { keptLoop, load } from './load.js';
import { generateLoop, type Loop } from './loop.js';
import { loops } from './operators.js';
import { specialising } from './specialise.js';
import { isOneLoop, staged, type Tools } from './stages.js';

function pipeline({ source, ...rest }: Pipeline, kernels: Tools['kernels']): Program<Run> {
  const loop: Loop = { ...rest, range: source.kind === 'range' ? source.range : undefined };
  const tools: Tools = { kernels, compile: (part, bounds) => load(generateLoop(part, bounds), kernels, keptLoop) };
  return specialising(loop, (bounds: Map<Expr, Bounds>) => {
    if (isOneLoop(loop, tools, bounds)) return tools.compile(loop, bounds);
    const stages = staged(loop, tools, bounds);
    return { source: stages.source, start: (...args) => new StagedRun(loop, stages.start(...args), stages.outputs) };
  });
}

export const codegenWith = (kernels: Tools['kernels']): Backend => ({
  pipeline: (plan) => pipeline(plan, kernels),
  operators: operatorsWith(loops),
});

export const codegen: Backend = /* @__PURE__ */ codegenWith(coreKernels);
