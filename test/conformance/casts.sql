-- To integers

SELECT CAST(127 AS TINYINT), CAST(-32768L AS SMALLINT), CAST(-0.9 AS INT), CAST(-0.9D AS INT), CAST(127.9F AS TINYINT), CAST(true AS BIGINT)
--: tinyint | smallint | int | int | tinyint | bigint
--> 127 | -32768 | 0 | 0 | 127 | 1

SELECT CAST(128 AS TINYINT)
--! CAST_OVERFLOW

SELECT CAST(2147483648L AS INT)
--! CAST_OVERFLOW

SELECT CAST(2147483648F AS INT)
--! CAST_OVERFLOW

SELECT CAST(double('NaN') AS INT)
--! CAST_OVERFLOW

SELECT CAST(9223372036854775808 AS BIGINT)
--! CAST_OVERFLOW

SELECT CAST(2147483647.5D AS INT), CAST(-2147483648.5D AS INT), CAST(9223372036854775807D AS BIGINT)
--: int | int | bigint
--> 2147483647 | -2147483648 | 9223372036854775807

SELECT CAST(1E19 AS BIGINT)
--! CAST_OVERFLOW

SELECT CAST(0.99999999999999999999 AS INT), CAST(0.99999999999999999999 AS BIGINT)
--: int | bigint
--> 1 | 0

--@ ansi=off
SELECT CAST(0.99999999999999999999 AS INT)
--: int
--> 0

--@ ansi=off
SELECT CAST(300 AS TINYINT), CAST(4294967297L AS INT), CAST(99999999999999999999.5 AS INT), CAST(99999999999999999999.5 AS BIGINT)
--: tinyint | int | int | bigint
--> 44 | 1 | 1661992959 | 7766279631452241919

--@ ansi=off
SELECT CAST(a AS TINYINT), CAST(a AS SMALLINT), CAST(a AS INT), CAST(a AS BIGINT) FROM VALUES (1E20), (-1E20), (double('NaN')), (40000.7D), (-0.5D) AS t(a)
--: tinyint | smallint | int | bigint
--> -1 | -1 | 2147483647 | 9223372036854775807
--> 0 | 0 | -2147483648 | -9223372036854775808
--> 0 | 0 | 0 | 0
--> 64 | -25536 | 40000 | 40000
--> 0 | 0 | 0 | 0

SELECT try_cast(a AS TINYINT), try_cast(a AS INT), try_cast(a AS BIGINT) FROM VALUES (1E20), (double('NaN')), (40000.7D) AS t(a)
--: tinyint | int | bigint
--> NULL | NULL | NULL
--> NULL | NULL | NULL
--> NULL | 40000 | 40000

SELECT CAST(id AS TINYINT) FROM range(126, 130)
--! CAST_OVERFLOW

--@ ansi=off
SELECT CAST(id AS TINYINT), try_cast(id AS TINYINT), CAST(id * 0.5 AS INT) FROM range(126, 130)
--: tinyint | tinyint | int
--> 126 | 126 | 63
--> 127 | 127 | 63
--> -128 | NULL | 64
--> -127 | NULL | 64

-- To floating point

SELECT CAST(9007199254740993L AS DOUBLE), CAST(16777217 AS FLOAT), CAST(1152921573326323713L AS FLOAT), CAST(1E39 AS FLOAT), CAST(0.1F AS DOUBLE)
--: double | float | float | float | double
--> 9.007199254740992E15 | 1.6777216E7 | 1.1529216E18 | Infinity | 0.10000000149011612

SELECT CAST(0.1234567890123456789012345 AS DOUBLE), CAST(1.00000005960464477539062500001 AS FLOAT), CAST(123456789012345678.9 AS DOUBLE)
--: double | float | double
--> 0.12345678901234568 | 1.0000001 | 1.2345678901234568E17

-- To decimals

SELECT CAST(1.005D AS DECIMAL(5,2)), CAST(-1.005D AS DECIMAL(5,2)), CAST(1.005F AS DECIMAL(5,2)), CAST(-0.001D AS DECIMAL(5,2)), CAST(0.1F AS DECIMAL(20,18)), CAST(1E22 AS DECIMAL(38,10))
--: decimal(5,2) | decimal(5,2) | decimal(5,2) | decimal(5,2) | decimal(20,18) | decimal(38,10)
--> 1.01 | -1.01 | 1.00 | 0.00 | 0.100000001490116120 | 10000000000000000000000.0000000000

