/** Hints. Only those that change the partitions, or the build side of a join, can change an answer. */
import { fail, type Place } from '../runtime/errors.js';
import { extended } from './build.js';
import { Cursor } from './cursor.js';
import { expression } from './expressions.js';
import type { ClauseOf, ClauseSyntax, QuerySyntax, Syntax } from './syntax.js';

interface Hint {
  readonly name: string;
  readonly args: readonly Syntax[];
  readonly place: Place;
}

const METHODS = new Map<string, ClauseOf<'repartition'>['method']>([
  ['REPARTITION', undefined],
  ['REPARTITION_BY_RANGE', 'range'],
  ['REBALANCE', 'rebalance'],
]);

const isBroadcast = ({ name }: Hint): boolean => /^(BROADCAST(JOIN)?|MAPJOIN)$/.test(name);

export function hints(cursor: Cursor): Hint[] {
  const found: Hint[] = [];
  for (; cursor.token.kind === 'hint'; cursor.advance()) {
    for (const inner = new Cursor(cursor.token.value, cursor.limits); inner.token.kind !== 'end'; inner.accept(',')) {
      const name = inner.name().toUpperCase();
      const args = inner.at('(') ? inner.enclosed(() => inner.list(expression)) : [];
      found.push({ name, args, place: cursor.here() });
    }
  }
  return found;
}

/** One SELECT, from what follows its FROM and its other clauses. The first hint acts last. */
export function withHints(input: QuerySyntax, clauses: readonly ClauseSyntax[], all: readonly Hint[]): QuerySyntax {
  const named = all.filter(isBroadcast).flatMap(({ args }) => args);
  const tables = named.map((arg) => (arg.kind === 'name' ? arg.parts.join('.').toLowerCase() : ''));
  const joined = tables.length > 0 ? broadcasting(input, tables) : input;
  return extended(joined, [...clauses, ...all.toReversed().flatMap(clauseOf)]);
}

function broadcasting({ source, clauses }: QuerySyntax, tables: readonly string[]): QuerySyntax {
  const end = clauses.findIndex(({ kind }) => kind === 'join');
  const head = end < 0 ? clauses : clauses.slice(0, end);
  const name =
    head.findLast((clause) => clause.kind === 'rename')?.table ?? ('name' in source ? source.name : '') ?? '';
  const rest = clauses
    .slice(head.length)
    .map((clause) => (clause.kind === 'join' ? { ...clause, right: broadcasting(clause.right, tables) } : clause));
  const isNamed = name !== '' && tables.includes(name.toLowerCase());
  return { source, clauses: isNamed ? [...head, { kind: 'broadcast' }, ...rest] : [...head, ...rest] };
}

function clauseOf(hint: Hint): ClauseSyntax[] {
  const { name, args, place } = hint;
  if (isBroadcast(hint) && args.length === 0) return [{ kind: 'broadcast', place }];
  if (name !== 'COALESCE' && !METHODS.has(name)) return [];
  const [first] = args;
  const count = first?.kind === 'literal' && first.type.kind === 'int' ? (first.value as number) : undefined;
  const keys = count === undefined ? args : args.slice(1);
  if (
    METHODS.has(name) &&
    keys.every(({ kind }) => kind === 'name') &&
    (keys.length > 0 || name !== 'REPARTITION_BY_RANGE')
  ) {
    const method = METHODS.get(name);
    return [{ kind: 'repartition', ...(method && { method }), ...(count !== undefined && { count }), keys, place }];
  }
  if (name === 'COALESCE' && count !== undefined && keys.length === 0) return [{ kind: 'coalesce', count, place }];
  const takes = name === 'COALESCE' ? 'a number of partitions' : 'a number of partitions, then names of columns';
  return fail('INVALID_ARGUMENT', `The hint ${name} takes ${takes}.`, place);
}
