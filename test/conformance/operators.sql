-- Integers

SELECT 2147483646 + 1, -2147483647 - 1, 46340 * 46340, 0 * -5
--: int | int | int | int
--> 2147483647 | -2147483648 | 2147395600 | 0

SELECT 2147483647 + 1
--! ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT 2147483647 + 1, -2147483648 - 1, 123456789 * 987654321
--: int | int | int
--> -2147483648 | 2147483647 | -67153019

SELECT 127Y + 1Y
--! BINARY_ARITHMETIC_OVERFLOW

SELECT 200S * 200S
--! BINARY_ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT 127Y + 1Y, 200S * 200S, -128Y - 1Y
--: tinyint | smallint | tinyint
--> -128 | -25536 | 127

SELECT 9223372036854775807L + id FROM range(2)
--! ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT 9223372036854775807L + id, 4294967296L * 4294967297L * id FROM range(3)
--: bigint | bigint
--> 9223372036854775807 | 0
--> -9223372036854775808 | 4294967296
--> -9223372036854775807 | 8589934592

SELECT id * 9007199254740991L, id + 9007199254740991L, id - 9007199254740993L FROM range(-1, 4)
--: bigint | bigint | bigint
--> -9007199254740991 | 9007199254740990 | -9007199254740994
--> 0 | 9007199254740991 | -9007199254740993
--> 9007199254740991 | 9007199254740992 | -9007199254740992
--> 18014398509481982 | 9007199254740993 | -9007199254740991
--> 27021597764222973 | 9007199254740994 | -9007199254740990

SELECT a * b, a + b, a - b FROM VALUES (0, -3), (-3, 0), (NULL, 1) AS t(a, b)
--: int | int | int
--> 0 | -3 | 3
--> 0 | -3 | -3
--> NULL | NULL | NULL

SELECT 1Y + 1S, 1S + 1, 1 + 1L, 1L + 1F, 1F + 1F, 1F + 1D, 1.0 + 1F
--: smallint | int | bigint | double | float | double | double
--> 2 | 2 | 2 | 2.0 | 2.0 | 2.0 | 2.0

--@ ansi=off
SELECT 1Y + 1F, 16777217 + 0F, 16777217 / 1F
--: float | float | double
--> 2.0 | 1.6777216E7 | 1.6777217E7

SELECT NULL + NULL, NULL * 1Y, NULL - 1.5, NULL / 1.5, 1.5 / NULL, NULL div NULL
--: double | tinyint | decimal(3,1) | double | decimal(8,6) | bigint
--> NULL | NULL | NULL | NULL | NULL | NULL

-- Floating point

SELECT 0.1F + 0.2F, 0.1D + 0.2D, 3.4E38F * 2F, 0D * -1, 1E308 * 10 - 1E308 * 10
--: float | double | float | double | double
--> 0.3 | 0.30000000000000004 | Infinity | -0.0 | NaN

SELECT 5.5D % 2, -5.5F % 2F, 1D % double('inf'), double('inf') % 2, -4D % 2
--: double | float | double | double | double
--> 1.5 | -1.5 | 1.0 | NaN | -0.0

SELECT 1D / -0.0D
--! DIVIDE_BY_ZERO

--@ ansi=off
SELECT 1D / -0.0D, 0D / 0, double('NaN') / 2
--: double | double | double
--> NULL | NULL | NaN

-- Decimals

SELECT 1.5 + 2.25, 1.5 - 2.25, 1.5 * 2.25, 1.5 / 2.25, 1.5 % 0.4, 1.5 div 0.4
--: decimal(4,2) | decimal(4,2) | decimal(6,3) | decimal(9,6) | decimal(1,1) | bigint
--> 3.75 | -0.75 | 3.375 | 0.666667 | 0.3 | 3

SELECT 1.5 * 2, 1.5 * 2L, 1.5 * 2S, 1.5 * 2Y, 1.5 * 1000, 0 * 1.5
--: decimal(4,1) | decimal(4,1) | decimal(4,1) | decimal(6,1) | decimal(7,1) | decimal(4,1)
--> 3.0 | 3.0 | 3.0 | 3.0 | 1500.0 | 0.0

