/** Spark lets nearly any keyword be a name. These tests tell the two apart by what comes next. */
import { type Cursor, isName } from './cursor.js';
import { scan, type Token } from './lexer.js';

export const JOIN_WORDS = ['JOIN', 'INNER', 'CROSS', 'LEFT', 'RIGHT', 'FULL', 'SEMI', 'ANTI', 'NATURAL'];
const SET_WORDS = ['UNION', 'INTERSECT', 'EXCEPT', 'MINUS'];

const CLAUSE_WORDS = [
  ...['SELECT', 'FROM', 'WHERE', 'GROUP', 'HAVING', 'WINDOW', 'QUALIFY', 'ORDER', 'SORT', 'CLUSTER', 'DISTRIBUTE'],
  ...['LIMIT', 'OFFSET', 'LATERAL', 'PIVOT', 'UNPIVOT', 'TABLESAMPLE', 'ON', 'USING', 'FOR', 'ASOF'],
  ...JOIN_WORDS,
  ...SET_WORDS,
];

/** Whether what has been read so far, a query in parentheses, is only the first term of a longer one. */
export const continuesQuery = (cursor: Cursor): boolean =>
  [...SET_WORDS, 'ORDER', 'SORT', 'LIMIT', 'OFFSET'].includes(cursor.token.key);

const OPERAND_SYMBOLS = ['(', '-', '+', '~', '!', '*', '?', ':'];
const FOLLOWS_OPERAND = ['FROM', 'AS', 'AND', 'OR', 'IS', 'THEN', 'ELSE', 'END', 'WHERE'];

/** Whether an expression is more likely to begin with this token than to have ended before it. */
export const startsOperand = ({ kind, key }: Token): boolean =>
  kind === 'symbol' ? OPERAND_SYMBOLS.includes(key) : kind !== 'end' && !FOLLOWS_OPERAND.includes(key);

/** Whether the cursor is at an alias written without AS. A word that begins a clause is one if no clause follows. */
export function implicitAlias(cursor: Cursor): boolean {
  const { key } = cursor.token;
  if (!cursor.atName() || !CLAUSE_WORDS.includes(key)) return cursor.atName();
  const next = cursor.peek();
  return next.kind === 'end' || [',', ')', ';'].includes(next.key) || (next.key === 'FROM' && key !== 'FROM');
}

/** Whether the cursor is at a word, such as `div`, that is an alias though it could be an operator. */
export const endsItem = (cursor: Cursor): boolean =>
  cursor.token.kind === 'word' && (cursor.peek().key === ',' || cursor.peek().key === 'FROM');

/** Whether a query, and not a column with the name of a keyword, begins with this token. */
export function startsQuery(text: string, { key, end }: Token): boolean {
  if (key === 'SELECT' || key === 'VALUES') return startsOperand(scan(text, end));
  if (key !== 'WITH' && key !== 'FROM' && key !== 'TABLE') return false;
  const next = scan(text, end);
  return startsOperand(next) && (isName(next) || next.key === '(');
}

export const startsSubquery = (cursor: Cursor): boolean => cursor.at('(') && startsQuery(cursor.text, cursor.peek());
