/** What the functions on arrays, maps and structs share: their parameters, and how their types must agree. */

import { commonType } from '../../ir/coercion.js';
import type { Builder } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { type Form, flatVector } from '../../ir/forms.js';
import { conditional, constantOf, literal, share } from '../../ir/nodes.js';
import type { Arguments, Operation, Site } from '../../ir/operation.js';
import { callback, exactly, family, type LambdaShape, type Parameter } from '../../ir/parameters.js';
import { weightOf } from '../../runtime/collections.js';
import { fail } from '../../runtime/errors.js';
import { isOrderable } from '../../runtime/ordering.js';
import {
  type ArrayType,
  arrayType,
  BOOLEAN,
  type DataType,
  INT,
  isNested,
  type MapType,
  mapType,
  sameType,
  structType,
  typeName,
  VOID,
} from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { isScalar } from '../../runtime/vectors/vector.js';
import { arrayOfArguments, structOfArguments } from './arrays.vector.js';

export const elementOf = (array: DataType): DataType => (array as ArrayType).element;
export const keyTypeOf = (map: DataType): DataType => (map as MapType).key;
export const valueTypeOf = (map: DataType): DataType => (map as MapType).value;

export const entryOf = (map: DataType): DataType =>
  structType([
    { name: 'key', type: keyTypeOf(map) },
    { name: 'value', type: valueTypeOf(map) },
  ]);

export const likeFirst = ({ types }: Arguments): DataType => types[0];

export const MAP_OR_NULL = family(
  'map',
  ({ kind }) => kind === 'map',
  ({ kind }) => (kind === 'void' ? mapType(VOID, VOID) : undefined),
);

/** An INT or a narrower integer, but no BIGINT and no untyped NULL. */
export const POSITION = family(
  'int',
  ({ kind }) => kind === 'int',
  ({ kind }) => (kind === 'smallint' || kind === 'tinyint' ? INT : undefined),
);

export const TYPED = family('any but an untyped NULL', ({ kind }) => kind !== 'void');

export const arrayOf = (description: string, has: (element: DataType) => boolean): Parameter =>
  family(`array of ${description}`, (type) => type.kind === 'array' && has(type.element));

/** A lambda as a scalar body receives it. */
export type Callback = (first: Value, second?: Value, third?: Value) => Value;

export const predicate = (shape: LambdaShape): Parameter => callback(shape, exactly(BOOLEAN));

export const mismatch = (subclass: string, reason: string): never => fail(`DATATYPE_MISMATCH.${subclass}`, reason);

export const orderable = (type: DataType): DataType =>
  isOrderable(type) ? type : mismatch('INVALID_ORDERING_TYPE', `Values of type ${typeName(type)} cannot be compared.`);

function partsOf(type: DataType): readonly DataType[] {
  if (type.kind === 'struct') return type.fields.map((field) => field.type);
  if (type.kind === 'map') return [type.key, type.value];
  return type.kind === 'array' ? [type.element] : [];
}

export const holds = (type: DataType, test: (part: DataType) => boolean): boolean =>
  test(type) || partsOf(type).some((part) => holds(part, test));

/** Whether two types have the same nesting, and each pair of leaf types satisfies the predicate. Field names are ignored. */
export function correspond(a: DataType, b: DataType, test: (a: DataType, b: DataType) => boolean = sameType): boolean {
  if (!isNested(a) || a.kind !== b.kind) return test(a, b);
  const [ours, theirs] = [partsOf(a), partsOf(b)];
  return ours.length === theirs.length && ours.every((part, i) => correspond(part, theirs[i], test));
}

export function checkedMapType(key: DataType, value: DataType): DataType {
  if (holds(key, ({ kind }) => kind === 'map' || kind === 'variant')) {
    mismatch('INVALID_MAP_KEY_TYPE', "A map's key cannot hold a map or a variant.");
  }
  return mapType(key, value);
}

export const disagree = (types: readonly DataType[]): never =>
  mismatch('DATA_DIFF_TYPES', `There is no common type for ${types.map(typeName).join(' and ')}. Cast one of them.`);

/** To compare an element with a value, Spark widens by its older rules even in ANSI mode, and never to a string. */
export const widerType = (a: DataType, b: DataType): DataType =>
  commonType([a, b], { ansi: false, promoteStrings: false }) ?? disagree([a, b]);

const staysExact = (from: DataType, to: DataType): boolean =>
  !['decimal', 'yearMonth', 'dayTime'].includes(from.kind) || sameType(from, to);

/** As `widerType`, but no decimal or interval may change its type. */
export function tightestType(a: DataType, b: DataType): DataType {
  const wider = widerType(a, b);
  return correspond(a, wider, staysExact) && correspond(b, wider, staysExact) ? wider : disagree([a, b]);
}

/** Coerces the array that comes first and the value that comes last to one type of element. */
export const withElement =
  (meet: (a: DataType, b: DataType) => DataType) =>
  ({ types }: Arguments): DataType[] => {
    const element = meet(elementOf(types[0]), types[types.length - 1]);
    return [arrayType(element), ...types.slice(1, -1), element];
  };

/** Invokes an operation that accepts NULL, except that a NULL among the `required` is the answer, and skips the rest. */
export function invokeUnlessNull(
  operation: Operation,
  { required, rest }: { required: readonly Expr[]; rest: readonly Expr[] },
  type: DataType,
  build: Builder,
): Expr {
  const none = literal(null, type);
  const after = (present: readonly Expr[]): Expr => {
    if (present.length === required.length) return build.invoke(operation, [...present, ...rest], type);
    return share(required[present.length], (next) => {
      if (constantOf(next) === null) return none;
      const result = after([...present, next]);
      return next.nullable ? conditional([{ test: build.call('isnull', next), result: none }], result) : result;
    });
  };
  return after([]);
}

/** Puts the arguments in a list, which is how both an array and a struct are represented. */
export const listOfArguments = {
  nulls: 'accepted',
  run: (...values: never[]): never[] => values,
  fast: ({ type }: Site): Form | undefined => flatVector(type.kind === 'array' ? arrayOfArguments : structOfArguments),
} as const;

/** Whether the kernels can compare the elements of an array, or the keys of a map. */
export const hasScalars = (args: Arguments): boolean => isScalar(partsOf(args.types[0])[0]) && isShort(args);

const MAX_REPEATED = 512;

/** Whether no argument is a large constant collection, which a vector kernel would copy or search for each row. */
export const isShort = ({ constants, types }: Arguments): boolean =>
  constants.every((constant, i) => !constant || !isNested(types[i]) || weightOf(constant) <= MAX_REPEATED);

/** Splits alternating arguments, such as keys and values. */
export function pairs(args: readonly Expr[], name: string): [firsts: Expr[], seconds: Expr[]] {
  if (args.length % 2 !== 0) {
    fail('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', `${name} takes its arguments in pairs, but was given ${args.length}.`);
  }
  return [args.filter((_, i) => i % 2 === 0), args.filter((_, i) => i % 2 === 1)];
}
