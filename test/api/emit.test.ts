import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { linkableOperations } from '../../src/api/emit/v1.js';
import { builtins } from '../../src/functions/library.js';
import { type CompiledExpression, compile, emit, type Options, SparkError } from '../../src/index.js';
import { HELPER_NAMES } from '../../src/ir/links.js';
import * as runtime from '../../src/runtime-v2.js';
import { parseCases } from '../conformance/cases.js';
import { expressions, tableFor } from '../support/expressions.js';
import { scratch } from '../support/scratch.js';

/** Runs a module's text against the source, where an import would reach the build. */
const run = (code: string): CompiledExpression =>
  new Function(
    'runtime',
    code.replace(/^import (.*) from .*/m, 'const $1 = runtime;').replace(/^export default/m, 'return'),
  )(runtime);
const emitted = (text: string, options?: Options): CompiledExpression => run(emit(text, options).code);

function outcome(work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    if (error instanceof SparkError) return error.message;
    throw error;
  }
}

describe('an emitted module', () => {
  const pins = { seed: 1, now: '2026-01-02T03:04:05Z' };

  test('gives what the interpreter gives for every example', () => {
    for (const { examples, generator } of builtins) {
      for (const [text] of generator ? [] : examples) {
        const expected = outcome(() => compile(text, { ...pins, backend: 'interpreter' })());
        const actual = outcome(() => emitted(text, pins)());
        expect(actual, text).toStrictEqual(expected);
      }
    }
  });

  test('gives the values and errors of `compile` for random expressions', () => {
    const { schema, rows } = tableFor({});
    const property = fc.property(expressions(), fc.boolean(), (text, ansi) => {
      const options = { ...pins, schema, ansi, timeZone: 'Asia/Tokyo', limits: { valueSize: 2000 } };
      const results = (make: typeof emitted): unknown =>
        outcome(() => {
          const expression = make(text, options).partition(3);
          return rows.map((row) => outcome(() => expression(row)));
        });
      expect(results(emitted)).toStrictEqual(results(compile));
    });
    fc.assert(property, { seed: 7, numRuns: 150 });
  });

  test('keeps constants that JSON would lose', () => {
    const text = `struct(x, -0D, double('NaN'), double('-inf'), 9223372036854775807, X'00', map(1, NULL), INTERVAL 1 DAY)`;
    const options = { schema: 'x INT' };
    expect(emitted(text, options)({ x: 1 })).toStrictEqual(compile(text, options)({ x: 1 }));
  });

  test('describes itself', () => {
    const expression = emitted('b + rand()', { schema: 'a INT, b INT NOT NULL', seed: 1 });
    expect([String(expression.type), expression.nullable, expression.columns]).toEqual(['double', false, ['b']]);
    expect(compile(expression.toSQL(), { schema: 'b INT' })({ b: 1 })).toBe(expression({ b: 1 }));
  });

  test('holds a user’s text only as text', () => {
    const name = '*/ "\'</script><!--\n\u2028\\';
    const { code, types } = emit(`concat(\`${name}\`, __proto__) -- */ throw 1`, {
      schema: `\`${name}\` STRING, __proto__ STRING`,
    });
    expect(run(code)({ [name]: 'a', ['__proto__']: 'b' })).toBe('ab');
    expect(code).not.toMatch(/<\/script|<!--/);
    expect(types).toContain(`readonly ${JSON.stringify(name)}?: string`);
  });

  test.each([
    ['another format', 'format: 2', 'format: 3', /has format 3/],
    ['an unknown operation', '"upper(string)"', '"shout(string)"', /needs `shout\(string\)`/],
    ['an unknown helper', '"readProperty"', '"readMind"', /needs `readMind`/],
    ['an unknown kind of link', '"importer"', '"smuggler"', /needs `smuggler`/],
  ])('of a later release is refused: %s', (_, written, changed, message) => {
    const code = emit('upper(s)', { schema: 's STRING' }).code.replace(written, changed);
    expect(() => run(code)).toThrow(expect.objectContaining({ condition: 'INCOMPATIBLE_MODULE' }));
    expect(() => run(code)).toThrow(message);
  });
});

describe('emit refuses', () => {
  test.each(['1 + rand()', 'uuid()', 'year(current_date)', 'd < now()', "d = DATE'today'", 'unix_timestamp()'])(
    '%s, until it is pinned',
    (text) => {
      const options = { schema: 'd DATE' };
      expect(() => emit(text, options)).toThrow('UNPINNED_EXPRESSION');
      const pinned = { ...options, seed: 1, now: '2024-01-31T00:00:00Z' };
      expect(emit(text, pinned)).toEqual(emit(text, pinned));
    },
  );

  test('a user’s function', () => {
    const functions = { twice: { parameters: ['int'], returns: 'int', run: (x: number) => 2 * x } };
    expect(() => emit('twice(x)', { schema: 'x INT', functions })).toThrow('`twice` is your own function');
  });
});

