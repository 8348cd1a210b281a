export const BATCH_ROWS = 4096;

export interface Slices {
  readonly partitions: number;
  /** Also for the partition after the last, which gives the length. */
  firstRow(partition: number): number;
}

export function describeSlice({ firstRow }: Slices, partition: number): string {
  const [first, end] = [firstRow(partition), firstRow(partition + 1)];
  return first === end ? 'no rows' : `rows ${first} to ${end - 1}`;
}

/** Partitions as Spark does a local relation: evenly, and never into more partitions than rows. */
export function slicesOf(length: number, maxPartitions: number): Slices {
  const partitions = Math.min(maxPartitions, Math.max(length, 1));
  return { partitions, firstRow: (partition) => Math.floor((partition * length) / partitions) };
}

const MOST_PICKLED_ROWS = 1024;

/** Partitions as PySpark's `createDataFrame` does a list: it pickles rows in batches, and spreads the batches evenly. */
export function slicesOfList(length: number, partitions: number): Slices {
  const batchRows = Math.max(1, Math.min(Math.floor(length / partitions), MOST_PICKLED_ROWS));
  const batches = Math.ceil(length / batchRows);
  return {
    partitions,
    firstRow: (partition) => Math.min(Math.floor((partition * batches) / partitions) * batchRows, length),
  };
}
