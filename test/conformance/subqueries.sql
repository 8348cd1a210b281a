-- Correlated scalar subqueries: no rows, several rows, NULL keys, and the count of an empty group.

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT count(*) FROM i WHERE i.k = o.k) FROM o) ORDER BY ALL
--: int | int | bigint
--> NULL | 50 | 0
--> 1 | 10 | 2
--> 2 | 20 | 2
--> 2 | 25 | 2
--> 3 | NULL | 0

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT max(m) FROM i WHERE i.k = o.k) FROM o) ORDER BY ALL
--: int | int | int
--> NULL | 50 | NULL
--> 1 | 10 | 15
--> 2 | 20 | 20
--> 2 | 25 | 20
--> 3 | NULL | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT count(m) + 1 FROM i WHERE i.k <=> o.k) FROM o) ORDER BY ALL
--: int | int | bigint
--> NULL | 50 | 2
--> 1 | 10 | 3
--> 2 | 20 | 2
--> 2 | 25 | 2
--> 3 | NULL | 1

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT coalesce(sum(m), -1) FROM i WHERE i.k = o.k + 1) FROM o) ORDER BY ALL
--: int | int | bigint
--> NULL | 50 | -1
--> 1 | 10 | 20
--> 2 | 20 | -1
--> 2 | 25 | -1
--> 3 | NULL | 7

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT count(*) FROM i WHERE i.m < o.n) FROM o) ORDER BY ALL
--: int | int | bigint
--> NULL | 50 | 4
--> 1 | 10 | 2
--> 2 | 20 | 3
--> 2 | 25 | 4
--> 3 | NULL | 0

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT count(*) FROM i WHERE i.k = o.k AND i.m <> o.n) FROM o) ORDER BY ALL
--: int | int | bigint
--> NULL | 50 | 0
--> 1 | 10 | 2
--> 2 | 20 | 0
--> 2 | 25 | 1
--> 3 | NULL | 0

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT count(*) FROM i WHERE i.k = o.k OR i.m = o.n) FROM o) ORDER BY ALL
--: int | int | bigint
--> NULL | 50 | 1
--> 1 | 10 | 2
--> 2 | 20 | 2
--> 2 | 25 | 2
--> 3 | NULL | 0

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT count(*) FROM i WHERE i.k = o.k HAVING count(*) < 2) FROM o) ORDER BY ALL
--: int | int | bigint
--> NULL | 50 | 0
--> 1 | 10 | NULL
--> 2 | 20 | NULL
--> 2 | 25 | NULL
--> 3 | NULL | 0

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT count(*) FROM i WHERE i.k = o.k GROUP BY i.k) FROM o) ORDER BY ALL
--: int | int | bigint
--> NULL | 50 | NULL
--> 1 | 10 | 2
--> 2 | 20 | 2
--> 2 | 25 | 2
--> 3 | NULL | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT m FROM i WHERE i.k = o.k) FROM o) ORDER BY ALL
--! SCALAR_SUBQUERY_TOO_MANY_ROWS

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT m FROM i WHERE i.k = o.k + 3) FROM o) ORDER BY ALL
--: int | int | int
--> NULL | 50 | NULL
--> 1 | 10 | 7
--> 2 | 20 | NULL
--> 2 | 25 | NULL
--> 3 | NULL | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT m FROM i WHERE i.k = o.k ORDER BY m DESC LIMIT 1) FROM o) ORDER BY ALL
--: int | int | int
--> NULL | 50 | NULL
--> 1 | 10 | 15
--> 2 | 20 | 20
--> 2 | 25 | 20
--> 3 | NULL | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT m FROM i WHERE i.k <= o.k ORDER BY m LIMIT 1 OFFSET 1) FROM o) ORDER BY ALL
--: int | int | int
--> NULL | 50 | NULL
--> 1 | 10 | 15
--> 2 | 20 | 5
--> 2 | 25 | 5
--> 3 | NULL | 5

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT sort_array(collect_list(m)) FROM i WHERE i.k = o.k) FROM o) ORDER BY ALL
--: int | int | array<int>
--> NULL | 50 | []
--> 1 | 10 | [5, 15]
--> 2 | 20 | [20]
--> 2 | 25 | [20]
--> 3 | NULL | []

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT o.n + 1) FROM o) ORDER BY ALL
--: int | int | int
--> NULL | 50 | 51
--> 1 | 10 | 11
--> 2 | 20 | 21
--> 2 | 25 | 26
--> 3 | NULL | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT max(m) FROM i WHERE o.n > 15) FROM o) ORDER BY ALL
--: int | int | int
--> NULL | 50 | 50
--> 1 | 10 | NULL
--> 2 | 20 | 50
--> 2 | 25 | 50
--> 3 | NULL | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT sum(m) FROM (SELECT m FROM i WHERE i.k = o.k UNION ALL SELECT m FROM i WHERE i.m > o.n)) FROM o) ORDER BY ALL
--: int | int | bigint
--> NULL | 50 | NULL
--> 1 | 10 | 105
--> 2 | 20 | 70
--> 2 | 25 | 70
--> 3 | NULL | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT count(*) FROM (SELECT m FROM i WHERE i.k = o.k EXCEPT SELECT 20)) FROM o) ORDER BY ALL
--: int | int | bigint
--> NULL | 50 | 0
--> 1 | 10 | 2
--> 2 | 20 | 1
--> 2 | 25 | 1
--> 3 | NULL | 0

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT max(c) FROM (SELECT count(*) AS c FROM i WHERE i.k = o.k)) FROM o) ORDER BY ALL
--: int | int | bigint
--> NULL | 50 | 0
--> 1 | 10 | 2
--> 2 | 20 | 2
--> 2 | 25 | 2
--> 3 | NULL | 0

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT max(r) FROM (SELECT rank() OVER (ORDER BY m) AS r FROM i WHERE i.k = o.k)) FROM o) ORDER BY ALL
--: int | int | int
--> NULL | 50 | NULL
--> 1 | 10 | 2
--> 2 | 20 | 2
--> 2 | 25 | 2
--> 3 | NULL | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT count(j.m) FROM i LEFT JOIN i AS j ON i.k = j.k AND j.m < o.n) FROM o) ORDER BY ALL
--: int | int | bigint
--> NULL | 50 | 7
--> 1 | 10 | 3
--> 2 | 20 | 5
--> 2 | 25 | 7
--> 3 | NULL | 0

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT sum(m + o.n) FROM i) FROM o) ORDER BY ALL
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT count(*) FROM i WHERE i.k = o.k AND EXISTS (SELECT 1 FROM i AS j WHERE j.m > i.m)) FROM o) ORDER BY ALL
--: int | int | bigint
--> NULL | 50 | 0
--> 1 | 10 | 2
--> 2 | 20 | 1
--> 2 | 25 | 1
--> 3 | NULL | 0

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (SELECT count(*) FROM explode(array(o.k, o.n)) WHERE col > 2) FROM o) ORDER BY ALL
--: int | int | bigint
--> NULL | 50 | 1
--> 1 | 10 | 1
--> 2 | 20 | 1
--> 2 | 25 | 1
--> 3 | NULL | 1

