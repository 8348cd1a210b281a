-- Groups, joins, sets, subqueries, windows and pivots: what the names mean, and what they are rewritten into.

-- Grouping sets

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT a, count(*) FROM t WHERE a > 100 GROUP BY ROLLUP(a)
--: int | bigint

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT a, count(*) FROM t WHERE a > 100 GROUP BY GROUPING SETS ((a), ())
--: int | bigint

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT count(*) FROM t GROUP BY ()
--! PARSE_SYNTAX_ERROR

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT a, b, count(*) FROM t GROUP BY (a, b)
--! MISSING_AGGREGATION

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a, b, grouping_id(), count(*) FROM t GROUP BY b, a GROUPING SETS ((a), (b), (a))) ORDER BY ALL
--: int | int | bigint | bigint
--> NULL | NULL | 1 | 1
--> NULL | NULL | 2 | 1
--> NULL | NULL | 2 | 1
--> NULL | 10 | 1 | 1
--> NULL | 20 | 1 | 2
--> NULL | 35 | 1 | 1
--> 1 | NULL | 2 | 2
--> 1 | NULL | 2 | 2
--> 2 | NULL | 2 | 1
--> 2 | NULL | 2 | 1
--> 3 | NULL | 2 | 1
--> 3 | NULL | 2 | 1

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a + 1, a + 1 IS NULL, count(*) FROM t GROUP BY CUBE(a + 1)) ORDER BY ALL
--: int | boolean | bigint
--> NULL | true | 1
--> NULL | true | 5
--> 2 | false | 2
--> 3 | false | 1
--> 4 | false | 1

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a, b, count(*) FROM t GROUP BY ROLLUP(1, 2)) ORDER BY ALL
--: int | int | bigint
--> NULL | NULL | 1
--> NULL | NULL | 5
--> NULL | 35 | 1
--> 1 | NULL | 2
--> 1 | 10 | 1
--> 1 | 20 | 1
--> 2 | NULL | 1
--> 2 | 20 | 1
--> 3 | NULL | 1
--> 3 | NULL | 1

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a, sum(b) FROM t GROUP BY ROLLUP(a) HAVING sum(a) > 2) ORDER BY ALL
--: int | bigint
--> NULL | 85
--> 3 | NULL

-- Names in HAVING and ORDER BY

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT DISTINCT a + 1 FROM t ORDER BY a + 1
--! UNRESOLVED_COLUMN.WITH_SUGGESTION

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT DISTINCT t.a FROM t ORDER BY t.a DESC
--: int
--> 3
--> 2
--> 1
--> NULL

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT DISTINCT a, count(*) FROM t GROUP BY a ORDER BY count(*), a
--! UNSUPPORTED_EXPR_FOR_OPERATOR

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT DISTINCT a AS x FROM t ORDER BY a
--! UNRESOLVED_COLUMN.WITH_SUGGESTION

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT a FROM t GROUP BY a ORDER BY sum(b) DESC, a
--: int
--> NULL
--> 1
--> 2
--> 3

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT sum(b) AS b FROM t GROUP BY a HAVING b > 20 AND max(b) > 10) ORDER BY ALL
--: bigint
--> 30
--> 35

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a + 1 AS a FROM t GROUP BY a + 1 HAVING a + 1 > 2) ORDER BY ALL
--: int
--> 3
--> 4

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT -a AS a FROM t GROUP BY t.a ORDER BY t.a
--: int
--> NULL
--> -1
--> -2
--> -3

-- Expressions that repeat a key

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT b + a FROM t GROUP BY a + b) ORDER BY ALL
--: int
--> NULL
--> 11
--> 21
--> 22

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT 1 + a + b FROM t GROUP BY a + b
--! MISSING_AGGREGATION

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT 1 + a + b FROM t GROUP BY a + b + 1) ORDER BY ALL
--: int
--> NULL
--> 12
--> 22
--> 23

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT CASE WHEN a BETWEEN 1 AND 2 THEN 'x' ELSE s END, count(*) FROM t GROUP BY CASE WHEN a BETWEEN 1 AND 2 THEN 'x' ELSE s END) ORDER BY ALL
--: string | bigint
--> x | 4
--> z | 1

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT nullif(a + 1, 2), transform(array(a), x -> x + 1) FROM t GROUP BY nullif(a + 1, 2), transform(array(a), y -> y + 1)) ORDER BY ALL
--: int | array<int>
--> NULL | [null]
--> NULL | [2]
--> 3 | [3]
--> 4 | [4]

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT try_cast(s AS INT), try_add(a, 1) FROM t GROUP BY try_cast(s AS INT), try_add(a, 1)) ORDER BY ALL
--: int | int
--> NULL | NULL
--> NULL | 2
--> NULL | 3
--> NULL | 4

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a IN (1, 2), a / 2, a <=> b FROM t GROUP BY a IN (1, 2), a / 2, a <=> b) ORDER BY ALL
--: boolean | double | boolean
--> NULL | NULL | false
--> false | 1.5 | false
--> true | 0.5 | false
--> true | 1.0 | false

