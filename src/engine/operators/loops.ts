/**
 * The inner loops that hash tables and aggregations get from the code generator, each specialised to the types at hand.
 * `codegen/operators.ts` writes them.
 */

/** A key as 32-bit words. */
export interface KeyShape {
  /** How many words each column has. */
  readonly widths: readonly number[];
  /** Whether a last word has a bit for each column that is NULL. */
  readonly hasNullMask: boolean;
  /** Whether any column of this batch may hold a NULL. */
  readonly readsNulls: boolean;
  /** Whether a key that is not found is inserted. */
  readonly inserts: boolean;
}

/** An open-addressing table. The caller makes room before a loop inserts. */
export interface HashSlots {
  /** Pairs of a hash and the key's number plus one, or 0 for an empty slot. The length is a power of two. */
  slots: Int32Array;
  /** The words of each key, by its number. */
  keys: Int32Array;
  count: number;
}

/** Writes the number of each row's key to `numbers`, or -1 if it is not in the table. */
export type KeyLoop = (
  table: HashSlots,
  columns: readonly Int32Array[],
  nulls: readonly Uint8Array[],
  numbers: Int32Array,
) => void;

/**
 * An aggregate whose state is a few doubles, called cells. The first counts its rows. A number takes one more, and a
 * 64-bit integer takes two: its unsigned low word and its high word.
 */
export interface CellShape {
  readonly operation: 'count' | 'sum' | 'min' | 'max';
  /** How many words an integer argument has: 2, or 4 for a wide decimal. With 0 the argument is read as doubles. */
  readonly words: number;
  /** Where its cells begin among those of a group. */
  readonly offset: number;
  /** Whether some rows are skipped, for a NULL or a FILTER. */
  readonly skips: boolean;
}

/** A sum in cells stays below 2^61, so neither it nor the difference of two can overflow a bigint. */
export const MAX_HIGH_WORD = 2 ** 29;

/** Adds each row to the cells of its group. A row that takes an integer sum out of its cells goes to `overflow`. */
export type UpdateLoop = (
  cells: Float64Array,
  groups: Int32Array,
  values: readonly (Int32Array | Float64Array | undefined)[],
  skips: readonly (Uint8Array | undefined)[],
  overflow: (aggregate: number, row: number) => void,
) => void;

export interface Loops {
  keys(shape: KeyShape): KeyLoop;
  /** `stride` is the number of cells that a group has. */
  update(aggregates: readonly CellShape[], stride: number): UpdateLoop;
}
