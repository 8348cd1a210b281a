/** What is sent for a query: its text, and the settings under which that text has our meaning. */
import { DataFrame, queryOf } from '../api/dataframe.js';
import { describeSession, type Options, openSession, type Session } from '../api/options.js';
import { Query } from '../api/query.js';
import { querySql } from '../api/to-sql.js';
import { fail, SparkError } from '../runtime/errors.js';
import { parseQuery } from '../sql/parse.js';
import { isSingleStage } from '../sql/stages.js';
import { partsOf } from '../sql/walk.js';
import { boundArguments } from './arguments.js';
import { type RemoteSettings, settingsForPinned, settingsForWritten } from './settings.js';

export interface Statement extends RemoteSettings {
  readonly text: string;
  /** The fields of the `Sql` message that bind its parameters. */
  readonly args?: object;
  readonly mayBeCommand?: boolean;
  readonly session: Session;
}

export function statementOf(query: string | DataFrame, options: Options): Statement {
  if (query instanceof DataFrame) {
    const [extra] = Object.keys(options);
    if (extra) fail('INVALID_ARGUMENT', `A DataFrame has its options already. Give \`${extra}\` where you make it.`);
    return pinned(queryOf(query));
  }
  const session = describeSession(options);
  const mustPin = options.seed !== undefined || options.now !== undefined;
  let analysed: Query | undefined;
  try {
    const syntax = parseQuery(query, session.settings.limits);
    // Joins, groups and windows are what a cluster is for, so there its own partitions, hints and SET commands apply.
    if (mustPin || isSingleStage(syntax)) analysed = Query.of(syntax, openSession(options));
  } catch (error) {
    if (!(error instanceof SparkError) || typeof query !== 'string') throw error;
    if (mustPin) {
      const reason = 'This SQL goes to Spark as it is, so its seeds and clock cannot be pinned.';
      fail('UNSUPPORTED_FEATURE', `${reason} Write the seeds and times into the query. (${error.reason})`);
    }
  }
  return analysed ? pinned(analysed) : asWritten(query, options, session);
}

function pinned(query: Query): Statement {
  const { session } = query;
  const { sources, expressions } = partsOf(query.syntax);
  for (const node of [...sources, ...expressions]) {
    if (node.kind === 'table')
      refuseLocal(`The table \`${node.name}\``, 'Put its files where the cluster can read them.');
    if (node.kind === 'call' && session.functions.has(node.name)) {
      refuseLocal(`The function \`${node.name}\``, 'Write it in SQL, or apply it to the result.');
    }
  }
  const text = querySql(query);
  return { text, session, ...settingsForPinned(query, text) };
}

function asWritten(text: string, options: Options, session: Session): Statement {
  if (session.tables.size || session.functions.size) {
    refuseLocal('A table or function of your own', 'Use the tables and functions of the cluster.');
  }
  const args = boundArguments(session, Array.isArray(options.args));
  const settings = settingsForWritten(session, text, options.partitions ?? session.cluster.parallelism);
  return { text, args, mayBeCommand: true, session, ...settings };
}

const refuseLocal = (subject: string, advice: string): never =>
  fail('UNSUPPORTED_FEATURE', `${subject} exists only on this machine, so Spark cannot use it. ${advice}`);
