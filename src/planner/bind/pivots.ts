/** PIVOT becomes a grouped SELECT with a FILTER on each aggregate. UNPIVOT becomes an explode. */

import { commonType } from '../../ir/coercion.js';
import type { Expr } from '../../ir/expression.js';
import { constantOf, demandConstant } from '../../ir/nodes.js';
import { freeVariables, variablesIn } from '../../ir/tree.js';
import { fail, recover } from '../../runtime/errors.js';
import { isOrderable } from '../../runtime/ordering.js';
import { type DataType, INT, isNumeric, STRING, typeName } from '../../runtime/types.js';
import { aliasSyntax, callSyntax, literalSyntax, nameSyntax, stringSyntax, unaliased } from '../../sql/build.js';
import type { ClauseOf, ClauseSyntax, Syntax } from '../../sql/syntax.js';
import { mapSyntax } from '../../sql/walk.js';
import { operandsOf } from './aggregate-calls.js';
import { builder } from './bind.js';
import { ClauseResolver } from './clause-resolver.js';
import type { Binder } from './relation.js';
import { type Relation, scopeOf } from './relation.js';
import { referenceTo } from './scope.js';

const ONE = literalSyntax(1, INT);

const castSyntax = (operand: Syntax, type: DataType): Syntax => ({ kind: 'cast', operand, type, isTry: false });

/** The columns that none of these values reads. */
function unused({ columns }: Relation, values: readonly Expr[]): Syntax[] {
  const used = new Set(values.flatMap(variablesIn));
  return columns.filter(({ variable }) => !used.has(variable)).map(referenceTo);
}

export function pivot(relation: Relation, clause: ClauseOf<'pivot'>, context: Binder): ClauseSyntax {
  const resolver = new ClauseResolver(context, scopeOf(relation));
  const { value: column } = resolver.resolve(clause.column);
  if (!isOrderable(column.type)) fail('INCOMPARABLE_PIVOT_COLUMN', `A ${typeName(column.type)} cannot be pivoted on.`);
  const aggregates = clause.aggregates.map((each) => resolver.resolve(each));
  const { calls, aggregated } = resolver;
  if (aggregates.some(({ value }) => freeVariables(value).some((used) => !calls.firstIn(calls.aggregates, used)))) {
    fail('AGGREGATE_EXPRESSION_REQUIRED_FOR_PIVOT', 'In a PIVOT, every column must be inside an aggregate.');
  }
  const keys = clause.groupBy ?? unused(relation, [column, ...calls.aggregates.flatMap(operandsOf)]);
  // Spark has two plans. In the one for numbers, a cell with no rows is NULL, even for `count`.
  const isSparse = aggregates.every(({ value: { type } }) => isNumeric(type) || type.kind === 'boolean');

  const cells = clause.values.flatMap((value) => {
    const heading = headingOf(value, column.type, resolver);
    const test = callSyntax('<=>', [clause.column, castSyntax(unaliased(value), column.type)]);
    const only = (syntax: Syntax): Syntax => {
      if (syntax.kind !== 'call' || !aggregated.has(syntax)) return mapSyntax(syntax, only);
      const skipsNulls = !isSparse && /^(first|last)(_value)?$/.test(syntax.name) && syntax.args.length === 1;
      return {
        ...syntax,
        filter: syntax.filter ? callSyntax('and', [test, syntax.filter]) : test,
        ...(skipsNulls && { ignoreNulls: true }),
      };
    };
    const hasRows = callSyntax('>=', [{ ...callSyntax('count', [ONE]), filter: test }, ONE]);
    return clause.aggregates.map((each, i) => {
      const cell = only(unaliased(each));
      const { name, label } = aggregates[i];
      return aliasSyntax(
        isSparse ? callSyntax('when', [hasRows, cell]) : cell,
        aggregates.length > 1 ? `${heading}_${name ?? label()}` : heading,
      );
    });
  });
  return {
    kind: 'select',
    items: [...keys, ...cells],
    groupBy: { keys: keys.map((_, i) => literalSyntax(i + 1, INT)) },
    place: clause.place,
  };
}

function headingOf(written: Syntax, type: DataType, resolver: ClauseResolver): string {
  const { cast } = builder(resolver.context);
  const { value, name } = resolver.resolve(written);
  if (demandConstant(value) === undefined)
    fail('NON_LITERAL_PIVOT_VALUES', 'The values of a PIVOT are constants.', written.place);
  try {
    cast(value, type);
  } catch (error) {
    recover(error);
    fail(
      'PIVOT_VALUE_DATA_TYPE_MISMATCH',
      `A PIVOT value of type ${typeName(value.type)} does not match a column of type ${typeName(type)}.`,
      written.place,
    );
  }
  return name ?? String(constantOf(cast(value, STRING)));
}

export function unpivot(relation: Relation, clause: ClauseOf<'unpivot'>, context: Binder): ClauseSyntax[] {
  const { labelColumn, valueColumns, place } = clause;
  const resolver = new ClauseResolver(context, scopeOf(relation));
  const valuesOf = (list: readonly Syntax[]): Expr[] => list.map((each) => resolver.resolve(each).value);
  const groups: ClauseOf<'unpivot'>['groups'] =
    clause.groups.length > 0
      ? clause.groups
      : unused(relation, valuesOf(clause.ids ?? [])).map((column) => ({ columns: [column] }));
  if (groups.length === 0) fail('UNPIVOT_REQUIRES_VALUE_COLUMNS', 'There is no column to unpivot.');
  if (groups.some(({ columns }) => columns.length !== valueColumns.length)) {
    fail('UNPIVOT_VALUE_SIZE_MISMATCH', `Each group of this UNPIVOT must have ${valueColumns.length} columns.`);
  }
  const values = groups.map(({ columns }) => valuesOf(columns));
  const types = valueColumns.map((name, i) => {
    const all = values.map((group) => group[i].type);
    const reason = `\`${name}\` would mix ${[...new Set(all.map(typeName))].join(' and ')}.`;
    return (
      commonType(all, { ansi: context.settings.ansi, promoteStrings: false }) ??
      fail('UNPIVOT_VALUE_DATA_TYPE_MISMATCH', reason)
    );
  });
  const rows = groups.map(({ columns, label }) => {
    const names = columns.map((column) => resolver.resolve(column)).map(({ name, label }) => name ?? label());
    const cells = [stringSyntax(label ?? names.join('_')), ...columns.map((column, i) => castSyntax(column, types[i]))];
    return callSyntax(
      'named_struct',
      cells.flatMap((cell, i) => [stringSyntax(`${i}`), cell]),
    );
  });
  const exploded = aliasSyntax(callSyntax('inline', [callSyntax('array', rows)]), labelColumn, ...valueColumns);
  const select: ClauseSyntax = {
    kind: 'select',
    items: [...(clause.ids ?? unused(relation, values.flat())), exploded],
    place,
  };
  const present = valueColumns.map((name) => callSyntax('isnotnull', [nameSyntax(name)]));
  return clause.includeNulls
    ? [select]
    : [select, { kind: 'where', condition: present.length > 1 ? callSyntax('or', present) : present[0], place }];
}
