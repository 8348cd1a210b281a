import { open } from 'node:fs/promises';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { SparkError } from '../../runtime/errors.js';
import type { Encoding, Piece } from './encoding.js';
import type { FileFormat } from './formats.js';

/** Lets the next pieces be made while the system writes the last. */
const FILE_BUFFER_BYTES = 1 << 20;
const GZIP_CHUNK_BYTES = 1 << 18;

/** A path, or a stream. */
export type Sink = string | NodeJS.WritableStream;

/** Writes pieces as one file, no faster than the sink takes them, and says how many rows they held. */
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

/** A stream that opened its own file could do so after an early error, while its folder is being removed. */
const openFile = async (path: string): Promise<NodeJS.WritableStream> =>
  (await open(path, 'w')).createWriteStream({ highWaterMark: FILE_BUFFER_BYTES });

/** The program goes on printing, so what is ended, or destroyed by an error, is only a stream in front of its own. */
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

/** The error to throw on: a refusal by the operating system becomes a `SparkError` that names the destination. */
export function asWriteError(error: unknown, destination: string): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (!code || !syscall) return error;
  const reason = `Cannot write ${destination}: ${EXPLANATIONS[code] ?? message}.`;
  return new SparkError('TASK_WRITE_FAILED', reason, undefined, { cause: error });
}
