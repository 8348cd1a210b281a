/** A list of clauses back to SQL: as many go into each SELECT as its fixed order allows. */
import { fail } from '../runtime/errors.js';
import { callSyntax } from './build.js';
import { printName, printNames, words } from './print-literal.js';
import type { ClauseOf, ClauseSyntax, QuerySyntax, SortKeySyntax, SourceSyntax, Syntax } from './syntax.js';

/** Expressions hold queries too. Their printer is handed over, so that imports have no cycle. */
export interface ExpressionPrinter {
  /** With its alias. */
  item(syntax: Syntax): string;
  operand(syntax: Syntax): string;
  sortKeys(keys: readonly SortKeySyntax[]): string;
}

const ACTING_ORDER = [
  'sample',
  'rename',
  'join',
  'lateral',
  'where',
  'select',
  'distinct',
  'hint',
  'set',
  'distribute',
  'sort',
  'offset',
  'limit',
] as const;

type Slot = (typeof ACTING_ORDER)[number];

/** One SELECT. `table` is the name that its columns still answer to, and `reached` the last slot that is taken. */
type Block = { from: string; table?: string | undefined; groups?: string; reached: number } & {
  [Key in Slot]?: string;
};

const rankOf = (slot: Slot): number => ACTING_ORDER.indexOf(slot);
const refuse = (what: string): never => fail('UNSUPPORTED_FEATURE', `Spark's SQL has no way to ${what}.`);

export const printQueryWith = (query: QuerySyntax, printer: ExpressionPrinter): string =>
  printBlock(blockOf(query, printer));

const SILENT: ExpressionPrinter = { item: () => '_', operand: () => '_', sortKeys: () => '_' };

/** Whether its last clause would be in the same SELECT as a join, and so could use the names of that join's tables. */
export const hasOpenJoin = (query: QuerySyntax): boolean => blockOf(query, SILENT).join !== undefined;

function blockOf({ source, clauses }: QuerySyntax, printer: ExpressionPrinter): Block {
  // Only tables and subqueries can be sampled, and a SELECT without FROM can take no alias and no join.
  const reached =
    source.kind === 'unit' ? rankOf('join') : source.kind === 'range' || source.kind === 'values' ? 0 : -1;
  const table = source.kind === 'table' && !source.format ? source.name : undefined;
  let block: Block = { from: printSource(source, printer), table, reached };
  for (const clause of clauses) {
    const slot = slotOf(clause);
    const isRepeat = (slot === 'join' || slot === 'lateral' || slot === 'set') && block[slot] !== undefined;
    if (!fits(clause, slot, isRepeat, block)) block = nested(block);
    if (isTableFunction(clause) && !block.from) block.from = printTableFunction(clause, printer);
    else block[slot] = words(block[slot] && isRepeat && block[slot], printClause(clause, printer));
    block.reached = rankOf(slot);
    if (clause.kind === 'select') block.groups = printGroups(clause, printer);
    if (clause.kind === 'rename') block.table = clause.table;
    if (clause.kind === 'join' && clause.type !== 'semi' && clause.type !== 'anti') block.table = undefined;
  }
  return block;
}

function slotOf(clause: ClauseSyntax): Slot {
  if (clause.kind === 'repartition')
    return clause.count === undefined && clause.keys.length > 0 && !clause.method ? 'distribute' : 'hint';
  return clause.kind === 'coalesce' || clause.kind === 'broadcast' ? 'hint' : (clause.kind as Slot);
}

function fits(clause: ClauseSyntax, slot: Slot, isRepeat: boolean, block: Block): boolean {
  if (clause.kind === 'set' && clause.operator === 'intersect' && block.set) return false;
  if (clause.kind === 'sort' && !clause.withinPartitions && block.distribute) return false;
  if (isTableFunction(clause) && block.lateral) return false;
  return rankOf(slot) > block.reached || (isRepeat && rankOf(slot) === block.reached);
}

