/** docs/testing.md quotes vitest files. Importing them runs their tests here. */
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import '../../examples/testing/pipeline.test.js';
import '../../examples/testing/revenue.test.js';

test.each(readdirSync('examples/testing'))('the page quotes %s as it is', (name) => {
  expect(readFileSync('docs/testing.md', 'utf8')).toContain(readFileSync(`examples/testing/${name}`, 'utf8'));
});
