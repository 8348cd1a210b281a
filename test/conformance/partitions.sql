-- Unions

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT id FROM range(0, 2, 1, 1) UNION ALL SELECT id FROM range(5, 7, 1, 1))
--: bigint | int | double
--> 0 | 0 | 0.6363787615254752
--> 1 | 0 | 0.5993846534021868
--> 5 | 0 | 0.134842710012538
--> 6 | 0 | 0.07684163905460906

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT id FROM range(0, 4, 1, 2) UNION ALL SELECT id FROM range(5, 9, 1, 2))
--: bigint | int | double
--> 0 | 0 | 0.6363787615254752
--> 1 | 0 | 0.5993846534021868
--> 2 | 1 | 0.5311207224659675
--> 3 | 1 | 0.2861372051669987
--> 5 | 2 | 0.25738143505962285
--> 6 | 2 | 0.6698885713796182
--> 7 | 3 | 0.9531453492357947
--> 8 | 3 | 0.06613556112256402

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT id FROM range(0, 2, 1, 1) UNION ALL SELECT id FROM range(5, 9, 1, 2))
--: bigint | int | double
--> 0 | 0 | 0.6363787615254752
--> 1 | 0 | 0.5993846534021868
--> 5 | 1 | 0.5311207224659675
--> 6 | 1 | 0.2861372051669987
--> 7 | 2 | 0.25738143505962285
--> 8 | 2 | 0.6698885713796182

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT count(*) AS id FROM range(0, 2, 1, 2) UNION ALL SELECT sum(id) FROM range(5, 8, 1, 3))
--: bigint | int | double
--> 2 | 0 | 0.6363787615254752
--> 18 | 0 | 0.5993846534021868

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT /*+ REPARTITION(2, id) */ id FROM range(0, 4, 1, 2) UNION ALL SELECT /*+ REPARTITION(2, id) */ id FROM range(5, 9, 1, 2))
--: bigint | int | double
--> 2 | 0 | 0.6363787615254752
--> 5 | 0 | 0.5993846534021868
--> 8 | 0 | 0.134842710012538
--> 0 | 1 | 0.5311207224659675
--> 1 | 1 | 0.2861372051669987
--> 3 | 1 | 0.49443063728956627
--> 6 | 1 | 0.45537077449713226
--> 7 | 1 | 0.8792399632068049

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT /*+ REPARTITION(2, id) */ id FROM range(0, 4, 1, 2) UNION ALL SELECT /*+ REPARTITION(3, id) */ id FROM range(5, 9, 1, 2))
--: bigint | int | double
--> 2 | 0 | 0.6363787615254752
--> 0 | 1 | 0.5311207224659675
--> 1 | 1 | 0.2861372051669987
--> 3 | 1 | 0.49443063728956627
--> 6 | 2 | 0.25738143505962285
--> 7 | 2 | 0.6698885713796182
--> 5 | 4 | 0.02390696427502892
--> 8 | 4 | 0.09509767744084452

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT /*+ REPARTITION(2) */ id FROM range(0, 4, 1, 2) UNION ALL SELECT /*+ REPARTITION(2) */ id FROM range(5, 9, 1, 2))
--: bigint | int | double
--> 1 | 0 | 0.6363787615254752
--> 2 | 0 | 0.5993846534021868
--> 0 | 1 | 0.5311207224659675
--> 3 | 1 | 0.2861372051669987
--> 6 | 2 | 0.25738143505962285
--> 8 | 2 | 0.6698885713796182
--> 5 | 3 | 0.9531453492357947
--> 7 | 3 | 0.06613556112256402

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT /*+ COALESCE(1) */ id FROM range(0, 4, 1, 2) UNION ALL SELECT /*+ REPARTITION(1) */ id FROM range(5, 9, 1, 2))
--: bigint | int | double
--> 0 | 0 | 0.6363787615254752
--> 1 | 0 | 0.5993846534021868
--> 2 | 0 | 0.134842710012538
--> 3 | 0 | 0.07684163905460906
--> 5 | 0 | 0.8539211111755448
--> 6 | 0 | 0.7167704217972344
--> 7 | 0 | 0.24739024075979754
--> 8 | 0 | 0.13674507418513693

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT 1 AS id UNION ALL SELECT 2)
--: int | int | double
--> 1 | 0 | 0.6363787615254752
--> 2 | 1 | 0.5311207224659675

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT 1L AS id UNION ALL SELECT id FROM range(5, 7, 1, 1))
--: bigint | int | double
--> 1 | 0 | 0.6363787615254752
--> 5 | 1 | 0.5311207224659675
--> 6 | 1 | 0.2861372051669987

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT id FROM range(0, 0, 1, 3) UNION ALL SELECT id FROM range(5, 7, 1, 2))
--: bigint | int | double
--> 5 | 0 | 0.6363787615254752
--> 6 | 1 | 0.5311207224659675

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT id FROM range(0, 4, 1, 2) WHERE false UNION ALL SELECT id FROM range(5, 7, 1, 2))
--: bigint | int | double
--> 5 | 0 | 0.6363787615254752
--> 6 | 1 | 0.5311207224659675

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT id FROM range(0, 4, 1, 2) WHERE id > 9 UNION ALL SELECT id FROM range(5, 7, 1, 2))
--: bigint | int | double
--> 5 | 2 | 0.25738143505962285
--> 6 | 3 | 0.9531453492357947

