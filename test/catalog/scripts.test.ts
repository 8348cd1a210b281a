/** Runs the scripts beside this file, whose answers record.py took from real Spark, and from Delta. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SparkError, SparkSession } from '../../src/spark.js';

/** Refusals that have another name here. */
const OUR_NAMES = {
  DEFAULT_PLACEMENT_INVALID: 'UNRESOLVED_COLUMN',
  DELTA_INSERT_COLUMN_ARITY_MISMATCH: 'INSERT_COLUMN_ARITY_MISMATCH',
  DELTA_METADATA_MISMATCH: 'INSERT_COLUMN_ARITY_MISMATCH',
  UNSUPPORTED_EXPR_FOR_OPERATOR: 'MISSING_GROUP_BY',
};

function answer(spark, text) {
  try {
    const frame = spark.sql(text);
    if (frame.columns.length === 0 || text.endsWith(' ')) return [];
    const names = frame.columns.map((_, i) => `c${i}`);
    const rows = frame
      .toDF(...names)
      .selectExpr(...names.map((name) => `CAST(${name} AS STRING)`))
      .collect();
    const columns = frame.dtypes.map((column) => column.join(' ')).join(', ');
    return [`--: ${columns}`, ...rows.map((row) => `--> ${JSON.stringify([...row])}`).sort()];
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    return [`--! ${error.condition.split('.')[0]}`, error.message];
  }
}

describe.each(['scripts.sql', 'pipelines.sql', 'delta.sql'])('%s', (file) => {
  const scripts = readFileSync(new URL(file, import.meta.url), 'utf8')
    .split(/^-- case /m)
    .slice(1);
  test.each(scripts.map((script) => /^(.*?)\n(.*)$/s.exec(script).slice(1)))('%s', (_, script) => {
    const spark = SparkSession.builder.master('local[1]').config('spark.sql.shuffle.partitions', 1).create();
    for (const [, text, recorded] of script.matchAll(/(\S.*?);\n((?:--[!:>] [^\n]*\n)*)/gs)) {
      const expected = recorded
        .replace(/(?<=^--! )\w+/, (name) => OUR_NAMES[name] ?? name)
        .split('\n')
        .slice(0, -1);
      const given = answer(spark, text);
      const message = given[0]?.startsWith('--!') ? given.pop() : '';
      // Spark has no stable name for these errors.
      if (/^--! (\*|INTERNAL_ERROR)/.test(expected[0])) expect.soft(message, text).not.toBe('');
      else expect.soft(given, `${text}\n${message}`).toEqual(expected);
    }
  });
});
