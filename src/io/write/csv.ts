/** RFC 4180, with NULL as an empty cell and the empty string as `""`. */
import type { Settings } from '../../runtime/settings.js';
import { type DataType, type Field, isNested } from '../../runtime/types.js';
import { ByteBuffer } from './byte-buffer.js';
import type { Encoding } from './encoding.js';
import { jsonText } from './json.js';
import { encodeLines } from './lines.js';
import { type Put, scalarWriter, toBase64 } from './scalars.js';

const QUOTE = 0x22;
const SPACE = 0x20;
const COMMA = 0x2c;
const SEMICOLON = 0x3b;
const BAR = 0x7c;
/** More than the format demands: readers trim bare cells, drop a byte-order mark and guess at the delimiter. */
const NEEDS_QUOTES = /^$|^\s|\s$|[",;|\p{Cc}]/u;
/** What a spreadsheet may take for the start of a formula, full-width forms included. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

export function csvEncoding(
  fields: readonly Field[],
  settings: Settings,
  delimiter: ',' | '\t',
  spreadsheetSafe: boolean,
): Encoding {
  const putText = spreadsheetSafe ? putDefused : putExact;
  const cells = fields.map(({ type }, column) => ({
    before: column === 0 ? '' : delimiter,
    put: cellWriter(type, settings, putText),
  }));
  return {
    encode: (batches) => encodeLines({ cells, nullText: '', end: '\n' }, batches),
    async *assemble(pieces) {
      const header = new ByteBuffer();
      for (const [column, { name }] of fields.entries()) {
        header.text(cells[column].before);
        putText(header, name);
      }
      header.text('\n');
      // The header waits for the first rows, so that a query that fails at once prints nothing.
      for await (const { bytes } of pieces) {
        if (header.length > 0) yield header.take();
        yield bytes;
      }
      if (header.length > 0) yield header.take();
    },
  };
}

function cellWriter(type: DataType, settings: Settings, putText: Put<string>): Put {
  if (type.kind === 'string') return putText as Put;
  if (type.kind === 'binary') return (out, value) => putText(out, toBase64(value as Uint8Array));
  if (!isNested(type)) return scalarWriter(type, settings);
  const toText = jsonText(type, settings);
  return (out, value) => putText(out, toText(value));
}

function putQuoted(out: ByteBuffer, text: string): void {
  out.byte(QUOTE);
  out.text(text.replaceAll('"', '""'));
  out.byte(QUOTE);
}

/** Always quoted, since a spreadsheet may split at a delimiter of its own and find a formula after it. */
const putDefused: Put<string> = (out, text) => putQuoted(out, FORMULA.test(text) ? `'${text}` : text);

/** Copies while it looks, since most text is ASCII that needs no quotes. */
function putExact(out: ByteBuffer, text: string): void {
  out.reserve(text.length);
  const { bytes, length: start } = out;
  let isPlain = text.length > 0 && text.charCodeAt(0) !== SPACE && text.charCodeAt(text.length - 1) !== SPACE;
  for (let i = 0; isPlain && i < text.length; i++) {
    const unit = text.charCodeAt(i);
    bytes[start + i] = unit;
    isPlain = unit >= SPACE && unit < 0x80 && unit !== QUOTE && unit !== COMMA && unit !== SEMICOLON && unit !== BAR;
  }
  if (isPlain) out.length += text.length;
  else if (NEEDS_QUOTES.test(text)) putQuoted(out, text);
  else out.text(text);
}
