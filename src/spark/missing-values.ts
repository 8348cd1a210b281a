/** `df.na`: dropna, fillna and replace. As in PySpark, NaN counts as missing. */

import { referencesOf } from '../api/clauses.js';
import type { Operand } from '../api/column.js';
import { type DataFrame, queryOf } from '../api/dataframe.js';
import { invalidArgument } from '../api/options.js';
import { foldName } from '../runtime/names.js';
import { type DataType, type Field, isFloating, isNumeric } from '../runtime/types.js';
import { isRow } from '../values/row.js';
import { call } from './calls.js';
import { adopt, type Column, columnOf, lit } from './column.js';
import { type Given, named } from './members.js';

type Scalar = string | number | bigint | boolean;
type Subset = string | readonly string[];
type Dict = Readonly<Record<string, Scalar | null>> | ReadonlyMap<Scalar, Scalar | null>;

export type DropArguments = Given<{ how: 'any' | 'all'; thresh: number; subset: Subset }>;
export type FillArguments = Given<{ value: Scalar | Dict; subset: Subset }>;
export type ReplaceArguments = Given<{
  to_replace: Scalar | readonly Scalar[] | Dict;
  value: Scalar | readonly (Scalar | null)[];
  subset: Subset;
}>;

export type TypedColumn = Field & { readonly column: Column };

/** The columns named, or all of them. */
export function columnsOf(frame: DataFrame, subset?: Subset): TypedColumn[] {
  const query = queryOf(frame);
  const references = referencesOf(query);
  if (subset === undefined) return query.fields.map((field, i) => ({ ...field, column: columnOf(references[i]) }));
  return [subset].flat().map((name) => ({ ...queryOf(frame.select(name)).fields[0], column: adopt(frame.col(name)) }));
}

const suits = (value: unknown, type: DataType): boolean =>
  typeof value === 'number' || typeof value === 'bigint' ? isNumeric(type) : type.kind === typeof value;
const withoutNaN = ({ column, type }: TypedColumn): Column =>
  isFloating(type) ? call('nanvl', column, lit(null).cast(type)) : column;
const entriesOf = (dict: unknown): [Scalar, Operand][] | undefined =>
  dict instanceof Map ? [...dict] : isRow(dict) ? (Object.entries(dict) as [string, Operand][]) : undefined;

/** Selects every column, replacing those for which `change` returns a value. */
function changed<Frame extends DataFrame>(frame: Frame, change: (column: TypedColumn) => Column | undefined): Frame {
  return frame.select(columnsOf(frame).map((each) => change(each)?.alias(each.name) ?? each.column));
}

function isAmong(frame: DataFrame, subset: Subset | undefined): (column: Field) => boolean {
  const names = new Set(columnsOf(frame, subset).map(({ name }) => foldName(name)));
  return ({ name }) => names.has(foldName(name));
}

export function dropMissing<Frame extends DataFrame>(frame: Frame, args: DropArguments): Frame {
  const { how = 'any', thresh, subset } = named(args, ['how', 'thresh', 'subset']);
  if (how !== 'any' && how !== 'all') invalidArgument('how', "'any' or 'all'");
  const tests = columnsOf(frame, subset).map((each) => withoutNaN(each).isNotNull());
  const fewest = thresh ?? (how === 'any' ? tests.length : 1);
  if (fewest === tests.length) return frame.filter(tests.reduce((all, test) => all.and(test), lit(true)));
  return frame.filter(
    call(
      'size',
      call('filter', call('array', tests), (test) => test),
    ).geq(fewest),
  );
}

export function fillMissing<Frame extends DataFrame>(frame: Frame, args: FillArguments): Frame {
  const { value = invalidArgument('value', 'given'), subset } = named(args, ['value', 'subset'], 1);
  const filled = (column: TypedColumn, filler: Operand): Column =>
    call('coalesce', withoutNaN(column), lit(filler).cast(column.type));
  const byName = entriesOf(value)?.map(([name, filler]) => ({ has: isAmong(frame, `${name}`), filler }));
  const isChosen = isAmong(frame, byName ? [] : subset);
  return changed(frame, (column) => {
    const own = byName?.find(({ has }) => has(column));
    if (own) return filled(column, own.filler);
    return isChosen(column) && suits(value, column.type) ? filled(column, value) : undefined;
  });
}

export function replaceValues<Frame extends DataFrame>(frame: Frame, args: ReplaceArguments): Frame {
  const { to_replace: old, value = null, subset } = named(args, ['to_replace', 'value', 'subset'], 1);
  const olds = [old ?? invalidArgument('to_replace', 'given')].flat() as Scalar[];
  if (Array.isArray(value) && value.length !== olds.length) invalidArgument('value', 'as long as `to_replace`');
  const given = entriesOf(old) ?? olds.map((each, i) => [each, Array.isArray(value) ? value[i] : value] as const);
  // An object's keys are always strings, so only the values show that `{1: 10}` replaces numbers.
  const isOfNumbers = isRow(old) && given.some(([, to]) => typeof to === 'number');
  const pairs = given.map(([from, to]) => [isOfNumbers ? Number(from) : from, to] as const);
  const kinds = new Set(
    pairs.flat().flatMap((each) => (each === null ? [] : (typeof each).replace('bigint', 'number'))),
  );
  if (kinds.size > 1 || given.some(([from], i) => Number.isNaN(pairs[i][0]) && `${from}` !== 'NaN')) {
    invalidArgument('to_replace', 'all numbers, all strings or all booleans, with its values');
  }
  const isChosen = isAmong(frame, subset);
  return changed(frame, (each) => {
    const { column, type } = each;
    if (!isChosen(each) || !suits(pairs[0]?.[0], type)) return undefined;
    return call('when', ...pairs.flatMap(([from, to]) => [column.equalTo(from), lit(to).cast(type)]), column);
  });
}
