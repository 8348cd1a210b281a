/** Output appears whole or not at all: it is written under a hidden name beside its own, and renamed when complete. */
import { randomUUID } from 'node:crypto';
import { chmodSync, linkSync, mkdirSync, readdirSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { fail, quoted } from '../../runtime/errors.js';

/** The files that this library and Spark put in a folder of parts. */
const PART_FILE = /^\.?(part-\d+|_SUCCESS)/;

export const isFolder = (path: string): boolean =>
  path.endsWith('/') || path.endsWith(sep) || statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;

/** Has `fill` write a file, or the files of a folder, at the path that it is given. */
export async function writeWhole<Result>(
  path: string,
  overwrite: boolean,
  fill: (draft: string) => Promise<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  const existing = statSync(resolve(path), { throwIfNoEntry: false });
  // A device or a named pipe can only be written in place.
  if (existing && !existing.isFile() && !existing.isDirectory()) return fill(path);

  const target = existing ? realpathSync(resolve(path)) : resolve(path);
  const kind = isFolder(path) ? FOLDER : FILE;
  if (kind === FOLDER && existing?.isFile()) fail('PATH_ALREADY_EXISTS', `${quoted(target)} is a file, not a folder.`);
  if (existing) kind.checkReplaceable(target, overwrite);
  const scratch = join(dirname(target), `.${basename(target).slice(0, 40)}-${randomUUID()}.tmp`);
  const draft = join(scratch, 'draft');
  mkdirSync(scratch, { mode: 0o700 });
  try {
    if (kind === FOLDER) mkdirSync(draft);
    const result = await fill(draft);
    signal?.throwIfAborted();
    if (existing) chmodSync(draft, existing.mode);
    kind.publish(draft, target, overwrite);
    return result;
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

interface Kind {
  checkReplaceable(target: string, overwrite: boolean): void;
  publish(draft: string, target: string, overwrite: boolean): void;
}

const FILE: Kind = {
  checkReplaceable(target, overwrite) {
    if (!overwrite) refuseExisting(target);
  },
  publish(draft, target, overwrite) {
    // Unlike a rename, a link never replaces a file that appeared meanwhile. Not every file system has links.
    if (!overwrite && tryToLink(draft, target)) return;
    if (exists(target)) this.checkReplaceable(target, overwrite);
    renameSync(draft, target);
  },
};

const FOLDER: Kind = {
  checkReplaceable(target, overwrite) {
    const names = readdirSync(target, { withFileTypes: true });
    const foreign = names.find((entry) => !entry.isFile() || !PART_FILE.test(entry.name));
    if (foreign) {
      const reason = `The folder ${quoted(target)} holds ${quoted(foreign.name)}, which is not a part file, so it is never replaced.`;
      fail('PATH_ALREADY_EXISTS', `${reason} Name a new folder, or a file.`);
    }
    if (names.length > 0 && !overwrite) refuseExisting(target);
  },
  publish(draft, target, overwrite) {
    if (exists(target)) {
      this.checkReplaceable(target, overwrite);
      renameSync(target, join(dirname(draft), 'replaced'));
    }
    renameSync(draft, target);
  },
};

const exists = (path: string): boolean => statSync(path, { throwIfNoEntry: false }) !== undefined;

const refuseExisting = (target: string): never =>
  fail('PATH_ALREADY_EXISTS', `${quoted(target)} exists already. To replace it, pass --overwrite (overwrite: true).`);

function tryToLink(from: string, to: string): boolean {
  try {
    linkSync(from, to);
    return true;
  } catch {
    return false;
  }
}