SELECT CAST(id / 8 AS DECIMAL(4,2)), CAST(id * 0.125 AS DECIMAL(4,2)), CAST(id AS DECIMAL(20,18)) FROM range(-3, 4)
--: decimal(4,2) | decimal(4,2) | decimal(20,18)
--> -0.38 | -0.38 | -3.000000000000000000
--> -0.25 | -0.25 | -2.000000000000000000
--> -0.13 | -0.13 | -1.000000000000000000
--> 0.00 | 0.00 | 0.000000000000000000
--> 0.13 | 0.13 | 1.000000000000000000
--> 0.25 | 0.25 | 2.000000000000000000
--> 0.38 | 0.38 | 3.000000000000000000

SELECT CAST(double('NaN') AS DECIMAL(5,2)), CAST(float('-inf') AS DECIMAL(5,2))
--: decimal(5,2) | decimal(5,2)
--> NULL | NULL

SELECT CAST(999.995 AS DECIMAL(5,2))
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

SELECT CAST(1E300 AS DECIMAL(38,0))
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

SELECT CAST(true AS DECIMAL(1,1))
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

--@ ansi=off
SELECT CAST(999.995 AS DECIMAL(5,2)), CAST(1000 AS DECIMAL(5,2)), CAST(true AS DECIMAL(1,1)), CAST(true AS DECIMAL(3,2))
--: decimal(5,2) | decimal(5,2) | decimal(1,1) | decimal(3,2)
--> NULL | NULL | NULL | 1.00

-- From text

SELECT try_cast(a AS INT), try_cast(a AS BIGINT) FROM VALUES (' 7 '), ('+7'), ('-0'), ('007'), ('7.'), ('7.5'), ('1e2'), (''), ('-'), ('2147483648'), ('-9223372036854775808'), ('9223372036854775808'), ('000000000000000000000001'), ('1 1'), ('٣') AS t(a)
--: int | bigint
--> 7 | 7
--> 7 | 7
--> 0 | 0
--> 7 | 7
--> NULL | NULL
--> NULL | NULL
--> NULL | NULL
--> NULL | NULL
--> NULL | NULL
--> NULL | 2147483648
--> NULL | -9223372036854775808
--> NULL | NULL
--> 1 | 1
--> NULL | NULL
--> NULL | NULL

--@ ansi=off
SELECT CAST(a AS TINYINT), CAST(a AS BIGINT) FROM VALUES ('7.'), ('-7.9'), ('.5'), ('.'), ('+.'), ('1.2.3'), ('1.x'), ('128'), ('-128.9') AS t(a)
--: tinyint | bigint
--> 7 | 7
--> -7 | -7
--> 0 | 0
--> 0 | 0
--> 0 | 0
--> NULL | NULL
--> NULL | NULL
--> NULL | 128
--> -128 | -128

SELECT try_cast(concat(char(a), '1', char(a)) AS INT), try_cast(concat(char(a), '1') AS DOUBLE), try_cast(concat(char(a), '1') AS DECIMAL), try_cast(concat(char(a), '1') AS BOOLEAN) FROM VALUES (0), (9), (31), (127), (133), (160) AS t(a)
--: int | double | decimal(10,0) | boolean
--> 1 | 1.0 | 1 | true
--> 1 | 1.0 | 1 | true
--> 1 | 1.0 | 1 | true
--> 1 | NULL | NULL | true
--> NULL | NULL | NULL | NULL
--> NULL | NULL | NULL | NULL

SELECT CAST('7.5' AS INT)
--! CAST_INVALID_INPUT

