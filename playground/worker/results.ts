/** Runs a query for the page: its first rows as text, a download, and the back ends' agreement and speed. */
import { comparison, type Difference } from '../../src/api/compare.js';
import type { Query } from '../../src/api/query.js';
import { cellText, printable } from '../../src/api/table-view.js';
import { drive, driveAsync } from '../../src/engine/flow.js';
import type { Piece } from '../../src/formats/write/encoding.js';
import { type FormatOptions, loadEncoding, settleFormat } from '../../src/formats/write/formats.js';
import { getRow } from '../../src/runtime/batch.js';
import { isNumeric, typeName } from '../../src/runtime/types.js';
import { type Reports, SHOWN_ROWS } from '../protocol.js';

export function firstRows(query: Query): Omit<Reports['rows'], 'firstRow'> {
  const { fields, session } = query;
  const toTexts = fields.map(({ type }) => cellText(type, session.settings));
  const cells: (string | null)[][] = [];
  for (const batch of drive(query.rows())) {
    for (let row = 0; row < batch.length; row++) {
      cells.push(getRow(batch, fields, row).map((value, i) => (value === null ? null : printable(toTexts[i](value)))));
    }
  }
  return {
    headings: fields.map(({ name, type }) => ({ name, type: typeName(type), isNumeric: isNumeric(type) })),
    cells: cells.slice(0, SHOWN_ROWS),
    hasMore: cells.length > SHOWN_ROWS,
  };
}

export async function fileOf(query: Query, options: FormatOptions): Promise<Reports['file']> {
  const format = settleFormat(options);
  const encoding = await loadEncoding(format, query.fields, query.session.settings);
  let rows = 0;
  async function* pieces(): AsyncGenerator<Piece> {
    for await (const piece of encoding.encode(driveAsync(query.rows()))) {
      rows += piece.rows;
      yield piece;
    }
  }
  const parts: BlobPart[] = [];
  for await (const bytes of encoding.assemble(pieces())) parts.push(bytes.slice());
  return { blob: new Blob(parts), name: `result.${format.format}`, rows };
}

/** Each back end repeats the query for this long, so that the engine's own compiler has warmed up. */
const BUDGET_MILLISECONDS = 250;
/** Browsers blur their clocks, so quick runs are timed in stretches of at least this long. */
const STRETCH_MILLISECONDS = 20;

export function agreement(query: Query): Reports['agreement'] {
  const [{ rows, firstDifference }] = drive(comparison(query));
  return { rows, difference: firstDifference && describe(firstDifference) };
}

const describe = ({ row, column, interpreter, codegen }: Difference): string =>
  `In row ${row}${column ? ` of ${column}` : ''} the interpreter gives ${interpreter}, and codegen ${codegen}.`;

export const speed = (query: Query): Reports['speed'] => ({
  codegen: bestTime(query.on('codegen')),
  interpreter: bestTime(query.on('interpreter')),
});

function bestTime(query: Query): number {
  const deadline = performance.now() + BUDGET_MILLISECONDS;
  let best = Infinity;
  do {
    const start = performance.now();
    let runs = 0;
    for (; performance.now() - start < STRETCH_MILLISECONDS || runs === 0; runs++) {
      for (const _ of drive(query.rows()));
    }
    best = Math.min(best, (performance.now() - start) / runs);
  } while (performance.now() < deadline);
  return best;
}
