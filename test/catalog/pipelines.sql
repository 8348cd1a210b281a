-- case medallion
CREATE DATABASE IF NOT EXISTS raw_l;
DROP TABLE IF EXISTS raw_l.events;
CREATE TABLE IF NOT EXISTS raw_l.events (
  event_id BIGINT NOT NULL COMMENT 'id',
  `user` STRING,
  payload STRING,
  date DATE,
  timestamp TIMESTAMP,
  tags ARRAY<STRING>,
  key STRING, value DOUBLE, `check` INT, primary BOOLEAN, comment STRING, location STRING, default INT
) USING PARQUET COMMENT 'events' PARTITIONED BY (date);
INSERT INTO raw_l.events (event_id, user, payload, timestamp, date, tags) VALUES
  (1, 'a', '{"n":1}', TIMESTAMP '2024-01-01 10:00:00', DATE '2024-01-01', array('x')),
  (2, 'b', '{"n":2}', to_timestamp('2024-01-02 10:00:00'), to_date('2024-01-02'), array()),
  (2, 'b', NULL, current_timestamp(), cast('2024-01-02' as date), NULL);
CREATE OR REPLACE TEMPORARY VIEW dedup AS
WITH ranked AS (SELECT *, row_number() OVER (PARTITION BY event_id ORDER BY timestamp) rn FROM raw_l.events)
SELECT event_id, ranked.user, from_json(payload, 'n INT') AS p, date FROM ranked WHERE rn = 1;
CREATE TABLE raw_l.clean USING parquet PARTITIONED BY (date) TBLPROPERTIES ('quality' = 'silver') AS SELECT date, event_id, p, p.n FROM dedup;
SELECT * FROM raw_l.clean;
--: event_id bigint, p struct<n:int>, n int, date date
--> ["1","{1}","1","2024-01-01"]
--> ["2","{2}","2","2024-01-02"]
SELECT clean.p.n, raw_l.clean.p.n AS m FROM raw_l.clean WHERE raw_l.clean.date > '2024-01-01' ORDER BY raw_l.clean.event_id;
--: n int, m int
--> ["2","2"]
SELECT raw_l.clean.date, count(*) c FROM raw_l.clean GROUP BY raw_l.clean.date HAVING max(raw_l.clean.n) > 0;
--: date date, c bigint
--> ["2024-01-01","1"]
--> ["2024-01-02","1"]
SELECT e.event_id, t FROM raw_l.events e LATERAL VIEW explode(tags) x AS t;
--: event_id bigint, t string
--> ["1","x"]
SELECT * FROM raw_l.clean TABLESAMPLE (100 PERCENT) c JOIN raw_l.clean USING (event_id);
--: event_id bigint, p struct<n:int>, n int, date date, p struct<n:int>, n int, date date
--> ["1","{1}","1","2024-01-01","{1}","1","2024-01-01"]
--> ["2","{2}","2","2024-01-02","{2}","2","2024-01-02"]
SELECT /*+ BROADCAST(clean) */ count(*) n FROM raw_l.clean JOIN dedup ON clean.event_id = dedup.event_id;
--: n bigint
--> ["2"]
SELECT * FROM (SELECT date, n FROM raw_l.clean) PIVOT (sum(n) FOR date IN ('2024-01-01' a, '2024-01-02' b));
--: a bigint, b bigint
--> ["1","2"]
DROP DATABASE IF EXISTS raw_l CASCADE;

