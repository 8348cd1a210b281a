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

SELECT * FROM (SELECT id, rand(1) r FROM range(0,8,1,2)) WHERE id > 2
--: bigint | double
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT * FROM (SELECT id, rand(1) r FROM range(0,8,1,2)) WHERE r > 0.3 AND id > 2
--: bigint | double
--> 4 | 0.5311207224659675
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT id FROM range(0,10,1,2) WHERE rand(1) < 0.5 AND id > 2
--: bigint
--> 3
--> 6
--> 7
--> 8

SELECT id FROM range(0,10,1,2) WHERE id > 2 AND rand(1) < 0.5
--: bigint
--> 6
--> 7
--> 8

SELECT id FROM (SELECT id FROM range(0,10,1,2) WHERE rand(1) < 0.5) WHERE id > 2
--: bigint
--> 3
--> 6
--> 7
--> 8

SELECT r, r FROM (SELECT rand(1) r FROM range(3))
--: double | double
--> 0.6363787615254752 | 0.6363787615254752
--> 0.5993846534021868 | 0.5993846534021868
--> 0.134842710012538 | 0.134842710012538

SELECT r + r FROM (SELECT rand(1) r FROM range(3))
--: double
--> 1.2727575230509505
--> 1.1987693068043737
--> 0.269685420025076

SELECT if(id > 1, r, 0) FROM (SELECT id, rand(1) r FROM range(4))
--: double
--> 0.0
--> 0.0
--> 0.134842710012538
--> 0.07684163905460906

SELECT if(id > 1, r, 0) + rand(2) FROM (SELECT id, rand(1) r FROM range(4))
--: double
--> 0.5311207224659675
--> 0.2861372051669987
--> 0.6292733473021043
--> 0.5322124135517413

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) LIMIT 6)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.8539211111755448
--> 5 | 0.7167704217972344

SELECT id, rand(1) FROM range(0,8,1,2) LIMIT 6
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987

SELECT id, rand(1) FROM range(0,8,1,2) LIMIT 3 OFFSET 3
--: bigint | double
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987

SELECT id, rand(1) FROM range(0,8,1,2) OFFSET 3
--: bigint | double
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) OFFSET 3)
--: bigint | double
--> 3 | 0.6363787615254752
--> 4 | 0.5993846534021868
--> 5 | 0.134842710012538
--> 6 | 0.07684163905460906
--> 7 | 0.8539211111755448

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) LIMIT 3 OFFSET 3)
--: bigint | double
--> 3 | 0.6363787615254752
--> 4 | 0.5993846534021868
--> 5 | 0.134842710012538

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) ORDER BY id DESC LIMIT 6)
--: bigint | double
--> 7 | 0.6363787615254752
--> 6 | 0.5993846534021868
--> 5 | 0.134842710012538
--> 4 | 0.07684163905460906
--> 3 | 0.8539211111755448
--> 2 | 0.7167704217972344

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) ORDER BY id DESC)
--: bigint | double
--> 7 | 0.6363787615254752
--> 6 | 0.5993846534021868
--> 5 | 0.134842710012538
--> 4 | 0.07684163905460906
--> 3 | 0.8539211111755448
--> 2 | 0.7167704217972344
--> 1 | 0.24739024075979754
--> 0 | 0.13674507418513693

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) ORDER BY id)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) ORDER BY id LIMIT 6)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.8539211111755448
--> 5 | 0.7167704217972344

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) SORT BY id DESC)
--: bigint | double
--> 3 | 0.6363787615254752
--> 2 | 0.5993846534021868
--> 1 | 0.134842710012538
--> 0 | 0.07684163905460906
--> 7 | 0.5311207224659675
--> 6 | 0.2861372051669987
--> 5 | 0.49443063728956627
--> 4 | 0.45537077449713226

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) WHERE id > 0 ORDER BY id)
--: bigint | double
--> 1 | 0.6363787615254752
--> 2 | 0.5993846534021868
--> 3 | 0.134842710012538
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT x, rand(1) FROM (SELECT id AS x FROM range(0,8,1,2) ORDER BY x)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT x, rand(1) FROM (SELECT id AS x, rand(3) FROM range(0,8,1,2) ORDER BY x)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT x, rand(1) FROM (SELECT id AS x FROM range(0,8,1,2) TABLESAMPLE (80 PERCENT) REPEATABLE (1) ORDER BY x)
--! PARSE_SYNTAX_ERROR

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) ORDER BY id NULLS LAST)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.8539211111755448
--> 5 | 0.7167704217972344
--> 6 | 0.24739024075979754
--> 7 | 0.13674507418513693

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) ORDER BY id, id)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) LIMIT 100)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) LIMIT 8)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) OFFSET 0)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) LIMIT ALL)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) WHERE id > 0 LIMIT 100)
--: bigint | double
--> 1 | 0.6363787615254752
--> 2 | 0.5993846534021868
--> 3 | 0.134842710012538
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT id, rand(1) FROM range(0,8,1,2) TABLESAMPLE (100 ROWS)
--! PARSE_SYNTAX_ERROR

