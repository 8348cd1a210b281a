import { generateFormula } from '../codegen/row-function.js';
import { Resolver } from '../ir/analysis/resolve.js';
import { Scope } from '../ir/analysis/scope.js';
import { SeedChooser } from '../ir/analysis/seeds.js';
import type { Formula } from '../ir/backend.js';
import { variable } from '../ir/nodes.js';
import { factored } from '../ir/passes/factors.js';
import { hoistReused } from '../ir/reuse.js';
import { findTotal, variablesIn } from '../ir/tree.js';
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
export function analyzeFormula(
  expression: string | Column,
  schema: string | undefined,
  session: Session,
): Formula & { readonly syntax: Syntax } {
  const { settings } = session;
  const written = expression instanceof Column ? syntaxOf(expression) : parseExpression(expression, settings.limits);
  const fields = schema ? parseSchema(schema, settings.limits) : [];
  const columns = fields.map(({ name, type, nullable }) => ({ name, variable: variable(name, type, nullable) }));
  return guarded(() => {
    const syntax = new SeedChooser(session.seed, session.functions).expression(written);
    const { value } = new Resolver(session, new Scope(columns)).resolve(syntax);
    const total = findTotal(value);
    if (total) fail('UNSUPPORTED_FEATURE', 'A total needs many rows. Use `sql` or a DataFrame.', total.place);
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
  const formula = analyzeFormula(expression, options.schema, session);
  const program = guarded(() => chooseBackend(session.backend).formula(formula));
  return compiledExpression(program.start, {
    type: formula.value.type,
    nullable: formula.value.nullable,
    columns: formula.inputs.map(({ name }) => name),
    source: () => program.source ?? generateFormula(formula).source,
    toSQL: () => expressionSql(formula.syntax, session),
  });
}