-- case lower case and comments
-- first comment
create table if not exists kpi(day date,n long,amount numeric(10,2)) using parquet /* inline */ ;
/* before */ insert into table kpi select date'2024-01-01' + cast(id as int), id, id * 1.115 from range(4);
insert overwrite table kpi select * from values (date'2024-02-01', 1, 1) as t(a, b, c) union all select null, null, null;
insert into kpi values (null, 1, 2), (date'2020-01-01', null, 2.5) order by 2 limit 1;
create or replace temp view v as (select * from kpi);
create or replace temp view w as values (1, 'a'), (2, 'b') t(id, s);
create temp view x(a, b) as values (1, 2);
create temp view y as table kpi;
select * from v, w, x;
--: day date, n bigint, amount decimal(10,2), id int, s string, a int, b int
--> ["2020-01-01",null,"2.50","1","a","1","2"]
--> ["2020-01-01",null,"2.50","2","b","1","2"]
--> ["2024-02-01","1","1.00","1","a","1","2"]
--> ["2024-02-01","1","1.00","2","b","1","2"]
--> [null,null,null,"1","a","1","2"]
--> [null,null,null,"2","b","1","2"]
with kpi as (select 1 a) select * from kpi;
--: a int
--> ["1"]
with a as (select * from kpi), b as (select * from a) insert into kpi select * from b;
with kpi as (select date'2000-01-01', 5, 5) insert into kpi select * from kpi;
select count(*) n from y;
--: n bigint
--> ["7"]
truncate table kpi;
select * from y;
--: day date, n bigint, amount decimal(10,2)
use default;
set spark.sql.shuffle.partitions=4;
--: key string, value string
--> ["spark.sql.shuffle.partitions","4"]
set spark.sql.adaptive.enabled=true;
--: key string, value string
--> ["spark.sql.adaptive.enabled","true"]
set spark.sql.legacy.timeParserPolicy=CORRECTED;
--: key string, value string
--> ["spark.sql.legacy.timeParserPolicy","CORRECTED"]
set time zone local;
--: key string, value string
--> ["spark.sql.session.timeZone","UTC"]
reset spark.sql.shuffle.partitions;
drop view if exists nothing;
drop table kpi purge;

-- case variables in pipelines
DECLARE OR REPLACE VARIABLE start_date DATE = DATE'2024-01-01';
DECLARE VARIABLE ids ARRAY<INT> DEFAULT array(1, 2);
DECLARE m MAP<STRING, INT> DEFAULT map('a', 1);
DECLARE fmt STRING DEFAULT 'yyyy/MM';
DECLARE digits = 1;
DECLARE seed INT DEFAULT 42;
DECLARE total DECIMAL(10,2) DEFAULT 0;
DECLARE VARIABLE small INT DEFAULT '5';
DECLARE flag BOOLEAN DEFAULT true;
DECLARE sub = (SELECT 1);
--! INVALID_DEFAULT_VALUE
DECLARE copy = digits + 1;
SELECT date_format(start_date, fmt) a, round(1.25, digits) b, array_contains(ids, 1) c, m['a'] d, rand(seed) e, small, copy;
--: a string, b decimal(3,1), c boolean, d int, e double, small int, copy int
--> ["2024/01","1.3","true","1","0.619189370225301","5","2"]
SELECT explode(sequence(start_date, start_date + 2)) d;
--: d date
--> ["2024-01-01"]
--> ["2024-01-02"]
--> ["2024-01-03"]
SELECT id FROM range(5) WHERE id IN (digits, small - 1) AND flag;
--: id bigint
--> ["1"]
--> ["4"]
SELECT id, lag(id, digits) OVER (ORDER BY id) p, sum(id) OVER (PARTITION BY digits) s FROM range(3);
--: id bigint, p bigint, s bigint
--> ["0",null,"3"]
--> ["1","0","3"]
--> ["2","1","3"]
SELECT digits, count(*) c FROM range(3) GROUP BY digits;
--: digits int, c bigint
--> ["1","3"]
SELECT digits, count(*) c FROM range(3);
--: digits int, c bigint
--> ["1","3"]
SELECT digits AS d, id % 2 k, count(*) c FROM range(3) GROUP BY ALL;
--: d int, k bigint, c bigint
--> ["1","0","2"]
--> ["1","1","1"]
SELECT id FROM range(3) ORDER BY digits, id DESC LIMIT 1;
--: id bigint
--> ["2"]
SELECT * FROM VALUES (digits, fmt) t(a, b);
--: a int, b string
--> ["1","yyyy/MM"]
SELECT a.id FROM range(3) a JOIN range(3) b ON a.id = b.id + digits;
--: id bigint
--> ["1"]
--> ["2"]
SET VAR total = total + (SELECT sum(id) / 7 FROM range(4));
SET VAR (digits, fmt) = (SELECT max(id), 'x' FROM range(9));
SELECT total, digits, fmt, typeof(digits) t;
--: total decimal(10,2), digits int, fmt string, t string
--> ["0.86","8","x","int"]
CREATE TABLE p (n INT, d DATE) USING parquet PARTITIONED BY (d);
INSERT INTO p SELECT digits, start_date;
SELECT * FROM p WHERE d = start_date;
--: n int, d date
--> ["8","2024-01-01"]
CREATE TEMP FUNCTION plus(x INT) RETURNS INT RETURN x + digits;
SELECT plus(1) r;
--: r int
--> ["9"]
EXECUTE IMMEDIATE 'SELECT ' || digits || ' AS a';
--: a int
--> ["8"]
EXECUTE IMMEDIATE 'SELECT :a + :b AS s' USING (1 AS a, digits AS b);
--: s int
--> ["9"]
EXECUTE IMMEDIATE 'CREATE TEMP VIEW z AS SELECT 1 AS a';
SELECT * FROM z;
--: a int
--> ["1"]

