/** Binary search: the first integer in [start, end) for which a monotonic predicate is true, or else `end`. */
export function firstWhere(start: number, end: number, predicate: (at: number) => boolean): number {
  let [low, high] = [start, end];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (predicate(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
