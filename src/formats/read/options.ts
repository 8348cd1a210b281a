import { type Check, checkOptions, FLAG } from '../../api/options.js';
import { isRow } from '../../values/row.js';

const FORMATS = ['csv', 'tsv', 'json', 'jsonl', 'parquet', 'arrow'] as const;

export type InputFormat = (typeof FORMATS)[number];

/** How to read a file. What is left out is worked out from the file, and what cannot be is an error that says so. */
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
  /** The zone of timestamps that name none. UTC by default. */
  readonly timeZone?: string | undefined;
  /** CSV: what stands between fields. By default a comma, semicolon, tab or bar, whichever the file uses. */
  readonly delimiter?: string | undefined;
  /** CSV: what stands before a quote inside quotes: another, or as Spark writes it, a backslash. By default whichever fits. */
  readonly escape?: '"' | '\\' | undefined;
  /** CSV: whether the first row names the columns. If `false`, they are `_c0`, `_c1` and so on. */
  readonly header?: boolean | undefined;
  /** CSV: how many rows stand above the table. By default a title is skipped where it is plainly one. */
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
