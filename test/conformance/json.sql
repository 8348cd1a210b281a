-- get_json_object

SELECT get_json_object('{"shop": {"open": true, "items": [{"sku": "a", "n": 2}, {"sku": "b"}, {"n": 3.50}]}}', p) FROM VALUES ('$.shop.open'), ('$.shop.items[1]'), ('$.shop.items[*].sku'), ('$.shop.items[*].n'), ('$.shop.items[3]'), ('$["shop"]'), ("$['shop']['items'][0]['sku']"), ('$.shop[0]'), ('$.SHOP'), ('shop'), (NULL) t(p)
--: string
--> true
--> {"sku":"b"}
--> ["a","b"]
--> [2,3.5]
--> NULL
--> NULL
--> a
--> NULL
--> NULL
--> NULL
--> NULL

SELECT get_json_object('[[1, [2]], [], ["x"]]', p) FROM VALUES ('$[*]'), ('$[*][*]'), ('$[*][0]'), ('$[0][*]'), ('$[1][*]'), ('$[2][*]'), ('$[2][0]'), ('$[*][1][0]'), ('$[*][*][*]'), ('$[0][*][*]') t(p)
--: string
--> [[1,[2]],[],["x"]]
--> [1,2,"x"]
--> [1,"x"]
--> [1,[2]]
--> NULL
--> ["x"]
--> x
--> 2
--> [[1,2],"x"]
--> [1,2]

SELECT get_json_object(j, '$') FROM VALUES (' 12 '), ('1.0E2'), ('"a\\tb"'), ('false'), ('-'), ('01'), ('1.'), ('.5'), ('+1'), ('[1,]'), ('[,1]'), ('{"a" 1}'), ('nul'), ('TRUE'), ('[1] 2'), ('true,'), ('1e'), ('[1.]'), ('[-]'), ('"\\u12"'), ('[true1]'), ('[null.]') t(j)
--: string
--> 12
--> 100.0
--> "a\tb"
--> false
--> NULL
--> NULL
--> NULL
--> NULL
--> NULL
--> NULL
--> NULL
--> NULL
--> NULL
--> NULL
--> [1]
--> true
--> NULL
--> NULL
--> NULL
--> NULL
--> NULL
--> NULL

SELECT get_json_object('{"n": 9007199254740993, "tiny": 1e-7}', '$.n'), get_json_object('{"tiny": 1e-7}', '$.tiny'), get_json_object('{"名": "値"}', '$.名'), get_json_object('{"a":{"q":"\\"\\\\"}}', '$.a')
--: string | string | string | string
--> 9007199254740993 | 1.0E-7 | 値 | {"q":"\"\\"}

SELECT get_json_object(concat(repeat('[', 400), repeat(']', 400)), concat('$', repeat('[0]', 398)))
--: string
--> [[]]

SELECT get_json_object('{}')
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT json_array_length(j), json_object_keys(j) FROM VALUES ('[]'), ('[[], {}, null]'), ('{"": 1, "a b": {"c": 2}}'), ('7'), (''), (' [1]'), ('{"a":}'), (NULL) t(j)
--: int | array<string>
--> 0 | NULL
--> 3 | NULL
--> NULL | [, a b]
--> NULL | NULL
--> NULL | NULL
--> 1 | NULL
--> NULL | NULL
--> NULL | NULL

-- from_json

SELECT from_json(j, 'n BIGINT, d DECIMAL(20,2), f FLOAT, b BOOLEAN') FROM VALUES ('{"n": 9223372036854775807, "d": 123456789012345678.905, "f": 16777217, "b": false}'), ('{"n": 1e2, "d": "7", "f": "1", "b": 0}'), ('{"n": -0, "d": -0.001, "f": 1e39, "b": null}'), ('{"N": 1}'), ('{'), (''), (NULL) t(j)
--: struct<n:bigint,d:decimal(20,2),f:float,b:boolean>
--> {9223372036854775807, 123456789012345678.91, 1.6777216E7, false}
--> {null, 7.00, null, null}
--> {0, 0.00, Infinity, null}
--> {null, null, null, null}
--> {null, null, null, null}
--> NULL
--> NULL

SELECT from_json(j, 'ARRAY<INT>'), from_json(j, 'ARRAY<STRING>'), from_json(j, 'ARRAY<DOUBLE>') FROM VALUES ('[1, null]'), ('[1.5]'), ('[[1], {"a": 1.0}, "x"]'), ('{}'), ('[1'), ('["NaN", -Infinity]') t(j)
--: array<int> | array<string> | array<double>
--> [1, null] | [1, null] | [1.0, null]
--> NULL | [1.5] | [1.5]
--> NULL | [[1], {"a":1.0}, x] | NULL
--> NULL | NULL | NULL
--> NULL | NULL | NULL
--> NULL | [NaN, "-Infinity"] | [NaN, -Infinity]

SELECT from_json(j, 'MAP<STRING, ARRAY<INT>>') FROM VALUES ('{"a": [1], "__proto__": null}'), ('{"a": 1}'), ('{}'), ('[]') t(j)
--: map<string,array<int>>
--> {a -> [1], __proto__ -> null}
--> NULL
--> {}
--> NULL

SELECT from_json('{"a": {"b": [{"c": 1}, {"c": "x", "d": 2}]}, "e": 5}', 'a STRUCT<b: ARRAY<STRUCT<c: INT, d: INT>>>, e INT')
--: struct<a:struct<b:array<struct<c:int,d:int>>>,e:int>
--> {{[{1, null}, {null, 2}]}, 5}

SELECT from_json('{"a": 1, "a": 2}', 'MAP<STRING, INT>')['a'], from_json('{"a b": 1}', '`a b` INT').`a b`, from_json('{"a": 1}', 'STRUCT<a: STRING>').a
--: int | int | string
--> 1 | 1 | 1

--@ zone=America/New_York
SELECT from_json(j, 'd DATE, t TIMESTAMP, n TIMESTAMP_NTZ') FROM VALUES ('{"d": "2031-02-03", "t": "2031-07-03T04:05:06.789123", "n": "2031-07-03T04:05:06.7"}'), ('{"d": "2031-02-30", "t": "2031-07-03T04:05:06Z", "n": "2031-07-03"}'), ('{"d": 5, "t": 1900000000, "n": ""}') t(j)
--: struct<d:date,t:timestamp,n:timestamp_ntz>
--> {2031-02-03, 2031-07-03 04:05:06.789123, 2031-07-03 04:05:06.7}
--> {null, 2031-07-03 00:05:06, 2031-07-03 00:00:00}
--> {null, 2030-03-17 13:46:40, null}

