import { type DataFrame, queryOf } from '../api/dataframe.js';
import { warn } from './report.js';

const printed = new Set<string>();

/** Prints those of its caveats that this process has not printed yet. */
export function warned(frame: DataFrame): DataFrame {
  for (const caveat of queryOf(frame).caveats) {
    if (!printed.has(caveat)) warn(`Caveat: ${caveat}`);
    printed.add(caveat);
  }
  return frame;
}
