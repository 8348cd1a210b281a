/** Everything on standard error (errors, notes and progress), and Ctrl-C. */
import { located, SparkError } from '../runtime/errors.js';
import { MISUSE } from './command.js';

/** Messages quote names and values from files, which must not be able to drive the terminal. */
export function warn(message: string): void {
  console.error(message.replace(/[^\P{Cc}\n]|\p{Bidi_Control}/gu, '\ufffd'));
}

const printed = new Set<string>();

export function warnOnce(message: string): void {
  if (!printed.has(message)) warn(message);
  printed.add(message);
}

let readsLocalFiles = false;

/** A cluster cannot see them, so from now on errors do not advise `--remote`. */
export function noteLocalFiles(): void {
  readsLocalFiles = true;
}

const REMOTE_ADVICE = /(, or (use|run [\w ]+ with) --remote)(?=\.)| [A-Z][^.`]*--remote[^.]*\./g;

/** Says what went wrong, without a stack trace. `file` is where the SQL came from. */
export function report(thrown: unknown, file?: string): void {
  const error = located(thrown, undefined);
  const isMisuse = error instanceof SparkError && error.condition === MISUSE;
  if (!(error instanceof SparkError)) warn(`[INTERNAL_ERROR] ${error}\nThis is a fault in mini-tungsten itself.`);
  else if (isMisuse) warn(error.reason);
  else {
    const reason = readsLocalFiles ? error.reason.replace(REMOTE_ADVICE, '') : error.reason;
    const [, where = ''] = new SparkError('', '', error.place).message.split(/(?=\nat line)\n/);
    warn(`[${error.condition}] ${reason}${where && `\n${file && file !== '-' ? `in ${file}, ` : ''}${where}`}`);
  }
  process.exitCode = isMisuse ? 2 : 1;
}

export interface Progress {
  readonly read: number;
  readonly total?: number;
}

const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 200;
const CLEAR_LINE = '\r\x1b[K';

/** Such as `1,234,567`, without the cost of loading a locale. */
export const grouped = (count: number): string => `${Math.round(count)}`.replace(/\B(?=(\d{3})+$)/g, ',');

export const rowCount = (rows: number): string => `${grouped(rows)} ${rows === 1 ? 'row' : 'rows'}`;

/** Keeps a line of progress on standard error while the work lasts, if it is long and someone is watching. */
export async function withProgress<Result>(measure: () => Progress, work: () => Promise<Result>): Promise<Result> {
  if (!process.stderr.isTTY) return work();
  const start = performance.now();
  let isShown = false;
  const timer = setInterval(() => {
    const elapsed = performance.now() - start;
    if (elapsed < QUIET_MILLISECONDS) return;
    process.stderr.write(CLEAR_LINE + describe(measure(), elapsed / 1000).slice(0, (process.stderr.columns || 80) - 1));
    isShown = true;
  }, REDRAW_MILLISECONDS);
  const clear = (): void => {
    clearInterval(timer);
    if (isShown) process.stderr.write(CLEAR_LINE);
  };
  // A closed pipe ends the process without unwinding.
  process.once('exit', clear);
  try {
    return await work();
  } finally {
    process.off('exit', clear);
    clear();
  }
}

function describe({ read, total }: Progress, seconds: number): string {
  const share = total ? ` (${Math.floor((100 * read) / total)}%)` : '';
  return `${rowCount(read)} read${share} in ${Math.floor(seconds)} s, ${grouped(read / seconds)} a second`;
}

/** Lets the work keep one line of status on standard error, if someone is watching. */
export async function withStatus(work: (show: (status: string) => void) => Promise<void>): Promise<void> {
  const show = (status: string): void => {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + status);
  };
  try {
    await work(show);
  } finally {
    show('');
  }
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** How many calls of `interruptibly` are active. The outermost one ends the process. */
let running = 0;

/** Lets the work clean up after Ctrl-C, SIGTERM or SIGHUP. The process then ends by that signal, as its parent expects. */
export async function interruptibly<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const { signal } = controller;
  const abort = (name: NodeJS.Signals): void => controller.abort(name);
  for (const name of SIGNALS) process.once(name, abort);
  running++;
  try {
    return await work(signal);
  } finally {
    for (const name of SIGNALS) process.off(name, abort);
    if (--running === 0 && signal.aborted) process.kill(process.pid, signal.reason);
  }
}
