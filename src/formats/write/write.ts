/** Rows to a stream, a file or a folder of parts, whoever computes them. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Batch } from '../../runtime/batch.js';
import { quoted } from '../../runtime/errors.js';
import type { Settings } from '../../runtime/settings.js';
import type { Field } from '../../runtime/types.js';
import type { Encoding, Piece } from './encoding.js';
import { type FileFormat, type FormatOptions, loadEncoding, type RawLines, settleFormat } from './formats.js';
import { asWriteError, type Sink, writePieces } from './sink.js';

/** A result that is yet to be read. The optional members are for one that can share out its partitions. */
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
  readonly signal?: AbortSignal | undefined;
}

const PART_DIGITS = 5;

/** Name order is partition order, however many there are. */
export function partPath(folder: string, partition: number, partitions: number, { format, gzip }: FileFormat): string {
  const number = `${partition}`.padStart(Math.max(PART_DIGITS, `${partitions - 1}`.length), '0');
  return join(folder, `part-${number}.${format}${gzip ? '.gz' : ''}`);
}

/** Says how many rows it wrote. */
export async function writeRows(
  rows: Rows,
  destination: Sink,
  options: DestinationOptions & RawLines,
): Promise<number> {
  const { overwrite = false, signal } = options;
  const path = typeof destination === 'string' ? destination : undefined;
  const format = settleFormat(options, path);
  const encoding = await loadEncoding(format, rows.fields, rows.settings);

  const writeFile = (sink: Sink): Promise<number> =>
    writePieces(rows.pieces?.(format, encoding) ?? encoding.encode(rows.batches()), encoding, format, sink, signal);

  async function writeFolder(folder: string): Promise<number> {
    const counts = rows.parts?.(format, encoding, folder) ?? [await writeFile(partPath(folder, 0, 1, format))];
    let total = 0;
    for await (const count of counts) total += count;
    writeFileSync(join(folder, '_SUCCESS'), '');
    return total;
  }

  try {
    if (path === undefined) return await writeFile(destination);
    const { isFolder, writeWhole } = await import('./destination.js');
    return await writeWhole(path, overwrite, isFolder(path) ? writeFolder : writeFile, signal);
  } catch (error) {
    signal?.throwIfAborted();
    throw asWriteError(error, path === undefined ? 'the output' : quoted(path));
  }
}
