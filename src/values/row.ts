import { fail } from '../runtime/errors.js';

/** A row of a result, or a struct: each value under its column's name. */
export type Row = Record<string, unknown>;

/** Builds rows with these names. Where a name repeats, its last value wins. */
export function rowMaker(names: readonly string[]): (values: readonly unknown[]) => Row {
  // A copy of the template already owns every name, so that assigning to `__proto__` sets no prototype.
  const template: Row = Object.fromEntries(names.map((name) => [name, null]));
  return (values) => {
    const row = { ...template };
    for (let i = 0; i < names.length; i++) row[names[i]] = values[i];
    return row;
  };
}

/** Whether every object seems to have this property, as with `constructor` and `__proto__`. */
export const isInherited = (name: string): boolean => name in Object.prototype;

export const propertyOf = (row: object, name: string): unknown =>
  isInherited(name) && !Object.hasOwn(row, name) ? undefined : (row as Row)[name];

/** Whether this is an object that holds its data in named properties: no array, `Map`, `Date` or the like. */
export const isRow = (input: unknown): input is Row => Object.prototype.toString.call(input) === '[object Object]';

/** A column of the row that a compiled expression was called with. */
export function readProperty(row: unknown, name: string): unknown {
  if (typeof row === 'object' && row !== null) return propertyOf(row, name);
  return fail('INVALID_ARGUMENT', `This expression reads \`${name}\`, so it must be called with a row object.`);
}
