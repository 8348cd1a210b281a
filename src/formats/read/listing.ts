/** The files that some paths stand for. */
import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { fail } from '../../runtime/errors.js';
import { isFolder, namesIn, statOf } from './files.js';
import { unreadable } from './format.js';
import { folderKey, isHidden, type Place, seenBySpark } from './keys.js';
import { loggedTableAround, loggedTableAt } from './logged.js';
import type { ReadOptions } from './options.js';
import { sparkOptions } from './spark/options.js';

export interface Listing {
  readonly paths: readonly string[];
  readonly places: readonly Place[];
  readonly notes: readonly string[];
}

interface Part extends Place {
  readonly path: string;
}

export function listFiles(patterns: readonly string[], options: ReadOptions): Listing {
  const { text, flag } = sparkOptions(options);
  const roots = patterns.flatMap(expand);
  const base = text('basePath');
  let parts = roots.flatMap((root) => {
    if (isFolder(root)) refuseLogged(root, loggedTableAround(root));
    const folders = base === undefined ? [] : relative(base, isFolder(root) ? root : dirname(root)).split(sep);
    return partsOf(root, keysOf(folders), []);
  });

  const filter = globPattern(text('pathGlobFilter') ?? '*');
  parts = parts.filter(({ path }) => filter.test(basename(path)));
  if (flag('recursiveFileLookup')) parts = parts.map((part) => ({ ...part, keys: [] }));
  else if (options.spark) parts = parts.filter(seenBySpark(parts));
  if (parts.length === 0) unreadable(patterns.join(', '), 'the folder has no data files.');

  const table = isFolder(roots[0]) ? undefined : loggedTableAround(dirname(roots[0]));
  const notes = table ? [`${roots[0]} lies in ${table}, whose log is not read: it may hold deleted rows.`] : [];
  return { paths: parts.map(({ path }) => path), places: parts, notes };
}

const keysOf = (folders: readonly string[]): Place['keys'] => folders.map(folderKey).filter((key) => key !== undefined);

function refuseLogged(path: string, table: string | undefined): void {
  if (!table) return;
  fail(
    'UNSUPPORTED_FEATURE',
    `${path} is or lies in ${table}. Only its log, which is not read here, says which files and rows still count.`,
  );
}

/** A folder's files in name order, without those that Spark hides, such as `_SUCCESS` and `.part-0.crc`. */
function partsOf(path: string, keys: Place['keys'], above: readonly string[]): Part[] {
  const stats = statOf(path);
  if (!stats.isDirectory()) return [{ path, keys, size: stats.size, isNested: above.length > 1 }];
  const real = realpathSync.native(path);
  if (above.includes(real)) unreadable(path, 'a link leads back to a folder above it.');
  const names = namesIn(path);
  refuseLogged(path, loggedTableAt(path, names));
  const inner = above.length > 0 ? [...keys, ...keysOf([basename(path)])] : keys;
  const through = [...above, real];
  return names.flatMap((name) => (isHidden(name) ? [] : partsOf(join(path, name), inner, through)));
}

const WILDCARD = /[*?[{]/;

/** The paths that match a pattern. A path that exists is never taken for one. */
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
    return fail('INVALID_OPTIONS', `The pattern ${glob} has a range that runs backwards.`);
  }
}
