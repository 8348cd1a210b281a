-- JSON to variants and back

SELECT parse_json(j), schema_of_variant(parse_json(j)) FROM VALUES ('1'), ('-0'), ('-0.0'), ('0.00'), ('300'), ('70000'), ('5000000000'), ('9223372036854775808'), ('1.10'), ('0.001'), ('100.0'), ('1E3'), ('1.5e-7'), ('1e999'), ('123456789012345678901234567890123456789'), ('0.12345678901234567890123456789012345678'), ('0.000000000000000000000000000000000000001'), ('1000000000000000000000') t(j)
--: variant | string
--> 1 | BIGINT
--> 0 | BIGINT
--> 0 | DECIMAL(1,0)
--> 0 | DECIMAL(1,0)
--> 300 | BIGINT
--> 70000 | BIGINT
--> 5000000000 | BIGINT
--> 9223372036854775808 | DECIMAL(19,0)
--> 1.1 | DECIMAL(2,1)
--> 0.001 | DECIMAL(3,3)
--> 100 | DECIMAL(3,0)
--> 1000.0 | DOUBLE
--> 1.5E-7 | DOUBLE
--> Infinity | DOUBLE
--> 1.2345678901234568E38 | DOUBLE
--> 0.12345678901234567890123456789012345678 | DECIMAL(38,38)
--> 1.0E-39 | DOUBLE
--> 1000000000000000000000 | DECIMAL(22,0)

SELECT to_json(parse_json(j)), schema_of_variant(parse_json(j)) FROM VALUES ('null'), ('true'), ('""'), ('"tab\\t \\u0001 é 😀 /"'), ('[]'), ('{}'), ('[null]'), ('[1, null]'), ('[1, 2.5]'), ('[1, "x"]'), ('[1, 1e0]'), ('[1.25, 30.5]'), ('[[1], [], [true]]'), ('[{"q": 1}, {"p": 2, "q": "x"}]'), ('[{"q": 1}, [1]]'), ('{"b c": 1, "": 2, "é": {}, "Z": null, "a`": [0.5], "7": 1}'), ('{"😀": 1, "～": 2}'), ('[12345678901234567890123456789012345678, 0.5]') t(j)
--: string | string
--> null | VOID
--> true | BOOLEAN
--> "\"\"" | STRING
--> "\"tab\\t \\u0001 é 😀 /\"" | STRING
--> [] | ARRAY<VOID>
--> {} | OBJECT<>
--> [null] | ARRAY<VOID>
--> [1,null] | ARRAY<BIGINT>
--> [1,2.5] | ARRAY<DECIMAL(21,1)>
--> [1,"x"] | ARRAY<VARIANT>
--> [1,1.0] | ARRAY<DOUBLE>
--> [1.25,30.5] | ARRAY<DECIMAL(4,2)>
--> [[1],[],[true]] | ARRAY<ARRAY<VARIANT>>
--> [{"q":1},{"p":2,"q":"x"}] | ARRAY<OBJECT<p: BIGINT, q: VARIANT>>
--> [{"q":1},[1]] | ARRAY<VARIANT>
--> {"":2,"7":1,"Z":null,"a`":[0.5],"b c":1,"é":{}} | OBJECT<``: BIGINT, `7`: BIGINT, Z: VOID, `a```: ARRAY<DECIMAL(1,1)>, `b c`: BIGINT, `é`: OBJECT<>>
--> {"😀":1,"～":2} | OBJECT<`😀`: BIGINT, `～`: BIGINT>
--> [12345678901234567890123456789012345678,0.5] | ARRAY<DOUBLE>

SELECT try_parse_json(j) FROM VALUES (''), (' '), ('{'), ('1 2'), ('[1] x'), ('{"a": 1}}'), ('01'), ('NaN'), ("'a'"), ('{a: 1}'), ('{"a": 1, "a": 2}'), ('[1,]'), ('truex'), (' 7 '), ('"\\ud800"'), (NULL) t(j)
--: variant
--> NULL
--> NULL
--> NULL
--> 1
--> [1]
--> {"a":1}
--> NULL
--> NULL
--> NULL
--> NULL
--> NULL
--> NULL
--> NULL
--> 7
--> NULL
--> NULL

