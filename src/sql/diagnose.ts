/**
 * Finds the real cause of a syntax error. Spark reserves almost no keyword, so the parser often fails well after the
 * mistake: `SELECT id, FROM range(5)` reads as a column FROM with the alias `range`, and fails at the bracket.
 *
 * This is Burke-Fisher error repair. We try small edits just before the failure, and report the one that lets the parser
 * get furthest. It needs no knowledge of the grammar, and costs nothing for valid SQL.
 */
import { fail, orNothing, quoted, SparkError } from '../runtime/errors.js';
import { typingDistance } from '../runtime/suggest.js';
import { KEYWORDS } from './keywords.js';
import { scan, type Token } from './lexer.js';
import type { Syntax } from './syntax.js';

const LOOK_BACK_TOKENS = 10;
/** An edit must get the parser at least this many tokens past the failure, or to the end. */
const MIN_PROGRESS_TOKENS = 3;
const FOLLOWS_EXPRESSION = /^(FROM|WHERE|GROUP|HAVING|ORDER|LIMIT|UNION|JOIN|ON|AND|OR|WHEN|THEN|ELSE|END|\))$/;
const FOLLOWS_SELECT_LIST = /^(WHERE|GROUP|HAVING|ORDER|SORT|LIMIT|OFFSET|UNION|INTERSECT|EXCEPT|[);])$/;

interface Repair {
  /** The token to blame, and the text that takes its place. */
  readonly token: Token;
  readonly replacement: string;
  readonly reason: string;
}

/** The keywords of which this word could be a misspelling. */
export function nearKeywords({ kind, key }: Token): string[] {
  if (kind !== 'word' || key.length < 3 || key.length > 16 || KEYWORDS.includes(key)) return [];
  return KEYWORDS.filter((keyword) => typingDistance(key, keyword) <= (keyword.length > 5 ? 2 : 1));
}

/** The error to report in place of one that `parse(text)` threw. */
export function diagnose(error: unknown, text: string, parse: (text: string) => unknown): unknown {
  const failedAt = syntaxErrorOffset(error);
  if (failedAt === undefined) return error;
  const tokens = tokensAround(text, failedAt);
  let furthest = tokens.filter(({ start }) => start >= failedAt).at(MIN_PROGRESS_TOKENS - 1)?.start ?? text.length;
  let best: Repair | undefined;
  const repairs = tokens.flatMap((token, i) => (token.start <= failedAt ? repairsOf(token, tokens[i - 1]) : []));
  for (const repair of repairs) {
    const { token, replacement } = repair;
    const repaired = `${text.slice(0, token.start)}${replacement}${text.slice(token.end)}`;
    const reached = offsetReached(repaired, parse) - (repaired.length - text.length);
    if (reached > furthest) [furthest, best] = [reached, repair];
  }
  return best
    ? new SparkError('PARSE_SYNTAX_ERROR', best.reason, { text, start: best.token.start, end: best.token.end })
    : error;
}

/** For a SELECT without FROM. `SELECT id, FROM t` is valid syntax: its last item is a column FROM with the alias `t`. */
export function refuseTrailingComma(items: readonly Syntax[]): void {
  const item = items[items.length - 1];
  const last = item.kind === 'alias' && item.operand;
  if (items.length < 2 || !last || last.kind !== 'name' || !last.place) return;
  const { text, start, end } = last.place;
  const isAlias = items.some((item) => item.kind === 'alias' && /^from$/i.test(item.names[0]));
  if (isAlias || !/^from$/i.test(text.slice(start, end))) return;
  const next = scan(text, item.place?.end ?? end);
  // With anything else after the alias, as in `FROM range(5)`, the parser is about to report a syntax error.
  if (next.kind !== 'end' && !FOLLOWS_SELECT_LIST.test(next.key)) return;
  const comma = text.lastIndexOf(',', start);
  fail('TRAILING_COMMA_IN_SELECT', 'Remove the trailing comma before "FROM".', { text, start: comma, end: comma + 1 });
}

function repairsOf(token: Token, previous: Token | undefined): Repair[] {
  const { kind, key, value } = token;
  const repairs = nearKeywords(token).map((keyword) => ({
    token,
    replacement: keyword,
    reason: `${quoted(value)} is not a keyword. Did you mean \`${keyword}\`?`,
  }));
  if (/^(GROUP|ORDER|PARTITION)$/.test(key)) {
    repairs.push({ token, replacement: `${key} BY`, reason: `Expected BY after ${key}. Did you mean \`${key} BY\`?` });
  }
  if (previous?.key === ',' && (kind === 'end' || FOLLOWS_EXPRESSION.test(key))) {
    const next = kind === 'end' ? 'at the end' : `before ${quoted(value)}`;
    repairs.push({ token: previous, replacement: ' ', reason: `Remove the trailing comma ${next}.` });
  } else if (kind === 'word' && FOLLOWS_EXPRESSION.test(key)) {
    repairs.push({ token, replacement: `NULL ${key}`, reason: `Expected an expression, but found ${quoted(value)}.` });
  }
  return repairs;
}

const syntaxErrorOffset = (error: unknown): number | undefined =>
  error instanceof SparkError && error.condition === 'PARSE_SYNTAX_ERROR' ? error.place?.start : undefined;

function offsetReached(text: string, parse: (text: string) => unknown): number {
  try {
    parse(text);
    return Infinity;
  } catch (error) {
    return (error instanceof SparkError && error.place?.start) || 0;
  }
}

function tokensAround(text: string, offset: number): Token[] {
  const tokens: Token[] = [];
  for (let end = 0, after = 0; after < MIN_PROGRESS_TOKENS; ) {
    const token = orNothing(() => scan(text, end));
    if (!token) break;
    if (token.start >= offset) after++;
    else if (tokens.length === LOOK_BACK_TOKENS) tokens.shift();
    tokens.push(token);
    if (token.kind === 'end') break;
    end = token.end;
  }
  return tokens;
}
