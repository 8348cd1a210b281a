/** Spark's options for reading CSV. As in Spark, unknown names are ignored. */
import { fail, quoted } from '../../runtime/errors.js';
import { namedOptions } from '../../runtime/named-options.js';
import type { Settings } from '../../runtime/settings.js';
import type { MapValue } from '../../runtime/values.js';
import { type JsonOptions, jsonOptions } from '../json/options.js';

/** The mode, time zone and datetime patterns are shared with JSON. A disabled character is the empty string. */
export interface CsvOptions extends JsonOptions {
  readonly sep: string;
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  readonly ignoreLeadingWhiteSpace: boolean;
  readonly ignoreTrailingWhiteSpace: boolean;
  readonly nullValue: string;
  readonly emptyValue: string;
  readonly nanValue: string;
  readonly positiveInf: string;
  readonly negativeInf: string;
  readonly preferDate: boolean;
}

const CONTROLS: Readonly<Record<string, string>> = { t: '\t', r: '\r', b: '\b', f: '\f', u0000: '\0' };

export function csvOptions(given: MapValue | undefined, settings: Settings): CsvOptions {
  const { text, flag } = namedOptions(given);
  const character = (name: string, fallback: string): string => {
    const value = text(name) ?? fallback;
    if (value.length > 1)
      fail('OPTION_VALUE_EXCEEDS_ONE_CHARACTER', `The option ${name} must be one character, not ${quoted(value)}.`);
    return value === '\0' ? '' : value;
  };
  const sep = text('sep') ?? text('delimiter') ?? ',';
  if (sep === '') fail('INVALID_DELIMITER_VALUE', 'The option sep cannot be empty.');
  if (
    text('charToEscapeQuoteEscaping') ||
    !/^STOP_AT_DELIMITER$/i.test(text('unescapedQuoteHandling') ?? 'STOP_AT_DELIMITER')
  ) {
    fail('UNSUPPORTED_FEATURE', 'The options charToEscapeQuoteEscaping and unescapedQuoteHandling are not supported.');
  }
  if (character('escape', '\\') === '') fail('UNSUPPORTED_FEATURE', `The option escape cannot be off. Try '"'.`);
  return {
    ...jsonOptions(given, settings),
    sep: sep.replace(/\\(u0000|[trbf"'\\])/g, (_, mark) => CONTROLS[mark] ?? mark),
    quote: character('quote', '"'),
    escape: character('escape', '\\'),
    comment: character('comment', ''),
    ignoreLeadingWhiteSpace: flag('ignoreLeadingWhiteSpace'),
    ignoreTrailingWhiteSpace: flag('ignoreTrailingWhiteSpace'),
    nullValue: text('nullValue') ?? '',
    emptyValue: text('emptyValue') ?? '',
    nanValue: text('nanValue') ?? 'NaN',
    positiveInf: text('positiveInf') ?? 'Inf',
    negativeInf: text('negativeInf') ?? '-Inf',
    preferDate: flag('preferDate', true),
  };
}
