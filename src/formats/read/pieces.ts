/** How Spark cuts files into pieces, and packs those into partitions. */
import type { Cluster } from '../../runtime/cluster.js';
import type { Piece } from './format.js';

export interface FilePiece extends Piece {
  /** A position among the table's files. */
  readonly file: number;
  readonly length: number;
}

export type Partition = readonly FilePiece[];

const totalCost = (pieces: readonly FilePiece[], openCost: number): number =>
  pieces.reduce((sum, { length }) => sum + length + openCost, 0);

export function cut(whole: FilePiece, size: number): FilePiece[] {
  const count = Math.max(1, Math.ceil(whole.length / size));
  return Array.from({ length: count }, (_, i) => ({
    file: whole.file,
    start: whole.start + i * size,
    end: i === count - 1 ? whole.end : whole.start + (i + 1) * size,
    length: Math.min(size, whole.length - i * size),
  }));
}

/** Keeps their order. A piece is let in by its length alone, but then takes up the cost of opening it too. */
export function pack(pieces: readonly FilePiece[], size: number, openCost: number): Partition[] {
  const partitions: FilePiece[][] = [];
  let filled = Infinity;
  for (const piece of pieces) {
    if (filled + piece.length > size) {
      partitions.push([]);
      filled = 0;
    }
    partitions[partitions.length - 1].push(piece);
    filled += piece.length + openCost;
  }
  return partitions;
}

/** Pieces of equal length stay in the order of their files. */
export function partitionsOf(
  files: readonly FilePiece[],
  cluster: Cluster,
  isSplittable: (file: number) => boolean,
): Partition[] {
  const { parallelism = 1, minPartitionNum = parallelism, maxPartitionNum = Infinity, openCostInBytes } = cluster;
  const share = Math.floor(totalCost(files, openCostInBytes) / minPartitionNum);
  const size = Math.min(cluster.maxPartitionBytes, Math.max(openCostInBytes, share, 1));
  const pieces = files
    .flatMap((whole) => (whole.length > size && isSplittable(whole.file) ? cut(whole, size) : whole))
    .sort((a, b) => b.length - a.length);
  const partitions = pack(pieces, size, openCostInBytes);
  if (partitions.length <= maxPartitionNum) return partitions;
  return pack(pieces, Math.ceil(totalCost(pieces, openCostInBytes) / maxPartitionNum), openCostInBytes);
}

/** Two pieces whose order Spark leaves to the file system. */
export function firstTie(partitions: readonly Partition[]): FilePiece[] | undefined {
  const pieces = partitions.flat();
  const at = pieces.findIndex(({ file, length }, i) => length === pieces[i + 1]?.length && file !== pieces[i + 1].file);
  return at < 0 ? undefined : pieces.slice(at, at + 2);
}
