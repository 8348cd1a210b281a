/** Jobs whose rows depend on how an ordinary Spark session cuts its data. The integration tests record Spark's answers. */
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { from, sql } from '../../src/index.js';
import { openTable } from '../../src/node.js';

export const RECORDED = new URL('../fixtures/jobs.json', import.meta.url);

const upTo = (count, start = 0) => Array.from({ length: count }, (_, i) => start + i);
const values = (count, name = 'v') => `VALUES ${upTo(count).map((i) => `(${i})`)} AS ${name}(id)`;
const drawn = (source) => `SELECT *, rand(5) FROM ${source}`;
const sampled = (query) => `SELECT * FROM (${query}) TABLESAMPLE (50 PERCENT) REPEATABLE (3)`;
const pieces = { 'spark.sql.files.maxPartitionBytes': '3k' };
const csv = { path: 'one.csv', read: { header: true, inferSchema: true } };
const RANGE = 'range(0, 60, 1, 3)';

export const JOBS = [
  { query: drawn('range(50)') },
  { query: drawn('range(50)'), conf: { 'spark.sql.leafNodeDefaultParallelism': 5 } },
  { query: drawn(values(10)) },
  { query: sampled(`SELECT * FROM ${values(30)}`) },
  { query: sampled(`SELECT id, rand(1) FROM ${values(30)} WHERE rand(2) < 0.7`) },
  { query: sampled(`SELECT * FROM ${values(30)} LIMIT 21`) },
  { query: drawn(`(SELECT explode(array(id, 1)) FROM ${values(7)})`) },
  { query: `SELECT * FROM ${values(30)}`, split: [0.5, 0.5] },
  { query: drawn(`(SELECT * FROM ${values(2)} UNION ALL SELECT * FROM ${values(9)})`) },
  { query: drawn(`(SELECT * FROM ${values(5)} UNION ALL SELECT * FROM ${values(9)}) WHERE id > 3`) },
  ...[
    'SELECT * FROM range(40)',
    `SELECT * FROM ${values(20)} WHERE rand(1) < 0.9`,
    `SELECT * FROM ${RANGE} WHERE rand(1) < 0.9`,
    `SELECT /*+ REPARTITION(2) */ * FROM ${RANGE} WHERE rand(1) < 0.9`,
    sampled('SELECT * FROM range(40)'),
  ].map((second) => ({ query: sampled(`SELECT * FROM ${RANGE} UNION ALL ${second}`) })),
  {
    query: sampled(`SELECT * FROM (SELECT * FROM ${RANGE} UNION ALL SELECT * FROM ${RANGE}) JOIN range(30) USING (id)`),
  },
  { query: `SELECT * FROM ${RANGE} UNION ALL SELECT * FROM ${RANGE}`, split: [0.5, 0.5] },
  { query: drawn(`(SELECT 1 UNION ALL SELECT 2 UNION ALL SELECT id FROM ${RANGE})`) },
  { query: `SELECT * FROM (SELECT * FROM ${RANGE} UNION ALL SELECT * FROM range(20)) WHERE rand(1) < 0.5 AND id > 7` },
  { query: drawn(`(SELECT /*+ REPARTITION(3) */ * FROM ${RANGE}) WHERE id % 3 > 0`) },
  {
    query: `SELECT a, rand(1) FROM (SELECT /*+ REPARTITION(3) */ id % 7 AS b, id AS a, -id AS c FROM ${RANGE}) WHERE b > 1`,
  },
  { query: `SELECT * FROM (SELECT /*+ REPARTITION(3, id) */ * FROM ${RANGE}) WHERE rand(1) < 0.5 AND id > 20` },
  { query: `SELECT * FROM (SELECT /*+ COALESCE(2) */ * FROM ${RANGE}) WHERE rand(1) < 0.5 AND id > 20` },
  { query: drawn(`${RANGE} a, range(0, 9, 1, 2) b WHERE a.id % 9 = b.id`) },
  { query: drawn(`range(0, 9, 1, 2) b JOIN ${RANGE} a ON a.id % 9 = b.id`) },
  { query: drawn(`range(0, 4, 1, 2) b, ${RANGE} a WHERE a.id < 25`) },
  { query: drawn(`${RANGE} a JOIN ${values(20)} ON a.id % 20 = v.id`) },
  { query: drawn(`${RANGE} a JOIN ${values(50)} ON a.id % 50 = v.id`) },
  { query: drawn(`range(0, 9, 1, 2) b LEFT JOIN ${RANGE} a ON a.id = b.id * 2 WHERE a.id > 3`) },
  { query: `SELECT * FROM ${RANGE} a, range(0, 9, 1, 2) b WHERE rand(1) < 0.5 AND a.id % 9 = b.id AND b.id > 2` },
  { query: drawn(`${RANGE} a, range(0, 9, 1, 2) b, range(0, 12, 1, 2) c WHERE a.id % 12 = c.id AND b.id = c.id`) },
  { query: drawn(`(SELECT id % 7 AS k, count(*) FROM ${RANGE} GROUP BY k ORDER BY k)`) },
  { query: drawn(`(SELECT id, rank() OVER (PARTITION BY id % 4 ORDER BY id DESC) FROM ${RANGE})`) },
  ...[3, 10, 5000].map((rows) => ({ query: drawn('t'), rows })),
  { query: 'SELECT * FROM t', rows: 50, split: [0.7, 0.3] },
  { query: drawn('t'), ...csv, conf: pieces },
  { query: 'SELECT * FROM t', ...csv, conf: pieces, split: [0.7, 0.3] },
  { query: 'SELECT * FROM t', path: 'one.csv', read: { header: true }, split: [0.7, 0.3] },
  { query: 'SELECT id FROM t WHERE rand(1) < 0.5 AND id > 100.5', ...csv, conf: pieces },
  {
    query: 'SELECT id FROM t WHERE rand(1) < 0.5 AND id > 100',
    ...csv,
    conf: { 'spark.sql.csv.filterPushdown.enabled': false },
  },
  { query: drawn('t'), path: 'keyed.jsonl' },
  { query: drawn('t'), path: 'keyed.jsonl', conf: { 'spark.sql.files.maxPartitionNum': 2 } },
  { query: drawn('t WHERE k % 2 = 0'), path: 'keyed.jsonl' },
  { query: drawn('t WHERE k = 1 AND id > 1010 OR k > 3'), path: 'keyed.jsonl' },
  { query: 'SELECT * FROM t WHERE rand(1) < 0.5 AND k IN (1, 4)', path: 'keyed.jsonl' },
].map((job) => ({ cores: 4, ...job }));

