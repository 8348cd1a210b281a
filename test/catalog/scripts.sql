-- case store assignment
CREATE TABLE t (i INT, d DECIMAL(5,2), s STRING, day DATE, ts TIMESTAMP, b BOOLEAN, f FLOAT) USING parquet;
INSERT INTO t SELECT 1.9, 1.005D, DATE'2024-01-02', TIMESTAMP'2024-01-02 03:04:05', DATE'2024-01-02', true, 0.1;
INSERT INTO t VALUES ('7', '1.5', 1, '2024-03-01', '2024-03-01 10:00:00', 'true', '2.5');
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (day) SELECT '2024-03-01';
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (day) VALUES ('2024-03-02'), (NULL);
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (i) VALUES ('x');
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (i) VALUES (3000000000);
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO t (i) VALUES (1), ('2');
--! INVALID_INLINE_TABLE
INSERT INTO t (s) VALUES (1), ('b');
--! INVALID_INLINE_TABLE
INSERT INTO t (s) VALUES (1), (2.50);
INSERT INTO t (s) VALUES (3), (4.50), (NULL);
INSERT INTO t (i) SELECT true;
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (i) VALUES (true);
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (b) SELECT 1;
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (b) VALUES (1);
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (ts) SELECT 1;
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (d) SELECT 1234.5;
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO t (d) VALUES (1234.5);
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO t (s) SELECT array(1);
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (s) SELECT X'41';
INSERT INTO t (s) SELECT INTERVAL 1 DAY;
INSERT INTO t (i) SELECT double('NaN');
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO t (i) SELECT * FROM VALUES ('5');
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (i) VALUES (1 + 1), (length('abc'));
INSERT INTO t (i, i) VALUES (1, 2);
--! COLUMN_ALREADY_EXISTS
INSERT INTO t (nope) VALUES (1);
--! UNRESOLVED_COLUMN
INSERT INTO t (i) VALUES (1, 2);
--! INSERT_COLUMN_ARITY_MISMATCH
INSERT INTO t (i, s) SELECT 1;
--! INSERT_COLUMN_ARITY_MISMATCH
SELECT * FROM t;
--: i int, d decimal(5,2), s string, day date, ts timestamp, b boolean, f float
--> ["1","1.01","2024-01-02","2024-01-02","2024-01-02 00:00:00","true","0.1"]
--> ["2",null,null,null,null,null,null]
--> ["3",null,null,null,null,null,null]
--> [null,null,"1.00",null,null,null,null]
--> [null,null,"2.50",null,null,null,null]
--> [null,null,"3.00",null,null,null,null]
--> [null,null,"4.50",null,null,null,null]
--> [null,null,"A",null,null,null,null]
--> [null,null,"INTERVAL '1' DAY",null,null,null,null]
--> [null,null,null,null,null,null,null]

-- case store assignment without ANSI
SET spark.sql.ansi.enabled = false;
--: key string, value string
--> ["spark.sql.ansi.enabled","false"]
CREATE TABLE t (i INT, d DECIMAL(3,1), day DATE) USING parquet;
INSERT INTO t (i) SELECT 3000000000;
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO t (d) SELECT 1000;
--! CAST_OVERFLOW_IN_TABLE_INSERT
INSERT INTO t (i) SELECT '1';
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (i) VALUES ('x');
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (i) VALUES ('8');
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (i) VALUES (3000000000);
--! CAST_OVERFLOW_IN_TABLE_INSERT
SET spark.sql.storeAssignmentPolicy = LEGACY;
--: key string, value string
--> ["spark.sql.storeAssignmentPolicy","LEGACY"]
INSERT INTO t SELECT '1', 1000, 'x';
INSERT INTO t (i) SELECT 3000000000;
SELECT * FROM t;
--: i int, d decimal(3,1), day date
--> ["-1294967296",null,null]
--> ["1",null,null]

-- case nested columns
CREATE TABLE t (p STRUCT<x: INT, y: STRING>, a ARRAY<BIGINT>, m MAP<STRING, DOUBLE>) USING parquet;
INSERT INTO t SELECT named_struct('y', 1, 'x', 2), array(1, 2), map('k', 1);
INSERT INTO t BY NAME SELECT named_struct('y', 3, 'x', 4) AS p, array() AS a, map() AS m;
INSERT INTO t (p) SELECT named_struct('y', 5, 'x', 6);
INSERT INTO t VALUES (struct(7, 'z'), NULL, NULL);
INSERT INTO t BY NAME SELECT named_struct('x', 8) AS p;
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t BY NAME SELECT named_struct('x', 8, 'y', 1, 'z', 2) AS p;
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t SELECT struct(1), NULL, NULL;
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t (a) SELECT array('1');
--! INCOMPATIBLE_DATA_FOR_TABLE
SELECT * FROM t;
--: p struct<x:int,y:string>, a array<bigint>, m map<string,double>
--> ["{1, 2}","[1, 2]","{k -> 1.0}"]
--> ["{4, 3}","[]","{}"]
--> ["{5, 6}",null,null]
--> ["{7, z}",null,null]
CREATE TABLE u (a ARRAY<STRUCT<x: INT, y: INT>>) USING parquet;
INSERT INTO u BY NAME SELECT array(named_struct('y', 1, 'x', 2), NULL) AS a;
SELECT * FROM u;
--: a array<struct<x:int,y:int>>
--> ["[{2, 1}, null]"]

