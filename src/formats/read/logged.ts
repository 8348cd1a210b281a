/** Table formats whose folders keep files that no longer count. To read all the files would bring old rows back. */
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isFolder, namesIn } from './files.js';
import { isHidden } from './keys.js';

type Sign = (folder: string, has: (name: string) => boolean) => boolean;

const holds = (folder: string, pattern: RegExp): boolean =>
  isFolder(folder) && namesIn(folder).some((name) => pattern.test(name));

const FORMATS: readonly [name: string, isAt: Sign][] = [
  ['the Delta table', (_, has) => has('_delta_log')],
  ['the Hudi table', (_, has) => has('.hoodie')],
  ['the Iceberg table', (at, has) => has('metadata') && holds(join(at, 'metadata'), /\.metadata\.json(\.gz)?$/)],
  ['the Paimon table', (at, has) => has('snapshot') && holds(join(at, 'snapshot'), /^snapshot-\d+$/)],
  ["the output of Spark's streaming", (_, has) => has('_spark_metadata')],
];

/** Hive has no log among the files, but names its folders after transactions. */
const HIVE_TRANSACTION = /^(delete_)?delta_\d{7,}_\d{7,}/;

function describe(folder: string, has: (name: string) => boolean): string | undefined {
  const name = FORMATS.find(([, isAt]) => isAt(folder, has))?.[0];
  return name && `${name} at ${folder}`;
}

/** Says which such table has its root at this folder, which holds these names. */
export function loggedTableAt(folder: string, names: readonly string[]): string | undefined {
  if (names.some((name) => HIVE_TRANSACTION.test(name))) return `the transactional Hive table at ${folder}`;
  return describe(folder, (name) => names.includes(name));
}

/** The same for any folder from this one up. A log's own folder, which is hidden, holds no rows of its table. */
export function loggedTableAround(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  for (let folder = realpathSync.native(path); ; folder = dirname(folder)) {
    const table = describe(folder, (name) => existsSync(join(folder, name)));
    if (table || folder === dirname(folder) || isHidden(basename(folder))) return table;
  }
}
