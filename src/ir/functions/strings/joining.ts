import { fail } from '../../../runtime/errors.js';
import { checkSize } from '../../../runtime/settings.js';
import { padder } from '../../../runtime/text/characters.js';
import { overBytes } from '../../../runtime/text/latin1.js';
import { BINARY, INT, STRING, typeName } from '../../../runtime/types.js';
import type { Value } from '../../../runtime/values.js';
import { commonType } from '../../coercion.js';
import { defineFunction, type OverloadSpec } from '../../define.js';
import type { Site } from '../../operation.js';
import { ARRAY, optional, repeated } from '../../parameters.js';
import { BYTES } from './parameters.js';

const MAX_INLINE_PARTS = 16;

const totalLength = (parts: readonly { length: number }[]): number => parts.reduce((sum, part) => sum + part.length, 0);

const concatenator =
  (site: Site) =>
  (...parts: string[]): string => {
    checkSize(totalLength(parts), site);
    return parts.reduce((text, part) => text + part, '');
  };

function inlineConcatenation({ types, limits }: Site): string | undefined {
  if (types.length === 0 || types.length > MAX_INLINE_PARTS) return undefined;
  const parts = types.map((_, i) => `$${i}`);
  const size = parts.map((part) => `${part}.length`).join(' + ');
  return `${size} <= ${limits.valueSize} ? ${parts.join(' + ')} : kernel(${parts.join(', ')})`;
}

export const concat = defineFunction({
  name: 'concat',
  summary: 'Texts, binaries or arrays, one after another; NULL if any is.',
  examples: [
    ["concat('row', '-', 7)", 'row-7'],
    ['concat(array(1, 2), array(3))', '[1, 2, 3]'],
  ],
  overloads: [
    {
      parameters: { texts: repeated(STRING, 0) },
      returns: STRING,
      nulls: 'eager',
      prepare: concatenator,
      inline: inlineConcatenation,
    },
    {
      parameters: { binaries: repeated(BYTES) },
      returns: BINARY,
      nulls: 'eager',
      prepare: (site) => overBytes(concatenator(site)),
    },
    {
      parameters: { arrays: repeated(ARRAY) },
      coerce: ({ types, ansi }) => {
        const common =
          commonType(types, { ansi }) ??
          fail(
            'DATATYPE_MISMATCH.DATA_DIFF_TYPES',
            `concat finds no common type for ${types.map(typeName).join(', ')}.`,
          );
        return types.map(() => common);
      },
      returns: ({ types }) => types[0],
      nulls: 'eager',
      prepare:
        (site) =>
        (...arrays: Value[][]) => {
          checkSize(totalLength(arrays), site);
          return ([] as Value[]).concat(...arrays);
        },
    },
  ],
});

const padding = (side: 'start' | 'end'): OverloadSpec[] => [
  {
    parameters: { str: STRING, len: INT, pad: optional(STRING, ' ') },
    returns: STRING,
    prepare: (site) => padder(side, site),
  },
  {
    parameters: { str: BYTES, len: INT, pad: { ...optional(BINARY, Uint8Array.of(0)), ...BYTES } },
    returns: BINARY,
    prepare: (site) => overBytes(padder(side, site)),
  },
];

export const lpad = defineFunction({
  name: 'lpad',
  summary: 'The text or binary, filled on the left up to a length, or cut to it.',
  examples: [["lpad('42', 5, '0')", '00042']],
  overloads: padding('start'),
});

export const rpad = defineFunction({
  name: 'rpad',
  summary: 'The text or binary, filled on the right up to a length, or cut to it.',
  examples: [["rpad('ab', 7, '.:')", 'ab.:.:.']],
  overloads: padding('end'),
});
