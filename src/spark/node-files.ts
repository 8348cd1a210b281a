/** The work of `spark.read` and `df.write`. The build makes it an entry of its own, which files.ts loads when asked. */

import { openAs } from '../io/read/open.js';
import { parquet } from '../io/read/parquet/parquet.js';
import { sparkCsv } from '../io/read/spark/csv.js';
import { sparkJson } from '../io/read/spark/json.js';
import type { Table } from '../runtime/table.js';
import { formatName, type Settings } from './files.js';

export { write } from './node-write.js';

const READERS = { csv: sparkCsv, json: sparkJson, parquet };

export function read(paths: readonly string[], { format: given, schema, ...spark }: Settings, timeZone: string): Table {
  const format = formatName(given);
  return openAs(READERS[format], paths, { format, schema, timeZone, spark });
}
