/** The ways to begin a DataFrame. */

import { BIGINT } from '../runtime/types.js';
import { parseQuery, parseSchema } from '../sql/parse.js';
import type { Syntax } from '../sql/syntax.js';
import { type TableInput, toTable } from '../values/table.js';
import { type DataFrame, frameOf } from './dataframe.js';
import { invalidArgument, isInt64, type Options, openSession } from './options.js';
import { Query } from './query.js';

/** Analyses a query. It runs when its rows are asked for. */
export function sql(text: string, options: Options = {}): DataFrame {
  const session = openSession(options);
  return frameOf(Query.of(parseQuery(text, session.settings.limits), session));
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
  const { partitions, settings } = session;
  const schema = options.schema === undefined ? undefined : parseSchema(options.schema, settings.limits);
  const tables = new Map([[LOCAL_TABLE, toTable(input, { schema, partitions, settings })]]);
  return frameOf(Query.of({ source: { kind: 'table', name: LOCAL_TABLE }, clauses: [] }, { ...session, tables }));
}
