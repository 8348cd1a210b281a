/** Spark lets nearly any keyword be a name. These functions tell the two apart by looking at the next token. */
import { type Cursor, isName } from './cursor.js';
import { scan, type Token } from './lexer.js';

export const JOIN_WORDS = ['JOIN', 'INNER', 'CROSS', 'LEFT', 'RIGHT', 'FULL', 'SEMI', 'ANTI', 'NATURAL'];
const SET_WORDS = ['UNION', 'INTERSECT', 'EXCEPT', 'MINUS'];

const CLAUSE_WORDS = [
  ...['SELECT', 'FROM', 'WHERE', 'GROUP', 'HAVING', 'WINDOW', 'QUALIFY', 'ORDER', 'SORT', 'CLUSTER', 'DISTRIBUTE'],
  ...['LIMIT', 'OFFSET', 'LATERAL', 'PIVOT', 'UNPIVOT', 'TABLESAMPLE', 'ON', 'USING', 'FOR', 'ASOF', 'INSERT'],
  ...JOIN_WORDS,
  ...SET_WORDS,
];

/** The common keywords, for spelling suggestions and syntax highlighting. The grammar does not consult this list. */
export const KEYWORDS: readonly string[] = [
  ...CLAUSE_WORDS,
  ...`ALL ALTER AND AS ASC BETWEEN BY CASE CAST CREATE CUBE CURRENT DATABASE DECLARE DEFAULT DELETE DESC DESCRIBE DISTINCT DIV
  DROP ELSE END ESCAPE EXISTS FALSE FILTER FOLLOWING FUNCTION GROUPING ILIKE IN INTERVAL INTO IS LIKE MATCHED MERGE
  NOT NULL NULLS OR OUTER OVER OVERWRITE PARTITION PARTITIONED PERCENT PRECEDING RECURSIVE REPEATABLE REPLACE RESET RETURN
  RETURNS RLIKE ROLLUP ROW ROWS SET SETS SHOW TABLE TEMP TEMPORARY THEN TRUE TRUNCATE TRY_CAST UNBOUNDED UPDATE USE VALUES
  VIEW WHEN WITH WITHIN`.split(/\s+/),
];

/** After a query in parentheses: whether it was only the first term of a longer query. */
export const continuesQuery = (cursor: Cursor): boolean =>
  [...SET_WORDS, 'ORDER', 'SORT', 'LIMIT', 'OFFSET'].includes(cursor.token.key);

const OPERAND_SYMBOLS = ['(', '-', '+', '~', '!', '*', '?', ':'];
const FOLLOWS_OPERAND = ['FROM', 'AS', 'AND', 'OR', 'IS', 'THEN', 'ELSE', 'END', 'WHERE'];

/** Whether this token starts an operand. It decides, for one, that NOT is an operator in `NOT x` and a column in `NOT FROM t`. */
export const startsOperand = ({ kind, key }: Token): boolean =>
  kind === 'symbol' ? OPERAND_SYMBOLS.includes(key) : kind !== 'end' && !FOLLOWS_OPERAND.includes(key);

/** Whether the cursor is at an alias written without AS. A clause keyword counts only if its clause is absent: `SELECT 1 limit`. */
export function implicitAlias(cursor: Cursor): boolean {
  const { key } = cursor.token;
  if (!cursor.atName() || !CLAUSE_WORDS.includes(key)) return cursor.atName();
  const next = cursor.peek();
  return next.kind === 'end' || [',', ')', ';'].includes(next.key) || (next.key === 'FROM' && key !== 'FROM');
}

/** Whether the cursor is at an alias that looks like an operator, as in `SELECT a div, b`. */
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
