/** Infers a column's type and spelling from its text, by striking out every reading that some value does not fit. */
import { quoted } from '../../runtime/errors.js';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  type Field,
  isDatetime,
  isNumeric,
  STRING,
  TIMESTAMP,
} from '../../runtime/types.js';
import type { FileColumn } from '../read/format.js';
import type { ReadOptions } from '../read/options.js';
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
  locate(): string;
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

/** A number with a currency or a unit. */
const AMOUNT = /^[-+(]?(?:\p{Sc}\s?-?\d[\d.,]*|\d[\d.,]*(?:\s?[\p{Sc}%]|\s\p{L}{1,3}))\)?$/u;
/** Spreadsheets count days from 1899, which for the years of most data gives five digits. */
const SERIAL_DATE = /^[1-5]\d{4}(?:[.,]\d+)?$/;
const DATE_NAME = /date(time)?\b|\b(day|birthday|dob|timestamp|at|on|created|updated|due|when)$/i;

const ENOUGH_FOR_A_REMARK = 1000;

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
  private amounts = 0;
  private mayBeSerials = true;
  private readonly skimmedAs = new Set<DataType>();
  private first: Sighting | undefined;
  private firstWithMark: Sighting | undefined;
  /** What struck out the last reading, and what the column was taken for until then. */
  private misfit: (Sighting & { readonly was: Reading | undefined }) | undefined;

  constructor(options: ReadOptions) {
    this.readings = allReadings(options);
  }

  /** Takes a value that is not NULL, with no blanks around it. `locate` is asked only for a message. */
  add(text: string, locate: () => string): void {
    this.count++;
    if (NUMERIC.test(text)) this.numerics++;
    else if (AMOUNT.test(text)) this.amounts++;
    this.mayBeSerials &&= SERIAL_DATE.test(text);
    const [best] = this.readings;
    if (!best) return;
    this.readings = this.readings.filter((reading) => reading.take(text));
    if (this.readings.length === 0) this.misfit = { text, locate, was: this.first && best };
    if (!this.firstWithMark && /[.,]/.test(text)) this.firstWithMark = { text, locate };
    this.first ??= { text, locate };
  }

  /** The type so far, if values that are written plainly in that type have nothing more to tell. */
  get plainType(): DataType | undefined {
    const [best] = this.readings;
    if (!this.first || !best || best.spelling || best.type().kind === 'decimal') return undefined;
    const isInDoubt = best.type() === DOUBLE && this.readings.some(({ spelling }) => spelling === 'decimalComma');
    return isInDoubt ? undefined : best.type();
  }

  /** Counts such values. */
  skim(type: DataType, count: number): void {
    this.skimmedAs.add(type);
    this.count += count;
    if (type !== BOOLEAN) this.numerics += count;
  }

  /** Whether a later value changed the type to one that depends on the digits of those that were skimmed. */
  get hasSkimmedTooMuch(): boolean {
    const type = this.readings[0]?.type();
    return type !== undefined && [BIGINT, DOUBLE].some((wide) => this.skimmedAs.has(wide) && type !== wide);
  }

  get isSurelyText(): boolean {
    return this.readings.length === 0 && this.count >= ENOUGH_FOR_A_REMARK;
  }

  /** Whether Spark's `inferSchema` would not choose the column's type. */
  isUnlikeSpark({ type, spelling }: FileColumn): boolean {
    if (spelling) return spelling !== 'pattern';
    if (type.kind === 'decimal') return type.scale > 0;
    return type.kind === 'string' && this.count > 0 && this.numerics === this.count;
  }

  /** The decimal separator, where this column's numbers leave no doubt of it. */
  get separator(): DecimalSeparator {
    const numbers = this.readings.filter((reading) => isNumeric(reading.type()));
    const commas = numbers.filter(({ spelling }) => spelling === 'decimalComma');
    if (!this.firstWithMark || numbers.length === 0) return undefined;
    return commas.length === numbers.length ? ',' : commas.length === 0 ? '.' : undefined;
  }

  /** For the user: why a column that looks like numbers or dates is not read as those. */
  remark(name: string): string | undefined {
    const { misfit, first, count } = this;
    const words = name.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ');
    if (first && this.mayBeSerials && this.readings.length > 0 && DATE_NAME.test(words)) {
      const advice = `If those are a spreadsheet's dates, use date_add(DATE'1899-12-30', int(\`${name}\`)).`;
      return `Column \`${name}\` is read as numbers, such as ${describe(first)}. ${advice}`;
    }
    if (!misfit || 2 * (this.numerics + this.amounts) < count || isCode(misfit.text)) return undefined;
    const advice = AMOUNT.test(misfit.text)
      ? 'For numbers, take the unit off with replace() and CAST what is left.'
      : 'If that means NULL, use --null-value.';
    return `Column \`${name}\` is read as text because of ${describe(misfit)}. ${advice}`;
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

const describe = (sighting: Sighting | undefined): string => `${quoted(sighting?.text ?? '')} (${sighting?.locate()})`;

const isSameFamily = (found: DataType, declared: DataType): boolean =>
  isNumeric(declared) ? isNumeric(found) : isDatetime(declared) && isDatetime(found);