-- Keys and aggregates

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM t GROUP BY a
--! MISSING_AGGREGATION

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a, count(*) FROM t GROUP BY ALL) ORDER BY ALL
--: int | bigint
--> NULL | 1
--> 1 | 2
--> 2 | 1
--> 3 | 1

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT a + count(*) FROM t GROUP BY ALL
--! UNRESOLVED_ALL_IN_GROUP_BY

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT 'k', count(*) FROM t WHERE false GROUP BY 1
--: string | bigint

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT count(*) FROM t GROUP BY NULL
--: bigint
--> 5

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT 1 FROM t HAVING true
--: int
--> 1

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT a FROM t HAVING a > 1
--! MISSING_GROUP_BY

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT sum(DISTINCT a), avg(DISTINCT b), count(DISTINCT a, b), min(DISTINCT s), stddev(DISTINCT a) FROM t
--: bigint | double | bigint | string | double
--> 6 | 21.666666666666668 | 3 | x | 1.0

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT count(DISTINCT *) FROM t
--: bigint
--> 2

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT count(NULL), sum(NULL), max(NULL), count(DISTINCT NULL), count(DISTINCT 1), sum(DISTINCT 1), avg(NULL) FROM t
--: bigint | double | void | bigint | bigint | bigint | double
--> 0 | NULL | NULL | 0 | 1 | 1 | NULL

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT sum(a) AS x, x + 1, count(*) * x FROM t
--: bigint | bigint | bigint
--> 7 | 8 | 35

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT a AS x, sum(x) FROM t GROUP BY a
--! UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_AGGREGATE_FUNC

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT max(a) FROM t WHERE max(a) > 1
--! INVALID_WHERE_CONDITION

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT a FROM t ORDER BY max(a)
--! UNSUPPORTED_EXPR_FOR_OPERATOR

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT max(a) FROM t ORDER BY b
--! UNRESOLVED_COLUMN.WITH_SUGGESTION

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a, explode(array(count(*), 0)) FROM t GROUP BY a) ORDER BY ALL
--: int | bigint
--> NULL | 0
--> NULL | 1
--> 1 | 0
--> 1 | 2
--> 2 | 0
--> 2 | 1
--> 3 | 0
--> 3 | 1

SELECT DISTINCT m FROM VALUES (map(1, 2)) v(m)
--! UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE

SELECT r.x, count(*) FROM VALUES (named_struct('x', 1, 'y', 2)), (named_struct('x', 1, 'y', 3)) v(r) GROUP BY r.x
--: int | bigint
--> 1 | 2

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT mode() WITHIN GROUP (ORDER BY a DESC), percentile_cont(0.5) WITHIN GROUP (ORDER BY b) FILTER (WHERE a > 1) FROM t
--: int | double
--> 1 | 20.0

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT first(s) IGNORE NULLS, last(s IGNORE NULLS), any_value(a) RESPECT NULLS FROM t
--: string | string | int
--> x | z | 1

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT abs(a) FILTER (WHERE true) FROM t
--! INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX

-- Joins

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT * FROM t JOIN u USING (a)) ORDER BY ALL
--= a | b | s | c | s
--: int | int | string | int | string
--> 1 | 10 | x | 20 | x
--> 1 | 20 | y | 20 | x
--> 2 | 20 | NULL | 5 | y

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT * FROM t LEFT JOIN u USING (a, s)) ORDER BY ALL
--= a | s | b | c
--: int | string | int | int
--> NULL | z | 35 | NULL
--> 1 | x | 10 | 20
--> 1 | y | 20 | NULL
--> 2 | NULL | 20 | NULL
--> 3 | x | NULL | NULL

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT a, t.a, u.a FROM t FULL JOIN u USING (a) WHERE u.a IS NULL) ORDER BY ALL
--= a | a | a
--: int | int | int
--> NULL | NULL | NULL
--> NULL | NULL | NULL
--> 3 | 3 | NULL

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT c FROM t FULL JOIN u USING (a) ORDER BY t.a, u.a, c
--= c
--: int
--> NULL
--> NULL
--> 30
--> 20
--> 20
--> 5
--> NULL

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT * FROM t NATURAL FULL OUTER JOIN u) ORDER BY ALL
--: int | string | int | int
--> NULL | z | NULL | NULL
--> NULL | z | 35 | NULL
--> 1 | x | 10 | 20
--> 1 | y | 20 | NULL
--> 2 | NULL | 20 | NULL
--> 2 | y | NULL | 5
--> 3 | x | NULL | NULL
--> 4 | x | NULL | 30

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT * FROM t NATURAL JOIN (SELECT 1 AS z)) ORDER BY ALL
--: int | int | string | int
--> NULL | 35 | z | 1
--> 1 | 10 | x | 1
--> 1 | 20 | y | 1
--> 2 | 20 | NULL | 1
--> 3 | NULL | x | 1

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT * FROM t ANTI JOIN u ON t.a = u.a AND c > b) ORDER BY ALL
--: int | int | string
--> NULL | 35 | z
--> 1 | 20 | y
--> 2 | 20 | NULL
--> 3 | NULL | x

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT u.a FROM t SEMI JOIN u ON t.a = u.a
--! UNRESOLVED_COLUMN.WITH_SUGGESTION

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT t.a, u.a, v.a FROM t JOIN u USING (a) LEFT JOIN t AS v USING (a) WHERE v.b > 10) ORDER BY ALL
--= a | a | a
--: int | int | int
--> 1 | 1 | 1
--> 1 | 1 | 1
--> 2 | 2 | 2

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM t JOIN u USING (b)
--! UNRESOLVED_USING_COLUMN_FOR_JOIN

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM t, u WHERE t.a = u.a AND b < c
--: int | int | string | int | int | string
--> 1 | 10 | x | 1 | 20 | x

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT t.a, u.a, v.a FROM t, u LEFT JOIN t v ON u.a = v.a + 1 WHERE t.b = 10) ORDER BY ALL
--: int | int | int
--> 1 | NULL | NULL
--> 1 | 1 | NULL
--> 1 | 2 | 1
--> 1 | 2 | 1
--> 1 | 4 | 3

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT t.a, u.a, v.a FROM t LEFT JOIN (u JOIN t v ON u.a = v.a) ON t.b = v.b) ORDER BY ALL
--: int | int | int
--> NULL | NULL | NULL
--> 1 | 1 | 1
--> 1 | 1 | 1
--> 1 | 2 | 2
--> 2 | 1 | 1
--> 2 | 2 | 2
--> 3 | NULL | NULL

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT j.b FROM (t JOIN u USING (a)) j) ORDER BY ALL
--= b
--: int
--> 10
--> 20
--> 20

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT t.a, u.a FROM t LEFT JOIN u) ORDER BY ALL
--: int | int
--> NULL | NULL
--> NULL | 1
--> NULL | 2
--> NULL | 4
--> 1 | NULL
--> 1 | NULL
--> 1 | 1
--> 1 | 1
--> 1 | 2
--> 1 | 2
--> 1 | 4
--> 1 | 4
--> 2 | NULL
--> 2 | 1
--> 2 | 2
--> 2 | 4
--> 3 | NULL
--> 3 | 1
--> 3 | 2
--> 3 | 4

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT t.a, u.a FROM t CROSS JOIN u ON t.a = u.a) ORDER BY ALL
--: int | int
--> 1 | 1
--> 1 | 1
--> 2 | 2

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT t.a, u.a FROM t FULL JOIN u ON false) ORDER BY ALL
--: int | int
--> NULL | NULL
--> NULL | NULL
--> NULL | 1
--> NULL | 2
--> NULL | 4
--> 1 | NULL
--> 1 | NULL
--> 2 | NULL
--> 3 | NULL

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT t.a, u.a FROM t JOIN u ON NULL
--! JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT t.a, u.a FROM t JOIN u ON t.a <=> u.a) ORDER BY ALL
--: int | int
--> NULL | NULL
--> 1 | 1
--> 1 | 1
--> 2 | 2

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT t.a, u.a FROM t JOIN u ON t.a IS NOT DISTINCT FROM u.a OR b = c) ORDER BY ALL
--: int | int
--> NULL | NULL
--> 1 | 1
--> 1 | 1
--> 2 | 1
--> 2 | 2

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT t.a, u.a FROM t LEFT JOIN u ON t.a = u.a AND u.c > (SELECT min(c) FROM u)) ORDER BY ALL
--: int | int
--> NULL | NULL
--> 1 | 1
--> 1 | 1
--> 2 | NULL
--> 3 | NULL

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT t.a, u.a FROM t FULL JOIN u ON t.a = u.a AND u.c IN (SELECT b FROM t)) ORDER BY ALL
--: int | int
--> NULL | NULL
--> NULL | NULL
--> NULL | 2
--> NULL | 4
--> 1 | 1
--> 1 | 1
--> 2 | NULL
--> 3 | NULL

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT t.a, k FROM t LEFT JOIN (SELECT a, 7 AS k FROM u) x ON t.a = x.a) ORDER BY ALL
--: int | int
--> NULL | NULL
--> 1 | 7
--> 1 | 7
--> 2 | 7
--> 3 | NULL

