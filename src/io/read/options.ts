export type InputFormat = 'csv' | 'tsv' | 'json' | 'jsonl' | 'parquet' | 'arrow';

/** How to read a file. What is left out is worked out from the file, and what cannot be is an error that says so. */
export interface ReadOptions {
  /** By default from the file's first bytes and its extension. */
  readonly format?: InputFormat | undefined;
  /**
   * Types for some or all columns of a text file, such as `zip STRING, price DECIMAL(10,2)`. The rest are inferred.
   * A schema that has as many columns as a CSV file, under other names, renames them in order.
   */
  readonly schema?: string | undefined;
  /** How many rows types are inferred from: 100,000 by default, `Infinity` for all. */
  readonly inferRows?: number | undefined;
  /** Such as `windows-1252` or `gbk`. By default UTF-8, or UTF-16 where the file's first bytes say so. */
  readonly encoding?: string | undefined;
  /** The zone of timestamps that name none. UTC by default. */
  readonly timeZone?: string | undefined;
  /** CSV: what stands between fields. By default a comma, semicolon, tab or bar, whichever the file uses. */
  readonly delimiter?: string | undefined;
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
}
