import { inspect } from 'node:util';
import { type Comparison, compare, type Difference } from '../../api/compare.js';
import { SparkError } from '../../runtime/errors.js';
import { type Command, columns } from '../command.js';
import { rowCount } from '../progress.js';
import { compareRemotely, REMOTE_FLAGS, type RemoteFlags } from '../remote.js';
import { aboutExpressions, openFrame, STATEMENT_FLAGS, STATEMENT_USAGE, type StatementFlags } from '../statement.js';

const EXPRESSION_ROWS = 100_000;

export default {
  usage: STATEMENT_USAGE,
  details: `${aboutExpressions(EXPRESSION_ROWS)}\nThe exit status is 0 only if every row is the same.`,
  flags: { Spark: REMOTE_FLAGS, ...STATEMENT_FLAGS },

  async run(argument, flags) {
    const frame = await openFrame(argument, flags, EXPRESSION_ROWS);
    const isEqual = report(compare(frame), 'interpreter');
    if (isEqual && flags.remote !== undefined) report(await compareRemotely(frame, flags.remote), 'Spark');
  },
} satisfies Command<StatementFlags & RemoteFlags>;

function report({ rows, firstDifference, time }: Comparison, reference: 'interpreter' | 'Spark'): boolean {
  const bySide = <Item>(sides: Record<keyof typeof time, Item>, show: (item: Item) => string): string =>
    columns([
      [reference, show(sides.interpreter)],
      ['codegen', show(sides.codegen)],
    ]);
  if (firstDifference) {
    console.log(`Different at ${placeOf(firstDifference)}:\n${bySide(firstDifference, showValue)}`);
    process.exitCode = 1;
    return false;
  }
  const subject = reference === 'Spark' ? reference : 'the interpreter';
  console.log(`Equal: ${subject} and codegen give the same bits in ${rowCount(rows)}.`);
  console.log(bySide(time, (spent) => `${spent.toFixed(1)} ms`));
  return true;
}

const placeOf = ({ row, column }: Difference): string =>
  `row ${row}${column === undefined ? '' : `, column ${JSON.stringify(column)}`}`;

const showValue = (value: unknown): string =>
  value === undefined ? 'no row' : value instanceof SparkError ? value.message : inspect(value, { depth: null });
