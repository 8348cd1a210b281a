/**
 * How values are represented internally. No code changes a value once it is made.
 *
 * | Type                                 | Stored as                                       |
 * | ------------------------------------ | ----------------------------------------------- |
 * | tinyint, smallint, int               | number, never -0                                |
 * | float, double                        | number; a float has been through `Math.fround`  |
 * | bigint, decimal                      | bigint; a decimal is its unscaled integer       |
 * | date, year-month interval            | number of days since 1970, number of months     |
 * | timestamps, day-time interval        | bigint of microseconds                          |
 * | string, binary                       | string, Uint8Array                              |
 * | variant                              | Uint8Array: Parquet's metadata, then its value  |
 * | array, struct                        | array of the elements, of the fields            |
 */
export type Present = boolean | number | bigint | string | Uint8Array | readonly Value[] | MapValue | CalendarInterval;
export type Value = Present | null;
/** An array or a struct. */
export type List = readonly Value[];

/** Keys and values side by side, in order: a JavaScript `Map` could not compare keys that are arrays or structs. */
export interface MapValue {
  readonly keys: readonly Value[];
  readonly values: readonly Value[];
}

export interface CalendarInterval {
  readonly months: number;
  readonly days: number;
  readonly micros: bigint;
}
