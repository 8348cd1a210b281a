/** The lines typed in earlier shells. A home that cannot be read or written only means that there are none. */
import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

export const HISTORY_LINES = 1000;

const path = (): string => process.env.MINI_TUNGSTEN_HISTORY ?? join(homedir(), '.mini_tungsten_history');

/** The latest first. */
export function readHistory(): string[] {
  try {
    return readFileSync(path(), 'utf8').split('\n').filter(Boolean).reverse();
  } catch {
    return [];
  }
}

export function writeHistory(lines: readonly string[]): void {
  try {
    // A query may hold a key or a person's name.
    writeFileSync(path(), `${lines.toReversed().join('\n')}\n`, { mode: 0o600 });
  } catch {
    return;
  }
}
