/** What follows FROM: tables, subqueries, table functions and their joins. */
import { fail } from '../runtime/errors.js';
import { extended, itemsOf, UNIT } from './build.js';
import { lateralViews, sample, tableAlias } from './clauses.js';
import { type Cursor, isName } from './cursor.js';
import { call, expression, qualifiedName } from './expressions.js';
import { JOIN_WORDS, startsOperand } from './keywords.js';
import { reshaping } from './pivots.js';
import type { CallSyntax, ClauseOf, ClauseSyntax, JoinType, QuerySyntax, Syntax } from './syntax.js';

const GENERATORS = /^((pos|variant_)?explode|inline)(_outer)?$|^(stack|json_tuple)$/;
const SPARK_TABLE_FUNCTIONS = /^(collations|sql_keywords|python_worker_logs|identifier|unnest)$/;
const FILE_FORMATS = /^(parquet|csv|json|arrow|orc|avro|text|delta)$/;

/** A comma is a cross join, and binds as tightly as any other. */
export function fromClause(cursor: Cursor): QuerySyntax {
  const first = joined(cursor);
  const clauses: ClauseSyntax[] = [];
  for (let place = cursor.here(); cursor.accept(','); place = cursor.here()) {
    clauses.push(asLateralView({ kind: 'join', type: 'cross', ...rightSide(cursor), place }));
    cursor.deepen();
    clauses.push(...joins(cursor));
  }
  return extended(first, [...clauses, ...lateralViews(cursor), ...joins(cursor)]);
}

const joined = (cursor: Cursor): QuerySyntax => extended(relation(cursor), joins(cursor));

function joins(cursor: Cursor): ClauseSyntax[] {
  const clauses: ClauseSyntax[] = [];
  for (; ; cursor.deepen()) {
    refuseOtherJoins(cursor);
    const next = JOIN_WORDS.includes(cursor.token.key) ? [join(cursor)] : reshaping(cursor);
    if (next.length === 0) return clauses;
    clauses.push(...next);
  }
}

function join(cursor: Cursor): ClauseSyntax {
  const { start } = cursor.token;
  const isNatural = cursor.accept('NATURAL');
  const type = joinType(cursor);
  refuseOtherJoins(cursor);
  cursor.expect('JOIN');
  const place = cursor.since(start);
  if (isNatural && type === 'cross') fail('INCOMPATIBLE_JOIN_TYPES', 'A join cannot be both NATURAL and CROSS.', place);
  const clause: ClauseOf<'join'> = { kind: 'join', type, ...rightSide(cursor), place };
  refuseOtherJoins(cursor);
  if (clause.isLateral) checkLateral(clause, isNatural, cursor);
  if (isNatural) return { ...clause, using: 'natural' };
  if (cursor.accept('USING')) return { ...clause, using: cursor.names() };
  return cursor.accept('ON') ? { ...clause, on: expression(cursor) } : asLateralView(clause);
}

function rightSide(cursor: Cursor): Pick<ClauseOf<'join'>, 'right' | 'isLateral'> {
  const isLateral = cursor.at('LATERAL') && startsOperand(cursor.peek());
  return { ...(isLateral && { isLateral }), right: relation(cursor) };
}

function checkLateral({ type, place }: ClauseOf<'join'>, isNatural: boolean, cursor: Cursor): void {
  if (isNatural) fail('INCOMPATIBLE_JOIN_TYPES', 'A join cannot be both NATURAL and LATERAL.', place);
  if (cursor.at('USING')) fail('UNSUPPORTED_FEATURE.LATERAL_JOIN_USING', 'A lateral join takes ON, not USING.', place);
  if (!['inner', 'cross', 'left'].includes(type))
    fail('INVALID_LATERAL_JOIN_TYPE', 'A lateral join is INNER, CROSS or LEFT.', place);
}

/** `t, LATERAL explode(t.tags)` needs no join. */
function asLateralView(clause: ClauseOf<'join'>): ClauseSyntax {
  const { source, clauses } = clause.right;
  const isGenerator = source.kind === 'unit' && clauses.length === 1 && clauses[0].kind === 'lateral';
  return clause.isLateral && clause.type !== 'left' && isGenerator ? clauses[0] : clause;
}

function refuseOtherJoins(cursor: Cursor): void {
  if (cursor.at('ASOF')) cursor.unsupported('An ASOF join');
  if (cursor.peek().key === 'NEAREST') cursor.unsupported('A NEAREST join');
}

function joinType(cursor: Cursor): JoinType {
  if (cursor.at('JOIN')) return 'inner';
  if (cursor.at('LEFT') && ['SEMI', 'ANTI'].includes(cursor.peek().key)) cursor.advance();
  if (!JOIN_WORDS.includes(cursor.token.key) || cursor.at('NATURAL')) cursor.expected('JOIN');
  const type = cursor.advance().key.toLowerCase() as JoinType;
  if (['left', 'right', 'full'].includes(type)) cursor.accept('OUTER');
  return type;
}

