// Writing and reading files, threads and start-up, through the command line, beside DuckDB and Spark where installed.
//   npm run bench:files -- [--scale 0.01] [write] [read] [threads] [start]
import { createHash } from 'node:crypto';
import { createReadStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { duckdb, type OurRun, ours, type Run, spark, timeToFirstOutput } from './files/engines.js';
import { printTable } from './measure.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { scale: { type: 'string', default: '1' } },
});
const ROWS = Math.round(4_000_000 * Number(values.scale));
const FORMATS = ['csv', 'parquet'];
const RUNS = 2;
const START_RUNS = 21;

const table = (rows: number, partitions = 1): string => `SELECT id, uniform(0.50, 999.99, 1) AS price,
  md5(string(id)) AS digest, concat('user', uniform(0, 1000000, 2), '@shop', id % 50, '.example') AS email,
  date_add(DATE'2015-01-01', uniform(0, 3650, 3)) AS day FROM range(0, ${rows}, 1, ${partitions})`;

/** The same, but for the draws: DuckDB has other generators. */
const DUCK_TABLE = `SELECT id, (0.5 + random() * 999.49)::DECIMAL(5, 2) AS price,
  md5(id::VARCHAR) AS digest, concat('user', (random() * 999999)::INT, '@shop', id % 50, '.example') AS email,
  DATE '2015-01-01' + (random() * 3649)::INT AS day FROM range(${ROWS}) ids(id)`;

const FILTERS = {
  numbers: 'price > 900 AND id % 7 = 3',
  dates: "day BETWEEN DATE '2020-03-01' AND DATE '2020-08-31'",
  text: "email LIKE '%@shop7.example' AND digest < '8'",
};
const filtered = (source: string, test: string): string =>
  `SELECT count(*) AS n, sum(id) AS ids FROM ${source} WHERE ${test}`;

const folder = mkdtempSync(join(tmpdir(), 'mini-tungsten-bench-'));
const path = (name: string): string => join(folder, name);
const save = (query: string, name: string, threads = 1): OurRun =>
  ours([query, '--out', path(name), '--overwrite', '--threads', `${threads}`], threads);
const duckSave = (name: string): Run | undefined => duckdb(`COPY (${DUCK_TABLE}) TO '${path(name)}'`);

const seconds = (run: Run | undefined): string => (run ? `${run.seconds.toFixed(2)} s` : 'not installed');
const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`;
const sizeOf = (name: string): string => megabytes(statSync(path(name)).size);
const times = (slow: Run | undefined, fast: Run | undefined): string =>
  slow && fast ? `${(slow.seconds / fast.seconds).toFixed(2)}×` : '';

/** The best run of each of two contenders, which take turns. */
function race<Other extends Run | undefined>(one: () => OurRun, other: () => Other): [OurRun, Other] {
  const rounds = Array.from({ length: RUNS }, () => [one(), other()] as const);
  const best = <Each extends Run | undefined>(runs: Each[]): Each =>
    runs.sort((a, b) => (a?.seconds ?? 0) - (b?.seconds ?? 0))[0];
  return [best(rounds.map(([run]) => run)), best(rounds.map(([, run]) => run))];
}

function print(title: string, header: readonly string[], rows: readonly string[][]): void {
  console.log(`${title}\n`);
  printTable(header, rows);
}

const COMPARED = ['File', 'Time', 'Peak memory', 'DuckDB', 'Time over DuckDB’s', 'Spark'];
const compared = (name: string, run: OurRun, duck: Run | undefined, sparks: Run | undefined): string[] => [
  sizeOf(name),
  seconds(run),
  megabytes(run.peakBytes),
  seconds(duck),
  times(run, duck),
  seconds(sparks),
];

function write(): void {
  const sparks = spark(FORMATS.map((format) => ({ format, query: table(ROWS), write: path('spark') })));
  const rows = FORMATS.map((format, i) => {
    const name = `ours.${format}`;
    const [run, duck] = race(
      () => save(table(ROWS), name),
      () => duckSave(`duck.${format}`),
    );
    return [format, ...compared(name, run, duck, sparks?.[i])];
  });
  print(
    `Generating ${ROWS} rows of ids, prices, digests, addresses and dates, on one core`,
    ['Format', ...COMPARED],
    rows,
  );
}

function read(): void {
  for (const format of FORMATS) duckSave(`input.${format}`) ?? save(table(ROWS), `input.${format}`);
  const jobs = FORMATS.flatMap((format) => Object.entries(FILTERS).map(([kind, test]) => ({ format, kind, test })));
  const sparks = spark(
    jobs.map(({ format, test }) => ({
      format,
      query: filtered('t', test),
      read: path(`input.${format}`),
      like: table(0),
    })),
  );
  const rows = jobs.map(({ format, kind, test }, i) => {
    const name = `input.${format}`;
    const [run, duck] = race(
      () => ours([filtered('t', test), '--table', `t=${path(name)}`]),
      () => duckdb(filtered(`'${path(name)}'`, test)),
    );
    for (const peer of [duck, sparks?.[i]]) {
      if (peer && peer.answer !== run.answer) throw new Error(`The answers differ: ${run.answer} and ${peer.answer}`);
    }
    return [`${format}, ${kind}`, ...compared(name, run, duck, sparks?.[i])];
  });
  print('Filtering that table, as DuckDB writes it where it is installed, on one core', ['Filter', ...COMPARED], rows);
}

async function digest(name: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path(name)), hash);
  return hash.digest('hex');
}

async function threads(): Promise<void> {
  const workloads = [
    ['CSV', table(ROWS, 8), 'csv'],
    ['Parquet', table(ROWS, 8), 'parquet'],
    ['Aggregates', `SELECT sum(x) AS total FROM (SELECT randn(1) AS x FROM range(0, ${30 * ROWS}, 1, 8))`, 'csv'],
  ];
  const rows: string[][] = [];
  for (const [title, query, format] of workloads) {
    const [one, two] = race(
      () => save(query, `1.${format}`),
      () => save(query, `2.${format}`, 2),
    );
    if ((await digest(`1.${format}`)) !== (await digest(`2.${format}`))) throw new Error(`${title}: the bytes differ`);
    rows.push([title, seconds(one), seconds(two), times(one, two), megabytes(two.peakBytes)]);
  }
  print(
    `Eight partitions, with the same bytes, best of ${RUNS}`,
    ['Work', 'One thread', 'Two', 'Speed-up', 'Peak memory of two'],
    rows,
  );
}

async function start(): Promise<void> {
  const commands = [
    ['-e', 'process.stdout.write("1")'],
    ['dist/cli.js', 'query', 'SELECT id, rand(42) FROM range(0, 10, 1, 1)'],
  ];
  const samples = commands.map((): number[] => []);
  for (let run = 0; run < START_RUNS; run++) {
    for (const [index, args] of commands.entries()) samples[index].push(await timeToFirstOutput(args));
  }
  const [bare, query] = samples.map((each) => each.sort((a, b) => a - b)[START_RUNS >> 1]);
  const cells = [bare, query, query - bare].map((milliseconds) => `${Math.round(milliseconds)} ms`);
  print(`Start to first row, median of ${START_RUNS}`, ['Bare node', 'mini-tungsten query', 'Difference'], [cells]);
}

const PARTS: Record<string, () => void | Promise<void>> = { write, read, threads, start };
try {
  console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`);
  console.log('Our times include starting the process. Those of the peers do not, and Spark’s are after a warm-up.\n');
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    if (!Object.hasOwn(PARTS, name)) throw new Error(`Choose among: ${Object.keys(PARTS).join(', ')}`);
    await PARTS[name]();
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
