import { createInterface } from 'node:readline';
import type { Command } from '../command.js';
import { misuse } from '../flags.js';
import { OUTPUT_FLAGS } from '../output.js';
import { report, warn } from '../report.js';
import { complete } from '../shell/completion.js';
import { HISTORY_LINES, readHistory, writeHistory } from '../shell/history.js';
import { splitStatements } from '../shell/statements.js';
import { SHELL_HELP, type ShellFlags, Workspace } from '../shell/workspace.js';
import { STATEMENT_FLAGS, timeZoneOf } from '../statement.js';
import { openTables } from '../tables.js';
import { RUN_FLAGS } from './query.js';

const { file: _file, rows: _rows, ...SESSION_FLAGS } = STATEMENT_FLAGS.Query;
const { format, 'max-rows': maxRows } = OUTPUT_FLAGS;

export default {
  usage: '[OPTIONS]',
  details: `${SHELL_HELP}\n\nStatements may be piped in too. The exit status is then 1 if any of them failed.`,
  flags: { Output: { format, 'max-rows': maxRows }, Running: RUN_FLAGS, ...STATEMENT_FLAGS, Query: SESSION_FLAGS },

  async run(argument, flags) {
    if (argument !== undefined) misuse('The shell takes no SQL of its own. Open a file with --table NAME=PATH.');
    if (flags.table?.some((table) => /(^|=)-$/.test(table)))
      misuse('The shell reads its statements from standard input.');
    await converse(new Workspace(flags, await openTables(flags, timeZoneOf(flags))));
  },
} satisfies Command<ShellFlags>;

async function converse(workspace: Workspace): Promise<void> {
  const terminal = !!process.stdin.isTTY;
  const lines = createInterface({
    input: process.stdin,
    output: terminal ? (process.stdout.isTTY ? process.stdout : process.stderr) : undefined,
    terminal,
    completer: (line: string) => complete(line, workspace.names),
    history: terminal ? readHistory() : [],
    historySize: HISTORY_LINES,
    removeHistoryDuplicates: true,
  });
  let pending = '';
  let running: AbortController | undefined;
  let isClosed = false;

  function prompt(): void {
    if (!terminal || isClosed) return;
    lines.setPrompt(pending ? '  …> ' : 'sql> ');
    lines.prompt();
  }

  async function execute(statements: readonly string[]): Promise<void> {
    running = new AbortController();
    const { signal } = running;
    for (const statement of statements) {
      if (signal.aborted) break;
      await workspace.execute(statement, signal).catch((error) => (signal.aborted ? warn('Stopped.') : report(error)));
    }
    running = undefined;
  }

  lines.on('history', writeHistory);
  lines.on('close', () => (isClosed = true));
  lines.on('SIGINT', () => {
    if (running) return running.abort();
    pending = '';
    lines.write(null, { ctrl: true, name: 'e' });
    lines.write(null, { ctrl: true, name: 'u' });
    prompt();
  });

  if (terminal) warn('End each statement with a semicolon. Type help, or exit.');
  prompt();
  for await (const line of lines) {
    const [, word] = (!pending && /^\s*[.\\]?(help|exit|quit)\s*;?\s*$/i.exec(line.toLowerCase())) || [];
    if (word === 'help') console.log(SHELL_HELP);
    else if (word) break;
    const { statements, rest } = splitStatements(word ? '' : `${pending}${line}\n`);
    pending = rest;
    await execute(statements);
    prompt();
  }
  lines.close();
  if (terminal) process.exitCode = 0;
  else if (pending) await execute([pending]);
}
