-- Rules that cross families: named arguments, implicit casts in ANSI mode, and which arguments are skipped.

SELECT sqrt(x => 4)
--! NAMED_PARAMETERS_NOT_SUPPORTED

SELECT randn(seed => 3)
--! NAMED_PARAMETERS_NOT_SUPPORTED

SELECT mask('Row 9', digitChar => '#')
--: string
--> Xxx #

SELECT * FROM posexplode(collection => array('p', 'q'))
--: int | string
--> 0 | p
--> 1 | q

SELECT * FROM inline_outer(input => array(struct(4, 'w')))
--: int | string
--> 4 | w

SELECT count_if(flag) FROM VALUES ('yes'), ('no'), ('t') AS t(flag)
--: bigint
--> 2

--@ ansi=off
SELECT count_if(flag) FROM VALUES ('yes') AS t(flag)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT months_between(DATE'2031-05-20', DATE'2031-01-03', 'no')
--: double
--> 4.548387096774194

--@ ansi=off
SELECT months_between(DATE'2031-05-20', DATE'2031-01-03', 'no')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT bit_count('yes')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT upper(make_interval(0, 3)), 'in ' || make_interval(0, 0, 2)
--: string | string
--> 3 MONTHS | in 14 days

--@ ansi=off
SELECT upper(make_interval(0, 3))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT CAST(59.999999999999999999999999999999999999 AS TIMESTAMP), CAST(59.99999999999999999999999999999999 AS TIMESTAMP)
--: timestamp | timestamp
--> 1970-01-01 00:01:00 | 1970-01-01 00:00:59.999999

--@ ansi=off
SELECT CAST(-88888888888888888888888888888888888888BD AS TIMESTAMP)
--: timestamp
--> -0291-11-16 13:34:50.149888

SELECT concat(if(id % 3 = 0, NULL, '#'), randstr(3, 11)) FROM range(6)
--: string
--> NULL
--> #o2P
--> #ath
--> NULL
--> #iKo
--> #qVH

SELECT concat(if(id % 3 = 0, NULL, array(0)), array(uniform(1, 99, 11))) FROM range(6)
--: array<int>
--> NULL
--> [0, 4]
--> [0, 12]
--> NULL
--> [0, 32]
--> [0, 43]

SELECT right(randstr(5, 11), CAST(id % 3 AS INT)) FROM range(6)
--: string
--> ""
--> t
--> oq
--> ""
--> g
--> kQ

SELECT right(if(rand(12) < 0.4, NULL, randstr(5, 11)), 2) FROM range(8)
--: string
--> NULL
--> NULL
--> at
--> NULL
--> NULL
--> oq
--> NULL
--> NULL

SELECT right('wolfram', uniform(0, 4, 11)) FROM range(8)
--: string
--> ""
--> ""
--> wolfram
--> wolfram
--> m
--> m
--> m
--> ram

SELECT array_join(array(randstr(2, 11), NULL), '-', if(id % 2 = 0, NULL, '?')) FROM range(6)
--: string
--> NULL
--> o2-?
--> NULL
--> Pa-?
--> NULL
--> th-?

SELECT array_join(if(id % 2 = 0, NULL, array('a', NULL)), '-', randstr(2, 11)) FROM range(6)
--: string
--> NULL
--> a-Pa
--> NULL
--> a-iK
--> NULL
--> a-VH

SELECT get_json_object(if(id % 2 = 0, NULL, '[5, 6, 7]'), concat('$[', uniform(0, 3, 11), ']')) FROM range(8)
--: string
--> NULL
--> 5
--> NULL
--> 6
--> NULL
--> 7
--> NULL
--> 5

SELECT decode(nullif(uniform(0, 3, 11), 0), 1, 'one', NULL, 'none', 'other') FROM range(8)
--: string
--> none
--> none
--> none
--> one
--> other
--> none
--> other
--> other

SELECT decode(if(rand(11) < 0.5, 2, NULL), if(id % 3 = 0, NULL, 2), 'same', 'other') FROM range(8)
--: string
--> other
--> same
--> same
--> other
--> same
--> other
--> same
--> same

SELECT make_dt_interval(uniform(1, 99, 11)) div if(id % 2 = 0, NULL, INTERVAL 2 DAY) FROM range(6)
--: bigint
--> NULL
--> 2
--> NULL
--> 6
--> NULL
--> 16

--@ ansi=off
SELECT make_ym_interval(uniform(1, 99, 11)) div make_ym_interval(CAST(id % 2 AS INT)) FROM range(6)
--: bigint
--> NULL
--> 4
--> NULL
--> 12
--> NULL
--> 32

SELECT INTERVAL 5 DAY div INTERVAL 0 DAY
--! DIVIDE_BY_ZERO

SELECT INTERVAL 5 DAY div NULL, NULL div INTERVAL 2 YEAR
--: bigint | bigint
--> NULL | NULL
