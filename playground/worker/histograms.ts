import type { Query } from '../../src/api/query.js';
import { drive } from '../../src/engine/flow.js';
import { isNumeric } from '../../src/runtime/types.js';
import type { Histogram, Reports } from '../protocol.js';

const MOST_BINS = 28;

export function histograms(query: Query): Reports['histograms'] {
  const { fields } = query;
  const numbers = fields.map((): number[] => []);
  for (const { length, columns } of drive(query.rows())) {
    for (const [column, { type }] of fields.entries()) {
      if (!isNumeric(type)) continue;
      const { values, nulls } = columns[column];
      const unit = type.kind === 'decimal' ? 10 ** type.scale : 1;
      for (let row = 0; row < length; row++) {
        const value = Number(values[row]) / unit;
        if (!nulls?.[row] && Number.isFinite(value)) numbers[column].push(value);
      }
    }
  }
  return numbers.map((values) => (values.length > 0 ? histogramOf(values) : undefined));
}

function histogramOf(values: readonly number[]): Histogram {
  const min = values.reduce((a, b) => Math.min(a, b));
  const max = values.reduce((a, b) => Math.max(a, b));
  // Each bin of whole numbers spans equally many of them, or an even spread would look like a comb.
  const isWhole = values.every(Number.isSafeInteger);
  const width = isWhole ? Math.ceil((max - min + 1) / MOST_BINS) : max / MOST_BINS - min / MOST_BINS || 1;
  const binOf = (value: number): number => Math.min(Math.floor((value - min) / width), MOST_BINS - 1);
  const counts = new Array<number>(binOf(max) + 1).fill(0);
  for (const value of values) counts[binOf(value)]++;
  const bins = counts.map((count, i) => {
    const from = min + i * width;
    return { from, to: Math.min(from + width - Number(isWhole), max), count };
  });
  return { min, max, bins };
}
