-- Literals

--@ names
SELECT 1, -1, 1Y, -128Y, 32767S, 1L, 2147483647, 2147483648, -2147483648, -2147483649, 9223372036854775807, 9223372036854775808, -9223372036854775808
--= 1 | -1 | 1 | -128 | 32767 | 1 | 2147483647 | 2147483648 | -2147483648 | -2147483649 | 9223372036854775807 | 9223372036854775808 | -9223372036854775808
--: int | int | tinyint | tinyint | smallint | bigint | int | bigint | int | bigint | bigint | decimal(19,0) | bigint
--> 1 | -1 | 1 | -128 | 32767 | 1 | 2147483647 | 2147483648 | -2147483648 | -2147483649 | 9223372036854775807 | 9223372036854775808 | -9223372036854775808

--@ names
SELECT 0.00, 00.10, 1.e2, -0.0D, -0, -0.0, 1e-400, 1e-50F, 3.4028234E38F, .5e1, 12.BD, 1e37BD, 15e-1BD, 007, 1d, 2f, 3l
--= 0.00 | 0.10 | 100.0 | -0.0 | 0 | 0.0 | 0.0 | 0.0 | 3.4028235E38 | 5.0 | 12 | 10000000000000000000000000000000000000 | 1.5 | 7 | 1.0 | 2.0 | 3
--: decimal(2,2) | decimal(2,2) | double | double | int | decimal(1,1) | double | float | float | double | decimal(2,0) | decimal(38,0) | decimal(2,1) | int | double | float | bigint
--> 0.00 | 0.10 | 100.0 | -0.0 | 0 | 0.0 | 0.0 | 0.0 | 3.4028235E38 | 5.0 | 12 | 10000000000000000000000000000000000000 | 1.5 | 7 | 1.0 | 2.0 | 3

--@ names
SELECT 0e5BD
--= 0
--: decimal(6,0)
--> 0

--@ names
SELECT 3.4028235E38F
--! INVALID_NUMERIC_LITERAL_RANGE

--@ names
SELECT 32768S
--! INVALID_NUMERIC_LITERAL_RANGE

--@ names
SELECT 9223372036854775808L
--! INVALID_NUMERIC_LITERAL_RANGE

--@ names
SELECT 1e38BD
--! DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION

--@ names
SELECT 1e-39BD
--! DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION

--@ names
SELECT 1.5L
--! PARSE_SYNTAX_ERROR

--@ names
SELECT 1.5a
--! INVALID_EXTRACT_BASE_FIELD_TYPE

--@ names
SELECT 1a FROM VALUES (7) AS t(1a)
--= 1a
--: int
--> 7

--@ names
SELECT '\200\101\0', '\U0001F600', '\ud83d\ude00', '\ud83d', '\u12', '\f\Z\b' = 'f\u001a\u0008', "a""b", 'a""b', "a''b", '\\', '\_'
--= "200A\u0000" | 😀 | 😀 | ? | u12 | "(f\u001a\b = f\u001a\b)" | a"b | a""b | a''b | \ | \_
--: string | string | string | string | string | boolean | string | string | string | string | string
--> "200A\u0000" | 😀 | 😀 | ? | u12 | true | a"b | a""b | a''b | \ | \_

--@ names
SELECT r'a\' 'b', R"c'd", '' ''
--= a\b | c'd | ""
--: string | string | string
--> a\b | c'd | ""

--@ names
SELECT X'1', x'aBc'
--= X'01' | X'0ABC'
--: binary | binary
--> 01 | 0ABC

--@ names
SELECT X'zz'
--! INVALID_TYPED_LITERAL

--@ names
SELECT foo'bar'
--! UNSUPPORTED_TYPED_LITERAL

--@ names
SELECT DATE '2020-1-2', date'2020', TIMESTAMP '2020-01-02T03:04:05+01:00', TIMESTAMP_LTZ '2020-01-02', DATE 'epoch'
--= DATE '2020-01-02' | DATE '2020-01-01' | TIMESTAMP '2020-01-02 02:04:05' | TIMESTAMP '2020-01-02 00:00:00' | DATE '1970-01-01'
--: date | date | timestamp | timestamp | date
--> 2020-01-02 | 2020-01-01 | 2020-01-02 02:04:05 | 2020-01-02 00:00:00 | 1970-01-01

--@ names
SELECT INTERVAL 1 WEEK 1 MILLISECOND, INTERVAL 1.5 SECOND, INTERVAL - '1' DAY, INTERVAL -'-1' DAY, INTERVAL + 1 DAY -2 HOUR, INTERVAL -'1-2' YEAR TO MONTH, INTERVAL 'interval 1 day'
--= INTERVAL '7 00:00:00.001' DAY TO SECOND | INTERVAL '01.5' SECOND | INTERVAL '-1' DAY | INTERVAL '1' DAY | INTERVAL '0 22' DAY TO HOUR | INTERVAL '-1-2' YEAR TO MONTH | INTERVAL '1' DAY
--: interval day to second | interval second | interval day | interval day | interval day to hour | interval year to month | interval day
--> INTERVAL '7 00:00:00.001' DAY TO SECOND | INTERVAL '01.5' SECOND | INTERVAL '-1' DAY | INTERVAL '1' DAY | INTERVAL '0 22' DAY TO HOUR | INTERVAL '-1-2' YEAR TO MONTH | INTERVAL '1' DAY

--@ names
SELECT INTERVAL '1 02:03:04.5' DAY TO SECOND, INTERVAL '100:03' HOUR TO MINUTE, INTERVAL 14 MONTHS
--= INTERVAL '1 02:03:04.5' DAY TO SECOND | INTERVAL '100:03' HOUR TO MINUTE | INTERVAL '14' MONTH
--: interval day to second | interval hour to minute | interval month
--> INTERVAL '1 02:03:04.5' DAY TO SECOND | INTERVAL '100:03' HOUR TO MINUTE | INTERVAL '14' MONTH

--@ names
SELECT INTERVAL 1 YEAR 2 DAYS
--! *

--@ names
SELECT INTERVAL 1.5 DAY
--! INVALID_INTERVAL_FORMAT.INVALID_FRACTION

