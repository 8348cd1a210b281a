import { inspect } from 'node:util';
import { compare, type Difference } from '../../api/compare.js';
import { SparkError } from '../../runtime/errors.js';
import { type Command, columns } from '../command.js';
import { rowCount } from '../progress.js';
import { aboutExpressions, openFrame, STATEMENT_FLAGS, STATEMENT_USAGE, type StatementFlags } from '../statement.js';

const EXPRESSION_ROWS = 100_000;

export default {
  usage: STATEMENT_USAGE,
  details: `${aboutExpressions(EXPRESSION_ROWS)}\nThe exit status is 0 only if every row is the same.`,
  flags: STATEMENT_FLAGS,

  async run(argument, flags) {
    const { rows, firstDifference, time } = compare(await openFrame(argument, flags, EXPRESSION_ROWS));
    if (firstDifference) {
      console.log(describeDifference(firstDifference));
      process.exitCode = 1;
      return;
    }
    console.log(`Equal: the interpreter and codegen give the same bits in ${rowCount(rows)}.`);
    console.log(columns(Object.entries(time).map(([backend, spent]) => [backend, `${spent.toFixed(1)} ms`])));
  },
} satisfies Command<StatementFlags>;

function describeDifference({ row, column, ...sides }: Difference): string {
  const where = `row ${row}${column === undefined ? '' : `, column ${JSON.stringify(column)}`}`;
  const show = (value: unknown): string =>
    value === undefined ? 'no row' : value instanceof SparkError ? value.message : inspect(value, { depth: null });
  return `Different at ${where}:\n${columns(Object.entries(sides).map(([side, value]) => [side, show(value)]))}`;
}
