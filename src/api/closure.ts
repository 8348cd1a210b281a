/** Compiles an expression into a function of a row. It imports no function library and no planner, so pages stay small. */
import { load } from '../codegen/load.js';
import { generateRowFunction } from '../codegen/row-function.js';
import { makeStruct } from '../functions/collections/structs.js';
import { interpretedRowFunction } from '../interpreter/row-function.js';
import type { RowExpression, RowFunction } from '../ir/backend.js';
import { isAssignable } from '../ir/coercion.js';
import type { Library } from '../ir/define.js';
import { defineFunction, defineOperation } from '../ir/define.js';
import type { Expr } from '../ir/expression.js';
import { invoke, variable } from '../ir/nodes.js';
import type { Start } from '../ir/operation.js';
import { hoistReused } from '../ir/reuse.js';
import { variablesIn } from '../ir/tree.js';
import type { Context } from '../planner/bind/context.js';
import { Resolver } from '../planner/bind/resolve.js';
import { Scope } from '../planner/bind/scope.js';
import { SeedChooser } from '../planner/bind/seeds.js';
import { portableExpression } from '../planner/portable/expressions.js';
import { simplified } from '../planner/short-circuits.js';
import { fail } from '../runtime/errors.js';
import { withSteps } from '../runtime/steps.js';
import { didYouMean } from '../runtime/suggest.js';
import { type DataType, INT, STRING, structType, TIMESTAMP, typeName } from '../runtime/types.js';
import { callSyntax, literalSyntax } from '../sql/build.js';
import { parseSchema, parseType } from '../sql/parse.js';
import { printExpression } from '../sql/print.js';
import type { Syntax } from '../sql/syntax.js';
import { strictly } from '../values/import.js';
import { generatesCode } from './backends.js';
import { type CompiledExpression, compiledExpression } from './compiled.js';
import { invalidArgument, type Options, type Session } from './options.js';
import { guarded } from './query.js';

/** One expression, or several by the names of their results. */
export type Written = Syntax | ReadonlyMap<string, Syntax>;

/** An expression's IR, and its syntax with every seed chosen. */
interface Bound {
  readonly value: Expr;
  readonly syntax: Syntax;
}

/** Binds one expression, and casts it to the type that the host asked for. */
function bindOutput(syntax: Syntax, returns: string | undefined, scope: Scope, context: Context): Bound {
  const { library, settings, now } = context;
  const { value } = new Resolver(context, scope).resolve(syntax);
  if (returns === undefined) return { value, syntax };
  const type = parseType(returns, settings.limits);
  if (!isAssignable(value.type, type)) {
    const reason = `This gives ${typeName(value.type)}, but the result must be ${typeName(type)}.`;
    fail('DATATYPE_MISMATCH.INVALID_RETURN_TYPE', reason, syntax.place);
  }
  const cast = library.cast(value, type, settings, { now, place: syntax.place });
  return { value: cast, syntax: cast === value ? syntax : { kind: 'cast', operand: syntax, type, isTry: false } };
}

/** SQL has no `let`, so it is written as `transform(array(value), name -> body)[0]`. */
const letSyntax = (name: string, value: Syntax, body: Syntax): Syntax => ({
  kind: 'subscript',
  target: callSyntax('transform', [callSyntax('array', [value]), { kind: 'lambda', parameters: [name], body }]),
  index: literalSyntax(0, INT),
});

