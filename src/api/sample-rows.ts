/** Seeded rows for a schema, for `compare` and `bench`. Values are given as a service would have them: numbers, Dates, objects. */
import { type Batch, copyBatch } from '../runtime/batch.js';
import { boundsOfType } from '../runtime/bounds.js';
import { sizeOf } from '../runtime/datetime/intervals.js';
import { powerOfTen } from '../runtime/numbers/decimal.js';
import { XorShiftRandom } from '../runtime/random/xorshift.js';
import type { Table } from '../runtime/table.js';
import type { DataType, Field } from '../runtime/types.js';
import { parseSchema } from '../sql/parse.js';
import { Decimal, Interval, Variant } from '../values/classes.js';
import type { Row } from '../values/row.js';
import { toTable } from '../values/table.js';
import type { DataFrame } from './dataframe.js';
import { type Options, openSession } from './options.js';
import { from } from './sources.js';

const WORDS = ['new', 'web', 'Ana', 'Zoë', 'Li', 'DE', 'north', 'order 17', 'u7@example.org', 'The quick brown fox'];
const DAY = 86_400_000;
const FIRST_DAY = Date.UTC(2020, 0, 1);
/** A variant's header with no keys, and the tag of an 8-bit integer. */
const SMALL_VARIANT = [1, 0, 0, 12];

/** The values at which arithmetic, text and the calendar most often go wrong. */
function edgesOf(type: DataType): readonly unknown[] {
  switch (type.kind) {
    case 'tinyint':
    case 'smallint':
    case 'int':
      return [0, 1, -1, ...boundsOfType(type)];
    case 'bigint':
      return [0, 1, -1, 2 ** 31, Number.MAX_SAFE_INTEGER, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)];
    case 'float':
    case 'double':
      return [0, -0, 0.5, -2.5, NaN, Infinity, -Infinity, Number.MIN_VALUE, Number.MAX_VALUE, 2 ** 53, 1e-7];
    case 'decimal': {
      const largest = powerOfTen(type.precision) - 1n;
      return [0n, 1n, -1n, 5n, largest, -largest].map((unscaled) => new Decimal(unscaled, type.scale));
    }
    case 'string':
      return [
        '',
        ' ',
        ' a ',
        '0',
        '-1.5',
        'true',
        '2024-02-29',
        'ß',
        'İ',
        '日本語',
        '😀',
        '%_\\',
        'a\nb',
        'ab'.repeat(100),
      ];
    case 'binary':
      return [new Uint8Array(0), Uint8Array.of(0, 128, 255)];
    case 'date':
      return ['0001-01-01', '1582-10-10', '1969-12-31', '1970-01-01', '2024-02-29', '9999-12-31'];
    case 'timestamp':
    case 'timestamp_ntz':
      return ['0001-01-01 00:00:00', '1969-12-31 23:59:59.999999', '2024-03-10 02:30:00', '9999-12-31 23:59:59.999999'];
    case 'array':
      return [[]];
    case 'map':
      return [new Map()];
    default:
      return [];
  }
}

class Sampler {
  readonly #random: XorShiftRandom;

  constructor(
    seed: bigint,
    private readonly hasEdges: boolean,
  ) {
    this.#random = new XorShiftRandom(seed);
  }

  row(fields: readonly Omit<Field, 'nullable'>[]): Row {
    return Object.fromEntries(fields.map((field) => [field.name, this.value(field.type, (field as Field).nullable)]));
  }

  private below(limit: number): number {
    return Math.floor(this.#random.nextDouble() * limit);
  }

  private value(type: DataType, nullable = true): unknown {
    if (!this.hasEdges) return this.ordinary(type);
    const dice = this.below(10);
    if (dice === 0 && nullable) return null;
    const edges = dice <= 2 ? edgesOf(type) : [];
    return edges.length > 0 ? edges[this.below(edges.length)] : this.ordinary(type);
  }

  private ordinary(type: DataType): unknown {
    const sign = this.hasEdges && this.below(4) === 0 ? -1 : 1;
    switch (type.kind) {
      case 'void':
        return null;
      case 'boolean':
        return this.below(2) === 0;
      case 'tinyint':
      case 'smallint':
      case 'int':
        return sign * (1 + this.below(100));
      case 'bigint':
        return sign * (1 + this.below(1e6));
      case 'float':
      case 'double':
        return sign * 100 * this.#random.nextDouble();
      case 'decimal': {
        const places = Math.min(type.scale, 4);
        const digits = Math.min(type.precision - type.scale, 2) + places;
        return Number(`${sign * (1 + this.below(10 ** digits - 1))}e-${places}`);
      }
      case 'string':
        return WORDS[this.below(WORDS.length)] + (this.below(2) === 0 ? '' : this.below(1000));
      case 'binary':
        return Uint8Array.from({ length: 8 }, () => this.below(256));
      case 'variant':
        return new Variant(Uint8Array.of(...SMALL_VARIANT, this.below(100)));
      case 'date':
        return new Date(FIRST_DAY + this.below(2000) * DAY);
      case 'timestamp':
      case 'timestamp_ntz':
        return new Date(FIRST_DAY + this.below(2000 * DAY));
      case 'yearMonth':
        return new Interval({ months: sign * this.below(20) * Number(sizeOf(type.to)) }, type);
      case 'dayTime':
        return new Interval({ micros: BigInt(sign * this.below(1000)) * sizeOf(type.to) }, type);
      case 'interval':
        return new Interval({ months: this.below(20), days: sign * this.below(30) });
      case 'array':
        return Array.from({ length: 1 + this.below(5) }, () => this.value(type.element));
      case 'map': {
        // By their text, since two Dates or arrays can be one key.
        const keys = Array.from({ length: 1 + this.below(4) }, () =>
          new Sampler(BigInt(this.below(1e9)), false).ordinary(type.key),
        );
        const distinct = new Map(keys.map((key) => [JSON.stringify(key), key]));
        return new Map(Array.from(distinct.values(), (key) => [key, this.value(type.value)]));
      }
      case 'struct':
        return this.row(type.fields);
    }
  }
}

/** With `edges`, about a tenth of the values are NULL and a fifth are edge cases. */
export function sampleRows(count: number, options: Options, kind: 'ordinary' | 'edges'): Row[] {
  const { seed = 0n, settings } = openSession(options);
  const fields = parseSchema(options.schema as string, settings.limits);
  const sampler = new Sampler(seed, kind === 'edges');
  return Array.from({ length: count }, () => sampler.row(fields));
}

/** The rows as a table that converts them to columns once, so that a timed run measures the expression alone. */
export function sampleFrame(rows: readonly Row[], options: Options): DataFrame {
  const { settings, partitions } = openSession(options);
  const schema = parseSchema(options.schema as string, settings.limits);
  const table = toTable(rows, { schema, partitions, settings });
  const converted = new Map<string, Batch[]>();
  const read: Table['read'] = (partition, columns) => {
    const key = `${partition} ${columns}`;
    const fields = columns.map((position) => schema[position]);
    const batches =
      converted.get(key) ??
      Array.from(table.read(partition, columns) as Iterable<Batch>, (batch) => copyBatch(batch, fields));
    converted.set(key, batches);
    return batches;
  };
  return from({ ...table, read }, options);
}
