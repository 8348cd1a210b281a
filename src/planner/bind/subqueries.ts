/** Subqueries that are not correlated. Each is grouped until at most one of its rows can match, and then looked up. */

import { commonType, sameShape } from '../../ir/coercion.js';
import type { Builder } from '../../ir/define.js';
import type { Expr, Variable } from '../../ir/expression.js';
import { coalesce, conditional, constantOf, lambda, literal, logical, variable } from '../../ir/nodes.js';
import { fail, SparkError } from '../../runtime/errors.js';
import { BIGINT, BOOLEAN, type DataType, INT, STRING, typeName } from '../../runtime/types.js';
import { isSingleStage } from '../../sql/stages.js';
import type { SubquerySyntax, Syntax } from '../../sql/syntax.js';
import { aggregating } from './aggregation.js';
import { builder } from './bind.js';
import type { Deferred } from './deferred.js';
import { requireOrder } from './keys.js';
import type { Analysis } from './relation.js';
import { branchOf, close, continueFrom, holding, lookingUp, type Relation, withSteps } from './relation.js';
import { type Resolved, Resolver } from './resolve.js';
import { Scope } from './scope.js';

/** The rows with what was looked up, and a value over them. */
type Lookup = (relation: Relation, operands: readonly Expr[]) => readonly [Relation, Expr];

const ONE = literal(1, INT);
const NONE = literal(0n, BIGINT);

/** Spark takes `(SELECT x)` for `x`, so a draw in it is taken for each row. */
export function loneItem({ form, query }: SubquerySyntax, context: Analysis): Syntax | undefined {
  const [clause, ...others] = query.clauses;
  if (form !== 'scalar' || query.source.kind !== 'unit' || clause?.kind !== 'select' || others.length > 0)
    return undefined;
  if (clause.items.length > 1 || !isSingleStage(query)) return undefined;
  try {
    new Resolver(context, new Scope([])).resolve(clause.items[0]);
    return clause.items[0];
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    return undefined;
  }
}

export function resolveSubquery(
  { form, operands: written, query, place }: SubquerySyntax,
  /** What an IN is where no row matches, but one would if the NULLs were the right values. */
  doubt: boolean | null,
  resolver: Resolver & { readonly context: Analysis },
  scope: Scope,
  deferred: Deferred,
): Resolved {
  const build = builder({ ...resolver.context, place });
  const analyze = (): Relation => resolver.context.analyze(query, scope);
  const rows = analyze();
  const defer = (type: DataType, operands: readonly Expr[], lookUp: Lookup): Variable => {
    const result = variable('subquery', type, form === 'scalar');
    const attach = (relation: Relation, given: readonly Expr[]): Relation => {
      const [joined, value] = lookUp(relation, given);
      return withSteps(joined, [{ kind: 'compute', variable: result, value }]);
    };
    deferred.subqueries.set(result, { operands, attach });
    return result;
  };
  if (form === 'exists') return { value: defer(BOOLEAN, [], exists(rows, build)), label: () => 'exists()' };
  if (form === 'scalar') {
    const [{ variable: column }] = requireOneColumn(rows);
    const lookUp: Lookup = (relation) => withTotal(relation, rows, build.call('only value', column));
    return { value: defer(column.type, [], lookUp), label: () => 'scalarsubquery()' };
  }

  const operands = written.map((operand) => resolver.resolve(operand));
  const values = operands.map(({ value }) => value);
  const isStruct = values.length > 1 && rows.columns.length === 1;
  const types = comparedTypes(isStruct ? [build.call('struct', ...values)] : values, rows, build);
  const sought = isStruct
    ? [build.cast(build.call('struct', ...values), types[0])]
    : values.map((value, i) => build.cast(value, types[i]));
  const candidates = (relation: Relation): [Relation, Expr[]] => [
    relation,
    relation.columns.map((column, i) => build.cast(column.variable, types[i])),
  ];
  const tests: Expr[] = [defer(BOOLEAN, sought, matches(...candidates(rows)))];
  const hasNulls = [...sought, ...rows.columns.map((column) => column.variable)].some(({ nullable }) => nullable);
  const unknown = sought.length === 1 && constantOf(sought[0]) === null ? null : doubt;
  if (unknown !== false && hasNulls) {
    const might = defer(BOOLEAN, sought, mightMatch(...candidates(analyze()), build));
    tests.push(logical('and', [might, literal(unknown, BOOLEAN)]));
  }
  const list = (): string =>
    operands.length === 1
      ? operands[0].label()
      : `named_struct(${operands.map(({ name, label }, i) => `'${name ?? `_${i}`}', ${label()}`).join(', ')})`;
  return { value: logical('or', tests), label: () => `(${list()} IN (listquery()))` };
}

