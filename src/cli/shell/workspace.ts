/** What a shell remembers from one statement to the next, and the few statements that change it. */
import { type DataFrame, queryOf } from '../../api/dataframe.js';
import { openSession } from '../../api/options.js';
import type { FileTable } from '../../formats/read/open.js';
import { fail } from '../../runtime/errors.js';
import { Run } from '../../threads/run.js';
import { warned } from '../caveats.js';
import { columns } from '../command.js';
import { type OutputFlags, output } from '../output.js';
import { isExpression, openQuery, optionsOf, type StatementFlags } from '../statement.js';

export type ShellFlags = StatementFlags & OutputFlags & { readonly threads?: number };

export const SHELL_HELP = columns([
  ['SELECT …;', 'A query, or a bare expression. It may take several lines, and ends with a semicolon'],
  ['DESCRIBE name;', 'The columns of a table or a query'],
  ['EXPLAIN SELECT …;', 'The plan, its partitions and its code'],
  ['CREATE VIEW name AS SELECT …;', 'Names a query'],
  ['SHOW TABLES;', 'The tables and views'],
  ['SET key=value;', "Changes one of Spark's settings"],
  ['help, exit', 'Tab completes a name, Ctrl-C stops a query, and Ctrl-D leaves'],
]);

const CREATE_VIEW = /^CREATE\s+(OR\s+REPLACE\s+)?(?:TEMP(?:ORARY)?\s+)?VIEW\s+(\w+)\s+AS\b(.*)$/is;

export class Workspace {
  /** Those of the last result, which may be of a file that is no table. */
  #lastColumns: readonly string[] = [];

  constructor(
    private flags: ShellFlags,
    private readonly tables: Map<string, FileTable | DataFrame>,
  ) {}

  /** Of the tables and their columns. */
  get names(): string[] {
    const own = [...this.tables].flatMap(([name, { schema }]) => [name, ...schema.map((field) => field.name)]);
    return [...own, ...this.#lastColumns];
  }

  async execute(statement: string, signal: AbortSignal): Promise<void> {
    const [, key, value] = /^SET\s+([\w.]+)\s*=(.*)$/is.exec(statement) ?? [];
    if (key) return this.set(key, value.trim());
    const [, replaces, name, definition] = CREATE_VIEW.exec(statement) ?? [];
    if (name) return this.define(name.toLowerCase(), definition, !!replaces);
    const [, explained] = /^EXPLAIN\s(.*)$/is.exec(statement) ?? [];
    if (explained) return console.log((await this.open(explained)).explain());
    if (/^SHOW\s+(TABLES|VIEWS)\s*$/i.test(statement)) return console.log([...this.tables.keys()].join('\n'));
    const frame = warned(await this.open(statement));
    this.#lastColumns = frame.columns;
    await output(() => new Run(queryOf(frame), { threads: this.flags.threads ?? 'auto', signal }), this.flags);
  }

  private open(text: string): Promise<DataFrame> {
    return openQuery(isExpression(text) ? `SELECT ${text}` : text, this.flags, this.tables);
  }

  private set(key: string, value: string): void {
    const flags = { ...this.flags, conf: { ...this.flags.conf, [key]: value } };
    openSession(optionsOf(flags));
    this.flags = flags;
  }

  private async define(name: string, text: string, replaces: boolean): Promise<void> {
    if (this.tables.has(name) && !replaces) {
      fail('TEMP_TABLE_OR_VIEW_ALREADY_EXISTS', `There is a \`${name}\` already. Write CREATE OR REPLACE VIEW.`);
    }
    this.tables.set(name, await this.open(text));
  }
}
