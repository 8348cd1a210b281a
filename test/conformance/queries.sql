-- Whole queries: samples, sorts, slices, explodes and totals.


SELECT id FROM range(0, 40, 1, 3) TABLESAMPLE (30 PERCENT) REPEATABLE (11)
--! PARSE_SYNTAX_ERROR

SELECT id, rand(2) FROM (SELECT * FROM range(0, 12, 1, 3)) TABLESAMPLE (50 PERCENT) REPEATABLE (3)
--: bigint | double
--> 0 | 0.5311207224659675
--> 5 | 0.25738143505962285
--> 6 | 0.6698885713796182
--> 7 | 0.9416651198480125
--> 8 | 0.9531453492357947
--> 9 | 0.06613556112256402

SELECT id, rand(1) FROM (SELECT * FROM range(0, 6, 1, 3) LIMIT 4)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906

SELECT id, rand(1), spark_partition_id() FROM (SELECT * FROM range(0, 6, 1, 3) ORDER BY id DESC)
--: bigint | double | int
--> 5 | 0.6363787615254752 | 0
--> 4 | 0.5993846534021868 | 0
--> 3 | 0.134842710012538 | 0
--> 2 | 0.07684163905460906 | 0
--> 1 | 0.8539211111755448 | 0
--> 0 | 0.7167704217972344 | 0

SELECT id, rand(1), spark_partition_id() FROM (SELECT * FROM range(0, 6, 1, 3) ORDER BY id)
--: bigint | double | int
--> 0 | 0.6363787615254752 | 0
--> 1 | 0.5993846534021868 | 0
--> 2 | 0.5311207224659675 | 1
--> 3 | 0.2861372051669987 | 1
--> 4 | 0.25738143505962285 | 2
--> 5 | 0.6698885713796182 | 2

SELECT id FROM range(0, 30000, 1, 4) ORDER BY randn(9) DESC LIMIT 3 OFFSET 2
--: bigint
--> 23812
--> 8049
--> 3542

SELECT a FROM VALUES (1, 'b'), (2, NULL), (3, 'a'), (4, 'b') AS t(a, b) ORDER BY b DESC NULLS FIRST, 1 DESC
--: int
--> 2
--> 4
--> 1
--> 3

SELECT a FROM VALUES 1, 2 AS t(a) ORDER BY 2
--! ORDER_BY_POS_OUT_OF_RANGE

SELECT id, rand(6), randstr(3, 6), monotonically_increasing_id() FROM range(0, 300000, 1, 7) LIMIT 3 OFFSET 171427
--: bigint | double | string | bigint
--> 171427 | 0.29601253662085225 | v5K | 25769846632
--> 171428 | 0.1709497137955568 | Fh8 | 34359738368
--> 171429 | 0.8051143958005459 | 3ac | 34359738369

SELECT id, randn(6) FROM range(0, 3000, 1, 7) LIMIT 2 OFFSET 1713
--: bigint | double
--> 1713 | -0.39307056849851096
--> 1714 | -0.4823162289462346

SELECT 1 / (id - 5) FROM range(10) LIMIT 3
--: double
--> -0.2
--> -0.25
--> -0.3333333333333333

SELECT * FROM (SELECT id, 1 / id AS r FROM range(3)) WHERE id > 0
--: bigint | double
--> 1 | 1.0
--> 2 | 0.5

SELECT * FROM (SELECT id, 1 / id AS r, rand(1) FROM range(3)) WHERE id > 0
--: bigint | double | double
--> 1 | 1.0 | 0.5993846534021868
--> 2 | 0.5 | 0.134842710012538

SELECT if(id = 0, 0, r) FROM (SELECT id, 1 / id AS r FROM range(3))
--: double
--> 0.0
--> 1.0
--> 0.5

SELECT id FROM (SELECT id, 1 / id AS r FROM range(3))
--: bigint
--> 0
--> 1
--> 2

SELECT rand(2), explode(array(id, id + 10)) FROM range(0, 3, 1, 2)
--: double | bigint
--> 0.5311207224659675 | 0
--> 0.2861372051669987 | 10
--> 0.25738143505962285 | 1
--> 0.6698885713796182 | 11
--> 0.9416651198480125 | 2
--> 0.7298503424273113 | 12

SELECT count(*), sum(a * b) FROM range(3) LATERAL VIEW explode(sequence(0, 90)) p AS a LATERAL VIEW explode(sequence(id, 70)) q AS b
--: bigint | bigint
--> 19110 | 30524130

SELECT id, x FROM range(3) LATERAL VIEW OUTER explode(array_repeat('k', CAST(id AS INT))) v AS x
--: bigint | string
--> 0 | NULL
--> 1 | k
--> 2 | k
--> 2 | k

SELECT 1 + explode(array(1))
--! UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS

