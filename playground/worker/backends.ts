/** The interpreter against codegen: their bits, and their speed. */
import { comparison, type Difference } from '../../src/api/compare.js';
import type { Query } from '../../src/api/query.js';
import { drive } from '../../src/engine/flow.js';
import type { Reports } from '../protocol.js';

/** Each back end repeats the query for this long, so that the engine's own compiler has warmed up. */
const BUDGET_MILLISECONDS = 250;
/** Browsers blur their clocks, so quick runs are timed in stretches of at least this long. */
const STRETCH_MILLISECONDS = 20;

export function agreement(query: Query): Reports['agreement'] {
  const [{ rows, firstDifference }] = drive(comparison(query));
  return { rows, difference: firstDifference && describe(firstDifference) };
}

const describe = ({ row, column, interpreter, codegen }: Difference): string =>
  `In row ${row}${column ? ` of ${column}` : ''} the interpreter gives ${interpreter}, and codegen ${codegen}.`;

export const speed = (query: Query): Reports['speed'] => ({
  codegen: bestTime(query.on('codegen')),
  interpreter: bestTime(query.on('interpreter')),
});

function bestTime(query: Query): number {
  const deadline = performance.now() + BUDGET_MILLISECONDS;
  let best = Infinity;
  do {
    const start = performance.now();
    let runs = 0;
    for (; performance.now() - start < STRETCH_MILLISECONDS || runs === 0; runs++) {
      for (const _ of drive(query.rows()));
    }
    best = Math.min(best, (performance.now() - start) / runs);
  } while (performance.now() < deadline);
  return best;
}