-- EXISTS and IN, as predicates and as values.

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE EXISTS (SELECT * FROM i WHERE i.k = o.k)) ORDER BY ALL
--: int | int
--> 1 | 10
--> 2 | 20
--> 2 | 25

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE NOT EXISTS (SELECT * FROM i WHERE i.k = o.k)) ORDER BY ALL
--: int | int
--> NULL | 50
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE s = 'c' OR NOT EXISTS (SELECT * FROM i WHERE i.k = o.k)) ORDER BY ALL
--: int | int
--> NULL | 50
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, EXISTS (SELECT * FROM i WHERE i.k = o.k) FROM o) ORDER BY ALL
--: int | int | boolean
--> NULL | 50 | false
--> 1 | 10 | true
--> 2 | 20 | true
--> 2 | 25 | true
--> 3 | NULL | false

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE EXISTS (SELECT * FROM i WHERE i.k = o.k AND i.m <> o.n)) ORDER BY ALL
--: int | int
--> 1 | 10
--> 2 | 25

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE NOT EXISTS (SELECT * FROM i WHERE i.k = o.k AND i.m <> o.n)) ORDER BY ALL
--: int | int
--> NULL | 50
--> 2 | 20
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE s = 'c' OR NOT EXISTS (SELECT * FROM i WHERE i.k = o.k AND i.m <> o.n)) ORDER BY ALL
--: int | int
--> NULL | 50
--> 2 | 20
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, EXISTS (SELECT * FROM i WHERE i.k = o.k AND i.m <> o.n) FROM o) ORDER BY ALL
--: int | int | boolean
--> NULL | 50 | false
--> 1 | 10 | true
--> 2 | 20 | false
--> 2 | 25 | true
--> 3 | NULL | false

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE EXISTS (SELECT count(*) FROM i WHERE i.k = o.k)) ORDER BY ALL
--: int | int
--> NULL | 50
--> 1 | 10
--> 2 | 20
--> 2 | 25
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE NOT EXISTS (SELECT count(*) FROM i WHERE i.k = o.k)) ORDER BY ALL
--: int | int

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE s = 'c' OR NOT EXISTS (SELECT count(*) FROM i WHERE i.k = o.k)) ORDER BY ALL
--: int | int
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, EXISTS (SELECT count(*) FROM i WHERE i.k = o.k) FROM o) ORDER BY ALL
--: int | int | boolean
--> NULL | 50 | true
--> 1 | 10 | true
--> 2 | 20 | true
--> 2 | 25 | true
--> 3 | NULL | true

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE EXISTS (SELECT 1 FROM i WHERE i.m > o.n LIMIT 1 OFFSET 1)) ORDER BY ALL
--: int | int
--> 1 | 10

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE NOT EXISTS (SELECT 1 FROM i WHERE i.m > o.n LIMIT 1 OFFSET 1)) ORDER BY ALL
--: int | int
--> NULL | 50
--> 2 | 20
--> 2 | 25
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE s = 'c' OR NOT EXISTS (SELECT 1 FROM i WHERE i.m > o.n LIMIT 1 OFFSET 1)) ORDER BY ALL
--: int | int
--> NULL | 50
--> 2 | 20
--> 2 | 25
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, EXISTS (SELECT 1 FROM i WHERE i.m > o.n LIMIT 1 OFFSET 1) FROM o) ORDER BY ALL
--: int | int | boolean
--> NULL | 50 | false
--> 1 | 10 | true
--> 2 | 20 | false
--> 2 | 25 | false
--> 3 | NULL | false

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE EXISTS (SELECT k FROM i WHERE i.m <= o.n GROUP BY k HAVING count(*) > 1)) ORDER BY ALL
--: int | int
--> NULL | 50
--> 2 | 20
--> 2 | 25

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE NOT EXISTS (SELECT k FROM i WHERE i.m <= o.n GROUP BY k HAVING count(*) > 1)) ORDER BY ALL
--: int | int
--> 1 | 10
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE s = 'c' OR NOT EXISTS (SELECT k FROM i WHERE i.m <= o.n GROUP BY k HAVING count(*) > 1)) ORDER BY ALL
--: int | int
--> 1 | 10
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, EXISTS (SELECT k FROM i WHERE i.m <= o.n GROUP BY k HAVING count(*) > 1) FROM o) ORDER BY ALL
--: int | int | boolean
--> NULL | 50 | true
--> 1 | 10 | false
--> 2 | 20 | true
--> 2 | 25 | true
--> 3 | NULL | false

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE n IN (SELECT m FROM i WHERE i.k = o.k)) ORDER BY ALL
--: int | int
--> 2 | 20

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE NOT n IN (SELECT m FROM i WHERE i.k = o.k)) ORDER BY ALL
--: int | int
--> NULL | 50
--> 1 | 10
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE s = 'c' OR NOT n IN (SELECT m FROM i WHERE i.k = o.k)) ORDER BY ALL
--: int | int
--> NULL | 50
--> 1 | 10
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, n IN (SELECT m FROM i WHERE i.k = o.k) FROM o) ORDER BY ALL
--: int | int | boolean
--> NULL | 50 | false
--> 1 | 10 | false
--> 2 | 20 | true
--> 2 | 25 | false
--> 3 | NULL | false

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE n IN (SELECT m FROM i WHERE i.k > o.k)) ORDER BY ALL
--: int | int

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE NOT n IN (SELECT m FROM i WHERE i.k > o.k)) ORDER BY ALL
--: int | int
--> NULL | 50
--> 2 | 20
--> 2 | 25

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE s = 'c' OR NOT n IN (SELECT m FROM i WHERE i.k > o.k)) ORDER BY ALL
--: int | int
--> NULL | 50
--> 2 | 20
--> 2 | 25
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, n IN (SELECT m FROM i WHERE i.k > o.k) FROM o) ORDER BY ALL
--: int | int | boolean
--> NULL | 50 | false
--> 1 | 10 | false
--> 2 | 20 | false
--> 2 | 25 | false
--> 3 | NULL | false

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE k IN (SELECT count(*) FROM i WHERE i.k = o.k)) ORDER BY ALL
--: int | int
--> 2 | 20
--> 2 | 25

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE NOT k IN (SELECT count(*) FROM i WHERE i.k = o.k)) ORDER BY ALL
--: int | int
--> 1 | 10
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE s = 'c' OR NOT k IN (SELECT count(*) FROM i WHERE i.k = o.k)) ORDER BY ALL
--: int | int
--> 1 | 10
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, k IN (SELECT count(*) FROM i WHERE i.k = o.k) FROM o) ORDER BY ALL
--: int | int | boolean
--> NULL | 50 | false
--> 1 | 10 | false
--> 2 | 20 | true
--> 2 | 25 | true
--> 3 | NULL | false

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE (k, n) IN (SELECT k, m FROM i)) ORDER BY ALL
--: int | int
--> 2 | 20

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE NOT (k, n) IN (SELECT k, m FROM i)) ORDER BY ALL
--: int | int
--> 1 | 10

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE s = 'c' OR NOT (k, n) IN (SELECT k, m FROM i)) ORDER BY ALL
--: int | int
--> 1 | 10
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (k, n) IN (SELECT k, m FROM i) FROM o) ORDER BY ALL
--: int | int | boolean
--> NULL | 50 | false
--> 1 | 10 | false
--> 2 | 20 | true
--> 2 | 25 | false
--> 3 | NULL | false

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE (k, n) IN (SELECT k, m FROM i WHERE m < o.n + 1)) ORDER BY ALL
--: int | int
--> 2 | 20

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE NOT (k, n) IN (SELECT k, m FROM i WHERE m < o.n + 1)) ORDER BY ALL
--: int | int
--> 1 | 10
--> 2 | 25
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE s = 'c' OR NOT (k, n) IN (SELECT k, m FROM i WHERE m < o.n + 1)) ORDER BY ALL
--: int | int
--> 1 | 10
--> 2 | 25
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, (k, n) IN (SELECT k, m FROM i WHERE m < o.n + 1) FROM o) ORDER BY ALL
--: int | int | boolean
--> NULL | 50 | false
--> 1 | 10 | false
--> 2 | 20 | true
--> 2 | 25 | false
--> 3 | NULL | false

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE k IN (SELECT k FROM i WHERE m < 0)) ORDER BY ALL
--: int | int

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE NOT k IN (SELECT k FROM i WHERE m < 0)) ORDER BY ALL
--: int | int
--> NULL | 50
--> 1 | 10
--> 2 | 20
--> 2 | 25
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n FROM o WHERE s = 'c' OR NOT k IN (SELECT k FROM i WHERE m < 0)) ORDER BY ALL
--: int | int
--> NULL | 50
--> 1 | 10
--> 2 | 20
--> 2 | 25
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, n, k IN (SELECT k FROM i WHERE m < 0) FROM o) ORDER BY ALL
--: int | int | boolean
--> NULL | 50 | false
--> 1 | 10 | false
--> 2 | 20 | false
--> 2 | 25 | false
--> 3 | NULL | false