SELECT *, spark_partition_id() AS p, rand(1) FROM ((SELECT id FROM range(0, 9, 1, 2) LIMIT 0) UNION ALL SELECT id FROM range(5, 7, 1, 2))
--: bigint | int | double
--> 5 | 0 | 0.6363787615254752
--> 6 | 1 | 0.5311207224659675

SELECT *, spark_partition_id() AS p, rand(1) FROM ((SELECT id FROM range(0, 9, 1, 2) LIMIT 2) UNION ALL (SELECT id FROM range(5, 17, 1, 2) LIMIT 2))
--: bigint | int | double
--> 0 | 0 | 0.6363787615254752
--> 1 | 0 | 0.5993846534021868
--> 5 | 0 | 0.134842710012538
--> 6 | 0 | 0.07684163905460906

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT id, rand(3) AS r FROM range(0, 2, 1, 1) UNION ALL SELECT id, rand(3) FROM range(5, 7, 1, 1))
--: bigint | double | int | double
--> 0 | 0.25738143505962285 | 0 | 0.6363787615254752
--> 1 | 0.6698885713796182 | 0 | 0.5993846534021868
--> 5 | 0.25738143505962285 | 0 | 0.134842710012538
--> 6 | 0.6698885713796182 | 0 | 0.07684163905460906

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT id, rand(3) AS r FROM range(0, 2, 1, 2) UNION ALL SELECT id, rand(3) FROM range(5, 7, 1, 2))
--: bigint | double | int | double
--> 0 | 0.25738143505962285 | 0 | 0.6363787615254752
--> 1 | 0.9531453492357947 | 1 | 0.5311207224659675
--> 5 | 0.25738143505962285 | 2 | 0.25738143505962285
--> 6 | 0.9531453492357947 | 3 | 0.9531453492357947

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT id % 2 AS id FROM range(0, 4, 1, 1) GROUP BY 1 UNION ALL SELECT id FROM range(5, 7, 1, 1))
--: bigint | int | double
--> 0 | 0 | 0.6363787615254752
--> 1 | 0 | 0.5993846534021868
--> 5 | 0 | 0.134842710012538
--> 6 | 0 | 0.07684163905460906

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT id FROM range(0, 2, 1, 1) UNION ALL SELECT id FROM range(3, 5, 1, 1) UNION ALL SELECT id FROM range(5, 7, 1, 2))
--: bigint | int | double
--> 0 | 0 | 0.6363787615254752
--> 1 | 0 | 0.5993846534021868
--> 3 | 1 | 0.5311207224659675
--> 4 | 1 | 0.2861372051669987
--> 5 | 2 | 0.25738143505962285
--> 6 | 3 | 0.9531453492357947

-- Round robin deals by the bytes of the rows

SELECT *, spark_partition_id() AS p FROM (SELECT /*+ REPARTITION(3) */ id FROM range(0, 9, 1, 2))
--: bigint | int
--> 3 | 0
--> 1 | 0
--> 6 | 0
--> 0 | 1
--> 7 | 1
--> 8 | 1
--> 2 | 2
--> 5 | 2
--> 4 | 2

