import type { Builder } from '../../ir/define.js';
import type { Pipeline } from '../../ir/plan.js';
import type { Batch } from '../../runtime/batch.js';
import type { Cluster } from '../../runtime/cluster.js';

/** All that a pass is handed, besides the plan. */
export interface Planning {
  readonly build: Builder;
  readonly cluster: Cluster;
  /** Runs a pipeline over VALUES, as Spark's optimiser does. The batches are the caller's to keep. */
  evaluate(pipeline: Pipeline): Batch[];
}

export type Pass = (pipeline: Pipeline, planning: Planning) => Pipeline;
