/** The first of the integers from `start` to `end` that passes a test which all after it pass too, or else `end`. */
export function firstWhere(start: number, end: number, test: (at: number) => boolean): number {
  let [low, high] = [start, end];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
