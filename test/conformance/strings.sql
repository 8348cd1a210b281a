-- Column names

--@ names
SELECT instr('a','b'), locate('a','b'), position('a','b'), position('a' IN 'b'), substr('a',1), substring('a',1), substring('a' FROM 1 FOR 2), lpad('a',2), rpad('a',2), lpad(X'01',2), overlay('a','b',1), overlay('a' PLACING 'b' FROM 1), replace('a','b'), split('a','b'), levenshtein('a','b'), levenshtein('a','b',1)
--= instr(a, b) | locate(a, b, 1) | position(a, b, 1) | locate(a, b, 1) | substr(a, 1, 2147483647) | substring(a, 1, 2147483647) | substring(a, 1, 2) | lpad(a, 2,  ) | rpad(a, 2,  ) | lpad(X'01', 2, X'00') | overlay(a, b, 1, -1) | overlay(a, b, 1, -1) | replace(a, b, ) | split(a, b, -1) | levenshtein(a, b) | levenshtein(a, b, 1)
--: int | int | int | int | string | string | string | string | string | binary | string | string | string | array<string> | int | int
--> 0 | 0 | 0 | 0 | a | a | a | " a" | "a " | 0001 | b | b | a | [a] | 1 | 1

--@ names
SELECT instr('a', 'b', 1), instr('a', 'b', 1, 2), left('a', 1), space(1), ascii('a'), 'a' like 'b' escape '\\'
--= instr(a, b, 1, 1) | instr(a, b, 1, 2) | left(a, 1) | space(1) | ascii(a) | a LIKE b
--: int | int | string | string | int | boolean
--> 0 | 0 | a | " " | 97 | false

--@ names
SELECT regexp_extract('a','(a)'), regexp_extract_all('a','(a)'), regexp_replace('a','a','b'), regexp_instr('a','a'), regexp_instr('a','a',1), regexp_count('a','a'), regexp_substr('a','a'), 'a' like 'b', 'a' ilike 'b', 'a' rlike 'b', 'a' regexp 'b', regexp('a','b'), regexp_like('a','b'), rlike('a','b'), like('a','b'), ilike('a','b'), 'a' like 'b' escape '!', 'a' ilike 'b' escape '!', like('a','b','!'), 'a' not like 'b'
--= regexp_extract(a, (a), 1) | regexp_extract_all(a, (a), 1) | regexp_replace(a, a, b, 1) | regexp_instr(a, a, 0) | regexp_instr(a, a, 1) | regexp_count(a, a) | regexp_substr(a, a) | a LIKE b | ilike(a, b) | RLIKE(a, b) | RLIKE(a, b) | REGEXP(a, b) | REGEXP_LIKE(a, b) | RLIKE(a, b) | a LIKE b | ilike(a, b) | a LIKE b ESCAPE '!' | ilike(a, b) | a LIKE b ESCAPE '!' | (NOT a LIKE b)
--: string | array<string> | string | int | int | int | string | boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean
--> a | [a] | b | 1 | 1 | 1 | a | false | false | false | false | false | false | false | false | false | false | false | false | true

--@ names
SELECT str_to_map('a'), str_to_map('a','b'), to_binary('aa'), to_binary('aa','hex'), try_to_binary('aa'), try_to_binary('aa','utf8'), decode(1,1,'a'), decode(X'41','utf-8'), encode('a','utf-8'), parse_url('a','HOST'), try_parse_url('a','HOST'), url_decode('a'), try_url_decode('a'), ucase('a'), lcase('a'), len('a'), char_length('a'), character_length('a'), char(65), chr(65), 'a'||'b', contains('a','b'), startswith('a','b'), elt(1,'a'), base64('a'), unbase64('aa'), split_part('a','b',1), mask('a'), quote('a'), luhn_check('1')
--= str_to_map(a, ,, :) | str_to_map(a, b, :) | to_binary(aa) | to_binary(aa, hex) | try_to_binary(aa) | try_to_binary(aa, utf8) | decode(1, 1, a) | decode(X'41', utf-8) | encode(a, utf-8) | parse_url(a, HOST) | try_parse_url(a, HOST) | url_decode(a) | try_url_decode(a) | ucase(a) | lcase(a) | len(a) | char_length(a) | character_length(a) | char(65) | chr(65) | concat(a, b) | contains(a, b) | startswith(a, b) | elt(1, a) | base64(a) | unbase64(aa) | split_part(a, b, 1) | mask(a, X, x, n, NULL) | quote(a) | luhn_check(1)
--: map<string,string> | map<string,string> | binary | binary | binary | binary | string | string | binary | string | string | string | string | string | string | int | int | int | string | string | string | boolean | boolean | string | string | binary | string | string | string | boolean
--> {a -> null} | {a -> null} | AA | AA | AA | 6161 | a | A | 61 | NULL | NULL | a | a | A | a | 1 | 1 | 1 | A | A | ab | false | false | a | YQ== | 69 | a | x | 'a' | false

