-- Aggregates

--@ names
SELECT first(id), first(id, true), last(id), any_value(id), first_value(id), any_value(id, true) FROM range(3)
--= first(id) | first(id) | last(id) | any_value(id) | first_value(id) | any_value(id)
--: bigint | bigint | bigint | bigint | bigint | bigint
--> 0 | 0 | 2 | 0 | 0 | 0

--@ names
SELECT collect_list(id), array_agg(id), collect_set(id), max_by(id, 1), min_by(id, 1), every(id>0), some(id>0), any(id>0), bool_and(NULL), bit_and(id), try_sum(id), try_avg(id), listagg(id), string_agg(id, ',') FROM range(3)
--= collect_list(id) | collect_list(id) | collect_set(id) | max_by(id, 1) | min_by(id, 1) | every((id > 0)) | some((id > 0)) | any((id > 0)) | bool_and(NULL) | bit_and(id) | try_sum(id) | try_avg(id) | listagg(id, NULL) | string_agg(id, ,)
--: array<bigint> | array<bigint> | array<bigint> | bigint | bigint | boolean | boolean | boolean | boolean | bigint | bigint | double | string | string
--> [0, 1, 2] | [0, 1, 2] | [0, 1, 2] | 2 | 2 | false | true | true | NULL | 0 | 3 | 1.0 | 012 | 0,1,2

SELECT collect_set(id) FROM range(20)
--: array<bigint>
--> [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19]

SELECT collect_set(x) FROM VALUES (0.0d),(-0.0d),(double('nan')),(double('nan')) t(x)
--: array<double>
--> [0.0, NaN]

SELECT collect_set(x) FROM VALUES (-0.0d) t(x)
--: array<double>
--> [0.0]

SELECT collect_set(map(1,2))
--! DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE

SELECT max_by(x, y), min_by(x,y) FROM VALUES (1,1),(2,1),(NULL,0),(4,NULL) t(x,y)
--: int | int
--> 2 | NULL

SELECT max_by(id, 1), min_by(id,1) FROM range(0,10,1,3)
--: bigint | bigint
--> 9 | 9

SELECT max_by(x, y, 0) FROM VALUES (1,1) t(x,y)
--! DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

SELECT max_by(x, y, 2) FROM VALUES (1,cast(NULL as int)) t(x,y)
--: array<int>
--> NULL

SELECT max_by(1, map(1,2))
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT bool_and('true'), bool_or(NULL)
--: boolean | boolean
--> true | NULL

