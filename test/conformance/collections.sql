-- Making arrays and structs

SELECT array(1Y, 2L, 3.5F), array(DATE'2031-02-03', TIMESTAMP'2031-02-03 04:05:06'), array(array(), array(1)), array(NULL, map(1, 2))
--: array<double> | array<timestamp> | array<array<int>> | array<map<int,int>>
--> [1.0, 2.0, 3.5] | [2031-02-03 00:00:00, 2031-02-03 04:05:06] | [[], [1]] | [null, {1 -> 2}]

SELECT array(struct(1, 'x'), struct(2.5, NULL))
--: array<struct<col1:decimal(11,1),col2:string>>
--> [{1.0, x}, {2.5, null}]

SELECT array(named_struct('a', 1), named_struct('b', 1))
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT array(id, id * 3000000000, NULL), struct(id, id * 0.5 AS half, timestamp_seconds(id) AS at) FROM range(3)
--: array<bigint> | struct<id:bigint,half:decimal(22,1),at:timestamp>
--> [0, 0, null] | {0, 0.0, 1970-01-01 00:00:00}
--> [1, 3000000000, null] | {1, 0.5, 1970-01-01 00:00:01}
--> [2, 6000000000, null] | {2, 1.0, 1970-01-01 00:00:02}

SELECT array(array(1), 1)
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

--@ ansi=off
SELECT array(true, 'x')
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT struct(*), array(*) FROM VALUES (1, 2), (NULL, 4) t(p, q)
--: struct<p:int,q:int> | array<int>
--> {1, 2} | [1, 2]
--> {null, 4} | [null, 4]

SELECT named_struct('__proto__', 1, 'constructor', 2).`__proto__`
--: int
--> 1

SELECT named_struct('n', id, 'm', id + 1).M, named_struct('in', named_struct('deep', id)).in.deep FROM range(2)
--: bigint | bigint
--> 1 | 0
--> 2 | 1

SELECT s.big, s.money, s.list[1], s.big + 1, s.money * 2 FROM VALUES (named_struct('big', 9007199254740993L, 'money', 12.34, 'list', array(1L, 2L))), (NULL) t(s)
--: bigint | decimal(4,2) | bigint | bigint | decimal(6,2)
--> 9007199254740993 | 12.34 | 2 | 9007199254740994 | 24.68
--> NULL | NULL | NULL | NULL | NULL

SELECT r.k, r[0].k, r.k[1], r.inner.z FROM VALUES (array(named_struct('k', 1, 'inner', named_struct('z', 'p')), NULL)) t(r)
--: array<int> | int | int | array<string>
--> [1, null] | 1 | NULL | [p, null]

SELECT named_struct('colour', 1).color
--! FIELD_NOT_FOUND

-- Subscripts

SELECT array(10L, 20L, 30L)[id], array(1.5, 2.5, NULL)[id], array(0.5D, -1D, double('nan'))[id], array(true, false, true)[id] FROM range(3)
--: bigint | decimal(2,1) | double | boolean
--> 10 | 1.5 | 0.5 | true
--> 20 | 2.5 | -1.0 | false
--> 30 | NULL | NaN | true

SELECT array(7, 8, 9)[id] * 1000000000 FROM range(3)
--! ARITHMETIC_OVERFLOW

SELECT array(7, 8, 9)[id] % 8, element_at(array(-3, 0, 3), int(id) + 1) * 2, -array(0, 1, 2)[id] FROM range(3)
--: int | int | int
--> 7 | -6 | 0
--> 0 | 0 | -1
--> 1 | 6 | -2

--@ ansi=off
SELECT array(7, 8)[id] + 1, element_at(array('x', 'y'), int(id) + 1), array(7, 8)[id - 1] IS NULL FROM range(3)
--: int | string | boolean
--> 8 | x | true
--> 9 | y | false
--> NULL | NULL | false

SELECT array(7, 8)[id] FROM range(3)
--! INVALID_ARRAY_INDEX

SELECT element_at(array(7, 8, 9), -int(id) - 1), try_element_at(array(7, 8), -int(id) - 1), get(array(7, 8), id - 1) FROM range(3)
--: int | int | int
--> 9 | 8 | NULL
--> 8 | 7 | 7
--> 7 | NULL | 8

SELECT element_at(array(7, 8), int(id)) FROM range(2)
--! INVALID_INDEX_OF_ZERO

SELECT element_at(array(7), -2147483648)
--! INVALID_ARRAY_INDEX_IN_ELEMENT_AT

SELECT array(1 / id, 5)[1], named_struct('bad', 1 / id, 'good', 5).good FROM range(2)
--: double | int
--> 5.0 | 5
--> 5.0 | 5

SELECT m[k], element_at(m, k), try_element_at(m, k), map_contains_key(m, k) FROM VALUES (map('a', 1, 'b', NULL), 'a'), (map('a', 1, 'b', NULL), 'b'), (map('a', 1), 'z'), (NULL, 'a'), (map('a', 1), NULL) t(m, k)
--: int | int | int | boolean
--> 1 | 1 | 1 | true
--> NULL | NULL | NULL | true
--> NULL | NULL | NULL | false
--> NULL | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL

SELECT map(0L, 'zero', 2L, 'two')[id], map(0, 5L, 1, 6L)[id] + 1, map(0.0, 1, 1.0, 2)[id] FROM range(3)
--: string | bigint | int
--> zero | 6 | 1
--> NULL | 7 | 2
--> two | NULL | NULL

SELECT map(double('nan'), 'nan', 0D, 'zero')[x] FROM VALUES (double('nan')), (double('-0.0')), (1D) t(x)
--: string
--> nan
--> zero
--> NULL

SELECT map(X'0102', 1, X'01', 2)[b], map(array(1, NULL), 1)[array(1, NULL)] FROM VALUES (X'01'), (X'') t(b)
--: int | int
--> 2 | 1
--> NULL | 1

SELECT map(DATE'2031-02-03', 1)['2031-02-03'], element_at(map(DATE'2031-02-03', 1), TIMESTAMP'2031-02-03')
--: int | int
--> 1 | 1

SELECT map('a', map('b', array(4)))['a'].b[0]
--: int
--> 4

-- Sizes, slices and insertion

SELECT size(array()), cardinality(map()), array_size(array(NULL))
--: int | int | int
--> 0 | 0 | 1

SELECT size('abc')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT size(array(1), array(2))
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

--@ ansi=off
SELECT size(m), size(a), array_size(a) FROM VALUES (map(1, 1), array(1, 2)), (NULL, NULL) t(m, a)
--: int | int | int
--> 1 | 2 | 2
--> -1 | -1 | NULL

SELECT slice(array(1, 2, 3, 4), s, n) FROM VALUES (1, 0), (4, 9), (5, 1), (-1, 3), (-4, 2), (-5, 3), (NULL, 1), (2147483647, 2147483647), (-2147483648, 1) t(s, n)
--: array<int>
--> []
--> [4]
--> []
--> [4]
--> [1, 2]
--> []
--> NULL
--> []
--> []

SELECT slice(array(1, 2, 3), 1.9, '2')
--: array<int>
--> [1, 2]

--@ ansi=off
SELECT slice(array(1), 0, 1)
--! INVALID_PARAMETER_VALUE.START

