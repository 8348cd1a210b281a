/** `assertDataFrameEqual`, as in `pyspark.testing`. It throws, so it works in any test runner. */
import { DataFrame, queryOf } from '../api/dataframe.js';
import { type Check, checkOptions, FLAG, invalidArgument } from '../api/options.js';
import { distinctNames } from '../api/results.js';
import { cellText, printable, widthOf } from '../api/table-view.js';
import { fail, orNothing } from '../runtime/errors.js';
import { DEFAULT_SETTINGS, type Settings } from '../runtime/settings.js';
import { type DataType, type Field, isFloating, isNested, typeName } from '../runtime/types.js';
import { describe } from '../values/describe.js';
import { importer, isList } from '../values/import.js';
import { inferField } from '../values/infer.js';
import { isRow, propertyOf } from '../values/row.js';

export interface EqualityOptions {
  /** Whether the rows must come in the same order. False by default. */
  readonly checkRowOrder?: boolean;
  /** Floats match if `|actual - expected| <= atol + rtol * |expected|`. Decimals are exact unless you give one of the two. */
  readonly rtol?: number;
  readonly atol?: number;
  /** True by default. */
  readonly ignoreNullable?: boolean;
  readonly ignoreColumnOrder?: boolean;
  /** Pairs the columns by position. */
  readonly ignoreColumnName?: boolean;
  /** Compares two DataFrames' values as text. */
  readonly ignoreColumnType?: boolean;
  /** How many differences the message shows. 20 by default. */
  readonly maxErrors?: number;
  /** Leaves the matching rows out of the message. */
  readonly showOnlyDiff?: boolean;
}

/** A DataFrame, or rows as objects or as arrays of values. */
type Rows = DataFrame | readonly object[];

const AMOUNT: Check = [(value) => typeof value === 'number' && value >= 0, 'a number from 0'];
const CHECKS: Record<keyof EqualityOptions, Check> = {
  checkRowOrder: FLAG,
  rtol: AMOUNT,
  atol: AMOUNT,
  ignoreNullable: FLAG,
  ignoreColumnOrder: FLAG,
  ignoreColumnName: FLAG,
  ignoreColumnType: FLAG,
  maxErrors: AMOUNT,
  showOnlyDiff: FLAG,
};
const MATCHING_ROWS_SHOWN = 3;

/**
 * Throws `DIFFERENT_SCHEMA` or `DIFFERENT_ROWS` unless both sides hold the same rows, in any order. Plain rows are read with
 * the DataFrame's types, so a number will do for a bigint or a decimal, and text for a date.
 *
 * @example
 * assertDataFrameEqual(spark.sql('SELECT count(*) AS n FROM range(3)'), [{ n: 3 }]);
 */
export function assertDataFrameEqual(actual: Rows, expected: Rows, options: EqualityOptions = {}): void {
  checkOptions(options, CHECKS);
  let sides = [checked(actual, 'actual'), checked(expected, 'expected')];
  if (sides.every((side) => side instanceof DataFrame)) {
    const frames = sides.map((frame) => normalized(frame, options));
    compareSchemas(frames, options);
    sides = frames;
  }
  const frame = sides.find((side) => side instanceof DataFrame);
  const query = frame && queryOf(frame);
  const names = query ? distinctNames(query.fields) : namesIn(sides[0] as object[], sides[1] as object[]);
  const tables = sides.map((side, i) => valuesIn(side, names, i === 0 ? 'actual' : 'expected', options));
  const fields =
    query?.fields ??
    names.map((name, i) =>
      inferField(
        name,
        tables.flat().map((row) => row[i]),
      ),
    );
  const context = { ...options, settings: query?.session.settings ?? DEFAULT_SETTINGS };
  const readers = fields.map(({ type }) => cellReader(type, context));
  const [actuals, expecteds] = tables.map((rows) => rows.map((row) => readers.map((read, i) => read(row[i]))));

  const outcome = (options.checkRowOrder ? matchInOrder : matchInAnyOrder)(actuals, expecteds, options);
  if (outcome.missing.length + outcome.unexpected.length > 0) fail('DIFFERENT_ROWS', report(names, outcome, options));
}

const checked = (side: Rows, name: string): Rows =>
  side instanceof DataFrame || (Array.isArray(side) && side.every((row) => isRow(row) || Array.isArray(row)))
    ? side
    : invalidArgument(name, 'a DataFrame, or an array of rows that are objects or arrays');

function normalized(frame: DataFrame, options: EqualityOptions): DataFrame {
  const columns = frame.columns.map((name, position) => ({ name, position }));
  if (options.ignoreColumnOrder) columns.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
  if (!options.ignoreColumnOrder && !options.ignoreColumnType) return frame;
  const numbered = frame.toDF(...columns.map((_, i) => `c${i}`));
  return numbered.select(
    columns.map(({ name, position }) => {
      const column = numbered.col(`c${position}`);
      return (options.ignoreColumnType ? column.cast('string') : column).alias(name);
    }),
  );
}

