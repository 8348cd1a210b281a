/** The ways to begin a DataFrame. */

import { isArrowTable } from '../formats/arrow/vectors.js';
import type { Table } from '../runtime/table.js';
import { BIGINT, type Field } from '../runtime/types.js';
import { extended, literalSyntax, UNIT } from '../sql/build.js';
import { parseQuery, parseSchema } from '../sql/parse.js';
import type { LiteralSyntax, QuerySyntax, Syntax } from '../sql/syntax.js';
import { isTable, type TableInput, toTable } from '../values/table.js';
import { DataFrame, frameOf, queryOf } from './dataframe.js';
import { invalidArgument, isInt64, type Options, openSession, type Session } from './options.js';
import { Query } from './query.js';
import { valuesOf } from './runnable.js';

/** Analyses a query. It runs when its rows are asked for. */
export function sql(text: string, options: Options = {}): DataFrame {
  const session = openSession(options);
  const inputs = Object.entries(options.tables ?? {}).map(
    ([name, input]) => [name.toLowerCase(), input as TableInput | DataFrame] as const,
  );
  const syntax = parseQuery(text, session.settings.limits, (constant) => evaluate(constant, session));
  return frameOver(syntax, new Map(inputs), session);
}

/** The type and value of an expression that reads no table. */
export function evaluate(constant: Syntax, session: Session): LiteralSyntax {
  const query = Query.of(extended(UNIT, [{ kind: 'select', items: [constant] }]), session);
  return literalSyntax(valuesOf(query)[0]?.[0] ?? null, query.fields[0].type, constant.place);
}

/** `inputs` are by the keys that analysis looks up. */
export function frameOver(
  syntax: QuerySyntax,
  inputs: ReadonlyMap<string, TableInput | DataFrame>,
  session: Session,
): DataFrame {
  const opened = Array.from(
    inputs,
    ([key, input]) => [key, input instanceof DataFrame ? queryOf(input) : tableOf(input, session)] as const,
  );
  return frameOf(Query.of(syntax, session, new Map(opened)));
}

const UNKNOWN_SLICES =
  'Spark cuts rows in memory into a partition for each of its cores, and here they are one: give `cores` (--cores).';

const ARROW_AS_LIST =
  'An Arrow table is partitioned here like a list of rows, but Spark treats it like VALUES. ' +
  'For a random function in a SELECT or a WHERE, give `partitions: 1` in place of `cores`.';

function tableOf(input: TableInput, session: Session, schema?: readonly Field[]): Table {
  const { partitions, settings, cluster, isSplitGiven } = session;
  const table = toTable(input, { schema, partitions, cores: cluster.defaultParallelism, settings });
  if (isTable(input)) return table;
  return {
    ...table,
    caveats: !isSplitGiven ? [UNKNOWN_SLICES] : isArrowTable(input) && cluster.parallelism ? [ARROW_AS_LIST] : [],
  };
}

type Integer = number | bigint;

/** One bigint column, `id`, that counts from `start` (or 0) to just before `end`. */
export function range(end: Integer, options?: Options): DataFrame;
export function range(start: Integer, end: Integer, options?: Options): DataFrame;
export function range(start: Integer, end: Integer, step: Integer, options?: Options): DataFrame;
export function range(start: Integer, end: Integer, step: Integer, partitions: number, options?: Options): DataFrame;
export function range(...given: (Integer | Options | undefined)[]): DataFrame {
  const last = given.at(-1);
  const hasOptions = typeof last === 'object' || last === undefined;
  const args = (hasOptions ? given.slice(0, -1) : given).map((number): Syntax => {
    if (!isInt64(number)) invalidArgument('range', 'given safe integers or 64-bit bigints');
    return { kind: 'literal', type: BIGINT, value: BigInt(number as Integer) };
  });
  return frameOf(
    Query.of({ source: { kind: 'range', args }, clauses: [] }, openSession(hasOptions ? (last ?? {}) : {})),
  );
}

const LOCAL_TABLE = 'local_data';

/** A DataFrame of row objects, an object of columns or an opened file. Types are inferred unless `schema` gives them. */
export function from(input: TableInput, options: Options = {}): DataFrame {
  const session = openSession(options);
  const schema = options.schema === undefined ? undefined : parseSchema(options.schema, session.settings.limits);
  const tables = new Map([[LOCAL_TABLE, tableOf(input, session, schema)]]);
  return frameOf(Query.of({ source: { kind: 'table', name: LOCAL_TABLE }, clauses: [] }, session, tables));
}