SELECT from_json('{"t": "03.02.2031 04:05", "d": "3 Feb 2031"}', 't TIMESTAMP, d DATE', map('timestampFormat', 'dd.MM.yyyy HH:mm', 'dateformat', 'd MMM yyyy', 'timeZone', '+02:00'))
--: struct<t:timestamp,d:date>
--> {2031-02-03 02:05:00, 2031-02-03}

SELECT from_json('{"t": "2031-02-03"}', 't TIMESTAMP', map('timestampFormat', 'dd.MM.yyyy'))
--: struct<t:timestamp>
--> {null}

SELECT from_json('{"b": "aGk=", "i": "INTERVAL \'2 03\' DAY TO HOUR", "y": "3"}', 'b BINARY, i INTERVAL DAY TO HOUR, y INTERVAL YEAR')
--: struct<b:binary,i:interval day to hour,y:interval year>
--> {hi, INTERVAL '2 03' DAY TO HOUR, INTERVAL '3' YEAR}

SELECT from_json(j, 'a INT, broken STRING', map('columnNameOfCorruptRecord', 'broken')) FROM VALUES ('{"a": 1}'), ('{"a": true}'), ('{a: 1}'), ('[{"a": 1}]') t(j)
--: struct<a:int,broken:string>
--> {1, null}
--> {null, {"a": true}}
--> {null, {a: 1}}
--> {null, [{"a": 1}]}

SELECT from_json('{"a": 1', 'a INT', map('mode', 'FAILFAST'))
--! *

SELECT from_json('[1, "x"]', 'ARRAY<INT>', map('mode', 'FAILFAST'))
--! *

SELECT from_json('{key_1: -007, /* why */ "b": 00.50 // end\n}', 'key_1 INT, b DOUBLE', map('allowUnquotedFieldNames', 'TRUE', 'allowComments', 'true', 'allowNumericLeadingZeros', 'true'))
--: struct<key_1:int,b:double>
--> {-7, 0.5}

SELECT from_json('{"a": "x\ty"}', 'a STRING'), from_json('{"a": "x\ty"}', 'a STRING', map('allowUnquotedControlChars', 'true'))
--: struct<a:string> | struct<a:string>
--> {null} | "{x\ty}"

SELECT from_json('{"a": 1}', 'a INT,')
--! PARSE_SYNTAX_ERROR

SELECT from_json('"x"', 'STRING')
--! DATATYPE_MISMATCH.INVALID_JSON_SCHEMA

SELECT from_json('{"a": [1]}', schema_of_json('{"a": [0], "b": null}'))
--: struct<a:array<bigint>,b:string>
--> {[1], null}

SELECT from_json('{}')
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

-- to_json

SELECT to_json(struct(id, id * 1.25 AS price, id / 4 AS ratio, id = 1 AS flag, nullif(id, 0) AS maybe)) FROM range(2)
--: string
--> {"id":0,"price":0.00,"ratio":0.0,"flag":false}
--> {"id":1,"price":1.25,"ratio":0.25,"flag":true,"maybe":1}

SELECT to_json(array('"', '\\', '/', '\n\r\f', chr(0), chr(27), '\\u001f', 'é😀')), to_json(map('a"b', 1)), to_json(named_struct('x\ny', 1))
--: string | string | string
--> ["\"","\\","/","\n\rf","\u0000","\u001B","\\u001f","é😀"] | {"a\"b":1} | {"x\ny":1}

SELECT to_json(array(1e7, 1e-4, double('nan'), double('-inf'))), to_json(array(0.1F, float('inf'))), to_json(array(CAST(1 AS DECIMAL(38,20)), 0))
--: string | string | string
--> [1.0E7,1.0E-4,"NaN","-Infinity"] | [0.1,"Infinity"] | [1.00000000000000000000,0E-20]

SELECT to_json(map(1, map('a', array(struct(NULL, 2))))), to_json(array(map(), NULL))
--: string | string
--> {"1":{"a":[{"col2":2}]}} | [{},null]

--@ zone=Australia/Adelaide
SELECT to_json(struct(TIMESTAMP'2031-02-03 04:05:06.9999' AS t, TIMESTAMP_NTZ'2031-02-03 04:05:06' AS n, DATE'0987-02-03' AS d))
--: string
--> {"t":"2031-02-03T04:05:06.999+10:30","n":"2031-02-03T04:05:06.000","d":"0987-02-03"}

SELECT to_json(struct(TIMESTAMP'2031-02-03 04:05:06' AS t), map('timestampFormat', 'EEE HH:mm z', 'timeZone', 'UTC'))
--: string
--> {"t":"Mon 04:05 UTC"}

SELECT to_json(array(CAST(repeat('ab', 50) AS BINARY))), to_json(array(INTERVAL '1-2' YEAR TO MONTH)), to_json(array(INTERVAL 90 MINUTE))
--: string | string | string
--> ["YWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYmFiYWJhYg=="] | ["INTERVAL '1-2' YEAR TO MONTH"] | ["INTERVAL '90' MINUTE"]

SELECT to_json(named_struct('z', 1.50, 'n', NULL, 'a', array(map('y', 1e10, 'x', NULL))), map('pretty', 'true', 'sortKeys', 'true', 'ignoreNullFields', 'false'))
--: string
--> "{\n  \"a\" : [ {\n    \"x\" : null,\n    \"y\" : 1.0E10\n  } ],\n  \"n\" : null,\n  \"z\" : 1.50\n}"

SELECT to_json('text')
--! DATATYPE_MISMATCH.INVALID_JSON_SCHEMA

SELECT to_json(array(1), map('pretty', true))
--! INVALID_OPTIONS.NON_STRING_TYPE

SELECT to_json(from_json('{"a": 12345678901234567890123, "b": [1.0]}', 'a DECIMAL(30,0), b ARRAY<FLOAT>'))
--: string
--> {"a":12345678901234567890123,"b":[1.0]}

-- schema_of_json

SELECT schema_of_json('[{"b": 1, "a": [null, {"x": 1}]}, {"c": true, "b": 2.5, "a": [{"y": "z"}]}]')
--: string
--> ARRAY<STRUCT<a: ARRAY<STRUCT<x: BIGINT, y: STRING>>, b: DOUBLE, c: BOOLEAN>>