--@ names
SELECT INTERVAL 'x'
--! INVALID_TYPED_LITERAL

--@ names
SELECT INTERVAL 1
--! PARSE_SYNTAX_ERROR

--@ names
SELECT INTERVAL '1' YEAR TO DAY
--! INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION

--@ names
SELECT INTERVAL 1 NANOSECOND
--! INVALID_INTERVAL_FORMAT.INVALID_UNIT

--@ names
SELECT interval + 1, interval FROM VALUES 1 t(interval)
--= (interval + 1) | interval
--: int | int
--> 2 | 1

-- Names

--@ names
SELECT 1 like, 2 div, 3 in, 4 end, 5 not, 6 or, 7 limit, 8 AS from, 9 select FROM range(1)
--= like | div | in | end | not | or | limit | from | select
--: int | int | int | int | int | int | int | int | int
--> 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9

--@ names
SELECT case, cast, trim, all, distinct, date, order, table, values, left FROM VALUES (1, 2, 3, 4, 5, 6, 7, 8, 9, 10) AS t(case, cast, trim, all, distinct, date, order, table, values, left)
--= case | cast | trim | all | distinct | date | order | table | values | left
--: int | int | int | int | int | int | int | int | int | int
--> 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10

--@ names
SELECT `a.b`, t.`a.b`, `` FROM VALUES (1, 2) t(`a.b`, ``)
--= a.b | a.b | ""
--: int | int | int
--> 1 | 1 | 2

--@ names
SELECT é
--! INVALID_IDENTIFIER

--@ names
SELECT 1 AS 'a'
--! PARSE_SYNTAX_ERROR

--@ names
SELECT system.builtin.abs(-1), `abs`(-1), ABS(-1), Upper('a')
--= abs(-1) | abs(-1) | abs(-1) | upper(a)
--: int | int | int | string
--> 1 | 1 | 1 | A

--@ names
SELECT day, date_add(day, 1), datediff(day, day) FROM VALUES (DATE'2020-01-01') t(day)
--= day | date_add(day, 1) | datediff(day, day)
--: date | date | int
--> 2020-01-01 | 2020-01-02 | 0

--@ names
SELECT /* a /* b */ c */ 1 /**/ + /***/ 2 --
--= (1 + 2)
--: int
--> 3

--@ names
SELECT 1 /* a
--! UNCLOSED_BRACKETED_COMMENT

--@ names
SELECT /*+ BROADCAST(t) */ id FROM range(2) t
--= id
--: bigint
--> 0
--> 1

--@ names
SELECT ?
--! UNBOUND_SQL_PARAMETER

--@ names
SELECT :a
--! UNBOUND_SQL_PARAMETER

-- Precedence

--@ names
SELECT - 1 + 2, -(1), - (- 1), +1, ~1, -~1, ~-1, 1 - - 1, 2 * -a, -a * 2, - a::string FROM VALUES 1 t(a)
--= (-1 + 2) | (- 1) | (- -1) | (+ 1) | ~1 | (- ~1) | ~-1 | (1 - -1) | (2 * (- a)) | ((- a) * 2) | (- CAST(a AS STRING))
--: int | int | int | int | int | int | int | int | int | int | double
--> 1 | -1 | 1 | 1 | -2 | 2 | 0 | 2 | -2 | -2 | -1.0

--@ names
SELECT 1 + 2 << 3 & 255 ^ 1 | 64, 8 >> 1 >>> 1, 7 div 2 * 3 % 4, 1 || 2 || 3, 1 - (2 - 3), 1 - 2 - 3
--= "(((((1 + 2) << 3) & 255) ^ 1) | 64)" | ((8 >> 1) >>> 1) | (((7 div 2) * 3) % 4) | concat(concat(1, 2), 3) | (1 - (2 - 3)) | ((1 - 2) - 3)
--: int | int | bigint | string | int | int
--> 89 | 2 | 1 | 123 | 2 | -4

--@ names
SELECT 1 = 1 = true, 1 == 1, 1 !< 2, 1 !> 2, ! true, NOT NOT true, NOT 1 IS NULL, NOT 1 + 1 IN (2)
--= ((1 = 1) = true) | (1 = 1) | (1 >= 2) | (1 <= 2) | (NOT true) | (NOT (NOT true)) | (NOT (1 IS NULL)) | (NOT ((1 + 1) IN (2)))
--: boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean
--> true | true | false | true | false | true | true | false

--@ names
SELECT true AND true AND false, true AND true AND true AND false, false OR false OR false OR false OR true, true AND (true AND false)
--= ((true AND true) AND false) | ((true AND true) AND (true AND false)) | (((false OR false) OR false) OR (false OR true)) | (true AND (true AND false))
--: boolean | boolean | boolean | boolean
--> false | false | true | false

--@ names
SELECT 1 BETWEEN 0 AND 2 AND false, 1 NOT BETWEEN 0 + 1 AND 2 * 2, 1 = 1 IS TRUE, NULL IS NOT FALSE, 1 IS DISTINCT FROM NULL, 1 IS NOT DISTINCT FROM 1 + 0
--= (between(1, 0, 2) AND false) | (NOT between(1, (0 + 1), (2 * 2))) | ((1 = 1) <=> true) | (NOT (NULL <=> false)) | (NOT (1 <=> NULL)) | (1 <=> (1 + 0))
--: boolean | boolean | boolean | boolean | boolean | boolean
--> false | false | true | true | true | true

SELECT true IS UNKNOWN, NULL IS NOT UNKNOWN
--: boolean | boolean
--> false | false

--@ names
SELECT 1 IS NULL IS NULL
--! PARSE_SYNTAX_ERROR

--@ names
SELECT 1 IS NULL = true
--! PARSE_SYNTAX_ERROR

--@ names
SELECT 1 IN ()
--! INVALID_SQL_SYNTAX.EMPTY_IN_PREDICATE

--@ names
SELECT (1, 2) IN ((1, 2), (3, 4)), (1, 2) = (1, 3)
--= (named_struct(col1, 1, col2, 2) IN (named_struct(col1, 1, col2, 2), named_struct(col1, 3, col2, 4))) | (named_struct(col1, 1, col2, 2) = named_struct(col1, 1, col2, 3))
--: boolean | boolean
--> true | false

