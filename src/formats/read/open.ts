import { formatOf, loadFormat } from './detect.js';
import { fileSource, isPipe, pipeSource } from './files.js';
import type { Format } from './format.js';
import { inspectFiles, type Layout } from './layout.js';
import { type Listing, listFiles } from './listing.js';
import { checkReadOptions, type ReadOptions } from './options.js';
import { type InspectedTable, tableOfFiles } from './table.js';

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
 * Opens a file, a folder of files, a pattern such as `logs/*.csv`, or with `'-'`, standard input, for the `tables`
 * option or `from`. A query that has `cores` cuts it into partitions as Spark does; in any other, each file is one, in
 * name order. Only the columns that a query reads are decoded.
 *
 * @example
 * const airports = await openTable('airports.csv');
 * sql('SELECT name FROM airports WHERE rand(42) < 0.1', { tables: { airports } }).collect();
 */
export async function openTable(path: string, given: ReadOptions = {}): Promise<FileTable> {
  checkReadOptions(given);
  if (path === '-' || isPipe(path)) {
    const files = [path === '-' ? pipeSource('standard input', undefined) : pipeSource(path, path)];
    const { format, options } = await formatOf(files, given);
    return tableOfFiles({ format, files, layout: inspectFiles(format, files, options) });
  }
  const listing = listFiles([path], given);
  const { format, options } = await formatOf(listing.paths.map(fileSource), given);
  return openListed(format, listing, options);
}

/** Opens at once, for a caller that has loaded the format already. */
export function openAs(format: Format, paths: readonly string[], options: Layout['options']): FileTable {
  checkReadOptions(options);
  return openListed(format, listFiles(paths, options), options);
}

function openListed(format: Format, { paths, places, notes }: Listing, options: Layout['options']): FileTable {
  const layout = inspectFiles(format, paths.map(fileSource), options, places);
  return tableOfHandle(format, { paths, layout: { ...layout, notes: [...notes, ...layout.notes] } });
}

export const reopenTable = async (handle: TableHandle): Promise<FileTable> =>
  tableOfHandle(await loadFormat(handle.layout.options), handle);

const tableOfHandle = (format: Format, handle: TableHandle): FileTable => ({
  ...tableOfFiles({ format, files: handle.paths.map(fileSource), layout: handle.layout }),
  handle,
});
