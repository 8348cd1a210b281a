/** The members of PySpark that we lack, and what to use in their place. */
import type { Advice } from './members.js';

const NO_STREAMS = 'There are no streams. Run the query again on each batch of rows.';
const USE_SQL = 'Write it in SQL with `spark.sql`. `createOrReplaceTempView` gives a DataFrame a name there.';
const NO_PANDAS = 'Use `collect()`, `batches()`, or `toArrow(df)` from `mini-tungsten/arrow`.';

export const FRAME_ADVICE: Advice = {
  'rdd foreachPartition': 'Use `toLocalIterator()` or `batches()`, and `F.spark_partition_id()` to see partitions.',
  'toPandas toArrow pandas_api mapInPandas mapInArrow plot': NO_PANDAS,
  toJSON: "Use `select(F.to_json(F.struct('*')))`, or `JSON.stringify(df.collect(), jsonReplacer)`.",
  'writeStream withWatermark dropDuplicatesWithinWatermark': NO_STREAMS,
  'writeTo mergeInto createGlobalTempView createOrReplaceGlobalTempView asTable': USE_SQL,
  'repartitionByRange repartitionById': 'Use `repartition` or `orderBy`.',
  'lateralJoin nearestByJoin zip': 'Use `join`, or `F.explode`.',
  zipWithIndex: 'Use `F.row_number()` over a window, or `F.monotonically_increasing_id()`.',
  freqItems: 'Use `groupBy(column).count()`.',
  observe: 'Use `agg`.',
  transpose: 'Use `unpivot`, then `groupBy` and `pivot`.',
  'inputFiles metadataColumn': 'Use `F.input_file_name()`.',
  'sameSemantics semanticHash': 'Compare what `toSQL()` gives.',
  'withMetadata storageLevel is_cached isLocal executionInfo': 'It has no bearing on the rows. Leave it out.',
};

export const GROUP_ADVICE: Advice = {
  'apply applyInPandas applyInArrow applyInPandasWithState transformWithState transformWithStateInPandas cogroup':
    'Use `agg`, a window, or `F.collect_list` and then `collect()`.',
};

export const SESSION_ADVICE: Advice = {
  'readStream streams': NO_STREAMS,
  'tvf udtf dataSource': 'Use `spark.sql`, `F.explode` or `createDataFrame`.',
  'client profile addArtifact addArtifacts copyFromLocalToFs addTag removeTag getTags clearTags interruptAll interruptTag interruptOperation registerProgressHandler removeProgressHandler clearProgressHandlers':
    'Queries run in this process. For a cluster, use `mini-tungsten/connect`.',
};

export const CONTEXT_ADVICE: Advice = {
  'parallelize textFile range emptyRDD': 'There are no RDDs. Use `createDataFrame`, `range` or `read`.',
  'broadcast accumulator': 'Use a JavaScript variable.',
};

export const CATALOG_ADVICE: Advice = {
  'currentCatalog createTable dropTable getTable listColumns refreshTable': USE_SQL,
  'cacheTable uncacheTable isCached clearCache': 'Nothing is cached. Leave it out.',
};

export const FILE_ADVICE: Advice = {
  'orc xml jdbc text': 'The formats are csv, json and parquet.',
  'bucketBy sortBy clusterBy changes': USE_SQL,
};