SELECT 1.5 * (1 + 1), 1.5 * CAST(2 AS INT), 1.5 * +2, 1.5 * if(true, 2, 3), 1.5 * (2), 1.5 * -2
--: decimal(13,1) | decimal(13,1) | decimal(13,1) | decimal(13,1) | decimal(4,1) | decimal(4,1)
--> 3.0 | 3.0 | 3.0 | 3.0 | 3.0 | -3.0

SELECT a * 1.5 FROM (SELECT 2 AS a)
--: decimal(13,1)
--> 3.0

SELECT 2 AS a, a * 1.5
--: int | decimal(13,1)
--> 2 | 3.0

SELECT a / 3, a * a, a + 0.005, a % 7, pmod(a, 7), a div 0.3 FROM VALUES (10.01), (-99.99), (0.00) AS t(a)
--: decimal(8,6) | decimal(9,4) | decimal(6,3) | decimal(3,2) | decimal(3,2) | bigint
--> 3.336667 | 100.2001 | 10.015 | 3.01 | 3.01 | 33
--> -33.330000 | 9998.0001 | -99.985 | -1.99 | 5.01 | -333
--> 0.000000 | 0.0000 | 0.005 | 0.00 | 0.00 | 0

SELECT id * 0.01 + 0.5, id / 7.0, CAST(id AS DECIMAL(5,2)) / 3, CAST(id AS DECIMAL(9,3)) % 0.7 FROM range(-2, 3)
--: decimal(24,2) | decimal(27,6) | decimal(9,6) | decimal(3,3)
--> 0.48 | -0.285714 | -0.666667 | -0.600
--> 0.49 | -0.142857 | -0.333333 | -0.300
--> 0.50 | 0.000000 | 0.000000 | 0.000
--> 0.51 | 0.142857 | 0.333333 | 0.300
--> 0.52 | 0.285714 | 0.666667 | 0.600

SELECT CAST(1 AS DECIMAL(38,18)) / 3, CAST(2 AS DECIMAL(38,18)) / CAST(3 AS DECIMAL(38,18))
--: decimal(38,18) | decimal(38,6)
--> 0.333333333333333333 | 0.666667

SELECT CAST(0.0000005 AS DECIMAL(38,20)) * CAST(-1 AS DECIMAL(38,20))
--: decimal(38,6)
--> -0.000001

SELECT CAST(5 AS DECIMAL(38,0)) / CAST(0.3 AS DECIMAL(38,37))
--: decimal(38,6)
--> 16.666667

SELECT 99999999999999999999999999999999999999 + 1
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

--@ ansi=off
SELECT 99999999999999999999999999999999999999 + 1, 99999999999999999999999999999999999999 * 2
--: decimal(38,0) | decimal(38,0)
--> NULL | NULL

SELECT 99999999999999999999999999999999999999 div 7
--: bigint
--> -7807547524246854510

SELECT 99999999999999999999999999999999999999 div 0.7
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

SELECT 99999999999999999999999999999999999999 % 0.0000000000000000000000000000000000007
--! *

SELECT try_mod(99999999999999999999999999999999999999, 0.0000000000000000000000000000000000007)
--! *

SELECT pmod(-1.0, 100.0)
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

--@ ansi=off
SELECT pmod(-1.0, 100.0)
--: decimal(2,1)
--> NULL

-- Division and remainders

SELECT 7 / 2, 7 div 2, -7 div 2, -1 div 2, 7 % -3, -7 % 3, -6 % 3
--: double | bigint | bigint | bigint | int | int | int
--> 3.5 | 3 | -3 | 0 | 1 | -1 | 0

SELECT pmod(-7, 3), pmod(7, -3), pmod(-7, -3), pmod(-6, 3), pmod(-7L, 3L), pmod(-7.5D, 2), pmod(-3D, 3)
--: int | int | int | int | bigint | double | double
--> 2 | 1 | -1 | 0 | 2 | 0.5 | -0.0