-- case BY NAME
CREATE TABLE t (a INT, b STRING DEFAULT 'none', c INT) USING parquet;
INSERT INTO t BY NAME SELECT 1 AS C, 2 AS a;
INSERT INTO t BY NAME SELECT 1 AS a, 2 AS z;
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT INTO t BY NAME SELECT 1 AS a, 2 AS b, 3 AS c, 4 AS d;
--! INSERT_COLUMN_ARITY_MISMATCH
INSERT INTO t BY NAME SELECT 1 AS a, 2 AS a;
--! INCOMPATIBLE_DATA_FOR_TABLE
INSERT OVERWRITE t BY NAME SELECT a + 1 AS c, c AS a FROM t;
--! UNSUPPORTED_OVERWRITE
INSERT INTO TABLE t SELECT 1, DEFAULT, DEFAULT;
INSERT INTO t VALUES (1, DEFAULT || 'x', 2);
--! DEFAULT_PLACEMENT_INVALID
INSERT INTO t SELECT 1, 'b';
--! INSERT_COLUMN_ARITY_MISMATCH
INSERT INTO t (SELECT 5, 'p', 5);
INSERT INTO t (a) (SELECT 6);
INSERT INTO t WITH q AS (SELECT 7 AS n) SELECT n, 'w', n FROM q;
INSERT INTO t TABLE t;
SELECT * FROM t;
--: a int, b string, c int
--> ["1","none",null]
--> ["1","none",null]
--> ["2","none","1"]
--> ["2","none","1"]
--> ["5","p","5"]
--> ["5","p","5"]
--> ["6","none",null]
--> ["6","none",null]
--> ["7","w","7"]
--> ["7","w","7"]

-- case NOT NULL, CHAR and VARCHAR
CREATE TABLE t (id INT NOT NULL, c CHAR(4), v VARCHAR(2)) USING parquet;
INSERT INTO t VALUES (NULL, 'a', 'b');
INSERT INTO t (c) VALUES ('q');
INSERT INTO t VALUES (1, 'ab', 'c   '), (2, 'abcd  ', 'é€');
INSERT INTO t VALUES (3, 'abcde', 'a');
--! EXCEED_LIMIT_LENGTH
INSERT INTO t SELECT 4, 12, 123;
--! EXCEED_LIMIT_LENGTH
SELECT id, c, length(c), v, length(v) FROM t;
--: id int, c string, length(c) int, v string, length(v) int
--> ["1","ab  ","4","c ","2"]
--> ["2","abcd","4","é€","2"]
--> [null,"a   ","4","b","1"]
--> [null,"q   ","4",null,null]
DESCRIBE t;
--: col_name string, data_type string, comment string
--> ["c","char(4)",null]
--> ["id","int",null]
--> ["v","varchar(2)",null]
CREATE TABLE copy USING parquet AS SELECT * FROM t;
DESCRIBE copy;
--: col_name string, data_type string, comment string
--> ["c","char(4)",null]
--> ["id","int",null]
--> ["v","varchar(2)",null]

-- case comparisons of CHAR columns
CREATE TABLE t (c CHAR(4), d CHAR(6), s STRING) USING parquet;
INSERT INTO t VALUES ('ab', 'ab', 'ab');
SELECT c = 'ab' AS a, 'ab      ' = c AS b, c = d AS e, c = s AS f, c IN ('x', 'ab') AS g, c > 'ab' AS h, c LIKE 'ab' AS i, c || '|' AS j, c <> 'ab' AS k, c BETWEEN 'ab' AND 'ab' AS l, upper(c) = 'AB' AS m FROM t;
--: a boolean, b boolean, e boolean, f boolean, g boolean, h boolean, i boolean, j string, k boolean, l boolean, m boolean
--> ["true","true","true","false","true","false","false","ab  |","false","false","false"]
SELECT count(*) AS n FROM (SELECT c AS x FROM t) WHERE x = 'ab';
--: n bigint
--> ["1"]
CREATE TEMP VIEW v AS SELECT c FROM t;
SELECT CASE c WHEN 'ab' THEN 1 ELSE 0 END AS n FROM v WHERE c = concat('a', 'b');
--: n int
--> ["1"]

-- case defaults
CREATE TABLE t (id INT, n BIGINT DEFAULT 1 + 2, day DATE DEFAULT '2024-01-01', at TIMESTAMP DEFAULT current_timestamp()) USING parquet;
INSERT INTO t (id) VALUES (1);
ALTER TABLE t ADD COLUMN tag STRING DEFAULT 'old';
ALTER TABLE t ALTER COLUMN tag SET DEFAULT 'new';
INSERT INTO t (id) VALUES (2);
ALTER TABLE t ALTER COLUMN n DROP DEFAULT;
INSERT INTO t (id) VALUES (3);
INSERT INTO t VALUES (4, 4);
--! INSERT_COLUMN_ARITY_MISMATCH
SELECT id, n, day, at IS NOT NULL AS stamped, tag FROM t;
--: id int, n bigint, day date, stamped boolean, tag string
--> ["1","3","2024-01-01","true","old"]
--> ["2","3","2024-01-01","true","new"]
--> ["3",null,"2024-01-01","true","new"]
CREATE TABLE bad (a INT DEFAULT 'x') USING parquet;
--! INVALID_DEFAULT_VALUE
CREATE TABLE bad (a INT DEFAULT b) USING parquet;
--! INVALID_DEFAULT_VALUE
CREATE TABLE bad (a DOUBLE DEFAULT rand()) USING parquet;
--! INVALID_DEFAULT_VALUE
CREATE TABLE bad (a INT DEFAULT (SELECT 1)) USING parquet;
--! INVALID_DEFAULT_VALUE

