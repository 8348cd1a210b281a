/** Queries of one stage: a source, then clauses in the order in which they act. */
import { fail } from '../runtime/errors.js';
import { lateralViews, organization, refuseOtherStages, sample, tableAlias } from './clauses.js';
import { Cursor, isName } from './cursor.js';
import { call, expression, namedExpression, qualifiedName } from './expressions.js';
import { startsOperand } from './keywords.js';
import type { CallSyntax, ClauseSyntax, QuerySyntax, SourceSyntax, Syntax } from './syntax.js';

/** The WITH names in reach, innermost first. With no joins, a query uses at most one, so none can multiply. */
interface Definitions {
  readonly name: string;
  readonly query: QuerySyntax;
  readonly height: number;
  readonly outer: Definitions | undefined;
}

const UNIT: QuerySyntax = { source: { kind: 'unit' }, clauses: [] };
const GENERATORS = /^((pos)?explode|inline)(_outer)?$|^(stack|json_tuple)$/;
const REPARTITIONING_HINTS = /^(COALESCE|REPARTITION(_BY_RANGE)?|REBALANCE)$/;

const extended = (query: QuerySyntax, clauses: readonly ClauseSyntax[]): QuerySyntax => ({
  source: query.source,
  clauses: [...query.clauses, ...clauses],
});

export function query(cursor: Cursor, inReach?: Definitions): QuerySyntax {
  const outer = cursor.enter();
  const definitions = cursor.accept('WITH') ? withClause(cursor, inReach) : inReach;
  const body = queryBody(cursor, definitions);
  refuseOtherStages(cursor);
  const result = extended(body, organization(cursor));
  refuseOtherStages(cursor);
  cursor.leave(outer);
  return result;
}

function withClause(cursor: Cursor, inReach: Definitions | undefined): Definitions | undefined {
  if (cursor.at('RECURSIVE') && startsOperand(cursor.peek())) cursor.unsupported('WITH RECURSIVE');
  let definitions = inReach;
  const seen = new Set<string>();
  do {
    const place = cursor.here();
    const name = cursor.name().toLowerCase();
    if (seen.has(name)) fail('DUPLICATED_CTE_NAMES', 'This WITH defines the name twice.', place);
    seen.add(name);
    const hasColumns = cursor.at('(') && !['SELECT', 'VALUES', 'WITH', '('].includes(cursor.peek().key);
    const renames: ClauseSyntax[] = hasColumns ? [{ kind: 'rename', columns: cursor.names(), place }] : [];
    cursor.accept('AS');
    const outer = cursor.enter();
    const body = extended(parenthesizedQuery(cursor, definitions), renames);
    definitions = { name, query: body, height: cursor.leave(outer) - 1, outer: definitions };
  } while (cursor.accept(','));
  return definitions;
}

function parenthesizedQuery(cursor: Cursor, definitions: Definitions | undefined): QuerySyntax {
  cursor.expect('(');
  const inner = query(cursor, definitions);
  cursor.expect(')');
  return inner;
}

function queryBody(cursor: Cursor, definitions: Definitions | undefined): QuerySyntax {
  if (cursor.at('(')) return parenthesizedQuery(cursor, definitions);
  if (cursor.at('VALUES') || cursor.accept('TABLE')) return relation(cursor, definitions);
  const leading = cursor.accept('FROM') ? fromClause(cursor, definitions) : undefined;
  if (leading && !cursor.at('SELECT')) return leading;

  const select = selectClause(cursor);
  const input = leading ?? (cursor.accept('FROM') ? fromClause(cursor, definitions) : UNIT);
  const clauses = lateralViews(cursor);
  const { start } = cursor.token;
  if (cursor.accept('WHERE'))
    clauses.push({ kind: 'where', condition: expression(cursor), place: cursor.since(start) });
  return extended(input, [...clauses, select]);
}

function selectClause(cursor: Cursor): ClauseSyntax {
  const { start } = cursor.token;
  cursor.expect('SELECT');
  while (cursor.token.kind === 'hint') skipHint(cursor);
  if (cursor.at('DISTINCT') && startsOperand(cursor.peek())) cursor.unsupported('SELECT DISTINCT');
  if (cursor.at('ALL') && startsOperand(cursor.peek())) cursor.advance();
  return { kind: 'select', items: cursor.list(namedExpression), place: cursor.since(start) };
}

