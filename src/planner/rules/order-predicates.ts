/**
 * Puts the predicates of a filter in the order in which Spark evaluates them. It matters only if one is random, since
 * a row that an earlier predicate has dropped takes no random value.
 *
 *   a IS NOT NULL, rand() < 0.5, a > 1   ->   rand() < 0.5, a IS NOT NULL, a > 1
 */
import type { Expr } from '../../ir/expression.js';
import type { Filter, Scan } from '../../ir/logical.js';
import { conditional, literal, logical } from '../../ir/nodes.js';
import type { Definitions } from '../../ir/plan.js';
import { callsIn, freeVariables } from '../../ir/tree.js';
import { BOOLEAN } from '../../runtime/types.js';
import { deterministicFirst, notNullOperand, nullAnalysis } from '../predicates.js';
import { chainAbove, isLocal, pushableDefinitions } from '../properties.js';
import { tableFilterOf } from '../table-filters.js';
import { chainOf, isNondeterministic, transform } from '../trees.js';
import type { Planning, Rule } from './rule.js';

export const orderPredicates: Rule = (query, planning) =>
  transform(query, {
    up: (node) =>
      node.kind === 'filter' && isNondeterministic(node) && !isLocal(node)
        ? { ...node, predicates: ordered(node, planning) }
        : node,
  });

function ordered({ input, predicates }: Filter, planning: Planning): readonly Expr[] {
  const { base, chain } = chainOf(input);
  const top = chainAbove(chain, isNondeterministic);
  // Spark merges the deterministic predicates into a deterministic filter just beneath.
  if (top.some(({ kind }) => kind === 'filter')) return deterministicFirst(predicates);

  // A plain IS NOT NULL waits for the first other predicate that reads its column, or else goes last.
  const definitions = pushableDefinitions(input);
  const analyse = nullAnalysis(definitions);
  const isPlainCheck = (operand: Expr | undefined): boolean => !!operand && analyse(operand).isBare;
  const waiting = new Set(predicates.filter((each) => isPlainCheck(notNullOperand(each))));
  const others = predicates.filter((each) => !waiting.has(each));
  const checksOf = (columns: readonly Expr[]): Expr[] =>
    [...waiting].filter((each) => columns.includes(notNullOperand(each) as Expr) && waiting.delete(each));
  const result = [...others.flatMap((each) => [...checksOf(analyse(each).reads), each]), ...waiting];
  return base.kind === 'scan' && top.length === chain.length
    ? afterParser(result, base, definitions, planning)
    : result;
}

/** Spark's CSV and JSON parsers evaluate the simple predicates themselves, ahead of the filter. */
function afterParser(
  predicates: readonly Expr[],
  { table, columns }: Scan,
  definitions: Definitions,
  { build, cluster }: Planning,
): readonly Expr[] {
  if (!table.parser || !cluster[`${table.parser}Pushdown`]) return predicates;
  const stored = columns.slice(0, table.schema.length);
  const isSimple = (predicate: Expr): boolean =>
    !!tableFilterOf(predicate, stored, build) &&
    callsIn(predicate).every(({ operation }) => operation.name !== 'field');
  const simple = predicates.map((each) => definitions.get(each) ?? each).filter(isSimple);
  if (table.parser === 'csv') return [...simple, ...predicates.filter((each) => !simple.includes(each))];

  // The JSON parser tests only the keys that it meets. A row that lacks one is dropped later, by the filter.
  const ifKeysPresent = (predicate: Expr): Expr => {
    const presence = freeVariables(predicate).map((column) => columns[columns.indexOf(column) + stored.length]);
    return conditional([{ test: logical('and', presence), result: predicate }], literal(true, BOOLEAN));
  };
  return [...simple.map(ifKeysPresent), ...predicates];
}
