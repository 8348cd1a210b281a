import { expect, test } from 'vitest';
import { from, range, sql } from '../../src/index.js';

const first = (query, options) => String(Object.values(sql(query, options).collect()[0])[0]);

test('the settings that change answers are followed', () => {
  const conf = {
    'spark.sql.ansi.enabled': 'FALSE',
    'spark.sql.session.timeZone': 'Asia/Tokyo',
    'spark.sql.mapKeyDedupPolicy': 'last_win',
    'spark.default.parallelism': 3,
  };
  expect(first('SELECT 1 / 0', { conf })).toBe('null');
  expect(first('SELECT hour(timestamp_seconds(0))', { conf })).toBe('9');
  expect(first("SELECT map(1, 'a', 1, 'b')[1]", { conf })).toBe('b');
  expect(first('SELECT max(p) FROM (SELECT spark_partition_id() AS p FROM range(9))', { conf, cores: 8 })).toBe('2');
});

test('a job’s whole list can be pasted', () => {
  const conf = {
    'spark.app.name': 'nightly',
    'spark.executor.memory': '4g',
    'spark.sql.adaptive.enabled': true,
    'spark.sql.parquet.compression.codec': 'zstd',
    'spark.sql.legacy.createHiveTableByDefault': true,
    'spark.sql.legacy.timeParserPolicy': 'corrected',
    'spark.sql.caseSensitive': false,
  };
  expect(first('SELECT 1', { conf })).toBe('1');
});

test.each([
  ['spark.sql.caseSensitive', true, 'UNSUPPORTED_FEATURE'],
  ['spark.sql.legacy.timeParserPolicy', 'LEGACY', 'UNSUPPORTED_FEATURE'],
  ['spark.sql.legacy.statisticalAggregate', 'true', 'UNSUPPORTED_FEATURE'],
  ['spark.sql.files.maxPartitionBytes', 'large', 'INVALID_CONF_VALUE'],
  ['spark.sql.shuffle.partitions', 0, 'INVALID_CONF_VALUE'],
  ['spark.sql.session.timezone', 'UTC', 'INVALID_ARGUMENT'],
])('%s = %s is refused by name', (key, value, condition) => {
  expect(() => sql('SELECT 1', { conf: { [key]: value } })).toThrow(
    expect.objectContaining({ condition, message: expect.stringContaining(key) }),
  );
});

test('a DataFrame keeps its rows as the table of another query', () => {
  for (const t of [
    range(50, { cores: 4 }).sample(0.5),
    from([{ id: 1 }, { id: 2 }], { cores: 4 }).selectExpr('rand(1)'),
  ]) {
    expect(sql('SELECT * FROM T', { tables: { t } }).collect()).toEqual(t.collect());
  }
});

test('a schema may be in Spark’s JSON form', () => {
  const type = { type: 'array', elementType: 'long', containsNull: true };
  const schema = JSON.stringify({ type: 'struct', fields: [{ name: 'a', type, nullable: false, metadata: {} }] });
  const [field] = from([{ a: [1] }], { schema }).schema;
  expect([field.name, String(field.type), field.nullable]).toEqual(['a', 'array<bigint>', false]);
});

test('a product of two lists has a partition for each pair of theirs, as in Spark', () => {
  const lists = [[1, 2, 3, 4, 5].map((id) => ({ id })), [...'xzy'].map((s) => ({ s }))];
  const [a, b] = lists.map((rows) => from(rows, { cores: 4 }));
  const rows = sql('SELECT concat(id, s, uniform(0, 100, 1)) AS v FROM a, b', { tables: { a, b } }).collect();
  const wanted = '1x53 1y95 1z25 2x7 2y48 2z28 3x17 3y36 3z3 4x16 4y49 4z18 5x54 5y16 5z62';
  expect(rows.map(({ v }) => v).sort()).toEqual(wanted.split(' '));
});
