/** Functions that format and parse numbers. */

import { type Builder, defineFunction, defineOperation, type OverloadSpec } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { vector } from '../../ir/forms.js';
import { conditional, constantOf, demandConstant, literal, share } from '../../ir/nodes.js';
import type { Arguments, Site } from '../../ir/operation.js';
import { ANY, ANY_DECIMAL, constant, exactly, family, repeated } from '../../ir/parameters.js';
import { fail, quoted } from '../../runtime/errors.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { checkSize } from '../../runtime/settings.js';
import {
  type DataType,
  decimalType,
  INT,
  isDatetime,
  isFloating,
  isNumeric,
  MAX_PRECISION,
  STRING,
} from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { scaleOf } from '../operators/exact.js';
import {
  type DecimalPattern,
  fixedPattern,
  formatDecimal,
  formatDouble,
  MAX_PRIMITIVE_PLACES,
  parseDecimalPattern,
} from './decimal-format.js';
import { templateKernel } from './formatting.vector.js';
import { parsePicture, readPicture, writePicture } from './picture.js';
import { templateWriter } from './printf.js';

function patternOf(format: number | string, site: Site): DecimalPattern | null {
  if (typeof format === 'string') return format ? parseDecimalPattern(format) : fixedPattern(0);
  if (format < 0) return null;
  const places = site.types[0].kind === 'decimal' ? format : Math.min(format, MAX_PRIMITIVE_PLACES);
  checkSize(places, site);
  return fixedPattern(places);
}

export const formatNumber = defineFunction({
  name: 'format_number',
  summary:
    'Formats a number with thousands separators and this many decimal places, or with a Java `DecimalFormat` pattern.',
  examples: [
    ['format_number(9876543.215, 2)', '9,876,543.22'],
    ["format_number(0.4167, '0.0%')", '41.7%'],
  ],
  parameters: {
    value: family('numeric', (type) => isNumeric(type) || type.kind === 'void'),
    format: exactly(INT, STRING),
  },
  returns: STRING,
  nullable: true,
  prepare: (site) => {
    const [type] = site.types;
    const scale = scaleOf(type);
    const patternFor = memoizeLast((format: number | string) => patternOf(format, site));
    const write = isFloating(type)
      ? formatDouble
      : (pattern: DecimalPattern, value: number) => formatDecimal(pattern, BigInt(value), scale);
    return (value: number, format: number | string) => {
      const pattern = patternFor(format);
      return pattern && write(pattern, value);
    };
  },
});

export const fillTemplate = defineOperation('fill_template', {
  nulls: 'accepted',
  prepare: (site) => {
    const writerFor = memoizeLast((template: string) => templateWriter(template, site.types.slice(1), site));
    return (template: string, ...values: Value[]) => writerFor(template)(values);
  },
  fast: ({ constants: [template], types }) =>
    typeof template === 'string' && vector(templateKernel(template, types.slice(1))),
});

export const formatString = defineFunction({
  name: 'format_string',
  aliases: ['printf'],
  summary: "Formats values with a printf-style template, as Java's `Formatter` does.",
  examples: [["format_string('%s-%04d: %.1f%%', 'lot', 27, 99.25D)", 'lot-0027: 99.3%']],
  parameters: { template: STRING, values: repeated(ANY, 0) },
  rewrite: ([template, ...values], { call, invoke }) => {
    if (`${constantOf(template)}`.includes('%0$')) {
      fail('INVALID_PARAMETER_VALUE.ZERO_INDEX', 'The arguments of a format are counted from 1$, not 0$.');
    }
    const absent = literal(null, STRING);
    if (constantOf(template) === null) return absent;
    return share(template, (text) => {
      const fill = invoke(fillTemplate, [text, ...values], STRING);
      return text.nullable ? conditional([{ test: call('isnull', text), result: absent }], fill) : fill;
    });
  },
});

function pictureType({ constants: [, format] }: Arguments): DataType {
  if (typeof format !== 'string') return decimalType(10, 0);
  const { precision, scale } = parsePicture(format);
  if (precision <= MAX_PRECISION) return decimalType(precision, scale);
  return fail(
    'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
    `A number format may have at most ${MAX_PRECISION} digits, not ${precision}.`,
  );
}

const READING = { parameters: { text: STRING, format: constant(STRING) }, returns: pictureType };

function readerOf({ constants: [, format] }: Site): (text: string) => bigint | null {
  const picture = parsePicture(format as string);
  return (text) => readPicture(picture, text);
}

export const toNumber = defineFunction({
  name: 'to_number',
  summary:
    'Parses a string as a decimal. The format has digits (0 required, 9 optional), `,` `.` `$`, and a sign: S, MI or PR.',
  examples: [["to_number('$4,096.50-', '$9,999.99MI')", '-4096.50']],
  ...READING,
  prepare: (site) => {
    const read = readerOf(site);
    return (text: string, format: string) =>
      read(text) ??
      fail(
        'INVALID_FORMAT.MISMATCH_INPUT',
        `${quoted(text)} does not fit the format ${quoted(format)}. try_to_number gives NULL instead.`,
      );
  },
});

export const tryToNumber = defineFunction({
  name: 'try_to_number',
  summary: 'Like `to_number`, but NULL where the string does not fit the format.',
  examples: [["try_to_number('4096', '999')", 'NULL']],
  ...READING,
  nullable: true,
  prepare: readerOf,
});

const NUMBER_TO_TEXT: OverloadSpec = {
  parameters: { value: ANY_DECIMAL, format: constant(STRING) },
  returns: ({ constants: [, format] }) => {
    if (typeof format === 'string') parsePicture(format);
    return STRING;
  },
  prepare: ({ types: [type], constants: [, format] }) => {
    const picture = parsePicture(format as string);
    return (unscaled: bigint) => writePicture(picture, unscaled, scaleOf(type));
  },
};

function binaryToText([bytes, format]: Expr[], { call }: Builder): Expr {
  const written = demandConstant(format);
  if (typeof written !== 'string') fail('NON_FOLDABLE_ARGUMENT', 'The format of a binary must be a constant string.');
  const name = written.trim().toLowerCase();
  if (name === 'utf-8') return call('decode', bytes, literal(name, STRING));
  if (name === 'hex' || name === 'base64') return call(name, bytes);
  return fail(
    'INVALID_PARAMETER_VALUE.BINARY_FORMAT',
    `The format of a binary must be 'base64', 'hex' or 'utf-8', not ${quoted(written)}.`,
  );
}

export const toChar = defineFunction({
  name: 'to_char',
  aliases: ['to_varchar'],
  summary:
    "Formats a number as for `to_number`, a datetime as for `date_format`, or a binary as 'base64', 'hex' or 'utf-8'.",
  examples: [
    ["to_char(-4096.5, '$9,999.99MI')", '$4,096.50-'],
    ["to_char(X'C0DE', 'base64')", 'wN4='],
  ],
  label: (args) => `to_char(${args.join(', ')})`,
  overloads: [
    NUMBER_TO_TEXT,
    {
      parameters: { value: family('date or timestamp', isDatetime), format: STRING },
      rewrite: (args, { call }) => call('date_format', ...args),
    },
    { parameters: { value: family('binary', ({ kind }) => kind === 'binary'), format: STRING }, rewrite: binaryToText },
  ],
});
