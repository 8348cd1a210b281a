/** Casts into and out of variants. What a variant holds is cast by the ANSI rules, whatever the mode. */

import { vector } from '../../ir/forms.js';
import { zoneOf } from '../../runtime/datetime/zones.js';
import { fail, quoted } from '../../runtime/errors.js';
import { type DataType, isAtomic, isNumeric, typeName } from '../../runtime/types.js';
import type { Present, Value } from '../../runtime/values.js';
import { decodeVariant } from '../../runtime/variant/decode.js';
import { encodeVariant, treeOfValue } from '../../runtime/variant/encode.js';
import { treeToJson } from '../../runtime/variant/text.js';
import { Scalar, type Tree, UUID } from '../../runtime/variant/tree.js';
import { readingKernel } from '../bytewise.js';
import type { Converter } from './nested.js';
import type { CastRule, Conversion } from './rule.js';

const MAX_SECONDS = 2 ** 63 / 1e6;

/** Whether a variant can hold it. A cast makes no objects, since those lose the order of their keys. */
export function fitsVariant(type: DataType, allowsObjects: boolean): boolean {
  if (type.kind === 'array') return fitsVariant(type.element, allowsObjects);
  if (type.kind === 'map') return allowsObjects && type.key.kind === 'string' && fitsVariant(type.value, true);
  if (type.kind === 'struct') return allowsObjects && type.fields.every((field) => fitsVariant(field.type, true));
  return isAtomic(type) && type.kind !== 'yearMonth' && type.kind !== 'dayTime';
}

/** The cast table is passed in, since these rules are in it and also use it for a variant's contents. */
export function variantCasts(
  isAllowed: (conversion: Conversion) => boolean,
  converterFor: (conversion: Conversion) => Converter,
): CastRule[] {
  function scalarReader(conversion: Conversion): (scalar: Scalar) => Value {
    const converters = new Map<string, Converter>();
    const from = (type: DataType): Converter => {
      if (type === UUID) return (text) => (conversion.to.kind === 'string' ? text : null);
      const inner = { ...conversion, from: type, ansi: true, isTry: true };
      if (!isAllowed(inner)) return () => null;
      const convert = converterFor(inner);
      if (!isNumeric(type) || conversion.to.kind !== 'timestamp') return convert;
      // A plain cast would wrap round, or stop at the greatest timestamp.
      const scale = type.kind === 'decimal' ? type.scale : 0;
      return (value) => (Math.abs(Number(value)) < MAX_SECONDS * 10 ** scale ? convert(value) : null);
    };
    return ({ type, value }) => {
      const name = typeName(type);
      if (!converters.has(name)) converters.set(name, from(type));
      return (converters.get(name) as Converter)(value);
    };
  }

  /** Gives NULL for a tree of the wrong shape. */
  function presentReader(conversion: Conversion): (tree: NonNullable<Tree>) => Value {
    const { to } = conversion;
    const part = (type: DataType) => reader({ ...conversion, to: type });
    if (to.kind === 'array') {
      const read = part(to.element);
      return (tree) => (Array.isArray(tree) ? tree.map(read) : null);
    }
    if (to.kind === 'map') {
      const read = part(to.value);
      return (tree) =>
        tree instanceof Map ? { keys: [...tree.keys()], values: Array.from(tree.values(), read) } : null;
    }
    if (to.kind === 'struct') {
      const readers = to.fields.map((field) => part(field.type));
      return (tree) =>
        tree instanceof Map
          ? to.fields.map(({ name }, i) => (tree.has(name) ? readers[i](tree.get(name) as Tree) : null))
          : null;
    }
    const [read, zone] = [scalarReader(conversion), zoneOf(conversion.timeZone)];
    return (tree) => (tree instanceof Scalar ? read(tree) : to.kind === 'string' ? treeToJson(tree, zone) : null);
  }

  function reader(conversion: Conversion): (tree: Tree) => Value {
    if (conversion.to.kind === 'variant') return (tree) => encodeVariant(tree, conversion);
    const read = presentReader(conversion);
    return (tree) => (tree === null ? null : (read(tree) ?? refuse(tree, conversion)));
  }

  return [
    {
      name: 'any to variant',
      applies: ({ from, to }) => to.kind === 'variant' && fitsVariant(from, false),
      prepare: (conversion) => (value: Present) => encodeVariant(treeOfValue(value, conversion.from), conversion),
    },
    {
      name: 'variant to any',
      applies: ({ from, to }) => from.kind === 'variant' && fitsVariant(to, true),
      prepare: (conversion) => {
        const read = reader(conversion);
        return (bytes: Uint8Array) => read(decodeVariant(bytes));
      },
      fast: (conversion) => {
        const read = reader(conversion);
        return vector(readingKernel((bytes, start, end) => read(decodeVariant(bytes, start, end))));
      },
      nullable: () => true,
    },
  ];
}

function refuse(tree: Tree, { to, isTry, timeZone }: Conversion): null {
  if (isTry) return null;
  const fault = `The variant ${quoted(treeToJson(tree, zoneOf(timeZone)))} cannot be read as ${typeName(to)}.`;
  return fail('INVALID_VARIANT_CAST', `${fault} Use try_variant_get or try_cast to get NULL instead.`);
}
