import { boundsOfType } from '../bounds.js';
import type { Settings } from '../settings.js';
import type { DataType } from '../types.js';
import type { Present } from '../values.js';

/** Gives `undefined` for an input that the type cannot hold without loss. */
export type Converter = (input: unknown) => Present | undefined;

export function scalarConverter(type: DataType, _settings: Settings): Converter {
  switch (type.kind) {
    case 'boolean':
      return (input) => (typeof input === 'boolean' ? input : undefined);
    case 'string':
      return (input) => (typeof input === 'string' ? input : undefined);
    case 'binary':
      return (input) => (input instanceof Uint8Array ? input : undefined);
    case 'tinyint':
    case 'smallint':
    case 'int': {
      const [min, max] = boundsOfType(type);
      return (input) => {
        const number = toDouble(input);
        return number !== undefined && number >= min && number <= max && Number.isInteger(number)
          ? number | 0
          : undefined;
      };
    }
    case 'bigint':
      return toBigint;
    case 'float':
      return (input) => {
        const number = toDouble(input);
        return number === undefined ? undefined : Math.fround(number);
      };
    case 'double':
      return toDouble;
    default:
      return () => undefined;
  }
}

function toDouble(input: unknown): number | undefined {
  if (typeof input === 'number') return input;
  return typeof input === 'bigint' && Number.isSafeInteger(Number(input)) ? Number(input) : undefined;
}

function toBigint(input: unknown): bigint | undefined {
  if (typeof input === 'bigint') return BigInt.asIntN(64, input) === input ? input : undefined;
  return Number.isSafeInteger(input) ? BigInt(input as number) : undefined;
}
