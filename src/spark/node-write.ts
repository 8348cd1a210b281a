/** Writes a folder as Spark does: its lines, its modes, and its folders for keys. */
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { queryOf } from '../api/dataframe.js';
import { invalidArgument } from '../api/options.js';
import type { FormatOptions, RawLines } from '../formats/write/formats.js';
import { writeRows } from '../formats/write/write.js';
import { fail, quoted } from '../runtime/errors.js';
import { Run } from '../threads/run.js';
import { call } from './calls.js';
import { type Column, col, lit } from './column.js';
import type { DataFrame } from './dataframe.js';
import { formatName, type Settings } from './files.js';

const MODES = ['error', 'errorifexists', 'default', 'overwrite', 'append', 'ignore'];
/** What Spark puts in a folder that it writes. A folder with anything else is never emptied. */
const PART_FILE = /^\.?(part-\d+|_SUCCESS)/;

const entriesOf = (folder: string): string[] => readdirSync(folder, { recursive: true }) as string[];

/** Spark's lines are those of `to_csv` and `to_json`, but its CSV files have no outer spaces or empty lines. */
async function writeParts(frame: DataFrame, folder: string, settings: Settings): Promise<void> {
  const { format: given, compression = 'none', header = 'false', ...options } = settings;
  const format = formatName(given);
  const save = (rows: DataFrame, how: FormatOptions & RawLines): Promise<number> =>
    writeRows(new Run(queryOf(rows), {}), `${folder}/`, how);
  if (format === 'parquet') {
    await save(frame, { format });
    return;
  }
  if (!/^(none|uncompressed|gzip)$/i.test(compression)) invalidArgument('compression', "'none' or 'gzip' for text");
  const trimming = format === 'csv' && { ignoreleadingwhitespace: 'true', ignoretrailingwhitespace: 'true' };
  const lineOf = (...cells: (Column | string)[]): Column =>
    call(`to_${format}`, call('struct', cells), { ...trimming, ...options });
  const names = frame.sparkSession.range(1).select(lineOf(...frame.columns.map(lit)));
  const lines = { header: format === 'csv' && /^true$/i.test(header) ? (names.first()?.[0] as string) : undefined };
  await save(frame.select(lineOf('*').alias('line')).filter(col('line').notEqual('')), {
    format,
    gzip: /gzip/i.test(compression),
    lines,
  });
}

const escaped = (text: string): string =>
  text.replace(
    /[^ -~\u0080-\u{10ffff}]|["#%'*/:=?\\{[\]^]/gu,
    (odd) => `%${odd.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );

/** The query runs once for each folder. */
async function writeByKeys(
  frame: DataFrame,
  keys: readonly string[],
  folder: string,
  settings: Settings,
): Promise<void> {
  const texts = keys.map((key) => call('nullif', col(key).cast('string'), lit('')));
  for (const [...values] of frame.select(texts).distinct().collect() as Iterable<string | null>[]) {
    const names = values.map((value, i) => `${escaped(keys[i])}=${escaped(value ?? '__HIVE_DEFAULT_PARTITION__')}`);
    const rows = texts.reduce((kept, text, i) => kept.filter(text.eqNullSafe(values[i])), frame).drop(...keys);
    mkdirSync(join(folder, ...names), { recursive: true });
    await writeParts(rows, join(folder, ...names), settings);
  }
}

function checkReplaceable(folder: string): void {
  const isWritten = (path: string): boolean =>
    statSync(join(folder, path)).isDirectory() ? basename(path).includes('=') : PART_FILE.test(basename(path));
  const foreign = statSync(folder).isDirectory() ? entriesOf(folder).find((path) => !isWritten(path)) : folder;
  if (foreign)
    fail('PATH_ALREADY_EXISTS', `${quoted(folder)} is never replaced, since Spark did not write ${quoted(foreign)}.`);
}

/** Nothing at the path changes until every row has been written beside it. */
export async function write(frame: DataFrame, path: string, keys: readonly string[], given: Settings): Promise<void> {
  const { mode: written = 'error', ...settings } = given;
  const mode =
    MODES.find((each) => each === written.toLowerCase()) ?? invalidArgument('mode', `one of ${MODES.join(', ')}`);
  if (typeof path !== 'string' || path === '') invalidArgument('path', 'the path of a folder');
  const target = resolve(path);
  if (existsSync(target) && mode !== 'append') {
    if (mode === 'ignore') return;
    if (mode !== 'overwrite') fail('PATH_ALREADY_EXISTS', `${quoted(target)} exists already. Use mode('overwrite').`);
    checkReplaceable(target);
  }
  mkdirSync(dirname(target), { recursive: true });
  const scratch = mkdtempSync(join(dirname(target), '.writing-'));
  try {
    const draft = join(scratch, 'draft');
    mkdirSync(draft);
    await (keys.length > 0 ? writeByKeys(frame, keys, draft, settings) : writeParts(frame, draft, settings));
    if (mode === 'overwrite' && existsSync(target)) renameSync(target, join(scratch, 'replaced'));
    const job = randomUUID();
    mkdirSync(target, { recursive: true });
    for (const part of entriesOf(draft).filter((each) => /^part-\d+\.[^=]*$/.test(basename(each)))) {
      mkdirSync(join(target, dirname(part)), { recursive: true });
      renameSync(join(draft, part), join(target, dirname(part), basename(part).replace('.', `-${job}.`)));
    }
    writeFileSync(join(target, '_SUCCESS'), '');
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