SELECT id, rand(1) FROM range(0,8,1,2) TABLESAMPLE (6 ROWS)
--! PARSE_SYNTAX_ERROR

SELECT id, rand(1) FROM range(0,8,1,2) ORDER BY id DESC LIMIT 3
--: bigint | double
--> 7 | 0.45537077449713226
--> 6 | 0.49443063728956627
--> 5 | 0.2861372051669987

SELECT id, rand(1) FROM range(0,8,1,2) ORDER BY rand(1)
--: bigint | double
--> 3 | 0.07684163905460906
--> 2 | 0.134842710012538
--> 5 | 0.2861372051669987
--> 7 | 0.45537077449713226
--> 6 | 0.49443063728956627
--> 4 | 0.5311207224659675
--> 1 | 0.5993846534021868
--> 0 | 0.6363787615254752

SELECT id, rand(1) r FROM range(0,8,1,2) ORDER BY r
--: bigint | double
--> 3 | 0.07684163905460906
--> 2 | 0.134842710012538
--> 5 | 0.2861372051669987
--> 7 | 0.45537077449713226
--> 6 | 0.49443063728956627
--> 4 | 0.5311207224659675
--> 1 | 0.5993846534021868
--> 0 | 0.6363787615254752

SELECT id FROM range(0,8,1,2) ORDER BY rand(1) LIMIT 3
--: bigint
--> 3
--> 2
--> 5

SELECT id FROM range(0,8,1,2) ORDER BY id % 2, rand(1)
--: bigint
--> 2
--> 6
--> 4
--> 0
--> 3
--> 5
--> 7
--> 1

SELECT id FROM range(0,8,1,2) SORT BY rand(1)
--: bigint
--> 3
--> 2
--> 1
--> 0
--> 5
--> 7
--> 6
--> 4

SELECT id FROM (SELECT id FROM range(0,8,1,2) ORDER BY rand(1)) WHERE id > 2
--: bigint
--> 3
--> 5
--> 7
--> 6
--> 4

SELECT id FROM (SELECT id FROM range(0,8,1,2) ORDER BY -id) WHERE rand(1) < 0.5
--: bigint
--> 5
--> 4
--> 1
--> 0

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) ORDER BY -id) WHERE id > 2
--: bigint | double
--> 7 | 0.6363787615254752
--> 6 | 0.5993846534021868
--> 5 | 0.134842710012538
--> 4 | 0.07684163905460906
--> 3 | 0.8539211111755448

SELECT sum(r) FROM (SELECT id, rand(1) r FROM (SELECT id FROM range(0,8,1,2) ORDER BY -id))
--: double
--> 3.402274611912523

SELECT sum(r) FROM (SELECT rand(1) r FROM range(0,8,1,2) ORDER BY r)
--: double
--> 3.2145071034144737

SELECT sum(r) FROM (SELECT rand(1) r FROM range(0,8,1,2) LIMIT 6)
--: double
--> 2.2647056916277752

SELECT count(*), rand(1) FROM range(0,8,1,2)
--: bigint | double
--> 8 | 0.6363787615254752

SELECT sum(id) + rand(1) FROM range(0,8,1,2)
--: double
--> 28.636378761525474

SELECT count(*) c FROM range(5) ORDER BY c
--: bigint
--> 5

SELECT count(*) c FROM range(5) ORDER BY 1
--: bigint
--> 5

SELECT count(*) c, c + 1 FROM range(5)
--: bigint | bigint
--> 5 | 6

