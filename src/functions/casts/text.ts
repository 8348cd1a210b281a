/** Numbers and bytes, to and from text. */

import { inline, vector, wasm } from '../../ir/forms.js';
import type { Kernel } from '../../ir/operation.js';
import { boundsOfType } from '../../runtime/bounds.js';
import { bitsOf } from '../../runtime/numbers/integers.js';
import { parseBigint, parseDouble, parseFloat32, parseInteger } from '../../runtime/numbers/parse.js';
import { decimalToScientificText, decimalToText, doubleToText, floatToText } from '../../runtime/numbers/text.js';
import { decodeUtf8, encodeUtf8 } from '../../runtime/text/utf8.js';
import { isFloating, isIntegral } from '../../runtime/types.js';
import { MAX_PLAIN_SCALE } from '../formatting/formatting.vector.js';
import { scaleOf } from '../operators/exact.js';
import { largestOf } from '../operators/exact.vector.js';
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
  return (unscaled: bigint) => write(unscaled, scale);
}

const SAME_BYTES = vector(({ args }) => args[0].vector);

export const textCasts: readonly CastRule[] = [
  {
    name: 'string to number',
    applies: ({ from, to }) => from.kind === 'string' && (isIntegral(to) || isFloating(to)),
    prepare: (conversion) => {
      const parse = numberParser(conversion);
      return (text: string) => parse(text) ?? refuse(conversion, 'CAST_INVALID_INPUT', text);
    },
    nullable: isLenient,
    fast: ({ to }) =>
      isIntegral(to)
        ? wasm('parseNumbers', 0, largestOf(to))
        : to.kind === 'double' && wasm('parseNumbers', 1, 1n << 53n),
  },
  {
    name: 'boolean to string',
    applies: ({ from, to }) => from.kind === 'boolean' && to.kind === 'string',
    prepare: () => (value: boolean) => `${value}`,
    fast: () => wasm('scalarsToText'),
  },
  {
    name: 'integral to string',
    applies: ({ from, to }) => isIntegral(from) && to.kind === 'string',
    prepare: () => (value: number | bigint) => `${value}`,
    fast: ({ isRowWise, isNarrow }) =>
      isRowWise && isNarrow ? inline({ kernel: (value: number) => `${value}` }) : wasm('scalarsToText'),
  },
  {
    name: 'floating to string',
    applies: ({ from, to }) => isFloating(from) && to.kind === 'string',
    prepare: ({ from }) => (from.kind === 'float' ? floatToText : doubleToText),
    fast: ({ from }) => from.kind === 'double' && wasm('scalarsToText'),
  },
  {
    name: 'decimal to string',
    applies: ({ from, to }) => from.kind === 'decimal' && to.kind === 'string',
    prepare: decimalWriter,
    fast: ({ from, ansi }) => scaleOf(from) <= (ansi ? 18 : MAX_PLAIN_SCALE) && wasm('scalarsToText'),
  },
  {
    name: 'binary to string',
    applies: ({ from, to }) => from.kind === 'binary' && to.kind === 'string',
    prepare: () => decodeUtf8,
    fast: () => SAME_BYTES,
  },
  {
    name: 'string to binary',
    applies: ({ from, to }) => from.kind === 'string' && to.kind === 'binary',
    prepare: () => encodeUtf8,
    fast: () => SAME_BYTES,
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
