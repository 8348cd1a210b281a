import { createInterface } from 'node:readline';
import type { Result } from '../../catalog/run.js';
import { fail } from '../../runtime/errors.js';
import { type Field, isAtomic, isNumeric, typeName } from '../../runtime/types.js';
import { printString } from '../../sql/print-literal.js';
import { classOf, placedIn, positioned, type ScriptStatement, splitStatements } from '../../sql/script.js';
import { type Command, columns, misuse } from '../command.js';
import { type Engine, localEngine, RUN_FLAGS, type RunFlags, remoteEngine, show } from '../engine.js';
import { complete, HISTORY_LINES, readHistory, writeHistory } from '../line-editor.js';
import { OUTPUT_FLAGS } from '../output.js';
import { checkRemoteFlags, connectTo, REMOTE_FLAGS, type RemoteFlags, sessionConf } from '../remote.js';
import { isExpression, STATEMENT_FLAGS } from '../statement.js';
import { report, warn } from '../terminal.js';

const { file: _file, rows: _rows, ...SESSION_FLAGS } = STATEMENT_FLAGS.Query;
const { format, 'max-rows': maxRows } = OUTPUT_FLAGS;

const HELP = columns([
  ['SELECT …;', 'A query, any other statement, or a bare expression. It ends with a semicolon'],
  ['SHOW TABLES;', 'The tables and views'],
  ['DESCRIBE name;', 'The columns of a table or a query'],
  ['SUMMARIZE name;', 'The count, NULLs, distinct values, range and mean of each column of a table or a query'],
  ['EXPLAIN SELECT …;', 'The plan, its partitions and its code'],
  ['.save PATH', 'Writes the rows of the last query to a new file, in the format of its extension'],
  ['.timer on|off', 'Shows how long each statement takes'],
  ['help, exit', 'Tab completes a name, Ctrl-C stops a query, and Ctrl-D leaves'],
]);

export default {
  usage: '[FILE…] [OPTIONS]',
  details: `Each FILE is opened as a table: orders.csv is \`orders\`.\n\n${HELP}
\nStatements may be piped in too. The exit status is then 1 if any of them failed.`,
  flags: {
    Output: { format, 'max-rows': maxRows },
    Running: RUN_FLAGS,
    Spark: REMOTE_FLAGS,
    ...STATEMENT_FLAGS,
    Query: SESSION_FLAGS,
  },
  takesSeveral: true,

  async run(argument, given, more = []) {
    if (/^\s*(SELECT|WITH)\s/i.test(argument ?? ''))
      misuse('The shell takes files, not SQL. To run one query, use `query`.');
    const flags = argument === undefined ? given : { ...given, table: [...(given.table ?? []), argument, ...more] };
    if (flags.table?.some((table) => /(^|=)-$/.test(table)))
      misuse('The shell reads its statements from standard input.');
    if (flags.remote === undefined)
      return converse(new Shell(await localEngine(flags, { hasCasualViews: true }), flags));
    const spark = await connectTo(checkRemoteFlags(flags), sessionConf(flags));
    await converse(new Shell(remoteEngine(spark, flags), flags)).finally(() => spark.close());
  },
} satisfies Command<RunFlags & RemoteFlags>;

/** Runs statements and dot commands. */
class Shell {
  #last: Result | undefined;
  #isTiming = false;

  constructor(
    private readonly engine: Engine,
    private readonly flags: RunFlags,
  ) {}

