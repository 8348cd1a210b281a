-- case UPDATE and DELETE
CREATE TABLE t (id INT, n INT, s STRING, p STRUCT<a: INT, b: INT>) USING delta;
INSERT INTO t VALUES (1, 10, 'a', struct(1, 2)), (2, NULL, 'b', NULL), (3, 0, 'c', struct(5, 6));
UPDATE t SET n = id, id = n WHERE n > 5;
--: num_affected_rows bigint
--> ["1"]
UPDATE t AS x SET x.s = upper(x.s), p.a = 9 WHERE x.id < 10;
--: num_affected_rows bigint
--> ["2"]
UPDATE t SET n = 10 / n WHERE n <> 0;
--: num_affected_rows bigint
--> ["1"]
UPDATE t SET n = '7' WHERE id = 2;
--: num_affected_rows bigint
--> ["1"]
UPDATE t SET n = 'x';
--! CAST_INVALID_INPUT
UPDATE t SET n = 3000000000;
--! DELTA_CAST_OVERFLOW_IN_TABLE_WRITE
UPDATE t SET n = 1, n = 2;
--! DELTA_CONFLICT_SET_COLUMN
UPDATE t SET nope = 1;
--! UNRESOLVED_COLUMN
UPDATE t SET n = 1 WHERE id;
--! DATATYPE_MISMATCH
UPDATE t SET n = max(id);
--! UNSUPPORTED_EXPR_FOR_OPERATOR
SELECT * FROM t;
--: id int, n int, s string, p struct<a:int,b:int>
--> ["10","10","a","{1, 2}"]
--> ["2","7","B","{9, null}"]
--> ["3","0","C","{9, 6}"]
DELETE FROM t WHERE p.b > 2;
--: num_affected_rows bigint
--> ["1"]
DELETE FROM t x WHERE x.id = 99;
--: num_affected_rows bigint
--> ["0"]
SELECT * FROM t;
--: id int, n int, s string, p struct<a:int,b:int>
--> ["10","10","a","{1, 2}"]
--> ["2","7","B","{9, null}"]
DELETE FROM t;
--: num_affected_rows bigint
--> ["2"]
SELECT * FROM t;
--: id int, n int, s string, p struct<a:int,b:int>
CREATE TEMP VIEW v AS SELECT 1 AS a;
DELETE FROM v;
--! INTERNAL_ERROR

-- case upsert
CREATE TABLE t (id INT, v STRING, n BIGINT) USING delta;
INSERT INTO t VALUES (1, 'a', 1), (2, 'b', 1), (3, 'c', 1), (NULL, 'null', 1);
CREATE TEMP VIEW s AS SELECT * FROM VALUES ('B', 2, 5, 'u'), ('C', 3, 5, 'd'), ('D', 4, 5, 'u'), ('E', 5, 5, 'd'), ('N', NULL, 5, 'u') AS s(v, id, n, op);
MERGE INTO t USING s ON t.id = s.id
WHEN MATCHED AND op = 'd' THEN DELETE
WHEN MATCHED THEN UPDATE SET v = s.v, t.n = t.n + s.n
WHEN NOT MATCHED AND op <> 'd' THEN INSERT (id, v) VALUES (id, v);
--: num_affected_rows bigint, num_updated_rows bigint, num_deleted_rows bigint, num_inserted_rows bigint
--> ["4","1","1","2"]
SELECT * FROM t;
--: id int, v string, n bigint
--> ["1","a","1"]
--> ["2","B","6"]
--> ["4","D",null]
--> [null,"N",null]
--> [null,"null","1"]
MERGE INTO t AS a USING (SELECT * FROM s WHERE id > 3) AS b ON a.id = b.id
WHEN MATCHED THEN UPDATE SET *
WHEN NOT MATCHED BY TARGET THEN INSERT *
WHEN NOT MATCHED BY SOURCE AND id IS NULL THEN DELETE
WHEN NOT MATCHED BY SOURCE THEN UPDATE SET n = -n;
--: num_affected_rows bigint, num_updated_rows bigint, num_deleted_rows bigint, num_inserted_rows bigint
--> ["6","3","2","1"]
SELECT * FROM t;
--: id int, v string, n bigint
--> ["1","a","-1"]
--> ["2","B","-6"]
--> ["4","D","5"]
--> ["5","E","5"]
MERGE INTO t USING s ON t.id = s.id WHEN MATCHED THEN UPDATE SET n = n + 1;
--! AMBIGUOUS_REFERENCE
MERGE INTO t USING s ON t.id = s.id WHEN NOT MATCHED THEN INSERT (id) VALUES (t.id);
--! INTERNAL_ERROR
MERGE INTO t USING (SELECT 1 AS id) s ON t.id = s.id WHEN MATCHED THEN UPDATE SET *;
--! INTERNAL_ERROR
MERGE INTO t USING (SELECT 9 AS id) s ON t.id = s.id WHEN NOT MATCHED THEN INSERT *;
--! INTERNAL_ERROR
MERGE INTO t USING s ON t.id = s.id WHEN MATCHED THEN DELETE WHEN MATCHED AND op = 'u' THEN DELETE;
--! NON_LAST_MATCHED_CLAUSE_OMIT_CONDITION
MERGE INTO t USING s ON t.id = s.id;
--! MERGE_WITHOUT_WHEN
WITH q AS (SELECT '8' AS id) MERGE INTO t USING q ON t.id = q.id WHEN NOT MATCHED THEN INSERT (t.id) VALUES (q.id);
--: num_affected_rows bigint, num_updated_rows bigint, num_deleted_rows bigint, num_inserted_rows bigint
--> ["1","0","0","1"]
SELECT * FROM t;
--: id int, v string, n bigint
--> ["1","a","-1"]
--> ["2","B","-6"]
--> ["4","D","5"]
--> ["5","E","5"]
--> ["8",null,null]