SELECT slice('abc', 1, 1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_insert(array('a', 'b'), p, 'x') FROM VALUES (1), (2), (3), (5), (-1), (-2), (-3), (-5), (NULL) t(p)
--: array<string>
--> [x, a, b]
--> [a, x, b]
--> [a, b, x]
--> [a, b, null, null, x]
--> [a, b, x]
--> [a, x, b]
--> [x, a, b]
--> [x, null, null, a, b]
--> NULL

SELECT array_insert(array(1, 2), 2S, 2.5D), array_insert(array(array(1)), 1, array())
--: array<double> | array<array<int>>
--> [1.0, 2.5, 2.0] | [[], [1]]

SELECT array_append(array(1L), id), array_prepend(array(id), NULL), array_append(array(id * 1.5), id * 1.5) FROM range(2)
--: array<bigint> | array<bigint> | array<decimal(23,1)>
--> [1, 0] | [null, 0] | [0.0, 0.0]
--> [1, 1] | [null, 1] | [1.5, 1.5]

SELECT array_append(array(map(1, 2)), map(3, 4)), array_prepend(array(X'00'), X'01')
--: array<map<int,int>> | array<binary>
--> [{1 -> 2}, {3 -> 4}] | "[\u0001, \u0000]"

SELECT array_append(array('a'), 1)
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_repeat(array(1, NULL), 2), array_repeat('x', 0), array_repeat(map(1, 2), 1)
--: array<array<int>> | array<string> | array<map<int,int>>
--> [[1, null], [1, null]] | [] | [{1 -> 2}]

SELECT array_repeat(id, int(id)) FROM range(3)
--: array<bigint>
--> []
--> [1]
--> [2, 2]

SELECT array_compact(array(array(NULL), NULL)), array_compact(array(map(1, NULL), NULL)), array_compact(array())
--: array<array<void>> | array<map<int,void>> | array<void>
--> [[null]] | [{1 -> null}] | []

SELECT flatten(array(array(array(1)), array(array(2), NULL))), flatten(array(array(), array())), flatten(array(array(1), array(2.5)))
--: array<array<int>> | array<void> | array<decimal(11,1)>
--> [[1], [2], null] | [] | [1.0, 2.5]

SELECT arrays_zip(a, b), arrays_zip(a, b).a, arrays_zip(a, array('z'))[0].`1` FROM VALUES (array(1, 2), array('x')), (array(), array('y')) t(a, b)
--: array<struct<a:int,b:string>> | array<int> | string
--> [{1, x}, {2, null}] | [1, 2] | z
--> [{null, y}] | [null] | z

SELECT arrays_zip(1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_join(array('', ''), ','), array_join(array(NULL, 'a', NULL), '--'), array_join(array(NULL, NULL), ',', ''), array_join(array(1.5D, 1e10), ' ')
--: string | string | string | string
--> , | a | , | 1.5 1.0E10

SELECT array_join(a, d, r) FROM VALUES (array('x', NULL), '+', '?'), (array('x'), NULL, '?'), (array('x'), '+', NULL) t(a, d, r)
--: string
--> x+?
--> NULL
--> NULL

SELECT array_join(array(TIMESTAMP'2031-02-03 04:05:06.5'), ''), array_join(array(INTERVAL 1 DAY), '')
--: string | string
--> 2031-02-03 04:05:06.5 | INTERVAL '1' DAY

-- Sequences

SELECT sequence(id, 0), sequence(0, id, 2), sequence(1Y, 3S) FROM range(3)
--: array<bigint> | array<bigint> | array<smallint>
--> [0] | [0] | [1, 2, 3]
--> [1, 0] | [0] | [1, 2, 3]
--> [2, 1, 0] | [0, 2] | [1, 2, 3]

SELECT sequence(2147483645, 2147483647), sequence(-2147483648, 2147483647, 2147483647), sequence(0, -5, -2), sequence(4, 4, -7)
--: array<int> | array<int> | array<int> | array<int>
--> [2147483645, 2147483646, 2147483647] | [-2147483648, -1, 2147483646] | [0, -2, -4] | [4]

SELECT sequence(9223372036854775806L, 9223372036854775807L), sequence(-1, 1)
--: array<bigint> | array<int>
--> [9223372036854775806, 9223372036854775807] | [-1, 0, 1]

SELECT sequence(1, 5, s) FROM VALUES (-1) t(s)
--! *

SELECT sequence(1)
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT sequence(1D, 3D)
--! DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES

SELECT size(sequence(1, 100000)), array_max(sequence(1L, 100000L, 7))
--: int | bigint
--> 100000 | 99996

-- Searching and sets

SELECT array_contains(a, x), array_position(a, x), array_remove(a, x) FROM VALUES (array(1, NULL, 2, 2), 2), (array(1, NULL), 2), (array(), 2), (array(1), NULL), (NULL, 1) t(a, x)
--: boolean | bigint | array<int>
--> true | 3 | [1, null]
--> NULL | 0 | [1, null]
--> false | 0 | []
--> NULL | NULL | NULL
--> NULL | NULL | NULL

SELECT array_contains(array(0L, 2L), id), array_position(array(2L, 1L), id) * 2, array_remove(array(0L, 1L), id) FROM range(3)
--: boolean | bigint | array<bigint>
--> true | 0 | [1]
--> false | 4 | [0]
--> true | 2 | [0, 1]

SELECT array_contains(array(array(1, NULL)), array(1, NULL)), array_position(array(struct(1, 'a'), struct(2, 'b')), struct(2, 'b')), array_remove(array(X'01', X'02'), X'01')
--: boolean | bigint | array<binary>
--> true | 2 | "[\u0002]"

SELECT array_contains(array(float('nan')), float('nan')), array_position(array(1D, double('nan')), double('nan')), array_remove(array(double('nan'), 1D), double('nan'))
--: boolean | bigint | array<double>
--> true | 2 | [1.0]

SELECT array_contains(array('a'), 'A'), array_contains(array(DATE'2031-02-03'), DATE'2031-02-03'), array_contains(array(1.10), 1.1)
--: boolean | boolean | boolean
--> false | true | true

SELECT array_contains(array(DATE'2031-02-03'), '2031-02-03')
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_contains(array(true), 1)
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_distinct(array('1', '1', 'null', NULL, NULL)), array_distinct(array(X'01', X'0100', X'01')), array_distinct(array(1.0, 1.00, 2))
--: array<string> | array<binary> | array<decimal(12,2)>
--> [1, null, null] | "[\u0001, \u0001\u0000]" | [1.00, 2.00]

SELECT array_distinct(array(array('a,b'), array('a', 'b'), array('null'), array(NULL), NULL, array(), array('')))
--: array<array<string>>
--> [[a,b], [a, b], [null], [null], null, [], []]

SELECT array_distinct(array(struct(double('nan'), 1), struct(double('nan'), 1), struct(double('-0.0'), NULL), struct(0D, NULL)))
--: array<struct<col1:double,col2:int>>
--> [{NaN, 1}, {0.0, null}]

SELECT array_distinct(array(make_interval(1)))
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT array_union(a, b), array_intersect(a, b), array_except(a, b), arrays_overlap(a, b) FROM VALUES (array(3, NULL, 1, 3), array(NULL, 3, 9)), (array(3, NULL), array(4)), (array(), array(NULL)), (array(1), array(2)), (NULL, array(1)) t(a, b)
--: array<int> | array<int> | array<int> | boolean
--> [3, null, 1, 9] | [3, null] | [1] | true
--> [3, null, 4] | [] | [3, null] | NULL
--> [null] | [] | [] | false
--> [1, 2] | [] | [1] | false
--> NULL | NULL | NULL | NULL

SELECT array_union(array(1), array(1D, 2D)), array_intersect(array(1Y, 2Y), array(2L)), array_except(array(DATE'2031-02-03'), array(TIMESTAMP'2031-02-03 01:00:00'))
--: array<double> | array<bigint> | array<timestamp>
--> [1.0, 2.0] | [2] | [2031-02-03 00:00:00]

SELECT array_intersect(array(array(1), array(2), NULL), array(NULL, array(2))), array_except(array(struct('a'), struct('b')), array(struct('a')))
--: array<array<int>> | array<struct<col1:string>>
--> [[2], null] | [{b}]

SELECT size(array_distinct(transform(sequence(1, 50000), x -> x % 1000))), size(array_except(sequence(1, 50000), sequence(2, 50000, 2)))
--: int | int
--> 1000 | 25000

-- Ordering

SELECT array_max(array(true, false)), array_min(array('b', 'B', '')), array_max(array(X'7F', X'80')), array_min(array(INTERVAL 2 DAY, INTERVAL 1 HOUR)), array_max(array(1.5, 10))
--: boolean | string | binary | interval day to hour | decimal(11,1)
--> true | "" | 80 | INTERVAL '0 01' DAY TO HOUR | 10.0

SELECT array_max(array(array(1), array(1, NULL), array())), array_min(array(struct(1, NULL), struct(1, 0)))
--: array<int> | struct<col1:int,col2:int>
--> [1, null] | {1, null}

"SELECT sort_array(array('😀', '\uffff', 'z', NULL)), sort_array(array(true, NULL, false), false), sort_array(array(10L, 9L, -1L)), sort_array(array(X'FF', X'', X'00'))"
--: array<string> | array<boolean> | array<bigint> | array<binary>
--> "[null, z, \uffff, 😀]" | [true, false, null] | [-1, 9, 10] | "[, \u0000, �]"

SELECT array_sort(array(struct(2, 'a'), struct(NULL, 'b'), NULL, struct(1, NULL))), array_sort(array(10.5, 9.25, NULL))
--: array<struct<col1:int,col2:string>> | array<decimal(4,2)>
--> [{null, b}, {1, null}, {2, a}, null] | [9.25, 10.50, null]

SELECT array_sort(array(map(1, 2), map()), (x, y) -> size(x) - size(y))
--: array<map<int,int>>
--> [{}, {1 -> 2}]

SELECT array_sort(array(3, NULL, 1), (x, y) -> CASE WHEN x IS NULL THEN -1 WHEN y IS NULL THEN 1 ELSE y - x END)
--: array<int>
--> [null, 3, 1]

SELECT array_sort(array(3, NULL, 1), (x, y) -> x - y)
--! *

SELECT hash(array_sort(sequence(1, 31), (x, y) -> IF(rand(3) < 0.5, -1, 1))) FROM range(0, 3, 1, 1)
--: int
--> -1951508092
--> -836066782
--> 145310144

SELECT hash(array_sort(sequence(1, 70), (x, y) -> IF(rand(4) < 0.5, -1, 1))) FROM range(0, 3, 1, 1)
--: int
--> -572878968
--> -529753911
--> -853582322

SELECT hash(array_sort(transform(sequence(1, 3000), x -> hash(x, id) % 500), (x, y) -> x - y)) FROM range(0, 2, 1, 1)
--: int
--> -1197831451
--> 1609236640

SELECT hash(array_sort(transform(sequence(1, 5000), x -> x + hash(x) % 90), (x, y) -> (x - y) * 4 + IF(rand(5) < 0.5, -1, 1))) FROM range(0, 3, 1, 1)
--: int
--> -1816343418
--> -1816343418
--> -1816343418

SELECT hash(array_sort(transform(sequence(1, 4000), x -> hash(x div 37) % 50 + x % 3), (x, y) -> (x - y) * 4 + IF(rand(6) < 0.5, -1, 1))) FROM range(0, 3, 1, 1)
--! *

SELECT hash(array_sort(sequence(1, 900), (x, y) -> IF(x % 10 = y % 10, IF(rand(8) < 0.1, -1, 1), x % 10 - y % 10))) FROM range(0, 3, 1, 1)
--! *

-- Maps

SELECT map(id, id * 2, id + 10, NULL), map('k', array(id)), map(struct(id), 1) FROM range(2)
--: map<bigint,bigint> | map<string,array<bigint>> | map<struct<id:bigint>,int>
--> {0 -> 0, 10 -> null} | {k -> [0]} | {{0} -> 1}
--> {1 -> 2, 11 -> null} | {k -> [1]} | {{1} -> 1}

SELECT map(id, 1, 1, 2) FROM range(2)
--! DUPLICATED_MAP_KEY

SELECT map(k, 1) FROM VALUES ('a'), (NULL) t(k)
--! NULL_MAP_KEY

SELECT map(1, 'a', 1.0, 'b')
--! DUPLICATED_MAP_KEY

SELECT map(array(map(1, 2)), 1)
--! DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE

SELECT map_from_arrays(k, v) FROM VALUES (array(2, 1), array('b', NULL)), (array(), array()), (NULL, array('a')) t(k, v)
--: map<int,string>
--> {2 -> b, 1 -> null}
--> {}
--> NULL

SELECT map_from_arrays(array(1, 1), array(1, 2))
--! DUPLICATED_MAP_KEY

SELECT map_from_arrays(array(1, NULL), array(1, 2))
--! NULL_MAP_KEY

SELECT map_from_entries(map_entries(map('b', 1, 'a', NULL))), map_from_entries(arrays_zip(array(1, 2), array('x')))
--: map<string,int> | map<int,string>
--> {b -> 1, a -> null} | {1 -> x, 2 -> null}

SELECT map_from_entries(array(struct(CAST(NULL AS INT), 1)))
--! NULL_MAP_KEY

SELECT map_concat(a, b, map('z', 0)) FROM VALUES (map('a', 1), map('b', 2)), (map(), map()), (NULL, map('b', 2)) t(a, b)
--: map<string,int>
--> {a -> 1, b -> 2, z -> 0}
--> {z -> 0}
--> NULL

SELECT map_concat(map(1, 1), array(1))
--! DATATYPE_MISMATCH.MAP_CONCAT_DIFF_TYPES

SELECT map_concat(map(1, 'a'), map(2, 3))
--! CAST_INVALID_INPUT

SELECT map_keys(map()), map_values(map(1, NULL)), map_entries(map(array(1), struct(2))).key
--: array<void> | array<void> | array<array<int>>
--> [] | [null] | [[1]]

SELECT map_keys(array(1))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT map_contains_key(map(1L, 1), id), map_contains_key(map(array(1), 1), array(1L)) FROM range(2)
--: boolean | boolean
--> false | true
--> true | true

-- Lambdas

SELECT transform(array(1L, 2L), x -> x * id), transform(array(1.5, NULL), (x, i) -> x * i), transform(array(id), x -> array(x, x + 1)) FROM range(2)
--: array<bigint> | array<decimal(13,1)> | array<array<bigint>>
--> [0, 0] | [0.0, null] | [[0, 1]]
--> [1, 2] | [0.0, null] | [[1, 2]]

SELECT transform(array(array(1, 2), array(3)), x -> transform(x, x -> x + 1)), transform(array(1, 2), X -> x + 1), transform(array(), x -> 1)
--: array<array<int>> | array<int> | array<int>
--> [[2, 3], [4]] | [2, 3] | []

SELECT transform(array(named_struct('a', 1)), s -> s.a + 1), transform(array(map('k', 1)), m -> m.k), transform(array(1, 2), x -> NULL)
--: array<int> | array<int> | array<void>
--> [2] | [1] | [null, null]

SELECT transform(array(1, 0), x -> 1 / x)
--! DIVIDE_BY_ZERO

SELECT transform(array(1), (x, x) -> 1)
--! INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES

SELECT transform(map(1, 1), x -> x)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT transform(x, x -> x + y) FROM VALUES (array(1, 2), 10) t(x, y)
--: array<int>
--> [11, 12]

SELECT filter(array(0, 1, NULL), x -> x > 0), filter(array('a', 'b', 'c'), (x, i) -> i <> 1), filter(array(true, NULL, false), x -> x)
--: array<int> | array<string> | array<boolean>
--> [1] | [a, c] | [true]

SELECT exists(a, x -> x > 1), forall(a, x -> x > 1) FROM VALUES (array(NULL, 2)), (array(NULL, 0)), (array()), (array(2, 0)), (NULL) t(a)
--: boolean | boolean
--> true | NULL
--> NULL | false
--> false | true
--> true | false
--> NULL | NULL

SELECT exists(array(1, 0), x -> 1 / x > 0), forall(array(1, 0), x -> 1 / x < 0)
--: boolean | boolean
--> true | false

SELECT aggregate(sequence(1, 20), 1L, (p, x) -> p * x), aggregate(array('a', 'b'), '', (s, x) -> concat(x, s), s -> upper(s))
--: bigint | string
--> 2432902008176640000 | BA

SELECT aggregate(sequence(1, 21), 1L, (p, x) -> p * x)
--! ARITHMETIC_OVERFLOW

SELECT aggregate(array(1, 2, 3), named_struct('sum', 0, 'n', 0), (s, x) -> named_struct('sum', s.sum + x, 'n', s.n + 1), s -> s.sum / s.n)
--: double
--> 2.0

SELECT aggregate(array(1, 2), CAST(array() AS ARRAY<INT>), (s, x) -> array_prepend(s, x)), reduce(array(1.25, 2.50), CAST(0 AS DECIMAL(10,2)), (s, x) -> CAST(s + x AS DECIMAL(10,2)))
--: array<int> | decimal(10,2)
--> [2, 1] | 3.75

SELECT aggregate(sequence(0, id), id, (s, x) -> s + x, s -> s * id) FROM range(3)
--: bigint
--> 0
--> 2
--> 10

SELECT aggregate(array(1), 0, s -> s)
--! INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH

SELECT aggregate(array(1), 0)
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT zip_with(array(1, 2), array('a'), (x, y) -> struct(x, y)), zip_with(array(), array(), (x, y) -> 1), zip_with(array(1L), array(2L, 3L), (x, y) -> coalesce(x, y))
--: array<struct<x:int,y:string>> | array<int> | array<bigint>
--> [{1, a}, {2, null}] | [] | [1, 3]

SELECT map_filter(map(1, 1, 2, NULL, 3, 0), (k, v) -> v > 0), transform_values(map(1, 2), (k, v) -> array(k, v)), transform_keys(map(1, 2, 3, 4), (k, v) -> string(k + v))
--: map<int,int> | map<int,array<int>> | map<string,int>
--> {1 -> 1} | {1 -> [1, 2]} | {3 -> 2, 7 -> 4}

SELECT map_filter(map(1, 1), k -> true)
--! INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH

SELECT map_zip_with(map(1, 'a', 2, 'b'), map(3L, 1.5, 2L, 2.5), (k, x, y) -> struct(k, x, y)), map_zip_with(map(array(1), 1), map(array(1), 2), (k, x, y) -> x + y)
--: map<bigint,struct<k:bigint,x:string,y:decimal(2,1)>> | map<array<int>,int>
--> {1 -> {1, a, null}, 2 -> {2, b, 2.5}, 3 -> {3, null, 1.5}} | {[1] -> 3}

SELECT map_zip_with(map(1, 1), map(true, 1), (k, x, y) -> 1)
--! DATATYPE_MISMATCH.MAP_ZIP_WITH_DIFF_TYPES

SELECT abs(x -> x)
--! INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION

-- Generators

--@ names
SELECT explode(array(3, NULL))
--= col
--: int
--> 3
--> NULL

--@ names
SELECT explode(map('a', 1, 'b', NULL))
--= key | value
--: string | int
--> a | 1
--> b | NULL

--@ names
SELECT id, posexplode(sequence(id, 1)) FROM range(3)
--= id | pos | col
--: bigint | int | bigint
--> 0 | 0 | 0
--> 0 | 1 | 1
--> 1 | 0 | 1
--> 2 | 0 | 2
--> 2 | 1 | 1

--@ names
SELECT posexplode(map('a', array(1))) AS (i, k, v)
--= i | k | v
--: int | string | array<int>
--> 0 | a | [1]

--@ names
SELECT n, explode_outer(m) FROM VALUES (1, map('a', 1)), (2, map()), (3, NULL) t(n, m)
--= n | key | value
--: int | string | int
--> 1 | a | 1
--> 2 | NULL | NULL
--> 3 | NULL | NULL

--@ names
SELECT n, inline_outer(r) FROM VALUES (1, array(named_struct('p', 1L, 'q', 'x'), NULL)), (2, array()), (3, NULL) t(n, r)
--= n | p | q
--: int | bigint | string
--> 1 | 1 | x
--> 1 | NULL | NULL
--> 2 | NULL | NULL
--> 3 | NULL | NULL

--@ names
SELECT * FROM explode(array(1.5, 2.5))
--= col
--: decimal(2,1)
--> 1.5
--> 2.5

--@ names
SELECT x, y FROM range(1) LATERAL VIEW explode(array(array(1, 2), array())) a AS x LATERAL VIEW OUTER explode(x) b AS y
--= x | y
--: array<int> | int
--> [1, 2] | 1
--> [1, 2] | 2
--> [] | NULL

--@ names
SELECT stack(2, 'a', id, 'b', id * 2) AS (label, n) FROM range(2)
--= label | n
--: string | bigint
--> a | 0
--> b | 0
--> a | 1
--> b | 2

--@ names
SELECT stack(2, NULL, 1, 'x')
--= col0 | col1
--: string | int
--> NULL | 1
--> x | NULL

SELECT explode('abc')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT explode(array(1), array(2))
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

--@ names
SELECT json_tuple(j, 'a', 'b') FROM VALUES ('{"a": [1, 2.50], "b": "x"}'), ('{"b": null}'), ('[]'), (''), (NULL) t(j)
--= c0 | c1
--: string | string
--> [1,2.5] | x
--> NULL | NULL
--> NULL | NULL
--> NULL | NULL
--> NULL | NULL

-- Default names

--@ names
SELECT a[0], m.k, s.f, struct(a, s.f, 1), element_at(a, 1), size(a), cardinality(m), sort_array(a), array_sort(a), arrays_zip(a), sequence(1, 2), map(1, 2) FROM VALUES (array(1), map('k', 1), named_struct('f', 1)) t(a, m, s)
--= a[0] | k | f | struct(a, s.f, 1) | element_at(a, 1) | size(a) | cardinality(m) | sort_array(a, true) | array_sort(a, lambdafunction((IF(((namedlambdavariable() IS NULL) AND (namedlambdavariable() IS NULL)), 0, (IF((namedlambdavariable() IS NULL), 1, (IF((namedlambdavariable() IS NULL), -1, (IF((namedlambdavariable() < namedlambdavariable()), -1, (IF((namedlambdavariable() > namedlambdavariable()), 1, 0)))))))))), namedlambdavariable(), namedlambdavariable())) | arrays_zip(a) | sequence(1, 2) | map(1, 2)
--: int | int | int | struct<a:array<int>,f:int,col3:int> | int | int | int | array<int> | array<int> | array<struct<a:int>> | array<int> | map<int,int>
--> 1 | 1 | 1 | {[1], 1, 1} | 1 | 1 | 1 | [1] | [1] | [{1}] | [1, 2] | {1 -> 2}

--@ names
SELECT aggregate(array(1), 0, (s, x) -> s), reduce(array(1), 0, (s, x) -> s), filter(array(1), x -> true)
--= aggregate(array(1), 0, lambdafunction(namedlambdavariable(), namedlambdavariable(), namedlambdavariable()), lambdafunction(namedlambdavariable(), namedlambdavariable())) | reduce(array(1), 0, lambdafunction(namedlambdavariable(), namedlambdavariable(), namedlambdavariable()), lambdafunction(namedlambdavariable(), namedlambdavariable())) | filter(array(1), lambdafunction(true, namedlambdavariable()))
--: int | int | array<int>
--> 0 | 0 | [1]

-- A comparator that sometimes lies: every comparison must come in the order of Java's

SELECT hash(array_sort(transform(sequence(1, 137), x -> hash(x div 29) % 9 * 20 + x % 29), (x, y) -> IF(rand(1) < 0.01, y - x, x - y))) FROM range(0, 1, 1, 1)
--! *

SELECT hash(array_sort(transform(sequence(1, 234), x -> hash(x div 29) % 9 * 20 + x % 29), (x, y) -> IF(rand(2) < 0.01, y - x, x - y))) FROM range(0, 1, 1, 1)
--: int
--> -291473661

SELECT hash(array_sort(transform(sequence(1, 331), x -> hash(x div 29) % 9 * 20 + x % 29), (x, y) -> IF(rand(3) < 0.01, y - x, x - y))) FROM range(0, 1, 1, 1)
--! *

SELECT hash(array_sort(transform(sequence(1, 428), x -> hash(x div 29) % 9 * 20 + x % 29), (x, y) -> IF(rand(4) < 0.01, y - x, x - y))) FROM range(0, 1, 1, 1)
--: int
--> -807229603

SELECT hash(array_sort(transform(sequence(1, 525), x -> hash(x div 29) % 9 * 20 + x % 29), (x, y) -> IF(rand(5) < 0.01, y - x, x - y))) FROM range(0, 1, 1, 1)
--! *

SELECT hash(array_sort(transform(sequence(1, 622), x -> hash(x div 29) % 9 * 20 + x % 29), (x, y) -> IF(rand(6) < 0.01, y - x, x - y))) FROM range(0, 1, 1, 1)
--! *

SELECT hash(array_sort(transform(sequence(1, 719), x -> hash(x div 29) % 9 * 20 + x % 29), (x, y) -> IF(rand(7) < 0.01, y - x, x - y))) FROM range(0, 1, 1, 1)
--! *

SELECT hash(array_sort(transform(sequence(1, 816), x -> hash(x div 29) % 9 * 20 + x % 29), (x, y) -> IF(rand(8) < 0.01, y - x, x - y))) FROM range(0, 1, 1, 1)
--! *

SELECT hash(array_sort(transform(sequence(1, 913), x -> hash(x div 29) % 9 * 20 + x % 29), (x, y) -> IF(rand(9) < 0.01, y - x, x - y))) FROM range(0, 1, 1, 1)
--! *

SELECT hash(array_sort(transform(sequence(1, 1010), x -> hash(x div 29) % 9 * 20 + x % 29), (x, y) -> IF(rand(10) < 0.01, y - x, x - y))) FROM range(0, 1, 1, 1)
--: int
--> -1909799576

SELECT hash(array_sort(transform(sequence(1, 1107), x -> hash(x div 29) % 9 * 20 + x % 29), (x, y) -> IF(rand(11) < 0.01, y - x, x - y))) FROM range(0, 1, 1, 1)
--! *

SELECT hash(array_sort(transform(sequence(1, 1204), x -> hash(x div 29) % 9 * 20 + x % 29), (x, y) -> IF(rand(12) < 0.01, y - x, x - y))) FROM range(0, 1, 1, 1)
--! *

-- Mixed uses

SELECT array(1, NULL) = array(1, NULL), array(1, 2) < array(1, 3), struct(1, 'a') = struct(1, 'a'), array(1) IN (array(1), array(2))
--: boolean | boolean | boolean | boolean
--> true | true | true | true

SELECT array_contains(split('red,green', ','), 'red'), size(split('', ',')), element_at(split('a.b.c', '\\.'), -1), split('a b', ' ')[1]
--: boolean | int | string | string
--> true | 1 | c | b

SELECT array_contains(CAST(NULL AS ARRAY<STRING>), 'a'), array_contains(array('a', NULL), CAST(NULL AS STRING)), array_position(array(NULL, 4), 4)
--: boolean | boolean | bigint
--> NULL | NULL | 2

SELECT array_append(CAST(NULL AS ARRAY<STRING>), 'a'), array_append(array(CAST(NULL AS STRING)), CAST(NULL AS STRING)), array_prepend(array(), NULL), array_append(array(NULL), 1)
--: array<string> | array<string> | array<void> | array<int>
--> NULL | [null, null] | [null] | [null, 1]

SELECT array_insert(array(4, 5, NULL), -1, CAST(NULL AS INT)), array_insert(CAST(NULL AS ARRAY<INT>), 1, 4), array_insert(array(NULL), 2, 'x'), array_insert(array(4), CAST(NULL AS INT), 1)
--: array<int> | array<int> | array<string> | array<int>
--> [4, 5, null, null] | NULL | [null, x] | NULL

SELECT array_insert(array(4), id, 1) FROM range(1, 2)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_remove(array(NULL, NULL), 1), array_remove(array('', 'a'), ''), array_remove(array(array(1), array(NULL)), array(NULL)), array_remove(array(true, false), true)
--: array<int> | array<string> | array<array<int>> | array<boolean>
--> [null, null] | [a] | [[1]] | [false]

SELECT array_distinct(array()), array_distinct(array(NULL, NULL)), array_union(array(), array()), array_intersect(array(NULL), array(NULL)), array_except(array(NULL), array())
--: array<void> | array<void> | array<void> | array<void> | array<void>
--> [] | [null] | [] | [null] | [null]

SELECT array_max(array(float('nan'), 1F)), array_min(array(DATE'2031-01-01', DATE'1931-01-01')), array_max(array(TIMESTAMP_NTZ'2031-01-01 00:00:00', NULL)), array_min(array('10', '9'))
--: float | date | timestamp_ntz | string
--> NaN | 1931-01-01 | 2031-01-01 00:00:00 | 10

SELECT array_repeat(NULL, 0), array_repeat(CAST(NULL AS INT), 2), array_repeat('a', CAST(NULL AS INT)), array_repeat(struct(1), 2), array_repeat(1.50, 1)
--: array<void> | array<int> | array<string> | array<struct<col1:int>> | array<decimal(3,2)>
--> [] | [null, null] | NULL | [{1}, {1}] | [1.50]

SELECT array_join(array('a', 'b'), ''), array_join(CAST(NULL AS ARRAY<STRING>), ','), array_join(array(1L, NULL), '|', 'none'), array_join(sequence(1, 3), '-')
--: string | string | string | string
--> ab | NULL | "1|none" | 1-2-3

SELECT slice(array(1, 2), 3, 0), slice(array(), 1, 1), slice(array(NULL, 1), -2, 1), slice(sequence(1, 9), id + 1, id) FROM range(2)
--: array<int> | array<void> | array<int> | array<int>
--> [] | [] | [null] | []
--> [] | [] | [null] | [2]

SELECT flatten(array(array(NULL), array(1))), flatten(CAST(NULL AS ARRAY<ARRAY<INT>>)), flatten(CAST(array() AS ARRAY<ARRAY<INT>>)), flatten(array(array('a'), array('b', NULL)))
--: array<int> | array<int> | array<int> | array<string>
--> [null, 1] | NULL | [] | [a, b, null]

SELECT sort_array(array(2, 1), true), sort_array(array(), false), sort_array(array(NULL, NULL)), sort_array(array(1.5F, float('nan'), float('-inf')), false)
--: array<int> | array<void> | array<void> | array<float>
--> [1, 2] | [] | [null, null] | [NaN, 1.5, -Infinity]

SELECT sort_array(array(1), 1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT arrays_zip(array(), array()), arrays_zip(array(1), CAST(NULL AS ARRAY<INT>)), arrays_zip(array(array(1)), array(map(1, 2)), array(struct(1)))
--: array<struct<0:void,1:void>> | array<struct<0:int,1:int>> | array<struct<0:array<int>,1:map<int,int>,2:struct<col1:int>>>
--> [] | NULL | [{[1], {1 -> 2}, {1}}]

SELECT get(array(1, 2), -1), get(array(), 0), get(array(NULL), 0), get(array(array(1)), 0)[0], get(CAST(NULL AS ARRAY<INT>), 0)
--: int | void | void | int | int
--> NULL | NULL | NULL | 1 | NULL

--@ ansi=off
SELECT element_at(array(1), 2), element_at(array(1), -2), array(1)[-1], element_at(map(1, 2), 3), map(1, 2)[3]
--: int | int | int | int | int
--> NULL | NULL | NULL | NULL | NULL

SELECT element_at(map(1, 2), 3), map(1, 2)[3], try_element_at(map('a', 1), 'b'), element_at(CAST(NULL AS MAP<INT, INT>), 1), element_at(array(1), CAST(NULL AS INT))
--: int | int | int | int | int
--> NULL | NULL | NULL | NULL | NULL

SELECT try_element_at(array(1, 2), id) FROM range(1, 3)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT element_at('abc', 1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT try_element_at(array(1 / id), 1) FROM range(1)
--! DIVIDE_BY_ZERO

SELECT sequence(DATE'2031-01-31', DATE'2031-04-30', INTERVAL 1 MONTH), sequence(DATE'2031-01-03', DATE'2031-01-01'), sequence(5, 1, -3), sequence(1S, 2S)
--: array<date> | array<date> | array<int> | array<smallint>
--> [2031-01-31, 2031-02-28, 2031-03-31, 2031-04-30] | [2031-01-03, 2031-01-02, 2031-01-01] | [5, 2] | [1, 2]

SELECT sequence(CAST(NULL AS INT), 3), sequence(1L, 10, 4), sequence(0, 0)
--: array<int> | array<bigint> | array<int>
--> NULL | [1, 5, 9] | [0]

SELECT map(1.0, '2', 3.0, '4'), map('a', 1, 'b', 2.5D), map(true, array(), false, array(1)), map(DATE'2031-01-01', 1)
--: map<decimal(2,1),string> | map<string,double> | map<boolean,array<int>> | map<date,int>
--> {1.0 -> 2, 3.0 -> 4} | {a -> 1.0, b -> 2.5} | {true -> [], false -> [1]} | {2031-01-01 -> 1}

SELECT map_concat(map(1, 2)), map_concat(map(), map()), map_concat(map('a', array(1)), map('b', array(2L))), map_concat(CAST(NULL AS MAP<INT, INT>), map(1, 2))
--: map<int,int> | map<void,void> | map<string,array<bigint>> | map<int,int>
--> {1 -> 2} | {} | {a -> [1], b -> [2]} | NULL

SELECT map_from_arrays(array(1.0, 3.0), array('x', 'y')), map_from_arrays(array(array(1)), array(NULL)), map_from_arrays(CAST(NULL AS ARRAY<INT>), array(1))
--: map<decimal(2,1),string> | map<array<int>,void> | map<int,int>
--> {1.0 -> x, 3.0 -> y} | {[1] -> null} | NULL

SELECT map_from_entries(array(named_struct('k', 'a', 'v', NULL))), map_from_entries(CAST(array() AS ARRAY<STRUCT<a: INT, b: INT>>)), map_from_entries(CAST(NULL AS ARRAY<STRUCT<a: INT, b: INT>>))
--: map<string,void> | map<int,int> | map<int,int>
--> {a -> null} | {} | NULL

SELECT map_from_entries(array((1, 'a'), (1, 'b')))
--! DUPLICATED_MAP_KEY

SELECT map_contains_key(map('a', 1), 'A'), map_contains_key(CAST(NULL AS MAP<INT, INT>), 1), map_contains_key(map(1.0, 1), 1), map_contains_key(map(1, 1), 1.0D)
--: boolean | boolean | boolean | boolean
--> false | NULL | true | true

SELECT map_keys(CAST(NULL AS MAP<INT, INT>)), map_values(map('a', map(1, 2))), map_entries(map()), size(map_entries(map(1, 2)))
--: array<int> | array<map<int,int>> | array<struct<key:void,value:void>> | int
--> NULL | [{1 -> 2}] | [] | 1

SELECT map(1, 2) = map(1, 2)
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT map('x', rand(1), 'y', rand(2))[IF(id % 2 = 0, 'x', 'y')] FROM range(0, 4, 1, 1)
--: double
--> 0.6363787615254752
--> 0.5311207224659675
--> 0.5993846534021868
--> 0.2861372051669987

SELECT map(0, id, 1, -id)[uniform(0, 2, 7)] FROM range(0, 8, 1, 1)
--: bigint
--> 0
--> 1
--> NULL
--> NULL
--> -4
--> -5
--> 6
--> -7

SELECT map(array(id), 1, array(5L), 2)[array(1L)], map(struct(id), 'a')[struct(0L)], map(id * 0.5D, 1)[0] FROM range(2)
--: int | string | int
--> NULL | a | 1
--> 1 | NULL | NULL

SELECT element_at(map('a', id, 'b', id * 2), 'b'), map('a', id).a, map('a', NULL, 'b', id)['z'] FROM range(2)
--: bigint | bigint | bigint
--> 0 | 0 | NULL
--> 2 | 1 | NULL

SELECT named_struct('a', NULL), named_struct('', 1), named_struct('a b', 1).`a b`, struct(NULL), struct(struct(1)).col1.col1
--: struct<a:void> | struct<:int> | int | struct<col1:void> | int
--> {null} | {1} | 1 | {null} | 1

SELECT struct(id + 1, id, CAST(id AS INT), -id) FROM range(1)
--: struct<col1:bigint,id:bigint,col3:int,col4:bigint>
--> {1, 0, 0, 0}

SELECT transform(array(3, 1), (x, i) -> x + i), transform(CAST(NULL AS ARRAY<INT>), x -> x), transform(array('a'), x -> upper(x)), transform(array(1, NULL), x -> x IS NULL)
--: array<int> | array<int> | array<string> | array<boolean>
--> [3, 2] | NULL | [A] | [false, true]

SELECT transform(sequence(1, 3), x -> aggregate(sequence(1, x), 0, (s, y) -> s + x * y)), filter(array(array(1), array()), a -> exists(a, x -> x = 1))
--: array<int> | array<array<int>>
--> [1, 6, 18] | [[1]]

SELECT filter(array(1, 2, 3), x -> x % 2 == 1), filter(array(0, NULL), x -> x IS NOT NULL), filter(array(), x -> true), filter(array('a'), x -> x IN ('a', 'b'))
--: array<int> | array<int> | array<void> | array<string>
--> [1, 3] | [0] | [] | [a]

SELECT exists(array(1, NULL), x -> x IS NULL), exists(array(), x -> true), forall(array(), x -> false), forall(array(2, NULL), x -> x % 2 == 0)
--: boolean | boolean | boolean | boolean
--> true | false | true | NULL

SELECT aggregate(array(1, 2), 0D, (s, x) -> s + x), aggregate(array(), 5, (s, x) -> s), aggregate(array(1, NULL), 0, (s, x) -> s + x), reduce(array('a', 'b'), map('', 0), (m, x) -> map_concat(m, map(x, size(m))))
--: double | int | int | map<string,int>
--> 3.0 | 5 | NULL | { -> 0, a -> 1, b -> 2}

SELECT aggregate(array(1, 2), array(0), (a, x) -> concat(a, array(x + element_at(a, -1)))), aggregate(array(true, false), true, (a, x) -> a AND x, a -> NOT a)
--: array<int> | boolean
--> [0, 1, 3] | true

SELECT aggregate(array(1, 2), 0, (s, x) -> s + x, (s, x) -> s)
--! INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH

SELECT zip_with(array('a', 'b'), array('c', 'd'), (x, y) -> concat(x, y)), zip_with(array(1), array(2), (x, y) -> (y, x)), zip_with(array(1), CAST(NULL AS ARRAY<INT>), (x, y) -> x)
--: array<string> | array<struct<y:int,x:int>> | array<int>
--> [ac, bd] | [{2, 1}] | NULL

SELECT array_sort(array('bc', 'ab', 'dc'), (l, r) -> CASE WHEN l < r THEN 1 WHEN l > r THEN -1 ELSE 0 END), array_sort(array(struct(2, 'a'), struct(1, 'b')), (l, r) -> l.col1 - r.col1)
--: array<string> | array<struct<col1:int,col2:string>>
--> [dc, bc, ab] | [{1, b}, {2, a}]

SELECT array_sort(array(2L, 1L), (l, r) -> l - r)
--! DATATYPE_MISMATCH.UNEXPECTED_RETURN_TYPE

SELECT array_sort(array(2.5D, 1D), (l, r) -> int(sign(l - r)))
--: array<double>
--> [1.0, 2.5]

SELECT transform_keys(map(1, 1, 2, 2), (k, v) -> k + v), transform_values(map(1, 1), (k, v) -> NULL), map_filter(map(), (k, v) -> true), transform_keys(map(), (k, v) -> 1)
--: map<int,int> | map<int,void> | map<void,void> | map<int,void>
--> {2 -> 1, 4 -> 2} | {1 -> null} | {} | {}

SELECT map_zip_with(map('a', 1), map(), (k, x, y) -> x), map_zip_with(map(1, 'a'), map(2, 'b'), (k, x, y) -> concat_ws('', k, x, y))
--: map<string,int> | map<int,string>
--> {a -> 1} | {1 -> 1a, 2 -> 2b}

--@ names
SELECT explode(sequence(1, 2)) AS n, 'k'
--= n | k
--: int | string
--> 1 | k
--> 2 | k

--@ names
SELECT posexplode_outer(array(NULL))
--= pos | col
--: int | void
--> 0 | NULL

--@ names
SELECT inline(array(struct(1, 'a'), struct(2, 'b'))) AS (n, s)
--= n | s
--: int | string
--> 1 | a
--> 2 | b

--@ names
SELECT * FROM inline(array(named_struct('a', 1, 'b', array(2))))
--= a | b
--: int | array<int>
--> 1 | [2]

--@ names
SELECT * FROM posexplode(map('k', 1.5)) AS t(i, k, v)
--= i | k | v
--: int | string | decimal(2,1)
--> 0 | k | 1.5

--@ names
SELECT * FROM stack(3, 1, 2, 3, 4, 5)
--= col0 | col1
--: int | int
--> 1 | 2
--> 3 | 4
--> 5 | NULL

SELECT explode(array(1)) + 1
--! UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS

SELECT sum(x), count(*) FROM explode(sequence(1, 1000)) t(x)
--: bigint | bigint
--> 500500 | 1000

-- Implicit casts, untyped NULLs, signed zeros and the order of evaluation

SELECT array_distinct(array(-0.0D, 0.0D, double('NaN'), double('NaN'), double('-0.0')))
--: array<double>
--> [0.0, NaN]

SELECT array_distinct(a), array_union(a,a), array_intersect(a,a), array_except(a,array(1D)), array_except(a, array(0D)) FROM VALUES (array(double('-0.0'), 0.0D)) t(a)
--: array<double> | array<double> | array<double> | array<double> | array<double>
--> [0.0] | [0.0] | [0.0] | [0.0] | []

SELECT array_distinct(array(double('-0.0'), 0.0D)), array_union(array(double('-0.0')), array(0D)), array_intersect(array(double('-0.0')), array(0D))
--: array<double> | array<double> | array<double>
--> [0.0] | [0.0] | [0.0]

SELECT array_distinct(a) FROM VALUES (array(array(double('-0.0')), array(0.0D))) t(a)
--: array<array<double>>
--> [[0.0]]

SELECT array_distinct(array(array(double('-0.0')), array(0.0D))), array_distinct(array(struct(double('-0.0'))))
--: array<array<double>> | array<struct<col1:double>>
--> [[0.0]] | [{0.0}]

SELECT arrays_overlap(a, b), array_contains(a, 0D), array_position(a,0D), array_remove(a,0D) FROM VALUES (array(double('-0.0')), array(0.0D)) t(a,b)
--: boolean | boolean | bigint | array<double>
--> true | true | 1 | []

SELECT sort_array(a), sort_array(a,false), array_max(a), array_min(a) FROM VALUES (array(0D,double('-0.0'),0D,double('-0.0'))) t(a)
--: array<double> | array<double> | double | double
--> [0.0, -0.0, 0.0, -0.0] | [0.0, -0.0, 0.0, -0.0] | 0.0 | 0.0

SELECT sort_array(a), sort_array(a,false), array_max(a), array_min(a) FROM VALUES (array(0D,double('-0.0'),0D,NULL,double('-0.0'))) t(a)
--: array<double> | array<double> | double | double
--> [null, 0.0, -0.0, 0.0, -0.0] | [0.0, -0.0, 0.0, -0.0, null] | 0.0 | 0.0

SELECT sort_array(array(0D,double('-0.0'),0D,double('-0.0')))
--: array<double>
--> [0.0, -0.0, 0.0, -0.0]

SELECT sort_array(array(0D,a,0D,a)) FROM VALUES (double('-0.0')), (1D) t(a)
--: array<double>
--> [0.0, -0.0, 0.0, -0.0]
--> [0.0, 0.0, 1.0, 1.0]

SELECT map(double('-0.0'), 1), map(double('-0.0'), 1)[0D], map(array(double('-0.0')), 1)
--: map<double,int> | int | map<array<double>,int>
--> {0.0 -> 1} | 1 | {[-0.0] -> 1}

SELECT map(double('-0.0'), 1, 0D, 2)
--! DUPLICATED_MAP_KEY

SELECT map(double('NaN'), 1, double('NaN'), 2)
--! DUPLICATED_MAP_KEY

SELECT map(array(double('-0.0')), 1, array(0D), 2)
--! DUPLICATED_MAP_KEY

SELECT map_zip_with(map(double('NaN'), 1), map(double('NaN'), 2), (k,a,b)->a+b)
--: map<double,int>
--> {NaN -> 3}

SELECT map(X'01',1,X'01',2)
--! DUPLICATED_MAP_KEY

SELECT map(map(1,2),1)
--! DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE

SELECT map(1)
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT map()
--: map<void,void>
--> {}

SELECT map(NULL,1)
--! NULL_MAP_KEY

SELECT map(1,NULL), map(1,'a','2','b'), map(1,1,2,2.5)
--: map<int,void> | map<bigint,string> | map<int,decimal(11,1)>
--> {1 -> null} | {1 -> a, 2 -> b} | {1 -> 1.0, 2 -> 2.5}

SELECT map(1,1,2,array(1))
--! DATATYPE_MISMATCH.CREATE_MAP_VALUE_DIFF_TYPES

--@ ansi=off
SELECT map(1,'a','2',3), array(1,'a')
--: map<string,string> | array<string>
--> {1 -> a, 2 -> 3} | [1, a]

SELECT array(1,'2'), array(), array(NULL)
--: array<bigint> | array<void> | array<void>
--> [1, 2] | [] | [null]

SELECT array(1,true)
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT array(1,2)[1L], array(1,2)[1Y]
--: int | int
--> 2 | 2

SELECT array(1,2)['1']
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array(1,2)[1.5]
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT array(1,2)[1.5]
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT array(1,2)['1']
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array(1,2)[NULL]
--: int
--> NULL

SELECT array(1,2)[4294967296L]
--: int
--> 1

--@ ansi=off
SELECT array(1,2)[4294967296L]
--: int
--> 1

SELECT array(1,2)[true]
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT NULL[0]
--: void
--> NULL

SELECT (1)[0]
--! INVALID_EXTRACT_BASE_FIELD_TYPE

SELECT 'a'[0]
--! INVALID_EXTRACT_BASE_FIELD_TYPE

SELECT map(1,'a')['1']
--: string
--> a

SELECT map(1,'a')[1L], map(1,'a')[1.5], map(1L,'a')[1], map('1','a')[1], map(1,2)[NULL]
--: string | string | string | string | int
--> a | a | a | a | NULL

--@ ansi=off
SELECT map(1,'a')['1'], map(1,'a')[1L], map(1,'a')[1.5], map('1','a')[1]
--: string | string | string | string
--> a | a | a | a

SELECT map(1,'a')[true]
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT map(1,'a')[5000000000L]
--! CAST_OVERFLOW

SELECT map(1.5,'a')[1.54], map(1.5,'a')[1.5D]
--: string | string
--> a | a

SELECT map(array(1),'a')[array(1L)]
--: string
--> a

SELECT map(struct(1),'a')[named_struct('x',1)]
--: string
--> a

SELECT map()[1]
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT named_struct('a',1)['A']
--: int
--> 1

SELECT named_struct('a',1)[0]
--! INVALID_EXTRACT_FIELD_TYPE

SELECT named_struct('a',1).b
--! FIELD_NOT_FOUND

SELECT named_struct('a',1,'A',2).a
--! AMBIGUOUS_REFERENCE_TO_FIELDS

SELECT array(named_struct('a',1),NULL).a, array(named_struct('a',1))['a']
--: array<int> | array<int>
--> [1, null] | [1]

SELECT array(1).a
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array(array(named_struct('a',1))).a
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT map('a',1).a, map('a',1).A
--: int | int
--> 1 | NULL

SELECT map(1,1).a
--! CAST_INVALID_INPUT

SELECT s.a FROM VALUES (1) t(s)
--! INVALID_EXTRACT_BASE_FIELD_TYPE

SELECT s.a FROM VALUES (NULL) t(s)
--: void
--> NULL

--@ names
SELECT s.a, s['a'], m.k, m['k'], r[0], r[0].a, r.a, named_struct('a',1).a, struct(s.a, m.k, r[0], m['k'], 1, 2 AS z, s), struct(r.a, s['a']) FROM VALUES (named_struct('a',1), map('k',1), array(named_struct('a',1))) t(s,m,r)
--= a | s.a | k | m[k] | r[0] | r[0].a | a | named_struct(a, 1).a | struct(s.a, m[k], r[0], m[k], 1, 2 AS z, s) | struct(r.a, s.a)
--: int | int | int | int | struct<a:int> | int | array<int> | int | struct<a:int,k:int,col3:struct<a:int>,k:int,col5:int,z:int,s:struct<a:int>> | struct<a:array<int>,a:int>
--> 1 | 1 | 1 | 1 | {1} | 1 | [1] | 1 | {1, 1, {1}, 1, 1, 2, {1}} | {[1], 1}

--@ names
SELECT struct(), named_struct(), struct(1,2), named_struct('a',1), (1,2), array(), map(1,2), sort_array(array(1)), array_sort(array(1)), sequence(1,2), sequence(1,2,1), size(array()), cardinality(array()), array_size(array()), array_compact(array(1)), array_prepend(array(1),1), array_append(array(1),1), try_element_at(array(1),1), get(array(1),0), array_join(array('a'),','), array_insert(array(1),1,1), map_contains_key(map(1,2),1), arrays_zip(array(1))
--= struct() | named_struct() | struct(1, 2) | named_struct(a, 1) | named_struct(col1, 1, col2, 2) | array() | map(1, 2) | sort_array(array(1), true) | array_sort(array(1), lambdafunction((IF(((namedlambdavariable() IS NULL) AND (namedlambdavariable() IS NULL)), 0, (IF((namedlambdavariable() IS NULL), 1, (IF((namedlambdavariable() IS NULL), -1, (IF((namedlambdavariable() < namedlambdavariable()), -1, (IF((namedlambdavariable() > namedlambdavariable()), 1, 0)))))))))), namedlambdavariable(), namedlambdavariable())) | sequence(1, 2) | sequence(1, 2, 1) | size(array()) | cardinality(array()) | array_size(array()) | array_compact(array(1)) | array_prepend(array(1), 1) | array_append(array(1), 1) | try_element_at(array(1), 1) | get(array(1), 0) | array_join(array(a), ,) | array_insert(array(1), 1, 1) | map_contains_key(map(1, 2), 1) | arrays_zip(array(1))
--: struct<> | struct<> | struct<col1:int,col2:int> | struct<a:int> | struct<col1:int,col2:int> | array<void> | map<int,int> | array<int> | array<int> | array<int> | array<int> | int | int | int | array<int> | array<int> | array<int> | int | int | string | array<int> | boolean | array<struct<0:int>>
--> {} | {} | {1, 2} | {1} | {1, 2} | [] | {1 -> 2} | [1] | [1] | [1, 2] | [1, 2] | 0 | 0 | 0 | [1] | [1, 1] | [1, 1] | 1 | 1 | a | [1, 1] | true | [{1}]

--@ names
SELECT transform(array(1), x->x+1), aggregate(array(1),0,(a,b)->a+b), reduce(array(1),0,(a,b)->a+b,a->a), array_sort(array(1),(a,b)->a-b), exists(array(1),x->true)
--= transform(array(1), lambdafunction((namedlambdavariable() + 1), namedlambdavariable())) | aggregate(array(1), 0, lambdafunction((namedlambdavariable() + namedlambdavariable()), namedlambdavariable(), namedlambdavariable()), lambdafunction(namedlambdavariable(), namedlambdavariable())) | reduce(array(1), 0, lambdafunction((namedlambdavariable() + namedlambdavariable()), namedlambdavariable(), namedlambdavariable()), lambdafunction(namedlambdavariable(), namedlambdavariable())) | array_sort(array(1), lambdafunction((namedlambdavariable() - namedlambdavariable()), namedlambdavariable(), namedlambdavariable())) | exists(array(1), lambdafunction(true, namedlambdavariable()))
--: array<int> | int | int | array<int> | boolean
--> [2] | 1 | 1 | [1] | true

SELECT named_struct('a')
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT named_struct(1,1)
--! DATATYPE_MISMATCH.CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING

SELECT named_struct(NULL,1)
--! DATATYPE_MISMATCH.CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING

SELECT named_struct(CAST(NULL AS STRING),1)
--! DATATYPE_MISMATCH.UNEXPECTED_NULL

SELECT named_struct(a,1) FROM VALUES ('a') t(a)
--! DATATYPE_MISMATCH.CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING

SELECT named_struct(concat('a','b'),1,'ab',2)
--: struct<ab:int,ab:int>
--> {1, 2}

SELECT element_at(array(1,2),0)
--! INVALID_INDEX_OF_ZERO

--@ ansi=off
SELECT element_at(array(1,2),0)
--! INVALID_INDEX_OF_ZERO

SELECT try_element_at(array(1,2),0)
--! INVALID_INDEX_OF_ZERO

SELECT element_at(array(1,2),1L)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT element_at(array(1,2),1Y)
--: int
--> 1

SELECT element_at(array(1,2),'1')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT element_at(array(1,2),1.5)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT element_at(array(1,2),1L)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT element_at(array(1,2),'1')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT element_at(array(1,2),NULL)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT element_at(NULL,1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT try_element_at(NULL,1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT try_element_at(array(1),1L)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT element_at(map(1,2),1L), element_at(map(1,2),1.5), element_at(map(1,2),NULL), element_at(map(1,2),5000000000L)
--! DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES

SELECT element_at(map(1,2),'1')
--! DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES

--@ ansi=off
SELECT element_at(map(1,2),'1')
--! DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES

SELECT element_at(map('1',2),1)
--! DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES

--@ ansi=off
SELECT element_at(map('1',2),1)
--! DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES

SELECT element_at(map(1L,2),1), element_at(map(1.5,2),1.50), element_at(map(1D,2),1)
--! DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES

SELECT element_at(map(1.5,2),1)
--! DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES

SELECT element_at(map(),1)
--: void
--> NULL

SELECT get(array(1),0L)
--: int
--> 1

SELECT get(array(1),'0')
--: int
--> 1

SELECT get(array(1),0.5)
--: int
--> 1

SELECT get(NULL,0)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT get(array(1),NULL)
--: int
--> NULL

SELECT get(map(1,2),1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT size(NULL)
--: int
--> NULL

--@ ansi=off
SELECT size(NULL), cardinality(NULL)
--: int | int
--> -1 | -1

--@ ansi=off
SELECT cardinality(CAST(NULL AS ARRAY<INT>)), array_size(CAST(NULL AS ARRAY<INT>))
--: int | int
--> -1 | NULL

SELECT array_size(NULL)
--: int
--> NULL

SELECT array_size(map(1,2))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_contains(array(1),NULL)
--! DATATYPE_MISMATCH.NULL_TYPE

SELECT array_contains(NULL,1)
--! DATATYPE_MISMATCH.NULL_TYPE

SELECT array_contains(array(1),'1')
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

--@ ansi=off
SELECT array_contains(array(1),'1')
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_contains(array(1),1.0), array_contains(array(1),1D), array_contains(array(1.5),1), array_contains(array(),1), array_contains(array(NULL),1)
--: boolean | boolean | boolean | boolean | boolean
--> true | true | false | false | NULL

SELECT array_contains(array(map(1,2)),map(1,2))
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT array_position(array(1),NULL)
--: bigint
--> NULL

SELECT array_position(NULL,1)
--! DATATYPE_MISMATCH.NULL_TYPE

SELECT array_position(array(1),1.0), array_position(array(1),1L), array_position(array(),1)
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_position(array(1.5),1)
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_position(array(1),'1')
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_remove(array(1),NULL)
--: array<int>
--> NULL

SELECT array_remove(NULL,1)
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_remove(array(1),1L), array_remove(array(1),1D), array_remove(array(),1)
--: array<bigint> | array<double> | array<int>
--> [] | [] | []

SELECT array_remove(array(1),1.5)
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_remove(array(1),'1')
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_append(array(1),NULL), array_append(array(1),1L), array_append(array(1),1D), array_append(array(),1)
--: array<int> | array<bigint> | array<double> | array<int>
--> [1, null] | [1, 1] | [1.0, 1.0] | [1]

SELECT array_append(array(1),1.5)
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_append(NULL,1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_append(array(1),'1')
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_prepend(array(1),NULL), array_prepend(array(1),1L), array_prepend(array(),1)
--: array<int> | array<bigint> | array<int>
--> [null, 1] | [1, 1] | [1]

SELECT array_prepend(array(1),1.5)
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_prepend(NULL,1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_insert(array(1),1,NULL), array_insert(array(1),1Y,1L), array_insert(array(1),-1,2), array_insert(array(1),-4,2), array_insert(array(1),4,2)
--: array<int> | array<bigint> | array<int> | array<int> | array<int>
--> [null, 1] | [1, 1] | [1, 2] | [2, null, null, 1] | [1, null, null, 2]

SELECT array_insert(array(1),1,1.5)
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_insert(array(1),1L,1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_insert(array(1),'1',1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_insert(array(1),NULL,1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_insert(NULL,1,1)
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_insert(array(1),0,1)
--! INVALID_INDEX_OF_ZERO

SELECT array_insert(array(1),2147483647,1)
--! COLLECTION_SIZE_LIMIT_EXCEEDED.FUNCTION

SELECT array_insert(array(1),1,'a')
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_union(array(1),array(1.5)), array_union(array(1),array()), array_except(array(1),array(1L)), array_intersect(array(1),array(NULL))
--! DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES

SELECT array_union(array(1),array('1'))
--! DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES

--@ ansi=off
SELECT array_union(array(1),array('1'))
--! DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES

SELECT array_union(array(1),NULL)
--! DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES

SELECT array_union(NULL,NULL)
--! DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES

SELECT array_except(NULL,array(1))
--! DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES

SELECT array_union(array(map(1,2)),array(map(1,2)))
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT arrays_overlap(array(1),array(1.5)), arrays_overlap(array(),array(NULL)), arrays_overlap(array(NULL),array(1))
--! DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES

SELECT arrays_overlap(array(1),NULL)
--! DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES

SELECT array_distinct(NULL)
--: array<void>
--> NULL

SELECT array_distinct(array(map(1,2)))
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT array_compact(NULL)
--: array<void>
--> NULL

SELECT array_max(NULL)
--: void
--> NULL

SELECT array_max(array()), array_min(array(NULL))
--: void | void
--> NULL | NULL

SELECT array_max(array(map(1,2)))
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT sort_array(NULL)
--: array<void>
--> NULL

SELECT sort_array(array(1,2),NULL)
--: array<int>
--> NULL

SELECT sort_array(array(1,2),CAST(NULL AS BOOLEAN))
--: array<int>
--> NULL

SELECT sort_array(array(1,2),1=2)
--: array<int>
--> [2, 1]

SELECT sort_array(array(1,2),'false')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT sort_array(array(1,2),a) FROM VALUES (false) t(a)
--! DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

SELECT sort_array(array(map(1,2)))
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT array_sort(NULL)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_sort(array(map(1,2)))
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT array_sort(array()), array_sort(array(NULL,NULL)), array_sort(array(NULL,NULL),(a,b)->CAST(NULL AS INT))
--: array<void> | array<void> | array<void>
--> [] | [null, null] | [null, null]

SELECT array_sort(array(1,2),(a,b)->NULL)
--! DATATYPE_MISMATCH.UNEXPECTED_RETURN_TYPE

SELECT array_sort(array(1,2),(a,b)->CAST(NULL AS INT))
--! *

SELECT array_sort(array(1,2),(a,b)->1L)
--! DATATYPE_MISMATCH.UNEXPECTED_RETURN_TYPE

SELECT array_sort(array(1,2),a->1)
--! INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH

SELECT array_sort(array(1,2),1)
--: array<int>
--> [1, 2]

SELECT array_sort(sequence(1,100),(a,b)->CAST(rand(1)*3 AS INT)-1)
--: array<int>
--> [61, 30, 1, 8, 22, 4, 6, 11, 16, 12, 23, 31, 35, 48, 14, 20, 2, 21, 39, 5, 36, 3, 33, 37, 13, 51, 29, 50, 54, 55, 43, 28, 10, 64, 27, 52, 40, 53, 72, 65, 75, 24, 57, 58, 66, 38, 34, 71, 60, 25, 18, 32, 76, 7, 70, 41, 9, 77, 67, 42, 45, 49, 26, 68, 56, 62, 46, 69, 83, 19, 73, 59, 44, 74, 94, 90, 79, 15, 86, 17, 82, 99, 87, 78, 96, 80, 47, 81, 84, 100, 85, 88, 98, 89, 91, 92, 63, 93, 95, 97]

SELECT array_sort(sequence(1,2000),(a,b)->CAST(rand(1)*3 AS INT)-1)
--! *

SELECT array_join(array(1,2),',')
--: string
--> 1,2

--@ ansi=off
SELECT array_join(array(1,2),1,2)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_join(NULL,',')
--: string
--> NULL

SELECT array_join(array(),','), array_join(array('a',NULL),',',NULL), array_join(array(NULL),NULL)
--: string | string | string
--> "" | NULL | NULL

SELECT array_join(array(array(1)),',')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_repeat(1,'2'), array_repeat(NULL,2L), array_repeat(1,2.5), array_repeat(1,NULL), array_repeat(1,-1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_repeat(1,2147483647)
--! COLLECTION_SIZE_LIMIT_EXCEEDED.PARAMETER

SELECT slice(NULL,1,1)
--: array<void>
--> NULL

SELECT slice(array(1,2),'1',1L), slice(array(1,2),-3,2), slice(array(1,2),2,2147483647), slice(array(1,2),NULL,1)
--: array<int> | array<int> | array<int> | array<int>
--> [1] | [] | [2] | NULL

SELECT slice(array(1,2),0,1)
--! INVALID_PARAMETER_VALUE.START

SELECT slice(array(1,2),1,-1)
--! INVALID_PARAMETER_VALUE.LENGTH

SELECT flatten(NULL)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT flatten(array())
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT flatten(array(NULL))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT flatten(array(1))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT flatten(array(array(),NULL))
--: array<void>
--> NULL

SELECT arrays_zip(), arrays_zip(array(1),array(2,3))
--: array<struct<>> | array<struct<0:int,1:int>>
--> [] | [{1, 2}, {null, 3}]

SELECT arrays_zip(NULL,array(1))
--: array<struct<0:void,1:int>>
--> NULL

SELECT sequence(1Y,3L), sequence(1Y,3Y), sequence(1Y,3Y,1), sequence(1,1,0), sequence(3,1), sequence(1,NULL), sequence(1,2,NULL)
--: array<bigint> | array<tinyint> | array<int> | array<int> | array<int> | array<int> | array<int>
--> [1, 2, 3] | [1, 2, 3] | [1, 2, 3] | [1] | [3, 2, 1] | NULL | NULL

SELECT sequence(NULL,NULL)
--! DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES

SELECT sequence(1,3,0)
--! *

SELECT sequence(1,3,-1)
--! *

SELECT sequence(1.0,3)
--! DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES

SELECT sequence('1',3)
--: array<bigint>
--> [1, 2, 3]

--@ ansi=off
SELECT sequence('1',3)
--! DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES

SELECT sequence(1,2147483647L*4)
--! COLLECTION_SIZE_LIMIT_EXCEEDED.PARAMETER

SELECT sequence(-9223372036854775808L,9223372036854775807L,9223372036854775807L)
--: array<bigint>
--> [-9223372036854775808, -1, 9223372036854775806]

SELECT sequence(-128Y,127Y,127Y)
--: array<tinyint>
--> [-128, -1, 126]

SELECT map_keys(NULL)
--: array<void>
--> NULL

SELECT map_values(NULL)
--: array<void>
--> NULL

SELECT map_entries(NULL)
--: array<struct<key:void,value:void>>
--> NULL

SELECT map_entries(map(1,2))
--: array<struct<key:int,value:int>>
--> [{1, 2}]

SELECT map_concat(), map_concat(map(1,2),map(2L,2.5)), map_concat(map(),map(1,2))
--: map<string,string> | map<bigint,decimal(11,1)> | map<int,int>
--> {} | {1 -> 2.0, 2 -> 2.5} | {1 -> 2}

SELECT map_concat(map(1,2),NULL)
--! DATATYPE_MISMATCH.MAP_CONCAT_DIFF_TYPES

SELECT map_concat(NULL)
--! DATATYPE_MISMATCH.MAP_CONCAT_DIFF_TYPES

SELECT map_concat(map(1,2),map('2',2))
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

--@ ansi=off
SELECT map_concat(map(1,2),map('2',2))
--: map<string,int>
--> {1 -> 2, 2 -> 2}

SELECT map_concat(map(1,2),map(2,array(1)))
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT map_from_arrays(NULL,NULL)
--: map<void,void>
--> NULL

SELECT map_from_arrays(array(1),array())
--! *

SELECT map_from_arrays(array(),array())
--: map<void,void>
--> {}

SELECT map_from_arrays(array(map(1,2)),array(1))
--! DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE

SELECT map_from_entries(NULL)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT map_from_entries(array())
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT map_from_entries(array(struct(1,2),NULL))
--: map<int,int>
--> NULL

SELECT map_from_entries(array(struct(1,2,3)))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT map_contains_key(map(1,2),NULL)
--! DATATYPE_MISMATCH.NULL_TYPE

SELECT map_contains_key(NULL,1)
--! DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES

SELECT map_contains_key(map(1,2),1.0), map_contains_key(map(1,2),CAST(NULL AS INT))
--: boolean | boolean
--> true | NULL

SELECT map_contains_key(map(1,2),'1')
--! DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES

SELECT transform(NULL,x->x)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT filter(NULL,x->true)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT exists(NULL,x->true)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT aggregate(NULL,0,(a,b)->a)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT zip_with(NULL,array(1),(a,b)->a)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT map_filter(NULL,(a,b)->true)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT transform_values(NULL,(a,b)->true)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT transform(array(1),1)
--: array<int>
--> [1]

SELECT transform(array(1),(a,b,c)->1)
--! INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH

SELECT filter(array(1),x->NULL)
--: array<int>
--> []

SELECT filter(array(1),x->1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT filter(array(1),x->'true')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT exists(array(1),x->NULL)
--: boolean
--> NULL

SELECT exists(array(1),(x,i)->true)
--! INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH

SELECT aggregate(array(1L),0,(a,b)->a+b)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT aggregate(array(1),0L,(a,b)->b)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT aggregate(array(1),NULL,(a,b)->b)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT aggregate(array(1),0,(a,b)->NULL)
--: int
--> NULL

SELECT aggregate(array(1.5),0.0,(a,b)->a+b)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT aggregate(array(1),array(),(a,b)->array_append(a,b))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT aggregate(array(1),'',(a,b)->b)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT aggregate(array(1),named_struct('x',1),(a,b)->named_struct('y',b))
--: struct<x:int>
--> {1}

SELECT aggregate(array(1),CAST(NULL AS INT),(a,b)->coalesce(a,b))
--: int
--> 1

SELECT transform_keys(map(1,2),(k,v)->NULL)
--! NULL_MAP_KEY

SELECT transform_keys(map(1,2),(k,v)->map(1,2))
--! DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE

SELECT map_zip_with(map(1,2),map(1L,2),(k,a,b)->k), map_zip_with(map(1,2),map(1.5,2),(k,a,b)->k)
--: map<bigint,bigint> | map<decimal(11,1),decimal(11,1)>
--> {1 -> 1} | {1.0 -> 1.0, 1.5 -> 1.5}

SELECT map_zip_with(map(1,2),map('1',2),(k,a,b)->k)
--! DATATYPE_MISMATCH.MAP_ZIP_WITH_DIFF_TYPES

--@ ansi=off
SELECT map_zip_with(map(1,2),map('1',2),(k,a,b)->k)
--: map<string,string>
--> {1 -> 1}

SELECT explode(NULL)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ names
SELECT explode(array())
--= col
--: void

--@ names
SELECT explode_outer(array())
--= col
--: void
--> NULL

--@ names
SELECT posexplode_outer(map(1,2))
--= pos | key | value
--: int | int | int
--> 0 | 1 | 2

--@ names
SELECT posexplode_outer(CAST(NULL AS ARRAY<INT>))
--= pos | col
--: int | int
--> NULL | NULL

--@ names
SELECT inline(array(struct(1,2),NULL))
--= col1 | col2
--: int | int
--> 1 | 2
--> NULL | NULL

SELECT inline(array(1))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT inline(NULL)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ names
SELECT explode(collection => array(1))
--= col
--: int
--> 1

--@ names
SELECT inline(input => array(struct(1)))
--= col1
--: int
--> 1

--@ names
SELECT stack(2,1,2,3)
--= col0 | col1
--: int | int
--> 1 | 2
--> 3 | NULL

--@ names
SELECT stack(2,1,'a',NULL,'b')
--= col0 | col1
--: int | string
--> 1 | a
--> NULL | b

SELECT stack(2,1,2L)
--! DATATYPE_MISMATCH.STACK_COLUMN_DIFF_TYPES

SELECT stack(0,1)
--! DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

SELECT stack(2L,1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT stack(1)
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT stack(3,1)
--: int
--> 1
--> NULL
--> NULL

SELECT array_contains(array(1),1.0)
--: boolean
--> true

SELECT array_contains(array(1.5),1.55), array_contains(array(1.5),1D)
--: boolean | boolean
--> false | false

SELECT array_contains(array(1L),1F), array_contains(array(DATE'2020-01-01'),TIMESTAMP'2020-01-01')
--: boolean | boolean
--> true | true

SELECT array_append(array(1L),1F), array_append(array(1),1F), array_append(array(DATE'2020-01-01'),TIMESTAMP'2020-01-01')
--: array<float> | array<float> | array<timestamp>
--> [1.0, 1.0] | [1.0, 1.0] | [2020-01-01 00:00:00, 2020-01-01 00:00:00]

--@ ansi=off
SELECT array_append(array(1L),1F), array_append(array(1),1F)
--: array<float> | array<float>
--> [1.0, 1.0] | [1.0, 1.0]

SELECT array_append(array(1.5),1.55)
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_append(array(1.5),1D)
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_append(array(CAST(1 AS DECIMAL(10,0))),1)
--: array<decimal(10,0)>
--> [1, 1]

SELECT array_append(array(CAST(1 AS DECIMAL(12,2))),1)
--: array<decimal(12,2)>
--> [1.00, 1.00]

SELECT array_append(array(array(1)),array(1L)), array_append(array(struct(1)),struct(1L))
--: array<array<bigint>> | array<struct<col1:bigint>>
--> [[1], [1]] | [{1}, {1}]

SELECT array_append(array(named_struct('a',1)),named_struct('b',1))
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_append(array(named_struct('a',1)),named_struct('A',1))
--: array<struct<a:int>>
--> [{1}, {1}]

SELECT array_contains(array(named_struct('a',1)),named_struct('b',1))
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_position(array(named_struct('a',1)),named_struct('b',1))
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_union(array(named_struct('a',1)),array(named_struct('b',1)))
--! DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES

SELECT array_append(array(INTERVAL 1 DAY),INTERVAL 1 HOUR)
--! DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES

SELECT array_union(array(1),array()), array_except(array(1),array(1L)), array_intersect(array(1),array(NULL))
--: array<int> | array<bigint> | array<int>
--> [1] | [] | []

SELECT array_union(array(1.5),array(1.55))
--! DATATYPE_MISMATCH.BINARY_ARRAY_DIFF_TYPES

SELECT arrays_overlap(array(),array(NULL)), arrays_overlap(array(NULL),array(1))
--: boolean | boolean
--> false | NULL

SELECT element_at(map(1,2),1L), element_at(map(1,2),NULL), element_at(map(1,2),5000000000L), element_at(map(1,2),1.5D), element_at(map(1L,2),1), element_at(map(1D,2),1)
--: int | int | int | int | int | int
--> 2 | NULL | NULL | NULL | 2 | 2

SELECT element_at(map(1.5,2),1.50)
--! DATATYPE_MISMATCH.MAP_FUNCTION_DIFF_TYPES

SELECT map_contains_key(map(1,2),1.5), map_contains_key(map(1.5,2),1.50), map_contains_key(map(),1)
--: boolean | boolean | boolean
--> false | true | false

SELECT array_repeat(1,'2')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_repeat(1,2L)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_repeat(1,2Y)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_repeat(1,NULL)
--: array<int>
--> NULL

SELECT array_repeat(NULL,2), array_repeat(1,-1)
--: array<void> | array<int>
--> [null, null] | []

SELECT array_join(array('a'),1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_join(array('a'),',',1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT array_join(array(1.5,NULL),',','x'), array_join(array(DATE'2020-01-01'),','), array_join(array(true),','), array_join(array(X'41'),',')
--: string | string | string | string
--> 1.5,x | 2020-01-01 | true | A

--@ ansi=off
SELECT array_join(array(1.5,NULL),',','x')
--: string
--> 1.5,x

--@ ansi=off
SELECT sequence(1,NULL), sequence(1,2,NULL)
--: array<int> | array<int>
--> NULL | NULL

--@ ansi=off
SELECT get(array(1),'0'), get(array(1),4294967296L)
--: int | int
--> 1 | 1

SELECT get(array(1),4294967296L)
--! CAST_OVERFLOW

SELECT sequence('1','3')
--! DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES

SELECT sequence(1,3,'1')
--: array<bigint>
--> [1, 2, 3]

SELECT arrays_zip(a, s.b, array(1), m.k, m['k'], s['b'], r.x, t.a) FROM VALUES (array(1), named_struct('b',array(2)), map('k',array(1)), array(named_struct('x',1))) t(a,s,m,r)
--: array<struct<a:int,b:int,2:int,k:int,k:int,b:int,x:int,a:int>>
--> [{1, 2, 1, 1, 1, 2, 1, 1}]

SELECT transform(array(array(1)), x -> arrays_zip(x, x))
--: array<array<struct<x:int,x:int>>>
--> [[{1, 1}]]

SELECT map_from_arrays(array(double('-0.0')),array(1)), transform_keys(map(1,1),(k,v)->double('-0.0')), map_from_entries(array(struct(float('-0.0'),1)))
--: map<double,int> | map<double,int> | map<float,int>
--> {-0.0 -> 1} | {-0.0 -> 1} | {0.0 -> 1}

SELECT array_distinct(array(map(1,2))[0].a)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT NULL['a'], NULL[1.5]
--: void | void
--> NULL | NULL

--@ ansi=off
SELECT map(1,1).a, map(1,'a')[5000000000L], map(DATE'2020-01-01',1)['2020-01-01']
--: int | string | int
--> NULL | NULL | 1

SELECT array_insert(array(1,2,3),-3,9), array_insert(array(1,2,3),-4,9), array_insert(array(1,2,3),-5,9), array_insert(array(),-1,1), array_insert(array(1),CAST(NULL AS INT),1)
--: array<int> | array<int> | array<int> | array<int> | array<int>
--> [1, 9, 2, 3] | [9, 1, 2, 3] | [9, null, 1, 2, 3] | [1] | NULL

SELECT array_insert(array(1),-2147483648,1)
--! COLLECTION_SIZE_LIMIT_EXCEEDED.FUNCTION

SELECT array_insert(CAST(NULL AS ARRAY<INT>),0,1)
--: array<int>
--> NULL

SELECT array_append(a, rand(1)), array_prepend(a, rand(1)), array_insert(a,1,rand(1)), array_contains(a,rand(1)) FROM VALUES (NULL),(array(1D)) t(a)
--: array<double> | array<double> | array<double> | boolean
--> NULL | NULL | NULL | NULL
--> [1.0, 0.6363787615254752] | [0.6363787615254752, 1.0] | [0.6363787615254752, 1.0] | false

SELECT array_append(IF(id=0,NULL,array(1D)), rand(1)), array_prepend(IF(id=0,NULL,array(1D)), rand(1)), array_insert(IF(id=0,NULL,array(1D)),1,rand(1)), array_repeat(rand(1), IF(id=0,NULL,1)), aggregate(IF(id=0,NULL,array(1D)),rand(1),(a,b)->a), zip_with(IF(id=0,NULL,array(1D)),array(rand(1)),(a,b)->b) FROM range(0,2,1,1)
--: array<double> | array<double> | array<double> | array<double> | double | array<double>
--> NULL | NULL | NULL | NULL | NULL | NULL
--> [1.0, 0.6363787615254752] | [0.6363787615254752, 1.0] | [0.6363787615254752, 1.0] | [0.5993846534021868] | 0.6363787615254752 | [0.6363787615254752]

SELECT arrays_zip(IF(id=0,NULL,array(1D)), array(rand(1))), map_concat(IF(id=0,NULL,map(1,1D)), map(2,rand(1))), array_union(IF(id=0,NULL,array(1D)), array(rand(1))), sequence(IF(id=0,NULL,1), int(rand(1)*9)) FROM range(0,2,1,1)
--: array<struct<0:double,1:double>> | map<int,double> | array<double> | array<int>
--> NULL | NULL | NULL | NULL
--> [{1.0, 0.6363787615254752}] | {1 -> 1.0, 2 -> 0.6363787615254752} | [1.0, 0.6363787615254752] | [1, 2, 3, 4, 5]

SELECT array_join(IF(id=0,NULL,array('a','b')), string(rand(1))), array_join(array('a','b',string(rand(1))), IF(id=0,NULL,'-')), map(rand(1),rand(2)), map_from_arrays(IF(id=0,NULL,array(1)),array(rand(1))),  map_zip_with(IF(id=0,NULL,map(1,1)),map(1,rand(1)),(k,a,b)->b) FROM range(0,2,1,1)
--: string | string | map<double,double> | map<int,double> | map<int,double>
--> NULL | NULL | {0.6363787615254752 -> 0.5311207224659675} | NULL | NULL
--> a0.6363787615254752b | a-b-0.5993846534021868 | {0.5993846534021868 -> 0.2861372051669987} | {1 -> 0.6363787615254752} | {1 -> 0.6363787615254752}

SELECT array(1/id, 2)[1] FROM range(2)
--: double
--> 2.0
--> 2.0

SELECT array(1/id, 2)[1], named_struct('a',1/id,'b',2).b, map(1,1/id,2,2)[2] FROM range(2)
--: double | int | double
--> 2.0 | 2 | 2.0
--> 2.0 | 2 | 2.0

SELECT element_at(array(1/id, 2),2) FROM range(2)
--! DIVIDE_BY_ZERO

SELECT size(array(1/id, 2)) FROM range(2)
--! DIVIDE_BY_ZERO

SELECT array(id)[3] FROM range(2)
--! INVALID_ARRAY_INDEX

SELECT array(1)[3]
--! INVALID_ARRAY_INDEX

SELECT array(id)[-1] FROM range(2)
--! INVALID_ARRAY_INDEX

SELECT get(array(1/id, 2),1) FROM range(2)
--: double
--> 2.0
--> 2.0

SELECT map(1,id,1,2)[1] FROM range(2)
--: bigint
--> 0
--> 1

SELECT map(id,5,1,2)[1] FROM range(2)
--: int
--> 2
--> 5

SELECT map(CAST(NULL AS INT),id,1,2)[1] FROM range(2)
--: bigint
--> 2
--> 2

SELECT array(rand(1),rand(2))[int(id%2)], array(rand(1),rand(2))[1] FROM range(0,3,1,1)
--: double | double
--> 0.6363787615254752 | 0.5311207224659675
--> 0.2861372051669987 | 0.2861372051669987
--> 0.134842710012538 | 0.49443063728956627

SELECT array('a','b','c')[x % 3] FROM VALUES (4L) t(x)
--: string
--> b

SELECT array('a','b','c')[x] FROM VALUES (1Y) t(x)
--: string
--> b

-- A struct or an array that is written inside a hash, with NULLs, draws and nothing in it.
SELECT hash(struct(id, array(id, NULL), struct(), rand(1)), array()), xxhash64(array(struct(id, 'a'), NULL), array(rand(2))), hash(struct())
FROM range(0, 3, 1, 1)
--: int | bigint | int
--> 1722939907 | -4594806381204372438 | 42
--> 2081011896 | 1356933014006283631 | 42
--> -1017477822 | 3823809559931378113 | 42

SELECT hash(struct(map(1, 2)))
--! DATATYPE_MISMATCH.HASH_MAP_TYPE

-- Sorts of every length up to 40, with ties between 0 and -0.
SELECT sum(hash(string(sort_array(x)), string(sort_array(x, false)), string(array_sort(x))))
FROM (
  SELECT transform(sequence(0, id), i -> CASE WHEN i % 7 = 3 THEN NULL WHEN i = 5 THEN double('NaN') ELSE rint(randn(1)) END) AS x
  FROM range(0, 40, 1, 1))
--: bigint
--> -12062927922
