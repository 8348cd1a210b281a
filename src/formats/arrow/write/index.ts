/** Arrow IPC. A piece is some record batches, whose buffers are copied just once. */
import { encodeUtf8 } from '../../../runtime/text/utf8.js';
import type { Field } from '../../../runtime/types.js';
import { Arena } from '../../../runtime/vectors/memory.js';
import { ByteBuffer } from '../../write/byte-buffer.js';
import { type Encoding, PIECE_BYTES, type Piece } from '../../write/encoding.js';
import { portionsOf } from '../../write/portions.js';
import { batchMessage, endOfStream, fileFooter, int32s, joined, schemaMessage } from './messages.js';

const MAGIC = 'ARROW1';

interface BatchesPiece extends Piece {
  readonly messages: readonly { readonly headLength: number; readonly bodyLength: number }[];
}

export function arrowEncoding(fields: readonly Field[], isFile: boolean): Encoding<BatchesPiece> {
  return {
    async *encode(batches) {
      const [out, memory] = [new ByteBuffer(), new Arena()];
      const messages: BatchesPiece['messages'][number][] = [];
      let rows = 0;
      for await (const batch of batches) {
        for (const portion of portionsOf(batch, fields)) {
          memory.reset();
          const { runs, headLength, bodyLength } = batchMessage(fields, portion, memory);
          out.reserve(headLength + bodyLength);
          for (const run of runs) out.append(run);
          messages.push({ headLength, bodyLength });
          rows += portion.length;
          if (out.length < PIECE_BYTES) continue;
          yield { rows, bytes: out.take(), messages: messages.splice(0) };
          rows = 0;
        }
      }
      if (rows > 0) yield { rows, bytes: out.take(), messages };
    },

    async *assemble(pieces) {
      // The start waits for the first rows, so that a query that fails at once prints nothing.
      const start = [...(isFile ? [encodeUtf8(`${MAGIC}\0\0`)] : []), joined(schemaMessage(fields))];
      const blocks: number[] = [];
      let offset = start.reduce((sum, { length }) => sum + length, 0);
      for await (const { bytes, messages } of pieces) {
        if (start.length > 0) yield* start.splice(0);
        yield bytes;
        for (const { headLength, bodyLength } of isFile ? messages : []) {
          blocks.push(offset, headLength, bodyLength);
          offset += headLength + bodyLength;
        }
      }
      yield* [...start, endOfStream()];
      if (!isFile) return;
      const footer = fileFooter(fields, blocks);
      yield* [footer, int32s(footer.length), encodeUtf8(MAGIC)];
    },
  };
}
