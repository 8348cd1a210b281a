/** The default JSON reader. Unlike Spark's, it never loses digits, and a value that does not fit its type is an error. */
import { type ConversionRules, jsonConverter } from '../../functions/json/convert.js';
import { type InferenceRules, inferJsonType, mergeJsonTypes } from '../../functions/json/infer.js';
import { jsonOptions } from '../../functions/json/options.js';
import type { Converter } from '../../functions/json/scalars.js';
import { decodeStrictBase64 } from '../../functions/strings/base64.js';
import { allocateVector, type Batch, setValue } from '../../runtime/batch.js';
import { mapBuilder } from '../../runtime/collections.js';
import { fail, quoted } from '../../runtime/errors.js';
import { Char, JsonTokenizer, Token } from '../../runtime/json/tokenizer.js';
import { type Json, JsonNumber, readTree } from '../../runtime/json/tree.js';
import { layOutJson } from '../../runtime/json/write.js';
import { DEFAULT_LIMITS, DEFAULT_SETTINGS } from '../../runtime/settings.js';
import { decodeUtf8, isWellFormed } from '../../runtime/text/utf8.js';
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  isDatetime,
  STRING,
  structType,
  typeName,
  VOID,
} from '../../runtime/types.js';
import {
  type ByteSource,
  type FileColumn,
  type Format,
  type Inspection,
  misfitAdvice,
  type Split,
} from '../read/format.js';
import type { ReadOptions } from '../read/options.js';
import { MAX_RECORD_LENGTH, TextBuffer, TextFile } from '../text/file.js';
import { NumeralRange } from '../text/infer.js';
import { cellReader } from '../text/parse.js';

export const json: Format = { inspect, isSplittable, read };

function isSplittable(file: ByteSource, { encoding }: ReadOptions): boolean {
  const text = new TextFile(file, encoding);
  return text.isSeekable && hasOneObjectPerLine(text);
}

/** Whether every line starts with `{` and ends with `}`. Inside an object, `}` is never followed by `{`. */
function hasOneObjectPerLine(file: TextFile): boolean {
  let last = '}\n';
  for (const chunk of file.strings()) {
    const text = last + chunk;
    if (/[^}\s][ \t]*[\r\n]|[\r\n][ \t]*[^{\s]/.test(text)) return false;
    const end = text.trimEnd().length;
    last = text[end - 1] + (/[\r\n]/.test(text.slice(end)) ? '\n' : '');
  }
  return true;
}

/** A top-level object: its bytes in the buffer, and the line on which it starts. */
interface JsonRecord {
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly isInArray: boolean;
}

/** What may separate objects: white space, commas, and the byte-order marks of concatenated files. */
const SEPARATORS = [Char.Space, Char.Tab, Char.Newline, Char.Return, Char.Comma, 0xef, 0xbb, 0xbf];

/** Reads a file's objects, whether they are one on a line, one after another, or in an array. */
class RecordReader {
  /** Python writes NaN and Infinity without quotes, and Spark reads them. */
  readonly tokens = new JsonTokenizer({ allowNonNumericNumbers: true, rejectInvalidUtf8: true }, DEFAULT_LIMITS);
  private readonly buffer = new TextBuffer();
  private current!: JsonRecord;

  constructor(private readonly text: TextFile) {}

  /** Finds the objects by matching braces, so that a file that is one large array need not fit in memory. */
  *records(): Generator<JsonRecord[]> {
    const { text, buffer } = this;
    let [line, firstLine, depth, previous] = [1, 1, 0, 0];
    let [isInArray, isInString] = [false, false];
    for (const chunk of text.utf8()) {
      buffer.copy(chunk);
      const { bytes, length } = buffer;
      const records: JsonRecord[] = [];
      let start = 0;
      for (let i = length - chunk.length; i < length; i++) {
        const byte = bytes[i];
        if (isInString) {
          if (byte === Char.Newline) text.fail(firstLine, INVALID);
          isInString = byte !== Char.Quote || previous === Char.Backslash;
          // A backslash that is itself escaped escapes nothing.
          previous = previous === Char.Backslash ? 0 : byte;
          continue;
        }
        if (byte === Char.Return || (byte === Char.Newline && previous !== Char.Return)) line++;
        else if (byte === Char.OpenBrace) {
          if (depth++ === 0) [start, firstLine] = [i, line];
        } else if (depth === 0) {
          if (byte === (isInArray ? Char.CloseBracket : Char.OpenBracket)) isInArray = !isInArray;
          else if (!SEPARATORS.includes(byte)) {
            const [found] = decodeUtf8(bytes, i, Math.min(i + 20, length)).split('\n');
            text.fail(line, `each row must be a JSON object, but found ${quoted(found)}.`);
          }
        } else if (byte === Char.Quote) isInString = true;
        else if (byte === Char.CloseBrace && --depth === 0)
          records.push({ start, end: i + 1, line: firstLine, isInArray });
        previous = byte;
      }
      if (records.length > 0) yield records;
      buffer.discard(depth > 0 ? start : length);
      if (buffer.length > MAX_RECORD_LENGTH) text.fail(firstLine, 'the object is too long. Is a brace left open?');
    }
    if (depth > 0) text.fail(firstLine, 'the object that starts here is never closed.');
    if (isInArray) text.fail(line, 'the array is never closed. Was the file cut short?');
  }