-- case a row that matches twice
CREATE TABLE t USING delta AS SELECT * FROM VALUES (1, 0), (1, 0), (2, 0) AS t(id, n);
CREATE TEMP VIEW s AS SELECT * FROM VALUES (1, 1), (2, 2), (2, 3), (3, 4), (3, 5) AS s(id, n);
MERGE INTO t USING s ON t.id = s.id WHEN MATCHED THEN UPDATE SET *;
--! DELTA_MULTIPLE_SOURCE_ROW_MATCHING_TARGET_ROW_IN_MERGE
MERGE INTO t USING s ON t.id = s.id WHEN MATCHED AND s.n < 3 THEN UPDATE SET *;
--! DELTA_MULTIPLE_SOURCE_ROW_MATCHING_TARGET_ROW_IN_MERGE
SELECT * FROM t;
--: id int, n int
--> ["1","0"]
--> ["1","0"]
--> ["2","0"]
MERGE INTO t USING s ON t.id = s.id WHEN MATCHED AND s.n > 50 THEN UPDATE SET *;
--! DELTA_MULTIPLE_SOURCE_ROW_MATCHING_TARGET_ROW_IN_MERGE
SELECT * FROM t;
--: id int, n int
--> ["1","0"]
--> ["1","0"]
--> ["2","0"]
MERGE INTO t USING s ON t.id = s.id WHEN NOT MATCHED THEN INSERT *;
--: num_affected_rows bigint, num_updated_rows bigint, num_deleted_rows bigint, num_inserted_rows bigint
--> ["2","0","0","2"]
SELECT * FROM t;
--: id int, n int
--> ["1","0"]
--> ["1","0"]
--> ["2","0"]
--> ["3","4"]
--> ["3","5"]
MERGE INTO t USING s ON t.id = s.id AND s.id = 2 WHEN MATCHED THEN DELETE;
--: num_affected_rows bigint, num_updated_rows bigint, num_deleted_rows bigint, num_inserted_rows bigint
--> ["1","0","1","0"]
SELECT * FROM t;
--: id int, n int
--> ["1","0"]
--> ["1","0"]
--> ["3","4"]
--> ["3","5"]

-- case history of a dimension
CREATE OR REPLACE TABLE dim (k INT, city STRING, current BOOLEAN, since DATE, until DATE) USING delta;
INSERT INTO dim VALUES (1, 'Oslo', true, '2020-01-01', NULL), (2, 'Rome', true, '2020-01-01', NULL);
CREATE TEMP VIEW changes AS SELECT * FROM VALUES (1, 'Bern', '2024-05-01'), (2, 'Rome', '2024-05-01'), (3, 'Riga', '2024-05-01') AS c(k, city, day);
MERGE INTO dim USING (
  SELECT k AS merge_key, * FROM changes
  UNION ALL
  SELECT NULL, c.* FROM changes c JOIN dim d ON c.k = d.k WHERE d.current AND c.city <> d.city
) staged ON dim.k = merge_key
WHEN MATCHED AND dim.current AND dim.city <> staged.city THEN UPDATE SET current = false, until = staged.day
WHEN NOT MATCHED THEN INSERT (k, city, current, since, until) VALUES (staged.k, staged.city, true, staged.day, NULL);
--: num_affected_rows bigint, num_updated_rows bigint, num_deleted_rows bigint, num_inserted_rows bigint
--> ["3","1","0","2"]
SELECT * FROM dim;
--: k int, city string, current boolean, since date, until date
--> ["1","Bern","true","2024-05-01",null]
--> ["1","Oslo","false","2020-01-01","2024-05-01"]
--> ["2","Rome","true","2020-01-01",null]
--> ["3","Riga","true","2024-05-01",null]
CREATE OR REPLACE TABLE dim USING delta AS SELECT k, count(*) AS n FROM dim GROUP BY k;
SELECT * FROM dim;
--: k int, n bigint
--> ["1","2"]
--> ["2","1"]
--> ["3","1"]
REPLACE TABLE nowhere (a INT) USING delta;
--! TABLE_OR_VIEW_NOT_FOUND
OPTIMIZE dim ZORDER BY (k) ;
VACUUM dim ;

