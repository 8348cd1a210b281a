/** Writes CSV as RFC 4180 has it, with NULL as an empty field and the empty string as `""`. */
import { batchOfRows } from '../../runtime/batch.js';
import type { Settings } from '../../runtime/settings.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { type DataType, type Field, isNested, STRING } from '../../runtime/types.js';
import { jsonFormat } from '../json/write.js';
import { type CellFormat, LineWriter, scalarFormat, withHeader } from '../text/write.js';
import type { Encoding } from '../write/encoding.js';

export function csvEncoding(
  fields: readonly Field[],
  settings: Settings,
  delimiter: ',' | '\t',
  spreadsheetSafe: boolean,
): Encoding {
  const form = spreadsheetSafe ? 'spreadsheetText' : 'csvText';
  function cellOf(type: DataType): CellFormat {
    if (type.kind === 'string') return { type, form };
    if (isNested(type)) return { type, form, inner: jsonFormat(type, settings) };
    const bare = scalarFormat(type, settings);
    return type.kind === 'binary' || type.kind === 'variant' ? { type, form, inner: bare } : bare;
  }
  const linesOf = (columns: readonly Field[]): LineWriter =>
    new LineWriter(columns, {
      parts: columns.map(({ type }, i) => ({ ...cellOf(type), lead: i === 0 ? '' : delimiter })),
      close: '\n',
    });

  const lines = linesOf(fields);
  const names = fields.map((field) => ({ ...field, type: STRING }));
  const header = linesOf(names)
    .write(batchOfRows(names, [names.map(({ name }) => name)]))
    .slice();
  return { encode: (batches) => lines.encode(batches), assemble: (pieces) => withHeader(header, pieces) };
}

/** For `df.write`, whose rows are one column of finished lines. */
export function rawLinesEncoding(fields: readonly Field[], header: string | undefined): Encoding {
  const lines = new LineWriter(fields, { parts: [{ type: STRING, form: 'raw' }], close: '\n' });
  return {
    encode: (batches) => lines.encode(batches),
    assemble: (pieces) => withHeader(encodeUtf8(header === undefined ? '' : `${header}\n`), pieces),
  };
}
