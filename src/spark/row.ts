import { isRow, type Row as PlainRow } from '../values/row.js';

/** A plain object, whose values can also be reached by position: `row[0]`, or `const [a, b] = row`. */
export type Row = PlainRow & Iterable<unknown> & { asDict(): PlainRow };

/** JavaScript lists integer keys such as `2024` first, so a row keeps its column order in `__fields__`, as PySpark's does. */
export const fieldsOf = (value: unknown): readonly string[] | undefined =>
  isRow(value) ? (value.__fields__ as string[] | undefined) : undefined;

function asDict(this: Row): PlainRow {
  return { ...this };
}

function iterate(this: Row): Iterator<unknown> {
  return (fieldsOf(this) ?? []).map((name) => this[name]).values();
}

/** The added members are not enumerable, so a row still prints, compares and serialises as a plain object. */
export function rowOf(row: PlainRow, names: readonly string[]): Row {
  const add = (key: PropertyKey, value: unknown): void => {
    if (!Object.hasOwn(row, key)) Object.defineProperty(row, key, { value });
  };
  for (let i = 0; i < names.length; i++) add(i, row[names[i]]);
  add('__fields__', names);
  add('asDict', asDict);
  add(Symbol.iterator, iterate);
  return row as Row;
}

/** For `createDataFrame`, where its columns keep their order and a nested one is a struct, not a map. */
export function Row(values: PlainRow): Row {
  return rowOf({ ...values }, Object.keys(values));
}