-- case a Delta table's columns and constraints
CREATE TABLE t (day STRING, id INT NOT NULL, n INT, v VARCHAR(2)) USING delta PARTITIONED BY (day);
INSERT INTO t VALUES ('mon', 1, 1, 'a'), ('tue', 2, 2, 'b'), ('', 9, 9, '');
INSERT INTO t PARTITION (day = 'wed') VALUES (3, 3, 'c');
INSERT INTO t VALUES ('mon', NULL, 1, 'a');
--! DELTA_NOT_NULL_CONSTRAINT_VIOLATED
INSERT INTO t (day) VALUES ('mon');
--! DELTA_INSERT_COLUMN_MISMATCH
INSERT INTO t VALUES ('mon', 1, 1, 'abc');
--! DELTA_EXCEED_CHAR_VARCHAR_LIMIT
INSERT INTO t SELECT 'thu', '4', '4', 4;
INSERT INTO t SELECT 'thu', 5;
--! DELTA_INSERT_COLUMN_ARITY_MISMATCH
INSERT INTO t SELECT 'thu', 5, 5, 'a', 5;
--! DELTA_METADATA_MISMATCH
UPDATE t SET id = NULL;
--! DELTA_NOT_NULL_CONSTRAINT_VIOLATED
ALTER TABLE t ADD CONSTRAINT positive CHECK (n > 0);
ALTER TABLE t ADD CONSTRAINT big CHECK (n > 1);
--! DELTA_NEW_CHECK_CONSTRAINT_VIOLATION
INSERT INTO t VALUES ('mon', 5, 0, 'a');
--! DELTA_VIOLATE_CONSTRAINT_WITH_VALUES
INSERT INTO t VALUES ('mon', 5, NULL, 'a');
--! DELTA_VIOLATE_CONSTRAINT_WITH_VALUES
ALTER TABLE t DROP CONSTRAINT positive;
INSERT INTO t REPLACE WHERE day = 'mon' VALUES ('mon', 6, 0, 'r');
INSERT INTO t REPLACE WHERE day = 'mon' VALUES ('tue', 7, 0, 'r');
--! DELTA_REPLACE_WHERE_MISMATCH
INSERT OVERWRITE t PARTITION (day = 'tue') VALUES (8, 8, 'o');
SELECT * FROM t;
--: day string, id int, n int, v string
--> ["mon","6","0","r"]
--> ["thu","4","4","4"]
--> ["tue","8","8","o"]
--> ["wed","3","3","c"]
--> [null,"9","9",""]
DESCRIBE t;
--: col_name string, data_type string, comment string
--> ["# Partition Information","",""]
--> ["# col_name","data_type","comment"]
--> ["day","string",null]
--> ["day","string",null]
--> ["id","int",null]
--> ["n","int",null]
--> ["v","string",null]

-- case changing a Delta table's schema
CREATE TABLE t (a INT, b INT, c INT) USING delta TBLPROPERTIES ('delta.columnMapping.mode' = 'name');
INSERT INTO t VALUES (1, 2, 3);
ALTER TABLE t RENAME COLUMN a TO z;
ALTER TABLE t DROP COLUMN b;
ALTER TABLE t ADD COLUMNS (f INT FIRST, m INT AFTER z);
ALTER TABLE t ALTER COLUMN c FIRST;
SELECT * FROM t;
--: c int, f int, z int, m int
--> ["3",null,"1",null]
MERGE WITH SCHEMA EVOLUTION INTO t USING (SELECT 1 AS z, 'new' AS extra UNION ALL SELECT 2, 'row') s ON t.z = s.z WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *;
--: num_affected_rows bigint, num_updated_rows bigint, num_deleted_rows bigint, num_inserted_rows bigint
--> ["2","1","0","1"]
SELECT * FROM t;
--: c int, f int, z int, m int, extra string
--> ["3",null,"1",null,"new"]
--> [null,null,"2",null,"row"]
CREATE TABLE copy SHALLOW CLONE t ;
SELECT * FROM copy;
--: c int, f int, z int, m int, extra string
--> ["3",null,"1",null,"new"]
--> [null,null,"2",null,"row"]
CREATE TABLE n (p STRUCT<x: INT, y: INT>) USING delta;
INSERT INTO n SELECT named_struct('y', 1, 'x', 2);
UPDATE n SET p = named_struct('y', p.x + 10, 'x', p.y + 20);
--: num_affected_rows bigint
--> ["1"]
SELECT * FROM n;
--: p struct<x:int,y:int>
--> ["{22, 11}"]
