/** What recorded answers cannot show: memory, failures, seeds, refusals, and Databricks' own statements. */
import { describe, expect, test } from 'vitest';
import { frameOf } from '../../src/api/dataframe.js';
import { Catalog } from '../../src/catalog/catalog.js';
import { lastQueryOf } from '../../src/catalog/run.js';
import { sql } from '../../src/index.js';
import { runScript, SparkSession } from '../../src/spark.js';

const rowsOf = async (script, catalog = new Catalog()) =>
  frameOf(await lastQueryOf(catalog, script))
    .collect()
    .map(Object.values);

test.each(['codegen', 'interpreter'])('tables spill past the memory budget, on %s', async (backend) => {
  const memory = 2 ** 19;
  const catalog = new Catalog({ options: { backend, limits: { memory } } });
  const script = `CREATE TABLE t USING delta AS SELECT id, 'row ' || id AS s, array(id) AS a FROM range(40000);
    DELETE FROM t WHERE id % 4 = 0;
    MERGE INTO t USING range(39990, 40010) r ON t.id = r.id WHEN MATCHED THEN UPDATE SET s = NULL WHEN NOT MATCHED THEN INSERT (id) VALUES (r.id);
    SELECT count(*), count_if(s = 'row ' || a[0]), count(a) FROM t`;
  expect(await rowsOf(script, catalog)).toEqual([[30012n, 29992n, 30000n]]);
  const [{ rows }] = catalog.relations.all;
  expect(rows.bytes).toBeGreaterThan(memory);
  expect(rows.bytesInMemory).toBeLessThanOrEqual(memory);
});

test.each([
  'INSERT OVERWRITE t SELECT 10 / (9000 - id) FROM range(10000)',
  'CREATE OR REPLACE TABLE t AS SELECT 1 / 0 AS n',
  'FROM range(1) INSERT INTO t SELECT 5 INSERT INTO t SELECT 1 / id',
  'UPDATE t SET n = 1 / (n - 2)',
  'ALTER TABLE t ADD COLUMNS (m INT, n INT)',
  'CREATE OR REPLACE FUNCTION f() RETURN nope',
])('a statement that fails changes nothing: %s', async (statement) => {
  const catalog = new Catalog();
  await lastQueryOf(catalog, 'CREATE TABLE t (n INT); INSERT INTO t VALUES (1), (2); CREATE FUNCTION f() RETURN 7');
  await expect(lastQueryOf(catalog, statement)).rejects.toThrow(/DIVIDE_BY_ZERO|ALREADY_EXISTS|UNRESOLVED_COLUMN/);
  expect(await rowsOf('SELECT *, f() FROM t', catalog)).toEqual([
    [1, 7],
    [2, 7],
  ]);
});

test('DELETE and UPDATE take subqueries that read the row', async () => {
  const script = `CREATE TABLE t AS SELECT id, 0 AS n FROM range(4); CREATE TEMP VIEW s AS VALUES (1, 10), (2, 20) AS s(k, n);
    DELETE FROM t WHERE EXISTS (SELECT 1 FROM s WHERE k = t.id - 1);
    UPDATE t SET n = (SELECT max(n) FROM s WHERE k = id) WHERE id IN (SELECT k FROM s);
    SELECT * FROM t ORDER BY id`;
  expect(await rowsOf(script)).toEqual([
    [0n, 0],
    [1n, 10],
  ]);
});

test('one seed repeats a script, and gives each of its tables and views other values', async () => {
  const script = `CREATE TABLE a AS SELECT rand() AS a; CREATE TEMP VIEW b AS SELECT rand() AS b; CREATE TABLE c AS SELECT rand() AS c;
    CREATE FUNCTION f() RETURN rand(); SELECT *, rand(), f() AS f, f() AS g FROM a, b, c`;
  const seeded = () => rowsOf(script, new Catalog({ options: { seed: 1 } }));
  const [first] = await seeded();
  expect(await seeded()).toEqual([first]);
  expect(new Set(first).size).toBe(6);
});

test.each([
  ['COPY INTO t FROM "x"', 'COPY INTO'],
  ['CREATE OR REFRESH STREAMING TABLE t AS SELECT 1', 'CREATE OR REFRESH STREAMING TABLE'],
  ['CREATE MATERIALIZED VIEW v AS SELECT 1', 'CREATE MATERIALIZED VIEW'],
  ['BEGIN SELECT 1; END', 'BEGIN … END'],
  ['DESCRIBE HISTORY t', 'DESCRIBE HISTORY'],
  ['SHOW GRANTS ON t', 'SHOW GRANTS'],
  ["ALTER TABLE t SET LOCATION 'x'", 'ALTER TABLE … SET LOCATION'],
  ['CREATE FUNCTION f() RETURNS INT LANGUAGE PYTHON AS $$ return 1 $$', 'A function in PYTHON'],
  ['SELECT * FROM t VERSION AS OF 1', 'Time travel'],
  ["SELECT * FROM t TIMESTAMP AS OF '2024-01-01'", 'Time travel'],
  ["INSERT OVERWRITE DIRECTORY 'x' USING csv SELECT 1", 'SQL cannot read or write files'],
  ['SELECT * FROM csv.`x`', 'SQL cannot read or write files'],
  ['CREATE TABLE t (a INT) USING parquet; DELETE FROM t', 'DELETE needs a Delta table'],
])('%s is refused by name', async (script, name) => {
  await expect(rowsOf(script)).rejects.toThrow(new RegExp(`^.UNSUPPORTED_FEATURE\\S* ${name}`));
});