SELECT id + 1 AS a, sum(a) FROM range(5)
--! MISSING_GROUP_BY

SELECT count(*) FROM (SELECT 1/0 FROM range(5))
--: bigint
--> 5

SELECT count(x) FROM (SELECT 1/(id-1) x FROM range(5))
--! DIVIDE_BY_ZERO

SELECT id FROM (SELECT id, 1/(id-1) x FROM range(5) LIMIT 3)
--: bigint
--> 0
--> 1
--> 2

SELECT * FROM (SELECT id, 1/(id-1) x FROM range(5) ORDER BY -id) WHERE id <> 1
--: bigint | double
--> 4 | 0.3333333333333333
--> 3 | 0.5
--> 2 | 1.0
--> 0 | -1.0

SELECT id, 1/(id-1) x FROM range(5) ORDER BY -id LIMIT 2
--! DIVIDE_BY_ZERO

SELECT id, 1/(id-3) x FROM range(5) LIMIT 2
--: bigint | double
--> 0 | -0.3333333333333333
--> 1 | -0.5

SELECT 1/0 FROM range(5) LIMIT 0
--: double

SELECT * FROM (SELECT id, 1/(id-1) x, rand(1) FROM range(5)) WHERE id <> 1
--: bigint | double | double
--> 0 | -1.0 | 0.6363787615254752
--> 2 | 1.0 | 0.134842710012538
--> 3 | 0.5 | 0.07684163905460906
--> 4 | 0.3333333333333333 | 0.8539211111755448

SELECT * FROM (SELECT id, 1/(id-1) x, explode(array(1,2)) FROM range(3)) WHERE id <> 1
--: bigint | double | int
--> 0 | -1.0 | 1
--> 0 | -1.0 | 2
--> 2 | 1.0 | 1
--> 2 | 1.0 | 2

SELECT * FROM (SELECT id, explode(array(1/(id-1),2)) FROM range(3)) WHERE id <> 1
--: bigint | double
--> 0 | -1.0
--> 0 | 2.0
--> 2 | 1.0
--> 2 | 2.0

SELECT * FROM (SELECT id, explode(array(rand(1),2)) FROM range(3)) WHERE id <> 1
--: bigint | double
--> 0 | 0.6363787615254752
--> 0 | 2.0
--> 2 | 0.134842710012538
--> 2 | 2.0

SELECT * FROM (SELECT id, rand(1), explode(array(1,2)) FROM range(3)) WHERE id <> 1
--: bigint | double | int
--> 0 | 0.6363787615254752 | 1
--> 0 | 0.5993846534021868 | 2
--> 2 | 0.8539211111755448 | 1
--> 2 | 0.7167704217972344 | 2

SELECT id, x FROM range(4) LATERAL VIEW explode(shuffle(array(1,2,3),1)) t AS x WHERE id > 1
--: bigint | int
--> 2 | 1
--> 2 | 3
--> 2 | 2
--> 3 | 3
--> 3 | 1
--> 3 | 2

SELECT id, x FROM range(4) LATERAL VIEW explode(array(1,2)) t AS x WHERE rand(1) < 0.5 AND id > 0
--: bigint | int
--> 2 | 1
--> 2 | 2

SELECT id, x FROM range(4) LATERAL VIEW explode(array(1,2)) t AS x WHERE id > 0 AND rand(1) < 0.5
--: bigint | int
--> 2 | 1
--> 2 | 2

SELECT * FROM (SELECT id, 1/(id-1) FROM range(5)) TABLESAMPLE (0 PERCENT) REPEATABLE (1)
--: bigint | double

SELECT * FROM (SELECT id, rand(1) FROM range(8)) TABLESAMPLE (50 PERCENT) REPEATABLE (3)
--: bigint | double
--> 0 | 0.6363787615254752
--> 4 | 0.8539211111755448
--> 5 | 0.7167704217972344

SELECT * FROM (SELECT id FROM range(10) WHERE id > 2) TABLESAMPLE (50 PERCENT) REPEATABLE (3)
--: bigint
--> 3
--> 7
--> 8

SELECT * FROM range(10) TABLESAMPLE (50 PERCENT) REPEATABLE (3) WHERE id > 2
--! PARSE_SYNTAX_ERROR