SELECT *, spark_partition_id() AS p FROM (SELECT /*+ REPARTITION(4) */ id, id AS again FROM range(0, 9, 1, 2))
--: bigint | bigint | int
--> 0 | 0 | 0
--> 7 | 7 | 0
--> 1 | 1 | 1
--> 8 | 8 | 1
--> 4 | 4 | 1
--> 2 | 2 | 2
--> 5 | 5 | 2
--> 3 | 3 | 3
--> 6 | 6 | 3

SELECT *, spark_partition_id() AS p FROM (SELECT /*+ REPARTITION(2) */ int(id), tinyint(-id), smallint(-id), id % 2 = 0 FROM range(0, 9, 1, 2))
--: int | tinyint | smallint | boolean | int
--> 2 | -2 | -2 | true | 0
--> 0 | 0 | 0 | true | 0
--> 4 | -4 | -4 | true | 0
--> 5 | -5 | -5 | false | 0
--> 3 | -3 | -3 | false | 1
--> 1 | -1 | -1 | false | 1
--> 8 | -8 | -8 | true | 1
--> 7 | -7 | -7 | false | 1
--> 6 | -6 | -6 | true | 1

SELECT *, spark_partition_id() AS p FROM (SELECT /*+ REPARTITION(5) */ float(id / 3), id / 7, date_add(DATE'2020-01-01', int(id)), timestamp_seconds(id) FROM range(0, 9, 1, 2))
--: float | double | date | timestamp | int
--> 0.33333334 | 0.14285714285714285 | 2020-01-02 | 1970-01-01 00:00:01 | 0
--> 2.3333333 | 1.0 | 2020-01-08 | 1970-01-01 00:00:07 | 0
--> 0.0 | 0.0 | 2020-01-01 | 1970-01-01 00:00:00 | 1
--> 2.0 | 0.8571428571428571 | 2020-01-07 | 1970-01-01 00:00:06 | 1
--> 1.0 | 0.42857142857142855 | 2020-01-04 | 1970-01-01 00:00:03 | 2
--> 2.6666667 | 1.1428571428571428 | 2020-01-09 | 1970-01-01 00:00:08 | 2
--> 1.3333334 | 0.5714285714285714 | 2020-01-05 | 1970-01-01 00:00:04 | 3
--> 0.6666667 | 0.2857142857142857 | 2020-01-03 | 1970-01-01 00:00:02 | 4
--> 1.6666666 | 0.7142857142857143 | 2020-01-06 | 1970-01-01 00:00:05 | 4

SELECT *, spark_partition_id() AS p FROM (SELECT /*+ REPARTITION(3) */ repeat('é', int(id)), nullif(id % 3, 0), NULL FROM range(0, 9, 1, 2))
--: string | bigint | void | int
--> "" | NULL | NULL | 0
--> éé | 2 | NULL | 0
--> ééééé | 2 | NULL | 0
--> é | 1 | NULL | 1
--> éééééé | NULL | NULL | 1
--> éééé | 1 | NULL | 1
--> ééé | NULL | NULL | 2
--> éééééééé | 2 | NULL | 2
--> ééééééé | 1 | NULL | 2

SELECT *, spark_partition_id() AS p FROM (SELECT /*+ REPARTITION(3) */ CAST(id - 4 AS DECIMAL(9, 2)), CAST(nullif(id, 2) * -77 AS DECIMAL(30, 9)) FROM range(0, 9, 1, 2))
--: decimal(9,2) | decimal(30,9) | int
--> -2.00 | NULL | 0
--> -4.00 | 0.000000000 | 0
--> 1.00 | -385.000000000 | 0
--> -1.00 | -231.000000000 | 1
--> 0.00 | -308.000000000 | 1
--> 2.00 | -462.000000000 | 1
--> -3.00 | -77.000000000 | 2
--> 3.00 | -539.000000000 | 2
--> 4.00 | -616.000000000 | 2

