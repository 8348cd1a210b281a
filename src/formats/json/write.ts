import type { Settings } from '../../runtime/settings.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import { type DataType, type Field, isFloating, isNumeric, type StructField } from '../../runtime/types.js';
import { NO_VALUES } from '../../runtime/vectors/vector.js';
import { Lines, underHeader } from '../text/lines.js';
import { bareSpelling, type Spelling } from '../text/spelling.js';
import { repairedText } from '../tidy.js';
import { checkDistinctNames, type Encoding } from '../write/encoding.js';

export function jsonLinesEncoding(fields: readonly Field[], settings: Settings): Encoding {
  const lines = objectLines(fields, settings, '{', '}\n');
  return { encode: (batches) => lines.encode(batches), assemble: (pieces) => underHeader(NO_VALUES, pieces) };
}

/** A piece cannot know that it is the first, so every row starts with a comma, and the first loses it here. */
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

function objectLines(fields: readonly Field[], settings: Settings, open: string, close: string): Lines {
  checkDistinctNames(fields, 'JSON');
  return new Lines(fields, { parts: membersOf(fields, settings), open, close });
}

const membersOf = (fields: readonly StructField[], settings: Settings): Spelling[] =>
  fields.map(({ name, type }, i) => ({
    ...nullable(type, settings),
    lead: `${i === 0 ? '' : ','}${JSON.stringify(name)}:`,
  }));

const nullable = (type: DataType, settings: Settings): Spelling => ({
  ...jsonSpelling(type, settings),
  nullText: 'null',
});

export function jsonSpelling(type: DataType, settings: Settings): Spelling {
  switch (type.kind) {
    case 'string':
      return { type, form: 'jsonText', prepare: repairedText };
    case 'array':
      return { type, form: 'parts', open: '[', close: ']', parts: [nullable(type.element, settings)] };
    case 'map': {
      const key: Spelling = { type: type.key, form: 'jsonText', inner: jsonSpelling(type.key, settings) };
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
  const bare = bareSpelling(type, settings);
  // JSON has no NaN or infinity. Spark writes, and reads, them as strings.
  if (isFloating(type)) return { ...bare, detail: 1 };
  return isNumeric(type) || type.kind === 'boolean' || type.kind === 'variant'
    ? bare
    : { ...bare, open: '"', close: '"' };
}
