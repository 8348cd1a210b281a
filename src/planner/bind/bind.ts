/** Builds the IR of a call: casts its arguments, binds its lambdas, and applies its rewrite. */

import { commonType } from '../../ir/coercion.js';
import type { Builder, NamedParameter } from '../../ir/define.js';
import type { Call, Expr, Lambda } from '../../ir/expression.js';
import { argumentsOf, demandConstant, invoke, lambda, readsManyRows } from '../../ir/nodes.js';
import { fail, located, type Place } from '../../runtime/errors.js';
import { typeName } from '../../runtime/types.js';
import type { Context } from './context.js';
import { type Argument, chooseOverload, type Match } from './overloads.js';

export interface CallSite extends Pick<Context, 'library' | 'settings' | 'now'> {
  readonly place?: Place | undefined;
  /** Is given each aggregate or window call, and returns the expression to use in its place. */
  readonly defer?: ((call: Call) => Expr) | undefined;
}

export function buildCall(name: string, { overload, parameters, args }: Match, site: CallSite): Expr {
  const build = builder(site, args);
  const admit = (value: Expr, parameter: NamedParameter): Expr => {
    const expected = (): string => `${describeArgument(parameter, name, site.place)} must be`;
    const target =
      parameter.admit(value.type, build.ansi) ??
      fail(
        'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
        `${expected()} ${parameter.description}, not ${typeName(value.type)}.`,
      );
    const admitted = build.cast(value, target);
    if (parameter.whenNotConstant && demandConstant(admitted) === undefined) {
      fail(parameter.whenNotConstant, `${expected()} a constant.`);
    }
    return admitted;
  };

  let plain = args.flatMap(({ value }, i) => {
    if (parameters[i].lambda) return [];
    if (typeof value !== 'function') return [admit(value, parameters[i])];
    return fail('INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION', `\`${name}\` takes no lambda here.`);
  });
  plain = unifyCommon(name, plain, parameters, build);
  const coerced = overload.coerce?.(argumentsOf(plain, site.settings));
  if (coerced) plain = plain.map((value, i) => build.cast(value, coerced[i]));

  const values: Expr[] = [];
  let nextPlain = 0;
  for (const [i, { value }] of args.entries()) {
    const shape = parameters[i].lambda;
    if (!shape) {
      values.push(plain[nextPlain++]);
      continue;
    }
    const types = shape.parameters(values.map((earlier) => earlier.type));
    // Spark takes a bare expression for a lambda that ignores its parameters.
    const closed = typeof value === 'function' ? value(types, shape.fewest ?? types.length) : asLambda(value);
    values.push(lambda(closed.parameters, admit(closed.body, parameters[i])));
  }

  if ('rewrite' in overload) return overload.rewrite(values, build);
  const { operation, returns } = overload;
  return build.invoke(operation, values, typeof returns === 'function' ? returns(argumentsOf(values, build)) : returns);
}

/** The operators that the parser turns into calls of functions with other names. */
const SYMBOLS = new Map([
  ['negative', '-'],
  ['positive', '+'],
  ['concat', '||'],
]);

/** Names an argument as the user wrote it: `a || b` has operands, and `concat(a, b)` has parameters. */
function describeArgument(parameter: NamedParameter, name: string, place: Place | undefined): string {
  const isWrittenAsCall = !place || place.text.slice(place.start, place.end).toLowerCase().startsWith(`${name}(`);
  const symbol = /^(\W+|and|or|not|div)$/.test(name) ? name.toUpperCase() : !isWrittenAsCall && SYMBOLS.get(name);
  return symbol ? `An operand of \`${symbol}\`` : `The \`${parameter.name}\` of \`${name}\``;
}

const asLambda = (value: Expr): Lambda => (value.kind === 'lambda' ? value : lambda([], value));

function unifyCommon(name: string, values: Expr[], parameters: readonly NamedParameter[], build: Builder): Expr[] {
  const types = values.filter((_, i) => parameters[i].isCommon).map((value) => value.type);
  if (types.length < 2) return values;
  const common =
    commonType(types, build) ??
    fail(
      'DATATYPE_MISMATCH.DATA_DIFF_TYPES',
      `\`${name}\` needs values of one type, and ${[...new Set(types.map(typeName))].join(' and ')} have none in common.`,
    );
  return values.map((value, i) => (parameters[i].isCommon ? build.cast(value, common) : value));
}

export function builder(site: CallSite, args: readonly Argument[] = []): Builder {
  const { library, settings, now, place } = site;
  return {
    ansi: settings.ansi,
    timeZone: settings.timeZone,
    limits: settings.limits,
    mapKeyDedupPolicy: settings.mapKeyDedupPolicy,
    now,
    names: args.map((arg) => arg.name),
    call: (name, ...values) => callBuiltin(name, values, site),
    cast: (value, type) => library.cast(value, type, settings, { place, now }),
    with: (changes) => builder({ ...site, settings: { ...settings, ...changes } }, args),
    invoke: (operation, values, type) => {
      const call = invoke(operation, values, type, settings, place);
      return site.defer && readsManyRows(operation) ? site.defer(call as Call) : call;
    },
  };
}

export function callBuiltin(name: string, values: readonly Expr[], site: CallSite): Expr {
  const definition =
    site.library.functions.get(name) ?? fail('INTERNAL_ERROR', `A rewrite calls the unknown \`${name}\`.`);
  try {
    const args = values.map((value) => ({ value }));
    return buildCall(name, chooseOverload(definition, args, site.settings), site);
  } catch (error) {
    throw located(error, site.place);
  }
}
