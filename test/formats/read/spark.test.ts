// Holds listing, cutting, packing and Spark's own reader to the answers that fixtures/record_reading.py recorded.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { SparkError, sql } from '../../../src/index.js';
import { openTable } from '../../../src/node.js';

const CASES = readFileSync(join(import.meta.dirname, '../../fixtures/reading.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const root = mkdtempSync(join(tmpdir(), 'spark-reading-'));
afterAll(() => rmSync(root, { recursive: true }));

async function answer({ files, path, cores, conf, where }, options) {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, text] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), name.endsWith('.gz') ? gzipSync(text, { level: 0 }) : text);
  }
  const session = { cores, conf, tables: { t: await openTable(join(folder, path), options) } };
  const { schema } = sql('SELECT * FROM t', session);
  const types = schema.map(({ type }) => String(type));
  const cells = schema.map(({ name }, i) =>
    types[i] === 'binary' ? `hex(\`${name}\`) AS v${i}` : `CAST(\`${name}\` AS STRING) AS v${i}`,
  );
  const rows = sql(`SELECT spark_partition_id(), ${cells} FROM t WHERE ${where}`, session).collect();
  return { names: schema.map(({ name }) => name), types, rows: rows.map(Object.values) };
}

test.each(CASES)("$name, by Spark's own reader", async (each) => {
  const { format, schema, options, names, types, rows, error } = each;
  const ours = answer(each, { format, schema: schema ?? undefined, spark: options });
  if (error) await expect(ours).rejects.toBeInstanceOf(SparkError);
  else expect(await ours).toEqual({ names, types, rows });
});

const LAID_OUT = /cut (at|with|beside)|packed|keys where|hidden|^csv (a plain subfolder|multiLine)$|^json multiLine$/;

test.each(CASES.filter(({ name }) => LAID_OUT.test(name)))('$name, with no options', async (each) => {
  const partitionsOf = ({ rows }) => rows.map(([partition, first]) => [partition, first.replace('\r', '')]);
  expect(partitionsOf(await answer(each, {}))).toEqual(partitionsOf(each));
});
