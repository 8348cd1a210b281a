/**
 * Greenwald and Khanna's summary of a stream, from "Space-efficient online computation of quantile summaries". It takes
 * values in and thins itself at the moments at which Spark's does, since those decide which values it keeps.
 */

interface Sample {
  readonly value: number;
  /** How much greater its least possible rank is than that of the sample before. */
  readonly gap: number;
  /** How much greater than that its rank may be. */
  readonly doubt: number;
}

export interface Summary {
  /** The error in rank that is allowed, as a fraction of the count. */
  readonly error: number;
  /** Of the values behind `samples`. */
  count: number;
  samples: Sample[];
  pending: number[];
  isSettled: boolean;
}

const MAX_PENDING = 50_000;
const MAX_SAMPLES = 10_000;

export const emptySummary = (error: number): Summary => ({
  error,
  count: 0,
  samples: [],
  pending: [],
  isSettled: true,
});

const allowance = ({ error, count }: Summary): number => 2 * error * count;

export function insert(summary: Summary, value: number): Summary {
  summary.isSettled = false;
  if (summary.pending.push(value) < MAX_PENDING) return summary;
  absorb(summary);
  return summary.samples.length < MAX_SAMPLES ? summary : settle(summary);
}

function absorb(summary: Summary): void {
  const sorted = Float64Array.from(summary.pending).sort();
  const old = summary.samples;
  const samples: Sample[] = [];
  let next = 0;
  for (const [i, value] of sorted.entries()) {
    while (next < old.length && old[next].value <= value) samples.push(old[next++]);
    summary.count++;
    const isExtreme = samples.length === 0 || (next === old.length && i === sorted.length - 1);
    samples.push({ value, gap: 1, doubt: isExtreme ? 0 : Math.floor(allowance(summary)) });
  }
  summary.samples = samples.concat(old.slice(next));
  summary.pending = [];
}

/** Takes in what is pending, and folds each sample into its greater neighbour where the error allows. */
function settle(summary: Summary): Summary {
  if (summary.isSettled) return summary;
  summary.isSettled = true;
  absorb(summary);
  const { samples } = summary;
  if (samples.length < 2) return summary;
  const kept: Sample[] = [];
  let greater = samples[samples.length - 1];
  for (let i = samples.length - 2; i > 0; i--) {
    const gap = greater.gap + samples[i].gap;
    if (gap + greater.doubt < allowance(summary)) greater = { ...greater, gap };
    else {
      kept.push(greater);
      greater = samples[i];
    }
  }
  kept.push(greater);
  if (samples[0].value <= greater.value) kept.push(samples[0]);
  summary.samples = kept.reverse();
  return summary;
}

export function mergeSummaries(earlier: Summary, later: Summary): Summary {
  const [ours, theirs] = [settle(earlier).samples, settle(later).samples];
  if (later.count === 0) return earlier;
  if (earlier.count === 0) return later;
  // A sample that falls among those of the other summary takes on that one's error too.
  const among = (sample: Sample, other: Summary, passed: number): Sample =>
    passed > 0 ? { ...sample, doubt: sample.doubt + Math.floor(allowance(other)) } : sample;
  const samples: Sample[] = [];
  let [i, j] = [0, 0];
  while (i < ours.length && j < theirs.length) {
    samples.push(ours[i].value < theirs[j].value ? among(ours[i++], later, j) : among(theirs[j++], earlier, i));
  }
  const count = earlier.count + later.count;
  return settle({ ...earlier, count, samples: samples.concat(ours.slice(i), theirs.slice(j)), isSettled: false });
}

/** For a summary of one value or more. */
export function quantile(summary: Summary, fraction: number): number {
  const { samples, count, error } = settle(summary);
  const greatest = samples[samples.length - 1];
  if (fraction <= error) return samples[0].value;
  if (fraction >= 1 - error) return greatest.value;
  const margin = Math.floor(samples.reduce((most, { gap, doubt }) => Math.max(most, gap + doubt), 0) / 2);
  const wanted = Math.ceil(fraction * count);
  let least = 0;
  for (const { value, gap, doubt } of samples) {
    least += gap;
    if (least + doubt - margin <= wanted && wanted <= least + margin) return value;
  }
  return greatest.value;
}
