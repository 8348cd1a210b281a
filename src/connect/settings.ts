/** Decides which Spark settings a statement depends on. Managed servers forbid many settings, so only those are sent. */
import { changesAnswers } from '../api/conf.js';
import type { Session } from '../api/options.js';
import * as collections from '../functions/collections/index.js';
import * as datetime from '../functions/datetime/index.js';
import * as math from '../functions/math/index.js';
import * as operators from '../functions/operators/index.js';
import * as random from '../functions/random/index.js';
import * as strings from '../functions/strings/index.js';
import type { CallSyntax, ClauseSyntax, QuerySyntax, Syntax } from '../sql/syntax.js';
import { partsOf } from '../sql/walk.js';

export interface RemoteSettings {
  /** The statement's settings. Any other setting must have the session's own value while it runs. */
  readonly settings: Readonly<Record<string, string>>;
  /** The keys of `settings` to send, each with why it matters. One with no reason changes no answer, and may be refused. */
  readonly needs: ReadonlyMap<string, string | undefined>;
}

export const ANSI = 'spark.sql.ansi.enabled';
export const TIME_ZONE = 'spark.sql.session.timeZone';
export const SUBSTITUTE = 'spark.sql.variable.substitute';
export const PARALLELISM = 'spark.sql.leafNodeDefaultParallelism';
const SHUFFLE = 'spark.sql.shuffle.partitions';
/** A session cannot change this one, so it is sent as `PARALLELISM`, which has the same effect. */
const CLUSTER_PARALLELISM = 'spark.default.parallelism';

const REASONS: Readonly<Record<string, string>> = {
  [ANSI]: 'it decides how values are cast, and whether a bad one is an error or NULL',
  [TIME_ZONE]: 'it decides the date and hour of a timestamp',
  [SUBSTITUTE]: `Spark would take \${…} in the text for a variable, and replace it`,
  [PARALLELISM]: 'it decides the default number of partitions, and so random values and row order',
  [SHUFFLE]: 'it decides the partitions after a sort, and so the random values computed after it',
};

/** SQL that is sent as written has not been analysed, so it is assumed to depend on every setting. */
export const settingsForWritten = (session: Session, text: string, parallelism: number | undefined): RemoteSettings =>
  settingsFor(session, text, parallelism === undefined ? {} : { [PARALLELISM]: `${parallelism}` }, {});

export function settingsForPinned(session: Session, syntax: QuerySyntax, text: string): RemoteSettings {
  const { sources, clauses, expressions } = partsOf(syntax);
  const calls = expressions.filter((node) => node.kind === 'call');
  const isIn = (...families: object[]): ((call: CallSyntax) => boolean) => {
    const records = new Set(families.flatMap(Object.values));
    return ({ name }) => records.has(session.library.functions.get(name));
  };
  const hasValues = sources.some(({ kind }) => kind === 'values');
  const isRandom = isIn(random);
  const castsNothing = (node: Syntax): boolean =>
    node.kind === 'call'
      ? isRandom(node) && node.args.every((arg) => arg.kind === 'literal' && typeof arg.value !== 'string')
      : ['literal', 'name', 'star', 'alias'].includes(node.kind);
  const onlyHas = (...kinds: string[]): boolean => clauses.every(({ kind }) => kinds.includes(kind));
  const goesRowByRow =
    onlyHas('select', 'where', 'rename', 'limit', 'offset') &&
    calls.every(isIn(operators, math, strings, datetime, collections));
  const onlyCopies =
    onlyHas('select', 'rename', 'sample', 'sort', 'limit', 'offset') && expressions.every(castsNothing);

  // Locally, VALUES and a sorted result are each one partition, and later random functions depend on that.
  const { parallelism } = session.cluster;
  const layout = { [PARALLELISM]: `${parallelism ?? 1}`, ...(worksAfterSort(clausesOf(syntax)) && { [SHUFFLE]: '1' }) };
  return settingsFor(session, text, layout, {
    [ANSI]: hasValues || !onlyCopies,
    [TIME_ZONE]: /date|time|interval/i.test(text) || calls.some(isIn(datetime)),
    [PARALLELISM]: hasValues && !goesRowByRow,
  });
}

/** A setting is needed unless `isNeeded` says otherwise. The user's `conf` is always sent. */
function settingsFor(
  session: Session,
  text: string,
  layout: Readonly<Record<string, string>>,
  isNeeded: Readonly<Record<string, boolean>>,
): RemoteSettings {
  const { [CLUSTER_PARALLELISM]: _, ...conf } = session.conf;
  const { ansi, timeZone } = session.settings;
  const settings = { [SUBSTITUTE]: 'false', ...layout, ...conf, [ANSI]: `${ansi}`, [TIME_ZONE]: timeZone };
  const dependsOn: Record<string, boolean> = { [SUBSTITUTE]: text.includes('${'), ...isNeeded };
  const needs = new Map<string, string | undefined>();
  for (const key of Object.keys(settings)) {
    const own = changesAnswers(key) ? 'you gave it in `conf`, and it changes answers' : undefined;
    if (dependsOn[key] !== false) needs.set(key, REASONS[key] ?? own);
    else if (key in conf) needs.set(key, undefined);
  }
  return { settings, needs };
}

const clausesOf = ({ source, clauses }: QuerySyntax): ClauseSyntax[] => [
  ...(source.kind === 'subquery' ? clausesOf(source.query) : []),
  ...clauses,
];

function worksAfterSort(clauses: readonly ClauseSyntax[]): boolean {
  const sort = clauses.findIndex((clause) => clause.kind === 'sort' && !clause.withinPartitions);
  return sort >= 0 && clauses.slice(sort + 1).some(({ kind }) => !['limit', 'offset', 'rename', 'mark'].includes(kind));
}