-- case creating tables
CREATE TABLE t (a INT, A INT) USING parquet;
--! COLUMN_ALREADY_EXISTS
CREATE TABLE t AS SELECT 1 AS a, 2 AS a;
--! COLUMN_ALREADY_EXISTS
CREATE TABLE t (a INT) USING parquet AS SELECT 1;
--! *
CREATE TABLE t (a INT) USING parquet PARTITIONED BY (b);
--! COLUMN_NOT_DEFINED_IN_TABLE
CREATE TABLE t (a INT) USING parquet PARTITIONED BY (a);
--! ALL_PARTITION_COLUMNS_NOT_ALLOWED
CREATE TABLE nowhere.t (a INT) USING parquet;
--! SCHEMA_NOT_FOUND
CREATE TABLE t USING parquet AS SELECT NULL AS a;
DROP TABLE IF EXISTS t;
CREATE TABLE t USING parquet AS SELECT 1 / 0 AS a;
--! DIVIDE_BY_ZERO
SELECT * FROM t;
--! TABLE_OR_VIEW_NOT_FOUND
CREATE TABLE t AS SELECT 1 + 1, 'a' AS `b c`;
SELECT * FROM t;
--: (1 + 1) int, b c string
--> ["2","a"]
CREATE TABLE l LIKE t;
SELECT * FROM l;
--: (1 + 1) int, b c string
CREATE TABLE w USING parquet AS WITH q AS (SELECT 1 AS a) SELECT * FROM q;
CREATE TABLE x USING parquet SELECT * FROM w;
CREATE TABLE y USING parquet AS (SELECT * FROM x);
CREATE TABLE b (a INT, k INT) USING parquet CLUSTERED BY (k) SORTED BY (a) INTO 4 BUCKETS;
INSERT INTO b SELECT a, a FROM y;
SELECT * FROM b;
--: a int, k int
--> ["1","1"]
CREATE TABLE `Mixed` (Id INT) USING PARQUET OPTIONS (compression 'snappy');
SELECT mixed.ID FROM MIXED;
--: ID int
SHOW TABLES;
--: namespace string, tableName string, isTemporary boolean
--> ["default","b","false"]
--> ["default","l","false"]
--> ["default","mixed","false"]
--> ["default","t","false"]
--> ["default","w","false"]
--> ["default","x","false"]
--> ["default","y","false"]
CREATE TABLE `a-b` (a INT) USING parquet;
--! INVALID_SCHEMA_OR_RELATION_NAME

-- case tables stored as text
CREATE TABLE c (id INT, s STRING) USING csv;
INSERT INTO c VALUES (1, ''), (2, NULL), (3, ' a ');
SELECT * FROM c;
--: id int, s string
--> ["1",null]
--> ["2",null]
--> ["3","a"]
CREATE TABLE j (id INT, s STRING, ts TIMESTAMP) USING json;
INSERT INTO j VALUES (1, '', TIMESTAMP'2024-01-01 00:00:00.123456');
SELECT * FROM j;
--: id int, s string, ts timestamp
--> ["1","","2024-01-01 00:00:00.123"]
CREATE TABLE o (id INT) USING orc;
INSERT INTO o VALUES (1);
SELECT * FROM o;
--: id int
--> ["1"]
CREATE TABLE n (a ARRAY<INT>) USING csv;
--! UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE

-- case partitions
CREATE TABLE t (y INT, m STRING, n INT) USING parquet PARTITIONED BY (y, m);
INSERT INTO t PARTITION (y = 2023, m = 'a') VALUES (1);
INSERT INTO t PARTITION (y = '2024', m) VALUES (2, 'a'), (3, 'b');
INSERT INTO t PARTITION (y, m) VALUES (4, 2025, ''), (5, NULL, 'a/b');
INSERT INTO t PARTITION (m = 'c', y) VALUES (6, 2025);
--! *
INSERT INTO t PARTITION (y = 1) VALUES (7, 'p');
--! *
INSERT INTO t PARTITION (n = 1) VALUES (1, 'a');
--! PARTITIONS_NOT_FOUND
INSERT INTO t PARTITION (y = 'x', m = 'a') VALUES (1);
--! CAST_INVALID_INPUT
INSERT INTO t PARTITION (y = 1, m = 'a') VALUES (1, 2);
--! INSERT_COLUMN_ARITY_MISMATCH
INSERT INTO t PARTITION (y = 2, m = 'a') (n) VALUES (8);
INSERT INTO t PARTITION (y = 2, m = 'a') (n) VALUES (8, 1);
--! INSERT_COLUMN_ARITY_MISMATCH
SELECT * FROM t;
--: n int, y int, m string
--> ["1","2023","a"]
--> ["2","2024","a"]
--> ["3","2024","b"]
--> ["4","2025",null]
--> ["5",null,"a/b"]
--> ["8","2","a"]
SHOW PARTITIONS t;
--: partition string
--> ["y=2/m=a"]
--> ["y=2023/m=a"]
--> ["y=2024/m=a"]
--> ["y=2024/m=b"]
--> ["y=2025/m=__HIVE_DEFAULT_PARTITION__"]
--> ["y=__HIVE_DEFAULT_PARTITION__/m=a%2Fb"]
SHOW PARTITIONS t PARTITION (y = 2024);
--: partition string
--> ["y=2024/m=a"]
--> ["y=2024/m=b"]
DESCRIBE t;
--: col_name string, data_type string, comment string
--> ["# Partition Information","",""]
--> ["# col_name","data_type","comment"]
--> ["m","string",null]
--> ["m","string",null]
--> ["n","int",null]
--> ["y","int",null]
--> ["y","int",null]
INSERT OVERWRITE t PARTITION (y = 2024, m) VALUES (9, 'z');
ALTER TABLE t DROP PARTITION (y = 2023, m = 'b');
--! PARTITIONS_NOT_FOUND
ALTER TABLE t DROP PARTITION (y = 1999);
--! PARTITIONS_NOT_FOUND
ALTER TABLE t DROP IF EXISTS PARTITION (y = 1999), PARTITION (y = 1, m = 'p');
TRUNCATE TABLE t PARTITION (y = 2);
SELECT * FROM t;
--: n int, y int, m string
--> ["1","2023","a"]
--> ["4","2025",null]
--> ["5",null,"a/b"]
--> ["9","2024","z"]
INSERT OVERWRITE TABLE t PARTITION (y = 2023, m = 'a') IF NOT EXISTS VALUES (10);
INSERT OVERWRITE t PARTITION (y = 2024, m = 'z') SELECT 1 WHERE false;
SELECT * FROM t;
--: n int, y int, m string
--> ["1","2023","a"]
--> ["4","2025",null]
--> ["5",null,"a/b"]
INSERT OVERWRITE t VALUES (11, 1, 'only');
SELECT * FROM t;
--: n int, y int, m string
--> ["11","1","only"]
MSCK REPAIR TABLE t;

