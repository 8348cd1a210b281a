/** The options of a read: our own, and under `spark`, those of `spark.read`. */
import { type Check, checkOptions, FLAG } from '../../api/options.js';
import { fail } from '../../runtime/errors.js';
import { type NamedOptions, namedOptions } from '../../runtime/named-options.js';
import { DEFAULT_SETTINGS, type Settings } from '../../runtime/settings.js';
import type { MapValue } from '../../runtime/values.js';
import { isRow } from '../../values/row.js';

const FORMATS = ['csv', 'tsv', 'json', 'jsonl', 'parquet', 'arrow'] as const;

export type InputFormat = (typeof FORMATS)[number];

/** How to read a file. An option that is left out is detected from the file; if it cannot be, the error names it. */
export interface ReadOptions {
  /** By default from the file's first bytes and its extension. */
  readonly format?: InputFormat | undefined;
  /**
   * Types for some or all columns of a text file, such as `zip STRING, price DECIMAL(10,2)`. The rest are inferred.
   * A schema that has as many columns as a CSV file, under other names, renames them in order.
   */
  readonly schema?: string | undefined;
  /** How many rows types are inferred from: by default 100,000 of a CSV file, and all (`Infinity`) of a JSON file. */
  readonly inferRows?: number | undefined;
  /** Such as `windows-1252` or `gbk`. By default UTF-8, or UTF-16 where the file's first bytes say so. */
  readonly encoding?: string | undefined;
  /** The time zone of timestamps that have none. UTC by default. */
  readonly timeZone?: string | undefined;
  /** CSV: the field delimiter. By default a comma, semicolon, tab or bar, whichever the file uses. */
  readonly delimiter?: string | undefined;
  /**
   * CSV: what escapes a quote inside quotes: a second quote, or a backslash as Spark writes it. Detected by default.
   */
  readonly escape?: '"' | '\\' | undefined;
  /** CSV: whether the first row names the columns. If `false`, they are `_c0`, `_c1` and so on. */
  readonly header?: boolean | undefined;
  /** CSV: how many rows to skip before the header. By default an obvious title is skipped. */
  readonly skipRows?: number | undefined;
  /** CSV: fill short rows with NULLs, and keep rows at the end that have no values at all. */
  readonly keepRows?: boolean | undefined;
  /** CSV: text that means NULL, such as `NA`, besides an empty field. */
  readonly nullValues?: readonly string[] | undefined;
  /** CSV: whether `1,234` is about one (`,`) or about a thousand (`.`). */
  readonly decimalSeparator?: '.' | ',' | undefined;
  /** How dates are written, as a Spark pattern such as `dd/MM/yyyy`. */
  readonly dateFormat?: string | undefined;
  /** How timestamps are written, as a Spark pattern such as `dd/MM/yyyy HH:mm`. */
  readonly timestampFormat?: string | undefined;
  /**
   * Reads as `spark.read` does with these options, such as `{ header: true, inferSchema: true }`: its defaults, types
   * and values, and NULL for what does not fit. `schema` then names all the columns.
   */
  readonly spark?: Readonly<Record<string, string | number | boolean>> | undefined;
}

const TEXT: Check = [(value) => typeof value === 'string', 'text'];
const oneOf = (choices: readonly unknown[]): Check => [
  (value) => choices.includes(value),
  `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`,
];

const CHECKS: Record<keyof ReadOptions, Check> = {
  format: oneOf(FORMATS),
  schema: TEXT,
  inferRows: [(value) => typeof value === 'number' && value >= 1, 'at least 1'],
  encoding: TEXT,
  timeZone: TEXT,
  delimiter: [
    (value) => typeof value === 'string' && /^[^"\r\n]+$/.test(value),
    'text with no quote or line end in it',
  ],
  escape: oneOf(['"', '\\']),
  header: FLAG,
  skipRows: [(value) => Number.isInteger(value) && (value as number) >= 0, 'a whole number'],
  keepRows: FLAG,
  nullValues: [Array.isArray, 'an array of texts'],
  decimalSeparator: oneOf(['.', ',']),
  dateFormat: TEXT,
  timestampFormat: TEXT,
  spark: [isRow, "an object of Spark's options"],
};

export const checkReadOptions = (options: ReadOptions): void => checkOptions(options, CHECKS);

/** Spark's options that are not supported, each with the values that change nothing and so are accepted. */
const UNSUPPORTED: Readonly<Record<string, RegExp>> = {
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

const ALLOWED_WITH_SPARK: readonly string[] = ['spark', 'format', 'schema', 'timeZone'];

export const sparkMap = ({ spark = {} }: ReadOptions): MapValue => ({
  keys: Object.keys(spark),
  values: Object.values(spark).map((value) => (value === null || value === undefined ? null : `${value}`)),
});

export const sparkOptions = (options: ReadOptions): NamedOptions => namedOptions(sparkMap(options));

export const sparkSettings = ({ timeZone = 'UTC' }: ReadOptions): Settings => ({ ...DEFAULT_SETTINGS, timeZone });

export function checkSparkOptions(options: ReadOptions): void {
  const [ours] =
    Object.entries(options).find(([name, value]) => value !== undefined && !ALLOWED_WITH_SPARK.includes(name)) ?? [];
  if (ours)
    fail(
      'INVALID_OPTIONS',
      `\`${ours}\` cannot be combined with \`spark\`. Put Spark's equivalent option in \`spark\`.`,
    );
  const { text } = sparkOptions(options);
  for (const [name, harmless] of Object.entries(UNSUPPORTED)) {
    const value = text(name);
    if (value !== undefined && !harmless.test(value))
      fail('UNSUPPORTED_FEATURE', `The option ${name} is not supported.`);
  }
}

/** A record is malformed only in the columns that are parsed, so on its own the corrupt-record column would be NULL. */
export function checkCorruptRecordQuery(
  columns: readonly { readonly name: string; readonly isPresence?: boolean }[],
  { columnNameOfCorruptRecord: name }: { readonly columnNameOfCorruptRecord: string },
): void {
  const parsed = columns.filter(({ isPresence }) => !isPresence);
  if (parsed.length !== 1 || parsed[0].name !== name) return;
  fail(
    'UNSUPPORTED_FEATURE.QUERY_ONLY_CORRUPT_RECORD_COLUMN',
    `A query cannot read only \`${name}\` from a file. Select other columns too, or call cache() on the DataFrame first.`,
  );
}