SELECT *, spark_partition_id() AS p FROM (SELECT /*+ REPARTITION(3) */ sequence(0, int(id)), array(string(id), NULL), array(tinyint(id), NULL), array(CAST(id AS DECIMAL(30, 2)), NULL) FROM range(0, 9, 1, 2))
--: array<int> | array<string> | array<tinyint> | array<decimal(30,2)> | int
--> [0, 1] | [1, null] | [1, null] | [1.00, null] | 0
--> [0] | [0, null] | [0, null] | [0.00, null] | 0
--> [0, 1, 2, 3, 4, 5, 6] | [6, null] | [6, null] | [6.00, null] | 0
--> [0, 1, 2, 3] | [3, null] | [3, null] | [3.00, null] | 1
--> [0, 1, 2, 3, 4, 5, 6, 7, 8] | [8, null] | [8, null] | [8.00, null] | 1
--> [0, 1, 2, 3, 4, 5, 6, 7] | [7, null] | [7, null] | [7.00, null] | 1
--> [0, 1, 2] | [2, null] | [2, null] | [2.00, null] | 2
--> [0, 1, 2, 3, 4] | [4, null] | [4, null] | [4.00, null] | 2
--> [0, 1, 2, 3, 4, 5] | [5, null] | [5, null] | [5.00, null] | 2

SELECT *, spark_partition_id() AS p FROM (SELECT /*+ REPARTITION(3) */ struct(id, string(id), nullif(id, 1)), map(string(id), array(id / 2)) FROM range(0, 9, 1, 2))
--: struct<id:bigint,col2:string,col3:bigint> | map<string,array<double>> | int
--> {0, 0, 0} | {0 -> [0.0]} | 0
--> {3, 3, 3} | {3 -> [1.5]} | 0
--> {4, 4, 4} | {4 -> [2.0]} | 0
--> {1, 1, null} | {1 -> [0.5]} | 1
--> {8, 8, 8} | {8 -> [4.0]} | 1
--> {6, 6, 6} | {6 -> [3.0]} | 1
--> {2, 2, 2} | {2 -> [1.0]} | 2
--> {7, 7, 7} | {7 -> [3.5]} | 2
--> {5, 5, 5} | {5 -> [2.5]} | 2

SELECT *, spark_partition_id() AS p FROM (SELECT /*+ REPARTITION(3) */ make_interval(0, int(id), 0, 2, 3), if(id < 4, NULL, make_interval(1)), make_ym_interval(int(id)) FROM range(0, 9, 1, 2))
--: interval | interval | interval year to month | int
--> 2 months 2 days 3 hours | NULL | INTERVAL '2-0' YEAR TO MONTH | 0
--> 3 months 2 days 3 hours | NULL | INTERVAL '3-0' YEAR TO MONTH | 0
--> 4 months 2 days 3 hours | 1 years | INTERVAL '4-0' YEAR TO MONTH | 0
--> 1 months 2 days 3 hours | NULL | INTERVAL '1-0' YEAR TO MONTH | 1
--> 8 months 2 days 3 hours | 1 years | INTERVAL '8-0' YEAR TO MONTH | 1
--> 6 months 2 days 3 hours | 1 years | INTERVAL '6-0' YEAR TO MONTH | 1
--> 2 days 3 hours | NULL | INTERVAL '0-0' YEAR TO MONTH | 2
--> 5 months 2 days 3 hours | 1 years | INTERVAL '5-0' YEAR TO MONTH | 2
--> 7 months 2 days 3 hours | 1 years | INTERVAL '7-0' YEAR TO MONTH | 2

SELECT *, spark_partition_id() AS p FROM (SELECT /*+ REPARTITION(3) */ unhex(hex(id * 999)), array(struct(id)) FROM range(0, 9, 1, 2))
--: binary | array<struct<id:bigint>> | int
--> 07CE | [{2}] | 0
--> 0BB5 | [{3}] | 0
--> 0F9C | [{4}] | 0
--> 00 | [{0}] | 1
--> 1383 | [{5}] | 1
--> 176A | [{6}] | 1
--> 03E7 | [{1}] | 2
--> 1B51 | [{7}] | 2
--> 1F38 | [{8}] | 2

SELECT id, spark_partition_id() AS p FROM (SELECT /*+ REPARTITION(3) */ id, string(id) FROM range(0, 9, 1, 2))
--! AMBIGUOUS_REFERENCE

SELECT sum(hash(id, p, n)) FROM (SELECT id, spark_partition_id() AS p, monotonically_increasing_id() AS n FROM (SELECT /*+ REPARTITION(7) */ id FROM range(0, 30000, 1, 3)))
--: bigint
--> 381351391534

