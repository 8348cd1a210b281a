export interface Timed<Answer> {
  readonly nanoseconds: number;
  readonly answer: Answer | undefined;
}

/** The least time of several runs, in nanoseconds, with what the last run gave. */
export async function bestOf<Answer>(runs: number, work: () => Answer | Promise<Answer>): Promise<Timed<Answer>> {
  let best = Infinity;
  let answer: Answer | undefined;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    answer = await work();
    best = Math.min(best, performance.now() - start);
  }
  return { nanoseconds: best * 1e6, answer };
}

/** Engines may add doubles in another order, so their sums need only be close. */
export function checkAgreement(what: string, expected: unknown, actual: unknown): void {
  if (!(Math.abs(Number(actual) - Number(expected)) <= 1e-9 * Math.abs(Number(expected)))) {
    throw new Error(`${what} gives ${actual}, where ${expected} is expected.`);
  }
}

export const figure = (value: number): string => value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);

export type Cell = string | number;

/** As Markdown, ready for docs/benchmarks.md. */
export function printTable(header: readonly string[], rows: readonly (readonly Cell[])[]): void {
  const lines = [header, header.map((_, i) => (i === 0 ? '---' : '--:')), ...rows];
  const text = (cell: Cell): string => (typeof cell === 'number' ? figure(cell) : cell);
  console.log(`${lines.map((cells) => `| ${cells.map(text).join(' | ')} |`).join('\n')}\n`);
}
