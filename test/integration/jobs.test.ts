/** Seeded draws land on the rows where a live, default Spark session puts them. `RECORD=1` saves its answers for `npm test`. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sql } from '../../src/index.js';
import { write } from '../../src/node.js';
import { JOBS, nameOf, RECORDED, runJob, summaryOf, writeInputs } from '../support/jobs.js';
import { scratch } from '../support/scratch.js';

const PYTHON = process.env.PYSPARK_PYTHON ?? '.venv/bin/python';

/** Their pieces depend on the very bytes that our writer gives, so their answers are not recorded. */
const PARQUET_JOBS = [
  { query: 'SELECT id FROM t TABLESAMPLE (1 PERCENT) REPEATABLE (3)' },
  { query: 'SELECT id FROM t WHERE rand(1) < 0.01 AND id >= 5000' },
  {
    query: 'SELECT id FROM t WHERE rand(1) < 0.01 AND id >= 5000',
    conf: { 'spark.sql.parquet.filterPushdown': false },
  },
  ...['', 'WHERE id > 100'].map((where) => ({
    query: `SELECT * FROM (SELECT id FROM t UNION ALL SELECT id FROM t ${where}) TABLESAMPLE (1 PERCENT) REPEATABLE (3)`,
  })),
  { query: 'SELECT * FROM t', split: [0.99, 0.01] },
].map((job) => ({ cores: 3, path: 'parts.parquet', ...job }));

test('a job’s seeded rows are repeated from its cores and settings', { timeout: 900_000 }, async () => {
  const path = scratch();
  writeInputs(path());
  // Files of one length would tie, and Spark takes those in whatever order the system lists them.
  const uneven =
    'SELECT id, substr(randstr(40, 1), 1, 8 * spark_partition_id() + 4) AS word FROM range(0, 10000, 1, 5)';
  await write(sql(uneven), path('parts.parquet/'));

  const jobs = [...JOBS, ...PARQUET_JOBS];
  const input = JSON.stringify(jobs.map((job) => ({ ...job, path: job.path && path(job.path) })));
  const printed = execFileSync(PYTHON, ['test/integration/run_jobs.py'], { input, encoding: 'utf8', stdio: 'pipe' });
  const answers = JSON.parse(printed).map(summaryOf);
  const recorded = Object.fromEntries(JOBS.map((job, i) => [nameOf(job), answers[i]]));
  if (process.env.RECORD) writeFileSync(RECORDED, `${JSON.stringify(recorded, null, 2)}\n`);

  expect(JSON.parse(readFileSync(RECORDED, 'utf8'))).toEqual(recorded);
  for (const [i, job] of jobs.entries())
    expect.soft(summaryOf(await runJob(job, path())), nameOf(job)).toBe(answers[i]);
});