--@ names
SELECT 'a' LIKE 'a', 'a' NOT LIKE 'b', 'a' ILIKE 'A', 'a' RLIKE 'a', 'a' NOT REGEXP 'b', 'a%' LIKE 'a#%' ESCAPE '#'
--= a LIKE a | (NOT a LIKE b) | ilike(a, A) | RLIKE(a, a) | (NOT RLIKE(a, b)) | a% LIKE a#% ESCAPE '#'
--: boolean | boolean | boolean | boolean | boolean | boolean
--> true | true | true | true | true | true

--@ names
SELECT 'ab' LIKE ANY ('a%', 'x') AS a, 'ab' LIKE ALL ('a%', 'x') AS b, 'ab' NOT LIKE ANY ('a%', 'x') AS c, 'ab' NOT ILIKE ALL ('A%', NULL) AS d, 'ab' LIKE SOME ('x', NULL) AS e
--= a | b | c | d | e
--: boolean | boolean | boolean | boolean | boolean
--> true | false | true | false | NULL

--@ names
SELECT 'a' LIKE 'a' ESCAPE 'ab'
--! INVALID_ESC

-- Special forms

--@ names
SELECT position('a' IN 'ba'), position('a', 'ba'), substring('abc' FROM 2), substr('abc' FROM 1 FOR 2), substr('abc', 2), overlay('abc' PLACING 'x' FROM 2 FOR 0)
--= locate(a, ba, 1) | position(a, ba, 1) | substring(abc, 2, 2147483647) | substring(abc, 1, 2) | substr(abc, 2, 2147483647) | overlay(abc, x, 2, 0)
--: int | int | string | string | string | string
--> 2 | 2 | bc | ab | bc | axbc

--@ names
SELECT trim(BOTH FROM ' a '), trim(LEADING 'a' FROM 'aba'), trim('a' FROM 'aba'), trim(TRAILING FROM ' b '), trim(TRAILING 'a' FROM 'aba'), trim('a', 'aba')
--= trim( a ) | TRIM(LEADING a FROM aba) | TRIM(BOTH a FROM aba) | rtrim( b ) | TRIM(TRAILING a FROM aba) | TRIM(BOTH a FROM aba)
--: string | string | string | string | string | string
--> a | ba | b | " b" | ab | b

--@ names
SELECT extract(year FROM DATE'2020-01-01'), dateadd(day, 1, DATE'2020-01-01'), datediff(DAY, DATE'2020-01-01', DATE'2020-01-05'), timestampadd(HOUR, 1, TIMESTAMP'2020-01-01')
--= extract(year FROM DATE '2020-01-01') | timestampadd(day, 1, DATE '2020-01-01') | timestampdiff(DAY, DATE '2020-01-01', DATE '2020-01-05') | timestampadd(HOUR, 1, TIMESTAMP '2020-01-01 00:00:00')
--: int | timestamp | bigint | timestamp
--> 2020 | 2020-01-02 00:00:00 | 4 | 2020-01-01 01:00:00

--@ names
SELECT extract('year' FROM DATE'2020-01-01')
--! PARSE_SYNTAX_ERROR

--@ names
SELECT CASE 1 WHEN 2 THEN 'a' WHEN 1 THEN 'b' ELSE 'c' END, CASE WHEN false THEN 1 END, CASE CASE 1 WHEN 1 THEN 2 END WHEN 2 THEN 3 END
--= CASE WHEN (1 = 2) THEN a WHEN (1 = 1) THEN b ELSE c END | CASE WHEN false THEN 1 END | CASE WHEN (CASE WHEN (1 = 1) THEN 2 END = 2) THEN 3 END
--: string | int | int
--> b | NULL | 3

--@ names
SELECT CASE 1 END
--! PARSE_SYNTAX_ERROR

--@ names
SELECT transform(array(1, 2), (x, i) -> x + i), filter(array(1, 2), (x) -> x > 1), aggregate(array(1, 2), 0, (a, b) -> a + b)
--! PARSE_SYNTAX_ERROR

--@ names
SELECT (1 a, 2) AS r, struct(1 a, 2 AS b), (id, id + 1), struct(*), hash(*), (named_struct('a', 1)).a, array(array(1))[0][0] FROM range(1)
--= r | struct(1 AS a, 2 AS b) | named_struct(id, id, col2, (id + 1)) | struct(id) | hash(id) | named_struct(a, 1).a | array(array(1))[0][0]
--: struct<a:int,col2:int> | struct<a:int,b:int> | struct<id:bigint,col2:bigint> | struct<id:bigint> | int | int | int
--> {1, 2} | {1, 2} | {0, 1} | {0} | -1670924195 | 1 | 1

--@ names
SELECT (1 AS a)
--! PARSE_SYNTAX_ERROR

--@ names
SELECT mask('aB', upperChar => '*', lowerChar => NULL)
--= mask(aB, *, NULL, n, NULL)
--: string
--> a*

--@ names
SELECT mask(lowerChar => 'a', 'b')
--! UNEXPECTED_POSITIONAL_ARGUMENT

--@ names
SELECT abs(DISTINCT 1)
--! INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX

--@ names
SELECT array(1,)
--! PARSE_SYNTAX_ERROR

-- Types

--@ names
SELECT '1'::int::string, CAST(NULL AS ARRAY<ARRAY<ARRAY<INT>>>), CAST(NULL AS MAP<STRING, STRUCT<a: INT, `b c` DEC(4)>>), CAST(NULL AS STRUCT<>), TRY_CAST('x' AS LONG)
--= CAST(CAST(1 AS INT) AS STRING) | "NULL" | "NULL" | "NULL" | TRY_CAST(x AS BIGINT)
--: string | array<array<array<int>>> | map<string,struct<a:int,b c:decimal(4,0)>> | struct<> | bigint
--> 1 | NULL | NULL | NULL | NULL

