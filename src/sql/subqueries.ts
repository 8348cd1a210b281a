/** Queries inside expressions. */
import type { Cursor } from './cursor.js';
import { continuesQuery } from './keywords.js';
import type { SubquerySyntax, Syntax } from './syntax.js';

export function subquery(cursor: Cursor, form: SubquerySyntax['form']): SubquerySyntax {
  const { start } = cursor.token;
  return { kind: 'subquery', form, operands: [], query: cursor.subquery(), place: cursor.since(start) };
}

/** The rest of `((SELECT …) UNION …)`, which looks like a list of one scalar until the UNION comes. */
export function continuedSubquery(cursor: Cursor, [first, ...others]: readonly Syntax[]): SubquerySyntax | undefined {
  if (others.length > 0 || first.kind !== 'subquery' || first.form !== 'scalar' || !continuesQuery(cursor))
    return undefined;
  return { ...first, query: cursor.query(first.query) };
}
