/** Window specifications for `Column.over`, under Spark's names. */
import { BIGINT, INT } from '../runtime/types.js';
import { literalSyntax } from '../sql/build.js';
import type { BoundSyntax, WindowSyntax } from '../sql/syntax.js';
import { type Columns, EVERY_ROW, sortKeysOf, syntaxesOf, WINDOW } from './column.js';
import { invalidArgument } from './options.js';

type Bound = number | bigint;

/** As in Spark's own DataFrames, the row before is -1 FOLLOWING, which appears in a column's default name. */
function boundOf(bound: Bound): BoundSyntax {
  if (Math.abs(Number(bound)) >= 2 ** 63) return { side: bound < 0 ? 'preceding' : 'following' };
  if (typeof bound !== 'bigint' && !Number.isInteger(bound)) invalidArgument('bound', 'a whole number');
  const offset = Number(bound);
  if (offset === 0) return { side: 'current' };
  return {
    side: 'following',
    offset: offset === (offset | 0) ? literalSyntax(offset, INT) : literalSyntax(BigInt(bound), BIGINT),
  };
}

/** An immutable window specification. Start one from `Window`. */
export class WindowSpec {
  readonly [WINDOW]: WindowSyntax;

  constructor(syntax: WindowSyntax) {
    this[WINDOW] = syntax;
  }

  /** A row sees only the rows that share these values. */
  partitionBy(...columns: Columns): WindowSpec {
    return new WindowSpec({ ...this[WINDOW], partitionBy: syntaxesOf(columns) });
  }
  /** With an order, the default frame runs from the partition's start to the current row and its ties. */
  orderBy(...columns: Columns): WindowSpec {
    return new WindowSpec({ ...this[WINDOW], orderBy: sortKeysOf(columns) });
  }
  /** A frame counted in rows: -1 is the row before. Both ends are included. */
  rowsBetween(start: Bound, end: Bound): WindowSpec {
    return new WindowSpec({ ...this[WINDOW], frame: { unit: 'rows', from: boundOf(start), to: boundOf(end) } });
  }
  /** A frame measured in the value that the rows are ordered by. Both ends are included. */
  rangeBetween(start: Bound, end: Bound): WindowSpec {
    return new WindowSpec({ ...this[WINDOW], frame: { unit: 'range', from: boundOf(start), to: boundOf(end) } });
  }
}

/** The window of every row, from which narrower ones are made: `Window.partitionBy('a').orderBy('b')`. */
export const Window: WindowSpec & Readonly<Record<'unboundedPreceding' | 'currentRow' | 'unboundedFollowing', number>> =
  /* @__PURE__ */ Object.assign(/* @__PURE__ */ new WindowSpec(EVERY_ROW), {
    unboundedPreceding: -Infinity,
    currentRow: 0,
    unboundedFollowing: Infinity,
  });
