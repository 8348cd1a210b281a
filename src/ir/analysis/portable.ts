/** Rewrites syntax so that it means on any Spark what it means here, with nothing left to the session or the day. */
import { SparkError } from '../../runtime/errors.js';
import { BIGINT, DOUBLE, INT, STRING } from '../../runtime/types.js';
import { callSyntax, literalSyntax } from '../../sql/build.js';
import { fitsTablesample } from '../../sql/print-query.js';
import type { CallSyntax, ClauseSyntax, QuerySyntax, SourceSyntax, Syntax } from '../../sql/syntax.js';
import { mapClause, mapSyntax } from '../../sql/walk.js';
import type { Literal } from '../expression.js';
import { analyzeClause, analyzeQuery } from './analyze.js';
import type { Context } from './context.js';
import type { Relation } from './relation.js';
import { Resolver } from './resolve.js';
import { Scope } from './scope.js';
import { columnName, isGenerator } from './select.js';

const A_WEEK_IN_MICROS = 7n * 86_400_000_000n;

/** The value of an expression that uses no column, if analysis can work it out. */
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
  // `slice` fails on a negative length with the same condition, and the draw keeps it from failing before a row does.
  const unfoldable = callSyntax('array', [callSyntax('rand', [literalSyntax(0, INT)])]);
  const failing = callSyntax('slice', [unfoldable, literalSyntax(1, INT), literalSyntax(length.value, INT)]);
  return { kind: 'cast', operand: failing, type: STRING, isTry: false };
}

/** Whatever would have another value a week from now reads the clock, so no list of such functions is needed. */
export function withClock(syntax: Syntax, context: Context, scope: Scope): Syntax {
  const isLeaf =
    syntax.kind === 'datetime' ||
    (syntax.kind === 'name' && !scope.names.some((name) => name.toLowerCase() === syntax.parts[0].toLowerCase())) ||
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

const pinned = (syntax: Syntax, context: Context, scope = new Scope([])): Syntax =>
  portableExpression(withClock(syntax, context, scope), context);

/** As `portableExpression`, with the clock and the partition count pinned too. Columns keep their names. */
export function portableQuery({ source, clauses }: QuerySyntax, context: Context): QuerySyntax {
  let input = analyzeQuery({ source, clauses: [] }, context);
  const portable = clauses.flatMap((clause) => {
    const scope = new Scope(input.columns);
    input = analyzeClause(input, clause, context);
    return portableClause(clause, context, scope, input);
  });
  return { source: portableSource(source, context), clauses: portable };
}

function portableSource(source: SourceSyntax, context: Context): SourceSyntax {
  switch (source.kind) {
    case 'subquery':
      return { ...source, query: portableQuery(source.query, context) };
    case 'values':
      return { ...source, rows: source.rows.map((row) => row.map((cell) => pinned(cell, context))) };
    case 'range': {
      const [zero, one, partitions] = [0, 1, context.partitions].map((number) => literalSyntax(number, INT));
      const given = source.args.map((arg) => pinned(arg, context));
      const [start, end, step = one, count = partitions] = given.length === 1 ? [zero, given[0]] : given;
      return { ...source, args: [start, end, step, count] };
    }
    default:
      return source;
  }
}

function portableClause(clause: ClauseSyntax, context: Context, scope: Scope, output: Relation): ClauseSyntax[] {
  if (clause.kind === 'sample') return portableSample(clause, scope);
  if (clause.kind !== 'select') return [mapClause(clause, (syntax) => pinned(syntax, context, scope))];
  const aliases = output.columns.map((column) => ({ ...column, isLateral: true }));
  const resolver = new Resolver(context, new Scope(scope.columns, new Scope(aliases)));
  const items = clause.items.map((item): Syntax => {
    const operand = pinned(item, context, scope);
    const isNamed = item.kind === 'alias' || item.kind === 'star' || operand.kind === 'name';
    if (isNamed || isGenerator(item, context)) return operand;
    // A default name is made from the text, which may have changed.
    return { kind: 'alias', operand, names: [columnName(item, resolver.resolve(item), resolver)] };
  });
  return [{ ...clause, items }];
}

/** Spark's sampler takes the very draws that `rand` does, so a filter can say what TABLESAMPLE cannot. */
function portableSample(sample: ClauseSyntax & { kind: 'sample' }, scope: Scope): ClauseSyntax[] {
  if (fitsTablesample(sample) || sample.withReplacement) return [sample];
  const draw = callSyntax('rand', [literalSyntax(sample.seed ?? null, BIGINT)]);
  const [from, to] = [sample.from, sample.to].map((bound) => literalSyntax(bound, DOUBLE));
  if (sample.from === 0) return [{ kind: 'where', condition: callSyntax('<', [draw, to]) }];

  let unused = 'draw';
  while (scope.names.some((name) => name.toLowerCase() === unused)) unused += '_';
  const held = { kind: 'name', parts: [unused] } as const;
  const star = { kind: 'star', qualifier: [], except: [] } as const;
  return [
    { kind: 'select', items: [star, { kind: 'alias', operand: draw, names: [unused] }] },
    { kind: 'where', condition: callSyntax('and', [callSyntax('>=', [held, from]), callSyntax('<', [held, to])]) },
    { kind: 'select', items: [{ ...star, except: [held] }] },
  ];
}
