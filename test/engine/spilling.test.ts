import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { sql } from '../../src/index.js';

const ROWS = '(SELECT id, randstr(24, 1) AS s FROM range(0, 20000, 1, 2))';
const SPILLING = {
  'a sort': `SELECT * FROM ${ROWS} ORDER BY s`,
  'a group': `SELECT s, count(*), max(id) FROM ${ROWS} GROUP BY s`,
  'a distinct count': `SELECT count(DISTINCT s) FROM ${ROWS}`,
  'a window': `SELECT id, lag(s, 9000) OVER (ORDER BY s) FROM ${ROWS}`,
  'a join': `SELECT * FROM ${ROWS} l FULL JOIN ${ROWS} r ON l.id = r.id * 2`,
  'a join on one key': `SELECT /*+ BROADCAST(r) */ * FROM range(0, 3, 1, 2) l JOIN ${ROWS} r ON l.id = r.id DIV 30000`,
  percentiles: `SELECT median(id), percentile(hash(s), array(0, 0.31, 1), id % 3), percentile_disc(0.2) WITHIN GROUP (ORDER BY id DESC) FROM ${ROWS}`,
  'a mode': `SELECT mode(left(s, 2)), mode(s), mode(id DIV 2, true) FROM ${ROWS}`,
  'a maximum whose values grow late': `SELECT id % 500, max(repeat(s, id DIV 500)), first(s) FROM ${ROWS} GROUP BY 1`,
  'an exchange': `SELECT /*+ REPARTITION(3) */ * FROM ${ROWS}`,
};
const small = (text: string, backend = 'codegen') => sql(text, { backend, limits: { memory: 200_000 } });

let folder: string;
let opened: number;
let closed: number;

/** Stands in for Node's file system, counting the files that are opened and closed. */
function watchFiles(changes = {}) {
  const real = process.getBuiltinModule;
  const files = {
    ...fs,
    openSync: (...args) => ++opened && fs.openSync(...args),
    closeSync: (descriptor) => ++closed && fs.closeSync(descriptor),
    ...changes,
  };
  vi.spyOn(process, 'getBuiltinModule').mockImplementation((name) => (name === 'node:fs' ? files : real(name)));
}

beforeEach(() => {
  [folder, opened, closed] = [fs.mkdtempSync(join(tmpdir(), 'spilling-')), 0, 0];
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, folder);
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
  fs.rmSync(folder, { recursive: true });
});

describe('past the budget', { timeout: 60_000 }, () => {
  test.each(Object.entries(SPILLING))('%s goes through a file, and gives the same rows', (_, text) => {
    watchFiles();
    const expected = sql(text).collect();
    expect(opened).toBe(0);
    expect(JSON.stringify(small(text).collect(), asText)).toBe(JSON.stringify(expected, asText));
    expect(opened).toBeGreaterThan(0);
    expect(closed).toBe(opened);
  });

  test('the file has no name even while it is read, and is closed when the reader stops', () => {
    watchFiles();
    for (const _ of small(SPILLING['a sort']).batches()) {
      expect([opened, closed, fs.readdirSync(folder)]).toEqual([1, 0, []]);
      break;
    }
    expect(closed).toBe(1);
  });

  test('an error closes the file', () => {
    watchFiles();
    expect(() => small(`SELECT 1 / (id - 19999) AS x FROM ${ROWS} ORDER BY x`).collect()).toThrow('DIVIDE_BY_ZERO');
    expect([opened, closed]).toEqual([1, 1]);
  });

  test('a full disk is said to be full', () => {
    watchFiles({
      writeSync() {
        throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
      },
    });
    expect(() => small(SPILLING['a group']).collect()).toThrow(/SPILL_FAILED.*the disk is full/);
    expect(closed).toBe(opened);
  });

  test('a missing folder is named', () => {
    for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, join(folder, 'gone'));
    expect(() => small(SPILLING['a sort']).collect()).toThrow(/SPILL_FAILED.*gone/);
  });
});

const asText = (_, value) => (typeof value === 'bigint' ? String(value) : value);

describe('what cannot go to a file has a ceiling', { timeout: 60_000 }, () => {
  const WIDE = '(SELECT id, repeat(string(id), 300) AS s FROM range(0, 30000, 1, 1))';
  const tooMuch = /LIMIT_EXCEEDED.*limits\.memory/;

  test('without Node', () => {
    vi.stubGlobal('process', { ...process, getBuiltinModule: undefined });
    expect(small(SPILLING['a sort']).collect()).toHaveLength(20000);
    expect(() => small(`SELECT * FROM ${WIDE} ORDER BY s`).collect()).toThrow(tooMuch);
  });

  test.each([
    ['codegen', `SELECT collect_list(s) FROM ${WIDE}`],
    ['interpreter', `SELECT * FROM ${WIDE} ORDER BY s`],
    ['interpreter', 'SELECT count(DISTINCT id) FROM range(1000000)'],
    ['interpreter', 'SELECT collect_list(id) OVER (ORDER BY id) FROM range(5000)'],
  ])('%s: %s', (backend, text) => {
    expect(() => small(text, backend).collect()).toThrow(tooMuch);
  });
});