-- By keys, and coalesced

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT /*+ REPARTITION(3, k) */ * FROM (SELECT id, string(id % 4) AS k, rand(2) FROM range(0, 8, 1, 5)))
--: bigint | string | double | int | double
--> 0 | 0 | 0.5311207224659675 | 0 | 0.6363787615254752
--> 1 | 1 | 0.25738143505962285 | 0 | 0.5993846534021868
--> 4 | 0 | 0.02390696427502892 | 0 | 0.134842710012538
--> 5 | 1 | 0.09509767744084452 | 0 | 0.07684163905460906
--> 3 | 3 | 0.9531453492357947 | 1 | 0.5311207224659675
--> 7 | 3 | 0.7362038093711971 | 1 | 0.2861372051669987
--> 2 | 2 | 0.6698885713796182 | 2 | 0.25738143505962285
--> 6 | 2 | 0.07039836716341774 | 2 | 0.6698885713796182

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT /*+ REPARTITION(4, id, k) */ * FROM (SELECT id, string(id % 4) AS k, rand(2) FROM range(0, 8, 1, 5)))
--: bigint | string | double | int | double
--> 0 | 0 | 0.5311207224659675 | 0 | 0.6363787615254752
--> 4 | 0 | 0.02390696427502892 | 0 | 0.5993846534021868
--> 7 | 3 | 0.7362038093711971 | 0 | 0.134842710012538
--> 2 | 2 | 0.6698885713796182 | 1 | 0.5311207224659675
--> 6 | 2 | 0.07039836716341774 | 1 | 0.2861372051669987
--> 1 | 1 | 0.25738143505962285 | 2 | 0.25738143505962285
--> 3 | 3 | 0.9531453492357947 | 3 | 0.9531453492357947
--> 5 | 1 | 0.09509767744084452 | 3 | 0.06613556112256402

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT /*+ REPARTITION(1, k) */ * FROM (SELECT id, string(id % 4) AS k, rand(2) FROM range(0, 8, 1, 5)))
--: bigint | string | double | int | double
--> 0 | 0 | 0.5311207224659675 | 0 | 0.6363787615254752
--> 1 | 1 | 0.25738143505962285 | 0 | 0.5993846534021868
--> 2 | 2 | 0.6698885713796182 | 0 | 0.134842710012538
--> 3 | 3 | 0.9531453492357947 | 0 | 0.07684163905460906
--> 4 | 0 | 0.02390696427502892 | 0 | 0.8539211111755448
--> 5 | 1 | 0.09509767744084452 | 0 | 0.7167704217972344
--> 6 | 2 | 0.07039836716341774 | 0 | 0.24739024075979754
--> 7 | 3 | 0.7362038093711971 | 0 | 0.13674507418513693

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT /*+ COALESCE(2) */ * FROM (SELECT id, string(id % 4) AS k, rand(2) FROM range(0, 8, 1, 5)))
--: bigint | string | double | int | double
--> 0 | 0 | 0.5311207224659675 | 0 | 0.6363787615254752
--> 1 | 1 | 0.25738143505962285 | 0 | 0.5993846534021868
--> 2 | 2 | 0.6698885713796182 | 0 | 0.134842710012538
--> 3 | 3 | 0.9531453492357947 | 1 | 0.5311207224659675
--> 4 | 0 | 0.02390696427502892 | 1 | 0.2861372051669987
--> 5 | 1 | 0.09509767744084452 | 1 | 0.49443063728956627
--> 6 | 2 | 0.07039836716341774 | 1 | 0.45537077449713226
--> 7 | 3 | 0.7362038093711971 | 1 | 0.8792399632068049

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT /*+ COALESCE(3) */ * FROM (SELECT id, string(id % 4) AS k, rand(2) FROM range(0, 8, 1, 5)))
--: bigint | string | double | int | double
--> 0 | 0 | 0.5311207224659675 | 0 | 0.6363787615254752
--> 1 | 1 | 0.25738143505962285 | 1 | 0.5311207224659675
--> 2 | 2 | 0.6698885713796182 | 1 | 0.2861372051669987
--> 3 | 3 | 0.9531453492357947 | 1 | 0.49443063728956627
--> 4 | 0 | 0.02390696427502892 | 2 | 0.25738143505962285
--> 5 | 1 | 0.09509767744084452 | 2 | 0.6698885713796182
--> 6 | 2 | 0.07039836716341774 | 2 | 0.9416651198480125
--> 7 | 3 | 0.7362038093711971 | 2 | 0.7298503424273113

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT /*+ COALESCE(9) */ * FROM (SELECT id, string(id % 4) AS k, rand(2) FROM range(0, 8, 1, 5)))
--: bigint | string | double | int | double
--> 0 | 0 | 0.5311207224659675 | 0 | 0.6363787615254752
--> 1 | 1 | 0.25738143505962285 | 1 | 0.5311207224659675
--> 2 | 2 | 0.6698885713796182 | 1 | 0.2861372051669987
--> 3 | 3 | 0.9531453492357947 | 2 | 0.25738143505962285
--> 4 | 0 | 0.02390696427502892 | 3 | 0.9531453492357947
--> 5 | 1 | 0.09509767744084452 | 3 | 0.06613556112256402
--> 6 | 2 | 0.07039836716341774 | 4 | 0.02390696427502892
--> 7 | 3 | 0.7362038093711971 | 4 | 0.09509767744084452

