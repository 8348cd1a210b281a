/** A column's vector, put together from the levels and values of the primitive columns under it. */
import type { List } from '../../../runtime/values.js';
import { valuesOf, vectorOf } from '../../../runtime/vectors/convert.js';
import type { Memory } from '../../../runtime/vectors/memory.js';
import { NO_VALUES, type Vector } from '../../../runtime/vectors/vector.js';
import { damaged } from '../../read/stream.js';
import type { Entries } from './column.js';
import { type Depth, type Leaf, leavesOf, type Shape } from './shapes.js';

export interface Assembly {
  entriesOf(leaf: Leaf): Entries;
  /** Sees each primitive vector. */
  check(leaf: Leaf, vector: Vector): void;
  readonly memory: Memory;
}

const ROW: Depth = { definition: 0, repetition: 0 };

/** `within` is the nearest repeated field above: the vector has a row for each of its items. */
export function assemble(shape: Shape, length: number, assembly: Assembly, within = ROW): Vector {
  const { memory } = assembly;
  const [leaf] = leavesOf(shape);
  const entries = assembly.entriesOf(leaf);
  const nulls = nullsOf(entries, within, shape.definition, length, memory);
  if ('leaf' in shape) {
    if (nulls) entries.values.spread(nulls);
    const { values, offsets, children } = leaf.primitive.convert(entries.values, memory);
    const vector = {
      values,
      nulls: shape.type.kind === 'void' ? new Uint8Array(length).fill(1) : nulls,
      offsets,
      children,
    };
    assembly.check(leaf, vector);
    return vector;
  }
  const { parts, items, stored } = shape;
  const offsets = items && offsetsOf(entries, within, items, length, memory);
  const children = parts.map((part) => assemble(part, offsets?.[length] ?? length, assembly, items ?? within));
  const vector = { values: NO_VALUES, nulls, offsets, children };
  if (!stored) return vector;
  const values = valuesOf(vector, stored.type, length).map((struct) => struct && stored.read(struct as List));
  return vectorOf(values, shape.type, memory);
}

/** Gives nothing where no row is NULL. */
function nullsOf(
  { definitions, repetitions }: Entries,
  within: Depth,
  definition: number,
  length: number,
  memory: Memory,
): Uint8Array | undefined {
  if (!definitions) return undefined;
  const nulls = memory.allocate(Uint8Array, length);
  let [row, hasNulls] = [0, 0];
  for (let i = 0; i < definitions.length; i++) {
    if (repetitions && (repetitions[i] > within.repetition || definitions[i] < within.definition)) continue;
    const isNull = (definitions[i] - definition) >>> 31;
    nulls[row++] = isNull;
    hasNulls |= isNull;
  }
  if (row !== length) damaged('the parts of a nested column do not fit together');
  return hasNulls ? nulls : undefined;
}

function offsetsOf(entries: Entries, within: Depth, items: Depth, length: number, memory: Memory): Int32Array {
  const { definitions, repetitions } = entries as { definitions: Int32Array; repetitions: Int32Array };
  const offsets = memory.allocate(Int32Array, length + 1);
  let [row, count] = [0, 0];
  for (let i = 0; i < definitions.length; i++) {
    if (repetitions[i] <= within.repetition && definitions[i] >= within.definition) offsets[row++] = count;
    if (repetitions[i] <= items.repetition && definitions[i] >= items.definition) count++;
  }
  offsets[length] = count;
  return offsets;
}