SELECT parse_json('{"a"')
--! *

SELECT parse_json('{"a": 1, "a": 2}')
--! *

SELECT parse_json(7), parse_json(NULL)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT to_json(array(parse_json('{"y": 1, "x": null}'), NULL, parse_json('null'))), to_json(named_struct('v', parse_json('"s"'))), string(array(parse_json('"s"'), parse_json('null'), parse_json('[1.0]')))
--: string | string | string
--> [{"x":null,"y":1},null,null] | {"v":"s"} | ["s", null, [1]]

SELECT from_json('{"v": {"k": [1, 2.50]}, "w": null, "u": "s"}', 'v VARIANT, w VARIANT, u VARIANT, z VARIANT'), from_json('[1, {"a": 2}]', 'VARIANT'), from_json('{', 'VARIANT'), from_json('[1, null]', 'ARRAY<VARIANT>'), from_json('{"a": 1, "a": 2}', 'VARIANT')
--: struct<v:variant,w:variant,u:variant,z:variant> | variant | variant | array<variant> | variant
--> {{"k":[1,2.5]}, null, "s", null} | [1,{"a":2}] | NULL | [1, null] | NULL

SELECT is_variant_null(from_json('{"w": null}', 'w VARIANT').w), is_variant_null(from_json('null', 'VARIANT')), is_variant_null(from_json('[null]', 'ARRAY<VARIANT>')[0])
--: boolean | boolean | boolean
--> true | true | true

SELECT is_variant_null(parse_json(j)), is_valid_variant(parse_json(j)), schema_of_variant(parse_json(j)) FROM VALUES ('null'), ('"null"'), (NULL) t(j)
--: boolean | boolean | string
--> true | true | VOID
--> false | true | STRING
--> false | NULL | NULL

SELECT is_variant_null(NULL), is_valid_variant(NULL), schema_of_variant(NULL), variant_get(NULL, '$')
--: boolean | boolean | string | variant
--> false | NULL | NULL | NULL

SELECT is_variant_null('null')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- Paths

SELECT p, variant_get(parse_json('{"a": {"b": [10, {"c": null}]}, "x y": 1, "x.y": 2, "": 3, "q?": 4, " s": 5, "*": 6}'), p) FROM VALUES ('$'), ('$.a'), ('$.a.b[0]'), ('$.a.b[1].c'), ('$.a.b[2]'), ('$.A'), ('$[0]'), ('$.a.b.c'), ('$.x y'), ('$["x.y"]'), ("$['x.y']"), ('$.a.b[00]'), ('$. s'), ('$.*'), (NULL) t(p)
--: string | variant
--> $ | {"":3," s":5,"*":6,"a":{"b":[10,{"c":null}]},"q?":4,"x y":1,"x.y":2}
--> $.a | {"b":[10,{"c":null}]}
--> $.a.b[0] | 10
--> $.a.b[1].c | NULL
--> $.a.b[2] | NULL
--> $.A | NULL
--> $[0] | NULL
--> $.a.b.c | NULL
--> $.x y | 1
--> $["x.y"] | 2
--> $['x.y'] | 2
--> $.a.b[00] | 10
--> $. s | 5
--> $.* | 6
--> NULL | NULL

SELECT variant_get(parse_json('{"": 3}'), '$[""]')
--: variant
--> 3

SELECT variant_get(parse_json('{"q?": 3}'), '$["q?"]')
--: variant
--> 3

SELECT variant_get(parse_json('[1]'), '$[ 0]')
--! INVALID_VARIANT_GET_PATH

SELECT variant_get(parse_json('[1]'), '$[0] ')
--! INVALID_VARIANT_GET_PATH

SELECT variant_get(parse_json('[1]'), '$[-1]')
--! INVALID_VARIANT_GET_PATH

SELECT variant_get(parse_json('[1]'), '$[*]')
--! INVALID_VARIANT_GET_PATH

SELECT variant_get(parse_json('[1]'), '$[99999999999]')
--! INVALID_VARIANT_GET_PATH

SELECT try_variant_get(parse_json('[1]'), '$.')
--! INVALID_VARIANT_GET_PATH