-- case functions in pipelines
CREATE OR REPLACE TEMPORARY FUNCTION clean(s STRING) RETURNS STRING RETURN nullif(lower(trim(s)), '');
CREATE OR REPLACE TEMPORARY FUNCTION tier(n DECIMAL(10,2)) RETURNS STRING RETURN CASE WHEN n IS NULL THEN 'none' WHEN n BETWEEN 0 AND 10 THEN 'low' ELSE 'high' END;
CREATE TEMP FUNCTION safe_div(a DOUBLE, b DOUBLE) RETURNS DOUBLE RETURN if(b = 0, NULL, a / b);
CREATE TEMP FUNCTION pair(a INT) RETURNS STRUCT<x: INT, y: STRING> RETURN struct(a, a);
CREATE TEMP FUNCTION answer() RETURNS INT RETURN 42;
CREATE TEMP FUNCTION noise() RETURNS DOUBLE NOT DETERMINISTIC RETURN rand(7);
CREATE TEMP FUNCTION rounded(x DOUBLE, n INT) RETURNS DOUBLE RETURN round(x, n);
--! DATATYPE_MISMATCH
CREATE TEMP FUNCTION fmt(d DATE, f STRING) RETURNS STRING RETURN date_format(d, f);
CREATE TEMP FUNCTION days(a DATE, b DATE) RETURNS TABLE (d DATE) RETURN SELECT explode(sequence(a, b));
CREATE TEMP FUNCTION nested(a DATE) RETURNS TABLE (d DATE) RETURN WITH q AS (SELECT * FROM days(a, a + 1)) SELECT * FROM q;
SELECT clean('  A ') a, clean('') b, clean(NULL) c, tier(5) d, tier(NULL) e, safe_div(1, 0) f, pair(1).y g, answer() h, fmt('2024-01-02', 'dd') i;
--: a string, b string, c string, d string, e string, f double, g string, h int, i string
--> ["a",null,null,"low","none",null,"1","42","02"]
SELECT id, safe_div(1, id) r, noise() z FROM range(3);
--: id bigint, r double, z double
--> ["0",null,"0.28188121484885875"]
--> ["1","1.0","0.45998819035056326"]
--> ["2","0.5","0.7690971666031955"]
SELECT tier(id * 6) t, count(*) n FROM range(4) GROUP BY 1;
--: t string, n bigint
--> ["high","2"]
--> ["low","2"]
SELECT tier(id * 6) t, count(*) n FROM range(4) GROUP BY ALL HAVING safe_div(count(*), 1) > 0;
--: t string, n bigint
--> ["high","2"]
--> ["low","2"]
SELECT id, sum(safe_div(id, 2)) OVER (ORDER BY id) s, safe_div(sum(id) OVER (), 2) w FROM range(3);
--: id bigint, s double, w double
--> ["0","0.0","1.5"]
--> ["1","0.5","1.5"]
--> ["2","1.5","1.5"]
SELECT a.id FROM range(3) a JOIN range(3) b ON tier(a.id) = tier(b.id + 9);
--: id bigint
--> ["0"]
--> ["0"]
--> ["1"]
--> ["1"]
--> ["2"]
--> ["2"]
SELECT transform(array(1, 2), x -> answer() + x) r;
--: r array<int>
--> ["[43, 44]"]
SELECT * FROM days('2024-01-01', '2024-01-02');
--: d date
--> ["2024-01-01"]
--> ["2024-01-02"]
SELECT * FROM nested(DATE'2024-01-01') AS n(day);
--: day date
--> ["2024-01-01"]
--> ["2024-01-02"]
CREATE TEMP VIEW v AS SELECT tier(id) t FROM range(1);
SELECT * FROM v;
--: t string
--> ["low"]
CREATE TABLE c USING parquet AS SELECT clean(' X') s;
INSERT INTO c VALUES (clean(' Y'));
--! INVALID_INLINE_TABLE
SELECT * FROM c;
--: s string
--> ["x"]

