/** Binds a subquery in an expression, as a call that holds its plan. */
import { commonType, sameShape } from '../../ir/coercion.js';
import type { Builder } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import type { Subquery } from '../../ir/logical.js';
import { constantOf } from '../../ir/nodes.js';
import { hoistReused } from '../../ir/reuse.js';
import { fail, recover } from '../../runtime/errors.js';
import { BOOLEAN, type DataType, typeName } from '../../runtime/types.js';
import { isSingleStage } from '../../sql/stages.js';
import type { SubquerySyntax, Syntax } from '../../sql/syntax.js';
import { parametersOf, subqueryCall } from '../trees.js';
import { builder } from './bind.js';
import { requireOrder } from './keys.js';
import type { OuterQuery } from './outer-query.js';
import { type Binder, holding, type Relation, variablesOf } from './relation.js';
import { type Resolved, Resolver } from './resolve.js';
import type { Scope } from './scope.js';

/** Spark rewrites `(SELECT x)` to `x`, so a random function in it is evaluated for each row. */
export function loneItem({ form, query }: SubquerySyntax, context: Binder, scope: Scope): Syntax | undefined {
  const [clause, ...others] = query.clauses;
  if (form !== 'scalar' || query.source.kind !== 'unit' || clause?.kind !== 'select' || others.length > 0)
    return undefined;
  if (clause.items.length > 1 || !isSingleStage(query)) return undefined;
  try {
    new Resolver(context, scope).resolve(clause.items[0]);
    return clause.items[0];
  } catch (error) {
    recover(error);
    return undefined;
  }
}

export function bindSubquery(
  { form, operands: written, query, place }: SubquerySyntax,
  whenUnknown: boolean | null,
  resolver: Resolver & { readonly context: Binder },
  outer: OuterQuery,
): Resolved {
  const { context } = resolver;
  const rows = context.bind(query, outer);
  const read = parametersOf(rows.plan, [...outer.parameters.values()]);
  const outerValues = [...outer.parameters].filter(([, parameter]) => read.includes(parameter));
  const call = (
    parts: Omit<Subquery, 'form' | 'parameters'>,
    type: DataType,
    nullable: boolean,
    operands: readonly Expr[] = [],
  ): Expr =>
    subqueryCall(
      { ...parts, form, parameters: outerValues.map(([, parameter]) => parameter) },
      {
        args: [...outerValues.map(([value]) => value), ...operands],
        type,
        nullable,
        settings: context.settings,
        place,
      },
    );
  const labelled = (name: string) => (): string =>
    `${name}(${outerValues.map(([, parameter]) => parameter.name).join(', ')})`;
  if (form === 'exists')
    return { value: call({ plan: rows.plan, columns: [] }, BOOLEAN, false), label: labelled('exists') };
  if (form === 'scalar') {
    const columns = variablesOf(requireOneColumn(rows));
    return { value: call({ plan: rows.plan, columns }, columns[0].type, true), label: labelled('scalarsubquery') };
  }

  const build = builder({ ...context, place });
  const operands = written.map((operand) => resolver.resolve(operand));
  const given = operands.map(({ value }) => hoistReused(value));
  const values = given.length > 1 && rows.columns.length === 1 ? [build.call('struct', ...given)] : given;
  const types = comparedTypes(values, rows, build);
  const sought = values.map((value, i) => build.cast(value, types[i]));
  const [{ plan }, columns] = holding(
    rows,
    variablesOf(rows).map((column, i) => build.cast(column, types[i])),
  );
  const unknown = sought.length === 1 && constantOf(sought[0]) === null ? null : whenUnknown;
  const nullable = unknown === null && [...sought, ...columns].some((each) => each.nullable);
  const list = (): string =>
    operands.length === 1
      ? operands[0].label()
      : `named_struct(${operands.map(({ name, label }, i) => `'${name ?? `_${i}`}', ${label()}`).join(', ')})`;
  return {
    value: call({ plan, columns, whenUnknown: unknown }, BOOLEAN, nullable, sought),
    label: () => `(${list()} IN (${labelled('listquery')()}))`,
  };
}

function requireOneColumn(rows: Relation): Relation {
  const condition = 'INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN';
  const { length } = rows.columns;
  return length === 1 ? rows : fail(condition, `A scalar subquery must give one column, not ${length}.`);
}

function comparedTypes(values: readonly Expr[], { columns }: Relation, build: Builder): DataType[] {
  if (values.length !== columns.length) {
    const reason = `This IN has ${values.length} values on its left, and ${columns.length} columns on its right.`;
    fail('DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH', reason);
  }
  return values.map((value, i) => {
    const [ours, theirs] = [value.type, columns[i].variable.type];
    requireOrder(value, {});
    const reason = `This IN cannot compare ${typeName(ours)} with ${typeName(theirs)}.`;
    return (
      commonType([ours, theirs], build) ??
      (sameShape(ours, theirs) ? ours : fail('DATATYPE_MISMATCH.IN_SUBQUERY_DATA_TYPE_MISMATCH', reason))
    );
  });
}
