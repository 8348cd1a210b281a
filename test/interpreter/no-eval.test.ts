import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { emit } from '../../src/index.js';

/** Enough rows of each generator for codegen to want its SIMD kernel. */
const DRAWS = 'hash(rand(1), randn(2), randstr(9, 3))';

/** Runs a module in a fresh process, and lists what it tried of the things that a Content Security Policy reports. */
function attemptsOf(script: string): string[] {
  const watch = `
    const attempts = new Set();
    for (const name of ['Function', 'eval', 'WebAssembly']) {
      const real = globalThis[name];
      Object.defineProperty(globalThis, name, { get: () => (attempts.add(name), real) });
    }
    process.on('exit', () => console.log(JSON.stringify([...attempts])));`;
  const stdout = printed(['--import', `data:text/javascript,${encodeURIComponent(watch)}`], script);
  return JSON.parse(stdout);
}

function printed(flags: string[], input: string): string {
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, '--input-type=module'], {
    input,
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  return stdout;
}

const workOn = (backend: string): string => `
  import { compile, range } from 'mini-tungsten';
  const draw = compile('${DRAWS}', { backend: '${backend}' });
  for (let row = 0; row < 10000; row++) draw();
  range(10000, { backend: '${backend}' }).selectExpr('${DRAWS}').sample(0.5, 1).collect();`;

test('codegen tries both `new Function` and WebAssembly', () => {
  expect(attemptsOf(workOn('codegen'))).toEqual(['Function', 'WebAssembly']);
});

test('the interpreter tries neither', () => {
  expect(attemptsOf(workOn('interpreter'))).toEqual([]);
});

test('an emitted module tries neither', () => {
  const module = emit(DRAWS).code.replace('export default', 'const draw =');
  expect(attemptsOf(`${module} for (let row = 0; row < 10000; row++) draw();`)).toEqual([]);
});

test('where eval is forbidden, auto falls back and codegen says why it cannot', () => {
  const script = `
    import { compile, sql } from 'mini-tungsten';
    console.log(compile('rand(42)')(), sql('SELECT rand(42) AS r').collect()[0].r);
    try { compile('1', { backend: 'codegen' }); } catch (error) { console.log(error.condition); }`;
  expect(printed(['--disallow-code-generation-from-strings'], script)).toBe(
    '0.619189370225301 0.619189370225301\nCODEGEN_UNAVAILABLE\n',
  );
});
