/** Analyses a query, one clause at a time. */

import { fail, located } from '../../runtime/errors.js';
import { isOrderable } from '../../runtime/ordering.js';
import { BIGINT, DOUBLE, isIntegral, typeName } from '../../runtime/types.js';
import type { ClauseSyntax, QuerySyntax, SortKeySyntax, SourceSyntax, Syntax } from '../../sql/syntax.js';
import type { Expr } from '../expression.js';
import { demandConstant, literal, logical, share } from '../nodes.js';
import { conjunctsOf } from '../passes/conjuncts.js';
import { factored } from '../passes/factors.js';
import { optimize } from '../passes/optimize.js';
import { filtersOf, type Pipeline, type SortKey, type Source, type Step } from '../plan.js';
import { findAggregate, isStateful } from '../tree.js';
import { builder } from './bind.js';
import type { Context } from './context.js';
import { close, hold, type Relation, variablesOf } from './relation.js';
import { Resolver } from './resolve.js';
import { Scope, sameName } from './scope.js';
import { explode, isGenerator, select } from './select.js';
import { analyzeSource, findTable, scan } from './sources.js';

type Clause<Kind> = ClauseSyntax & { readonly kind: Kind };

export function analyzeQuery({ source, clauses }: QuerySyntax, context: Context): Relation {
  return clauses.reduce((relation, clause) => analyzeClause(relation, clause, context), begin(source, context));
}

function begin(source: SourceSyntax, context: Context): Relation {
  if (source.kind === 'subquery') return rename(analyzeQuery(source.query, context), { kind: 'rename' });
  if (source.kind !== 'table') return analyzeSource(source, context);
  const table = findTable(source, context);
  if (!('syntax' in table)) return scan(table, source.name);
  return rename(analyzeQuery(table.syntax, table.context), { kind: 'rename', table: source.name });
}

/** The plan that gives a relation's columns. */
export function planOf(relation: Relation, context: Context): Pipeline {
  const { call } = builder(context);
  const outputs = relation.columns.map((column) => column.variable);
  return optimize(close(relation, outputs), (column) => call('isnotnull', column));
}

export function analyzeClause(relation: Relation, clause: ClauseSyntax, context: Context): Relation {
  try {
    switch (clause.kind) {
      case 'select':
        if (clause.groupBy || clause.having) fail('UNSUPPORTED_FEATURE', 'GROUP BY cannot run here.');
        return select(relation, clause.items, context);
      case 'where':
        return where(relation, new Resolver(context, new Scope(relation.columns)).test(clause.condition));
      case 'rename':
        return rename(relation, clause);
      case 'lateral':
        return lateral(relation, clause, context);
      case 'sample':
        return sample(relation, clause, context);
      case 'sort':
        return sort(relation, clause, context);
      case 'limit':
      case 'offset':
        return slice(relation, clause, context);
      default:
        return fail('UNSUPPORTED_FEATURE', `${clause.kind} cannot run here.`);
    }
  } catch (error) {
    throw located(error, clause.place);
  }
}

/** Adds steps that Spark counts no rows through. */
const extend = (relation: Relation, steps: readonly Step[]): Relation => ({
  ...relation,
  steps: [...relation.steps, ...steps],
  unselected: undefined,
  mostRows: undefined,
  isLocal: false,
});

function rejectAggregates(value: Expr, condition: string): Expr {
  const aggregate = findAggregate(value);
  return aggregate ? fail(condition, 'An aggregate can only be selected. Use a subquery.', aggregate.place) : value;
}

function where(relation: Relation, condition: Expr): Relation {
  rejectAggregates(condition, 'INVALID_WHERE_CONDITION');
  const steps: Step[] = relation.isLocal ? [{ kind: 'filter', value: condition }] : filterSteps(factored(condition));
  return { ...relation, steps: [...relation.steps, ...steps], unselected: undefined };
}

/**
 * Spark's generated filters drop a row at the first conjunct that is not TRUE, where AND goes on after a NULL.
 * A draw that BETWEEN has hoisted becomes a column beneath them.
 */
function filterSteps(condition: Expr): Step[] {
  if (condition.kind !== 'let' || !isStateful(condition.value)) return filtersOf(conjunctsOf(condition));
  return [{ kind: 'compute', variable: condition.variable, value: condition.value }, ...filterSteps(condition.body)];
}

function rename(relation: Relation, { table, columns: names }: Clause<'rename'>): Relation {
  const { length } = relation.columns;
  if (names && names.length !== length) {
    fail('ASSIGNMENT_ARITY_MISMATCH', `There are ${length} columns, but ${names.length} names for them.`);
  }
  const columns = relation.columns.map((column, i) => ({ ...column, table, name: names?.[i] ?? column.name }));
  return { ...relation, columns, unselected: undefined };
}