-- case dynamic partitions
SET spark.sql.sources.partitionOverwriteMode=DYNAMIC;
--: key string, value string
--> ["spark.sql.sources.partitionOverwriteMode","DYNAMIC"]
CREATE TABLE t USING parquet PARTITIONED BY (day, k) AS SELECT DATE'2024-01-01' + int(id % 2) AS day, id % 3 AS k, id FROM range(6);
INSERT OVERWRITE t PARTITION (day = DATE'2024-01-01', k) SELECT 100, 0;
INSERT OVERWRITE t SELECT id + 10, day, k FROM t WHERE k = 1;
INSERT OVERWRITE t SELECT * FROM t WHERE false;
INSERT OVERWRITE t PARTITION (day = '2024-01-02', k = 2) SELECT 1 WHERE false;
SELECT * FROM t;
--: id bigint, day date, k bigint
--> ["100","2024-01-01","0"]
--> ["11","2024-01-02","1"]
--> ["14","2024-01-01","1"]
--> ["2","2024-01-01","2"]
--> ["3","2024-01-02","0"]
CREATE TABLE h (n INT) USING parquet PARTITIONED BY (p STRING COMMENT 'key');
INSERT INTO h VALUES (1, NULL), (2, 'a');
INSERT OVERWRITE h VALUES (3, NULL);
ALTER TABLE h ADD COLUMNS (z INT);
ALTER TABLE h ADD IF NOT EXISTS PARTITION (p = 'b');
SELECT * FROM h;
--: n int, z int, p string
--> ["2",null,"a"]
--> ["3",null,null]
CREATE TABLE flat (n INT) USING parquet;
INSERT INTO flat VALUES (1);
INSERT OVERWRITE flat VALUES (2);
SELECT * FROM flat;
--: n int
--> ["2"]
SHOW PARTITIONS flat;
--! INVALID_PARTITION_OPERATION

-- case views over tables that change
CREATE TABLE t (a INT, b STRING) USING parquet;
INSERT INTO t VALUES (1, 'x');
CREATE VIEW v AS SELECT * FROM t;
CREATE TEMP VIEW tv AS SELECT * FROM t;
ALTER TABLE t ADD COLUMNS (c INT);
SELECT * FROM v;
--: a int, b string
--> ["1","x"]
SELECT * FROM tv;
--: a int, b string
--> ["1","x"]
DROP TABLE t;
SELECT * FROM v;
--! TABLE_OR_VIEW_NOT_FOUND
CREATE TABLE t USING parquet AS SELECT 'y' AS b, 2S AS a;
SELECT * FROM v;
--: a int, b string
--> ["2","y"]
SELECT * FROM tv;
--: a int, b string
--> ["2","y"]
DROP TABLE t;
CREATE TABLE t USING parquet AS SELECT 3L AS a, 'z' AS b;
SELECT * FROM v;
--: a int, b string
--> ["3","z"]
SELECT * FROM tv;
--! CANNOT_UP_CAST_DATATYPE
DROP TABLE t;
CREATE TABLE t USING parquet AS SELECT 3 AS a;
SELECT * FROM v;
--! INCOMPATIBLE_VIEW_SCHEMA_CHANGE

-- case view definitions
CREATE TABLE t USING parquet AS SELECT 1 AS a;
CREATE TEMP VIEW tv AS SELECT 1 AS a;
CREATE VIEW v AS SELECT * FROM tv;
--! INVALID_TEMP_OBJ_REFERENCE
CREATE VIEW v AS SELECT a + 1 FROM t;
--! CREATE_PERMANENT_VIEW_WITHOUT_ALIAS
CREATE VIEW v (x, y) AS SELECT a FROM t;
--! CREATE_VIEW_COLUMN_ARITY_MISMATCH
CREATE VIEW v AS SELECT a, a FROM t;
--! COLUMN_ALREADY_EXISTS
CREATE TEMP VIEW d AS SELECT a, a FROM t;
--! COLUMN_ALREADY_EXISTS
CREATE VIEW v (x COMMENT 'one', y) COMMENT 'view' TBLPROPERTIES ('k' = 'v') AS SELECT a, a + 1 AS a FROM t;
SELECT * FROM v;
--: x int, y int
--> ["1","2"]
DESCRIBE v;
--: col_name string, data_type string, comment string
--> ["x","int","one"]
--> ["y","int",null]
CREATE VIEW v AS SELECT 1 AS a;
--! TABLE_OR_VIEW_ALREADY_EXISTS
CREATE VIEW IF NOT EXISTS v AS SELECT 1 AS a;
CREATE OR REPLACE VIEW t AS SELECT 1 AS a;
--! EXPECT_VIEW_NOT_TABLE
CREATE VIEW t AS SELECT 1 AS a;
--! TABLE_OR_VIEW_ALREADY_EXISTS
CREATE TABLE v (a INT) USING parquet;
--! TABLE_OR_VIEW_ALREADY_EXISTS
DROP VIEW t;
--! WRONG_COMMAND_FOR_OBJECT_TYPE
INSERT INTO v VALUES (1, 2);
--! EXPECT_TABLE_NOT_VIEW
INSERT INTO tv VALUES (1);
--! EXPECT_TABLE_NOT_VIEW
TRUNCATE TABLE v;
--! EXPECT_TABLE_NOT_VIEW
ALTER VIEW v AS SELECT a * 5 AS z FROM t;
ALTER VIEW v RENAME TO w;
SELECT w.z FROM w;
--: z int
--> ["5"]
CREATE TEMP VIEW t AS SELECT a + 10 AS a FROM default.t;
SELECT * FROM t;
--: a int
--> ["11"]
SELECT * FROM w;
--: z int
--> ["5"]
SHOW TABLES;
--: namespace string, tableName string, isTemporary boolean
--> ["","t","true"]
--> ["","tv","true"]
--> ["default","t","false"]
--> ["default","w","false"]
SHOW VIEWS;
--: namespace string, viewName string, isTemporary boolean
--> ["","t","true"]
--> ["","tv","true"]
--> ["default","w","false"]
DROP TABLE t;
SELECT * FROM t;
--: a int
--> ["1"]
CREATE OR REPLACE TEMP VIEW tv AS SELECT a + 1 AS a FROM tv;
--! RECURSIVE_VIEW
CREATE OR REPLACE VIEW w AS SELECT * FROM w;
--! RECURSIVE_VIEW
CREATE TEMP VIEW default.q AS SELECT 1;
--! INVALID_TEMP_OBJ_QUALIFIER
CREATE TEMP VIEW IF NOT EXISTS q AS SELECT 1;
--! *
CREATE TEMP VIEW e AS SELECT a + 1 FROM t;
SELECT * FROM e;
--: (a + 1) int
--> ["2"]
CREATE GLOBAL TEMP VIEW g AS SELECT 3 AS a;
SELECT g.a FROM global_temp.g;
--: a int
--> ["3"]
SELECT * FROM g;
--! TABLE_OR_VIEW_NOT_FOUND
DROP VIEW global_temp.g;

