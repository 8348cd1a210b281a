import { queryOf } from '../../src/api/dataframe.js';
import { explanation } from '../../src/api/explain.js';
import { seekableRange } from '../../src/ir/seek.js';
import { SparkError } from '../../src/runtime/errors.js';
import { placedIn } from '../../src/sql/script.js';
import { DOWNLOAD_ROWS, type Job, type Report, type Reports, SAMPLE_ROWS, SHOWN_ROWS } from '../protocol.js';
import { forThePage } from '../reading.js';
import { charts } from './charts.js';
import { mentions, openFrame, openTables, wholeNumber } from './open.js';
import { agreement, fileOf, firstRows, speed } from './results.js';

const LONG_WALK = 10_000_000n;
const CANNOT_JUMP =
  'This query must step through every earlier row. It can jump only over a range, with no filter, randn or shuffle.';

/** The quickest reports come first, so that the page fills while the rest are computed. */
async function* reports(job: Job): AsyncGenerator<Report> {
  const tables = await openTables(job);
  yield ['columns', [...tables.opened.values()].flatMap(({ schema }) => schema.map(({ name }) => name))];
  const notes = [...tables.opened].flatMap(([name, table]) => (mentions(job.setup.sql, name) ? table.notes : []));
  const whole = await openFrame(job, tables, (note) => notes.push(note));
  for (const note of notes) yield ['note', forThePage(note)];
  if (!whole) return yield ['note', 'The script ran, but has no query. End it with a SELECT to see rows.'];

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

function failureOf(error: unknown, { files, setup }: Job): Reports['failure'] {
  if (!(error instanceof SparkError)) return { reason: String(error) };
  const table = [...files].find(([, { file }]) => error.reason.includes(file.name))?.[0];
  const { place } = placedIn(setup.sql, error) as SparkError;
  return { condition: error.condition, reason: forThePage(error.reason), place, table };
}

self.onmessage = async ({ data }: MessageEvent<Job>) => {
  try {
    for await (const report of reports(data)) postMessage(report);
  } catch (error) {
    postMessage(['failure', failureOf(error, data)] satisfies Report);
  }
  postMessage('done');
};