test("an error inside a view is placed at the view's own line of the script", async () => {
  const script = 'CREATE TEMP VIEW v AS\nSELECT 1 / id AS n FROM range(1);\nCREATE TABLE t AS TABLE v';
  const { place } = await rowsOf(script).catch((error) => error);
  expect(script.slice(place.start, place.end)).toBe('1 / id');
});

test("Databricks' catalogs, keys, and generated and identity columns", async () => {
  const script = `CREATE CATALOG IF NOT EXISTS main; USE CATALOG main; CREATE SCHEMA s;
    CREATE TABLE main.s.t (id BIGINT GENERATED ALWAYS AS IDENTITY (START WITH 10 INCREMENT BY 5) PRIMARY KEY, n INT NOT NULL,
      twice INT GENERATED ALWAYS AS (n * 2), CONSTRAINT other FOREIGN KEY (n) REFERENCES u (n)) CLUSTER BY (n);
    INSERT INTO s.t (n) VALUES (1), (2); INSERT INTO s.t (n) VALUES ('3'); UPDATE s.t SET n = 4 WHERE id = 10;
    SELECT *, current_catalog() FROM s.t ORDER BY id`;
  expect(await rowsOf(script)).toEqual([
    [10n, 4, 8, 'main'],
    [15n, 2, 4, 'main'],
    [20n, 3, 6, 'main'],
  ]);
});

test('IDENTIFIER reads an argument as a name, and never as SQL', () => {
  const tables = { 'silver.t': [{ a: -1 }] };
  const query = "SELECT IDENTIFIER('ab' || 's')(IDENTIFIER(:column)) AS n FROM IDENTIFIER('silver.' || :table)";
  expect(sql(query, { tables, args: { column: 'a', table: 't' } }).collect()).toEqual([{ n: 1 }]);
  expect(() => sql(query, { tables, args: { column: 'a', table: 't WHERE false' } })).toThrow('PARSE_SYNTAX_ERROR');
  expect(() => sql('CREATE TABLE t (a INT)')).toThrow(/UNSUPPORTED_FEATURE.*spark\.sql/);
});

describe('a SparkSession', () => {
  test('stores a DataFrame in a table', () => {
    const spark = SparkSession.builder.create();
    const rows = (text) => spark.sql(`SELECT ${text}`).write;
    rows('0 AS k, 0 AS n').saveAsTable('t');
    expect(() => rows('0 AS k').saveAsTable('t')).toThrow('TABLE_OR_VIEW_ALREADY_EXISTS');
    rows('1 AS k, 10 AS n').mode('overwrite').partitionBy('k').saveAsTable('t');
    rows('2 AS k, 20 AS n').mode('append').saveAsTable('t');
    rows('30 AS k, 3 AS n').insertInto('t');
    expect(
      spark
        .table('t')
        .collect()
        .map((row) => [...row]),
    ).toEqual([
      [10, 1],
      [20, 2],
      [30, 3],
    ]);
  });

  test('shows a DataFrame the rows inserted later, and shares only its permanent objects', async () => {
    const spark = SparkSession.builder.create();
    await runScript(spark, 'CREATE DATABASE d; CREATE TABLE d.t (n INT); CREATE TEMP VIEW v AS SELECT 1');
    const table = spark.table('d.t');
    spark.sql('INSERT INTO d.t VALUES (?)', [1]);
    expect(table.count()).toBe(1);
    const { catalog } = spark.newSession();
    expect([catalog.tableExists('d.t'), catalog.tableExists('t', 'd'), catalog.tableExists('v')]).toEqual([
      true,
      true,
      false,
    ]);
  });
});

test("an error in an INSERT is placed at the script's line", async () => {
  const script = 'CREATE TABLE t (n INT);\nINSERT INTO t VALUES (1);\n\n  INSERT INTO t\n  SELECT missing';
  const { place } = await rowsOf(script).catch((error) => error);
  expect(place).toEqual({ text: script, start: script.indexOf('missing'), end: script.length });
});

test('DELETE and MERGE tell their target from a table of the same name in another database', async () => {
  const script = `CREATE DATABASE a; CREATE DATABASE b;
    CREATE TABLE a.t USING delta AS VALUES (1), (2) AS v(n); CREATE TABLE b.t USING delta AS VALUES (2), (3) AS v(n);
    DELETE FROM a.t WHERE EXISTS (SELECT 1 FROM b.t WHERE b.t.n = a.t.n);
    MERGE INTO a.t USING b.t ON a.t.n = b.t.n WHEN NOT MATCHED THEN INSERT *;
    UPDATE a.t SET t.n = t.n * 10 WHERE t.n > 2;
    SELECT n FROM a.t ORDER BY n`;
  expect(await rowsOf(script)).toEqual([[1], [2], [30]]);
});
