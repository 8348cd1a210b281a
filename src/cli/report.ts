import { located, SparkError } from '../runtime/errors.js';
import { MISUSE } from './flags.js';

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