--@ names
SELECT CAST(NULL AS TIMESTAMP WITHOUT TIME ZONE), CAST(NULL AS TIMESTAMP WITH LOCAL TIME ZONE), CAST(NULL AS INTERVAL HOUR TO SECOND), CAST(NULL AS INTERVAL YEAR), CAST('abc' AS CHAR(2)), CAST(NULL AS VOID)
--= CAST(NULL AS TIMESTAMP_NTZ) | CAST(NULL AS TIMESTAMP) | CAST(NULL AS INTERVAL HOUR TO SECOND) | CAST(NULL AS INTERVAL YEAR) | CAST(abc AS STRING) | CAST(NULL AS VOID)
--: timestamp_ntz | timestamp | interval hour to second | interval year | string | void
--> NULL | NULL | NULL | NULL | abc | NULL

--@ names
SELECT CAST(1 AS DECIMAL(2, 3))
--! DECIMAL_SCALE_EXCEEDS_PRECISION

--@ names
SELECT CAST(1 AS INT(3))
--! UNSUPPORTED_DATATYPE

--@ names
SELECT CAST(1 AS VARCHAR)
--! DATATYPE_MISSING_SIZE

--@ names
SELECT CAST(1 AS foo)
--! UNSUPPORTED_DATATYPE

--@ names
SELECT CAST(1 AS ARRAY)
--! INCOMPLETE_TYPE_DEFINITION.ARRAY

--@ names
SELECT CAST(NULL AS MAP<INT>)
--! PARSE_SYNTAX_ERROR

-- Queries

--@ names
FROM range(3) SELECT id * 2 WHERE id > 0
--= (id * 2)
--: bigint
--> 2
--> 4

--@ names
FROM range(2)
--= id
--: bigint
--> 0
--> 1

--@ names
SELECT ALL id FROM range(2) LIMIT ALL
--= id
--: bigint
--> 0
--> 1

--@ names
SELECT * FROM range(5) OFFSET 3
--= id
--: bigint
--> 3
--> 4

--@ names
SELECT * FROM range(5) ORDER BY id DESC LIMIT 2 OFFSET 1
--= id
--: bigint
--> 3
--> 2

--@ names
SELECT * FROM range(3) OFFSET 1 LIMIT 1
--! PARSE_SYNTAX_ERROR

--@ names
SELECT * FROM VALUES (1), (NULL), (2) t(a) ORDER BY a DESC NULLS FIRST
--= a
--: int
--> NULL
--> 2
--> 1

--@ names
SELECT * FROM range(3) ORDER BY ALL DESC
--= id
--: bigint
--> 2
--> 1
--> 0

--@ names
SELECT * FROM range(0, 4, 1, 2) SORT BY id DESC
--= id
--: bigint
--> 1
--> 0
--> 3
--> 2

--@ names
SELECT * FROM ((SELECT 1 AS a)) t
--= a
--: int
--> 1

--@ names
SELECT * FROM ((SELECT id FROM range(3)) ORDER BY id DESC LIMIT 1)
--= id
--: bigint
--> 2

--@ names
SELECT * FROM (range(2)) t(n)
--= n
--: bigint
--> 0
--> 1

--@ names
SELECT * FROM VALUES struct(1, 2), struct(3, 4)
--= col1 | col2
--: int | int
--> 1 | 2
--> 3 | 4

--@ names
SELECT * FROM VALUES named_struct('a', 1)
--= col1
--: struct<a:int>
--> {1}

--@ names
SELECT * FROM VALUES (struct(1, 2), 3)
--= col1 | col2
--: struct<col1:int,col2:int> | int
--> {1, 2} | 3

--@ names
SELECT * FROM VALUES struct(struct(1, 2))
--= col1
--: struct<col1:int,col2:int>
--> {1, 2}

--@ names
VALUES (2), (1) ORDER BY 1
--= col1
--: int
--> 1
--> 2

--@ names
WITH a AS (SELECT 1 AS x), b(y) AS (SELECT x + 1 FROM a) SELECT b.y FROM b
--= y
--: int
--> 2

--@ names
WITH a AS (SELECT 1 AS x) SELECT * FROM (WITH a AS (SELECT x + 1 AS x FROM a) SELECT * FROM A) q
--= x
--: int
--> 2

--@ names
WITH a AS (SELECT 1), a AS (SELECT 2) SELECT * FROM a
--! DUPLICATED_CTE_NAMES

--@ names
SELECT * FROM explode(array(1, 2))
--= col
--: int
--> 1
--> 2

--@ names
SELECT t.v FROM posexplode(array('a')) AS t(p, v)
--= v
--: string
--> a

--@ names
SELECT * FROM explode_outer(array())
--= col
--: void
--> NULL

--@ names
SELECT * FROM range(2), LATERAL explode(array(id, 5)) t(x)
--= id | x
--: bigint | bigint
--> 0 | 0
--> 0 | 5
--> 1 | 1
--> 1 | 5

--@ names
SELECT * FROM range(1) LATERAL VIEW explode(array(1)) AS x
--= id | x
--: bigint | int
--> 0 | 1

--@ names
SELECT * FROM range(1) LATERAL VIEW OUTER explode(array()) a AS x LATERAL VIEW posexplode(array(4, 5)) b p, v WHERE b.p > 0
--= id | x | p | v
--: bigint | void | int | int
--> 0 | NULL | 1 | 5

--@ names
SELECT x LATERAL VIEW explode(array(1, 2)) t AS x
--= x
--: int
--> 1
--> 2

--@ names
SELECT posexplode(array(7)) AS (p, v)
--= p | v
--: int | int
--> 0 | 7

--@ names
SELECT * FROM foo(1)
--! UNRESOLVABLE_TABLE_VALUED_FUNCTION

--@ names
SELECT * FROM (SELECT * FROM range(10)) TABLESAMPLE (3 ROWS)
--= id
--: bigint
--> 0
--> 1
--> 2

--@ names
SELECT * FROM (SELECT * FROM range(20)) TABLESAMPLE (BUCKET 1 OUT OF 3) REPEATABLE (99999999999) t WHERE t.id > 2
--= id
--: bigint
--> 3
--> 6
--> 9
--> 10
--> 12
--> 14
--> 17
--> 18

