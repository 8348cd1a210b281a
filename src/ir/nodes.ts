/** Constructors of IR nodes. Each infers nullability and folds constants, so folding needs no pass of its own. */

import { type Place, recover } from '../runtime/errors.js';
import { checkTypeSize, type Settings } from '../runtime/settings.js';
import { spend, withSteps } from '../runtime/steps.js';
import { BOOLEAN, type DataType, isBytes, isNested, VOID } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import type { Branch, Call, Expr, Lambda, Literal, Variable } from './expression.js';
import type { Arguments, Operation, Site } from './operation.js';

// Under `limits.steps`, a call pays for each turn of its lambda and for the size of what it takes and gives.

type Callback = (...args: Value[]) => Value;

const ELEMENTS_PER_STEP = 64;

const hasSize = (type: DataType): boolean => type.kind === 'string' || isBytes(type) || isNested(type);

function payFor(value: Value): Value {
  const sized = value as { readonly length?: number; readonly keys?: { readonly length: number } } | null;
  spend(Math.floor((sized?.length ?? sized?.keys?.length ?? 0) / ELEMENTS_PER_STEP));
  return value;
}

const paying =
  (callback: Callback): Callback =>
  (...args) => {
    spend(1);
    return callback(...args);
  };

const known = new WeakMap<Operation, Operation>();

/** The same operation with no faster form, so that both back ends count alike. Work on numbers alone is free. */
export function metered(operation: Operation, types: readonly DataType[]): Operation {
  const { name, id, nulls, nullable, isForeign, run, prepare } = operation;
  if (!(run ?? prepare) || !types.some(hasSize)) return operation;
  const counting = (site: Site) => {
    const kernel = (run ?? prepare?.(site)) as (...args: (Value | Callback)[]) => Value;
    return withSteps(site.limits.steps ?? Infinity, (...args: (Value | Callback)[]) =>
      payFor(kernel(...args.map((arg) => (typeof arg === 'function' ? paying(arg) : payFor(arg))))),
    );
  };
  if (!known.has(operation))
    known.set(operation, { name, id, nulls, nullable, isForeign, prepare: counting } as Operation);
  return known.get(operation) as Operation;
}

export const literal = (value: Value, type: DataType): Literal => ({
  kind: 'literal',
  value,
  type,
  nullable: value === null,
});

export const variable = (name: string, type: DataType, nullable: boolean): Variable => ({
  kind: 'variable',
  name,
  type,
  nullable,
});

export const lambda = (parameters: readonly Variable[], body: Expr): Lambda => ({
  kind: 'lambda',
  parameters,
  body,
  type: body.type,
  nullable: false,
});

/** The value of a constant, else `undefined`. */
export const constantOf = (expr: Expr): Value | undefined => (expr.kind === 'literal' ? expr.value : undefined);

/** Whether it can be evaluated twice, or skipped, with no observable effect. */
export const isTrivial = (expr: Expr): boolean => expr.kind === 'literal' || expr.kind === 'variable';

/** Evaluates `value` once, for a body that may use it many times or only sometimes. */
export function share(value: Expr, use: (shared: Expr) => Expr): Expr {
  if (isTrivial(value)) return use(value);
  const shared = variable('shared', value.type, value.nullable);
  const body = use(shared);
  return { kind: 'let', variable: shared, value, body, type: body.type, nullable: body.nullable };
}

/** The results must already have one type. */
export function conditional(allBranches: readonly Branch[], fallback: Expr): Expr {
  const certain = allBranches.findIndex(({ test }) => constantOf(test) === true);
  const otherwise = certain < 0 ? fallback : allBranches[certain].result;
  const branches = (certain < 0 ? allBranches : allBranches.slice(0, certain)).filter(
    ({ test }) => test.kind !== 'literal',
  );
  if (branches.length === 0) return otherwise;
  const nullable = otherwise.nullable || branches.some(({ result }) => result.nullable);
  return { kind: 'conditional', branches, otherwise, type: fallback.type, nullable };
}

