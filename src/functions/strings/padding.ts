/** Functions that pad, repeat and trim text. */

import { defineFunction, defineOperation, type FunctionDefinition, type OverloadSpec } from '../../ir/define.js';
import { wasm } from '../../ir/forms.js';
import { literal } from '../../ir/nodes.js';
import { optional } from '../../ir/parameters.js';
import { checkSize } from '../../runtime/settings.js';
import { overBytes } from '../../runtime/text/latin1.js';
import { BINARY, INT, STRING } from '../../runtime/types.js';
import { advance, padder, retreat } from './characters.js';
import { BYTES } from './rules.js';

const SPACE = 0x20;

type Ends = 'BOTH' | 'LEADING' | 'TRAILING';

/** Removes only spaces, and no other white space. */
function trimSpaces(text: string, ends: Ends): string {
  let start = 0;
  let end = text.length;
  while (ends !== 'TRAILING' && start < end && text.charCodeAt(start) === SPACE) start++;
  while (ends !== 'LEADING' && start < end && text.charCodeAt(end - 1) === SPACE) end--;
  return text.slice(start, end);
}

function trimAny(text: string, characters: string, ends: Ends): string {
  let start = 0;
  let end = text.length;
  while (ends !== 'TRAILING' && start < end) {
    const next = advance(text, start, 1);
    if (!characters.includes(text.slice(start, next))) break;
    start = next;
  }
  while (ends !== 'LEADING' && start < end) {
    const previous = retreat(text, end, 1);
    if (!characters.includes(text.slice(previous, end))) break;
    end = previous;
  }
  return text.slice(start, end);
}

const padding = (side: 'start' | 'end'): OverloadSpec[] => [
  {
    parameters: { str: STRING, len: INT, pad: optional(STRING, ' ') },
    returns: STRING,
    prepare: (site) => padder(side, site),
    fast: wasm('pad', +(side === 'start')),
  },
  {
    parameters: { str: BYTES, len: INT, pad: { ...optional(BINARY, Uint8Array.of(0)), ...BYTES } },
    returns: BINARY,
    prepare: (site) => overBytes(padder(side, site)),
  },
];

export const lpad = defineFunction({
  name: 'lpad',
  summary: 'Pads a string or binary on the left to a length, or truncates it.',
  examples: [["lpad('42', 5, '0')", '00042']],
  overloads: padding('start'),
});

export const rpad = defineFunction({
  name: 'rpad',
  summary: 'Pads a string or binary on the right to a length, or truncates it.',
  examples: [["rpad('ab', 7, '.:')", 'ab.:.:.']],
  overloads: padding('end'),
});

export const repeat = defineFunction({
  name: 'repeat',
  summary: 'Repeats a string a number of times.',
  examples: [["repeat('ab', 2)", 'abab']],
  parameters: { str: STRING, n: INT },
  returns: STRING,
  prepare: (site) => (text: string, times: number) => {
    checkSize(text.length * times, site);
    return text.repeat(Math.max(times, 0));
  },
  fast: wasm('repeat'),
});

export const space = defineFunction({
  name: 'space',
  summary: 'A number of spaces.',
  examples: [["concat('[', space(3), ']')", '[   ]']],
  parameters: { n: INT },
  rewrite: ([count], { call }) => call('repeat', literal(' ', STRING), count),
});

/** Takes the text first, since Spark evaluates it first. */
export const trimCharacters = defineOperation('trim.characters', {
  run: trimAny,
  fast: ({ constants: [, , ends] }) => wasm('trimAny', +(ends !== 'TRAILING'), +(ends !== 'LEADING')),
});

const trimming = (name: string, ends: Ends, where: string, trimmed: string): FunctionDefinition =>
  defineFunction({
    name,
    summary: `Removes spaces, or the characters in the first argument, from a string at ${where}.`,
    examples: [[`${name}('*-', '-*-note-*')`, trimmed]],
    label: (args) => (args.length === 1 ? `${name}(${args[0]})` : `TRIM(${ends} ${args[0]} FROM ${args[1]})`),
    overloads: [
      {
        parameters: { str: STRING },
        returns: STRING,
        run: (text: string) => trimSpaces(text, ends),
        fast: wasm('trim', +(ends !== 'TRAILING'), +(ends !== 'LEADING')),
      },
      {
        parameters: { trimStr: STRING, str: STRING },
        rewrite: ([characters, text], { invoke }) =>
          invoke(trimCharacters, [text, characters, literal(ends, STRING)], STRING),
      },
    ],
  });

export const trim = trimming('trim', 'BOTH', 'both ends', 'note');
export const ltrim = trimming('ltrim', 'LEADING', 'its start', 'note-*');
export const rtrim = trimming('rtrim', 'TRAILING', 'its end', '-*-note');

export const btrim = defineFunction({
  name: 'btrim',
  summary: 'Removes spaces, or the characters in the second argument, from both ends of a string.',
  examples: [["btrim('-*-note-*', '*-')", 'note']],
  parameters: { str: STRING, trimStr: optional(STRING) },
  rewrite: (args, { call }) => call('trim', ...args.toReversed()),
});
