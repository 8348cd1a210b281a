import type { Conf } from '../api/conf.js';
import { invalidArgument } from '../api/options.js';
import { DEFAULT_CLUSTER } from '../runtime/cluster.js';
import { fail } from '../runtime/errors.js';
import { isRow } from '../values/row.js';
import { strict } from './members.js';
import type { SessionState } from './state.js';

const DEFAULTS: Readonly<Record<string, string>> = {
  'spark.sql.ansi.enabled': 'true',
  'spark.sql.session.timeZone': 'UTC',
  'spark.sql.mapKeyDedupPolicy': 'EXCEPTION',
  'spark.sql.shuffle.partitions': `${DEFAULT_CLUSTER.shufflePartitions}`,
  'spark.sql.autoBroadcastJoinThreshold': `${DEFAULT_CLUSTER.broadcastBytes}b`,
  'spark.sql.files.maxPartitionBytes': `${DEFAULT_CLUSTER.maxPartitionBytes}b`,
  'spark.sql.files.openCostInBytes': `${DEFAULT_CLUSTER.openCostInBytes}b`,
};

/** One setting, or an object of them, with each value as text. */
export function settingsOf(key: string | Conf, value?: Conf[string]): Record<string, string> {
  const textOf = (name: string, given: unknown): string =>
    /^(string|number|boolean)$/.test(typeof given)
      ? String(given)
      : invalidArgument(name, 'text, a number or a boolean');
  const entries = isRow(key) ? Object.entries(key) : [[String(key), value] as const];
  return Object.fromEntries(entries.map(([name, given]) => [name, textOf(name, given)]));
}

/** `spark.conf`. */
export class RuntimeConfig {
  readonly #state: SessionState;

  static {
    strict('conf', RuntimeConfig.prototype);
  }

  constructor(state: SessionState) {
    this.#state = state;
  }

  set(key: string | Conf, value?: Conf[string]): void {
    this.#state.settings = { ...this.#state.settings, ...settingsOf(key, value) };
  }
  unset(key: string): void {
    const { [key]: _, ...others } = this.#state.settings;
    this.#state.settings = others;
  }
  get<Fallback = never>(key: string, fallback?: Fallback): string | Fallback {
    const all = fallback === undefined ? { ...DEFAULTS, ...this.#state.settings } : this.#state.settings;
    if (Object.hasOwn(all, key)) return all[key];
    return fallback === undefined ? fail('SQL_CONF_NOT_FOUND', `\`${key}\` has not been set.`) : fallback;
  }
  get getAll(): Record<string, string> {
    return { ...this.#state.settings };
  }
}
