-- LIKE

SELECT 'a' like 'a\\'
--! INVALID_FORMAT.ESC_AT_THE_END

SELECT 'a' like 'a' escape ''
--! INVALID_ESC

SELECT '%' like '%%' escape '%', 'a' like '%%' escape '%', '_' like '__' escape '_', 'a' like 'aa' escape 'a', '\\' like '\\' escape '!'
--: boolean | boolean | boolean | boolean | boolean
--> true | false | true | true | true

SELECT 'A%' ilike 'aX%' escape 'X', 'A%' ilike 'aX%' escape 'x', 1 like 1, X'41' like 'A', 'İ' ilike '_', 'İ' ilike '__'
--: boolean | boolean | boolean | boolean | boolean | boolean
--> false | true | true | true | false | true

SELECT '' like '', '' like '%', '' like '_', 'abc' like '%_%_%_%', 'ab' like '%_%_%_%', 'aXbXc' like 'a%X_', 'abab' like 'ab%ab', 'ab' like 'ab%ab', 'a😀' like '%__', 'a\\' like '%\\\\', 'aab' like '%a_%b', 'ab' like '%a_%b'
--: boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean
--> true | true | false | true | false | true | true | false | true | true | true | false

SELECT 'a' like NULL, NULL like 'a', NULL ilike NULL, 12.5 like '12._', DATE'2024-03-01' like '2024-%', true like 't%'
--: boolean | boolean | boolean | boolean | boolean | boolean
--> NULL | NULL | NULL | true | true | true

SELECT a like '%' escape '%' FROM VALUES ('a') t(a)
--! INVALID_FORMAT.ESC_AT_THE_END

SELECT a like 'a%' escape '%' FROM VALUES ('ab') t(a)
--! INVALID_FORMAT.ESC_AT_THE_END

SELECT array(1) like 'a'
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT concat('a', id) like 'a\\1' FROM range(1)
--! INVALID_FORMAT.ESC_IN_THE_MIDDLE

SELECT concat('a', id) like '%\\' FROM range(1)
--! INVALID_FORMAT.ESC_AT_THE_END

SELECT ilike(a, b) FROM VALUES ('a😀b😀', '%') AS t(a, b)
--: boolean
--> true

SELECT like('a', 'a', 'ab')
--! INVALID_ESCAPE_CHAR

SELECT like('a', 'a', NULL)
--! INVALID_ESCAPE_CHAR

SELECT like('a', 'a', e) FROM VALUES ('!') t(e)
--! INVALID_ESCAPE_CHAR

SELECT like('a','a', 1)
--! INVALID_ESCAPE_CHAR

SELECT like(a, b) FROM VALUES ('k:v,w', 'ORE') AS t(a, b)
--: boolean
--> false

SELECT repeat('a', 3000) like concat(repeat('%a', 3), '%')
--: boolean
--> true

SELECT s like all ('%a%', '%b'), s not like any ('a%', 'b%'), s ilike any ('A_', 'x') FROM VALUES ('ab'), ('b'), (NULL) t(s)
--: boolean | boolean | boolean
--> true | true | true
--> false | true | false
--> NULL | NULL | NULL

-- Regular expressions

SELECT 'a' rlike '('
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT 'x' rlike '[[:alpha:]]', 'a' rlike '[[:alpha:]]', 'É' rlike '(?i)é', 'É' rlike '(?iu)é', 'É' rlike '(?U)^\\w$', 'é' rlike '\\w'
--: boolean | boolean | boolean | boolean | boolean | boolean
--> false | true | false | true | true | false

SELECT 'ab' rlike '(?x) a  b # both', 'a b' rlike '(?x)a\\ b', 'aB' rlike 'a(?i:b)', 'AB' rlike 'a(?i)b'
--: boolean | boolean | boolean | boolean
--> true | true | true | false

SELECT 'aaa' rlike '^a++a', 'abc' rlike '^(?>a|ab)c', 'b' rlike '^(a)?\\1b', 'abab' rlike '^(?<p>ab)\\k<p>$'
--: boolean | boolean | boolean | boolean
--> false | false | false | true

SELECT '漢' rlike '\\p{IsHan}', 'я' rlike '\\p{sc=cyrillic}', 'я' rlike '\\p{InCyrillic}', '€' rlike '\\p{Sc}', '€' rlike '\\p{Punct}', '$' rlike '\\p{Punct}', '$' rlike '\\p{IsPunct}', 'a' rlike '\\pL'
--: boolean | boolean | boolean | boolean | boolean | boolean | boolean | boolean
--> true | true | true | true | false | true | false | true

