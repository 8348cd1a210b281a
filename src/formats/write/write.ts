/** Writes rows to a stream, a file, a folder of part files, or a tree of partition folders. */
import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Batch } from '../../runtime/batch.js';
import { fail, quoted, SparkError } from '../../runtime/errors.js';
import type { Settings } from '../../runtime/settings.js';
import type { Field } from '../../runtime/types.js';
import type { WriteMode } from './destination.js';
import type { Encoding, Piece } from './encoding.js';
import { type FileFormat, type FormatOptions, loadEncoding, type SparkStyle, settleFormat } from './formats.js';

/** A query's result, not yet computed. The optional methods are for one that can encode on worker threads. */
export interface Rows {
  readonly fields: readonly Field[];
  readonly settings: Settings;
  /** May give more rows than `limit`, which only says how many will be used. */
  batches(limit?: number): AsyncIterable<Batch>;
  pieces?(format: FileFormat, encoding: Encoding): AsyncIterable<Piece>;
  /** Writes a file for each partition, and yields the count of its rows. */
  parts?(format: FileFormat, encoding: Encoding, folder: string): AsyncIterable<number>;
}

export interface DestinationOptions extends FormatOptions {
  /** Allows an existing file, or a folder of parts, to be replaced. */
  readonly overwrite?: boolean | undefined;
  /** Writes a folder such as `year=2024` for each value of these columns, which the files then leave out. */
  readonly partitionBy?: readonly string[] | undefined;
  readonly signal?: AbortSignal | undefined;
}

const PART_DIGITS = 5;

/** Numbers are padded so that name order is partition order, however many partitions there are. */
export function partPath(
  folder: string,
  partition: number,
  partitions: number,
  { format, gzip, jobId }: FileFormat,
): string {
  const number = `${partition}`.padStart(Math.max(PART_DIGITS, `${partitions - 1}`.length), '0');
  return join(folder, `part-${number}${jobId ? `-${jobId}` : ''}.${format}${gzip ? '.gz' : ''}`);
}

/** Returns the number of rows written. */
export async function writeRows(
  rows: Rows,
  destination: Sink,
  options: DestinationOptions & SparkStyle,
  mode: WriteMode = options.overwrite ? 'overwrite' : 'error',
): Promise<number> {
  const { partitionBy = [], signal } = options;
  const path = typeof destination === 'string' ? destination : undefined;
  const format = settleFormat(options, path);
  if (!Array.isArray(partitionBy) || partitionBy.some((name) => typeof name !== 'string')) {
    fail('INVALID_ARGUMENT', '`partitionBy` must be an array of column names.');
  }
  if (partitionBy.length > 0 && path === undefined) {
    fail('INVALID_OPTIONS', 'Partitioned output is a folder, so it needs a path (--out FOLDER/).');
  }
  const partitioning = partitionBy.length > 0 && (await import('./partitioned.js')).partitioningOf(rows, partitionBy);
  const encoding = await loadEncoding(format, partitioning ? partitioning.fields : rows.fields, rows.settings);

  const writeFile = (sink: Sink): Promise<number> =>
    writePieces(rows.pieces?.(format, encoding) ?? encoding.encode(rows.batches()), encoding, format, sink, signal);

  async function* writeParts(folder: string): AsyncGenerator<number> {
    if (!partitioning)
      return yield* rows.parts?.(format, encoding, folder) ?? [writeFile(partPath(folder, 0, 1, format))];
    for await (const [subfolder, batches] of partitioning.split(rows.batches())) {
      mkdirSync(join(folder, subfolder), { recursive: true });
      const file = openSmallFile(partPath(join(folder, subfolder), 0, 1, format));
      yield writePieces(encoding.encode(batches), encoding, format, file, signal);
    }
  }

  async function writeFolder(folder: string): Promise<number> {
    let total = 0;
    for await (const count of writeParts(folder)) total += count;
    writeFileSync(join(folder, '_SUCCESS'), '');
    return total;
  }

  try {
    if (path === undefined) return await writeFile(destination);
    const { isFolder, writeWhole } = await import('./destination.js');
    const target = partitioning && !isFolder(path) ? `${path}/` : path;
    return await writeWhole(target, mode, isFolder(target) ? writeFolder : writeFile, signal);
  } catch (error) {
    signal?.throwIfAborted();
    throw asWriteError(error, path === undefined ? 'the output' : quoted(path));
  }
}

/** Lets the next pieces be encoded while the operating system writes the last. */
const FILE_BUFFER_BYTES = 1 << 20;
const GZIP_CHUNK_BYTES = 1 << 18;

/** A path, or a stream. */
export type Sink = string | NodeJS.WritableStream;

/** Writes pieces as one file, with backpressure, and returns the number of rows. */
export async function writePieces(
  pieces: AsyncIterable<Piece>,
  encoding: Encoding,
  { gzip }: FileFormat,
  sink: Sink,
  signal?: AbortSignal,
): Promise<number> {
  let rows = 0;
  async function* counted(): AsyncGenerator<Piece> {
    for await (const piece of pieces) {
      rows += piece.rows;
      yield piece;
    }
  }
  const bytes = encoding.assemble(counted());
  const stream = typeof sink === 'string' ? await openFile(sink) : keptOpenIfStandard(sink);
  if (gzip)
    await pipeline(bytes, (await import('node:zlib')).createGzip({ chunkSize: GZIP_CHUNK_BYTES }), stream, { signal });
  else await pipeline(bytes, stream, { signal });
  return rows;
}

/** The file is opened first. A stream would open it lazily, perhaps after an error has begun to remove its folder. */
const openFile = async (path: string): Promise<NodeJS.WritableStream> =>
  (await open(path, 'w')).createWriteStream({ highWaterMark: FILE_BUFFER_BYTES });

/** Writes synchronously. For thousands of small files, the round trips to Node's thread pool would take most of the time. */
function openSmallFile(path: string): Writable {
  const descriptor = openSync(path, 'w');
  const attempt = (action: () => void): Error | null => {
    try {
      action();
      return null;
    } catch (error) {
      return error as Error;
    }
  };
  return new Writable({
    write: (bytes, _, done) => done(attempt(() => writeFileSync(descriptor, bytes))),
    destroy: (error, done) => done(attempt(() => closeSync(descriptor)) ?? error),
  });
}

/** Standard output and error must stay open, so the pipeline gets a wrapper that it may end or destroy. */
function keptOpenIfStandard(stream: NodeJS.WritableStream): NodeJS.WritableStream {
  if (stream !== process.stdout && stream !== process.stderr) return stream;
  return new Writable({
    write: (bytes, _, done) =>
      stream.write(bytes, (error) => {
        // The stream is about to emit this error too, which would be fatal if nobody listened.
        if (error) stream.once('error', () => {});
        done(error);
      }),
  });
}

const EXPLANATIONS: Record<string, string> = {
  EACCES: 'permission is denied',
  EDQUOT: 'the disk quota is used up',
  ENOENT: 'the folder that should hold it does not exist',
  ENOSPC: 'the disk is full',
};

/** Turns an error of the operating system into a `SparkError` that names the destination. Others pass through. */
export function asWriteError(error: unknown, destination: string): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (!code || !syscall) return error;
  const reason = `Cannot write ${destination}: ${EXPLANATIONS[code] ?? message}.`;
  return new SparkError('TASK_WRITE_FAILED', reason, undefined, { cause: error });
}
