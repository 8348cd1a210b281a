import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { queryOf } from '../../src/api/dataframe.js';
import { codegen } from '../../src/codegen/index.js';
import { Execution } from '../../src/engine/execution.js';
import { compile, sql } from '../../src/index.js';
import { interpreter } from '../../src/interpreter/index.js';
import { getRow } from '../../src/runtime/batch.js';
import { STRING } from '../../src/runtime/types.js';
import { vectorOf } from '../../src/runtime/vectors/convert.js';
import { dictionaryOf } from '../../src/runtime/vectors/lazy.js';
import { fillKernelMemoryWithNoise } from '../support/noise.js';

fillKernelMemoryWithNoise();

describe.each(['interpreter', 'codegen'])('on %s', (backend) => {
  const column = (query, options) =>
    sql(query, { backend, ...options })
      .collect()
      .map((row) => Object.values(row)[0]);

  test('a constant NULL is NULL to a vector kernel', () => {
    expect(column('SELECT exp(NULL / length(string(id))) FROM range(2)')).toEqual([null, null]);
    expect(column('SELECT exp(:n / length(string(id))) FROM range(2)', { args: { n: null } })).toEqual([null, null]);
    expect(column('SELECT md5(string(NULL % length(string(id)))) FROM range(2)')).toEqual([null, null]);
  });

  test('the value under a NULL is never read', () => {
    const query = "SELECT sum(size(filter(array(md5(string(id)), NULL), t -> t RLIKE '^a'))) FROM range(3000)";
    expect(column(query)).toEqual([193n]);
  });

  test('explodes are limited by the product of their lengths', () => {
    const options = { limits: { valueSize: 250 } };
    const rows = (n) =>
      `SELECT id, explode(sequence(1, 40)), explode(sequence(1, if(id = 70, ${n}, 1))) FROM range(99)`;
    expect(column(rows(25), options)).toHaveLength(98 * 40 + 1000);
    expect(() => column(rows(26), options)).toThrow('LIMIT_EXCEEDED');
    expect(column(`${rows(26)} LIMIT 5`, options)).toHaveLength(5);
    expect(column(`SELECT count(*) FROM (${rows(99)})`, options)).toEqual([BigInt(98 * 40 + 40 * 99)]);
  });

  test.each(['explode', 'posexplode', 'explode_outer'])('%s takes any array that the limit allows', (call) => {
    const query = `SELECT ${call}(sequence(1, 249 + int(id))) FROM range(2)`;
    expect(column(query, { limits: { valueSize: 250 } })).toHaveLength(499);
  });

  test('a closure can be called from inside itself', () => {
    const functions = { again: { parameters: ['int'], returns: 'int', run: (n) => factorial({ n }) } };
    const factorial = compile('if(n <= 1, 1, again(n - 1) * n)', { schema: 'n INT', backend, functions });
    expect(factorial({ n: 5 })).toBe(120);
  });

  test('a type cannot double without end', () => {
    const doubled = (levels) =>
      Array.from({ length: levels }).reduce((inner) => `transform(${inner}, x -> struct(x, x))`, 'array(n)');
    const options = { schema: 'n INT', backend, limits: { textLength: 2000, depth: 50, valueSize: 10_000 } };
    expect(() => compile(doubled(5), options)).not.toThrow();
    expect(() => compile(doubled(23), options)).toThrow('The type of this expression');
  });
});

test('an array that many rows or elements read is not copied for each', () => {
  const list = '(SELECT collect_list(id) FROM range(10000))';
  const arrays = '(SELECT id, sequence(id, id + 199) AS a FROM range(4000))';
  const queries = {
    [`SELECT sum(array_max(transform(a, (x, i) -> x - get(a, i - 1)))) FROM ${arrays}`]: 4000,
    [`SELECT count_if(array_contains(${list}, id)) FROM range(9000, 14000)`]: 1000,
    [`SELECT sum(size(s.a)) FROM (SELECT struct(a, id) AS s FROM range(9000) CROSS JOIN (SELECT ${list} AS a) WHERE rand() < 2)`]: 9e7,
    'SELECT sum(size(a) + e) FROM (SELECT a, explode(a) AS e FROM (SELECT sequence(id, 19999) AS a FROM range(1)))': 599_990_000,
    'SELECT count(*) FROM range(5000) WHERE (nullif(id, -1), id) NOT IN (SELECT nullif(id, -1), id FROM range(3000))': 2000,
  };
  const program = `import { sql } from './dist/index.js';
    const answers = ${JSON.stringify(Object.keys(queries))}.map((query) => Number(Object.values(sql(query).collect()[0])[0]));
    console.log(JSON.stringify({ answers, megabytes: process.resourceUsage().maxRSS / 1024 }));`;
  const { answers, megabytes } = JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', program]));
  expect(answers).toEqual(Object.values(queries));
  expect(megabytes).toBeLessThan(400);
});

test.each([
  'upper(s)',
  "s LIKE 'a%'",
  'if(length(s) > 1, md5(s), s)',
  "if(s RLIKE '^[0-9]+$', int(s), -1)",
  'try_cast(s AS INT)',
  "split(s, 'b')",
])('%s over a dictionary gives what it gives over the rows', (expression) => {
  const dictionary = dictionaryOf(vectorOf(['ab', '', '12', 'Zoë', 'unused'], STRING), STRING, 5);
  const batches = [3, 100, 200].map((length) => {
    const indices = Int32Array.from({ length }, (_, row) => ((row * row + row) % 7) & 3);
    const nulls = Uint8Array.from({ length }, (_, row) => +(row % 5 === 1));
    return { length, columns: [dictionary.vector(indices, length, nulls)] };
  });
  const t = { schema: [{ name: 's', type: STRING, nullable: true }], partitions: 1, read: () => batches };
  const { plan, fields, session } = queryOf(sql(`SELECT ${expression} FROM t`, { tables: { t } }));
  const rowsOn = (backend) =>
    Array.from(new Execution(backend, session.settings).rows(plan), (batch) =>
      Array.from({ length: batch.length }, (_, row) => getRow(batch, fields, row)),
    ).flat();
  expect(rowsOn(codegen)).toEqual(rowsOn(interpreter));
});