SELECT pmod(-2147483647, -2147483648), pmod(-127Y, -128Y), pmod(-9223372036854775807L, -9223372036854775808L)
--: int | tinyint | bigint
--> 1 | -127 | 1

SELECT id % 1000, pmod(-id, 1000), id div 1000, -id % 4294967297L FROM range(9007199254740988, 9007199254740991)
--: bigint | bigint | bigint | bigint
--> 988 | 12 | 9007199254740 | -4292870141
--> 989 | 11 | 9007199254740 | -4292870142
--> 990 | 10 | 9007199254740 | -4292870143

SELECT -2147483648 % -1, -2147483648 div -1, -9223372036854775808L % -1
--: int | bigint | bigint
--> 0 | 2147483648 | 0

SELECT -9223372036854775808L div -1
--! ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT -9223372036854775808L div -1
--: bigint
--> -9223372036854775808

SELECT 1 / id FROM range(2)
--! DIVIDE_BY_ZERO

SELECT 1 div id FROM range(2)
--! DIVIDE_BY_ZERO

SELECT 1.5 % id FROM range(2)
--! REMAINDER_BY_ZERO

SELECT pmod(1, 0)
--! REMAINDER_BY_ZERO

--@ ansi=off
SELECT 6 / id, 6 div id, 6 % id, pmod(6, id), 6.0 / id FROM range(3)
--: double | bigint | bigint | bigint | decimal(23,22)
--> NULL | NULL | NULL | NULL | NULL
--> 6.0 | 6 | 0 | 0 | 6.0000000000000000000000
--> 3.0 | 3 | 0 | 0 | 3.0000000000000000000000

SELECT a / b FROM VALUES (CAST(NULL AS INT), 0) AS t(a, b)
--: double
--> NULL

SELECT 1.5D div 2
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

-- The divisor is evaluated first

SELECT (2147483647 + CAST(id AS INT)) / nullif(id, 1) FROM range(2)
--! DIVIDE_BY_ZERO

SELECT nullif(id, 0) / (1 div id) FROM range(2)
--! DIVIDE_BY_ZERO

--@ ansi=off
SELECT rand(5) / (id % 2), uniform(10, 99, 5) % (id % 3) FROM range(6)
--: double | bigint
--> NULL | NULL
--> 0.02390696427502892 | 0
--> NULL | 0
--> 0.09509767744084452 | NULL
--> NULL | 0
--> 0.7705061443410145 | 0

SELECT try_divide(rand(5), id % 2) FROM range(4)
--: double
--> NULL
--> 0.02390696427502892
--> NULL
--> 0.09509767744084452

-- Strings as numbers

SELECT '2' + 1, '2.5' * 1.0, '7' div 2, '6' / 4, pmod('7', 4), -'3', abs('-3'), +'3'
--: bigint | double | bigint | double | bigint | double | double | double
--> 3 | 2.5 | 3 | 1.5 | 3 | -3.0 | 3.0 | 3.0

SELECT '2.5' + 1
--! CAST_INVALID_INPUT

SELECT '1.5' / 2
--! CAST_INVALID_INPUT

SELECT '1' + '2'
--! DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE

SELECT '1' + NULL
--! DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE

--@ ansi=off
SELECT '2.5' + 1, '1' + '2', 'x' * 2, '1' / '4', '1' + NULL, '1.5' * 1.5
--: double | double | double | double | double | double
--> 3.5 | 3.0 | NULL | 0.25 | NULL | 2.25

--@ ansi=off
SELECT '7' div 2
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT 1 + true
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT array(1) + array(2)
--! DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE

-- Signs

SELECT -0, -0.0, -(0D), abs(-0.0D), abs(-5Y), -(-5L), abs(-1.50), -NULL, abs(NULL)
--: int | decimal(1,1) | double | double | tinyint | bigint | decimal(3,2) | double | double
--> 0 | 0.0 | -0.0 | 0.0 | 5 | 5 | 1.50 | NULL | NULL