-- case a view keeps its settings and its database
CREATE DATABASE one;
CREATE TABLE one.t USING parquet AS SELECT 1 AS a;
CREATE TABLE t USING parquet AS SELECT 0 AS a;
USE one;
SET spark.sql.ansi.enabled = false;
--: key string, value string
--> ["spark.sql.ansi.enabled","false"]
CREATE VIEW v AS SELECT a, int('x') AS n, hour(timestamp_seconds(0)) AS h, current_database() AS db FROM t;
CREATE TEMP VIEW tv AS SELECT a, int('x') AS n, hour(timestamp_seconds(0)) AS h FROM t;
USE default;
SET spark.sql.ansi.enabled = true;
--: key string, value string
--> ["spark.sql.ansi.enabled","true"]
SET TIME ZONE '+02:00';
--: key string, value string
--> ["spark.sql.session.timeZone","+02:00"]
SELECT * FROM one.v;
--: a int, n int, h int, db string
--> ["1",null,"0","default"]
SELECT * FROM tv;
--: a int, n int, h int
--> ["1",null,"0"]

-- case databases
CREATE SCHEMA bronze COMMENT 'raw' WITH DBPROPERTIES (a = 1);
CREATE DATABASE bronze;
--! SCHEMA_ALREADY_EXISTS
CREATE NAMESPACE IF NOT EXISTS Gold;
CREATE TABLE bronze.t USING parquet AS SELECT 1 AS a;
CREATE TABLE spark_catalog.gold.t USING parquet AS SELECT 2 AS a;
SELECT bronze.t.a, g.a FROM bronze.t, gold.t g;
--: a int, a int
--> ["1","2"]
SELECT spark_catalog.bronze.t.a, bronze.t.* FROM bronze.t;
--: a int, a int
--> ["1","1"]
SHOW DATABASES LIKE 'bro*|gold';
--: namespace string
--> ["bronze"]
--> ["gold"]
SHOW TABLES IN gold;
--: namespace string, tableName string, isTemporary boolean
--> ["gold","t","false"]
SHOW TABLES FROM gold LIKE 'x*';
--: namespace string, tableName string, isTemporary boolean
SHOW TABLES IN nowhere;
--! SCHEMA_NOT_FOUND
SHOW COLUMNS IN bronze.t;
--: col_name string
--> ["a"]
SHOW COLUMNS FROM t FROM gold;
--: col_name string
--> ["a"]
USE SCHEMA gold;
SELECT gold.t.a, current_schema(), current_catalog(), current_database() FROM t;
--: a int, current_schema() string, current_catalog() string, current_schema() string
--> ["2","gold","spark_catalog","gold"]
SHOW CURRENT NAMESPACE;
--: catalog string, namespace string
--> ["spark_catalog","gold"]
SELECT * FROM nowhere.t;
--! TABLE_OR_VIEW_NOT_FOUND
SELECT * FROM other.gold.t;
--! REQUIRES_SINGLE_PART_NAMESPACE
DROP DATABASE bronze;
--! SCHEMA_NOT_EMPTY
DROP DATABASE bronze CASCADE;
DROP DATABASE bronze;
--! SCHEMA_NOT_FOUND
DROP SCHEMA IF EXISTS bronze;
DROP DATABASE default;
--! UNSUPPORTED_FEATURE
DROP TABLE IF EXISTS nowhere.t;
DROP TABLE nowhere.t;
--! TABLE_OR_VIEW_NOT_FOUND
ALTER TABLE t RENAME TO u;
SELECT * FROM gold.u;
--: a int
--> ["2"]
USE spark_catalog.default;
SET CATALOG spark_catalog;
SHOW CATALOGS;
--: catalog string
--> ["spark_catalog"]
ALTER TABLE gold.u RENAME TO v;
SHOW TABLES IN gold;
--: namespace string, tableName string, isTemporary boolean
--> ["gold","v","false"]
ALTER DATABASE gold SET DBPROPERTIES ('a' = 'b');