SELECT rand(1) a, a, a + 1 FROM range(2)
--: double | double | double
--> 0.6363787615254752 | 0.6363787615254752 | 1.6363787615254752
--> 0.5993846534021868 | 0.5993846534021868 | 1.5993846534021867

SELECT rand(1) a, if(id = 1, a, 0) FROM range(2)
--: double | double
--> 0.6363787615254752 | 0.0
--> 0.5993846534021868 | 0.5993846534021868

SELECT id + 1 AS id, id FROM range(2)
--: bigint | bigint
--> 1 | 0
--> 2 | 1

SELECT explode(array(1,2)) AS a, a + 1 FROM range(2)
--: int | int
--> 1 | 2
--> 2 | 3
--> 1 | 2
--> 2 | 3

SELECT explode(array(1,2)), explode(array(3,4))
--: int | int
--> 1 | 3
--> 1 | 4
--> 2 | 3
--> 2 | 4

SELECT explode(array(count(*), 2)) FROM range(3)
--: bigint
--> 3
--> 2

SELECT count(*), explode(array(1, 2)) FROM range(3)
--: bigint | int
--> 3 | 1
--> 3 | 2

SELECT explode(array(1,2)) x FROM range(2) ORDER BY id DESC, x
--: int
--> 1
--> 2
--> 1
--> 2

SELECT id AS a FROM range(3) WHERE a > 1
--! UNRESOLVED_COLUMN.WITH_SUGGESTION

SELECT -id AS id FROM range(3) ORDER BY id
--: bigint
--> -2
--> -1
--> 0

SELECT -id AS id FROM range(3) t ORDER BY t.id
--: bigint
--> 0
--> -1
--> -2

SELECT -id AS id FROM range(3) ORDER BY id + 0
--: bigint
--> -2
--> -1
--> 0

SELECT id FROM (SELECT id, id FROM range(3))
--: bigint
--> 0
--> 1
--> 2

SELECT id FROM range(3) ORDER BY 'a'
--: bigint
--> 0
--> 1
--> 2

SELECT id FROM range(3) ORDER BY -1
--! ORDER_BY_POS_OUT_OF_RANGE

SELECT id FROM range(3) ORDER BY 1L DESC
--: bigint
--> 0
--> 1
--> 2

SELECT id FROM range(3) ORDER BY (1) DESC
--: bigint
--> 2
--> 1
--> 0

SELECT id FROM range(3) ORDER BY NULL
--: bigint
--> 0
--> 1
--> 2

SELECT range.id FROM range(3)
--! UNRESOLVED_COLUMN.WITH_SUGGESTION

SELECT * FROM (SELECT * FROM range(3) t) WHERE t.id > 0
--! UNRESOLVED_COLUMN.WITH_SUGGESTION

WITH a AS (SELECT id, rand(1) r FROM range(0,6,1,2)) SELECT * FROM a WHERE id > 1
--: bigint | double
--> 2 | 0.134842710012538
--> 3 | 0.5311207224659675
--> 4 | 0.2861372051669987
--> 5 | 0.49443063728956627

WITH a AS (SELECT id FROM range(3)), a2 AS (SELECT id+1 id FROM a) SELECT a2.id FROM a2
--: bigint
--> 1
--> 2
--> 3

SELECT col1, rand(1) FROM VALUES (1),(2),(3) WHERE col1 > 1
--: int | double
--> 2 | 0.6363787615254752
--> 3 | 0.5993846534021868

SELECT col1, rand(1) FROM VALUES (1),(2),(3) ORDER BY col1 DESC
--: int | double
--> 3 | 0.134842710012538
--> 2 | 0.5993846534021868
--> 1 | 0.6363787615254752

SELECT col1, rand(1) FROM (SELECT * FROM VALUES (1),(2),(3) ORDER BY col1 DESC)
--: int | double
--> 3 | 0.6363787615254752
--> 2 | 0.5993846534021868
--> 1 | 0.134842710012538

SELECT * FROM VALUES (1),(2),(3),(4),(5),(6) TABLESAMPLE (50 PERCENT) REPEATABLE (3)
--! PARSE_SYNTAX_ERROR

SELECT * FROM VALUES (rand(1)), (rand(1))
--! INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE

SELECT * FROM VALUES (current_date() IS NULL)
--: boolean
--> false

SELECT id FROM range(5) WHERE NULL
--! DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN

SELECT id FROM range(5) WHERE 'true'
--! DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN

SELECT id FROM range(5) LIMIT 1 + 1 OFFSET 2 - 1
--: bigint
--> 1
--> 2

SELECT id FROM range(5) LIMIT 2L
--! INVALID_LIMIT_LIKE_EXPRESSION.DATA_TYPE

SELECT id FROM range(6) WHERE rand(1) < 0.5 AND false
--: bigint

SELECT id FROM range(6) WHERE rand(1) < 0.5 OR id > 3
--: bigint
--> 2
--> 3
--> 4
--> 5

SELECT id FROM range(6) WHERE NOT (rand(1) < 0.5 OR id > 3)
--: bigint
--> 0
--> 1

SELECT x FROM (SELECT nullif(id, 1) x FROM range(8)) WHERE rand(1) < 0.5 AND x > 0
--: bigint
--> 2
--> 3
--> 6
--> 7

SELECT x FROM (SELECT nullif(id, 1) x FROM range(8)) WHERE rand(1) < x / 8
--: bigint
--> 2
--> 3
--> 6
--> 7

SELECT x FROM (SELECT if(id=1, null, id) x FROM range(8)) WHERE rand(1) < 0.7 AND x IS NOT NULL
--: bigint
--> 0
--> 2
--> 3
--> 6
--> 7

SELECT id FROM range(8) WHERE rand(1) < 0.7 AND rand(1) < 0.7
--: bigint
--> 0
--> 1
--> 2
--> 3

SELECT id FROM range(8) WHERE rand(1) BETWEEN 0.2 AND 0.7 AND id > 1
--: bigint
--> 6

SELECT id FROM range(8) WHERE id > 1 AND rand(1) BETWEEN 0.2 AND 0.7
--: bigint
--> 6

SELECT id FROM range(4) WHERE 1/(id-1) > 0 AND id <> 1
--! DIVIDE_BY_ZERO

SELECT max(id), min(id), avg(id), sum(id), count(id) FROM range(0)
--: bigint | bigint | double | bigint | bigint
--> NULL | NULL | NULL | NULL | 0

SELECT count(DISTINCT id % 2, id % 3) FROM range(10)
--: bigint
--> 6

SELECT count(id, NULL) FROM range(10)
--: bigint
--> 0

SELECT sum(1/(id-1)) FILTER (WHERE id <> 1) FROM range(3)
--: double
--> 0.0

SELECT if(count(*) > 0, 1, sum(1/(id-1))) FROM range(3)
--! DIVIDE_BY_ZERO

SELECT c FROM (SELECT count(*) c, sum(1/(id-1)) FROM range(3))
--: bigint
--> 3

SELECT * FROM (SELECT count(*) c FROM range(3)) WHERE c > 5
--: bigint

SELECT sum(c) FROM (SELECT count(*) c FROM range(3))
--: bigint
--> 3

SELECT spark_partition_id(), monotonically_increasing_id() FROM range(0,4,1,2) WHERE id > 0
--: int | bigint
--> 0 | 0
--> 1 | 8589934592
--> 1 | 8589934593

SELECT * FROM (SELECT id, monotonically_increasing_id() FROM range(0,4,1,2)) WHERE id > 0
--: bigint | bigint
--> 1 | 1
--> 2 | 8589934592
--> 3 | 8589934593

SELECT id, monotonically_increasing_id() FROM range(0,6,1,2) LIMIT 2 OFFSET 2
--: bigint | bigint
--> 2 | 2
--> 3 | 8589934592

SELECT spark_partition_id() FROM range(0,3,1,7)
--: int
--> 2
--> 4
--> 6

--@ names
SELECT * FROM (SELECT id + 1, (id), ID, t.id, cast(id as int), -id FROM range(1) t)
--= (id + 1) | id | ID | id | id | (- id)
--: bigint | bigint | bigint | bigint | int | bigint
--> 1 | 0 | 0 | 0 | 0 | 0

SELECT * FROM explode(array(1,2)) t(a) LATERAL VIEW OUTER posexplode(array()) u AS p, q
--: int | int | void
--> 1 | NULL | NULL
--> 2 | NULL | NULL