SELECT schema_of_json('{"order id": 1, "é": {"_x": -5}, "big": -99999999999999999999}'), schema_of_json('1.5'), schema_of_json('[[1], ["a"]]'), schema_of_json("{'a': Infinity}")
--: string | string | string | string
--> STRUCT<big: DECIMAL(20,0), `order id`: BIGINT, `é`: STRUCT<_x: BIGINT>> | DOUBLE | ARRAY<ARRAY<STRING>> | STRUCT<a: DOUBLE>

SELECT schema_of_json('{"a": 1, "b": null}', map('primitivesAsString', 'true')), schema_of_json('{a: 1}', map('allowUnquotedFieldNames', 'true'))
--: string | string
--> STRUCT<a: STRING, b: STRING> | STRUCT<a: BIGINT>

SELECT schema_of_json('{a: 1}')
--! *

SELECT schema_of_json(concat('[', '1]'))
--: string
--> ARRAY<BIGINT>

--@ names
SELECT from_json(j, 'a INT'), from_json(j, 'MAP<STRING, INT>'), to_json(struct(j), map('a', 'b')), get_json_object(j, '$.a'), schema_of_json('1') FROM VALUES ('{"a": 1}') t(j)
--= from_json(j) | entries | to_json(struct(j)) | get_json_object(j, $.a) | schema_of_json(1)
--: struct<a:int> | map<string,int> | string | string | string
--> {1} | {a -> 1} | {"j":"{\"a\": 1}"} | 1 | BIGINT

--@ names
SELECT t.c0, t.c1 FROM VALUES ('{"a": 1, "b": true}') v(j) LATERAL VIEW json_tuple(j, 'b', 'a') t
--= c0 | c1
--: string | string
--> true | 1

--@ names
SELECT explode(from_json('[{"a": 1}, {"a": 2}]', 'ARRAY<STRUCT<a: INT>>'))
--= col
--: struct<a:int>
--> {1}
--> {2}

-- JSON in other expressions

SELECT from_json('{"a": 1, "b": 0.8}', 'a INT, b DOUBLE').b, from_json('{"s": [{"n": "x"}]}', 'STRUCT<s: ARRAY<STRUCT<n: STRING>>>').s.n, from_json('[]', 'ARRAY<STRUCT<a: INT>>')
--: double | array<string> | array<struct<a:int>>
--> 0.8 | [x] | []

SELECT from_json('{"a": {"b": 1}}', 'MAP<STRING, STRUCT<b: INT>>'), from_json('[{"a": 1}]', 'ARRAY<MAP<STRING, INT>>'), from_json('[[1], null]', 'ARRAY<ARRAY<SMALLINT>>')
--: map<string,struct<b:int>> | array<map<string,int>> | array<array<smallint>>
--> {a -> {1}} | [{a -> 1}] | [[1], null]

SELECT from_json('{"d": "2031-02-03 04:05:06", "t": "2031-02-03"}', 'd DATE, t TIMESTAMP'), from_json('{"d": "02-29"}', 'd DATE', map('dateFormat', 'MM-dd'))
--: struct<d:date,t:timestamp> | struct<d:date>
--> {2031-02-03, 2031-02-03 00:00:00} | {null}

SELECT from_json('{"a": 1}', 'a InvalidType')
--! PARSE_SYNTAX_ERROR

SELECT from_json('{"a": 1}', 'a INT', named_struct('mode', 'PERMISSIVE'))
--! INVALID_OPTIONS.NON_MAP_FUNCTION

SELECT from_json(string(NULL), 'a INT'), from_json('{"a": "1"}', 'a DECIMAL'), from_json('{"a": true}', 'a STRING'), from_json('{"a": 1.0}', 'a FLOAT')
--: struct<a:int> | struct<a:decimal(10,0)> | struct<a:string> | struct<a:float>
--> NULL | {1} | {true} | {1.0}

SELECT to_json(named_struct('a', 1, 'b', array(named_struct('c', NULL)))), to_json(map(named_struct('a', 1), named_struct('b', 2))), to_json(array(map('a', 1))), to_json(array(1.0D, 100F))
--: string | string | string | string
--> {"a":1,"b":[{}]} | {"[1]":{"b":2}} | [{"a":1}] | [1.0,100.0]

SELECT to_json(struct(1Y, 2S, 3L, true, 'é', DATE'2031-02-03')), to_json(CAST(NULL AS STRUCT<a: INT>))
--: string | string
--> {"col1":1,"col2":2,"col3":3,"col4":true,"col5":"é","col6":"2031-02-03"} | NULL

SELECT to_json()
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT get_json_object(to_json(struct(id, array(id, 2) AS list)), '$.list[0]') + 1 FROM range(2)
--: bigint
--> 1
--> 2

SELECT get_json_object('{"a": {"b": [1, {"c": "d"}]}}', '$.a.b[1].c'), get_json_object('{"a": ""}', '$.a'), get_json_object('{"a": null}', '$.a'), get_json_object('{"a": []}', '$.a'), get_json_object('{"1": 2}', '$.1'), get_json_object('{"a-b": 2}', '$.a-b')
--: string | string | string | string | string | string
--> d | "" | NULL | [] | 2 | 2

SELECT json_array_length('[1, 2, {"a": [3]}]'), json_array_length('null'), json_array_length('[1, 2'), json_object_keys('{"a": 1, "b": {"c": 2}}'), json_object_keys('[1]')
--: int | int | int | array<string> | array<string>
--> 3 | NULL | NULL | [a, b] | NULL

SELECT json_array_length()
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT schema_of_json('[{"c": 0}]'), schema_of_json('{"a": [[1.5]], "b": {"c": null}}'), schema_of_json('true'), schema_of_json('[1, null]')
--: string | string | string | string
--> ARRAY<STRUCT<c: BIGINT>> | STRUCT<a: ARRAY<ARRAY<DOUBLE>>, b: STRUCT<c: STRING>> | BOOLEAN | ARRAY<BIGINT>

-- Leniencies, options and misfits

--@ names
SELECT from_json('{}','a int'), to_json(array(1)), to_json(array(1), map('a','b')), schema_of_json('1'), get_json_object('1','$'), json_array_length('[]'), json_object_keys('{}'), from_json('{}','map<string,int>'), from_json('[]','array<int>',map('a','b')),schema_of_json('1',map('a','b'))
--= from_json({}) | to_json(array(1)) | to_json(array(1)) | schema_of_json(1) | get_json_object(1, $) | json_array_length([]) | json_object_keys({}) | entries | from_json([]) | schema_of_json(1)
--: struct<a:int> | string | string | string | string | int | array<string> | map<string,int> | array<int> | string
--> {null} | [1] | [1] | BIGINT | 1 | 0 | [] | {} | [] | BIGINT