SELECT variant_get(parse_json('[1]'), '')
--! INVALID_VARIANT_GET_PATH

SELECT variant_get(parse_json('[1]'), '$[0]', t) FROM VALUES ('int') v(t)
--! INVALID_SCHEMA.NON_STRING_LITERAL

SELECT variant_get(parse_json('[1]'), '$[0]', 'nothing')
--! UNSUPPORTED_DATATYPE

SELECT variant_get(parse_json('[1]'), '$[0]', NULL)
--! INVALID_SCHEMA.NON_STRING_LITERAL

SELECT variant_get(parse_json('[1]'), '$[0]', 'interval day')
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT variant_get(parse_json('{"a": 1}'), '$', 'map<int,int>')
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT variant_get(parse_json('{"a": 1}'), '$', 'a int, b string')
--: struct<a:int,b:string>
--> {1, null}

--@ names
SELECT variant_get(v, '$.a', 'int'), try_variant_get(v, '$.a'), parse_json('1'), try_parse_json('1'), is_variant_null(v), v::string, schema_of_variant(v), to_variant_object(array(1)), is_valid_variant(v) FROM (SELECT parse_json('{"a": 1}') v)
--= variant_get(v, $.a) | try_variant_get(v, $.a) | parse_json(1) | try_parse_json(1) | is_variant_null(v) | v | schema_of_variant(v) | to_variant_object(array(1)) | is_valid_variant(v)
--: int | variant | variant | variant | boolean | string | string | variant | boolean
--> 1 | 1 | 1 | 1 | false | {"a":1} | OBJECT<a: BIGINT> | [1] | true

-- Casts out of variants

SELECT j, try_cast(v AS boolean), try_cast(v AS tinyint), try_cast(v AS bigint), try_cast(v AS float), try_cast(v AS double), try_cast(v AS decimal(5,1)), try_cast(v AS string), try_cast(v AS binary), try_cast(v AS date), try_cast(v AS timestamp), try_cast(v AS timestamp_ntz) FROM (SELECT j, parse_json(j) v FROM VALUES ('null'), ('true'), ('0'), ('200'), ('2.70'), ('100.0'), ('0.00000001'), ('-2.5e0'), ('1e30'), ('9223372036854775807'), ('99999999999999.5'), ('"12"'), ('"1.5"'), ('"yes"'), ('"2031-04-05 06:07:08"'), ('[1.0]'), ('{"a": "b"}') t(j))
--: string | boolean | tinyint | bigint | float | double | decimal(5,1) | string | binary | date | timestamp | timestamp_ntz
--> null | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL | NULL
--> true | true | 1 | 1 | 1.0 | 1.0 | 1.0 | true | NULL | NULL | NULL | NULL
--> 0 | false | 0 | 0 | 0.0 | 0.0 | 0.0 | 0 | NULL | NULL | 1970-01-01 00:00:00 | NULL
--> 200 | true | NULL | 200 | 200.0 | 200.0 | 200.0 | 200 | NULL | NULL | 1970-01-01 00:03:20 | NULL
--> 2.70 | true | 2 | 2 | 2.7 | 2.7 | 2.7 | 2.7 | NULL | NULL | 1970-01-01 00:00:02.7 | NULL
--> 100.0 | true | 100 | 100 | 100.0 | 100.0 | 100.0 | 100 | NULL | NULL | 1970-01-01 00:01:40 | NULL
--> 0.00000001 | true | 0 | 0 | 1.0E-8 | 1.0E-8 | 0.0 | 0.00000001 | NULL | NULL | 1970-01-01 00:00:00 | NULL
--> -2.5e0 | true | -2 | -2 | -2.5 | -2.5 | -2.5 | -2.5 | NULL | NULL | 1969-12-31 23:59:57.5 | NULL
--> 1e30 | true | NULL | NULL | 1.0E30 | 1.0E30 | NULL | 1.0E30 | NULL | NULL | NULL | NULL
--> 9223372036854775807 | true | NULL | 9223372036854775807 | 9.223372E18 | 9.223372036854776E18 | NULL | 9223372036854775807 | NULL | NULL | NULL | NULL
--> 99999999999999.5 | true | NULL | 99999999999999 | 1.0E14 | 9.99999999999995E13 | NULL | 99999999999999.5 | NULL | NULL | NULL | NULL
--> "\"12\"" | NULL | 12 | 12 | 12.0 | 12.0 | 12.0 | 12 | 3132 | NULL | NULL | NULL
--> "\"1.5\"" | NULL | NULL | NULL | 1.5 | 1.5 | 1.5 | 1.5 | 312E35 | NULL | NULL | NULL
--> "\"yes\"" | true | NULL | NULL | NULL | NULL | NULL | yes | 796573 | NULL | NULL | NULL
--> "\"2031-04-05 06:07:08\"" | NULL | NULL | NULL | NULL | NULL | NULL | 2031-04-05 06:07:08 | 323033312D30342D30352030363A30373A3038 | 2031-04-05 | 2031-04-05 06:07:08 | 2031-04-05 06:07:08
--> [1.0] | NULL | NULL | NULL | NULL | NULL | NULL | [1] | NULL | NULL | NULL | NULL
--> {"a": "b"} | NULL | NULL | NULL | NULL | NULL | NULL | {"a":"b"} | NULL | NULL | NULL | NULL

