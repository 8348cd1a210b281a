import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { transformSync } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { BREAK, isScript, moduleOf, PAGES, snippetsOf } from './snippets.js';

/** These need a registry, a cluster or a terminal. The integration tests do the like of them. */
const NEEDS_MORE = /\bnpm |--remote|mini-tungsten\/connect|mini-tungsten shell|pip install/;

/** The files that the manual speaks of without making them. */
const FILES = {
  'sales.csv': 'zip,region,price\n00501,north,9.5\n10001,south,NA\n',
  'events.jsonl.gz': gzipSync('{"kind": "click"}\n'),
  'people.sql': 'SELECT id, randstr(8) AS token FROM range(100)',
};

const home = mkdtempSync(join(tmpdir(), 'mini-tungsten-manual-'));
afterAll(() => rmSync(home, { recursive: true, force: true }));
mkdirSync(join(home, 'node_modules'));
symlinkSync(resolve('.'), join(home, 'node_modules/mini-tungsten'));
for (const name of ['apache-arrow', '@types'])
  symlinkSync(resolve('node_modules', name), join(home, 'node_modules', name));
writeFileSync(join(home, 'package.json'), '{ "type": "module" }');
const command = `#!/bin/sh\nexec "${process.execPath}" "${resolve('dist/cli.js')}" "$@"\n`;
writeFileSync(join(home, 'mini-tungsten'), command, { mode: 0o755 });

const lines = (text) => text.trimEnd().replace(/ +$/gm, '');

test.each(PAGES)('the snippets of %s run, and print what it says', (page) => {
  const cwd = join(home, page);
  mkdirSync(cwd, { recursive: true });
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(cwd, name), content);
  const env = { ...process.env, PATH: home + delimiter + process.env.PATH, NO_COLOR: '1', FORCE_COLOR: undefined };
  const run = (program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  const check = ({ code, printed }, output) =>
    printed === undefined || expect(lines(output), code).toBe(lines(printed));

  const snippets = snippetsOf(page);
  const runnable = snippets.filter(({ code }) => !NEEDS_MORE.test(code));
  for (const snippet of runnable) {
    const { language, code } = snippet;
    if (language === 'sh') check(snippet, run('sh', '-ec', code));
    // A grammar is written with brackets and ellipses.
    if (language === 'sql' && !code.includes('…'))
      check(snippet, run('mini-tungsten', 'query', '--format', 'table', '--', code));
  }
  const scripts = runnable.filter(isScript);
  writeFileSync(join(cwd, 'page.mts'), moduleOf(snippets.filter(isScript)));
  writeFileSync(join(cwd, 'run.mjs'), transformSync(moduleOf(scripts), { loader: 'ts' }).code);
  const outputs = run(process.execPath, 'run.mjs').split(BREAK);
  expect(outputs).toHaveLength(scripts.length + 1);
  for (const [i, script] of scripts.entries()) check(script, outputs[i]);
});

test('the scripts of those pages are strict TypeScript', () => {
  const paths = { 'mini-tungsten': [resolve('src/index.ts')], 'mini-tungsten/*': [resolve('src/*.ts')] };
  const compilerOptions = {
    paths,
    strict: true,
    noEmit: true,
    emitDeclarationOnly: false,
    declaration: false,
    rootDir: '/',
  };
  const config = { extends: resolve('tsconfig.json'), compilerOptions, include: ['**/page.mts'] };
  writeFileSync(join(home, 'tsconfig.json'), JSON.stringify(config));
  const { stdout, status } = spawnSync(resolve('node_modules/.bin/tsc'), ['-p', home], { encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});

test("every recipe is a conformance case, so that its rows are Spark's", () => {
  const recorded = readFileSync('test/conformance/recipes.sql', 'utf8');
  for (const { language, code } of snippetsOf('docs/tutorial.md'))
    if (language === 'sql') expect(recorded).toContain(`${code}--:`);
});
