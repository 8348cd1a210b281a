/** Reads CSV as `spark.read.csv` does: each record gives the row that `from_csv` would. */
import { csvDecoder, fieldConverter, placesOf } from '../../functions/csv/decode.js';
import { FieldReader, fieldsOf } from '../../functions/csv/fields.js';
import { csvTypeWidener } from '../../functions/csv/infer.js';
import { type CsvOptions, csvOptions } from '../../functions/csv/options.js';
import type { Batch } from '../../runtime/batch.js';
import { rowsWhere, takeRows } from '../../runtime/gather.js';
import { decodeUtf8, utf8Length, wellFormed } from '../../runtime/text/utf8.js';
import { type DataType, type Field, STRING, VOID } from '../../runtime/types.js';
import { vectorOf } from '../../runtime/vectors/convert.js';
import type { ByteSource, FileColumn, Format, Inspection, Split } from '../read/format.js';
import { checkCorruptRecordQuery, type ReadOptions, sparkMap, sparkOptions, sparkSettings } from '../read/options.js';
import { CR, isSplittableBySpark, LF, sparkText } from '../text/file.js';
import { type ColumnSyntax, columnReader, Rows } from './columns.js';
import { uniqueNames } from './dialect.js';
import { BARE, Block, ESCAPED, failAt, Seen, tokenize } from './tokenizer.js';

export const sparkCsv: Format = { inspect, isSplittable: isSplittableBySpark, read };

const optionsOf = (options: ReadOptions): CsvOptions => csvOptions(sparkMap(options), sparkSettings(options));

const LINE_ENDS: Readonly<Record<string, number>> = { '\n': Seen.Lf, '\r\n': Seen.CrLf, '\r': Seen.Cr };

/**
 * The tokenizer takes well-formed CSV. Spark also recovers from broken quotes, and has options that change what a field
 * is, so a block with either is parsed again by the parser of `from_csv`, which knows those rules.
 */
class SparkBlock extends Block {
  /** The text of each record, if the block was parsed again. */
  private texts: string[] | undefined;
  /** With `multiLine`, only the file's first kind of line end ends a record. Inside quotes it becomes `\n`. */
  private newline: string | undefined;
  private readonly hasUsualOptions: boolean;
  private readonly commentByte: number | undefined;

