/** CSV as `spark.read.csv` reads it: a line at a time, each as `from_csv` would. */

import { csvDecoder, placesOf } from '../../functions/csv/decode.js';
import { FieldReader, fieldsOf } from '../../functions/csv/fields.js';
import { csvTypeWidener } from '../../functions/csv/infer.js';
import { type CsvOptions, csvOptions } from '../../functions/csv/options.js';
import { type Batch, batchOfRows } from '../../runtime/batch.js';
import { wellFormed } from '../../runtime/text/utf8.js';
import { type DataType, type Field, STRING, VOID } from '../../runtime/types.js';
import type { ByteSource, FileColumn, Format, Inspection, Piece } from '../read/format.js';
import type { ReadOptions } from '../read/options.js';
import { checkCorruptRecordQuery, sparkMap, sparkOptions, sparkSettings } from '../read/options.js';
import { checkLength, linesOf } from '../read/spark/lines.js';
import type { TextFile } from '../text/file.js';
import { isSplittableBySpark, sparkText } from '../text/file.js';
import { uniqueNames } from './names.js';

export const sparkCsv: Format = { inspect, isSplittable: isSplittableBySpark, read };

interface CsvRecord {
  readonly text: string;
  readonly fields: string[];
}

const optionsOf = (options: ReadOptions): CsvOptions => csvOptions(sparkMap(options), sparkSettings(options));

function* recordsOf(file: ByteSource, options: ReadOptions, csv: CsvOptions, piece?: Piece): Generator<CsvRecord[]> {
  const text = sparkText(file, options, piece);
  if (sparkOptions(options).flag('multiLine')) return yield* multiLineRecords(text, csv);
  for (const lines of linesOf(text)) {
    yield lines
      .map(wellFormed)
      .filter((line) => line[0] !== csv.comment)
      .map((line) => ({ text: line, fields: fieldsOf(line, csv) }));
  }
}

/** The file's first line end is the one that counts, and becomes `\n` inside quotes too. */
function* multiLineRecords(text: TextFile, csv: CsvOptions): Generator<CsvRecord[]> {
  let newline: string | undefined;
  let held = '';
  const take = (isLast: boolean): CsvRecord[] => {
    newline ??= (isLast ? /\r\n|\r|\n/ : /\r\n|\r(?!$)|\n/).exec(held)?.[0];
    const ending = newline ?? '\n';
    const reader = new FieldReader(held, csv, ending);
    const records: CsvRecord[] = [];
    let start = 0;
    for (; start < held.length; start = reader.position) {
      const isSkipped = held[start] === csv.comment || held.startsWith(ending, start);
      if (isSkipped) reader.skipLine();
      const fields = isSkipped ? undefined : reader.record().map((field) => field.replaceAll(ending, '\n'));
      if (reader.position > held.length && !isLast) break;
      if (fields) records.push({ text: held.slice(start, reader.position - ending.length), fields });
    }
    held = checkLength(text, held.slice(start));
    return records;
  };
  let enough = 0;
  for (const chunk of text.strings(false)) {
    held += wellFormed(chunk);
    if (held.length < enough) continue;
    yield take(false);
    enough = 2 * held.length;
  }
  yield take(true);
}

function inspect(files: readonly ByteSource[], { options, declared }: Inspection): FileColumn[] {
  const csv = optionsOf(options);
  const fields = declared.length > 0 ? declared : infer(files, options, csv);
  const places = placesOf(fields, csv);
  const width = places.filter((place) => place >= 0).length;
  return fields.map((field, i) => ({ ...field, nullable: true, slot: { place: places[i], width } }));
}

function infer(files: readonly ByteSource[], options: ReadOptions, csv: CsvOptions): Field[] {
  const { flag } = sparkOptions(options);
  const hasHeader = flag('header');
  // The first line is that of the first partition, which starts with the largest file.
  const sizes = new Map(files.map((file) => [file, file.size()]));
  const bySize = files.toSorted((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0));
  function* all(): Generator<CsvRecord> {
    for (const file of bySize) for (const records of recordsOf(file, options, csv)) yield* records;
  }
  const [first] = all();
  if (!first) return [];

  const types = first.fields.map((): DataType => VOID);
  if (flag('inferSchema')) {
    const widen = csvTypeWidener(csv);
    for (const { text, fields } of all()) {
      if (hasHeader && text === first.text) continue;
      for (let i = 0; i < types.length && i < fields.length; i++) types[i] = widen(types[i], fields[i]);
    }
  }
  const names = uniqueNames(first.fields.map((name) => (hasHeader && name !== csv.nullValue ? name : '')));
  return names.map((name, i) => ({ name, type: types[i] === VOID ? STRING : types[i], nullable: true }));
}

function* read(file: ByteSource, columns: readonly FileColumn[], options: ReadOptions, piece: Piece): Iterable<Batch> {
  const { flag } = sparkOptions(options);
  const csv = optionsOf(options);
  checkCorruptRecordQuery(columns, csv);
  const places = columns.map(({ slot }) => slot?.place ?? -1);
  // Spark counts the fields of a line only when it needs them all.
  const width = columns[0]?.slot?.width ?? null;
  const isCounted = flag('multiLine') || places.filter((place) => place >= 0).length === width;
  const decode = csvDecoder(columns, csv, places, isCounted ? width : null);
  let toSkip = flag('header') && piece.start === 0 ? 1 : 0;
  for (const records of recordsOf(file, options, csv, piece)) {
    const rows = records.slice(toSkip).map(({ fields, text }) => decode(fields, text));
    if (records.length > 0) toSkip = 0;
    const kept = rows.filter((row) => row !== undefined);
    if (kept.length > 0) yield batchOfRows(columns, kept);
  }
}