--@ names
SELECT * FROM (SELECT * FROM range(40)) TABLESAMPLE BERNOULLI (7.3 PERCENT) REPEATABLE (1)
--= id
--: bigint
--> 18
--> 20

--@ names
SELECT * FROM (SELECT * FROM range(10)) TABLESAMPLE (101 PERCENT)
--! INVALID_TABLESAMPLE_FRACTION

--@ names
SELECT * FROM range(10) TABLESAMPLE (50 PERCENT)
--! PARSE_SYNTAX_ERROR

--@ names
SELECT count(*), count(1), count(DISTINCT id % 2), count(ALL id), sum(id) FILTER (WHERE id > 1), count(*) FILTER (WHERE id > 2) FROM range(5)
--= count(1) | count(1) | count(DISTINCT (id % 2)) | count(id) | sum(id) FILTER (WHERE (id > 1)) | count(1) FILTER (WHERE (id > 2))
--: bigint | bigint | bigint | bigint | bigint | bigint
--> 5 | 5 | 2 | 5 | 9 | 2

--@ names
SELECT id, FROM range(1)
--! PARSE_SYNTAX_ERROR

--@ names
SELECT 1; SELECT 2
--! PARSE_SYNTAX_ERROR

--@ names
SELECT 1 WHERE false
--= 1
--: int

-- Default names, and analysis

--@ names
SELECT a.b FROM VALUES (named_struct('b', 1), 0) t(a, z)
--= b
--: int
--> 1

--@ names
SELECT t.a.b + 1, a['b'], (a).b, -a.b FROM VALUES (named_struct('b', 1), 0) t(a, z)
--= (a.b + 1) | a.b | b | (- a.b)
--: int | int | int | int
--> 2 | 1 | 1 | -1

--@ names
SELECT CAST(a.b AS STRING), CAST(CAST(z AS LONG) AS STRING), try_cast(z AS STRING), string(z), int(z), z::double FROM VALUES (named_struct('b', 1), 0) t(a, z)
--= CAST(a.b AS STRING) | CAST(CAST(z AS BIGINT) AS STRING) | z | z | z | z
--: string | string | string | string | int | double
--> 1 | 0 | 0 | 0 | 0 | 0.0

--@ names
SELECT CAST(z + 1 AS DECIMAL(5,1)), CAST(array(z) AS ARRAY<STRING>), CAST(NULL AS INT), CAST(NULL AS MAP<INT,INT>), CAST('1' AS INTERVAL DAY) FROM VALUES 0 t(z)
--= CAST((z + 1) AS DECIMAL(5,1)) | array(z) | CAST(NULL AS INT) | "NULL" | CAST(1 AS INTERVAL DAY)
--: decimal(5,1) | array<string> | int | map<int,int> | interval day
--> 1.0 | [0] | NULL | NULL | INTERVAL '1' DAY

--@ names
SELECT m.k, m['k'], xs.p, xs[0].p FROM VALUES (map('k', 1), array(named_struct('p', 1))) t(m, xs)
--= k | m[k] | p | xs[0].p
--: int | int | array<int> | int
--> 1 | 1 | [1] | 1

--@ names
SELECT A + 1, T.A * 2, abs(T.a) FROM VALUES 1 t(a)
--= (A + 1) | (A * 2) | abs(a)
--: int | int | int
--> 2 | 2 | 1

