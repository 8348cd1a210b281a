import type { Literal } from '../../ir/expression.js';
import { decimalToScientificText } from '../../runtime/numbers/text.js';
import type { Settings } from '../../runtime/settings.js';
import { STRING } from '../../runtime/types.js';
import { converter } from './index.js';

/** A constant as Spark shows it in the default name of a column. */
export function literalLabel({ value, type }: Literal, settings: Settings): string {
  if (value === null) return 'NULL';
  if (value instanceof Uint8Array) {
    return `X'${Array.from(value, (byte) => byte.toString(16).padStart(2, '0').toUpperCase()).join('')}'`;
  }
  if (type.kind === 'decimal') return decimalToScientificText(value as bigint, type.scale);
  const text = type.kind === 'string' ? value : converter(type, STRING, { ...settings, ansi: true })(value as never);
  const isTagged = ['date', 'timestamp', 'timestamp_ntz', 'interval'].includes(type.kind);
  return isTagged ? `${type.kind.toUpperCase()} '${text}'` : String(text);
}
