-- Spark's interpreter works out what is selected from VALUES, and skips other arguments than its generated code.
-- Each query is asked of VALUES and of a range. The last row shows whether the NULL row took a draw.

SELECT concat(CAST(a AS STRING), randstr(2, 9)) FROM VALUES (1), (NULL), (3), (4) AS t(a)
--: string
--> 1gN
--> NULL
--> 3q3
--> 4YQ

SELECT concat(CAST(a AS STRING), randstr(2, 9)) FROM (SELECT nullif(CAST(id AS INT), 2) AS a FROM range(1, 5))
--: string
--> 1gN
--> NULL
--> 3Zk
--> 4q3

SELECT concat(CAST(CAST(a AS STRING) AS BINARY), CAST(randstr(2, 9) AS BINARY)) FROM VALUES (1), (NULL), (3), (4) AS t(a)
--: binary
--> 31674E
--> NULL
--> 337133
--> 345951

SELECT concat(CAST(CAST(a AS STRING) AS BINARY), CAST(randstr(2, 9) AS BINARY)) FROM (SELECT nullif(CAST(id AS INT), 2) AS a FROM range(1, 5))
--: binary
--> 31674E
--> NULL
--> 335A6B
--> 347133

SELECT concat(if(a > 0, array(a), NULL), array(uniform(0, 99, 9))) FROM VALUES (1), (NULL), (3), (4) AS t(a)
--: array<int>
--> [1, 70]
--> NULL
--> [3, 46]
--> [4, 2]

SELECT concat(if(a > 0, array(a), NULL), array(uniform(0, 99, 9))) FROM (SELECT nullif(CAST(id AS INT), 2) AS a FROM range(1, 5))
--: array<int>
--> [1, 70]
--> NULL
--> [3, 46]
--> [4, 2]

SELECT array_join(if(a > 0, array('x', NULL), NULL), '-', randstr(2, 9)) FROM VALUES (1), (NULL), (3), (4) AS t(a)
--: string
--> x-gN
--> NULL
--> x-Zk
--> x-q3

SELECT array_join(if(a > 0, array('x', NULL), NULL), '-', randstr(2, 9)) FROM (SELECT nullif(CAST(id AS INT), 2) AS a FROM range(1, 5))
--: string
--> x-gN
--> NULL
--> x-q3
--> x-YQ

SELECT array_join(array(randstr(2, 9), NULL), '-', CAST(a AS STRING)) FROM VALUES (1), (NULL), (3), (4) AS t(a)
--: string
--> gN-1
--> NULL
--> q3-3
--> YQ-4

SELECT array_join(array(randstr(2, 9), NULL), '-', CAST(a AS STRING)) FROM (SELECT nullif(CAST(id AS INT), 2) AS a FROM range(1, 5))
--: string
--> gN-1
--> NULL
--> Zk-3
--> q3-4

SELECT array_repeat(randstr(2, 9), a) FROM VALUES (1), (NULL), (3), (4) AS t(a)
--: array<string>
--> [gN]
--> NULL
--> [Zk, Zk, Zk]
--> [q3, q3, q3, q3]

SELECT array_repeat(randstr(2, 9), a) FROM (SELECT nullif(CAST(id AS INT), 2) AS a FROM range(1, 5))
--: array<string>
--> [gN]
--> NULL
--> [q3, q3, q3]
--> [YQ, YQ, YQ, YQ]

SELECT arrays_zip(if(a > 0, array(a), NULL), array(randstr(2, 9))) FROM VALUES (1), (NULL), (3), (4) AS t(a)
--: array<struct<0:int,1:string>>
--> [{1, gN}]
--> NULL
--> [{3, q3}]
--> [{4, YQ}]

SELECT arrays_zip(if(a > 0, array(a), NULL), array(randstr(2, 9))) FROM (SELECT nullif(CAST(id AS INT), 2) AS a FROM range(1, 5))
--: array<struct<0:int,1:string>>
--> [{1, gN}]
--> NULL
--> [{3, Zk}]
--> [{4, q3}]

