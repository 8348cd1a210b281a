import { fileSource, partsOf, pipeSource, statOf } from './files.js';
import { unreadable } from './format.js';
import type { ReadOptions } from './options.js';
import { type InspectedTable, inspectFiles, type Layout, tableOfFiles } from './table.js';

/** Plain data from which another thread can open the same table without inferring anything again. */
export interface TableHandle {
  readonly paths: readonly string[];
  readonly layout: Layout;
}

/** A table that reads its files as a query runs. */
export interface FileTable extends InspectedTable {
  /** Absent for a pipe, which only the thread that opened it can read. */
  readonly handle?: TableHandle;
}

/**
 * Opens a file, a folder of files, or with `'-'`, standard input, for the `tables` option or `from`. A file is one
 * partition, and a folder one for each file, in name order. Only the columns that a query reads are decoded.
 *
 * @example
 * const airports = await openTable('airports.csv');
 * sql('SELECT name FROM airports WHERE rand(42) < 0.1', { tables: { airports } }).collect();
 */
export async function openTable(path: string, options: ReadOptions = {}): Promise<FileTable> {
  const stats = path === '-' ? undefined : statOf(path);
  if (!stats?.isFile() && !stats?.isDirectory()) {
    const pipe = [stats ? pipeSource(path, path) : pipeSource('standard input', undefined)];
    return tableOfFiles(pipe, await inspectFiles(pipe, options));
  }
  const parts = partsOf(path);
  if (parts.length === 0) unreadable(path, 'the folder has no data files.');
  const paths = parts.map((part) => part.path);
  const keys = parts.map((part) => part.keys);
  return reopenTable({ paths, layout: await inspectFiles(paths.map(fileSource), options, keys) });
}

export async function reopenTable(handle: TableHandle): Promise<FileTable> {
  return { ...(await tableOfFiles(handle.paths.map(fileSource), handle.layout)), handle };
}
