/** Schema evolution for the formats whose files state their own types: one table schema over files that differ. */
import type { Batch } from '../../runtime/batch.js';
import { MICROS_PER } from '../../runtime/datetime/clock.js';
import { fail } from '../../runtime/errors.js';
import { foldName } from '../../runtime/names.js';
import type { ColumnStatistics } from '../../runtime/table.js';
import {
  arrayType,
  BINARY,
  type DataType,
  isIntegral,
  isNumeric,
  isTimestamp,
  mapType,
  type StructField,
  sameType,
  structType,
  typeName,
} from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';
import { flatten, valuesOf, vectorOf } from '../../runtime/vectors/convert.js';
import { childTypesOf, type Vector } from '../../runtime/vectors/vector.js';
import {
  asDamage,
  type ByteSource,
  type FileColumn,
  type Format,
  type Inspection,
  type Pushed,
  type Split,
  WHOLE_FILE,
} from './format.js';
import { constantVector } from './partition-columns.js';

/** One file, whose schema has been read. */
export interface TypedFile {
  readonly columns: readonly FileColumn[];
  read(positions: readonly number[], split: Split, pushed?: Pushed): Iterable<Batch>;
  rowCount(): number;
  statistics?(position: number): ColumnStatistics | undefined;
}

/** A column with an unsupported type is listed as binary, and has a `problem`. */
export function storedColumn(
  name: string,
  type: DataType | undefined,
  problem: () => FileColumn['problem'],
): FileColumn {
  return { name, type: type ?? BINARY, nullable: true, problem: type ? undefined : problem() };
}

/** What a failed writer leaves behind. Spark skips it too. */
const EMPTY_FILE: TypedFile = { columns: [], read: () => [], rowCount: () => 0 };

export function typedFormat(openFile: (file: ByteSource) => TypedFile): Format {
  function open(file: ByteSource): TypedFile {
    try {
      const opened = file.size() === 0 ? EMPTY_FILE : openFile(file);
      return { ...opened, columns: withDistinctNames(opened.columns) };
    } catch (error) {
      throw asDamage(file, error);
    }
  }
  return {
    inspect: (files, inspection) => tableColumns(files, inspection, open),
    read: (file, columns, _, split, pushed) => readAs(columns, file, open(file), split, pushed),
    statistics(file, columns) {
      const opened = open(file);
      const find = finderIn(opened.columns);
      const statisticsOf = ({ name, type }: FileColumn): ColumnStatistics | undefined =>
        find(name) >= 0 && sameType(opened.columns[find(name)].type, type)
          ? opened.statistics?.(find(name))
          : undefined;
      return { rows: opened.rowCount(), columns: columns.map(statisticsOf) };
    },
  };
}

