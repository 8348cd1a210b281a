/** Tables over files' bytes, wherever those come from. Nothing here needs Node. */
import type { Batch } from '../../runtime/batch.js';
import { fail } from '../../runtime/errors.js';
import type { Table } from '../../runtime/table.js';
import { parseSchema } from '../../sql/parse.js';
import { memorySource } from './bytes.js';
import { detectFormat, loadFormat } from './detect.js';
import { asDamage, type ByteSource, type FileColumn, unreadable, WHOLE_FILE } from './format.js';
import { constantVector, type FolderKey, type KeyColumn, keyColumns } from './keys.js';
import { checkReadOptions, type InputFormat, type ReadOptions } from './options.js';

/** All that inspecting the files found out, as plain data. */
export interface Layout {
  readonly options: ReadOptions & { readonly format: InputFormat };
  readonly columns: readonly FileColumn[];
  /** Columns that come from the names of folders, and follow the others. */
  readonly keys: readonly KeyColumn[];
  readonly notes: readonly string[];
}

export interface InspectedTable extends Table {
  /** Choices that were made in reading it and that a user may want to know of, such as a title that was skipped. */
  readonly notes: readonly string[];
}

export async function inspectFiles(
  files: readonly ByteSource[],
  given: ReadOptions,
  folders: readonly (readonly FolderKey[])[] = [],
): Promise<Layout> {
  checkReadOptions(given);
  const sample = files.find((file) => file.read(0, 1).length > 0) ?? files[0];
  const options = { ...given, format: given.format ?? detectFormat(sample, given) };
  const format = await loadFormat(options.format);
  const schema = options.schema ? parseSchema(options.schema) : [];
  const keys = keyColumns(folders, schema, options);
  const isKey = ({ name }: { name: string }): boolean =>
    keys.some((key) => key.name.toLowerCase() === name.toLowerCase());

  const notes: string[] = [];
  const declared = schema.filter((field) => !isKey(field));
  const columns = format.inspect(files, { options, declared, note: (message) => notes.push(message) });
  if (columns.length === 0) unreadable(sample.name, 'there is no data to take columns from. Name them with --schema.');
  return { options, columns: columns.filter((column) => !isKey(column)), keys, notes };
}

const PARSERS: Partial<Record<InputFormat, Table['parser']>> = { csv: 'csv', tsv: 'csv', json: 'json', jsonl: 'json' };

/** Each file is a partition. */
export async function tableOfFiles(files: readonly ByteSource[], layout: Layout): Promise<InspectedTable> {
  const { options, columns, keys, notes } = layout;
  const format = await loadFormat(options.format);
  const schema = [...columns, ...keys].map(({ name, type, nullable }) => ({ name, type, nullable }));
  const keyAt = (position: number): KeyColumn | undefined => keys[position - columns.length];
  const storedAt = (position: number): FileColumn =>
    columns[position] ?? { ...schema[position - schema.length], isPresence: true };
  return {
    schema,
    partitions: files.length,
    parser: PARSERS[options.format],
    notes,
    *read(partition, positions): Iterable<Batch> {
      const wanted = positions.filter((position) => !keyAt(position)).map(storedAt);
      for (const { problem } of wanted) if (problem) fail(problem.condition, problem.reason);
      try {
        for (const { length, columns: stored } of format.read(files[partition], wanted, options, WHOLE_FILE)) {
          let next = 0;
          const vectors = positions
            .map(keyAt)
            .map((key) => (key ? constantVector(key, key.values[partition], length) : stored[next++]));
          yield { length, columns: vectors };
        }
      } catch (error) {
        throw asDamage(files[partition], error);
      }
    },
  };
}

/** A table from a file that is already in memory, such as one dropped on a page. */
export async function tableOfBytes(
  name: string,
  bytes: Uint8Array,
  options: ReadOptions = {},
): Promise<InspectedTable> {
  const files = [memorySource(name, bytes)];
  return tableOfFiles(files, await inspectFiles(files, options));
}