--@ names
SELECT trim('a'), ltrim('a'), rtrim('a'), trim('a','b'), ltrim('a','b'), rtrim('a','b'), btrim('a'), btrim('a','b'), trim(BOTH 'a' FROM 'b'), trim(LEADING FROM 'b'), trim(TRAILING 'a' FROM 'b'), left('a',1), right('a',1)
--= trim(a) | ltrim(a) | rtrim(a) | TRIM(BOTH a FROM b) | TRIM(LEADING a FROM b) | TRIM(TRAILING a FROM b) | btrim(a) | btrim(a, b) | TRIM(BOTH a FROM b) | ltrim(b) | TRIM(TRAILING a FROM b) | left(a, 1) | right(a, 1)
--: string | string | string | string | string | string | string | string | string | string | string | string | string
--> a | a | a | b | b | b | a | a | b | b | b | a | a

-- Joining and choosing

SELECT concat()
--: string
--> ""

SELECT concat(NULL)
--: string
--> NULL

SELECT concat(NULL, X'01')
--: string
--> NULL

SELECT concat('a', X'41')
--: string
--> aA

SELECT concat(array(1), NULL)
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT concat(array(1), array('2'))
--: array<bigint>
--> [1, 2]

--@ ansi=off
SELECT concat(array(1), array('a'))
--: array<string>
--> [1, a]

SELECT concat(array(1), array(2.5), array())
--: array<decimal(11,1)>
--> [1.0, 2.5]

SELECT concat(array(1), 'a')
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT concat(map(1,2))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT concat('a', INTERVAL 1 DAY), concat(true, 1.0)
--: string | string
--> aINTERVAL '1' DAY | true1.0

SELECT concat(array(), array()), concat(array(NULL), array(1)), concat(array(array(1)), array(array(2L))), concat(array(1), CAST(NULL AS ARRAY<INT>)), array(1) || array(2)
--: array<void> | array<int> | array<array<bigint>> | array<int> | array<int>
--> [] | [null, 1] | [[1], [2]] | NULL | [1, 2]

SELECT concat(array(1), array(array(1)))
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT concat(array(named_struct('a', 1)), array(named_struct('a', 2L)))
--: array<struct<a:bigint>>
--> [{1}, {2}]

SELECT concat(X'', X''), concat(X'00'), X'61' || 'b' || 1, concat(1, 2), 1 + 2 || 3
--: binary | binary | string | string | string
--> "" | 00 | ab1 | 12 | 33

SELECT concat(1e10, ' ', 1e-5, ' ', 100F, ' ', TIMESTAMP_NTZ'2024-01-02 03:04:05.60')
--: string
--> 1.0E10 1.0E-5 100.0 2024-01-02 03:04:05.6

--@ ansi=off
SELECT concat(array(1), array(true))
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

--@ ansi=off
SELECT concat(a, b) FROM VALUES ('%o_', CAST(NULL AS STRING)) AS t(a, b)
--: string
--> NULL

SELECT concat(a, b, c) FROM VALUES ('Größe', NULL, 'x,y,,z') AS t(a, b, c)
--: string
--> NULL

SELECT concat_ws()
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT concat_ws(',', array(1,2), 3, X'41', array(), NULL, array(NULL))
--: string
--> 1,2,3,A

--@ ansi=off
SELECT concat_ws(',', array(1,2), 3, X'41', array(), NULL, array(NULL))
--: string
--> 1,2,3,A

SELECT concat_ws(',', array(array('a')))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT concat_ws(1, 2, 3)
--: string
--> 213

SELECT concat_ws(if(id=0,NULL,','), randstr(2,1)) FROM range(2)
--: string
--> NULL
--> xV

SELECT concat_ws(if(id=0,NULL,','), array(randstr(2,1))) FROM range(2)
--: string
--> NULL
--> xV

SELECT concat_ws('-', array()), concat_ws('-', NULL, NULL), concat_ws('', 1, 2.50, true), concat_ws(',', array('a'), array(NULL, 'b')), concat_ws(NULL), concat_ws(',', DATE'2024-01-02', array(DATE'2024-01-03'))
--: string | string | string | string | string | string
--> "" | "" | 12.50true | a,b | NULL | 2024-01-02,2024-01-03

SELECT concat_ws(',', named_struct('a', 1))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT concat_ws(array('a'), 'b')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT concat_ws(',', array(X'41')), concat_ws(X'2C', 1, 2)
--: string | string
--> A | 1,2

