/** `pyspark.sql.functions`: every function of the library, and the few ways in which PySpark calls one differently. */
import { expr as parsed } from '../api/column.js';
import type * as exported from '../api/functions.generated.js';
import type { UserCallback } from '../api/user-functions.js';
import { library } from '../functions/library.js';
import { isSparkFunction } from '../planner/bind/spark-only.js';
import type { DataType } from '../runtime/types.js';
import { type Argument, call, calling, callingOwn, distinct, type SparkFunction } from './calls.js';
import { adopt, type Column, col, lit } from './column.js';
import { type Advice, answerMissing, lacks } from './members.js';
import { type DataFrame, SparkSession } from './session.js';
import { typeText } from './types.js';

const trimming =
  (name: string): SparkFunction =>
  (text, characters) =>
    (characters ?? null) === null ? call(name, text) : call(name, characters, text);
const parsing =
  (name: string) =>
  (text: Argument, schema: Column | string | DataType, options?: Argument): Column =>
    call(
      name,
      text,
      typeof schema === 'object' && Object.hasOwn(schema, 'kind') ? typeText(schema as DataType) : schema,
      options,
    );
const zeroFilled =
  (name: string, count: number): SparkFunction =>
  (...args) =>
    call(name, ...Array.from({ length: Math.max(count, args.length) }, (_, i) => args[i] ?? 0));
const sorting =
  (order: (column: Column) => Column) =>
  (column: Column | string): Column =>
    order(typeof column === 'string' ? col(column) : column);

const callByName = (name: string, ...args: Argument[]): Column => callingOwn(name)(...args);

let unnamedFunctions = 0;

const DIFFERENT = {
  col,
  column: col,
  lit,
  expr: (text: string): Column => adopt(parsed(text)),
  when: calling('when'),
  not: calling('not'),
  call_function: callByName,
  call_udf: callByName,
  /** Registers the function with the active session, under a name of its own. It must be pure. */
  udf: (run: UserCallback, returnType?: string | DataType): SparkFunction =>
    SparkSession.active().udf.register(`udf_${++unnamedFunctions}`, run, returnType),
  broadcast: <Frame extends DataFrame>(frame: Frame): Frame => frame.hint('broadcast'),

  asc: sorting((column) => column.asc()),
  asc_nulls_first: sorting((column) => column.asc()),
  asc_nulls_last: sorting((column) => column.asc_nulls_last()),
  desc: sorting((column) => column.desc()),
  desc_nulls_first: sorting((column) => column.desc_nulls_first()),
  desc_nulls_last: sorting((column) => column.desc()),

  count_distinct: distinct('count'),
  countDistinct: distinct('count'),
  sum_distinct: distinct('sum'),
  sumDistinct: distinct('sum'),
  listagg_distinct: distinct('listagg'),
  string_agg_distinct: distinct('string_agg'),

  trim: trimming('trim'),
  ltrim: trimming('ltrim'),
  rtrim: trimming('rtrim'),
  make_interval: zeroFilled('make_interval', 7),
  try_make_interval: zeroFilled('try_make_interval', 7),
  make_dt_interval: zeroFilled('make_dt_interval', 4),
  convert_timezone: (from: Argument, to: Argument, time: Argument): Column =>
    call('convert_timezone', from ?? call('current_timezone'), to, time),
  from_json: parsing('from_json'),
  from_csv: parsing('from_csv'),
  log: (first: Argument, second?: Argument): Column => call((second ?? null) === null ? 'ln' : 'log', first, second),

  approxCountDistinct: calling('approx_count_distinct'),
  bitwise_not: calling('~'),
  bitwiseNOT: calling('~'),
  create_map: calling('map'),
  mean: calling('avg'),
  negate: calling('negative'),
  pow: calling('power'),
  shiftLeft: calling('shiftleft'),
  shiftRight: calling('shiftright'),
  shiftRightUnsigned: calling('shiftrightunsigned'),
  timestamp_add: calling('timestampadd'),
  timestamp_diff: calling('timestampdiff'),
  toDegrees: calling('degrees'),
  toRadians: calling('radians'),
};

const ADVICE: Advice = {
  'pandas_udf arrow_udf udtf arrow_udtf': 'Use `F.udf`.',
  product: 'Use `F.aggregate` over `F.collect_list`.',
};

const derived = [...library.functions].filter(([name, { internal }]) => !internal && /^\w+$/.test(name));

export const functions = {
  ...Object.fromEntries(derived.map(([name]) => [name, calling(name)])),
  ...DIFFERENT,
} as Readonly<Record<Exclude<keyof typeof exported, keyof typeof DIFFERENT>, SparkFunction> & typeof DIFFERENT>;

answerMissing(functions, (name) => {
  const remote = isSparkFunction(name) && { [name]: 'Run the query on Spark, through `mini-tungsten/connect`.' };
  return lacks('functions', name, { ...ADVICE, ...remote }, Object.keys(functions));
});