  /** Calls `visit` at the first token of each member's value. Unless it consumes the value and says so, that is skipped. */
  forEachMember(record: JsonRecord, visit: (name: string) => boolean): void {
    const { tokens } = this;
    this.current = record;
    tokens.reset(this.buffer.bytes, record.start, record.end).next();
    for (let token = tokens.next(); token !== Token.EndObject; token = tokens.next()) {
      if (token !== Token.Name) this.fail(INVALID);
      const name = tokens.name();
      tokens.next();
      if (!visit(name) && !tokens.skipChildren()) this.fail(INVALID);
    }
  }

  /** The value at the current token. */
  tree(): Json {
    const tree = readTree(this.tokens);
    return tree === undefined ? this.fail(INVALID) : tree;
  }

  /** Fails at the current record. A syntax error anywhere in it comes before `reason`, which it may have caused. */
  fail(reason: string): never {
    const { start, end, line } = this.current;
    if (!isWellFormed(decodeUtf8(this.buffer.bytes, start, end))) this.text.failEncoding();
    const tokens = this.tokens.reset(this.buffer.bytes, start, end);
    return this.text.fail(line, readTree(tokens, tokens.next()) === undefined ? INVALID : reason);
  }
}

const INVALID = 'the object that starts here is not valid JSON.';
const MAX_FIELDS = 10_000;

/** While types are inferred, a number's type carries the digits seen so far. `finished` then chooses the real type. */
type Numerals = typeof DOUBLE & { readonly range: NumeralRange };

function numeralsOf(text: string): Numerals {
  const range = new NumeralRange(BIGINT);
  range.add(text);
  return { ...DOUBLE, range };
}

/** All integers of up to 15 characters need the same room, and a double holds them exactly. */
const SHORT_INTEGERS = numeralsOf('1');

const LOSSLESS: InferenceRules = {
  scalarType(value) {
    if (!(value instanceof JsonNumber)) return typeof value === 'string' ? STRING : BOOLEAN;
    return value.isInteger && value.text.length <= 15 ? SHORT_INTEGERS : numeralsOf(value.text);
  },
  mergeNumbers: (a, b) => (a === b ? a : { ...DOUBLE, range: (a as Numerals).range.union((b as Numerals).range) }),
};

/** Whatever is only ever null or empty becomes a string. */
function finished(type: DataType): DataType {
  if (type.kind === 'array') return arrayType(finished(type.element));
  if (type.kind !== 'struct')
    return type.kind === 'double' ? (type as Numerals).range.type : type === VOID ? STRING : type;
  const fields = type.fields.map((field) => ({ name: field.name, type: finished(field.type) }));
  return fields.length > 0 ? structType(fields) : STRING;
}

const merged = (types: readonly DataType[]): DataType => mergeJsonTypes(types, STRING, LOSSLESS.mergeNumbers);

function checkKeyCount(type: DataType): void {
  if (type.kind === 'array') checkKeyCount(type.element);
  if (type.kind !== 'struct') return;
  if (type.fields.length > MAX_FIELDS) {
    fail(
      'LIMIT_EXCEEDED',
      `The JSON objects have over ${MAX_FIELDS} keys. Give their column a MAP type with --schema.`,
    );
  }
  for (const field of type.fields) checkKeyCount(field.type);
}

