/** Variants as JSON. */
import { secondsOf } from '../datetime/clock.js';
import { dateToText, timestampToText } from '../datetime/text.js';
import { offsetToText, type Zone } from '../datetime/zones.js';
import { floatingToJson, quoteJson } from '../json/write.js';
import { decimalToText, floatToText } from '../numbers/text.js';
import { decodeLatin1 } from '../text/latin1.js';
import { decodeVariant } from './decode.js';
import { Scalar, type Tree, UUID } from './tree.js';

/** Timestamps are shown in the zone. */
export const variantToJson = (bytes: Uint8Array, zone: Zone): string => treeToJson(decodeVariant(bytes), zone);

export function treeToJson(tree: Tree, zone: Zone): string {
  if (tree === null) return 'null';
  if (tree instanceof Scalar) return scalarToJson(tree, zone);
  let text = '';
  if (Array.isArray(tree)) {
    for (const element of tree) text += (text ? ',' : '') + treeToJson(element, zone);
    return `[${text}]`;
  }
  for (const [key, value] of tree) text += `${text ? ',' : ''}${quoteJson(key)}:${treeToJson(value, zone)}`;
  return `{${text}}`;
}

function scalarToJson({ type, value }: Scalar, zone: Zone): string {
  if (type === UUID) return `"${value}"`;
  switch (type.kind) {
    case 'string':
      return quoteJson(value as string);
    case 'decimal':
      return decimalToText(value as bigint, type.scale);
    case 'float':
      return floatingToJson(value as number, floatToText);
    case 'double':
      return floatingToJson(value as number);
    case 'binary':
      return `"${btoa(decodeLatin1(value as Uint8Array))}"`;
    case 'date':
      return `"${dateToText(value as number)}"`;
    case 'timestamp_ntz':
      return `"${timestampToText(value as bigint)}"`;
    case 'timestamp': {
      const offset = zone.offsetAt(secondsOf(value as bigint));
      const hoursAndMinutes = offset === 0 ? '+00:00' : offsetToText(offset).slice(0, '+00:00'.length);
      return `"${timestampToText(value as bigint, zone)}${hoursAndMinutes}"`;
    }
    default:
      return `${value}`;
  }
}
