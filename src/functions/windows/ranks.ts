/** Window functions that tell where a row stands. */
import type { Position } from '../../ir/accumulator.js';
import { defineFunction, type FunctionDefinition } from '../../ir/define.js';
import { literal } from '../../ir/nodes.js';
import { ANY, constant, exactly, optional, repeated } from '../../ir/parameters.js';
import { type DataType, DOUBLE, INT } from '../../runtime/types.js';
import { checkCount } from '../aggregates/rules.js';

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