SELECT -a, abs(a) FROM VALUES (0), (-3), (NULL) AS t(a)
--: int | int
--> 0 | 0
--> 3 | 3
--> NULL | NULL

SELECT abs(-2147483648)
--! ARITHMETIC_OVERFLOW

SELECT -(-128Y)
--! ARITHMETIC_OVERFLOW

SELECT negative(-9223372036854775808L)
--! ARITHMETIC_OVERFLOW

--@ ansi=off
SELECT abs(-2147483648), -(-128Y), abs(-9223372036854775808L)
--: int | tinyint | bigint
--> -2147483648 | -128 | -9223372036854775808

SELECT -INTERVAL 2 DAY, abs(INTERVAL -3 MONTH), +INTERVAL 1 HOUR
--: interval day | interval month | interval hour
--> INTERVAL '-2' DAY | INTERVAL '3' MONTH | INTERVAL '01' HOUR

SELECT abs(true)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT -a, abs(a), 0 - a FROM VALUES (-12345678901234567890123456789012345678) AS t(a)
--: decimal(38,0) | decimal(38,0) | decimal(38,0)
--> 12345678901234567890123456789012350000 | 12345678901234567890123456789012350000 | 12345678901234567890123456789012345678

--@ ansi=off
SELECT negative(99999999999999999999999999999999999999)
--! NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION

-- The try_ functions

SELECT try_add(2147483647, id), try_add(127Y, 1Y), try_subtract(-9223372036854775808L, id), try_multiply(65536, 32768) FROM range(2)
--: bigint | tinyint | bigint | int
--> 2147483647 | NULL | -9223372036854775808 | NULL
--> 2147483648 | NULL | NULL | NULL

--@ ansi=off
SELECT try_add(2147483647, 1), try_add('1', 1), try_multiply(99999999999999999999999999999999999999, 2)
--: int | double | decimal(38,0)
--> NULL | 2.0 | NULL

SELECT try_divide(1, 0), try_divide(1.5, 2), try_mod(7, 0), try_mod(7.5, 2), try_add(1E308, 1E308)
--: double | decimal(7,6) | int | decimal(2,1) | double
--> NULL | 0.750000 | NULL | 1.5 | Infinity

SELECT try_add('x', 1), try_mod('x', 1), try_add(1 / 0, '1'), try_add(NULL, NULL)
--: bigint | bigint | double | double
--> NULL | NULL | NULL | NULL

SELECT try_add(1 / 0, 1)
--! DIVIDE_BY_ZERO

SELECT try_add(DATE'2024-02-28', 2), try_add(INTERVAL 2147483647 MONTH, INTERVAL 1 MONTH), try_divide(INTERVAL 1 DAY, 0)
--: date | interval month | interval day to second
--> 2024-03-01 | NULL | NULL

SELECT try_add(true, 1)
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

-- Comparisons

SELECT a = b, a < b, a <= b, a > b, a >= b, a <=> b FROM VALUES (double('NaN'), double('NaN')), (double('NaN'), double('inf')), (1D, double('NaN')), (0D, -0.0D), (NULL, 1D), (NULL, NULL) AS t(a, b)
--: boolean | boolean | boolean | boolean | boolean | boolean
--> true | false | true | false | true | true
--> false | false | false | true | true | false
--> false | true | true | false | false | false
--> true | false | true | false | true | true
--> NULL | NULL | NULL | NULL | NULL | false
--> NULL | NULL | NULL | NULL | NULL | true

SELECT a < 1, a <= 1, a > 1, a >= 1, 1 < a, 1 <= a, 1 > a, 1 >= a FROM VALUES (double('NaN')), (1D) AS t(a)
--: boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean
--> false | false | true | true | true | true | false | false
--> false | true | false | true | false | true | false | true

SELECT '😀' > '～', 'a' < 'B', '' < 'a', X'80' > X'7F', false < true
--: boolean | boolean | boolean | boolean | boolean
--> true | false | true | true | true

