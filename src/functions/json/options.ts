/** The options of the JSON functions and the file reader. As in Spark, unknown names are ignored. */
import { type Zone, zoneOf } from '../../runtime/datetime/zones.js';
import { fail, quoted } from '../../runtime/errors.js';
import type { Dialect } from '../../runtime/json/tokenizer.js';
import type { Layout } from '../../runtime/json/write.js';
import { namedOptions } from '../../runtime/named-options.js';
import type { Settings } from '../../runtime/settings.js';
import type { MapValue } from '../../runtime/values.js';

export interface JsonOptions extends Dialect, Layout {
  readonly mode: string;
  readonly columnNameOfCorruptRecord: string;
  readonly ignoreNullFields: boolean;
  readonly primitivesAsString: boolean;
  readonly prefersDecimal: boolean;
  readonly inferTimestamp: boolean;
  readonly dropFieldIfAllNull: boolean;
  readonly zone: Zone;
  readonly dateFormat: string | undefined;
  readonly timestampFormat: string | undefined;
  readonly timestampNTZFormat: string | undefined;
  readonly enableDateTimeParsingFallback: boolean;
  readonly singleVariantColumn: string | undefined;
  /** The locale's thousands separator and decimal point. */
  readonly marks: { readonly group: string; readonly point: string };
}

export function jsonOptions(given: MapValue | undefined, { timeZone }: Settings): JsonOptions {
  const { text, flag } = namedOptions(given);
  const patterns = ['dateFormat', 'timestampFormat', 'timestampNTZFormat'].map(text);
  const [dateFormat, timestampFormat, timestampNTZFormat] = patterns;
  return {
    allowSingleQuotes: flag('allowSingleQuotes', true),
    allowUnquotedControlChars: flag('allowUnquotedControlChars'),
    allowUnquotedFieldNames: flag('allowUnquotedFieldNames'),
    allowBackslashEscapingAnyCharacter: flag('allowBackslashEscapingAnyCharacter'),
    allowNonNumericNumbers: flag('allowNonNumericNumbers', true),
    allowNumericLeadingZeros: flag('allowNumericLeadingZeros'),
    allowComments: flag('allowComments'),
    pretty: flag('pretty'),
    sortKeys: flag('sortKeys'),
    mode: text('mode')?.toUpperCase() ?? 'PERMISSIVE',
    columnNameOfCorruptRecord: text('columnNameOfCorruptRecord') ?? '_corrupt_record',
    ignoreNullFields: flag('ignoreNullFields', true),
    primitivesAsString: flag('primitivesAsString'),
    prefersDecimal: flag('prefersDecimal'),
    inferTimestamp: flag('inferTimestamp'),
    dropFieldIfAllNull: flag('dropFieldIfAllNull'),
    zone: zoneOf(text('timeZone') ?? timeZone),
    dateFormat,
    timestampFormat,
    timestampNTZFormat,
    enableDateTimeParsingFallback: flag('enableDateTimeParsingFallback'),
    singleVariantColumn: text('singleVariantColumn'),
    marks: marksOf(text('locale') ?? 'en', patterns),
  };
}

function marksOf(locale: string, patterns: readonly (string | undefined)[]): JsonOptions['marks'] {
  if (/^en(-US)?$/i.test(locale)) return { group: ',', point: '.' };
  if (patterns.some((pattern = '') => /MMM|LLL|QQQ|qqq|[EGaz]/.test(pattern.replace(/'[^']*'/g, '')))) {
    fail(
      'UNSUPPORTED_FEATURE',
      `Month, day and time zone names are supported only in English, not in ${quoted(locale)}.`,
    );
  }
  if (!/^[a-z]{2,3}(-[a-z]{2})?$/i.test(locale) || Intl.NumberFormat.supportedLocalesOf(locale).length === 0) {
    fail('UNSUPPORTED_FEATURE', `The locale ${quoted(locale)} is not known. Write one such as 'de' or 'pt-BR'.`);
  }
  const parts = new Intl.NumberFormat(locale).formatToParts(1_000_000.5);
  const mark = (kind: string): string => parts.find(({ type }) => type === kind)?.value ?? '';
  return { group: mark('group'), point: mark('decimal') };
}
