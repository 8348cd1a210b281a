/** The IR: typed, immutable trees in which every cast is written out and the order of evaluation is settled. */
import type { Place } from '../runtime/errors.js';
import type { Settings } from '../runtime/settings.js';
import type { DataType } from '../runtime/types.js';
import type { Value } from '../runtime/values.js';
import type { Operation } from './operation.js';

interface Typed {
  readonly type: DataType;
  readonly nullable: boolean;
  /** The operands that make this NULL if they are NULL. Set where a rewrite hides that from the optimiser. */
  readonly strictIn?: readonly Expr[];
}

export interface Literal extends Typed {
  readonly kind: 'literal';
  readonly value: Value;
  /** Marks the NULL of a CASE that has no ELSE. */
  readonly isUnwritten?: boolean;
  /** Marks an argument that was written as an expression, such as `1 + 1`. Spark types it as it would a column. */
  readonly isFolded?: boolean;
}
/** A column, a `let` or a lambda's parameter. It is known by identity; the name is only for people. */
export interface Variable extends Typed {
  readonly kind: 'variable';
  readonly name: string;
}
export interface Call extends Typed {
  readonly kind: 'call';
  readonly operation: Operation;
  readonly args: readonly Expr[];
  readonly settings: Settings;
  readonly place: Place | undefined;
}
/** Evaluates `value` once, whether or not the body uses it. */
export interface Let extends Typed {
  readonly kind: 'let';
  readonly variable: Variable;
  readonly value: Expr;
  readonly body: Expr;
  /** Marks a `let` that `reuse.ts` has yet to inline or hoist. */
  readonly isReuse?: boolean;
}
export interface Branch {
  readonly test: Expr;
  readonly result: Expr;
}
export interface Conditional extends Typed {
  readonly kind: 'conditional';
  readonly branches: readonly Branch[];
  readonly otherwise: Expr;
}
/** Evaluates from the left and stops at the first FALSE (`and`), TRUE (`or`) or value that is not NULL (`coalesce`). */
export interface Chain extends Typed {
  readonly kind: 'and' | 'or' | 'coalesce';
  readonly operands: readonly Expr[];
  /** The operator that became this chain, which Spark's optimiser treats as a single predicate. */
  readonly origin?: '<=>' | 'in';
}
/** Only ever an argument of a call. Its type is its body's. */
export interface Lambda extends Typed {
  readonly kind: 'lambda';
  readonly parameters: readonly Variable[];
  readonly body: Expr;
}
/** NULL where the body fails. */
export interface Try extends Typed {
  readonly kind: 'try';
  readonly body: Expr;
}

export type Expr = Literal | Variable | Call | Let | Conditional | Chain | Lambda | Try;
