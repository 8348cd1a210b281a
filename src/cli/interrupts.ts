const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Where such work is nested, the outermost ends the process. */
let running = 0;

/** Lets the work clean up after Ctrl-C and its kin. The process then dies of that signal, as a shell expects it to. */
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
