import { DEFAULT_SETTINGS } from '../../runtime/settings.js';
import { type DataType, decimalType, type StructType } from '../../runtime/types.js';
import type { List, Value } from '../../runtime/values.js';
import { decodeVariant } from '../../runtime/variant/decode.js';
import { encodeVariant, treeOfValue } from '../../runtime/variant/encode.js';
import type { Tree } from '../../runtime/variant/tree.js';
import { concatenate } from '../read/bytes.js';
import { damaged } from '../read/stream.js';

/**
 * A variant is stored as a struct: its `metadata`, its `value`, and, where the writer shredded it, the parts that fit
 * one type in `typed_value`. Each element or field in there is again a `value` and a `typed_value`.
 */

/** Merges a struct's `value` and `typed_value` into one variant tree. Undefined means that an object lacks the field. */
type Rebuild = (struct: List, metadata: Uint8Array) => Tree | undefined;

const positionOf = ({ fields }: StructType, name: string): number => fields.findIndex((field) => field.name === name);

/** Returns a function that converts such a struct to the variant's bytes, or undefined if `type` has another form. */
export function variantReader(type: StructType): ((struct: List) => Uint8Array) | undefined {
  const [metadataAt, valueAt, typedAt] = ['metadata', 'value', 'typed_value'].map((name) => positionOf(type, name));
  const rebuild = rebuilder(type);
  if (!rebuild || type.fields[metadataAt]?.type.kind !== 'binary') return undefined;
  return (struct) => {
    const metadata = (struct[metadataAt] ?? damaged('a variant has no metadata')) as Uint8Array;
    if ((struct[typedAt] ?? null) === null && struct[valueAt])
      return concatenate(metadata, struct[valueAt] as Uint8Array);
    return encodeVariant(rebuild(struct, metadata) ?? null, DEFAULT_SETTINGS);
  };
}

function rebuilder(type: DataType): Rebuild | undefined {
  if (type.kind !== 'struct') return undefined;
  const [valueAt, typedAt] = [positionOf(type, 'value'), positionOf(type, 'typed_value')];
  const rebuildTyped = typedAt < 0 ? () => null : typedRebuilder(type.fields[typedAt].type);
  if (!rebuildTyped || (valueAt < 0 ? typedAt < 0 : type.fields[valueAt].type.kind !== 'binary')) return undefined;
  return (struct, metadata) => {
    const [value = null, typed = null] = [struct?.[valueAt], struct?.[typedAt]];
    const unshredded = value === null ? undefined : decodeVariant(concatenate(metadata, value as Uint8Array));
    if (typed === null) return unshredded;
    const tree = rebuildTyped(typed, metadata);
    return tree instanceof Map && unshredded instanceof Map ? new Map([...unshredded, ...tree]) : tree;
  };
}

function typedRebuilder(type: DataType): ((typed: Value, metadata: Uint8Array) => Tree) | undefined {
  switch (type.kind) {
    case 'array': {
      const element = rebuilder(type.element);
      return element && ((typed, metadata) => (typed as List[]).map((each) => element(each, metadata) ?? null));
    }
    case 'struct': {
      const fields = type.fields.map((field) => rebuilder(field.type));
      if (!fields.every((field) => field !== undefined)) return undefined;
      return (typed, metadata) => {
        const entries = type.fields.map(({ name }, i) => [name, fields[i]((typed as List[])[i], metadata)] as const);
        return new Map(entries.filter((entry): entry is [string, Tree] => entry[1] !== undefined));
      };
    }
    case 'decimal':
      // The value's own digits, and not the column's precision, decide how many bytes it takes.
      return (typed) =>
        treeOfValue(typed, decimalType(Math.max(`${typed}`.replace('-', '').length, type.scale), type.scale));
    case 'map':
    case 'interval':
      return undefined;
    default:
      return (typed) => treeOfValue(typed, type);
  }
}
