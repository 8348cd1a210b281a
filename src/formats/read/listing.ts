/** Expands paths, folders and glob patterns into the list of a table's files. */
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { fail } from '../../runtime/errors.js';
import { type FileVersion, isFolder, namesIn, statOf, versionOf } from './files.js';
import { unreadable } from './format.js';
import { type ReadOptions, sparkOptions } from './options.js';
import { folderKey, isHidden, type Place, seenBySpark } from './partition-columns.js';

export interface Listing {
  readonly files: readonly ListedFile[];
  readonly notes: readonly string[];
}

type ListedFile = Place & FileVersion;

export function listFiles(patterns: readonly string[], options: ReadOptions): Listing {
  const { text, flag } = sparkOptions(options);
  const roots = patterns.flatMap(expand);
  const base = text('basePath');
  let files = roots.flatMap((root) => {
    if (isFolder(root)) rejectTransactional(root, enclosingTransactionalTable(root));
    const folders = base === undefined ? [] : relative(base, isFolder(root) ? root : dirname(root)).split(sep);
    return filesIn(root, keysOf(folders), []);
  });

  const filter = globPattern(text('pathGlobFilter') ?? '*');
  files = files.filter(({ path }) => filter.test(basename(path)));
  if (flag('recursiveFileLookup')) files = files.map((part) => ({ ...part, keys: [] }));
  else if (options.spark) files = files.filter(seenBySpark(files));
  if (files.length === 0) unreadable(patterns.join(', '), 'the folder has no data files.');

  const table = isFolder(roots[0]) ? undefined : enclosingTransactionalTable(dirname(roots[0]));
  const notes = table
    ? [`${roots[0]} is part of ${table}. Its transaction log is not read, so the file may hold deleted rows.`]
    : [];
  return { files, notes };
}

const keysOf = (folders: readonly string[]): Place['keys'] => folders.map(folderKey).filter((key) => key !== undefined);

function rejectTransactional(path: string, table: string | undefined): void {
  if (!table) return;
  fail(
    'UNSUPPORTED_FEATURE',
    `${path} is part of ${table}. Its transaction log is not supported, and without it deleted rows would be read.`,
  );
}

/** A folder's files in name order, without those that Spark hides, such as `_SUCCESS` and `.part-0.crc`. */
function filesIn(path: string, keys: Place['keys'], above: readonly string[]): ListedFile[] {
  const stats = statOf(path);
  if (!stats.isDirectory()) return [{ ...(versionOf(path, stats) as FileVersion), keys, isNested: above.length > 1 }];
  const real = realpathSync.native(path);
  if (above.includes(real)) unreadable(path, 'a symbolic link points to one of its own parent folders.');
  const names = namesIn(path);
  rejectTransactional(path, transactionalTableAt(path, names));
  const inner = above.length > 0 ? [...keys, ...keysOf([basename(path)])] : keys;
  const through = [...above, real];
  return names.flatMap((name) => (isHidden(name) ? [] : filesIn(join(path, name), inner, through)));
}

const WILDCARD = /[*?[{]/;

/** The paths that match a glob pattern. A path that exists is never treated as a pattern. */
function expand(pattern: string): string[] {
  const matches = (path: string): string[] => {
    if (existsSync(path)) return [path];
    if (!WILDCARD.test(path)) return [];
    const name = globPattern(basename(path));
    return matches(dirname(path))
      .filter(isFolder)
      .flatMap((folder) =>
        namesIn(folder).flatMap((each) => (name.test(each) && !isHidden(each) ? join(folder, each) : [])),
      );
  };
  const found = matches(pattern);
  return found.length > 0 ? found : [pattern];
}

/** Hadoop's wildcards: `*`, `?`, `[a-c]`, `[^a]` and `{a,b}`. */
function globPattern(glob: string): RegExp {
  const source = (text: string): string =>
    text.replace(/\{([^{}]*)\}|\[([!^]?)((?:\w-\w|[^\]\\-])+)\]|\W/g, (mark, choices, negation, members) => {
      if (choices !== undefined) return `(?:${choices.split(',').map(source).join('|')})`;
      if (members !== undefined) return `[${negation && '^'}${members}]`;
      return mark === '*' ? '.*' : mark === '?' ? '.' : `\\${mark}`;
    });
  try {
    return new RegExp(`^${source(glob)}$`, 's');
  } catch {
    return fail('INVALID_OPTIONS', `The pattern ${glob} has a character range whose start is after its end.`);
  }
}

type RootTest = (folder: string, has: (name: string) => boolean) => boolean;

const holds = (folder: string, pattern: RegExp): boolean =>
  isFolder(folder) && namesIn(folder).some((name) => pattern.test(name));

/** These keep obsolete files beside the current ones, so reading all their files would bring deleted rows back. */
const TRANSACTIONAL_FORMATS: readonly [name: string, isRoot: RootTest][] = [
  ['the Delta table', (_, has) => has('_delta_log')],
  ['the Hudi table', (_, has) => has('.hoodie')],
  ['the Iceberg table', (at, has) => has('metadata') && holds(join(at, 'metadata'), /\.metadata\.json(\.gz)?$/)],
  ['the Paimon table', (at, has) => has('snapshot') && holds(join(at, 'snapshot'), /^snapshot-\d+$/)],
  ["the output of Spark's streaming", (_, has) => has('_spark_metadata')],
];

/** Hive has no log among the files, but names its folders after transactions. */
const HIVE_TRANSACTION = /^(delete_)?delta_\d{7,}_\d{7,}/;

function describe(folder: string, has: (name: string) => boolean): string | undefined {
  const name = TRANSACTIONAL_FORMATS.find(([, isRoot]) => isRoot(folder, has))?.[0];
  return name && `${name} at ${folder}`;
}

/** Describes the transactional table whose root is this folder, if any. `names` are the folder's entries. */
export function transactionalTableAt(folder: string, names: readonly string[]): string | undefined {
  if (names.some((name) => HIVE_TRANSACTION.test(name))) return `the transactional Hive table at ${folder}`;
  return describe(folder, (name) => names.includes(name));
}

/** The same for this folder or any above it. The search stops at a hidden folder, such as the log's own. */
export function enclosingTransactionalTable(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  for (let folder = realpathSync.native(path); ; folder = dirname(folder)) {
    const table = describe(folder, (name) => existsSync(join(folder, name)));
    if (table || folder === dirname(folder) || isHidden(basename(folder))) return table;
  }
}