function nested(inner: Block): Block {
  const { table } = inner;
  return {
    from: `(${printBlock(inner)})`,
    table,
    reached: -1,
    ...(table !== undefined && { rename: `AS ${printName(table)}` }),
  };
}

const printFrom = ({ from, sample, rename, join }: Block): string => words(from, sample, rename, join);

function printBlock(block: Block): string {
  const { hint, distinct, select = '*', from, lateral, where, groups, set, distribute, sort, limit, offset } = block;
  const body = words('SELECT', hint, distinct, select, from && `FROM ${printFrom(block)}`, lateral, where, groups);
  return words(body, set, distribute, sort, limit, offset);
}

/** As the right side of a join, where its tables must keep their names. */
function printRelation(query: QuerySyntax, printer: ExpressionPrinter): string {
  const block = blockOf(query, printer);
  if (!block.from || block.reached > rankOf('join')) return printFrom(nested(block));
  return block.join ? `(${printFrom(block)})` : printFrom(block);
}

/** LATERAL takes a subquery or a table function, so its alias goes outside the parentheses. */
function lateralBlock(query: QuerySyntax, printer: ExpressionPrinter): Block {
  const block = blockOf(query, printer);
  const table = query.clauses.findLast((clause) => clause.kind === 'rename' || clause.kind === 'lateral')?.table;
  return query.source.kind === 'subquery' && block.reached <= rankOf('rename') ? block : nested({ ...block, table });
}

function printSource(source: SourceSyntax, printer: ExpressionPrinter): string {
  switch (source.kind) {
    case 'unit':
      return '';
    case 'range':
      return `range(${printList(source.args, printer)})`;
    case 'values':
      return `VALUES ${source.rows.map((row) => printRow(row, printer)).join(', ')}`;
    case 'table':
      return source.format ? `${source.format}.\`${source.name.replaceAll('`', '``')}\`` : printName(source.name);
    case 'subquery':
      return `(${printQueryWith(source.query, printer)})`;
    case 'working':
      return printName(source.name);
    case 'recursive': {
      const { columns, maxLevels, query } = source;
      const name = printName(source.name);
      const head = words(
        name + (columns ? printNames(columns) : ''),
        maxLevels !== undefined && `MAX RECURSION LEVEL ${maxLevels}`,
      );
      return `(WITH RECURSIVE ${head} AS (${printQueryWith(query, printer)}) SELECT * FROM ${name})`;
    }
  }
}

const printList = (list: readonly Syntax[], printer: ExpressionPrinter): string =>
  list.map((each) => printer.operand(each)).join(', ');

/** VALUES would take a lone `struct(…)` apart, so it gets another around it. */
function printRow(cells: readonly Syntax[], printer: ExpressionPrinter): string {
  const isPlain = cells.length > 1 || (cells.length === 1 && !(cells[0].kind === 'call' && cells[0].name === 'struct'));
  return `${isPlain ? '' : 'struct'}(${printList(cells, printer)})`;
}

