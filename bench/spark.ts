// The same SQL on one core of Spark and of mini-tungsten, planning included. The totals must be equal.
// Usage: PYSPARK_PYTHON=… npm run bench:spark -- [--chart FILE] [NAME…]
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { sql } from '../dist/index.js';
import { bestOf, figure, printTable } from './measure.js';
import { chart } from './spark/chart.js';
import { workloads } from './spark/workloads.js';

const RUNS = 4;
/** The engines take turns, so that a slow minute of the machine does not fall on one of them alone. */
const ROUNDS = 3;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { chart: { type: 'string' }, time: { type: 'string' } },
});
const linesOf = (program, ...args) =>
  execFileSync(program, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] })
    .trim()
    .split('\n')
    .map(JSON.parse);

function timeSpark(queries) {
  try {
    return linesOf(process.env.PYSPARK_PYTHON ?? 'python3', 'bench/spark/timer.py', RUNS, JSON.stringify(queries));
  } catch {
    console.error('Spark did not run. It needs JDK 21 or later, and PYSPARK_PYTHON set to a Python with pyspark 4.3.');
    process.exit(1);
  }
}

if (values.time) {
  // Each workload gets a process of its own, so that none is helped or hindered by what V8 learnt from another.
  console.log(
    JSON.stringify(await bestOf(RUNS, () => String(sql(values.time, { backend: 'codegen' }).collect()[0].total))),
  );
} else {
  const chosen = workloads.filter(({ name }) => positionals.length === 0 || positionals.includes(name));
  const queries = chosen.map((workload) => workload.sql);
  const timeOurs = (query) => linesOf(process.execPath, 'bench/spark.js', '--time', query)[0];
  const rounds = Array.from({ length: ROUNDS }, () => [timeSpark(queries), queries.map(timeOurs)]);
  const best = (engine, i) => rounds.map((round) => round[engine][i]).sort((a, b) => a.nanoseconds - b.nanoseconds)[0];
  const results = chosen.map(({ name, rows }, i) => {
    const [theirs, ours] = [best(0, i), best(1, i)];
    if (Number(ours.answer) !== Number(theirs.answer)) {
      throw new Error(`${name}: Spark gives ${theirs.answer}, and mini-tungsten ${ours.answer}.`);
    }
    return {
      name,
      spark: theirs.nanoseconds / rows,
      ours: ours.nanoseconds / rows,
      ratio: theirs.nanoseconds / ours.nanoseconds,
    };
  });
  printTable(
    ['Workload', 'Spark', 'mini-tungsten', 'Ratio'],
    results.map(({ name, spark, ours, ratio }) => [name, spark, ours, `${figure(ratio)}×`]),
  );
  const mean = Math.exp(results.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / results.length);
  console.log(`Nanoseconds a row. Geometric mean: ${figure(mean)}× Spark.`);
  if (values.chart) writeFileSync(values.chart, chart(results));
}
