/** What is sent for a query: its text, and the settings under which that text has our meaning. */
import { DataFrame, queryOf } from '../api/dataframe.js';
import { describeSession, type Options, openSession, type Session } from '../api/options.js';
import { guarded, Query } from '../api/query.js';
import type { Context } from '../planner/bind/context.js';
import { portableQuery } from '../planner/bind/portable-query.js';
import { findTable } from '../planner/bind/sources.js';
import { fail, SparkError } from '../runtime/errors.js';
import { parseQuery } from '../sql/parse.js';
import { printQuery } from '../sql/print.js';
import type { QuerySyntax } from '../sql/syntax.js';
import { partsOf } from '../sql/walk.js';
import { boundArguments } from './arguments.js';
import { isPinnedByDefault } from './pinned-by-default.js';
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
    if (mustPin || isPinnedByDefault(syntax)) analysed = Query.of(syntax, openSession(options));
  } catch (error) {
    if (!(error instanceof SparkError) || typeof query !== 'string') throw error;
    if (mustPin) {
      const reason = 'This SQL goes to Spark as it is, so its seeds and clock cannot be pinned.';
      fail('UNSUPPORTED_FEATURE', `${reason} Write the seeds and times into the query. (${error.reason})`);
    }
  }
  return analysed ? pinned(analysed) : asWritten(query, options, session);
}

const pinned = ({ syntax, session }: Query): Statement =>
  guarded(() => {
    checkNothingIsLocal(syntax, session);
    const portable = portableQuery(syntax, session);
    const text = printQuery(portable);
    return { text, session, ...settingsForPinned(session, portable, text) };
  });

function checkNothingIsLocal(query: QuerySyntax, context: Context): void {
  const { sources, expressions } = partsOf(query);
  for (const source of sources.filter((each) => each.kind === 'table')) {
    const view = findTable(source, context);
    if ('syntax' in view) checkNothingIsLocal(view.syntax, view.context);
    else refuseLocal(`The table \`${source.name}\``, 'Put its files where the cluster can read them.');
  }
  for (const { name } of expressions.filter((each) => each.kind === 'call')) {
    if (context.functions.has(name))
      refuseLocal(`The function \`${name}\``, 'Write it in SQL, or apply it to the result.');
  }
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
