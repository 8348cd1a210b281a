import { generateRowFunction } from '../codegen/row-function.js';
import { Resolver } from '../ir/analysis/resolve.js';
import { Scope } from '../ir/analysis/scope.js';
import { SeedChooser } from '../ir/analysis/seeds.js';
import type { RowExpression } from '../ir/backend.js';
import { variable } from '../ir/nodes.js';
import { factored } from '../ir/passes/factors.js';
import { hoistReused } from '../ir/reuse.js';
import { findAggregate, variablesIn } from '../ir/tree.js';
import { fail } from '../runtime/errors.js';
import { parseExpression, parseSchema } from '../sql/parse.js';
import type { Syntax } from '../sql/syntax.js';
import { chooseBackend } from './backends.js';
import { Column, syntaxOf } from './column.js';
import { type CompiledExpression, compiledExpression } from './compiled.js';
import { type Options, openSession, type Session } from './options.js';
import { guarded } from './query.js';
import { expressionSql } from './to-sql.js';

/** An expression after analysis, beside its syntax with every seed chosen. */
export function analyzeRowExpression(
  expression: string | Column,
  schema: string | undefined,
  session: Session,
): RowExpression & { readonly syntax: Syntax } {
  const { settings } = session;
  const written = expression instanceof Column ? syntaxOf(expression) : parseExpression(expression, settings.limits);
  const fields = schema ? parseSchema(schema, settings.limits) : [];
  const columns = fields.map(({ name, type, nullable }) => ({ name, variable: variable(name, type, nullable) }));
  return guarded(() => {
    const syntax = new SeedChooser(session.seed, session).expression(written);
    const { value } = new Resolver(session, new Scope(columns)).resolve(syntax);
    const aggregate = findAggregate(value);
    if (aggregate)
      fail('UNSUPPORTED_FEATURE', 'An aggregate needs many rows. Use `sql` or a DataFrame.', aggregate.place);
    const used = new Set(variablesIn(value));
    return {
      syntax,
      value: factored(hoistReused(value)),
      settings,
      inputs: columns.map((column) => column.variable).filter((each) => used.has(each)),
    };
  });
}

/** Turns an expression over the columns of `options.schema` into a function of a row object. */
export function compile<Result = unknown>(
  expression: string | Column,
  options: Options = {},
): CompiledExpression<Result> {
  const session = openSession(options);
  const analyzed = analyzeRowExpression(expression, options.schema, session);
  const program = guarded(() => chooseBackend(session.backend).rowFunction(analyzed));
  return compiledExpression(program.start, {
    type: analyzed.value.type,
    nullable: analyzed.value.nullable,
    columns: analyzed.inputs.map(({ name }) => name),
    source: () => program.source ?? generateRowFunction(analyzed).source,
    toSQL: () => expressionSql(analyzed.syntax, session),
  });
}
