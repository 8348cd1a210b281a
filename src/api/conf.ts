/** Reads Spark's settings, by Spark's names. */

import type { Cluster } from '../runtime/cluster.js';
import { fail } from '../runtime/errors.js';
import type { Settings } from '../runtime/settings.js';
import { onlyValueOf } from './conf-lacking.js';

export type Conf = Readonly<Record<string, string | number | boolean>>;

/** All that a conf can say. */
export type Configured = Partial<Cluster & Omit<Settings, 'limits'>>;

type Reader<Result> = readonly [read: (text: string) => Result | undefined, expected: string];

const FLAG: Reader<boolean> = [(text) => (/^(true|false)$/i.test(text) ? /t/i.test(text) : undefined), 'true or false'];
const whole = (least: number): Reader<number> => [
  (text) => (/^\+?\d+$/.test(text) && +text >= least && +text < 2 ** 31 ? +text : undefined),
  `a whole number of at least ${least}`,
];
/** As Spark writes one: `1048576`, `64m` or `1GB`. NaN for any other text. */
export function byteSize(text: string): number {
  const [, digits, unit = ''] = /^(-?\d+)([kmgtp]?)b?$/.exec(text.toLowerCase()) ?? [];
  return Number(digits) * 1024 ** (unit ? 'kmgtp'.indexOf(unit) + 1 : 0);
}

const bytes = (least: number): Reader<number> => [
  (text) => (byteSize(text) >= least ? byteSize(text) : undefined),
  'a size such as 1048576 or 64m',
];
const LIMIT: Reader<number> = [
  (text) => (text === '-1' ? Infinity : whole(0)[0](text)),
  'a whole number, or -1 for no limit',
];
const POLICY: Reader<Settings['mapKeyDedupPolicy']> = [
  (text) => (['EXCEPTION', 'LAST_WIN'] as const).find((policy) => policy === text.toUpperCase()),
  'EXCEPTION or LAST_WIN',
];

type Rule = { [Name in keyof Configured]-?: readonly [Name, Reader<Configured[Name]>] }[keyof Configured];

const FOLLOWED: Readonly<Record<string, Rule>> = {
  'spark.sql.ansi.enabled': ['ansi', FLAG],
  'spark.sql.session.timeZone': ['timeZone', [(text) => text, 'a time zone']],
  'spark.sql.mapKeyDedupPolicy': ['mapKeyDedupPolicy', POLICY],
  'spark.default.parallelism': ['defaultParallelism', whole(1)],
  'spark.sql.leafNodeDefaultParallelism': ['parallelism', whole(1)],
  'spark.sql.shuffle.partitions': ['shufflePartitions', whole(1)],
  'spark.sql.autoBroadcastJoinThreshold': ['broadcastBytes', bytes(-Infinity)],
  'spark.sql.files.maxPartitionBytes': ['maxPartitionBytes', bytes(1)],
  'spark.sql.files.openCostInBytes': ['openCostInBytes', bytes(0)],
  'spark.sql.files.minPartitionNum': ['minPartitionNum', whole(1)],
  'spark.sql.files.maxPartitionNum': ['maxPartitionNum', whole(1)],
  'spark.sql.parquet.filterPushdown': ['parquetPushdown', FLAG],
  'spark.sql.csv.filterPushdown.enabled': ['csvPushdown', FLAG],
  'spark.sql.json.filterPushdown.enabled': ['jsonPushdown', FLAG],
  'spark.sql.parquet.pushdown.inFilterThreshold': ['inFilterThreshold', whole(0)],
  'spark.sql.cteRecursionLevelLimit': ['recursionLevels', LIMIT],
  'spark.sql.cteRecursionRowLimit': ['recursionRows', LIMIT],
};

/** With any of these off, a small shuffle stays in as many partitions as a large one. */
const COALESCING = ['spark.sql.adaptive.enabled', 'spark.sql.adaptive.coalescePartitions.enabled'];

export function readConf(conf: Conf): Configured {
  const settingAt = <Result>(key: string, [read, expected]: Reader<Result>): Result =>
    read(String(conf[key]).trim()) ?? fail('INVALID_CONF_VALUE', `\`${key}\` must be ${expected}, not ${conf[key]}.`);
  const isGiven = (key: string): boolean => Object.hasOwn(conf, key);
  const followed = Object.entries(FOLLOWED).filter(([key]) => isGiven(key));
  return {
    ...Object.fromEntries(followed.map(([key, [name, reader]]) => [name, settingAt<unknown>(key, reader)])),
    coalescesShuffles: COALESCING.filter(isGiven).every((key) => settingAt(key, FLAG)),
  };
}

/** The cores that `spark.master` names, as in `local[8]`. */
export function coresOfMaster(conf: Conf): number | undefined {
  const [isLocal, count = 1] = /^local(?:\[([1-9]\d{0,8})(?:\s*,\s*\d+)?\])?$/.exec(String(conf['spark.master'])) ?? [];
  return isLocal ? Number(count) : undefined;
}

/** Whether we follow or refuse it. */
export const changesAnswers = (key: string): boolean =>
  Object.hasOwn(FOLLOWED, key) || COALESCING.includes(key) || onlyValueOf(key) !== undefined;

export function refuseLacking(conf: Conf): void {
  for (const [key, given] of Object.entries(conf)) {
    const only = onlyValueOf(key);
    const value = String(given).trim();
    if (only !== undefined && value.toLowerCase() !== only.toLowerCase() && !(only && Number(value) === Number(only))) {
      const ours = only ? `only ${only}` : 'no such setting';
      fail(
        'UNSUPPORTED_FEATURE',
        `\`${key}\` = ${value} changes answers, and mini-tungsten has ${ours}. Use --remote.`,
      );
    }
    // Spark would ignore it too, but here it was surely meant to count.
    const meant = Object.keys(FOLLOWED).find((known) => known !== key && known.toLowerCase() === key.toLowerCase());
    if (meant) fail('INVALID_ARGUMENT', `There is no setting \`${key}\`. Did you mean \`${meant}\`?`);
  }
}
