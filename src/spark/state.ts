/** The state of a SparkSession, which its DataFrames share: its catalog, and `spark.conf`. */
import type { Conf } from '../api/conf.js';
import { type DataFrame as BaseFrame, frameOf, queryOf } from '../api/dataframe.js';
import { invalidArgument } from '../api/options.js';
import { Query } from '../api/query.js';
import { Catalog, type Files } from '../catalog/catalog.js';
import { tableSyntax } from '../catalog/resolve.js';
import { fail, quoted } from '../runtime/errors.js';
import { isRow } from '../values/row.js';
import { nodeFiles } from './load-files.js';
import { strict } from './members.js';

export const MASTER = 'spark.master';

const FILES: Files = {
  read: (path, settings, timeZone) => nodeFiles().read([path], settings, timeZone),
  write: (query, path, partitionBy, settings) => nodeFiles().write(frameOf(query), path, partitionBy, settings),
};

export class SessionState<Owner = unknown> extends Catalog {
  constructor(
    readonly owner: Owner,
    settings: Conf,
    sibling?: Catalog,
  ) {
    super({ options: { conf: settingsOf(settings) }, files: FILES }, sibling);
  }

  /** The query of a DataFrame that the main entry made, with this session's functions. */
  adopt(source: BaseFrame): Query {
    const { syntax, session } = queryOf(source);
    return Query.of(syntax, { ...session, functions: this.functions });
  }
  /** As in Spark, what has been analysed keeps its settings, and what is added to it takes the new ones. */
  underNewSettings(query: Query): Query {
    return Query.of(tableSyntax('earlier'), this.open(), new Map([['earlier', query]]));
  }
}

/** One setting, or an object of them, with each value as text. */
export function settingsOf(key: string | Conf, value?: Conf[string]): Record<string, string> {
  const textOf = (name: string, given: unknown): string =>
    /^(string|number|boolean)$/.test(typeof given)
      ? String(given)
      : invalidArgument(name, 'text, a number or a boolean');
  const entries = isRow(key) ? Object.entries(key) : [[String(key), value] as const];
  return Object.fromEntries(entries.map(([name, given]) => [name, textOf(name, given)]));
}

function requireLocal({ [MASTER]: master = 'local' }: Readonly<Record<string, string>>): void {
  if (/^local(\[([1-9]\d*|\*)(\s*,\s*\d+)?\])?$/.test(master)) return;
  fail(
    'UNSUPPORTED_FEATURE',
    `The master ${quoted(master)} is not local. Give 'local[N]' with the cluster's cores, or use mini-tungsten/connect.`,
  );
}

/** `spark.conf`. */
export class RuntimeConfig {
  readonly #state: SessionState;

  static {
    strict('conf', RuntimeConfig.prototype);
  }

  constructor(state: SessionState) {
    requireLocal(state.settings);
    this.#state = state;
  }

  set(key: string | Conf, value?: Conf[string]): void {
    const added = settingsOf(key, value);
    requireLocal(added);
    this.#state.settings = { ...this.#state.settings, ...added };
  }
  unset(key: string): void {
    const { [key]: _, ...others } = this.#state.settings;
    this.#state.settings = others;
  }
  get<Fallback = never>(key: string, fallback?: Fallback): string | Fallback {
    const { settings } = this.#state;
    if (fallback !== undefined) return Object.hasOwn(settings, key) ? settings[key] : fallback;
    return this.#state.setting(key) ?? fail('SQL_CONF_NOT_FOUND', `\`${key}\` has not been set.`);
  }
  get getAll(): Record<string, string> {
    return { ...this.#state.settings };
  }
}
