/**
 * The passes, in the order in which a plan goes through them. Together they do what Spark's optimiser does that shows
 * in the answer: which rows get as far as a draw or an error, and in which partition and order they lie.
 */

import { mapInputs } from '../../ir/operators.js';
import type { Pipeline } from '../../ir/plan.js';
import { splitConditions } from './conditions.js';
import { seedSamplesByBranch } from './fused-unions.js';
import { reorderJoins } from './join-order.js';
import { chooseBuildSide, splitJoinCondition } from './joins.js';
import { layOutTable } from './layout.js';
import { delayColumns, inlineColumns } from './laziness.js';
import { interpretLocalSteps, sliceLocalRows } from './local.js';
import { mergeBranches } from './null-branches.js';
import { keepPartitions } from './partitioning.js';
import type { Pass, Planning } from './planning.js';
import { pruneColumns } from './prune.js';
import { placeFilters } from './pushdown.js';

/** Runs passes on one pipeline after another, from the result down to the sources. */
function downwards(...passes: readonly Pass[]): Pass {
  return function visit(pipeline, planning): Pipeline {
    const changed = passes.reduce((each, pass) => pass(each, planning), pipeline);
    return { ...changed, source: mapInputs(changed.source, (input) => visit(input, planning)) };
  };
}

const PASSES: readonly Pass[] = [
  // Unread columns go first, since their draws must stop no filter.
  downwards(splitConditions, pruneColumns),
  downwards(placeFilters, reorderJoins, splitJoinCondition),
  downwards(mergeBranches, pruneColumns, layOutTable),
  downwards(chooseBuildSide),
  keepPartitions,
  downwards(interpretLocalSteps),
  sliceLocalRows,
  downwards(seedSamplesByBranch, inlineColumns, delayColumns),
];

export const optimize = (plan: Pipeline, planning: Planning): Pipeline =>
  PASSES.reduce((each, pass) => pass(each, planning), plan);
