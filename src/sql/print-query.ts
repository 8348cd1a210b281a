/** A list of clauses back to SQL: as many go into each SELECT as its fixed order allows. */
import { fail } from '../runtime/errors.js';
import { callSyntax } from './build.js';
import { printExpression, printList, printNames, printOperand } from './print.js';
import { printName } from './print-literal.js';
import type { ClauseSyntax, QuerySyntax, SortKeySyntax, SourceSyntax, Syntax } from './syntax.js';

const ACTING_ORDER = ['sample', 'rename', 'lateral', 'where', 'select', 'sort', 'offset', 'limit'];

/** One SELECT. `table` is the name that its columns still answer to. */
type Block = { from: string; table?: string | undefined } & Partial<Record<ClauseSyntax['kind'], string>>;

export function printQuery({ source, clauses }: QuerySyntax): string {
  let block: Block = { from: printSource(source), table: source.kind === 'table' ? source.name : undefined };
  // Only tables and subqueries can be sampled, and nothing has no alias.
  let reached = source.kind === 'unit' ? 1 : source.kind === 'range' || source.kind === 'values' ? 0 : -1;
  for (const clause of clauses) {
    const rank = ACTING_ORDER.indexOf(clause.kind);
    const isNextView = clause.kind === 'lateral' && rank === reached;
    if (rank <= reached && !isNextView) block = nested(block);
    block[clause.kind] = (isNextView ? `${block.lateral} ` : '') + printClause(clause);
    if (clause.kind === 'rename') block.table = clause.table;
    reached = rank;
  }
  return printBlock(block);
}

function nested(inner: Block): Block {
  const { table } = inner;
  return { from: `(${printBlock(inner)})`, table, ...(table !== undefined && { rename: `AS ${printName(table)}` }) };
}

function printBlock({ select = '*', from, sample, rename, lateral, where, sort, limit, offset }: Block): string {
  return ['SELECT', select, from && `FROM ${from}`, sample, rename, lateral, where, sort, limit, offset]
    .filter(Boolean)
    .join(' ');
}

function printSource(source: SourceSyntax): string {
  switch (source.kind) {
    case 'unit':
      return '';
    case 'range':
      return `range(${printList(source.args)})`;
    case 'values':
      return `VALUES ${source.rows.map(printRow).join(', ')}`;
    case 'table':
      return printName(source.name);
    case 'subquery':
      return `(${printQuery(source.query)})`;
  }
}

/** VALUES would take a lone `struct(…)` apart, so it gets another around it. */
function printRow(cells: readonly Syntax[]): string {
  const isPlain = cells.length > 1 || (cells.length === 1 && !(cells[0].kind === 'call' && cells[0].name === 'struct'));
  return `${isPlain ? '' : 'struct'}(${cells.map((cell) => printOperand(cell)).join(', ')})`;
}

function printClause(clause: ClauseSyntax): string {
  switch (clause.kind) {
    case 'select':
      return printList(clause.items) || fail('UNSUPPORTED_FEATURE', "Spark's SQL has no way to select no columns.");
    case 'where':
      return `WHERE ${printOperand(clause.condition)}`;
    case 'rename':
      return `AS ${printName(clause.table ?? '_')}${clause.columns ? printNames(clause.columns) : ''}`;
    case 'lateral': {
      const { outer, generator, table = '_', columns } = clause;
      const names = columns?.length ? ` AS ${columns.map(printName).join(', ')}` : '';
      return `LATERAL VIEW ${outer ? 'OUTER ' : ''}${printExpression(positional(generator))} ${printName(table)}${names}`;
    }
    case 'sample':
      if (!fitsTablesample(clause)) fail('UNSUPPORTED_FEATURE', "Spark's SQL has no way to write this sample.");
      return `TABLESAMPLE (${clause.to * 100} PERCENT)${clause.seed === undefined ? '' : ` REPEATABLE (${clause.seed})`}`;
    case 'sort':
      return `${clause.withinPartitions ? 'SORT' : 'ORDER'} BY ${clause.keys.map(printSortKey).join(', ')}`;
    case 'limit':
    case 'offset':
      return `${clause.kind.toUpperCase()} ${printOperand(clause.count)}`;
    default:
      return fail('UNSUPPORTED_FEATURE', `A ${clause.kind} cannot be printed.`);
  }
}

/** LATERAL VIEW takes no named arguments. The generators that have one have no other. */
const positional = (generator: Syntax): Syntax =>
  generator.kind === 'call' && generator.named
    ? callSyntax(generator.name, [...generator.args, ...generator.named.map(([, value]) => value)])
    : generator;

/** TABLESAMPLE has no sign for its seed, no exponent for its percentage, and no lower bound. */
export const fitsTablesample = ({ from, to, seed = 0n, withReplacement }: ClauseSyntax & { kind: 'sample' }): boolean =>
  !withReplacement && from === 0 && seed >= 0n && (to * 100) / 100 === to && /^[\d.]+$/.test(`${to * 100}`);

const printSortKey = ({ key, descending, nullsFirst }: SortKeySyntax): string =>
  printOperand(key) +
  (descending ? ' DESC' : '') +
  (nullsFirst !== descending ? '' : nullsFirst ? ' NULLS FIRST' : ' NULLS LAST');