-- Groups and windows that need no shuffle keep their partitions

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT id, max(id % 2) FROM range(0, 6, 1, 3) GROUP BY id)
--: bigint | bigint | int | double
--> 0 | 0 | 0 | 0.6363787615254752
--> 1 | 1 | 0 | 0.5993846534021868
--> 2 | 0 | 1 | 0.5311207224659675
--> 3 | 1 | 1 | 0.2861372051669987
--> 4 | 0 | 2 | 0.25738143505962285
--> 5 | 1 | 2 | 0.6698885713796182

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT id, count(*) OVER (PARTITION BY id % 2, id) FROM range(0, 6, 1, 2))
--: bigint | bigint | int | double
--> 0 | 1 | 0 | 0.6363787615254752
--> 2 | 1 | 0 | 0.5993846534021868
--> 1 | 1 | 0 | 0.134842710012538
--> 4 | 1 | 1 | 0.5311207224659675
--> 3 | 1 | 1 | 0.2861372051669987
--> 5 | 1 | 1 | 0.49443063728956627

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT k, count(*) FROM (SELECT /*+ REPARTITION(3, k) */ * FROM (SELECT id % 5 AS k FROM range(0, 12, 1, 2))) GROUP BY k)
--: bigint | bigint | int | double
--> 3 | 2 | 0 | 0.6363787615254752
--> 0 | 3 | 1 | 0.5311207224659675
--> 1 | 3 | 2 | 0.25738143505962285
--> 2 | 2 | 2 | 0.6698885713796182
--> 4 | 2 | 2 | 0.9416651198480125

SELECT *, spark_partition_id() AS p, rand(1) FROM (SELECT *, rank() OVER (PARTITION BY k ORDER BY id DESC) FROM (SELECT /*+ REPARTITION(3, k) */ * FROM (SELECT id, id % 4 AS k FROM range(0, 8, 1, 2))))
--: bigint | bigint | int | int | double
--> 7 | 3 | 1 | 0 | 0.6363787615254752
--> 3 | 3 | 2 | 0 | 0.5993846534021868
--> 4 | 0 | 1 | 1 | 0.5311207224659675
--> 0 | 0 | 2 | 1 | 0.2861372051669987
--> 5 | 1 | 1 | 2 | 0.25738143505962285
--> 1 | 1 | 2 | 2 | 0.6698885713796182
--> 6 | 2 | 1 | 2 | 0.9416651198480125
--> 2 | 2 | 2 | 2 | 0.7298503424273113

SELECT id, spark_partition_id() AS p, rand(1) FROM (SELECT id, rank() OVER (ORDER BY -id) FROM range(0, 4, 1, 2))
--: bigint | int | double
--> 0 | 0 | 0.6363787615254752
--> 1 | 0 | 0.5993846534021868
--> 2 | 1 | 0.5311207224659675
--> 3 | 1 | 0.2861372051669987

-- Joins keep the order of the side that is not broadcast

