-- Cutting a line into fields

SELECT l, from_csv(l, 'a STRING, b STRING, c STRING') FROM VALUES (''), (' '), (','), ('x'), ('x,y,z,w'), (' x , y ,z '), ('"x,y",z,""'), ('"a""b",c,d'), ('"a\\"b",c,d'), ('"a\\\\b","c\\d",e\\f'), ('a"b,c",d'), ('"a"b,c,d'), ('"a" ,c,d'), (' "a,b",c'), ('"a,b'), ('a\nb,c,d'), ('"a\nb",c,d'), ('#a,b,c'), ('a,b,c\n'), ('a,b,c\r\n'), ('"a"b"c,d",e'), ('"""",a,b'), ('"a" "b",c'), (NULL) t(l)
--: string | struct<a:string,b:string,c:string>
--> "" | {null, null, null}
--> " " | { , null, null}
--> , | {null, null, null}
--> x | {x, null, null}
--> x,y,z,w | {x, y, z}
--> " x , y ,z " | { x ,  y , z }
--> "\"x,y\",z,\"\"" | {x,y, z, null}
--> "\"a\"\"b\",c,d" | {"a""b", c, d}
--> "\"a\\\"b\",c,d" | {a"b, c, d}
--> "\"a\\\\b\",\"c\\d\",e\\f" | {a\b, c\d, e\f}
--> a"b,c",d | {a"b, c", d}
--> "\"a\"b,c,d" | {"a"b, c, d}
--> "\"a\" ,c,d" | {a, c, d}
--> " \"a,b\",c" | { "a, b", c}
--> "\"a,b" | {a,b, null, null}
--> "a\nb,c,d" | "{a\nb, c, d}"
--> "\"a\nb\",c,d" | "{a\nb, c, d}"
--> #a,b,c | {#a, b, c}
--> "a,b,c\n" | "{a, b, c\n}"
--> "a,b,c\r\n" | "{a, b, c\r\n}"
--> "\"a\"b\"c,d\",e" | {"a"b"c, d", e}
--> "\"\"\"\",a,b" | {"", a, b}
--> "\"a\" \"b\",c" | {"a" "b", c, null}
--> NULL | NULL

SELECT l, from_csv(l, 'a STRING, b STRING', map('escape', '"', 'ignoreLeadingWhiteSpace', 'true', 'ignoreTrailingWhiteSpace', 'true')) FROM VALUES ('"a""b", c '), (' " a " , " b"'), ('"a\\",b'), (' , ') t(l)
--: string | struct<a:string,b:string>
--> "\"a\"\"b\", c " | {a"b, c}
--> " \" a \" , \" b\"" | { a ,  b}
--> "\"a\\\",b" | {a\, b}
--> " , " | {null, null}

SELECT from_csv("1||'a||b'||NA", 'a INT, b STRING, c STRING', map('sep', '||', 'quote', "'", 'nullValue', 'NA')), from_csv('1\t"b"', 'a INT, b STRING', map('delimiter', '\\t', 'quote', '')), from_csv(',"",NA,"NA"', 'a STRING, b STRING, c STRING, d STRING', map('nullValue', 'NA')), from_csv(',""', 'a STRING, b STRING', map('emptyValue', 'E')), from_csv('#a,b', 'a STRING, b STRING', map('comment', '#'))
--: struct<a:int,b:string,c:string> | struct<a:int,b:string> | struct<a:string,b:string,c:string,d:string> | struct<a:string,b:string> | struct<a:string,b:string>
--> "{1, a||b, null}" | {1, "b"} | {null, , null, null} | {null, E} | {null, null}

-- Reading values

SELECT l, from_csv(concat_ws(';', array_repeat(l, 7)), 'a BOOLEAN, b TINYINT, c INT, d BIGINT, e FLOAT, f DOUBLE, g DECIMAL(6,1)', map('sep', ';')) FROM VALUES ('1'), (' 1'), ('1 '), ('+200'), ('1.25'), ('1e2'), ('1,000'), ('TRUE'), (' true'), ('NaN'), ('nan'), ('Inf'), ('-Inf'), ('Infinity'), ('inf'), ('1d'), ('0x1p1'), ('3000000000'), ('""') t(l)
--: string | struct<a:boolean,b:tinyint,c:int,d:bigint,e:float,f:double,g:decimal(6,1)>
--> 1 | {null, 1, 1, 1, 1.0, 1.0, 1.0}
--> " 1" | {null, null, null, null, 1.0, 1.0, null}
--> "1 " | {null, null, null, null, 1.0, 1.0, null}
--> +200 | {null, null, 200, 200, 200.0, 200.0, 200.0}
--> 1.25 | {null, null, null, null, 1.25, 1.25, 1.3}
--> 1e2 | {null, null, null, null, 100.0, 100.0, 100.0}
--> 1,000 | {null, null, null, null, null, null, 1000.0}
--> TRUE | {true, null, null, null, null, null, null}
--> " true" | {null, null, null, null, null, null, null}
--> NaN | {null, null, null, null, NaN, NaN, null}
--> nan | {null, null, null, null, null, null, null}
--> Inf | {null, null, null, null, Infinity, Infinity, null}
--> -Inf | {null, null, null, null, -Infinity, -Infinity, null}
--> Infinity | {null, null, null, null, Infinity, Infinity, null}
--> inf | {null, null, null, null, null, null, null}
--> 1d | {null, null, null, null, 1.0, 1.0, null}
--> 0x1p1 | {null, null, null, null, 2.0, 2.0, null}
--> 3000000000 | {null, null, null, 3000000000, 3.0E9, 3.0E9, null}
--> "\"\"" | {null, null, null, null, null, null, null}

--@ zone=Europe/Paris
SELECT l, from_csv(concat_ws(',', l, l, l), 'a DATE, b TIMESTAMP, c TIMESTAMP_NTZ') FROM VALUES ('2031-04-05'), ('2031-4'), (' 2031-04-05 06:07:08.5'), ('2031-04-05T06:07:08Z'), ('2031-04-05 06:07:08 GMT+01:00'), ('5'), ('x') t(l)
--: string | struct<a:date,b:timestamp,c:timestamp_ntz>
--> 2031-04-05 | {2031-04-05, 2031-04-05 00:00:00, 2031-04-05 00:00:00}
--> 2031-4 | {2031-04-01, 2031-04-01 00:00:00, 2031-04-01 00:00:00}
--> " 2031-04-05 06:07:08.5" | {2031-04-05, 2031-04-05 06:07:08.5, 2031-04-05 06:07:08.5}
--> 2031-04-05T06:07:08Z | {2031-04-05, 2031-04-05 08:07:08, null}
--> 2031-04-05 06:07:08 GMT+01:00 | {2031-04-05, 2031-04-05 07:07:08, null}
--> 5 | {null, null, null}
--> x | {null, null, null}

SELECT from_csv('05/04/2031,06h 2031-04-05,2031-04-05', 'a DATE, b TIMESTAMP, c DATE', map('dateFormat', 'dd/MM/yyyy', 'timestampFormat', "HH'h' yyyy-MM-dd", 'timeZone', 'Asia/Tokyo'))
--: struct<a:date,b:timestamp,c:date>
--> {2031-04-05, 2031-04-04 21:00:00, null}

SELECT from_csv('ab,1-2,3 04,big,none', 'a BINARY, b INTERVAL YEAR TO MONTH, c INTERVAL DAY TO HOUR, d DOUBLE, e FLOAT', map('positiveInf', 'big', 'nanValue', 'none'))
--: struct<a:binary,b:interval year to month,c:interval day to hour,d:double,e:float>
--> {ab, INTERVAL '1-2' YEAR TO MONTH, INTERVAL '3 04' DAY TO HOUR, Infinity, NaN}

SELECT from_csv(l, 'a INT, _corrupt_record STRING, b INT') FROM VALUES ('1,2'), ('1'), ('1,2,3'), ('x,2'), (''), ('1,') t(l)
--: struct<a:int,_corrupt_record:string,b:int>
--> {1, null, 2}
--> {1, 1, null}
--> {1, 1,2,3, 2}
--> {null, x,2, 2}
--> {null, null, null}
--> {1, null, null}

SELECT from_csv('1,x', 'a INT, b INT', map('mode', 'FAILFAST'))
--! *

SELECT from_csv('1', 'a INT, b INT', map('mode', 'failfast'))
--! *

SELECT from_csv('1', 'a INT', map('mode', 'DROPMALFORMED'))
--! PARSE_MODE_UNSUPPORTED

SELECT from_csv('1', 'a ARRAY<INT>')
--! UNSUPPORTED_DATATYPE

SELECT from_csv('1', 'INT')
--! INVALID_SCHEMA.NON_STRUCT_TYPE

SELECT from_csv(1, 'a INT'), from_csv(NULL, 'a INT')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT from_csv('1', 'a INT', map('sep', ''))
--! *

SELECT from_csv('1', 'a INT', map('quote', 'ab'))
--! OPTION_VALUE_EXCEEDS_ONE_CHARACTER

-- Writing

SELECT to_csv(struct(s, s)) FROM VALUES (''), (' '), (' a '), ('a,b'), ('a"b'), ('"a'), ('a\\b'), ('a\\,b'), ('a\\"b'), ('a\nb'), ('a\rb'), ('#a'), ('a b'), ('\ta'), (NULL) t(s)
--: string
--> "\"\",\"\""
--> "\"\",\"\""
--> a,a
--> "\"a,b\",\"a,b\""
--> "\"a\\\"b\",\"a\\\"b\""
--> "\"\\\"a\",\"\\\"a\""
--> a\b,a\b
--> "\"a\\\\,b\",\"a\\\\,b\""
--> "\"a\\\\\\\"b\",\"a\\\\\\\"b\""
--> "\"a\nb\",\"a\nb\""
--> "\"a\rb\",\"a\rb\""
--> "\"#a\",#a"
--> a b,a b
--> a,a
--> ,

SELECT to_csv(struct(s)), to_csv(struct(s, 1), map('quoteAll', 'true')), to_csv(struct(s, s), map('nullValue', 'NA', 'emptyValue', 'E', 'ignoreLeadingWhiteSpace', 'false', 'ignoreTrailingWhiteSpace', 'false')), to_csv(struct(s, 1), map('sep', '::', 'quote', "'", 'escape', "'")), to_csv(struct(s, 1), map('escapeQuotes', 'false')), to_csv(struct(s, 1), map('quote', '')) FROM VALUES (''), (' a '), ("a'b"), ('a"b'), ('"a'), ('a::b'), ('a:b'), ('a,b'), (NULL) t(s)
--: string | string | string | string | string | string
--> "\"\"" | "\"\",\"1\"" | E,E | "\"\"::1" | "\"\",1" | "\"\",1"
--> a | "\"a\",\"1\"" | " a , a " | a::1 | a,1 | a,1
--> a'b | "\"a'b\",\"1\"" | a'b,a'b | 'a''b'::1 | a'b,1 | a'b,1
--> "\"a\\\"b\"" | "\"a\\\"b\",\"1\"" | "\"a\\\"b\",\"a\\\"b\"" | a"b::1 | a"b,1 | a"b,1
--> "\"\\\"a\"" | "\"\\\"a\",\"1\"" | "\"\\\"a\",\"\\\"a\"" | "\"a::1" | "\"\\\"a\",1" | "\"a,1"
--> a::b | "\"a::b\",\"1\"" | a::b,a::b | 'a::b'::1 | a::b,1 | a::b,1
--> a:b | "\"a:b\",\"1\"" | a:b,a:b | a:b::1 | a:b,1 | a:b,1
--> "\"a,b\"" | "\"a,b\",\"1\"" | "\"a,b\",\"a,b\"" | a,b::1 | "\"a,b\",1" | "\u0000a,b\u0000,1"
--> NULL | "\"\",\"1\"" | NA,NA | ::1 | ,1 | ,1

--@ zone=Asia/Kolkata
SELECT to_csv(struct(true, 1Y, 1e10, 0.1F, double('nan'), double('inf'), 1.50, 0.00000001, DATE'2031-04-05', TIMESTAMP'2031-04-05 06:07:08.123456', TIMESTAMP_NTZ'2031-04-05 06:07:08', X'414243', INTERVAL 3 DAY, make_interval(1, 1), NULL))
--: string
--> true,1,1.0E10,0.1,NaN,Infinity,1.50,1E-8,2031-04-05,2031-04-05T06:07:08.123+05:30,2031-04-05T06:07:08.000,[41 42 43],INTERVAL '3' DAY,1 years 1 months,

SELECT to_csv(struct(array(1, NULL, 2), array(NULL, 'a'), map('k', NULL, 'l', 1), struct(DATE'2031-04-05', NULL), array(), array(X'41'))), to_csv(struct(array(NULL, 1, NULL), map('k', NULL)), map('nullValue', '-')), to_csv(struct(DATE'2031-04-05'), map('dateFormat', 'd MMM, yy'))
--: string | string | string
--> "\"[1,, 2]\",\"[, a]\",\"{k ->, l -> 1}\",\"{2031-04-05,}\",[],[[41]]" | "\"[ -, 1, -]\",{k -> -}" | "\"5 Apr, 31\""

SELECT to_csv(NULL)
--: string
--> NULL

SELECT to_csv(1)
--! DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE

SELECT to_csv(struct(parse_json('1')))
--! DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE

--@ names
SELECT to_csv(struct(1), map('sep', ';')), from_csv('1', 'a INT'), schema_of_csv('1')
--= to_csv(struct(1)) | from_csv(1) | schema_of_csv(1)
--: string | struct<a:int> | string
--> 1 | {1} | STRUCT<_c0: INT>

-- Guessing types

SELECT schema_of_csv('1,3000000000,99999999999999999999,1.5,1e3,1.,true,x,,"",NaN,Inf, 1,1d,"1,000",+1,-0,1E+400')
--: string
--> STRUCT<_c0: INT, _c1: BIGINT, _c2: DECIMAL(20,0), _c3: DOUBLE, _c4: DOUBLE, _c5: DECIMAL(1,0), _c6: BOOLEAN, _c7: STRING, _c8: STRING, _c9: STRING, _c10: DOUBLE, _c11: DOUBLE, _c12: DOUBLE, _c13: DOUBLE, _c14: STRING, _c15: INT, _c16: INT, _c17: DOUBLE>

SELECT schema_of_csv('2031-04-05,2031-04,2031-04-05 06:07:08,2031-04-05T06:07:08Z,2031-4-5,2031-04-05T')
--: string
--> STRUCT<_c0: DATE, _c1: TIMESTAMP, _c2: TIMESTAMP, _c3: TIMESTAMP, _c4: TIMESTAMP, _c5: STRING>

SELECT schema_of_csv('2031-04-05,1.50,0.01,1e3', map('preferDate', 'false', 'prefersDecimal', 'true')), schema_of_csv('05/04/2031;2031-04-05;NA', map('dateFormat', 'dd/MM/yyyy', 'sep', ';', 'nullValue', 'NA')), schema_of_csv('2031-04-05 06h', map('timestampNTZFormat', "yyyy-MM-dd HH'h'"))
--: string | string | string
--> STRUCT<_c0: TIMESTAMP, _c1: DOUBLE, _c2: DOUBLE, _c3: DOUBLE> | STRUCT<_c0: DATE, _c1: TIMESTAMP, _c2: STRING> | STRUCT<_c0: STRING>

SELECT schema_of_csv('')
--! *

-- The options of JSON that guess, or fall back

SELECT schema_of_json('{"a": 1.50, "b": 0.001, "c": 1e3, "d": [1, 2.25], "e": "1.5", "f": "12", "g": 1.5e-3, "h": [1.5, 1e300], "i": 0.0, "j": "1,000.5", "k": [100.5, 0.25], "l": 0.1234567890123456789012345678901234567890}', map('prefersDecimal', 'true'))
--! NEGATIVE_SCALE_DISALLOWED

SELECT schema_of_json('{"a": "2031-04-05", "b": "2031-04-05T06:07:08Z", "c": "2031", "d": "x", "e": ["2031-04-05 06:07:08", "x"], "f": "06:07:08", "g": ["2031-04-05", 1]}', map('inferTimestamp', 'true')), schema_of_json('{"a": "05/04/2031", "b": "2031-04-05"}', map('inferTimestamp', 'true', 'timestampFormat', 'dd/MM/yyyy'))
--: string | string
--> STRUCT<a: TIMESTAMP, b: TIMESTAMP, c: TIMESTAMP, d: STRING, e: ARRAY<STRING>, f: TIMESTAMP, g: ARRAY<STRING>> | STRUCT<a: TIMESTAMP, b: STRING>

SELECT from_json('{"a": "2031-04-05", "b": "2031-04-05 06:07:08", "c": "05/04/2031"}', 'a DATE, b TIMESTAMP, c DATE', map('dateFormat', 'dd/MM/yyyy', 'timestampFormat', 'dd/MM/yyyy', 'enableDateTimeParsingFallback', 'true'))
--: struct<a:date,b:timestamp,c:date>
--> {2031-04-05, 2031-04-05 06:07:08, 2031-04-05}

SELECT from_csv('2031-04-05,2031-04-05 06:07:08', 'a DATE, b TIMESTAMP', map('dateFormat', 'dd/MM/yyyy', 'timestampFormat', 'dd/MM/yyyy', 'enableDateTimeParsingFallback', 'true'))
--: struct<a:date,b:timestamp>
--> {2031-04-05, 2031-04-05 06:07:08}

SELECT from_json('{"a": "1.000,25", "b": "1,5", "c": "1 000,5", "d": "7x"}', 'a DECIMAL(10,2), b DECIMAL(10,2), c DECIMAL(10,2), d DECIMAL(10,2)', map('locale', 'de-DE')), from_json('{"a": "1,000.25", "d": "2031-04-05"}', 'a DECIMAL(10,2), d DATE', map('locale', 'en-GB')), from_csv('1,5', 'a DECIMAL(3,1)', map('locale', 'fr', 'sep', ';'))
--: struct<a:decimal(10,2),b:decimal(10,2),c:decimal(10,2),d:decimal(10,2)> | struct<a:decimal(10,2),d:date> | struct<a:decimal(3,1)>
--> {1000.25, 1.50, null, null} | {1000.25, 2031-04-05} | {1.5}

SELECT from_json('{"a": 1}', 'v VARIANT', map('singleVariantColumn', 'v'))
--: struct<v:variant>
--> {{"a":1}}

-- More guesses, and columns in place of constants

SELECT schema_of_json('{"a": 1.50, "b": 0.001, "d": [1, 2.25], "e": "1.5", "f": "12", "g": 1.5e-3, "i": 0.0, "j": "1,000.5", "k": [100.5, 0.25], "l": 0.1234567890123456789012345678901234567890, "m": "0.01", "n": "1e3"}', map('prefersDecimal', 'true'))
--: string
--> STRUCT<a: DECIMAL(3,2), b: DECIMAL(3,3), d: ARRAY<DECIMAL(22,2)>, e: DECIMAL(2,1), f: DECIMAL(2,0), g: DECIMAL(4,4), i: DECIMAL(1,1), j: DECIMAL(5,1), k: ARRAY<DECIMAL(5,2)>, l: DOUBLE, m: STRING, n: STRING>

SELECT schema_of_csv('14:30:45')
--: string
--> STRUCT<_c0: TIMESTAMP>

SELECT to_csv(struct(id, array(id), 'a,b')), from_csv(id || ',x', 'a INT, b STRING').a, to_base32(string(id)), hex(hmac('k', string(id), 'md5')), to_json(struct(parse_json(string(id)) v)) FROM range(2)
--: string | int | string | string | string
--> 0,[0],"a,b" | 0 | GA====== | EEAC6BF235CFD601BA1EF2A240874998 | {"v":0}
--> 1,[1],"a,b" | 1 | GE====== | 0B882217BBABD343D3F59E60872FE9C9 | {"v":1}