SELECT 9007199254740993L = 9007199254740992D, 9007199254740993L = 9007199254740992.0, 0.1F = 0.1, 0.1F = 0.1D
--: boolean | boolean | boolean | boolean
--> true | false | false | false

SELECT 16777217 = 16777216F
--: boolean
--> false

--@ ansi=off
SELECT 16777217 = 16777216F
--: boolean
--> true

SELECT a = 0, a = b FROM VALUES (CAST('1e-37' AS DECIMAL(38,37)), 0) AS t(a, b)
--: boolean | boolean
--> false | true

SELECT CAST('1e-37' AS DECIMAL(38,37)) = CAST(0 AS INT)
--: boolean
--> true

SELECT array(1, NULL) = array(1L, NULL), array(1) < array(1, 0), array(NULL, 2) < array(1), named_struct('a', 1) = named_struct('b', 1)
--: boolean | boolean | boolean | boolean
--> true | true | true | true

SELECT array(1) = array(1.0)
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT named_struct('a', 1) = named_struct('b', 1L)
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT map(1, 2) = map(1, 2)
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT make_interval(1) < make_interval(2)
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

SELECT '10' > 9, '10' > '9', '1.0' = 1.0, 'yes' = true, 'a' = X'61', '2020-1-2' = DATE'2020-01-02'
--: boolean | boolean | boolean | boolean | boolean | boolean
--> true | false | true | true | true | true

SELECT '1.5' = 1
--! CAST_INVALID_INPUT

--@ ansi=off
SELECT '1.5' = 1, 'x' = 1, '300' > 1Y, '1.5' > 1.2
--: boolean | boolean | boolean | boolean
--> true | NULL | NULL | true

--@ ansi=off
SELECT '1.4' = 1BD, '1.4' = 1.0, '100' = 1BD
--: boolean | boolean | boolean
--> true | false | NULL

SELECT true = 1
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

--@ ansi=off
SELECT true = 1, false = 0.0, true = 2, NULL <=> true, true <=> 1L
--: boolean | boolean | boolean | boolean | boolean
--> true | true | false | false | true

--@ ansi=off
SELECT true < 2
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT DATE'2020-01-01' = TIMESTAMP'2020-01-01 00:00:00', INTERVAL 1 DAY = INTERVAL 24 HOUR, INTERVAL 1 YEAR > INTERVAL 11 MONTH
--: boolean | boolean | boolean
--> true | true | true

SELECT INTERVAL 1 DAY = '1'
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT id BETWEEN 1 AND 2, id BETWEEN NULL AND 1, id NOT BETWEEN 0.5 AND '2' FROM range(4)
--: boolean | boolean | boolean
--> false | NULL | true
--> true | NULL | false
--> true | false | false
--> false | false | true

-- IN

SELECT id IN (1, 3), id IN (1, NULL), id NOT IN (0, NULL), NULL IN (id) FROM range(3)
--: boolean | boolean | boolean | boolean
--> false | NULL | false | NULL
--> true | true | NULL | NULL
--> false | NULL | NULL | NULL

SELECT id IN (1, 3, 5, 7, 9, 11, 13, 15, 17, 9007199254740993), id IN (1, 3, 5, 7, 9, 11, 13, 15, 17, NULL) FROM range(3)
--: boolean | boolean
--> false | NULL
--> true | true
--> false | NULL

SELECT a IN (0D, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, double('NaN')) FROM VALUES (-0.0D), (double('NaN')), (0.5D), (NULL) AS t(a)
--: boolean
--> true
--> true
--> false
--> NULL

SELECT a IN (X'01', X'02', X'03', X'04', X'05', X'06', X'07', X'08', X'09') FROM VALUES (X'09'), (X'0900') AS t(a)
--: boolean
--> true
--> false

SELECT 1 IN ('1', 2), 1.0 IN (1, 2F), (1, 'a') IN ((1, 'a'), (2, 'b')), array(1) IN (array(1.0))
--: boolean | boolean | boolean | boolean
--> true | true | true | true

