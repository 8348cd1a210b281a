/** The draws of a plan, for what `explain` and `caveats` have to say of them. */
import type { Call } from '../ir/expression.js';
import { constantOf } from '../ir/nodes.js';
import { inputsOf } from '../ir/operators.js';
import type { Pipeline } from '../ir/plan.js';
import { callsIn } from '../ir/tree.js';
import { localSteps } from '../planner/lower/local-relations.js';

export interface Draw {
  readonly call: Call;
  /** Whether it is straight over VALUES. */
  readonly isLocal: boolean;
}

/** Each after those that feed it. */
export function pipelinesOf(plan: Pipeline): Pipeline[] {
  const found = new Set<Pipeline>();
  const visit = (pipeline: Pipeline): void => {
    const { source } = pipeline;
    if (!found.has(pipeline))
      for (const input of source.kind === 'cte' ? [source.shared] : inputsOf(source)) visit(input);
    found.add(pipeline);
  };
  visit(plan);
  return [...found];
}

/** Every call that depends on the row's partition or its place there. */
export function drawsIn(pipeline: Pipeline): Draw[] {
  const local = localSteps(pipeline);
  return pipeline.steps.flatMap(({ value }, i) =>
    callsIn(value).flatMap((call) => (call.operation.perPartition ? [{ call, isLocal: i < local }] : [])),
  );
}

/** It is always the last argument, and NULL stands for 0. */
export function seedOf({ args }: Call): bigint | undefined {
  const last = args.at(-1);
  return last && BigInt((constantOf(last) as number | bigint | null | undefined) ?? 0);
}
