/** Generator functions such as `explode`: in a SELECT list, in a LATERAL VIEW, and as the time windows of a GROUP BY. */

import type { Generate } from '../../ir/logical.js';
import { variable } from '../../ir/nodes.js';
import { fail } from '../../runtime/errors.js';
import type { ArrayType, StructType } from '../../runtime/types.js';
import { printExpression } from '../../sql/print.js';
import type { CallSyntax, ClauseOf, Syntax } from '../../sql/syntax.js';
import { mapClause, mapSyntax } from '../../sql/walk.js';
import { ClauseResolver } from './clause-resolver.js';
import type { Context } from './context.js';
import { type Binder, type Relation, scopeOf } from './relation.js';
import type { Resolver } from './resolve.js';
import type { NamedColumn } from './scope.js';

export const isGenerator = (syntax: Syntax, { library, functions }: Context): syntax is CallSyntax =>
  syntax.kind === 'call' && !functions.has(syntax.name) && library.functions.get(syntax.name)?.generator !== undefined;

/** A generator that has yet to be given its input. */
export type Generator = Omit<Generate, 'input'>;

export const columnsFrom = ({ variables }: Generator): NamedColumn[] =>
  variables.map((each) => ({ name: each.name, variable: each }));

export function bindGenerator(
  call: CallSyntax,
  names: readonly string[] | undefined,
  isOuterView: boolean,
  resolver: Resolver,
): Generator {
  const value = resolver.generator(call);
  const { fields } = (value.type as ArrayType).element as StructType;
  if (names && names.length !== fields.length) {
    const reason = `\`${call.name}\` gives ${fields.length} columns here, but ${names.length} names are given.`;
    fail('UDTF_ALIAS_NUMBER_MISMATCH', reason, call.place);
  }
  const variables = fields.map((field, i) => variable(names?.[i] ?? field.name, field.type, true));
  const outer = isOuterView || resolver.context.library.functions.get(call.name)?.generator === 'outer';
  return { kind: 'generate', variables, value, outer };
}

export function lateralView(
  relation: Relation,
  { generator, columns, outer, table }: ClauseOf<'lateral'>,
  context: Binder,
): Relation {
  const resolver = new ClauseResolver(context, scopeOf(relation));
  if (!isGenerator(generator, context)) {
    resolver.resolve(generator);
    fail(
      'UNSUPPORTED_GENERATOR.NOT_GENERATOR',
      'A LATERAL VIEW needs a generator function, such as explode.',
      generator.place,
    );
  }
  const added = bindGenerator(generator, columns?.length ? columns : undefined, outer, resolver);
  resolver.calls.reject('UNSUPPORTED_EXPR_FOR_OPERATOR', 'a LATERAL VIEW');
  const plan = { ...added, input: relation.plan };
  return {
    ...relation,
    plan,
    columns: [...relation.columns, ...columnsFrom(added).map((each) => ({ ...each, table }))],
  };
}

/** No user's table can have this name. */
const TIME_WINDOW = '\0time';

/** `window(…)`, wherever a SELECT has it, is a column named `window`, with a row for each span that the time falls in. */
export function withTimeWindow(
  relation: Relation,
  clause: ClauseOf<'select'>,
  context: Binder,
): readonly [Relation, ClauseOf<'select'>, NamedColumn[]] {
  const calls: CallSyntax[] = [];
  const visit = (syntax: Syntax): Syntax => {
    if (!isGenerator(syntax, context) || syntax.name !== 'window') return mapSyntax(syntax, visit);
    calls.push(syntax);
    return { kind: 'name', parts: [TIME_WINDOW, 'window'], place: syntax.place };
  };
  const { qualify: _, ...grouped } = clause;
  const rewritten = { ...clause, ...(mapClause(grouped, visit) as ClauseOf<'select'>) };
  if (calls.length === 0) return [relation, clause, []];
  if (new Set(calls.map((call) => printExpression(call))).size > 1) {
    fail('MULTIPLE_TIME_WINDOW_EXPRESSIONS', 'One SELECT can have only one time window.', calls[1].place);
  }
  const rows = lateralView(
    relation,
    { kind: 'lateral', generator: calls[0], outer: false, table: TIME_WINDOW },
    context,
  );
  return [{ ...rows, columns: relation.columns }, rewritten, rows.columns.slice(-1)];
}