-- case types in tables
CREATE TABLE t (a TINYINT, b SMALLINT, c BINARY, d TIMESTAMP_NTZ, e DECIMAL(38,10), f INTERVAL DAY TO SECOND, g VARIANT, h MAP<STRING, ARRAY<INT>>, i BOOLEAN, j FLOAT, k STRUCT<s: VARCHAR(2)>) USING parquet;
INSERT INTO t SELECT 1, 2, X'41', TIMESTAMP'2024-01-01 01:02:03', 1.5D, INTERVAL '0 01:00:00' DAY TO SECOND, parse_json('{"a":1}'), map('k', array(1L)), NULL, 1e40D, named_struct('s', 'ab');
INSERT INTO t (f) VALUES (INTERVAL 1 HOUR);
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (a) VALUES (128);
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO t (c) VALUES ('text');
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (d) VALUES (DATE'2024-01-01');
INSERT INTO t (e) VALUES (9223372036854775807);
INSERT INTO t (b) VALUES (-1.9), (2.5);
SELECT * FROM t;
--: a tinyint, b smallint, c binary, d timestamp_ntz, e decimal(38,10), f interval day to second, g variant, h map<string,array<int>>, i boolean, j float, k struct<s:string>
--> ["1","2","A","2024-01-01 01:02:03","1.5000000000","INTERVAL '0 01:00:00' DAY TO SECOND","{\"a\":1}","{k -> [1]}",null,"Infinity","{ab}"]
--> [null,"-1",null,null,null,null,null,null,null,null,null]
--> [null,"2",null,null,null,null,null,null,null,null,null]
--> [null,null,null,"2024-01-01 00:00:00",null,null,null,null,null,null,null]
--> [null,null,null,null,"9223372036854775807.0000000000",null,null,null,null,null,null]
CREATE TABLE u USING parquet AS SELECT * FROM t WHERE a = 1;
SELECT g:a::int AS n, h FROM u;
--: n int, h map<string,array<int>>
--> ["1","{k -> [1]}"]
CREATE TABLE w (n BIGINT, d DOUBLE, i INT, f FLOAT) USING parquet;
INSERT INTO w VALUES (1.5F, 1, 2.5D, 16777217);
INSERT INTO w (n) VALUES (1e30);
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO w (i) VALUES (double('inf'));
--! CAST_OVERFLOW_IN_TABLE_INSERT
SELECT * FROM w;
--: n bigint, d double, i int, f float
--> ["1","1.0","2","1.6777216E7"]
CREATE TABLE k (v INT, d DECIMAL(4,2), b BOOLEAN, ts TIMESTAMP) USING parquet PARTITIONED BY (d, b, ts);
INSERT INTO k VALUES (1, 1.5, true, TIMESTAMP'2024-01-01 10:00:00.5');
INSERT INTO k PARTITION (d = 2, b = false, ts = '2024-01-01') VALUES (2);
SELECT * FROM k;
--: v int, d decimal(4,2), b boolean, ts timestamp
--> ["1","1.50","true","2024-01-01 10:00:00.5"]
--> ["2","2.00","false","2024-01-01 00:00:00"]
CREATE TABLE cv USING parquet AS SELECT CAST('a' AS CHAR(3)) AS c, CAST('abcd' AS VARCHAR(2)) AS v;
SELECT c || '|' AS c, v FROM cv;
--: c string, v string
--> ["a|","abcd"]