SELECT * FROM explode(shuffle(array(1,2,3), 4))
--: int
--> 2
--> 3
--> 1

SELECT id, rand(1) FROM (SELECT id FROM range(7,-1,-1,2) ORDER BY id DESC)
--: bigint | double
--> 7 | 0.6363787615254752
--> 6 | 0.5993846534021868
--> 5 | 0.134842710012538
--> 4 | 0.07684163905460906
--> 3 | 0.5311207224659675
--> 2 | 0.2861372051669987
--> 1 | 0.49443063728956627
--> 0 | 0.45537077449713226

SELECT id, rand(1) FROM (SELECT id FROM range(7,-1,-1,2) ORDER BY id DESC NULLS FIRST)
--: bigint | double
--> 7 | 0.6363787615254752
--> 6 | 0.5993846534021868
--> 5 | 0.134842710012538
--> 4 | 0.07684163905460906
--> 3 | 0.8539211111755448
--> 2 | 0.7167704217972344
--> 1 | 0.24739024075979754
--> 0 | 0.13674507418513693

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) ORDER BY id, -id)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) TABLESAMPLE (100 PERCENT) REPEATABLE (1) LIMIT 8)
--! PARSE_SYNTAX_ERROR

SELECT id, rand(1) FROM (SELECT id, rand(4) FROM range(0,8,1,2) LIMIT 8)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) SORT BY -id LIMIT 8)
--: bigint | double
--> 3 | 0.6363787615254752
--> 2 | 0.5993846534021868
--> 1 | 0.134842710012538
--> 0 | 0.07684163905460906
--> 7 | 0.5311207224659675
--> 6 | 0.2861372051669987
--> 5 | 0.49443063728956627
--> 4 | 0.45537077449713226

SELECT id, rand(1) FROM (SELECT id, explode(array(1)) FROM range(0,8,1,2) LIMIT 80)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.8539211111755448
--> 5 | 0.7167704217972344
--> 6 | 0.24739024075979754
--> 7 | 0.13674507418513693

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) WHERE id > 2 LIMIT 7)
--: bigint | double
--> 3 | 0.6363787615254752
--> 4 | 0.5993846534021868
--> 5 | 0.134842710012538
--> 6 | 0.07684163905460906
--> 7 | 0.8539211111755448

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) WHERE rand(2) < 2 LIMIT 8)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) LIMIT 8 OFFSET 0)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.5311207224659675
--> 5 | 0.2861372051669987
--> 6 | 0.49443063728956627
--> 7 | 0.45537077449713226

SELECT id, rand(1) FROM (SELECT id FROM range(0,1,1,2) ORDER BY -id)
--: bigint | double
--> 0 | 0.5311207224659675

SELECT count(DISTINCT a, b), count(a, b), count(DISTINCT a, b) FILTER (WHERE a > 1) FROM VALUES (1,1),(1,1),(1,2),(2,1),(2,NULL),(NULL,1) t(a,b)
--: bigint | bigint | bigint
--> 3 | 4 | 1

SELECT count(DISTINCT *) FROM VALUES (1,1),(1,1),(1,2),(2,1),(2,NULL),(NULL,1) t(a,b)
--: bigint
--> 3

SELECT count(DISTINCT a, NULL) FROM VALUES (1,1) t(a,b)
--: bigint
--> 0

SELECT id, x FROM range(6) LATERAL VIEW explode(array(1,2)) t AS x WHERE rand(1) < 0.5 AND id > 0 AND x > 1
--: bigint | int
--> 3 | 2
--> 4 | 2

SELECT id, x FROM range(6) LATERAL VIEW explode(array(1,2)) t AS x WHERE x > 1 AND rand(1) < 0.5 AND id > 0
--: bigint | int
--> 3 | 2
--> 4 | 2

SELECT id, x FROM range(6) LATERAL VIEW explode(array(1,2)) t AS x WHERE rand(1) < 0.5 AND x > 1
--: bigint | int
--> 1 | 2
--> 3 | 2
--> 5 | 2

SELECT id, x FROM range(6) LATERAL VIEW OUTER explode(array(1,2)) t AS x WHERE rand(1) < 0.5 AND id > 0
--: bigint | int
--> 2 | 1
--> 2 | 2
--> 4 | 1
--> 4 | 2
--> 5 | 1