SELECT * FROM (SELECT r.id, x.id IS NULL FROM range(3) r LEFT JOIN range(2) x ON r.id = x.id) ORDER BY ALL
--: bigint | boolean
--> 0 | false
--> 1 | false
--> 2 | true

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT t.a FROM t JOIN t ON true
--! AMBIGUOUS_REFERENCE

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT * FROM t, explode(array(1, 2)) e) ORDER BY ALL
--: int | int | string | int
--> NULL | 35 | z | 1
--> NULL | 35 | z | 2
--> 1 | 10 | x | 1
--> 1 | 10 | x | 2
--> 1 | 20 | y | 1
--> 1 | 20 | y | 2
--> 2 | 20 | NULL | 1
--> 2 | 20 | NULL | 2
--> 3 | NULL | x | 1
--> 3 | NULL | x | 2

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT t.a, x FROM t, LATERAL explode(array(a, b)) e(x), u WHERE c = x) ORDER BY ALL
--: int | int
--> 1 | 20
--> 2 | 20

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT t.a, x FROM t JOIN u ON t.a = u.a LATERAL VIEW explode(array(b, c)) e AS x) ORDER BY ALL
--: int | int
--> 1 | 10
--> 1 | 20
--> 1 | 20
--> 1 | 20
--> 2 | 5
--> 2 | 20

--@ names
SELECT * FROM VALUES (1), (2) JOIN VALUES (2) USING (col1)
--= col1
--: int
--> 2

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM t JOIN u ON max(t.a) = 1
--! UNSUPPORTED_EXPR_FOR_OPERATOR

-- Sets

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT a FROM t UNION SELECT a FROM u) ORDER BY ALL
--: int
--> NULL
--> 1
--> 2
--> 3
--> 4

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT a FROM t UNION ALL SELECT a FROM u INTERSECT SELECT 2) ORDER BY ALL
--: int
--> NULL
--> 1
--> 1
--> 2
--> 2
--> 3

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT a FROM t EXCEPT SELECT a FROM u UNION SELECT 1 INTERSECT SELECT 1) ORDER BY ALL
--: int
--> 1
--> 3

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a FROM t INTERSECT ALL SELECT a FROM t WHERE b > 10) ORDER BY ALL
--: int
--> NULL
--> 1
--> 2

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a FROM t MINUS SELECT 1.0) ORDER BY ALL
--: decimal(11,1)
--> NULL
--> 2.0
--> 3.0

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT a FROM t UNION SELECT c FROM u ORDER BY a + 1 LIMIT 3
--: int
--> NULL
--> 1
--> 2

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT a FROM t UNION ALL SELECT c FROM u ORDER BY t.a
--: int
--> NULL
--> NULL
--> 1
--> 1
--> 2
--> 3
--> 5
--> 20
--> 30

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT a, a FROM t UNION ALL SELECT a, c FROM u) ORDER BY ALL
--: int | int
--> NULL | NULL
--> NULL | NULL
--> 1 | 1
--> 1 | 1
--> 1 | 20
--> 2 | 2
--> 2 | 5
--> 3 | 3
--> 4 | 30

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT a, b FROM t UNION SELECT c, c FROM u) ORDER BY ALL
--: int | int
--> NULL | NULL
--> NULL | 35
--> 1 | 10
--> 1 | 20
--> 2 | 20
--> 3 | NULL
--> 5 | 5
--> 20 | 20
--> 30 | 30

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT a FROM t UNION SELECT array(1)
--! INCOMPATIBLE_COLUMN_TYPE

