/** From the SQL and the flags that every command shares, to a DataFrame. */
import { readFileSync } from 'node:fs';
import { BACKEND_NAMES } from '../api/backends.js';
import type { DataFrame } from '../api/dataframe.js';
import { isInt64, type Options } from '../api/options.js';
import { from, range, sql } from '../api/sources.js';
import { fail } from '../runtime/errors.js';
import { DEFAULT_LIMITS } from '../runtime/settings.js';
import { isQuery } from '../sql/parse.js';
import { choice, count, type Flag, misuse, text, toggle, type ValuesOf } from './flags.js';
import { openTables, TABLE_FLAGS } from './tables.js';

const seed: Flag<bigint> = {
  placeholder: 'N',
  help: 'Pins every call and sample that has no seed of its own',
  expected: 'a 64-bit integer',
  read: (text) => (/^[+-]?\d+$/.test(text) && isInt64(BigInt(text)) ? BigInt(text) : undefined),
};

const QUERY_FLAGS = {
  file: { ...text('PATH', 'Reads the SQL from a file, or from standard input with -'), short: 'f' },
  rows: count('How many rows of range() a bare expression runs on', 0),
  partitions: count('For a range that names none (default: 1)'),
  seed,
  now: text('TIME', 'Pins the clock, such as 2024-01-31T12:00:00Z'),
  'time-zone': text('ZONE', 'The session time zone (default: UTC)'),
  'no-ansi': toggle('Turns ANSI mode off: most bad values give NULL, and integers wrap'),
};

const LIMIT_FLAGS = {
  'max-text-length': count(`Characters of SQL (default: ${DEFAULT_LIMITS.textLength})`),
  'max-depth': count(`Levels of nesting (default: ${DEFAULT_LIMITS.depth})`),
  'max-value-size': count(`Length of one string, binary, array or map (default: ${DEFAULT_LIMITS.valueSize})`),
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

export const optionsOf = (flags: StatementFlags): Options => ({
  backend: flags.backend,
  ansi: !flags['no-ansi'],
  timeZone: flags['time-zone'],
  partitions: flags.partitions,
  seed: flags.seed,
  now: flags.now,
  limits: {
    textLength: flags['max-text-length'] ?? DEFAULT_LIMITS.textLength,
    depth: flags['max-depth'] ?? DEFAULT_LIMITS.depth,
    valueSize: flags['max-value-size'] ?? DEFAULT_LIMITS.valueSize,
  },
});

/** `rows` is the length of the range for a bare expression, unless the flags give another. */
export async function openFrame(argument: string | undefined, flags: StatementFlags, rows: number): Promise<DataFrame> {
  const text = readSql(argument, flags);
  const options = optionsOf(flags);
  const tables = await openTables(flags, options.timeZone);
  const isExpression = text.trim() !== '' && !isQuery(text);
  if (flags.rows !== undefined && (!isExpression || tables.size > 0)) {
    misuse('--rows is for a bare expression with no table. A query says for itself what it reads.');
  }
  if (!isExpression) return sql(text, { ...options, tables: Object.fromEntries(tables) });
  if (tables.size > 1) misuse('A bare expression runs on one table. To choose one, write SELECT … FROM.');
  const [table] = tables.values();
  return (table ? from(table, options) : range(flags.rows ?? rows, options)).selectExpr(text);
}
