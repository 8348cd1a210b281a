/**
 * Expressions, by precedence climbing. Spark reserves almost no word, so a keyword counts as one only where what
 * follows it fits. A level of nesting costs two or three stack frames.
 */
import { fail, type Place } from '../runtime/errors.js';
import { BOOLEAN, VOID } from '../runtime/types.js';
import { callSyntax, countingRows, literalSyntax, stringSyntax } from './build.js';
import { type Cursor, isName } from './cursor.js';
import { dataType } from './data-types.js';
import { endsItem, implicitAlias, startsOperand, startsSubquery } from './keywords.js';
import { numberLiteral, typedLiteral } from './literals.js';
import { BINARY_POWER, Power } from './precedence.js';
import { predicate, startsPredicate } from './predicates.js';
import { SPECIAL_FORMS, variantPath } from './special-forms.js';
import { continuedSubquery, subquery } from './subqueries.js';
import type { CallSyntax, NameSyntax, Syntax } from './syntax.js';
import { sortKeys, window } from './windows.js';

const BUILTIN_PREFIX = /^(system\.)?builtin\./;
const PREFIX_NAMES: Record<string, string> = { '-': 'negative', '+': 'positive', '~': '~' };
const BINARY_NAMES: Record<string, string> = { '==': '=', '!<': '>=', '!>': '<=', '||': 'concat', DIV: 'div' };

/** Parses an expression whose operators all have a precedence of at least `least`. */
export function expression(cursor: Cursor, least: number = Power.or): Syntax {
  const outer = cursor.enter();
  const { key, start } = cursor.token;
  const before = cursor.extent;
  let most: number = Power.prefix;
  let left: Syntax;

  if (least <= Power.not && (key === '!' || (key === 'NOT' && startsOperand(cursor.peek())))) {
    cursor.advance();
    left = callSyntax('not', [expression(cursor, Power.not)], cursor.since(start));
    most = Power.and;
  } else if (key in PREFIX_NAMES && !(key === '-' && cursor.peek().kind === 'number')) {
    cursor.advance();
    left = callSyntax(PREFIX_NAMES[key], [expression(cursor, Power.prefix)], cursor.since(start));
  } else {
    left = suffixed(cursor, primary(cursor), start);
  }

  for (;;) {
    const operator = cursor.token.key;
    const power = BINARY_POWER[operator] ?? (startsPredicate(cursor) ? Power.predicate : 0);
    if (power < least || power > most || endsItem(cursor)) break;
    if (left.kind === 'star') fail('INVALID_USAGE_OF_STAR_OR_REGEX', 'An operator cannot take `*`.', left.place);
    cursor.deepen();
    if (power === Power.predicate) {
      left = predicate(cursor, expression, { syntax: left, start, extent: cursor.extent - before });
      most = Power.and;
      continue;
    }
    const operands: Syntax[] = [left];
    do {
      cursor.advance();
      operands.push(expression(cursor, power + 1));
    } while (power <= Power.and && cursor.at(operator));
    left = binary(operator, operands, cursor.since(start));
    most = power;
  }
  cursor.leave(outer);
  return left;
}

function binary(operator: string, operands: Syntax[], place: Place): Syntax {
  if (operator === '!=' || operator === '<>') return callSyntax('not', [callSyntax('=', operands, place)], place);
  return callSyntax(BINARY_NAMES[operator] ?? operator.toLowerCase(), operands, place);
}

/** An expression that may have an alias. */
export function namedExpression(cursor: Cursor): Syntax {
  const { start } = cursor.token;
  return aliased(cursor, expression(cursor), start);
}

function aliased(cursor: Cursor, operand: Syntax, start: number): Syntax {
  if (!cursor.accept('AS') && !implicitAlias(cursor) && !cursor.at('(')) return operand;
  const names = cursor.at('(') ? cursor.names() : [cursor.name()];
  return { kind: 'alias', operand, names, place: cursor.since(start) };
}

