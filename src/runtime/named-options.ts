import { fail, quoted } from './errors.js';
import type { MapValue } from './values.js';

/** The options of one of Spark's data sources, whose names may be in any case. */
export interface NamedOptions {
  text(name: string): string | undefined;
  flag(name: string, fallback?: boolean): boolean;
}

export function namedOptions(given: MapValue | undefined): NamedOptions {
  const texts = new Map(given?.keys.map((key, i) => [(key as string).toLowerCase(), given.values[i] as string | null]));
  const text = (name: string): string | undefined => texts.get(name.toLowerCase()) ?? undefined;
  return {
    text,
    flag(name, fallback = false) {
      const value = text(name)?.toLowerCase() ?? `${fallback}`;
      if (value === 'true' || value === 'false') return value === 'true';
      return fail('INVALID_OPTIONS.NON_BOOLEAN', `The option ${name} is 'true' or 'false', not ${quoted(value)}.`);
    },
  };
}
