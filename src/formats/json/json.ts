import { allocateVector, type Batch, setValue, type Vector } from '../../runtime/batch.js';
import {
  type ByteSource,
  type FileColumn,
  type Format,
  type Inspection,
  misfitAdvice,
  type Piece,
} from '../read/format.js';
import type { ReadOptions } from '../read/options.js';
import { TextFile } from '../text/file.js';
import { JsonGuess } from './guess.js';
import { hasObjectsByLine, type JsonRecord, recordsOf } from './records.js';
import { valueReader } from './values.js';

export const json: Format = { inspect, isSplittable, read };

function isSplittable(file: ByteSource, { encoding }: ReadOptions): boolean {
  const text = new TextFile(file, encoding);
  return text.isSeekable && hasObjectsByLine(text);
}

/** Every row counts unless the user says otherwise, since any of them may have a key that no other has. */
function inspect(files: readonly ByteSource[], { options, declared }: Inspection): FileColumn[] {
  const { inferRows = Infinity, encoding } = options;
  const guess = new JsonGuess();
  const known = new Map(declared.map((field) => [field.name, field]));

  for (const file of files) {
    let left = Math.ceil(inferRows / files.length);
    for (const records of recordsOf(new TextFile(file, encoding))) {
      for (const { object } of records.slice(0, left)) {
        for (const [i, key] of object.keys.entries()) if (!known.has(key)) guess.addMember(key, object.values[i]);
      }
      left -= records.length;
      if (left <= 0) break;
    }
  }

  return [...declared, ...guess.fields.map((field) => ({ ...field, nullable: true, isInferred: true }))];
}

/** Spark's parser tests no object that stands in an array. */
const presenceOf = (key: string, records: readonly JsonRecord[]): Vector => ({
  values: Uint8Array.from(records, ({ object, isInArray }) => Number(!isInArray && object.keys.includes(key))),
});

function* read(file: ByteSource, columns: readonly FileColumn[], options: ReadOptions, piece: Piece): Iterable<Batch> {
  const text = new TextFile(file, options.encoding, piece);
  let line = 0;
  const readers = columns.map((column) => {
    const refuse = (reason: string): never => text.fail(line, `${reason} ${misfitAdvice(column)}`);
    return valueReader(column.name, column.type, { options, isInferred: column.isInferred, refuse });
  });
  for (const records of recordsOf(text)) {
    const vectors = columns.map((column, i) => {
      if (column.isPresence) return presenceOf(column.name, records);
      const vector = allocateVector(column, records.length);
      for (let row = 0; row < records.length; row++) {
        const { keys, values } = records[row].object;
        line = records[row].line;
        // The last of a repeated key wins.
        const at = keys.lastIndexOf(column.name);
        const value = at < 0 ? null : readers[i](values[at]);
        if (value === null && !column.nullable) text.fail(line, `\`${column.name}\` is NOT NULL, but has no value.`);
        setValue(vector, row, value);
      }
      return vector;
    });
    yield { length: records.length, columns: vectors };
  }
}