-- case settings and substitution
SET my.key = some value ;
SET my.key;
--: key string, value string
--> ["my.key","some value"]
SET my.other;
--: key string, value string
--> ["my.other","<undefined>"]
SET quoted = 'a;b';
--! INVALID_SET_SYNTAX
SET hivevar:day=2024-01-01;
--: key string, value string
--> ["hivevar:day","2024-01-01"]
SET var.n = 2;
--: key string, value string
--> ["var.n","2"]
SET twice = ${var.n} * 2;
--: key string, value string
--> ["twice","2 * 2"]
SELECT '${my.key}' AS a, ${quoted} AS b, '${day}' AS c, '${hivevar:day}' AS d, ${twice} AS e, '${spark:var.n}' AS f, '${hiveconf:var.n}' AS g;
--! UNRESOLVED_COLUMN
SELECT '${missing}' AS a, '${my.key}' AS b, '${day}' AS c, '${hivevar:day}' AS d, ${twice} AS e, '${spark:var.n}' AS f, '${other:x}' AS g;
--: a string, b string, c string, d string, e int, f string, g string
--> ["","some value","2024-01-01","2024-01-01","4","2","${other:x}"]
SET spark.sql.shuffle.partitions = many;
--! INVALID_CONF_VALUE
SET spark.sql.ansi.enabled;
--: key string, value string
--> ["spark.sql.ansi.enabled","true"]
SET spark.sql.session.timeZone = Europe/Paris;
--: key string, value string
--> ["spark.sql.session.timeZone","Europe/Paris"]
SELECT current_timezone() AS z;
--: z string
--> ["Europe/Paris"]
SET TIME ZONE INTERVAL '05:30' HOUR TO MINUTE;
--: key string, value string
--> ["spark.sql.session.timeZone","+05:30"]
SELECT current_timezone() AS z;
--: z string
--> ["+05:30"]
SET TIME ZONE 'Nowhere/Land';
--! INVALID_CONF_VALUE
SET `odd key` = 1;
--: key string, value string
--> ["odd key","1"]
SET spark.databricks.delta.optimizeWrite.enabled = true;
--: key string, value string
--> ["spark.databricks.delta.optimizeWrite.enabled","true"]
SET hive.exec.dynamic.partition.mode=nonstrict;
--: key string, value string
--> ["hive.exec.dynamic.partition.mode","nonstrict"]
SET spark.sql.variable.substitute = false;
--: key string, value string
--> ["spark.sql.variable.substitute","false"]
SELECT '${var.n}' AS a;
--: a string
--> ["${var.n}"]
RESET var.n;
SET var.n;
--: key string, value string
--> ["var.n","<undefined>"]

-- case variables
DECLARE n INT;
DECLARE VARIABLE day DATE DEFAULT '2024-01-01';
DECLARE a, b = 1.5;
DECLARE n = 1;
--! VARIABLE_ALREADY_EXISTS
DECLARE x;
--! INVALID_SQL_SYNTAX
SELECT n, day, a, session.b, system.session.a + 1 AS c, n + 1 AS d;
--: n int, day date, a decimal(2,1), b decimal(2,1), c decimal(3,1), d int
--> [null,"2024-01-01","1.5","1.5","2.5",null]
SET VAR n = 2.9, day = day + 1;
SET VARIABLE (a, b) = (SELECT 2, 3.25);
SELECT n, day, a, b;
--: n int, day date, a decimal(2,1), b decimal(2,1)
--> ["2","2024-01-02","2.0","3.3"]
SET VAR n = '12';
SET VAR n = 3000000000;
--! CAST_OVERFLOW
SET VAR (a, b) = (SELECT 1, 2 WHERE false);
SET VAR (a, b) = (SELECT id, id FROM range(2));
--! ROW_SUBQUERY_TOO_MANY_ROWS
SET VAR (a, b) = (SELECT 1);
--! ASSIGNMENT_ARITY_MISMATCH
SET VAR n = 1, n = 2;
--! DUPLICATE_ASSIGNMENTS
SET VAR day = DEFAULT;
SELECT n, day, a, b;
--: n int, day date, a decimal(2,1), b decimal(2,1)
--> ["12","2024-01-01",null,null]
SET VAR n = 2;
SET n = 5;
--! UNSUPPORTED_FEATURE
SELECT id FROM range(n + 1) LIMIT n;
--: id bigint
--> ["0"]
--> ["1"]
SELECT id % n AS k, count(*) + n AS c FROM range(5) GROUP BY id % n HAVING count(*) > n ORDER BY n;
--: k bigint, c bigint
--> ["0","5"]
SELECT 10 AS n, n + 1 AS m, session.n AS v;
--: n int, m int, v int
--> ["10","11","2"]
SELECT transform(array(1), n -> n + session.n) AS r, (SELECT max(id) + n FROM range(2)) AS s;
--: r array<int>, s bigint
--> ["[3]","3"]
CREATE TEMP VIEW v AS SELECT n AS seen;
SET VAR n = 9;
SELECT * FROM v;
--: seen int
--> ["9"]
DECLARE s = named_struct('f', 1);
SELECT s.f;
--: f int
--> ["1"]
CREATE TABLE t (a INT) USING parquet;
INSERT INTO t VALUES (n);
SELECT * FROM t;
--: a int
--> ["9"]
DROP TEMPORARY VARIABLE n;
DROP TEMPORARY VARIABLE n;
--! VARIABLE_NOT_FOUND
DROP TEMPORARY VARIABLE IF EXISTS n;
SELECT n;
--! UNRESOLVED_COLUMN

