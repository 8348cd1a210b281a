/** From a logical plan to the pipelines that run it, in the partitions that Spark would use. */
import type { Builder } from '../../ir/define.js';
import type { Subplan } from '../../ir/logical.js';
import { mapInputs } from '../../ir/operators.js';
import type { Pipeline } from '../../ir/plan.js';
import type { Cluster } from '../../runtime/cluster.js';
import { seedSamplesByBranch } from './fused-unions.js';
import { delayColumns, inlineColumns } from './late-evaluation.js';
import { type Evaluate, interpretLocalSteps, partitionLocalRows } from './local-relations.js';
import { lowerOperators } from './operators.js';
import { skipShuffles } from './partitioning.js';

/** Changes each pipeline, from the result down to the sources. */
function everywhere(pipeline: Pipeline, change: (pipeline: Pipeline) => Pipeline): Pipeline {
  const changed = change(pipeline);
  return { ...changed, source: mapInputs(changed.source, (input) => everywhere(input, change)) };
}

export function lower(query: Subplan, cluster: Cluster, build: Builder, evaluate: Evaluate): Pipeline {
  function finish(pipeline: Pipeline): Pipeline {
    const plan = everywhere(skipShuffles(pipeline), (each) => interpretLocalSteps(each, build));
    const partitioned = cluster.parallelism ? partitionLocalRows(plan, cluster.parallelism, evaluate) : plan;
    return everywhere(partitioned, (each) => delayColumns(inlineColumns(seedSamplesByBranch(each))));
  }
  return finish(lowerOperators(query, cluster, finish));
}