SELECT json_tuple('{"a":1,"b":{"c":1.50},"a":"x","n":null}','a','b','z',NULL,'n','a')
--! DATATYPE_MISMATCH.NON_STRING_TYPE

SELECT json_tuple(NULL,'a')
--! DATATYPE_MISMATCH.NON_STRING_TYPE

SELECT json_tuple('{"a":1',"a")
--: string
--> NULL

SELECT json_tuple('{"a":1}',1)
--! DATATYPE_MISMATCH.NON_STRING_TYPE

SELECT json_tuple('{"a":1}')
--! WRONG_NUM_ARGS.WITHOUT_SUGGESTION

SELECT from_json('{"a":1.5,"b":"1","c":"NaN","d":"1.5","e":300,"f":1,"g":"2020-01-01","h":"2020-01-01T01:02:03Z","i":"QQ==","j":"1,000.5"}','a int,b int,c double,d double,e tinyint,f boolean,g date,h timestamp,i binary,j decimal(10,2)')
--: struct<a:int,b:int,c:double,d:double,e:tinyint,f:boolean,g:date,h:timestamp,i:binary,j:decimal(10,2)>
--> {null, null, NaN, null, null, null, 2020-01-01, 2020-01-01 01:02:03, A, 1000.50}

SELECT from_json('{"a":200,"b":40000,"c":3000000000,"d":1e400,"e":1.005,"f":123456,"g":1,"h":1,"i":1.5,"j":1}','a tinyint,b smallint,c int,d double,e decimal(5,2),f decimal(5,2),g date,h timestamp,i timestamp,j timestamp_ntz')
--: struct<a:tinyint,b:smallint,c:int,d:double,e:decimal(5,2),f:decimal(5,2),g:date,h:timestamp,i:timestamp,j:timestamp_ntz>
--> {-56, null, null, Infinity, 1.01, null, null, 1970-01-01 00:00:01, null, null}

SELECT from_json('{"a":NaN,"b":Infinity,"c":-Infinity,"d":+INF,"e":"-INF","f":"+Infinity","g":"inf","h":-INF,"i":+Infinity}','a double,b double,c float,d double,e double,f double,g double,h double,i string')
--: struct<a:double,b:double,c:float,d:double,e:double,f:double,g:double,h:double,i:string>
--> {NaN, Infinity, -Infinity, Infinity, -Infinity, Infinity, null, -Infinity, "Infinity"}

SELECT from_json('{"a":INF}','a double'), from_json('{"a":"INF"}','a double'), from_json('{"a":NaN}','a string'), from_json('{"a":NaN,"b":1}','a decimal(5,2),b int')
--: struct<a:double> | struct<a:double> | struct<a:string> | struct<a:decimal(5,2),b:int>
--> {null} | {null} | {"NaN"} | {null, 1}

SELECT from_json('{"a":"","b":"","c":"","d":"","e":1}','a int,b string,c binary,d struct<x:int>,e int')
--: struct<a:int,b:string,c:binary,d:struct<x:int>,e:int>
--> {null, , , null, 1}

SELECT from_json('{"a":1.50,"b":{ "x" : 1.50, "y":"\\u00e9" },"c":1e3,"d":true,"e":-0}','a string,b string,c string,d string,e string')
--: struct<a:string,b:string,c:string,d:string,e:string>
--> {1.5, {"x":1.5,"y":"é"}, 1000.0, true, 0}

SELECT from_json('{"a":[1,"x",3],"b":2}','a array<int>,b int'), from_json('[1,"x",3]','array<int>'), from_json('{"a":1,"b":"x","c":2}','map<string,int>'), from_json('{"m":{"a":1,"b":"x","c":2},"z":1}','m map<string,int>,z int')
--: struct<a:array<int>,b:int> | array<int> | map<string,int> | struct<m:map<string,int>,z:int>
--> {null, 2} | NULL | NULL | {null, 1}

SELECT from_json('{"s":{"a":"x","b":1},"z":1}','s struct<a:int,b:int>,z int'), from_json('[{"a":"x","b":1},{"a":2}]','array<struct<a:int,b:int>>'), from_json('{"r":[{"a":"x","b":1},{"a":2}],"z":1}','r array<struct<a:int,b:int>>,z int'), from_json('{"k":{"a":"x","b":1},"l":{"a":2}}','map<string,struct<a:int,b:int>>')
--: struct<s:struct<a:int,b:int>,z:int> | array<struct<a:int,b:int>> | struct<r:array<struct<a:int,b:int>>,z:int> | map<string,struct<a:int,b:int>>
--> {{null, 1}, 1} | [{null, 1}, {2, null}] | {[{null, 1}, {2, null}], 1} | {k -> {null, 1}, l -> {2, null}}

SELECT from_json('{"a":[1,[2],3],"b":2}','a array<int>,b int'), from_json('{"a":[{"b":7},3],"b":2}','a array<int>,b int'), from_json('{"a":[[1,"x"],[2]],"b":2}','a array<array<int>>,b int'), from_json('{"b":1,"a":["x",{"b":7}],"c":2}','a array<int>,b int,c int')
--: struct<a:array<int>,b:int> | struct<a:array<int>,b:int> | struct<a:array<array<int>>,b:int> | struct<a:array<int>,b:int,c:int>
--> {null, 2} | {null, 2} | {null, 2} | {null, 1, 2}

SELECT from_json('{"a":1,"b":','a int,b int'), from_json('{"a":1,"b":x}','a int,b int'), from_json('{"a":1,"b":2','a int,b int'), from_json('{"a":1} x','a int'), from_json('{"a":1}{"a":2}','a int'), from_json('{"a":1,}','a int'), from_json('{"a":1,"b":[1,}','a int,b array<int>'), from_json('{"a":1,"b":"x','a int,b string'), from_json('{"a":1,"z":[1,}','a int')
--: struct<a:int,b:int> | struct<a:int,b:int> | struct<a:int,b:int> | struct<a:int> | struct<a:int> | struct<a:int> | struct<a:int,b:array<int>> | struct<a:int,b:string> | struct<a:int>
--> {null, null} | {null, null} | {null, null} | {1} | {1} | {null} | {null, null} | {null, null} | {null}