-- case swapping tables
CREATE TABLE cur USING parquet AS SELECT 1 AS v;
CREATE VIEW over_cur AS SELECT v FROM cur;
CREATE TABLE nxt LIKE cur;
INSERT INTO nxt SELECT v + 1 FROM cur;
ALTER TABLE cur RENAME TO old;
ALTER TABLE nxt RENAME TO cur;
SELECT * FROM over_cur;
--: v int
--> ["2"]
CREATE OR REPLACE VIEW two AS SELECT v AS a FROM old UNION ALL SELECT 5;
CREATE OR REPLACE VIEW three AS SELECT x AS y FROM (SELECT 1) t(x);
CREATE VIEW four AS SELECT explode(array(1));
SELECT * FROM two, three, four;
--: a int, y int, col int
--> ["1","1","1"]
--> ["5","1","1"]
CREATE TEMP VIEW tv AS SELECT 1 a;
ALTER VIEW tv RENAME TO tw;
ALTER VIEW tw AS SELECT 2 b;
SELECT * FROM tw;
--: b int
--> ["2"]
CREATE TABLE like_view LIKE tw;
DESCRIBE like_view;
--: col_name string, data_type string, comment string
--> ["b","int",null]
CREATE TEMP VIEW r AS SELECT uuid() AS u;
CREATE TABLE ids USING parquet AS SELECT * FROM r;
INSERT INTO ids SELECT * FROM r;
SELECT count(DISTINCT u) n FROM ids;
--: n bigint
--> ["2"]
CACHE TABLE fixed AS SELECT uuid() AS u;
INSERT OVERWRITE ids SELECT * FROM fixed;
INSERT INTO ids SELECT * FROM fixed;
SELECT count(DISTINCT u) n FROM ids;
--: n bigint
--> ["2"]
INSERT INTO ids SELECT * FROM fixed DISTRIBUTE BY u;
INSERT INTO ids SELECT /*+ REPARTITION(2) */ * FROM fixed SORT BY u;
SELECT count(*) n FROM ids;
--: n bigint
--> ["4"]
SHOW TABLES LIKE 'o*';
--: namespace string, tableName string, isTemporary boolean
--> ["default","old","false"]
--> ["default","over_cur","false"]
ALTER TABLE old ADD COLUMNS (z ARRAY<INT>, y STRING COMMENT 'why');
INSERT INTO old VALUES (3, array(1), 'y');
SELECT * FROM old;
--: v int, z array<int>, y string
--> ["1",null,null]
--> ["3","[1]","y"]

