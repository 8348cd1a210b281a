/** What a SparkSession holds, and its DataFrames share. */
import { type DataFrame as BaseFrame, frameOf, queryOf } from '../api/dataframe.js';
import { type Options, openSession, type Session } from '../api/options.js';
import { Query } from '../api/query.js';
import { frameOver } from '../api/sources.js';
import type { FunctionDefinition } from '../ir/define.js';
import { fail, quoted } from '../runtime/errors.js';
import type { QuerySyntax } from '../sql/syntax.js';
import type { SparkSession } from './session.js';

export const MASTER = 'spark.master';

export const tableSyntax = (name: string): QuerySyntax => ({ source: { kind: 'table', name }, clauses: [] });

/** `local[*]` names no number, and an answer never depends on this machine: its draws get a caveat. */
function coresOf(master = 'local[*]'): number | undefined {
  const [, cores = '1'] =
    /^local(?:\[(\d+|\*)(?:\s*,\s*\d+)?\])?$/.exec(master) ??
    fail(
      'UNSUPPORTED_FEATURE',
      `The master ${quoted(master)} is not local. Give 'local[N]' with the cluster's cores, or use mini-tungsten/connect.`,
    );
  return cores === '*' ? undefined : Number(cores);
}

export class SessionState {
  readonly views = new Map<string, BaseFrame>();
  /** One map for all its DataFrames, so that a function reaches those made before it too. */
  readonly functions = new Map<string, FunctionDefinition>();
  #settings: Readonly<Record<string, string>> = {};
  #options: Options = {};

  constructor(readonly owner: SparkSession) {}

  get settings(): Readonly<Record<string, string>> {
    return this.#settings;
  }
  /** Refuses a bad value at once, and keeps the old ones. */
  set settings(settings: Readonly<Record<string, string>>) {
    if (JSON.stringify(settings) === JSON.stringify(this.#settings)) return;
    const { [MASTER]: master, ...conf } = settings;
    const options = { cores: coresOf(master), conf };
    openSession(options);
    [this.#settings, this.#options] = [settings, options];
  }
  /** Another object whenever a setting has changed. */
  get options(): Options {
    return this.#options;
  }

  open(args?: Options['args']): Session {
    return { ...openSession({ ...this.#options, args }), functions: this.functions };
  }
  /** The query of a source that the main entry has made. */
  adopt(source: BaseFrame): Query {
    const { syntax, session } = queryOf(source);
    return Query.of(syntax, { ...session, functions: this.functions });
  }
  /** As in Spark, what has been analysed keeps its settings, and what is added to it takes the new ones. */
  underNewSettings(query: Query): Query {
    return queryOf(frameOver(tableSyntax('earlier'), new Map([['earlier', frameOf(query)]]), this.open()));
  }
}
