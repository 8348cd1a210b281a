/** Reads JSON as `spark.read.json` does: each line is an object, or an array of objects. */

import { type ConversionRules, jsonConverter } from '../../functions/json/convert.js';
import { inferJsonType, mergeJsonTypes, settleJsonType } from '../../functions/json/infer.js';
import { type JsonOptions, jsonOptions } from '../../functions/json/options.js';
import { sparkScalars } from '../../functions/json/scalars.js';
import { type Batch, batchOfRows } from '../../runtime/batch.js';
import { fail, quoted } from '../../runtime/errors.js';
import { JsonTokenizer, Token } from '../../runtime/json/tokenizer.js';
import { type Json, JsonObject, readTree } from '../../runtime/json/tree.js';
import { DEFAULT_LIMITS } from '../../runtime/settings.js';
import { decodeUtf8, wellFormed } from '../../runtime/text/utf8.js';
import { arrayType, type DataType, type Field, STRING, structType, VOID } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import {
  type ByteSource,
  type FileColumn,
  type Format,
  type Inspection,
  type Split,
  unreadable,
} from '../read/format.js';
import { checkCorruptRecordQuery, type ReadOptions, sparkMap, sparkOptions, sparkSettings } from '../read/options.js';
import { CR, isSplittableBySpark, LF, MAX_RECORD_LENGTH, sparkText, TextBuffer } from '../text/file.js';

export const sparkJson: Format = { inspect, isSplittable: isSplittableBySpark, read };

/** A record's length is already limited by MAX_RECORD_LENGTH. */
const LIMITS = { ...DEFAULT_LIMITS, valueSize: Infinity };

const optionsOf = (options: ReadOptions): JsonOptions => jsonOptions(sparkMap(options), sparkSettings(options));

const tokenizerFor = (json: JsonOptions): JsonTokenizer =>
  new JsonTokenizer({ ...json, rejectInvalidUtf8: true }, LIMITS);

/** The lines that are not blank, or with `multiLine`, the whole file. Each chunk of them is overwritten by the next. */
function* recordsOf(file: ByteSource, options: ReadOptions, split?: Split): Generator<Uint8Array[]> {
  const isMultiLine = sparkOptions(options).flag('multiLine');
  const buffer = new TextBuffer();
  const recordsBefore = (end: number): Uint8Array[] => {
    const { bytes } = buffer;
    const records: Uint8Array[] = [];
    for (let start = 0, at = isMultiLine ? end : 0; at <= end; at++) {
      if (at < end && bytes[at] !== LF && bytes[at] !== CR) continue;
      records.push(bytes.subarray(start, at));
      start = at + 1;
    }
    return records.filter((record) => record.some((byte) => byte > 0x20));
  };
  for (const chunk of sparkText(file, options, split).utf8(false)) {
    buffer.copy(chunk);
    const end = isMultiLine || !(chunk.includes(LF) || chunk.includes(CR)) ? 0 : buffer.endOfLastLine;
    if (end > 0) yield recordsBefore(end);
    buffer.discard(end);
    if (buffer.length > MAX_RECORD_LENGTH) unreadable(file.name, `a record is longer than ${MAX_RECORD_LENGTH} bytes.`);
  }
  yield recordsBefore(buffer.length);
}

const textOf = (record: Uint8Array): string => wellFormed(decodeUtf8(record));
const treeOf = (tokens: JsonTokenizer, record: Uint8Array): Json | undefined =>
  readTree(tokens, tokens.reset(record).next());

/** `undefined` for a malformed record. */
function objectsOf(json: Json | undefined): JsonObject[] | undefined {
  const all = Array.isArray(json) ? json : [json];
  return all.every((each) => each instanceof JsonObject) ? all : undefined;
}

const failFast = (file: ByteSource, record: Uint8Array): never =>
  fail(
    'MALFORMED_RECORD_IN_PARSING',
    `${file.name}: ${quoted(textOf(record))} is malformed, and the mode is FAILFAST.`,
  );

function inspect(files: readonly ByteSource[], { options, declared }: Inspection): Field[] {
  if (declared.length > 0) return declared.map((field) => ({ ...field, nullable: true }));
  const json = optionsOf(options);
  const corrupt = structType([{ name: json.columnNameOfCorruptRecord, type: STRING }]);
  const tokens = tokenizerFor(json);
  let type: DataType = VOID;
  for (const file of files) {
    const typesOf = (record: Uint8Array): DataType[] =>
      objectsOf(treeOf(tokens, record))?.map((object) => inferJsonType(object, json)) ??
      (json.mode === 'FAILFAST' ? failFast(file, record) : json.mode === 'DROPMALFORMED' ? [] : [corrupt]);
    for (const records of recordsOf(file, options)) type = mergeJsonTypes([type, ...records.flatMap(typesOf)]);
  }
  const settled = settleJsonType(type, json);
  return settled?.kind === 'struct' ? settled.fields.map(({ name, type }) => ({ name, type, nullable: true })) : [];
}

function* read(file: ByteSource, columns: readonly FileColumn[], options: ReadOptions, split: Split): Iterable<Batch> {
  const json = optionsOf(options);
  checkCorruptRecordQuery(columns, json);
  const isCorruptColumn = ({ name }: FileColumn): boolean => name === json.columnNameOfCorruptRecord;
  const stored = columns.filter((column) => !column.isPresence && !isCorruptColumn(column));
  const places = columns.map((column) => stored.indexOf(column));
  const tokens = tokenizerFor(json);
  let isMalformed = false;
  const rules: ConversionRules = {
    settings: { ...sparkSettings(options), limits: LIMITS },
    scalar: sparkScalars(json, { keepsSource: true }),
    onMisfit() {
      isMalformed = true;
    },
  };
  const [convertOne, convertMany] = [structType(stored), arrayType(structType(stored))].map((type) =>
    jsonConverter(type, rules),
  );

  function rowsOf(record: Uint8Array): Value[][] {
    const first = tokens.reset(record).next();
    isMalformed = first === Token.Error;
    const read = (isMalformed ? undefined : first === Token.StartArray ? convertMany(tokens) : [convertOne(tokens)]) as
      | Value[][]
      | undefined;
    const isRead = read?.every(Boolean);
    isMalformed ||= !isRead;
    const structs = read && isRead ? read : [[]];
    const root = columns.some((column) => column.isPresence) ? treeOf(tokens, record) : undefined;
    if (isMalformed && json.mode === 'FAILFAST') failFast(file, record);
    if (isMalformed && json.mode === 'DROPMALFORMED') return [];
    return structs.map((struct) =>
      columns.map((column, i) => {
        if (column.isPresence) return root instanceof JsonObject && root.keys.includes(column.name);
        return places[i] >= 0 ? (struct[places[i]] ?? null) : isMalformed ? textOf(record) : null;
      }),
    );
  }
  for (const records of recordsOf(file, options, split)) {
    const rows = records.flatMap(rowsOf);
    if (rows.length > 0) yield batchOfRows(columns, rows);
  }
}