  /** For completion. The last result may come from a file that is not a table. */
  get names(): string[] {
    return [...this.engine.names(), ...(this.#last?.query.fields.map(({ name }) => name) ?? [])];
  }

  async statement(statement: ScriptStatement, signal: AbortSignal): Promise<void> {
    const start = performance.now();
    const result = await this.engine.run(await this.#expanded(statement, signal), signal);
    await show(result, this.flags, signal);
    if (result.class !== 'command') this.#last = result;
    if (this.#isTiming) warn(`Time: ${((performance.now() - start) / 1000).toFixed(3)} s`);
  }

  async command(name: string, argument: string, signal: AbortSignal): Promise<void> {
    if (name === 'help') return console.log(HELP);
    if (name === 'timer' && /^(on|off|)$/i.test(argument)) {
      this.#isTiming = argument.toLowerCase() !== 'off';
    } else if (name === 'save' && argument !== '') {
      const last = this.#last ?? fail('INVALID_ARGUMENT', 'There is nothing to save. Run a query first.');
      const { threads } = this.flags;
      await show(last, { ...(threads && { threads }), out: argument.replace(/^(['"])(.*)\1$/, '$2') }, signal);
    } else {
      fail('INVALID_ARGUMENT', "The shell's commands are .save PATH, .timer on, .timer off, .help and .exit.");
    }
  }

  /** SUMMARIZE and bare expressions, as the queries that they stand for. */
  async #expanded(statement: ScriptStatement, signal: AbortSignal): Promise<ScriptStatement> {
    const { text } = statement;
    const [, subject] = /^SUMMARIZE\s+(.+)$/is.exec(text) ?? [];
    if (subject === undefined)
      return isExpression(text) && !/^(RESET|SET)$/i.test(text) ? { ...statement, text: `SELECT ${text}` } : statement;
    const source = classOf(subject) === 'query' ? `(${subject})` : subject;
    const { query } = await this.engine.run({ ...statement, text: `SELECT * FROM ${source}` }, signal);
    return { ...statement, text: summaryOf(source, query.fields) };
  }
}

/** One pass over the rows, and a row of the result for each column. */
function summaryOf(source: string, fields: readonly Field[]): string {
  const rows = fields.map(({ name, type }, i) => {
    const isOrdered = isAtomic(type) && type.kind !== 'variant';
    const cells = {
      column: printString(name),
      type: printString(typeName(type)),
      count: `count(c${i})`,
      nulls: `count(*) - count(c${i})`,
      approx_distinct: isOrdered ? `approx_count_distinct(c${i})` : 'bigint(NULL)',
      min: `string(${isOrdered ? `min(c${i})` : 'NULL'})`,
      max: `string(${isOrdered ? `max(c${i})` : 'NULL'})`,
      mean: isNumeric(type) ? `avg(double(c${i}))` : 'double(NULL)',
    };
    return `named_struct(${Object.entries(cells)
      .map(([key, value]) => `'${key}', ${value}`)
      .join(', ')})`;
  });
  const names = fields.map((_, i) => `c${i}`).join(', ');
  return `SELECT inline(summary) FROM (SELECT array(${rows.join(', ')}) AS summary FROM ${source} AS t(${names}))`;
}

/** `.save out.csv`, or with or without the dot, `help` and `exit`. They need no semicolon. */
const COMMAND = /^\s*(?:\.([a-z]+)\b(.*?)|\\?(help|exit|quit))\s*;?\s*$/i;

async function converse(shell: Shell): Promise<void> {
  const terminal = !!process.stdin.isTTY;
  const lines = createInterface({
    input: process.stdin,
    output: terminal ? (process.stdout.isTTY ? process.stdout : process.stderr) : undefined,
    terminal,
    completer: (line: string) => complete(line, shell.names),
    history: terminal ? readHistory() : [],
    historySize: HISTORY_LINES,
    removeHistoryDuplicates: true,
  });
  /** The statement that is not finished yet, after the blanks that stood before it on its first line. */
  let pending: { readonly text: string; readonly line: number } | undefined;
  let lineNumber = 0;
  let running: AbortController | undefined;
  let isClosed = false;

  function prompt(): void {
    if (!terminal || isClosed) return;
    lines.setPrompt(pending ? '  …> ' : 'sql> ');
    lines.prompt();
  }

  /** Piped statements are placed by their lines in the whole input, even where the error has no place of its own. */
  async function attempt(work: (signal: AbortSignal) => Promise<void>, statement?: ScriptStatement): Promise<void> {
    running ??= new AbortController();
    const { signal } = running;
    if (signal.aborted) return;
    await work(signal).catch((error) => {
      if (signal.aborted) warn('Stopped.');
      else report(statement && !terminal ? placedIn(positioned(statement), error, statement) : error);
    });
  }

  async function take(text: string, line: number, isLast = false): Promise<void> {
    const { statements, rest } = splitStatements(text, line);
    for (const statement of rest && isLast ? [...statements, rest] : statements) {
      await attempt((signal) => shell.statement(statement, signal), statement);
    }
    pending = rest && { text: ' '.repeat(rest.column - 1) + text.slice(rest.offset), line: rest.line };
  }

  lines.on('history', writeHistory);
  lines.on('close', () => (isClosed = true));
  lines.on('SIGINT', () => {
    if (running) return running.abort();
    pending = undefined;
    lines.write(null, { ctrl: true, name: 'e' });
    lines.write(null, { ctrl: true, name: 'u' });
    prompt();
  });

  if (terminal) warn('End each statement with a semicolon. Type help, or exit.');
  prompt();
  for await (const line of lines) {
    lineNumber = terminal ? 1 : lineNumber + 1;
    const [, dotted, argument = '', word] = (!pending && COMMAND.exec(line)) || [];
    const command = (dotted ?? word)?.toLowerCase();
    if (command === 'exit' || command === 'quit') break;
    if (command) await attempt((signal) => shell.command(command, argument.trim(), signal));
    else await take(`${pending?.text ?? ''}${line}\n`, pending?.line ?? lineNumber);
    running = undefined;
    prompt();
  }
  lines.close();
  if (terminal) process.exitCode = 0;
  else if (pending) await take(pending.text, pending.line, true);
}
