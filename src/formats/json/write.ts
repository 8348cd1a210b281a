/** Writes JSON, as one object on each line or as one array of objects. */
import type { Settings } from '../../runtime/settings.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { type DataType, type Field, isFloating, isNumeric, type StructField } from '../../runtime/types.js';
import { NO_VALUES } from '../../runtime/vectors/vector.js';
import { type CellFormat, LineWriter, scalarFormat, withHeader } from '../text/write.js';
import { repairedText } from '../tidy.js';
import { checkDistinctNames, type Encoding } from '../write/encoding.js';

export function jsonLinesEncoding(fields: readonly Field[], settings: Settings): Encoding {
  const lines = objectLines(fields, settings, '{', '}\n');
  return { encode: (batches) => lines.encode(batches), assemble: (pieces) => withHeader(NO_VALUES, pieces) };
}

/** A thread cannot know that its piece is the first, so every row starts with a comma. The first becomes `[` here. */
export function jsonArrayEncoding(fields: readonly Field[], settings: Settings): Encoding {
  const lines = objectLines(fields, settings, ',\n{', '}');
  return {
    encode: (batches) => lines.encode(batches),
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

function objectLines(fields: readonly Field[], settings: Settings, open: string, close: string): LineWriter {
  checkDistinctNames(fields, 'JSON');
  return new LineWriter(fields, { parts: membersOf(fields, settings), open, close });
}

const membersOf = (fields: readonly StructField[], settings: Settings): CellFormat[] =>
  fields.map(({ name, type }, i) => ({
    ...nullable(type, settings),
    lead: `${i === 0 ? '' : ','}${JSON.stringify(name)}:`,
  }));

const nullable = (type: DataType, settings: Settings): CellFormat => ({
  ...jsonFormat(type, settings),
  nullText: 'null',
});

export function jsonFormat(type: DataType, settings: Settings): CellFormat {
  switch (type.kind) {
    case 'string':
      return { type, form: 'jsonText', prepare: repairedText };
    case 'array':
      return { type, form: 'parts', open: '[', close: ']', parts: [nullable(type.element, settings)] };
    case 'map': {
      const key: CellFormat = { type: type.key, form: 'jsonText', inner: jsonFormat(type.key, settings) };
      return {
        type,
        form: 'parts',
        open: '{',
        close: '}',
        parts: [key, { ...nullable(type.value, settings), lead: ':' }],
      };
    }
    case 'struct':
      return { type, form: 'parts', open: '{', close: '}', parts: membersOf(type.fields, settings) };
  }
  const bare = scalarFormat(type, settings);
  // JSON has no NaN or infinity. Spark writes, and reads, them as strings.
  if (isFloating(type)) return { ...bare, detail: 1 };
  return isNumeric(type) || type.kind === 'boolean' || type.kind === 'variant'
    ? bare
    : { ...bare, open: '"', close: '"' };
}
