/** What the shell's line editor offers: completion, and the history of earlier sessions. */
import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { describeFunction, documentedFunctions } from '../functions/describe.js';

const KEYWORDS =
  `SELECT DISTINCT FROM WHERE GROUP BY HAVING ORDER LIMIT OFFSET JOIN LEFT RIGHT FULL CROSS USING UNION INTERSECT
  EXCEPT WITH VALUES CASE WHEN THEN ELSE BETWEEN OVER PARTITION TABLESAMPLE PERCENT REPEATABLE DESCRIBE EXPLAIN
  CREATE REPLACE TABLE VIEW TEMPORARY INSERT INTO OVERWRITE MERGE UPDATE DELETE DROP SHOW TABLES SUMMARIZE`.split(
    /\s+/,
  );

const FUNCTIONS = documentedFunctions()
  .map(describeFunction)
  .flatMap(({ name, aliases }) => [name, ...aliases])
  .filter((name) => /^\w+$/.test(name))
  .map((name) => `${name}(`);

const quoted = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? name : `\`${name.replaceAll('`', '``')}\``);

/** What the last word of a line could become, and that word. `names` are those of the tables and their columns. */
export function complete(line: string, names: readonly string[]): [completions: string[], word: string] {
  const [word] = /(`[^`]*|\w*)$/.exec(line.replace(/`[^`]*`/g, ' ')) ?? [''];
  const isQualified = line.slice(0, line.length - word.length).endsWith('.');
  const keywords = word === word.toLowerCase() ? KEYWORDS.map((keyword) => keyword.toLowerCase()) : KEYWORDS;
  const known = [...names.map(quoted), ...(isQualified || word === '' ? [] : [...FUNCTIONS, ...keywords])];
  return [[...new Set(known)].filter((each) => each.toLowerCase().startsWith(word.toLowerCase())).sort(), word];
}

export const HISTORY_LINES = 1000;

const path = (): string => process.env.MINI_TUNGSTEN_HISTORY ?? join(homedir(), '.mini_tungsten_history');

/** The latest line first. A file that cannot be read or written only means that there is no history. */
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