-- case odds and ends
CREATE TABLE t (a INT, b STRING DEFAULT upper('x'), c DOUBLE DEFAULT 1) USING parquet;
INSERT INTO t VALUES (1, DEFAULT, DEFAULT), (2, 'y', 2);
INSERT INTO t (c, a) VALUES (DEFAULT, 3);
INSERT INTO t SELECT 4, DEFAULT, 1 UNION ALL SELECT 5, 'z', 2;
--! UNRESOLVED_COLUMN
INSERT INTO t (A) SELECT max(a) + 1 FROM t;
INSERT INTO default.t BY NAME (SELECT 'k' AS b);
INSERT INTO t VALUES 1, 2;
--! INSERT_COLUMN_ARITY_MISMATCH
SELECT * FROM t;
--: a int, b string, c double
--> ["1","X","1.0"]
--> ["2","y","2.0"]
--> ["3","X","1.0"]
--> ["4","X","1.0"]
--> [null,"k","1.0"]
CREATE TABLE l LIKE t;
INSERT INTO l (a) VALUES (1);
SELECT * FROM l;
--: a int, b string, c double
--> ["1","X","1.0"]
CREATE TABLE one (a INT) USING parquet;
INSERT INTO one VALUES 1, 2;
INSERT INTO one SELECT NULL;
INSERT OVERWRITE one SELECT * FROM range(0);
SELECT count(*) n FROM one;
--: n bigint
--> ["0"]
CREATE TABLE d AS SELECT 1 AS a;
INSERT OVERWRITE d SELECT a + 1 FROM d;
--! UNSUPPORTED_OVERWRITE
CREATE TEMP VIEW tv AS SELECT * FROM one;
INSERT OVERWRITE one SELECT * FROM tv;
--! UNSUPPORTED_OVERWRITE
CREATE TABLE nul USING parquet AS SELECT NULL AS a, array() AS b, 1 AS c;
SELECT * FROM nul;
--: a void, b array<void>, c int
--> [null,"[]","1"]
CREATE TABLE IF NOT EXISTS t USING parquet AS SELECT * FROM nowhere;
--! TABLE_OR_VIEW_NOT_FOUND
CREATE TEMP VIEW Caps AS SELECT 1 AS Aa;
SELECT aa, CAPS.AA FROM caps;
--: aa int, AA int
--> ["1","1"]
SHOW VIEWS;
--: namespace string, viewName string, isTemporary boolean
--> ["","caps","true"]
--> ["","tv","true"]
CREATE TABLE caps (x INT) USING parquet;
INSERT INTO default.caps VALUES (7);
SELECT * FROM caps, default.caps;
--: Aa int, x int
--> ["1","7"]
CREATE OR REPLACE TEMP VIEW tv (x) AS SELECT 1 AS a;
SELECT * FROM tv;
--: x int
--> ["1"]
DROP VIEW tv;
DROP VIEW tv;
--! TABLE_OR_VIEW_NOT_FOUND
DROP VIEW IF EXISTS t;
--! WRONG_COMMAND_FOR_OBJECT_TYPE
DROP TABLE IF EXISTS tv;
SET k = 1;
--: key string, value string
--> ["k","1"]
SET k = ${k}0;
--: key string, value string
--> ["k","10"]
SET s = 'it''s';
--: key string, value string
--> ["s","'it''s'"]
SET e =;
--: key string, value string
--> ["e",""]
SELECT ${k} AS k, ${s} AS s, '${e}' AS e, '$k' AS plain;
--: k int, s string, e string, plain string
--> ["10","it's","","$k"]
RESET;