function suffixed(cursor: Cursor, operand: Syntax, start: number): Syntax {
  for (let target = operand; ; cursor.deepen()) {
    if (cursor.accept('[')) {
      const index = expression(cursor, Power.comparison);
      cursor.expect(']');
      target = { kind: 'subscript', target, index, place: cursor.since(start) };
    } else if (cursor.accept('.')) {
      const name = cursor.name();
      const place = cursor.since(start);
      target =
        target.kind === 'name'
          ? { kind: 'name', parts: [...target.parts, name], place }
          : { kind: 'field', target, name, place };
    } else if (cursor.accept('::')) {
      target = { kind: 'cast', operand: target, type: dataType(cursor), isTry: false, place: cursor.since(start) };
    } else if (cursor.at('COLLATE') && isName(cursor.peek())) {
      cursor.unsupported('COLLATE');
    } else if (cursor.accept(':')) {
      target = variantPath(cursor, target, start);
    } else {
      return target;
    }
  }
}

function primary(cursor: Cursor): Syntax {
  const { kind, key, start } = cursor.token;
  if (kind === 'number' || key === '-') return numberLiteral(cursor);
  if (kind === 'string') return stringSyntax(cursor.string(), cursor.since(start));
  if (key === '*') return star(cursor, [], start);
  if (key === '(') return parenthesized(cursor);
  if (key === '?' || (key === ':' && isName(cursor.peek()))) return parameter(cursor);
  if (!cursor.atName()) cursor.expected('an expression');

  if (key === 'NULL' || key === 'TRUE' || key === 'FALSE') {
    cursor.advance();
    return literalSyntax(key === 'NULL' ? null : key === 'TRUE', key === 'NULL' ? VOID : BOOLEAN, cursor.since(start));
  }
  const special = SPECIAL_FORMS[key]?.(cursor, expression);
  if (special) return special;
  if (cursor.peek().kind === 'string' && kind === 'word') return typedLiteral(cursor);

  const parts = nameParts(cursor);
  if (cursor.at('->')) return lambda(cursor, parts, start);
  while (cursor.accept('.')) {
    if (cursor.at('*')) return star(cursor, parts, start);
    parts.push(...nameParts(cursor));
  }
  if (cursor.at('(')) return call(cursor, parts.join('.').toLowerCase().replace(BUILTIN_PREFIX, ''), start);
  return { kind: 'name', parts, place: cursor.since(start) };
}

function parameter(cursor: Cursor): Syntax {
  const { parameters } = cursor;
  const { key, start } = cursor.advance();
  const position = ++parameters[key === '?' ? 'positional' : 'named'];
  const name = key === '?' ? String(position) : cursor.name();
  const place = cursor.since(start);
  if (parameters.named && parameters.positional) {
    fail('INVALID_QUERY_MIXED_QUERY_PARAMETERS', 'Write every parameter as :name, or every one as ?.', place);
  }
  return { kind: 'parameter', name, place };
}

export function qualifiedName(cursor: Cursor): NameSyntax {
  const { start } = cursor.token;
  return { kind: 'name', parts: cursor.list(nameParts, '.').flat(), place: cursor.since(start) };
}

/** One name, or all the parts that `IDENTIFIER('a.b')` spells. */
function nameParts(cursor: Cursor): string[] {
  if (!cursor.at('IDENTIFIER') || cursor.peek().key !== '(') return [cursor.name()];
  const identifier = cursor.identifier ?? cursor.unsupported('IDENTIFIER(…) outside a query');
  cursor.advance();
  return identifier(cursor.enclosed(() => expression(cursor)));
}

function star(cursor: Cursor, qualifier: string[], start: number): Syntax {
  cursor.advance();
  const except = cursor.accept('EXCEPT', '(') ? cursor.list(qualifiedName) : [];
  if (except.length) cursor.expect(')');
  const paths = except.map(({ parts }) => `${parts.join('\0').toLowerCase()}\0`).sort();
  if (paths.some((path, i) => paths[i + 1]?.startsWith(path))) {
    fail('EXCEPT_OVERLAPPING_COLUMNS', 'This EXCEPT names a column or a field twice.', cursor.since(start));
  }
  return { kind: 'star', qualifier, except, place: cursor.since(start) };
}

function lambda(cursor: Cursor, parameters: string[], start: number): Syntax {
  cursor.advance();
  return { kind: 'lambda', parameters, body: expression(cursor), place: cursor.since(start) };
}

