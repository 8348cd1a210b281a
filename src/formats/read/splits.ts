/** Divides a table's files into splits, and packs the splits into partitions, as Spark does. */
import type { Cluster } from '../../runtime/cluster.js';
import type { Filter } from '../../runtime/table.js';
import { codecOf } from '../compression/text.js';
import { type ByteSource, type FileColumn, type Format, type Split, WHOLE_FILE } from './format.js';
import type { Layout } from './inspect.js';

export interface Files {
  readonly format: Format;
  readonly files: readonly ByteSource[];
  readonly layout: Layout;
}

export interface Scan {
  readonly partitions: readonly Partition[];
  /** Why Spark's partitions may differ from these. */
  readonly caveats: readonly string[];
}

const isCompressed = (file: ByteSource): boolean => codecOf(file) !== undefined;

const wholeFile = (file: number, length: number): FileSplit => ({ ...WHOLE_FILE, file, length });

function isSplittable({ format, files, layout }: Files, file: number): boolean {
  layout.splittable[file] ??= format.isSplittable?.(files[file], layout.options) ?? false;
  return layout.splittable[file];
}

/** Without `cores`, each file is one partition. A pruned file leaves an empty partition. */
export function scanByFile({ files, layout }: Files, cluster: Cluster, isWanted: (file: number) => boolean): Scan {
  const partitions = files.map((_, i) => (isWanted(i) ? [wholeFile(i, layout.sizes?.[i] ?? 0)] : []));
  const [first] = files;
  const leastCut = Math.min(cluster.openCostInBytes, cluster.maxPartitionBytes);
  const isOneSplit = files.length === 1 && (!((layout.sizes?.[0] ?? 0) > leastCut) || isCompressed(first));
  const what = files.length > 1 ? `packs ${first.name} with the files beside it` : `splits ${first.name}`;
  const caveat = `How Spark ${what} depends on its cores: give them with \`cores\` (--cores).`;
  return { partitions, caveats: isOneSplit ? [] : [caveat] };
}

export function scanAsSpark(table: Files, cluster: Cluster, isWanted: (file: number) => boolean): Scan {
  const { files, layout } = table;
  const caveats: string[] = [];
  const unlisted = new Set(layout.unlisted);
  if (unlisted.size === files.length) {
    unlisted.clear();
    caveats.push(
      `Spark does not list files in plain subfolders, such as ${files[0].name}. ` +
        'All were read here, as with recursiveFileLookup: give the path or pattern that the job read.',
    );
  }
  const listed = files
    .map((file, i) => wholeFile(i, layout.sizes?.[i] ?? file.size()))
    .filter(({ file, length }) => length > 0 && !unlisted.has(file));

  // If one file needs `multiLine`, the Spark job set it for all of them, so none is split.
  let isMultiLine: boolean | undefined;
  const canCut = (i: number): boolean => {
    if (isCompressed(files[i])) return false;
    isMultiLine ??= listed.some(({ file }) => !isCompressed(files[file]) && !isSplittable(table, file));
    return !isMultiLine;
  };
  const wanted = listed.filter(({ file }) => isWanted(file));
  const partitions = partitionsOf(wanted, cluster, canCut);

  const tie = firstTie(partitions)?.map(({ file }) => files[file].name);
  if (tie) {
    caveats.push(
      `Splits of ${tie.join(' and ')} are equally long, and Spark takes such splits in the order in which they are ` +
        'listed. Here that is by name, as on HDFS and object stores; for a local disk, compare input_file_name() in the job.',
    );
  }
  return { partitions, caveats };
}

/** Divides one partition into several of about this many bytes, for threads. The rows keep their order. */
export function subdivided(table: Files, partition: Partition, bytes: number): Partition[] {
  const splits = partition.flatMap((split) =>
    split.length > bytes && isSplittable(table, split.file) ? cut(split, bytes) : split,
  );
  return pack(splits, bytes, 0);
}

/** The part of a predicate that can be pushed down to the files, without its conditions on partition columns. */
export function onStoredColumns(filter: Filter, columns: readonly FileColumn[]): Filter[] {
  if (!('operands' in filter))
    return columns[(filter.kind === 'not' ? filter.operand : filter).column].keyValues ? [] : [filter];
  const operands = filter.operands.flatMap((operand) => onStoredColumns(operand, columns));
  const holds = filter.kind === 'and' ? operands.length > 0 : operands.length === filter.operands.length;
  return holds ? [{ kind: filter.kind, operands }] : [];
}

export interface FileSplit extends Split {
  /** A position among the table's files. */
  readonly file: number;
  readonly length: number;
}

export type Partition = readonly FileSplit[];

const totalCost = (splits: readonly FileSplit[], openCost: number): number =>
  splits.reduce((sum, { length }) => sum + length + openCost, 0);

export function cut(whole: FileSplit, size: number): FileSplit[] {
  const count = Math.max(1, Math.ceil(whole.length / size));
  return Array.from({ length: count }, (_, i) => ({
    file: whole.file,
    start: whole.start + i * size,
    end: i === count - 1 ? whole.end : whole.start + (i + 1) * size,
    length: Math.min(size, whole.length - i * size),
  }));
}

/** Packs splits in order. A split is admitted by its length alone, but then also counts for `openCost`. */
export function pack(splits: readonly FileSplit[], size: number, openCost: number): Partition[] {
  const partitions: FileSplit[][] = [];
  let filled = Infinity;
  for (const split of splits) {
    if (filled + split.length > size) {
      partitions.push([]);
      filled = 0;
    }
    partitions[partitions.length - 1].push(split);
    filled += split.length + openCost;
  }
  return partitions;
}

/** Spark's algorithm: largest split first. Splits of equal length stay in the order of their files. */
export function partitionsOf(
  files: readonly FileSplit[],
  cluster: Cluster,
  isSplittable: (file: number) => boolean,
): Partition[] {
  const { parallelism = 1, minPartitionNum = parallelism, maxPartitionNum = Infinity, openCostInBytes } = cluster;
  const share = Math.floor(totalCost(files, openCostInBytes) / minPartitionNum);
  const size = Math.min(cluster.maxPartitionBytes, Math.max(openCostInBytes, share, 1));
  const splits = files
    .flatMap((whole) => (whole.length > size && isSplittable(whole.file) ? cut(whole, size) : whole))
    .sort((a, b) => b.length - a.length);
  const partitions = pack(splits, size, openCostInBytes);
  if (partitions.length <= maxPartitionNum) return partitions;
  return pack(splits, Math.ceil(totalCost(splits, openCostInBytes) / maxPartitionNum), openCostInBytes);
}

/** The first two splits of equal length from different files. Spark leaves their order to the file system. */
export function firstTie(partitions: readonly Partition[]): FileSplit[] | undefined {
  const splits = partitions.flat();
  const at = splits.findIndex(({ file, length }, i) => length === splits[i + 1]?.length && file !== splits[i + 1].file);
  return at < 0 ? undefined : splits.slice(at, at + 2);
}