SELECT 'a' rlike '\\p{Han}'
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT 'a' rlike '\\p{isL}'
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT 'a' rlike '\\p{Letter}'
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT 'a' rlike '(?P<n>a)'
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT 'a' rlike '(?<a_b>a)'
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT 'a' rlike 'a{,2}'
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT 'a' rlike '*a'
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT 'a' rlike '[b-a]'
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT 'a' rlike '\\y'
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT 'a' rlike '(?#note)a'
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT 'a' rlike '(?<=(a|bc)*)a'
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT '{a}' rlike '{a}'
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT 'a}' rlike 'a}', ']' rlike ']', 'aa' rlike '^a{2}{3}$', '-' rlike '[\\w-.]', '.' rlike '\\Q.'
--: boolean | boolean | boolean | boolean | boolean
--> true | true | true | true | true

SELECT a rlike '(' FROM VALUES ('a') t(a)
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT a rlike b FROM VALUES ('a','(') t(a,b)
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT length(CAST(X'8080' AS STRING)), hex(reverse(X'8041')), hex(upper(X'8061')), hex(initcap(X'8041')), hex(regexp_replace(X'8041', 'A', 'b')), url_encode(X'80')
--: int | string | string | string | string | string
--> 2 | 4180 | EFBFBD41 | EFBFBD61 | EFBFBD62 | %EF%BF%BD

SELECT lpad(if(id = 0, NULL, 'x'), 4, randstr(3, 2)), replace(if(id = 0, NULL, 'x'), 'x', randstr(3, 2)), translate(if(id = 0, NULL, 'x'), 'x', randstr(3, 2)), regexp_replace(if(id = 0, NULL, 'x'), 'x', randstr(3, 2)), overlay(if(id = 0, NULL, 'x'), randstr(3, 2), 1) FROM range(3)
--: string | string | string | string | string
--> NULL | NULL | NULL | NULL | NULL
--> sWMx | sWM | s | sWM | sWM
--> Rm7x | Rm7 | R | Rm7 | Rm7

SELECT regexp_count('a\r\nb\nc\n', '(?m)^'), regexp_count('a\r\nb\nc\n', '(?m)$'), regexp_count('a\r\nb\nc\n', '(?md)$'), split('a\r\nb\u2028c', '\\R')
--: int | int | int | array<string>
--> 3 | 4 | 4 | [a, b, c]

SELECT regexp_count('a', 'a', 1)
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT regexp_count(a, b) FROM VALUES ('a\nb', '(?i)(B)') AS t(a, b)
--: int
--> 1

SELECT regexp_extract('abc','a',-1)
--! INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX

SELECT regexp_extract('ba', '(?:(a)|(b))+', 2), regexp_extract('aa', '(a*)*', 1), regexp_extract('ab', '(?:|a)*', 0)
--: string | string | string
--> b | "" | ""

SELECT regexp_extract('k =  v', '(?<=k =\\s*)\\S+', 0), regexp_extract('price: 12', '(?<=price: |cost: )\\d+', 0)
--: string | string
--> v | 12

SELECT regexp_extract('ab', '(a)', '1'), regexp_extract(2024, '(\\d)$', 1L), regexp_extract_all(NULL, 'a'), regexp_count(1001, 0)
--: string | string | array<string> | int
--> a | 4 | NULL | 2

SELECT regexp_extract('a')
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

--@ ansi=off
SELECT regexp_extract(a, b, c) FROM VALUES (',', '(o|e)+', 3) AS t(a, b, c)
--: string
--> ""

SELECT regexp_extract(a, b) FROM VALUES ('AbC-12', '\\s*') AS t(a, b)
--! INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX

SELECT regexp_extract_all(a, b) FROM VALUES (NULL, '(\\p{Lu})(\\p{Ll}*)') AS t(a, b)
--: array<string>
--> NULL

SELECT regexp_instr('😀ab','b'), regexp_instr('abc','b(c)',1), regexp_instr('abc','b(c)',5), regexp_instr('abc','b',-1), regexp_instr('abc','b',NULL), regexp_instr('abc',''), regexp_instr('abc','$')
--: int | int | int | int | int | int | int
--> 3 | 2 | 2 | 2 | NULL | 1 | 4

SELECT regexp_instr('abc','(')
--! INVALID_PARAMETER_VALUE.PATTERN

SELECT regexp_instr(a, b) FROM VALUES (17, '(o)(r)?') AS t(a, b)
--: int
--> 0

