/** What aggregates and window functions do. Both back ends run these. */
import type { Value } from '../runtime/values.js';

/**
 * Folds rows into one value. A row in which an argument is NULL is left out, unless the operation accepts NULLs.
 * A state is plain data, so that it can come back from a thread. The methods do not use `this`.
 */
export interface Accumulator<State = unknown> {
  initial(): State;
  /** Takes every argument, the constant ones too. May change the state in place. */
  add(state: State, ...values: never[]): State;
  /** Merges the next partition's state into the state so far, which starts as the initial one and may be changed in place. */
  merge(earlier: State, later: State): State;
  /** A window goes on adding afterwards, so the state must stay usable, and the result must not change with it. */
  finish(state: State, count: number): Value;
  /** Says that the state grows with the rows, so that few groups fit in memory at once. */
  readonly holdsRows?: boolean;
  /** Computes the result of a group whose rows do not fit in memory. It yields now and then, so that it can be cancelled. */
  readonly external?: (rows: SpilledRows) => Generator<void, Value>;
  /** Says that `finish` returns the state unchanged, or NULL if there were no rows, as for a sum but not for a mean. */
  readonly isResultTheState?: boolean;
  /** The accumulator to use instead under a GROUP BY with keys. */
  readonly byKeys?: Accumulator | undefined;
  /**
   * Says that `add` is this plain operation (for `count`, none), so codegen may do it in place. The state of a sum of
   * doubles is the sum. For integers, `add` is given the sum, the least or the greatest of a batch as a single value.
   */
  readonly shortcut?: 'count' | 'sum' | 'min' | 'max';
}

/** The rows of one group, read from a file as often as needed. Each item holds a column of values for each argument. */
export interface SpilledRows {
  inArrivalOrder(): Iterable<readonly (readonly Value[])[]>;
  /** In ascending order of the first argument. */
  sorted(): Iterable<readonly (readonly Value[])[]>;
  /** The most bytes that may be held in memory. */
  readonly room: number;
}

/** A row's position in its window partition. Rows count from 0, and each end is one past the last. */
export interface Position {
  readonly row: number;
  readonly size: number;
  /** The rows that tie with this one in the window's order, and how many such groups came before. */
  readonly peersStart: number;
  readonly peersEnd: number;
  readonly peerGroup: number;
  readonly frameStart: number;
  readonly frameEnd: number;
  /** One of the call's arguments, in any row. */
  argument(index: number, row: number): Value;
}

/** Is called for each row in turn, from the first of a window to the last. */
export type WindowKernel = (position: Position) => Value;