/** Columns that share a name each get their position appended, as in a CSV file. */
function withDistinctNames(columns: readonly FileColumn[]): readonly FileColumn[] {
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

/** Finds the position of a name: spelt exactly if possible, otherwise in any case, otherwise -1. */
export function finderIn(fields: readonly { readonly name: string }[]): (name: string) => number {
  const exact = new Map(fields.map(({ name }, i) => [name, i]));
  const folded = new Map(fields.map(({ name }, i) => [foldName(name), i]));
  return (name) => exact.get(name) ?? folded.get(foldName(name)) ?? -1;
}

/** The union of two lists of fields, by name. Fields of one list that differ only in case stay apart. */
function unionByName<F extends StructField>(earlier: readonly F[], later: readonly F[], merge: (a: F, b: F) => F): F[] {
  const [union, inEarlier, inLater] = [[...earlier], finderIn(earlier), finderIn(later)];
  for (const [i, field] of later.entries()) {
    const at = inEarlier(field.name);
    if (at >= 0 && inLater(earlier[at].name) === i) union[at] = merge(earlier[at], field);
    else union.push(field);
  }
  return union;
}

/** The table has every column that any file has. With `spark.read`, a schema that is given lists all the columns. */
function tableColumns(
  files: readonly ByteSource[],
  { declared, note, options }: Inspection,
  open: (file: ByteSource) => TypedFile,
): FileColumn[] {
  if (options.spark && declared.length > 0) return declared.map((field) => ({ ...field, nullable: true }));
  let columns: FileColumn[] = [];
  for (const [i, file] of files.entries()) {
    columns = unionByName(columns, open(file).columns, (earlier, column) => {
      if (earlier.problem || column.problem) return column.problem ? column : earlier;
      const type = commonType(earlier.type, column.type, !options.spark);
      if (type) return { ...earlier, type, ...(column.caveat && { caveat: column.caveat }) };
      // A writer that sees only NULLs has to guess: pandas writes DOUBLE, and DuckDB INT.
      if (isAllNull(open(file), column.name)) return earlier;
      if (files.slice(0, i).every((each) => isAllNull(open(each), column.name))) return column;
      const types = `${typeName(column.type)} in ${file.name}, but ${typeName(earlier.type)} in an earlier file`;
      const reason = `Column \`${column.name}\` is ${types}.`;
      return { ...earlier, problem: { condition: 'CANNOT_MERGE_SCHEMAS', reason } };
    });
  }
  for (const { name, header } of columns) {
    if (header !== undefined) note(`Several columns are named \`${header}\`, so one of them is renamed \`${name}\`.`);
  }
  const find = finderIn(columns);
  for (const { name, type } of declared) {
    const column = columns[find(name)];
    if (!column || !isReadableAs(column.type, type)) {
      const reason = `${files[0].name} states its own types, and has no column \`${name}\` that can be read as`;
      fail('INVALID_OPTIONS', `${reason} ${typeName(type)}. Use CAST.`);
    }
    columns[find(name)] = { name, type, nullable: true, problem: column.problem };
  }
  return columns;
}

/** Stops at the first value, so it reads little of an ordinary column. */
function isAllNull({ columns, read }: TypedFile, name: string): boolean {
  const position = finderIn(columns)(name);
  if (position < 0) return true;
  for (const batch of read([position], WHOLE_FILE)) if (hasValues(batch.columns[0], batch.length)) return false;
  return true;
}

const hasValues = ({ nulls }: Vector, length: number): boolean =>
  length > 0 && (!nulls || nulls.subarray(0, length).includes(0));

/** The type that holds the values of both, if there is one. Of numbers, Spark merges only decimals of one scale. */
function commonType(a: DataType, b: DataType, widensNumbers: boolean): DataType | undefined {
  if (sameType(a, b) || b.kind === 'void') return a;
  if (a.kind === 'void') return b;
  if (a.kind === 'struct' && b.kind === 'struct') {
    let hasConflict = false;
    const fields = unionByName(a.fields, b.fields, (first, second) => {
      const type = commonType(first.type, second.type, widensNumbers);
      hasConflict ||= !type;
      return { name: first.name, type: type ?? first.type };
    });
    return hasConflict ? undefined : structType(fields);
  }
  if (a.kind === b.kind && (a.kind === 'array' || a.kind === 'map')) {
    const parts = childTypesOf(a).map((part, i) => commonType(part, childTypesOf(b)[i], widensNumbers));
    if (!parts.every((part) => part !== undefined)) return undefined;
    return a.kind === 'array' ? arrayType(parts[0]) : mapType(parts[0], parts[1]);
  }
  const areDecimalsOfOneScale = a.kind === 'decimal' && b.kind === 'decimal' && a.scale === b.scale;
  if (!isNumeric(a) || !(widensNumbers || areDecimalsOfOneScale)) return undefined;
  return widening(a, b) ? b : widening(b, a) ? a : undefined;
}

const INTEGERS: readonly string[] = ['tinyint', 'smallint', 'int', 'bigint'];

/** How Spark's Parquet reader converts a value to a wider type, if it does. */
function widening(from: DataType, to: DataType): ((value: Present) => Present) | undefined {
  const isInt32 = isIntegral(from) && from.kind !== 'bigint';
  if (isIntegral(from) && INTEGERS.indexOf(to.kind) > INTEGERS.indexOf(from.kind))
    return to.kind === 'bigint' ? (value) => BigInt(value as number) : (value) => value;
  if (to.kind === 'double' && (isInt32 || from.kind === 'float')) return (value) => value;
  if (from.kind === 'date' && to.kind === 'timestamp_ntz') return (days) => BigInt(days as number) * MICROS_PER.day;
  if (to.kind !== 'decimal' || !(from.kind === 'decimal' || isIntegral(from))) return undefined;
  const { precision, scale } = from.kind === 'decimal' ? from : { precision: isInt32 ? 10 : 20, scale: 0 };
  if (to.scale < scale || to.precision - to.scale < precision - scale) return undefined;
  const factor = 10n ** BigInt(to.scale - scale);
  return (value) => BigInt(value as bigint) * factor;
}

/** Types that Parquet stores alike, so that Spark reads either as the other. */
function areStoredAlike(a: DataType, b: DataType): boolean {
  const both = (...kinds: string[]): boolean => kinds.includes(a.kind) && kinds.includes(b.kind);
  return (
    both('string', 'binary') ||
    both('int', 'date', 'yearMonth') ||
    both('bigint', 'dayTime') ||
    (isTimestamp(a) && (isTimestamp(b) || b.kind === 'bigint'))
  );
}

function isReadableAs(from: DataType, to: DataType): boolean {
  if (sameType(from, to) || from.kind === 'void' || areStoredAlike(from, to) || widening(from, to)) return true;
  if (from.kind === 'struct' && to.kind === 'struct') {
    const find = finderIn(from.fields);
    return to.fields.every(({ name, type }) => find(name) < 0 || isReadableAs(from.fields[find(name)].type, type));
  }
  if (from.kind !== to.kind || (to.kind !== 'array' && to.kind !== 'map')) return false;
  return childTypesOf(from).every((part, i) => isReadableAs(part, childTypesOf(to)[i]));
}

const nullVector = (type: DataType, length: number): Vector =>
  constantVector({ name: '', type, nullable: true }, null, length);

/** Converts a file's vector to the table's type. Returns undefined if it has a value that cannot be converted. */
function convert(vector: Vector, from: DataType, to: DataType, length: number): Vector | undefined {
  if (sameType(from, to) || areStoredAlike(from, to)) return vector;
  if (!hasValues(vector, length)) return nullVector(to, length);
  const widen = widening(from, to);
  if (widen) {
    const values = valuesOf(vector, from, length).map((value) => (value === null ? null : widen(value)));
    return vectorOf(values, to);
  }
  if (from.kind !== to.kind || childTypesOf(to).length === 0) return undefined;
  const { values, nulls, offsets, children: stored = [] } = flatten(vector, from, length);
  const childLength = offsets?.[length] ?? length;
  const find = from.kind === 'struct' ? finderIn(from.fields) : undefined;
  const children = childTypesOf(to).map((type, i) => {
    const at = find && to.kind === 'struct' ? find(to.fields[i].name) : i;
    return at < 0 ? nullVector(type, childLength) : convert(stored[at], childTypesOf(from)[at], type, childLength);
  });
  return children.every((child) => child !== undefined) ? { values, nulls, offsets, children } : undefined;
}

/** Reads a table's columns from one of its files, which `inspect` need not have seen. */
function* readAs(
  wanted: readonly FileColumn[],
  file: ByteSource,
  { columns: stored, read }: TypedFile,
  split: Split,
  pushed: Pushed,
): Iterable<Batch> {
  const positions = wanted.map(({ name }) => name).map(finderIn(stored));
  const present = positions.filter((position) => position >= 0);
  for (const { problem } of present.map((at) => stored[at])) if (problem) fail(problem.condition, problem.reason);
  const isAsStored = wanted.map(({ type }, i) => positions[i] >= 0 && sameType(stored[positions[i]].type, type));
  for (const { length, columns: vectors } of read(present, split, pushed)) {
    let next = 0;
    const columns = wanted.map(({ name, type }, i) => {
      if (isAsStored[i]) return vectors[next++];
      if (positions[i] < 0) return nullVector(type, length);
      const from = stored[positions[i]].type;
      const reason = `Column \`${name}\` is ${typeName(from)} in ${file.name}, which cannot be read as ${typeName(type)}.`;
      return convert(vectors[next++], from, type, length) ?? fail('CANNOT_MERGE_SCHEMAS', reason);
    });
    yield { length, columns };
  }
}