SELECT from_json('[{"a":1}]','a int'), from_json('[]','a int'), from_json(' ','a int'), from_json('{"A":1}','a int'), from_json('[]','array<int>'), from_json('null','array<int>'), from_json('[null]','array<struct<a:int>>'), from_json('{"a":1,"a":"x"}','a int'), from_json('{"a":1,"a":null}','a int'), from_json('{"a":1}','a int, a int')
--: struct<a:int> | struct<a:int> | struct<a:int> | struct<a:int> | array<int> | array<int> | array<struct<a:int>> | struct<a:int> | struct<a:int> | struct<a:int,a:int>
--> {null} | {null} | NULL | {null} | [] | NULL | [null] | {1} | {null} | {null, 1}

SELECT from_json('1','int')
--! DATATYPE_MISMATCH.INVALID_JSON_SCHEMA

SELECT from_json('{"1":1}','map<int,int>')
--! DATATYPE_MISMATCH.INVALID_JSON_MAP_KEY_TYPE

SELECT from_json('{"a":{"1":1}}','a map<int,int>')
--! DATATYPE_MISMATCH.INVALID_JSON_MAP_KEY_TYPE

SELECT from_json('{}',NULL)
--! INVALID_SCHEMA.NON_STRING_LITERAL

SELECT from_json('{}',1)
--! INVALID_SCHEMA.NON_STRING_LITERAL

SELECT from_json('{}','a')
--! UNSUPPORTED_DATATYPE

SELECT from_json('{}','a foo')
--! PARSE_SYNTAX_ERROR

SELECT from_json('{}',a) FROM VALUES ('a int') t(a)
--! INVALID_SCHEMA.NON_STRING_LITERAL

SELECT from_json(1,'a int')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT from_json(NULL,'a int')
--: struct<a:int>
--> NULL

SELECT from_json('{"a":"x"}','a int',map('mode','FAILFAST'))
--! *

SELECT from_json('{"a":"x"}','a int',map('mode','DROPMALFORMED'))
--! PARSE_MODE_UNSUPPORTED

SELECT from_json('{"a":"x"}','a int',map('MODE','foo'))
--: struct<a:int>
--> {null}

SELECT from_json('{"a":"x"}','a int',map('a',1))
--! INVALID_OPTIONS.NON_STRING_TYPE

SELECT from_json('{"a":"x"}','a int',1)
--! INVALID_OPTIONS.NON_MAP_FUNCTION

SELECT from_json('{"a":"x"}','a int',map())
--! INVALID_OPTIONS.NON_STRING_TYPE

SELECT from_json('{"a":"x"}','a int,_corrupt_record string'), from_json('{"a":1}','a int,_corrupt_record string'), from_json('x','a int,bad string',map('columnNameOfCorruptRecord','bad'))
--: struct<a:int,_corrupt_record:string> | struct<a:int,_corrupt_record:string> | struct<a:int,bad:string>
--> {null, {"a":"x"}} | {1, null} | {null, x}

SELECT from_json('x','_corrupt_record int')
--! INVALID_CORRUPT_RECORD_TYPE

SELECT from_json('{"a":1}','{"type":"struct","fields":[{"name":"a","type":"integer","nullable":true,"metadata":{}}]}')
--: struct<a:int>
--> {1}

SELECT from_json('{"a":"26/08/2015","b":"26/08/2015","c":"26/08/2015 01"}','a timestamp,b date,c timestamp_ntz',map('timestampFormat','dd/MM/yyyy','dateFormat','dd/MM/yyyy','timestampNTZFormat','dd/MM/yyyy HH'))
--: struct<a:timestamp,b:date,c:timestamp_ntz>
--> {2015-08-26 00:00:00, 2015-08-26, 2015-08-26 01:00:00}

SELECT from_json('{"a":"2015-08-26","b":"2015-08-26"}','a timestamp,b date',map('timestampFormat','dd/MM/yyyy','dateFormat','dd/MM/yyyy'))
--: struct<a:timestamp,b:date>
--> {null, null}

SELECT from_json('{"a":"2015-8-2 1:2","b":"2015-8-2 x","c":"2015-08-26T01:02:03Z","d":"2015","e":"18000","f":"2015-08-26 01:02:03","g":"now"}','a timestamp,b date,c timestamp_ntz,d date,e date,f timestamp_ntz,g timestamp')
--: struct<a:timestamp,b:date,c:timestamp_ntz,d:date,e:date,f:timestamp_ntz,g:timestamp>
--> {2015-08-02 01:02:00, 2015-08-02, null, 2015-01-01, +18000-01-01, 2015-08-26 01:02:03, null}

SELECT from_json('{"a":"2015-08-02 01:02:03"}','a timestamp',map('timeZone','Asia/Tokyo'))
--: struct<a:timestamp>
--> {2015-08-01 16:02:03}

SELECT from_json('{a:1,/*c*/"b":01}','a int,b int',map('allowUnquotedFieldNames','true','allowComments','true','allowNumericLeadingZeros','true')), from_json('{"a":01}','a int'), from_json("{'a':1}",'a int',map('allowSingleQuotes','false')), from_json('{"a":"\n"}','a string'), from_json('{"a":"\\q"}','a string'), from_json('{"a":"\\q"}','a string',map('allowBackslashEscapingAnyCharacter','true'))
--: struct<a:int,b:int> | struct<a:int> | struct<a:int> | struct<a:string> | struct<a:string> | struct<a:string>
--> {1, 1} | {null} | {null} | {null} | {null} | {q}

SELECT from_json('{"a":"INTERVAL \'1\' DAY","b":"1-2","c":"1 day","d":1}','a interval day,b interval year to month,c interval,d void')
--: struct<a:interval day,b:interval year to month,c:interval,d:void>
--> {INTERVAL '1' DAY, INTERVAL '1-2' YEAR TO MONTH, 1 days, null}

SELECT to_json(named_struct('a',X'4142','b',INTERVAL 1 YEAR,'c',make_interval(1,2),'d',NULL,'e',1e10,'f',1.5F,'g','a"\\\n\t\b\u0001\u001f\u007f/é\u2028','h',map(1,2),'i',map(array(1),1),'j',map(struct(1,'a'),1),'k',100.00, 'l', map(DATE'2020-01-01',1,DATE'2020-01-02',2)))
--: string
--> "{\"a\":\"QUI=\",\"b\":\"INTERVAL '1' YEAR\",\"c\":\"1 years 2 months\",\"e\":1.0E10,\"f\":1.5,\"g\":\"a\\\"\\\\\\n\\t\\b\\u0001\\u001F\u007f/é\u2028\",\"h\":{\"1\":2},\"i\":{\"[1]\":1},\"j\":{\"[1,a]\":1},\"k\":100.00,\"l\":{\"18262\":1,\"18263\":2}}"

