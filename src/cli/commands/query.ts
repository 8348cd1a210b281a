import { type DataFrame, queryOf } from '../../api/dataframe.js';
import { Run } from '../../threads/run.js';
import { warned } from '../caveats.js';
import type { Command } from '../command.js';
import { count, type ValuesOf } from '../flags.js';
import { OUTPUT_FLAGS, type OutputFlags, output } from '../output.js';
import { queryRemotely, REMOTE_QUERY_FLAGS, type RemoteFlags } from '../remote.js';
import {
  aboutExpressions,
  BACKEND_FLAGS,
  openFrame,
  STATEMENT_FLAGS,
  STATEMENT_USAGE,
  type StatementFlags,
} from '../statement.js';

const EXPRESSION_ROWS = 1;

export const RUN_FLAGS = {
  threads: count(
    'How many threads share the work; the result is the same for any number (default: every core, for large work)',
  ),
  ...BACKEND_FLAGS,
};

export default {
  usage: STATEMENT_USAGE,
  details: `${aboutExpressions(EXPRESSION_ROWS)}
By default a terminal gets a table, a pipe gets CSV, and a file gets the format that its extension names.`,
  flags: { Output: OUTPUT_FLAGS, Running: RUN_FLAGS, Spark: REMOTE_QUERY_FLAGS, ...STATEMENT_FLAGS },

  async run(argument, flags) {
    const show = (frame: DataFrame): Promise<void> =>
      output((signal) => new Run(queryOf(frame), { threads: flags.threads ?? 'auto', signal }), flags);
    if ('remote' in flags || 'remote-out' in flags) await queryRemotely(argument, flags, EXPRESSION_ROWS, show);
    else await show(warned(await openFrame(argument, flags, EXPRESSION_ROWS)));
  },
} satisfies Command<StatementFlags & OutputFlags & RemoteFlags & ValuesOf<typeof RUN_FLAGS>>;
