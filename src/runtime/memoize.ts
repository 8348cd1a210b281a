/** Remembers the latest answer, so a constant pattern, format or zone is prepared once and a varying one still works. */
export function memoizeLast<Key, Result>(prepare: (key: Key) => Result): (key: Key) => Result {
  let last: { key: Key; result: Result } | undefined;
  return (key) => {
    if (last === undefined || last.key !== key) last = { key, result: prepare(key) };
    return last.result;
  };
}
