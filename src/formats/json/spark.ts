/** JSON as `spark.read.json` reads it: a line at a time, each an object or an array of them. */

import { type ConversionRules, jsonConverter } from '../../functions/json/convert.js';
import { inferJsonType, mergeJsonTypes, settleJsonType } from '../../functions/json/infer.js';
import { type JsonOptions, jsonOptions } from '../../functions/json/options.js';
import { sparkScalars } from '../../functions/json/scalars.js';
import { type Batch, batchOfRows } from '../../runtime/batch.js';
import { fail, quoted } from '../../runtime/errors.js';
import { JsonTokenizer, Token } from '../../runtime/json/tokenizer.js';
import { type Json, JsonObject, readJson } from '../../runtime/json/tree.js';
import { DEFAULT_LIMITS } from '../../runtime/settings.js';
import { encodeUtf8, isWellFormed, wellFormed } from '../../runtime/text/utf8.js';
import { arrayType, type DataType, type Field, STRING, structType, VOID } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import type { ByteSource, FileColumn, Format, Inspection, Piece } from '../read/format.js';
import type { ReadOptions } from '../read/options.js';
import { checkCorruptRecordQuery, sparkMap, sparkOptions, sparkSettings } from '../read/options.js';
import { checkLength, linesOf } from '../read/spark/lines.js';
import { isSplittableBySpark, sparkText } from '../text/file.js';

export const sparkJson: Format = { inspect, isSplittable: isSplittableBySpark, read };

/** The length of a record is bounded already. */
const LIMITS = { ...DEFAULT_LIMITS, valueSize: Infinity };

const optionsOf = (options: ReadOptions): JsonOptions => jsonOptions(sparkMap(options), sparkSettings(options));

function* recordsOf(file: ByteSource, options: ReadOptions, piece?: Piece): Generator<string[]> {
  const text = sparkText(file, options, piece);
  if (!sparkOptions(options).flag('multiLine')) return yield* linesOf(text);
  let whole = '';
  for (const chunk of text.strings(false)) whole = checkLength(text, whole + chunk);
  if (whole.trim()) yield [whole];
}

/** Nothing for a malformed record. */
function objectsOf(json: Json | undefined): JsonObject[] | undefined {
  const all = Array.isArray(json) ? json : [json];
  return all.every((each) => each instanceof JsonObject) ? all : undefined;
}

const refuse = (file: ByteSource, record: string): never =>
  fail('MALFORMED_RECORD_IN_PARSING', `${file.name}: ${quoted(record)} is malformed, and the mode is FAILFAST.`);

function inspect(files: readonly ByteSource[], { options, declared }: Inspection): Field[] {
  if (declared.length > 0) return declared.map((field) => ({ ...field, nullable: true }));
  const json = optionsOf(options);
  const corrupt = structType([{ name: json.columnNameOfCorruptRecord, type: STRING }]);
  let type: DataType = VOID;
  for (const file of files) {
    const typesOf = (record: string): DataType[] =>
      objectsOf(isWellFormed(record) ? readJson(record, json, LIMITS) : undefined)?.map((object) =>
        inferJsonType(object, json),
      ) ?? (json.mode === 'FAILFAST' ? refuse(file, record) : json.mode === 'DROPMALFORMED' ? [] : [corrupt]);
    for (const records of recordsOf(file, options)) type = mergeJsonTypes([type, ...records.flatMap(typesOf)]);
  }
  const settled = settleJsonType(type, json);
  return settled?.kind === 'struct' ? settled.fields.map(({ name, type }) => ({ name, type, nullable: true })) : [];
}

function* read(file: ByteSource, columns: readonly FileColumn[], options: ReadOptions, piece: Piece): Iterable<Batch> {
  const json = optionsOf(options);
  checkCorruptRecordQuery(columns, json);
  const isCorruptColumn = ({ name }: FileColumn): boolean => name === json.columnNameOfCorruptRecord;
  const stored = columns.filter((column) => !column.isPresence && !isCorruptColumn(column));
  const places = columns.map((column) => stored.indexOf(column));
  const tokens = new JsonTokenizer(json, LIMITS);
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

  function rowsOf(record: string): Value[][] {
    const first = tokens.reset(encodeUtf8(record)).next();
    isMalformed = first === Token.Error || !isWellFormed(record);
    const read = (isMalformed ? undefined : first === Token.StartArray ? convertMany(tokens) : [convertOne(tokens)]) as
      | Value[][]
      | undefined;
    const isRead = read?.every(Boolean);
    isMalformed ||= !isRead;
    const structs = read && isRead ? read : [[]];
    const root = columns.some((column) => column.isPresence) ? readJson(record, json, LIMITS) : undefined;
    if (isMalformed && json.mode === 'FAILFAST') refuse(file, record);
    if (isMalformed && json.mode === 'DROPMALFORMED') return [];
    return structs.map((struct) =>
      columns.map((column, i) => {
        if (column.isPresence) return root instanceof JsonObject && root.keys.includes(column.name);
        return places[i] >= 0 ? (struct[places[i]] ?? null) : isMalformed ? wellFormed(record) : null;
      }),
    );
  }
  for (const records of recordsOf(file, options, piece)) {
    const rows = records.flatMap(rowsOf);
    if (rows.length > 0) yield batchOfRows(columns, rows);
  }
}