-- case partition values
CREATE TABLE t (v INT, Day DATE, n INT) USING parquet PARTITIONED BY (day, N);
INSERT INTO t PARTITION (DAY = '2024-1-5', n = 007) VALUES (1);
INSERT INTO t PARTITION (day = NULL, n = -1) VALUES (2);
INSERT INTO t PARTITION (day = '2024-01-05', n) SELECT 3, 7.9;
INSERT INTO t PARTITION (day = '2024-01-06', n = 1) BY NAME SELECT 4 AS v;
SELECT * FROM t;
--: v int, Day date, n int
--> ["1","2024-01-05","7"]
--> ["2",null,"-1"]
--> ["3","2024-01-05","7"]
--> ["4","2024-01-06","1"]
INSERT OVERWRITE t PARTITION (day = NULL, n = -1) VALUES (5);
ALTER TABLE t DROP PARTITION (day = '2024-01-06', n = 1);
ALTER TABLE t ADD PARTITION (day = '2025-01-01', n = 1) PARTITION (day = '2025-01-02', n = 1);
ALTER TABLE t ADD PARTITION (day = '2025-01-01', n = 1);
--! PARTITIONS_ALREADY_EXIST
SELECT * FROM t;
--: v int, Day date, n int
--> ["1","2024-01-05","7"]
--> ["3","2024-01-05","7"]
--> ["5",null,"-1"]
TRUNCATE TABLE t;
SELECT count(*) AS n FROM t;
--: n bigint
--> ["0"]
CREATE TABLE s (v INT, p STRING) USING parquet PARTITIONED BY (p);
INSERT INTO s PARTITION (p = 01) VALUES (1);
INSERT INTO s PARTITION (p = 1.50) VALUES (2);
INSERT INTO s VALUES (3, ' x '), (4, 'NULL');
SELECT * FROM s;
--: v int, p string
--> ["1","1"]
--> ["2","1.50"]
--> ["3"," x "]
--> ["4","NULL"]
SHOW PARTITIONS s;
--: partition string
--> ["p= x "]
--> ["p=1"]
--> ["p=1.50"]
--> ["p=NULL"]
ANALYZE TABLE s PARTITION (p = 'NULL') COMPUTE STATISTICS;
ALTER TABLE s RECOVER PARTITIONS;

-- case functions with correlated subqueries
CREATE TABLE rates USING parquet AS SELECT * FROM VALUES ('eur', 1.1), ('gbp', 1.3) AS r(code, rate);
CREATE TEMP FUNCTION rate_of(c STRING) RETURNS DOUBLE RETURN SELECT max(rate) FROM rates WHERE code = c;
SELECT rate_of('eur') AS r;
--: r double
--> ["1.1"]
SELECT code, rate_of(code) AS r FROM VALUES ('gbp'), ('usd') AS t(code);
--: code string, r double
--> ["gbp","1.3"]
--> ["usd",null]
CREATE TEMP FUNCTION days(a DATE, b DATE) RETURNS TABLE (d DATE) RETURN SELECT explode(sequence(a, b));
SELECT id, d FROM range(2), LATERAL days(DATE'2024-01-01', DATE'2024-01-01' + int(id));
--: id bigint, d date
--> ["0","2024-01-01"]
--> ["1","2024-01-01"]
--> ["1","2024-01-02"]
CREATE TEMP FUNCTION like_code(c STRING) RETURNS TABLE RETURN SELECT rate FROM rates WHERE code = c;
SELECT * FROM VALUES ('gbp'), ('usd') AS t(code), LATERAL like_code(code);
--: code string, rate decimal(2,1)
--> ["gbp","1.3"]
SELECT * FROM VALUES ('gbp'), ('usd') AS rates(code), LATERAL like_code(rates.code);
--: code string, rate decimal(2,1)
--> ["gbp","1.3"]
DECLARE code = 'eur';
SELECT code FROM rates WHERE EXISTS (SELECT 1 FROM range(1) WHERE code = 'gbp');
--: code string
--> ["gbp"]
SELECT code FROM default.rates WHERE EXISTS (SELECT 1 FROM range(1) WHERE default.rates.code = 'gbp');
--: code string
--> ["gbp"]
CREATE TABLE r USING parquet AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n, rates WHERE i < 3 AND rates.code = session.code) SELECT * FROM n;
WITH RECURSIVE n(i) AS (SELECT 7 UNION ALL SELECT i + 1 FROM n WHERE i < 8) INSERT INTO r SELECT * FROM n;
SELECT * FROM r;
--: i int
--> ["1"]
--> ["2"]
--> ["3"]
--> ["7"]
--> ["8"]
DECLARE wanted = 'gbp';
SELECT * FROM like_code(wanted);
--: rate decimal(2,1)
--> ["1.3"]

