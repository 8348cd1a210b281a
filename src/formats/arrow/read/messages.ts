/** The messages of an Arrow file or stream: a schema, then dictionaries and record batches. */
import { fail } from '../../../runtime/errors.js';
import { encodeUtf8 } from '../../../runtime/text/utf8.js';
import { viewOf } from '../../../values/arrow-layout.js';
import { startsWith } from '../../read/bytes.js';
import { type ByteSource, unreadable } from '../../read/format.js';
import { bytesOf, damaged, measured, section } from '../../read/stream.js';
import { Flat, int64At } from './flatbuffer.js';
import { fieldsOf, type StoredField } from './schema.js';

export const KIND = { schema: 1, dictionary: 2, records: 3 } as const;

export interface Message {
  readonly kind: number;
  /** 4 stands for the format's version 5, which came with Arrow 1.0. */
  readonly version: number;
  readonly header: Flat;
  readonly body: ByteSource;
  readonly end: number;
}

export interface Contents {
  readonly fields: readonly StoredField[];
  readonly messages: Iterable<Message>;
}

const FILE_MAGIC = [...encodeUtf8('ARROW1')];
/** The length of the footer, then the mark again. */
const TAIL_BYTES = 10;
const CONTINUATION = -1;
const BLOCK_BYTES = 24;
const OLDEST_VERSION = 3;

const int32At = (file: ByteSource, position: number): number =>
  viewOf(bytesOf(section(file, position, 4))).getInt32(0, true);

export function contentsOf(source: ByteSource): Contents {
  const file = measured(source);
  const [schema, messages] = startsWith(file.read(0, FILE_MAGIC.length), FILE_MAGIC)
    ? openFile(file)
    : openStream(file);
  if (!schema) return unreadable(file.name, 'this is not an Arrow file.');
  if (schema.int(0, 2) !== 0) fail('UNSUPPORTED_FEATURE', `${file.name} is a big-endian Arrow file.`);
  return { fields: fieldsOf(schema), messages };
}

type Opened = [schema: Flat | undefined, messages: Iterable<Message>];

function openFile(file: ByteSource): Opened {
  const end = Math.max(0, file.size() - TAIL_BYTES);
  if (!startsWith(file.read(end + 4, FILE_MAGIC.length), FILE_MAGIC))
    unreadable(file.name, 'the Arrow file was cut short.');
  const length = int32At(file, end);
  const footer = Flat.root(bytesOf(section(file, end - length, length)));
  const lists = [KIND.dictionary, KIND.records].map((kind) => ({
    kind,
    positions: footer.structs(kind, BLOCK_BYTES, int64At),
  }));
  function* messages(): Generator<Message> {
    for (const { kind, positions } of lists) {
      for (const position of positions) {
        const message = messageAt(file, position);
        yield message?.kind === kind ? message : damaged('its footer points at no batch');
      }
    }
  }
  return [footer.table(1), messages()];
}

function openStream(file: ByteSource): Opened {
  const first = messageAt(file, 0);
  function* messages(): Generator<Message> {
    for (let message = first && messageAt(file, first.end); message; message = messageAt(file, message.end)) {
      yield message.kind === KIND.dictionary || message.kind === KIND.records
        ? message
        : damaged('a message is not a batch');
    }
  }
  return [first?.kind === KIND.schema ? first.header : undefined, messages()];
}

/** Gives nothing at the end of a stream, which need not be marked. Before Arrow 0.15 the length came first. */
function messageAt(file: ByteSource, position: number): Message | undefined {
  if (position === file.size()) return undefined;
  const start = position + (int32At(file, position) === CONTINUATION ? 8 : 4);
  const length = int32At(file, start - 4);
  if (length === 0) return undefined;
  const message = Flat.root(bytesOf(section(file, start, length)));
  const version = message.int(0, 2);
  if (version < OLDEST_VERSION) damaged('a message is of no version since Arrow 0.8');
  const body = section(file, start + length, message.int(3, 8));
  const header = message.table(2) ?? damaged('a message is empty');
  return { kind: message.int(1, 1), version, header, body, end: start + length + body.size() };
}