/** A hint can change an answer only by changing the partitions. */
function skipHint(cursor: Cursor): void {
  for (const hint = new Cursor(cursor.token.value, cursor.limits); hint.token.kind !== 'end'; hint.advance()) {
    if (REPARTITIONING_HINTS.test(hint.token.key)) cursor.unsupported(`The hint ${hint.token.key}`);
  }
  cursor.advance();
}

function fromClause(cursor: Cursor, definitions: Definitions | undefined): QuerySyntax {
  const input = relation(cursor, definitions);
  const views: ClauseSyntax[] = [];
  while (cursor.at(',')) {
    if (!cursor.accept(',', 'LATERAL') || !cursor.atName()) cursor.unsupported('A join');
    const { start } = cursor.token;
    views.push(generated(cursor, call(cursor, cursor.name().toLowerCase(), start)));
  }
  return extended(input, [...views, ...lateralViews(cursor)]);
}

function relation(cursor: Cursor, definitions: Definitions | undefined): QuerySyntax {
  const { start } = cursor.token;
  if (cursor.at('VALUES') && startsOperand(cursor.peek())) {
    cursor.advance();
    const rows = cursor.list(expression).map(cellsOf);
    const source = { kind: 'values', rows, place: cursor.since(start) } as const;
    return { source, clauses: aliasFor(cursor, rows[0].length, 'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH') };
  }
  if (cursor.at('(')) {
    const source = nestedRelation(cursor, definitions);
    return { source, clauses: [...sample(cursor), ...tableAlias(cursor)] };
  }

  const { parts, place } = qualifiedName(cursor);
  const name = parts.join('.');
  if (cursor.at('(')) return tableFunction(cursor, name.toLowerCase(), start);
  let definition = definitions;
  while (definition && definition.name !== name.toLowerCase()) definition = definition.outer;
  const clauses = [...sample(cursor), ...tableAlias(cursor)];
  if (!definition) return { source: { kind: 'table', name, place }, clauses };

  const outer = cursor.enter();
  cursor.deepen(definition.height - 1);
  cursor.leave(outer);
  const source: SourceSyntax = { kind: 'subquery', query: definition.query, place };
  return { source, clauses: [{ kind: 'rename', table: name, place }, ...clauses] };
}

/** Spark has a condition of its own for each source whose width is plain from the text. */
function aliasFor(cursor: Cursor, width: number, condition: string): ClauseSyntax[] {
  const clauses = tableAlias(cursor);
  const [alias] = clauses;
  if (alias?.kind === 'rename' && alias.columns && alias.columns.length !== width) {
    fail(condition, `Give one name for each column: ${width}, not ${alias.columns.length}.`, alias.place);
  }
  return clauses;
}

/** `(SELECT …)`, or a relation in parentheses. */
function nestedRelation(cursor: Cursor, definitions: Definitions | undefined): SourceSyntax {
  const { start } = cursor.advance();
  const outer = cursor.enter();
  const isQuery =
    ['SELECT', 'WITH', 'FROM', 'VALUES'].includes(cursor.token.key) || (cursor.at('TABLE') && isName(cursor.peek()));
  let inner = isQuery ? query(cursor, definitions) : relation(cursor, definitions);
  inner = extended(inner, organization(cursor));
  refuseOtherStages(cursor);
  cursor.expect(')');
  cursor.leave(outer);
  return { kind: 'subquery', query: inner, place: cursor.since(start) };
}

/** `(1, 2)` and `struct(1, 2)` are rows of two cells, but `named_struct(…)` written out is one cell. */
function cellsOf(row: Syntax): readonly Syntax[] {
  if (row.kind !== 'call') return [row];
  if (row.name === 'struct') return row.args.map((cell) => (cell.kind === 'alias' ? cell.operand : cell));
  const isRow = row.name === 'named_struct' && row.place?.text[row.place.start] === '(';
  return isRow ? row.args.filter((_, index) => index % 2 === 1) : [row];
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
  return extended(UNIT, [generated(cursor, generator)]);
}

function generated(cursor: Cursor, generator: CallSyntax): ClauseSyntax {
  const { name, place } = generator;
  if (!GENERATORS.test(name)) {
    fail('UNRESOLVABLE_TABLE_VALUED_FUNCTION', 'Only range() and the explode family can stand in FROM.', place);
  }
  return { ...tableAlias(cursor)[0], kind: 'lateral', generator, outer: false, place };
}
