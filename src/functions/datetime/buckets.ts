import { defineFunction, defineOperation } from '../../ir/define.js';
import { constantOf, literal } from '../../ir/nodes.js';
import { constant, DAY_TIME, exactly, family, optional } from '../../ir/parameters.js';
import { zoneFor } from '../../runtime/datetime/zones.js';
import { TIMESTAMP, TIMESTAMP_NTZ, typeName } from '../../runtime/types.js';
import { mismatch } from '../collections/rules.js';
import { bucketStart } from './buckets.scalar.js';

const INSTANT = family(
  'timestamp or timestamp_ntz',
  ({ kind }) => kind === 'void',
  exactly(TIMESTAMP, TIMESTAMP_NTZ).admit,
);
const SIZE = family(
  'interval',
  ({ kind }) => kind === 'yearMonth',
  (type) => DAY_TIME.admit(type, false),
);

export const startOfBucket = defineOperation('time_bucket', {
  prepare: (site) => {
    const zone = zoneFor(site.type, site);
    return (size: bigint | number, timestamp: bigint, origin: bigint) => bucketStart(size, timestamp, origin, zone);
  },
});

export const timeBucket = defineFunction({
  name: 'time_bucket',
  summary: 'The start of the bucket that holds a timestamp. Buckets are counted from the origin, or from 1970.',
  examples: [["time_bucket(INTERVAL 20 MINUTE, TIMESTAMP'2030-12-31 09:55:00')", '2030-12-31 09:40:00']],
  label: ([size, timestamp, origin = "TIMESTAMP '1970-01-01 00:00:00'"], name) =>
    `${name}(${size}, ${timestamp}, ${origin})`,
  parameters: { size: constant(SIZE), timestamp: INSTANT, origin: optional(constant(INSTANT)) },
  rewrite: ([size, timestamp, origin], { cast, invoke }) => {
    const [type = TIMESTAMP, other = type] = [timestamp, origin].flatMap((each) =>
      each && each.type.kind !== 'void' ? [each.type] : [],
    );
    if (other.kind !== type.kind) mismatch('UNEXPECTED_INPUT_TYPE', `The origin must be a ${typeName(type)} too.`);
    if (Number(constantOf(size) ?? 1) <= 0) mismatch('VALUE_OUT_OF_RANGE', 'The size of a bucket must be positive.');
    return invoke(startOfBucket, [size, cast(timestamp, type), cast(origin ?? literal(0n, TIMESTAMP_NTZ), type)], type);
  },
});
