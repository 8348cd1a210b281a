export const BATCH_ROWS = 4096;

export interface Slices {
  readonly partitions: number;
  /** Also for the partition after the last, which gives the length. */
  firstRow(partition: number): number;
}

/** As Spark cuts a local collection: evenly, and into no more partitions than there are rows. */
export function slicesOf(length: number, maxPartitions: number): Slices {
  const partitions = Math.min(maxPartitions, Math.max(length, 1));
  return { partitions, firstRow: (partition) => Math.floor((partition * length) / partitions) };
}