SELECT try_cast(a AS DOUBLE), try_cast(a AS FLOAT) FROM VALUES ('1e3'), ('.5'), ('5.'), ('.'), ('1.5d'), ('1F'), ('1e'), ('-0'), ('1e999'), ('1e-999'), ('0x10'), ('0x1.8p1'), ('-0X.1P-1070d'), ('1_0'), ('') AS t(a)
--: double | float
--> 1000.0 | 1000.0
--> 0.5 | 0.5
--> 5.0 | 5.0
--> NULL | NULL
--> 1.5 | 1.5
--> 1.0 | 1.0
--> NULL | NULL
--> -0.0 | -0.0
--> Infinity | Infinity
--> 0.0 | 0.0
--> NULL | NULL
--> 3.0 | 3.0
--> -4.9E-324 | -0.0
--> NULL | NULL
--> NULL | NULL

SELECT try_cast(a AS DOUBLE) FROM VALUES ('inf'), ('-INF'), ('+Infinity'), (' infinity '), ('nan'), ('-NaN'), ('-nan'), ('Infinityd') AS t(a)
--: double
--> Infinity
--> -Infinity
--> Infinity
--> Infinity
--> NaN
--> NaN
--> NULL
--> NULL

SELECT CAST(float('7.038531e-26') AS DOUBLE), CAST('1.00000017881393432617187499' AS FLOAT), CAST('3.4028235677973366e38' AS FLOAT)
--: double | float | float
--> 7.038530691851209E-26 | 1.0000001 | 3.4028235E38

SELECT try_cast(a AS DECIMAL(6,2)) FROM VALUES ('1.005'), ('-1.005'), ('.5'), ('5.'), ('1e3'), ('1E+4'), ('-0.001'), ('0e50'), ('1e-999999999'), ('1d'), ('NaN'), ('٣.٥'), ('1,5'), ('+.5e1') AS t(a)
--: decimal(6,2)
--> 1.01
--> -1.01
--> 0.50
--> 5.00
--> 1000.00
--> NULL
--> 0.00
--> 0.00
--> 0.00
--> NULL
--> NULL
--> 3.50
--> NULL
--> 5.00

SELECT CAST('1e999999999' AS DECIMAL(10,2))
--! NUMERIC_OUT_OF_SUPPORTED_RANGE

SELECT CAST('1e99999999999' AS DECIMAL(10,2))
--! CAST_INVALID_INPUT

SELECT CAST('1e10' AS DECIMAL(10,2))
--! NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION

SELECT try_cast(a AS BOOLEAN) FROM VALUES ('T'), ('Yes'), (' 1 '), ('n'), ('FALSE'), ('0'), ('2'), ('on'), ('') AS t(a)
--: boolean
--> true
--> true
--> true
--> false
--> false
--> false
--> NULL
--> NULL
--> NULL

SELECT CAST('maybe' AS BOOLEAN)
--! CAST_INVALID_INPUT

SELECT CAST(0.0 AS BOOLEAN), CAST(-0.0D AS BOOLEAN), CAST(double('NaN') AS BOOLEAN), CAST(2L AS BOOLEAN)
--: boolean | boolean | boolean | boolean
--> false | false | true | true

-- To text

SELECT 1D, 0.001D, 0.00099D, 9999999D, 1E7, 123456789.125D, 1E23, 2E-3, 4.9E-324, 1E-323, 1.7976931348623157E308, -0.0D
--: double | double | double | double | double | double | double | double | double | double | double | double
--> 1.0 | 0.001 | 9.9E-4 | 9999999.0 | 1.0E7 | 1.23456789125E8 | 1.0E23 | 0.002 | 4.9E-324 | 9.9E-324 | 1.7976931348623157E308 | -0.0

SELECT 1F, 0.1F, 1E7F, 1.4E-45F, 3.4028234E38F, 1.17549435E-38F, 2097152.25F, 2097152.75F, 33554432F, 1.2621775E-29F, 8.589973E9F
--: float | float | float | float | float | float | float | float | float | float | float
--> 1.0 | 0.1 | 1.0E7 | 1.4E-45 | 3.4028235E38 | 1.1754944E-38 | 2097152.2 | 2097152.8 | 3.3554432E7 | 1.2621775E-29 | 8.589974E9

SELECT 0.00000001, -0.50, 0.0000000, 100BD
--: decimal(8,8) | decimal(2,2) | decimal(7,7) | decimal(3,0)
--> 0.00000001 | -0.50 | 0.0000000 | 100

