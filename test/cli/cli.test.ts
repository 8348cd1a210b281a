import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { describe, expect, test, vi } from 'vitest';
import { scratch } from '../support/scratch.js';

const CLI = 'dist/cli.js';
const ENDLESS = 'range(0, 1000000000000000, 1, 4)';

const run = (args: string[], input?: string): { status: number | null; stdout: string; stderr: string } =>
  spawnSync(process.execPath, [CLI, ...args], { input, encoding: 'utf8' });
const start = (...args: string[]): ChildProcessWithoutNullStreams => spawn(process.execPath, [CLI, ...args]);

function printed(args: string[], input?: string): string {
  const { status, stdout, stderr } = run(args, input);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

describe('query', () => {
  test('gives a pipe CSV, with Spark’s draws', () => {
    expect(printed(['query', 'SELECT rand(42) AS r'])).toBe('r\n0.619189370225301\n');
  });

  test('runs a bare expression on a range, or on the table', () => {
    expect(printed(['query', '--rows', '2', '--format', 'jsonl', '--', '-id AS n'])).toBe('{"n":0}\n{"n":-1}\n');
    expect(printed(['query', 'a + b AS c', '--table', 't=-'], 'a,b\n1,2\n')).toBe('c\n3\n');
  });

  test('passes the settings on', () => {
    const query = 'SELECT 1 / 0 AS q, hour(now()) AS h, spark_partition_id() AS p FROM range(2)';
    const flags = ['--no-ansi', '--now', '2024-01-31T00:00:00Z', '--time-zone', 'Asia/Tokyo', '--partitions', '2'];
    expect(printed(['query', query, ...flags, '--backend', 'interpreter'])).toBe('q,h,p\n,9,0\n,9,1\n');
  });

  test('repeats a run from its seed', () => {
    const [first, again, other] = ['-1', '-1', '2'].map((seed) => printed(['query', 'rand()', '--seed', seed]));
    expect(first).toBe(again);
    expect(first).not.toBe(other);
  });

  test('reads SQL from a file, and a table as the flags describe it', () => {
    const path = scratch();
    writeFileSync(path('q.sql'), '\ufeff-- A comment\nSELECT * FROM sales;\n');
    writeFileSync(path('sales.txt'), 'title\n1,5;NA;02/03/2024\n');
    const flags =
      '--skip-rows 1 --no-header --delimiter ; --decimal-separator , --null-value NA --date-format dd/MM/yyyy';
    expect(printed(['query', '-f', path('q.sql'), '-t', path('sales.txt'), ...flags.split(' ')])).toBe(
      '_c0,_c1,_c2\n1.5,,2024-03-02\n',
    );
  });

  test('shows the start of an endless result as a table, and says so', () => {
    const lines = printed(['query', `SELECT id FROM ${ENDLESS}`, '--format', 'table', '--max-rows', '2']).split('\n');
    expect(lines.slice(3, 5)).toEqual(['|  0 |', '|  1 |']);
    expect(lines[6]).toMatch(/^only showing the first 2 rows/);
  });

  test('replaces a file only with --overwrite', () => {
    const file = scratch()('out.tsv');
    printed(['query', '1 AS a', '--out', file]);
    expect(run(['query', '2 AS a', '--out', file]).stderr).toContain('--overwrite');
    printed(['query', '3 AS a', '--out', file, '--overwrite']);
    expect(readFileSync(file, 'utf8')).toBe('a\n3\n');
  });

  test.each(['1', '2'])('ends quietly when the pipe closes, on %s threads', async (threads) => {
    const child = start('query', `SELECT id FROM ${ENDLESS}`, '--threads', threads);
    const [errors, exit] = [text(child.stderr), once(child, 'exit')];
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([await exit, await errors]).toEqual([[0, null], '']);
  });

  test.each(['1', '2'])('leaves no file after Ctrl-C, on %s threads', async (threads) => {
    const path = scratch();
    const child = start(
      'query',
      `SELECT max(hash(id)) FROM ${ENDLESS}`,
      '--threads',
      threads,
      '--out',
      path('out.csv'),
    );
    const [errors, exit] = [text(child.stderr), once(child, 'exit')];
    await vi.waitUntil(() => readdirSync(path()).length > 0, { timeout: 30_000 });
    child.kill('SIGINT');
    expect([await exit, await errors, readdirSync(path())]).toEqual([[null, 'SIGINT'], '', []]);
  });
});

test('explain shows the plan and the code', () => {
  expect(printed(['explain', 'rand(7) + id'])).toMatch(/^== Logical plan ==.*rand\(7\).*== Code ==.*for \(/s);
});

test('compare counts the rows that agree', () => {
  expect(printed(['compare', 'randn(1)', '--rows', '1500'])).toMatch(/^Equal.* 1,500 rows/);
});

test('explain, compare and bench make rows for a schema', () => {
  const schema = ['--schema', 'price DOUBLE, qty INT', '--rows', '50'];
  expect(printed(['explain', 'price * qty', ...schema])).toContain('row["price"]');
  expect(printed(['compare', 'price * qty', ...schema])).toMatch(/^Equal.* 50 rows/);
  const results = JSON.parse(printed(['bench', 'qty', 'price', ...schema, '--seconds', '0.01', '--format', 'json']));
  expect(results).toMatchObject(['qty', 'price'].map((expression) => ({ expression, closure: expect.any(Number) })));
});

test('bench times both back ends', () => {
  expect(printed(['bench', 'SELECT id FROM range(100) WHERE id < 7', '--seconds', '0.01'])).toMatch(
    /^100 rows in, 7 rows out\n +interpreter .* ms.*\n +codegen .* ms/,
  );
});

test('functions lists, describes and finds', () => {
  expect(printed(['functions'])).toMatch(/^ +randstr +\S/m);
  expect(printed(['functions', 'RANDOM'])).toMatch(/^rand\(\[seed.*rand\(42\)/s);
  expect(printed(['functions', 'normal dist'])).toContain('randn');
});

test('--version and --help answer', () => {
  expect(printed(['--version']).trim()).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
  expect(printed(['--help'])).toContain('Usage: mini-tungsten COMMAND');
});

test('the manual has every flag', () => {
  const manual = readFileSync('docs/command-line.md', 'utf8');
  const flags = printed(['help', 'query']).match(/--[a-z-]+/g) ?? [];
  expect(flags.length).toBeGreaterThan(20);
  expect(flags.filter((flag) => !manual.includes(flag))).toEqual([]);
});

test.each([
  [1, ['query', 'SELECT rnad(1)'], /UNRESOLVED_ROUTINE.*`rand`.*\^\^\^/s],
  [1, ['query', '1 / 0'], /DIVIDE_BY_ZERO/],
  [1, ['query', ''], /PARSE_EMPTY_STATEMENT/],
  [1, ['query', "repeat('a', 11)", '--max-value-size', '10'], /LIMIT_EXCEEDED/],
  [1, ['query', '*', '--table', 't=missing.csv'], /PATH_NOT_FOUND/],
  [1, ['query', '--file', 'missing.sql'], /Cannot read SQL from missing.sql/],
  [1, ['functions', 'rnadn'], /`randn`/],
  [2, [], /Name a command/],
  [2, ['qeury'], /Did you mean `query`/],
  [2, ['query'], /Give the SQL/],
  [2, ['query', 'SELECT', '1'], /in quotes/],
  [2, ['query', '1', '--thread', '2'], /Did you mean `--threads`/],
  [2, ['query', '1', '--threads', '0'], /whole number from 1/],
  [2, ['query', '1', '--out', '--overwrite'], /--out needs a value/],
  [2, ['query', '1', '--format', 'xml'], /one of table/],
  [2, ['query', '-1'], /after `--`/],
])('exits with %i and no stack trace for %j', (status, args, message) => {
  const result = run(args);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/^\s+at .*:\d+/m);
});
