-- The random functions: seeds, partitions, long streams, and when a draw is skipped.

SELECT id, rand(20261221), randn(20261221) FROM range(0, 7, 1, 3)
--: bigint | double | double
--> 0 | 0.49567965529644775 | -0.003369388059450306
--> 1 | 0.01741684035138702 | -0.376361158051789
--> 2 | 0.23576345448125435 | -1.368611645053595
--> 3 | 0.3870440491160102 | -0.5850546882318484
--> 4 | 0.6926067390386921 | 0.7072976804813721
--> 5 | 0.220759312533637 | -1.0254381104562804
--> 6 | 0.23436577188451657 | -0.4661392906106652

SELECT rand(-5), rand(4294967296L), rand(9223372036854775807L) FROM range(0, 4, 1, 2)
--: double | double | double
--> 0.7332337014740989 | 0.6774226286834331 | 0.17715881442674208
--> 0.21336765004498004 | 0.7071185584452537 | 0.9077141821545979
--> 0.17711392025479478 | 0.12037183417121089 | 0.18084965112285223
--> 0.28211270575967407 | 0.3268840189091502 | 0.5968436565934606

--@ names
SELECT random(8), rand(2 * 4), randn(NULL), uniform(1, 7, 8), randstr(4, 8), uuid(8), shuffle(array(1, 2), 8)
--= rand(8) | rand((2 * 4)) | randn(NULL) | uniform(1, 7, 8) | randstr(4, 8) | uuid() | shuffle(array(1, 2))
--: double | double | double | int | string | string | array<int>
--> 0.4836508543933039 | 0.4836508543933039 | 1.6034991609278433 | 3 | NZVf | 6c186627-616a-45dd-85c2-ac0fd2cf712d | [2, 1]

SELECT randstr(0, 3), randstr(1, 3), randstr(90, 3), randstr('2', 3), randstr(2, NULL) FROM range(0, 3, 1, 2)
--: string | string | string | string | string
--> "" | n | nurJIpH4cmmMnsCGfl9YtT5m01trZtItPD19rAgscTHS7qQZ2CuAICF5UJOruVv4kNZEs8nDpJEoz3RlOXiU0KN5ea | nu | ce
--> "" | 5 | 5H0AsIR86WxFWLIfhQT0roTBx3AojFxw2HKktZP3TxKrm5Neuk6tg8Qp17eYCshkS57oFf5G4plEFlfa0cx7qAeWGd | 5H | fY
--> "" | H | sOCKnb7na6ydTQzfASjB6lm9TIXNxylRrxtFirmvWPOJaa52CHxC9wey5iPLuQaZC1k2l0JZwG4GecWteDxXEy0t1Z | 0A | xV

SELECT uuid(-77), uuid(0) FROM range(0, 4, 1, 2)
--: string | string
--> c302f018-e682-43c5-b2b1-60b965b46a26 | 269567e9-5d09-4af5-b20f-16851fc4a81a
--> 74975375-fcb3-45e7-8137-d52610bae923 | 2a52c3b8-890f-4aae-9607-3331ab0d4f01
--> 2e297050-4cf3-45c9-9457-08de4c0b0a53 | 1ced31d7-59ef-4bbc-aaf6-d506ef49e4d2
--> 9e263eb4-7dff-4df1-8f45-7ba4f7aa154a | 0444e71b-05d7-470d-9c99-c709e047a393

SELECT shuffle(array('v', NULL, 'x', 'y', 'z'), 31), shuffle(sequence(1, 16), -31L) FROM range(0, 4, 1, 2)
--: array<string> | array<int>
--> [z, null, y, x, v] | [7, 9, 11, 6, 16, 2, 15, 14, 12, 1, 5, 8, 13, 3, 10, 4]
--> [y, v, x, z, null] | [4, 11, 8, 6, 12, 3, 14, 1, 9, 16, 5, 13, 7, 10, 2, 15]
--> [z, x, y, null, v] | [14, 6, 15, 12, 8, 11, 4, 7, 2, 1, 13, 3, 16, 10, 9, 5]
--> [x, v, null, y, z] | [10, 15, 8, 9, 3, 11, 14, 13, 6, 16, 5, 1, 4, 7, 2, 12]

