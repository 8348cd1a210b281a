/** The flags that every command shares, and how they turn SQL text into a DataFrame or a catalog. */

import { readFileSync } from 'node:fs';
import { BACKEND_NAMES } from '../api/backends.js';
import { byteSize } from '../api/conf.js';
import { type DataFrame, frameOf } from '../api/dataframe.js';
import { isInt64, type Options, openSession } from '../api/options.js';
import { from, range } from '../api/sources.js';
import { Catalog, type Host } from '../catalog/catalog.js';
import { lastQueryOf, runStatement } from '../catalog/run.js';
import type { FileTable } from '../formats/read/open.js';
import { fail } from '../runtime/errors.js';
import { DEFAULT_LIMITS } from '../runtime/settings.js';
import { isQuery } from '../sql/parse.js';
import { isNotebook, statementsOf } from '../sql/script.js';
import { choice, count, type Flag, misuse, pairs, text, toggle, type ValuesOf } from './command.js';
import { filesFor, openTables, TABLE_FLAGS } from './tables.js';
import { warnOnce } from './terminal.js';

const seed: Flag<bigint> = {
  placeholder: 'N',
  help: 'Seeds every random function and sample that has no seed of its own',
  expected: 'a 64-bit integer',
  read: (text) => (/^[+-]?\d+$/.test(text) && isInt64(BigInt(text)) ? BigInt(text) : undefined),
};

const QUERY_FLAGS = {
  file: { ...text('PATH', 'Reads the SQL from a file, or from standard input with -'), short: 'f' },
  rows: count('How many rows a bare expression runs on', 0),
  cores: count('The cores of the Spark session to repeat: data is then partitioned as it would be there'),
  conf: pairs('KEY=VALUE', "A setting of that session, by Spark's name"),
  partitions: count('For a range that names none (default: the cores, or else 1)'),
  arg: pairs('NAME=VALUE', 'The value of :NAME, or of the first ? if NAME is 1; NAME:text=VALUE is never a number'),
  seed,
  now: text('TIME', 'Fixes the current time, such as 2024-01-31T12:00:00Z'),
  'time-zone': text('ZONE', 'The session time zone (default: UTC)'),
  'no-ansi': toggle('Turns ANSI mode off: most bad values give NULL, and integers wrap'),
};

const LIMIT_FLAGS = {
  'max-text-length': count(`Characters of SQL (default: ${DEFAULT_LIMITS.textLength})`),
  'max-depth': count(`Levels of nesting (default: ${DEFAULT_LIMITS.depth})`),
  'max-value-size': count(`Length of one string, binary, array or map (default: ${DEFAULT_LIMITS.valueSize})`),
  'max-steps': count('Steps of regular expressions and lambdas for one row (default: no limit)'),
  'max-memory': {
    placeholder: 'SIZE',
    help: `What a sort, a grouping, a window or the tables hold before they spill to disk (default: ${DEFAULT_LIMITS.memory / 2 ** 20}m)`,
    expected: 'a size such as 512m',
    read: (text: string) => (byteSize(text) > 0 ? byteSize(text) : undefined),
  },
};

export const BACKEND_FLAGS = {
  backend: choice('NAME', BACKEND_NAMES, `${BACKEND_NAMES.join(', ')} (default: auto)`),
};

export const STATEMENT_USAGE = '"SQL" [OPTIONS]';
export const STATEMENT_FLAGS = { Query: QUERY_FLAGS, Input: TABLE_FLAGS, Limits: LIMIT_FLAGS };
export type StatementFlags = ValuesOf<
  typeof QUERY_FLAGS & typeof TABLE_FLAGS & typeof LIMIT_FLAGS & typeof BACKEND_FLAGS
>;

export const aboutExpressions = (rows: number): string =>
  `The SQL may be a bare expression. It then runs on the table, if one is given, or else on range(${rows}).`;

