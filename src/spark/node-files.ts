/** The work of `spark.read` and `df.write`. The build makes it an entry of its own, which files.ts loads when asked. */

import { sparkCsv } from '../formats/csv/spark.js';
import { sparkJson } from '../formats/json/spark.js';
import { parquet } from '../formats/parquet/read.js';
import { openAs } from '../formats/read/open.js';
import type { Table } from '../runtime/table.js';
import { formatName, type Settings } from './files.js';

export { write } from './node-write.js';

const READERS = { csv: sparkCsv, json: sparkJson, parquet };

export function read(paths: readonly string[], { format: given, schema, ...spark }: Settings, timeZone: string): Table {
  const format = formatName(given);
  return openAs(READERS[format], paths, { format, schema, timeZone, spark });
}
