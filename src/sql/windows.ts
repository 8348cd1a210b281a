/** What follows OVER, and the WINDOW clause that names it. */
import { fail } from '../runtime/errors.js';
import type { Cursor } from './cursor.js';
import type { ExpressionParser } from './precedence.js';
import type { BoundSyntax, ClauseSyntax, SortKeySyntax, Syntax, WindowSyntax } from './syntax.js';
import { mapClause, mapSyntax } from './walk.js';

export const sortKeys = (cursor: Cursor, expression: ExpressionParser): SortKeySyntax[] =>
  cursor.list(() => {
    const key = expression(cursor);
    const descending = !cursor.accept('ASC') && cursor.accept('DESC');
    const nullsFirst = cursor.accept('NULLS', 'FIRST') || (!cursor.accept('NULLS', 'LAST') && !descending);
    return { key, descending, nullsFirst };
  });

export function window(cursor: Cursor, expression: ExpressionParser): WindowSyntax {
  const reference = (): WindowSyntax => ({ name: cursor.name().toLowerCase(), partitionBy: [], orderBy: [] });
  if (!cursor.at('(')) return reference();
  return cursor.enclosed(() => {
    if (cursor.atName() && cursor.peek().key === ')') return reference();
    const by = (...words: string[]): boolean => words.some((word) => cursor.accept(word, 'BY'));
    const partitionBy = by('PARTITION', 'DISTRIBUTE', 'CLUSTER') ? cursor.list(expression) : [];
    const orderBy = by('ORDER', 'SORT') ? sortKeys(cursor, expression) : [];
    if (!cursor.at('ROWS') && !cursor.at('RANGE')) return { partitionBy, orderBy };

    const unit = cursor.advance().key === 'ROWS' ? 'rows' : 'range';
    const isBetween = cursor.accept('BETWEEN');
    const from = bound(cursor, expression);
    if (isBetween) cursor.expect('AND');
    return {
      partitionBy,
      orderBy,
      frame: { unit, from, to: isBetween ? bound(cursor, expression) : { side: 'current' } },
    };
  });
}

function bound(cursor: Cursor, expression: ExpressionParser): BoundSyntax {
  if (cursor.accept('CURRENT', 'ROW')) return { side: 'current' };
  const offset = !cursor.accept('UNBOUNDED') && { offset: expression(cursor) };
  if (!cursor.at('PRECEDING') && !cursor.at('FOLLOWING')) cursor.expected('PRECEDING or FOLLOWING');
  return { side: cursor.advance().key === 'PRECEDING' ? 'preceding' : 'following', ...offset };
}

/** Reads a WINDOW clause, if there is one. The result puts its definitions in the place of their names. */
export function withNamedWindows(cursor: Cursor, expression: ExpressionParser): (clause: ClauseSyntax) => ClauseSyntax {
  if (!cursor.accept('WINDOW')) return (clause) => clause;
  const definitions = new Map<string | undefined, { over: WindowSyntax; extent: number }>();
  cursor.list(() => {
    const [place, before, name] = [cursor.here(), cursor.extent, cursor.name().toLowerCase()];
    if (definitions.has(name))
      fail('INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION', 'This window is defined twice.', place);
    cursor.expect('AS');
    definitions.set(name, { over: window(cursor, expression), extent: cursor.extent - before });
  });
  const visit = (syntax: Syntax): Syntax => {
    const node = mapSyntax(syntax, visit);
    const named = node.kind === 'call' && definitions.get(node.over?.name);
    if (!named) return node;
    const { over, extent } = definitions.get(named.over.name) ?? named;
    cursor.repeat(extent);
    return { ...node, over };
  };
  return (clause) => mapClause(clause, visit);
}
