import type { Expr } from '../expression.js';
import type { Pipeline } from '../plan.js';

/** Goes with `planOf`, which nothing calls any more: see `index.ts`. */
export const optimize = (pipeline: Pipeline, _: (column: Expr) => Expr): Pipeline => pipeline;
