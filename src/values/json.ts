import { decodeLatin1 } from '../runtime/text/latin1.js';

/**
 * Lets `JSON.stringify` take any result: by itself it throws on a bigint and empties a `Map`. A `toJSON` on rows would
 * run ahead of the replacers that programs already pass, and change what those write.
 *
 * @example
 * JSON.stringify(df.collect(), jsonReplacer);
 */
export function jsonReplacer(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
  if (value instanceof Uint8Array) return btoa(decodeLatin1(value));
  return value instanceof Map ? Object.fromEntries(Array.from(value, ([key, each]) => [keyText(key), each])) : value;
}

function keyText(key: unknown): string {
  const json = typeof key === 'object' ? JSON.stringify(key, jsonReplacer) : undefined;
  return json?.startsWith('"') ? JSON.parse(json) : (json ?? String(key));
}
