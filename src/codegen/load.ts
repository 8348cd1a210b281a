/** Makes generated source runnable. */
import type { Program } from '../ir/backend.js';
import type { Start } from '../ir/operation.js';
import type { Generated } from './unit.js';

let loaded = 0;

type Factory = (table: readonly unknown[]) => unknown;

/** The one place where text becomes code. It throws an `EvalError` where that is forbidden. */
export function evaluate(source: string): Factory {
  // The name shows in profiles. It also stops V8 from sharing type feedback between functions with equal source.
  return new Function(`'use strict'; return (${source});\n//# sourceURL=mini-tungsten-${loaded++}.js`)();
}

const MAX_KEPT_LOOPS = 256;
const keptLoops = new Map<string, Factory>();

/** Caches loops by source, since V8 takes about a million rows to optimise one. */
export function keptLoop(source: string): Factory {
  const factory = keptLoops.get(source) ?? evaluate(source);
  if (keptLoops.size === MAX_KEPT_LOOPS) keptLoops.clear();
  keptLoops.set(source, factory);
  return factory;
}

/** Compiles the source. With `kernels`, random numbers are generated in WebAssembly where that is allowed. */
export function load<Started>(
  { source, table }: Generated,
  kernels: Start['kernels'],
  factoryOf = evaluate,
): Program<Started> {
  const start = factoryOf(source)(table) as Program<Started>['start'];
  return { source, start: (at, partials) => start({ ...at, kernels }, partials) };
}
