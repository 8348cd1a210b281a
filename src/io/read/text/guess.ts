/** Infers a column's type and spelling from its text, by striking out every reading that some value does not fit. */
import { quoted } from '../../../runtime/errors.js';
import {
  BOOLEAN,
  DATE,
  type DataType,
  type Field,
  isDatetime,
  isNumeric,
  STRING,
  TIMESTAMP,
} from '../../../runtime/types.js';
import type { FileColumn } from '../format.js';
import type { ReadOptions } from '../options.js';
import { cellReader } from './cells.js';
import { isCode, NumeralRange } from './numerals.js';
import { SPELLINGS, type Spelling } from './spellings.js';

interface Reading {
  readonly spelling: Spelling | undefined;
  /** The narrowest type for what it has taken so far. */
  type(): DataType;
  take(text: string): boolean;
}

/** A value, and where it stands. */
interface Sighting {
  readonly text: string;
  readonly place: string;
}

export type DecimalSeparator = ReadOptions['decimalSeparator'];

const DATE_SPELLINGS = [
  undefined,
  'yearFirst',
  'dayFirst',
  'monthFirst',
  'dayAndMonthName',
  'monthNameAndDay',
] as const;

/** Roughly a number or a date. */
const NUMERIC = /^[-+]?\d[\d.,]*$|^\d{4}-\d\d-\d\d/;

function numberReading(spelling: 'decimalPoint' | 'decimalComma' | undefined): Reading {
  const range = new NumeralRange();
  return {
    spelling,
    type: () => range.type,
    take(text) {
      const plain = spelling ? SPELLINGS[spelling](text) : text;
      return plain !== null && range.add(plain);
    },
  };
}

function fixedReading(type: DataType, spelling: Spelling | undefined, options: ReadOptions): Reading {
  const read = cellReader({ type, spelling }, options);
  return { spelling, type: () => type, take: (text) => read(text) !== null };
}

/** In order of preference. */
function allReadings(options: ReadOptions): Reading[] {
  const { decimalSeparator, dateFormat, timestampFormat } = options;
  return [
    ...(dateFormat ? [fixedReading(DATE, 'pattern', options)] : []),
    ...(dateFormat || timestampFormat ? [fixedReading(TIMESTAMP, 'pattern', options)] : []),
    ...(decimalSeparator === ',' ? [] : [numberReading(undefined), numberReading('decimalPoint')]),
    ...(decimalSeparator === '.' ? [] : [numberReading('decimalComma')]),
    ...DATE_SPELLINGS.flatMap((spelling) => [DATE, TIMESTAMP].map((type) => fixedReading(type, spelling, options))),
    fixedReading(BOOLEAN, undefined, options),
  ];
}

export class ColumnGuess {
  private readings: Reading[];
  private count = 0;
  private numerics = 0;
  private first: Sighting | undefined;
  private firstWithMark: Sighting | undefined;
  /** What struck out the last reading, and what the column was taken for until then. */
  private misfit: (Sighting & { readonly was: Reading | undefined }) | undefined;

  constructor(options: ReadOptions) {
    this.readings = allReadings(options);
  }

  /** Takes a value that is not NULL, with no blanks around it. `locate` is asked only for the few that are remembered. */
  add(text: string, locate: () => string): void {
    this.count++;
    if (NUMERIC.test(text)) this.numerics++;
    const [best] = this.readings;
    if (!best) return;
    this.readings = this.readings.filter((reading) => reading.take(text));
    if (this.readings.length === 0) this.misfit = { text, place: locate(), was: this.first && best };
    if (!this.firstWithMark && /[.,]/.test(text)) this.firstWithMark = { text, place: locate() };
    this.first ??= { text, place: locate() };
  }

  /** The decimal separator, where this column's numbers leave no doubt of it. */
  get separator(): DecimalSeparator {
    const numbers = this.readings.filter((reading) => isNumeric(reading.type()));
    const commas = numbers.filter(({ spelling }) => spelling === 'decimalComma');
    if (!this.firstWithMark || numbers.length === 0) return undefined;
    return commas.length === numbers.length ? ',' : commas.length === 0 ? '.' : undefined;
  }

  /** Why a column that is mostly numbers or dates is text, for the user. */
  remark(name: string): string | undefined {
    if (!this.misfit || 2 * this.numerics < this.count || isCode(this.misfit.text)) return undefined;
    return `Column \`${name}\` is read as text because of ${describe(this.misfit)}. If that means NULL, use --null-value.`;
  }

  /** `separator` is the rest of the file's, for numbers such as `1,234` that could be read either way. */
  column(name: string, declared: Field | undefined, separator: DecimalSeparator): FileColumn {
    const fitting = this.readings.filter((reading) => !declared || isSameFamily(reading.type(), declared.type));
    const has = (spelling: Spelling): Reading | undefined => fitting.find((reading) => reading.spelling === spelling);
    const hasTwoNumbers = this.firstWithMark && has('decimalComma') && has('decimalPoint');
    const chosen = hasTwoNumbers && separator === ',' ? has('decimalComma') : fitting[0];
    const type = declared?.type ?? (this.first && chosen?.type()) ?? STRING;
    const spelling = type.kind === 'string' ? undefined : (chosen ?? this.misfit?.was)?.spelling;

    let doubt: string | undefined;
    if (spelling === 'dayFirst' && has('monthFirst')) {
      doubt = `${describe(this.first)} may have the day or the month first. Say which with --date-format d/M/yyyy or M/d/yyyy`;
    } else if (spelling === 'decimalPoint' && hasTwoNumbers && !separator) {
      doubt = `${describe(this.firstWithMark)} may have a decimal or a thousands comma. Say which with --decimal-separator`;
    }
    const reason = `In column \`${name}\`, ${doubt}, or keep the text with --schema "\`${name}\` STRING".`;
    const problem = doubt ? { condition: 'AMBIGUOUS_INPUT', reason } : undefined;
    return { name, type, nullable: declared?.nullable ?? true, spelling, isInferred: !declared, problem };
  }
}

const describe = (sighting: Sighting | undefined): string => `${quoted(sighting?.text ?? '')} (${sighting?.place})`;

const isSameFamily = (found: DataType, declared: DataType): boolean =>
  isNumeric(declared) ? isNumeric(found) : isDatetime(declared) && isDatetime(found);
