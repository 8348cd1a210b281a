/** biome-ignore-all lint/suspicious/noTemplateCurlyInString: Spark's substitution is written so */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { scratch } from '../support/scratch.js';

let pathOf: ReturnType<typeof scratch>;
beforeEach(() => {
  pathOf = scratch();
});

const run = (args, input, env) =>
  spawnSync(process.execPath, ['dist/cli.js', ...args], { input, encoding: 'utf8', env: { ...process.env, ...env } });

function file(name, text) {
  writeFileSync(pathOf(name), text);
  return pathOf(name);
}

test('a script prints each query, and stops at an error with its file, line and column', () => {
  const script = file(
    'a.sql',
    "SET n = 2;\nCREATE TABLE t AS SELECT id FROM range(${n});\nTABLE t;\n\nSELECT id,\n  nope FROM t;\nSELECT 'late'",
  );
  const { status, stdout, stderr } = run(['query', '-f', script]);
  expect([status, stdout]).toEqual([1, 'id\n0\n1\n']);
  expect(stderr).toContain(`in ${script}, at line 6, column 3:`);
});

test('--out takes the last query, and arguments stay data', () => {
  const script =
    'CREATE TABLE t (s STRING, k INT); INSERT INTO t VALUES (:s, 1), (:s, 2); SELECT 0; TABLE t; DROP TABLE t';
  const out = pathOf('out/');
  const text = "'); DROP TABLE t; ${x}";
  const args = ['--arg', `s=${text}`, '--format', 'csv', '--out', `${out}/`, '--partition-by', 'k'];
  expect(run(['query', script, ...args])).toMatchObject({ status: 0, stdout: '0\n0\n' });
  const [part] = readdirSync(`${out}/k=2`);
  expect(readFileSync(`${out}/k=2/${part}`, 'utf8')).toBe(`s\n"${text}"\n`);
});

test('a notebook needs no semicolons, and a cell in another language is refused by name', () => {
  const cells = [
    "-- Databricks notebook source\n-- MAGIC %md\n-- MAGIC # It's a title",
    "CREATE WIDGET TEXT day DEFAULT '2024-01-01'",
    '-- DBTITLE 1,Load\nCREATE TABLE t (day DATE); INSERT INTO t VALUES (:day)',
    "-- MAGIC %sql\n-- MAGIC SELECT day, '${day}' AS text FROM t",
    '-- MAGIC %python\n-- MAGIC print(1)',
  ];
  const { status, stdout, stderr } = run(
    ['query', '-f', '-', '--conf', 'day=2024-05-06'],
    cells.join('\n\n-- COMMAND ----------\n\n'),
  );
  expect([status, stdout]).toEqual([1, 'day,text\n2024-05-06,2024-05-06\n']);
  expect(stderr).toMatch(/UNSUPPORTED_FEATURE. A %python cell.*\nat line 21, column 1/);
});

test('SQL reads and writes files, and overwrites only a folder that it names', () => {
  const [input, folder] = [file('in.csv', 'a,b\n1,x\n2,y\n'), pathOf('copy')];
  const script = `CREATE TEMP VIEW v USING csv OPTIONS (path '${input}', header true, inferSchema true);
    INSERT OVERWRITE DIRECTORY '${folder}' USING json SELECT a + 1 AS a FROM v;
    CREATE TABLE copy USING json LOCATION '${folder}';
    INSERT INTO copy SELECT a FROM read_files('${input}') WHERE b = 'x';
    SELECT sum(a) AS n FROM copy;
    TRUNCATE TABLE copy`;
  const { stdout, stderr } = run(['query', script]);
  expect(stdout).toBe('n\n6\n');
  expect(stderr).toMatch(/would overwrite the files of `default.copy`.*\nat line 6/);
  expect(existsSync(folder)).toBe(true);
});

test('--remote is advised only where no local file is in use', () => {
  const query = "SELECT xpath('<a/>', 'a'), reflect('a', 'b')";
  expect(run(['query', 'GRANT SELECT ON t TO bob']).stderr).toMatch(/UNSUPPORTED_FEATURE. GRANT cannot run.*--remote/);
  for (const text of [query, 'GRANT SELECT ON t TO bob', 'SELECT * FROM elsewhere']) {
    const { status, stderr } = run(['query', text, '--table', file('t.csv', 'a\n1\n')]);
    expect([status, stderr.includes('--remote')]).toEqual([1, false]);
  }
});

test('the shell opens a file, summarises it, saves a result, and counts piped lines', () => {
  const [orders, saved] = [file('orders.csv', 'n,city\n1,Oslo\n4,\n'), pathOf('saved.csv')];
  const input = `SUMMARIZE orders;\n.timer on\nSELECT n * 2 AS m\nFROM orders;\n.save ${saved}\n\nSELECT 1; SELECT\n nope;\n`;
  const { stdout, stderr } = run(['shell', orders], input);
  expect(stdout).toMatch(
    /^column,type,count,nulls,approx_distinct,min,max,mean\nn,\w+,2,0,2,1,4,2.5\ncity,string,1,1,1,Oslo,Oslo,\n/,
  );
  expect(readFileSync(saved, 'utf8')).toBe('m\n2\n8\n');
  expect(stderr).toMatch(/^Time: [\d.]+ s\n.*at line 8, column 2/s);
});

test('a table that is too wide for the terminal leaves out its last columns, and says so', () => {
  const query = `SELECT ${Array.from({ length: 12 }, (_, i) => `1234567890 AS c${i}`)}`;
  const lines = run(['query', query, '--format', 'table'], '', { COLUMNS: '60' }).stdout.trimEnd().split('\n');
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(60);
  expect(lines.at(-1)).toMatch(/^8 more columns do not fit: c4, /);
});
