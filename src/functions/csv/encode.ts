/** Writes a struct as a line of CSV, for `to_csv`. */

import { namedOptions } from '../../runtime/named-options.js';
import type { Settings } from '../../runtime/settings.js';
import type { DataType, StructType } from '../../runtime/types.js';
import type { List, MapValue, Value } from '../../runtime/values.js';
import { textWriter, type Writer } from '../json/encode.js';
import { type CsvOptions, csvOptions } from './options.js';

/** A struct of one NULL field would give an empty line, and gives NULL instead. */
export function csvEncoder(
  { fields }: StructType,
  given: MapValue | undefined,
  settings: Settings,
): (struct: List) => string | null {
  const options = csvOptions(given, settings);
  const writers = fields.map(({ type }) => writer(type, options));
  const toField = fieldWriter(given, options);
  return (struct) =>
    struct.map((value, i) => toField(value === null ? null : writers[i](value as never), i)).join(options.sep) || null;
}

function fieldWriter(
  given: MapValue | undefined,
  options: CsvOptions,
): (text: string | null, column: number) => string {
  const { sep, nullValue, escape: mark } = options;
  const quote = options.quote || '\0';
  // These options have different defaults for writing than for reading.
  const { text: option, flag } = namedOptions(given);
  const [trimsStart, trimsEnd] = [flag('ignoreLeadingWhiteSpace', true), flag('ignoreTrailingWhiteSpace', true)];
  const [emptyValue, comment] = [option('emptyValue') ?? '""', option('comment') ?? '#'];
  const [quotesAll, escapesQuotes] = [flag('quoteAll'), flag('escapeQuotes', true)];

  function trim(text: string): string {
    let [start, end] = [0, text.length];
    while (trimsStart && text[start] <= ' ') start++;
    while (trimsEnd && end > start && text[end - 1] <= ' ') end--;
    return text.slice(start, end);
  }

  return (whole, column) => {
    const bare = whole === null ? null : trim(whole);
    if (bare === '' && emptyValue === '""') return emptyValue;
    const text = bare === null ? nullValue : bare || emptyValue;
    const hasQuote = escapesQuotes ? text.includes(quote) : text[0] === quote;
    const isComment = column === 0 && text[0] === comment;
    if (!(quotesAll || hasQuote || isComment || text.includes(sep) || /[\r\n]/.test(text))) return text;
    return quote + Array.from(text, (each) => (each === quote || each === mark ? mark + each : each)).join('') + quote;
  };
}

const hexOf = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, '0');

function writer(type: DataType, options: CsvOptions): Writer {
  /** Spark writes a NULL element with a leading space even if it is first, and omits it when `nullValue` is unset. */
  const part = (write: Writer, value: Value, isSpaced: boolean): string =>
    value === null ? options.nullValue && ` ${options.nullValue}` : `${isSpaced ? ' ' : ''}${write(value as never)}`;

  switch (type.kind) {
    case 'binary':
      return (bytes: Uint8Array) => `[${Array.from(bytes, hexOf).join(' ')}]`;
    case 'array': {
      const write = writer(type.element, options);
      return (array: List) => `[${array.map((element, i) => part(write, element, i > 0)).join()}]`;
    }
    case 'struct': {
      const writers = type.fields.map((field) => writer(field.type, options));
      return (struct: List) => `{${struct.map((value, i) => part(writers[i], value, i > 0)).join()}}`;
    }
    case 'map': {
      const [writeKey, writeValue] = [writer(type.key, options), writer(type.value, options)];
      return ({ keys, values }: MapValue) =>
        `{${keys.map((key, i) => `${part(writeKey, key, i > 0)} ->${part(writeValue, values[i], true)}`).join()}}`;
    }
    default:
      return textWriter(type, options);
  }
}
