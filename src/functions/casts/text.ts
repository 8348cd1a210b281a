/** Numbers and bytes, to and from text. */

import type { Kernel } from '../../ir/operation.js';
import { boundsOfType } from '../../runtime/bounds.js';
import { bitsOf } from '../../runtime/numbers/integers.js';
import { parseBigint, parseDouble, parseFloat32, parseInteger } from '../../runtime/numbers/parse.js';
import { decimalToScientificText, decimalToText, doubleToText, floatToText } from '../../runtime/numbers/text.js';
import { asciiDigits } from '../../runtime/text/ascii.js';
import { decodeUtf8, encodeUtf8 } from '../../runtime/text/utf8.js';
import { isFloating, isIntegral } from '../../runtime/types.js';
import { scaleOf } from '../exact.js';
import { type CastRule, type Conversion, isLenient, refuse } from './rule.js';

function numberParser({ to, ansi }: Conversion): (text: string) => number | bigint | null {
  if (isFloating(to)) return to.kind === 'float' ? parseFloat32 : parseDouble;
  if (to.kind === 'bigint') return (text) => parseBigint(text, !ansi);
  const [min, max] = boundsOfType(to);
  return (text) => {
    const value = parseInteger(text, !ansi);
    return value !== null && value >= min && value <= max ? value : null;
  };
}

function decimalWriter({ from, ansi }: Conversion): Kernel {
  const write = ansi ? decimalToText : decimalToScientificText;
  const scale = scaleOf(from);
  return (unscaled: bigint | number) => write(unscaled, scale);
}

export const textCasts: readonly CastRule[] = [
  {
    name: 'string to number',
    applies: ({ from, to }) => from.kind === 'string' && (isIntegral(to) || isFloating(to)),
    prepare: (conversion) => {
      const parse = numberParser(conversion);
      return (text: string) => parse(text) ?? refuse(conversion, 'CAST_INVALID_INPUT', text);
    },
    nullable: isLenient,
  },
  {
    name: 'boolean to string',
    applies: ({ from, to }) => from.kind === 'boolean' && to.kind === 'string',
    prepare: () => (value: boolean) => `${value}`,
  },
  {
    name: 'integral to string',
    applies: ({ from, to }) => isIntegral(from) && to.kind === 'string',
    prepare: () => (value: number | bigint) => `${value}`,
    inline: () => '"" + $0',
    ascii: asciiDigits,
  },
  {
    name: 'floating to string',
    applies: ({ from, to }) => isFloating(from) && to.kind === 'string',
    prepare: ({ from }) => (from.kind === 'float' ? floatToText : doubleToText),
  },
  {
    name: 'decimal to string',
    applies: ({ from, to }) => from.kind === 'decimal' && to.kind === 'string',
    prepare: decimalWriter,
    narrow: decimalWriter,
  },
  {
    name: 'binary to string',
    applies: ({ from, to }) => from.kind === 'binary' && to.kind === 'string',
    prepare: () => decodeUtf8,
  },
  {
    name: 'string to binary',
    applies: ({ from, to }) => from.kind === 'string' && to.kind === 'binary',
    prepare: () => encodeUtf8,
  },
  {
    name: 'integral to binary',
    applies: ({ from, to, ansi }) => !ansi && isIntegral(from) && to.kind === 'binary',
    prepare:
      ({ from }) =>
      (value: number | bigint) => {
        const bytes = new Uint8Array(8);
        new DataView(bytes.buffer).setBigInt64(0, BigInt(value));
        return bytes.slice(-bitsOf(from) / 8);
      },
  },
];
