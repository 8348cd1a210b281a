/** The same script, here and on a real Spark Connect server. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, inject, test } from 'vitest';

const REMOTE = ['--remote', `sc://127.0.0.1:${inject('port')}`];
const run = (args: string[], input: string) =>
  spawnSync(process.execPath, ['dist/cli.js', ...args], { input, encoding: 'utf8' });

test("the shop's script gives the same report on Spark", () => {
  const script = `${readFileSync('examples/shop.sql', 'utf8')}\nDROP DATABASE shop CASCADE;`;
  const local = run(['query', '-f', '-'], script);
  expect(local.stdout).toMatch(/^city,/);
  expect(run(['query', '-f', '-', ...REMOTE], script)).toMatchObject({ status: 0, stdout: local.stdout });
});

test.each([['query', '-f', '-'], ['shell']])('%s keeps settings, variables and views on a cluster', (...command) => {
  const script = `CREATE WIDGET TEXT n DEFAULT '2';
    SELECT hour(timestamp_seconds(0)) AS h; SET TIME ZONE 'UTC'; DECLARE step = 10;
    CREATE TEMP VIEW v AS SELECT id * step AS a FROM range($\{n});
    SELECT a, :who AS who, hour(timestamp_seconds(0)) AS h FROM v ORDER BY a;
    SELECT nope;`;
  for (const where of [[], REMOTE]) {
    const { status, stdout, stderr } = run(
      [...command, '--time-zone', 'Asia/Tokyo', '--arg', "who=O'Brien", ...where],
      script,
    );
    expect([status, stdout], stderr).toEqual([1, "h\n9\na,who,h\n0,O'Brien,0\n10,O'Brien,0\n"]);
    expect(stderr).toMatch(/UNRESOLVED_COLUMN.*line 5/s);
  }
});
