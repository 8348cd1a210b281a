import { defineFunction, defineOperation, type OverloadSpec } from '../../ir/define.js';
import { wasm } from '../../ir/forms.js';
import { conditional, literal, share } from '../../ir/nodes.js';
import { optional } from '../../ir/parameters.js';
import { overBytes } from '../../runtime/text/latin1.js';
import { BOOLEAN, INT, STRING } from '../../runtime/types.js';
import { positionOf } from './characters.js';
import { BYTES } from './rules.js';

const testing = (place: number, test: (text: string, part: string) => boolean): OverloadSpec[] => [
  { parameters: { left: STRING, right: STRING }, returns: BOOLEAN, run: test, fast: wasm('contain', place) },
  { parameters: { left: BYTES, right: BYTES }, returns: BOOLEAN, run: overBytes(test) },
];

export const contains = defineFunction({
  name: 'contains',
  summary: 'Whether a string or binary contains another.',
  examples: [["contains('tungsten', 'gst')", 'true']],
  overloads: testing(0, (text, part) => text.includes(part)),
});

export const startswith = defineFunction({
  name: 'startswith',
  summary: 'Whether a string or binary starts with another.',
  examples: [["startswith('tungsten', 'ten')", 'false']],
  overloads: testing(1, (text, part) => text.startsWith(part)),
});

export const endswith = defineFunction({
  name: 'endswith',
  summary: 'Whether a string or binary ends with another.',
  examples: [["endswith('tungsten', 'ten')", 'true']],
  overloads: testing(2, (text, part) => text.endsWith(part)),
});

export const instr = defineFunction({
  name: 'instr',
  summary: 'The position of an occurrence of one string in another, or 0; a negative start searches back from the end.',
  examples: [
    ["instr('banana', 'an')", '2'],
    ["instr('banana', 'a', -1, 2)", '4'],
  ],
  label: (args) => `instr(${(args.length === 3 ? [...args, 1] : args).join(', ')})`,
  parameters: { str: STRING, substr: STRING, start: optional(INT), occurrence: optional(INT) },
  returns: INT,
  run: positionOf,
  fast: ({ types }) => types.length === 2 && wasm('positions', 0),
});

export const locateFrom = defineOperation('locate.from', {
  run: (wanted: string, text: string, start: number) => (start < 1 ? 0 : positionOf(text, wanted, start)),
  fast: ({ constants }) => constants[2] === 1 && wasm('positions', 1),
});

export const locate = defineFunction({
  name: 'locate',
  aliases: ['position'],
  summary: 'The position of the first string in the second, at or after a start, or 0.',
  examples: [["locate('an', 'banana', 3)", '4']],
  parameters: { substr: STRING, str: STRING, pos: optional(INT, 1) },
  rewrite: ([wanted, text, position], { call, invoke }) =>
    share(position, (start) =>
      conditional(
        [{ test: call('isnull', start), result: literal(0, INT) }],
        invoke(locateFrom, [wanted, text, start], INT),
      ),
    ),
});

export const findInSet = defineFunction({
  name: 'find_in_set',
  summary: 'The place of a string in a list separated by commas, counted from 1, or 0.',
  examples: [["find_in_set('tue', 'mon,tue,wed')", '2']],
  parameters: { str: STRING, strArray: STRING },
  returns: INT,
  run: (item: string, list: string) => list.split(',').indexOf(item) + 1,
  fast: wasm('findInSet'),
});
