/** RFC 4180, with NULL as an empty cell and the empty string as `""`. */
import { batchOfRows } from '../../runtime/batch.js';
import type { Settings } from '../../runtime/settings.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { type DataType, type Field, isNested, STRING } from '../../runtime/types.js';
import { jsonSpelling } from '../json/write.js';
import { Lines, underHeader } from '../text/lines.js';
import { bareSpelling, type Spelling } from '../text/spelling.js';
import type { Encoding } from '../write/encoding.js';

export function csvEncoding(
  fields: readonly Field[],
  settings: Settings,
  delimiter: ',' | '\t',
  spreadsheetSafe: boolean,
): Encoding {
  const form = spreadsheetSafe ? 'defusedText' : 'csvText';
  function cellOf(type: DataType): Spelling {
    if (type.kind === 'string') return { type, form };
    if (isNested(type)) return { type, form, inner: jsonSpelling(type, settings) };
    const bare = bareSpelling(type, settings);
    return type.kind === 'binary' || type.kind === 'variant' ? { type, form, inner: bare } : bare;
  }
  const linesOf = (columns: readonly Field[]): Lines =>
    new Lines(columns, {
      parts: columns.map(({ type }, i) => ({ ...cellOf(type), lead: i === 0 ? '' : delimiter })),
      close: '\n',
    });

  const lines = linesOf(fields);
  const names = fields.map((field) => ({ ...field, type: STRING }));
  const header = linesOf(names)
    .write(batchOfRows(names, [names.map(({ name }) => name)]))
    .slice();
  return { encode: (batches) => lines.encode(batches), assemble: (pieces) => underHeader(header, pieces) };
}

/** For one column of text that is made into lines already. */
export function rawLinesEncoding(fields: readonly Field[], header: string | undefined): Encoding {
  const lines = new Lines(fields, { parts: [{ type: STRING, form: 'raw' }], close: '\n' });
  return {
    encode: (batches) => lines.encode(batches),
    assemble: (pieces) => underHeader(encodeUtf8(header === undefined ? '' : `${header}\n`), pieces),
  };
}
