import { library as builtinLibrary } from '../functions/library.js';
import type { Library } from '../ir/define.js';
import type { Context } from '../planner/bind/context.js';
import { DEFAULT_CLUSTER } from '../runtime/cluster.js';
import { zoneOf } from '../runtime/datetime/zones.js';
import { fail } from '../runtime/errors.js';
import { DEFAULT_LIMITS, type Limits, settingsOf } from '../runtime/settings.js';
import { didYouMean } from '../runtime/suggest.js';
import { TIMESTAMP } from '../runtime/types.js';
import { importer } from '../values/import.js';
import { literalOf } from '../values/infer.js';
import { isRow } from '../values/row.js';
import type { TableInput } from '../values/table.js';
import { BACKEND_NAMES, type BackendName } from './backends.js';
import { type Conf, type Configured, coresOfMaster, readConf, refuseLacking } from './conf.js';
import { defineUserFunction, type UserFunction } from './user-functions.js';

/** A DataFrame. That class depends on the options, so they cannot name it. */
interface Frame {
  toSQL(): string;
  collect(): object[];
}

export interface Options {
  /** `'auto'`, the default, is codegen, or the interpreter where `new Function` is forbidden. */
  readonly backend?: BackendName | undefined;
  /** Spark's `spark.sql.ansi.enabled`. True by default. */
  readonly ansi?: boolean | undefined;
  /** Spark's `spark.sql.session.timeZone`. UTC by default, whatever the machine's zone. */
  readonly timeZone?: string | undefined;
  /** The number of cores of the Spark session to reproduce. Ranges, rows and files are partitioned as it would do. */
  readonly cores?: number | undefined;
  /** That session's settings, by Spark's names. An unsupported one that would change answers is an error. */
  readonly conf?: Conf | undefined;
  /** Values for the markers in the text: an object for `:name`, or an array for `?`. They are never read as SQL. */
  readonly args?: Readonly<Record<string, unknown>> | readonly unknown[] | undefined;
  /** The number of partitions of a source that does not specify it. By default `cores`, or else 1. */
  readonly partitions?: number | undefined;
  /** Pins every call and sample that has no seed of its own. */
  readonly seed?: number | bigint | undefined;
  /** Pins the clock: a `Date`, or ISO text. `compile` calls a function for each row, and a query calls it once. */
  readonly now?: Date | string | (() => Date | string) | undefined;
  /** Inputs by name: arrays of row objects, objects of columns, opened files or DataFrames. */
  readonly tables?: Readonly<Record<string, TableInput | Frame>> | undefined;
  /** Your own functions, by name. */
  readonly functions?: Readonly<Record<string, UserFunction>> | undefined;
  /** The only built-in functions that may be called. Operators and your own functions always may. */
  readonly allowedFunctions?: readonly string[] | undefined;
  readonly limits?: Partial<Limits> | undefined;
  /** The columns of the rows, such as `'price DOUBLE, code STRING NOT NULL'`, for `compile` and `from`. */
  readonly schema?: string | undefined;
  /** For `compile`: a key that a row lacks is an error, not NULL. */
  readonly strict?: boolean | undefined;
  /** For `compile`: the type of the result, such as `'double'`. With several outputs, one type for all or a type by name. */
  readonly returns?: string | Readonly<Record<string, string>> | undefined;
}

/** The options, checked and with every default settled. */
export interface Session extends Context {
  readonly backend: BackendName;
  readonly seed: bigint | undefined;
  /** Whether the user chose `partitions`, directly or through `cores`. */
  readonly isSplitGiven: boolean;
  /** Whether the job called `cache()`, which does nothing here. */
  readonly isCached?: boolean;
  /** As given, with every value as text, for a real Spark. */
  readonly conf: Readonly<Record<string, string>>;
  /** Reads the user's clock, in microseconds, where `now` was given as a function. */
  readonly clock: (() => bigint) | undefined;
}

export const invalidArgument = (name: string, expected: string): never =>
  fail('INVALID_ARGUMENT', `\`${name}\` must be ${expected}.`);

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) > 0;
export const isInt64 = (value: unknown): boolean =>
  typeof value === 'bigint' ? BigInt.asIntN(64, value) === value : Number.isSafeInteger(value);

export type Check = readonly [isValid: (value: unknown) => boolean, expected: string];

export const FLAG: Check = [(value) => typeof value === 'boolean', 'true or false'];

