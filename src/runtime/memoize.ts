/** Remembers the latest answer, so a constant pattern, format or zone is prepared once and a varying one still works. */
export function memoizeLast<Key, Result>(prepare: (key: Key) => Result): (key: Key) => Result {
  let last: { key: Key; result: Result } | undefined;
  return (key) => {
    if (last === undefined || last.key !== key) last = { key, result: prepare(key) };
    return last.result;
  };
}

const MAX_REMEMBERED_TEXT = 64;

/** Keeps a result in a lookup table, if it is small. Text is copied, since a slice holds on to all that it was cut from. */
export function remember<Result>(table: unknown[], index: number, result: Result): Result {
  if (typeof result !== 'string') table[index] = result;
  else if (result.length <= MAX_REMEMBERED_TEXT) table[index] = result.split('').join('');
  return result;
}

/** Makes a value when it is first asked for. */
export function once<Result>(make: () => Result): () => Result {
  let made: { result: Result } | undefined;
  return () => {
    made ??= { result: make() };
    return made.result;
  };
}
