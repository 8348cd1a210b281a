/** The package as people get it: installed outside the checkout. */
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { run } from './run.js';

const RAND_42 = '0.619189370225301';

const root = mkdtempSync(join(tmpdir(), 'mini-tungsten-package-'));
const repository = join(root, 'repository');
const tarball = join(root, `mini-tungsten-${JSON.parse(readFileSync('package.json', 'utf8')).version}.tgz`);
const tool = (name: string): string => resolve('node_modules/.bin', name);

beforeAll(() => {
  // `dist/` is built already. Installing from git is what checks that `prepare` builds it.
  run('npm', ['pack', '--ignore-scripts', '--pack-destination', root]);
  // A repository of the files as they are now, committed or not, with nothing built.
  const files = run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files.filter((each) => existsSync(each))) cpSync(file, join(repository, file));
  const git = (...args: string[]): string =>
    run('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], repository);
  git('init');
  git('add', '.');
  git('commit', '--no-gpg-sign', '--message', 'Snapshot');
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

describe.each([
  ['a tarball', tarball],
  ['a git URL', `git+${pathToFileURL(repository)}`],
])('installed from %s', (name, specifier) => {
  const app = join(root, name);
  const node = (...args: string[]): string => run(process.execPath, args, app).trim();
  const command = (...args: string[]): string => run(join(app, 'node_modules/.bin/mini-tungsten'), args, app);

  beforeAll(() => {
    mkdirSync(app);
    writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
    process.env.KERNEL_CACHE = resolve('node_modules/.cache/kernels');
    run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', specifier], app);
  });

  test('the command runs, on threads too', () => {
    expect(command('query', 'SELECT rand(42) AS r')).toBe(`r\n${RAND_42}\n`);
    command('query', 'SELECT id FROM range(0, 4, 1, 2)', '--threads', '2', '--out', 'ids.parquet');
    expect(command('query', 'SELECT sum(id) AS s FROM t', '--table', 't=ids.parquet')).toBe('s\n6\n');
  });

  test('every entry can be imported', () => {
    const script = `
      import { compile } from 'mini-tungsten';
      for (const entry of ['node', 'arrow', 'connect', 'spark', 'runtime/v1', 'runtime/v2']) await import('mini-tungsten/' + entry);
      console.log(compile('rand(42)')());`;
    expect(node('--input-type=module', '--eval', script)).toBe(RAND_42);
  });

  test.runIf(process.features.require_module)('it can be required', () => {
    expect(node('--input-type=commonjs', '--print', "require('mini-tungsten').compile('rand(42)')()")).toBe(RAND_42);
  });

  test('it loads where an ES module cannot be required, as under Jest', () => {
    const script =
      "require('mini-tungsten/spark'); require('mini-tungsten/node'); require('mini-tungsten').compile('rand(42)')()";
    const print = (code) => node('--no-experimental-require-module', '--input-type=commonjs', '--print', code);
    expect(print(script)).toBe(RAND_42);
    writeFileSync(join(app, 'two.csv'), 'a\nb\n');
    expect(print("require('mini-tungsten/spark').SparkSession.builder.getOrCreate().read.csv('two.csv').count()")).toBe(
      '2',
    );
  });

  test('an emitted module runs, and its types and the library’s catch mistakes', () => {
    const schema = 'price DOUBLE NOT NULL, tags MAP<STRING, ARRAY<DATE>>';
    command('emit', 'struct(price * rand(42) AS noisy, tags)', '--schema', schema, '--out', 'noisy.js');
    command('emit', 'rand(42)', '--out', 'draw.js');
    const program = `
      import { compile, type LocalDate, rand, range } from 'mini-tungsten';
      import draw from './draw.js';
      import noisy from './noisy.js';
      const result = noisy.partition(0)({ price: 1, tags: { a: ['2024-01-31'] } });
      const day: LocalDate | null | undefined = result.tags?.get('a')?.[0];
      const drawn: number = draw();
      console.log(result.noisy, drawn, String(day), range(2).select(rand(1)).count());
      export function mistakes(): void {
        // @ts-expect-error
        noisy({ price: null });
        // @ts-expect-error
        noisy({ price: 1 }).nosy;
        // @ts-expect-error
        compile('1', { backend: 'jvm' });
      }`;
    writeFileSync(join(app, 'main.ts'), program);
    run(tool('tsc'), ['--strict', '--module', 'nodenext', '--target', 'es2022', 'main.ts'], app);
    expect(node('--disallow-code-generation-from-strings', 'main.js')).toBe(`${RAND_42} ${RAND_42} 2024-01-31 2`);
  });

  test('doc comments come with the types', () => {
    const types = (file: string): string =>
      readFileSync(join(app, 'node_modules/mini-tungsten/dist/types', file), 'utf8');
    expect(types('api/compile.d.ts')).toMatch(/\*\/\nexport declare const compile/);
    expect(types('api/functions.generated.d.ts')).toMatch(/@example.*\n \*\/\nexport declare const randn/);
  });
});

test('publint and attw find nothing', () => {
  expect(run(tool('publint'), ['run', tarball, '--strict'])).toContain('All good');
  expect(() => run(tool('attw'), [tarball, '--profile', 'node16'])).not.toThrow();
});

test('a page pays under 250 kB gzipped for `compile`, and under 20 for an emitted module', () => {
  const sizes = run(tool('tsx'), ['scripts/size.ts']);
  const kilobytes = (use) => Number(new RegExp(`^${use} .* ([\\d.]+) kB gzipped`, 'm').exec(sizes)[1]);
  expect(kilobytes('compile')).toBeLessThan(250);
  expect(kilobytes('formulas')).toBeLessThan(100);
  expect(kilobytes('emitted')).toBeLessThan(20);
});

test('an emitted module brings no code generator with it', async () => {
  const { metafile, outputFiles } = await build({
    entryPoints: ['test/fixtures/emitted/v1.js'],
    bundle: true,
    format: 'esm',
    metafile: true,
    write: false,
    logLevel: 'error',
  });
  expect(Object.keys(metafile.inputs).filter((path) => /acorn|astring/.test(path))).toEqual([]);
  expect(outputFiles[0].text).not.toContain('new Function');
});
