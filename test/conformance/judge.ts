import type * as Library from '../../src/index.js';
import type { Case, Result } from './cases.js';

export const BACKENDS = ['interpreter', 'codegen'] as const;

/** What running a case came to. The rows are those of `comparable(frame)`. */
export type Outcome =
  | { readonly schema: Library.DataFrame['schema']; readonly rows: readonly object[] }
  | { readonly error: Library.SparkError };

/** These types are compared as JavaScript values, so that no fault in our own cast to text can hide a wrong bit. */
const READERS = new Map<string, (text: string) => unknown>([
  ['boolean', (text) => text === 'true'],
  ['tinyint', Number],
  ['smallint', Number],
  ['int', Number],
  ['bigint', BigInt],
  ['float', (text) => Math.fround(Number(text))],
  ['double', Number],
  ['string', String],
]);

/** Runs a case locally. Returns how the outcome differs from Spark's, or nothing where it is the same. */
export function judge(
  { sql, SparkError }: Pick<typeof Library, 'sql' | 'SparkError'>,
  test: Case,
  backend: (typeof BACKENDS)[number],
): string | undefined {
  try {
    const frame = sql(test.sql, { ...test.options, backend });
    return findDifference(test, { schema: frame.schema, rows: comparable(frame).collect() });
  } catch (error) {
    if (error instanceof SparkError) return findDifference(test, { error });
    throw error;
  }
}

/** The same rows under distinct names, with every type that has no reader turned into the text that was recorded. */
export function comparable(frame: Library.DataFrame): Library.DataFrame {
  const names = frame.schema.map((_, column) => `c${column}`);
  const expressions = names.map((name, column) => {
    const type = String(frame.schema[column].type);
    if (READERS.has(type)) return name;
    return type === 'binary' ? `hex(${name}) AS ${name}` : `CAST(${name} AS STRING) AS ${name}`;
  });
  return frame.toDF(...names).selectExpr(...expressions);
}

export function findDifference({ expected }: Case, outcome: Outcome): string | undefined {
  if ('error' in outcome) {
    const isExpected = 'error' in expected && conditionsAgree(expected.error, outcome.error.condition);
    const wanted = 'error' in expected ? expected.error : 'rows';
    return isExpected ? undefined : `Spark gives ${wanted}, not ${outcome.error.message}`;
  }
  const rows = outcome.rows.map((row) => Object.values(row));
  if ('error' in expected) return `Spark gives ${expected.error}, not ${show(rows)}`;
  const names = outcome.schema.map(({ name }) => name);
  const types = outcome.schema.map(({ type }) => String(type));
  return (
    contrast('the types', expected.types, types) ??
    contrast('the names', expected.names ?? names, names) ??
    contrast('the row count', [expected.rows.length], [rows.length]) ??
    expectedValues(expected)
      .map((row, index) => contrast(`row ${index}`, row, rows[index]))
      .find(Boolean)
  );
}

const conditionsAgree = (recorded: string, actual: string): boolean =>
  recorded === '*' || recorded.split('.')[0] === actual.split('.')[0];

const expectedValues = ({ types, rows }: Result): unknown[][] =>
  rows.map((row) => row.map((text, column) => (text === null ? null : (READERS.get(types[column]) ?? String)(text))));

function contrast(subject: string, wanted: readonly unknown[], actual: readonly unknown[]): string | undefined {
  const isSame = wanted.length === actual.length && wanted.every((value, index) => Object.is(value, actual[index]));
  return isSame ? undefined : `For ${subject} Spark gives ${show(wanted)}, not ${show(actual)}`;
}

function show(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  return Object.is(value, -0) ? '-0' : String(value);
}