-- Other places.

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT sum((SELECT count(*) FROM i WHERE i.k = o.k)) FROM o) ORDER BY ALL
--: bigint
--> 6

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k FROM o GROUP BY k HAVING EXISTS (SELECT 1 FROM i WHERE i.m = min(o.n))) ORDER BY ALL
--: int
--> NULL
--> 2

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT o.k, j.m FROM o LEFT JOIN i AS j ON o.k = j.k AND EXISTS (SELECT 1 FROM i WHERE i.m = o.n)) ORDER BY ALL
--: int | int
--> NULL | NULL
--> 1 | NULL
--> 2 | NULL
--> 2 | NULL
--> 2 | 20
--> 3 | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT o.k, j.m FROM o JOIN i AS j ON o.k = j.k AND j.m NOT IN (SELECT m + 10 FROM i WHERE i.k = j.k)) ORDER BY ALL
--: int | int
--> 1 | 5

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k + 1 AS next, (SELECT max(m) FROM i WHERE i.k = o.k) AS most, most + 1 FROM o) ORDER BY ALL
--: int | int | int
--> NULL | NULL | NULL
--> 2 | 15 | 16
--> 3 | 20 | 21
--> 3 | 20 | 21
--> 4 | NULL | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k FROM o WHERE EXISTS (SELECT 1 FROM i WHERE EXISTS (SELECT 1 FROM i AS j WHERE j.m = o.n))) ORDER BY ALL
--! UNRESOLVED_COLUMN.WITH_SUGGESTION

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT * FROM o, LATERAL (SELECT k + n AS total)) ORDER BY ALL
--: int | int | string | int
--> NULL | 50 | a | NULL
--> 1 | 10 | a | 11
--> 2 | 20 | b | 22
--> 2 | 25 | NULL | 27
--> 3 | NULL | c | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT o.k, l.* FROM o, LATERAL (SELECT m, m + o.n FROM i WHERE i.k = o.k) l) ORDER BY ALL
--: int | int | int
--> 1 | 5 | 15
--> 1 | 15 | 25
--> 2 | NULL | NULL
--> 2 | NULL | NULL
--> 2 | 20 | 40
--> 2 | 20 | 45

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT o.k, l.* FROM o LEFT JOIN LATERAL (SELECT m, 1 AS one, o.s FROM i WHERE i.k = o.k) l ON m > 5) ORDER BY ALL
--: int | int | int | string
--> NULL | NULL | NULL | NULL
--> 1 | 15 | 1 | a
--> 2 | 20 | 1 | NULL
--> 2 | 20 | 1 | b
--> 3 | NULL | NULL | NULL

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT o.k, m FROM o JOIN LATERAL (SELECT m FROM i WHERE i.m < o.n ORDER BY m DESC LIMIT 2) l) ORDER BY ALL
--: int | int
--> NULL | 15
--> NULL | 20
--> 1 | 5
--> 1 | 7
--> 2 | 7
--> 2 | 15
--> 2 | 15
--> 2 | 20

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT o.k, c FROM o LEFT JOIN LATERAL (SELECT count(*) AS c FROM i WHERE i.k = o.k) l ON c = 0) ORDER BY ALL
--: int | bigint
--> NULL | 0
--> 1 | NULL
--> 2 | NULL
--> 2 | NULL
--> 3 | 0

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, col FROM o LEFT JOIN LATERAL explode(sequence(1, k)) ON col > 1) ORDER BY ALL
--: int | int
--> NULL | NULL
--> 1 | NULL
--> 2 | 2
--> 2 | 2
--> 3 | 2
--> 3 | 3

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT k, e.x FROM o JOIN LATERAL explode(array(k, n)) AS e(x) ON e.x < 15) ORDER BY ALL
--: int | int
--> 1 | 1
--> 1 | 10
--> 2 | 2
--> 2 | 2
--> 3 | 3

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT * FROM o RIGHT JOIN LATERAL (SELECT k) ON true) ORDER BY ALL
--! INVALID_LATERAL_JOIN_TYPE

WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT * FROM (SELECT l.* FROM o, LATERAL (SELECT o.*) l) ORDER BY ALL
--: int | int | string
--> NULL | 50 | a
--> 1 | 10 | a
--> 2 | 20 | b
--> 2 | 25 | NULL
--> 3 | NULL | c

--@ names
WITH o AS (SELECT * FROM VALUES (1, 10, 'a'), (2, 20, 'b'), (2, 25, NULL), (3, NULL, 'c'), (NULL, 50, 'a') AS o(k, n, s)), i AS (SELECT * FROM VALUES (1, 5), (1, 15), (2, 20), (2, NULL), (4, 7), (NULL, 50) AS i(k, m))
SELECT (SELECT max(m) FROM i WHERE i.k = o.k), EXISTS (SELECT 1 FROM i WHERE i.k = o.k), n IN (SELECT m FROM i WHERE i.k = o.k) FROM o WHERE k = 1
--= scalarsubquery(k) | exists(k) | (n IN (listquery(k)))
--: int | boolean | boolean
--> 15 | true | false

-- Random values beside subqueries.

SELECT id, rand(3) FROM range(0, 12, 1, 2) a WHERE EXISTS (SELECT 1 FROM range(4) b WHERE b.id * 3 = a.id)
--: bigint | double
--> 0 | 0.25738143505962285
--> 3 | 0.6698885713796182
--> 6 | 0.9531453492357947
--> 9 | 0.06613556112256402

