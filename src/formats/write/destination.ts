/** Atomic output: it is written as a draft under a hidden name beside the target, and renamed when it is complete. */
import { randomUUID } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { fail, quoted } from '../../runtime/errors.js';

/**
 * What to do if the target exists. `append` adds the new files to a folder, and `dynamic` replaces only the partition
 * folders that get new rows.
 */
export type WriteMode = 'error' | 'overwrite' | 'append' | 'dynamic';

/** The files that this library and Spark put in an output folder. */
const PART_FILE = /^\.?(part-\d+|_SUCCESS)/;

export const isFolder = (path: string): boolean =>
  path.endsWith('/') || path.endsWith(sep) || statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;

/** `fill` writes a file, or the files of a folder, at the draft path that it is given. */
export async function writeWhole<Result>(
  path: string,
  mode: WriteMode,
  fill: (draft: string) => Promise<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  const existing = statSync(resolve(path), { throwIfNoEntry: false });
  const isTree = isFolder(path);
  if (isTree && existing && !existing.isDirectory()) {
    fail('PATH_ALREADY_EXISTS', `${quoted(resolve(path))} is a file, not a folder.`);
  }
  // A device or a named pipe can only be written in place.
  if (existing && !existing.isFile() && !existing.isDirectory()) return fill(path);

  const target = existing ? realpathSync(resolve(path)) : resolve(path);
  checkTarget(target, mode);
  const scratch = join(dirname(target), `.${basename(target).slice(0, 40)}-${randomUUID()}.tmp`);
  const draft = join(scratch, 'draft');
  mkdirSync(scratch, { mode: 0o700 });
  try {
    if (isTree) mkdirSync(draft);
    const result = await fill(draft);
    signal?.throwIfAborted();
    if (existing) chmodSync(draft, existing.mode);
    // Unlike a rename, a link never replaces a file that appeared meanwhile. Not every file system has links.
    if (!isTree && mode === 'error' && tryToLink(draft, target)) return result;
    checkTarget(target, mode);
    renameAll(isTree ? renamesFor(draft, target, mode, scratch) : [[draft, target]]);
    return result;
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

function checkTarget(target: string, mode: WriteMode): void {
  if (mode === 'append' || !existsSync(target)) return;
  if (isFolder(target)) {
    const foreign = foreignEntry(target);
    if (foreign !== undefined) {
      const reason = `The folder ${quoted(target)} holds ${quoted(foreign)}, which is not a part file, so it is never replaced.`;
      fail('PATH_ALREADY_EXISTS', `${reason} Name a new folder, or a file.`);
    }
    if (readdirSync(target).length === 0) return;
  }
  if (mode === 'error') {
    fail('PATH_ALREADY_EXISTS', `${quoted(target)} exists already. To replace it, pass --overwrite (overwrite: true).`);
  }
}

/** The first entry, at any depth, that is neither a part file nor a `key=value` folder. */
function foreignEntry(folder: string): string | undefined {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory() && entry.name.includes('=')) {
      const inner = foreignEntry(join(folder, entry.name));
      if (inner !== undefined) return join(entry.name, inner);
    } else if (!entry.isFile() || !PART_FILE.test(entry.name)) return entry.name;
  }
  return undefined;
}

type Rename = readonly [from: string, to: string];

/** The renames that publish a folder. What they replace is moved into `trash` first, so that they can be undone. */
function renamesFor(draft: string, target: string, mode: WriteMode, trash: string): Rename[] {
  if (!existsSync(target)) return [[draft, target]];
  const names = isFolder(draft) ? readdirSync(draft) : undefined;
  const isLeaf = names?.some((name) => name.startsWith('part-'));
  if (names && (mode === 'append' || (mode === 'dynamic' && !isLeaf))) {
    return names.flatMap((name) => renamesFor(join(draft, name), join(target, name), mode, trash));
  }
  return [
    [target, join(trash, randomUUID())],
    [draft, target],
  ];
}

/** All or none: if one fails, those before it are undone. */
function renameAll(renames: readonly Rename[]): void {
  let done = 0;
  try {
    for (; done < renames.length; done++) renameSync(...renames[done]);
  } catch (error) {
    for (const [from, to] of renames.slice(0, done).reverse()) renameSync(to, from);
    throw error;
  }
}

function tryToLink(from: string, to: string): boolean {
  try {
    linkSync(from, to);
    return true;
  } catch {
    return false;
  }
}
