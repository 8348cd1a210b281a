/** Pins an expression's seeds and clock in its syntax, so that it gives the same values on any Spark, on any day. */

import type { Literal } from '../../ir/expression.js';
import { SparkError } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import { BIGINT, INT, STRING } from '../../runtime/types.js';
import { callSyntax, literalSyntax } from '../../sql/build.js';
import type { CallSyntax, Syntax } from '../../sql/syntax.js';
import { mapSyntax } from '../../sql/walk.js';
import type { Context } from '../bind/context.js';
import { Resolver } from '../bind/resolve.js';
import { Scope } from '../bind/scope.js';

const A_WEEK_IN_MICROS = 7n * 86_400_000_000n;

/** The value of an expression that uses no column, if it can be folded. */
function constantValue(syntax: Syntax, context: Context): Literal | undefined {
  try {
    const { value } = new Resolver(context, new Scope([])).resolve(syntax);
    return value.kind === 'literal' ? value : undefined;
  } catch (error) {
    if (error instanceof SparkError) return undefined;
    throw error;
  }
}

/** Writes hidden and shifted seeds in, and spells out our two departures from Spark. */
export function portableExpression(syntax: Syntax, context: Context): Syntax {
  const node = mapSyntax(syntax, (child) => portableExpression(child, context));
  if (node.kind !== 'call' || context.functions.has(node.name)) return node;
  return withDepartures(withSeed(node, context), context);
}

function withSeed({ hiddenSeed, seedShift = 0n, ...call }: CallSyntax, context: Context): CallSyntax {
  const position = context.library.functions.get(call.name)?.overloads[0].parameters.findIndex(({ isSeed }) => isSeed);
  const moved = (seed: bigint): Syntax => literalSyntax(BigInt.asIntN(64, seed + seedShift), BIGINT);
  if (hiddenSeed !== undefined) return { ...call, args: [...call.args, moved(hiddenSeed)] };
  if (seedShift === 0n) return call;
  const shift = (seed: Syntax): Syntax => {
    const { value, type } = constantValue(seed, context) ?? {};
    return value !== null && (type?.kind === 'int' || type?.kind === 'bigint') ? moved(BigInt(value as number)) : seed;
  };
  return { ...call, args: call.args.map((arg, i) => (i === position ? shift(arg) : arg)) };
}

function withDepartures(call: CallSyntax, context: Context): Syntax {
  if (call.name === 'uniform') {
    const constant = constantValue(call, context);
    return constant?.value === null ? literalSyntax(null, constant.type) : call;
  }
  if (call.name !== 'randstr') return call;
  const [written] = call.args;
  const length = written && constantValue({ kind: 'cast', operand: written, type: INT, isTry: false }, context);
  if (!length || (length.value as number) >= 0) return call;
  // `slice` fails on a negative length with the same condition, and `rand` keeps Spark from folding it, so it fails only on a row.
  const unfoldable = callSyntax('array', [callSyntax('rand', [literalSyntax(0, INT)])]);
  const failing = callSyntax('slice', [unfoldable, literalSyntax(1, INT), literalSyntax(length.value, INT)]);
  return { kind: 'cast', operand: failing, type: STRING, isTry: false };
}

/** Replaces whatever reads the clock with its value. It is found by evaluating it a week later too, so no list of such functions is needed. */
export function withClock(syntax: Syntax, context: Context, scope: Scope): Syntax {
  const isLeaf =
    syntax.kind === 'datetime' ||
    (syntax.kind === 'name' && !scope.names.some((name) => sameName(name, syntax.parts[0]))) ||
    (syntax.kind === 'cast' && syntax.operand.kind === 'literal') ||
    (syntax.kind === 'call' &&
      !context.functions.has(syntax.name) &&
      syntax.args.every(({ kind }) => kind === 'literal'));
  if (!isLeaf) return mapSyntax(syntax, (child) => withClock(child, context, scope));
  const present = constantValue(syntax, context);
  if (!present || typeof present.value === 'object') return syntax;
  const later = constantValue(syntax, { ...context, now: context.now + A_WEEK_IN_MICROS });
  return !later || Object.is(present.value, later.value) ? syntax : literalSyntax(present.value, present.type);
}
