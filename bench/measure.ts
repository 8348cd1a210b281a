import { existsSync } from 'node:fs';

/** The least time of several runs, in nanoseconds, with what the last run gave. */
export async function bestOf(runs, work) {
  let best = Infinity;
  let answer;
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    answer = await work();
    best = Math.min(best, performance.now() - start);
  }
  return { nanoseconds: best * 1e6, answer };
}

/** Engines may add doubles in another order, so their sums need only be close. */
export function checkAgreement(what, expected, actual) {
  if (!(Math.abs(Number(actual) - Number(expected)) <= 1e-9 * Math.abs(Number(expected)))) {
    throw new Error(`${what} gives ${actual}, where ${expected} is expected.`);
  }
}

export const figure = (value) => value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);

/** As Markdown, ready for docs/benchmarks.md. */
export function printTable(header, rows) {
  const lines = [header, header.map((_, i) => (i === 0 ? '---' : '--:')), ...rows];
  const text = (cell) => (typeof cell === 'number' ? figure(cell) : cell);
  console.log(`${lines.map((cells) => `| ${cells.map(text).join(' | ')} |`).join('\n')}\n`);
}

export function loadPeers(file) {
  if (existsSync(new URL('peers/node_modules', import.meta.url))) return import(`./peers/${file}`);
  console.error('The engines to compare with are optional. Install them with: npm install --prefix bench/peers');
  process.exit(1);
}