SELECT regexp_replace('a😀b','','-'), regexp_count('a😀b',''), regexp_replace('a😀b','x*','-'), regexp_extract_all('a😀','',0), regexp_replace('abc','b*','-'), regexp_replace('','','-'), regexp_replace('', '^$', 'x'), regexp_replace('😀😀', '(?<=.)', '-'), regexp_replace('😀a😀', 'a|', '-'), regexp_replace('😀a😀', '[^a]??', '-')
--: string | int | string | array<string> | string | string | string | string | string | string
--> -a-?-?-b- | 5 | -a-?-?-b- | [, , , ] | -a--c- | - | x | 😀-😀- | -?-?--?-?- | -?-?-a-?-?-

SELECT regexp_replace('abab','a','X',2), regexp_replace('abab','^b','X',2), regexp_replace('abab','(?<=a)b','X',2), regexp_replace('ab','$','X',3), regexp_replace('ab','b','X',2), regexp_replace('😀aa','a','X',3), regexp_replace('😀aa','a','X',4), regexp_replace('ab','a','X',NULL), regexp_replace('abab', '\\bb', 'X', 2)
--: string | string | string | string | string | string | string | string | string
--> abXb | aXab | abaX | ab | aX | 😀aX | 😀aa | NULL | aXab

SELECT regexp_replace('ab','a','X',0)
--! DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE

SELECT regexp_replace('ab','(a)','$11\\$\\\\\\n$01'), regexp_replace('ab','(?<n>a)','${n}${n}'), regexp_replace('ab','(x)?a','[$1]'), regexp_replace('ab','x','$')
--: string | string | string | string
--> a1$\nab | aab | []b | ab

SELECT regexp_replace('ab','a','$')
--! INVALID_REGEXP_REPLACE

SELECT regexp_replace('ab','a','\\')
--! INVALID_REGEXP_REPLACE

SELECT regexp_replace('ab','a','${x}')
--! INVALID_REGEXP_REPLACE

SELECT regexp_replace('The the THE cat', '(?i)\\b(\\w+)(?:\\s+\\1\\b)+', '$1')
--: string
--> The cat

SELECT regexp_replace('1234567', '(?<=\\G\\d{3})(?=\\d)', ','), split('abcdefg', '(?<=\\G..)')
--: string | array<string>
--> 123,456,7 | [ab, cd, ef, g]

SELECT regexp_replace('1234567.891', '(\\d)(?=(\\d{3})+\\.)', '$1,')
--: string
--> 1,234,567.891

SELECT regexp_replace('camelCaseHTTPWord', '(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])', '_')
--: string
--> camel_Case_HTTP_Word

SELECT regexp_replace('e\u0301a\u0300', '\\p{InCombiningDiacriticalMarks}+', ''), regexp_replace('añb😀', '[^\\p{ASCII}]', '?'), regexp_replace('añb😀', '[^\\x00-\\x7F]+', '')
--: string | string | string
--> ea | a?b? | ab

SELECT regexp_replace('a😀b', '[\\uD83D\\uDE00-\\uD83D\\uDE4F]', '!'), regexp_replace('a😀b', '[\\x{1F600}-\\x{1F64F}]', '!'), regexp_replace('a😀b', '[\\ud800-\\udfff]', '!')
--: string | string | string
--> a!b | a!b | a😀b

SELECT regexp_replace('a.b', '.', '\\$'), regexp_replace('a\\b', '\\\\', '/'), regexp_replace('ab', '(a)(b)', '\\2\\1'), regexp_replace(1230, 0, 9), regexp_replace('abc', 'b', '$0$00$01')
--: string | string | string | string | string
--> $$$ | a/b | 21 | 1239 | abbb1c

SELECT regexp_replace('abc', 'b', 'x', 9), regexp_replace('abc', 'b', 'x', '2'), regexp_replace('', 'x*', 'y', 2)
--: string | string | string
--> abc | axc | ""

SELECT regexp_replace('a', '(', NULL), regexp_extract(NULL, '('), NULL rlike '('
--: string | string | boolean
--> NULL | NULL | NULL

SELECT regexp_replace(a, b, c) FROM VALUES (2.50, ',|:', DATE'2031-05-06') AS t(a, b, c)
--: string
--> 2.50

SELECT regexp_substr('abc',''), regexp_substr('abc','x*'), regexp_extract('abc','x',5), regexp_extract('abc','x',-1)
--: string | string | string | string
--> NULL | NULL | "" | ""

SELECT regexp_substr(1234, 3), regexp_instr(1234, 3), 1234 rlike 3, X'41' rlike 'A'
--: string | int | boolean | boolean
--> 3 | 3 | true | true

--@ ansi=off
SELECT regexp_substr(a, b) FROM VALUES (' tin  ore ', '(\\d)+?') AS t(a, b)
--: string
--> NULL