-- case tables of one name in two databases
CREATE DATABASE staging;
CREATE DATABASE live;
CREATE TABLE live.users USING parquet AS VALUES (1, 'a'), (2, 'b') AS t(id, name);
CREATE TABLE staging.users USING parquet AS VALUES (2, 'x'), (3, 'y') AS t(id, city);
SELECT staging.users.id, live.users.name, users.city FROM staging.users LEFT JOIN live.users ON staging.users.id = live.users.id;
--: id int, name string, city string
--> ["2","b","x"]
--> ["3",null,"y"]
SELECT users.id FROM staging.users WHERE NOT EXISTS (SELECT 1 FROM live.users WHERE live.users.id = staging.users.id);
--: id int
--> ["3"]
SELECT live.users.* FROM staging.users JOIN live.users USING (id);
--: id int, name string
--> ["2","b"]
SELECT users.* FROM staging.users, live.users WHERE name = 'a';
--: id int, city string, id int, name string
--> ["2","x","1","a"]
--> ["3","y","1","a"]
SELECT users.id FROM staging.users, live.users;
--! AMBIGUOUS_REFERENCE
SELECT live.users.id FROM staging.users;
--! UNRESOLVED_COLUMN
SELECT users.id, count(*) FROM live.users GROUP BY live.users.id ORDER BY users.id;
--: id int, count(1) bigint
--> ["1","1"]
--> ["2","1"]

-- case renaming a partition
CREATE TABLE visits (id INT, y INT, m INT) USING parquet PARTITIONED BY (y, m);
INSERT INTO visits VALUES (1, 2024, 1), (2, 2024, 2);
ALTER TABLE visits PARTITION (y = 2024, m = 2) RENAME TO PARTITION (y = 2025, m = '3');
SELECT * FROM visits;
--: id int, y int, m int
--> ["1","2024","1"]
--> ["2","2025","3"]
SHOW PARTITIONS visits;
--: partition string
--> ["y=2024/m=1"]
--> ["y=2025/m=3"]
ALTER TABLE visits PARTITION (y = 2024, m = 2) RENAME TO PARTITION (y = 2024, m = 4);
--! PARTITIONS_NOT_FOUND
ALTER TABLE visits PARTITION (y = 2024, m = 1) RENAME TO PARTITION (y = 2025, m = 3);
--! PARTITIONS_ALREADY_EXIST
ALTER TABLE visits DROP IF EXISTS PARTITION (y = 2020) PURGE;
INSERT INTO visits VALUES ((SELECT 1), 2024, 1);
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY
INSERT INTO visits VALUES ((SELECT max(id) FROM visits), 2024, 1);
--! UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY

-- case views whose tables change
CREATE TABLE base USING parquet AS SELECT 1 AS n;
CREATE VIEW bound WITH SCHEMA BINDING AS SELECT * FROM base;
CREATE VIEW casting WITH SCHEMA COMPENSATION AS SELECT * FROM base;
CREATE VIEW typed WITH SCHEMA TYPE EVOLUTION AS SELECT * FROM base;
CREATE VIEW evolving WITH SCHEMA EVOLUTION AS SELECT * FROM base;
CREATE VIEW listed (k) WITH SCHEMA EVOLUTION AS SELECT * FROM base;
DROP TABLE base;
CREATE TABLE base USING parquet AS SELECT 2.5D AS n, 'x' AS s;
SELECT * FROM bound;
--! CANNOT_UP_CAST_DATATYPE
SELECT * FROM casting;
--: n int
--> ["2"]
SELECT * FROM typed;
--: n double
--> ["2.5"]
SELECT * FROM evolving;
--: n double, s string
--> ["2.5","x"]
SELECT * FROM listed;
--: k double
--> ["2.5"]
SHOW COLUMNS IN evolving;
--: col_name string
--> ["n"]
--> ["s"]
ALTER VIEW bound WITH SCHEMA TYPE EVOLUTION;
SELECT * FROM bound;
--: n double
--> ["2.5"]
ALTER VIEW evolving AS SELECT base.* FROM base;
ALTER TABLE base ADD COLUMN d DATE;
SELECT * FROM evolving;
--: n double, s string, d date
--> ["2.5","x",null]