describe('modules that people have committed', () => {
  const ids = linkableOperations().map(({ id }) => id);

  test('find one operation under each id', () => {
    expect(ids.filter((id, i) => ids.indexOf(id) !== i)).toEqual([]);
  });

  test('find every id that was ever released', () => {
    const released = readFileSync('test/fixtures/emitted/ids.txt', 'utf8').trimEnd().split('\n');
    const missingFrom = (these: string[], those: string[]): string[] => those.filter((id) => !these.includes(id));
    expect(missingFrom(ids, released), 'An id is for good: restore these').toEqual([]);
    expect(missingFrom(released, ids), 'Run `npm run docs` to add these').toEqual([]);
  });

  test('find every helper that was ever released', () => {
    const released = 'located recover readProperty toBigInt toNumber lowOfLong remember'.split(' ');
    expect(HELPER_NAMES).toEqual(expect.arrayContaining(released));
  });

  test('find every operation that analysis reaches, even those that it folds away', async () => {
    const reached = new Set<{ id: string }>();
    vi.resetModules();
    vi.doMock('../../src/ir/nodes.js', async (original) => {
      const nodes = await original<typeof import('../../src/ir/nodes.js')>();
      const invoke: typeof nodes.invoke = (operation, ...rest) => {
        if (!operation.accumulator && !operation.window) reached.add(operation);
        return nodes.invoke(operation, ...rest);
      };
      return { ...nodes, invoke };
    });
    const { sql, SparkError } = await import('../../src/index.js');
    vi.doUnmock('../../src/ir/nodes.js');
    vi.resetModules();

    const files = readdirSync('test/conformance').filter((name) => name.endsWith('.sql'));
    const cases = files.flatMap((name) => parseCases(readFileSync(`test/conformance/${name}`, 'utf8')));
    const examples = builtins.flatMap((record) => record.examples.map(([text]) => ({ sql: `SELECT ${text}` })));
    for (const query of [...cases, ...examples]) {
      try {
        sql(query.sql, 'options' in query ? query.options : {});
      } catch (error) {
        if (!(error instanceof SparkError)) throw error;
      }
    }
    expect(reached.size).toBeGreaterThan(ids.length / 2);
    expect([...reached].map(({ id }) => id).filter((id) => !ids.includes(id))).toEqual([]);
  });

  // Never emit this fixture again: it stands for what the first release wrote. Spark gave the answer.
  test('still run, with no eval', () => {
    const script = `
      import expression from './test/fixtures/emitted/v1.js';
      const row = { id: 100, price: '19.99', quantity: 3, day: '2024-02-27', name: 'a b', code: ' 12 ' };
      console.log(JSON.stringify(expression(row), (_, value) => (typeof value === 'bigint' ? Number(value) : value)));`;
    const flags = ['--disallow-code-generation-from-strings', '--input-type=module', '--eval', script];
    const { stdout, stderr } = spawnSync(process.execPath, flags, { encoding: 'utf8' });
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toEqual({
      draws: [0.619189370225301, 2.384479054241165],
      token: 'fYxV',
      order: ['a', 'c', 'b'],
      total: '60.0',
      bucket: 2,
      ratio: null,
      due: '2024/03/01',
      words: ['A!', 'B!'],
      digest: '00FF612062',
      parsed: 12,
    });
  });
});

describe('mini-tungsten emit', () => {
  const command = (...args: string[]): { status: number | null; stdout: string } =>
    spawnSync(process.execPath, ['dist/cli.js', 'emit', 'x + 1', '--schema', 'x INT', ...args], { encoding: 'utf8' });
  const expected = emit('x + 1', { schema: 'x INT' });

  test('prints the module', () => {
    expect(command().stdout).toBe(expected.code);
  });

  test('writes the module and its types, and replaces them only when told to', () => {
    const path = scratch();
    expect(command('--out', path('next.mjs')).status).toBe(0);
    expect(readFileSync(path('next.mjs'), 'utf8')).toBe(expected.code);
    expect(readFileSync(path('next.d.mts'), 'utf8')).toBe(expected.types);
    expect(command('--out', path('next.mjs')).status).toBe(1);
    expect(command('--out', path('next.mjs'), '--overwrite').status).toBe(0);
    expect(command('--out', path('next.txt')).status).toBe(2);
    expect(existsSync(path('next.txt'))).toBe(false);
  });
});