/** By default every row is read, since any of them may have a key that no other has. */
function inspect(files: readonly ByteSource[], { options, declared }: Inspection): FileColumn[] {
  const { inferRows = Infinity, encoding } = options;
  const rules = { ...jsonOptions(undefined, DEFAULT_SETTINGS), ...LOSSLESS };
  const isDeclared = new Set(declared.map(({ name }) => name));
  /** For each key, the merged type of the earlier chunks, and then the types in this one. */
  const types = new Map<string, DataType[]>();

  for (const file of files) {
    const reader = new RecordReader(new TextFile(file, encoding));
    const addMember = (name: string): boolean => {
      if (isDeclared.has(name)) return false;
      const type = inferJsonType(reader.tree(), rules);
      const seen = types.get(name);
      if (!seen) types.set(name, [type]);
      else if (type !== seen.at(-1)) seen.push(type);
      return true;
    };
    let left = Math.ceil(inferRows / files.length);
    for (const records of reader.records()) {
      for (const record of records.slice(0, left)) reader.forEachMember(record, addMember);
      for (const [name, seen] of types) types.set(name, [merged(seen)]);
      checkKeyCount(structType(Array.from(types, ([name, [type]]) => ({ name, type }))));
      left -= records.length;
      if (left <= 0) break;
    }
  }
  // Merging a type with itself joins the fields of a key that one object repeats.
  const inferred = Array.from(types, ([name, [type]]) => ({
    name,
    type: finished(merged([type, type])),
    nullable: true,
    isInferred: true,
  }));
  return [...declared, ...inferred.sort((a, b) => (a.name < b.name ? -1 : 1))];
}

function* read(file: ByteSource, columns: readonly FileColumn[], options: ReadOptions, split: Split): Iterable<Batch> {
  const reader = new RecordReader(new TextFile(file, options.encoding, split));
  const converters = columns.map((column) =>
    column.isPresence ? undefined : jsonConverter(column.type, strictRules(reader, column, options), column.name),
  );
  const positionsOf = (isPresence: boolean): Map<string, number> =>
    new Map(columns.flatMap((column, i) => (!column.isPresence === !isPresence ? [[column.name, i]] : [])));
  const [values, presences] = [positionsOf(false), positionsOf(true)];
  const required = columns.flatMap(({ nullable, isPresence }, i) => (nullable || isPresence ? [] : i));

  for (const records of reader.records()) {
    const vectors = columns.map(({ type, isPresence }) =>
      allocateVector({ type, nullable: !isPresence }, records.length),
    );
    for (const { nulls } of vectors) nulls?.fill(1);
    let row = 0;
    const readMember = (name: string): boolean => {
      // Spark's parser applies no filter to an object that is in an array.
      const presence = presences.get(name);
      if (presence !== undefined && !records[row].isInArray) vectors[presence].values[row] = 1;
      const column = values.get(name);
      if (column !== undefined) setValue(vectors[column], row, converters[column]?.(reader.tokens) ?? null);
      return column !== undefined;
    };
    for (; row < records.length; row++) {
      reader.forEachMember(records[row], readMember);
      for (const i of required)
        if (vectors[i].nulls?.[row]) reader.fail(`\`${columns[i].name}\` is NOT NULL, but has no value.`);
    }
    for (const i of required) vectors[i] = { values: vectors[i].values };
    yield { length: records.length, columns: vectors };
  }
}

function strictRules(reader: RecordReader, column: FileColumn, options: ReadOptions): ConversionRules {
  /** A string as itself, and anything else as JSON, with its numbers as they were written. */
  const textAt = ({ token }: JsonTokenizer): string => {
    if (token !== Token.StartObject && token !== Token.StartArray) return reader.tokens.text();
    return layOutJson(reader.tree(), { pretty: false, sortKeys: false }, DEFAULT_SETTINGS);
  };
  const failIn = (path: string, reason: string): never => reader.fail(`\`${path}\` ${reason}. ${misfitAdvice(column)}`);
  const misfit = (path: string, type: DataType, text: string): never =>
    failIn(path, `is ${typeName(type)}, which cannot hold ${quoted(text)}`);

  function textParser(type: DataType): ReturnType<typeof cellReader> {
    const parse =
      type.kind === 'binary' ? decodeStrictBase64 : cellReader({ type, isInferred: column.isInferred }, options);
    if (!isDatetime(type) || (options.dateFormat ?? options.timestampFormat) === undefined) return parse;
    const parseByPattern = cellReader({ type, notation: 'pattern' }, options);
    return (text) => parseByPattern(text) ?? parse(text);
  }

  return {
    settings: DEFAULT_SETTINGS,
    scalar(type, path): Converter {
      const parse = textParser(type);
      return (tokens) => {
        if (type.kind === 'binary' && tokens.token !== Token.String) return undefined;
        const text = textAt(tokens);
        return parse(text) ?? misfit(path, type, text);
      };
    },
    map({ key }, path) {
      const [parse, build] = [textParser(key), mapBuilder(key)];
      return (keys, values) =>
        build(
          keys.map((text) => parse(text) ?? misfit(`${path}.key`, key, text)),
          values,
        );
    },
    onMisfit: (path, type, tokens) => misfit(path, type, textAt(tokens)),
    onUnknownField(path, tokens) {
      if (column.isInferred) failIn(path, `has no field ${quoted(tokens.name())}`);
    },
  };
}
