-- Which rows take a draw in a WHERE. Spark adds, moves and merges its tests, and each of those shows.

-- A NULL in a stored column drops the row before the draw beside it.
SELECT count(*), sum(id * id)
FROM (SELECT id, if(rand(4) < 0.3, NULL, id % 9) AS x FROM range(0, 60, 1, 2))
WHERE rand(1) < x / 8
--: bigint | bigint
--> 23 | 23222

SELECT count(*), sum(id * id)
FROM (SELECT id, if(rand(4) < 0.3, NULL, id % 9) AS x FROM range(0, 60, 1, 2))
WHERE rand(1) < 0.7 AND rand(2) < 5 / (x + 1)
--: bigint | bigint
--> 25 | 28279

--@ ansi=off
SELECT count(*), sum(id * id)
FROM (SELECT id, if(rand(4) < 0.3, NULL, id % 9) AS x FROM range(0, 60, 1, 2))
WHERE rand(1) < 5 / (x + 1)
--: bigint | bigint
--> 32 | 36967

SELECT count(*), sum(id * id)
FROM (SELECT id, x + 1 AS x FROM (SELECT id, if(rand(4) < 0.3, NULL, id % 9) AS x FROM range(0, 60, 1, 2)))
WHERE rand(1) < x / 8
--: bigint | bigint
--> 24 | 25623

SELECT count(*), sum(id * id)
FROM (SELECT id, explode(array(id % 9, NULL, 4L)) AS x FROM range(0, 20, 1, 2))
WHERE id > 2 AND rand(1) < x / 8
--: bigint | bigint
--> 21 | 3405

SELECT count(*), sum(id * id)
FROM (SELECT * FROM (SELECT id, nullif(id % 9, 3) AS x FROM range(0, 60, 1, 1)) LIMIT 25)
WHERE rand(1) < x / 8
--: bigint | bigint
--> 12 | 2584

SELECT count(*), sum(id * id)
FROM (SELECT id, if(rand(4) < 0.3, NULL, id % 9) AS x FROM range(0, 60, 1, 2))
WHERE NOT (rand(1) > x / 6 OR x = 2)
--: bigint | bigint
--> 23 | 25502

-- Not where the NULL is one that Spark cannot foresee.
SELECT count(*), sum(id * id)
FROM (SELECT id, if(rand(4) < 0.3, NULL, id % 9) AS x FROM range(0, 60, 1, 2))
WHERE rand(1) < round(x / 8, 1)
--: bigint | bigint
--> 21 | 21868

SELECT count(*), sum(id * id)
FROM (SELECT id, if(rand(4) < 0.3, NULL, id % 9) AS x FROM range(0, 60, 1, 2))
WHERE rand(1) < length(concat('a', x)) / 4
--: bigint | bigint
--> 22 | 25950

SELECT count(*), sum(id * id)
FROM (SELECT id, if(rand(4) < 0.3, NULL, id % 9) AS x FROM range(0, 60, 1, 2))
WHERE rand(1) < x / 8 OR id = 3
--: bigint | bigint
--> 21 | 21496

SELECT count(*), sum(id * id)
FROM (SELECT id, nullif(id % 9, 3) AS x FROM range(0, 60, 1, 2))
WHERE rand(1) < x / 8
--: bigint | bigint
--> 27 | 30301

SELECT count(*), sum(id * id)
FROM (SELECT * FROM (SELECT id, nullif(id % 9, 3) AS x FROM range(0, 60, 1, 2)) WHERE rand(2) < 0.9)
WHERE rand(1) < x / 8
--: bigint | bigint
--> 25 | 30278

-- A draw in the SELECT beneath makes its columns stored ones, but only if it is read.
SELECT count(*), sum(id * id), max(r)
FROM (SELECT id, nullif(id % 9, 3) AS x, rand(5) AS r FROM range(0, 60, 1, 2))
WHERE rand(1) < x / 8
--: bigint | bigint | double
--> 29 | 34821 | 0.9989950395895751

SELECT count(*), sum(id * id)
FROM (SELECT id, nullif(id % 9, 3) AS x, rand(5) AS r FROM range(0, 60, 1, 2))
WHERE rand(1) < x / 8
--: bigint | bigint
--> 27 | 30301

