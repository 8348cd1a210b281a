/** The filters that Spark hands to Parquet's library for one file, and what each makes of a value or of statistics. */
import type { ColumnFilter, Filter } from '../../../runtime/table.js';
import { sameType } from '../../../runtime/types.js';
import type { Present } from '../../../runtime/values.js';
import type { Pushed } from '../../read/format.js';
import { type Key, type Keys, keysOf } from './order.js';
import type { Leaf, Shape, Tree } from './shapes.js';

/** What is known about the values of a column chunk or a page. */
export interface Summary {
  readonly hasNulls: boolean | undefined;
  readonly isAllNull: boolean;
  readonly bounds: readonly [min: Key, max: Key] | undefined;
}

export interface Test {
  readonly leaf: Leaf;
  readonly keys: Keys;
  mayHold(summary: Summary): boolean;
  /** For an entry of a dictionary. Absent where a dictionary cannot tell. */
  readonly holds?: (key: Key) => boolean;
  /** A NULL passes, though no dictionary lists it. */
  readonly takesNull?: boolean;
  /** The stored values of which one must be there, for a Bloom filter. */
  readonly wanted?: readonly Uint8Array[];
}

export type Condition = Test | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] };

/** What cannot be handed over is taken to hold. */
export function conditionOf({ filters, columns, cluster }: Pushed, tree: Tree): Condition | undefined {
  function convert(filter: Filter): Condition | undefined {
    if ('operands' in filter) {
      const operands = filter.operands.flatMap((operand) => convert(operand) ?? []);
      const isUsable = filter.kind === 'and' ? operands.length > 0 : operands.length === filter.operands.length;
      return isUsable ? { kind: filter.kind, operands } : undefined;
    }
    const inner = filter.kind === 'not' ? filter.operand : filter;
    const { name, type } = columns[inner.column];
    const stored = tree.columns.find((column) => column.name === name)?.shape;
    const shape = stored && sameType(stored.type, type) ? inner.path.reduce(fieldOf, stored) : undefined;
    const keys = shape && 'leaf' in shape && keysOf(shape.leaf);
    if (!keys || (keys.isLossy && cluster.parallelism === undefined)) return undefined;
    return testsOf(inner, filter.kind === 'not', shape.leaf, keys, cluster.inFilterThreshold);
  }
  return convert({ kind: 'and', operands: filters });
}

const fieldOf = (shape: Shape | undefined, name: string): Shape | undefined =>
  shape?.type.kind === 'struct' && 'parts' in shape
    ? shape.parts[shape.type.fields.findIndex((field) => field.name === name)]
    : undefined;

const OPPOSITES = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

function testsOf(
  filter: ColumnFilter,
  isNegated: boolean,
  leaf: Leaf,
  keys: Keys,
  inThreshold: number,
): Condition | undefined {
  const keyOf = (value: Present): Key => keys.ofStored(keys.store(value));
  /** `spans` says whether a value that passes could lie between two others. */
  const test = (holds: (key: Key) => boolean, spans: (min: Key, max: Key) => boolean, takesNull = false): Test => ({
    leaf,
    keys,
    holds,
    takesNull,
    mayHold: ({ hasNulls, isAllNull, bounds }) =>
      (takesNull && hasNulls !== false) || (!isAllNull && (!bounds || spans(...bounds))),
  });
  const oneOf = (values: readonly Present[]): Test => {
    const sought = new Set(values.map(keyOf));
    const sorted = [...sought].sort((a, b) => (a < b ? -1 : 1));
    const [least, most] = [sorted[0], sorted[sorted.length - 1]];
    return {
      ...test(
        (key) => sought.has(key),
        (min, max) => min <= most && max >= least,
      ),
      wanted: values.map(keys.store),
    };
  };
  const equality = (value: Present | null): Test => {
    if (value === null) return nullity(!isNegated);
    const key = keyOf(value);
    return isNegated
      ? test(
          (other) => other !== key,
          (min, max) => min !== key || max !== key,
          true,
        )
      : oneOf([value]);
  };
  const nullity = (isNull: boolean): Test => ({
    leaf,
    keys,
    mayHold: ({ hasNulls, isAllNull }) => (isNull ? hasNulls !== false : !isAllNull),
  });

  switch (filter.kind) {
    case 'isNull':
    case 'isNotNull':
      return nullity((filter.kind === 'isNull') !== isNegated);
    case '=':
    case '<=>':
      return equality(filter.value);
    case 'in': {
      const present = filter.values.filter((value) => value !== null);
      if (inThreshold === 0 || filter.values.length === 0) return undefined;
      if (filter.values.length <= inThreshold)
        return { kind: isNegated ? 'and' : 'or', operands: filter.values.map(equality) };
      // A long list is tested as a whole, so statistics see only its least and its greatest.
      if (isNegated || leaf.element.type === 'BOOLEAN' || present.length === 0) return undefined;
      return present.length < filter.values.length
        ? { kind: 'or', operands: [nullity(true), oneOf(present)] }
        : oneOf(present);
    }
    case 'startsWith':
    case 'endsWith':
    case 'contains': {
      const part = keyOf(filter.value) as string;
      const method = filter.kind === 'contains' ? 'includes' : filter.kind;
      const holds = (key: Key): boolean => (key as string)[method](part) !== isNegated;
      const head = (key: Key): string => (key as string).slice(0, part.length);
      if (filter.kind !== 'startsWith') return test(holds, () => true);
      return test(holds, (min, max) => (isNegated ? holds(min) || holds(max) : head(min) <= part && head(max) >= part));
    }
    default: {
      if (leaf.element.type === 'BOOLEAN') return undefined;
      const [kind, limit] = [isNegated ? OPPOSITES[filter.kind] : filter.kind, keyOf(filter.value)];
      const holds = (key: Key): boolean => (key === limit ? kind.endsWith('=') : key < limit === kind.startsWith('<'));
      return test(holds, (min, max) => holds(min) || holds(max));
    }
  }
}
