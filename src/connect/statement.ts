/**
 * Turns a query into the text and settings to send. It is either pinned (reprinted with its seeds, clock and partition
 * counts written in, so that Spark returns the local answer) or sent as written.
 */
import { type Conf, readConf } from '../api/conf.js';
import { DataFrame, queryOf } from '../api/dataframe.js';
import { describeSession, type Options, openSession, type Session } from '../api/options.js';
import { guarded, Query } from '../api/query.js';
import type { Context } from '../planner/bind/context.js';
import { findTable } from '../planner/bind/sources.js';
import { portableQuery } from '../planner/portable/queries.js';
import { fail, SparkError } from '../runtime/errors.js';
import { parseQuery } from '../sql/parse.js';
import { printQuery } from '../sql/print.js';
import { isSingleStage } from '../sql/stages.js';
import type { QuerySyntax } from '../sql/syntax.js';
import { partsOf } from '../sql/walk.js';
import { expressionOf } from './protocol.js';
import { PARALLELISM, type RemoteSettings, SUBSTITUTE, settingsForPinned, settingsForWritten } from './settings.js';

export interface Statement extends RemoteSettings {
  readonly text: string;
  /** The fields of the `Sql` message that bind its parameters. */
  readonly args?: object;
  readonly mayBeCommand?: boolean;
  readonly session: Session;
}

/** `sessionConf` is what `connect` and SET have set. A call's own options override it, and a DataFrame brings its own. */
export function statementOf(query: string | DataFrame, own: Options, sessionConf: Conf = {}): Statement {
  if (query instanceof DataFrame) {
    const [extra] = Object.keys(own);
    if (extra) fail('INVALID_ARGUMENT', `A DataFrame has its options already. Give \`${extra}\` where you make it.`);
    return pinned(queryOf(query));
  }
  const options = withSessionConf(own, sessionConf);
  const session = describeSession(options);
  const mustPin = options.seed !== undefined || options.now !== undefined;
  let analysed: Query | undefined;
  try {
    const syntax = parseQuery(query, session.settings.limits);
    const hasVariables = session.conf[SUBSTITUTE] === 'true' && query.includes('${');
    if (hasVariables) fail('UNSUPPORTED_FEATURE', 'It has variables for Spark to substitute.');
    if (mustPin || isPinnedByDefault(syntax)) analysed = Query.of(syntax, openSession(options));
  } catch (error) {
    if (!(error instanceof SparkError) || typeof query !== 'string') throw error;
    if (mustPin) {
      const reason = 'This SQL is sent to Spark as written, so its seeds and clock cannot be pinned.';
      fail('UNSUPPORTED_FEATURE', `${reason} Write the seeds and times into the query. (${error.reason})`);
    }
  }
  return analysed ? pinned(analysed) : asWritten(query, options, session);
}

function withSessionConf(options: Options, sessionConf: Conf): Options {
  const { conf } = describeSession(options);
  const hasPartitions = (options.partitions ?? options.cores) !== undefined;
  const inherited = Object.entries(sessionConf).filter(
    ([key, value]) => isReadable({ [key]: value }) && !(hasPartitions && key === PARALLELISM),
  );
  return { ...options, conf: { ...Object.fromEntries(inherited), ...conf } };
}

/** A server may accept values that we do not, such as `auto` for a partition count. Those stay its own business. */
function isReadable(conf: Conf): boolean {
  try {
    readConf(conf);
    return true;
  } catch {
    return false;
  }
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
  const bound = [...session.args].map(([name, { value, type }]) => [name, expressionOf(value, type)] as const);
  const args = Array.isArray(options.args)
    ? { positional: bound.map(([, each]) => each) }
    : { named: Object.fromEntries(bound) };
  const settings = settingsForWritten(session, text, options.partitions ?? session.cluster.parallelism);
  return { text, args, mayBeCommand: true, session, ...settings };
}

const refuseLocal = (subject: string, advice: string): never =>
  fail('UNSUPPORTED_FEATURE', `${subject} exists only on this machine, so Spark cannot use it. ${advice}`);

