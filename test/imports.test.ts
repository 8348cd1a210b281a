import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';

/** A folder may import itself and those of lower levels. */
const LEVELS = {
  'core.generated': -1,
  runtime: 0,
  values: 1,
  sql: 1,
  ir: 2,
  functions: 3,
  interpreter: 3,
  planner: 3,
  engine: 3,
  codegen: 4,
  api: 5,
  catalog: 6,
  formats: 6,
  threads: 7,
  connect: 8,
  spark: 8,
  cli: 9,
};

const FILES = readdirSync('src', { recursive: true }).filter((path) => path.endsWith('.ts'));

const importsOf = (file) =>
  [
    ...readFileSync(join('src', file), 'utf8').matchAll(
      /^(?:import|export|\})(?:[^'\n]* from)? '([^']+)';|\bimport\('([^']+)'\)/gm,
    ),
  ]
    .map(([, fixed, lazy]) => fixed ?? lazy)
    .filter((name) => !name.includes('${') && name !== 'mini-tungsten')
    .map((name) => (name.startsWith('.') ? relative('.', join(dirname(file), name)).replace(/\.js$/, '.ts') : name));

test('imports run one way', () => {
  // The core takes Arrow tables as JavaScript values, so their conversion stands as low as `values`.
  const isArrowInMemory = (path) => /^formats.arrow.(vectors|numbers)\.ts$/.test(path);
  const folderOf = (path) => (isArrowInMemory(path) ? 'values' : path.split(sep)[0].replace('.ts', ''));
  const upward = FILES.filter((file) => file.includes(sep)).flatMap((file) =>
    importsOf(file)
      .filter((target) => FILES.includes(target) && folderOf(target) !== folderOf(file))
      .filter((target) => !(LEVELS[folderOf(target)] < LEVELS[folderOf(file)]))
      .map((target) => `${file} imports ${target}`),
  );
  expect(upward).toEqual([]);
});

test("the main entry needs a few small packages, and nothing of Node's", () => {
  const reached = new Set(['index.ts']);
  for (const file of reached) if (FILES.includes(file)) for (const target of importsOf(file)) reached.add(target);
  const packages = [...reached]
    .filter((name) => !FILES.includes(name))
    .map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]);
  expect([...new Set(packages)].sort()).toEqual([
    '@noble/ciphers',
    '@noble/hashes',
    'acorn',
    'astring',
    'benchmark',
    'estree',
    'get-east-asian-width',
  ]);
});

test('text becomes code in one place', () => {
  const evaluating = FILES.filter((file) => /new Function\(|\beval\(/.test(readFileSync(join('src', file), 'utf8')));
  expect(evaluating).toEqual([join('codegen', 'load.ts')]);
});

test('no files import each other in a circle, even for types alone', () => {
  const graph = new Map(FILES.map((file) => [file, importsOf(file).filter((target) => FILES.includes(target))]));
  const circles = [];
  const finished = new Set();
  function visit(file, path) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' -> '));
    else if (!finished.has(file)) {
      for (const target of new Set(graph.get(file))) visit(target, [...path, file]);
      finished.add(file);
    }
  }
  for (const file of FILES) visit(file, []);
  expect(circles).toEqual([]);
});