/** Several outputs are the fields of one struct. Each can read the earlier ones, but a column of the same name wins. */
function bindOutputs(
  written: [string, Syntax][],
  returns: Options['returns'],
  columns: Scope,
  context: Context,
): Bound {
  const names = written.map(([name]) => name);
  const types = new Map(
    typeof returns === 'string' ? names.map((name) => [name, returns]) : Object.entries(returns ?? {}),
  );
  for (const name of types.keys()) {
    if (!names.includes(name))
      fail('INVALID_ARGUMENT', `\`returns\` names \`${name}\`, which is not an output.${didYouMean(name, names)}`);
  }
  const earlier = new Scope([]);
  const scope = new Scope(columns.columns, { next: earlier });
  const outputs = written.map(([name, syntax]) => {
    const bound = bindOutput(syntax, types.get(name), scope, context);
    const output = { ...bound, name, variable: variable(name, bound.value.type, bound.value.nullable) };
    earlier.add(output);
    return output;
  });

  const used = new Set(outputs.flatMap(({ value }) => variablesIn(value)));
  // All outputs up to the last reused one are computed first, to keep the order of random calls and errors.
  const shared = outputs.slice(0, outputs.findLastIndex((output) => used.has(output.variable)) + 1);
  const fields = outputs.map((output, i) => (i < shared.length ? output.variable : output.value));
  const type: DataType = structType(outputs.map(({ name, value }) => ({ name, type: value.type })));
  let value = invoke(makeStruct, fields, type, context.settings);
  let syntax: Syntax = callSyntax(
    'named_struct',
    outputs.flatMap(({ name, syntax, variable }): Syntax[] => [
      literalSyntax(name, STRING),
      used.has(variable) ? { kind: 'name', parts: [name] } : syntax,
    ]),
  );
  for (const output of shared.reverse()) {
    value = { kind: 'let', variable: output.variable, value: output.value, body: value, type, nullable: false };
    if (used.has(output.variable)) syntax = letSyntax(output.name, output.syntax, syntax);
  }
  return { value, syntax };
}

/** Where `now` is a function, binds with a `now()` that reads it once for each row. The other clock functions call that one. */
function withTickingClock({ library, clock, settings }: Session, bind: (library: Library) => Bound): Bound {
  const fixed = library.functions.get('now');
  if (!clock || !fixed) return bind(library);
  const now = variable('now', TIMESTAMP, false);
  const ticking = defineFunction({ ...fixed, overloads: [{ parameters: {}, rewrite: () => now }] });
  const functions = new Map(Array.from(library.functions, ([name, each]) => [name, each === fixed ? ticking : each]));
  const { value: body, syntax } = bind({ ...library, functions });
  if (!variablesIn(body).includes(now)) return { value: body, syntax };
  const value = invoke(defineOperation('now', { perPartition: () => clock, isForeign: true }), [], TIMESTAMP, settings);
  return { value: { kind: 'let', variable: now, value, body, type: body.type, nullable: body.nullable }, syntax };
}

export function bindRowExpression(
  written: Written,
  { schema, strict, returns }: Pick<Options, 'schema' | 'strict' | 'returns'>,
  session: Session,
): RowExpression & Bound {
  const { settings } = session;
  const fields = schema ? parseSchema(schema, settings.limits) : [];
  const scope = new Scope(
    fields.map(({ name, type, nullable }) => ({ name, variable: variable(name, type, nullable) })),
  );
  return guarded(() => {
    const seeds = new SeedChooser(session.seed, session);
    const bound = withTickingClock(session, (library) => {
      const context = { ...session, library };
      if (!('kind' in written)) {
        return bindOutputs(
          Array.from(written, ([name, each]) => [name, seeds.expression(each)]),
          returns,
          scope,
          context,
        );
      }
      if (typeof returns === 'object')
        return invalidArgument('returns', "one type, such as 'double', for one expression");
      return bindOutput(seeds.expression(written), returns, scope, context);
    });
    const value = simplified(hoistReused(bound.value));
    const used = new Set(variablesIn(value));
    return {
      syntax: bound.syntax,
      value,
      settings: strict ? strictly(settings) : settings,
      inputs: scope.columns.map((column) => column.variable).filter((each) => used.has(each)),
    };
  });
}

/** `kernels` lets random numbers come from WebAssembly. They are the same without it. */
export function compileClosure(
  written: Written,
  options: Pick<Options, 'schema' | 'strict' | 'returns'>,
  session: Session,
  kernels?: Start['kernels'],
): CompiledExpression {
  const { steps } = session.settings.limits;
  const limited = <Args extends unknown[], Result>(run: (...args: Args) => Result): typeof run =>
    steps === undefined ? run : withSteps(steps, run);
  // Folding constants counts as work too.
  const bound = limited(bindRowExpression)(written, options, session);
  const program = guarded(() =>
    generatesCode(session.backend)
      ? load<RowFunction>(generateRowFunction(bound), kernels)
      : interpretedRowFunction(bound),
  );
  return compiledExpression((start) => limited(program.start(start)), {
    type: bound.value.type,
    nullable: bound.value.nullable,
    columns: bound.inputs.map(({ name }) => name),
    source: () => program.source ?? generateRowFunction(bound).source,
    toSQL: () => guarded(() => printExpression(portableExpression(bound.syntax, session))),
  });
}
