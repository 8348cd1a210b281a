/** Arrow's file and stream formats. Its own library would trust a file's counts, and unpack the columns that nobody reads. */
import type { Batch } from '../../../runtime/batch.js';
import { arrowReader, misfitOf } from '../../../values/arrow.js';
import type { ArrowData } from '../../../values/arrow-layout.js';
import { decodingOf } from '../../../values/arrow-types.js';
import { memorySource } from '../../read/bytes.js';
import { asDamage, type FileColumn, type Format } from '../../read/format.js';
import { damaged } from '../../read/stream.js';
import { inspectTyped, readTyped, storedColumn } from '../../read/typed.js';
import { arraysOf, type Dictionaries } from './body.js';
import { type Contents, contentsOf, KIND, type Message } from './messages.js';

export const arrow: Format = {
  inspect: inspectTyped((file) => columnsOf(contentsOf(file))),
  read(file, columns, options) {
    const contents = contentsOf(file);
    return readTyped(file, columnsOf(contents), columns, options, (positions) => batchesOf(contents, positions));
  },
};

/** Some columns of a whole stream that is in memory. */
export function* batchesOfStream(bytes: Uint8Array, positions: readonly number[]): Iterable<Batch> {
  const stream = memorySource('The Arrow stream', bytes);
  try {
    yield* batchesOf(contentsOf(stream), positions);
  } catch (error) {
    throw asDamage(stream, error);
  }
}

const columnsOf = ({ fields }: Contents): FileColumn[] =>
  fields.map((field) =>
    storedColumn(field.name, decodingOf(field.type)?.type, () => ({
      condition: 'UNSUPPORTED_ARROWTYPE',
      reason: misfitOf(field),
    })),
  );

function* batchesOf({ fields, messages }: Contents, positions: readonly number[]): Iterable<Batch> {
  const read = arrowReader(fields, positions);
  /** A dictionary's batches wait until a column needs them. */
  const known = new Map<number | undefined, { entries: { data: ArrowData[] }; unread: Message[] }>();
  const dictionaries: Dictionaries = ({ dictionaryId, dictionary: type }) => {
    const dictionary = known.get(dictionaryId);
    if (!dictionary || !type) return undefined;
    for (const message of dictionary.unread.splice(0)) {
      const batch = message.header.table(1) ?? damaged('a dictionary has no entries');
      const { children } = arraysOf(batch, message, [{ name: '', type, nullable: true }], [0], dictionaries);
      dictionary.entries = { data: [...dictionary.entries.data, ...children] };
    }
    return dictionary.entries;
  };
  for (const message of messages) {
    const { kind, header } = message;
    if (kind === KIND.records) yield* read(arraysOf(header, message, fields, positions, dictionaries));
    else {
      const [id, isDelta] = [header.int(0, 8), header.int(2, 1)];
      if (!isDelta || !known.has(id)) known.set(id, { entries: { data: [] }, unread: [] });
      known.get(id)?.unread.push(message);
    }
  }
}
