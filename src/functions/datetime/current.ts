/** The clock is read once for a query, so all of these are constants. `compile` may put another `now` in. */

import { defineFunction } from '../../ir/define.js';
import { literal } from '../../ir/nodes.js';
import { DATE, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../runtime/types.js';

export const currentTimestamp = defineFunction({
  name: 'current_timestamp',
  aliases: ['now'],
  summary: 'The instant at which the query started.',
  examples: [['current_timestamp() = now()', 'true']],
  parameters: {},
  rewrite: (_, { now }) => literal(now, TIMESTAMP),
});

export const currentDate = defineFunction({
  name: 'current_date',
  aliases: ['curdate'],
  summary: "The date on which the query started, in the session's zone.",
  examples: [['current_date() = to_date(now())', 'true']],
  label: () => 'current_date()',
  parameters: {},
  rewrite: (_, { call, cast }) => cast(call('now'), DATE),
});

export const localtimestamp = defineFunction({
  name: 'localtimestamp',
  summary: "What a clock in the session's zone showed when the query started.",
  examples: [['typeof(localtimestamp())', 'timestamp_ntz']],
  parameters: {},
  rewrite: (_, { call, cast }) => cast(call('now'), TIMESTAMP_NTZ),
});

export const currentTimezone = defineFunction({
  name: 'current_timezone',
  summary: "The session's time zone.",
  examples: [['current_timezone()', 'UTC']],
  parameters: {},
  rewrite: (_, { timeZone }) => literal(timeZone, STRING),
});
