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
