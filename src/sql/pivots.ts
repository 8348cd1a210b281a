/** PIVOT and UNPIVOT. */
import { callSyntax } from './build.js';
import { tableAlias } from './clauses.js';
import type { Cursor } from './cursor.js';
import { namedExpression, qualifiedName } from './expressions.js';
import { implicitAlias } from './keywords.js';
import type { ClauseOf, ClauseSyntax, Syntax } from './syntax.js';

export function reshaping(cursor: Cursor): ClauseSyntax[] {
  const { start } = cursor.token;
  const clause = cursor.accept('PIVOT') ? pivot(cursor) : cursor.accept('UNPIVOT') ? unpivot(cursor) : undefined;
  return clause ? [{ ...clause, place: cursor.since(start) }, ...tableAlias(cursor)] : [];
}

/** `a`, or `(a, b)`. */
const oneOrMore = <Item>(cursor: Cursor, item: (cursor: Cursor) => Item): Item[] =>
  cursor.at('(') ? cursor.enclosed(() => cursor.list(item)) : [item(cursor)];

const pivot = (cursor: Cursor): ClauseOf<'pivot'> =>
  cursor.enclosed(() => {
    const aggregates = cursor.list(namedExpression);
    cursor.expect('FOR');
    const columns = oneOrMore<Syntax>(cursor, qualifiedName);
    cursor.expect('IN');
    const values = cursor.enclosed(() => cursor.list(namedExpression));
    const column = columns.length === 1 ? columns[0] : callSyntax('struct', columns, columns[0].place);
    return { kind: 'pivot', aggregates, column, values };
  });

function unpivot(cursor: Cursor): ClauseOf<'unpivot'> {
  const includeNulls = !cursor.accept('EXCLUDE', 'NULLS') && cursor.accept('INCLUDE', 'NULLS');
  const group = (): ClauseOf<'unpivot'>['groups'][number] => ({
    columns: oneOrMore(cursor, qualifiedName),
    ...((cursor.accept('AS') || implicitAlias(cursor)) && { label: cursor.name() }),
  });
  return cursor.enclosed(() => {
    const valueColumns = oneOrMore(cursor, () => cursor.name());
    cursor.expect('FOR');
    const labelColumn = cursor.name();
    cursor.expect('IN');
    const groups = cursor.enclosed(() => cursor.list(group));
    return { kind: 'unpivot', groups, labelColumn, valueColumns, includeNulls };
  });
}