function compareSchemas(
  frames: readonly DataFrame[],
  { ignoreColumnName, ignoreNullable = true }: EqualityOptions,
): void {
  const textOf = ({ name, type, nullable }: Field): string =>
    `${ignoreColumnName ? '' : `${printable(name)} `}${typeName(type)}${nullable || ignoreNullable ? '' : ' NOT NULL'}`;
  const [actual, expected] = frames.map((frame) => queryOf(frame).fields.map(textOf).join(', '));
  if (actual !== expected)
    fail('DIFFERENT_SCHEMA', `The columns differ.\n  expected: ${expected}\n  actual:   ${actual}`);
}

const namesIn = (actual: readonly object[], expected: readonly object[]): string[] => [
  ...new Set((actual.length > 0 ? actual : expected).flatMap((row) => Object.keys(row))),
];

/** Each row's values, in the order of `names`. An object may leave out a NULL, as long as some row has that column. */
function valuesIn(
  side: Rows,
  names: readonly string[],
  label: string,
  { ignoreColumnName }: EqualityOptions,
): unknown[][] {
  if (side instanceof DataFrame) {
    const own = distinctNames(queryOf(side).fields);
    return side.collect().map((row) => own.map((name) => row[name]));
  }
  const differ = (found: string): never =>
    fail('DIFFERENT_SCHEMA', `The columns are ${names.join(', ')}, but the ${label} rows have ${found}.`);
  const isPositional = (row: object): boolean => Array.isArray(row) || !!ignoreColumnName;
  const objects = side.filter((row) => !isPositional(row));
  const keys = namesIn(objects, []);
  if (objects.length > 0 && (keys.length !== names.length || !keys.every((key) => names.includes(key))))
    differ(keys.join(', '));
  return side.map((row) => {
    const values = isPositional(row) ? Object.values(row) : names.map((name) => propertyOf(row, name));
    return values.length === names.length ? values : differ(`${values.length} values`);
  });
}

/** A value, split into the part that must match exactly and the numbers that only have to be close. */
interface Cell {
  readonly exact: string;
  readonly numbers: readonly number[];
  readonly text: string;
}

const exactly = (text: string, exact = text): Cell => ({ exact, numbers: [], text });

function joined(open: string, parts: readonly Cell[], close: string, separator = ', '): Cell {
  const join = (key: 'exact' | 'text'): string => open + parts.map((part) => part[key]).join(separator) + close;
  return { exact: join('exact'), numbers: parts.flatMap(({ numbers }) => numbers), text: join('text') };
}

type Context = EqualityOptions & { readonly settings: Settings };

/** A value that does not fit the type gives a cell that matches no value that does. */
function cellReader(type: DataType, context: Context): (value: unknown) => Cell {
  const read = isNested(type) ? nestedReader(type, context) : scalarReader(type, context);
  return (value) => {
    if (value === null || value === undefined) return exactly('NULL');
    return read(value) ?? exactly(`${describe(value)} (no ${typeName(type)})`);
  };
}

function scalarReader(type: DataType, { settings, rtol, atol }: Context): (value: unknown) => Cell | undefined {
  const toValue = importer({ name: 'value', type, nullable: true }, settings);
  const toText = cellText(type, settings, Infinity);
  const isApproximate = isFloating(type) || (type.kind === 'decimal' && (rtol ?? atol) !== undefined);
  return (given) => {
    const rounded = type.kind === 'float' && typeof given === 'number' ? Math.fround(given) : given;
    const value = orNothing(() => toValue(rounded));
    const number = isApproximate && typeof rounded === 'number' ? rounded : undefined;
    if (value === undefined && number === undefined) return undefined;
    const text = value === undefined ? String(number) : type.kind === 'variant' ? String(given) : toText(value);
    if (type.kind === 'string') return exactly(JSON.stringify(text));
    // Two timestamps can have the same text, in the hour that repeats when summer time ends.
    if (!isApproximate) return exactly(text, typeof value === 'bigint' ? `${value}` : text);
    const approximate = number ?? (typeof value === 'number' ? value : Number(text));
    return Number.isFinite(approximate) ? { exact: '~', numbers: [approximate], text } : exactly(text);
  };
}

function nestedReader(type: DataType, context: Context): (value: unknown) => Cell | undefined {
  if (type.kind === 'array') {
    const read = cellReader(type.element, context);
    return (value) => (isList(value) ? joined('[', Array.from(value as unknown[], read), ']') : undefined);
  }
  if (type.kind === 'map') {
    const [readKey, readValue] = [cellReader(type.key, context), cellReader(type.value, context)];
    return (value) => {
      const entries = value instanceof Map ? [...value] : isRow(value) ? Object.entries(value) : undefined;
      const cells = entries?.map(([key, item]) =>
        joined('', [exactly(readKey(key).text), readValue(item)], '', ' -> '),
      );
      return (
        cells &&
        joined(
          '{',
          cells.sort((a, b) => (a.exact < b.exact ? -1 : 1)),
          '}',
        )
      );
    };
  }
  const fields = type.kind === 'struct' ? type.fields : [];
  const readers = fields.map((field) => cellReader(field.type, context));
  return (value) => {
    const fits = isRow(value) && Object.keys(value).every((key) => fields.some(({ name }) => name === key));
    const values = fits ? fields.map(({ name }) => propertyOf(value, name)) : value;
    if (!Array.isArray(values) || values.length !== fields.length) return undefined;
    return joined(
      '{',
      readers.map((read, i) => read(values[i])),
      '}',
    );
  };
}

