/** The nondeterministic calls of a plan, which `explain` and `caveats` report on. */
import type { Call } from '../ir/expression.js';
import { constantOf } from '../ir/nodes.js';
import type { Pipeline } from '../ir/plan.js';
import { callsIn } from '../ir/tree.js';
import { localSteps } from '../planner/lower/local-relations.js';

export interface RandomCall {
  readonly call: Call;
  /** Whether it is directly over VALUES. */
  readonly isLocal: boolean;
}

/** Every call that depends on the row's partition or its place there. */
export function randomCallsIn(pipeline: Pipeline): RandomCall[] {
  const local = localSteps(pipeline);
  return pipeline.steps.flatMap(({ value }, i) =>
    callsIn(value).flatMap((call) => (call.operation.perPartition ? [{ call, isLocal: i < local }] : [])),
  );
}

/** The seed is always the last argument, and NULL stands for 0. */
export function seedOf({ args }: Call): bigint | undefined {
  const last = args.at(-1);
  return last && BigInt((constantOf(last) as number | bigint | null | undefined) ?? 0);
}
