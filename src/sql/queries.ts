/** Queries: WITH, set operations, and the SELECTs that they join. Each is a source, then clauses in the order in which they act. */
import { fail } from '../runtime/errors.js';
import { extended, UNIT } from './build.js';
import { lateralViews, organization, predicateClause } from './clauses.js';
import type { Cursor } from './cursor.js';
import { refuseTrailingComma } from './diagnose.js';
import { expression, namedExpression } from './expressions.js';
import { groupBy } from './grouping.js';
import { hints, withHints } from './hints.js';
import { startsOperand } from './keywords.js';
import { fromClause, relation } from './relations.js';
import type { ClauseOf, ClauseSyntax, QuerySyntax } from './syntax.js';
import { withNamedWindows } from './windows.js';

const SET_OPERATORS: Record<string, ClauseOf<'set'>['operator'] | undefined> = {
  UNION: 'union',
  INTERSECT: 'intersect',
  EXCEPT: 'except',
  MINUS: 'except',
};

/** `first` is its first term, where that was read before anything showed that a query had begun. */
export function query(cursor: Cursor, first?: QuerySyntax): QuerySyntax {
  const outer = cursor.enter();
  const { definitions } = cursor;
  if (!first && cursor.accept('WITH')) withClause(cursor);
  const body = setOperations(cursor, first ?? term(cursor));
  const result = organization(cursor, body);
  if (cursor.at('|>')) cursor.unsupported('The pipe operator');
  cursor.definitions = definitions;
  cursor.leave(outer);
  return result;
}

/** Reads the WITH, if any, that opens a statement such as INSERT. The result puts a query read after it in its scope. */
export function leadingWith(cursor: Cursor): (body: QuerySyntax) => QuerySyntax {
  if (cursor.accept('WITH')) withClause(cursor);
  return (body) => body;
}

function withClause(cursor: Cursor): void {
  const isRecursive =
    cursor.at('RECURSIVE') && startsOperand(cursor.peek()) && cursor.peek().key !== '(' && cursor.accept('RECURSIVE');
  const seen = new Set<string>();
  do {
    const place = cursor.here();
    const name = cursor.name().toLowerCase();
    if (seen.has(name)) fail('DUPLICATED_CTE_NAMES', 'This WITH defines the name twice.', place);
    seen.add(name);
    const hasColumns = cursor.at('(') && !['SELECT', 'VALUES', 'WITH', '('].includes(cursor.peek().key);
    const columns = hasColumns ? cursor.names() : undefined;
    const maxLevels = isRecursive && cursor.accept('MAX', 'RECURSION') ? recursionLevels(cursor) : undefined;
    cursor.accept('AS');
    const { definitions } = cursor;
    const working: QuerySyntax = { source: { kind: 'working', name, place }, clauses: [] };
    const itself = { name, query: working, height: 1, extent: 0, uses: 0, outer: definitions };
    if (isRecursive) cursor.definitions = itself;
    const outer = cursor.enter();
    const before = cursor.extent;
    const written = cursor.subquery();
    const [height, extent] = [cursor.leave(outer) - 1, cursor.extent - before];
    const body: QuerySyntax =
      itself.uses > 0
        ? { source: { kind: 'recursive', name, query: written, columns, maxLevels, place }, clauses: [] }
        : extended(written, columns ? [{ kind: 'rename', columns, place }] : []);
    cursor.definitions = { name, query: body, height, extent, uses: 0, outer: definitions };
  } while (cursor.accept(','));
}

function recursionLevels(cursor: Cursor): number {
  cursor.expect('LEVEL');
  return Number(cursor.digits());
}

/** INTERSECT binds more tightly than the others. */
function setOperations(cursor: Cursor, first: QuerySyntax, isTight = false): QuerySyntax {
  const clauses: ClauseSyntax[] = [];
  for (;;) {
    const operator = SET_OPERATORS[cursor.token.key];
    if (!operator || (isTight && operator !== 'intersect')) return extended(first, clauses);
    const place = cursor.here();
    cursor.advance();
    const all = !cursor.accept('DISTINCT') && cursor.accept('ALL');
    const right = operator === 'intersect' ? term(cursor) : setOperations(cursor, term(cursor), true);
    // A run of UNION ALL is one operator, however long.
    if (operator !== 'union' || !all) cursor.deepen();
    clauses.push({ kind: 'set', operator, all, right, place });
  }
}

function term(cursor: Cursor): QuerySyntax {
  if (cursor.at('(')) return cursor.subquery();
  if (cursor.at('VALUES') || cursor.accept('TABLE')) return relation(cursor);
  const leading = cursor.accept('FROM') ? fromClause(cursor) : undefined;
  return leading && !cursor.at('SELECT') ? leading : select(cursor, leading);
}

function select(cursor: Cursor, leading: QuerySyntax | undefined): QuerySyntax {
  const { start } = cursor.token;
  cursor.expect('SELECT');
  const hinted = hints(cursor);
  const isQuantified = (cursor.at('DISTINCT') || cursor.at('ALL')) && startsOperand(cursor.peek());
  const isDistinct = isQuantified && cursor.advance().key === 'DISTINCT';
  const items = cursor.list(namedExpression);
  const place = cursor.since(start);

  const input = leading ?? (cursor.accept('FROM') ? fromClause(cursor) : UNIT);
  if (input === UNIT) refuseTrailingComma(items);
  const clauses = lateralViews(cursor);
  const whereStart = cursor.token.start;
  const { where } = predicateClause(cursor, 'where');
  if (where) clauses.push({ kind: 'where', condition: where, place: cursor.since(whereStart) });
  const grouped = { ...groupBy(cursor), ...predicateClause(cursor, 'having') };
  const named = withNamedWindows(cursor, expression);
  clauses.push(named({ kind: 'select', items, ...grouped, ...predicateClause(cursor, 'qualify'), place }));
  if (isDistinct) clauses.push({ kind: 'distinct', place });
  return withHints(input, clauses, hinted);
}
