import { generateFormula } from '../codegen/formula.js';
import type { Formula } from '../ir/backend.js';
import { variable } from '../ir/nodes.js';
import { Resolver } from '../ir/resolve.js';
import { hoistReused } from '../ir/reuse.js';
import { Scope } from '../ir/scope.js';
import { SeedChooser } from '../ir/seeds.js';
import { findTotal, variablesIn } from '../ir/tree.js';
import { fail } from '../runtime/errors.js';
import { parseExpression, parseSchema } from '../sql/parse.js';
import type { Syntax } from '../sql/syntax.js';
import { chooseBackend } from './backends.js';
import { Column, syntaxOf } from './column.js';
import { invalidArgument, type Options, openSession, type Session } from './options.js';
import { guarded } from './query.js';
import { publicType, type SparkType } from './schema.js';
import { expressionSql } from './to-sql.js';

/** An expression as a function of a row. It owns its random state, so each call is the next row of its partition. */
export interface CompiledExpression<Result = unknown> {
  (row?: object): Result;
  /** A new function with fresh state, as at the start of this partition. */
  partition(index: number): CompiledExpression<Result>;
  readonly type: SparkType;
  readonly nullable: boolean;
  /** The columns that it reads, in the order of the schema. */
  readonly columns: readonly string[];
  /** The JavaScript that codegen makes of it. */
  readonly source: string;
  /** The expression with every seed written in, so that a run can be repeated. */
  toSQL(): string;
}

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
      value: hoistReused(value),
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
  const shared = {
    partition,
    type: publicType(formula.value.type),
    nullable: formula.value.nullable,
    columns: formula.inputs.map(({ name }) => name),
    toSQL: (): string => expressionSql(formula.syntax, session),
  };
  const source = { enumerable: true, get: (): string => program.source ?? generateFormula(formula).source };

  function partition(index: number): CompiledExpression<Result> {
    if (typeof index !== 'number' || (index | 0) !== index || index < 0)
      invalidArgument('index', 'a whole number from 0');
    const run = Object.assign(program.start({ partition: index | 0, row: 0n }), shared);
    return Object.defineProperty(run, 'source', source) as unknown as CompiledExpression<Result>;
  }
  return partition(0);
}