-- Pure tests join a pure filter beneath, but not one that draws.
SELECT count(*), sum(id * id)
FROM (SELECT * FROM (SELECT id, if(rand(4) < 0.3, NULL, id % 9) AS x FROM range(0, 60, 1, 2)) WHERE id <> 5)
WHERE rand(1) < 0.6 AND id % 2 = 0
--: bigint | bigint
--> 21 | 25348

SELECT count(*), sum(id * id)
FROM (SELECT * FROM (SELECT id, if(rand(4) < 0.3, NULL, id % 9) AS x FROM range(0, 60, 1, 2)) WHERE rand(2) < 0.9 AND id <> 5)
WHERE rand(1) < 0.6 AND id % 2 = 0
--: bigint | bigint
--> 20 | 28676

-- BETWEEN draws for every row, ahead of all the tests.
SELECT count(*), sum(id * id)
FROM (SELECT id, if(rand(4) < 0.3, NULL, id % 9) AS x FROM range(0, 60, 1, 2))
WHERE id > 9 AND rand(1) BETWEEN 0.1 AND x / 5 AND rand(2) < 0.8
--: bigint | bigint
--> 17 | 17992

-- A factor of both sides runs first, except over VALUES.
SELECT count(*), sum(id * id)
FROM (SELECT id, if(rand(4) < 0.3, NULL, id % 9) AS x FROM range(0, 60, 1, 2))
WHERE id < 20 AND rand(1) < 0.7 AND x > 1 OR id > 7 AND rand(2) < 0.6 AND x > 1
--: bigint | bigint
--> 20 | 13154

SELECT count(*), sum(id * id)
FROM (SELECT id, if(rand(4) < 0.3, NULL, id % 9) AS x FROM range(0, 60, 1, 2))
WHERE (rand(1) < 0.5 OR x = 4) AND (rand(2) < 0.5 OR x = 4)
--: bigint | bigint
--> 21 | 21631

SELECT sum(y) FROM (SELECT if(id < 20 AND rand(1) < 0.7 AND x > 1 OR id > 7 AND rand(2) < 0.6 AND x > 1, id, 0) AS y FROM (SELECT id, if(rand(4) < 0.3, NULL, id % 9) AS x FROM range(0, 60, 1, 2)))
--: bigint
--> 458

SELECT count(*), sum(id * id)
FROM VALUES (0, NULL), (1, 1), (2, 2), (3, NULL), (4, 4), (5, 0), (6, NULL), (7, 2), (8, 3), (9, NULL), (10, 0), (11, 1), (12, NULL), (13, 3) AS t(id, x)
WHERE id < 20 AND rand(1) < 0.7 AND x > 1 OR id > 7 AND rand(2) < 0.6 AND x > 1
--: bigint | bigint
--> 3 | 117

SELECT count(*), sum(id * id)
FROM VALUES (0, NULL), (1, 1), (2, 2), (3, NULL), (4, 4), (5, 0), (6, NULL), (7, 2), (8, 3), (9, NULL), (10, 0), (11, 1), (12, NULL), (13, 3) AS t(id, x)
WHERE rand(1) < x / 4
--: bigint | bigint
--> 5 | 254

SELECT count(*), sum(id * id)
FROM (SELECT * FROM VALUES (0, NULL), (1, 1), (2, 2), (3, NULL), (4, 4), (5, 0), (6, NULL), (7, 2), (8, 3), (9, NULL), (10, 0), (11, 1), (12, NULL), (13, 3) AS t(id, x) LIMIT 12)
WHERE x > 1 AND rand(1) < 0.5
--: bigint | bigint
--> 2 | 80

SELECT count(*), sum(id * id)
FROM VALUES (0, NULL), (1, 1), (2, 2), (3, NULL), (4, 4), (5, 0), (6, NULL), (7, 2), (8, 3), (9, NULL), (10, 0), (11, 1), (12, NULL), (13, 3) AS t(id, x) LATERAL VIEW explode(array(1, 2)) AS e
WHERE rand(1) < x / 4
--: bigint | bigint
--> 8 | 386