-- case IDENTIFIER and EXECUTE IMMEDIATE
DECLARE db = 'shop';
CREATE DATABASE IDENTIFIER(db);
CREATE TABLE IDENTIFIER(db || '.t') (a INT) USING parquet;
INSERT INTO IDENTIFIER(db || '.t') VALUES (1), (2);
USE IDENTIFIER(db);
DECLARE c = 'a';
SELECT sum(IDENTIFIER(c)) AS s FROM IDENTIFIER(db || '.t');
--: s bigint
--> ["3"]
EXECUTE IMMEDIATE 'SELECT a + ? AS n FROM t' USING 10;
--: n int
--> ["11"]
--> ["12"]
DECLARE q = 'SELECT max(a) * :k FROM t';
DECLARE r BIGINT;
EXECUTE IMMEDIATE q INTO r USING 3 AS k;
EXECUTE IMMEDIATE 'INSERT INTO t VALUES (?)' USING r;
SELECT * FROM t;
--: a int
--> ["1"]
--> ["2"]
--> ["6"]
DROP TABLE IDENTIFIER('t');
SELECT * FROM IDENTIFIER(1);
--! NOT_A_CONSTANT_STRING

-- case scalar functions
CREATE FUNCTION twice(x INT) RETURNS INT RETURN x * 2;
CREATE FUNCTION twice(x INT) RETURNS INT RETURN x;
--! ROUTINE_ALREADY_EXISTS
CREATE FUNCTION IF NOT EXISTS twice(x INT) RETURNS INT RETURN x;
CREATE TEMPORARY FUNCTION label(x BIGINT COMMENT 'n', unit STRING DEFAULT 'kg') RETURNS STRING LANGUAGE SQL DETERMINISTIC CONTAINS SQL COMMENT 'text' RETURN concat(twice(label.x), unit);
SELECT twice(id), default.twice(2.7), label(id), label(unit => 'g', x => 1) FROM range(2);
--: spark_catalog.default.twice(id) int, spark_catalog.default.twice(2.7) int, label(id) string, label(1, g) string
--> ["0","4","0kg","2g"]
--> ["2","4","2kg","2g"]
SELECT twice('4') AS a;
--: a int
--> ["8"]
SELECT twice(true) AS a;
--: a int
--> ["2"]
SELECT twice(3000000000) AS a;
--! CAST_OVERFLOW
SELECT twice(1, 2);
--! WRONG_NUM_ARGS
SELECT twice(y => 1);
--! UNRECOGNIZED_PARAMETER_NAME
SELECT twice(1, x => 1);
--! DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT
SELECT label(unit => 'g');
--! REQUIRED_PARAMETER_NOT_FOUND
SELECT twice(sum(id)) AS a, sum(twice(id)) AS b FROM range(4) WHERE twice(id) > 0;
--: a int, b bigint
--> ["12","12"]
SELECT twice(id % 2) AS k, count(*) AS n FROM range(4) GROUP BY twice(id % 2);
--: k int, n bigint
--> ["0","2"]
--> ["2","2"]
CREATE TEMP FUNCTION untyped(x INT) RETURN x + 1.5;
SELECT untyped(1) AS a;
--: a decimal(12,1)
--> ["2.5"]
CREATE TEMP FUNCTION same(x DOUBLE) RETURNS BOOLEAN RETURN x = x;
SELECT same(rand(1)) AS a FROM range(2);
--: a boolean
--> ["true"]
--> ["true"]
CREATE TEMP FUNCTION shifted(a ARRAY<INT>, n INT) RETURNS ARRAY<INT> RETURN transform(a, id -> id + n);
SELECT shifted(array(1, 2), int(id)) AS a FROM range(2);
--: a array<int>
--> ["[1, 2]"]
--> ["[2, 3]"]
CREATE TEMP FUNCTION bad(x INT) RETURNS INT RETURN y;
--! UNRESOLVED_COLUMN
CREATE TEMP FUNCTION bad(x INT, x INT) RETURNS INT RETURN 1;
--! DUPLICATE_ROUTINE_PARAMETER_NAMES
CREATE TEMP FUNCTION bad(x INT DEFAULT 1, y INT) RETURNS INT RETURN 1;
--! USER_DEFINED_FUNCTIONS
CREATE OR REPLACE FUNCTION twice(x INT) RETURNS INT RETURN twice(x);
--! CYCLIC_FUNCTION_REFERENCE
CREATE OR REPLACE FUNCTION twice(x INT) RETURNS INT RETURN SELECT x * 20;
SELECT label(1) AS a;
--: a string
--> ["20kg"]
CREATE TEMP FUNCTION upper(s STRING) RETURNS STRING RETURN 'mine';
CREATE FUNCTION lower(s STRING) RETURNS STRING RETURN 'mine';
SELECT upper('a') AS a, lower('A') AS b, default.lower('A') AS c;
--: a string, b string, c string
--> ["A","a","mine"]
SHOW USER FUNCTIONS;
--: function string
--> ["label"]
--> ["same"]
--> ["shifted"]
--> ["spark_catalog.default.lower"]
--> ["spark_catalog.default.twice"]
--> ["untyped"]
--> ["upper"]
DROP TEMPORARY FUNCTION label;
DROP FUNCTION twice;
DROP FUNCTION twice;
--! ROUTINE_NOT_FOUND
DROP TEMPORARY FUNCTION IF EXISTS label;
SELECT twice(1);
--! UNRESOLVED_ROUTINE

