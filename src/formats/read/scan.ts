/** Which pieces of a table's files each partition reads, in a given session. */
import type { Cluster } from '../../runtime/cluster.js';
import type { Filter } from '../../runtime/table.js';
import { isGzipped } from '../text/file.js';
import { type ByteSource, type FileColumn, type Format, WHOLE_FILE } from './format.js';
import type { Layout } from './layout.js';
import { cut, type FilePiece, firstTie, type Partition, pack, partitionsOf } from './pieces.js';

export interface Files {
  readonly format: Format;
  readonly files: readonly ByteSource[];
  readonly layout: Layout;
}

export interface Scan {
  readonly partitions: readonly Partition[];
  /** Why Spark's partitions may be others. */
  readonly caveats: readonly string[];
}

const wholeFile = (file: number, length: number): FilePiece => ({ ...WHOLE_FILE, file, length });

function isSplittable({ format, files, layout }: Files, file: number): boolean {
  layout.splittable[file] ??= format.isSplittable?.(files[file], layout.options) ?? false;
  return layout.splittable[file];
}

/** With no session to go by, each file is a partition, even one that is not wanted. */
export function scanByFile({ files, layout }: Files, cluster: Cluster, isWanted: (file: number) => boolean): Scan {
  const partitions = files.map((_, i) => (isWanted(i) ? [wholeFile(i, layout.sizes?.[i] ?? 0)] : []));
  const [first] = files;
  const leastCut = Math.min(cluster.openCostInBytes, cluster.maxPartitionBytes);
  const isOnePiece = files.length === 1 && (!((layout.sizes?.[0] ?? 0) > leastCut) || isGzipped(first));
  const what = files.length > 1 ? `packs ${first.name} with the files beside it` : `cuts ${first.name} into pieces`;
  const caveat = `How Spark ${what} depends on its cores: give them with \`cores\` (--cores).`;
  return { partitions, caveats: isOnePiece ? [] : [caveat] };
}

export function scanAsSpark(table: Files, cluster: Cluster, isWanted: (file: number) => boolean): Scan {
  const { files, layout } = table;
  const caveats: string[] = [];
  const unlisted = new Set(layout.unlisted);
  if (unlisted.size === files.length) {
    unlisted.clear();
    caveats.push(
      `Spark finds no files where only plain subfolders have any, as ${files[0].name} does. ` +
        'All were read here, as with recursiveFileLookup: give the path or pattern that the job read.',
    );
  }
  const listed = files
    .map((file, i) => wholeFile(i, layout.sizes?.[i] ?? file.size()))
    .filter(({ file, length }) => length > 0 && !unlisted.has(file));

  // If one file needs `multiLine`, the job gave it for all.
  let isMultiLine: boolean | undefined;
  const canCut = (i: number): boolean => {
    if (isGzipped(files[i])) return false;
    isMultiLine ??= listed.some(({ file }) => !isGzipped(files[file]) && !isSplittable(table, file));
    return !isMultiLine;
  };
  const wanted = listed.filter(({ file }) => isWanted(file));
  const partitions = partitionsOf(wanted, cluster, canCut);

  const tie = firstTie(partitions)?.map(({ file }) => files[file].name);
  if (tie) {
    caveats.push(
      `Pieces of ${tie.join(' and ')} are equally long, and Spark takes such pieces in the order in which they are ` +
        'listed. Here that is by name, as on HDFS and object stores; for a local disk, compare input_file_name() in the job.',
    );
  }
  return { partitions, caveats };
}

/** The same rows in the same order, in partitions of about this many bytes. */
export function subdivided(table: Files, partition: Partition, bytes: number): Partition[] {
  const pieces = partition.flatMap((piece) =>
    piece.length > bytes && isSplittable(table, piece.file) ? cut(piece, bytes) : piece,
  );
  return pack(pieces, bytes, 0);
}

/** What a filter implies for the columns that the files store, without the keys of folders. */
export function onStoredColumns(filter: Filter, columns: readonly FileColumn[]): Filter[] {
  if (!('operands' in filter))
    return columns[(filter.kind === 'not' ? filter.operand : filter).column].keyValues ? [] : [filter];
  const operands = filter.operands.flatMap((operand) => onStoredColumns(operand, columns));
  const holds = filter.kind === 'and' ? operands.length > 0 : operands.length === filter.operands.length;
  return holds ? [{ kind: filter.kind, operands }] : [];
}