const sameCell = (actual: Cell, expected: Cell, { rtol = 1e-5, atol = 1e-8 }: EqualityOptions): boolean =>
  actual.exact === expected.exact &&
  expected.numbers.every((wanted, i) => Math.abs(actual.numbers[i] - wanted) <= atol + rtol * Math.abs(wanted));

const sameRow = (actual: Cell[], expected: Cell[], options: EqualityOptions): boolean =>
  actual.every((cell, i) => sameCell(cell, expected[i], options));

type Outcome = Readonly<Record<'matching' | 'missing' | 'unexpected', Cell[][]>> & {
  /** When the order is checked: the position of each pair that differs. */
  readonly positions?: readonly number[];
};

function matchInOrder(actuals: Cell[][], expecteds: Cell[][], options: EqualityOptions): Outcome {
  const isSame = (i: number): boolean => !!actuals[i] && !!expecteds[i] && sameRow(actuals[i], expecteds[i], options);
  const positions = [...Array(Math.max(actuals.length, expecteds.length)).keys()].filter((i) => !isSame(i));
  const [unexpected, missing] = [actuals, expecteds].map((rows) => rows.filter((_, i) => !isSame(i)));
  return { matching: actuals.filter((_, i) => isSame(i)), missing, unexpected, positions };
}

/** Rows are grouped by their exact parts. Sorting by the numbers then puts a row's match at or near the front of its group. */
function matchInAnyOrder(actuals: Cell[][], expecteds: Cell[][], options: EqualityOptions): Outcome {
  const sorted = (rows: Cell[][]): (Cell & { row: Cell[] })[] =>
    rows.map((row) => ({ ...joined('', row, ''), row })).sort((a, b) => byNumbers(a.numbers, b.numbers));
  const groups = new Map<string, Cell[][]>();
  for (const { exact, row } of sorted(actuals).reverse()) {
    if (!groups.get(exact)?.push(row)) groups.set(exact, [row]);
  }
  const [matching, missing]: Cell[][][] = [[], []];
  for (const { exact, row } of sorted(expecteds)) {
    const group = groups.get(exact) ?? [];
    const at = group.findLastIndex((each) => sameRow(each, row, options));
    if (at < 0) missing.push(row);
    else matching.push(...group.splice(at, 1));
  }
  return { matching, missing, unexpected: [...groups.values()].flat().reverse() };
}

function byNumbers(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((number, i) => number !== b[i]);
  return a.length - b.length || (at < 0 ? 0 : a[at] - b[at]);
}

/** A table in which each missing row stands above the unexpected row most like it, with marks under the cells that differ. */
function report(names: readonly string[], outcome: Outcome, options: EqualityOptions): string {
  const { matching, missing, positions } = outcome;
  const { maxErrors = 20, showOnlyDiff } = options;
  const unexpected = [...outcome.unexpected];
  const textsOf = (row: Cell[]): string[] => row.map(({ text }) => printable(text));
  const lines = [['', ...names.map(printable)]];
  for (const row of matching.slice(0, showOnlyDiff ? 0 : MATCHING_ROWS_SHOWN)) lines.push(['', ...textsOf(row)]);
  let shown = 0;
  for (; shown < maxErrors && (shown < missing.length || unexpected.length > 0); shown++) {
    const wanted = missing.at(shown);
    const likeness = (row: Cell[]): number =>
      row.filter((cell, i) => wanted && sameCell(cell, wanted[i], options)).length;
    const scores = positions ? [0] : unexpected.map(likeness);
    const [found] = unexpected.splice(scores.indexOf(scores.reduce((a, b) => Math.max(a, b), 0)), 1);
    const where = positions ? ` row ${positions[shown] + 1}` : '';
    if (wanted) lines.push([`- expected${where}`, ...textsOf(wanted)]);
    if (found) lines.push([`+ actual${where}`, ...textsOf(found)]);
    if (wanted && found) lines.push(['', ...found.map((cell, i) => (sameCell(cell, wanted[i], options) ? '' : '^'))]);
  }
  const widths = lines[0].map((_, i) => lines.reduce((most, line) => Math.max(most, widthOf(line[i])), 0));
  const table = lines.map((line) =>
    line
      .map((text, i) => text + ' '.repeat(widths[i] - widthOf(text)))
      .join(' | ')
      .trimEnd(),
  );
  const more = Math.max(missing.length - shown, unexpected.length);
  const counts = `${missing.length} missing, ${outcome.unexpected.length} unexpected, ${matching.length} matching`;
  return [`The rows differ: ${counts}.`, ...table, ...(more > 0 ? [`… and ${more} more`] : [])].join('\n');
}
