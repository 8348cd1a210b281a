import type { Command } from '../command.js';
import {
  aboutExpressions,
  BACKEND_FLAGS,
  openFrame,
  STATEMENT_FLAGS,
  STATEMENT_USAGE,
  type StatementFlags,
} from '../statement.js';

const EXPRESSION_ROWS = 1000;

export default {
  usage: STATEMENT_USAGE,
  details: aboutExpressions(EXPRESSION_ROWS),
  flags: { Running: BACKEND_FLAGS, ...STATEMENT_FLAGS },

  async run(argument, flags) {
    console.log((await openFrame(argument, flags, EXPRESSION_ROWS)).explain());
  },
} satisfies Command<StatementFlags>;
