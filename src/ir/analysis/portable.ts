/** Rewrites syntax so that it means on any Spark what it means here, with nothing left to the session or the day. */
import { SparkError } from '../../runtime/errors.js';
import { BIGINT, DOUBLE, INT, STRING } from '../../runtime/types.js';
import { aliasSyntax, callSyntax, extended, literalSyntax } from '../../sql/build.js';
import { fitsTablesample } from '../../sql/print-query.js';
import type { CallSyntax, ClauseOf, ClauseSyntax, QuerySyntax, SourceSyntax, Syntax } from '../../sql/syntax.js';
import { mapClause, mapSource, mapSyntax } from '../../sql/walk.js';
import type { Literal } from '../expression.js';
import { analysisOf, analyzeClause, analyzeQuery } from './analyze.js';
import type { Context } from './context.js';
import { isGenerator } from './generators.js';
import { aliasFor, hasJoin, requalified, withTablesOf } from './qualifiers.js';
import { type Relation, scopeOf } from './relation.js';
import { Resolver } from './resolve.js';
import { Scope } from './scope.js';
import { longhand } from './shorthands.js';
import { findTable } from './sources.js';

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

function pinned(syntax: Syntax, context: Context, scope = new Scope([])): Syntax {
  const nested = (node: Syntax): Syntax => mapSyntax(node, nested, (query) => portableQuery(query, context));
  return nested(portableExpression(withClock(syntax, context, scope), context));
}

/** As `portableExpression`, with the clock and the partition count pinned too. Columns keep their names. */
export function portableQuery({ source, clauses }: QuerySyntax, context: Context): QuerySyntax {
  let query = portableSource(source, context);
  let relation = analyzeQuery({ source, clauses: [] }, context);
  /** The same columns, under the names of the tables that they have in `query`. */
  let printed = relation;

  const rename = (aliases: readonly ClauseSyntax[], rows: Relation): Relation =>
    aliases.reduce((each, alias) => analyzeClause(each, alias, context), rows);
  const addJoin = (clause: ClauseOf<'join'>): void => {
    const [right, rows] = [portableQuery(clause.right, context), analyzeQuery(clause.right, context)];
    const ours = aliasFor(query, printed, []);
    const left = rename(ours, printed);
    const theirs = aliasFor(right, rows, left.columns);
    const { on, ...rest } = clause;
    const [aliased, plain] = [{ ...rest, right: extended(clause.right, theirs) }, { ...rest, right: extended(right, theirs) }];
    const inSight = [analyzeClause(relation, { ...rest, type: 'inner' }, context), analyzeClause(left, { ...aliased, type: 'inner' }, context)];
    query = extended(query, ours);
    const join = on ? { ...plain, on: pinned(on, context, scopeOf(inSight[0])) } : plain;
    query = extended(query, [requalified(join, inSight, query, context)]);
    relation = analyzeClause(relation, clause, context);
    printed = analyzeClause(left, aliased, context);
  };
  const add = (clause: ClauseSyntax): void => {
    const others = longhand(relation, clause, analysisOf(context));
    if (others) return others.forEach(add);
    if (clause.kind === 'join') return addJoin(clause);
    const input = relation;
    relation = analyzeClause(input, clause, context);
    const parts = portableClause(clause, context, scopeOf(input), relation);
    const isJoined = hasJoin(query);
    query = extended(query, isJoined ? parts.map((part) => requalified(part, [input, printed], query, context)) : parts);
    printed = isJoined && clause.kind !== 'rename' ? withTablesOf(printed, input, relation) : relation;
  };
  clauses.forEach(add);
  return query;
}

function portableSource(written: SourceSyntax, context: Context): QuerySyntax {
  const source = mapSource(
    written,
    (syntax) => pinned(syntax, context),
    (query) => portableQuery(query, context),
  );
  const view = source.kind === 'table' && findTable(source, context);
  if (view && 'syntax' in view) {
    const query = portableQuery(view.syntax, view.context);
    if (view.isInlined) return query;
    return { source: { kind: 'subquery', query }, clauses: [{ kind: 'rename', table: source.name }] };
  }
  if (source.kind !== 'range') return { source, clauses: [] };
  const [zero, one, partitions] = [0, 1, context.partitions].map((number) => literalSyntax(number, INT));
  const [start, end, step = one, count = partitions] = source.args.length === 1 ? [zero, ...source.args] : source.args;
  return { source: { ...source, args: [start, end, step, count] }, clauses: [] };
}

function portableClause(clause: ClauseSyntax, context: Context, scope: Scope, output: Relation): ClauseSyntax[] {
  if (clause.kind === 'sample') return portableSample(clause, scope);
  const portable = mapClause(
    clause,
    (syntax) => pinned(syntax, context, scope),
    (query) => portableQuery(query, context),
  );
  if (portable.kind !== 'select') return [portable];
  const names = new Map(output.columns.map(({ item, name }) => [item, name]));
  const items = portable.items.map((item, i): Syntax => {
    const isNamed = ['alias', 'star', 'name'].includes(item.kind) || isGenerator(item, context);
    // A default name is made from the text, which may have changed.
    return isNamed ? item : aliasSyntax(item, names.get(i) as string);
  });
  return [{ ...portable, items }];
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
