import { load } from '../codegen/load.js';
import { generateRowFunction } from '../codegen/row-function.js';
import { interpretedRowFunction } from '../interpreter/row-function.js';
import type { RowExpression, RowFunction } from '../ir/backend.js';
import type { Expr } from '../ir/expression.js';
import { variable } from '../ir/nodes.js';
import { hoistReused } from '../ir/reuse.js';
import { variablesIn } from '../ir/tree.js';
import { callBuiltin } from '../planner/bind/bind.js';
import { Resolver } from '../planner/bind/resolve.js';
import { Scope } from '../planner/bind/scope.js';
import { SeedChooser } from '../planner/bind/seeds.js';
import { factored } from '../planner/rules/factors.js';
import type { Settings } from '../runtime/settings.js';
import { withSteps } from '../runtime/steps.js';
import { STRING } from '../runtime/types.js';
import { coreKernels } from '../runtime/wasm/core-kernels.js';
import { parseExpression, parseSchema } from '../sql/parse.js';
import type { Syntax } from '../sql/syntax.js';
import { strictly } from '../values/import.js';
import { isRow, type Row } from '../values/row.js';
import { generatesCode } from './backends.js';
import { readingClock } from './clock.js';
import { Column, syntaxOf } from './column.js';
import { type CompiledExpression, compiledExpression } from './compiled.js';
import { type Options, openSession, type Session } from './options.js';
import { guarded } from './query.js';
import { expressionSql } from './to-sql.js';

export type Expression = string | Column;
/** Several expressions, by the names of their results. */
export type Outputs = Readonly<Record<string, Expression>>;

function syntaxOfExpression(expression: Expression, { limits }: Settings): Syntax {
  return expression instanceof Column ? syntaxOf(expression) : parseExpression(expression, limits);
}

/** Several outputs are the fields of one struct. */
const syntaxOfOutputs = (outputs: Outputs, settings: Settings): Syntax => ({
  kind: 'call',
  name: 'named_struct',
  args: Object.entries(outputs).flatMap(([name, expression]) => [
    { kind: 'literal', type: STRING, value: name },
    syntaxOfExpression(expression, settings),
  ]),
});

const isOutputs = (given: Expression | Outputs): given is Outputs => !(given instanceof Column) && isRow(given);

/** An expression after analysis, beside its syntax with every seed chosen. */
export function analyzeRowExpression(
  given: Expression | Outputs,
  schema: string | undefined,
  session: Session,
  strict = false,
): RowExpression & { readonly syntax: Syntax } {
  const { settings } = session;
  const written = isOutputs(given) ? syntaxOfOutputs(given, settings) : syntaxOfExpression(given, settings);
  const fields = schema ? parseSchema(schema, settings.limits) : [];
  const columns = fields.map(({ name, type, nullable }) => ({ name, variable: variable(name, type, nullable) }));
  return guarded(() => {
    const syntax = new SeedChooser(session.seed, session).expression(written);
    const value = readingClock(session, (library) => {
      const context = { ...session, library };
      const resolver = new Resolver(context, new Scope(columns));
      const resolve = (part: Syntax): Expr => resolver.resolve(part).value;
      // The struct of several outputs is ours, so `allowedFunctions` has no say in it.
      const isOurs = isOutputs(given) && syntax.kind === 'call';
      return factored(
        hoistReused(isOurs ? callBuiltin(syntax.name, syntax.args.map(resolve), context) : resolve(syntax)),
      );
    });
    const used = new Set(variablesIn(value));
    return {
      syntax,
      value,
      settings: strict ? strictly(settings) : settings,
      inputs: columns.map((column) => column.variable).filter((each) => used.has(each)),
    };
  });
}

/**
 * Turns an expression over the columns of `options.schema` into a function of a row object. Given several expressions by
 * name, the function gives an object with their results under those names.
 */
export function compile<Result = unknown, Input extends object = object>(
  expression: Expression,
  options?: Options,
): CompiledExpression<Result, Input>;
export function compile<Result extends object = Row, Input extends object = object>(
  outputs: { readonly [Name in keyof Result]: Expression },
  options?: Options,
): CompiledExpression<Result, Input>;
export function compile(given: Expression | Outputs, options: Options = {}): CompiledExpression {
  const session = openSession(options);
  const { steps } = session.settings.limits;
  const bounded = <Args extends unknown[], Result>(run: (...args: Args) => Result): typeof run =>
    steps === undefined ? run : withSteps(steps, run);
  // Folding constants is work too.
  const analyzed = bounded(analyzeRowExpression)(given, options.schema, session, options.strict);
  const program = guarded(() =>
    generatesCode(session.backend)
      ? load<RowFunction>(generateRowFunction(analyzed), coreKernels)
      : interpretedRowFunction(analyzed),
  );
  return compiledExpression((start) => bounded(program.start(start)), {
    type: analyzed.value.type,
    nullable: analyzed.value.nullable,
    columns: analyzed.inputs.map(({ name }) => name),
    source: () => program.source ?? generateRowFunction(analyzed).source,
    toSQL: () => expressionSql(analyzed.syntax, session),
  });
}