SELECT shuffle(if(id % 2 = 0, NULL, array(id, 8, 9)), 6) FROM range(7)
--: array<bigint>
--> NULL
--> [1, 9, 8]
--> NULL
--> [3, 9, 8]
--> NULL
--> [9, 8, 5]
--> NULL

SELECT shuffle(array_repeat(id, CAST(id % 3 AS INT)) || array(7L), 6), shuffle(NULL, 6) FROM range(7)
--: array<bigint> | array<void>
--> [7] | NULL
--> [1, 7] | NULL
--> [2, 7, 2] | NULL
--> [7] | NULL
--> [7, 4] | NULL
--> [7, 5, 5] | NULL
--> [7] | NULL

SELECT uniform(-9Y, 9Y, 2), uniform(3S, 40000, 2), uniform(9, 3, 2), uniform(0L, 9000000000000000000L, 2) FROM range(4)
--: tinyint | int | int | bigint
--> 0 | 21246 | 5 | 4780086502193708032
--> -3 | 11447 | 7 | 2575234846502988288
--> 0 | 19778 | 6 | 4449875735606096384
--> 0 | 18216 | 6 | 4098336970474190336

SELECT uniform(0.5, 9.5, 2), uniform(1, 9.25, 2), uniform(10.00, 1.5, 2), uniform(0F, 2.5, 2), uniform(-1D, 1F, 2) FROM range(4)
--: decimal(2,1) | decimal(3,2) | decimal(4,2) | float | double
--> 5.3 | 5.38 | 5.49 | 1.3278018 | 0.062241444931935064
--> 3.1 | 3.36 | 7.57 | 0.715343 | -0.4277255896660026
--> 4.9 | 5.08 | 5.80 | 1.2360766 | -0.011138725420867468
--> 4.6 | 4.76 | 6.13 | 1.1384269 | -0.08925845100573548

SELECT uniform(500, 2.55, 2)
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

--@ ansi=off
SELECT uniform(500, 2.55, 2)
--: decimal(3,2)
--> NULL

SELECT uniform(NULL, 3, 2), uniform(CAST(NULL AS SMALLINT), 3S, 2)
--: double | smallint
--> NULL | NULL

SELECT monotonically_increasing_id(), spark_partition_id() FROM range(0, 5, 1, 7)
--: bigint | int
--> 8589934592 | 1
--> 17179869184 | 2
--> 34359738368 | 4
--> 42949672960 | 5
--> 51539607552 | 6

SELECT rand(id + 1) FROM range(1)
--! SEED_EXPRESSION_IS_UNFOLDABLE

SELECT randn(0.5)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT uniform(id, 3, 1) FROM range(1)
--! DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

