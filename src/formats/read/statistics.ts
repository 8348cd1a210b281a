/** Estimates of a file table for the planner, from the metadata of a few files or from their sizes. */
import { SparkError } from '../../runtime/errors.js';
import type { ColumnStatistics, Statistics } from '../../runtime/table.js';
import type { ByteSource } from './format.js';
import type { FileSplit, Files } from './splits.js';

const MAX_SAMPLED_FILES = 8;
/** The bytes that a value typically takes in a text file. In JSON its key comes on top. */
const TEXT_VALUE_BYTES = 10;

const known = new WeakMap<ByteSource, Statistics>();

/** `splits` are those that the query reads. A pipe has no statistics, since measuring it would consume it. */
export function statisticsOf({ format, files, layout }: Files, splits: readonly FileSplit[]): Statistics | undefined {
  if (!layout.sizes) return undefined;
  const { columns, options } = layout;
  const bytes = splits.reduce((sum, { length }) => sum + length, 0);
  const { statistics } = format;
  if (!statistics) {
    const keyBytes = options.format.startsWith('json') ? TEXT_VALUE_BYTES : 0;
    return { rows: Math.ceil(bytes / (columns.length * (TEXT_VALUE_BYTES + keyBytes))) };
  }
  const read = [...new Set(splits.map(({ file }) => files[file]))];
  const step = Math.ceil(read.length / MAX_SAMPLED_FILES);
  const sample = read.filter((_, i) => i % step === 0 || i === read.length - 1);
  try {
    for (const file of sample) if (!known.has(file)) known.set(file, statistics(file, columns));
  } catch (error) {
    // A damaged file fails the query only if the scan gets to it.
    if (error instanceof SparkError || error instanceof RangeError) return undefined;
    throw error;
  }
  const parts = sample.map((file) => known.get(file) as Statistics).filter(({ rows }) => rows > 0);
  const scale = bytes / (sample.reduce((sum, file) => sum + file.size(), 0) || 1);
  return {
    rows: Math.round(scale * parts.reduce((sum, { rows }) => sum + rows, 0)),
    columns: columns.map((_, i) =>
      combined(
        parts.map((part) => part.columns?.[i] ?? {}),
        scale,
      ),
    ),
  };
}

/** `scale` is the size of all files over that of the sample. */
function combined(parts: readonly ColumnStatistics[], scale: number): ColumnStatistics | undefined {
  if (parts.length <= 1 && scale === 1) return parts[0];
  const mins = parts.map(({ min }) => min).filter((min) => min !== undefined);
  const maxes = parts.map(({ max }) => max).filter((max) => max !== undefined);
  const nulls = scale * parts.reduce((sum, { nulls = Number.NaN }) => sum + nulls, 0);
  const counts = parts.map(({ distinct = Number.NaN }) => distinct);
  // Files whose ranges do not overlap have different values. Others are taken to have the same.
  const areApart = mins.some((min) => maxes.some((max) => max < min));
  const distinct = areApart ? scale * counts.reduce((a, b) => a + b) : Math.max(...counts);
  return {
    min: mins.find((min) => mins.every((other) => min <= other)),
    max: maxes.find((max) => maxes.every((other) => max >= other)),
    nulls: nulls >= 0 ? Math.round(nulls) : undefined,
    distinct: distinct >= 0 ? Math.round(distinct) : undefined,
  };
}