/** `(x)`, the row `(x, y)`, or the lambda `(x, y) -> …`. */
function parenthesized(cursor: Cursor): Syntax {
  if (startsSubquery(cursor)) return subquery(cursor, 'scalar');
  const { start } = cursor.advance();
  const items: Syntax[] = [];
  do {
    const itemStart = cursor.token.start;
    items.push(aliased(cursor, expression(cursor), itemStart));
  } while (cursor.accept(','));
  if (items.length === 1 && items[0].kind === 'alias') cursor.expected('","');
  items[0] = continuedSubquery(cursor, items) ?? items[0];
  cursor.expect(')');

  if (cursor.at('->') && items.every((item) => item.kind === 'name' && item.parts.length === 1)) {
    if (items.length === 1)
      fail('PARSE_SYNTAX_ERROR', 'Write a lambda with one parameter without parentheses: x -> ….', cursor.since(start));
    const parameters = (items as NameSyntax[]).map(({ parts }) => parts[0]);
    return lambda(cursor, parameters, start);
  }
  return items.length === 1 ? items[0] : row(items, cursor.since(start));
}

function row(items: Syntax[], place: Place): Syntax {
  if (items.some((item) => item.kind === 'star')) return callSyntax('struct', items, place);
  const args = items.flatMap((item, index) => {
    if (item.kind === 'alias') return [stringSyntax(item.names[0]), item.operand];
    if (item.kind === 'name') return [stringSyntax(item.parts[item.parts.length - 1]), item];
    return [stringSyntax(item.kind === 'field' ? item.name : `col${index + 1}`), item];
  });
  return callSyntax('named_struct', args, place);
}

/** The arguments of a function whose name has been read, and what may follow them. */
export function call(cursor: Cursor, name: string, start: number): CallSyntax {
  if (startsSubquery(cursor) && cursor.peek().key === 'TABLE') cursor.unsupported('A table as an argument');
  cursor.expect('(');
  const isQuantified = (cursor.at('DISTINCT') || cursor.at('ALL')) && startsOperand(cursor.peek());
  const distinct = isQuantified && cursor.advance().key === 'DISTINCT';
  const args: Syntax[] = [];
  const named: [string, Syntax][] = [];
  for (let more = !cursor.at(')'); more; more = cursor.accept(',')) {
    const argumentStart = cursor.token.start;
    if (cursor.atName() && cursor.peek().key === '=>') {
      const { value } = cursor.advance();
      cursor.advance();
      named.push([value, expression(cursor)]);
    } else if (named.length) {
      fail('UNEXPECTED_POSITIONAL_ARGUMENT', 'After a named argument, all must be named.', cursor.here());
    } else {
      const argument = expression(cursor);
      args.push(name === 'struct' ? aliased(cursor, argument, argumentStart) : argument);
    }
  }
  return finishCall(
    cursor,
    { ...callSyntax(name, args), ...(named.length && { named }), ...(distinct && { distinct }) },
    start,
  );
}

function finishCall(cursor: Cursor, opened: CallSyntax, start: number): CallSyntax {
  const nulls = (): { ignoreNulls: boolean } | false =>
    cursor.accept('IGNORE', 'NULLS')
      ? { ignoreNulls: true }
      : cursor.accept('RESPECT', 'NULLS') && { ignoreNulls: false };
  const after = <Result>(words: string[], read: () => Result): Result =>
    cursor.enclosed(() => {
      for (const word of words) cursor.expect(word);
      return read();
    });
  const inside = /^(first|last|any_value)$/.test(opened.name) && nulls();
  cursor.expect(')');
  return countingRows({
    ...opened,
    ...inside,
    ...(cursor.accept('WITHIN', 'GROUP') && {
      withinGroup: after(['ORDER', 'BY'], () => sortKeys(cursor, expression)),
    }),
    ...(cursor.peek().key === '(' && cursor.accept('FILTER') && { filter: after(['WHERE'], () => expression(cursor)) }),
    ...nulls(),
    ...(startsOperand(cursor.peek()) && cursor.accept('OVER') && { over: window(cursor, expression) }),
    place: cursor.since(start),
  });
}
