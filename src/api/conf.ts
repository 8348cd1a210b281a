/** Reads Spark's settings, by Spark's names. */
import type { Cluster } from '../runtime/cluster.js';
import { fail } from '../runtime/errors.js';
import type { Settings } from '../runtime/settings.js';

export type Conf = Readonly<Record<string, string | number | boolean>>;

/** All that a conf can say. */
export type Configured = Partial<Cluster & Omit<Settings, 'limits'>>;

type Reader<Result> = readonly [read: (text: string) => Result | undefined, expected: string];

const FLAG: Reader<boolean> = [(text) => (/^(true|false)$/i.test(text) ? /t/i.test(text) : undefined), 'true or false'];
const whole = (least: number): Reader<number> => [
  (text) => (/^\+?\d+$/.test(text) && +text >= least && +text < 2 ** 31 ? +text : undefined),
  `a whole number of at least ${least}`,
];
const bytes = (least: number): Reader<number> => [
  (text) => {
    const [, digits, unit = ''] = /^(-?\d+)([kmgtp]?)b?$/.exec(text.toLowerCase()) ?? [];
    const size = Number(digits) * 1024 ** (unit ? 'kmgtp'.indexOf(unit) + 1 : 0);
    return size >= least ? size : undefined;
  },
  'a size such as 1048576 or 64m',
];
const POLICY: Reader<Settings['mapKeyDedupPolicy']> = [
  (text) => (['EXCEPTION', 'LAST_WIN'] as const).find((policy) => policy === text.toUpperCase()),
  'EXCEPTION or LAST_WIN',
];

type Rule = { [Name in keyof Configured]-?: readonly [Name, Reader<Configured[Name]>] }[keyof Configured];

/** Of two that set one thing, the later wins. */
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
};

export function readConf(conf: Conf): Configured {
  const followed = Object.entries(FOLLOWED).filter(([key]) => Object.hasOwn(conf, key));
  return Object.fromEntries(
    followed.map(([key, [name, [read, expected]]]) => [
      name,
      read(String(conf[key]).trim()) ?? fail('INVALID_CONF_VALUE', `\`${key}\` must be ${expected}, not ${conf[key]}.`),
    ]),
  );
}