SELECT * FROM (SELECT NULL UNION ALL SELECT NULL UNION ALL SELECT 1.5) ORDER BY ALL
--: decimal(2,1)
--> NULL
--> NULL
--> 1.5

SELECT * FROM (SELECT named_struct('a', 1) UNION ALL SELECT named_struct('b', 2)) ORDER BY ALL
--: struct<a:int>
--> {1}
--> {2}

SELECT named_struct('a', 1) UNION ALL SELECT named_struct('b', 2.5)
--! INCOMPATIBLE_COLUMN_TYPE

SELECT true UNION SELECT 1
--! INCOMPATIBLE_COLUMN_TYPE

SELECT * FROM (SELECT * FROM ((SELECT 1 AS x) UNION (SELECT 2)) y) ORDER BY ALL
--: int
--> 1
--> 2

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
TABLE t EXCEPT TABLE t
--: int | int | string

SELECT -0.0D EXCEPT ALL SELECT 1D
--: double
--> 0.0

--@ names
SELECT ((SELECT 1) UNION (SELECT 1)), ((SELECT 2) + 1), 1 IN ((SELECT 1) UNION (SELECT 2)), 1 IN ((SELECT 1), 2)
--= scalarsubquery() | (scalarsubquery() + 1) | (1 IN (listquery())) | (1 IN (scalarsubquery(), 2))
--: int | int | boolean | boolean
--> 1 | 3 | true | true

-- Subqueries

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT a FROM t WHERE a IN (SELECT a FROM u) OR b NOT IN (SELECT c FROM u WHERE c IS NOT NULL)) ORDER BY ALL
--: int
--> NULL
--> 1
--> 1
--> 2

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT a FROM t WHERE NOT (a IN (SELECT a FROM u) OR b = 10)
--: int

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT a FROM t WHERE (a IN (SELECT a FROM u)) = false
--: int

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT a, CASE WHEN a NOT IN (SELECT a FROM u) THEN 1 ELSE 0 END FROM t) ORDER BY ALL
--: int | int
--> NULL | 0
--> 1 | 0
--> 1 | 0
--> 2 | 0
--> 3 | 0

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT a FROM t WHERE (a, s) IN (SELECT a, s FROM u)
--: int
--> 1

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT a, (a, s) NOT IN (SELECT a, s FROM u WHERE a > 0) FROM t) ORDER BY ALL
--: int | boolean
--> NULL | true
--> 1 | false
--> 1 | true
--> 2 | false
--> 3 | true

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT a FROM t WHERE a IN (SELECT a, c FROM u)
--! DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT a, sum(b) FROM t GROUP BY a HAVING sum(b) IN (SELECT c FROM u) OR sum(b) > (SELECT max(c) FROM u)) ORDER BY ALL
--: int | bigint
--> NULL | 35
--> 1 | 30
--> 2 | 20

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT a, sum(b + (SELECT min(c) FROM u)), (SELECT max(c) FROM u) FROM t GROUP BY a) ORDER BY ALL
--: int | bigint | int
--> NULL | 40 | 30
--> 1 | 40 | 30
--> 2 | 25 | 30
--> 3 | NULL | 30

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT a + (SELECT max(a) FROM u), count(*) FROM t GROUP BY a + (SELECT max(a) FROM u)) ORDER BY ALL
--: int | bigint
--> NULL | 1
--> 5 | 2
--> 6 | 1
--> 7 | 1

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT a FROM t ORDER BY abs(a - (SELECT avg(a) FROM u)), a) ORDER BY ALL
--: int
--> NULL
--> 1
--> 1
--> 2
--> 3

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT transform(array(1), x -> x + (SELECT max(a) FROM t))
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z')),
  u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT a FROM t WHERE a = ANY (SELECT a FROM u)
--! PARSE_SYNTAX_ERROR

-- Windows

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a, b, row_number() OVER (ORDER BY b, a), rank() OVER (ORDER BY a DESC), ntile(4) OVER (ORDER BY b, a), lag(b) OVER (ORDER BY b, a), lead(b, 2, 0) OVER (ORDER BY b, a) FROM t) ORDER BY ALL
--= a | b | row_number() OVER (ORDER BY b ASC NULLS FIRST, a ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) | RANK() OVER (ORDER BY a DESC NULLS LAST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) | ntile(4) OVER (ORDER BY b ASC NULLS FIRST, a ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) | lag(b, 1, NULL) OVER (ORDER BY b ASC NULLS FIRST, a ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND -1 FOLLOWING) | lead(b, 2, 0) OVER (ORDER BY b ASC NULLS FIRST, a ASC NULLS FIRST ROWS BETWEEN 2 FOLLOWING AND 2 FOLLOWING)
--: int | int | int | int | int | int | int
--> NULL | 35 | 5 | 5 | 4 | 20 | 0
--> 1 | 10 | 2 | 3 | 1 | NULL | 20
--> 1 | 20 | 3 | 3 | 2 | 10 | 35
--> 2 | 20 | 4 | 2 | 3 | 20 | 0
--> 3 | NULL | 1 | 1 | 1 | NULL | 20

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a, sum(sum(b)) OVER (ORDER BY a), rank() OVER (ORDER BY sum(b), a) FROM t GROUP BY a HAVING count(*) > 0) ORDER BY ALL
--= a | sum(sum(b)) OVER (ORDER BY a ASC NULLS FIRST RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) | RANK() OVER (ORDER BY sum(b) ASC NULLS FIRST, a ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)
--: int | bigint | int
--> NULL | 35 | 4
--> 1 | 65 | 3
--> 2 | 85 | 2
--> 3 | 85 | 1

