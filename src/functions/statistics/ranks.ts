/** Exact percentiles. */

/** Every value seen, and beside it how many times it counts. With no weights at all, each counts once. */
export interface WeightedValues {
  readonly values: number[];
  readonly weights: number[];
}

export interface Ranking {
  readonly size: number;
  /** Ranks count from 0. */
  at(rank: number): number;
}

export function rank({ values, weights }: WeightedValues, isDescending: boolean): Ranking {
  const sorted = Float64Array.from(values).sort();
  if (isDescending) sorted.reverse();
  if (weights.length === 0) return { size: sorted.length, at: (rank) => sorted[rank] };

  const totals = new Map<number, number>();
  for (const [i, value] of values.entries()) totals.set(value, (totals.get(value) ?? 0) + weights[i]);
  const distinct = [...new Set(sorted)];
  let size = 0;
  const ends = distinct.map((value) => (size += totals.get(value) as number));
  return { size, at: (rank) => distinct[ends.findIndex((end) => rank < end)] };
}

/** Between two values, the point on the line that joins them. */
export function continuous({ size, at }: Ranking, fraction: number): number {
  const position = (size - 1) * fraction;
  const below = Math.floor(position);
  const [low, high] = [at(below), at(Math.ceil(position))];
  return low === high ? low : low + (position - below) * (high - low);
}

/** The first value that has this fraction of all at or before it. */
export const discrete = ({ size, at }: Ranking, fraction: number): number =>
  at(Math.max(Math.ceil(size * fraction) - 1, 0));
