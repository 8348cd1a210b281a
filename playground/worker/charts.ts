/**
 * A small chart for each column. A short result, such as a count by city, plots its values with a bar for each row. A
 * longer one shows distributions: a histogram of numbers or times, or the most common texts.
 */
import type { Query } from '../../src/api/query.js';
import { cellText, printable } from '../../src/api/table-view.js';
import { drive } from '../../src/engine/flow.js';
import type { Settings } from '../../src/runtime/settings.js';
import { type DataType, isDatetime, isIntegral, isNumeric, isTimestamp } from '../../src/runtime/types.js';
import type { Present, Value } from '../../src/runtime/values.js';
import { valuesOf } from '../../src/runtime/vectors/convert.js';
import { grouped, rowCount } from '../dom.js';
import { type Chart, type Reports, SAMPLE_ROWS, SHOWN_ROWS } from '../protocol.js';

const MOST_BINS = 28;
const MOST_TEXTS = 12;
const MOST_NAMED_BARS = 8;

interface Series {
  readonly name: string;
  readonly type: DataType;
  readonly values: Value[];
}

/** A query with more than `SAMPLE_ROWS` rows is charted by that many, and its charts say so. */
export function charts(query: Query): Reports['charts'] {
  const { settings } = query.session;
  const all = query.fields.map(({ name, type }): Series => ({ name, type, values: [] }));
  let rows = 0;
  for (const { length, columns } of drive(query.rows())) {
    for (const [i, { type, values }] of all.entries()) {
      if (isCharted(type)) for (const value of valuesOf(columns[i], type, length)) values.push(value);
    }
    rows += length;
  }
  if (rows < 2) return [];
  if (rows > SHOWN_ROWS) return all.map((series) => distribution(series, settings));
  const keys = keysOf(all);
  return all.map((series) => {
    if (isNumeric(series.type) && !keys.includes(series)) return valuesChart(series, keys, settings);
    return isUnique(series) ? undefined : distribution(series, settings);
  });
}

const isCharted = (type: DataType): boolean =>
  isNumeric(type) || isDatetime(type) || type.kind === 'string' || type.kind === 'boolean';

const isUnique = ({ values }: Series): boolean => new Set(values).size === values.length;

const toNumber = (value: Value, type: DataType): number =>
  Number(value) / (type.kind === 'decimal' ? 10 ** type.scale : 1);

/** The columns that name a row: those that are not numbers, or else a leading id or year. */
function keysOf(all: readonly Series[]): Series[] {
  const keys = all.filter(({ type }) => isCharted(type) && !isNumeric(type));
  const [first] = all;
  return keys.length === 0 && all.length > 1 && isIntegral(first.type) && isUnique(first) ? [first] : keys;
}

function valuesChart({ name, type, values }: Series, keys: readonly Series[], settings: Settings): Chart {
  const textsOf = (series: Omit<Series, 'name'>): string[] =>
    series.values.map(cellText(series.type, settings, 20)).map(printable);
  const [texts, keyTexts] = [textsOf({ type, values }), keys.map(textsOf)];
  const names = values.map((_, row) => keyTexts.map((each) => each[row]).join(', ') || `row ${row + 1}`);
  const bars = values.map((value, row) => {
    const number = toNumber(value, type);
    return {
      label: `${names[row]}: ${texts[row]}`,
      value: Number.isFinite(number) ? number : 0,
      isNull: value === null,
    };
  });
  const by = keys.map((key) => key.name).join(', ') || 'row';
  const nulls = bars.filter(({ isNull }) => isNull).length;
  const labels = keys.length > 0 ? names : texts.map((text, row) => (bars[row].value ? brief(bars[row].value) : text));
  return {
    caption: [`Value by ${by}`, ...(nulls > 0 ? [`${nulls} NULL`] : [])],
    description: `The value of ${name} by ${by}: ${bars.map(({ label }) => label).join('; ')}`,
    bars,
    axis: names.length <= MOST_NAMED_BARS ? labels : [names[0], names[names.length - 1]],
  };
}

