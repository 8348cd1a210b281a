/** Files and pipes as `ByteSource`s, in Node. */
import {
  closeSync,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  type Stats,
  statSync,
  unlinkSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fail, SparkError } from '../../runtime/errors.js';
import { didYouMean } from '../../runtime/suggest.js';
import { compareText } from '../../runtime/text/compare.js';
import { type ByteSource, unreadable } from './format.js';

const PIPE_CHUNK_BYTES = 1 << 16;
const RETRY_MILLISECONDS = 5;

/** Turns an error of the operating system into a `SparkError`. */
function attempt<T>(name: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof SparkError) throw error;
    return unreadable(name, `${(error as Error).message}.`);
  }
}

export function statOf(path: string): Stats {
  const stats = attempt(path, () => statSync(path, { throwIfNoEntry: false }));
  if (stats) return stats;
  const hasFolder = statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory();
  const neighbours = hasFolder ? attempt(path, () => readdirSync(dirname(path))) : [];
  return fail('PATH_NOT_FOUND', `There is no file or folder at ${path}.${didYouMean(basename(path), neighbours)}`);
}

export const isFolder = (path: string): boolean => statOf(path).isDirectory();

export function isPipe(path: string): boolean {
  const stats = attempt(path, () => statSync(path, { throwIfNoEntry: false }));
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

/** In name order. */
export const namesIn = (folder: string): string[] => attempt(folder, () => readdirSync(folder)).sort(compareText);

function readAt(descriptor: number, position: number, length: number, room?: Uint8Array): Uint8Array {
  const bytes = room ?? new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
  let filled = 0;
  for (let count = 1; count > 0 && filled < length; filled += count) {
    count = readSync(descriptor, bytes, filled, length - filled, position + filled);
  }
  return bytes.subarray(0, filled);
}

/** A file at one moment. `version` changes when the file is replaced, rewritten, truncated or extended. */
export interface FileVersion {
  readonly path: string;
  readonly size: number;
  readonly version: string;
}

const versionIn = ({ ino, size, mtimeMs }: Stats): string => `${ino}:${size}:${mtimeMs}`;

/** Undefined if the file no longer exists. */
export function versionOf(
  path: string,
  stats = attempt(path, () => statSync(path, { throwIfNoEntry: false })),
): FileVersion | undefined {
  return stats && { path, size: stats.size, version: versionIn(stats) };
}

/** Reads one version of a file, or fails. It is open only during a read, so a query that stops early leaks nothing. */
export const fileSource = ({ path, size, version }: FileVersion): ByteSource => ({
  name: path,
  uri: () => pathToFileURL(path).href,
  size: () => size,
  read: (position, length, room) =>
    attempt(path, () => {
      const descriptor = openSync(path, 'r');
      try {
        const bytes = readAt(descriptor, position, length, room);
        // Checked after the read, since a write that overlaps it has changed the modification time by then.
        if (versionIn(fstatSync(descriptor)) === version) return bytes;
        return unreadable(path, 'the file changed while the query was reading it. Create the query again.');
      } finally {
        closeSync(descriptor);
      }
    }),
});

/**
 * A pipe can be read only once, so its bytes are spooled to a temporary file. That is unlinked at once, so that it
 * cannot outlive the process.
 */
export function pipeSource(name: string, path: string | undefined): ByteSource {
  const pipe = path === undefined ? 0 : attempt(name, () => openSync(path, 'r'));
  const spoolPath = join(tmpdir(), `mini-tungsten-${crypto.randomUUID()}`);
  const spool = attempt(name, () => openSync(spoolPath, 'wx+', 0o600));
  unlinkSync(spoolPath);

  const chunk = new Uint8Array(PIPE_CHUNK_BYTES);
  let size = 0;
  let hasEnded = false;
  const fillTo = (end: number): number => {
    while (!hasEnded && size < end) {
      const count = readWaiting(pipe, chunk);
      for (let done = 0; done < count; ) done += writeSync(spool, chunk, done, count - done, size + done);
      size += count;
      hasEnded = count === 0;
    }
    return size;
  };
  return {
    name,
    size: () => attempt(name, () => fillTo(Infinity)),
    read: (position, length) =>
      attempt(name, () => {
        fillTo(position + length);
        return readAt(spool, position, length);
      }),
  };
}

/** Another program may have left the pipe in non-blocking mode. */
function readWaiting(pipe: number, chunk: Uint8Array): number {
  for (;;) {
    try {
      return readSync(pipe, chunk);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}
