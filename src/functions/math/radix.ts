import { bytesToHex } from '@noble/hashes/utils';
import { defineFunction } from '../../ir/define.js';
import { vector, wasm } from '../../ir/forms.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { checkSize, type Settings } from '../../runtime/settings.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { BIGINT, BINARY, INT, STRING } from '../../runtime/types.js';
import { textScalar, writingKernel } from '../bytewise.js';
import { baseConverter, hexToBytes, unsignedText } from './radix.scalar.js';

export const bin = defineFunction({
  name: 'bin',
  summary: "A bigint in base 2, as two's complement where it is negative.",
  examples: [['bin(37)', '100101']],
  parameters: { value: BIGINT },
  returns: STRING,
  run: (value: bigint) => unsignedText(value, 2),
});

function hexOfBytes(bytes: Uint8Array, settings: Settings): string {
  checkSize(2 * bytes.length, settings);
  return bytesToHex(bytes).toUpperCase();
}

export const hex = defineFunction({
  name: 'hex',
  summary: 'A bigint, or the bytes of a binary or a string, in base 16.',
  examples: [
    ['hex(48879)', 'BEEF'],
    ["hex('né')", '6EC3A9'],
  ],
  overloads: [
    {
      parameters: { value: BIGINT },
      returns: STRING,
      run: (value: bigint) => unsignedText(value, 16),
      fast: wasm('hexOfInteger'),
    },
    {
      parameters: { value: BINARY },
      returns: STRING,
      prepare: (site) => (bytes: Uint8Array) => hexOfBytes(bytes, site),
      fast: wasm('hexOfBytes'),
    },
    {
      parameters: { value: STRING },
      returns: STRING,
      prepare: (site) => (text: string) => hexOfBytes(encodeUtf8(text), site),
      fast: wasm('hexOfBytes'),
    },
  ],
});

export const unhex = defineFunction({
  name: 'unhex',
  summary: 'The bytes that hexadecimal digits stand for, or NULL where there is any other character.',
  examples: [["CAST(unhex('6f6b') AS STRING)", 'ok']],
  parameters: { text: STRING },
  returns: BINARY,
  nullable: true,
  run: hexToBytes,
});

export const conv = defineFunction({
  name: 'conv',
  summary: 'A 64-bit number from one base to another, each from 2 to 36. It is unsigned unless `toBase` is negative.',
  examples: [
    ["conv('ff', 16, 2)", '11111111'],
    ["conv('-35', 10, -36)", '-Z'],
  ],
  parameters: { digits: STRING, fromBase: INT, toBase: INT },
  returns: STRING,
  nullable: true,
  prepare: (site) => {
    const converterOf = memoizeLast((from: number) =>
      memoizeLast((to: number) => textScalar(baseConverter(from, to, site))),
    );
    return (digits: string, from: number, to: number) => converterOf(from)(to)(digits);
  },
  fast: (site) => {
    const [, from, to] = site.constants;
    return typeof from === 'number' && typeof to === 'number' && vector(writingKernel(baseConverter(from, to, site)));
  },
});