SELECT bool_and(1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT bit_and(NULL), bit_or(1Y), bit_xor(2S)
--: int | tinyint | smallint
--> NULL | 1 | 2

SELECT bit_and('1')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT bit_and(1.0)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT try_sum(x), try_avg(x) FROM VALUES (9223372036854775807L),(1L),(-5L) t(x)
--: bigint | double
--> NULL | 3.0744573456182584E18

SELECT try_sum(x), try_avg(x) FROM VALUES (99999999999999999999999999999999999999BD),(1BD) t(x)
--: decimal(38,0) | decimal(38,4)
--> NULL | NULL

SELECT try_sum(x) FROM VALUES (99999999999999999999999999999999999999BD),(1BD),(-5BD) t(x)
--: decimal(38,0)
--> 99999999999999999999999999999999999995

SELECT sum(x) FROM VALUES (99999999999999999999999999999999999999BD),(1BD),(-5BD) t(x)
--: decimal(38,0)
--> 99999999999999999999999999999999999995

SELECT k, sum(x) FROM VALUES (1,99999999999999999999999999999999999999BD),(1,1BD),(1,-5BD) t(k,x) GROUP BY k
--! ARITHMETIC_OVERFLOW

SELECT k, avg(x) FROM VALUES (1,99999999999999999999999999999999999999BD),(1,1BD),(1,-5BD) t(k,x) GROUP BY k
--! ARITHMETIC_OVERFLOW

SELECT try_sum(x), try_avg(x) FROM VALUES (INTERVAL '2147483647' MONTH),(INTERVAL '1' MONTH) t(x)
--: interval month | interval year to month
--> NULL | NULL

SELECT listagg(x, NULL), listagg(x, '-'), listagg(cast(x as binary), X'00'), listagg(NULL), listagg(cast(x as binary)) FROM VALUES ('a'),(NULL),('b') t(x)
--: string | string | binary | string | binary
--> ab | a-b | 610062 | NULL | 6162

SELECT listagg(x, x) FROM VALUES ('a') t(x)
--! DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

SELECT listagg(x, X'00') FROM VALUES ('a') t(x)
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT listagg(X'00', 'a')
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT listagg('a', 1)
--: string
--> a

--@ names
SELECT collect_list(x) RESPECT NULLS, collect_set(x) RESPECT NULLS, collect_list(x) IGNORE NULLS FROM VALUES (1), (NULL) t(x)
--= collect_list(x) RESPECT NULLS | collect_set(x) RESPECT NULLS | collect_list(x)
--: array<int> | array<int> | array<int>
--> [1, null] | [null, 1] | [1]

SELECT first(x), first(x) IGNORE NULLS, last(x), last(x, true) FROM VALUES (NULL), (1), (2), (NULL) t(x)
--: int | int | int | int
--> NULL | 1 | NULL | 2

SELECT max_by(id, id % 7, 2), min_by(id, -id, 3) FROM range(0, 7, 1, 2)
--: array<bigint> | array<bigint>
--> [6, 5] | [6, 5, 4]

SELECT collect_set(string(id)) FROM range(0, 20, 1, 1)
--: array<string>
--> [14, 18, 13, 3, 2, 19, 11, 15, 10, 16, 1, 5, 9, 17, 4, 12, 7, 6, 8, 0]

SELECT first(id), collect_list(id), listagg(id), bit_or(id), max_by(id, id), bool_and(id > 0), count(DISTINCT id) FROM range(0)
--: bigint | array<bigint> | string | bigint | bigint | boolean | bigint
--> NULL | [] | NULL | NULL | NULL | NULL | 0

SELECT listagg(string(id), '-') WITHIN GROUP (ORDER BY id % 2 DESC, id) FROM range(0, 6, 1, 2)
--: string
--> 1-3-5-0-2-4

SELECT bit_and(id), bit_or(int(id)), bit_xor(tinyint(-id)) FROM range(5, 8, 1, 2)
--: bigint | int | tinyint
--> 4 | 7 | -8

--@ ansi=off
SELECT k, sum(x), try_sum(x) FROM VALUES (1, 99999999999999999999999999999999999999BD), (1, 1BD), (1, -5BD) t(k, x) GROUP BY k
--: int | decimal(38,0) | decimal(38,0)
--> 1 | NULL | NULL

-- Groups

SELECT id % 3 AS k, sum(1 / (id + 1)), avg(sqrt(id)), stddev(id / 7) FROM range(0, 1000, 1, 7) GROUP BY k ORDER BY k
--: bigint | double | double | double
--> 0 | 2.9808920067785025 | 21.054469357334984 | 41.38359627698308
--> 1 | 2.3756258854778736 | 21.055965091494766 | 41.2598782235286
--> 2 | 2.128952968293967 | 21.087099009193427 | 41.259878223528595

SELECT x, count(*) FROM VALUES (-0D), (0D), (double('NaN')), (double('NaN')), (NULL), (NULL) t(x) GROUP BY x ORDER BY x
--: double | bigint
--> NULL | 2
--> 0.0 | 2
--> NaN | 2

SELECT x, count(*) FROM VALUES (array(-0D)), (array(0D)), (array(NULL)), (array()) t(x) GROUP BY x ORDER BY x
--: array<double> | bigint
--> [] | 1
--> [null] | 1
--> [0.0] | 2

SELECT k, min(x), max(x) FROM VALUES (1, 0D), (1, -0D), (2, double('NaN')), (2, 1D), (3, NULL) t(k, x) GROUP BY k ORDER BY k
--: int | double | double
--> 1 | 0.0 | 0.0
--> 2 | 1.0 | NaN
--> 3 | NULL | NULL

SELECT k, sum(x) FROM VALUES (1, 9223372036854775807L), (1, 1L), (1, -1L) t(k, x) GROUP BY k
--! ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT id % 2 AS k, sum(xxhash64(id)) FROM range(0, 100, 1, 3) GROUP BY k ORDER BY k
--: bigint | bigint
--> 0 | -2581848169630851897
--> 1 | -5881582000743599229

SELECT id % 2 AS k, count(DISTINCT id % 3), sum(DISTINCT id % 5) FILTER (WHERE id > 2), count(DISTINCT id % 3, nullif(id, 4)), sum(id) FROM range(0, 12, 1, 2) GROUP BY k ORDER BY k
--: bigint | bigint | bigint | bigint | bigint
--> 0 | 3 | 8 | 5 | 30
--> 1 | 3 | 10 | 6 | 36

-- Windows

SELECT lag(id) OVER w, lead(id, 2, 9) OVER w, lag(id, -1) OVER w, lag(id, 0) OVER w, lag(id,1,id*10) OVER w, ntile(2) OVER w, nth_value(id, 2) OVER w, rank() OVER w, dense_rank() OVER w, percent_rank() OVER w, cume_dist() OVER w, row_number() OVER w, ntile() OVER w FROM range(3) WINDOW w AS (ORDER BY id)
--: bigint | bigint | bigint | bigint | bigint | int | bigint | int | int | double | double | int | int
--> NULL | 2 | 1 | 0 | 0 | 1 | NULL | 1 | 1 | 0.0 | 0.3333333333333333 | 1 | 1
--> 0 | 9 | 2 | 1 | 0 | 1 | 1 | 2 | 2 | 0.5 | 0.6666666666666666 | 2 | 1
--> 1 | 9 | NULL | 2 | 1 | 2 | 1 | 3 | 3 | 1.0 | 1.0 | 3 | 1

SELECT lag(id, 1, 1.5) OVER (ORDER BY id), lag(id, 1, '7') OVER (ORDER BY id) FROM range(2)
--: bigint | bigint
--> 1 | 7
--> 0 | 0

SELECT lag(id, 1, array(1)) OVER (ORDER BY id) FROM range(2)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT lag(NULL, 1, 5) OVER (ORDER BY id) FROM range(2)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT lag(id, 1, 5, true) OVER (ORDER BY id) FROM range(2)
--: bigint
--> 5
--> 0

SELECT ntile(0) OVER (ORDER BY id) FROM range(2)
--! DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

SELECT ntile(2L) OVER (ORDER BY id) FROM range(2)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT ntile(NULL) OVER (ORDER BY id) FROM range(2)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT ntile(id) OVER (ORDER BY id) FROM range(2)
--! DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

SELECT nth_value(id, 0) OVER (ORDER BY id) FROM range(2)
--! DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

SELECT nth_value(id, 2L) OVER (ORDER BY id) FROM range(2)
--: bigint
--> NULL
--> 1

SELECT nth_value(id, 2, true) OVER (ORDER BY id) FROM range(2)
--: bigint
--> NULL
--> 1

SELECT nth_value(id, id) OVER (ORDER BY id) FROM range(2)
--! DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

SELECT rank(id) OVER (ORDER BY id) FROM range(2)
--: int
--> 1
--> 2

SELECT lag(x, 0, 9) IGNORE NULLS OVER w, lag(x, 2, 9) IGNORE NULLS OVER w, lead(x, 1, 9) IGNORE NULLS OVER w, nth_value(x, 2) IGNORE NULLS OVER w FROM VALUES (1,1),(2,NULL),(3,3),(4,4),(5,NULL) t(i,x) WINDOW w AS (ORDER BY i)
--: int | int | int | int
--> 1 | 9 | 3 | NULL
--> NULL | 9 | 3 | NULL
--> 3 | 9 | 4 | 3
--> 4 | 1 | 9 | 3
--> NULL | 3 | 9 | 3

SELECT k, sum(x) OVER w, count(x) OVER w, max(x) OVER w, avg(x / 3) OVER w, collect_list(x) OVER w, nth_value(x, 2) IGNORE NULLS OVER w, last(x) OVER w FROM VALUES (1, 1), (1, NULL), (2, 5), (4, 2), (NULL, 7), (NULL, 3), (7, 4) t(k, x) WINDOW w AS (ORDER BY k RANGE BETWEEN 1 PRECEDING AND 2 FOLLOWING)
--: int | bigint | bigint | int | double | array<int> | int | int
--> NULL | 10 | 2 | 7 | 1.6666666666666667 | [7, 3] | 3 | 3
--> NULL | 10 | 2 | 7 | 1.6666666666666667 | [7, 3] | 3 | 3
--> 1 | 6 | 2 | 5 | 1.0 | [1, 5] | 5 | 5
--> 1 | 6 | 2 | 5 | 1.0 | [1, 5] | 5 | 5
--> 2 | 8 | 3 | 5 | 0.8888888888888888 | [1, 5, 2] | 5 | 2
--> 4 | 2 | 1 | 2 | 0.6666666666666666 | [2] | NULL | 2
--> 7 | 4 | 1 | 4 | 1.3333333333333333 | [4] | NULL | 4

SELECT k, sum(x) OVER w, count(x) OVER w, max(x) OVER w, avg(x / 3) OVER w, collect_list(x) OVER w, nth_value(x, 2) IGNORE NULLS OVER w, last(x) OVER w FROM VALUES (1, 1), (1, NULL), (2, 5), (4, 2), (NULL, 7), (NULL, 3), (7, 4) t(k, x) WINDOW w AS (ORDER BY k DESC RANGE BETWEEN 3 PRECEDING AND 1 PRECEDING)
--: int | bigint | bigint | int | double | array<int> | int | int
--> 7 | NULL | 0 | NULL | NULL | [] | NULL | NULL
--> 4 | 4 | 1 | 4 | 1.3333333333333333 | [4] | NULL | 4
--> 2 | 2 | 1 | 2 | 0.6666666666666666 | [2] | NULL | 2
--> 1 | 7 | 2 | 5 | 1.1666666666666667 | [2, 5] | 5 | 5
--> 1 | 7 | 2 | 5 | 1.1666666666666667 | [2, 5] | 5 | 5
--> NULL | 10 | 2 | 7 | 1.6666666666666667 | [7, 3] | 3 | 3
--> NULL | 10 | 2 | 7 | 1.6666666666666667 | [7, 3] | 3 | 3

SELECT k, sum(x) OVER w, count(x) OVER w, max(x) OVER w, avg(x / 3) OVER w, collect_list(x) OVER w, nth_value(x, 2) IGNORE NULLS OVER w, last(x) OVER w FROM VALUES (1, 1), (1, NULL), (2, 5), (4, 2), (NULL, 7), (NULL, 3), (7, 4) t(k, x) WINDOW w AS (ORDER BY k NULLS LAST RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING)
--: int | bigint | bigint | int | double | array<int> | int | int
--> 1 | 22 | 6 | 7 | 1.2222222222222223 | [1, 5, 2, 4, 7, 3] | 5 | 3
--> 1 | 22 | 6 | 7 | 1.2222222222222223 | [1, 5, 2, 4, 7, 3] | 5 | 3
--> 2 | 21 | 5 | 7 | 1.4 | [5, 2, 4, 7, 3] | 2 | 3
--> 4 | 16 | 4 | 7 | 1.3333333333333335 | [2, 4, 7, 3] | 4 | 3
--> 7 | 14 | 3 | 7 | 1.5555555555555556 | [4, 7, 3] | 7 | 3
--> NULL | 10 | 2 | 7 | 1.6666666666666667 | [7, 3] | 3 | 3
--> NULL | 10 | 2 | 7 | 1.6666666666666667 | [7, 3] | 3 | 3

SELECT k, sum(x) OVER w, count(x) OVER w, max(x) OVER w, avg(x / 3) OVER w, collect_list(x) OVER w, nth_value(x, 2) IGNORE NULLS OVER w, last(x) OVER w FROM VALUES (1, 1), (1, NULL), (2, 5), (4, 2), (NULL, 7), (NULL, 3), (7, 4) t(k, x) WINDOW w AS (ORDER BY k RANGE BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING)
--: int | bigint | bigint | int | double | array<int> | int | int
--> NULL | 22 | 6 | 7 | 1.2222222222222223 | [7, 3, 1, 5, 2, 4] | 3 | 4
--> NULL | 22 | 6 | 7 | 1.2222222222222223 | [7, 3, 1, 5, 2, 4] | 3 | 4
--> 1 | 11 | 3 | 5 | 1.2222222222222223 | [5, 2, 4] | 2 | 4
--> 1 | 11 | 3 | 5 | 1.2222222222222223 | [5, 2, 4] | 2 | 4
--> 2 | 6 | 2 | 4 | 1.0 | [2, 4] | 4 | 4
--> 4 | 4 | 1 | 4 | 1.3333333333333333 | [4] | NULL | 4
--> 7 | NULL | 0 | NULL | NULL | [] | NULL | NULL

SELECT k, sum(x) OVER w, count(x) OVER w, max(x) OVER w, avg(x / 3) OVER w, collect_list(x) OVER w, nth_value(x, 2) IGNORE NULLS OVER w, last(x) OVER w FROM VALUES (1, 1), (1, NULL), (2, 5), (4, 2), (NULL, 7), (NULL, 3), (7, 4) t(k, x) WINDOW w AS (ORDER BY k ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING)
--: int | bigint | bigint | int | double | array<int> | int | int
--> NULL | NULL | 0 | NULL | NULL | [] | NULL | NULL
--> NULL | 7 | 1 | 7 | 2.3333333333333335 | [7] | NULL | 7
--> 1 | 10 | 2 | 7 | 1.6666666666666667 | [7, 3] | 3 | 3
--> 1 | 4 | 2 | 3 | 0.6666666666666666 | [3, 1] | 1 | 1
--> 2 | 1 | 1 | 1 | 0.3333333333333333 | [1] | NULL | NULL
--> 4 | 5 | 1 | 5 | 1.6666666666666667 | [5] | NULL | 5
--> 7 | 7 | 2 | 5 | 1.1666666666666667 | [5, 2] | 2 | 2

SELECT k, sum(x) OVER w, count(x) OVER w, max(x) OVER w, avg(x / 3) OVER w, collect_list(x) OVER w, nth_value(x, 2) IGNORE NULLS OVER w, last(x) OVER w FROM VALUES (1, 1), (1, NULL), (2, 5), (4, 2), (NULL, 7), (NULL, 3), (7, 4) t(k, x) WINDOW w AS (ORDER BY k ROWS BETWEEN 1 FOLLOWING AND 9 FOLLOWING)
--: int | bigint | bigint | int | double | array<int> | int | int
--> NULL | 15 | 5 | 5 | 1.0 | [3, 1, 5, 2, 4] | 1 | 4
--> NULL | 12 | 4 | 5 | 1.0 | [1, 5, 2, 4] | 5 | 4
--> 1 | 11 | 3 | 5 | 1.2222222222222223 | [5, 2, 4] | 2 | 4
--> 1 | 11 | 3 | 5 | 1.2222222222222223 | [5, 2, 4] | 2 | 4
--> 2 | 6 | 2 | 4 | 1.0 | [2, 4] | 4 | 4
--> 4 | 4 | 1 | 4 | 1.3333333333333333 | [4] | NULL | 4
--> 7 | NULL | 0 | NULL | NULL | [] | NULL | NULL

SELECT k, sum(x) OVER w, count(x) OVER w, max(x) OVER w, avg(x / 3) OVER w, collect_list(x) OVER w, nth_value(x, 2) IGNORE NULLS OVER w, last(x) OVER w FROM VALUES (1, 1), (1, NULL), (2, 5), (4, 2), (NULL, 7), (NULL, 3), (7, 4) t(k, x) WINDOW w AS (ORDER BY k)
--: int | bigint | bigint | int | double | array<int> | int | int
--> NULL | 10 | 2 | 7 | 1.6666666666666667 | [7, 3] | 3 | 3
--> NULL | 10 | 2 | 7 | 1.6666666666666667 | [7, 3] | 3 | 3
--> 1 | 11 | 3 | 7 | 1.2222222222222223 | [7, 3, 1] | 3 | NULL
--> 1 | 11 | 3 | 7 | 1.2222222222222223 | [7, 3, 1] | 3 | NULL
--> 2 | 16 | 4 | 7 | 1.3333333333333335 | [7, 3, 1, 5] | 3 | 5
--> 4 | 18 | 5 | 7 | 1.2000000000000002 | [7, 3, 1, 5, 2] | 3 | 2
--> 7 | 22 | 6 | 7 | 1.2222222222222223 | [7, 3, 1, 5, 2, 4] | 3 | 4

SELECT id, ntile(3) OVER w, ntile(9) OVER w, rank() OVER w, dense_rank() OVER w, percent_rank() OVER w, cume_dist() OVER w FROM range(0, 7, 1, 2) WINDOW w AS (ORDER BY id DIV 2)
--: bigint | int | int | int | int | double | double
--> 0 | 1 | 1 | 1 | 1 | 0.0 | 0.2857142857142857
--> 1 | 1 | 2 | 1 | 1 | 0.0 | 0.2857142857142857
--> 2 | 1 | 3 | 3 | 2 | 0.3333333333333333 | 0.5714285714285714
--> 3 | 2 | 4 | 3 | 2 | 0.3333333333333333 | 0.5714285714285714
--> 4 | 2 | 5 | 5 | 3 | 0.6666666666666666 | 0.8571428571428571
--> 5 | 3 | 6 | 5 | 3 | 0.6666666666666666 | 0.8571428571428571
--> 6 | 3 | 7 | 7 | 4 | 1.0 | 1.0

-- Timestamps are summed as their seconds

SELECT sum(t), avg(t), try_sum(t), try_avg(t) FROM (SELECT timestamp_millis(id * 1500) AS t FROM range(0, 3, 1, 1))
--: double | double | double | double
--> 4.5 | 1.5 | 4.5 | 1.5

--@ ansi=off
SELECT sum(t), avg(t) FROM (SELECT timestamp_millis(id * 1500) AS t FROM range(0, 3, 1, 1))
--: double | double
--> 4.5 | 1.5

SELECT avg(TIMESTAMP_NTZ'2020-01-01 00:00:00')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

-- Moving frames that are long enough to be cut several times

SELECT sum(hash(id, a, b, c, d)) FROM (SELECT id, sum(x) OVER w AS a, min(x) OVER w AS b, count(x) OVER w AS c, avg(x) OVER w AS d FROM (SELECT id, nullif(id * 37 % 11, 3) AS x FROM range(0, 9000, 1, 2)) WINDOW w AS (PARTITION BY id % 2 ORDER BY id ROWS BETWEEN 40 PRECEDING AND 3 FOLLOWING))
--: bigint
--> 132576911042

-- Aggregates whose DISTINCT Spark drops

SELECT last(DISTINCT id % 3), last_value(DISTINCT id % 3), first(DISTINCT 5 - id % 3) FROM range(0, 4, 1, 1)
--: bigint | bigint | bigint
--> 0 | 0 | 5

SELECT string(min(DISTINCT x)), string(last(DISTINCT x)), string(any_value(DISTINCT x)), string(collect_list(DISTINCT x)) FROM (SELECT -double(id DIV 100) AS x FROM range(0, 4, 1, 1))
--: string | string | string | string
--> -0.0 | -0.0 | -0.0 | [0.0]