function requireOneColumn({ columns }: Relation): Relation['columns'] {
  const condition = 'INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN';
  return columns.length === 1
    ? columns
    : fail(condition, `A subquery that is a value has one column, not ${columns.length}.`);
}

function comparedTypes(values: readonly Expr[], { columns }: Relation, build: Builder): DataType[] {
  if (values.length !== columns.length) {
    const reason = `This IN has ${values.length} values on its left, and ${columns.length} columns on its right.`;
    fail('DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH', reason);
  }
  return values.map((value, i) => {
    const [ours, theirs] = [value.type, columns[i].variable.type];
    requireOrder(value, {});
    const reason = `A ${typeName(ours)} cannot be looked for among ${typeName(theirs)} values.`;
    return (
      commonType([ours, theirs], build) ??
      (sameShape(ours, theirs) ? ours : fail('DATATYPE_MISMATCH.IN_SUBQUERY_DATA_TYPE_MISMATCH', reason))
    );
  });
}

function withTotal(relation: Relation, rows: Relation, aggregate: Expr): readonly [Relation, Variable] {
  const [total, [result]] = aggregating(rows, [], [aggregate]);
  return [lookingUp(relation, branchOf(total)), result];
}

const exists =
  (rows: Relation, { call }: Builder): Lookup =>
  (relation) => {
    const first = continueFrom({ kind: 'slice', input: close(rows), offset: 0n, limit: 1 }, rows);
    const [joined, count] = withTotal(relation, first, call('count', ONE));
    return [joined, call('>', count, NONE)];
  };

const matches =
  (rows: Relation, candidates: readonly Expr[]): Lookup =>
  (relation, operands) => {
    const [keyed, keys] = holding(rows, candidates);
    const [distinct, [mark]] = holding(aggregating(keyed, keys, [])[0], [literal(true, BOOLEAN)], 'found');
    const found = variable('found', BOOLEAN, true);
    const [left, sought] = holding(relation, operands);
    const pairs = keys.map((right, i) => ({ left: sought[i], right, isNullSafe: false }));
    return [
      lookingUp(left, { input: close(distinct), columns: new Map([[found, mark]]) }, pairs),
      coalesce([found, literal(false, BOOLEAN)]),
    ];
  };

const mightMatch =
  (rows: Relation, candidates: readonly Expr[], { call }: Builder): Lookup =>
  (relation, operands) => {
    if (operands.length === 1) {
      const [totals, [all, present]] = aggregating(rows, [], [call('count', ONE), call('count', candidates[0])]);
      const isUnknown = logical('and', [call('isnull', operands[0]), call('>', all, NONE)]);
      return [lookingUp(relation, branchOf(totals)), logical('or', [call('>', all, present), isUnknown])];
    }
    const hasNull = (values: readonly Expr[]): Expr =>
      logical(
        'or',
        values.map((value) => call('isnull', value)),
      );
    const whole = call('named_struct', ...candidates.flatMap((value, i) => [literal(`${i}`, STRING), value]));
    const partial = conditional([{ test: hasNull(candidates), result: whole }], literal(null, whole.type));
    const [totals, [all, some]] = aggregating(rows, [], [call('collect_list', whole), call('collect_list', partial)]);
    const [left, sought] = holding(relation, operands);
    const row = variable('row', whole.type, true);
    const agrees = sought.map((value, i) =>
      coalesce([call('=', value, call('.', row, literal(`${i}`, STRING))), literal(true, BOOLEAN)]),
    );
    const suspects = conditional([{ test: hasNull(sought), result: all }], some);
    return [
      lookingUp(left, branchOf(totals)),
      coalesce([call('exists', suspects, lambda([row], logical('and', agrees))), literal(false, BOOLEAN)]),
    ];
  };
