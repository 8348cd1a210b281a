import { ByteWriter } from 'hyparquet-writer';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import type { Vector } from '../../../runtime/batch.js';
import type { Present } from '../../../runtime/values.js';
import { ByteBuffer } from '../byte-buffer.js';
import type { ColumnMetaData, PageHeader, ParquetType } from './metadata.js';
import { bitWidth, type Values, valuesOf } from './values.js';

/** Where a value sits in a nested column. */
export interface Position {
  readonly path: readonly string[];
  /** How many of the steps on the path may be missing. */
  readonly definition: number;
  /** How many of them repeat. */
  readonly repetition: number;
}

export type Compress = (bytes: Uint8Array) => Uint8Array;

/** A column as Parquet stores it: values without parts, and two levels for each that say where it belongs. */
export class Leaf {
  private readonly values: Values;
  private readonly definitions = new ByteBuffer();
  private readonly repetitions = new ByteBuffer();
  private missing = 0;

  constructor(
    private readonly type: ParquetType,
    private readonly position: Position,
  ) {
    this.values = valuesOf(type);
  }

  add(value: Present, repetition: number): void {
    this.addLevels(this.position.definition, repetition);
    this.values.add(value);
  }

  addMissing(definition: number, repetition: number): void {
    this.addLevels(definition, repetition);
    this.missing++;
  }

  /** For a column that is not nested. */
  addVector({ values, nulls }: Vector, length: number): void {
    if (this.values.addAll && !nulls?.subarray(0, length).includes(1)) {
      this.definitions.repeat(this.position.definition, length);
      this.values.addAll(values, length);
      return;
    }
    for (let row = 0; row < length; row++) {
      if (nulls?.[row] || values[row] === null) this.addMissing(0, 0);
      else this.add(values[row] as Present, 0);
    }
  }

  byteLength(): number {
    return this.values.byteLength() + this.definitions.length;
  }

  /** Writes what has gathered as one column chunk, and starts afresh. */
  flush(output: ByteWriter, compress: Compress): ColumnMetaData {
    const start = output.offset;
    let savedBytes = 0;
    const writePage = (bytes: Uint8Array, header: Omit<PageHeader, `${string}_size`>): bigint => {
      const { offset } = output;
      const packed = compress(bytes);
      writePageHeader(output, { ...header, uncompressed_page_size: bytes.length, compressed_page_size: packed.length });
      output.appendBytes(packed);
      savedBytes += bytes.length - packed.length;
      return BigInt(offset);
    };

    const count = this.definitions.length;
    const { bytes, dictionary, bounds } = this.values.flush();
    const encoding = dictionary ? 'RLE_DICTIONARY' : 'PLAIN';
    const page = new ByteWriter(bytes.length + count);
    writeLevels(page, this.repetitions.take(), this.position.repetition);
    writeLevels(page, this.definitions.take(), this.position.definition);
    page.appendBytes(bytes);
    const null_count = BigInt(this.missing);
    this.missing = 0;

    return {
      type: this.type,
      path_in_schema: [...this.position.path],
      codec: 'SNAPPY',
      encodings: dictionary ? ['RLE', 'PLAIN', encoding] : ['RLE', encoding],
      num_values: BigInt(count),
      statistics: { null_count, ...bounds },
      dictionary_page_offset:
        dictionary &&
        writePage(dictionary.bytes, {
          type: 'DICTIONARY_PAGE',
          dictionary_page_header: { num_values: dictionary.count, encoding: 'PLAIN' },
        }),
      data_page_offset: writePage(page.getBytes(), {
        type: 'DATA_PAGE',
        data_page_header: {
          num_values: count,
          encoding,
          definition_level_encoding: 'RLE',
          repetition_level_encoding: 'RLE',
        },
      }),
      total_compressed_size: BigInt(output.offset - start),
      total_uncompressed_size: BigInt(output.offset - start + savedBytes),
    };
  }

  private addLevels(definition: number, repetition: number): void {
    this.definitions.byte(definition);
    if (this.position.repetition > 0) this.repetitions.byte(repetition);
  }
}

function writeLevels(page: ByteWriter, levels: Uint8Array, highest: number): void {
  if (highest === 0) return;
  const start = page.offset;
  page.appendUint32(0);
  const size = writeRleBitPackedHybrid(page, levels, bitWidth(highest));
  page.view.setUint32(start, size, true);
}
