/** A small chart for each column: a histogram of numbers or times, or the commonest of its texts. */
import type { Query } from '../../src/api/query.js';
import { cellText, printable } from '../../src/api/table-view.js';
import { drive } from '../../src/engine/flow.js';
import type { Settings } from '../../src/runtime/settings.js';
import { type DataType, isDatetime, isNumeric, isTimestamp } from '../../src/runtime/types.js';
import type { Present } from '../../src/runtime/values.js';
import { valuesOf } from '../../src/runtime/vectors/convert.js';
import type { Chart, Reports } from '../protocol.js';

const MOST_BINS = 28;
const MOST_TEXTS = 12;

export function charts(query: Query): Reports['charts'] {
  const { fields, session } = query;
  const seen = fields.map((): Present[] => []);
  for (const { length, columns } of drive(query.rows())) {
    for (const [i, { type }] of fields.entries()) {
      if (!isCharted(type)) continue;
      for (const value of valuesOf(columns[i], type, length)) if (value !== null) seen[i].push(value);
    }
  }
  return fields.map(({ type }, i) => chartOf(seen[i], type, session.settings));
}

const isCharted = (type: DataType): boolean =>
  isNumeric(type) || isDatetime(type) || type.kind === 'string' || type.kind === 'boolean';

function chartOf(values: readonly Present[], type: DataType, settings: Settings): Chart | undefined {
  if (values.length === 0) return undefined;
  if (isNumeric(type)) {
    const unit = type.kind === 'decimal' ? 10 ** type.scale : 1;
    const numbers = values.map((value) => Number(value) / unit).filter(Number.isFinite);
    return numbers.length > 0 ? histogram(numbers, precise, brief) : undefined;
  }
  if (!isDatetime(type)) return commonest(values.map(String));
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
    return { label: from === to ? full(from) : `${full(from)} to ${full(to)}`, count };
  });
  const axis = min === max ? [short(min, max)] : [short(min, max), short(max, min)];
  return { description: `Histogram, from ${full(min)} to ${full(max)}`, bars, axis };
}

function commonest(texts: readonly string[]): Chart {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  const top = [...counts].sort((a, b) => b[1] - a[1]).slice(0, MOST_TEXTS);
  const bars = top.map(([text, count]) => ({ label: printable(text.slice(0, 80)), count }));
  const distinct = `${precise(counts.size)} distinct`;
  return { description: `The commonest values, of ${distinct}`, bars, axis: [distinct] };
}

const precise = (value: number): string =>
  Number.isSafeInteger(value) ? value.toLocaleString('en') : String(Number(value.toPrecision(6)));

function brief(value: number): string {
  const size = Math.abs(value);
  const notation = size >= 1e15 || (size > 0 && size < 1e-3) ? 'scientific' : 'compact';
  return value.toLocaleString('en', { notation, maximumSignificantDigits: notation === 'compact' ? 3 : 1 });
}