SELECT to_json(map(1.50,1)), to_json(map(true,1)), to_json(map(1e10,1)), to_json(map(TIMESTAMP'2020-01-01',1)), to_json(array(NULL)), to_json(array()), to_json(map()), to_json(struct())
--: string | string | string | string | string | string | string | string
--> {"1.50":1} | {"true":1} | {"1.0E10":1} | {"1577836800000000":1} | [null] | [] | {} | {}

SELECT to_json(named_struct('a',NULL,'b',CAST(NULL AS INT)),map('ignoreNullFields','false'))
--: string
--> {"a":null,"b":null}

SELECT to_json(named_struct('a',array(1,2),'b',map('x',struct(1)),'c',array(),'d',struct(),'e',array(struct(1),struct(2))),map('pretty','true'))
--: string
--> "{\n  \"a\" : [ 1, 2 ],\n  \"b\" : {\n    \"x\" : {\n      \"col1\" : 1\n    }\n  },\n  \"c\" : [ ],\n  \"d\" : { },\n  \"e\" : [ {\n    \"col1\" : 1\n  }, {\n    \"col1\" : 2\n  } ]\n}"

--@ zone=Asia/Kolkata
SELECT to_json(array(TIMESTAMP'2020-01-01 01:02:03.456789',TIMESTAMP'1800-01-01', TIMESTAMP'+12020-01-01')), to_json(array(TIMESTAMP'2020-01-01'),map('timeZone','UTC')), to_json(struct(DATE'2020-01-02',TIMESTAMP'2020-01-01'),map('dateFormat','dd/MM','timestampFormat','yy'))
--: string | string | string
--> ["2020-01-01T01:02:03.456+05:30","1800-01-01T00:00:00.000+05:53:28","+12020-01-01T00:00:00.000+05:30"] | ["2019-12-31T18:30:00.000Z"] | {"col1":"02/01","col2":"20"}

SELECT to_json(1)
--! DATATYPE_MISMATCH.INVALID_JSON_SCHEMA

SELECT to_json(NULL)
--: string
--> NULL

SELECT to_json(named_struct('b',1,'a',map('z',1,'y',2)),map('sortKeys','true'))
--: string
--> {"a":{"y":2,"z":1},"b":1}

SELECT get_json_object('{"a":[{"b":1},{"b":"x"},{"c":1},{"b":null}]}','$.a[*].b'), get_json_object('{"a":[{"b":"x"}]}','$.a[*].b'), get_json_object('{"a":["x"]}','$.a[*]'), get_json_object('{"a":[[1,2],[3]]}','$.a[*][*]'), get_json_object('{"a":[[1,2],[3]]}','$.a[0][*]'), get_json_object('{"a":[[1,2],[3]]}','$.a[1][*]'), get_json_object('{"a":[[1,2],[3]]}','$.a[*][0]'), get_json_object('{"a":[]}','$.a[*]'), get_json_object('[null]','$[0]'), get_json_object('null','$'), get_json_object('"x"','$')
--: string | string | string | string | string | string | string | string | string | string | string
--> [1,"x"] | "\"x\"" | "\"x\"" | [1,2,3] | [1,2] | [3] | [1,3] | NULL | null | null | x

SELECT get_json_object('{"a":1}','$.*'), get_json_object('{"a":1}','$[\'*\']'), get_json_object('{"a":1}','$..a'), get_json_object('{"a":1}','$["a"]'), get_json_object('{"a":1}',' $.a'), get_json_object('{"a":1}','$.a '), get_json_object('{"a":1}','$. a'), get_json_object('{"a b":1}','$.a b'), get_json_object('[1]','$[ 0 ]'), get_json_object('[1]','$[ 0]'), get_json_object('[1]','$[-1]'), get_json_object('{"a":1}','$.'), get_json_object('{"a?":1}','$[\'a?\']'), get_json_object('{"a.b":1}','$[\'a.b\']'), get_json_object('[1]','$.[0]'), get_json_object('{"*":1}','$.*'),get_json_object('{"a":1}','$[\' a\']'),get_json_object('{"a":1}','$ .a')
--: string | string | string | string | string | string | string | string | string | string | string | string | string | string | string | string | string | string
--> NULL | NULL | NULL | NULL | NULL | NULL | 1 | 1 | NULL | 1 | NULL | NULL | 1 | 1 | NULL | NULL | 1 | NULL

SELECT get_json_object('{"a":1} x','$.a'), get_json_object('{"a":1,"b":}','$.a'), get_json_object('{"a":"\n"}','$.a'), get_json_object('{"a":NaN}','$.a'), get_json_object('{"a":null,"a":2}','$.a'), get_json_object('{"a":{"x":1},"a":{"y":2}}','$.a.y'), get_json_object('{"a":1e400}','$.a'), get_json_object('{"a":-0}','$.a'), get_json_object('{"a":0.12345678901234567890123}','$.a'), get_json_object('{"a":["😀\\u0001"]}','$.a'), get_json_object('1 2','$'), get_json_object('1x','$'), get_json_object('{"a":"\\ud83d"}','$.a'), get_json_object('{"a":["\\ud83d"]}','$.a'), get_json_object('{"a":"\\\'"}','$.a'), get_json_object('truex','$'), get_json_object('1,','$')
--: string | string | string | string | string | string | string | string | string | string | string | string | string | string | string | string | string
--> 1 | NULL | "\n" | NULL | 2 | 2 | "\"Infinity\"" | 0 | 0.12345678901234568 | ["\uD83D\uDE00\u0001"] | 1 | NULL | NULL | ["\uD83D"] | ' | NULL | NULL

SELECT get_json_object('[1]','$[99999999999999999999]')
--: string
--> NULL

SELECT get_json_object(1,'$')
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT get_json_object(NULL,NULL)
--: string
--> NULL

SELECT json_array_length('[1] x'), json_array_length('[1,'), json_array_length("['a']"), json_array_length('[NaN]'), json_array_length('["\n"]'), json_array_length(NULL), json_object_keys('{"a":1} x'), json_object_keys(NULL)
--: int | int | int | int | int | int | array<string> | array<string>
--> 1 | NULL | 1 | NULL | 1 | NULL | [a] | NULL

