/** `JSON.stringify` throws on a bigint and empties a `Map`, so what holds one is given a `toJSON` that no listing shows. */
import { decodeLatin1 } from '../runtime/text/latin1.js';

const isPlainObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

function plain(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
  if (value instanceof Uint8Array) return btoa(decodeLatin1(value));
  if (Array.isArray(value)) return value.map(plain);
  if (!(value instanceof Map || isPlainObject(value))) return value;
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.map(([key, each]) => [keyText(plain(key)), plain(each)]));
}

function keyText(key: unknown): string {
  const json = typeof key === 'object' ? JSON.stringify(key) : undefined;
  return json?.startsWith('"') ? JSON.parse(json) : (json ?? String(key));
}

const TO_JSON: PropertyDescriptor = {
  value(this: object): unknown {
    return plain(this);
  },
  writable: true,
  configurable: true,
};

/** Whether `JSON.stringify` would fail on it, or might on what it holds. */
export const defeatsJson = (value: unknown): boolean =>
  typeof value === 'bigint' || value instanceof Uint8Array || (Array.isArray(value) && value.some(defeatsJson));

export const withToJson = <Holder extends object>(holder: Holder): Holder =>
  Object.hasOwn(holder, 'toJSON') ? holder : Object.defineProperty(holder, 'toJSON', TO_JSON);