--@ names
SELECT sum(a), avg(a), min(a), stddev(a), count(a, a), count_if(a > '1'), var_pop(a) FROM VALUES ('1'), ('2.5'), (NULL) t(a)
--= sum(a) | avg(a) | min(a) | stddev(a) | count(a, a) | count_if((a > 1)) | var_pop(a)
--: double | double | string | double | bigint | bigint | double
--> 3.5 | 1.75 | 1 | 1.0606601717798212 | 2 | 1 | 0.5625

SELECT sum(a), avg(a), count(a), min(a), stddev(a) FROM VALUES (NULL) t(a)
--: double | double | bigint | void | double
--> NULL | NULL | 0 | NULL | NULL

SELECT count(*), sum(id), avg(id), max(id), variance(id) FROM range(0)
--: bigint | bigint | double | bigint | double
--> 0 | NULL | NULL | NULL | NULL

SELECT sum(a), avg(a) FROM VALUES (INTERVAL 1 DAY), (INTERVAL 2 DAY) t(a)
--: interval day | interval day to second
--> INTERVAL '3' DAY | INTERVAL '1 12:00:00' DAY TO SECOND

SELECT sum(a), avg(a) FROM VALUES (INTERVAL 1 YEAR), (INTERVAL 2 YEAR), (INTERVAL 2 YEAR) t(a)
--: interval year | interval year to month
--> INTERVAL '5' YEAR | INTERVAL '1-8' YEAR TO MONTH

SELECT sum(a) FROM VALUES (true) t(a)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT sum(a) FROM VALUES (9223372036854775807L), (1L), (-1L) t(a)
--! ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT sum(a), avg(a) FROM VALUES (9223372036854775807L), (1L) t(a)
--: bigint | double
--> -9223372036854775808 | 4.611686018427388E18

SELECT sum(a) FROM VALUES (99999999999999999999999999999999999999BD), (1) t(a)
--! ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT sum(a), avg(a) FROM VALUES (99999999999999999999999999999999999999BD), (1) t(a)
--: decimal(38,0) | decimal(38,4)
--> NULL | NULL

SELECT sum(a) FROM VALUES (99999999999999999999999999999999999999BD), (1), (-5) t(a)
--: decimal(38,0)
--> 99999999999999999999999999999999999995

SELECT avg(a), sum(a) FROM VALUES (1.23456789012345678901234567890123456BD), (1), (-5.5) t(a)
--: decimal(38,32) | decimal(38,28)
--> -1.08847736995884773699588477370000 | -3.2654321098765432109876543211

SELECT avg(x), sum(x), avg(y), avg(z) FROM (SELECT uniform(0.00, 99.99, 1) x, CAST(rand(2) AS DECIMAL(11, 10)) y, CAST(rand(3) * 1E9 AS DECIMAL(20, 8)) z FROM range(0, 7777, 1, 3))
--: decimal(8,6) | decimal(14,2) | decimal(15,14) | decimal(24,12)
--> 50.214651 | 390519.34 | 0.50274293872177 | 501044769.609328175523

SELECT sum(id * 40000000003), min(-id * 40000000003), max(id) FROM range(0, 20000, 1, 2)
--: bigint | bigint | bigint
--> 7999600000599970000 | -799960000059997 | 19999

SELECT stddev(a), var_pop(a), sum(a), min(a), max(a) FROM VALUES (-0.0D) t(a)
--: double | double | double | double | double
--> NULL | 0.0 | 0.0 | -0.0 | -0.0

SELECT min(a), max(a) FROM VALUES (0.0D), (-0.0D), (double('NaN')) t(a)
--: double | double
--> 0.0 | NaN

SELECT stddev_samp(x), var_pop(x), sum(x) FROM (SELECT randn(5) AS x FROM range(0, 5000, 1, 6))
--: double | double | double
--> 0.9941092132757947 | 0.9880554772942356 | 17.170800400398342

SELECT min(a) FROM VALUES (map(1, 2)) t(a)
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT count_if(1) FROM range(2)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT count(DISTINCT id % 3), sum(id) FILTER (WHERE id > 3), max(id) - min(id) AS spread, spread * 2 FROM range(0, 9, 1, 2)
--: bigint | bigint | bigint | bigint
--> 3 | 30 | 8 | 16

SELECT id, sum(id) FROM range(2)
--! MISSING_GROUP_BY

SELECT sum(rand(1)) FROM range(2)
--! AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION

SELECT sum(max(id)) FROM range(2)
--! NESTED_AGGREGATE_FUNCTION

SELECT id FROM range(2) WHERE max(id) > 0
--! INVALID_WHERE_CONDITION

SELECT * FROM VALUES (1 / 0)
--! INVALID_INLINE_TABLE.FAILED_SQL_EXPRESSION_EVALUATION

SELECT * FROM VALUES (rand(1))
--! INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE

SELECT * FROM range(3) WHERE NULL
--! DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN

SELECT * FROM range(3) LIMIT 1L
--! INVALID_LIMIT_LIKE_EXPRESSION.DATA_TYPE
