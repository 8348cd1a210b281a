/** Converts the fields of a block to column vectors. */
import { setValue, type Vector } from '../../runtime/batch.js';
import type { Zone } from '../../runtime/datetime/zones.js';
import { encodeUtf8 } from '../../runtime/text/utf8.js';
import type { DataType } from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { Arena } from '../../runtime/vectors/memory.js';
import { type TypedArray, typedArrayOf } from '../../runtime/vectors/vector.js';
import type { Block } from './tokenizer.js';

/** A selection of a block's records: those that are rows of the table. */
export class Rows<Records extends Block = Block> {
  length = 0;
  /** The offset of the block in the text. */
  offset = 0;
  /** The record of each row, or -1 for a row of NULLs that was held back from an earlier block. */
  records = new Int32Array(0);

  constructor(readonly block: Records) {}

  reserve(count: number): Int32Array {
    if (count > this.records.length) this.records = new Int32Array(2 * count);
    return this.records;
  }

  /** A row's field in a column. It is field 0, the empty one, if the row is short. */
  fieldAt(row: number, position: number): number {
    const { firsts } = this.block;
    const record = this.records[row];
    return record >= 0 && firsts[record] + position < firsts[record + 1] ? firsts[record] + position : 0;
  }

  offsetOf(row: number): number {
    const { starts, firsts } = this.block;
    return this.offset + (this.records[row] < 0 ? -1 : starts[firsts[this.records[row]]]);
  }
}

/** How one column is written. */
export interface ColumnSyntax {
  /** The index of its field in a record, or -1 if the file lacks it. */
  readonly position: number;
  readonly type: DataType;
  /** Text that means NULL. An empty field without quotes always does. */
  readonly nullWords: readonly string[];
  readonly isQuotedEmptyNull: boolean;
  /** Whether a space at the start of a field belongs to the delimiter. */
  readonly isSpaced?: boolean;
  /** Whether values in the standard notation mean what they say, so that the kernel may parse them. */
  readonly isStandard: boolean;
  /** Of timestamps that have no offset. */
  readonly zone: Zone;
}

/** In the order of `Kind` in `values.as.ts`. */
const KINDS = [
  '',
  'string',
  'boolean',
  'tinyint',
  'smallint',
  'int',
  'bigint',
  'double',
  'date',
  'timestamp',
  'timestamp_ntz',
];
const [OTHER, TEXT] = [0, 1];
/** What the kernel puts in `nulls` for a value that it did not finish. */
const [DECLINED, LOCAL] = [2, 3];
const VARYING_OFFSET = 1 << 30;

const aligned = (size: number): number => (size + 7) & ~7;

/** The kernel's last three arguments: the kind of value, its scale or offset, and its greatest magnitude. */
function kernelArguments({ type, isStandard, zone }: ColumnSyntax): [kind: number, detail: number, limit: number] {
  if (type.kind === 'string' || type.kind === 'binary') return [TEXT, 0, 0];
  const bits = 8 * (typedArrayOf(type)?.BYTES_PER_ELEMENT ?? 0);
  if (!isStandard || bits === 0) return [OTHER, 0, 0];
  // The limit is compared in floating point, so for 64 bits it keeps a margin.
  if (type.kind === 'decimal') return [KINDS.indexOf('bigint'), type.scale, 0.999 * 10 ** type.precision];
  const offset = type.kind === 'timestamp' ? (zone.fixedOffset ?? VARYING_OFFSET) : 0;
  return [Math.max(KINDS.indexOf(type.kind), OTHER), offset, Math.min(2 ** (bits - 1) - 1, 9.2e18)];
}

/**
 * Makes a reader whose every vector is overwritten by the next. The kernel converts text and the standard notations,
 * and `parse` is called for each other value, in the order of the rows.
 */
export function columnReader(
  syntax: ColumnSyntax,
  parse: (field: number, row: number) => Value,
): (rows: Rows) => Vector {
  const { position, type, isQuotedEmptyNull, isSpaced = false, zone } = syntax;
  const [kind, detail, limit] = kernelArguments(syntax);
  const words = Uint8Array.from(syntax.nullWords.flatMap((word) => (word ? [...encodeUtf8(word), 0xff] : [])));
  const Values = typedArrayOf(type);
  const arena = new Arena();

  return (rows) => {
    const { block, length } = rows;
    // The scratch space holds the records, the offsets, the nulls, the null words and then the values.
    const offsetsAt = aligned(4 * length);
    const nullsAt = offsetsAt + aligned(4 * length + 4);
    const wordsAt = nullsAt + aligned(length);
    const valuesAt = wordsAt + aligned(words.length);
    const { kernels, scratch, result } = block.runKernel(
      valuesAt + Math.max(block.bytes.length, 8 * length),
      (wasm, at) => {
        wasm.words.set(rows.records.subarray(0, length), at / 4);
        wasm.bytes.set(words, at + wordsAt);
        wasm.exports.setColumn(at + wordsAt, words.length, Number(isQuotedEmptyNull), Number(isSpaced));
        return wasm.exports.readColumn(
          at,
          length,
          position,
          at + nullsAt,
          at + offsetsAt,
          at + valuesAt,
          kind,
          detail,
          limit,
        );
      },
    );

    arena.reset();
    const nulls = result === 0 ? undefined : kernels.get(Uint8Array, scratch + nullsAt, length, arena);
    if (kind === TEXT) {
      const offsets = kernels.get(Int32Array, scratch + offsetsAt, length + 1, arena);
      return { values: kernels.get(Uint8Array, scratch + valuesAt, offsets[length], arena), offsets, nulls };
    }
    const values = Values
      ? kernels.get<TypedArray>(Values, scratch + valuesAt, length, arena)
      : Array(length).fill(null);
    const vector = { values, nulls };
    if (!nulls || result < DECLINED) return vector;
    for (let row = 0; row < length; row++) {
      if (nulls[row] === DECLINED) setValue(vector, row, parse(rows.fieldAt(row, position), row));
      else if (nulls[row] === LOCAL) setValue(vector, row, zone.fromLocal(values[row] as bigint));
    }
    return nulls.includes(1) ? vector : { values };
  };
}