export const COUNT: Check = [(value) => isCount(value) && (value as number) < 2 ** 31, 'a positive whole number'];
const LIMIT_NAMES = [...Object.keys(DEFAULT_LIMITS), 'steps'];

export const CHECKS: Record<keyof Options, Check> = {
  backend: [(value) => BACKEND_NAMES.includes(value as BackendName), `one of ${BACKEND_NAMES.join(', ')}`],
  ansi: FLAG,
  timeZone: [(value) => typeof value === 'string', 'the name of a time zone'],
  cores: COUNT,
  conf: [
    (value) => isRow(value) && Object.values(value).every((each) => /^(string|number|boolean)$/.test(typeof each)),
    "an object of text, numbers or booleans, by Spark's names",
  ],
  args: [(value) => isRow(value) || Array.isArray(value), 'an object of values by name, or an array'],
  partitions: COUNT,
  strict: FLAG,
  returns: [
    (value) => (isRow(value) ? Object.values(value) : [value]).every((type) => typeof type === 'string'),
    "the name of a type, such as 'double', or an object of them",
  ],
  seed: [isInt64, 'a safe integer or a 64-bit bigint'],
  now: [(value) => isObject(value) || /^(string|function)$/.test(typeof value), 'a Date or ISO text'],
  tables: [isRow, 'an object of tables by name'],
  functions: [isObject, 'an object of functions by name'],
  allowedFunctions: [
    (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
    'an array of names',
  ],
  limits: [
    (value) =>
      isObject(value) &&
      Object.entries(value as object).every(([name, limit]) => LIMIT_NAMES.includes(name) && limit > 0),
    `an object with positive numbers for any of ${LIMIT_NAMES.join(', ')}`,
  ],
  schema: [(value) => typeof value === 'string', "text such as 'a INT, b STRING'"],
};

/** Rejects unknown options too, since a misspelt one would silently change the answer. */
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
  const session = describeSession(options);
  refuseLacking(session.conf);
  return session;
}

/** For a query that a real Spark will run, and so may have settings that we do not support. */
export function describeSession(options: Options): Session {
  checkOptions(options, CHECKS);
  const { conf = {}, cores } = options;
  const configured = readConf(conf);
  const defaultParallelism = configured.defaultParallelism ?? cores ?? coresOfMaster(conf);
  return sessionWith(builtinLibrary, options, { ...configured, defaultParallelism });
}

/** For options that have been checked. `fromConf` is what `conf` and `cores` say. */
export function sessionWith(library: Library, options: Options, fromConf: Configured = {}): Session {
  const { backend = 'auto', conf = {}, args = {}, seed, now, allowedFunctions } = options;
  const { ansi = true, timeZone = 'UTC', mapKeyDedupPolicy, ...configured } = fromConf;
  const settings = settingsOf({
    ansi: options.ansi ?? ansi,
    timeZone: options.timeZone ?? timeZone,
    limits: { ...DEFAULT_LIMITS, ...options.limits },
    mapKeyDedupPolicy,
  });
  zoneOf(settings.timeZone);
  const parallelism = configured.parallelism ?? configured.defaultParallelism;
  const partitions = options.partitions ?? parallelism ?? 1;
  const micros = (time: unknown): bigint =>
    importer({ name: 'now', type: TIMESTAMP, nullable: false }, settings)(time) as bigint;
  const clock = typeof now === 'function' ? (): bigint => micros(now()) : undefined;
  const named = Array.isArray(args) ? args.map((arg, i) => [`${i + 1}`, arg] as const) : Object.entries(args);
  return {
    library,
    backend,
    settings,
    partitions,
    cluster: { ...DEFAULT_CLUSTER, ...configured, parallelism: parallelism && partitions },
    isSplitGiven: (options.partitions ?? parallelism) !== undefined,
    conf: Object.fromEntries(Object.entries(conf).map(([key, value]) => [key, String(value)])),
    args: new Map(named.map(([name, arg]) => [name, literalOf(arg)])),
    seed: seed === undefined ? undefined : BigInt(seed),
    clock,
    now: clock?.() ?? (now === undefined ? BigInt(Date.now()) * 1000n : micros(now)),
    tables: new Map(),
    functions: byLowerName(options.functions ?? {}, (spec, name) => defineUserFunction(name, spec, settings)),
    allowedFunctions: allowedFunctions && new Set(allowedFunctions.map((name) => name.toLowerCase())),
  };
}
