/** The rules, in the order in which a logical plan goes through them. */
import type { Subplan } from '../ir/logical.js';
import { collapseProjects } from './rules/collapse-projects.js';
import { decorrelateSubqueries } from './rules/decorrelate-subqueries.js';
import { eliminateCrossJoins } from './rules/eliminate-cross-joins.js';
import { eliminateEmptyBranches } from './rules/eliminate-empty-branches.js';
import { eliminateLimitsAndSorts } from './rules/eliminate-limits-and-sorts.js';
import { extractCommonConjuncts } from './rules/extract-common-conjuncts.js';
import { extractEquijoinKeys } from './rules/extract-equijoin-keys.js';
import { inferJoinFilters } from './rules/infer-join-filters.js';
import { inlineCtes } from './rules/inline-ctes.js';
import { orderPredicates } from './rules/order-predicates.js';
import { propagateConstraints } from './rules/propagate-constraints.js';
import { pruneColumns } from './rules/prune-columns.js';
import { pushDownPredicates } from './rules/push-down-predicates.js';
import { pushFiltersIntoScans } from './rules/push-filters-into-scans.js';
import { reorderJoins } from './rules/reorder-joins.js';
import type { Planning, Rule } from './rules/rule.js';
import { splitConjuncts } from './rules/split-conjuncts.js';
import { splitDistinctAggregate } from './rules/split-distinct-aggregate.js';
import { operatorsOf } from './trees.js';

/** Rules that only a plan with joins needs. Most small queries have none, and are planned sooner for it. */
const withJoins =
  (...rules: readonly Rule[]): Rule =>
  (query, planning) =>
    operatorsOf(query.plan).some(({ kind }) => kind === 'join') ? optimize(query, planning, rules).plan : query.plan;

const RULES: readonly Rule[] = [
  inlineCtes,
  eliminateLimitsAndSorts,
  splitConjuncts,
  extractCommonConjuncts,
  // Prune first: an unused `rand()` would block pushdown.
  pruneColumns,
  propagateConstraints,
  // A predicate takes its subqueries down with it, so that they are joined to as few columns as possible.
  pushDownPredicates,
  orderPredicates,
  decorrelateSubqueries,
  withJoins(inlineCtes, pushDownPredicates, inferJoinFilters, pushDownPredicates, eliminateEmptyBranches),
  inlineCtes,
  collapseProjects,
  pruneColumns,
  pushFiltersIntoScans,
  withJoins(eliminateCrossJoins, reorderJoins, extractEquijoinKeys),
  splitDistinctAggregate,
];

export const optimize = (query: Subplan, planning: Planning, rules = RULES): Subplan =>
  rules.reduce((each, rule) => ({ plan: rule(each, planning), columns: query.columns }), query);