--@ names
SELECT * FROM (SELECT x, count(*) OVER (ORDER BY x RANGE BETWEEN 1 PRECEDING AND 0.5 FOLLOWING) FROM VALUES (9.9), (9.4), (8.9), (-9.9) v(x)) ORDER BY ALL
--= x | count(1) OVER (ORDER BY x ASC NULLS FIRST RANGE BETWEEN (- 1) FOLLOWING AND 0.5 FOLLOWING)
--: decimal(2,1) | bigint
--> -9.9 | 1
--> 8.9 | 2
--> 9.4 | 3
--> 9.9 | 3

SELECT x, count(*) OVER (ORDER BY x RANGE BETWEEN 1 PRECEDING AND 1 FOLLOWING) FROM VALUES (2147483647), (1) v(x)
--! ARITHMETIC_OVERFLOW

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT count(*) OVER (ORDER BY s RANGE 1 PRECEDING) FROM t
--! DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT count(*) OVER (ORDER BY a, b RANGE 1 PRECEDING) FROM t
--! DATATYPE_MISMATCH.RANGE_FRAME_MULTI_ORDER

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT count(*) OVER (RANGE BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) FROM t) ORDER BY ALL
--= count(1) OVER (RANGE BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)
--: bigint
--> 5
--> 5
--> 5
--> 5
--> 5

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT count(*) OVER (ORDER BY a ROWS BETWEEN 1 PRECEDING AND 2 PRECEDING) FROM t
--! DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT count(*) OVER (ORDER BY a RANGE BETWEEN 1 FOLLOWING AND CURRENT ROW) FROM t) ORDER BY ALL
--= count(1) OVER (ORDER BY a ASC NULLS FIRST RANGE BETWEEN 1 FOLLOWING AND CURRENT ROW)
--: bigint
--> 0
--> 0
--> 0
--> 0
--> 1

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT count(*) OVER (ORDER BY a ROWS BETWEEN b PRECEDING AND CURRENT ROW) FROM t
--! INVALID_SQL_SYNTAX.INVALID_WINDOW_FRAME_BOUND

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT count(*) OVER (ORDER BY a ROWS 2L PRECEDING) FROM t
--! DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT count(*) OVER (ORDER BY a ROWS BETWEEN UNBOUNDED FOLLOWING AND CURRENT ROW) FROM t
--! DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_INVALID_BOUND

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT row_number() OVER (PARTITION BY a) FROM t
--! WINDOW_FUNCTION_FRAME_NOT_ORDERED

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT lag(a) OVER () FROM t
--! WINDOW_FUNCTION_FRAME_NOT_ORDERED

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT nth_value(a, 2) OVER () FROM t
--! WINDOW_FUNCTION_FRAME_NOT_ORDERED

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT count(DISTINCT b) OVER (ORDER BY a) FROM t
--! DISTINCT_WINDOW_FUNCTION_UNSUPPORTED

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT count(DISTINCT b) OVER (ORDER BY a ROWS 1 PRECEDING) FROM t
--! DISTINCT_WINDOW_FUNCTION_UNSUPPORTED

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a, listagg(s) WITHIN GROUP (ORDER BY s) OVER (PARTITION BY a), median(b) OVER (PARTITION BY a) FROM t) ORDER BY ALL
--= a | listagg(s, NULL) WITHIN GROUP (ORDER BY s ASC NULLS FIRST) OVER (PARTITION BY a ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) | median(b) OVER (PARTITION BY a ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)
--: int | string | double
--> NULL | z | 35.0
--> 1 | xy | 15.0
--> 1 | xy | 15.0
--> 2 | NULL | 20.0
--> 3 | x | NULL

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a, sum(b) OVER w, max(b) OVER v FROM t WINDOW w AS (PARTITION BY a), v AS w) ORDER BY ALL
--= a | sum(b) OVER (PARTITION BY a ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) | max(b) OVER (PARTITION BY a ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)
--: int | bigint | int
--> NULL | 35 | 35
--> 1 | 30 | 20
--> 1 | 30 | 20
--> 2 | 20 | 20
--> 3 | NULL | NULL

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT sum(b) OVER w FROM t
--! MISSING_WINDOW_SPECIFICATION

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT a FROM t ORDER BY row_number() OVER (ORDER BY b DESC, a)
--! UNSUPPORTED_EXPR_FOR_OPERATOR

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT a + 1 AS x, rank() OVER (ORDER BY x) FROM t
--! UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_WINDOW

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT sum(rank() OVER (ORDER BY a)) OVER () FROM t) ORDER BY ALL
--= sum(RANK() OVER (ORDER BY a ASC NULLS FIRST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)
--: bigint
--> 14
--> 14
--> 14
--> 14
--> 14

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT a FROM t WHERE rank() OVER (ORDER BY a) = 1
--! WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT DISTINCT a, count(*) OVER (PARTITION BY a) FROM t) ORDER BY ALL
--= a | count(1) OVER (PARTITION BY a ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)
--: int | bigint
--> NULL | 1
--> 1 | 2
--> 2 | 1
--> 3 | 1

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a, b FROM t QUALIFY row_number() OVER (PARTITION BY a ORDER BY b DESC) = 1) ORDER BY ALL
--= a | b
--: int | int
--> NULL | 35
--> 1 | 20
--> 2 | 20
--> 3 | NULL

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT a FROM t QUALIFY a > 1
--! QUALIFY_REQUIRES_WINDOW_FUNCTION