SELECT right(randstr(5, 1), 2), right('abcdefgh', uniform(1, 8, 3)), left(randstr(5, 1), 2), regexp_substr(randstr(5, 1), '.'), split_part(randstr(5, 1), 'a', 1), to_binary(randstr(4, 1), 'base64') FROM range(4)
--: string | string | string | string | string | binary
--> Vf | gh | fY | f | fYxVf | 7D8C55
--> v7 | defgh | Ar | A | Arnv7 | 7C0AE7
--> v0 | bcdefgh | iS | i | iSIv0 | BFB892
--> XL | cdefgh | VT | V | VT2XL | 22FD15

SELECT rlike(a, b) FROM VALUES ('😀', '(\\d)+?') AS t(a, b)
--: boolean
--> false

SELECT s rlike '(' FROM VALUES (CAST(NULL AS STRING)) t(s)
--: boolean
--> NULL

-- Splitting

SELECT size(split('', ',')), size(split('', '')), size(split(',', ',')), size(split('', '^'))
--: int | int | int | int
--> 1 | 1 | 2 | 1

SELECT split('', ''), split('', ','), split('abc', '', 2), split('abc', '', 3), split('abc','',4), split('a😀b',''), split('abc', '', 1), split('abc','(?=b)'), split('abc','(?=a)'), split('abc','\\b'), split('a,b,,', ',', 0), split('abc','x*'), split('abc', '|'), split('a😀b','|'), split('abc','x*', 2), split('abc','$')
--: array<string> | array<string> | array<string> | array<string> | array<string> | array<string> | array<string> | array<string> | array<string> | array<string> | array<string> | array<string> | array<string> | array<string> | array<string> | array<string>
--> [] | [] | [a, bc] | [a, b, c] | [a, b, c] | [a, 😀, b] | [abc] | [a, bc] | [abc] | [abc, ] | [a, b, , ] | [a, b, c, ] | [a, b, c, ] | [a, ?, ?, b, ] | [a, bc] | [abc, ]

SELECT split('a', '(')
--! *

SELECT split('a,"b,c",d', ',(?=(?:[^"]*"[^"]*")*[^"]*$)')
--: array<string>
--> [a, "b,c", d]

SELECT split(NULL, ','), split(1.5, '\\.'), split('a|b', '|'), split('a.b', '.'), split(',a,', ','), split('a,b,c', ',', '2'), split('a b', ' ', 1)
--: array<string> | array<string> | array<string> | array<string> | array<string> | array<string> | array<string>
--> NULL | [1, 5] | "[a, |, b, ]" | [, , , ] | [, a, ] | [a, b,c] | [a b]

SELECT split('a1b', 1), split('oneAtwoB', '[AB]', 0), split('a\nb', '(?m)^'), split(' a', ' '), split('aXb', '(?i)x'), split('a😀b', '(?!^)'), split('abc', '(?<=.)')
--: array<string> | array<string> | array<string> | array<string> | array<string> | array<string> | array<string>
--> [a, b] | [one, two, ] | "[a\n, b]" | [, a] | [a, b] | [a, ?, ?, b, ] | [a, b, c, ]

SELECT split(a, b) FROM VALUES (3L, '^') AS t(a, b)
--: array<string>
--> [3]

SELECT split(a, b, c) FROM VALUES ('Größe', '(\\d)+?', NULL) AS t(a, b, c)
--: array<string>
--> NULL

SELECT str_to_map('a:1,a:2')
--! DUPLICATED_MAP_KEY

SELECT str_to_map('a:1', '('), 1
--! *

SELECT str_to_map('ab', '', ''), str_to_map('a:1,b', ',', ''), str_to_map('a:1', NULL), str_to_map(1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT str_to_map('ab', '', ''), str_to_map('a:1,b', ',', ''), str_to_map('a:1', NULL), str_to_map(NULL)
--: map<string,string> | map<string,string> | map<string,string> | map<string,string>
--> {a -> null, b -> null} | {a -> :1, b -> null} | NULL | NULL

SELECT str_to_map('a:1,b:2:3,c', ',', ':')['b'], str_to_map('a=1; b=2', ';\\s*', '='), str_to_map('a.1', ',', '.'), str_to_map('__proto__:1')
--: string | map<string,string> | map<string,string> | map<string,string>
--> 2:3 | {a -> 1, b -> 2} | { -> .1} | {__proto__ -> 1}

SELECT str_to_map('a:1', 1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT str_to_map(a) FROM VALUES ('ΟΣ ος') AS t(a)
--: map<string,string>
--> {ΟΣ ος -> null}
