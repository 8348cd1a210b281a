/**
 * Splits rows by the values of their partition columns, in one pass over the query.
 *
 * Rows are buffered by folder and spill to one temporary file, and the folders are then written one after another. So
 * memory is bounded and one output file is open at a time, however many folders there are and however the rows come.
 */
import { setImmediate } from 'node:timers/promises';
import { converter } from '../../functions/casts/index.js';
import type { Batch } from '../../runtime/batch.js';
import { Buckets } from '../../runtime/buckets.js';
import { Budget } from '../../runtime/budget.js';
import { fail } from '../../runtime/errors.js';
import { sameName } from '../../runtime/names.js';
import type { Settings } from '../../runtime/settings.js';
import { didYouMean } from '../../runtime/suggest.js';
import { type Field, isNested, STRING, typeName } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { valuesOf } from '../../runtime/vectors/convert.js';
import { NULL_FOLDER } from '../read/partition-columns.js';

/** A larger buffer would only make the regrouping of its rows miss the CPU's cache more often. */
const MAX_BUFFER_BYTES = 1 << 26;

export interface Partitioning {
  /** The columns that the files hold: all but the partition columns. */
  readonly fields: readonly Field[];
  /** Each folder, such as `year=2024/month=1`, with its rows in their original order. */
  split(batches: AsyncIterable<Batch>): AsyncIterable<[folder: string, rows: AsyncIterable<Batch>]>;
}

export function partitioningOf(
  { fields: all, settings }: { readonly fields: readonly Field[]; readonly settings: Settings },
  names: readonly string[],
): Partitioning {
  const keys = names.map((name) => positionOf(name, all));
  const repeated = names.find((_, i) => keys.indexOf(keys[i]) < i);
  if (repeated !== undefined) fail('COLUMN_ALREADY_EXISTS', `The partition column \`${repeated}\` is named twice.`);
  const isStored = (_: unknown, position: number): boolean => !keys.includes(position);
  const fields = all.filter(isStored);
  if (fields.length === 0 && keys.length > 0) {
    fail('ALL_PARTITION_COLUMNS_NOT_ALLOWED', 'Every column is a partition column, which leaves none for the files.');
  }
  return {
    fields,
    async *split(batches) {
      const levels = keys.map((position) => new FolderLevel(all[position], settings));
      const budget = new Budget(settings.limits);
      const buckets = new Buckets(0, fields, budget, Math.min(budget.bytes, MAX_BUFFER_BYTES));
      try {
        for await (const { length, columns } of batches) {
          const folders = new Int32Array(length);
          for (const [i, level] of levels.entries()) {
            level.descend(folders, valuesOf(columns[keys[i]], all[keys[i]].type, length));
          }
          buckets.add({ length, columns: columns.filter(isStored) }, folders);
        }
        const paths = levels.reduce(
          (above, { folders }) => folders.map(({ parent, name }) => `${above[parent]}${name}/`),
          [''],
        );
        for (const [folder, path] of paths.entries()) yield [path, interruptible(buckets.rows(folder))];
      } finally {
        budget.close();
      }
    },
  };
}

/** The files are written synchronously, so this gives the event loop its turns, in which a signal can stop the run. */
async function* interruptible(batches: Iterable<Batch>): AsyncGenerator<Batch> {
  for (const batch of batches) yield setImmediate(batch);
}

function positionOf(name: string, fields: readonly Field[]): number {
  const matches = fields.filter((field) => sameName(field.name, name));
  if (matches.length === 0) {
    const names = fields.map((field) => field.name);
    fail('UNRESOLVED_COLUMN', `There is no column \`${name}\` to partition by.${didYouMean(name, names)}`);
  }
  if (matches.length > 1) fail('AMBIGUOUS_REFERENCE', `Several columns are named \`${name}\`. Rename one with AS.`);
  const [{ type }] = matches;
  if (isNested(type) || ['void', 'variant', 'interval'].includes(type.kind)) {
    fail('INVALID_PARTITION_COLUMN_DATA_TYPE', `\`${name}\` is ${typeName(type)}, which cannot be a partition column.`);
  }
  return fields.indexOf(matches[0]);
}

/** Numbers the folders of one partition column, in the order in which rows first reach them. */
class FolderLevel {
  /** `parent` is the number of the folder above, or 0 at the top. */
  readonly folders: { readonly parent: number; readonly name: string }[] = [];
  /** For each parent, the number of the folder of each value. */
  private readonly numbers: Map<unknown, number>[] = [];
  private readonly numberByPath = new Map<string, number>();
  private readonly toText: (value: Value) => string;

  constructor(
    private readonly field: Field,
    settings: Settings,
  ) {
    const convert = converter(field.type, STRING, settings);
    this.toText = (value) => (value === null ? '' : (convert(value as never) as string));
  }

  /** Replaces the number of each row's parent folder by that of its folder at this level. */
  descend(folders: Int32Array, values: readonly Value[]): void {
    const isBinary = this.field.type.kind === 'binary';
    for (let row = 0; row < folders.length; row++) {
      const parent = folders[row];
      const value = values[row];
      // A Map compares binary values by identity, and takes -0.0 for 0.0.
      const key = isBinary || Object.is(value, -0) ? this.toText(value) : value;
      this.numbers[parent] ??= new Map();
      let folder = this.numbers[parent].get(key);
      if (folder === undefined) {
        const name = `${escapePath(this.field.name)}=${escapePath(this.toText(value) || NULL_FOLDER)}`;
        // Values that differ can have one name: NULL and the empty string, or the two instants of a repeated local time.
        folder = this.numberByPath.get(`${parent}/${name}`) ?? this.folders.push({ parent, name }) - 1;
        this.numberByPath.set(`${parent}/${name}`, folder);
        this.numbers[parent].set(key, folder);
      }
      folders[row] = folder;
    }
  }
}

/** Percent-encodes the characters that Spark and Hive do. */
const escapePath = (text: string): string =>
  text
    .toWellFormed()
    .replace(
      /[^ -~\u0080-\u{10ffff}]|["#%'*/:=?\\{[\]^]/gu,
      (character) => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
    );
