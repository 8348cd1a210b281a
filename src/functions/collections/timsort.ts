/**
 * TimSort with the constants and the very order of comparisons of Java's. The engine's own sort would do for a true
 * order, but a user's comparator may call a random function, or contradict itself.
 */
import { fail } from '../../runtime/errors.js';

const MIN_MERGE = 32;
/** Wins in a row by one side after which a merge starts to gallop. */
const MIN_GALLOP = 7;

/** The items from `start` up to `end`. */
interface Run {
  start: number;
  end: number;
}

const lengthOf = ({ start, end }: Run): number => end - start;

export function timSort<Item>(unsorted: readonly Item[], compare: (a: Item, b: Item) => number): Item[] {
  const items = [...unsorted];
  const runs: Run[] = [];
  const merge = merger(items, compare);
  /** Of the run that is this far below the top of the stack. Where there is none, every comparison is false. */
  const lengthAt = (depth: number): number => (depth < runs.length ? lengthOf(runs[runs.length - 1 - depth]) : NaN);
  const isUnbalanced = (): boolean =>
    lengthAt(1) <= lengthAt(0) || lengthAt(2) <= lengthAt(1) + lengthAt(0) || lengthAt(3) <= lengthAt(2) + lengthAt(1);
  const mergeNearTop = (): void => {
    const at = runs.length - (lengthAt(2) < lengthAt(0) ? 3 : 2);
    const [left, right] = runs.splice(at, 2, { start: runs[at].start, end: runs[at + 1].end });
    merge(left, right);
  };

  const shortest = shortestRun(items.length);
  for (let start = 0; start < items.length; start = runs[runs.length - 1].end) {
    runs.push(nextRun(items, start, Math.min(start + shortest, items.length), compare));
    while (runs.length > 1 && isUnbalanced()) mergeNearTop();
  }
  while (runs.length > 1) mergeNearTop();
  return items;
}

const shortestRun = (length: number): number => {
  let parts = 1;
  while (length >= MIN_MERGE * parts) parts *= 2;
  return Math.ceil(length / parts);
};

/** Takes the items that are already in order, or in reverse, and extends them by insertion to reach `leastEnd`. */
function nextRun<Item>(items: Item[], start: number, leastEnd: number, compare: (a: Item, b: Item) => number): Run {
  let end = start + 1;
  if (end === items.length) return { start, end };
  const descends = (): boolean => compare(items[end], items[end - 1]) < 0;
  const isReversed = descends();
  do end++;
  while (end < items.length && descends() === isReversed);
  for (let i = start, j = end - 1; isReversed && i < j; i++, j--) [items[i], items[j]] = [items[j], items[i]];

  for (; end < leastEnd; end++) {
    const item = items[end];
    const place = bisect(start, end, (i) => compare(item, items[i]) >= 0);
    for (let i = end; i > place; i--) items[i] = items[i - 1];
    items[place] = item;
  }
  return { start, end };
}

/** The first index from `low` up to `high` that is not passed. */
function bisect(low: number, high: number, passes: (index: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** As `bisect`, but it first closes in by galloping from one end. */
function gallop({ start, end }: Run, isForward: boolean, passes: (index: number) => boolean): number {
  const length = end - start;
  let [near, far] = [0, 0];
  while (far < length && passes(isForward ? start + far : end - 1 - far) === isForward) {
    [near, far] = [far + 1, 2 * far + 1];
  }
  far = Math.min(far, length);
  return isForward ? bisect(start + near, start + far, passes) : bisect(end - far, end - near, passes);
}

/** Merges neighbouring runs in place. The threshold for galloping adapts from one merge to the next. */
function merger<Item>(items: Item[], compare: (a: Item, b: Item) => number): (left: Run, right: Run) => void {
  let patience = MIN_GALLOP;

  return (wholeLeft, wholeRight) => {
    const middle = wholeRight.start;
    const start = gallop(wholeLeft, true, (i) => compare(items[middle], items[i]) >= 0);
    if (start === middle) return;
    const end = gallop(wholeRight, false, (i) => compare(items[middle - 1], items[i]) > 0);
    if (end === middle) return;

    const source = items.slice(start, end);
    const left = { start: 0, end: middle - start };
    const right = { start: left.end, end: source.length };
    const isForward = lengthOf(left) <= lengthOf(right);
    const [shorter, longer] = isForward ? [left, right] : [right, left];
    let target = isForward ? start : end;

    const next = (run: Run): Item => source[isForward ? run.start : run.end - 1];
    /** Says whether there is more to compare: the shorter run's last item is known to go last. */
    const take = (run: Run, count: number): boolean => {
      for (let i = 0; i < count; i++) {
        if (isForward) items[target++] = source[run.start++];
        else items[--target] = source[--run.end];
      }
      return lengthOf(shorter) > 1 && lengthOf(longer) > 0;
    };
    const leap = (run: Run, passes: (index: number) => boolean): number => {
      const place = gallop(run, isForward, passes);
      return isForward ? place - run.start : run.end - place;
    };
    const stepUntilStreak = (): boolean => {
      for (let streak = 0, last: Run | undefined; streak < patience; ) {
        const winner = compare(next(right), next(left)) < 0 ? longer : shorter;
        if (!take(winner, 1)) return false;
        streak = winner === last ? streak + 1 : 1;
        last = winner;
      }
      return true;
    };
    const leapWhileItPays = (): boolean => {
      for (let longest = MIN_GALLOP; longest >= MIN_GALLOP; patience--) {
        const fromLeft = leap(left, (i) => compare(next(right), source[i]) >= 0);
        if (!take(left, fromLeft) || !take(right, 1)) return false;
        const fromRight = leap(right, (i) => compare(next(left), source[i]) > 0);
        if (!take(right, fromRight) || !take(left, 1)) return false;
        longest = Math.max(fromLeft, fromRight);
      }
      return true;
    };

    if (take(longer, 1)) while (stepUntilStreak() && leapWhileItPays()) patience = Math.max(patience, 0) + 2;
    patience = Math.max(patience, 1);
    if (lengthOf(shorter) === 0) fail('INCONSISTENT_COMPARATOR', "array_sort's comparator contradicts itself.");
    take(longer, lengthOf(longer));
    take(shorter, lengthOf(shorter));
  };
}
