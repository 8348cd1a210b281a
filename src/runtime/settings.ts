import { fail } from './errors.js';
import { type DataType, typeSize } from './types.js';

/** Ceilings on what a query may ask for. Past one, the result is `LIMIT_EXCEEDED`. */
export interface Limits {
  /** Characters of SQL text, and of the name of a type that it builds. */
  readonly textLength: number;
  /** Levels of nested expressions, types and subqueries. */
  readonly depth: number;
  /** Characters of one string, bytes of one binary, or elements of one array or map. */
  readonly valueSize: number;
  /** Bytes that a sort, a group, a join or a window may hold before it spills to disk, where there is one. */
  readonly memory: number;
  /** Steps of regular expressions and lambdas for one row. No limit when absent. */
  readonly steps?: number | undefined;
}

export const DEFAULT_LIMITS: Limits = {
  textLength: 4_000_000,
  depth: 1_000,
  valueSize: 10_000_000,
  memory: 128 * 2 ** 20,
};

/** What a function's answer may depend on, besides its arguments. */
export interface Settings {
  readonly ansi: boolean;
  readonly timeZone: string;
  readonly limits: Limits;
  /** What a repeated key of a map does. `EXCEPTION` when absent. */
  readonly mapKeyDedupPolicy?: 'EXCEPTION' | 'LAST_WIN' | undefined;
}

/** The settings alone, out of something that extends them. */
export const settingsOf = ({ ansi, timeZone, limits, mapKeyDedupPolicy }: Settings): Settings =>
  mapKeyDedupPolicy ? { ansi, timeZone, limits, mapKeyDedupPolicy } : { ansi, timeZone, limits };

export const DEFAULT_SETTINGS: Settings = { ansi: true, timeZone: 'UTC', limits: DEFAULT_LIMITS };

/** Call this before building a value whose size the arguments choose. */
export function checkSize(size: number, { limits }: Pick<Settings, 'limits'>): void {
  if (size > limits.valueSize) {
    fail('LIMIT_EXCEEDED', `A value of size ${size} is past the limit of ${limits.valueSize} (limits.valueSize).`);
  }
}

/** A schema may hold large types however short the SQL must be. */
const MIN_TYPE_SIZE_LIMIT = 100_000;

/** Each level of `transform(…, x -> struct(x, x))` doubles a type, so a short query could make one that fills memory. */
export function checkTypeSize(type: DataType, { limits }: Pick<Settings, 'limits'>): void {
  const limit = Math.max(limits.textLength, MIN_TYPE_SIZE_LIMIT);
  if (typeSize(type) > limit) {
    fail(
      'LIMIT_EXCEEDED',
      `The type of this expression takes more than ${limit} characters to write (limits.textLength).`,
    );
  }
}

/** Spark's usual answer to a bad value: an error in ANSI mode, else NULL. */
export const failIfAnsi = ({ ansi }: Settings, condition: string, reason: string): null =>
  ansi ? fail(condition, reason) : null;
