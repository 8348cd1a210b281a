// Writing and reading files, threads and start-up, through the command line, beside DuckDB and Spark where installed.
//   npm run bench:files -- [--scale 0.01] [write] [read] [threads] [start]
import { createHash } from 'node:crypto';
import { createReadStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { duckdb, ours, spark, timeToFirstOutput } from './files/engines.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { scale: { type: 'string', default: '1' } },
});
const ROWS = Math.round(10_000_000 * values.scale);
const FILE_BYTES = 1e9 * values.scale;
const FORMATS = ['csv', 'parquet'];
const THREAD_RUNS = 3;
const START_RUNS = 21;

const table = (rows, partitions = 1) => `SELECT id, randstr(12, 1) AS token, uniform(18, 90, 2) AS age,
  round(rand(3) * 1000, 2) AS price, randn(4) AS noise, date_add(DATE'2020-01-01', int(id % 1500)) AS day,
  concat('city ', id % 50) AS city FROM range(0, ${rows}, 1, ${partitions})`;

/** The same shape. DuckDB has no `randstr` or `randn`, and other generators. */
const duckTable = (rows) => `SELECT id, left(to_hex(hash(id)), 12) AS token, (18 + floor(random() * 72))::INT AS age,
  round(random() * 1000, 2) AS price, random() * 6 - 3 AS noise, DATE '2020-01-01' + (id % 1500)::INT AS day,
  'city ' || id % 50 AS city FROM range(${rows}) ids(id)`;

const filter = (source) => `SELECT count(*) AS n, sum(id) AS ids FROM ${source} WHERE price > 900 AND age < 30`;

const folder = mkdtempSync(join(tmpdir(), 'mini-tungsten-bench-'));
const path = (name) => join(folder, name);
const save = (query, name, threads = 1) =>
  ours([query, '--out', path(name), '--overwrite', '--threads', `${threads}`], threads);

const seconds = (run) => (run ? `${run.seconds.toFixed(2)} s` : 'not installed');
const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;
const times = (slow, fast) => (slow ? `${(slow.seconds / fast.seconds).toFixed(2)}×` : '');

function print(title, header, rows) {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n\n${lines.join('\n')}`);
}

function write() {
  const sparks = spark(FORMATS.map((format) => ({ format, query: table(ROWS), write: path('spark') })));
  const rows = FORMATS.map((format, index) => {
    const tenth = save(table(Math.round(ROWS / 10)), `table.${format}`);
    const run = save(table(ROWS), `table.${format}`);
    const duck = duckdb(`COPY (${duckTable(ROWS)}) TO '${path(`duck.${format}`)}'`);
    const size = megabytes(statSync(path(`table.${format}`)).size);
    const own = [format, size, seconds(run), megabytes(run.peakBytes), times(run, tenth)];
    return [...own, seconds(sparks?.[index]), times(sparks?.[index], run), seconds(duck)];
  });
  const header = [
    'Format',
    'File',
    'Time',
    'Peak memory',
    'Time over a tenth’s',
    'Spark',
    'Speed over Spark',
    'DuckDB',
  ];
  print(`Generating ${ROWS} rows of 7 columns, on one core`, header, rows);
}

function read() {
  const SAMPLE_ROWS = 100_000;
  const rows = FORMATS.map((format) => {
    const [name, tenthName] = [`large.${format}`, `tenth.${format}`];
    save(table(SAMPLE_ROWS), name);
    const count = Math.ceil((SAMPLE_ROWS * FILE_BYTES) / statSync(path(name)).size);
    save(table(count), name, 2);
    save(table(Math.round(count / 10)), tenthName, 2);
    const [run, tenth] = [name, tenthName].map((file) => ours([filter('t'), '--table', `t=${path(file)}`]));
    const duck = duckdb(filter(`'${path(name)}'`));
    const [sparks] = spark([{ format, query: filter('t'), read: path(name), like: table(0) }]) ?? [];
    const answer = run.output.trim().split('\n')[1];
    for (const peer of [duck, sparks]) {
      if (peer && peer.answer !== answer) throw new Error(`The answers differ: ${answer} and ${peer.answer}`);
    }
    const own = [format, megabytes(statSync(path(name)).size), seconds(run), megabytes(run.peakBytes)];
    return [...own, times(run, tenth), seconds(sparks), seconds(duck)];
  });
  const header = ['Format', 'File', 'Time', 'Peak memory', 'Time over a tenth’s', 'Spark', 'DuckDB'];
  print('Filtering a file, on one core', header, rows);
}

async function digest(name) {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path(name)), hash);
  return hash.digest('hex');
}

async function threads() {
  const workloads = [
    ['CSV', table(ROWS, 8), 'csv'],
    ['Parquet', table(ROWS, 8), 'parquet'],
    ['Totals', `SELECT sum(x) AS total FROM (SELECT randn(1) AS x FROM range(0, ${30 * ROWS}, 1, 8))`, 'csv'],
  ];
  const rows = [];
  for (const [title, query, format] of workloads) {
    const rounds = Array.from({ length: THREAD_RUNS }, () =>
      [1, 2].map((count) => save(query, `${count}.${format}`, count)),
    );
    const [one, two] = [0, 1].map(
      (side) => rounds.map((round) => round[side]).sort((a, b) => a.seconds - b.seconds)[0],
    );
    if ((await digest(`1.${format}`)) !== (await digest(`2.${format}`))) throw new Error(`${title}: the bytes differ`);
    rows.push([title, seconds(one), seconds(two), times(one, two), megabytes(two.peakBytes)]);
  }
  print(
    `Eight partitions, with the same bytes, best of ${THREAD_RUNS}`,
    ['Work', 'One thread', 'Two', 'Speed-up', 'Peak memory of two'],
    rows,
  );
}

async function start() {
  const commands = [
    ['-e', 'process.stdout.write("1")'],
    ['dist/cli.js', 'query', 'SELECT id, rand(42) FROM range(10)'],
  ];
  const samples = commands.map(() => []);
  for (let run = 0; run < START_RUNS; run++) {
    for (const [index, args] of commands.entries()) samples[index].push(await timeToFirstOutput(args));
  }
  const [bare, query] = samples.map((each) => each.sort((a, b) => a - b)[START_RUNS >> 1]);
  const cells = [bare, query, query - bare].map((milliseconds) => `${Math.round(milliseconds)} ms`);
  print(`Start to first row, median of ${START_RUNS}`, ['Bare node', 'mini-tungsten query', 'Difference'], [cells]);
}

const PARTS = { write, read, threads, start };
try {
  console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`);
  console.log('Our times include starting the process. Those of the peers do not, and Spark’s are after a warm-up.');
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    if (!Object.hasOwn(PARTS, name)) throw new Error(`Choose among: ${Object.keys(PARTS).join(', ')}`);
    await PARTS[name]();
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