--@ ansi=off
SELECT concat_ws(a, b, c) FROM VALUES (17, 'x,y,,z', 'x,y,,z') AS t(a, b, c)
--: string
--> x,y,,z17x,y,,z

SELECT elt(1, X'41', X'42'), elt(1, X'41', 'a'), elt('1', 1, 2), elt(1.9, 'a', 'b'), elt(NULL, 'a'), elt(1, NULL), elt(1L, 'a'), elt(1, X'41', NULL)
--: binary | string | string | string | string | string | string | string
--> 41 | A | 1 | a | NULL | NULL | a | A

SELECT elt(1)
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT elt(1, array(1))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT elt(true, 'a')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT elt(CAST(id AS INT) + 1, 'a', 1/id) FROM range(1)
--: string
--> a

SELECT elt(CAST(id AS INT) % 2 + 1, randstr(2, 1), randstr(2, 1)) FROM range(4)
--: string
--> fY
--> fY
--> xV
--> xV

SELECT elt(0, 'a')
--! INVALID_ARRAY_INDEX

--@ ansi=off
SELECT elt(0, 'a'), elt(-1, 'a'), elt(3, X'01', X'02'), elt(2, 'a', NULL)
--: string | string | binary | string
--> NULL | NULL | NULL | NULL

SELECT elt(i, 'a', 2, 3.5) FROM VALUES (1), (3), (NULL) t(i)
--: string
--> a
--> 3.5
--> NULL

SELECT elt(a, b, c) FROM VALUES (2, ',', -1.5E3) AS t(a, b, c)
--: string
--> -1500.0

-- Padding and trimming

SELECT btrim('a', 'b', 'c')
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT btrim(a) FROM VALUES ('a😀b😀') AS t(a)
--: string
--> a😀b😀

--@ ansi=off
SELECT btrim(a, b) FROM VALUES ('%o_', '日本語') AS t(a, b)
--: string
--> %o_

SELECT lpad(X'01', 3), lpad(X'01', 4, X'0203'), rpad(X'010203', 2, X''), lpad(X'41', 3, 'a'), lpad('a', 3, X'41'), lpad(X'01', 3, X''), lpad(X'01', -1), lpad(NULL, 3), lpad(X'41', 3, NULL)
--: binary | binary | binary | string | string | binary | binary | string | string
--> 000001 | 02030201 | 0102 | aaA | AAa | 01 | "" | NULL | NULL

SELECT lpad('😀', 6, 'a😀'), rpad('x', 4, '😀😁'), lpad('', 0, ''), lpad('abc', -2147483648, 'x'), lpad(1.5, 5, 0), rpad('a', 3, NULL)
--: string | string | string | string | string | string
--> a😀a😀a😀 | x😀😁😀 | "" | "" | 001.5 | NULL

SELECT lpad('a', 2, 'b', 'c')
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT lpad(X'01', 2, X'02', X'03')
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT lpad(a, b, c) FROM VALUES ('k:v,w', -2, 'o') AS t(a, b, c)
--: string
--> ""

SELECT ltrim(a, b) FROM VALUES ('1.5', '') AS t(a, b)
--: string
--> ""

SELECT repeat('ab', 0), repeat('', 2000000000), repeat(1, '2'), repeat('a', 2.9)
--: string | string | string | string
--> "" | "" | 11 | aa

SELECT repeat(NULL, 2), repeat('a', NULL), repeat(X'41', 2), space(0), length(space(100000)), length(NULL), length(1.10), length(DATE'2024-01-01'), bit_length(NULL), len(X'')
--: string | string | string | string | int | int | int | int | int | int
--> NULL | NULL | AA | "" | 100000 | NULL | 4 | 10 | NULL | 0

--@ ansi=off
SELECT repeat('a', true)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT repeat('a', DATE'2020-01-01')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT repeat(a, b) FROM VALUES ('1.5', 1.5F) AS t(a, b)
--: string
--> 1.5

SELECT rpad(a, b, c) FROM VALUES ('a😀b😀', -7, 'k:v,w') AS t(a, b, c)
--: string
--> ""

SELECT rpad(a, b) FROM VALUES (DATE'2031-05-06', -7) AS t(a, b)
--: string
--> ""

SELECT rtrim(a, b) FROM VALUES (',', ',') AS t(a, b)
--: string
--> ""

SELECT space(NULL), space('2'), bit_length(X'01'), bit_length(1), octet_length(1.50), length(true)
--: string | string | int | int | int | int
--> NULL | "  " | 8 | 8 | 4 | 4

SELECT space(a) FROM VALUES (-7) AS t(a)
--: string
--> ""

SELECT trim(X'2041'), ltrim(X'41', X'4142'), btrim(X'4142', X'41'), trim(1, 121)
--: string | string | string | string
--> A | B | B | 2