--@ names
SELECT `a b` + 1, abs(`x.y`), `q``r` + 1 FROM VALUES (1, 2, 3) t(`a b`, `x.y`, `q``r`)
--= (a b + 1) | abs(x.y) | (q`r + 1)
--: int | int | int
--> 2 | 2 | 4

--@ names
SELECT 1 + 1L, 1 + '1', 1.0 + 1, 1D / 2, 'a' || 1, '1' = 1
--= (1 + 1) | (1 + 1) | (1.0 + 1) | (1.0 / 2) | concat(a, 1) | (1 = 1)
--: bigint | bigint | decimal(3,1) | double | string | boolean
--> 2 | 2 | 2.0 | 0.5 | a1 | true

--@ names
SELECT coalesce(NULL, 1, 2.5), array(1, 2.5), greatest(1, 2L), if(true, 1, 2.0)
--= coalesce(NULL, 1, 2.5) | array(1, 2.5) | greatest(1, 2) | (IF(true, 1, 2.0))
--: decimal(11,1) | array<decimal(11,1)> | bigint | decimal(11,1)
--> 1.0 | [1.0, 2.5] | 2 | 1.0

--@ names
SELECT DATE'2020-01-01' + 1, DATE'2020-01-01' - 1, 1 + DATE'2020-01-01', DATE'2020-01-01' - DATE'2020-01-01'
--= date_add(DATE '2020-01-01', 1) | date_sub(DATE '2020-01-01', 1) | date_add(DATE '2020-01-01', 1) | (DATE '2020-01-01' - DATE '2020-01-01')
--: date | date | date | interval day
--> 2020-01-02 | 2019-12-31 | 2020-01-02 | INTERVAL '0' DAY

--@ names
SELECT DATE'2020-01-01' + INTERVAL 1 DAY, DATE'2020-01-01' + INTERVAL 1 MONTH, DATE'2020-01-01' - INTERVAL 1 MONTH
--= date_add(DATE '2020-01-01', extractansiintervaldays(INTERVAL '1' DAY)) | DATE '2020-01-01' + INTERVAL '1' MONTH | DATE '2020-01-01' - INTERVAL '1' MONTH
--: date | date | date
--> 2020-01-02 | 2020-02-01 | 2019-12-01

--@ names
SELECT TIMESTAMP'2020-01-01' + INTERVAL 1 HOUR, TIMESTAMP'2020-01-01' - INTERVAL 1 HOUR, TIMESTAMP'2020-01-01' - TIMESTAMP'2020-01-01'
--= TIMESTAMP '2020-01-01 00:00:00' + INTERVAL '01' HOUR | TIMESTAMP '2020-01-01 00:00:00' - INTERVAL '01' HOUR | (TIMESTAMP '2020-01-01 00:00:00' - TIMESTAMP '2020-01-01 00:00:00')
--: timestamp | timestamp | interval day to second
--> 2020-01-01 01:00:00 | 2019-12-31 23:00:00 | INTERVAL '0 00:00:00' DAY TO SECOND

--@ names
SELECT INTERVAL 1 DAY * 2, 2 * INTERVAL 1 DAY, INTERVAL 1 YEAR / 2, -INTERVAL 1 DAY, INTERVAL 1 DAY + INTERVAL 1 HOUR
--= (INTERVAL '1' DAY * 2) | (INTERVAL '1' DAY * 2) | (INTERVAL '1' YEAR / 2) | (- INTERVAL '1' DAY) | (INTERVAL '1' DAY + INTERVAL '01' HOUR)
--: interval day to second | interval day to second | interval year to month | interval day | interval day to hour
--> INTERVAL '2 00:00:00' DAY TO SECOND | INTERVAL '2 00:00:00' DAY TO SECOND | INTERVAL '0-6' YEAR TO MONTH | INTERVAL '-1' DAY | INTERVAL '1 01' DAY TO HOUR

--@ names
SELECT 1 << 2, 8 >> 1, 8 >>> 1, ~1, 5 % 2, mod(5, 2), 5 div 2, +1, positive(1)
--= (1 << 2) | (8 >> 1) | (8 >>> 1) | ~1 | (5 % 2) | mod(5, 2) | (5 div 2) | (+ 1) | (+ 1)
--: int | int | int | int | int | int | bigint | int | int
--> 4 | 4 | 4 | -2 | 1 | 1 | 2 | 1 | 1

--@ names
SELECT !true, not(true), isnull(1), isnotnull(1), equal_null(1, 1), 1 == 1
--= (NOT true) | (NOT true) | (1 IS NULL) | (1 IS NOT NULL) | equal_null(1, 1) | (1 = 1)
--: boolean | boolean | boolean | boolean | boolean | boolean
--> false | false | false | true | true | true

--@ names
SELECT 'a' NOT LIKE 'b', like('a', 'b'), 'a' LIKE 'b' ESCAPE '#', 'a' ILIKE 'b', regexp('a', 'b'), regexp_like('a', 'b')
--= (NOT a LIKE b) | a LIKE b | a LIKE b ESCAPE '#' | ilike(a, b) | REGEXP(a, b) | REGEXP_LIKE(a, b)
--: boolean | boolean | boolean | boolean | boolean | boolean
--> true | false | false | false | false | false

--@ names
SELECT SUM(id), Max(id), AVG(id), Count(*), MEAN(id), stddev(id) FROM range(3)
--= sum(id) | max(id) | avg(id) | count(1) | mean(id) | stddev(id)
--: bigint | bigint | double | bigint | double | double
--> 3 | 2 | 1.0 | 3 | 1.0 | 1.0

--@ names
SELECT sum(id) + 1, round(avg(id), 2), count(*) * 2, sum(id * 2) FROM range(3)
--= (sum(id) + 1) | round(avg(id), 2) | (count(1) * 2) | sum((id * 2))
--: bigint | double | bigint | bigint
--> 4 | 1.0 | 6 | 6

--@ names
SELECT UPPER('a'), UCASE('a'), Lower('A'), LEN('a'), CHAR_LENGTH('a'), Substr('abc', 1, 1), POWER(2, 3), CEILING(1.5), LN(1)
--= upper(a) | ucase(a) | lower(A) | len(a) | char_length(a) | substr(abc, 1, 1) | POWER(2, 3) | ceiling(1.5) | ln(1)
--: string | string | string | int | int | string | double | decimal(2,0) | double
--> A | A | a | 1 | 1 | a | 8.0 | 2 | 0.0

--@ names
SELECT rand(1), random(1), randn(1), uniform(1, 2, 3), randstr(2, 3), shuffle(array(1), 2), uuid(1)
--= rand(1) | rand(1) | randn(1) | uniform(1, 2, 3) | randstr(2, 3) | shuffle(array(1)) | uuid()
--: double | double | double | int | string | array<int> | string
--> 0.6363787615254752 | 0.6363787615254752 | 1.6845611254444919 | 1 | nu | [1] | 1ced31d7-59ef-4bbc-aaf6-d506ef49e4d2

--@ names
SELECT current_date IS NULL, current_timestamp IS NULL, now() IS NULL, current_date() IS NULL, unix_timestamp() IS NULL
--= (current_date() IS NULL) | (current_timestamp() IS NULL) | (now() IS NULL) | (current_date() IS NULL) | (unix_timestamp(current_timestamp(), yyyy-MM-dd HH:mm:ss) IS NULL)
--: boolean | boolean | boolean | boolean | boolean
--> false | false | false | false | false

--@ names
SELECT transform(array(1), x -> x + id), exists(array(1), x -> x > 0), array_sort(array(2, 1)), aggregate(array(1), 0, (a, b) -> a + b, a -> a * 2) FROM range(1)
--= transform(array(1), lambdafunction((namedlambdavariable() + id), namedlambdavariable())) | exists(array(1), lambdafunction((namedlambdavariable() > 0), namedlambdavariable())) | array_sort(array(2, 1), lambdafunction((IF(((namedlambdavariable() IS NULL) AND (namedlambdavariable() IS NULL)), 0, (IF((namedlambdavariable() IS NULL), 1, (IF((namedlambdavariable() IS NULL), -1, (IF((namedlambdavariable() < namedlambdavariable()), -1, (IF((namedlambdavariable() > namedlambdavariable()), 1, 0)))))))))), namedlambdavariable(), namedlambdavariable())) | aggregate(array(1), 0, lambdafunction((namedlambdavariable() + namedlambdavariable()), namedlambdavariable(), namedlambdavariable()), lambdafunction((namedlambdavariable() * 2), namedlambdavariable()))
--: array<bigint> | boolean | array<int> | int
--> [1] | true | [1, 2] | 2

--@ names
SELECT round(1.5), bround(1.5), floor(1.5, 1), log(2), log(2, 8), lpad('a', 2), split('a', ','), locate('a', 'b'), sequence(1, 2), sort_array(array(1))
--= round(1.5, 0) | bround(1.5, 0) | floor(1.5, 1) | LOG(E(), 2) | LOG(2, 8) | lpad(a, 2,  ) | split(a, ,, -1) | locate(a, b, 1) | sequence(1, 2) | sort_array(array(1), true)
--: decimal(2,0) | decimal(2,0) | decimal(3,1) | double | double | string | array<string> | int | array<int> | array<int>
--> 2 | 2 | 1.5 | 0.6931471805599453 | 3.0 | " a" | [a] | 0 | [1, 2] | [1]

--@ names
SELECT regexp_replace('a', 'a', 'b'), regexp_extract('a', '(a)'), to_date('2020-01-01'), to_date('2020', 'yyyy'), from_unixtime(0), str_to_map('a:b'), array_join(array('a'), ',')
--= regexp_replace(a, a, b, 1) | regexp_extract(a, (a), 1) | to_date(2020-01-01) | to_date(2020, yyyy) | from_unixtime(0, yyyy-MM-dd HH:mm:ss) | str_to_map(a:b, ,, :) | array_join(array(a), ,)
--: string | string | date | date | string | map<string,string> | string
--> b | a | 2020-01-01 | 2020-01-01 | 1970-01-01 00:00:00 | {a -> b} | a

--@ names
SELECT struct(id, 1), struct(id AS x), named_struct('a', id), (id, 1), struct(id + 1, t.id) FROM range(1) t
--= struct(id, 1) | struct(id AS x) | named_struct(a, id) | named_struct(id, id, col2, 1) | struct((id + 1), id)
--: struct<id:bigint,col2:int> | struct<x:bigint> | struct<a:bigint> | struct<id:bigint,col2:int> | struct<col1:bigint,id:bigint>
--> {0, 1} | {0} | {0} | {0, 1} | {1, 0}

--@ names
SELECT hash(*), concat_ws(',', *), array(*), to_json(struct(*)) FROM VALUES ('a', 'b') t(x, y)
--= hash(x, y) | concat_ws(,, x, y) | array(x, y) | to_json(struct(x, y))
--: int | string | array<string> | string
--> 190734147 | a,b | [a, b] | {"x":"a","y":"b"}

--@ names
SELECT 1e10, 1.0E-5, 1e2F, 100000000000000000000, 0.0000001, 1e-7BD, 'a\nb', ''
--= 1.0E10 | 1.0E-5 | 100.0 | 100000000000000000000 | 1E-7 | 1E-7 | "a\nb" | ""
--: double | double | float | decimal(21,0) | decimal(7,7) | decimal(7,7) | string | string
--> 1.0E10 | 1.0E-5 | 100.0 | 100000000000000000000 | 0.0000001 | 0.0000001 | "a\nb" | ""

--@ names
SELECT id AS a, a + 1, a * a AS b, b - a FROM range(3)
--= a | (lateralAliasReference(a) + 1) | b | (lateralAliasReference(b) - lateralAliasReference(a))
--: bigint | bigint | bigint | bigint
--> 0 | 1 | 0 | 0
--> 1 | 2 | 1 | 0
--> 2 | 3 | 4 | 2

--@ names
SELECT id + 1 AS id, id FROM range(2)
--= id | id
--: bigint | bigint
--> 1 | 0
--> 2 | 1

--@ names
SELECT `(id + 1)` FROM (SELECT id + 1 FROM range(1))
--= (id + 1)
--: bigint
--> 1

--@ names
SELECT col1 + col2 FROM VALUES (1, 2)
--= (col1 + col2)
--: int
--> 3

--@ names
SELECT * FROM VALUES (1, 'a'), ('2', 'b')
--! INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE

--@ names
SELECT * FROM VALUES (1), (2) t(a, b)
--! INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH

--@ names
SELECT * FROM (SELECT 1, 2) t(a)
--! ASSIGNMENT_ARITY_MISMATCH

--@ names
SELECT * FROM range(2) t(a, b)
--! NUM_TABLE_VALUE_ALIASES_MISMATCH

--@ names
WITH t(a, b) AS (SELECT 1) SELECT * FROM t
--! ASSIGNMENT_ARITY_MISMATCH

--@ names
WITH t AS (SELECT id FROM range(9)) SELECT * FROM t TABLESAMPLE (50 PERCENT) REPEATABLE (3) x WHERE x.id > 1
--= id
--: bigint
--> 4
--> 5
--> 8

--@ names
WITH t (SELECT 1 a) TABLE t
--= a
--: int
--> 1

--@ names
SELECT *
--= 
--: 
--> 

--@ names
SELECT t.* EXCEPT (a), * EXCEPT (t.b) FROM VALUES (1, 2) t(a, b)
--= b | a
--: int | int
--> 2 | 1

--@ names
SELECT * EXCEPT (a, a) FROM VALUES (1, 2) t(a, b)
--! EXCEPT_OVERLAPPING_COLUMNS

--@ names
SELECT * EXCEPT (z) FROM VALUES (1, 2) t(a, b)
--! UNRESOLVED_COLUMN.WITH_SUGGESTION

--@ names
SELECT * AS x FROM range(1)
--! INVALID_USAGE_OF_STAR_OR_REGEX

--@ names
SELECT * + 1 FROM range(1)
--! INVALID_USAGE_OF_STAR_OR_REGEX

--@ names
SELECT x.* FROM range(1)
--! CANNOT_RESOLVE_STAR_EXPAND

--@ names
SELECT id FROM range(3) WHERE NULL
--! DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN

--@ names
SELECT id AS k FROM range(3) WHERE k > 0
--! UNRESOLVED_COLUMN.WITH_SUGGESTION

--@ names
SELECT id FROM range(3) ORDER BY 2
--! ORDER_BY_POS_OUT_OF_RANGE

--@ names
SELECT -id AS id FROM range(3) ORDER BY id
--= id
--: bigint
--> -2
--> -1
--> 0

--@ names
SELECT id FROM range(3) LIMIT 1 + 1
--= id
--: bigint
--> 0
--> 1

--@ names
SELECT id FROM range(3) LIMIT 1L
--! INVALID_LIMIT_LIKE_EXPRESSION.DATA_TYPE

--@ names
SELECT id FROM range(3) LIMIT NULL
--! INVALID_LIMIT_LIKE_EXPRESSION.DATA_TYPE

--@ names
SELECT id FROM range(3) t ORDER BY t.id DESC LIMIT 1
--= id
--: bigint
--> 2

--@ names
SELECT range.id FROM range(1)
--! UNRESOLVED_COLUMN.WITH_SUGGESTION

--@ names
SELECT id FROM RANGE(1 + 1, '4')
--= id
--: bigint
--> 2
--> 3

--@ names
SELECT * FROM range()
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

--@ names
SELECT * FROM stack(2, 1, 'a', 2, 'b')
--= col0 | col1
--: int | string
--> 1 | a
--> 2 | b

--@ names
SELECT * FROM inline(array(struct(1 a, 2 b))) t
--= a | b
--: int | int
--> 1 | 2

--@ names
SELECT * FROM explode(collection => array(1))
--= col
--: int
--> 1

--@ names
SELECT explode(array(1)), explode(array(2, 3))
--= col | col
--: int | int
--> 1 | 2
--> 1 | 3

--@ names
SELECT 1 AS `a`, 2`b`, 3AS c
--! UNRESOLVED_COLUMN.WITHOUT_SUGGESTION

--@ names
SELECT 1.e, 2
--! INVALID_EXTRACT_BASE_FIELD_TYPE

--@ names
SELECT 1--1
--= 1
--: int
--> 1

--@ names
SELECT 1+-+-1, 1-+1, 1*-1
--= (1 + (- (+ -1))) | (1 - (+ 1)) | (1 * -1)
--: int | int | int
--> 2 | 0 | -1

--@ names
SELECT (((1))), -(-(1)), ((1, 2))
--= 1 | (- (- 1)) | named_struct(col1, 1, col2, 2)
--: int | int | struct<col1:int,col2:int>
--> 1 | 1 | {1, 2}

--@ names
SELECT NOT NULL, NULL IS NULL, NULL IN (NULL), NULL AND true, -NULL
--= (NOT NULL) | (NULL IS NULL) | (NULL IN (NULL)) | (NULL AND true) | (- NULL)
--: boolean | boolean | boolean | boolean | double
--> NULL | true | NULL | NULL | NULL

--@ names
SELECT CASE WHEN true THEN 1 END + 1, -CASE 1 WHEN 1 THEN 1 END, CASE WHEN true THEN array(1) END[0]
--= (CASE WHEN true THEN 1 END + 1) | (- CASE WHEN (1 = 1) THEN 1 END) | CASE WHEN true THEN array(1) END[0]
--: int | int | int
--> 2 | -1 | 1

--@ names
SELECT CASE WHEN true THEN 1 ELSE 2 END end, CASE WHEN true THEN 1 END AS when
--= end | when
--: int | int
--> 1 | 1

--@ names
SELECT left('ab', 1), right('ab', 1), replace('a', 'a', 'b'), if(true, 1, 2), filter(array(1), x -> true), date('2020-01-01'), timestamp('2020-01-01'), year(date('2020-01-01'))
--= left(ab, 1) | right(ab, 1) | replace(a, a, b) | (IF(true, 1, 2)) | filter(array(1), lambdafunction(true, namedlambdavariable())) | 2020-01-01 | 2020-01-01 | year(2020-01-01)
--: string | string | string | int | array<int> | date | timestamp | int
--> a | b | b | 1 | [1] | 2020-01-01 | 2020-01-01 00:00:00 | 2020

--@ names
SELECT "a" = 'a', 'a' "b" 'c'
--= (a = a) | abc
--: boolean | string
--> true | abc

--@ names
SELECT true::int, 1::string::int + 1, array(1)::array<long>, '1'::decimal(3,1)
--= CAST(true AS INT) | (CAST(CAST(1 AS STRING) AS INT) + 1) | array(1) | CAST(1 AS DECIMAL(3,1))
--: int | int | array<bigint> | decimal(3,1)
--> 1 | 2 | [1] | 1.0

--@ names
SELECT 1 BETWEEN 0 AND 2 OR false, NOT 1 BETWEEN 0 AND 2, 1 + 1 BETWEEN 1 AND 1 + 2
--= (between(1, 0, 2) OR false) | (NOT between(1, 0, 2)) | between((1 + 1), 1, (1 + 2))
--: boolean | boolean | boolean
--> true | false | true

--@ names
SELECT 1 IN (1, 2) AS x, 1 IN (1) y, 'a' LIKE 'a' z, 1 IS NULL w
--= x | y | z | w
--: boolean | boolean | boolean | boolean
--> true | true | true | false

--@ names
SELECT in(1, 2)
--= (1 IN (2))
--: boolean
--> false

--@ names
SELECT and(true, false)
--= (true AND false)
--: boolean
--> false

--@ names
SELECT `+`(1, 2)
--= (1 + 2)
--: int
--> 3

--@ names
SELECT ceil(1.25, 1), char(65), extract(DAYS FROM INTERVAL 3 DAY), date_part('YEAR', DATE'2020-01-01')
--= ceil(1.25, 1) | char(65) | extract(DAYS FROM INTERVAL '3' DAY) | date_part(YEAR, DATE '2020-01-01')
--: decimal(3,1) | string | int | int
--> 1.3 | A | 3 | 2020

--@ names
SELECT trim(BOTH 'a' || 'b' FROM 'abc'), substring('abc' FROM -1), substring('abc', 1 FOR 1)
--= TRIM(BOTH concat(a, b) FROM abc) | substring(abc, -1, 2147483647) | substring(abc, 1, 1)
--: string | string | string
--> c | c | a

--@ names
SELECT transform(array(1, 2), (x, i) -> x + i), aggregate(array(1, 2), 0, (a, b) -> a + b)
--= transform(array(1, 2), lambdafunction((namedlambdavariable() + namedlambdavariable()), namedlambdavariable(), namedlambdavariable())) | aggregate(array(1, 2), 0, lambdafunction((namedlambdavariable() + namedlambdavariable()), namedlambdavariable(), namedlambdavariable()), lambdafunction(namedlambdavariable(), namedlambdavariable()))
--: array<int> | int
--> [1, 3] | 3
