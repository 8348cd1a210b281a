import { describeFunction, documentedFunctions } from '../../functions/describe.js';

const KEYWORDS =
  `SELECT DISTINCT FROM WHERE GROUP BY HAVING ORDER LIMIT OFFSET JOIN LEFT RIGHT FULL CROSS USING UNION INTERSECT
  EXCEPT WITH VALUES CASE WHEN THEN ELSE BETWEEN OVER PARTITION TABLESAMPLE PERCENT REPEATABLE DESCRIBE EXPLAIN`.split(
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
