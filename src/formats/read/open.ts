/** Opens paths as tables, in Node. */
import { fileSource, isPipe, pipeSource, versionOf } from './files.js';
import type { Format } from './format.js';
import { formatOf, inspectFiles, type Layout, loadFormat } from './inspect.js';
import { type Listing, listFiles } from './listing.js';
import { checkReadOptions, type ReadOptions } from './options.js';
import type { Files } from './splits.js';
import { type InspectedTable, tableOfFiles } from './table.js';

/** Plain data from which another thread can open the same table without inferring anything again. */
export interface TableHandle {
  readonly files: Listing['files'];
  readonly layout: Layout;
}

/** A table that reads its files as a query runs. */
export interface FileTable extends InspectedTable {
  /** Absent where other threads cannot read the table: for a pipe, and once a file has changed since it was opened. */
  readonly handle?: TableHandle | undefined;
}

export interface CacheableTable extends FileTable {
  /** The same table, but every query also parses these columns, as it does in Spark after `cache()`. */
  parsing(positions: readonly number[]): CacheableTable;
}

/**
 * Opens a file, a folder of files, a pattern such as `logs/*.csv`, or with `'-'`, standard input, for the `tables`
 * option or `from`. A query that has `cores` splits it into partitions as Spark does; in any other, each file is one
 * partition, in name order. Only the columns that a query reads are decoded.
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
  const { format, options } = await formatOf(listing.files.map(fileSource), given);
  return openListed(format, listing, options);
}

/** Opens synchronously, for a caller that has loaded the format already. */
export function openAs(format: Format, paths: readonly string[], options: Layout['options']): FileTable {
  checkReadOptions(options);
  return openListed(format, listFiles(paths, options), options);
}

function openListed(format: Format, { files, notes }: Listing, options: Layout['options']): FileTable {
  const layout = inspectFiles(format, files.map(fileSource), options, files);
  return tableOfHandle(format, { files, layout: { ...layout, notes: [...notes, ...layout.notes] } });
}

/** Each query reads the version of the files that exists when it is planned. */
function tableOfHandle(format: Format, handle: TableHandle): CacheableTable {
  let current = handle;
  let files = filesOf(format, handle);
  const latest = (): Files => {
    const now = current.files.map((file) => ({ ...file, ...versionOf(file.path) }));
    if (now.some(({ version }, i) => version !== current.files[i].version)) {
      current = { files: now, layout: { ...handle.layout, sizes: now.map(({ size }) => size), splittable: [] } };
      files = filesOf(format, current);
    }
    return files;
  };
  return {
    ...tableOfFiles(files, latest),
    get handle() {
      return current === handle ? handle : undefined;
    },
    parsing: (positions) =>
      tableOfHandle(format, { ...current, layout: { ...current.layout, alwaysParsed: positions } }),
  };
}

/** For a worker thread, which must read the same version of the files as the thread that planned the query. */
export const reopenTable = async (handle: TableHandle): Promise<FileTable> => ({
  ...tableOfFiles(filesOf(await loadFormat(handle.layout.options), handle)),
  handle,
});

const filesOf = (format: Format, { files, layout }: TableHandle): Files => ({
  format,
  files: files.map(fileSource),
  layout,
});