  constructor(
    private readonly csv: CsvOptions,
    private readonly isMultiLine: boolean,
  ) {
    super({ delimiter: csv.sep, escape: csv.escape === '"' ? '"' : '\\' });
    [this.commentByte] = new TextEncoder().encode(csv.comment);
    this.hasUsualOptions =
      csv.quote === '"' &&
      /["\\]/.test(csv.escape) &&
      !/["\\\r\n]/.test(csv.sep) &&
      csv.emptyValue === '' &&
      !(csv.ignoreLeadingWhiteSpace || csv.ignoreTrailingWhiteSpace || (isMultiLine && csv.comment));
  }

  override split(bytes: Uint8Array, isLast = false): this {
    if (this.isMultiLine) this.newline ??= /\r\n|\r|\n/.exec(decodeUtf8(bytes))?.[0];
    [this.seen, this.texts] = [0, undefined];
    if (this.hasUsualOptions && super.split(bytes).isWellFormed(isLast)) return this;

    const { csv } = this;
    const text = decodeUtf8(bytes);
    const [records, end] = this.isMultiLine
      ? this.multiLineRecords(text, isLast)
      : [this.lineRecords(text), text.length];
    this.load(records.map(({ fields }) => fields.map((field) => (field === csv.nullValue ? null : wellFormed(field)))));
    this.texts = records.map((record) => wellFormed(record.text));
    [this.seen, this.used] = [0, bytes.length - utf8Length(text.slice(end))];
    return this;
  }

  private isWellFormed(isLast: boolean): boolean {
    const { newline = '\n', isMultiLine } = this;
    const otherLineEnds = isMultiLine ? (Seen.Lf | Seen.CrLf | Seen.Cr) & ~LINE_ENDS[newline] : 0;
    const quotedLineEnds = isMultiLine && newline === '\n' ? 0 : Seen.QuotedLineEnd;
    // The kernel looks for the null value before it removes escapes.
    const mayHideNull = /["\\]/.test(this.csv.nullValue) && this.forms.includes(ESCAPED);
    const isComplete = this.used === this.bytes.length || (isMultiLine && !isLast);
    return this.isUtf8 && isComplete && !mayHideNull && !this.has(Seen.StrayQuote | otherLineEnds | quotedLineEnds);
  }

  private lineRecords(text: string): CsvRecord[] {
    const lines = text.split(/[\r\n]/).filter((line) => !this.isSkippedLine(line));
    return lines.map((line) => ({ text: line, fields: fieldsOf(line, this.csv) }));
  }

  /** The complete records, and where the last of them ends. */
  private multiLineRecords(text: string, isLast: boolean): [records: CsvRecord[], end: number] {
    const { newline = '\n' } = this;
    const reader = new FieldReader(text, this.csv, newline);
    const records: CsvRecord[] = [];
    let start = 0;
    for (; start < text.length; start = reader.position) {
      const isSkipped = text[start] === this.csv.comment || text.startsWith(newline, start);
      if (isSkipped) reader.skipLine();
      const fields = isSkipped ? undefined : reader.record().map((field) => field.replaceAll(newline, '\n'));
      if (reader.position > text.length && !isLast) break;
      if (fields) records.push({ text: text.slice(start, reader.position - newline.length), fields });
    }
    return [records, start];
  }

  private isSkippedLine(line: string): boolean {
    return this.isMultiLine ? line === '' : line[0] === this.csv.comment || !/[!-\uffff]/.test(line);
  }

  /** Whether a record is a comment or a blank line. */
  isSkipped(record: number): boolean {
    if (this.texts) return false;
    const first = this.bytes[this.startOf(record)];
    return (first <= 0x20 || first === this.commentByte) && this.isSkippedLine(this.recordText(record));
  }

  recordText(record: number): string {
    if (this.texts) return this.texts[record];
    const { bytes } = this;
    let end = this.ends[this.firsts[record + 1] - 1];
    while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
    return this.slice(this.startOf(record), end);
  }

  recordFields(record: number): string[] {
    const isMissing = (field: number): boolean => this.forms[field] === BARE && this.starts[field] === this.ends[field];
    return this.fieldsOf(record).map((field) => (isMissing(field) ? this.csv.nullValue : this.value(field)));
  }

  private startOf(record: number): number {
    const field = this.firsts[record];
    return this.starts[field] - (this.forms[field] === BARE ? 0 : 1);
  }
}

interface CsvRecord {
  readonly text: string;
  readonly fields: readonly string[];
}

/** The records that are neither comments nor blank, but for the first `skip`. */
function* rowsOf(file: ByteSource, options: ReadOptions, split?: Split, skip = 0): Generator<Rows<SparkBlock>> {
  const text = sparkText(file, options, split);
  const block = new SparkBlock(optionsOf(options), sparkOptions(options).flag('multiLine'));
  const rows = new Rows(block);
  const blocks = tokenize(block, text, false);
  let toSkip = skip;
  let next = blocks.next();
  for (; !next.done; next = blocks.next()) {
    const records = rows.reserve(block.count);
    rows.length = 0;
    for (let record = 0; record < block.count; record++) {
      if (block.isSkipped(record)) continue;
      if (toSkip > 0) toSkip--;
      else records[rows.length++] = record;
    }
    if (rows.length > 0) yield rows;
  }
  if (next.value) failAt(text, next.value);
}

function syntaxOf(position: number, type: DataType, csv: CsvOptions): ColumnSyntax {
  const isCustom: Partial<Record<DataType['kind'], unknown>> = {
    double: /\d/.test(csv.nanValue + csv.positiveInf + csv.negativeInf),
    decimal: csv.marks.point !== '.',
    date: csv.dateFormat,
    timestamp: csv.timestampFormat,
    timestamp_ntz: csv.timestampNTZFormat,
  };
  const { nullValue, zone } = csv;
  return {
    position,
    type,
    zone,
    nullWords: [nullValue],
    isQuotedEmptyNull: !nullValue,
    isStandard: !isCustom[type.kind],
  };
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
  // Spark takes the first line of the first partition, which starts with the largest file.
  const bySize = files.toSorted((a, b) => b.size() - a.size());
  function* allRows(): Generator<Rows<SparkBlock>> {
    for (const file of bySize) yield* rowsOf(file, options);
  }
  const [top] = allRows();
  if (!top) return [];
  const [firstLine, firstFields] = [top.block.recordText(top.records[0]), top.block.recordFields(top.records[0])];

  const types = firstFields.map((): DataType => VOID);
  const widen = csvTypeWidener(csv);
  for (const rows of flag('inferSchema') ? allRows() : []) {
    const { block, records } = rows;
    for (const [i, type] of types.entries()) {
      if (type === STRING) continue;
      // A value that the kernel parses as the type so far leaves that type as it is. A decimal's digits always count.
      const syntax = syntaxOf(i, type, csv);
      columnReader({ ...syntax, isStandard: syntax.isStandard && type.kind !== 'decimal' }, (field, row) => {
        if (!hasHeader || block.recordText(records[row]) !== firstLine) types[i] = widen(types[i], block.value(field));
        return null;
      })(rows);
    }
  }
  const names = uniqueNames(firstFields.map((name) => (hasHeader && name !== csv.nullValue ? name : '')));
  return names.map((name, i) => ({ name, type: types[i] === VOID ? STRING : types[i], nullable: true }));
}

function* read(file: ByteSource, columns: readonly FileColumn[], options: ReadOptions, split: Split): Iterable<Batch> {
  const { flag } = sparkOptions(options);
  const csv = optionsOf(options);
  checkCorruptRecordQuery(columns, csv);
  const places = columns.map(({ slot }) => slot?.place ?? -1);
  // Spark checks the number of fields in a line only when it needs all of them.
  const width = columns[0]?.slot?.width ?? null;
  const isCounted = width !== null && (flag('multiLine') || places.filter((place) => place >= 0).length === width);
  const decodeRecord = csvDecoder(columns, csv, places, isCounted ? width : null);

  let block: SparkBlock;
  let isMalformed: Uint8Array;
  const readers = columns.map(({ type }, i) => {
    const convert = fieldConverter(type, csv);
    return columnReader(syntaxOf(places[i], type, csv), (field, row) => {
      const value = convert(block.value(field));
      if (value === null) isMalformed[row] = 1;
      return value;
    });
  });
  for (const rows of rowsOf(file, options, split, flag('header') && split.start === 0 ? 1 : 0)) {
    const { length, records } = rows;
    [block, isMalformed] = [rows.block, new Uint8Array(length)];
    const { firsts } = block;
    for (let row = 0; isCounted && row < length; row++) {
      if (firsts[records[row] + 1] - firsts[records[row]] !== width) isMalformed[row] = 1;
    }
    const batch = { length, columns: readers.map((readColumn) => readColumn(rows)) };
    const firstMalformed = records[isMalformed.indexOf(1)];
    if (firstMalformed === undefined) yield batch;
    else if (csv.mode === 'DROPMALFORMED') yield takeRows(batch, columns, rowsWhere(isMalformed, 0));
    else {
      // Under FAILFAST, this raises the error.
      decodeRecord(block.recordFields(firstMalformed), block.recordText(firstMalformed));
      if (places.includes(-1)) {
        const texts = Array.from(isMalformed, (flagged, row) => (flagged ? block.recordText(records[row]) : null));
        batch.columns[places.indexOf(-1)] = vectorOf(texts, STRING);
      }
      yield batch;
    }
  }
}
