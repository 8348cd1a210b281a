/** How Spark hashes each type. Values are hashed in order, each with the previous hash as its seed. */

import { fail } from '../../runtime/errors.js';
import { floatBits, highWord, lowWord } from '../../runtime/math/bits.js';
import { murmurBytes, murmurText, murmurWord, murmurWords } from '../../runtime/murmur3.js';
import { highOfLong, lowOfLong } from '../../runtime/numbers/words.js';
import type { DataType } from '../../runtime/types.js';
import type { CalendarInterval, Value } from '../../runtime/values.js';
import { type Register, xxhashBytes, xxhashText, xxhashWord, xxhashWords } from './xxhash64.js';

export interface Algorithm<State> {
  readonly start: () => State;
  readonly word: (word: number, state: State) => State;
  readonly words: (low: number, high: number, state: State) => State;
  readonly bytes: (bytes: Uint8Array, state: State) => State;
  readonly text: (text: string, state: State) => State;
  readonly result: (state: State) => number | bigint;
}

const SEED = 42;
const register = new BigUint64Array(1);
const signed = new BigInt64Array(register.buffer);

export const MURMUR3: Algorithm<number> = {
  start: () => SEED,
  word: murmurWord,
  words: murmurWords,
  bytes: murmurBytes,
  text: murmurText,
  result: (state) => state,
};

export const XXHASH64: Algorithm<Register> = {
  start: () => {
    register[0] = BigInt(SEED);
    return register;
  },
  word: xxhashWord,
  words: xxhashWords,
  bytes: xxhashBytes,
  text: xxhashText,
  result: () => signed[0],
};

type Step<State, Held = Value> = (value: Held, state: State) => State;

const MAX_LONG_DIGITS = 18;
const FLOAT_NAN = 0x7fc00000;
const HIGH_OF_NAN = 0x7ff80000;

export function checkHashable(type: DataType): void {
  if (type.kind === 'map') {
    fail('DATATYPE_MISMATCH.HASH_MAP_TYPE', 'Equal maps could hash differently. Hash `array_sort(map_entries(…))`.');
  }
  if (type.kind === 'variant')
    fail(
      'DATATYPE_MISMATCH.HASH_VARIANT_TYPE',
      'A variant cannot be hashed, because equal variants can have different bytes.',
    );
  if (type.kind === 'array') checkHashable(type.element);
  if (type.kind === 'struct') for (const field of type.fields) checkHashable(field.type);
}

export function rowHasher<State>(
  algorithm: Algorithm<State>,
  types: readonly DataType[],
): (...values: Value[]) => number | bigint {
  const { start, result } = algorithm;
  const steps = types.map((type) => stepFor(algorithm, type));
  const [first, second, third] = steps;
  // Small argument counts get their own closures, which V8 can inline.
  if (steps.length === 1) return (a) => result(first(a, start()));
  if (steps.length === 2) return (a, b) => result(second(b, first(a, start())));
  if (steps.length === 3) return (a, b, c) => result(third(c, second(b, first(a, start()))));
  const all = inTurn(steps);
  return (...values) => result(all(values, start()));
}

const inTurn =
  <State>(steps: readonly Step<State>[]): Step<State, readonly Value[]> =>
  (values, seed) => {
    let state = seed;
    for (let i = 0; i < steps.length; i++) state = steps[i](values[i], state);
    return state;
  };

/** A NULL leaves the hash as it is. */
function stepFor<State>(algorithm: Algorithm<State>, type: DataType): Step<State> {
  const step = presentStepFor(algorithm, type);
  return (value, state) => (value === null ? state : step(value as never, state));
}

function presentStepFor<State>(algorithm: Algorithm<State>, type: DataType): Step<State, never> {
  const { word, words, bytes, text } = algorithm;
  const long = (value: bigint, state: State): State => words(lowOfLong(value), highOfLong(value), state);
  switch (type.kind) {
    case 'string':
      return text;
    case 'binary':
      return bytes;
    case 'boolean':
      return (value: boolean, state) => word(value ? 1 : 0, state);
    // Every NaN hashes alike, and adding 0 turns -0 into 0.
    case 'float':
      return (value: number, state) => word(Number.isNaN(value) ? FLOAT_NAN : floatBits(value + 0), state);
    case 'double':
      return (value: number, state) =>
        Number.isNaN(value) ? words(0, HIGH_OF_NAN, state) : words(lowWord(value + 0), highWord(value + 0), state);
    case 'decimal':
      if (type.precision <= MAX_LONG_DIGITS) return long;
      return (value: bigint, state) => bytes(twosComplement(value), state);
    case 'bigint':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'dayTime':
      return long;
    case 'interval':
      return ({ months, days, micros }: CalendarInterval, state) =>
        word(months, word(days, words(lowOfLong(micros), highOfLong(micros), state)));
    case 'array': {
      const element = stepFor(algorithm, type.element);
      return (values: readonly Value[], seed) => values.reduce<State>((state, value) => element(value, state), seed);
    }
    case 'struct':
      return inTurn(type.fields.map((field) => stepFor(algorithm, field.type)));
    default:
      return word;
  }
}

/** The shortest big-endian two's complement form, as Java's `BigInteger.toByteArray` gives it. */
function twosComplement(value: bigint): Uint8Array {
  const bytes = [Number(BigInt.asIntN(8, value))];
  for (let rest = value; BigInt.asIntN(8, rest) !== rest; ) {
    rest >>= 8n;
    bytes.push(Number(BigInt.asIntN(8, rest)));
  }
  return new Uint8Array(bytes.reverse());
}
