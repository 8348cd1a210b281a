import type { Settings } from '../../runtime/settings.js';
import { decodeUtf8, encodeUtf8, wellFormed } from '../../runtime/text/utf8.js';
import { type DataType, type Field, isFloating, isNested, isNumeric } from '../../runtime/types.js';
import type { MapValue, Present, Value } from '../../runtime/values.js';
import { ByteBuffer } from './byte-buffer.js';
import { checkDistinctNames, type Encoding } from './encoding.js';
import { encodeLines, type LineLayout } from './lines.js';
import { type Put, scalarWriter, toBase64 } from './scalars.js';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

export function jsonLinesEncoding(fields: readonly Field[], settings: Settings): Encoding {
  const layout = objectLayout(fields, settings, '', '\n');
  return {
    encode: (batches) => encodeLines(layout, batches),
    async *assemble(pieces) {
      for await (const { bytes } of pieces) yield bytes;
    },
  };
}

/** A piece cannot know that it is the first, so every row starts with a comma, and the first loses it here. */
export function jsonArrayEncoding(fields: readonly Field[], settings: Settings): Encoding {
  const layout = objectLayout(fields, settings, ',\n', '');
  return {
    encode: (batches) => encodeLines(layout, batches),
    async *assemble(pieces) {
      let isEmpty = true;
      for await (const { bytes } of pieces) {
        if (isEmpty) bytes.set(encodeUtf8('['));
        isEmpty = false;
        yield bytes;
      }
      yield encodeUtf8(isEmpty ? '[]\n' : '\n]\n');
    },
  };
}

function objectLayout(fields: readonly Field[], settings: Settings, lead: string, trail: string): LineLayout {
  checkDistinctNames(fields, 'JSON');
  const cells = fields.map(({ name, type }, column) => ({
    before: `${column === 0 ? `${lead}{` : ','}${JSON.stringify(name)}:`,
    put: jsonWriter(type, settings),
  }));
  return { cells, nullText: 'null', end: `${fields.length === 0 ? `${lead}{` : ''}}${trail}` };
}

/** The JSON of a value as a string, for where it must sit inside other text. */
export function jsonText(type: DataType, settings: Settings): (value: Present) => string {
  const put = jsonWriter(type, settings);
  const out = new ByteBuffer();
  return (value) => {
    out.length = 0;
    put(out, value);
    return decodeUtf8(out.view());
  };
}

function jsonWriter(type: DataType, settings: Settings): Put {
  if (isNested(type)) return nestedWriter(type, settings);
  if (type.kind === 'string') return putString as Put;
  if (type.kind === 'binary') return (out, value) => putString(out, toBase64(value as Uint8Array));
  const put = scalarWriter(type, settings);
  const putQuoted: Put = (out, value) => {
    out.byte(QUOTE);
    put(out, value);
    out.byte(QUOTE);
  };
  // JSON has no NaN or infinity. Spark writes, and reads, them as strings.
  if (isFloating(type)) return (out, value) => (Number.isFinite(value) ? put : putQuoted)(out, value);
  return isNumeric(type) || type.kind === 'boolean' ? put : putQuoted;
}

function nestedWriter(type: DataType, settings: Settings): Put {
  const nullable = (inner: DataType): Put<Value> => {
    const put = jsonWriter(inner, settings);
    return (out, value) => (value === null ? out.text('null') : put(out, value));
  };
  if (type.kind === 'array') {
    const putElement = nullable(type.element);
    return (out, array) => putList(out, '[]', array as Value[], (element) => putElement(out, element));
  }
  if (type.kind === 'map') {
    const keyText = jsonText(type.key, settings);
    const putValue = nullable(type.value);
    return (out, map) =>
      putList(out, '{}', (map as MapValue).keys, (key, index) => {
        const text = keyText(key as Present);
        out.text(`${text.startsWith('"') ? text : JSON.stringify(text)}:`);
        putValue(out, (map as MapValue).values[index]);
      });
  }
  const { fields } = type as DataType & { kind: 'struct' };
  const members = fields.map((field) => ({ label: `${JSON.stringify(field.name)}:`, put: nullable(field.type) }));
  return (out, struct) =>
    putList(out, '{}', members, ({ label, put }, index) => {
      out.text(label);
      put(out, (struct as Value[])[index]);
    });
}

function putList<T>(out: ByteBuffer, ends: string, items: readonly T[], put: (item: T, index: number) => void): void {
  out.text(ends[0]);
  for (let index = 0; index < items.length; index++) {
    if (index > 0) out.text(',');
    put(items[index], index);
  }
  out.text(ends[1]);
}

function putString(out: ByteBuffer, text: string): void {
  out.reserve(text.length + 2);
  const { bytes } = out;
  let end = out.length;
  bytes[end++] = QUOTE;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x20 || unit > 0x7f || unit === QUOTE || unit === BACKSLASH) {
      out.text(JSON.stringify(wellFormed(text)));
      return;
    }
    bytes[end++] = unit;
  }
  bytes[end++] = QUOTE;
  out.length = end;
}
