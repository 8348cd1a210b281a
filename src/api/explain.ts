import type { Pipeline } from '../ir/plan.js';
import { printPipeline } from '../ir/print.js';
import type { Query } from './query.js';

/** The plan as text, and the JavaScript of each of its loops. The interpreter has none. */
export function explanation({ plan, execution, session }: Query): { readonly ir: string; readonly source: string } {
  const pipelinesOf = (pipeline: Pipeline): Pipeline[] =>
    'input' in pipeline.source ? [...pipelinesOf(pipeline.source.input), pipeline] : [pipeline];
  const sources = pipelinesOf(plan).flatMap((pipeline) => execution.program(pipeline)?.source ?? []);
  return { ir: printPipeline(plan, session.library), source: sources.join('\n') };
}
