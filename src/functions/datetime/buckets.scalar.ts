import { checkedTimestamp, floorDivide, MICROS_PER } from '../../runtime/datetime/clock.js';
import type { Zone } from '../../runtime/datetime/zones.js';
import { addDayTime, advance } from './arithmetic.scalar.js';

const MICROS_PER_MEAN_MONTH = 2_629_746_000_000n;

/** The last of the instants `origin + n * size` that is not after the timestamp. A size in months is a number. */
export function bucketStart(size: bigint | number, timestamp: bigint, origin: bigint, zone: Zone): bigint {
  const startOf = (n: bigint): bigint => {
    if (typeof size === 'number') return advance(origin, size * Number(n), 0, 0n, zone);
    return size < MICROS_PER.day ? origin + n * size : addDayTime(origin, n * size, zone);
  };
  // Months and days vary in length, so the quotient is only a close guess.
  let n = floorDivide(timestamp - origin, typeof size === 'number' ? BigInt(size) * MICROS_PER_MEAN_MONTH : size);
  while (startOf(n) > timestamp) n--;
  while (startOf(n + 1n) <= timestamp) n++;
  return checkedTimestamp(startOf(n));
}