SELECT j, try_cast(v AS array<int>), try_cast(v AS map<string,int>), try_cast(v AS struct<a:int,B:variant>), try_cast(v AS array<variant>), try_cast(v AS array<array<string>>) FROM (SELECT j, parse_json(j) v FROM VALUES ('null'), ('1'), ('[1, "2", "x", null]'), ('[[1], 2]'), ('{"b": 1, "a": "x"}'), ('{"B": null, "a": 2.5}'), ('{}') t(j))
--: string | array<int> | map<string,int> | struct<a:int,B:variant> | array<variant> | array<array<string>>
--> null | NULL | NULL | NULL | NULL | NULL
--> 1 | NULL | NULL | NULL | NULL | NULL
--> [1, "2", "x", null] | [1, 2, null, null] | NULL | NULL | [1, "2", "x", null] | [null, null, null, null]
--> [[1], 2] | [null, 2] | NULL | NULL | [[1], 2] | [[1], null]
--> {"b": 1, "a": "x"} | NULL | {a -> null, b -> 1} | {null, null} | NULL | NULL
--> {"B": null, "a": 2.5} | NULL | {B -> null, a -> 2} | {2, null} | NULL | NULL
--> {} | NULL | {} | {null, null} | NULL | NULL

SELECT CAST(parse_json('"x"') AS int)
--! INVALID_VARIANT_CAST

--@ ansi=off
SELECT CAST(parse_json('"x"') AS int), CAST(parse_json('300') AS tinyint), CAST(parse_json('"1.5"') AS int), CAST(parse_json('[1, "x"]') AS array<int>), CAST(parse_json('1') AS binary), string(parse_json('0.00000001'))
--! INVALID_VARIANT_CAST

--@ ansi=off
SELECT variant_get(parse_json('300'), '$', 'tinyint')
--! INVALID_VARIANT_CAST

SELECT variant_get(parse_json('[1, "x"]'), '$', 'array<int>')
--! INVALID_VARIANT_CAST

SELECT CAST(parse_json('1') AS interval day)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

-- Casts into variants

