-- URLs

SELECT parse_url('http://a/?x=1&a.b=2&y', 'QUERY', 'a.b'), parse_url('http://a/?axb=2', 'QUERY', 'a.b'), parse_url('http://a/?y', 'QUERY', 'y'), parse_url('http://a/?x=1', 'HOST', 'x'), parse_url('http://a/?x=1', 'QUERY', NULL), parse_url('http://a/?=1', 'QUERY', ''), parse_url('http://a/?x=1', 'QUERY', '(x)'), parse_url('a b', 'HOST', 'x')
--: string | string | string | string | string | string | string | string
--> 2 | 2 | NULL | NULL | NULL | 1 | x | NULL

SELECT parse_url('http://a/?x=1', 'QUERY', '(')
--! *

SELECT parse_url('a b', 'NOPE')
--! INVALID_URL

SELECT parse_url('a')
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT parse_url(1, 2)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT parse_url(NULL, 'HOST'), parse_url('http://a', NULL)
--: string | string
--> NULL | NULL

SELECT parse_url('http://a_b.example/p', 'HOST'), parse_url('http://a_b.example/p', 'AUTHORITY'), parse_url('http://[::1]:80/', 'HOST'), parse_url('file:///ores/a', 'PATH'), parse_url('example.org/p?q=1', 'HOST'), parse_url('example.org/p?q=1', 'FILE'), parse_url('HTTP://EX.org', 'PATH'), parse_url('http://a/é?x=%20#', 'REF'), parse_url('http://a/?', 'QUERY'), parse_url('http://a/?x=1&x=2', 'QUERY', 'x'), parse_url('http://a', 'constructor')
--: string | string | string | string | string | string | string | string | string | string | string
--> NULL | a_b.example | [::1] | /ores/a | NULL | example.org/p?q=1 | "" | "" | "" | 1 | NULL

SELECT parse_url(concat('http://a/?x=', id), 'QUERY', 'x'), parse_url(concat('http://a/?x=', id), 'query', 'x') FROM range(1)
--: string | string
--> 0 | NULL

SELECT parse_url(u, p, k) FROM VALUES ('a b', 'HOST', 'x'), ('a b', 'QUERY', NULL) t(u, p, k)
--: string
--> NULL
--> NULL

--@ ansi=off
SELECT parse_url(a, b) FROM VALUES ('https://me@example.org:1/a%20b;c?k=v&w=#z', 'REF') AS t(a, b)
--: string
--> z

SELECT try_parse_url(1, 'HOST')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT try_parse_url('http://a/?x=1', 'QUERY', '(')
--! *

SELECT try_parse_url('http://a/?q={1}', 'QUERY'), try_parse_url('http://a/?q=[1]', 'QUERY'), try_parse_url('http://a/%', 'HOST'), try_parse_url('http://', 'PROTOCOL'), try_parse_url('://a', 'HOST'), try_parse_url('http://1.2.3.256', 'HOST'), try_parse_url('http://a:x/', 'HOST'), try_parse_url('http://a/#b#c', 'REF')
--: string | string | string | string | string | string | string | string
--> NULL | q=[1] | NULL | NULL | NULL | NULL | NULL | NULL

SELECT try_parse_url(CAST(1/id AS STRING), 'HOST') FROM range(1)
--! DIVIDE_BY_ZERO

SELECT try_parse_url(a, b) FROM VALUES ('http://é.example/', 'PROTOCOL') AS t(a, b)
--: string
--> http

SELECT try_url_decode(CAST(1/id AS STRING)) FROM range(1)
--! DIVIDE_BY_ZERO

SELECT try_url_decode(a) FROM VALUES ('ΟΣ ος') AS t(a)
--: string
--> ΟΣ ος

SELECT url_decode('%F0%9F%98%80+%2b'), url_decode('%E2%82'), url_encode('a/b?c=d&e#f\n'), url_decode('%EF%BB%BFa')
--: string | string | string | string
--> 😀 + | � | a%2Fb%3Fc%3Dd%26e%23f%0A | "\ufeffa"