SELECT * FROM (SELECT id, explode(array(1,2)) FROM range(6)) WHERE rand(1) < 0.5 AND id > 0
--: bigint | int
--> 2 | 1
--> 2 | 2
--> 4 | 1
--> 4 | 2
--> 5 | 1

SELECT * FROM (SELECT id, explode(array(1,2)) FROM range(6)) WHERE rand(1) < 0.5 AND id + 0 > 0
--: bigint | int
--> 2 | 1
--> 2 | 2
--> 4 | 1
--> 4 | 2
--> 5 | 1

SELECT * FROM (SELECT * FROM range(6) LATERAL VIEW explode(array(1,2)) t AS x WHERE rand(1) < 0.5) WHERE id > 0
--: bigint | int
--> 1 | 1
--> 1 | 2
--> 3 | 1
--> 3 | 2
--> 4 | 1
--> 5 | 2

SELECT id, x FROM range(3) LATERAL VIEW explode(array(1/(id-1),2)) t AS x WHERE id <> 1
--: bigint | double
--> 0 | -1.0
--> 0 | 2.0
--> 2 | 1.0
--> 2 | 2.0

SELECT k, v FROM VALUES ('a', '1,2'), ('b', 'x') t(k, s) LATERAL VIEW explode(cast(split(s, ',') AS array<int>)) u AS v WHERE k = 'a'
--: string | int
--> a | 1
--> a | 2

SELECT * FROM (SELECT id FROM range(0,8,1,2) SORT BY -id) WHERE rand(1) < 0.5 AND id > 1
--: bigint
--> 6
--> 5
--> 4

SELECT * FROM (SELECT id FROM range(0,8,1,1) ORDER BY -id) WHERE rand(1) < 0.5 AND id < 6
--: bigint
--> 3
--> 2

SELECT * FROM (SELECT id, rand(1) FROM (SELECT id FROM range(0,8,1,2) ORDER BY -id)) WHERE id < 6
--: bigint | double
--> 5 | 0.134842710012538
--> 4 | 0.07684163905460906
--> 3 | 0.8539211111755448
--> 2 | 0.7167704217972344
--> 1 | 0.24739024075979754
--> 0 | 0.13674507418513693

SELECT x FROM (SELECT nullif(id, 1) x, rand(2) r FROM range(8)) WHERE rand(1) < x / 8
--: bigint
--> 2
--> 3
--> 6
--> 7

SELECT x FROM (SELECT nullif(id, 1) x, rand(2) r FROM range(8)) WHERE rand(1) < 0.7 AND r >= 0 AND x > 0
--: bigint
--> 2
--> 3
--> 6
--> 7

SELECT x FROM (SELECT nullif(id, 1) x, rand(2) r FROM range(8)) WHERE rand(1) < 0.7 AND x IS NOT NULL AND r >= 0
--: bigint
--> 0
--> 2
--> 3
--> 6
--> 7

SELECT x FROM (SELECT explode(array(0,NULL,2,3,4,5,6,7)) x) WHERE rand(1) < 0.7 AND x > 0
--: int
--> 2
--> 3
--> 6
--> 7

SELECT x FROM (SELECT explode(array(0,NULL,2,3,4,5,6,7)) x) WHERE rand(1) < 0.7 AND x IS NOT NULL
--: int
--> 0
--> 2
--> 3
--> 6
--> 7

SELECT * FROM (SELECT id + 1 AS y, explode(array(1/(id-1), 2)) AS x FROM range(4)) WHERE y <> 2 AND x > 0
--: bigint | double
--> 1 | 2.0
--> 3 | 1.0
--> 3 | 2.0
--> 4 | 0.5
--> 4 | 2.0

SELECT * FROM (SELECT id + 1 AS y, y * 2 AS z, explode(array(1, 2)) AS x FROM range(6)) WHERE rand(5) < 0.6 AND z > 2 AND x + y > 3
--: bigint | bigint | int
--> 2 | 4 | 2
--> 3 | 6 | 1
--> 4 | 8 | 1
--> 4 | 8 | 2
--> 5 | 10 | 1
--> 5 | 10 | 2
--> 6 | 12 | 2

