/** Builds function calls with PySpark's conventions: a string is usually a column name, and `null` is an omitted argument. */
import { type Operand, syntaxOf } from '../api/column.js';
import { checkedName } from '../api/names.js';
import { library } from '../functions/library.js';
import { callSyntax, countingRows, literalSyntax } from '../sql/build.js';
import type { CallSyntax, Syntax } from '../sql/syntax.js';
import { type Column, col, columnOf, valueSyntax } from './column.js';

export type Argument = Operand | ((...parameters: Column[]) => Operand);
export type SparkFunction = (...args: Argument[]) => Column;

/** A string is a column's name, except at these positions of these functions, where it is a literal. */
const TEXT_ARGUMENTS: readonly (readonly [isText: (position: number) => boolean, names: string])[] = [
  [
    (position) => position === 0,
    'concat_ws date_trunc format_string locate raise_error schema_of_csv schema_of_json timestampadd timestampdiff',
  ],
  [(position) => position === 1, 'split'],
  [(position) => position === 2, 'array_insert'],
  [
    (position) => position > 0,
    `array_append array_contains array_join array_position array_prepend array_remove assert_true date_format decode
    element_at encode from_csv from_json from_unixtime from_utc_timestamp get_json_object instr json_tuple lag lead
    listagg lpad map_contains_key next_day regexp_extract regexp_replace rpad string_agg substring_index to_date
    to_timestamp to_utc_timestamp translate trunc try_to_date try_variant_get unix_timestamp variant_get when window`,
  ],
];
const TEXT_AT = new Map(TEXT_ARGUMENTS.flatMap(([test, names]) => names.split(/\s+/).map((name) => [name, test])));
const TAKES_A_LIST = /^(array|map|map_concat|struct)$/;

/** `null` is Python's None: an optional argument that is left out. */
function callOf(name: string, given: readonly Argument[]): CallSyntax {
  const overloads = library.functions.get(name)?.overloads ?? [];
  const isRequired = (i: number): boolean =>
    overloads.every(
      ({ parameters }) => !(parameters[i] ?? { isOptional: parameters.at(-1)?.atLeast === undefined }).isOptional,
    );
  const listed = TAKES_A_LIST.test(name) && given.length === 1 ? given.flat() : given;
  const end = listed.findLastIndex((arg, i) => arg !== undefined && (arg !== null || isRequired(i))) + 1;
  const args = listed.slice(0, end).map((arg, i): Syntax => {
    const fallback = (arg ?? null) === null && overloads[0]?.parameters[i]?.fallback;
    if (fallback) return literalSyntax(fallback.value, fallback.type);
    return typeof arg === 'string' && !TEXT_AT.get(name)?.(i) ? syntaxOf(col(arg)) : valueSyntax(arg);
  });
  return countingRows(callSyntax(name, args));
}

export const call = (name: string, ...args: Argument[]): Column => columnOf(callOf(name, args));

export const calling =
  (name: string): SparkFunction =>
  (...args) =>
    call(name, ...args);
/** Every string given to one of the user's own functions is a column's name. */
export const callingOwn =
  (name: string): SparkFunction =>
  (...args) =>
    columnOf(
      callSyntax(
        checkedName(name).toLowerCase(),
        args.map((arg) => valueSyntax(typeof arg === 'string' ? col(arg) : arg)),
      ),
    );
export const distinct =
  (name: string): SparkFunction =>
  (...args) =>
    columnOf({ ...callOf(name, args), distinct: true });
