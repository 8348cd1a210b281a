import { isSingleStage } from '../sql/stages.js';
import type { QuerySyntax } from '../sql/syntax.js';
import { partsOf } from '../sql/walk.js';

/**
 * Whether SQL text is pinned without being asked. Joins, groups and windows are what a cluster is for, so there its own
 * partitions, hints and SET commands apply.
 */
export const isPinnedByDefault = (query: QuerySyntax): boolean =>
  isSingleStage(query) &&
  partsOf(query).expressions.every((node) => node.kind !== 'call' || isOperator(node.name) || FUNCTIONS.has(node.name));

const isOperator = (name: string): boolean => /^\W/.test(name);

/**
 * The functions of version 0.1. This list must not grow: a query that calls any other has always had the cluster's
 * partitions, and pinning it would change its draws.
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