--@ zone=Asia/Kolkata
SELECT to_json(v), schema_of_variant(v), string(v), try_cast(v AS bigint), try_cast(v AS date), try_cast(v AS timestamp_ntz), try_cast(v AS double) FROM (SELECT explode(array(1Y::variant, 2L::variant, 0.1F::variant, 1e20::variant, double('nan')::variant, float('-inf')::variant, 1.500::variant, 100::decimal(20,2)::variant, 0.0::variant, 's'::variant, X'00FF41'::variant, true::variant, DATE'2031-04-05'::variant, TIMESTAMP'2031-04-05 06:07:08.25'::variant, TIMESTAMP'1800-04-05 06:07:00'::variant, TIMESTAMP_NTZ'2031-04-05 06:07:00'::variant, array(1, NULL)::variant, NULL::variant)) v)
--: string | string | string | bigint | date | timestamp_ntz | double
--> 1 | BIGINT | 1 | 1 | NULL | NULL | 1.0
--> 2 | BIGINT | 2 | 2 | NULL | NULL | 2.0
--> 0.1 | FLOAT | 0.1 | 0 | NULL | NULL | 0.10000000149011612
--> 1.0E20 | DOUBLE | 1.0E20 | NULL | NULL | NULL | 1.0E20
--> "\"NaN\"" | DOUBLE | NaN | NULL | NULL | NULL | NaN
--> "\"-Infinity\"" | FLOAT | -Infinity | NULL | NULL | NULL | -Infinity
--> 1.5 | DECIMAL(2,1) | 1.5 | 1 | NULL | NULL | 1.5
--> 100 | DECIMAL(3,0) | 100 | 100 | NULL | NULL | 100.0
--> 0 | DECIMAL(1,0) | 0 | 0 | NULL | NULL | 0.0
--> "\"s\"" | STRING | s | NULL | NULL | NULL | NULL
--> "\"AP9B\"" | BINARY | "\u0000�A" | NULL | NULL | NULL | NULL
--> true | BOOLEAN | true | 1 | NULL | NULL | 1.0
--> "\"2031-04-05\"" | DATE | 2031-04-05 | NULL | 2031-04-05 | 2031-04-05 00:00:00 | NULL
--> "\"2031-04-05 06:07:08.25+05:30\"" | TIMESTAMP | 2031-04-05 06:07:08.25 | 1933115828 | 2031-04-05 | 2031-04-05 06:07:08.25 | 1.93311582825E9
--> "\"1800-04-05 06:07:00+05:53\"" | TIMESTAMP | 1800-04-05 06:07:00 | -5356539988 | 1800-04-05 | 1800-04-05 06:07:00 | -5.356539988E9
--> "\"2031-04-05 06:07:00\"" | TIMESTAMP_NTZ | 2031-04-05 06:07:00 | NULL | 2031-04-05 | 2031-04-05 06:07:00 | NULL
--> [1,null] | ARRAY<BIGINT> | [1,null] | NULL | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL | NULL | NULL | NULL

SELECT to_json(TIMESTAMP'2031-04-05 06:07:08'::variant), to_json(array(TIMESTAMP'2031-04-05 06:07:08'::variant), map('timeZone', 'Asia/Tokyo')), to_json(parse_json('{"a": [1]}'), map('pretty', 'true'))
--: string | string | string
--> "\"2031-04-05 06:07:08+00:00\"" | ["2031-04-05 15:07:08+09:00"] | {"a":[1]}

SELECT schema_of_variant(array(DATE'2031-04-05'::variant, TIMESTAMP'2031-04-05'::variant)::variant), schema_of_variant(array(1F::variant, 1::variant)::variant), schema_of_variant(array(1F::variant, 1.5::variant)::variant), schema_of_variant(array(TIMESTAMP_NTZ'2031-04-05'::variant, TIMESTAMP'2031-04-05'::variant)::variant), schema_of_variant(array(1F::variant, 1D::variant)::variant), schema_of_variant(array(1::variant, 1::decimal(38,0)::variant)::variant)
--: string | string | string | string | string | string
--> ARRAY<TIMESTAMP> | ARRAY<FLOAT> | ARRAY<DOUBLE> | ARRAY<TIMESTAMP> | ARRAY<DOUBLE> | ARRAY<DECIMAL(20,0)>

SELECT named_struct('a', 1)::variant
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT map('a', 1)::variant
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT array(struct(1))::variant
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT INTERVAL 1 DAY::variant
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT to_variant_object(named_struct('z', map('k', array(1, NULL)), 'a', NULL, 'm', parse_json('{"n": 1}'))), to_variant_object(array()), to_variant_object(map('a', 1))
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT to_variant_object(1)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT to_variant_object(NULL)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT to_variant_object(map(1, 1))
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT to_variant_object(named_struct('a', 1, 'a', 2))
--! VARIANT_DUPLICATE_KEY

-- What takes a variant, and what does not

SELECT typeof(parse_json('1')), coalesce(NULL, parse_json('1')), if(true, parse_json('1'), NULL), parse_json('null') IS NULL, map('a', parse_json('1')), size(array(parse_json('1')))
--: string | variant | variant | boolean | map<string,variant> | int
--> variant | 1 | 1 | false | {a -> 1} | 1

