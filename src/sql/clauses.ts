/** The optional clauses of a query. Each parser returns an empty result if its clause is absent. */
import { fail } from '../runtime/errors.js';
import { INT } from '../runtime/types.js';
import { literalSyntax } from './build.js';
import type { Cursor } from './cursor.js';
import { call, expression } from './expressions.js';
import { implicitAlias, startsOperand } from './keywords.js';
import type { ClauseSyntax, QuerySyntax, SortKeySyntax, SourceSyntax, Syntax } from './syntax.js';
import { sortKeys, withNamedWindows } from './windows.js';

/** Spark forgives this much rounding in a fraction. */
const FRACTION_SLACK = 1e-6;

export function tableAlias(cursor: Cursor): ClauseSyntax[] {
  const { start, key } = cursor.token;
  const following = /^(FOR|VERSION|TIMESTAMP)$/.test(key) ? `${key} ${cursor.peek().key}` : '';
  if (/^(VERSION|TIMESTAMP) AS$|^FOR SYSTEM_(TIME|VERSION)$/.test(following)) cursor.unsupported('Time travel');
  if (!cursor.accept('AS') && !implicitAlias(cursor)) return [];
  const table = cursor.name();
  return [{ kind: 'rename', table, ...(cursor.at('(') && { columns: cursor.names() }), place: cursor.since(start) }];
}

export function sample(cursor: Cursor): ClauseSyntax[] {
  const { start } = cursor.token;
  if (cursor.accept('TABLESAMPLE', 'BERNOULLI')) cursor.expect('(');
  else if (!cursor.accept('TABLESAMPLE', '(')) return [];
  const size = sampleSize(cursor);
  cursor.expect(')');
  let seed: bigint | undefined;
  if (cursor.accept('REPEATABLE', '(')) {
    if (cursor.token.value.length > 19) cursor.expected('a seed that fits in a bigint');
    seed = BigInt.asIntN(64, BigInt(cursor.digits()));
    cursor.expect(')');
  }
  const place = cursor.since(start);
  if (typeof size !== 'number') return [{ ...size, place }];
  if (!(size >= -FRACTION_SLACK && size <= 1 + FRACTION_SLACK)) {
    fail('INVALID_TABLESAMPLE_FRACTION', 'A sample takes between 0 and 100 percent of the rows.', place);
  }
  return [{ kind: 'sample', from: 0, to: size, withReplacement: false, ...(seed !== undefined && { seed }), place }];
}

/** A fraction, or for `n ROWS` the limit that Spark takes it as. */
function sampleSize(cursor: Cursor): number | ClauseSyntax {
  if (cursor.accept('BUCKET')) {
    const numerator = Number(cursor.digits());
    cursor.expect('OUT');
    cursor.expect('OF');
    const fraction = numerator / Number(cursor.digits());
    return cursor.at('ON') ? cursor.unsupported('TABLESAMPLE (BUCKET … ON …)') : fraction;
  }
  const count = expression(cursor);
  if (cursor.accept('ROWS')) return { kind: 'limit', count };
  if (count.kind !== 'literal' || !count.place) cursor.expected('ROWS');
  cursor.expect('PERCENT');
  return Number(cursor.text.slice(count.place.start, count.place.end)) / 100;
}

export function lateralViews(cursor: Cursor): ClauseSyntax[] {
  const views: ClauseSyntax[] = [];
  while (cursor.at('LATERAL')) {
    const { start } = cursor.advance();
    cursor.expect('VIEW');
    const outer = cursor.accept('OUTER');
    const nameStart = cursor.token.start;
    const generator = call(cursor, cursor.name().toLowerCase(), nameStart);
    // Spark reads the AS of `explode(xs) AS x` as the name of the table.
    const table = cursor.name();
    const columns = cursor.accept('AS') || implicitAlias(cursor) ? cursor.list(() => cursor.name()) : undefined;
    views.push({ kind: 'lateral', generator, outer, table, ...(columns && { columns }), place: cursor.since(start) });
  }
  return views;
}

export const predicateClause = <Word extends string>(cursor: Cursor, word: Word): { [Key in Word]?: Syntax } =>
  cursor.accept(word.toUpperCase()) ? ({ [word]: expression(cursor) } as Record<Word, Syntax>) : {};

/** ORDER BY and its kin, WINDOW, LIMIT and OFFSET. */
export function organization(cursor: Cursor, { source, clauses }: QuerySyntax): QuerySyntax {
  const ordered = [...clauses, ...ordering(cursor)].map(withNamedWindows(cursor, expression));
  const limit = cursor.accept('LIMIT', 'ALL') ? limitAll(source) : counted(cursor, 'limit');
  return { source, clauses: [...ordered, ...counted(cursor, 'offset'), ...limit] };
}

/** LIMIT ALL does nothing, except that, like any LIMIT, it lifts the limit on the rows of a recursive query. */
function limitAll(source: SourceSyntax): ClauseSyntax[] {
  const isRecursive = source.kind === 'subquery' && source.query.source.kind === 'recursive';
  return isRecursive ? [{ kind: 'limit', count: literalSyntax(2 ** 31 - 1, INT) }] : [];
}

function ordering(cursor: Cursor): ClauseSyntax[] {
  const { key, start } = cursor.token;
  const sort = (keys: SortKeySyntax[]): ClauseSyntax => ({
    kind: 'sort',
    keys,
    withinPartitions: key !== 'ORDER',
    place: cursor.since(start),
  });
  if (cursor.accept('ORDER', 'BY') || cursor.accept('SORT', 'BY')) return [sort(sortKeys(cursor, expression))];
  if (!cursor.accept('CLUSTER', 'BY') && !cursor.accept('DISTRIBUTE', 'BY')) return [];
  const keys = cursor.list(expression);
  const exchange: ClauseSyntax = { kind: 'repartition', keys, place: cursor.since(start) };
  if (key === 'CLUSTER') return [exchange, sort(keys.map((key) => ({ key, descending: false, nullsFirst: true })))];
  return cursor.accept('SORT', 'BY') ? [exchange, sort(sortKeys(cursor, expression))] : [exchange];
}

function counted(cursor: Cursor, kind: 'limit' | 'offset'): ClauseSyntax[] {
  if (!cursor.at(kind.toUpperCase()) || !startsOperand(cursor.peek())) return [];
  const { start } = cursor.advance();
  return [{ kind, count: expression(cursor), place: cursor.since(start) }];
}