export function readSql(argument: string | undefined, { file }: StatementFlags): string {
  if (file === undefined) return argument ?? misuse('Give the SQL in quotes, or name a file with --file.');
  if (argument !== undefined) misuse('Give the SQL either in quotes or with --file, not both.');
  try {
    const bytes = readFileSync(file === '-' ? 0 : file);
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    return fail('FAILED_READ_FILE', `Cannot read SQL from ${file}: ${(error as Error).message}.`);
  }
}

/** A value is a number or a boolean only if it is written just as one would be printed, so `00501` stays text. */
function argumentOf([name, value]: readonly [string, string]): [string, unknown] {
  if (name.endsWith(':text')) return [name.slice(0, -':text'.length), value];
  if (/^(true|false)$/.test(value)) return [name, value === 'true'];
  if (/^-?[1-9]\d{9,}$/.test(value) && isInt64(BigInt(value))) return [name, BigInt(value)];
  return [name, /^-?[\d.]+$/.test(value) && String(Number(value)) === value ? Number(value) : value];
}

export const optionsOf = (flags: StatementFlags): Options => ({
  backend: flags.backend,
  ansi: flags['no-ansi'] ? false : undefined,
  cores: flags.cores,
  conf: flags.conf,
  args: flags.arg && Object.fromEntries(Object.entries(flags.arg).map(argumentOf)),
  timeZone: flags['time-zone'],
  partitions: flags.partitions,
  seed: flags.seed,
  now: flags.now,
  limits: {
    textLength: flags['max-text-length'] ?? DEFAULT_LIMITS.textLength,
    depth: flags['max-depth'] ?? DEFAULT_LIMITS.depth,
    valueSize: flags['max-value-size'] ?? DEFAULT_LIMITS.valueSize,
    memory: flags['max-memory'] ?? DEFAULT_LIMITS.memory,
    ...(flags['max-steps'] && { steps: flags['max-steps'] }),
  },
});

/** `rows` is the length of the range for a bare expression, unless the flags give another. */
export async function openFrame(argument: string | undefined, flags: StatementFlags, rows: number): Promise<DataFrame> {
  const text = readSql(argument, flags);
  const tables = await openTables(flags, timeZoneOf(flags));
  if (flags.rows !== undefined && (!isExpression(text) || tables.size > 0)) {
    misuse('--rows is for a bare expression with no table. A query says for itself what it reads.');
  }
  if (!isExpression(text)) {
    const catalog = openCatalog(flags, tables, { files: { ...filesFor(flags), write: refuseWriting } });
    const query = isScript(text) ? await lastQueryOf(catalog, text) : (await runStatement(catalog, text)).query;
    return frameOf(query?.fields.length ? query : misuse('This SQL has no query.'));
  }
  if (tables.size > 1) misuse('A bare expression runs on one table. To choose one, write SELECT … FROM.');
  const [table] = tables.values();
  const options = optionsOf(flags);
  return (table ? from(table, options) : range(flags.rows ?? rows, options)).selectExpr(text);
}

const refuseWriting = (): never => misuse('This SQL writes files, which only `query` and `shell` do.');

/** Whether it is more than one statement, or needs substitution. */
export const isScript = (text: string): boolean =>
  isNotebook(text) || text.includes('${') || statementsOf(text).length > 1;

export function isExpression(text: string): boolean {
  const [first, second] = statementsOf(text);
  return first !== undefined && !second && !isNotebook(text) && !isQuery(first.text.replace(/\$\{.*?\}/g, 'x'));
}

export const timeZoneOf = (flags: StatementFlags): string => openSession(optionsOf(flags)).settings.timeZone;

/** A catalog whose temporary views are the tables of `--table`, and whose SQL may name files. */
export function openCatalog(flags: StatementFlags, tables: ReadonlyMap<string, FileTable>, host: Host = {}): Catalog {
  const catalog = new Catalog({
    options: optionsOf(flags),
    files: filesFor(flags),
    note: (message) => warnOnce(`Note: ${message}`),
    missingTableAdvice: " Create it, or open a file with --table. For a cluster's tables, use --remote.",
    ...host,
  });
  for (const [name, table] of tables) catalog.register(name, table);
  return catalog;
}
