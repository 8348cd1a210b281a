import { defineFunction, defineOperation, type OverloadSpec } from '../../ir/define.js';
import type { Expr } from '../../ir/expression.js';
import { wasm } from '../../ir/forms.js';
import type { Operation } from '../../ir/operation.js';
import { ANY, repeated } from '../../ir/parameters.js';
import { isCall } from '../../ir/tree.js';
import { memoizeLast } from '../../runtime/memoize.js';
import { WORD } from '../../runtime/numbers/words.js';
import { BIGINT, BINARY, type DataType, INT, STRING } from '../../runtime/types.js';
import { layoutOf } from '../../runtime/vectors/vector.js';
import { holds } from '../collections/rules.js';
import { crc32 as checksum } from './crc32.js';
import { type DigestName, digester } from './digests.js';
import { checkHashable, MURMUR3, rowHasher, XXHASH64 } from './values.js';

/**
 * Hashing a struct or an array is the same as hashing its members in order, so `hash(struct(a, b))` becomes `hash(a,
 * b)`.
 */
const membersOf = (value: Expr): readonly Expr[] =>
  isCall(value, 'struct') || isCall(value, 'array') ? value.args.flatMap(membersOf) : [value];

const hashing = (operation: Operation, result: DataType): OverloadSpec => ({
  parameters: { values: repeated(ANY) },
  rewrite: (values, { invoke }) => {
    for (const { type } of values) checkHashable(type);
    return invoke(operation, values.flatMap(membersOf), result);
  },
});

const isHashedFlat = (type: DataType): boolean =>
  !holds(type, (part) => layoutOf(part) === 'wide' || part.kind === 'interval');

export const murmurValues = defineOperation('hash', {
  nulls: 'accepted',
  prepare: ({ types }) => rowHasher(MURMUR3, types),
  fast: ({ types }) => types.every(isHashedFlat) && wasm('murmur3'),
});

export const hash = defineFunction({
  name: 'hash',
  summary: 'The 32-bit MurmurHash3 of the values, by which Spark assigns rows to partitions.',
  examples: [["hash('ada', 1815)", '-1252227858']],
  ...hashing(murmurValues, INT),
});

export const xxhashValues = defineOperation('xxhash64', {
  nulls: 'accepted',
  prepare: ({ types }) => rowHasher(XXHASH64, types),
  fast: ({ types }) => types.every(isHashedFlat) && wasm('xxhash64'),
});

export const xxhash64 = defineFunction({
  name: 'xxhash64',
  summary: 'The 64-bit xxHash of the values.',
  examples: [["xxhash64('ada', 1815)", '-7821675045631442068']],
  ...hashing(xxhashValues, BIGINT),
});

export const crc32 = defineFunction({
  name: 'crc32',
  summary: 'The CRC-32 checksum of the bytes.',
  examples: [["crc32('ada')", '2372962152']],
  parameters: { bytes: BINARY },
  returns: BIGINT,
  run: (bytes: Uint8Array) => BigInt(checksum(bytes)),
  bounds: () => [0, WORD - 1],
  fast: wasm('crc32'),
});

export const md5 = defineFunction({
  name: 'md5',
  summary: 'The MD5 digest of the bytes, in hexadecimal.',
  examples: [["md5('ada')", '8c8d357b5e872bbacd45197626bd5759']],
  parameters: { bytes: BINARY },
  returns: STRING,
  prepare: () => digester('md5'),
  fast: wasm('digests', 0),
});

export const sha1 = defineFunction({
  name: 'sha1',
  aliases: ['sha'],
  summary: 'The SHA-1 digest of the bytes, in hexadecimal.',
  examples: [["sha1('ada')", 'e4ea294c062c525643df036a35ca579b905fa400']],
  parameters: { bytes: BINARY },
  returns: STRING,
  prepare: () => digester('sha1'),
  fast: wasm('digests', 1),
});

const SHA2: Partial<Record<number, DigestName>> = {
  0: 'sha256',
  224: 'sha224',
  256: 'sha256',
  384: 'sha384',
  512: 'sha512',
};

export const sha2 = defineFunction({
  name: 'sha2',
  summary: 'The SHA-2 digest of 224, 256 (also 0), 384 or 512 bits, in hexadecimal. NULL for any other length.',
  examples: [["sha2('ada', 224)", 'a624f5f21ee62ed3def55260f86dc9e8d8be89228de952e43d31aec1']],
  parameters: { bytes: BINARY, bits: INT },
  returns: STRING,
  nullable: true,
  prepare: () => {
    const digesterOf = memoizeLast((bits: number) => SHA2[bits] && digester(SHA2[bits]));
    return (bytes: Uint8Array, bits: number) => digesterOf(bits)?.(bytes) ?? null;
  },
  fast: ({ constants: [, bits] }) => SHA2[bits as number] === 'sha256' && wasm('digests', 2),
});
