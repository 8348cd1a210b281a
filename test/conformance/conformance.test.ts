import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as library from '../../src/index.js';
import { parseCases } from './cases.js';
import { BACKENDS, judge } from './judge.js';

const FOLDER = new URL('./', import.meta.url);

for (const file of readdirSync(FOLDER).filter((name) => name.endsWith('.sql'))) {
  describe(file, () => {
    for (const recorded of parseCases(readFileSync(new URL(file, FOLDER), 'utf8'))) {
      const { ansi, timeZone } = recorded.options;
      test(`${recorded.sql} (ANSI ${ansi ? 'on' : 'off'}, ${timeZone})`, () => {
        for (const backend of BACKENDS) expect(judge(library, recorded, backend), backend).toBeUndefined();
      });
    }
  });
}
