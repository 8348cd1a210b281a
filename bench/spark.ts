// The same SQL on one core of each engine: Spark into its noop sink, and mini-tungsten into an Arrow stream.
//   PYSPARK_PYTHON=… npm run bench:spark -- [--chart FILE] [--scale 0.01] [NAME or FAMILY]…
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { figure, printTable } from './measure.js';
import { chart, type Result } from './spark/chart.js';
import { type Engine, startOurs, startSpark } from './spark/engine.js';
import { WORKLOADS, type Workload } from './spark/workloads.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { chart: { type: 'string' }, scale: { type: 'string', default: '1' } },
});
const SCALE = Number(values.scale);
/** Of one run of the slower engine, give or take a half. */
const SECONDS = 0.5 * SCALE;
const CHECKED_ROWS = 10_000;
/** The engines take turns, so that a slow moment of the machine does not fall on one of them alone. */
const TURNS = 3;

async function inTurn<Answer>(engines: readonly Engine[], ask: (engine: Engine) => Promise<Answer>): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (const engine of engines) answers.push(await ask(engine));
  return answers;
}

async function leastSeconds(engines: readonly Engine[], query: string, turns: number): Promise<number[]> {
  let least = engines.map(() => Infinity);
  for (let turn = 0; turn < turns; turn++) {
    least = (await inTurn(engines, (engine) => engine.time(query))).map((seconds, i) => Math.min(seconds, least[i]));
  }
  return least;
}

async function measure({ family, name, sql, rows: given }: Workload, engines: readonly Engine[]): Promise<Result> {
  const digest = `SELECT count(*) AS n, sum(hash(string(struct(*)))) AS digest FROM (${sql(CHECKED_ROWS)})`;
  const [expected, actual] = await inTurn(engines, (engine) => engine.answer(digest));
  if (actual !== expected) throw new Error(`${name}: Spark's rows come to ${expected}, and ours to ${actual}.`);

  // Planning and starting a job take Spark tens of milliseconds, which a long query would not notice.
  const fixed = await leastSeconds(engines, sql(1), 2);
  const netSeconds = async (rows: number, turns: number): Promise<number[]> =>
    (await leastSeconds(engines, sql(rows), turns)).map((seconds, i) => Math.max(seconds - fixed[i], 1e-6));
  /** A first run is cold and may only seem long enough, so the best of the turns must be too. */
  async function nanosecondsARow(rows: number, turns: number): Promise<number[]> {
    const seconds = await netSeconds(rows, turns);
    const slower = Math.max(...seconds);
    if (!given && slower < SECONDS / 2) return nanosecondsARow(Math.ceil(rows * Math.min(8, SECONDS / slower)), 1);
    return turns < TURNS ? nanosecondsARow(rows, TURNS) : seconds.map((each) => (each * 1e9) / rows);
  }
  const [spark, ours] = await nanosecondsARow(Math.ceil((given ?? 400_000) * SCALE), given ? TURNS : 1);
  return { family, name, spark, ours, ratio: spark / ours };
}

const meanRatio = (results: readonly Result[]): string =>
  `${figure(Math.exp(results.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / results.length))}×`;

const chosen = WORKLOADS.filter(
  ({ family, name }) => positionals.length === 0 || positionals.includes(name) || positionals.includes(family),
);
if (chosen.length === 0) throw new Error(`Choose among: ${WORKLOADS.map(({ name }) => name).join(', ')}`);
const results: Result[] = [];
const spark = startSpark();
try {
  // A new JVM is slow at everything.
  await leastSeconds([spark], WORKLOADS[0].sql(Math.ceil(5e6 * SCALE)), Math.ceil(20 * SCALE));
  for (const workload of chosen) {
    // Each workload gets a process of its own, so that none is helped or hindered by what V8 learnt from another.
    const ours = startOurs();
    results.push(await measure(workload, [spark, ours]).finally(ours.stop));
  }
} finally {
  await spark.stop();
}

printTable(
  ['Workload', 'Spark', 'mini-tungsten', 'Ratio'],
  results.map(({ family, name, spark, ours, ratio }) => [`${family}: ${name}`, spark, ours, `${figure(ratio)}×`]),
);
const families = [...new Set(results.map(({ family }) => family))];
const means = families.map((family) => `${family} ${meanRatio(results.filter((result) => result.family === family))}`);
console.log(`Nanoseconds a row. Geometric mean: ${meanRatio(results)} Spark (${means.join(', ')}).`);
if (values.chart) writeFileSync(values.chart, chart(results));