function distribution({ type, values: all }: Series, settings: Settings): Chart | undefined {
  if (all.length === 0) return undefined;
  const values = all.slice(0, SAMPLE_ROWS);
  const isPartial = all.length > values.length;
  const present = values.filter((value) => value !== null);
  const chart = countsOf(present, type, settings, isPartial);
  const nulls = values.length - present.length;
  const nonFinite = present.filter((value) => typeof value === 'number' && !Number.isFinite(value)).length;
  const notes = [
    ...(nulls > 0 ? [`${grouped(nulls)} NULL`] : []),
    ...(nonFinite > 0 ? [`${grouped(nonFinite)} not finite`] : []),
    ...(isPartial ? [`first ${rowCount(SAMPLE_ROWS)}`] : []),
  ];
  return {
    caption: [...chart.caption, ...notes],
    description: [chart.description, ...notes].join('; '),
    bars: nulls > 0 ? [...chart.bars, { label: `NULL: ${rowCount(nulls)}`, value: nulls, isNull: true }] : chart.bars,
    axis: nulls > 0 && chart.axis.length === chart.bars.length ? [...chart.axis, 'NULL'] : chart.axis,
  };
}

function countsOf(values: readonly Present[], type: DataType, settings: Settings, isPartial: boolean): Chart {
  if (isNumeric(type))
    return histogram(values.map((value) => toNumber(value, type)).filter(Number.isFinite), precise, brief);
  if (!isDatetime(type)) return commonest(values.map(String), isPartial);
  const toText = cellText(type, settings);
  // Timestamps count in whole seconds.
  const full = (time: number): string => toText(isTimestamp(type) ? BigInt(time) * 1_000_000n : time);
  const times = values.map((value) => (isTimestamp(type) ? Math.trunc(Number(value) / 1e6) : Number(value)));
  return histogram(times, full, (time, other) => {
    const [[date, clock = date], [otherDate]] = [full(time).split(' '), full(other).split(' ')];
    return date === otherDate ? clock : date;
  });
}

function histogram(
  values: readonly number[],
  full: (value: number) => string,
  short: (end: number, otherEnd: number) => string,
): Chart {
  if (values.length === 0) return { caption: [], description: 'No values', bars: [], axis: [] };
  const min = values.reduce((a, b) => Math.min(a, b));
  const max = values.reduce((a, b) => Math.max(a, b));
  // Each bin of whole numbers spans equally many of them, or an even spread would look like a comb.
  const isWhole = values.every(Number.isSafeInteger);
  const width = isWhole ? Math.ceil((max - min + 1) / MOST_BINS) : max / MOST_BINS - min / MOST_BINS || 1;
  const binOf = (value: number): number => Math.min(Math.floor((value - min) / width), MOST_BINS - 1);
  const counts = new Array<number>(binOf(max) + 1).fill(0);
  for (const value of values) counts[binOf(value)]++;
  const bars = counts.map((count, i) => {
    const from = min + i * width;
    const to = Math.min(from + width - Number(isWhole), max);
    return { label: `${from === to ? full(from) : `${full(from)} to ${full(to)}`}: ${rowCount(count)}`, value: count };
  });
  const axis = min === max ? [short(min, max)] : [short(min, max), short(max, min)];
  return { caption: ['Histogram'], description: `Histogram, from ${full(min)} to ${full(max)}`, bars, axis };
}

function commonest(texts: readonly string[], isPartial: boolean): Chart {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  const top = [...counts].sort((a, b) => b[1] - a[1]).slice(0, MOST_TEXTS);
  const names = top.map(([text]) => printable(text.slice(0, 80)));
  const bars = top.map(([, count], i) => ({ label: `${names[i]}: ${rowCount(count)}`, value: count }));
  const distinct = `${grouped(counts.size)}${isPartial ? '+' : ''} distinct`;
  const isWhole = counts.size <= MOST_TEXTS;
  return {
    caption: [isWhole ? 'Rows per value' : 'Most common values'],
    description: `The commonest values, of ${distinct}`,
    bars,
    axis: counts.size <= MOST_NAMED_BARS ? names : [distinct],
  };
}

/** Four digits get no comma, since they are often a year. */
const precise = (value: number): string =>
  Number.isSafeInteger(value) && Math.abs(value) >= 1e4 ? grouped(value) : String(Number(value.toPrecision(6)));

/** Short text for one end of an axis, with as many digits as it takes to tell it from the other end. */
function brief(value: number, otherEnd = value): string {
  const format = (number: number, digits: number): string => {
    const size = Math.abs(number);
    if (size < 1e4 && (size >= 1e3 || Number.isInteger(number)) && digits === 3) return String(Math.round(number));
    const notation = size >= 1e15 || (size > 0 && size < 1e-3) ? 'scientific' : digits > 3 ? 'standard' : 'compact';
    return number.toLocaleString('en', { notation, maximumSignificantDigits: digits });
  };
  let digits = 3;
  while (value !== otherEnd && digits < 17 && format(value, digits) === format(otherEnd, digits)) digits++;
  return format(value, digits);
}