SELECT uniform('0', 3, 1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT randstr(2, id) FROM range(1)
--! DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

SELECT shuffle(map(1, 2), 1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT uuid(1.5)
--! INVALID_PARAMETER_VALUE.LONG

SELECT count(*), sum(x), min(x), max(x), sum(hash(x, id)) FROM (SELECT id, rand(1001) AS x FROM range(0, 1000000, 1, 1))
--: bigint | double | double | double | bigint
--> 1000000 | 499846.4978302223 | 9.31569962392409E-7 | 0.9999990825196828 | -739949038372

SELECT count(*), sum(x), min(x), max(x), sum(hash(x, id)) FROM (SELECT id, randn(1002) AS x FROM range(0, 1000000, 1, 1))
--: bigint | double | double | double | bigint
--> 1000000 | 494.5797070775223 | -5.683597762178315 | 4.696240540552512 | -360365893744

SELECT sum(hash(x, id)), min(x) FROM (SELECT id, randstr(10, 1003) AS x FROM range(0, 100000, 1, 3))
--: bigint | string
--> 274134337881 | 001g01MgMR

SELECT sum(hash(x, id)) FROM (SELECT id, randstr(5000, 1003) AS x FROM range(0, 20, 1, 1))
--: bigint
--> -6357307412

SELECT sum(hash(x, id)), max(x) FROM (SELECT id, uuid(1004) AS x FROM range(0, 250000, 1, 1))
--: bigint | string
--> 449704922504 | ffffe4af-189e-438f-a2ea-099c98376dad

SELECT sum(hash(x, id)) FROM (SELECT id, shuffle(sequence(1, 10), 1005) AS x FROM range(0, 100000, 1, 1))
--: bigint
--> 840757538348

SELECT id, if(id % 3 = 2, rand(4), -1D), id > 2 AND randn(4) > 0, coalesce(nullif(id % 2, 0), uniform(10, 99, 4)) FROM range(9)
--: bigint | double | boolean | bigint
--> 0 | -1.0 | false | 94
--> 1 | -1.0 | false | 1
--> 2 | 0.9531453492357947 | false | 15
--> 3 | -1.0 | false | 1
--> 4 | -1.0 | false | 22
--> 5 | 0.06613556112256402 | false | 1
--> 6 | -1.0 | false | 47
--> 7 | -1.0 | false | 1
--> 8 | 0.144530390957615 | true | 10

SELECT nullif(id % 2, 0) * rand(4), rand(4) * nullif(id % 2, 0), rand(4) / nullif(id % 2, 0), nullif(id % 2, 0) / rand(4) FROM range(6)
--: double | double | double | double
--> NULL | NULL | NULL | NULL
--> 0.9531453492357947 | 0.06613556112256402 | 0.9531453492357947 | 15.120458389198147
--> NULL | NULL | NULL | NULL
--> 0.06613556112256402 | 0.4263983524051669 | 0.06613556112256402 | 2.3452248217173985
--> NULL | NULL | NULL | NULL
--> 0.144530390957615 | 0.482428420848627 | 0.144530390957615 | 2.0728463680496403

SELECT id FROM range(20) WHERE nullif(id % 3, 0) > 0 AND rand(4) < 0.5
--: bigint
--> 2
--> 4
--> 5
--> 7
--> 8
--> 10
--> 13
--> 16
--> 17

SELECT a FROM VALUES 1, NULL, 2, NULL, 3, 4, NULL, 5, 6 AS t(a) WHERE a > 0 AND rand(4) < 0.5
--: int
--> 2
--> 3
--> 4
--> 6

SELECT id FROM range(20) WHERE id % 2 = 1 AND rand(4) BETWEEN 0.2 AND 0.7
--: bigint
--> 3
--> 5
--> 9
--> 11
--> 13
--> 15
--> 17

SELECT transform(array(1, 2), x -> rand(4) BETWEEN 0.2 AND 0.6), transform(array(1, 2), x -> nullif(uniform(0, 3, 4) + x, 2)) FROM range(8)
--: array<boolean> | array<int>
--> [false, false] | [3, null]
--> [false, false] | [1, 2]
--> [false, false] | [2, 2]
--> [true, true] | [null, 3]
--> [false, false] | [2, 4]
--> [true, true] | [1, 3]
--> [true, true] | [1, 3]
--> [false, false] | [3, 3]

SELECT rand(4) - rand(4), r - r, if(id > 1, r, NULL) FROM (SELECT id, rand(4) AS r FROM range(4))
--: double | double | double
--> 0.0 | 0.0 | NULL
--> 0.0 | 0.0 | NULL
--> 0.0 | 0.0 | 0.144530390957615
--> 0.0 | 0.0 | 0.4263983524051669

SELECT -rand(4) * 0, CAST(-rand(4) AS INT), CAST(CAST(-rand(4) AS INT) AS DOUBLE), -0D * id, -0D + -0D * id FROM range(2)
--: double | int | double | double | double
--> -0.0 | 0 | 0.0 | -0.0 | -0.0
--> -0.0 | 0 | 0.0 | -0.0 | -0.0