-- case functions that read tables
CREATE TABLE rates USING parquet AS SELECT * FROM VALUES ('eur', 1.1), ('gbp', 1.3) AS r(code, rate);
CREATE TEMP FUNCTION top() RETURNS DECIMAL(3,1) RETURN (SELECT max(rate) FROM rates);
SELECT top() AS a;
--: a decimal(3,1)
--> ["1.3"]
CREATE TEMP FUNCTION above(least DOUBLE) RETURNS TABLE (name STRING, rate DOUBLE) RETURN SELECT code, rate FROM rates WHERE rate > least;
SELECT * FROM above(1.2);
--: name string, rate double
--> ["gbp","1.3"]
SELECT a.name FROM above(least => 1) a;
--: name string
--> ["eur"]
--> ["gbp"]
SELECT above.name FROM above(1.2);
--: name string
--> ["gbp"]
CREATE FUNCTION evens(n INT DEFAULT 2) RETURNS TABLE RETURN SELECT id * 2 AS e FROM range(10) WHERE id < evens.n;
SELECT * FROM evens();
--: e bigint
--> ["0"]
--> ["2"]
SELECT * FROM default.evens(1);
--: e bigint
--> ["0"]
SELECT evens(1);
--! NOT_A_SCALAR_FUNCTION
SELECT * FROM top();
--! NOT_A_TABLE_FUNCTION
SELECT * FROM nothing(1);
--! UNRESOLVABLE_TABLE_VALUED_FUNCTION

-- case altering and describing
CREATE TABLE t (id INT COMMENT 'key', p STRUCT<a: INT>) USING parquet COMMENT 'things' TBLPROPERTIES ('a.b' = 'c', n = 1);
ALTER TABLE t SET TBLPROPERTIES ('x' = 'y', flag = true);
ALTER TABLE t UNSET TBLPROPERTIES IF EXISTS ('n', 'zz');
SHOW TBLPROPERTIES t;
--: key string, value string
--> ["a.b","c"]
--> ["flag","true"]
--> ["x","y"]
SHOW TBLPROPERTIES t ('a.b');
--: key string, value string
--> ["a.b","c"]
ALTER TABLE t ALTER COLUMN p COMMENT 'nested';
ALTER TABLE t CHANGE COLUMN id id INT COMMENT 'the key';
COMMENT ON TABLE t IS 'stuff';
ALTER TABLE t ADD COLUMNS (a INT COMMENT 'added', b STRING);
ALTER TABLE t ADD COLUMN a INT;
--! COLUMN_ALREADY_EXISTS
ALTER TABLE nowhere ADD COLUMN a INT;
--! TABLE_OR_VIEW_NOT_FOUND
ALTER TABLE t ALTER COLUMN nope COMMENT 'x';
--! UNRESOLVED_COLUMN
DESCRIBE TABLE t;
--: col_name string, data_type string, comment string
--> ["a","int","added"]
--> ["b","string",null]
--> ["id","int","the key"]
--> ["p","struct<a:int>","nested"]
DESC t id;
--: info_name string, info_value string
--> ["col_name","id"]
--> ["comment","the key"]
--> ["data_type","int"]
DESCRIBE QUERY SELECT id + 1 AS n FROM t;
--: col_name string, data_type string, comment string
--> ["n","int",null]
DESCRIBE SELECT 1 AS a;
--: col_name string, data_type string, comment string
--> ["a","int",null]
DESCRIBE EXTENDED t ;
SHOW CREATE TABLE t ;
DESCRIBE DATABASE default ;
DESCRIBE FUNCTION abs ;
EXPLAIN SELECT 1 ;
DESCRIBE nowhere;
--! TABLE_OR_VIEW_NOT_FOUND
CREATE TABLE u (a INT) USING parquet;
ALTER TABLE t RENAME TO u;
--! TABLE_OR_VIEW_ALREADY_EXISTS

-- case housekeeping
CREATE TABLE t USING parquet AS SELECT 1 AS a;
CACHE TABLE t;
CACHE LAZY TABLE c OPTIONS ('storageLevel' 'DISK_ONLY') SELECT a + 1 AS b FROM t;
CACHE TABLE c AS SELECT 1;
--! TEMP_TABLE_OR_VIEW_ALREADY_EXISTS
INSERT INTO t VALUES (5);
SELECT * FROM c;
--: b int
--> ["2"]
--> ["6"]
CACHE TABLE nowhere;
--! TABLE_OR_VIEW_NOT_FOUND
UNCACHE TABLE nowhere;
--! TABLE_OR_VIEW_NOT_FOUND
UNCACHE TABLE IF EXISTS nowhere;
CLEAR CACHE;
ANALYZE TABLE t COMPUTE STATISTICS FOR ALL COLUMNS;
ANALYZE TABLE nowhere COMPUTE STATISTICS;
--! TABLE_OR_VIEW_NOT_FOUND
ANALYZE TABLES COMPUTE STATISTICS NOSCAN;
REFRESH TABLE nowhere;
--! TABLE_OR_VIEW_NOT_FOUND
FROM t INSERT INTO t SELECT a + 100 WHERE a > 1;
CREATE TABLE u (a INT) USING parquet;
CREATE TABLE w (a INT) USING parquet;
FROM t INSERT INTO u SELECT a WHERE a < 5 INSERT OVERWRITE TABLE w SELECT max(a);
SELECT * FROM u UNION ALL SELECT * FROM w;
--: a int
--> ["1"]
--> ["105"]
SELEC 1;
--! PARSE_SYNTAX_ERROR

-- case draws over a stored table
CREATE TABLE t USING parquet AS SELECT id FROM range(4);
SELECT id, rand(3) AS r FROM t;
--: id bigint, r double
--> ["0","0.25738143505962285"]
--> ["1","0.6698885713796182"]
--> ["2","0.9416651198480125"]
--> ["3","0.7298503424273113"]
CREATE TABLE two USING parquet AS SELECT id FROM range(0, 6, 1, 2) WHERE id <> 0;
SELECT id, spark_partition_id() AS p FROM two;
--: id bigint, p int
--> ["1","0"]
--> ["2","0"]
--> ["3","0"]
--> ["4","0"]
--> ["5","0"]
CREATE TEMP VIEW noise AS SELECT id, rand(1) AS r FROM range(3);
SELECT a.id, a.r = b.r AS same FROM noise a JOIN noise b USING (id);
--: id bigint, same boolean
--> ["0","true"]
--> ["1","true"]
--> ["2","true"]
