/** What the formats whose files state their types have in common. */
import type { Batch } from '../../runtime/batch.js';
import { fail } from '../../runtime/errors.js';
import { BINARY, type DataType, sameType, typeName } from '../../runtime/types.js';
import { asDamage, type ByteSource, type FileColumn, type Format } from './format.js';
import { constantVector } from './keys.js';
import type { ReadOptions } from './options.js';

/** A column as one file has it. One that has no type here is listed as binary, and has a `problem`. */
export function storedColumn(
  name: string,
  type: DataType | undefined,
  problem: () => FileColumn['problem'],
): FileColumn {
  return { name, type: type ?? BINARY, nullable: true, problem: type ? undefined : problem() };
}

/** Columns of one name each gain their position, as those of a CSV file do. */
function distinct(columns: readonly FileColumn[]): readonly FileColumn[] {
  const counts = new Map<string, number>();
  for (const { name } of columns) counts.set(name, (counts.get(name) ?? 0) + 1);
  return columns.map((column, position) => {
    if (counts.get(column.name) === 1) return column;
    let name = `${column.name}${position}`;
    while (counts.has(name)) name += '_';
    counts.set(name, 1);
    return { ...column, name, header: column.name };
  });
}

/** The table has every column that any file has. */
export const inspectTyped =
  (columnsOf: (file: ByteSource) => FileColumn[]): Format['inspect'] =>
  (files, { declared, note }) => {
    const columns = new Map<string, FileColumn>();
    for (const file of files) {
      try {
        for (const column of distinct(columnsOf(file)))
          columns.set(column.name, merged(columns.get(column.name), column, file));
      } catch (error) {
        throw asDamage(file, error);
      }
    }
    for (const { name, header } of columns.values()) {
      if (header !== undefined) note(`Several columns are named \`${header}\`, so one of them is \`${name}\` here.`);
    }
    for (const { name, type } of declared) {
      const stored = columns.get(name)?.type;
      if (stored && sameType(stored, type)) continue;
      fail(
        'INVALID_OPTIONS',
        `${files[0].name} states its own types, and has no \`${name}\` ${typeName(type)}. Use CAST.`,
      );
    }
    return [...columns.values()];
  };

function merged(earlier: FileColumn | undefined, column: FileColumn, file: ByteSource): FileColumn {
  if (!earlier || column.problem) return column;
  if (earlier.problem || sameType(earlier.type, column.type)) return earlier;
  const types = `${typeName(column.type)} in ${file.name}, but ${typeName(earlier.type)} in an earlier file`;
  return {
    ...earlier,
    problem: { condition: 'CANNOT_MERGE_SCHEMAS', reason: `Column \`${column.name}\` is ${types}.` },
  };
}

/** Reads a table's columns from one of its files, which `inspect` need not have seen. `read` is given those that it has. */
export function* readTyped(
  file: ByteSource,
  stored: readonly FileColumn[],
  wanted: readonly FileColumn[],
  { spark }: ReadOptions,
  read: (positions: number[]) => Iterable<Batch>,
): Iterable<Batch> {
  const own = distinct(stored);
  const byName = new Map(own.map(({ name }, position) => [name, position]));
  // Spark's reader finds a column in any case.
  const byLowerName = new Map(own.map(({ name }, position) => [name.toLowerCase(), position]));
  const positions = wanted.map((column) => {
    const position = byName.get(column.name) ?? (spark && byLowerName.get(column.name.toLowerCase()));
    const problem = position !== undefined && merged(column, own[position], file).problem;
    return problem ? fail(problem.condition, problem.reason) : position;
  });
  for (const { length, columns } of read(positions.filter((position) => position !== undefined))) {
    let next = 0;
    yield {
      length,
      columns: wanted.map((column, i) =>
        positions[i] === undefined ? constantVector(column, null, length) : columns[next++],
      ),
    };
  }
}