--@ ansi=off
SELECT '1' IN (1.0), 1 IN ('01'), DATE'2020-01-01' IN ('2020-1-1')
--: boolean | boolean | boolean
--> false | false | false

SELECT 1 IN (true)
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT map(1, 1) IN (map(1, 1))
--! DATATYPE_MISMATCH.INVALID_ORDERING_TYPE

-- Logic

SELECT a AND b, a OR b, NOT a FROM VALUES (true, NULL), (false, NULL), (NULL, true), (NULL, false), (NULL, NULL) AS t(a, b)
--: boolean | boolean | boolean
--> NULL | true | false
--> false | NULL | true
--> NULL | true | NULL
--> false | NULL | NULL
--> NULL | NULL | NULL

SELECT id = 0 OR 1 / id > 0, id > 0 AND 2 / id > 0 FROM range(2)
--: boolean | boolean
--> true | false
--> true | true

SELECT 'yes' AND true, NOT 'no', NULL OR NULL
--: boolean | boolean | boolean
--> true | true | NULL

--@ ansi=off
SELECT 'yes' AND true
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT 'yes' OR 'no'
--! DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE

SELECT 1 AND true
--! DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES

SELECT NOT 1
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT a IS NULL, a IS NOT NULL, isnan(a), a IS DISTINCT FROM 1 FROM VALUES (1D), (double('NaN')), (NULL) AS t(a)
--: boolean | boolean | boolean | boolean
--> false | true | false | false
--> false | true | true | true
--> true | false | false | true

SELECT isnan('NaN'), isnan(1), isnan(NULL)
--: boolean | boolean | boolean
--> true | false | false

-- Conditionals

SELECT if(id = 0, 0, 10 / id), CASE WHEN id = 0 THEN 1Y WHEN id = 1 THEN 2.5 END, CASE id WHEN 2 THEN 'two' ELSE 'other' END FROM range(3)
--: double | decimal(4,1) | string
--> 0.0 | 1.0 | other
--> 10.0 | 2.5 | other
--> 5.0 | NULL | two

SELECT if(NULL, 1, 2), if(true, NULL, NULL)
--: int | void
--> 2 | NULL

SELECT if(1, 2, 3)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT CASE WHEN NULL THEN 1 END
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT CASE WHEN true THEN 1 ELSE DATE'2020-01-01' END
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT coalesce(1, 1.5F), coalesce(1.5, 1F), coalesce('1', 1Y), coalesce('1', 1.5), coalesce('true', true), coalesce(1L, 0.5)
--: double | double | bigint | double | boolean | decimal(21,1)
--> 1.0 | 1.5 | 1 | 1.0 | true | 1.0

--@ ansi=off
SELECT coalesce(1, 1.5F), coalesce(1, 'x'), coalesce(1, DATE'2020-01-01', 'x'), coalesce(INTERVAL 1 DAY, 'x')
--: float | string | string | string
--> 1.0 | 1 | 1 | INTERVAL '1' DAY

--@ ansi=off
SELECT coalesce(true, 'x')
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT coalesce(CAST(0.5 AS DECIMAL(38,37)), 1L), coalesce(CAST(0.5 AS DECIMAL(38,37)), CAST(1 AS DECIMAL(38,0)))
--: decimal(38,18) | decimal(38,0)
--> 0.500000000000000000 | 1

SELECT coalesce(array(1), array(1.5)), coalesce(map(1, 1), map(1.5, 1L)), coalesce(named_struct('a', 1), named_struct('A', 1L))
--: array<decimal(11,1)> | map<decimal(11,1),bigint> | struct<a:bigint>
--> [1.0] | {1.0 -> 1} | {1}

SELECT coalesce(map(1, 1), map('a', 1))
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT coalesce(named_struct('a', 1), named_struct('b', 1))
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT coalesce(INTERVAL 1 HOUR, INTERVAL 1 SECOND), coalesce(INTERVAL 1 YEAR, INTERVAL 1 MONTH), coalesce(DATE'2020-01-01', TIMESTAMP_NTZ'2020-01-01 01:00:00')
--: interval hour to second | interval year to month | timestamp_ntz
--> INTERVAL '01:00:00' HOUR TO SECOND | INTERVAL '1-0' YEAR TO MONTH | 2020-01-01 00:00:00

