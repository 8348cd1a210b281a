import type { DataType } from '../types.js';
import { childTypesOf, layoutOf, type Vector } from './vector.js';

/** Rows `start` to `end`. It shares the memory of a flat vector. */
export function slice(vector: Vector, type: DataType, start: number, end: number): Vector {
  const nulls = vector.nulls?.subarray(start, end);
  const { dictionary, indices } = vector;
  if (dictionary && indices) return dictionary.vector(indices.subarray(start, end), end - start, nulls);
  const { values, offsets, children } = vector;
  if (Array.isArray(values)) return { values: values.slice(start, end), nulls };
  if (offsets) return { values, nulls, offsets: offsets.subarray(start, end + 1), children };
  if (children)
    return { values, nulls, children: childTypesOf(type).map((each, i) => slice(children[i], each, start, end)) };
  const width = layoutOf(type) === 'wide' ? 2 : 1;
  return { values: values.subarray(width * start, width * end), nulls };
}
