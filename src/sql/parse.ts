/** From text to syntax. Any text gives a result or a `SparkError`. */
import { fail, located, orNothing, type Place } from '../runtime/errors.js';
import { DEFAULT_LIMITS, type Limits } from '../runtime/settings.js';
import type { DataType, Field } from '../runtime/types.js';
import { extended } from './build.js';
import { Cursor, isName } from './cursor.js';
import { dataType, schema } from './data-types.js';
import { diagnose, nearKeywords } from './diagnose.js';
import { namedExpression, qualifiedName } from './expressions.js';
import { isJsonSchema, schemaOfJson } from './json-schema.js';
import { startsOperand, startsQuery } from './keywords.js';
import { scan, type Token } from './lexer.js';
import { query } from './queries.js';
import { relation } from './relations.js';
import type { LiteralSyntax, QuerySyntax, Syntax } from './syntax.js';

/** The first word of a non-query statement. The second must be a name, or else the first is a column's name. */
const COMMANDS =
  /^(ALTER|ANALYZE|BEGIN|CACHE|CALL|CLEAR|COPY|CREATE|DECLARE|DELETE|DESC|DESCRIBE|DROP|EXECUTE|EXPLAIN|GRANT|INSERT|LOAD|MERGE|MSCK|OPTIMIZE|REFRESH|REPLACE|RESET|RESTORE|REVOKE|SET|SHOW|TRUNCATE|UNCACHE|UPDATE|USE|VACUUM)$/;

const OTHER_DESCRIPTIONS = /^(CATALOG|DATABASE|EXTENDED|FORMATTED|FUNCTION|NAMESPACE|PROCEDURE|SCHEMA)$/;

/** Gives the value of a constant expression. The parser needs it for `IDENTIFIER('silver.' || :name)`. */
export type Evaluate = (constant: Syntax) => LiteralSyntax;

export const parse = <Result>(
  text: string,
  limits: Limits,
  read: (cursor: Cursor) => Result,
  evaluate?: Evaluate,
): Result => parseWith(query, text, limits, read, evaluate);

/** Without a `queryParser` there are no subqueries, and a page's bundler can leave out the grammar of queries. */
function parseWith<Result>(
  queryParser: typeof query | undefined,
  text: string,
  limits: Limits,
  read: (cursor: Cursor) => Result,
  evaluate?: Evaluate,
): Result {
  if (typeof text !== 'string') fail('INVALID_ARGUMENT', `SQL must be a string, but this is of type ${typeof text}.`);
  const readAll = (source: string): Result => {
    const cursor = new Cursor(source, limits, queryParser);
    cursor.identifier = evaluate && ((argument) => identifierParts(evaluate(argument), argument.place));
    const result = read(cursor);
    if (cursor.token.kind !== 'end') cursor.expected('nothing more');
    return result;
  };
  try {
    return readAll(text);
  } catch (error) {
    throw located(diagnose(error, text, readAll), undefined);
  }
}

/** The text is read as a name and nothing else, so a bound argument cannot add SQL. */
function identifierParts({ type, value }: LiteralSyntax, place: Place | undefined): string[] {
  if (type.kind !== 'string' || value === null) {
    fail('NOT_A_CONSTANT_STRING', 'IDENTIFIER takes a constant string that is not NULL.', place);
  }
  return parseName(value as string);
}

/** `orders`, or `silver.orders`. */
export const parseName = (text: string): string[] => [
  ...parseWith(undefined, text, DEFAULT_LIMITS, qualifiedName).parts,
];

function startsCommand(text: string, token: Token): boolean {
  if (!COMMANDS.test(token.key) && token.key !== 'COMMENT') return false;
  const next = scan(text, token.end);
  if (token.key === 'COMMENT' || token.key === 'DELETE') return next.key === (token.key === 'DELETE' ? 'FROM' : 'ON');
  return isName(next) && startsOperand(next) && !/^(NOT|IN|BETWEEN|[IR]?LIKE|REGEXP|DIV)$/.test(next.key);
}

function statement(cursor: Cursor): QuerySyntax {
  if (cursor.accept('DESCRIBE') || cursor.accept('DESC')) return extended(described(cursor), [{ kind: 'describe' }]);
  if (!startsCommand(cursor.text, cursor.token)) return query(cursor);
  const advice = 'Run it with `spark.sql` from mini-tungsten/spark, or with `mini-tungsten query`.';
  return fail(
    'UNSUPPORTED_FEATURE',
    `${cursor.token.key} is a command, and only a query can stand here. ${advice}`,
    cursor.here(),
  );
}

/** `DESCRIBE [TABLE] name`, or `DESCRIBE [QUERY] query`. */
function described(cursor: Cursor): QuerySyntax {
  const isWord = isName(cursor.peek()) || cursor.peek().key === '(';
  if (isWord && OTHER_DESCRIPTIONS.test(cursor.token.key)) cursor.unsupported(`DESCRIBE ${cursor.token.key}`);
  const isQuery = (isWord && cursor.accept('QUERY')) || cursor.at('(') || startsQuery(cursor.text, cursor.token);
  return isQuery ? query(cursor) : relation(cursor);
}

export const parseQuery = (text: string, limits = DEFAULT_LIMITS, evaluate?: Evaluate): QuerySyntax =>
  parse(
    text,
    limits,
    (cursor) => {
      if (cursor.token.kind === 'end') fail('PARSE_EMPTY_STATEMENT', 'The query is empty.');
      const result = statement(cursor);
      while (cursor.at(';')) cursor.advance();
      return result;
    },
    evaluate,
  );

/** One item of a SELECT list: it may be `*`, or have an alias. */
export const parseExpression = (text: string, limits = DEFAULT_LIMITS): Syntax => parse(text, limits, namedExpression);

/** An expression with no subquery. */
export const parseFormula = (text: string, limits: Limits): Syntax =>
  parseWith(undefined, text, limits, namedExpression);

export const parseType = (text: string, limits = DEFAULT_LIMITS): DataType =>
  parseWith(undefined, text, limits, dataType);

/** `a INT, b STRING NOT NULL`, or the same inside `STRUCT<…>`. */
export const parseSchema = (text: string, limits = DEFAULT_LIMITS): Field[] =>
  isJsonSchema(text) ? schemaOfJson(text, limits, parseType) : parseWith(undefined, text, limits, schema);

/** Whether the text begins as a statement does, and not as an expression. */
export function isQuery(text: string): boolean {
  let token = scan(text, 0);
  while (token.key === '(') token = scan(text, token.end);
  return (
    token.key === 'SELECT' || startsQuery(text, token) || startsCommand(text, token) || startsMisspeltQuery(text, token)
  );
}

/** `SELCT * FROM t` would even pass for an expression: a product, with the alias `t`. */
function startsMisspeltQuery(text: string, token: Token): boolean {
  const rest = text.slice(token.end);
  const mends = (keyword: string): boolean =>
    !!orNothing(() => parseQuery(text.slice(0, token.start) + keyword + rest));
  const keywords = nearKeywords(token).filter((keyword) => keyword === 'SELECT' || keyword === 'WITH');
  return keywords.some(mends) && (/^\s*\*\s*FROM\b/i.test(rest) || !orNothing(() => parseExpression(text)));
}
