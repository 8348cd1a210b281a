/** Arrays, maps and structs, which are cast part by part. */

import { keepsKeys } from '../../ir/coercion.js';
import { vector } from '../../ir/forms.js';
import type { Kernel } from '../../ir/operation.js';
import { UTC } from '../../runtime/datetime/zones.js';
import { checkSize } from '../../runtime/settings.js';
import { type DataType, isNested, STRING, type StructType } from '../../runtime/types.js';
import type { MapValue, Value } from '../../runtime/values.js';
import { variantToJson } from '../../runtime/variant/text.js';
import { eachElement } from '../collections/arrays.vector.js';
import { type CastRule, type Conversion, isLenient } from './rule.js';

export type Converter = (value: Value) => Value;
type List = readonly Value[];

function partsOf(type: DataType): readonly DataType[] {
  if (type.kind === 'array') return [type.element];
  return type.kind === 'map' ? [type.key, type.value] : (type as StructType).fields.map((field) => field.type);
}

function partConversions(conversion: Conversion): Conversion[] {
  const targets = conversion.to.kind === 'string' ? undefined : partsOf(conversion.to);
  return partsOf(conversion.from).map((from, i) => ({ ...conversion, from, to: targets?.[i] ?? STRING }));
}

function rebuilder({ kind }: DataType, parts: readonly Converter[]): Kernel {
  if (kind === 'array') return (elements: List) => elements.map(parts[0]);
  if (kind === 'struct') return (fields: List) => fields.map((field, i) => parts[i](field));
  return (map: MapValue) => {
    const keys = map.keys.map(parts[0]);
    return keys.includes(null) ? null : { keys, values: map.values.map(parts[1]) };
  };
}

function writer(conversion: Conversion, parts: readonly Converter[]): Kernel {
  const isVariant = partsOf(conversion.from).map(({ kind }) => kind === 'variant');
  const write = (part: number, value: Value): string =>
    isVariant[part] && value ? variantToJson(value as Uint8Array, UTC) : ((parts[part](value) ?? 'null') as string);
  const listed = (items: readonly string[]): string => {
    checkSize(
      items.reduce((size, item) => size + item.length, 0),
      conversion,
    );
    return items.join(', ');
  };
  switch (conversion.from.kind) {
    case 'array':
      return (elements: List) => `[${listed(elements.map((element) => write(0, element)))}]`;
    case 'struct':
      return (fields: List) => `{${listed(fields.map((field, i) => write(i, field)))}}`;
    default:
      return ({ keys, values }: MapValue) =>
        `{${listed(keys.map((key, i) => `${write(0, key)} -> ${write(1, values[i])}`))}}`;
  }
}

/** The cast table is passed in, since these rules are in it and also use it for elements and fields. */
export const nestedCasts = (
  isAllowed: (conversion: Conversion) => boolean,
  converterFor: (conversion: Conversion) => Converter,
): CastRule[] => [
  {
    name: 'nested to nested',
    applies: (conversion) => {
      const { from, to } = conversion;
      if (!isNested(from) || from.kind !== to.kind || partsOf(from).length !== partsOf(to).length) return false;
      const losesKeys = from.kind === 'map' && to.kind === 'map' && !keepsKeys(from.key, to.key);
      return !(losesKeys && isLenient(conversion)) && partConversions(conversion).every(isAllowed);
    },
    prepare: (conversion) => rebuilder(conversion.from, partConversions(conversion).map(converterFor)),
    fast: (conversion) => {
      const [element] = partConversions(conversion);
      return (
        conversion.from.kind === 'array' &&
        !isNested(element.from) &&
        vector(eachElement(converterFor(element), element.to))
      );
    },
    nullable: ({ from, to }) => from.kind === 'map' && to.kind === 'map' && from.key.kind !== to.key.kind,
  },
  {
    name: 'nested to string',
    applies: ({ from, to }) => isNested(from) && to.kind === 'string',
    prepare: (conversion) => writer(conversion, partConversions(conversion).map(converterFor)),
  },
];
