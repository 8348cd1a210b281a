/** What is sent for a query: its text, and the settings under which that text has our meaning. */
import { DataFrame, queryOf } from '../api/dataframe.js';
import { type Options, openSession, type Session } from '../api/options.js';
import { Query } from '../api/query.js';
import { querySql } from '../api/to-sql.js';
import { fail, SparkError } from '../runtime/errors.js';
import { parseQuery } from '../sql/parse.js';
import type { ClauseSyntax, QuerySyntax, Syntax } from '../sql/syntax.js';
import { mapClause, mapSyntax } from '../sql/walk.js';

export interface Statement {
  readonly text: string;
  readonly settings: Record<string, string>;
  readonly session: Session;
}

const DEFAULT_PARTITIONS = 'spark.sql.leafNodeDefaultParallelism';

const sessionSettings = ({ settings }: Session): Record<string, string> => ({
  'spark.sql.ansi.enabled': String(settings.ansi),
  'spark.sql.session.timeZone': settings.timeZone,
  'spark.sql.variable.substitute': 'false',
});

export function statementOf(query: string | DataFrame, options: Options): Statement {
  if (query instanceof DataFrame) {
    const [extra] = Object.keys(options);
    if (extra) fail('INVALID_ARGUMENT', `A DataFrame has its options already. Give \`${extra}\` where you make it.`);
    return pinned(queryOf(query));
  }
  const session = openSession(options);
  let analysed: Query;
  try {
    analysed = Query.of(parseQuery(query, session.settings.limits), session);
  } catch (error) {
    if (error instanceof SparkError && typeof query === 'string') return asWritten(query, options, session, error);
    throw error;
  }
  return pinned(analysed);
}

function pinned(query: Query): Statement {
  const { session, syntax } = query;
  const { source, clauses } = flattened(syntax);
  if (source.kind === 'table')
    refuseLocal(`The table \`${source.name}\``, 'Put its files where the cluster can read them.');
  const visit = (node: Syntax): Syntax => {
    if (node.kind === 'call' && session.functions.has(node.name)) {
      refuseLocal(`The function \`${node.name}\``, 'Write it in SQL, or apply it to the result.');
    }
    return mapSyntax(node, visit);
  };
  for (const clause of clauses) mapClause(clause, visit);

  // Here VALUES and a sorted result are each one partition, and later draws depend on that.
  const settings = { ...sessionSettings(session), [DEFAULT_PARTITIONS]: '1' };
  const shuffle = worksAfterSort(clauses) && { 'spark.sql.shuffle.partitions': '1' };
  return { text: querySql(query), settings: { ...settings, ...shuffle }, session };
}

function flattened({ source, clauses }: QuerySyntax): QuerySyntax {
  if (source.kind !== 'subquery') return { source, clauses };
  const inner = flattened(source.query);
  return { source: inner.source, clauses: [...inner.clauses, ...clauses] };
}

function worksAfterSort(clauses: readonly ClauseSyntax[]): boolean {
  const sort = clauses.findIndex((clause) => clause.kind === 'sort' && !clause.withinPartitions);
  return sort >= 0 && clauses.slice(sort + 1).some(({ kind }) => !['limit', 'offset', 'rename'].includes(kind));
}

function asWritten(text: string, options: Options, session: Session, { reason }: SparkError): Statement {
  if (session.tables.size || session.functions.size) {
    refuseLocal('A table or function of your own', 'Use the tables and functions of the cluster.');
  }
  if (options.seed !== undefined || options.now !== undefined) {
    const advice = 'Write the seeds and times into the query.';
    fail(
      'UNSUPPORTED_FEATURE',
      `This SQL goes to Spark as it is, so its seeds and clock cannot be pinned. ${advice} (${reason})`,
    );
  }
  const partitions = options.partitions !== undefined && { [DEFAULT_PARTITIONS]: String(options.partitions) };
  return { text, settings: { ...sessionSettings(session), ...partitions }, session };
}

const refuseLocal = (subject: string, advice: string): never =>
  fail('UNSUPPORTED_FEATURE', `${subject} exists only on this machine, so Spark cannot use it. ${advice}`);
