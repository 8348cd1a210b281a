/** Scripts and Databricks notebooks: where each statement begins and ends, and `${name}` substitution. */
import { fail, located, SparkError } from '../runtime/errors.js';
import { scan, type Token } from './lexer.js';

/** A statement without its semicolon, and where it begins in its script. Lines and columns count from 1. */
export interface ScriptStatement {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

const NOTEBOOK_HEADER = /^\s*-- Databricks notebook source/;
const CELL_SEPARATOR = /^-- COMMAND -{4,}[ \t]*\r?$/m;
const MAGIC_PREFIX = /^-- MAGIC( +%sql\b)?/gm;
const MAGIC_LANGUAGE = /^-- MAGIC +(%\w+)/m;

export const isNotebook = (script: string): boolean => NOTEBOOK_HEADER.test(script);

/** Every statement of a script. In a notebook, the end of a cell ends a statement too. */
export function statementsOf(script: string): ScriptStatement[] {
  let line = 1;
  return (isNotebook(script) ? script.split(CELL_SEPARATOR).map(sqlOfCell) : [script]).flatMap((cell) => {
    const { statements, rest } = splitStatements(cell, line);
    line += cell.split('\n').length - 1;
    return rest ? [...statements, rest] : statements;
  });
}

/** A cell in another language is exported as comments. Only Markdown may be skipped: the others are left to be refused. */
function sqlOfCell(cell: string): string {
  const language = MAGIC_LANGUAGE.exec(cell)?.[1];
  if (language === undefined || language === '%md') return cell;
  if (language === '%sql') return cell.replace(MAGIC_PREFIX, (prefix) => ' '.repeat(prefix.length));
  return cell.replace(MAGIC_LANGUAGE, '$1 --');
}

/** Like `scan`, but a character that means nothing, such as the `$` of `${x}`, is a symbol for the parser to report. */
function scanLeniently(text: string, offset: number): Token {
  try {
    return scan(text, offset);
  } catch (error) {
    if (!(error instanceof SparkError) || !error.place) throw error;
    const { start, end } = error.place;
    return { kind: 'symbol', value: '', key: '', start, end: text.startsWith('/*', start) ? text.length : end };
  }
}

function* tokensOf(text: string): Generator<Token> {
  for (let token = scanLeniently(text, 0); token.kind !== 'end'; token = scanLeniently(text, token.end)) yield token;
}

/** The statements that a semicolon has ended, and the unfinished one after them, if any. */
export function splitStatements(
  text: string,
  firstLine = 1,
): { statements: ScriptStatement[]; rest: (ScriptStatement & { readonly offset: number }) | undefined } {
  let [line, lineStart] = [firstLine, 0];
  let lineEnd = text.indexOf('\n');
  const between = (start: number, end: number): ScriptStatement => {
    for (; lineEnd >= 0 && lineEnd < start; lineEnd = text.indexOf('\n', lineStart)) {
      [line, lineStart] = [line + 1, lineEnd + 1];
    }
    return { text: text.slice(start, end), line, column: start - lineStart + 1 };
  };
  const statements: ScriptStatement[] = [];
  let start: number | undefined;
  let end = 0;
  for (const token of tokensOf(text)) {
    if (token.key === ';' && start !== undefined) statements.push(between(start, end));
    start = token.key === ';' ? undefined : (start ?? token.start);
    end = token.end;
  }
  return { statements, rest: start === undefined ? undefined : { ...between(start, end), offset: start } };
}

/** The statement after as many blanks as stand before it in its script, so that errors give the script's lines. */
export const positioned = ({ text, line, column }: ScriptStatement): string =>
  '\n'.repeat(line - 1) + ' '.repeat(column - 1) + text;

/**
 * The error with its place as offsets into the whole script, and not into a `positioned` statement. One without a place
 * is put at the start of `statement`.
 */
export function placedIn(script: string, error: unknown, statement?: ScriptStatement): unknown {
  if (!(error instanceof SparkError)) return error;
  const padded = statement && positioned(statement);
  const place =
    error.place ?? (padded && { text: padded, start: padded.length - statement.text.length, end: padded.length });
  if (!place) return error;
  const before = place.text.slice(0, place.start).split('\n');
  const lines = script.split('\n', before.length);
  // After a substitution the line may be longer than it was written, and a view may come from another script.
  const lead = before[before.length - 1];
  if (lines.length < before.length || !lines[lines.length - 1].slice(0, lead.length).endsWith(lead.trimStart()))
    return located(error, place);
  const start = lines.slice(0, -1).reduce((sum, line) => sum + line.length + 1, lead.length);
  const { condition, reason, cause } = error;
  return new SparkError(
    condition,
    reason,
    { text: script, start, end: start + place.end - place.start },
    cause ? { cause } : undefined,
  );
}

/** A `query` reads rows, and a `report` (SHOW, DESCRIBE, EXPLAIN) describes the session. Only a `command` changes it. */
export type StatementClass = 'query' | 'report' | 'command';

/** Goes by keywords alone, so it also works before substitution, and on statements that only a cluster can parse. */
export function classOf(statement: string): StatementClass {
  const keys = Array.from(tokensOf(statement), ({ key }) => key);
  if (/^(SHOW|DESC|DESCRIBE|EXPLAIN)$/.test(keys[0])) return 'report';
  if (keys[0] === 'SET' && !statement.includes('=') && !/^(TIME|CATALOG)$/.test(keys[1])) return 'report';
  if (keys[0] === 'EXECUTE') return keys.includes('INTO') ? 'command' : 'query';
  if (!/^(SELECT|VALUES|TABLE|WITH|FROM|\()$/.test(keys[0])) return 'command';
  const writes = / (INSERT (INTO|OVERWRITE)|MERGE (INTO|WITH)|UPDATE .* SET) /.test(keys.join(' '));
  return writes || (keys[0] === 'WITH' && keys.join(' ').includes(') DELETE FROM')) ? 'command' : 'query';
}

/** The statement whose rows are the script's result: its last query, or failing that, its last report. */
export const lastResultIn = (statements: readonly ScriptStatement[]): ScriptStatement | undefined =>
  statements.findLast(({ text }) => classOf(text) === 'query') ??
  statements.findLast(({ text }) => classOf(text) === 'report');

const REFERENCE = /\$\{(?:(\w+?):)?(\S+?)\}/g;
const SETTING_PREFIXES = ['spark', 'sparkconf', 'hivevar', 'hiveconf'];

/**
 * Replaces `${name}` and `${hivevar:name}` with a setting's value, as text, even inside quotes and comments. As in
 * Spark, a name that is not set gives no text. Values were substituted when they were set, so one pass is enough.
 */
export function substitute(
  text: string,
  setting: (name: string) => string | undefined,
  unset?: (name: string) => void,
): string {
  return text.replace(REFERENCE, (whole, prefix: string | undefined, name: string, start: number) => {
    if (prefix === 'env' || prefix === 'system') {
      const reason = `SQL cannot read ${whole} here. Pass the value as a setting, and write \${${name}}.`;
      fail('UNSUPPORTED_FEATURE', reason, { text, start, end: start + whole.length });
    }
    if (prefix !== undefined && !SETTING_PREFIXES.includes(prefix)) return whole;
    const value = [name, ...SETTING_PREFIXES.map((each) => `${each}:${name}`)]
      .map(setting)
      .find((each) => each !== undefined);
    if (value === undefined) unset?.(name);
    return value ?? '';
  });
}