export function relation(cursor: Cursor): QuerySyntax {
  if (cursor.at('LATERAL') && startsOperand(cursor.peek())) cursor.advance();
  const { start } = cursor.token;
  if (cursor.at('VALUES') && startsOperand(cursor.peek())) {
    cursor.advance();
    const rows = cursor.list(expression).map(cellsOf);
    const source = { kind: 'values', rows, place: cursor.since(start) } as const;
    return { source, clauses: aliasFor(cursor, rows[0].length, 'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH') };
  }
  if (cursor.at('(')) return nestedRelation(cursor);
  const { parts, place } = qualifiedName(cursor);
  const name = parts.join('.');
  if (cursor.at('(')) return tableFunction(cursor, name.toLowerCase(), start);

  const clauses = [...sample(cursor), ...tableAlias(cursor)];
  const format = parts[0].toLowerCase();
  const isFile = parts.length === 2 && FILE_FORMATS.test(format) && place?.text[place.end - 1] === '`';
  if (isFile) return { source: { kind: 'table', name: parts[1], format, place }, clauses };
  const query = cursor.use(name.toLowerCase());
  if (!query) return { source: { kind: 'table', name, ...(parts.length > 1 && { parts }), place }, clauses };
  const source =
    query.source.kind === 'working' && query.clauses.length === 0
      ? query.source
      : ({ kind: 'subquery', query, name } as const);
  return { source: { ...source, place }, clauses: [{ kind: 'rename', table: name, place }, ...clauses] };
}

/** Spark has a separate error condition for each source whose column count is evident from the text. */
function aliasFor(cursor: Cursor, width: number, condition: string): ClauseSyntax[] {
  const clauses = tableAlias(cursor);
  const [alias] = clauses;
  if (alias?.kind === 'rename' && alias.columns && alias.columns.length !== width) {
    fail(condition, `Give one name for each column: ${width}, not ${alias.columns.length}.`, alias.place);
  }
  return clauses;
}

/** `(SELECT …)`, or a relation in parentheses, whose tables keep their names. */
function nestedRelation(cursor: Cursor): QuerySyntax {
  const { start } = cursor.advance();
  const outer = cursor.enter();
  const isQuery =
    ['SELECT', 'WITH', 'FROM', 'VALUES'].includes(cursor.token.key) || (cursor.at('TABLE') && isName(cursor.peek()));
  const query = isQuery ? cursor.query() : cursor.query(joined(cursor));
  cursor.expect(')');
  cursor.leave(outer);
  const source = { kind: 'subquery', query, place: cursor.since(start) } as const;
  const clauses = [...sample(cursor), ...tableAlias(cursor)];
  return query.clauses.at(-1)?.kind === 'join' && clauses.length === 0 ? query : { source, clauses };
}

/** `(1, 2)` and `struct(1, 2)` are rows of two cells, but `named_struct(…)` written out is one cell. */
function cellsOf(row: Syntax): readonly Syntax[] {
  if (row.kind !== 'call' || row.name !== 'struct') return itemsOf(row);
  return row.args.map((cell) => (cell.kind === 'alias' ? cell.operand : cell));
}

function tableFunction(cursor: Cursor, name: string, start: number): QuerySyntax {
  const generator = call(cursor, name, start);
  const { args, named, place } = generator;
  if (cursor.at('TABLESAMPLE')) {
    const reason = `Spark samples only tables and subqueries: write (SELECT * FROM ${name}(…)) TABLESAMPLE.`;
    fail('PARSE_SYNTAX_ERROR', reason, cursor.here());
  }
  if (name === 'range' && named) fail('NON_FOLDABLE_ARGUMENT', '`range` takes no named arguments.', place);
  if (name === 'range')
    return { source: { kind: 'range', args, place }, clauses: aliasFor(cursor, 1, 'NUM_TABLE_VALUE_ALIASES_MISMATCH') };
  if (GENERATORS.test(name) || SPARK_TABLE_FUNCTIONS.test(name)) return extended(UNIT, [generated(cursor, generator)]);
  return { source: { kind: 'table', name, call: generator, place }, clauses: tableAlias(cursor) };
}

function generated(cursor: Cursor, generator: CallSyntax): ClauseSyntax {
  const { name, place } = generator;
  if (SPARK_TABLE_FUNCTIONS.test(name)) cursor.unsupported(`The table function \`${name}\``, place);
  if (!GENERATORS.test(name)) {
    fail('UNRESOLVABLE_TABLE_VALUED_FUNCTION', 'Only range() and the explode family can stand in FROM.', place);
  }
  return { ...tableAlias(cursor)[0], kind: 'lateral', generator, outer: false, place };
}
