import { defineFunction } from '../../ir/define.js';
import { type Form, vector } from '../../ir/forms.js';
import type { Kernel, Site } from '../../ir/operation.js';
import { constant, optional } from '../../ir/parameters.js';
import { mapBuilder } from '../../runtime/collections.js';
import { fail } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { wellFormed } from '../../runtime/text/utf8.js';
import { arrayType, BOOLEAN, INT, mapType, STRING } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import type { VectorKernel } from '../../runtime/vectors/vector-kernel.js';
import { splitPairs } from '../collections/maps.vector.js';
import { countCharacters } from '../strings/characters.js';
import { optionalText, TEXT } from '../strings/rules.js';
import { countMatches, extractAll, extractFirst, replacer, splitAround } from './operations.js';
import { Regex, regexCache } from './regex.js';
import { type CompiledRegex, compileRegex, compileReplacement } from './regex.vector.js';

const subject = { str: STRING, regexp: STRING };

/** For the functions that take a text, a regular expression and at most a number. */
const matching =
  <Result extends Value>(kernel: (text: string, regex: Regex, number: number, site: Site) => Result) =>
  (site: Site): Kernel<Result> => {
    const regexOf = regexCache();
    return (text: string, pattern: string, number: number) => kernel(wellFormed(text), regexOf(pattern), number, site);
  };

/** The vector form, for a constant pattern that the kernel supports. The kernel cannot enforce `limits.steps`. */
const compiled =
  (kernelFor: (regex: CompiledRegex, constants: Site['constants']) => VectorKernel | false | undefined) =>
  ({ constants, limits }: Site): Form | undefined => {
    const regex = typeof constants[1] === 'string' && limits.steps === undefined && compileRegex(constants[1]);
    return vector((regex && kernelFor(regex, constants)) || undefined);
  };

const hasGroup = ({ groupCount }: CompiledRegex, group: Value | undefined): group is number =>
  typeof group === 'number' && group >= 0 && group <= groupCount;

const counting = compiled(({ kernel }) => kernel('countMatches'));

export const rlike = defineFunction({
  name: 'rlike',
  aliases: ['regexp', 'regexp_like'],
  summary: "Whether a regular expression, in Java's dialect, matches anywhere in the string.",
  examples: [["'order 66' RLIKE '[0-9]+$'", 'true']],
  label: (args, name) => `${name.toUpperCase()}(${args.join(', ')})`,
  parameters: subject,
  returns: BOOLEAN,
  prepare: matching((text, regex) => regex.test(text)),
  fast: counting,
});

export const regexpCount = defineFunction({
  name: 'regexp_count',
  summary: 'The number of matches of a regular expression.',
  examples: [["regexp_count('1, 22, 333', '[0-9]+')", '3']],
  parameters: subject,
  returns: INT,
  prepare: matching(countMatches),
  fast: counting,
});

export const regexpInstr = defineFunction({
  name: 'regexp_instr',
  summary: 'The position of the first match of a regular expression, or 0. As in Spark, `idx` changes nothing.',
  examples: [["regexp_instr('order 66', '[0-9]')", '7']],
  parameters: { ...subject, idx: optional(INT, 0) },
  returns: INT,
  prepare: matching((text, regex) => {
    const match = regex.find(text);
    return match ? countCharacters(text, match.index) + 1 : 0;
  }),
  fast: compiled(({ kernel }) => kernel('locateMatches')),
});

export const regexpSubstr = defineFunction({
  name: 'regexp_substr',
  summary: 'The first match of a regular expression; NULL if there is none, or it is empty.',
  examples: [["regexp_substr('order 66', '[0-9]+')", '66']],
  parameters: subject,
  returns: STRING,
  nullable: true,
  prepare: matching((text, regex) => extractFirst(text, regex, 0) || null),
  fast: compiled(({ kernel }) => kernel('extractMatches', [0, 1])),
});

export const regexpExtract = defineFunction({
  name: 'regexp_extract',
  summary: 'A group of the first match of a regular expression (0 is the whole match); empty if there is none.',
  examples: [["regexp_extract('ada@example.org', '(.+)@(.+)', 2)", 'example.org']],
  parameters: { ...subject, idx: optional(INT, 1) },
  returns: STRING,
  prepare: matching(extractFirst),
  fast: compiled((regex, [, , group]) => hasGroup(regex, group) && regex.kernel('extractMatches', [group, 0])),
});

export const regexpExtractAll = defineFunction({
  name: 'regexp_extract_all',
  summary: 'A group of each match of a regular expression (0 is the whole match).',
  examples: [["regexp_extract_all('x=1, y=22', '=([0-9]+)')", '[1, 22]']],
  parameters: { ...subject, idx: optional(INT, 1) },
  returns: arrayType(STRING),
  prepare: matching(extractAll),
  fast: compiled((regex, [, , group]) => hasGroup(regex, group) && regex.kernel('listMatches', [group])),
});

export const regexpReplace = defineFunction({
  name: 'regexp_replace',
  summary:
    'Replaces each match of a regular expression, from a position on. `$1` in the replacement stands for a group.',
  examples: [["regexp_replace('Lovelace, Ada', '(.+), (.+)', '$2 $1')", 'Ada Lovelace']],
  parameters: { ...subject, rep: STRING, position: constant(optional(INT, 1)) },
  returns: ({ constants: [, , , position] }) =>
    typeof position === 'number' && position < 1
      ? fail('DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE', `The position must be at least 1, not ${position}.`)
      : STRING,
  prepare: (site) => {
    const replacerOf = memoizeLast((pattern: string) => replacer(new Regex(pattern), site));
    return (text: string, pattern: string, template: string, position: number) =>
      replacerOf(pattern)(wellFormed(text), template, position);
  },
  fast: compiled((regex, [, , template, position]) => {
    const replacement = typeof template === 'string' && position === 1 && compileReplacement(template, regex);
    return replacement && regex.kernel('replaceMatches', [], [replacement]);
  }),
});

export const split = defineFunction({
  name: 'split',
  summary:
    'Splits a string around the matches of a regular expression, into at most `limit` parts if that is positive.',
  examples: [["split('a, b;c', '[,;] *')", '[a, b, c]']],
  parameters: { ...subject, limit: optional(INT, -1) },
  returns: arrayType(STRING),
  prepare: matching(splitAround),
  fast: compiled(({ kernel }, [, , limit]) => typeof limit === 'number' && limit <= 0 && kernel('listMatches', [-1])),
});

export const strToMap = defineFunction({
  name: 'str_to_map',
  summary: 'Splits a string into a map, with one regular expression between pairs and another between key and value.',
  examples: [["str_to_map('w=3&h=4', '&', '=')", '{w -> 3, h -> 4}']],
  parameters: { text: TEXT, pairDelim: optionalText(','), keyValueDelim: optionalText(':') },
  returns: mapType(STRING, STRING),
  prepare: (site) => {
    const [outerOf, innerOf] = [regexCache(), regexCache()];
    const buildMap = mapBuilder(STRING, site);
    return (text: string, outer: string, inner: string) => {
      const keys = splitAround(wellFormed(text), outerOf(outer), -1);
      const values = keys.map((pair, i) => {
        const parts = splitAround(pair, innerOf(inner), 2);
        keys[i] = parts[0];
        return parts.length > 1 ? parts[1] : null;
      });
      return buildMap(keys, values);
    };
  },
  fast: splitPairs,
});
