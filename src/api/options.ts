import { library } from '../functions/library.js';
import type { Context } from '../ir/analysis/context.js';
import type { Table } from '../runtime/batch.js';
import { zoneOf } from '../runtime/datetime/zones.js';
import { fail } from '../runtime/errors.js';
import { DEFAULT_LIMITS, type Limits, type Settings } from '../runtime/settings.js';
import { didYouMean } from '../runtime/suggest.js';
import { TIMESTAMP } from '../runtime/types.js';
import { importer } from '../values/import.js';
import { isRow } from '../values/row.js';
import { type TableInput, toTable } from '../values/table.js';
import { BACKEND_NAMES, type BackendName } from './backends.js';
import { defineUserFunction, type UserFunction } from './user-functions.js';

export interface Options {
  /** `'auto'`, the default, is codegen, or the interpreter where `new Function` is forbidden. */
  readonly backend?: BackendName | undefined;
  /** Spark's `spark.sql.ansi.enabled`. True by default. */
  readonly ansi?: boolean | undefined;
  /** Spark's `spark.sql.session.timeZone`. UTC by default, whatever the machine's zone. */
  readonly timeZone?: string | undefined;
  /** For a source that names none. 1 by default. */
  readonly partitions?: number | undefined;
  /** Pins every call and sample that has no seed of its own. */
  readonly seed?: number | bigint | undefined;
  /** Pins the clock: a `Date`, or ISO text. */
  readonly now?: Date | string | undefined;
  /** Inputs by name: arrays of row objects, objects of columns, or opened files. */
  readonly tables?: Readonly<Record<string, TableInput>> | undefined;
  /** Your own functions, by name. */
  readonly functions?: Readonly<Record<string, UserFunction>> | undefined;
  /** The only built-in functions that may be called. Operators and your own functions always may. */
  readonly allowedFunctions?: readonly string[] | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** The columns of the rows, such as `'price DOUBLE, code STRING NOT NULL'`, for `compile` and `from`. */
  readonly schema?: string | undefined;
}

/** The options, checked and with every default settled. */
export interface Session extends Context {
  readonly backend: BackendName;
  readonly seed: bigint | undefined;
}

export const invalidArgument = (name: string, expected: string): never =>
  fail('INVALID_ARGUMENT', `\`${name}\` must be ${expected}.`);

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) > 0;
export const isInt64 = (value: unknown): boolean =>
  typeof value === 'bigint' ? BigInt.asIntN(64, value) === value : Number.isSafeInteger(value);

export type Check = readonly [isValid: (value: unknown) => boolean, expected: string];

export const FLAG: Check = [(value) => typeof value === 'boolean', 'true or false'];

const CHECKS: Record<keyof Options, Check> = {
  backend: [(value) => BACKEND_NAMES.includes(value as BackendName), `one of ${BACKEND_NAMES.join(', ')}`],
  ansi: FLAG,
  timeZone: [(value) => typeof value === 'string', 'the name of a time zone'],
  partitions: [(value) => isCount(value) && (value as number) < 2 ** 31, 'a positive whole number'],
  seed: [isInt64, 'a safe integer or a 64-bit bigint'],
  now: [(value) => isObject(value) || typeof value === 'string', 'a Date or ISO text'],
  tables: [isRow, 'an object of tables by name'],
  functions: [isObject, 'an object of functions by name'],
  allowedFunctions: [
    (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
    'an array of names',
  ],
  limits: [
    (value) =>
      isObject(value) &&
      Object.entries(value as object).every(([name, limit]) => Object.hasOwn(DEFAULT_LIMITS, name) && limit > 0),
    `an object with positive numbers for any of ${Object.keys(DEFAULT_LIMITS).join(', ')}`,
  ],
  schema: [(value) => typeof value === 'string', "text such as 'a INT, b STRING'"],
};

/** A misspelt option would otherwise be a quietly different answer. */
export function checkOptions(options: object, checks: Readonly<Record<string, Check>>): void {
  if (!isObject(options)) invalidArgument('options', 'an object');
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(checks, name)) {
      fail('INVALID_ARGUMENT', `There is no option \`${name}\`.${didYouMean(name, Object.keys(checks))}`);
    }
    const [isValid, expected] = checks[name];
    if (value !== undefined && !isValid(value)) invalidArgument(name, expected);
  }
}

const byLowerName = <From, To>(
  record: Readonly<Record<string, From>>,
  make: (value: From, name: string) => To,
): Map<string, To> => new Map(Object.entries(record).map(([name, value]) => [name.toLowerCase(), make(value, name)]));

export function openSession(options: Options): Session {
  checkOptions(options, CHECKS);
  const { backend = 'auto', ansi = true, timeZone = 'UTC', partitions = 1, seed, now, allowedFunctions } = options;
  zoneOf(timeZone);
  const settings: Settings = { ansi, timeZone, limits: { ...DEFAULT_LIMITS, ...options.limits } };
  const readClock = (): bigint => importer({ name: 'now', type: TIMESTAMP, nullable: false }, settings)(now) as bigint;
  return {
    library,
    backend,
    settings,
    partitions,
    seed: seed === undefined ? undefined : BigInt(seed),
    now: now === undefined ? BigInt(Date.now()) * 1000n : readClock(),
    tables: byLowerName(options.tables ?? {}, (input): Table => toTable(input, { partitions, settings })),
    functions: byLowerName(options.functions ?? {}, (spec, name) => defineUserFunction(name, spec, settings)),
    allowedFunctions: allowedFunctions && new Set(allowedFunctions.map((name) => name.toLowerCase())),
  };
}
