/** The window functions: rankings such as `row_number`, and functions that read another row, such as `lag`. */
import type { Position } from '../../ir/accumulator.js';
import { defineFunction, type FunctionDefinition } from '../../ir/define.js';
import { literal } from '../../ir/nodes.js';
import { ANY, constant, exactly, optional, repeated, toParameter } from '../../ir/parameters.js';
import { fail } from '../../runtime/errors.js';
import { type DataType, DOUBLE, INT, isNested, typeName, VOID } from '../../runtime/types.js';
import { checkCount, firstType, labelWithoutLast, nullsIgnored } from '../aggregates/rules.js';

interface Standing {
  readonly name: string;
  readonly summary: string;
  /** Its value in a window of one row. */
  readonly alone: string;
  readonly returns: DataType;
  readonly of: (position: Position) => number;
}

/** Spark lets the ranks take any arguments, ignores them, and names their columns in capitals. */
const standing = ({ name, summary, alone, returns, of }: Standing): FunctionDefinition =>
  defineFunction({
    name,
    summary,
    examples: [[`${name}() OVER (ORDER BY 1)`, alone]],
    ...(name.endsWith('rank')
      ? { parameters: { ignored: repeated(ANY, 0) }, label: () => `${name.toUpperCase()}()` }
      : { parameters: {} }),
    returns,
    nulls: 'accepted',
    window: () => of,
  });

export const rowNumber = standing({
  name: 'row_number',
  summary: 'The number of a row in its window, from 1.',
  alone: '1',
  returns: INT,
  of: ({ row }) => row + 1,
});

export const rank = standing({
  name: 'rank',
  summary: 'One more than the number of rows that sort before this one, so ties leave gaps.',
  alone: '1',
  returns: INT,
  of: ({ peersStart }) => peersStart + 1,
});

export const denseRank = standing({
  name: 'dense_rank',
  summary: 'One more than the number of different values that sort before this one, so ties leave no gaps.',
  alone: '1',
  returns: INT,
  of: ({ peerGroup }) => peerGroup + 1,
});

export const percentRank = standing({
  name: 'percent_rank',
  summary: 'The share of the other rows in the window that sort before this one.',
  alone: '0.0',
  returns: DOUBLE,
  of: ({ peersStart, size }) => (size > 1 ? peersStart / (size - 1) : 0),
});

export const cumeDist = standing({
  name: 'cume_dist',
  summary: 'The share of the rows in the window that do not sort after this one.',
  alone: '1.0',
  returns: DOUBLE,
  of: ({ peersEnd, size }) => peersEnd / size,
});

export const ntile = defineFunction({
  name: 'ntile',
  summary: 'Which of so many nearly equal runs of its window a row is in, from 1. The longer runs come first.',
  examples: [['ntile(4) OVER (ORDER BY 1)', '1']],
  parameters: { count: { ...optional(constant(exactly(INT))), fallback: literal(1, INT) } },
  returns: ({ constants: [count] }) => {
    checkCount('count', count);
    return INT;
  },
  window: ({ constants }) => {
    const count = constants[0] as number;
    return ({ row, size }) => {
      const [short, longRuns] = [Math.floor(size / count), size % count];
      return 1 + Math.floor(row < longRuns * (short + 1) ? row / (short + 1) : (row - longRuns) / short);
    };
  },
});

/** The row that is `skipped` rows on from `from`, or back from it where that is negative. It may be outside the window. */
type Seek = (position: Position, from: number, skipped: number) => number;

const seekAny: Seek = (_, from, skipped) => from + skipped;

/** Counts only rows whose value is not NULL. `from` never goes back within a window, so each row is looked at twice. */
function presentSeeker(): Seek {
  // `found` is the row of the value with the number `foundNumber`, and `before` values lie before the row `counted`.
  let [counted, before, found, foundNumber] = [0, 0, -1, -1];
  return (position, from, skipped) => {
    if (position.row === 0) [counted, before, found, foundNumber] = [0, 0, -1, -1];
    for (; counted < from; counted++) if (position.argument(0, counted) !== null) before++;
    while (foundNumber < before + skipped && found < position.size) {
      if (++found < position.size && position.argument(0, found) !== null) foundNumber++;
    }
    return found;
  };
}

const shifted = (name: 'lag' | 'lead', word: string): FunctionDefinition =>
  defineFunction({
    name,
    summary: `The value so many rows ${word} this one in its window, or the default where there is no such row.`,
    examples: [[`${name}('pear', 1, 'none') OVER (ORDER BY 1)`, 'none']],
    label: labelWithoutLast,
    parameters: {
      value: ANY,
      offset: { ...optional(constant(exactly(INT))), fallback: literal(1, INT) },
      default: { ...optional(ANY), fallback: literal(null, VOID) },
      ignoreNulls: nullsIgnored(false),
    },
    coerce: ({ types: [value, offset, fallback, ignoreNulls], constants, ansi }) => {
      const reject = (reason: string): never => fail('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', reason);
      if (constants[1] === null) reject('The offset cannot be NULL.');
      if (!toParameter(value).admit(fallback, ansi) && !(isNested(value) && value.kind === fallback.kind)) {
        reject(`The default must be ${typeName(value)}, not ${typeName(fallback)}.`);
      }
      return [value, offset, value, ignoreNulls];
    },
    returns: firstType,
    nulls: 'accepted',
    nullable: (_, [value, , fallback]) => value || fallback,
    window: ({ constants: [, written, , ignoresNulls] }) => {
      const offset = name === 'lag' ? -(written as number) : (written as number);
      const seek = ignoresNulls && offset !== 0 ? presentSeeker() : seekAny;
      const ahead = offset > 0 ? 1 : 0;
      return (position) => {
        const row = seek(position, position.row + ahead, offset - ahead);
        return row >= 0 && row < position.size ? position.argument(0, row) : position.argument(2, position.row);
      };
    },
  });

export const lag = shifted('lag', 'before');
export const lead = shifted('lead', 'after');

export const nthValue = defineFunction({
  name: 'nth_value',
  summary: 'The value in a row of the frame, counted from 1.',
  examples: [["nth_value('pear', 1) OVER (ORDER BY 1)", 'pear']],
  label: (args, name) => labelWithoutLast(args, name) + (args[2] === 'true' ? ' ignore nulls' : ''),
  parameters: { value: ANY, position: constant(INT), ignoreNulls: nullsIgnored(false) },
  returns: (args) => {
    checkCount('position', args.constants[1]);
    return firstType(args);
  },
  nulls: 'accepted',
  nullable: true,
  window: ({ constants: [, nth, ignoresNulls] }) => {
    const seek = ignoresNulls ? presentSeeker() : seekAny;
    return (position) => {
      const row = seek(position, position.frameStart, (nth as number) - 1);
      return row < position.frameEnd ? position.argument(0, row) : null;
    };
  },
});