SELECT url_encode('*-._~!\'() +'), url_decode('%80%C3'), url_decode('é%41'), url_decode('%ED%A0%80'), try_url_decode('%+1'), try_url_decode('%-0'), try_url_decode('%-1'), try_url_decode('%4'), try_url_decode('%٤١')
--: string | string | string | string | string | string | string | string | string
--> *-._%7E%21%27%28%29+%2B | �� | éA | � | NULL | NULL | NULL | NULL | NULL

SELECT url_encode(12), url_decode(12), try_url_decode(1.5), url_encode(NULL)
--: string | string | string | string
--> 12 | 12 | 1.5 | NULL

--@ ansi=off
SELECT url_encode(a) FROM VALUES ('Größe') AS t(a)
--: string
--> Gr%C3%B6%C3%9Fe

-- Base64 and to_binary

SELECT base64(1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT base64(NULL), base64(''), base64('😀'), base64(unbase64('/+8=')), CAST(unbase64(base64(repeat('é', 70))) AS STRING) = repeat('é', 70)
--: string | string | string | string | boolean
--> NULL | "" | 8J+YgA== | /+8= | true

SELECT base64(a) FROM VALUES ('ore') AS t(a)
--: string
--> b3Jl

SELECT length(base64(repeat('a', 100))), base64(repeat('a', 57)), base64(repeat('a', 58))
--: int | string | string
--> 138 | YWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFh | "YWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFhYWFh\r\nYQ=="

SELECT to_binary('a', 'x')
--! DATATYPE_MISMATCH.INVALID_ARG_VALUE

SELECT to_binary('a', NULL), to_binary(NULL), to_binary(12), to_binary('a','UTF8'), to_binary(X'41', 'utf-8'), to_binary('', 'Hex'), try_to_binary('a', NULL)
--: binary | binary | binary | binary | binary | binary | binary
--> NULL | NULL | 12 | 61 | 41 | "" | NULL

SELECT to_binary('a', f) FROM VALUES ('hex') t(f)
--! DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

SELECT to_binary('a', 1)
--! DATATYPE_MISMATCH.INVALID_ARG_VALUE

SELECT to_binary('a', ' hex')
--! DATATYPE_MISMATCH.INVALID_ARG_VALUE

SELECT to_binary('0g')
--! CONVERSION_INVALID_INPUT

SELECT to_binary(' 61')
--! CONVERSION_INVALID_INPUT

SELECT to_binary('YQ==', 'base' || '64'), to_binary('é', 'utf8'), to_binary('Y Q', 'base64'), try_to_binary(NULL), try_to_binary(12, 'base64')
--: binary | binary | binary | binary | binary
--> 61 | C3A9 | 61 | NULL | D7

SELECT try_to_binary('YQ=','base64'), try_to_binary('YQ= =','base64'), try_to_binary('YQ== ','base64'), try_to_binary('YQ===','base64'), try_to_binary('YWJj=','base64'), try_to_binary('YWI==','base64'), try_to_binary(' ','base64'), try_to_binary('Y\tQ\r\n\u2003','base64'), try_to_binary('YQ\u00a0','base64'), try_to_binary('=','base64'), try_to_binary('YQ==YQ==','base64'), try_to_binary('YWI','BASE64'), try_to_binary('YR==','base64')
--: binary | binary | binary | binary | binary | binary | binary | binary | binary | binary | binary | binary | binary
--> NULL | NULL | NULL | NULL | NULL | NULL | "" | 61 | NULL | NULL | NULL | 6162 | 61

SELECT try_to_binary('a', 'x')
--: binary
--> NULL

SELECT try_to_binary('a', f) FROM VALUES ('hex') t(f)
--! DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

SELECT try_to_binary(CAST(1/0 AS STRING))
--: binary
--> NULL

SELECT try_to_binary(CAST(1/id AS STRING)) FROM range(1)
--: binary
--> NULL

SELECT try_to_binary(a) FROM VALUES (17) AS t(a)
--: binary
--> 17

SELECT unbase64('YQ=')
--! *

SELECT unbase64('YQ==YQ==')
--! *

SELECT unbase64('YQ== !')
--: binary
--> 61

SELECT unbase64('Y')
--! *

SELECT unbase64('=')
--! *

SELECT unbase64('YWJj=')
--! *

SELECT unbase64('YWI==')
--: binary
--> 6162

SELECT unbase64('YQ= =')
--! *

SELECT unbase64('YWI=Y')
--! *

SELECT unbase64('YR'), unbase64(1234), unbase64('!!'), unbase64('YWI=\n')
--: binary | binary | binary | binary
--> 61 | D76DF8 | "" | 6162

SELECT unbase64(X'5951'), unbase64(NULL), base64(X'FBFF'), encode(X'41', 'utf-16'), encode(12.5, 'us-ascii')
--: binary | binary | string | binary | binary
--> 61 | NULL | +/8= | FEFF0041 | 31322E35

SELECT unbase64(a) FROM VALUES ('Größe') AS t(a)
--: binary
--> 1AB7

-- Characters, character sets and decode

SELECT ascii(''), ascii('😀'), ascii(2), ascii(CAST(X'80' AS STRING)), chr(256), chr(0), chr(65.7), chr('65'), chr(9223372036854775807)
--: int | int | int | int | string | string | string | string | string
--> 0 | 128512 | 50 | 65533 | "\u0000" | "\u0000" | A | A | ÿ

SELECT ascii(NULL), ascii(X'41'), ascii('\u00ff'), char(-1), char(NULL), char(128), char(1Y), ascii(chr(200))
--: int | int | int | string | string | string | string | int
--> NULL | 65 | 255 | "" | NULL | "\u0080" | "\u0001" | 200

SELECT ascii(1, 2)
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT ascii(a) FROM VALUES ('1.5') AS t(a)
--: int
--> 49

SELECT char(256 + 97), char(-256), chr(1e0), chr(127.9BD)
--: string | string | string | string
--> a | "" | "\u0001" | "\u007f"

SELECT chr(id * 100 - 100) FROM range(4)
--: string
--> ""
--> "\u0000"
--> d
--> È

SELECT chr(true)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

--@ ansi=off
SELECT chr(a) FROM VALUES (-1) AS t(a)
--: string
--> ""

SELECT decode(X'FFFE6100','utf-16'), decode(X'FEFF0061','utf-16'), decode(X'0061','utf-16'), length(decode(X'FEFF0061','utf-16be')), length(decode(X'FFFE0061','utf-16be')), decode(X'0000FEFF00000061','utf-32'), decode(X'FFFE000061000000','utf-32'), decode(X'0001F600','utf-32'), length(decode(X'EFBBBF61','utf-8')), decode('a','utf-8'), decode(X'E9','iso-8859-1'), length(decode(X'FEFFFEFF','utf-16')), length(decode(X'FEFFFFFE','utf-16'))
--: string | string | string | int | int | string | string | string | int | string | string | int | int
--> a | a | a | 2 | 2 | a | a | 😀 | 2 | a | é | 1 | 1

SELECT decode(X'80','utf-8')
--! MALFORMED_CHARACTER_CODING

SELECT decode(X'80','us-ascii')
--! MALFORMED_CHARACTER_CODING

SELECT decode(X'D800','utf-16be')
--! MALFORMED_CHARACTER_CODING

SELECT decode(X'00110000','utf-32')
--! MALFORMED_CHARACTER_CODING

SELECT decode(1)
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT decode(1, 'utf-8')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT decode(NULL, NULL, 'n', 'd'), decode(1, 2, 'a'), decode(2, 1, 1, 2, 2.5), decode('1', 1, 'a', 'b')
--: string | string | double | string
--> n | NULL | 2.5 | a

SELECT decode(uniform(0,3,1), 0, 'a', 1, 'b', 2, 'c', 'd') FROM range(8)
--: string
--> b
--> b
--> a
--> a
--> d
--> d
--> a
--> a

SELECT decode(X'EDA080', 'utf-8')
--! MALFORMED_CHARACTER_CODING

SELECT decode(X'C080', 'utf-8')
--! MALFORMED_CHARACTER_CODING

SELECT decode(X'000061', 'utf-32')
--! MALFORMED_CHARACTER_CODING

SELECT decode(1, 1, 10), decode('b', 'a', 1, 'b', 2, 0), decode(NULL, 1, 'a', NULL, 'b'), decode(1.0, 1, 'one')
--: bigint | int | string | string
--> 10 | 2 | b | one

--@ ansi=off
SELECT decode(2, 1, 1, 2, 2.5)
--: string
--> 2.5

SELECT decode(1, 1, array(1))
--! DATATYPE_MISMATCH.DATA_DIFF_TYPES

SELECT decode()
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT decode(a, b) FROM VALUES ('o', 'UTF-32') AS t(a, b)
--! MALFORMED_CHARACTER_CODING

SELECT decode(a, b, c, d, e) FROM VALUES (NULL, 'a\nb', 'k:v,w', 'Größe', TIMESTAMP'2031-05-06 07:08:09') AS t(a, b, c, d, e)
--: timestamp
--> NULL

SELECT encode('a😀','utf-32'), encode('','utf-16'), encode('','utf-32'), encode('é','iso-8859-1'), encode(1,'utf-8'), encode(CAST(X'80' AS STRING),'utf-8'), encode(CAST(X'80' AS STRING),'utf-16be'), encode('\ufeffa','utf-16')
--: binary | binary | binary | binary | binary | binary | binary | binary
--> 000000610001F600 | "" | "" | E9 | 31 | EFBFBD | FFFD | FEFFFEFF0061

SELECT encode('a','utf8')
--! INVALID_PARAMETER_VALUE.CHARSET

SELECT encode('a','utf-32be')
--! INVALID_PARAMETER_VALUE.CHARSET

SELECT encode('','nope')
--! INVALID_PARAMETER_VALUE.CHARSET

SELECT encode(NULL,'nope')
--: binary
--> NULL

SELECT encode('a', NULL), decode(NULL, 'utf-8'), decode(encode('a😀', 'Utf-16'), 'UTF-16'), decode(encode('a😀', 'utf-32'), 'utf-32'), encode('a😀', 'utf-16le'), decode(X'00', 'us-ascii')
--: binary | string | string | string | binary | string
--> NULL | NULL | a😀 | a😀 | 61003DD800DE | "\u0000"

SELECT encode('€', 'iso-8859-1')
--! MALFORMED_CHARACTER_CODING

SELECT encode(if(id = 0, NULL, 'x'), if(rand(1) < 0.6, 'utf-8', 'utf-16')) FROM range(4)
--: binary
--> NULL
--> FEFF0078
--> 78
--> 78

SELECT encode(a, b) FROM VALUES ('k:v,w', 'UTF-32') AS t(a, b)
--: binary
--> 0000006B0000003A000000760000002C00000077

SELECT hex(decode(X'0000D800','utf-32'))
--: string
--> 3F

SELECT is_valid_utf8(a) FROM VALUES ('1.5') AS t(a)
--: boolean
--> true

SELECT quote(X'41'), quote('\'\''), luhn_check(NULL), luhn_check('4111 1111'), luhn_check(4111111111111111), is_valid_utf8(X'F4908080'), is_valid_utf8(X'EDA080'), is_valid_utf8(X'F09F9880'), is_valid_utf8(X'E08080')
--: string | string | boolean | boolean | boolean | boolean | boolean | boolean | boolean
--> 'A' | '\'\'' | NULL | false | true | false | false | true | false