--@ names
WITH u(a, c, s) AS (VALUES (1, 20, 'x'), (2, 5, 'y'), (4, 30, 'x'), (NULL, NULL, 'z'))
SELECT * FROM (SELECT explode(array(1, 2)), count(*) OVER () FROM u) ORDER BY ALL
--= col | count(1) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)
--: int | bigint
--> 1 | 8
--> 1 | 8
--> 1 | 8
--> 1 | 8
--> 2 | 8
--> 2 | 8
--> 2 | 8
--> 2 | 8

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT count_if(a > 1) OVER (), try_sum(a) OVER (), regr_count(a, b) OVER () FROM t) ORDER BY ALL
--= count_if((a > 1)) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) | try_sum(a) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) | regr_count(a, b) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)
--: bigint | bigint | bigint
--> 2 | 7 | 3
--> 2 | 7 | 3
--> 2 | 7 | 3
--> 2 | 7 | 3
--> 2 | 7 | 3

-- Pivots, stars and time windows

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT * FROM t PIVOT (sum(b) FOR s IN ('x', 'y' AS why, NULL))) ORDER BY ALL
--= a | x | why | null
--: int | bigint | bigint | bigint
--> NULL | NULL | NULL | NULL
--> 1 | 10 | 20 | NULL
--> 2 | NULL | NULL | 20
--> 3 | NULL | NULL | NULL

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT * FROM t PIVOT (count(*), max(b) AS m FOR s IN ('x', 'q'))) ORDER BY ALL
--= a | x_count(1) | x_m | q_count(1) | q_m
--: int | bigint | int | bigint | int
--> NULL | NULL | NULL | NULL | NULL
--> 1 | 1 | 10 | NULL | NULL
--> 2 | NULL | NULL | NULL | NULL
--> 3 | 1 | NULL | NULL | NULL

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM t PIVOT (count(b), max(s) FOR a IN (1, 5))
--= 1_count(b) | 1_max(s) | 5_count(b) | 5_max(s)
--: bigint | string | bigint | string
--> 2 | y | 0 | NULL

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT a, s FROM t) PIVOT (count(*) FOR (a, s) IN ((1, 'x'), (2, 'y') AS two))
--= {1, x} | two
--: bigint | bigint
--> 1 | NULL

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM t PIVOT (sum(b) + 1 FOR s IN ('x')) p WHERE p.a = 1
--= a | x
--: int | bigint
--> 1 | 11

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT * FROM t UNPIVOT (v FOR k IN (a, b AS bee))) ORDER BY ALL
--= s | k | v
--: string | string | int
--> NULL | a | 2
--> NULL | bee | 20
--> x | a | 1
--> x | a | 3
--> x | bee | 10
--> y | a | 1
--> y | bee | 20
--> z | bee | 35

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT * FROM t UNPIVOT INCLUDE NULLS (v FOR k IN (a, b)) AS p) ORDER BY ALL
--= s | k | v
--: string | string | int
--> NULL | a | 2
--> NULL | b | 20
--> x | a | 1
--> x | a | 3
--> x | b | NULL
--> x | b | 10
--> y | a | 1
--> y | b | 20
--> z | a | NULL
--> z | b | 35

--@ names
WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM (SELECT * FROM t UNPIVOT ((v, w) FOR k IN ((a, b), (b, a) AS back))) ORDER BY ALL
--= s | k | v | w
--: string | string | int | int
--> NULL | a_b | 2 | 20
--> NULL | back | 20 | 2
--> x | a_b | 1 | 10
--> x | a_b | 3 | NULL
--> x | back | NULL | 3
--> x | back | 10 | 1
--> y | a_b | 1 | 20
--> y | back | 20 | 1
--> z | a_b | NULL | 35
--> z | back | 35 | NULL

WITH t(a, b, s) AS (VALUES (1, 10, 'x'), (1, 20, 'y'), (2, 20, NULL), (3, NULL, 'x'), (NULL, 35, 'z'))
SELECT * FROM t UNPIVOT (v FOR k IN (a, s))
--! UNPIVOT_VALUE_DATA_TYPE_MISMATCH

SELECT * FROM (SELECT * EXCEPT (r.x, n) FROM VALUES (named_struct('x', 1, 'y', named_struct('p', 2, 'q', 3)), 4), (NULL, 5) v(r, n)) ORDER BY ALL
--: struct<y:struct<p:int,q:int>>
--> {null}
--> {{2, 3}}

SELECT r.* EXCEPT (y.p) FROM VALUES (named_struct('x', 1, 'y', named_struct('p', 2, 'q', 3))) v(r)
--: int | struct<q:int>
--> 1 | {3}

SELECT * FROM (SELECT window(ts, '1 hour'), count(*) FROM VALUES (TIMESTAMP'2024-01-01 00:30:00'), (TIMESTAMP'2024-01-01 01:30:00') v(ts) GROUP BY 1) ORDER BY ALL
--: struct<start:timestamp,end:timestamp> | bigint
--> {2024-01-01 00:00:00, 2024-01-01 01:00:00} | 1
--> {2024-01-01 01:00:00, 2024-01-01 02:00:00} | 1

