import { commonType } from '../../ir/coercion.js';
import { type Builder, defineFunction, defineOperation } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { vector, wasm } from '../../ir/forms.js';
import { conditional, literal, share } from '../../ir/nodes.js';
import type { Site } from '../../ir/operation.js';
import { ARRAY, oneOf, repeated } from '../../ir/parameters.js';
import { checkSize, failIfAnsi } from '../../runtime/settings.js';
import { overBytes } from '../../runtime/text/latin1.js';
import { appended, canonical } from '../../runtime/text/utf8.js';
import { arrayType, BINARY, INT, STRING } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { concatenatedArrays } from '../collections/arrays.vector.js';
import { disagree, isShort } from '../collections/rules.js';
import { BYTES } from './rules.js';

const totalLength = (parts: readonly { length: number }[]): number => parts.reduce((sum, part) => sum + part.length, 0);

function concatenator(site: Site): (...parts: string[]) => string {
  const joinFour = (a = '', b = '', c = '', d = ''): string => {
    checkSize(a.length + b.length + c.length + d.length, site);
    return appended(appended(appended(a, b), c), d);
  };
  // Most calls have few arguments, and those need no array.
  return site.types.length <= 4 ? joinFour : (...parts) => parts.reduce((text, part) => joinFour(text, part));
}

export const concat = defineFunction({
  name: 'concat',
  summary: 'Concatenates strings, binaries or arrays. NULL if any of them is NULL.',
  examples: [
    ["concat('row', '-', 7)", 'row-7'],
    ['concat(array(1, 2), array(3))', '[1, 2, 3]'],
  ],
  overloads: [
    {
      parameters: { texts: repeated(STRING, 0) },
      returns: STRING,
      prepare: concatenator,
      fast: wasm('concatenate'),
    },
    {
      parameters: { binaries: repeated(BYTES) },
      returns: BINARY,
      prepare: (site) => overBytes(concatenator(site)),
      fast: wasm('concatenate'),
    },
    {
      parameters: { arrays: repeated(ARRAY) },
      coerce: ({ types, ansi }) => {
        const common = commonType(types, { ansi }) ?? disagree(types);
        return types.map(() => common);
      },
      returns: ({ types }) => types[0],
      prepare:
        (site) =>
        (...arrays: Value[][]) => {
          checkSize(totalLength(arrays), site);
          return ([] as Value[]).concat(...arrays);
        },
      fast: (site) => isShort(site) && vector(concatenatedArrays),
    },
  ],
});

/** NULL where there is nothing to join. */
function joinPresent(elements: readonly (string | null)[], separator: string, site: Site): string | null {
  const parts = elements.filter((element) => element !== null);
  checkSize(totalLength(parts) + separator.length * (parts.length - 1), site);
  return parts.length > 0 ? canonical(parts.join(separator)) : null;
}

export const concatWs = defineFunction({
  name: 'concat_ws',
  summary: 'Joins strings and arrays of strings with a separator, skipping NULLs.',
  examples: [["concat_ws('/', 'usr', NULL, array('local', 'bin'))", 'usr/local/bin']],
  parameters: { sep: STRING, parts: repeated(oneOf(STRING, arrayType(STRING)), 0) },
  returns: STRING,
  nulls: 'accepted',
  nullable: (_, [separator]) => separator,
  prepare:
    (site) =>
    (separator: string | null, ...args: (string | null | (string | null)[])[]) => {
      if (separator === null) return null;
      let text: string | null = null;
      for (const arg of args) {
        const part = Array.isArray(arg) ? joinPresent(arg, separator, site) : arg;
        if (part === null) continue;
        text = text === null ? part : appended(appended(text, separator), part);
        checkSize(text.length, site);
      }
      return text ?? '';
    },
  fast: wasm('join'),
});

export const missingChoice = defineOperation('elt.missing', {
  nullable: true,
  prepare: (site) => (index: number) =>
    failIfAnsi(
      site,
      'INVALID_ARRAY_INDEX',
      `elt has no input ${index}; they count from 1. With ANSI off it gives NULL.`,
    ),
});

/** Only the chosen input is evaluated. */
const choose = ([index, ...inputs]: Expr[], { call, invoke }: Builder): Expr =>
  share(index, (chosen) =>
    conditional(
      inputs.map((result, i) => ({ test: call('=', chosen, literal(i + 1, INT)), result })),
      invoke(missingChoice, [chosen], inputs[0].type),
    ),
  );

export const elt = defineFunction({
  name: 'elt',
  summary: 'The nth of the strings or binaries that follow, counted from 1.',
  examples: [["elt(2, 'red', 'green', 'blue')", 'green']],
  overloads: [STRING, BYTES].map((input) => ({ parameters: { n: INT, inputs: repeated(input) }, rewrite: choose })),
});
