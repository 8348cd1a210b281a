/** Rows as text for the page, and as a file. */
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
