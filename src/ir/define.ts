/** A function's record (its docs, signatures and implementation), and the library of all records. */

import type { Place } from '../runtime/errors.js';
import type { Settings } from '../runtime/settings.js';
import type { DataType } from '../runtime/types.js';
import type { DatetimeSyntax } from '../sql/syntax.js';
import type { Expr, Literal } from './expression.js';
import type { Arguments, Implementation, Operation } from './operation.js';
import { type Parameter, type ParameterSpec, toParameter } from './parameters.js';

/** What a rewrite uses to build IR, besides the constructors in `nodes.ts`. */
export interface Builder extends Settings {
  /** The query's clock, in microseconds. */
  readonly now: bigint;
  /** The name that each argument was written with, where it is a column, a field or an alias. */
  readonly names: readonly (string | undefined)[];
  /** Calls any function or operator, with its checks and implicit casts. */
  call(name: string, ...args: Expr[]): Expr;
  /** As `CAST` does. */
  cast(value: Expr, type: DataType): Expr;
  /** Calls an operation as it is, with no checks. */
  invoke(operation: Operation, args: readonly Expr[], type: DataType): Expr;
  /** The same builder with other settings. Many `try_` functions are just `with({ ansi: false })`. */
  with(settings: Partial<Settings>): Builder;
}

interface Signature {
  /** By name, in order. */
  readonly parameters: Readonly<Record<string, ParameterSpec>>;
  /** For implicit casts that depend on several arguments: the target type of each that is not a lambda. May throw. */
  readonly coerce?: (args: Arguments) => readonly DataType[];
  /** Takes the place of the function's own `label`. */
  readonly label?: Documentation['label'];
}

/** A function defined in terms of others. An argument that is used twice must go through `share`. */
type Rewrite = { readonly rewrite: (args: Expr[], build: Builder) => Expr };
/** `returns` is also the place to fail on types or constants that the parameters cannot rule out. */
type Primitive = Implementation & { readonly returns: DataType | ((args: Arguments) => DataType) };

export type OverloadSpec = Signature & (Rewrite | Primitive);

interface Documentation {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** One sentence. */
  readonly summary: string;
  /** An expression, and its value as `CAST(… AS STRING)` gives it (binary in hex; `NULL`). The tests run them. */
  readonly examples: readonly (readonly [sql: string, result: string])[];
  /** The default name of its column, where that is not `name(a, b)`. `name` is the one it was called by. */
  readonly label?: (args: readonly string[], name: string) => string;
  /** Lets arguments be given as `name => value`, which Spark allows for few functions. */
  readonly takesNames?: boolean;
  /** Makes it one of the explode family. It gives an array of structs: a row for each, a column for each field. */
  readonly generator?: 'inner' | 'outer';
  /** Reached only through syntax or a rewrite, so left out of the docs and the exports. */
  readonly internal?: boolean;
}

export type NamedParameter = Parameter & { readonly name: string };

export type Overload = {
  readonly parameters: readonly NamedParameter[];
  readonly coerce: Signature['coerce'];
  readonly label: Signature['label'];
} & (Rewrite | { readonly operation: Operation; readonly returns: Primitive['returns'] });

export interface FunctionDefinition extends Documentation {
  /** The first overload among those that need the fewest implicit casts is chosen. */
  readonly overloads: readonly Overload[];
}

export function defineFunction(
  spec: Documentation & (OverloadSpec | { readonly overloads: readonly OverloadSpec[] }),
): FunctionDefinition {
  const specs = 'overloads' in spec ? spec.overloads : [spec];
  return { ...spec, overloads: specs.map((overload) => defineOverload(spec.name, overload)) };
}

function defineOverload(name: string, spec: OverloadSpec): Overload {
  const parameters = Object.entries(spec.parameters).map(([key, value]) => ({ ...toParameter(value), name: key }));
  const { coerce, label } = spec;
  if ('rewrite' in spec) return { parameters, coerce, label, rewrite: spec.rewrite };
  const id = `${name}(${parameters.map((parameter) => parameter.description).join(', ')})`;
  return { parameters, coerce, label, returns: spec.returns, operation: { ...spec, name, id } };
}

/** An operation that SQL cannot name, for a rewrite to `invoke`. Export it from its family's file like a function. */
export const defineOperation = (name: string, implementation: Implementation): Operation => ({
  ...implementation,
  name,
  id: name,
});

/** Each function under its name and its aliases. */
export const functionsByName = (definitions: readonly FunctionDefinition[]): Map<string, FunctionDefinition> =>
  new Map(definitions.flatMap((each) => [each.name, ...(each.aliases ?? [])].map((name) => [name, each] as const)));

// The interface through which the compiler gets its functions and casts. It defines none itself.

export interface CastOptions {
  readonly isTry?: boolean;
  readonly place?: Place | undefined;
  /** The query's clock. With it, a constant such as `'today'` is a date. */
  readonly now?: bigint;
}

export interface Library {
  /** Every built-in function and operator, under each of its names. */
  readonly functions: ReadonlyMap<string, FunctionDefinition>;
  cast(value: Expr, type: DataType, settings: Settings, options?: CastOptions): Expr;
  /** The value of `DATE'…'`, `TIMESTAMP'…'` and their kin. */
  datetimeLiteral(syntax: DatetimeSyntax, settings: Settings, now: bigint): Literal;
  /** A constant as Spark shows it in the default name of a column. */
  literalLabel(literal: Literal, settings: Settings): string;
}
