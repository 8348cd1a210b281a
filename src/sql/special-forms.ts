/** Expressions with a grammar of their own. Each is read as the call that means the same. */
import { fail, quoted } from '../runtime/errors.js';
import { aliasSyntax, callSyntax, stringSyntax } from './build.js';
import { type Cursor, isName } from './cursor.js';
import { dataType } from './data-types.js';
import { intervalLiteral } from './intervals.js';
import { startsOperand, startsQuery } from './keywords.js';
import { scan } from './lexer.js';
import { type ExpressionParser, Power } from './precedence.js';
import { subquery } from './subqueries.js';
import type { Syntax } from './syntax.js';

/** Starts at its keyword. If that turns out to be an identifier, it consumes no tokens and returns undefined. */
type Form = (cursor: Cursor, expression: ExpressionParser) => Syntax | undefined;

const UNITS = 'YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND';
const TRIM_SIDES: Record<string, string> = { BOTH: 'trim', LEADING: 'ltrim', TRAILING: 'rtrim' };

const caseWhen: Form = (cursor, expression) => {
  if (!startsOperand(cursor.peek())) return undefined;
  const { start } = cursor.advance();
  const before = cursor.extent;
  const subject = cursor.at('WHEN') ? undefined : expression(cursor);
  const subjectExtent = cursor.extent - before;
  const args: Syntax[] = [];
  do {
    cursor.expect('WHEN');
    const test = expression(cursor);
    cursor.expect('THEN');
    if (args.length) cursor.repeat(subjectExtent);
    args.push(subject ? callSyntax('=', [subject, test], test.place) : test, expression(cursor));
  } while (cursor.at('WHEN'));
  if (cursor.accept('ELSE')) args.push(expression(cursor));
  cursor.expect('END');
  return callSyntax('when', args, cursor.since(start));
};

const cast: Form = (cursor, expression) => {
  const { key, start } = cursor.token;
  if (!cursor.accept(key, '(')) return undefined;
  const operand = expression(cursor);
  cursor.expect('AS');
  const type = dataType(cursor);
  cursor.expect(')');
  return { kind: 'cast', operand, type, isTry: key === 'TRY_CAST', place: cursor.since(start) };
};

function close(cursor: Cursor, name: string, args: Syntax[], start: number): Syntax {
  cursor.expect(')');
  return callSyntax(name, args, cursor.since(start));
}

/** A function whose arguments are parted by commas or, in this order, by these words. */
const worded =
  (wordedName: string, ...words: string[]): Form =>
  (cursor, expression) => {
    const { key, start } = cursor.token;
    if (!cursor.accept(key, '(')) return undefined;
    const args = cursor.at(')') ? [] : [expression(cursor, words[0] === 'IN' ? Power.comparison : Power.or)];
    const name = cursor.at(words[0]) ? wordedName : key.toLowerCase();
    while (cursor.accept(',') || cursor.accept(words[args.length - 1])) args.push(expression(cursor));
    return close(cursor, name, args, start);
  };

const trim: Form = (cursor, expression) => {
  const { start } = cursor.token;
  if (!cursor.accept('TRIM', '(')) return undefined;
  const hasSide = cursor.token.key in TRIM_SIDES && (startsOperand(cursor.peek()) || cursor.peek().key === 'FROM');
  const name = hasSide ? TRIM_SIDES[cursor.advance().key] : 'trim';
  const args = cursor.at(')') || (cursor.at('FROM') && startsOperand(cursor.peek())) ? [] : cursor.list(expression);
  if (args.length <= 1 && cursor.accept('FROM')) args.push(expression(cursor));
  else if (hasSide) cursor.expected('FROM');
  return close(cursor, name, args, start);
};

/** Takes `name(` and gives the word after it, provided that `separator` follows that. */
function leadingWord(cursor: Cursor, separator: string, fits: (word: string) => boolean): Syntax | undefined {
  if (cursor.peek().key !== '(') return undefined;
  const word = scan(cursor.text, cursor.peek().end);
  if (!isName(word) || scan(cursor.text, word.end).key !== separator || !fits(word.value)) return undefined;
  cursor.moveTo(word.end);
  cursor.advance();
  return stringSyntax(word.value, { text: cursor.text, start: word.start, end: word.end });
}

const extract: Form = (cursor, expression) => {
  const { start } = cursor.token;
  const field = leadingWord(cursor, 'FROM', () => true);
  return field && close(cursor, 'extract', [field, expression(cursor)], start);
};

/** `timestampadd(DAY, n, t)`. Under the names that also have a plain form, the count of arguments decides. */
const withUnit =
  (name: string): Form =>
  (cursor, expression) => {
    const { key, start } = cursor.token;
    const first = leadingWord(cursor, ',', (word) => UNITS.split(' ').includes(word.toUpperCase()));
    if (first?.kind !== 'literal') return undefined;
    const unit = first.value as string;
    const rest = cursor.list(expression);
    if (rest.length === 2) return close(cursor, name, [first, ...rest], start);
    if (key.startsWith('TIME')) {
      fail('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', `After ${quoted(unit)}, ${key} takes two arguments.`, first.place);
    }
    return close(cursor, key.toLowerCase(), [{ kind: 'name', parts: [unit], place: first.place }, ...rest], start);
  };

const exists: Form = (cursor) => {
  let token = cursor.peek();
  if (token.key !== '(') return undefined;
  while (token.key === '(') token = scan(cursor.text, token.end);
  if (!startsQuery(cursor.text, token)) return undefined;
  const { start } = cursor.advance();
  return { ...subquery(cursor, 'exists'), place: cursor.since(start) };
};

/** What follows the colon of `v:a.b[0]`. Spark names it after its last field. */
export function variantPath(cursor: Cursor, target: Syntax, start: number): Syntax {
  let [path, name] = ['$', ''];
  do {
    const isBracketed = cursor.accept('[');
    if (isBracketed && cursor.token.kind === 'number') path += `[${cursor.digits()}]`;
    else {
      name = isBracketed ? cursor.string() : cursor.name();
      path += !isBracketed ? `.${name}` : name.includes("'") ? `["${name}"]` : `['${name}']`;
      if (!isBracketed) name = name.slice(name.lastIndexOf('.') + 1);
    }
    if (isBracketed) cursor.expect(']');
  } while (cursor.at('[') || cursor.accept('.'));
  const value = callSyntax('variant_get', [target, stringSyntax(path)], cursor.since(start));
  return name ? aliasSyntax(value, name) : value;
}

export const SPECIAL_FORMS: Record<string, Form | undefined> = {
  CASE: caseWhen,
  CAST: cast,
  TRY_CAST: cast,
  EXISTS: exists,
  EXTRACT: extract,
  INTERVAL: intervalLiteral,
  TRIM: trim,
  POSITION: worded('locate', 'IN'),
  SUBSTR: worded('substring', 'FROM', 'FOR'),
  SUBSTRING: worded('substring', 'FROM', 'FOR'),
  OVERLAY: worded('overlay', 'PLACING', 'FROM', 'FOR'),
  TIMESTAMPADD: withUnit('timestampadd'),
  DATEADD: withUnit('timestampadd'),
  DATE_ADD: withUnit('timestampadd'),
  TIMESTAMPDIFF: withUnit('timestampdiff'),
  DATEDIFF: withUnit('timestampdiff'),
  DATE_DIFF: withUnit('timestampdiff'),
  TIMEDIFF: withUnit('timestampdiff'),
};