function printClause(clause: ClauseSyntax, printer: ExpressionPrinter): string {
  switch (clause.kind) {
    case 'select':
      return clause.items.map((item) => printer.item(item)).join(', ') || refuse('select no columns');
    case 'where':
      return `WHERE ${printer.operand(clause.condition)}`;
    case 'rename':
      return `AS ${printName(clause.table ?? '_')}${clause.columns ? printNames(clause.columns) : ''}`;
    case 'lateral': {
      const { outer, generator, table = '_', columns } = clause;
      if (isTableFunction(clause)) return `, LATERAL ${printTableFunction(clause, printer)}`;
      const names = columns?.length ? `AS ${columns.map(printName).join(', ')}` : '';
      return words('LATERAL VIEW', outer && 'OUTER', printer.item(positional(generator)), printName(table), names);
    }
    case 'sample':
      if (!fitsTablesample(clause)) refuse('write this sample');
      return `TABLESAMPLE (${clause.to * 100} PERCENT)${clause.seed === undefined ? '' : ` REPEATABLE (${clause.seed})`}`;
    case 'sort':
      return `${clause.withinPartitions ? 'SORT' : 'ORDER'} BY ${printer.sortKeys(clause.keys)}`;
    case 'limit':
    case 'offset':
      return `${clause.kind.toUpperCase()} ${printer.operand(clause.count)}`;
    case 'distinct':
      return 'DISTINCT';
    case 'join': {
      const { type, right, on, using } = clause;
      const criteria = on ? `ON ${printer.operand(on)}` : typeof using === 'object' && `USING ${printNames(using)}`;
      return words(
        using === 'natural' && 'NATURAL',
        type.toUpperCase(),
        'JOIN',
        clause.isLateral ? `LATERAL ${printFrom(lateralBlock(right, printer))}` : printRelation(right, printer),
        criteria,
      );
    }
    case 'set':
      return words(clause.operator.toUpperCase(), clause.all && 'ALL', `(${printQueryWith(clause.right, printer)})`);
    case 'repartition':
      return printRepartition(clause, printer);
    case 'coalesce':
      return `/*+ COALESCE(${clause.count}) */`;
    case 'broadcast':
      return '/*+ BROADCAST */';
    default:
      return refuse(`use a ${clause.kind.toUpperCase()} within another query`);
  }
}

function printGroups({ groupBy, having, qualify }: ClauseOf<'select'>, printer: ExpressionPrinter): string {
  const keys = groupBy?.keys.map((key) => printer.operand(key)) ?? [];
  const sets = groupBy?.sets?.map((set) => `(${set.map((index) => keys[index]).join(', ')})`);
  return words(
    (keys.length > 0 || sets) && words('GROUP BY', keys.join(', '), sets && `GROUPING SETS (${sets.join(', ')})`),
    having && `HAVING ${printer.operand(having)}`,
    qualify && `QUALIFY ${printer.operand(qualify)}`,
  );
}

function printRepartition({ method, count, keys }: ClauseOf<'repartition'>, printer: ExpressionPrinter): string {
  const list = printList(keys, printer);
  if (count === undefined && list && !method) return `DISTRIBUTE BY ${list}`;
  if (list.includes('*/') || keys.some(({ kind }) => kind !== 'name')) refuse('repartition by more than plain columns');
  const name = method === 'range' ? 'REPARTITION_BY_RANGE' : (method ?? 'repartition').toUpperCase();
  const args = [...(count === undefined ? [] : [count]), ...(list ? [list] : [])].join(', ');
  return `/*+ ${name}${args && `(${args})`} */`;
}

/** A generator that Spark has only in FROM, and not in a LATERAL VIEW. */
const isTableFunction = (clause: ClauseSyntax): clause is ClauseOf<'lateral'> =>
  clause.kind === 'lateral' &&
  !clause.outer &&
  clause.generator.kind === 'call' &&
  clause.generator.name.startsWith('variant_explode');

const printTableFunction = (
  { generator, table = '_', columns }: ClauseOf<'lateral'>,
  printer: ExpressionPrinter,
): string => `${printer.item(generator)} AS ${printName(table)}${columns?.length ? printNames(columns) : ''}`;

/** LATERAL VIEW takes no named arguments. The generators that have one have no other. */
const positional = (generator: Syntax): Syntax =>
  generator.kind === 'call' && generator.named
    ? callSyntax(generator.name, [...generator.args, ...generator.named.map(([, value]) => value)])
    : generator;

/** TABLESAMPLE has no sign for its seed, no exponent for its percentage, and no lower bound. */
export const fitsTablesample = ({ from, to, seed = 0n, withReplacement }: ClauseOf<'sample'>): boolean =>
  !withReplacement && from === 0 && seed >= 0n && (to * 100) / 100 === to && /^[\d.]+$/.test(`${to * 100}`);