SELECT trim('\t a \n'), trim('😀', '😀😁😀'), ltrim('', ' a'), rtrim(NULL, 'a'), btrim(' a ', NULL), trim(BOTH FROM ' a '), trim('xy' FROM 'xyaxy'), trim(NULL), trim('aa', 'aaaa')
--: string | string | string | string | string | string | string | string | string
--> "\t a \n" | 😁 | " a" | NULL | NULL | a | a | NULL | ""

SELECT trim()
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT trim(randstr(1, 1), randstr(3, 2)), locate(if(id = 0, NULL, 'a'), randstr(40, 1)) FROM range(3)
--: string | int
--> sWM | NULL
--> Rm7 | 0
--> diP | 0

SELECT trim(if(id = 0, NULL, 'x'), randstr(3, 2)), btrim(randstr(3, 2), if(id = 0, NULL, 'x')), ltrim(randstr(20, 2), if(id = 0, NULL, 'xV')) FROM range(3)
--: string | string | string
--> NULL | NULL | NULL
--> Rm7 | Rm7 | xV
--> diP | diP | xV

SELECT trim(a, b) FROM VALUES ('o', '😀') AS t(a, b)
--: string
--> 😀

-- Slicing

SELECT left(X'010203', 2), left(NULL, 1), left(123, 2)
--: binary | string | string
--> 0102 | NULL | 12

SELECT left('a😀b', 2), left('abc', '2'), left('abc', 2147483647), right('a😀b', 2), right('', 1), right('abc', 2147483647), left(X'', 1)
--: string | string | string | string | string | string | binary
--> a😀 | ab | abc | 😀b | "" | abc | ""

SELECT left(a, b) FROM VALUES (' tin  ore ', -2) AS t(a, b)
--: string
--> ""

SELECT overlay(X'010203', X'09', 2), overlay('abc','X',0), overlay('abc','X',-1), overlay('abc','X',2,-5), overlay('abc', 'X', 2147483647, 5), overlay('abcdef','X',-2147483648,1), overlay('abcdef', 'X', 0, 0), overlay(123, 9, 2)
--: binary | string | string | string | string | string | string | string
--> 010903 | Xabc | Xabc | aXc | abcX | Xabcdef | Xabcdef | 193

SELECT overlay(X'010203', 'a', 2)
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT overlay('abc', X'41', 2)
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT overlay(X'41', NULL, 2)
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT overlay(NULL, X'41', 2)
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT overlay('a😀c', '😁😁', 2, 1), overlay('abc', '', 2), overlay('abc', 'X', 9), overlay('abc', NULL, 1), overlay('abc', 'X', 1, NULL), overlay(X'0102', X'FFFF', 2, 0), overlay(NULL, NULL, 1)
--: string | string | string | string | string | binary | string
--> a😁😁c | abc | abcX | NULL | NULL | 01FFFF02 | NULL

SELECT overlay('abc', 1, 2), overlay('abc', 'x', '2', '1')
--: string | string
--> a1c | axc

SELECT overlay(a, b, c) FROM VALUES ('a\nb', 'AbC-12', 11) AS t(a, b, c)
--: string
--> "a\nbAbC-12"

SELECT overlay(a, b, c, d) FROM VALUES ('Größe', 'AbC-12', 2.6, 11) AS t(a, b, c, d)
--: string
--> GAbC-12

SELECT reverse(X'010203'), reverse(123), reverse(NULL), reverse(array(1,NULL))
--: binary | string | string | array<int>
--> 030201 | 321 | NULL | [null, 1]

SELECT reverse(array()), reverse(''), reverse('e\u0301😀'), reverse(true), reverse(array(array(1, 2), array(3)))
--: array<void> | string | string | string | array<array<int>>
--> [] | "" | 😀́e | eurt | [[3], [1, 2]]

SELECT reverse(map(1, 2))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT reverse(a) FROM VALUES ('😀') AS t(a)
--: string
--> 😀

SELECT right(X'414243', 2), right(NULL, 1), right(123, 2), right('abc', NULL), right('abc', -2147483648)
--: string | string | string | string | string
--> BC | NULL | 23 | NULL | ""

SELECT right(a, b) FROM VALUES ('Größe', -1) AS t(a, b)
--: string
--> ""

SELECT split_part('abc','',1), split_part('abc','',2), split_part('abc','',-1), split_part('aaa','aa',-1), split_part('',',',1), split_part('a,b',',',-2147483648)
--: string | string | string | string | string | string
--> abc | "" | abc | a | "" | ""

SELECT split_part('a',',',0)
--! INVALID_INDEX_OF_ZERO

--@ ansi=off
SELECT split_part('a',',',0)
--! INVALID_INDEX_OF_ZERO

