import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';

/** The rows are those that PySpark 4.3 gives. */
const PRINTED = {
  'check-a-request.js': /^true false null\nINVALID_EXTERNAL_TYPE\n$/,
  'repeat-a-split.js': /^0 1 3 4 5 7 8 9 10\n2 6 11\n$/,
  'synthetic-orders.js': /O2PATH.*shop.*19\.77.*2026-03-02.*\n.*IKOQVH.*phone.*22\.08.*2026-07-19/,
};

test.each(readdirSync('examples').filter((name) => name.endsWith('.js')))('examples/%s', (name) => {
  expect(execFileSync(process.execPath, [`examples/${name}`], { encoding: 'utf8' })).toMatch(PRINTED[name]);
});