SELECT id FROM range(0, 20, 1, 1) a WHERE rand(4) < 0.6 AND id > (SELECT min(id) + 4 FROM range(9)) AND id < 17
--: bigint
--> 5
--> 6
--> 8
--> 10
--> 11
--> 13

SELECT id FROM range(0, 20, 1, 1) a WHERE id IN (SELECT id * 2 FROM range(9)) AND rand(4) < 0.6
--: bigint
--> 2
--> 4
--> 6
--> 8
--> 10

SELECT id, r FROM (SELECT id, rand(5) AS r FROM range(0, 6, 1, 2)) a WHERE (SELECT count(*) FROM range(4) b WHERE b.id < a.r * 4) > 1 ORDER BY id
--: bigint | double
--> 2 | 0.7705061443410145
--> 4 | 0.7362038093711971
--> 5 | 0.48449433485094373

-- WITH queries that are used more than once.

WITH t AS (SELECT id % 3 AS k, sum(id) AS s FROM range(10) GROUP BY 1) SELECT a.k, b.k FROM t a JOIN t b ON a.s < b.s ORDER BY ALL
--: bigint | bigint
--> 1 | 0
--> 1 | 2
--> 2 | 0

WITH t AS (SELECT id, 6 DIV id AS d, count(*) AS c FROM range(4) GROUP BY id) SELECT d FROM t WHERE id > 0 UNION ALL SELECT c FROM t ORDER BY 1
--: bigint
--> 1
--> 1
--> 1
--> 1
--> 2
--> 3
--> 6