SELECT split_part('a,b', ',', '1'), split_part(NULL, ',', 0)
--: string | string
--> a | NULL

SELECT split_part(a, b, c) FROM VALUES ('Größe', '%o_', 3) AS t(a, b, c)
--: string
--> ""

SELECT substr(a, b, c) FROM VALUES ('%o_', 2, -1) AS t(a, b, c)
--: string
--> ""

SELECT substring('abc', -5, 3), substring('abc', -2147483648, 2147483647), substring('abc', 2, 2147483647), substring('abc', -5), substring(X'010203', -5, 3), substring('abc', -2147483648), substring('abc', -2147483648, -5), substring(X'010203', -2147483648, -5), substring(X'010203', -2147483648)
--: string | string | string | string | binary | string | string | binary | binary
--> a | ab | bc | abc | 01 | ab | "" | "" | 0102

SELECT substring(12345, 2, 2), substring(DATE'2024-03-01', 1, 7), substring('abc', '2', '1'), substring('abc', 2L), substring('abc', 1.9, 1.9), substring(NULL, 1), substring('abc', NULL)
--: string | string | string | string | string | string | string
--> 23 | 2024-03 | b | bc | a | NULL | NULL

SELECT substring('abc', 'x')
--! CAST_INVALID_INPUT

--@ ansi=off
SELECT substring('abc', 'x'), lpad('a', 'x'), repeat('a', 4294967298L)
--: string | string | string
--> NULL | NULL | aa

SELECT substring('abc', 4294967298L)
--! CAST_OVERFLOW

