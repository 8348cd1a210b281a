// A folder of queries over a folder of Parquet tables, on one core each of Spark, DuckDB and mini-tungsten.
//   PYSPARK_PYTHON=… npm run bench:queries -- --data FOLDER --queries FOLDER [--runs 2] [NAME]…
import { readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { parseArgs } from 'node:util';
import { bestOf, type Cell, figure, printTable } from './measure.js';
import { connectToDuck } from './peers/index.js';
import { type Engine, startOurs, startSpark } from './spark/engine.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { data: { type: 'string' }, queries: { type: 'string' }, runs: { type: 'string', default: '2' } },
});
const { data, queries } = values;
if (!data || !queries)
  throw new Error('Give --data, a folder of NAME.parquet tables, and --queries, one of .sql files.');
const runs = Number(values.runs);
const tables = readdirSync(data).map((file) => join(data, file));
const files = readdirSync(queries)
  .filter((file) => file.endsWith('.sql') && (positionals.length === 0 || positionals.includes(parse(file).name)))
  .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));

async function leastSeconds(engine: Engine, query: string, count = runs): Promise<number> {
  let least = Infinity;
  for (let run = 0; run < count; run++) least = Math.min(least, await engine.time(query));
  return least;
}

const duck = await connectToDuck();
for (const path of tables) await duck.run(`CREATE VIEW "${parse(path).name}" AS FROM '${path.replaceAll("'", "''")}'`);
/** NaN for a query that is not in DuckDB's dialect. */
const duckSeconds = (query: string): Promise<number> =>
  bestOf(runs, () => duck.runAndReadAll(query.replaceAll('`', '"'))).then(
    ({ nanoseconds }) => nanoseconds / 1e9,
    () => NaN,
  );

const results: { name: string; spark: number; duck: number; ours: number }[] = [];
const spark = startSpark(tables);
try {
  for (const file of files) {
    const query = readFileSync(join(queries, file), 'utf8').trim().replace(/;$/, '');
    // Spark's JVM stays warm, and ours is a new process for each query.
    if (results.length === 0) await leastSeconds(spark, query, 3);
    const engine = startOurs(tables);
    const ours = await leastSeconds(engine, query).finally(engine.stop);
    results.push({
      name: parse(file).name,
      ours,
      spark: await leastSeconds(spark, query),
      duck: await duckSeconds(query),
    });
  }
} finally {
  await spark.stop();
}

const mean = (ratios: readonly number[]): string =>
  figure(Math.exp(ratios.reduce((sum, each) => sum + Math.log(each), 0) / ratios.length));
const speedups = results.map(({ spark, ours }) => spark / ours);
printTable(
  ['Query', 'Spark', 'DuckDB', 'mini-tungsten', 'Speed over Spark’s'],
  results.map(({ name, spark, duck, ours }, i): Cell[] => [name, spark, duck || '', ours, `${figure(speedups[i])}×`]),
);
const overDuck = results.flatMap(({ duck, ours }) => (duck ? [ours / duck] : []));
console.log(
  `Seconds. Geometric means: ${mean(speedups)}× Spark's speed (lowest ${figure(Math.min(...speedups))}×), ${mean(overDuck)} times DuckDB's time.`,
);
