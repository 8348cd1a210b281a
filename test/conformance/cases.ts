/** Reads the format that README.md describes. */
import { readdirSync, readFileSync } from 'node:fs';

export interface Result {
  readonly names?: readonly string[];
  readonly types: readonly string[];
  readonly rows: readonly (readonly (string | null)[])[];
}

export interface Case {
  readonly sql: string;
  readonly options: { readonly ansi: boolean; readonly timeZone: string };
  readonly expected: Result | { readonly error: string };
}

const MARKED_LINE = /^--[@=:>!] /;
const COMMENT = /^--( |$)/;
const CELL = /"(?:[^"\\]|\\.)*"|[^| ](?:[^|]*[^| ])?/g;

export const parseCases = (text: string): Case[] =>
  text
    .trim()
    .split(/(?:\r?\n){2,}/)
    .flatMap((block) => parseBlock(block.split(/\r?\n/)));

/** The cases of all the files, or of every so many. `EVERY=1` overrides that, and `SEED` picks another sample. */
export function sampleOfCases(usuallyEvery = 1): Case[] {
  const every = Number(process.env.EVERY ?? usuallyEvery);
  const folder = new URL('./', import.meta.url);
  return readdirSync(folder)
    .filter((name) => name.endsWith('.sql'))
    .flatMap((name) => parseCases(readFileSync(new URL(name, folder), 'utf8')))
    .filter((_, index) => (index + Number(process.env.SEED ?? 0)) % every === 0);
}

function parseBlock(lines: string[]): Case[] {
  const unmarked = lines.filter((line) => !MARKED_LINE.test(line));
  const queryStart = unmarked.findIndex((line) => line !== '' && !COMMENT.test(line));
  if (queryStart < 0) return [];
  const sql = unquote(unmarked.slice(queryStart).join('\n'));

  const marked = (mark: string): string[] =>
    lines.filter((line) => line.startsWith(`--${mark} `)).map((line) => line.slice('--? '.length));
  const settings = marked('@').join(' ');
  const options = { ansi: !settings.includes('ansi=off'), timeZone: /zone=(\S+)/.exec(settings)?.[1] ?? 'UTC' };

  const [error] = marked('!');
  if (error) return [{ sql, options, expected: { error } }];
  const [types] = marked(':').map((line) => cells(line).map(unquote));
  if (!types) throw new Error(`This case has no answer yet; run \`npm run record\` on its file: ${sql}`);
  const [names] = marked('=').map((line) => cells(line).map(unquote));
  const rows = marked('>').map((line) => cells(line).map((cell) => (cell === 'NULL' ? null : unquote(cell))));
  return [{ sql, options, expected: { names, types, rows } }];
}

const cells = (line: string): string[] => line.match(CELL) ?? [];
const unquote = (text: string): string => (text.startsWith('"') ? JSON.parse(text) : text);
