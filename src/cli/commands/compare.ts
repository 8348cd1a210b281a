import { inspect } from 'node:util';
import {
  type Comparison,
  compare,
  compareOnSample,
  type Difference,
  RANGE_ROWS,
  SAMPLE_ROWS,
} from '../../api/compare.js';
import { SparkError } from '../../runtime/errors.js';
import { type Command, columns, misuse } from '../command.js';
import { compareRemotely, REMOTE_FLAGS, type RemoteFlags } from '../remote.js';
import {
  aboutExpressions,
  isExpression,
  openFrame,
  optionsOf,
  readSql,
  STATEMENT_FLAGS,
  STATEMENT_USAGE,
  type StatementFlags,
} from '../statement.js';
import { rowCount } from '../terminal.js';

export default {
  usage: STATEMENT_USAGE,
  details: `${aboutExpressions(RANGE_ROWS)}
With --schema and no table, it runs on seeded rows made for that schema, with NULLs and edge values.\nThe exit status is 0 only if every row is the same.`,
  flags: { Spark: REMOTE_FLAGS, ...STATEMENT_FLAGS },

  async run(argument, flags) {
    const { file, ...rest } = flags;
    const { schema, table, remote, rows = SAMPLE_ROWS } = flags;
    const text = readSql(argument, flags);
    if (schema !== undefined && !table && isExpression(text)) {
      if (remote !== undefined) misuse('--remote needs a query or a table. Rows made for --schema exist only here.');
      report(compareOnSample(text, { ...optionsOf(flags), schema }, rows), 'interpreter');
      return;
    }
    const frame = await openFrame(text, rest, RANGE_ROWS);
    const isEqual = report(compare(frame), 'interpreter');
    if (isEqual && flags.remote !== undefined) report(await compareRemotely(frame, flags.remote), 'Spark');
  },
} satisfies Command<StatementFlags & RemoteFlags>;

function report({ rows, failedAlike, firstDifference, time }: Comparison, reference: 'interpreter' | 'Spark'): boolean {
  const bySide = <Item>(sides: Record<keyof typeof time, Item>, show: (item: Item) => string): string =>
    columns([
      [reference, show(sides.interpreter)],
      ['codegen', show(sides.codegen)],
    ]);
  if (firstDifference) {
    console.log(`Different at ${placeOf(firstDifference)}:\n${bySide(firstDifference, showValue)}`);
    if (firstDifference.input) console.log(`The row is ${showValue(firstDifference.input)}`);
    process.exitCode = 1;
    return false;
  }
  const subject = reference === 'Spark' ? reference : 'the interpreter';
  console.log(`Equal: ${subject} and codegen give the same bits in ${rowCount(rows)}.`);
  if (failedAlike) console.log(`In ${rowCount(failedAlike)} both raise the same error.`);
  console.log(bySide(time, (spent) => `${spent.toFixed(1)} ms`));
  return true;
}

const placeOf = ({ row, column }: Difference): string =>
  `row ${row}${column === undefined ? '' : `, column ${JSON.stringify(column)}`}`;

const showValue = (value: unknown): string =>
  value === undefined ? 'no row' : value instanceof SparkError ? value.message : inspect(value, { depth: null });
