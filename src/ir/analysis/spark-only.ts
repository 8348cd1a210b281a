/** Spark's functions that are not here, so that an error can tell one of them from a slip of the hand. */
const FAMILIES = /^(bitmap_|st_|theta_|kll_|tuple_|hll_|regr_|xpath|vector_|approx_|aes_|variant_|time_)/;

const OTHERS = `
any any_value array_agg bit_and bit_or bit_xor bool_and bool_or collate collation collations collect_list collect_set
collect_union corr count_min_sketch counter_diff covar_pop covar_samp cume_dist current_catalog current_database
current_path current_schema current_time current_user dense_rank every first first_value from_avro from_base32
from_csv from_protobuf from_xml grouping grouping_id histogram_numeric hmac input_file_block_length
input_file_block_start input_file_name is_valid_variant is_variant_null jaro_winkler_similarity java_method json_tuple
kurtosis lag last last_value lead listagg localtime make_time make_valid_utf8 max_by measure median min_by mode
nth_value ntile parse_json percent_rank percentile percentile_approx percentile_cont percentile_disc
python_worker_logs rank reflect row_number schema_of_avro schema_of_csv schema_of_variant schema_of_variant_agg
schema_of_xml sentences session_user session_window skewness some sql_keywords stack string_agg time timestamp_nanos
to_avro to_base32 to_csv to_protobuf to_time to_variant_object to_xml try_aes_decrypt try_avg try_parse_json
try_reflect try_sum try_to_time try_validate_utf8 try_variant_array_append try_variant_get try_variant_insert
try_variant_set unix_nanos user validate_utf8 version window window_time`;

export const isSparkFunction = (name: string): boolean => FAMILIES.test(name) || OTHERS.split(/\s/).includes(name);