WITH t AS (SELECT id, sum(6 DIV id) AS d FROM range(4) GROUP BY id) SELECT d FROM t WHERE id > 1 UNION ALL SELECT d FROM t WHERE id = 1 ORDER BY 1
--: bigint
--> 2
--> 3
--> 6

WITH t AS (SELECT id, rand(7) AS r FROM range(0, 3, 1, 1)) SELECT a.id, a.r = b.r, a.r FROM t a JOIN t b USING (id) ORDER BY 1
--: bigint | boolean | double
--> 0 | true | 0.28188121484885875
--> 1 | true | 0.45998819035056326
--> 2 | true | 0.7690971666031955

-- Recursion.

WITH RECURSIVE f(n, a, b) AS (SELECT 1, 0L, 1L UNION ALL SELECT n + 1, b, a + b FROM f WHERE n < 8) SELECT * FROM f
--: int | bigint | bigint
--> 1 | 0 | 1
--> 2 | 1 | 1
--> 3 | 1 | 2
--> 4 | 2 | 3
--> 5 | 3 | 5
--> 6 | 5 | 8
--> 7 | 8 | 13
--> 8 | 13 | 21

WITH RECURSIVE e AS (SELECT * FROM VALUES (1, 2), (1, 3), (2, 4), (4, 5) AS e(up, down)), p AS (SELECT 1 AS node, array(1) AS path UNION ALL SELECT down, array_append(path, down) FROM p JOIN e ON up = node) SELECT * FROM p ORDER BY node
--: int | array<int>
--> 1 | [1]
--> 2 | [1, 2]
--> 3 | [1, 3]
--> 4 | [1, 2, 4]
--> 5 | [1, 2, 4, 5]

WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 100) SELECT count(*) FROM c
--: bigint
--> 100

WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 101) SELECT count(*) FROM c
--! *

WITH RECURSIVE c(n) MAX RECURSION LEVEL 3 AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 3) SELECT * FROM c
--: int
--> 1
--> 2
--> 3

WITH RECURSIVE c(n) MAX RECURSION LEVEL 3 AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 4) SELECT * FROM c
--! *

WITH RECURSIVE c(n) AS (SELECT id FROM range(1000000) UNION ALL SELECT n FROM c WHERE n < 0) SELECT count(*) FROM c
--! *

WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n * 2 FROM c) SELECT n + 1 FROM c LIMIT 4
--: int
--> 2
--> 3
--> 5
--> 9

WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 3) SELECT a.n, b.n FROM c a JOIN c b ON a.n < b.n ORDER BY ALL
--: int | int
--> 1 | 2
--> 1 | 3
--> 2 | 3

WITH RECURSIVE c(n) AS (SELECT 1 UNION SELECT n FROM c) SELECT * FROM c
--! UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE

WITH RECURSIVE c(n) AS (SELECT n FROM c UNION ALL SELECT 1) SELECT * FROM c
--! INVALID_RECURSIVE_CTE

WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT max(n) FROM c) SELECT * FROM c
--! INVALID_RECURSIVE_REFERENCE.PLACE

WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1L FROM c WHERE n < 3) SELECT * FROM c
--! *

WITH RECURSIVE c(n) AS (SELECT 1L UNION ALL SELECT int(n) + 1 FROM c WHERE n < 3) SELECT * FROM c
--: bigint
--> 1
--> 2
--> 3

WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT DISTINCT n + 1 FROM c, range(2) WHERE n < 3) SELECT * FROM c
--: int
--> 1
--> 2
--> 3

WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 5 AND (SELECT count(*) FROM range(4) WHERE id > n) > 0) SELECT * FROM c
--: int
--> 1
--> 2
--> 3

WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT a.n + b.n FROM c a, c b WHERE a.n < 5) SELECT * FROM c
--: int
--> 1
--> 2
--> 4
--> 8

WITH RECURSIVE c AS (SELECT 1 AS n) SELECT * FROM c
--: int
--> 1

-- Hints whose partitions Spark chooses as it runs.

SELECT /*+ REBALANCE */ id FROM range(3) ORDER BY id
--: bigint
--> 0
--> 1
--> 2

SELECT /*+ REBALANCE(2, id) */ id FROM range(3) ORDER BY id
--: bigint
--> 0
--> 1
--> 2

SELECT /*+ REPARTITION_BY_RANGE(2, k) */ 5 - id AS k FROM range(5) SORT BY k
--: bigint
--> 1
--> 2
--> 3
--> 4
--> 5

-- A column that is selected twice under a UNION.

SELECT k FROM (SELECT k, k FROM VALUES (1) t(k) UNION ALL SELECT 2, 3)
--: int
--> 1
--> 2

SELECT k FROM (SELECT * FROM (SELECT k, k FROM VALUES (1) t(k) UNION ALL SELECT 2, 3))
--: int
--> 1
--> 2

-- Beside one DISTINCT aggregate, the others go through its values first.

SELECT sum(sqrt(id)), avg(1 / (id + 1)), count(DISTINCT id % 3) FROM range(0, 14, 1, 1)
--: double | double | bigint
--> 32.854555867161245 | 0.23225445189730906 | 3

SELECT id % 2, sum(sqrt(id)), avg(1 / (id + 1)), count(DISTINCT id % 3) FROM range(0, 14, 1, 1) GROUP BY 1 ORDER BY 1
--: bigint | double | double | bigint
--> 0 | 15.318509705208598 | 0.279304822161965 | 3
--> 1 | 17.536046161952648 | 0.18520408163265303 | 3

SELECT collect_list(id), last(id), first(id), max(id), count(*), sum(id), count(DISTINCT id % 3) FROM range(0, 14, 1, 1)
--: array<bigint> | bigint | bigint | bigint | bigint | bigint | bigint
--> [0, 3, 6, 9, 12, 1, 4, 7, 10, 13, 2, 5, 8, 11] | 11 | 0 | 13 | 14 | 91 | 3

SELECT id % 2, collect_list(id), last(id), first(id), max(id), count(*), sum(id), count(DISTINCT id % 3) FROM range(0, 14, 1, 1) GROUP BY 1 ORDER BY 1
--: bigint | array<bigint> | bigint | bigint | bigint | bigint | bigint | bigint
--> 0 | [0, 6, 12, 2, 8, 4, 10] | 10 | 0 | 12 | 7 | 42 | 3
--> 1 | [1, 7, 13, 3, 9, 5, 11] | 11 | 1 | 13 | 7 | 49 | 3

SELECT stddev(sqrt(id)), avg(CAST(id AS DECIMAL(5, 1))), min(string(id)), median(id), count(DISTINCT id % 3) FROM range(0, 14, 1, 1)
--: double | decimal(9,5) | string | double | bigint
--> 1.0339781247595197 | 6.50000 | 0 | 6.5 | 3

