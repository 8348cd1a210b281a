/** IS, IN, BETWEEN and the LIKE family: what may follow a value, once. */
import { fail } from '../runtime/errors.js';
import { BOOLEAN } from '../runtime/types.js';
import { callSyntax, itemsOf, literalSyntax, stringSyntax } from './build.js';
import type { Cursor } from './cursor.js';
import { startsSubquery } from './keywords.js';
import { type ExpressionParser, Power } from './precedence.js';
import { continuedSubquery, subquery } from './subqueries.js';
import type { SubquerySyntax, Syntax } from './syntax.js';

interface Subject {
  readonly syntax: Syntax;
  readonly start: number;
  /** What it costs to repeat. */
  readonly extent: number;
}

const NEGATABLE = ['IN', 'BETWEEN', 'LIKE', 'ILIKE', 'RLIKE', 'REGEXP'];

export const startsPredicate = (cursor: Cursor): boolean =>
  cursor.token.kind === 'word' &&
  (cursor.at('IS') || NEGATABLE.includes((cursor.at('NOT') ? cursor.peek() : cursor.token).key));

export function predicate(cursor: Cursor, expression: ExpressionParser, subject: Subject): Syntax {
  const isTest = cursor.accept('IS');
  const isNegated = cursor.accept('NOT');
  const value = (): Syntax => expression(cursor, Power.comparison);
  const apply = (name: string, others: Syntax[], negate = isNegated): Syntax => {
    const place = cursor.since(subject.start);
    const test = callSyntax(name, [subject.syntax, ...others], place);
    return negate ? callSyntax('not', [test], place) : test;
  };
  let continued: SubquerySyntax | undefined;
  const list = (): Syntax[] => {
    cursor.expect('(');
    if (cursor.at(')')) fail('INVALID_SQL_SYNTAX', 'This list needs at least one item.', cursor.here());
    const items = cursor.list(expression);
    continued = continuedSubquery(cursor, items);
    cursor.expect(')');
    return items;
  };

  if (isTest) {
    if (cursor.accept('NULL') || cursor.accept('UNKNOWN')) return apply(isNegated ? 'isnotnull' : 'isnull', [], false);
    if (cursor.accept('DISTINCT', 'FROM')) return apply('<=>', [value()], !isNegated);
    if (!cursor.at('TRUE') && !cursor.at('FALSE')) cursor.expected('NULL, TRUE, FALSE, UNKNOWN or DISTINCT FROM');
    return apply('<=>', [literalSyntax(cursor.advance().key === 'TRUE', BOOLEAN)]);
  }

  const name = cursor.advance().key.toLowerCase();
  if (name === 'in') {
    const items = startsSubquery(cursor) ? undefined : list();
    if (items && !continued) return apply(name, items);
    const found = continued ?? subquery(cursor, 'in');
    const place = cursor.since(subject.start);
    const operands =
      subject.syntax.kind === 'call' && subject.syntax.name === 'struct'
        ? subject.syntax.args
        : itemsOf(subject.syntax);
    const test: Syntax = { ...found, form: 'in', operands, place };
    return isNegated ? callSyntax('not', [test], place) : test;
  }
  if (name === 'rlike' || name === 'regexp') return apply('rlike', [value()]);
  if (name === 'between') {
    const low = value();
    cursor.expect('AND');
    return apply(name, [low, value()]);
  }
  if (['ANY', 'SOME', 'ALL'].includes(cursor.token.key) && cursor.peek().key === '(') {
    const connective = cursor.advance().key === 'ALL' ? 'and' : 'or';
    const tests = list().map((pattern) => apply(name, [pattern]));
    cursor.repeat(subject.extent * (tests.length - 1));
    return tests.length === 1 ? tests[0] : callSyntax(connective, tests, cursor.since(subject.start));
  }
  return apply(name, [value(), ...escapeClause(cursor)]);
}

function escapeClause(cursor: Cursor): Syntax[] {
  if (!cursor.at('ESCAPE') || cursor.peek().kind !== 'string') return [];
  const { start } = cursor.advance();
  const character = cursor.string();
  if (character.length !== 1) fail('INVALID_ESC', 'ESCAPE takes exactly one character.', cursor.since(start));
  return [stringSyntax(character, cursor.since(start))];
}