SELECT /*+ BROADCAST(r) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l INNER JOIN range(0, 4, 1, 2) r ON l.id % 3 = r.id % 2
--: bigint | bigint | int | double
--> 0 | 2 | 0 | 0.6363787615254752
--> 0 | 0 | 0 | 0.5993846534021868
--> 1 | 3 | 0 | 0.134842710012538
--> 1 | 1 | 0 | 0.07684163905460906
--> 3 | 2 | 1 | 0.5311207224659675
--> 3 | 0 | 1 | 0.2861372051669987

SELECT /*+ BROADCAST(r) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l INNER JOIN range(0, 4, 1, 2) r ON string(l.id % 3) = string(r.id % 2) AND l.id <> r.id
--: bigint | bigint | int | double
--> 0 | 2 | 0 | 0.6363787615254752
--> 1 | 3 | 0 | 0.5993846534021868
--> 3 | 2 | 1 | 0.5311207224659675
--> 3 | 0 | 1 | 0.2861372051669987

SELECT /*+ BROADCAST(r) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l INNER JOIN range(0, 4, 1, 2) r ON l.id + 1 < r.id
--: bigint | bigint | int | double
--> 0 | 2 | 0 | 0.6363787615254752
--> 0 | 3 | 0 | 0.5993846534021868
--> 1 | 3 | 0 | 0.134842710012538

SELECT /*+ BROADCAST(r) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l LEFT JOIN range(0, 4, 1, 2) r ON l.id % 3 = r.id % 2
--: bigint | bigint | int | double
--> 0 | 2 | 0 | 0.6363787615254752
--> 0 | 0 | 0 | 0.5993846534021868
--> 1 | 3 | 0 | 0.134842710012538
--> 1 | 1 | 0 | 0.07684163905460906
--> 2 | NULL | 1 | 0.5311207224659675
--> 3 | 2 | 1 | 0.2861372051669987
--> 3 | 0 | 1 | 0.49443063728956627

SELECT /*+ BROADCAST(r) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l LEFT JOIN range(0, 4, 1, 2) r ON string(l.id % 3) = string(r.id % 2) AND l.id <> r.id
--: bigint | bigint | int | double
--> 0 | 2 | 0 | 0.6363787615254752
--> 1 | 3 | 0 | 0.5993846534021868
--> 2 | NULL | 1 | 0.5311207224659675
--> 3 | 2 | 1 | 0.2861372051669987
--> 3 | 0 | 1 | 0.49443063728956627

SELECT /*+ BROADCAST(r) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l LEFT JOIN range(0, 4, 1, 2) r ON l.id + 1 < r.id
--: bigint | bigint | int | double
--> 0 | 2 | 0 | 0.6363787615254752
--> 0 | 3 | 0 | 0.5993846534021868
--> 1 | 3 | 0 | 0.134842710012538
--> 2 | NULL | 1 | 0.5311207224659675
--> 3 | NULL | 1 | 0.2861372051669987

SELECT /*+ BROADCAST(l) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l RIGHT JOIN range(0, 4, 1, 2) r ON l.id % 3 = r.id % 2
--: bigint | bigint | int | double
--> 3 | 0 | 0 | 0.6363787615254752
--> 0 | 0 | 0 | 0.5993846534021868
--> 1 | 1 | 0 | 0.134842710012538
--> 3 | 2 | 1 | 0.5311207224659675
--> 0 | 2 | 1 | 0.2861372051669987
--> 1 | 3 | 1 | 0.49443063728956627

SELECT /*+ BROADCAST(l) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l RIGHT JOIN range(0, 4, 1, 2) r ON string(l.id % 3) = string(r.id % 2) AND l.id <> r.id
--: bigint | bigint | int | double
--> 3 | 0 | 0 | 0.6363787615254752
--> NULL | 1 | 0 | 0.5993846534021868
--> 3 | 2 | 1 | 0.5311207224659675
--> 0 | 2 | 1 | 0.2861372051669987
--> 1 | 3 | 1 | 0.49443063728956627

SELECT /*+ BROADCAST(l) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l RIGHT JOIN range(0, 4, 1, 2) r ON l.id + 1 < r.id
--: bigint | bigint | int | double
--> NULL | 0 | 0 | 0.6363787615254752
--> NULL | 1 | 0 | 0.5993846534021868
--> 0 | 2 | 1 | 0.5311207224659675
--> 0 | 3 | 1 | 0.2861372051669987
--> 1 | 3 | 1 | 0.49443063728956627

SELECT /*+ BROADCAST(r) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l SEMI JOIN range(0, 4, 1, 2) r ON l.id % 3 = r.id % 2
--: bigint | int | double
--> 0 | 0 | 0.6363787615254752
--> 1 | 0 | 0.5993846534021868
--> 3 | 1 | 0.5311207224659675

SELECT /*+ BROADCAST(r) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l SEMI JOIN range(0, 4, 1, 2) r ON string(l.id % 3) = string(r.id % 2) AND l.id <> r.id
--: bigint | int | double
--> 0 | 0 | 0.6363787615254752
--> 1 | 0 | 0.5993846534021868
--> 3 | 1 | 0.5311207224659675

SELECT /*+ BROADCAST(r) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l SEMI JOIN range(0, 4, 1, 2) r ON l.id + 1 < r.id
--: bigint | int | double
--> 0 | 0 | 0.6363787615254752
--> 1 | 0 | 0.5993846534021868

SELECT /*+ BROADCAST(r) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l ANTI JOIN range(0, 4, 1, 2) r ON l.id % 3 = r.id % 2
--: bigint | int | double
--> 2 | 1 | 0.5311207224659675

SELECT /*+ BROADCAST(r) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l ANTI JOIN range(0, 4, 1, 2) r ON string(l.id % 3) = string(r.id % 2) AND l.id <> r.id
--: bigint | int | double
--> 2 | 1 | 0.5311207224659675

SELECT /*+ BROADCAST(r) */ *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l ANTI JOIN range(0, 4, 1, 2) r ON l.id + 1 < r.id
--: bigint | int | double
--> 2 | 1 | 0.5311207224659675
--> 3 | 1 | 0.2861372051669987

