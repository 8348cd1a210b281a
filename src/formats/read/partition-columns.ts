/** Partition columns: the columns that come from folders named `key=value`, as Spark and Hive write them. */

import { type FieldConverter, fieldConverter } from '../../functions/csv/decode.js';
import { wholeDecimalType, widerNumber } from '../../functions/csv/infer.js';
import { csvOptions } from '../../functions/csv/options.js';
import { allocateVector, type Vector } from '../../runtime/batch.js';
import { fail, quoted } from '../../runtime/errors.js';
import { readDigits, wholeDigitCount } from '../../runtime/numbers/digits.js';
import {
  BIGINT,
  DATE,
  type DataType,
  DOUBLE,
  type Field,
  INT,
  isDatetime,
  isNumeric,
  STRING,
  TIMESTAMP,
  typeName,
  VOID,
} from '../../runtime/types.js';
import type { Value } from '../../runtime/values.js';
import { ColumnGuess } from '../text/infer.js';
import { cellReader } from '../text/parse.js';
import type { FileColumn } from './format.js';
import { type ReadOptions, sparkOptions, sparkSettings } from './options.js';

export type FolderKey = readonly [name: string, text: string];

/** A file's size, and its place among the table's folders. */
export interface Place {
  readonly size: number;
  readonly keys: readonly FolderKey[];
  /** Whether it is in a subfolder of the folder that was named. */
  readonly isNested: boolean;
}

export const isHidden = (name: string): boolean =>
  name.startsWith('.') || (name.startsWith('_') && !name.includes('=')) || name.endsWith('._COPYING_');

/** Spark lists subfolders if any is named `key=value`. Otherwise it lists only the top folder. */
export function seenBySpark(places: readonly Place[]): (place: Place) => boolean {
  const hasKeys = places.some(({ keys }) => keys.length > 0);
  return ({ keys, isNested }) => (hasKeys ? keys.length > 0 || isNested : !isNested);
}

export const NULL_FOLDER = '__HIVE_DEFAULT_PARTITION__';

function unescapePath(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.slice(1).split('%'), (hex) => Number.parseInt(hex, 16));
    return new TextDecoder().decode(bytes);
  });
}

export function folderKey(folder: string): FolderKey | undefined {
  const at = folder.indexOf('=');
  return at > 0 ? [unescapePath(folder.slice(0, at)), unescapePath(folder.slice(at + 1))] : undefined;
}

export function keyColumns(places: readonly Place[], schema: readonly Field[], options: ReadOptions): FileColumn[] {
  const folders = places.map(({ keys }) => keys);
  const shapes = [...new Set(folders.map((keys) => keys.map(([name]) => name).join('/')))];
  if (shapes.length > 1) {
    const [a, b] = shapes.map(quoted);
    fail('CONFLICTING_PARTITION_COLUMN_NAMES', `Some files are partitioned by ${a}, and others by ${b}.`);
  }
  return (folders[0] ?? []).map(([name], level) => {
    const texts = folders.map((keys) => keys[level][1]);
    const declared = schema.find((field) => field.name.toLowerCase() === name.toLowerCase());
    const present = [...new Set(texts)].filter((text) => text !== NULL_FOLDER);
    const type = declared?.type ?? (options.spark ? sparkKeyType(present) : keyType(present));
    const read = options.spark ? sparkKeyReader(type, options) : cellReader({ type }, options);
    const misfit = (text: string): never =>
      fail(
        'INVALID_PARTITION_VALUE',
        `The partition column \`${name}\` is ${typeName(type)}, which cannot hold ${quoted(text)}.`,
      );
    const keyValues = texts.map((text) => (text === NULL_FOLDER ? null : (read(text) ?? misfit(text))));
    return { name, type, nullable: true, keyValues };
  });
}

/** As in Spark, `month=01` is a number and `flag=true` is text. */
function keyType(texts: readonly string[]): DataType {
  const guess = new ColumnGuess({});
  for (const text of texts) guess.add(text.replace(/^0(?=\d$)/, ''), () => '');
  const { type, notation } = guess.column('', undefined, '.');
  return notation || type.kind === 'boolean' ? STRING : type;
}

export function constantVector(field: Field, value: Value, length: number): Vector {
  const vector = allocateVector(field, length);
  if (value === null) vector.nulls?.fill(1);
  else (vector.values as Value[]).fill(value);
  return vector;
}

function sparkKeyReader(type: DataType, options: ReadOptions): FieldConverter {
  const timeZone = sparkOptions(options).text('timeZone') ?? options.timeZone;
  return fieldConverter(type, csvOptions(undefined, sparkSettings({ timeZone })));
}

function sparkKeyType(texts: readonly string[]): DataType {
  const attempt = (type: DataType, shape: RegExp): ((text: string) => DataType | undefined) => {
    const read = sparkKeyReader(type, {});
    return (text) => (shape.test(text) && read(text) !== null ? type : undefined);
  };
  const attempts = [
    attempt(INT, /./),
    attempt(BIGINT, /./),
    asDecimal,
    attempt(DOUBLE, /\d|NaN|Infinity/),
    attempt(DATE, /^\d{4}-\d\d-\d\d$/),
    attempt(TIMESTAMP, /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d)?$/),
  ];
  return texts.map((text) => attempts.map((each) => each(text)).find(Boolean) ?? STRING).reduce(wider, VOID);
}

/** Here, unlike in CSV, `1e3` is a decimal too. */
function asDecimal(text: string): DataType | undefined {
  const number = readDigits(text);
  if (!number || number.exponent < 0 || wholeDigitCount(number) > 100) return undefined;
  return wholeDecimalType(number.digits + '0'.repeat(number.exponent));
}

/** The common type. It is STRING where a double would lose digits. */
function wider(a: DataType, b: DataType): DataType {
  if (a === VOID || a === b) return b;
  if (isDatetime(a) && isDatetime(b)) return TIMESTAMP;
  const isLossy = [a, b].includes(DOUBLE) && ![a, b].includes(INT);
  return isNumeric(a) && isNumeric(b) && !isLossy ? widerNumber(a, b) : STRING;
}