SELECT map_concat(if(a > 0, map(a, 'x'), NULL), map(0, randstr(2, 9))) FROM VALUES (1), (NULL), (3), (4) AS t(a)
--: map<int,string>
--> {1 -> x, 0 -> gN}
--> NULL
--> {3 -> x, 0 -> q3}
--> {4 -> x, 0 -> YQ}

SELECT map_concat(if(a > 0, map(a, 'x'), NULL), map(0, randstr(2, 9))) FROM (SELECT nullif(CAST(id AS INT), 2) AS a FROM range(1, 5))
--: map<int,string>
--> {1 -> x, 0 -> gN}
--> NULL
--> {3 -> x, 0 -> Zk}
--> {4 -> x, 0 -> q3}

SELECT trunc(date_add(DATE '2000-01-01', uniform(0, 9000, 9)), if(a > 0, 'month', NULL)) FROM VALUES (1), (NULL), (3), (4) AS t(a)
--: date
--> 2017-08-01
--> NULL
--> 2011-06-01
--> 2000-09-01

SELECT trunc(date_add(DATE '2000-01-01', uniform(0, 9000, 9)), if(a > 0, 'month', NULL)) FROM (SELECT nullif(CAST(id AS INT), 2) AS a FROM range(1, 5))
--: date
--> 2017-08-01
--> NULL
--> 2000-09-01
--> 2005-04-01

SELECT trunc(date_add(DATE '2020-08-20', a), elt(uniform(1, 5, 9), 'year', 'month', 'week', 'quarter')) FROM VALUES (1), (NULL), (3), (4) AS t(a)
--: date
--> 2020-08-17
--> NULL
--> 2020-01-01
--> 2020-01-01

SELECT trunc(date_add(DATE '2020-08-20', a), elt(uniform(1, 5, 9), 'year', 'month', 'week', 'quarter')) FROM (SELECT nullif(CAST(id AS INT), 2) AS a FROM range(1, 5))
--: date
--> 2020-08-17
--> NULL
--> 2020-08-01
--> 2020-01-01

SELECT encode(CAST(a AS STRING), elt(uniform(1, 5, 9), 'UTF-8', 'UTF-16BE', 'UTF-16LE', 'UTF-16')) FROM VALUES (1), (NULL), (3), (4) AS t(a)
--: binary
--> 3100
--> NULL
--> 33
--> 34

SELECT encode(CAST(a AS STRING), elt(uniform(1, 5, 9), 'UTF-8', 'UTF-16BE', 'UTF-16LE', 'UTF-16')) FROM (SELECT nullif(CAST(id AS INT), 2) AS a FROM range(1, 5))
--: binary
--> 3100
--> NULL
--> 0033
--> 34

SELECT decode(if(a > 0, X'41424344', NULL), elt(uniform(1, 4, 9), 'UTF-8', 'UTF-16BE', 'UTF-16LE')) FROM VALUES (1), (NULL), (3), (4) AS t(a)
--: string
--> 䉁䑃
--> NULL
--> ABCD
--> ABCD

SELECT decode(if(a > 0, X'41424344', NULL), elt(uniform(1, 4, 9), 'UTF-8', 'UTF-16BE', 'UTF-16LE')) FROM (SELECT nullif(CAST(id AS INT), 2) AS a FROM range(1, 5))
--: string
--> 䉁䑃
--> NULL
--> 䅂䍄
--> ABCD

SELECT parse_url(if(a > 0, 'http://h/p?q=1#f', NULL), elt(uniform(1, 5, 9), 'HOST', 'PATH', 'QUERY', 'REF')) FROM VALUES (1), (NULL), (3), (4) AS t(a)
--: string
--> q=1
--> NULL
--> h
--> h

SELECT parse_url(if(a > 0, 'http://h/p?q=1#f', NULL), elt(uniform(1, 5, 9), 'HOST', 'PATH', 'QUERY', 'REF')) FROM (SELECT nullif(CAST(id AS INT), 2) AS a FROM range(1, 5))
--: string
--> q=1
--> NULL
--> /p
--> h