SELECT window_time(window), n FROM (SELECT window, count(*) n FROM VALUES (TIMESTAMP_NTZ'2024-01-01 00:30:00') v(ts) GROUP BY window(ts, '1 day'))
--: timestamp_ntz | bigint
--> 2024-01-01 23:59:59.999999 | 1

-- Draws

SELECT * FROM (SELECT id, spark_partition_id(), rand(1) FROM (SELECT /*+ REPARTITION(3) */ * FROM range(0, 8, 1, 2))) ORDER BY ALL
--: bigint | int | double
--> 0 | 1 | 0.5311207224659675
--> 1 | 0 | 0.5993846534021868
--> 2 | 2 | 0.25738143505962285
--> 3 | 0 | 0.6363787615254752
--> 4 | 1 | 0.49443063728956627
--> 5 | 2 | 0.6698885713796182
--> 6 | 0 | 0.134842710012538
--> 7 | 1 | 0.2861372051669987

SELECT * FROM (SELECT id, spark_partition_id(), rand(1) FROM (SELECT /*+ REPARTITION(3, id) */ * FROM range(0, 8, 1, 2))) ORDER BY ALL
--: bigint | int | double
--> 0 | 1 | 0.5311207224659675
--> 1 | 2 | 0.25738143505962285
--> 2 | 2 | 0.6698885713796182
--> 3 | 0 | 0.6363787615254752
--> 4 | 2 | 0.9416651198480125
--> 5 | 2 | 0.7298503424273113
--> 6 | 0 | 0.5993846534021868
--> 7 | 0 | 0.134842710012538

SELECT * FROM (SELECT id, spark_partition_id(), rand(1) FROM (SELECT /*+ COALESCE(2) */ * FROM range(0, 8, 1, 5))) ORDER BY ALL
--: bigint | int | double
--> 0 | 0 | 0.6363787615254752
--> 1 | 0 | 0.5993846534021868
--> 2 | 0 | 0.134842710012538
--> 3 | 1 | 0.5311207224659675
--> 4 | 1 | 0.2861372051669987
--> 5 | 1 | 0.49443063728956627
--> 6 | 1 | 0.45537077449713226
--> 7 | 1 | 0.8792399632068049

SELECT * FROM (SELECT id, spark_partition_id(), rand(1) FROM (SELECT /*+ COALESCE(2) */ id, rand(2) FROM range(0, 8, 1, 5))) ORDER BY ALL
--: bigint | int | double
--> 0 | 0 | 0.6363787615254752
--> 1 | 0 | 0.5993846534021868
--> 2 | 0 | 0.134842710012538
--> 3 | 1 | 0.5311207224659675
--> 4 | 1 | 0.2861372051669987
--> 5 | 1 | 0.49443063728956627
--> 6 | 1 | 0.45537077449713226
--> 7 | 1 | 0.8792399632068049

SELECT * FROM (SELECT /*+ COALESCE(2) */ id, rand(2) FROM range(0, 8, 1, 5)) ORDER BY ALL
--: bigint | double
--> 0 | 0.5311207224659675
--> 1 | 0.25738143505962285
--> 2 | 0.6698885713796182
--> 3 | 0.9531453492357947
--> 4 | 0.02390696427502892
--> 5 | 0.09509767744084452
--> 6 | 0.07039836716341774
--> 7 | 0.7362038093711971

SELECT * FROM (SELECT /*+ BROADCAST(a) */ a.id, b.id, rand(1) FROM range(0, 4, 1, 2) a CROSS JOIN range(0, 2, 1, 2) b) ORDER BY ALL
--: bigint | bigint | double
--> 0 | 0 | 0.6363787615254752
--> 0 | 1 | 0.5311207224659675
--> 1 | 0 | 0.5993846534021868
--> 1 | 1 | 0.2861372051669987
--> 2 | 0 | 0.134842710012538
--> 2 | 1 | 0.49443063728956627
--> 3 | 0 | 0.07684163905460906
--> 3 | 1 | 0.45537077449713226

SELECT * FROM (SELECT /*+ BROADCAST(b) */ a.id, b.id, rand(1) FROM range(0, 2, 1, 2) a JOIN range(0, 6, 1, 2) b ON a.id = b.id % 2) ORDER BY ALL
--: bigint | bigint | double
--> 0 | 0 | 0.134842710012538
--> 0 | 2 | 0.5993846534021868
--> 0 | 4 | 0.6363787615254752
--> 1 | 1 | 0.49443063728956627
--> 1 | 3 | 0.2861372051669987
--> 1 | 5 | 0.5311207224659675

SELECT * FROM (SELECT id FROM range(0, 12, 1, 2) WHERE id IN (SELECT id * 2 FROM range(6)) AND rand(3) < 0.6) ORDER BY ALL
--: bigint
--> 0
--> 4
--> 8
--> 10

SELECT * FROM (SELECT id FROM range(0, 12, 1, 2) WHERE id > (SELECT max(id) FROM range(4)) AND rand(3) < 0.6) ORDER BY ALL
--: bigint
--> 4
--> 7
--> 8
--> 9
--> 10
--> 11

SELECT * FROM (SELECT id, rand(3) FROM range(0, 12, 1, 2) WHERE id IN (SELECT id * 2 FROM range(6))) ORDER BY ALL
--: bigint | double
--> 0 | 0.25738143505962285
--> 2 | 0.6698885713796182
--> 4 | 0.9416651198480125
--> 6 | 0.9531453492357947
--> 8 | 0.06613556112256402
--> 10 | 0.144530390957615

