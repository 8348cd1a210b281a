/** The ids of Spark's `range`, and how it splits them into partitions. */
export interface Range {
  readonly start: bigint;
  readonly step: bigint;
  readonly count: bigint;
  readonly partitions: number;
  /** Whether the query left the number of partitions to the session. */
  readonly isAssumed: boolean;
}

export function makeRange(start: bigint, end: bigint, step: bigint, partitions: number, isAssumed = false): Range {
  const span = step > 0n ? end - start : start - end;
  const stride = step > 0n ? step : -step;
  return { start, step, count: span > 0n ? (span + stride - 1n) / stride : 0n, partitions, isAssumed };
}

/** How many of the range's rows come before this partition. */
export const rowsBefore = ({ count, partitions }: Range, partition: number): bigint =>
  (BigInt(partition) * count) / BigInt(partitions);

export const idAt = ({ start, step }: Range, row: bigint): bigint => start + row * step;

/** The partition that holds a row, or the number of partitions for a row past the end. */
export const partitionAt = ({ count, partitions }: Range, row: bigint): number =>
  row >= count ? partitions : Number(((row + 1n) * BigInt(partitions) - 1n) / count);
