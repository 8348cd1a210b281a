import { floatBits, highWord, lowWord } from '../../runtime/math/bits.js';
import { murmurText } from '../../runtime/murmur3.js';
import { highOfLong, lowOfLong } from '../../runtime/numbers/words.js';
import { BIGINT, type DataType, DOUBLE, FLOAT } from '../../runtime/types.js';
import type { Present } from '../../runtime/values.js';

/** Java's `hashCode` of Spark's internal value, or `undefined` for a type where it is not reproducible. */
export function javaHash(value: Present, type: DataType): number | undefined {
  if (typeof value === 'string') return murmurText(value, 42);
  if (typeof value === 'boolean') return value ? 1231 : 1237;
  if (type.kind === 'decimal') {
    const number = Number(`${value}e-${type.scale}`);
    if ((number | 0) === number) return number;
    if (Number.isInteger(number)) return javaHash(BigInt(number), BIGINT);
    return javaHash(number, Math.fround(number) === number ? FLOAT : DOUBLE);
  }
  if (typeof value === 'bigint') return lowOfLong(value) ^ highOfLong(value);
  if (typeof value !== 'number') return undefined;
  if (type.kind === 'float') return Number.isNaN(value) ? 0x7fc00000 : floatBits(value);
  if (type.kind === 'double') return Number.isNaN(value) ? 0x7ff80000 : lowWord(value) ^ highWord(value);
  return value;
}
