/** How the Spark session being reproduced partitions its data: the options `cores` and `conf`, parsed. */
export interface Cluster {
  /**
   * Its cores, or the default parallelism where a setting overrides them. If neither is given, it is `undefined`:
   * then a file is one partition, and no rows are skipped if that would change a random value.
   */
  readonly parallelism: number | undefined;
  /** The same, but for `spark.sql.leafNodeDefaultParallelism`, which `createDataFrame` does not follow. */
  readonly defaultParallelism: number | undefined;
  readonly shufflePartitions: number;
  /** A side of a join of at most this many bytes is broadcast. Negative for never. */
  readonly broadcastBytes: number;
  /** Whether adaptive execution may join small partitions after a shuffle. */
  readonly coalescesShuffles: boolean;
  /** `spark.sql.files.*`, by Spark's names. */
  readonly maxPartitionBytes: number;
  readonly openCostInBytes: number;
  readonly minPartitionNum: number | undefined;
  readonly maxPartitionNum: number | undefined;
  /** Whether each kind of reader is given filters. Those on the keys of folders apply whatever these say. */
  readonly parquetPushdown: boolean;
  readonly csvPushdown: boolean;
  readonly jsonPushdown: boolean;
  /** `spark.sql.parquet.pushdown.inFilterThreshold`. */
  readonly inFilterThreshold: number;
  /** `spark.sql.cteRecursionLevelLimit` and `spark.sql.cteRecursionRowLimit`. */
  readonly recursionLevels: number;
  readonly recursionRows: number;
}

const MIB = 2 ** 20;

export const DEFAULT_CLUSTER: Cluster = {
  parallelism: undefined,
  defaultParallelism: undefined,
  shufflePartitions: 200,
  broadcastBytes: 10 * MIB,
  coalescesShuffles: true,
  maxPartitionBytes: 128 * MIB,
  openCostInBytes: 4 * MIB,
  minPartitionNum: undefined,
  maxPartitionNum: undefined,
  parquetPushdown: true,
  csvPushdown: true,
  jsonPushdown: true,
  inFilterThreshold: 10,
  recursionLevels: 100,
  recursionRows: 1_000_000,
};
