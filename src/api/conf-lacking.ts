/** Spark settings that affect results, but for which only the default is supported. No other affects our results. */

const withDefault = (value: string, names: string): [string, string][] =>
  names.split(/\s+/).map((name) => [`spark.sql.${name}`, value]);

const DEFAULTS = new Map([
  ...withDefault(
    'false',
    `alwaysInlineCommonExpr ansi.doubleQuotedIdentifiers ansi.enforceReservedKeywords ansi.relationPrecedence
    caseSensitive cbo.enabled charAsVarchar files.archive.reader.enabled files.ignoreCorruptFiles
    files.ignoreInvalidPartitionPaths files.ignoreMissingFiles function.concatBinaryAsString function.eltOutputAsString
    optimizer.collapseProjectAlwaysInline optimizer.disableHints optimizer.pushDownJoinThroughUnion.enabled
    optimizer.singleTaskExecution.enabled parquet.binaryAsString parquet.fieldId.read.enabled
    parquet.ignoreVariantAnnotation parquet.int96TimestampConversion parquet.mergeSchema parquet.recordLevelFilter.enabled
    parser.escapedStringLiterals parser.quotedRegexColumnNames preserveCharVarcharTypeInfo
    pyspark.inferNestedDictAsStruct.enabled pyspark.legacy.inferArrayTypeFromFirstElement.enabled
    pyspark.legacy.inferMapTypeFromFirstPair.enabled stableDerivedColumnAlias.enabled timestampNanosTypes.enabled
    variant.allowDuplicateKeys`,
  ),
  ...withDefault(
    'true',
    `chunkBase64String.enabled codegen.wholeStage codegen.wholeStage.union.enabled
    constraintPropagation.enabled csv.parser.columnPruning.enabled
    decimalOperations.allowPrecisionLoss execution.sortBeforeRepartition groupByAliases groupByOrdinal
    icu.caseMappings.enabled json.enableExactStringParsing json.enablePartialResults jsonGenerator.ignoreNullFields
    lateralColumnAlias.enableImplicitResolution legacy.followThreeValuedLogicInArrayExists
    legacy.histogramNumericPropagateInputType legacy.literal.pickMinimumPrecision legacy.sizeOfNull orderByOrdinal
    parquet.filterPushdown.date parquet.filterPushdown.decimal parquet.filterPushdown.string.startsWith
    parquet.filterPushdown.stringPredicate parquet.filterPushdown.timestamp parquet.inferTimestampNTZ.enabled
    parquet.int96AsTimestamp readSideCharPadding retainGroupColumns sources.partitionColumnTypeInference.enabled
    unionOutputPartitioning`,
  ),
  ...withDefault(
    'CORRECTED',
    `legacy.ctePrecedencePolicy legacy.timeParserPolicy parquet.datetimeRebaseModeInRead parquet.int96RebaseModeInRead
    legacy.parquet.datetimeRebaseModeInRead legacy.parquet.int96RebaseModeInRead`,
  ),
  ...withDefault('', 'binaryOutputStyle optimizer.excludedRules'),
  ...withDefault('FALLBACK', 'codegen.factoryMode'),
  ...withDefault('TIMESTAMP_LTZ', 'timestampType'),
  ...withDefault('_corrupt_record', 'columnNameOfCorruptRecord'),
  ...withDefault('^[._]', 'files.ignoredPathSegmentRegex'),
  ...withDefault('1.0', 'sources.fileCompressionFactor'),
  ...withDefault('parquet,orc', 'optimizer.nestedPredicatePushdown.supportedFileSources'),
]);

/** Legacy switches for what we do not do at all: catalogs, commands, other formats and databases, and writing. */
const IDLE_LEGACY =
  /view|table|catalog|command|cte?as|hive|avro|xml|udf|pandas|write|jdbc|Mapping|session|partitionSpec|addFile|Propert/i;

/** The one value of a setting that we have, where another would change answers. */
export function onlyValueOf(key: string): string | undefined {
  if (DEFAULTS.has(key)) return DEFAULTS.get(key);
  if (/^spark\.hadoop\.parquet\.filter\.(stats|dictionary|columnindex|bloom)\.enabled$/.test(key)) return 'true';
  return key.startsWith('spark.sql.legacy.') && !IDLE_LEGACY.test(key) ? 'false' : undefined;
}
