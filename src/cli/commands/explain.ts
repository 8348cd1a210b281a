import { closureOf } from '../../api/compare.js';
import { sampleFrame, sampleRows } from '../../api/sample-rows.js';
import type { Command } from '../command.js';
import {
  aboutExpressions,
  BACKEND_FLAGS,
  isExpression,
  openFrame,
  optionsOf,
  readSql,
  STATEMENT_FLAGS,
  STATEMENT_USAGE,
  type StatementFlags,
} from '../statement.js';

const EXPRESSION_ROWS = 1000;

export default {
  usage: STATEMENT_USAGE,
  details: `${aboutExpressions(EXPRESSION_ROWS)}
With --schema and no table, it reads those columns, and the code of its closure is shown too.`,
  flags: { Running: BACKEND_FLAGS, ...STATEMENT_FLAGS },

  async run(argument, flags) {
    const { file, ...rest } = flags;
    const { schema, table, backend, rows = EXPRESSION_ROWS } = flags;
    const text = readSql(argument, flags);
    if (schema === undefined || table || !isExpression(text)) {
      return console.log((await openFrame(text, rest, EXPRESSION_ROWS)).explain());
    }
    const options = { ...optionsOf(flags), schema };
    console.log(
      sampleFrame(sampleRows(rows, options, 'ordinary'), options)
        .selectExpr(text)
        .explain(),
    );
    const closure = backend !== 'interpreter' && closureOf(text, options);
    if (closure) console.log(`\n// As a closure, from compile:\n${closure.source.trimEnd()}`);
  },
} satisfies Command<StatementFlags>;