/**
 * Whether SQL text is pinned even without `seed` or `now`. Joins, aggregations and windows are not: they should get the
 * cluster's own partitions and hints.
 */
const isPinnedByDefault = (query: QuerySyntax): boolean =>
  isSingleStage(query) &&
  partsOf(query).expressions.every((node) => node.kind !== 'call' || isOperator(node.name) || FUNCTIONS.has(node.name));

const isOperator = (name: string): boolean => /^\W/.test(name);

/**
 * The functions that a query may call and still be pinned by default. Do not add to this list: a query that calls any
 * other function gets the cluster's partitions, and pinning it would change its seeded random values.
 */
const FUNCTIONS = new Set(
  `abs acos acosh add_months aggregate and array array_append array_compact array_contains array_distinct array_except
  array_insert array_intersect array_join array_max array_min array_position array_prepend array_remove array_repeat
  array_size array_sort array_union arrays_overlap arrays_zip ascii asin asinh assert_true atan atan2 atanh avg base64
  between bigint bin binary bit_count bit_get bit_length boolean bround btrim cardinality cbrt ceil ceiling char
  char_length character_length chr coalesce concat concat_ws contains conv convert_timezone cos cosh cot count
  count_if crc32 csc curdate current_date current_timestamp current_timezone date date_add date_diff date_format
  date_from_unix_date date_part date_sub date_trunc dateadd datediff datepart day dayname dayofmonth dayofweek
  dayofyear decimal decode degrees div double e element_at elt encode endswith equal_null exists exp explode
  explode_outer expm1 extract factorial filter find_in_set flatten float floor forall format_number format_string
  from_json from_unixtime from_utc_timestamp get get_json_object getbit greatest hash hex hour hypot if ifnull ilike
  in initcap inline inline_outer instr int is_valid_utf8 isnan isnotnull isnull json_array_length json_object_keys
  json_tuple last_day lcase least left len length levenshtein like ln localtimestamp locate log log10 log1p log2 lower
  lpad ltrim luhn_check make_date make_dt_interval make_interval make_timestamp make_timestamp_ltz make_timestamp_ntz
  make_ym_interval map map_concat map_contains_key map_entries map_filter map_from_arrays map_from_entries map_keys
  map_values map_zip_with mask max md5 mean min minute mod monotonically_increasing_id month monthname months_between
  named_struct nanvl negative next_day not now nullif nullifzero nvl nvl2 octet_length or overlay parse_url pi pmod
  posexplode posexplode_outer position positive pow power printf quarter quote radians raise_error rand randn random
  randstr reduce regexp regexp_count regexp_extract regexp_extract_all regexp_instr regexp_like regexp_replace
  regexp_substr repeat replace reverse right rint rlike round rpad rtrim schema_of_json sec second sequence sha sha1
  sha2 shiftleft shiftright shiftrightunsigned shuffle sign signum sin sinh size slice smallint sort_array soundex
  space spark_partition_id split split_part sqrt stack startswith std stddev stddev_pop stddev_samp str_to_map string
  struct substr substring substring_index sum tan tanh timestamp timestamp_micros timestamp_millis timestamp_seconds
  timestampadd timestampdiff tinyint to_binary to_char to_date to_json to_number to_timestamp to_timestamp_ltz
  to_timestamp_ntz to_unix_timestamp to_utc_timestamp to_varchar transform transform_keys transform_values translate
  trim trunc try_add try_divide try_element_at try_make_interval try_make_timestamp try_make_timestamp_ltz
  try_make_timestamp_ntz try_mod try_multiply try_parse_url try_subtract try_to_binary try_to_date try_to_number
  try_to_timestamp try_url_decode typeof ucase unbase64 unhex uniform unix_date unix_micros unix_millis unix_seconds
  unix_timestamp upper url_decode url_encode uuid var_pop var_samp variance weekday weekofyear when width_bucket
  xxhash64 year zeroifnull zip_with`.split(/\s+/),
);
