import { queryOf } from '../../src/api/dataframe.js';
import { explanation } from '../../src/api/explain.js';
import { seekableRange } from '../../src/ir/seek.js';
import { SparkError } from '../../src/runtime/errors.js';
import { DOWNLOAD_ROWS, type Job, type Report, type Reports, SAMPLE_ROWS, SHOWN_ROWS } from '../protocol.js';
import { forThePage } from '../reading.js';
import { charts } from './charts.js';
import { openFrame, openTables, wholeNumber } from './open.js';
import { agreement, fileOf, firstRows, speed } from './results.js';

const LONG_WALK = 10_000_000n;
const CANNOT_JUMP =
  'This query must step through every earlier row. It can jump only over a range, with no filter, randn or shuffle.';

/** The quickest reports come first, so that the page fills while the rest are computed. */
async function* reports(job: Job): AsyncGenerator<Report> {
  const { all: tables, named } = await openTables(job);
  yield ['columns', [...tables.values()].flatMap(({ schema }) => schema.map(({ name }) => name))];
  const notes = named.flatMap((table) => table.notes);
  if (notes.length > 0) yield ['note', forThePage(notes.join(' '))];

  const whole = openFrame(job, tables);
  const firstRow = wholeNumber('From row', job.setup.firstRow, 0n);
  const frame = firstRow > 0n ? whole.offset(firstRow) : whole;
  if (job.download) return yield ['file', await fileOf(queryOf(frame.limit(DOWNLOAD_ROWS)), job.download)];

  yield ['plan', explanation(queryOf(whole))];
  if (firstRow > LONG_WALK && !seekableRange(queryOf(whole).plan)) yield ['note', CANNOT_JUMP];
  yield ['rows', { ...firstRows(queryOf(frame.limit(SHOWN_ROWS + 1))), firstRow }];
  const sample = queryOf(frame.limit(SAMPLE_ROWS));
  yield ['charts', charts(queryOf(frame.limit(SAMPLE_ROWS + 1)))];
  yield ['agreement', agreement(sample)];
  yield ['speed', speed(sample)];
}

function failureOf(error: unknown, { files }: Job): Reports['failure'] {
  if (!(error instanceof SparkError)) return { reason: String(error) };
  const table = [...files].find(([, { file }]) => error.reason.includes(file.name))?.[0];
  return { condition: error.condition, reason: forThePage(error.reason), place: error.place, table };
}

self.onmessage = async ({ data }: MessageEvent<Job>) => {
  try {
    for await (const report of reports(data)) postMessage(report);
  } catch (error) {
    postMessage(['failure', failureOf(error, data)] satisfies Report);
  }
  postMessage('done');
};