SELECT coalesce(id, 1 / 0) FROM range(1)
--: double
--> 0.0

SELECT nvl(NULL, 2), ifnull(1, 2L), nvl2(NULL, 1, 2.5), nullif(1, 1.0), nullif('1', 2), nullif(1, NULL)
--: int | bigint | decimal(11,1) | int | string | int
--> 2 | 1 | 2.5 | NULL | 1 | 1

SELECT nullifzero(0.0), nullifzero(-0.0D), nullifzero('0'), nullifzero(NULL), zeroifnull(NULL), zeroifnull(1.5), zeroifnull(CAST(NULL AS TINYINT))
--: decimal(1,1) | double | string | void | int | decimal(11,1) | int
--> NULL | NULL | NULL | NULL | 0 | 1.5 | 0

SELECT nanvl(float('NaN'), 2F), nanvl(1F, NULL), nanvl(NULL, 1F), nanvl(1F, 2), nanvl('NaN', 2), nanvl(1D, 1 / 0)
--: float | float | double | double | double | double
--> 2.0 | 1.0 | NULL | 1.0 | 2.0 | 1.0

SELECT greatest(a, b), least(a, b) FROM VALUES (1D, double('NaN')), (0D, -0.0D), (-0.0D, 0D), (NULL, 2D), (NULL, NULL) AS t(a, b)
--: double | double
--> NaN | 1.0
--> 0.0 | 0.0
--> -0.0 | -0.0
--> 2.0 | 2.0
--> NULL | NULL

SELECT greatest(id, 1, NULL), least(id, 1.5), greatest('a', 'B'), least(array(2), array(1, 5)) FROM range(3)
--: bigint | decimal(21,1) | string | array<int>
--> 1 | 0.0 | a | [1, 5]
--> 1 | 1.0 | a | [1, 5]
--> 2 | 1.5 | a | [1, 5]

SELECT greatest(a, 0), least(0, a), greatest(a, 0D), least(a, 0D) FROM VALUES (-0.0D), (double('NaN')), (NULL), (-2D) AS t(a)
--: double | double | double | double
--> -0.0 | 0.0 | -0.0 | -0.0
--> NaN | 0.0 | NaN | 0.0
--> 0.0 | 0.0 | 0.0 | 0.0
--> 0.0 | -2.0 | 0.0 | -2.0

SELECT greatest(1, '2')
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT greatest(1)
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT typeof(1 / 0), typeof(NULL), typeof(array(map('a', 1.0)))
--: string | string | string
--> double | void | array<map<string,decimal(2,1)>>

SELECT assert_true(id < 2) FROM range(2)
--: void
--> NULL
--> NULL

SELECT assert_true(id < 1, 'too big') FROM range(2)
--! USER_RAISED_EXCEPTION

SELECT assert_true(NULL)
--! USER_RAISED_EXCEPTION

SELECT if(id < 5, id, raise_error('never')) FROM range(2)
--: bigint
--> 0
--> 1

SELECT raise_error(NULL)
--! USER_RAISED_EXCEPTION

-- In a branch, each use of the value of nullif or BETWEEN draws for itself; elsewhere it draws on every row

SELECT if(id % 2 = 0, nullifzero(uniform(0, 3, 4)), -1), CASE WHEN id = 1 THEN 1 WHEN rand(2) BETWEEN 0.3 AND 0.7 THEN 2 END FROM range(12)
--: int | int
--> 2 | 2
--> -1 | 1
--> NULL | NULL
--> -1 | 2
--> NULL | 2
--> -1 | 2
--> 0 | NULL
--> -1 | 2
--> NULL | 2
--> -1 | 2
--> 0 | NULL
--> -1 | NULL