function lateral(
  relation: Relation,
  { generator, columns, outer, table }: Clause<'lateral'>,
  context: Context,
): Relation {
  const resolver = new Resolver(context, new Scope(relation.columns));
  if (!isGenerator(generator, context)) {
    resolver.resolve(generator);
    fail('UNSUPPORTED_GENERATOR.NOT_GENERATOR', 'Only the explode family can make rows.', generator.place);
  }
  const steps: Step[] = [];
  const added = explode(generator, columns?.length ? columns : undefined, outer, resolver, steps);
  rejectAggregates(steps[0].value, 'UNSUPPORTED_EXPR_FOR_OPERATOR');
  return { ...extend(relation, steps), columns: [...relation.columns, ...added.map((each) => ({ ...each, table }))] };
}

function sample(relation: Relation, clause: Clause<'sample'>, context: Context): Relation {
  const { call } = builder({ ...context, place: clause.place });
  const seed = literal(clause.seed ?? null, BIGINT);
  const [from, to] = [literal(clause.from, DOUBLE), literal(clause.to, DOUBLE)];
  if (clause.withReplacement) {
    return extend(relation, [
      { kind: 'explode', variables: [], value: call('poisson copies', to, seed), outer: false },
    ]);
  }
  const isKept = (draw: Expr): Expr => logical('and', [call('>=', draw, from), call('<', draw, to)]);
  const value = clause.from === 0 ? call('<', call('rand', seed), to) : share(call('rand', seed), isKept);
  return extend(relation, [{ kind: 'filter', value }]);
}

/** Ends the open pipeline in a source, and opens another with the same columns. */
const continueFrom = (source: Source, relation: Relation): Relation => ({
  source,
  inputs: variablesOf(relation),
  steps: [],
  columns: relation.columns,
});

function sort(relation: Relation, { keys: written, withinPartitions }: Clause<'sort'>, context: Context): Relation {
  const scope = new Scope(relation.columns, new Scope(relation.unselected ?? []));
  const resolver = new Resolver(context, scope);
  const valuesOf = (key: Syntax): Expr[] => {
    if (key.kind === 'name' && sameName(key.parts.join(), 'all') && !scope.find(key.parts)) {
      return relation.columns.map((column) => column.variable);
    }
    if (key.kind !== 'literal' || key.type.kind !== 'int' || key.value === null) return [resolver.resolve(key).value];
    const reason = `ORDER BY ${key.value} is not one of the ${relation.columns.length} columns.`;
    return [relation.columns[Number(key.value) - 1]?.variable ?? fail('ORDER_BY_POS_OUT_OF_RANGE', reason, key.place)];
  };
  const steps: Step[] = [];
  const keys = written.flatMap(({ key, descending, nullsFirst }: SortKeySyntax) =>
    valuesOf(key).map((value): SortKey => {
      if (!isOrderable(value.type)) {
        fail('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', `A ${typeName(value.type)} has no order.`, key.place);
      }
      return { variable: hold(rejectAggregates(value, 'UNSUPPORTED_FEATURE'), 'key', steps), descending, nullsFirst };
    }),
  );
  const { mostRows } = relation;
  const isInOrder = followsRange(relation, keys[0]);
  if ((isInOrder && keys.length === 1) || hasAtMost(relation, 1n)) return { ...relation, unselected: undefined };
  const keyed = extend(relation, steps);
  const input = close(keyed, variablesOf(keyed));
  const source: Source = { kind: 'sort', input, keys, withinPartitions: withinPartitions || isInOrder };
  return { ...continueFrom(source, keyed), mostRows };
}

/** Spark knows the order of a range. Sorted by it, the rows keep their partitions, and later draws show that. */
const followsRange = ({ source, inputs }: Relation, key: SortKey | undefined): boolean =>
  source.kind === 'range' &&
  key?.variable === inputs[0] &&
  key.descending === source.range.step < 0n &&
  key.nullsFirst !== key.descending;

const hasAtMost = ({ mostRows }: Relation, count: bigint): boolean => mostRows !== undefined && mostRows <= count;

function slice(relation: Relation, { kind, count: syntax }: Clause<'limit' | 'offset'>, context: Context): Relation {
  const reject = (subclass: string, reason: string): never =>
    fail(`INVALID_LIMIT_LIKE_EXPRESSION.${subclass}`, `${kind.toUpperCase()} ${reason}.`, syntax.place);
  const { value } = new Resolver(context, new Scope(relation.columns)).resolve(syntax);
  const constant = demandConstant(value);
  if (constant === undefined) reject('IS_UNFOLDABLE', 'must be a constant');
  // Spark's offsets are INTs too, but they cannot seek.
  if (kind === 'limit' ? value.type.kind !== 'int' : !isIntegral(value.type)) {
    reject('DATA_TYPE', `must be an int, not ${typeName(value.type)}`);
  }
  const count = BigInt((constant as number | bigint | null) ?? reject('IS_NULL', 'cannot be NULL'));
  if (count < 0n) reject('IS_NEGATIVE', 'cannot be negative');
  if (kind === 'limit' ? hasAtMost(relation, count) : count === 0n) return { ...relation, unselected: undefined };
  const part = kind === 'limit' ? { offset: 0n, limit: Number(count) } : { offset: count, limit: Infinity };
  const source: Source = { kind: 'slice', input: close(relation, variablesOf(relation)), ...part };
  return { ...continueFrom(source, relation), isLocal: relation.isLocal && kind === 'limit' };
}