export function logical(kind: 'and' | 'or', allOperands: readonly Expr[]): Expr {
  const decisive = kind === 'or';
  if (allOperands.some((operand) => constantOf(operand) === decisive)) return literal(decisive, BOOLEAN);
  const operands = allOperands.filter((operand) => constantOf(operand) !== !decisive);
  if (operands.length === 0) return literal(!decisive, BOOLEAN);
  if (operands.length === 1 || operands.every((operand) => operand.kind === 'literal')) return operands[0];
  return { kind, operands, type: BOOLEAN, nullable: operands.some((operand) => operand.nullable) };
}

/** The operands must already have one type. */
export function coalesce(allOperands: readonly Expr[]): Expr {
  const candidates = allOperands.filter((operand) => constantOf(operand) !== null);
  const certain = candidates.findIndex((operand) => !operand.nullable);
  const operands = certain < 0 ? candidates : candidates.slice(0, certain + 1);
  if (operands.length <= 1) return operands[0] ?? allOperands[0];
  return { kind: 'coalesce', operands, type: operands[0].type, nullable: certain < 0 };
}

/** NULL in place of an error. `share` the arguments first if their own errors should get through. */
export function attempt(body: Expr): Expr {
  if (isTrivial(body)) return body;
  if (failsAlways(body)) return literal(null, body.type);
  return { kind: 'try', body, type: body.type, nullable: true };
}

/** The fields are listed one by one, since V8 is slow to spread an object into a larger one, and every call comes here. */
export const siteOf = ({ args, settings, type }: Pick<Call, 'args' | 'settings' | 'type'>): Site => ({
  ansi: settings.ansi,
  timeZone: settings.timeZone,
  limits: settings.limits,
  mapKeyDedupPolicy: settings.mapKeyDedupPolicy,
  types: args.map((arg) => arg.type),
  constants: args.map(constantOf),
  areLiterals: args.map((arg) => arg.kind === 'literal' && !arg.isFolded),
  type,
});

export const argumentsOf = (args: readonly Expr[], settings: Settings): Arguments =>
  siteOf({ args, settings, type: VOID });

/** Whether it is an aggregate or a window function. */
export const readsManyRows = ({ accumulator, window }: Operation): boolean => !!(accumulator ?? window);

const isPure = (operation: Operation): boolean =>
  !operation.perPartition && !operation.isSubquery && !readsManyRows(operation);

/** A call whose arguments already have the types that the operation expects. */
export function invoke(
  plain: Operation,
  args: readonly Expr[],
  type: DataType,
  settings: Settings,
  place?: Place,
): Expr {
  checkTypeSize(type, settings);
  const operation = settings.limits.steps ? metered(plain, [type, ...args.map((arg) => arg.type)]) : plain;
  const isStrict = operation.nulls !== 'accepted' && !readsManyRows(operation);
  if (isStrict && args.some((arg) => constantOf(arg) === null)) return literal(null, type);

  const parts = { operation, args, type, settings, place };
  const nullables = args.map((arg) => arg.nullable);
  const { nullable: ownNulls = false } = operation;
  const nullable =
    (isStrict && nullables.includes(true)) ||
    (typeof ownNulls === 'function' ? ownNulls(siteOf(parts), nullables) : ownNulls);
  const call: Call = { kind: 'call', ...parts, nullable };

  if (!isPure(operation) || !args.every((arg) => arg.kind === 'literal')) return call;
  try {
    return literal(evaluateConstant(call), type);
  } catch (error) {
    // The call stays, since its error counts only if a row gets here: `if(id < 0, 1 / 0, 5)` is fine.
    recover(error);
    return call;
  }
}

function evaluateConstant(call: Call): Value {
  const site = siteOf(call);
  const kernel = call.operation.run ?? call.operation.prepare?.(site);
  return (kernel as (...args: unknown[]) => Value)(...site.constants);
}

/** Whether this is a constant expression that could not be folded because it throws, such as `1 / 0`. */
export const failsAlways = (expr: Expr): expr is Call =>
  expr.kind === 'call' &&
  isPure(expr.operation) &&
  expr.args.every((arg) => arg.kind === 'literal' || failsAlways(arg));

/** Like `constantOf`, where a constant is required: one that fails to evaluate throws its own error. */
export function demandConstant(expr: Expr): Value | undefined {
  if (!failsAlways(expr)) return constantOf(expr);
  for (const arg of expr.args) demandConstant(arg);
  return evaluateConstant(expr);
}