SELECT nvl(nullif(id % 2, 0), nullif(uniform(0, 3, 4), 1)) FROM range(12)
--: bigint
--> 2
--> 1
--> 0
--> 1
--> 0
--> 1
--> NULL
--> 1
--> 1
--> 1
--> NULL
--> 1

SELECT id % 2 = 0 AND rand(1) BETWEEN 0.2 AND 0.7, nullif(id % 2, 0) + nullif(uniform(0, 4, 1), 0) FROM range(8)
--: boolean | bigint
--> true | NULL
--> false | 3
--> false | NULL
--> false | NULL
--> false | NULL
--> false | 3
--> true | NULL
--> false | NULL

SELECT id FROM range(12) WHERE id % 2 = 0 AND rand(1) BETWEEN 0.2 AND 0.7
--: bigint
--> 0
--> 6
--> 8
--> 10

SELECT transform(array(1, 2), x -> nullif(uniform(0, 3, 4), 1)) FROM range(4)
--: array<int>
--> [2, 2]
--> [0, 0]
--> [0, 0]
--> [null, null]

--@ ansi=off
SELECT if(id > 0, 6 / uniform(0, 3, 4), 0) FROM range(8)
--: double
--> 0.0
--> 3.0
--> NULL
--> NULL
--> 6.0
--> NULL
--> 6.0
--> 6.0

-- Names of columns

--@ names
SELECT id + 1, id - 1, id * 2, id / 2, id % 2, id div 2, mod(id, 2), pmod(id, 2), -id, +id, try_add(id, 1) FROM range(1)
--= (id + 1) | (id - 1) | (id * 2) | (id / 2) | (id % 2) | (id div 2) | mod(id, 2) | pmod(id, 2) | (- id) | (+ id) | try_add(id, 1)
--: bigint | bigint | bigint | double | bigint | bigint | bigint | bigint | bigint | bigint | bigint
--> 1 | -1 | 0 | 0.0 | 0 | 0 | 0 | 0 | 0 | 0 | 1

--@ names
SELECT id = 1, id != 1, id <=> 1, equal_null(id, 1), id > 0 AND id < 5 AND true, id IN (1, 2), id BETWEEN 1 AND 2, id IS NULL FROM range(1)
--= (id = 1) | (NOT (id = 1)) | (id <=> 1) | equal_null(id, 1) | (((id > 0) AND (id < 5)) AND true) | (id IN (1, 2)) | between(id, 1, 2) | (id IS NULL)
--: boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean
--> false | true | false | false | false | false | false | false

--@ names
SELECT if(true, id, 2), CASE id WHEN 1 THEN 2 ELSE 3 END, ifnull(id, 1), int(id), assert_true(id = 0) FROM range(1)
--= (IF(true, id, 2)) | CASE WHEN (id = 1) THEN 2 ELSE 3 END | ifnull(id, 1) | id | assert_true((id = 0), '(id = 0)' is not true!)
--: bigint | int | bigint | int | void
--> 0 | 3 | 0 | 0 | NULL

SELECT greatest(a, b, c), least(a, b, c), greatest(c, a), least(b, a) FROM VALUES (NULL, -0D, 0D), (0D, NULL, -0D), (double('NaN'), 1D, NULL), (NULL, NULL, NULL), (2D, double('NaN'), 3D) t(a, b, c)
--: double | double | double | double
--> -0.0 | -0.0 | 0.0 | -0.0
--> 0.0 | 0.0 | -0.0 | 0.0
--> NaN | 1.0 | NaN | 1.0
--> NULL | NULL | NULL | NULL
--> NaN | 2.0 | 3.0 | 2.0

SELECT greatest(nullif(id % 2, 0), uniform(0L, 9L, 1), nullif(uniform(0L, 3L, 2), 1)), least(if(id = 1, NULL, rand(3)), rand(4), rand(5)) FROM range(0, 5, 1, 1)
--: bigint | double
--> 5 | 0.02390696427502892
--> 5 | 0.06613556112256402
--> 1 | 0.144530390957615
--> 1 | 0.4263983524051669
--> 7 | 0.005557060713267559
