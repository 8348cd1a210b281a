import { defineFunction } from '../../ir/define.js';
import { DAY_TIME, oneOf, YEAR_MONTH } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { doubleToBigint, MAX_BIGINT } from '../../runtime/numbers/integers.js';
import { BIGINT, DOUBLE } from '../../runtime/types.js';

function bucketOf(value: number, start: number, end: number, count: bigint): bigint | null {
  const hasRange = start !== end && Number.isFinite(start) && Number.isFinite(end);
  if (!hasRange || Number.isNaN(value) || count <= 0n || count === MAX_BIGINT) return null;
  if (start > end) return bucketOf(-value, -start, -end, count);
  if (value < start) return 0n;
  if (value >= end) return count + 1n;
  return BigInt.asIntN(64, doubleToBigint((Number(count) * (value - start)) / (end - start)) + 1n);
}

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
});