SELECT * FROM (SELECT id, rand(3), id IN (SELECT id * 2 FROM range(6)) FROM range(0, 6, 1, 2)) ORDER BY ALL
--: bigint | double | boolean
--> 0 | 0.25738143505962285 | true
--> 1 | 0.6698885713796182 | false
--> 2 | 0.9416651198480125 | true
--> 3 | 0.9531453492357947 | false
--> 4 | 0.06613556112256402 | true
--> 5 | 0.144530390957615 | false

SELECT * FROM (SELECT id, rand(3) FROM range(0, 6, 1, 2) WHERE EXISTS (SELECT 1 FROM range(2))) ORDER BY ALL
--: bigint | double
--> 0 | 0.25738143505962285
--> 1 | 0.6698885713796182
--> 2 | 0.9416651198480125
--> 3 | 0.9531453492357947
--> 4 | 0.06613556112256402
--> 5 | 0.144530390957615

SELECT * FROM (SELECT id FROM range(0, 8, 1, 1) ORDER BY if(id % 2 = 0, rand(3), 0.5), id) ORDER BY ALL
--: bigint
--> 0
--> 1
--> 2
--> 3
--> 4
--> 5
--> 6
--> 7

SELECT * FROM (SELECT min(id), count(*) FROM range(0, 12, 1, 2) GROUP BY if(id % 2 = 0, rand(3) < 0.5, NULL)) ORDER BY ALL
--: bigint | bigint
--> 0 | 4
--> 1 | 6
--> 2 | 2

--@ names
SELECT * FROM (SELECT id, row_number() OVER (ORDER BY id DESC) + rand(3), rand(4) FROM range(0, 6, 1, 2)) ORDER BY ALL
--= id | (row_number() OVER (ORDER BY id DESC NULLS LAST ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) + rand(3)) | rand(4)
--: bigint | double | double
--> 0 | 6.207340968005936 | 0.9531453492357947
--> 1 | 5.1149007166793306 | 0.06613556112256402
--> 2 | 4.729850342427311 | 0.144530390957615
--> 3 | 3.9416651198480124 | 0.02390696427502892
--> 4 | 2.669888571379618 | 0.09509767744084452
--> 5 | 1.2573814350596229 | 0.7705061443410145

--@ names
SELECT * FROM (SELECT id, n, rand(3) FROM (SELECT id, row_number() OVER (ORDER BY id DESC) n FROM range(0, 6, 1, 2))) ORDER BY ALL
--= id | n | rand(3)
--: bigint | int | double
--> 0 | 6 | 0.20734096800593615
--> 1 | 5 | 0.11490071667933077
--> 2 | 4 | 0.7298503424273113
--> 3 | 3 | 0.9416651198480125
--> 4 | 2 | 0.6698885713796182
--> 5 | 1 | 0.25738143505962285

SELECT * FROM (SELECT id, count(*), rand(3) FROM range(0, 6, 1, 2) GROUP BY id) ORDER BY ALL
--: bigint | bigint | double
--> 0 | 1 | 0.25738143505962285
--> 1 | 1 | 0.6698885713796182
--> 2 | 1 | 0.9416651198480125
--> 3 | 1 | 0.9531453492357947
--> 4 | 1 | 0.06613556112256402
--> 5 | 1 | 0.144530390957615

SELECT count(*), rand(3) FROM range(0, 6, 1, 2)
--: bigint | double
--> 6 | 0.25738143505962285

SELECT * FROM (SELECT id, rand(3) FROM ((SELECT id FROM range(0, 4, 1, 2) UNION ALL SELECT id FROM range(0, 3, 1, 3)) LIMIT 100)) ORDER BY ALL
--: bigint | double
--> 0 | 0.02390696427502892
--> 0 | 0.25738143505962285
--> 1 | 0.07039836716341774
--> 1 | 0.6698885713796182
--> 2 | 0.28188121484885875
--> 2 | 0.9531453492357947
--> 3 | 0.06613556112256402

SELECT * FROM (SELECT x, rand(3) FROM (SELECT 1 AS x UNION ALL SELECT 2 UNION ALL SELECT 3)) ORDER BY ALL
--: int | double
--> 1 | 0.25738143505962285
--> 2 | 0.9531453492357947
--> 3 | 0.02390696427502892

SELECT * FROM (SELECT x, rand(3) FROM (VALUES (1), (2) UNION ALL VALUES (3)) v(x)) ORDER BY ALL
--: int | double
--> 1 | 0.25738143505962285
--> 2 | 0.6698885713796182
--> 3 | 0.9531453492357947

-- Zeros

SELECT x FROM VALUES (-0.0D), (1D) v(x) UNION SELECT x FROM VALUES (-0.0D), (1D) v(x) ORDER BY x
--: double
--> 0.0
--> 1.0

SELECT DISTINCT x FROM VALUES (-0.0D), (1D) v(x) ORDER BY x
--: double
--> 0.0
--> 1.0

SELECT x FROM VALUES (-0.0D), (1D) v(x) INTERSECT SELECT x FROM VALUES (0.0D), (1D) v(x) ORDER BY x
--: double
--> 0.0
--> 1.0

SELECT x FROM VALUES (-0.0D), (1D) v(x) EXCEPT ALL SELECT 5 ORDER BY x
--: double
--> 0.0
--> 1.0

-- Paths into a variant

--@ names
SELECT v:a.b[1]::int, v:['c d']::string, v:a::string AS a FROM (SELECT parse_json('{"a": {"b": [4, 5]}, "c d": true}') AS v)
--= b | c d | a
--: int | string | string
--> 5 | true | {"b":[4,5]}