SELECT parse_json('1') = parse_json('1')
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT parse_json('1') = 1
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT parse_json('1') = '1'
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT parse_json('1') + 1
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT parse_json('1') IN (parse_json('1'))
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT upper(parse_json('"a"')), length(parse_json('[1]')), concat(parse_json('"a"'), 'b')
--: string | int | string
--> A | 3 | ab

--@ ansi=off
SELECT upper(parse_json('"a"'))
--: string
--> A

SELECT coalesce(parse_json('1'), 'x')
--: variant
--> 1

--@ ansi=off
SELECT coalesce(parse_json('1'), 'x')
--: string
--> 1

SELECT hash(parse_json('1'))
--! DATATYPE_MISMATCH.HASH_VARIANT_TYPE

SELECT map(parse_json('1'), 1)
--! DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE

SELECT array_distinct(array(parse_json('1')))
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT format_string('%s', parse_json('{"a": "b"}'))
--: string
--> {"a":"b"}

SELECT parse_json('1') v ORDER BY v
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

-- Rows from variants

--@ names
SELECT * FROM variant_explode(parse_json('{"n": null, "k": [1]}'))
--= pos | key | value
--: int | string | variant
--> 0 | k | [1]
--> 1 | n | NULL

SELECT * FROM variant_explode(parse_json('[null, "s"]'))
--: int | string | variant
--> 0 | NULL | NULL
--> 1 | NULL | s

SELECT * FROM variant_explode(parse_json('5'))
--: int | string | variant

SELECT * FROM variant_explode_outer(parse_json('[]'))
--: int | string | variant
--> NULL | NULL | NULL

SELECT * FROM variant_explode_outer(NULL)
--: int | string | variant
--> NULL | NULL | NULL

SELECT schema_of_variant_agg(parse_json(j)) FROM VALUES ('{"a": 1, "c": null}'), (NULL), ('{"b": [true], "a": 2.5}'), ('null') t(j)
--: string
--> OBJECT<a: DECIMAL(21,1), b: ARRAY<BOOLEAN>, c: VOID>

SELECT schema_of_variant_agg(parse_json(string(id))) FROM range(0)
--: string
--> VOID

-- Objects, wide offsets and groups

SELECT to_variant_object(named_struct('z', map('k', array(1, NULL)), 'a', int(NULL), 'm', parse_json('{"n": 1}'))), to_variant_object(map('a', 1))
--: variant | variant
--> {"a":null,"m":{"n":1},"z":{"k":[1,null]}} | {"a":1}

SELECT v:k299::int, v:k7[299]::int, length(v:long::string), v:long::string = repeat('é', 40000), schema_of_variant(v:k7) FROM (SELECT to_variant_object(map_concat(map_from_entries(transform(sequence(8, 299), i -> ('k' || i, i::variant))), map('k7', sequence(0, 300)::variant, 'long', repeat('é', 40000)::variant))) v)
--: int | int | int | boolean | string
--> 299 | 299 | 40000 | true | ARRAY<BIGINT>

SELECT id % 3 k, count(*), first(parse_json(string(id % 3))), schema_of_variant_agg(parse_json(string(id / 2))), collect_list(array(id)::variant) FROM range(6) GROUP BY k ORDER BY k
--: bigint | bigint | variant | string | array<variant>
--> 0 | 2 | 0 | DECIMAL(2,1) | [[0], [3]]
--> 1 | 2 | 1 | DECIMAL(2,1) | [[1], [4]]
--> 2 | 2 | 2 | DECIMAL(2,1) | [[2], [5]]

SELECT id, e.* FROM range(2), LATERAL variant_explode(parse_json(concat('[', id, ', 7]'))) AS e(p, k, v)
--: bigint | int | string | variant
--> 0 | 0 | NULL | 0
--> 0 | 1 | NULL | 7
--> 1 | 0 | NULL | 1
--> 1 | 1 | NULL | 7

SELECT x, e.value FROM (SELECT explode(array(1, 2)) x), LATERAL variant_explode_outer(parse_json('[]')) e WHERE x > 1
--: int | variant
--> 2 | NULL