SELECT substring('abc')
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT substring(array(1), 1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT substring(repeat('😀a', 20), 18, 17), substring(repeat('ab', 20) || '😀z', 41), length(repeat('😀a', 20)), right(repeat('😀a', 20), 17), instr(repeat('😀a', 20) || 'z', 'z')
--: string | string | int | string | int
--> a😀a😀a😀a😀a😀a😀a😀a😀a | 😀z | 40 | a😀a😀a😀a😀a😀a😀a😀a😀a | 41

--@ ansi=off
SELECT substring(true, true)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT substring(a, b) FROM VALUES (',', -2) AS t(a, b)
--: string
--> ,

SELECT substring_index('aaaa','aa',2), substring_index('aaaa','aa',-2), substring_index('a.b','.',0), substring_index('a.b', '.', -2147483648), substring_index('a.', '.', -1), substring_index('.a', '.', -2)
--: string | string | string | string | string | string
--> a | a | "" | a.b | "" | .a

SELECT substring_index('a::b::c', '::', -2), substring_index(1.25, '.', 1), substring_index('a.b', '.', '1'), substring_index('...', '.', 2), substring_index('...', '.', -2), split_part('a::b', '::', 2), split_part(1.25, '.', 2), split_part('a', NULL, 1), split_part('a,b', ',', -3), split_part('a,b', ',', 2L)
--: string | string | string | string | string | string | string | string | string | string
--> b::c | 1 | a | . | . | b | 25 | NULL | "" | b

--@ ansi=off
SELECT substring_index(a, b, c) FROM VALUES ('o', NULL, 'two') AS t(a, b, c)
--: string
--> NULL

-- Searching

SELECT contains('', ''), contains(123, 2), startswith('a', ''), endswith('', 'a'), startswith(X'0102', X'01'), endswith(X'0102', NULL), contains(true, 'ru')
--: boolean | boolean | boolean | boolean | boolean | boolean | boolean
--> true | true | true | false | true | NULL | true

SELECT contains(array('a'), 'a')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT contains(X'C3A9', X'A9'), startswith(X'C3A9', X'C3'), endswith(12, 2), contains(NULL, X'01'), contains(X'', X'')
--: boolean | boolean | boolean | boolean | boolean
--> true | true | true | NULL | true

SELECT contains(a, b) FROM VALUES ('x,y,,z', '%o_') AS t(a, b)
--: boolean
--> false

SELECT endswith(a, b) FROM VALUES ('😀', true) AS t(a, b)
--: boolean
--> false

SELECT find_in_set('', ''), find_in_set('', 'a,'), find_in_set('a,b','a,b'), find_in_set('b','a,b')
--: int | int | int | int
--> 1 | 2 | 0 | 2

SELECT find_in_set(NULL, 'a'), find_in_set(2, '1,2'), find_in_set('a', ''), find_in_set('é', 'e,é'), find_in_set(' a', 'a, a')
--: int | int | int | int | int
--> NULL | 2 | 0 | 2 | 2

SELECT find_in_set(a, b) FROM VALUES (NULL, '1.5') AS t(a, b)
--: int
--> NULL

SELECT instr('abcabc', 'b', 3), instr('abcabc', 'b', -1), instr('abcabc','b',1,2), instr('abcabc','b',0), instr('abcabc','',3), instr('abcabc','',-2), instr('aaaa','aa',1,2), instr('aaaa','aa',-1,2), instr('abcabc','bc',-2), instr('abcabc','bc',-3), instr('abc','b',9), instr('abc','b',-9), instr('abc','',9), instr('abc','',0), instr('abc','',1,2)
--: int | int | int | int | int | int | int | int | int | int | int | int | int | int | int
--> 5 | 5 | 5 | 0 | 1 | 1 | 2 | 2 | 5 | 2 | 0 | 0 | 1 | 1 | 1

SELECT instr('abcabc','b',1,0)
--! INVALID_PARAMETER_VALUE.OCCURRENCE

SELECT instr('abcabc','b',1,-1)
--! INVALID_PARAMETER_VALUE.OCCURRENCE

SELECT instr('', ''), instr('a',''), locate('','',1), locate('', 'abc', 9), locate('a', 'abc', 0), locate(NULL,'a',0), locate(NULL,'a',NULL)
--: int | int | int | int | int | int | int
--> 1 | 1 | 1 | 1 | 0 | NULL | 0

SELECT instr(12345, 34), instr(NULL, 'a'), instr('a😀b😀', '😀', -1), instr('a😀b😀', '😀', 3), instr('abab', 'ab', -1, 2), instr('abab', 'ab', -1, 3), instr('abc', 'a', -3), instr('abc', 'c', 1, NULL), instr('abc', 'a', -2147483648)
--: int | int | int | int | int | int | int | int | int
--> 3 | NULL | 4 | 4 | 1 | 0 | 1 | NULL | 0

SELECT instr('abc', '', 1, 0)
--! INVALID_PARAMETER_VALUE.OCCURRENCE

SELECT instr('abc', 'a', 0, 0)
--! INVALID_PARAMETER_VALUE.OCCURRENCE

SELECT instr(a, b) FROM VALUES ('ore', 'AbC-12') AS t(a, b)
--: int
--> 0

SELECT instr(a, b, c) FROM VALUES ('a😀b😀', 'ΟΣ ος', -2) AS t(a, b, c)
--: int
--> 0

--@ ansi=off
SELECT instr(a, b, c, d) FROM VALUES ('ΟΣ ος', true, 0, 1) AS t(a, b, c, d)
--: int
--> 0

SELECT locate('b', 'abcb', 3), locate('😀', 'a😀😀', 3), locate('a', 'a', 2), locate(1, 21), locate('b', 'ab', '1'), position('b', 'ab', 2147483647), locate('', '', 2)
--: int | int | int | int | int | int | int
--> 4 | 3 | 0 | 2 | 2 | 0 | 1

SELECT locate(a, b, c) FROM VALUES (3L, 'a\nb', 1.5F) AS t(a, b, c)
--: int
--> 0

SELECT position('a' IN 12), substring('abcdef' FROM -2), substr('abcdef' FROM 2 FOR 2), substring(X'0102' FROM 2)
--: int | string | string | binary
--> 0 | ef | bc | 02

SELECT startswith(a, b) FROM VALUES ('😀', DATE'2031-05-06') AS t(a, b)
--: boolean
--> false

-- Editing

SELECT initcap('ǆa ßa ﬁa ŉa ᾳa ΐa აბ 1a éÉ a\tb ΑΣ ΑΣΑ Σ ǅǅ ᾀ ᾈ ᾲ և ﬓ ⓐⓐ ªA 𐐨𐐀 \'a (a İİ ıI ﬄx ǰ ẚ ᾷ')
--: string
--> "ǅa Ssa Fia ʼNa ᾼa Ϊ́a აბ 1a Éé A\tb Ας Ασα Σ ǅǆ ᾈ ᾈ Ὰͅ Եւ Մն Ⓐⓐ ªa 𐐀𐐨 'a (a İi̇ Ii Fflx J̌ Aʾ ᾼ͂"

SELECT initcap(CAST(NULL AS INT)), concat(CAST(NULL AS BINARY), X'01'), lpad(CAST(NULL AS BINARY), 2), reverse(CAST(NULL AS ARRAY<INT>))
--: string | binary | binary | array<int>
--> NULL | NULL | NULL | NULL

SELECT initcap(a) FROM VALUES (X'6F') AS t(a)
--: string
--> O

SELECT lower(a) FROM VALUES (X'6F') AS t(a)
--: string
--> o

SELECT mask('aB1٣𐐨𐐀ǅªⅧ²_😀', 'U','l','d','o'), mask(NULL), mask(123), mask('aB', NULL, NULL), mask('a', 1, 2)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT mask('a', 'XX')
--! DATATYPE_MISMATCH.INPUT_SIZE_NOT_ONE

SELECT mask('a', '')
--! DATATYPE_MISMATCH.INPUT_SIZE_NOT_ONE

SELECT mask('a', '😀')
--: string
--> x

SELECT mask('a', a) FROM VALUES ('X') t(a)
--! DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

SELECT mask(str => 'aB1-', upperChar => 'Q', otherChar => '*', digitChar => NULL)
--: string
--> xQ1*

SELECT mask('aB1٣𐐨𐐀ǅªⅧ²_😀', 'U','l','d','o')
--: string
--> lUddlUoooooo

SELECT mask('aB', NULL, NULL), mask(NULL), mask('Ab', '😀')
--: string | string | string
--> aB | NULL | 😀x

SELECT mask(123)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT mask(s, '*'), mask(s, otherChar => '_'), mask(s, NULL, NULL, NULL, NULL) FROM VALUES ('Ab 1'), (''), (NULL) t(s)
--: string | string | string
--> *x n | Xx_n | Ab 1
--> "" | "" | ""
--> NULL | NULL | NULL

SELECT mask(a) FROM VALUES ('😀') AS t(a)
--: string
--> 😀

SELECT quote('a\'b\\c'), quote(NULL), quote(1), quote('')
--: string | string | string | string
--> 'a\'b\c' | NULL | '1' | ''

SELECT quote(array(1))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT quote(a) FROM VALUES (X'6F') AS t(a)
--: string
--> 'o'

SELECT replace('aaa','a','$&'), replace('abc','','x'), replace('abc','b',NULL)
--: string | string | string
--> $&$&$& | abc | NULL

SELECT replace(NULL, 'a'), replace('aaa', 'aa', 'b'), replace(1010, 1, 2), replace('', '', 'x'), translate(123, 12, 9), translate('', 'a', 'b'), translate('aab', 'aa', '')
--: string | string | string | string | string | string | string
--> NULL | ba | 2020 | "" | 93 | "" | b

--@ ansi=off
SELECT replace(a, b, c) FROM VALUES ('a😀b😀', '1.5', 'o') AS t(a, b, c)
--: string
--> a😀b😀

SELECT translate('abc','aab','123'), translate('abc','a','\u0000'), translate('a😀c','😀c','x😁'), translate('abc','','x')
--: string | string | string | string
--> 13c | "\u0000bc" | ax😁 | abc

--@ ansi=off
SELECT translate(a, b, c) FROM VALUES (TIMESTAMP'2031-05-06 07:08:09', '日本語', '') AS t(a, b, c)
--: string
--> 2031-05-06 07:08:09

SELECT upper('ßǆŉᾳაİı'), lower('İΑΣ ΑΣ.Σ ẞ'), initcap('  a  b'), initcap('a\u00a0b')
--: string | string | string | string
--> SSǄʼNΑΙᲐİI | i̇ας ασ.ς ß | "  A  B" | "A\u00a0b"

SELECT upper(1e0), lower(true), upper(NULL), initcap(NULL), initcap(''), initcap('o\'neil mc-donald ÉCOLE'), upper(X'61'), lower('ΣΑΣ'), initcap('ΣΣ Σ1 1Σ a.Σ')
--: string | string | string | string | string | string | string | string | string
--> 1.0 | true | NULL | NULL | "" | O'neil Mc-donald École | A | σας | Σς Σ1 1σ A.ς

SELECT upper('a', 'b')
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT upper(a) FROM VALUES ('AbC-12') AS t(a)
--: string
--> ABC-12

-- Measuring

SELECT CAST(CAST(X'FF61C3A9EDA080F09F' AS STRING) AS BINARY), octet_length(CAST(X'FF61' AS STRING)), CAST(X'FF61C3A9EDA080F09F' AS STRING)
--: binary | int | string
--> FF61C3A9EDA080F09F | 2 | �aé��

SELECT bit_length(a) FROM VALUES ('日本語') AS t(a)
--: int
--> 72

SELECT length(array(1))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT length(INTERVAL '1' YEAR), upper(INTERVAL '1 2' DAY TO HOUR)
--: int | string
--> 17 | INTERVAL '1 02' DAY TO HOUR

--@ ansi=off
SELECT length(array(1))
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT length(a) FROM VALUES (NULL) AS t(a)
--: int
--> NULL

SELECT levenshtein('a','b',-1), levenshtein('','',0), levenshtein('a','a',-1), levenshtein('a','b',NULL), levenshtein('', 'abc', 2), levenshtein('😀','😁')
--: int | int | int | int | int | int
--> -1 | 0 | -1 | NULL | -1 | 1

SELECT levenshtein('kitten', 'sitting', 3), levenshtein('kitten', 'sitting', 2), levenshtein('', ''), levenshtein(123, 124), levenshtein('abcdef', 'badcfe', 4), levenshtein('abcdef', 'bcdefa', 1), levenshtein('abc', 'abc', 0), levenshtein('abc', 'xyz', 2147483647), levenshtein('abcd', 'ab', '2')
--: int | int | int | int | int | int | int | int | int
--> 3 | -1 | 0 | 1 | 4 | -1 | 0 | 3 | 2

SELECT levenshtein('a', 'b', if(id = 0, NULL, 1)), levenshtein('a', 'a', if(id = 0, NULL, 1)) FROM range(2)
--: int | int
--> NULL | NULL
--> 1 | 0

SELECT levenshtein(concat('a', id), 'b', if(id = 0, NULL, 1)) FROM range(2)
--: int
--> NULL
--> -1

SELECT levenshtein(if(id = 1, NULL, 'a'), 'b', if(id = 0, NULL, 1)) FROM range(3)
--: int
--> NULL
--> NULL
--> 1

SELECT levenshtein('a', 'b', NULL), levenshtein('a', 'a', if(id = 0, NULL, 1)) FROM range(2)
--: int | int
--> NULL | NULL
--> NULL | 0

SELECT levenshtein(a, b) FROM VALUES ('%o_', 3L) AS t(a, b)
--: int
--> 3

SELECT levenshtein(a, b, c) FROM VALUES ('a\nb', NULL, -2) AS t(a, b, c)
--: int
--> NULL

SELECT luhn_check('٠'), luhn_check('0'), luhn_check(' 0'), luhn_check(18), luhn_check('١٨'), luhn_check('１８'), luhn_check('𝟎')
--: boolean | boolean | boolean | boolean | boolean | boolean | boolean
--> true | true | false | true | true | true | false

SELECT luhn_check(a) FROM VALUES ('ore') AS t(a)
--: boolean
--> false

SELECT octet_length(a) FROM VALUES ('1.5') AS t(a)
--: int
--> 3

SELECT soundex(''), soundex('éa'), soundex('aéb'), soundex('Ashcraft'), soundex('a b c d e f'), soundex('Pfister'), soundex('bhb'), soundex('b-b'), soundex('béb'), soundex('hb'), soundex('byb'), soundex('bwb')
--: string | string | string | string | string | string | string | string | string | string | string | string
--> "" | éa | A100 | A261 | A123 | P236 | B000 | B100 | B100 | H100 | B100 | B000

SELECT soundex(12), soundex(NULL), soundex(' a'), soundex('O\'Brien'), soundex('Lloyd'), soundex('a`{@[b'), soundex('Wachs')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT soundex(NULL), soundex(' a'), soundex('O\'Brien'), soundex('Lloyd'), soundex('a`{@[b'), soundex('Wachs')
--: string | string | string | string | string | string
--> NULL | " a" | O165 | L300 | A100 | W200

SELECT soundex(a) FROM VALUES ('1.5') AS t(a)
--: string
--> 1.5

SELECT concat(a, b) = '₩', concat_ws(b, a, 'x') = '₩x', array_join(array(a, b), '') = '₩' FROM (SELECT string(unhex(repeat('E282', id))) a, string(unhex(repeat('A9', id))) b FROM range(1, 2))
--: boolean | boolean | boolean
--> true | true | true

SELECT try_url_decode(s), url_encode(s), soundex(s) FROM VALUES ('%C3%A9+é'), ('%C3x%A9'), ('%E2%82'), ('a%4'), ('Ashécraft~*'), (string(X'41E28225')), (''), ('éa') AS t(s)
--: string | string | string
--> é é | %25C3%25A9%2B%C3%A9 | %C3%A9+é
--> �x� | %25C3x%25A9 | %C3x%A9
--> � | %25E2%2582 | %E2%82
--> NULL | a%254 | A000
--> Ashécraft~* | Ash%C3%A9craft%7E* | A226
--> NULL | A%EF%BF%BD%25 | A000
--> "" | "" | ""
--> éa | %C3%A9a | éa

SELECT conv(s, 10, 16), conv(s, 10, -7), conv(s, 16, 36) FROM VALUES ('-0'), (' -4294967296'), ('4294967296'), ('-9223372036854775808'), ('ffffffffffffffff'), ('-8000000000000001'), ('-'), ('  '), ('12z3') AS t(s) WHERE length(s) < 18
--: string | string | string
--> 0 | -0 | 0
--> FFFFFFFF00000000 | -211301422354 | 3W5E0XESV5LYI
--> 100000000 | 211301422354 | 3ND9MUTY
--> 0 | 0 | 3W5E11264SGSF
--> FFE3940AD9CBFFFF | -4625034632531340600 | 3W5E11264SGSF
--> 0 | -0 | 0
--> NULL | NULL | NULL
--> C | 15 | I
