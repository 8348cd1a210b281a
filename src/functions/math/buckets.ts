import { defineFunction } from '../../ir/define.js';
import { inline } from '../../ir/forms.js';
import { DAY_TIME, oneOf, YEAR_MONTH } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { doubleToBigint, MAX_BIGINT } from '../../runtime/numbers/integers.js';
import { BIGINT, DOUBLE } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';

function bucketOf(value: number, start: number, end: number, count: bigint): bigint | null {
  const hasRange = start !== end && Number.isFinite(start) && Number.isFinite(end);
  if (!hasRange || Number.isNaN(value) || count <= 0n || count === MAX_BIGINT) return null;
  if (start > end) return bucketOf(-value, -start, -end, count);
  if (value < start) return 0n;
  if (value >= end) return count + 1n;
  return BigInt.asIntN(64, doubleToBigint((Number(count) * (value - start)) / (end - start)) + 1n);
}

/** The same over plain numbers, for a count that is a safe integer. */
function narrowBucketOf(value: number, start: number, end: number, count: number): number | null {
  const hasRange = start !== end && Number.isFinite(start) && Number.isFinite(end);
  if (!hasRange || Number.isNaN(value) || count <= 0) return null;
  if (start < end ? value < start : value > start) return 0;
  if (start < end ? value >= end : value <= end) return count + 1;
  return (Math.trunc((count * (value - start)) / (end - start)) || 0) + 1;
}

/** Larger ends could overflow a double, after which the bucket is no longer bounded by the count. */
const isModerate = (end: Value | undefined): boolean => end !== undefined && Math.abs(Number(end)) < 1e280;

const MEASURE = oneOf(DOUBLE, YEAR_MONTH, DAY_TIME);
type Measure = number | bigint;

export const widthBucket = defineFunction({
  name: 'width_bucket',
  summary: 'Which of `count` equal buckets from `start` to `end` holds the value: 0 before them, `count + 1` after.',
  examples: [['width_bucket(37, 0, 100, 4)', '2']],
  parameters: { value: MEASURE, start: MEASURE, end: MEASURE, count: BIGINT },
  returns: ({ types: [value, start, end] }) =>
    value.kind === start.kind && value.kind === end.kind
      ? BIGINT
      : fail('DATATYPE_MISMATCH.DATA_DIFF_TYPES', 'The value and both ends must be numbers, or intervals of one kind.'),
  nullable: true,
  run: (value: Measure, start: Measure, end: Measure, count: bigint) =>
    bucketOf(Number(value), Number(start), Number(end), count),
  bounds: ({ constants: [, start, end], bounds }) =>
    isModerate(start) && isModerate(end) ? [0, Math.max(bounds[3][1], 0) + 2] : undefined,
  fast: inline({ kernel: narrowBucketOf }),
});