SELECT * FROM range(5) LATERAL VIEW explode(array(1,2)) t AS a LATERAL VIEW explode(array(10/(id-1), 10/(a-1))) u AS b WHERE a > 1 AND id <> 1 AND b > 0
--: bigint | int | double
--> 0 | 2 | 10.0
--> 2 | 2 | 10.0
--> 2 | 2 | 10.0
--> 3 | 2 | 5.0
--> 3 | 2 | 10.0
--> 4 | 2 | 3.3333333333333335
--> 4 | 2 | 10.0

SELECT * FROM (SELECT id * 2 AS y FROM (SELECT id FROM range(9) ORDER BY -id)) WHERE rand(2) < 0.6 AND y < 12
--: bigint
--> 10
--> 8
--> 6
--> 4
--> 0

SELECT y FROM (SELECT id * 2 AS y, x FROM (SELECT id, 1/(id-1) x FROM range(9) ORDER BY -id)) WHERE y <> 2 AND x < 1
--: bigint
--> 16
--> 14
--> 12
--> 10
--> 8
--> 6
--> 0

SELECT sum(y) FROM (SELECT id * 2 AS y FROM (SELECT id FROM range(9) ORDER BY -id)) WHERE y > 4
--: bigint
--> 66

SELECT * FROM (SELECT id, explode(array(1/(id-1))) x FROM (SELECT id FROM range(5) ORDER BY -id)) WHERE id <> 1
--: bigint | double
--> 4 | 0.3333333333333333
--> 3 | 0.5
--> 2 | 1.0
--> 0 | -1.0

SELECT * FROM (SELECT id, explode(array(1,2)) x FROM range(4) ORDER BY id, x DESC) WHERE rand(1) < 0.7 AND id > 0
--: bigint | int
--> 1 | 2
--> 1 | 1
--> 2 | 2
--> 2 | 1

SELECT id, x, rand(1) FROM (SELECT id, explode(array(1,2)) x FROM range(0,4,1,2) ORDER BY id, x DESC)
--: bigint | int | double
--> 0 | 2 | 0.6363787615254752
--> 0 | 1 | 0.5993846534021868
--> 1 | 2 | 0.134842710012538
--> 1 | 1 | 0.07684163905460906
--> 2 | 2 | 0.5311207224659675
--> 2 | 1 | 0.2861372051669987
--> 3 | 2 | 0.49443063728956627
--> 3 | 1 | 0.45537077449713226

SELECT * FROM (SELECT * FROM (SELECT id FROM range(9) ORDER BY -id LIMIT 5) ORDER BY id % 3, id) WHERE id < 8
--: bigint
--> 6
--> 4
--> 7
--> 5

SELECT * FROM (SELECT * FROM (SELECT id, explode(array(1,2)) x FROM range(4)) WHERE id <> 1) WHERE 1/(id-1) > 0
--: bigint | int
--> 2 | 1
--> 2 | 2
--> 3 | 1
--> 3 | 2

SELECT * FROM (SELECT id, 1/id y, explode(filter(array(1), v -> id > 0)) x FROM range(4)) WHERE id < 3
--: bigint | double | int
--> 1 | 1.0 | 1
--> 2 | 0.5 | 1

SELECT count(DISTINCT a, b), count(a, b) FROM VALUES ('x',0D),('x',-0D),('y',NULL),('y',1D) t(a,b)
--: bigint | bigint
--> 2 | 3

SELECT count(map(1,2), id), count(1, 2) FROM range(3)
--: bigint | bigint
--> 3 | 3

SELECT id, rand(1) FROM (SELECT id FROM range(0,6,1,3) WHERE id > 0 LIMIT 6 OFFSET 1)
--: bigint | double
--> 2 | 0.6363787615254752
--> 3 | 0.5993846534021868
--> 4 | 0.134842710012538
--> 5 | 0.07684163905460906

SELECT id, rand(1) FROM (SELECT id FROM range(0,6,1,3) LIMIT 5)
--: bigint | double
--> 0 | 0.6363787615254752
--> 1 | 0.5993846534021868
--> 2 | 0.134842710012538
--> 3 | 0.07684163905460906
--> 4 | 0.8539211111755448

SELECT id FROM range(0) ORDER BY -id LIMIT 0
--: bigint
