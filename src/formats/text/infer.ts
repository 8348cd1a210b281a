/** Infers a column's type and notation from its text, by eliminating each candidate that some value does not fit. */

import { quoted } from '../../runtime/errors.js';
import { readDigits, wholeDigitCount } from '../../runtime/numbers/digits.js';
import { parseBigint } from '../../runtime/numbers/parse.js';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  type Field,
  INT,
  isDatetime,
  isNumeric,
  MAX_PRECISION,
  STRING,
  TIMESTAMP,
} from '../../runtime/types.js';
import type { FileColumn, Notation } from '../read/format.js';
import type { ReadOptions } from '../read/options.js';
import { cellReader, fitsDouble, isCode, isNonFinite, NOTATIONS } from './parse.js';

/** A type and a notation that the column may have. */
interface Candidate {
  readonly notation: Notation | undefined;
  /** The narrowest type for the values accepted so far. */
  type(): DataType;
  accept(text: string): boolean;
}

/** A value to quote in a message, with its file and line. */
interface Example {
  readonly text: string;
  locate(): string;
}

export type DecimalSeparator = ReadOptions['decimalSeparator'];

const DATE_NOTATIONS = [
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

const ENOUGH_FOR_A_NOTE = 1000;

function numberCandidate(notation: 'decimalPoint' | 'decimalComma' | undefined): Candidate {
  const range = new NumeralRange();
  return {
    notation,
    type: () => range.type,
    accept(text) {
      const plain = notation ? NOTATIONS[notation](text) : text;
      return plain !== null && range.add(plain);
    },
  };
}

function fixedCandidate(type: DataType, notation: Notation | undefined, options: ReadOptions): Candidate {
  const read = cellReader({ type, notation }, options);
  return { notation, type: () => type, accept: (text) => read(text) !== null };
}

/** In order of preference. */
function allCandidates(options: ReadOptions): Candidate[] {
  const { decimalSeparator, dateFormat, timestampFormat } = options;
  return [
    ...(dateFormat ? [fixedCandidate(DATE, 'pattern', options)] : []),
    ...(dateFormat || timestampFormat ? [fixedCandidate(TIMESTAMP, 'pattern', options)] : []),
    ...(decimalSeparator === ',' ? [] : [numberCandidate(undefined), numberCandidate('decimalPoint')]),
    ...(decimalSeparator === '.' ? [] : [numberCandidate('decimalComma')]),
    ...DATE_NOTATIONS.flatMap((notation) => [DATE, TIMESTAMP].map((type) => fixedCandidate(type, notation, options))),
    fixedCandidate(BOOLEAN, undefined, options),
  ];
}

export class ColumnGuess {
  private candidates: Candidate[];
  private count = 0;
  private numerics = 0;
  private amounts = 0;
  private mayBeSerials = true;
  private readonly skimmedAs = new Set<DataType>();
  private first: Example | undefined;
  private firstWithMark: Example | undefined;
  /** The value that eliminated the last candidate, and the best candidate until then. */
  private misfit: (Example & { readonly was: Candidate | undefined }) | undefined;

  constructor(options: ReadOptions) {
    this.candidates = allCandidates(options);
  }

  /** Adds a trimmed value that is not NULL. `locate` is called only for a message. */
  add(text: string, locate: () => string): void {
    this.count++;
    if (NUMERIC.test(text)) this.numerics++;
    else if (AMOUNT.test(text)) this.amounts++;
    this.mayBeSerials &&= SERIAL_DATE.test(text);
    const [best] = this.candidates;
    if (!best) return;
    this.candidates = this.candidates.filter((candidate) => candidate.accept(text));
    if (this.candidates.length === 0) this.misfit = { text, locate, was: this.first && best };
    if (!this.firstWithMark && /[.,]/.test(text)) this.firstWithMark = { text, locate };
    this.first ??= { text, locate };
  }

  /** The type so far, if values in its standard notation cannot change it. Such values may be skimmed. */
  get plainType(): DataType | undefined {
    const [best] = this.candidates;
    if (!this.first || !best || best.notation || best.type().kind === 'decimal') return undefined;
    const isAmbiguous = best.type() === DOUBLE && this.candidates.some(({ notation }) => notation === 'decimalComma');
    return isAmbiguous ? undefined : best.type();
  }

  /** Counts values that were only checked to be of `plainType`. */
  skim(type: DataType, count: number): void {
    this.skimmedAs.add(type);
    this.count += count;
    if (type !== BOOLEAN) this.numerics += count;
  }

  /** Whether the type changed to one that depends on the digits of skimmed values, so that they must be read again. */
  get hasSkimmedTooMuch(): boolean {
    const type = this.candidates[0]?.type();
    return type !== undefined && [BIGINT, DOUBLE].some((wide) => this.skimmedAs.has(wide) && type !== wide);
  }

  get isSurelyText(): boolean {
    return this.candidates.length === 0 && this.count >= ENOUGH_FOR_A_NOTE;
  }

  /** Whether Spark's `inferSchema` would not choose the column's type. */
  isUnlikeSpark({ type, notation }: FileColumn): boolean {
    if (notation) return notation !== 'pattern';
    if (type.kind === 'decimal') return type.scale > 0;
    return type.kind === 'string' && this.count > 0 && this.numerics === this.count;
  }

  /** The decimal separator, if this column's numbers show which it is. */
  get separator(): DecimalSeparator {
    const numbers = this.candidates.filter((candidate) => isNumeric(candidate.type()));
    const commas = numbers.filter(({ notation }) => notation === 'decimalComma');
    if (!this.firstWithMark || numbers.length === 0) return undefined;
    return commas.length === numbers.length ? ',' : commas.length === 0 ? '.' : undefined;
  }

  /** A note for the user, if a column that looks like numbers or dates is not read as such. */
  remark(name: string): string | undefined {
    const { misfit, first, count } = this;
    const words = name.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ');
    if (first && this.mayBeSerials && this.candidates.length > 0 && DATE_NAME.test(words)) {
      const advice = `If those are a spreadsheet's dates, use date_add(DATE'1899-12-30', int(\`${name}\`)).`;
      return `Column \`${name}\` is read as numbers, such as ${describe(first)}. ${advice}`;
    }
    if (!misfit || 2 * (this.numerics + this.amounts) < count || isCode(misfit.text)) return undefined;
    const advice = AMOUNT.test(misfit.text)
      ? 'For numbers, remove the unit with replace() and CAST what is left.'
      : 'If that means NULL, use --null-value.';
    return `Column \`${name}\` is read as text because of ${describe(misfit)}. ${advice}`;
  }

  /** The inferred column. `separator` is that of the other columns, and decides numbers such as `1,234`. */
  column(name: string, declared: Field | undefined, separator: DecimalSeparator): FileColumn {
    const fitting = this.candidates.filter((candidate) => !declared || isSameFamily(candidate.type(), declared.type));
    const has = (notation: Notation): Candidate | undefined =>
      fitting.find((candidate) => candidate.notation === notation);
    const hasTwoNumbers = this.firstWithMark && has('decimalComma') && has('decimalPoint');
    const chosen = hasTwoNumbers && separator === ',' ? has('decimalComma') : fitting[0];
    const type = declared?.type ?? (this.first && chosen?.type()) ?? STRING;
    const notation = type.kind === 'string' ? undefined : (chosen ?? this.misfit?.was)?.notation;

    let ambiguity: string | undefined;
    if (notation === 'dayFirst' && has('monthFirst')) {
      ambiguity = `${describe(this.first)} may have the day or the month first. Say which with --date-format d/M/yyyy or M/d/yyyy`;
    } else if (notation === 'decimalPoint' && hasTwoNumbers && !separator) {
      ambiguity = `${describe(this.firstWithMark)} may have a decimal or a thousands comma. Say which with --decimal-separator`;
    }
    const reason = `In column \`${name}\`, ${ambiguity}, or keep the text with --schema "\`${name}\` STRING".`;
    const problem = ambiguity ? { condition: 'AMBIGUOUS_INPUT', reason } : undefined;
    return { name, type, nullable: declared?.nullable ?? true, notation, isInferred: !declared, problem };
  }
}

const describe = (example: Example | undefined): string => `${quoted(example?.text ?? '')} (${example?.locate()})`;

const isSameFamily = (found: DataType, declared: DataType): boolean =>
  isNumeric(declared) ? isNumeric(found) : isDatetime(declared) && isDatetime(found);

const INT_DIGITS = 10;
const BIGINT_DIGITS = 20;

/** Finds the numeric type that holds every number of a column without loss. */
export class NumeralRange {
  private wholeDigits = 0;
  private scale = 0;
  private integers: DataType | undefined;
  private hasFractions = false;
  private fitsDouble = true;
  private fitsDecimal = true;

  constructor(private readonly narrowest = INT) {
    this.integers = narrowest;
  }

  /** Adds a number. Returns false if the text is not one. */
  add(text: string): boolean {
    // The column already has room for a short integer.
    if (this.wholeDigits >= INT_DIGITS && /^-?[1-9]\d{0,8}$/.test(text)) return true;
    const number = isCode(text) ? null : readDigits(text);
    if (!number) {
      if (!isNonFinite(text)) return false;
      this.hasFractions = true;
      this.fitsDecimal = false;
      return true;
    }
    this.fitsDouble &&= fitsDouble(text, number);
    this.scale = Math.max(this.scale, -number.exponent);
    this.wholeDigits = Math.max(this.wholeDigits, wholeDigitCount(number));
    if (/[.eE]/.test(text)) this.hasFractions = true;
    else this.addInteger(text, number.digits.length);
    return true;
  }

  /** The range of the numerals of both. */
  union(other: NumeralRange): NumeralRange {
    const both = new NumeralRange(this.narrowest);
    both.wholeDigits = Math.max(this.wholeDigits, other.wholeDigits);
    both.scale = Math.max(this.scale, other.scale);
    both.integers = this.integers && other.integers && (this.integers === INT ? other.integers : BIGINT);
    both.hasFractions = this.hasFractions || other.hasFractions;
    both.fitsDouble = this.fitsDouble && other.fitsDouble;
    both.fitsDecimal = this.fitsDecimal && other.fitsDecimal;
    return both;
  }

  /** As in Spark, a column that becomes a decimal reserves 10 digits for an INT and 20 for a BIGINT. */
  private addInteger(text: string, digits: number): void {
    const isInt = this.narrowest === INT && (digits < INT_DIGITS || (Number(text) | 0) === Number(text));
    if (isInt) this.wholeDigits = Math.max(this.wholeDigits, INT_DIGITS);
    else if (parseBigint(text) === null) this.integers = undefined;
    else {
      this.wholeDigits = Math.max(this.wholeDigits, BIGINT_DIGITS);
      this.integers &&= BIGINT;
    }
  }

  /** Spark's choice, unless that is a double which would lose digits. */
  get type(): DataType {
    if (this.hasFractions && this.fitsDouble) return DOUBLE;
    if (!this.hasFractions && this.integers) return this.integers;
    const precision = this.wholeDigits + this.scale;
    return this.fitsDecimal && precision <= MAX_PRECISION ? decimalType(precision, this.scale) : STRING;
  }
}