SELECT json_array_length(1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT json_object_keys(1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT schema_of_json('{"a":1.5,"b":null,"c":[1,1.5],"d":[1,"x"],"e":{},"f":[{}],"g":[1,12345678901234567890123],"h":[1.5,12345678901234567890123],"i":1e3,"j":[null],"k":[[1],[1.5]],"l":"2020-01-01","m":true,"":1,"1":1,"a1":1, "o":123456789012345678901234567890123456789012,"p":[{"x":1},1],"q":"","r":["",1]}')
--: string
--> STRUCT<`1`: BIGINT, a: DOUBLE, a1: BIGINT, b: STRING, c: ARRAY<DOUBLE>, d: ARRAY<STRING>, g: ARRAY<DECIMAL(23,0)>, h: ARRAY<DOUBLE>, i: DOUBLE, j: ARRAY<STRING>, k: ARRAY<ARRAY<DOUBLE>>, l: STRING, m: BOOLEAN, o: DOUBLE, p: ARRAY<STRING>, q: STRING, r: ARRAY<BIGINT>>

SELECT schema_of_json(''), schema_of_json('null'), schema_of_json('[]'), schema_of_json('{}'), schema_of_json('[{}]'), schema_of_json('{"a":1,"a":"x"}'), schema_of_json('NaN'), schema_of_json('{"select":1,"B":1,"a":1}'), schema_of_json('1 x'), schema_of_json('[{"a":1,"A":1},{"a":1.5}]')
--: string | string | string | string | string | string | string | string | string | string
--> STRING | STRING | ARRAY<STRING> | STRUCT<> | ARRAY<STRUCT<>> | STRUCT<a: BIGINT, a: STRING> | DOUBLE | STRUCT<B: BIGINT, a: BIGINT, select: BIGINT> | BIGINT | ARRAY<STRUCT<A: BIGINT, a: DOUBLE>>

SELECT schema_of_json(NULL)
--! DATATYPE_MISMATCH.UNEXPECTED_NULL

SELECT schema_of_json(CAST(NULL AS STRING))
--! DATATYPE_MISMATCH.UNEXPECTED_NULL

SELECT schema_of_json(1)
--! DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE

SELECT schema_of_json(a) FROM VALUES ('1') t(a)
--! DATATYPE_MISMATCH.NON_FOLDABLE_INPUT

SELECT from_json('{"a":1}',schema_of_json('{"a":1}'))
--: struct<a:bigint>
--> {1}

--@ names
SELECT json_tuple('{"a":1,"b":{"c":1.50},"a":"x","n":null}','a','b','z',string(NULL),'n','a')
--= c0 | c1 | c2 | c3 | c4 | c5
--: string | string | string | string | string | string
--> x | {"c":1.5} | NULL | NULL | NULL | x

SELECT json_tuple(string(NULL),'a')
--: string
--> NULL

SELECT get_json_object('["😀"]','$'), to_json(array('😀')), from_json('{"a":["😀"]}','a string'), get_json_object('{"a":"😀"}','$.a'), get_json_object('{"😀":1}','$')
--: string | string | struct<a:string> | string | string
--> ["\uD83D\uDE00"] | ["😀"] | {["\uD83D\uDE00"]} | 😀 | {"\uD83D\uDE00":1}

SELECT from_json('{"f":"\\ud83d", "g":["\\ud83d"]}','f string,g string'), hex(from_json('{"f":"\\ud83d"}','f string').f)
--: struct<f:string,g:string> | string
--> {?, ["\uD83D"]} | 3F

SELECT get_json_object('{"a":[null]}','$.a[*]'), get_json_object('{"a":[null,1]}','$.a[*]'), get_json_object('{"a":1,"a":2}','$.a'), get_json_object('[{"a":1,"a":2}]','$[*].a'), get_json_object('[[[1,2]],[[3]],4]','$[*][*]'), get_json_object('[[{"a":1}],[{"a":2}]]','$[*][*].a'), get_json_object('[{"a":[1,2]},{"a":[3]}]','$[*].a[*]'), get_json_object('[{"a":[1,2]}]','$[*].a[*]'), get_json_object('[{"a":[]},{"a":[3]}]','$[*].a[*]'), get_json_object('[[]]','$[*][*]'), get_json_object('[["x"]]','$[*][*]'),get_json_object('[["x"]]','$[0][0]'),get_json_object('[{"a":["x"]}]','$[0].a[*]'), get_json_object('[[{"a":"x"}]]','$[0][*].a'), get_json_object('[{"a":[]},{"a":[]},{"a":[3]}]','$[*].a[*]')
--: string | string | string | string | string | string | string | string | string | string | string | string | string | string | string
--> null | [null,1] | 1 | 1 | [1,2,3,4] | NULL | [[1,2],[3]] | [1,2] | [],[3] | NULL | ["x"] | x | "\"x\"" | ["x"] | [],[],[3]

SELECT get_json_object('{"a":1}','$.a.'), get_json_object('{"":1}',"$['']"), get_json_object('{"a]":1}','$.a]'), get_json_object('{"a":[1]}','$.a [0]'), get_json_object('{"a":[1]}',"$['a'] [0]"), get_json_object('{"a":1}',"$['a'] "), get_json_object('{"a":1}',"$[ 'a']"), get_json_object('[1]','$[00]'), get_json_object('{"*a":1}','$.*a'), get_json_object('{"a":1}','$ '), get_json_object('{"a":{"b":1}}',"$['a'] .b"),get_json_object('{"a":1}', ''), get_json_object('[1]','$[ *]'), get_json_object('{" ":1}','$. ')
--: string | string | string | string | string | string | string | string | string | string | string | string | string | string
--> NULL | NULL | 1 | NULL | NULL | 1 | NULL | 1 | NULL | {"a":1} | NULL | NULL | NULL | NULL

SELECT from_json('{"a":-128,"b":255,"c":256,"d":-129,"e":1.0,"f":"true","g":9223372036854775808}','a tinyint,b tinyint,c tinyint,d tinyint,e bigint,f boolean,g bigint')
--: struct<a:tinyint,b:tinyint,c:tinyint,d:tinyint,e:bigint,f:boolean,g:bigint>
--> {-128, -1, null, null, null, null, null}

SELECT from_json('{"a":{"x":1},"b":[{"x":1}],"c":[]}','a array<struct<x:int>>,b struct<x:int>,c struct<x:int>'), from_json('[1,{"x":1}]','array<struct<x:int>>'), from_json('{"a":1}','array<int>'), from_json('""','array<int>'), from_json('[""]','array<int>')
--: struct<a:array<struct<x:int>>,b:struct<x:int>,c:struct<x:int>> | array<struct<x:int>> | array<int> | array<int> | array<int>
--> {null, null, null} | NULL | NULL | NULL | NULL

SELECT from_json('[[{"a":"x","b":1}]]','array<array<struct<a:int,b:int>>>'), from_json('[{"a":"x"}]','array<struct<a:int>>'), from_json('{"s":{"a":"x"}}','s struct<a:int>'), from_json('{"k":[1,"x"],"l":[2]}','map<string,array<int>>'), from_json('{"a":"x","b":1}','array<struct<a:int,b:int>>')
--: array<array<struct<a:int,b:int>>> | array<struct<a:int>> | struct<s:struct<a:int>> | map<string,array<int>> | array<struct<a:int,b:int>>
--> [[{null, 1}]] | [{null}] | {{null}} | NULL | [{null, 1}]

SELECT from_json('{"m":{"a":"x"},"z":1}','m map<string,int>,z int'), from_json('{"a":"x"}','map<string,int>'), from_json('{"a":{"b":"x"}}','map<string,map<string,int>>')
--: struct<m:map<string,int>,z:int> | map<string,int> | map<string,map<string,int>>
--> {null, 1} | NULL | NULL

SELECT from_json('{"a":1,"b":"x"}','a int,b int,_corrupt_record string'), from_json('{"_corrupt_record":"z"}','a int,_corrupt_record string'), from_json('null','a int,_corrupt_record string'),from_json('{"s":{"a":"x"}}','s struct<a:int>,_corrupt_record string')
--: struct<a:int,b:int,_corrupt_record:string> | struct<a:int,_corrupt_record:string> | struct<a:int,_corrupt_record:string> | struct<s:struct<a:int>,_corrupt_record:string>
--> {1, null, {"a":1,"b":"x"}} | {null, null} | {null, null} | {{null}, {"s":{"a":"x"}}}

SELECT from_json('','a int',map('mode','FAILFAST')), from_json('{"a":1}','a int',map('mode','failfast'))
--: struct<a:int> | struct<a:int>
--> NULL | {1}

SELECT from_json('{"a":"Q Q==","b":" QQ== ","c":"QUJD QQ==","d":"QUJD","e":"QQ==QQ=="}','a binary,b binary,c binary,d binary,e binary')
--: struct<a:binary,b:binary,c:binary,d:binary,e:binary>
--> {null, A, ABCA, ABC, AA}

SELECT from_json('{"a":"NaN","b":NaN}','a double,b double',map('allowNonNumericNumbers','false')), from_json('{"a":"NaN","b":1}','a double,b double',map('allowNonNumericNumbers','false'))
--: struct<a:double,b:double> | struct<a:double,b:double>
--> {null, null} | {null, 1.0}

SELECT from_json('{"a":1}','a int',map('allowComments','yes'))
--! *

SELECT from_json('{"a":1}','a int',map('timeZone','nowhere'))
--! INVALID_TIMEZONE

SELECT from_json('{"a":1}','a int',NULL)
--! INVALID_OPTIONS.NON_MAP_FUNCTION

SELECT from_json('{"a":1}','a int',map('a',x)) FROM VALUES ('1') t(x)
--! *

SELECT from_json('{"a":1}','')
--! PARSE_EMPTY_STATEMENT

SELECT from_json('{"a":1}','a int not null'), from_json('{}','a int not null'), from_json('{}','struct<>')
--: struct<a:int> | struct<a:int> | struct<>
--> {1} | {null} | {}

SELECT from_json('[1]','{"type":"array","elementType":"long","containsNull":true}'), from_json('{"a":1}','{"type":"map","keyType":"string","valueType":"decimal(5,1)","valueContainsNull":true}')
--: array<bigint> | map<string,decimal(5,1)>
--> [1] | {a -> 1.0}

SELECT from_json('{}','array<')
--! PARSE_SYNTAX_ERROR

SELECT schema_of_json('[[]]'), schema_of_json('[[{}]]'), schema_of_json('{"a":[]}'), schema_of_json('{"a":{"b":{}}}'), schema_of_json('[null]'), schema_of_json('""'), schema_of_json('[true,1]'), schema_of_json('[[1],{"a":1}]'), schema_of_json('{"a`b":1,"é":1,"_":1,"1a":1}'), schema_of_json('[1,12345678901234567890]'), schema_of_json('[9223372036854775808,1]'),schema_of_json('[{"a":{}}]'), schema_of_json('[{"":1}]')
--: string | string | string | string | string | string | string | string | string | string | string | string | string
--> ARRAY<ARRAY<STRING>> | STRING | STRUCT<a: ARRAY<STRING>> | STRUCT<> | ARRAY<STRING> | STRING | ARRAY<STRING> | ARRAY<STRING> | STRUCT<`1a`: BIGINT, _: BIGINT, `a``b`: BIGINT, `é`: BIGINT> | ARRAY<DECIMAL(20,0)> | ARRAY<DECIMAL(20,0)> | ARRAY<STRUCT<>> | ARRAY<STRUCT<>>

SELECT to_json(array(TIMESTAMP_NTZ'2020-01-01 01:02:03'),map('timestampFormat','yyyy')), to_json(array(DATE'0001-01-01',DATE'-0001-01-01', DATE'+12345-01-01'))
--: string | string
--> ["2020-01-01T01:02:03.000"] | ["0001-01-01","-0001-01-01","+12345-01-01"]

SELECT to_json(map(array('a',NULL),1)), to_json(map(struct(1.5,NULL),1))
--: string | string
--> {"[a,null]":1} | {"[1.5,null]":1}

SELECT from_json(j, 'n INT, s STRUCT<q: INT, t: STRUCT<u: INT>>, m MAP<STRING, INT>, z STRING') FROM VALUES ('{"n":4,"s":{"q":bad},"z":"lost"}'), ('{"n":4,"s":{"q":'), ('{"n":4,"s":{"q":1'), ('{"s":{"q":2,"t":{"u":bad,"n":9}},"n":4}'), ('{"n":4,"m":{"k":1e},"z":"a"}'), ('{"n":4,"z":"a\\qb"}'), ('{"n":4,"s":{"q":1 2},"z":"a"}'), ('{"n":4,"other":{"q":bad}}') AS t(j)
--: struct<n:int,s:struct<q:int,t:struct<u:int>>,m:map<string,int>,z:string>
--> {4, null, null, null}
--> {4, null, null, null}
--> {null, null, null, null}
--> {9, {2, null}, null, null}
--> {4, null, null, null}
--> {null, null, null, null}
--> {4, null, null, null}
--> {null, null, null, null}
