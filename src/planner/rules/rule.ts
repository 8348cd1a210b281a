import type { Builder } from '../../ir/define.js';
import type { Plan, Subplan } from '../../ir/logical.js';
import type { Cluster } from '../../runtime/cluster.js';

/** All that a rule is given besides the plan. */
export interface Planning {
  readonly build: Builder;
  readonly cluster: Cluster;
  /** The bytes that Spark estimates for a plan, by which it decides what to broadcast. */
  sparkSize(subplan: Subplan): number;
}

/** Gives a plan with the same rows in the query's columns. */
export type Rule = (query: Subplan, planning: Planning) => Plan;
