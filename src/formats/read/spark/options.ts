/** The `spark` option: what was given to Spark's own reader. */
import { fail } from '../../../runtime/errors.js';
import { type NamedOptions, namedOptions } from '../../../runtime/named-options.js';
import { DEFAULT_SETTINGS, type Settings } from '../../../runtime/settings.js';
import type { MapValue } from '../../../runtime/values.js';
import type { ReadOptions } from '../options.js';

/** Options that would change an answer, and the values at which they do not. Spark ignores names that it does not know. */
const LACKING: Readonly<Record<string, RegExp>> = {
  lineSep: /^$/,
  samplingRatio: /^1(\.0*)?$/,
  enforceSchema: /^true$/i,
  columnPruning: /^$/,
  prefersDecimal: /^false$/i,
  inferTimestamp: /^false$/i,
  singleVariantColumn: /^$/,
  explodeEmbeddedArray: /^$/,
  modifiedBefore: /^$/,
  modifiedAfter: /^$/,
  ignoreCorruptFiles: /^false$/i,
  datetimeRebaseMode: /^(EXCEPTION|CORRECTED)$/i,
  int96RebaseMode: /^(EXCEPTION|CORRECTED)$/i,
};

const BESIDE_SPARK: readonly string[] = ['spark', 'format', 'schema', 'timeZone'];

export const sparkMap = ({ spark = {} }: ReadOptions): MapValue => ({
  keys: Object.keys(spark),
  values: Object.values(spark).map((value) => (value === null || value === undefined ? null : `${value}`)),
});

export const sparkOptions = (options: ReadOptions): NamedOptions => namedOptions(sparkMap(options));

export const sparkSettings = ({ timeZone = 'UTC' }: ReadOptions): Settings => ({ ...DEFAULT_SETTINGS, timeZone });

export function checkSparkOptions(options: ReadOptions): void {
  const [ours] =
    Object.entries(options).find(([name, value]) => value !== undefined && !BESIDE_SPARK.includes(name)) ?? [];
  if (ours) fail('INVALID_OPTIONS', `\`${ours}\` is no option of Spark's reader: put Spark's own for it in \`spark\`.`);
  const { text } = sparkOptions(options);
  for (const [name, harmless] of Object.entries(LACKING)) {
    const value = text(name);
    if (value !== undefined && !harmless.test(value))
      fail('UNSUPPORTED_FEATURE', `The option ${name} is not supported.`);
  }
}