-- In a condition, a NULL branch counts as FALSE, and skips the draw after it.
SELECT count(*), sum(id * id) FROM range(90) WHERE nullif(id % 4, 1) < 3 AND rand(1) < 0.6 OR id = 2
--: bigint | bigint
--> 26 | 56888

SELECT count(*), sum(id * id) FROM (SELECT id, if(id % 3 = 0, NULL, id % 7) AS x, CASE WHEN id % 5 > 0 THEN id % 4 END AS y FROM range(90))
WHERE x + 1 > 2 AND rand(1) < 0.6 OR id = 2
--: bigint | bigint
--> 27 | 67989

SELECT count(*), sum(id * id) FROM (SELECT id, if(id % 3 = 0, NULL, id % 7) AS x, CASE WHEN id % 5 > 0 THEN id % 4 END AS y FROM range(90))
WHERE NOT ((x > 1 OR rand(1) < 0.6) AND id > 2)
--: bigint | bigint
--> 10 | 26769

-- A missing ELSE does so only near a written NULL, TRUE or FALSE, and an IN never does.
SELECT count(*), sum(id * id) FROM (SELECT id, if(id % 3 = 0, NULL, id % 7) AS x, CASE WHEN id % 5 > 0 THEN id % 4 END AS y FROM range(90))
WHERE y > 1 AND rand(1) < 0.6 OR id = 2
--: bigint | bigint
--> 20 | 48368

SELECT count(*), sum(id * id) FROM (SELECT id, if(id % 3 = 0, NULL, id % 7) AS x, CASE WHEN id % 5 > 0 THEN id % 4 END AS y FROM range(90))
WHERE y > 1 AND rand(1) < 0.6 OR x = 2
--: bigint | bigint
--> 29 | 70055

SELECT count(*), sum(id * id) FROM (SELECT id, if(id % 3 = 0, NULL, id % 7) AS x, CASE WHEN id % 5 > 0 THEN id % 4 END AS y FROM range(90))
WHERE x IN (1, 2, 4) AND rand(1) < 0.6 OR id = 2
--: bigint | bigint
--> 17 | 38876

-- From the SELECT beneath, only if every column of that is used once.
SELECT sum(z) FROM (SELECT if(x > 1 AND rand(1) < 0.6, id, 0) AS z FROM (SELECT id, if(id % 3 = 0, NULL, id % 7) AS x, CASE WHEN id % 5 > 0 THEN id % 4 END AS y FROM range(90)))
--: bigint
--> 1167

SELECT sum(z) FROM (SELECT if(x > 1 AND rand(1) < 0.6, id, x) AS z FROM (SELECT id, if(id % 3 = 0, NULL, id % 7) AS x, CASE WHEN id % 5 > 0 THEN id % 4 END AS y FROM range(90)))
--: bigint
--> 1335

SELECT sum(z) FROM (SELECT if(x > 1 AND rand(1) < 0.6, id, y * y) AS z FROM (SELECT id, if(id % 3 = 0, NULL, id % 7) AS x, CASE WHEN id % 5 > 0 THEN id % 4 END AS y FROM range(90)))
--: bigint
--> 1422

-- Equalities add tests and take them away. NOT IN implies no test for NULL.
SELECT count(*), sum(id * id) FROM (SELECT id, if(rand(8) < 0.3, NULL, id % 7) AS x, if(rand(9) < 0.2, NULL, id % 4) AS y FROM range(900))
WHERE x > 1 AND rand(1) < 0.6 AND x = y
--: bigint | bigint
--> 17 | 5088492

SELECT count(*), sum(id * id) FROM (SELECT id, if(rand(8) < 0.3, NULL, id % 7) AS x, if(rand(9) < 0.2, NULL, id % 4) AS y FROM range(90))
WHERE rand(1) < x / 4 AND x = 3
--: bigint | bigint
--> 5 | 15403

SELECT count(*), sum(id * id) FROM (SELECT id, if(rand(8) < 0.3, NULL, id % 7) AS x, if(rand(9) < 0.2, NULL, id % 4) AS y FROM range(90))
WHERE (x < 2 OR rand(1) < 0.6) AND x NOT IN (1, 2, 4)
--: bigint | bigint
--> 17 | 36620
