/** Parameter types for function signatures, with Spark's implicit casts. */
import {
  arrayType,
  BIGINT,
  DAY_TO_SECOND,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  isAtomic,
  isDatetime,
  isIntegral,
  isNumeric,
  isTimestamp,
  sameType,
  TIMESTAMP,
  typeName,
  YEAR_TO_MONTH,
} from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import { decimalFor } from './coercion.js';
import type { Literal } from './expression.js';
import { literal } from './nodes.js';

export interface Parameter {
  /** For messages and docs. */
  readonly description: string;
  /** The type that an argument of this type is cast to, or undefined if it is not accepted. */
  readonly admit: (type: DataType, ansi: boolean) => DataType | undefined;
  readonly isOptional?: boolean;
  /** Stands in for an optional argument that was left out. */
  readonly fallback?: Literal | undefined;
  /** Makes the last parameter take this many arguments or more. */
  readonly atLeast?: number;
  /** The condition to fail with where the argument is not a constant. */
  readonly whenNotConstant?: string;
  /** All such arguments of a call are cast to their common type. */
  readonly isCommon?: boolean;
  /** Marks a seed. If the argument is left out, the binder chooses one. */
  readonly isSeed?: boolean;
  /** A seed written as NULL counts as left out. */
  readonly isNullUnseeded?: boolean;
  readonly lambda?: LambdaShape;
}

export interface LambdaShape {
  /** The types of its parameters, from those of the arguments before it. */
  readonly parameters: (types: readonly DataType[]) => readonly DataType[];
  /** The fewest parameters that the lambda may declare. By default, all of them. */
  readonly fewest?: number;
}

/** A plain type means a parameter that takes that type, or any that Spark casts to it implicitly. */
export type ParameterSpec = Parameter | DataType;

export const toParameter = (spec: ParameterSpec): Parameter =>
  'admit' in spec
    ? spec
    : { description: typeName(spec), admit: (type, ansi) => (castsImplicitly(type, spec, ansi) ? spec : undefined) };

function castsImplicitly(from: DataType, to: DataType, ansi: boolean): boolean {
  if (from.kind === 'void' || sameType(from, to)) return true;
  if (from.kind === 'string') return ansi ? isAtomic(to) : isNumeric(to) || isDatetime(to) || to.kind === 'binary';
  if (to.kind === 'string') return isAtomic(from) || (ansi && from.kind === 'interval');
  if (from.kind === 'array' && to.kind === 'array') return castsImplicitly(from.element, to.element, ansi);
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}

/** Accepts any type that satisfies the predicate, with no cast. `otherwise` gives the implicit cast for other types. */
export const family = (
  description: string,
  has: (type: DataType) => boolean,
  otherwise: Parameter['admit'] = () => undefined,
): Parameter => ({ description, admit: (type, ansi) => (has(type) ? type : otherwise(type, ansi)) });

const nullAs = (target: DataType) => (type: DataType) => (type.kind === 'void' ? target : undefined);
const ofKind = (kind: DataType['kind']) => (type: DataType) => type.kind === kind;

export const ANY = family('any', () => true);
/** Any type, but the same for every `T` of the call. */
export const T: Parameter = { ...ANY, description: 'T', isCommon: true };
export const NUMERIC = family('numeric', isNumeric, toParameter(DOUBLE).admit);
export const INTEGRAL = family('integral', isIntegral, nullAs(INT));
export const ANY_DECIMAL = family('decimal', ofKind('decimal'), (type, ansi) =>
  isNumeric(type) ? decimalFor(type) : toParameter(decimalType(38, 18)).admit(type, ansi),
);
export const ANY_TIMESTAMP = family('timestamp or timestamp_ntz', isTimestamp, toParameter(TIMESTAMP).admit);
export const YEAR_MONTH = family('year-month interval', ofKind('yearMonth'), nullAs(YEAR_TO_MONTH));
export const DAY_TIME = family('day-time interval', ofKind('dayTime'), nullAs(DAY_TO_SECOND));
export const ARRAY = family('array', ofKind('array'));
/** Some of Spark's functions refuse an untyped NULL for an array, and some take it. */
export const ARRAY_OR_NULL = family('array', ofKind('array'), (type) => nullAs(arrayType(type))(type));
export const MAP = family('map', ofKind('map'));
export const STRUCT = family('struct', ofKind('struct'));

/** One of these types, or an untyped NULL as the first of them. No other cast. */
export const exactly = (...types: DataType[]): Parameter =>
  family(types.map(typeName).join(' or '), (type) => types.some((each) => sameType(each, type)), nullAs(types[0]));

/** A choice of parameters: the first that accepts the argument unchanged, or else the first that accepts it with a cast. */
export function oneOf(...specs: ParameterSpec[]): Parameter {
  const choices = specs.map(toParameter);
  return {
    description: choices.map((choice) => choice.description).join(' or '),
    admit: (type, ansi) => {
      const targets = choices.flatMap((choice) => choice.admit(type, ansi) ?? []);
      return targets.find((target) => sameType(target, type)) ?? targets[0];
    },
  };
}

/** An optional parameter. Without a default value the kernel gets fewer arguments. A default needs a plain type. */
export const optional = (spec: ParameterSpec, fallback?: Value): Parameter => ({
  ...toParameter(spec),
  isOptional: true,
  fallback: fallback === undefined ? undefined : literal(fallback, spec as DataType),
});

export const repeated = (spec: ParameterSpec, atLeast = 1): Parameter => ({ ...toParameter(spec), atLeast });

export const constant = (spec: ParameterSpec, condition = 'DATATYPE_MISMATCH.NON_FOLDABLE_INPUT'): Parameter => ({
  ...toParameter(spec),
  whenNotConstant: condition,
});

/** A lambda whose body must have the type `result`. */
export const callback = (shape: LambdaShape, result: ParameterSpec = ANY): Parameter => ({
  ...toParameter(result),
  description: 'lambda',
  lambda: shape,
});

export const seed = (condition?: string): Parameter => ({
  ...constant(exactly(INT, BIGINT), condition),
  isOptional: true,
  isSeed: true,
});