SELECT *, spark_partition_id() AS p, rand(1) FROM range(0, 4, 1, 2) l CROSS JOIN range(0, 2, 1, 2) r
--: bigint | bigint | int | double
--> 0 | 0 | 0 | 0.6363787615254752
--> 0 | 1 | 0 | 0.5993846534021868
--> 1 | 0 | 0 | 0.134842710012538
--> 1 | 1 | 0 | 0.07684163905460906
--> 2 | 0 | 1 | 0.5311207224659675
--> 2 | 1 | 1 | 0.2861372051669987
--> 3 | 0 | 1 | 0.49443063728956627
--> 3 | 1 | 1 | 0.45537077449713226

SELECT *, spark_partition_id() AS p, rand(1) FROM range(0, 2, 1, 2) l CROSS JOIN range(0, 3, 1, 3) r
--: bigint | bigint | int | double
--> 0 | 0 | 0 | 0.6363787615254752
--> 1 | 0 | 0 | 0.5993846534021868
--> 0 | 1 | 1 | 0.5311207224659675
--> 1 | 1 | 1 | 0.2861372051669987
--> 0 | 2 | 2 | 0.25738143505962285
--> 1 | 2 | 2 | 0.6698885713796182

SELECT /*+ BROADCAST(r) */ *, rand(1) FROM range(0, 3, 1, 1) l JOIN (SELECT id, int(id % 2) AS k, string(id % 3) AS s FROM range(0, 9, 1, 3)) r ON int(l.id) = r.k AND string(l.id) = r.s
--: bigint | bigint | int | string | double
--> 0 | 6 | 0 | 0 | 0.6363787615254752
--> 0 | 0 | 0 | 0 | 0.5993846534021868
--> 1 | 7 | 1 | 1 | 0.134842710012538
--> 1 | 1 | 1 | 1 | 0.07684163905460906

SELECT /*+ BROADCAST(r) */ *, rand(1) FROM range(0, 3, 1, 1) l JOIN (SELECT id, nullif(id % 2, 0) AS k FROM range(0, 5, 1, 3)) r ON nullif(l.id, 0) <=> r.k
--: bigint | bigint | bigint | double
--> 0 | 4 | NULL | 0.6363787615254752
--> 0 | 2 | NULL | 0.5993846534021868
--> 0 | 0 | NULL | 0.134842710012538
--> 1 | 3 | 1 | 0.07684163905460906
--> 1 | 1 | 1 | 0.8539211111755448
