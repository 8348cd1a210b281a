/** Spark functions that are not implemented here, so that an error can distinguish them from typos. */
const FAMILIES = /^(bitmap_|st_|theta_|kll_|tuple_|hll_|xpath|vector_|approx_|variant_|time_)/;

const OTHERS = `
collate collation collations collect_union count_min_sketch counter_diff current_catalog current_database current_path
current_schema current_time current_user from_avro from_protobuf from_xml histogram_numeric input_file_block_length
input_file_block_start java_method localtime make_time make_valid_utf8 measure python_worker_logs reflect
schema_of_avro schema_of_xml sentences session_user session_window sql_keywords time timestamp_nanos to_avro
to_protobuf to_time to_xml try_reflect try_to_time try_validate_utf8 try_variant_array_append try_variant_insert
try_variant_set unix_nanos user validate_utf8 version`;

export const isSparkFunction = (name: string): boolean => FAMILIES.test(name) || OTHERS.split(/\s/).includes(name);
