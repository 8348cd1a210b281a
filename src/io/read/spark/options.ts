import { fail, quoted } from '../../../runtime/errors.js';
import type { ReadOptions } from '../options.js';

export interface SparkOptions {
  text(name: string): string | undefined;
  flag(name: string): boolean;
}

/** Names are in any case, as in Spark. */
export function sparkOptions(given: ReadOptions['spark'] = {}): SparkOptions {
  const texts = new Map(Object.entries(given).map(([name, value]) => [name.toLowerCase(), `${value}`]));
  const text = (name: string): string | undefined => texts.get(name.toLowerCase());
  return {
    text,
    flag(name) {
      const value = text(name)?.toLowerCase() ?? 'false';
      if (value === 'true' || value === 'false') return value === 'true';
      return fail('INVALID_OPTIONS.NON_BOOLEAN', `The option ${name} is 'true' or 'false', not ${quoted(value)}.`);
    },
  };
}
