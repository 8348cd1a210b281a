/** The options of `from_json`, `to_json` and `schema_of_json`. Like Spark, it ignores names that it does not know. */
import { type Zone, zoneOf } from '../datetime/zones.js';
import { fail } from '../errors.js';
import { namedOptions } from '../named-options.js';
import type { Settings } from '../settings.js';
import type { MapValue } from '../values.js';
import type { Dialect } from './read.js';
import type { Layout } from './write.js';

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
}

export function jsonOptions(given: MapValue | undefined, { timeZone }: Settings): JsonOptions {
  const { text, flag } = namedOptions(given);
  if (!/^en(-US)?$/i.test(text('locale') ?? 'en') || flag('enableDateTimeParsingFallback')) {
    fail('UNSUPPORTED_FEATURE', 'The options locale and enableDateTimeParsingFallback are not supported.');
  }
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
    dateFormat: text('dateFormat'),
    timestampFormat: text('timestampFormat'),
    timestampNTZFormat: text('timestampNTZFormat'),
  };
}
