import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { JOBS, nameOf, RECORDED, runJob, summaryOf, writeInputs } from '../support/jobs.js';
import { scratch } from '../support/scratch.js';

const SPARK = JSON.parse(readFileSync(RECORDED, 'utf8'));

test.each(JOBS.map((job) => [nameOf(job), job]))('gives the rows of Spark: %s', async (name, job) => {
  const path = scratch();
  if (job.path) writeInputs(path());
  for (const backend of ['interpreter', 'codegen'])
    expect(summaryOf(await runJob(job, path(), backend))).toBe(SPARK[name]);
});