export function writeInputs(folder) {
  const save = (name, lines) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), `${lines.join('\n')}\n`);
  };
  save('one.csv', ['zip,id', ...upTo(900).map((id) => `0${(id * 37) % 1001},${id}`)]);
  for (const k of upTo(6)) {
    save(
      `keyed.jsonl/k=${k}/part.jsonl`,
      upTo(20 + 7 * ((k * 5) % 6), 1000 * k).map((id) => `{"id": ${id}}`.padEnd(16)),
    );
  }
}

/** The hashes of the rows of each part. */
export async function runJob({ query, cores, conf, rows, path, read, split }, folder, backend) {
  const options = { cores, conf, backend };
  const t = path
    ? await openTable(join(folder, path), { spark: read })
    : from(
        upTo(rows ?? 0).map((id) => ({ id })),
        options,
      );
  const frame = sql(query, { ...options, tables: { t } });
  const parts = split ? frame.randomSplit(split, 7) : [frame];
  return parts.map((part) =>
    part
      .selectExpr('hash(*) AS h')
      .collect()
      .map(({ h }) => h),
  );
}

export const nameOf = (job) => JSON.stringify(job).replace(/\(2\),\(3\),.*?(\(\d+\) AS)/g, '…$1');

export const summaryOf = (parts) =>
  `${parts.map(({ length }) => length)} rows, ${createHash('sha1').update(JSON.stringify(parts)).digest('hex').slice(0, 12)}`;