SELECT id % 2, stddev(sqrt(id)), avg(CAST(id AS DECIMAL(5, 1))), min(string(id)), median(id), count(DISTINCT id % 3) FROM range(0, 14, 1, 1) GROUP BY 1 ORDER BY 1
--: bigint | double | decimal(9,5) | string | double | bigint
--> 0 | 1.1886693281567902 | 6.00000 | 0 | 6.0 | 3
--> 1 | 0.9192010636295839 | 7.00000 | 1 | 7.0 | 3

SELECT sum(sqrt(id)) FILTER (WHERE id > 3), collect_list(nullif(id % 5, 0)), sum(DISTINCT id % 3), count(DISTINCT id % 3) FROM range(0, 14, 1, 1)
--: double | array<bigint> | bigint | bigint
--> 28.70829149721927 | [3, 1, 4, 2, 1, 4, 2, 3, 2, 3, 1] | 3 | 3

SELECT id % 2, sum(sqrt(id)) FILTER (WHERE id > 3), collect_list(nullif(id % 5, 0)), sum(DISTINCT id % 3), count(DISTINCT id % 3) FROM range(0, 14, 1, 1) GROUP BY 1 ORDER BY 1
--: bigint | double | array<bigint> | bigint | bigint
--> 0 | 13.904296142835502 | [1, 2, 2, 3, 4] | 3 | 3
--> 1 | 14.803995354383769 | [1, 2, 3, 3, 4, 1] | 3 | 3

SELECT collect_list(id), count(DISTINCT id % 4), count(DISTINCT id % 3) FROM range(0, 14, 1, 1)
--: array<bigint> | bigint | bigint
--> [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13] | 4 | 3

SELECT id % 2, collect_list(id), count(DISTINCT id % 4), count(DISTINCT id % 3) FROM range(0, 14, 1, 1) GROUP BY 1 ORDER BY 1
--: bigint | array<bigint> | bigint | bigint
--> 0 | [0, 2, 4, 6, 8, 10, 12] | 2 | 3
--> 1 | [1, 3, 5, 7, 9, 11, 13] | 2 | 3

SELECT corr(id, sqrt(id)), max_by(id, id % 2), mode(id DIV 9), listagg(string(id)), count(DISTINCT id % 3) FROM range(0, 14, 1, 1)
--: double | bigint | bigint | string | bigint
--> 0.9610751180621774 | 11 | 0 | 036912147101325811 | 3

SELECT id % 2, corr(id, sqrt(id)), max_by(id, id % 2), mode(id DIV 9), listagg(string(id)), count(DISTINCT id % 3) FROM range(0, 14, 1, 1) GROUP BY 1 ORDER BY 1
--: bigint | double | bigint | bigint | string | bigint
--> 0 | 0.9552113319943257 | 10 | 0 | 061228410 | 3
--> 1 | 0.9861951647313681 | 11 | 0 | 171339511 | 3

SELECT sum(sqrt(id)), collect_list(id), count(*), count(DISTINCT id) FROM range(5) WHERE id > 9
--: double | array<bigint> | bigint | bigint
--> NULL | [] | 0 | 0

SELECT named_struct('kısa', 1).KISA
--: int
--> 1

SELECT KISA FROM VALUES (2) t(`kısa`)
--! UNRESOLVED_COLUMN.WITH_SUGGESTION

WITH RECURSIVE c(n) AS (SELECT id FROM range(600000) UNION ALL SELECT -n - 1 FROM c WHERE n >= 0) SELECT count(*) FROM (SELECT * FROM c LIMIT ALL)
--: bigint
--> 1200000

SELECT k, (SELECT count(*) FROM range(3) WHERE id = g.k) FROM (SELECT id % 4 AS k FROM range(9) GROUP BY 1) g ORDER BY k
--: bigint | bigint
--> 0 | 1
--> 1 | 1
--> 2 | 1
--> 3 | 0

SELECT levenshtein(a, 'b', n) FROM VALUES ('b', NULL), ('cc', NULL), ('cc', 2) t(a, n)
--: int
--> 0
--> -1
--> 2

-- A subquery inside a WITH query that is copied.
WITH s AS (SELECT id % 3 AS k, sum(id) AS total FROM range(9) GROUP BY 1), most AS (SELECT max(total) AS m FROM s), best AS (SELECT id FROM range(20) WHERE id > (SELECT m FROM most)) SELECT id FROM best WHERE id < 17 UNION ALL SELECT -id FROM best ORDER BY 1
--: bigint
--> -19
--> -18
--> -17
--> -16
--> 16
