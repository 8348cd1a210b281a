/** Aggregates that gather a column into one value. */
import type { Accumulator } from '../../ir/accumulator.js';
import { defineFunction } from '../../ir/define.js';
import { literal } from '../../ir/nodes.js';
import type { Site } from '../../ir/operation.js';
import { ANY, constant, oneOf, optional } from '../../ir/parameters.js';
import { weightOf } from '../../runtime/collections.js';
import { fail } from '../../runtime/errors.js';
import { murmurText } from '../../runtime/murmur3.js';
import { highOfLong, lowOfLong } from '../../runtime/numbers/words.js';
import { isOrderable, type Key, keying, normalized } from '../../runtime/ordering.js';
import { checkSize } from '../../runtime/settings.js';
import { arrayType, BINARY, type DataType, STRING, sameType, typeName } from '../../runtime/types.js';
import type { List, Value } from '../../runtime/values.js';
import { firstType, nullsIgnored } from './rules.js';

interface Gathered {
  readonly values: Value[];
  readonly seen: Set<Key> | undefined;
  size: number;
}

interface Gathering {
  readonly keepsNulls?: boolean;
  /** Makes it keep only one of equal values. */
  readonly keyOf?: (value: Value) => Key;
  readonly sizeOf?: (value: Value) => number;
  readonly finish: (values: List) => Value;
}

function gathering(site: Site, { keepsNulls, keyOf, sizeOf = weightOf, finish }: Gathering): Accumulator<Gathered> {
  const add = (state: Gathered, value: Value): Gathered => {
    const { values, seen } = state;
    if ((value === null && !keepsNulls) || (keyOf && seen?.size === seen?.add(keyOf(value)).size)) return state;
    state.size += sizeOf(value);
    checkSize(state.size, site);
    values.push(value);
    return state;
  };
  return {
    initial: () => ({ values: [], seen: keyOf && new Set(), size: 0 }),
    add,
    merge: (earlier, later) => (earlier.values.length > 0 ? later.values.reduce(add, earlier) : later),
    finish: ({ values }) => finish(values),
    holdsRows: true,
  };
}

const collected = (name: string) => ({
  parameters: { value: ANY, ignoreNulls: nullsIgnored(true) },
  nulls: 'accepted' as const,
  label: ([value, ignoresNulls]: readonly string[]) =>
    `${name}(${value})${ignoresNulls === 'true' ? '' : ' RESPECT NULLS'}`,
});

export const collectList = defineFunction({
  name: 'collect_list',
  aliases: ['array_agg'],
  summary: 'The values of a column that are not NULL, as an array.',
  examples: [['collect_list(7)', '[7]']],
  ...collected('collect_list'),
  returns: ({ types: [type] }) => arrayType(type),
  accumulator: (site) => gathering(site, { keepsNulls: !site.constants[1], finish: (values) => [...values] }),
});

export const collectSet = defineFunction({
  name: 'collect_set',
  summary: 'The different values of a column that are not NULL, as an array.',
  examples: [['collect_set(7)', '[7]']],
  ...collected('collect_set'),
  returns: ({ types: [type] }) =>
    isOrderable(type) || type.kind === 'interval'
      ? arrayType(type)
      : fail('DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE', `A set cannot hold a ${typeName(type)}.`),
  accumulator: (site) =>
    gathering(site, {
      keepsNulls: !site.constants[1],
      keyOf: keying(site.types[0]),
      finish: (values) => inTableOrder(values.map(normalized), site.types[0]),
    }),
});

/** Spark promises no order. For integers and text this is the one that its hash set has, where one partition fills it. */
function inTableOrder(values: List, type: DataType): List {
  const hashOf = type.kind === 'string' ? hashOfText : INTEGER_KINDS.has(type.kind) ? hashOfInteger : undefined;
  if (!hashOf) return values;
  let size = 16;
  while (values.length >= 0.75 * size) size *= 2;
  return values
    .map((value) => {
      const hash = value === null ? 0 : hashOf(value as never);
      return { value, hash: hash ^ (hash >>> 16) };
    })
    .sort((a, b) => (a.hash & (size - 1)) - (b.hash & (size - 1)) || a.hash - b.hash)
    .map(({ value }) => value);
}

const INTEGER_KINDS = new Set(['tinyint', 'smallint', 'int', 'bigint', 'date', 'timestamp', 'timestamp_ntz']);

const hashOfText = (text: string): number => murmurText(text, 42);

function hashOfInteger(integer: number | bigint): number {
  const [low, high] = [lowOfLong(BigInt(integer)), highOfLong(BigInt(integer))];
  return high === low >> 31 ? low : low ^ high;
}

type Piece = string | Uint8Array;

function joinedBytes(pieces: readonly Uint8Array[], delimiter: Uint8Array): Uint8Array {
  const all = new Uint8Array(pieces.reduce((sum, piece) => sum + delimiter.length + piece.length, -delimiter.length));
  let at = 0;
  for (const [i, piece] of pieces.entries()) {
    for (const part of i > 0 ? [delimiter, piece] : [piece]) {
      all.set(part, at);
      at += part.length;
    }
  }
  return all;
}

export const listagg = defineFunction({
  name: 'listagg',
  aliases: ['string_agg'],
  summary: 'The texts or binaries of a column that are not NULL, joined by a delimiter.',
  examples: [["listagg('pear', ', ')", 'pear']],
  parameters: {
    value: oneOf(STRING, BINARY),
    delimiter: { ...optional(constant(oneOf(STRING, BINARY))), fallback: literal(null, STRING) },
  },
  returns: (args) =>
    args.constants[1] === null || sameType(args.types[0], args.types[1])
      ? firstType(args)
      : fail('DATATYPE_MISMATCH.DATA_DIFF_TYPES', 'The values and the delimiter must both be text, or both binary.'),
  nulls: 'accepted',
  nullable: true,
  accumulator: (site) => {
    const delimiter = (site.constants[1] ?? (site.type.kind === 'string' ? '' : new Uint8Array(0))) as Piece;
    const join = (pieces: List): Piece =>
      typeof delimiter === 'string' ? pieces.join(delimiter) : joinedBytes(pieces as Uint8Array[], delimiter);
    return gathering(site, {
      sizeOf: (piece) => (piece as Piece).length + delimiter.length || 1,
      finish: (pieces) => (pieces.length > 0 ? join(pieces) : null),
    });
  },
});
