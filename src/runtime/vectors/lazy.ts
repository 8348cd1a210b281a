/** Vectors that put off work until something reads them: dictionary vectors, and columns that a scan has not decoded. */
import type { DataType } from '../types.js';
import type { Value } from '../values.js';
import { valuesOf } from './convert.js';
import { take, takeFixed } from './gather.js';
import { FRESH, type Memory } from './memory.js';
import type { Dictionary, Vector } from './vector.js';

/** `{ ...vector }` gives a plain vector: it copies the four own properties, and not those of the prototype. */
class LazyVector implements Vector {
  declare readonly values: Vector['values'];
  readonly #load: () => Vector;
  /** What is known without loading. */
  readonly #known: Partial<Vector>;
  #loaded: Vector | undefined;

  constructor(load: () => Vector, known: Partial<Vector>) {
    this.#load = load;
    this.#known = known;
    Object.defineProperties(this, OWN_PROPERTIES);
  }

  get loaded(): Vector {
    this.#loaded ??= this.#load();
    return this.#loaded;
  }

  /** Where the NULLs and the indices are. */
  get header(): Partial<Vector> {
    return this.#known.dictionary ? this.#known : this.loaded;
  }

  get dictionary(): Vector['dictionary'] {
    return this.header.dictionary;
  }

  get indices(): Vector['indices'] {
    return this.header.indices;
  }

  get decodeRows(): Vector['decodeRows'] {
    return this.#loaded ? undefined : this.#known.decodeRows;
  }
}

const OWN_PROPERTIES: PropertyDescriptorMap & ThisType<LazyVector> = {
  values: {
    enumerable: true,
    get(this: LazyVector) {
      return this.loaded.values;
    },
  },
  nulls: {
    enumerable: true,
    get(this: LazyVector) {
      return this.header.nulls;
    },
  },
  offsets: {
    enumerable: true,
    get(this: LazyVector) {
      return this.loaded.offsets;
    },
  },
  children: {
    enumerable: true,
    get(this: LazyVector) {
      return this.loaded.children;
    },
  },
};

/** A column that is decoded on demand: all of it, or some rows in ascending order. */
export const undecodedVector = (decodeAll: () => Vector, decodeRows: NonNullable<Vector['decodeRows']>): Vector =>
  new LazyVector(decodeAll, { decodeRows });

/** The entries must not change while the dictionary is in use. Its vectors gather their values into `memory`. */
export function dictionaryOf(entries: Vector, type: DataType, size: number, memory: Memory = FRESH): Dictionary {
  let values: Value[] | undefined;
  const dictionary: Dictionary = {
    entries,
    size,
    boxed: () => (values ??= valuesOf(entries, type, size)),
    vector: (indices, length, nulls) =>
      new LazyVector(() => take(entries, type, indices, length, memory), { dictionary, indices, nulls }),
  };
  return dictionary;
}

/**
 * The rows that passed a filter, which must be in ascending order. Unlike `take`, it decodes only these rows and keeps
 * a dictionary, and so the result is valid only as long as `vector` is.
 */
export function select(vector: Vector, type: DataType, rows: Int32Array, count: number, memory = FRESH): Vector {
  return vector.decodeRows?.(rows, count) ?? takeEncoded(vector, type, rows, count, memory);
}

/** Like `take`, but a dictionary vector stays one. */
export function takeEncoded(vector: Vector, type: DataType, rows: Int32Array, count: number, memory = FRESH): Vector {
  const { dictionary, indices, nulls } = vector;
  if (!dictionary || !indices) return take(vector, type, rows, count, memory);
  const selectedNulls = nulls && (takeFixed(nulls, 1, rows, count, memory) as Uint8Array);
  return dictionary.vector(takeFixed(indices, 1, rows, count, memory) as Int32Array, count, selectedNulls);
}
