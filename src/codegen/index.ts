/** Codegen as a back end. */
import type { Backend, Program, Run } from '../ir/backend.js';
import type { Variable } from '../ir/expression.js';
import type { Pipeline } from '../ir/plan.js';
import type { Bounds } from '../runtime/bounds.js';
import { boxed } from '../runtime/vectors/convert.js';
import { generateLoop } from './loop.js';
import { generateRowFunction } from './row-function.js';
import { SplitRun, splitPipeline } from './split.js';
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

const load = <Started>({ source, table }: Generated, factoryOf = evaluate): Program<Started> => ({
  source,
  start: factoryOf(source)(table) as Program<Started>['start'],
});

function pipeline(plan: Pipeline): Program<Run> {
  const parts = splitPipeline(plan);
  const bounds = new Map<Variable, Bounds>();
  const programs = parts.map((part) => load<Run>(generateLoop(part, bounds), keptLoop));
  if (programs.length === 1) return programs[0];
  return {
    source: programs.map(({ source }) => source).join('\n'),
    start: (start, partials) =>
      new SplitRun(
        plan,
        parts,
        programs.map((program) => program.start(start, partials)),
      ),
  };
}

function overBoxed(plan: Pipeline): Program<Run> {
  const { source, start } = pipeline(plan);
  return {
    source,
    start: (...args) => {
      const run = start(...args);
      return {
        process: (input, ...rest) => {
          const columns = input.columns.map((vector, i) => boxed(vector, plan.inputs[i].type, input.length));
          return run.process({ ...input, columns }, ...rest);
        },
      };
    },
  };
}

export const codegen: Backend = {
  rowFunction: (expression) => load(generateRowFunction(expression)),
  pipeline: overBoxed,
};
