import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';

/** The rows are those that PySpark 4.3 gives. */
const PRINTED = {
  'check-a-request.js': /^true false null\nINVALID_EXTERNAL_TYPE\n$/,
  'repeat-a-split.js': /^0 1 3 4 5 7 8 9 10\n2 6 11\n$/,
  'synthetic-orders.js': /6BBIEQ.*web.*21\.28.*2026-01-14.*\n.*DM66IL.*shop.*8\.76.*2026-03-24/,
};

test.each(readdirSync('examples').filter((name) => name.endsWith('.js')))('examples/%s', (name) => {
  expect(execFileSync(process.execPath, [`examples/${name}`], { encoding: 'utf8' })).toMatch(PRINTED[name]);
});
