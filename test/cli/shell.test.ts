import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { complete } from '../../src/cli/line-editor.js';
import { splitStatements } from '../../src/sql/script.js';
import { scratch } from '../support/scratch.js';

const run = (args, input) => spawnSync(process.execPath, ['dist/cli.js', ...args], { input, encoding: 'utf8' });

test.each([
  ["SELECT ';' -- ;\n, `a;b` /* ; */; 2;;", ["SELECT ';' -- ;\n, `a;b`", '2'], ''],
  ["1; SELECT 'a;\n", ['1'], "SELECT 'a;\n"],
  ['1; -- done\n', ['1'], ''],
  ['1 # 2; 3', ['1 # 2'], '3'],
])('statements end at a semicolon: %j', (text, statements, rest) => {
  const split = splitStatements(text);
  expect([split.statements.map((each) => each.text), split.rest?.text ?? '']).toEqual([statements, rest]);
});

test('functions, keywords and columns are completed', () => {
  const names = ['range_km', 'unit price'];
  expect(complete('SELECT rand', names)).toEqual([['rand(', 'randn(', 'random(', 'randstr('], 'rand']);
  expect(complete('SELECT t.ran', names)).toEqual([['range_km'], 'ran']);
  expect(complete('SELECT `a`, `un', names)).toEqual([['`unit price`'], '`un']);
  expect(complete('SELECT 1 WHER', names)[0]).toEqual(['WHERE']);
});

test('a shell keeps views and settings, goes on after an error, and prints a caveat once', () => {
  const script = `CREATE VIEW v AS
    SELECT rand(42) AS r FROM range(1);
    SELECT * FROM v; SELECT r AS again FROM v;
    SELECT nope; SET spark.sql.ansi.enabled = false; 1 / 0 IS NULL AS lax;
    DESCRIBE v`;
  const { status, stdout, stderr } = run(['shell'], script);
  expect(stdout).toMatch(/^r\n0\.619189370225301\nagain\n0\.619189370225301\nlax\ntrue\ncol_name.*\nr,double/);
  expect(stderr.match(/Caveat|UNRESOLVED_COLUMN/g)).toEqual(['Caveat', 'UNRESOLVED_COLUMN']);
  expect(status).toBe(1);
});

test('arguments stay data, and SQL can name a file', () => {
  const file = scratch()('zips.csv');
  writeFileSync(file, "00501,O'Brien\n");
  const query = `SELECT _c0, typeof(:n), typeof(:t) FROM csv.\`${file}\` WHERE _c0 = :zip AND _c1 = :name`;
  const args = ['zip=00501', "name=O'Brien", 'n=7', 't:text=7'].flatMap((arg) => ['--arg', arg]);
  expect(run(['query', query, ...args]).stdout).toMatch(/\n00501,int,string\n$/);
});