--@ ansi=off
SELECT 0.00000001, -0.000000120, 0.0000000, 0.000001, try_cast(0.00000001 AS STRING), CAST(array(0.00000001) AS STRING)
--: decimal(8,8) | decimal(9,9) | decimal(7,7) | decimal(6,6) | string | string
--> 1E-8 | -1.20E-7 | 0E-7 | 0.000001 | 0.00000001 | [1E-8]

SELECT CAST(array(X'61', NULL) AS STRING), CAST(map(1, NULL, 2, array(1.0)) AS STRING), CAST(struct() AS STRING), CAST(struct(NULL, DATE'2020-01-01') AS STRING)
--: string | string | string | string
--> [a, null] | {1 -> null, 2 -> [1.0]} | {} | {null, 2020-01-01}

-- Bytes

SELECT CAST('é😀' AS BINARY), CAST(X'C3A9' AS STRING)
--: binary | string
--> C3A9F09F9880 | é

SELECT CAST(1 AS BINARY)
--! DATATYPE_MISMATCH.CAST_WITH_CONF_SUGGESTION

--@ ansi=off
SELECT CAST(-2Y AS BINARY), CAST(258S AS BINARY), CAST(1 AS BINARY), CAST(-1L AS BINARY)
--: binary | binary | binary | binary
--> FE | 0102 | 00000001 | FFFFFFFFFFFFFFFF

--@ ansi=off
SELECT try_cast(1 AS BINARY)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

--@ ansi=off
SELECT CAST(X'01' AS INT)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

-- Arrays, maps and structs

SELECT CAST(array('1', NULL) AS ARRAY<INT>), CAST(map(1, 1.5) AS MAP<STRING,INT>), CAST(struct(1, '2') AS STRUCT<x:STRING,y:DOUBLE>), CAST(array() AS ARRAY<DATE>), CAST(NULL AS MAP<INT,INT>)
--: array<int> | map<string,int> | struct<x:string,y:double> | array<date> | map<int,int>
--> [1, null] | {1 -> 1} | {1, 2.0} | [] | NULL

SELECT CAST(array('x') AS ARRAY<INT>)
--! CAST_INVALID_INPUT

SELECT try_cast(array('1', 'x') AS ARRAY<INT>), try_cast(struct('x') AS STRUCT<a:INT>), try_cast(map(1L, 'x') AS MAP<INT,INT>)
--: array<int> | struct<a:int> | map<int,int>
--> [1, null] | {null} | {1 -> null}

SELECT CAST(map('1', 2) AS MAP<INT,INT>)
--: map<int,int>
--> {1 -> 2}

--@ ansi=off
SELECT CAST(map('1', 2) AS MAP<INT,INT>)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT try_cast(map('1', 2) AS MAP<INT,INT>)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT CAST(struct(1) AS STRUCT<a:INT,b:INT>)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT CAST(array(1) AS INT)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT CAST('[1]' AS ARRAY<INT>)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

SELECT CAST(1 AS VOID)
--! DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION

-- As functions

SELECT boolean('y'), tinyint(1.9), smallint('2'), int(3D), bigint(true), float(0.1), double('1e2'), decimal(2.5), string(1E7), binary('a')
--: boolean | tinyint | smallint | int | bigint | float | double | decimal(10,0) | string | binary
--> true | 1 | 2 | 3 | 1 | 0.1 | 100.0 | 3 | 1.0E7 | 61

SELECT int(1, 2)
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

-- Wide decimals take every digit that a double is written with.
SELECT sum(hash(CAST(x AS DECIMAL(38,20)), CAST(x AS DECIMAL(38,10)), CAST(float(x) AS DECIMAL(38,14))))
FROM (SELECT randn(1) * power(2, uniform(-30, 55, 2)) AS x FROM range(0, 20000, 1, 1))
--: bigint
--> -278128848365

-- An integer that is cast to FLOAT and then to DOUBLE is not rounded on the way, unless it is a constant.
SELECT double(float(id)), double(try_cast(int(id) AS FLOAT)), float(id) + 1D, double(float(16777217)), float(id)
FROM range(16777217, 16777218)
--: double | double | double | double | float
--> 1.6777217E7 | 1.6777217E7 | 1.6777218E7 | 1.6777216E7 | 1.6777216E7
