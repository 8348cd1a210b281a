/** The kernels that compare the elements of arrays or the keys of maps. Most return indices into the list's child. */
import { declineUnlessUtf8, findByte } from '../../runtime/wasm/bytes.as';
import { Column, Kind } from '../../runtime/wasm/column.as';
import { allocate, copy } from '../../runtime/wasm/heap.as';
import { order } from '../operators/ordering.as';

/**
 * For two values that are not NULL. Most unequal texts differ in their length or their first byte.
 * @inline
 */
function isEqual(a: Column, i: i32, b: Column, j: i32): bool {
  if (a.kind === Kind.Bytes) {
    const size = a.size(i);
    if (size !== b.size(j) || (size > 0 && load<u8>(a.start(i)) !== load<u8>(b.start(j)))) return false;
  }
  return order(a, i, b, j) === 0;
}

enum Search {
  /** `array_contains`, which is NULL where the value is missing but a NULL is not. */
  Presence,
  /** Counted from 1, or 0. */
  Position,
  /** The index, or NULL. */
  Index,
}

/**
 * Integers are equal where their bits are, which needs no look at the columns for each element.
 * @inline
 */
function firstEqual<T>(elements: usize, first: i32, end: i32, wanted: T): i32 {
  let found = -1;
  for (let i = end - 1; i >= first; i--) found = select<i32>(i, found, load<T>(elements + i * sizeof<T>()) === wanted);
  return found;
}

/** In an array's elements, or a map's keys. From the end and with no branch, since where a match lies cannot be predicted. */
export function search(out: Column, wanted: Search, lists: Column, values: Column): void {
  const elements = lists.child;
  const kind = elements.kind;
  for (let row = 0; row < out.length; row++) {
    const first = lists.offset(row);
    const end = first + lists.size(row);
    let found = -1;
    let hasNull = false;
    if (!elements.nulls && kind === Kind.Int32)
      found = firstEqual<i32>(elements.values, first, end, values.get<i32>(row));
    else if (!elements.nulls && kind === Kind.Int64)
      found = firstEqual<i64>(elements.values, first, end, values.get<i64>(row));
    else {
      for (let i = end - 1; i >= first; i--) {
        if (elements.isNull(i)) hasNull = true;
        else found = select<i32>(i, found, isEqual(elements, i, values, row));
      }
    }
    if (wanted === Search.Presence) out.set<bool>(row, found >= 0);
    else if (wanted === Search.Position) out.set<i64>(row, max(found - first + 1, 0));
    else out.set<i32>(row, max(found, 0));
    if ((wanted === Search.Index || (wanted === Search.Presence && hasNull)) && found < 0) out.setNull(row);
  }
}

/** The first of the greatest, or with a `sign` of -1 the least. */
export function extremes(out: Column, sign: i32, lists: Column): void {
  const elements = lists.child;
  for (let row = 0; row < out.length; row++) {
    let best = -1;
    for (let i = lists.offset(row), end = i + lists.size(row); i < end; i++) {
      if (!elements.isNull(i)) best = select<i32>(i, best, best < 0 || order(elements, i, elements, best) === sign);
    }
    out.set<i32>(row, max(best, 0));
    if (best < 0) out.setNull(row);
  }
}

/** These compare every pair, with no branch on the outcome. That wins only on short arrays. */
const MAX_PAIRED = 32;

/** Also declines an array that could exceed `limits.valueSize` as a set, which the scalar kernel checks. */
function declineLong(out: Column, lists: Column): void {
  const most = min(MAX_PAIRED, out.valueSize / 8);
  for (let row = 0; row < out.length; row++) if (lists.size(row) > most) out.decline(row);
}

/** Gives the address of the result's indices. */
function openIndices(out: Column, lists: Column): usize {
  declineLong(out, lists);
  out.child = Column.child(Kind.Int32, 0, 4 * MAX_PAIRED * out.length);
  return out.child.values;
}

/** @inline */
function orderWithNulls(a: Column, i: i32, b: Column, j: i32, nullOrder: i32): i32 {
  if (!a.isNull(i) && !b.isNull(j)) return order(a, i, b, j);
  return nullOrder * (i32(a.isNull(i)) - i32(b.isNull(j)));
}

/**
 * 1 if `a[i]` is in `b[first..end)`, where NULL equals NULL.
 * @inline
 */
function isAmong(a: Column, i: i32, b: Column, first: i32, end: i32): i32 {
  let isMissing = 1;
  for (let j = first; j < end; j++) isMissing &= orderWithNulls(a, i, b, j, 1);
  return isMissing ^ 1;
}

/** The first of each value. Given a second array, only those that it has, or with an `isShared` of 0 lacks. */
export function distinct(out: Column, isShared: i32, lists: Column): void {
  const others = lists.next;
  if (others) declineLong(out, others);
  const indices = openIndices(out, lists);
  const elements = lists.child;
  for (let row = 0, count = 0; row < out.length; row++) {
    if (!out.begin(row)) continue;
    for (let first = lists.offset(row), i = first, end = i + lists.size(row); i < end; i++) {
      const isInOther = others
        ? isAmong(elements, i, others.child, others.offset(row), others.offset(row) + others.size(row))
        : 0;
      store<i32>(indices + 4 * count, i);
      count += (isAmong(elements, i, elements, first, i) | (isInOther ^ isShared)) ^ 1;
    }
    out.endList(row, count);
  }
}

export function without(out: Column, lists: Column, values: Column): void {
  const indices = openIndices(out, lists);
  for (let row = 0, count = 0; row < out.length; row++) {
    if (!out.begin(row)) continue;
    for (let i = lists.offset(row), end = i + lists.size(row); i < end; i++) {
      store<i32>(indices + 4 * count, i);
      count += orderWithNulls(lists.child, i, values, row, 1) & 1;
    }
    out.endList(row, count);
  }
}

/** NULL where they share nothing, but a NULL element might have been shared. */
export function overlap(out: Column, lists: Column, others: Column): void {
  declineLong(out, lists);
  declineLong(out, others);
  for (let row = 0; row < out.length; row++) {
    if (out.skips(row)) continue;
    let isShared = false;
    let hasNull = false;
    for (let i = lists.offset(row), end = i + lists.size(row); i < end; i++) {
      for (let j = others.offset(row), stop = j + others.size(row); j < stop; j++) {
        if (lists.child.isNull(i) || others.child.isNull(j)) hasNull = true;
        else isShared = select<bool>(true, isShared, isEqual(lists.child, i, others.child, j));
      }
    }
    out.set<bool>(row, isShared);
    if (hasNull && !isShared) out.setNull(row);
  }
}

/** Stable: each element goes to the place that counts those before it. `nullOrder` is 1 if NULL is the greatest. */
export function sort(out: Column, direction: i32, nullOrder: i32, lists: Column): void {
  const indices = openIndices(out, lists);
  const elements = lists.child;
  const places = memory.data(4 * MAX_PAIRED);
  for (let row = 0, count = 0; row < out.length; row++) {
    if (!out.begin(row)) continue;
    const first = lists.offset(row);
    const size = lists.size(row);
    for (let i = 0; i < size; i++) {
      let place = i;
      for (let j = 0; j < i; j++) {
        const isBefore = i32(direction * orderWithNulls(elements, first + i, elements, first + j, nullOrder) < 0);
        place -= isBefore;
        store<i32>(places + 4 * j, load<i32>(places + 4 * j) + isBefore);
      }
      store<i32>(places + 4 * i, place);
    }
    for (let i = 0; i < size; i++) store<i32>(indices + 4 * (count + load<i32>(places + 4 * i)), first + i);
    count += size;
    out.endList(row, count);
  }
}

/** Declines each list of keys that has a NULL or a repeat. The scalar body then fails, or keeps the last value. */
export function checkKeys(out: Column, lists: Column): void {
  declineLong(out, lists);
  const keys = lists.child;
  for (let row = 0; row < out.length; row++) {
    if (out.skips(row)) continue;
    for (let first = lists.offset(row), i = first, end = first + lists.size(row); i < end; i++) {
      let isBad = keys.isNull(i);
      for (let j = first; j < i && !isBad; j++) isBad = isEqual(keys, i, keys, j);
      if (isBad) out.decline(row);
    }
  }
}

/**
 * The index of the first key in a row of `lists` that equals `keys[i]`, or -1.
 * @inline
 */
function indexOfKey(lists: Column, row: i32, keys: Column, i: i32): i32 {
  for (let j = lists.offset(row), end = j + lists.size(row); j < end; j++)
    if (isEqual(keys, i, lists.child, j)) return j;
  return -1;
}

/** A full outer join of two lists of keys: for each distinct key, its index in the left and in the right, or -1. */
export function joinKeys(out: Column, left: Column, right: Column): void {
  declineLong(out, left);
  declineLong(out, right);
  const inLeft = Column.child(Kind.Int32, 0, 4 * (left.totalSize + right.totalSize));
  const inRight = Column.child(Kind.Int32, 0, 4 * (left.totalSize + right.totalSize));
  out.child = inLeft;
  inLeft.next = inRight;
  for (let row = 0, count = 0; row < out.length; row++) {
    if (!out.begin(row)) continue;
    for (let i = left.offset(row), end = i + left.size(row); i < end; i++) {
      if (indexOfKey(left, row, left.child, i) !== i) continue;
      inLeft.set<i32>(count, i);
      inRight.set<i32>(count++, indexOfKey(right, row, left.child, i));
    }
    for (let i = right.offset(row), end = i + right.size(row); i < end; i++) {
      if (indexOfKey(left, row, right.child, i) >= 0 || indexOfKey(right, row, right.child, i) !== i) continue;
      inLeft.set<i32>(count, -1);
      inRight.set<i32>(count++, i);
    }
    out.endList(row, count);
  }
}

/** `str_to_map` with delimiters of one byte each. A pair with no `inner` byte has a NULL value. */
export function splitPairs(out: Column, outer: u8, inner: u8, texts: Column): void {
  declineUnlessUtf8(out, texts);
  const bytes = texts.totalSize;
  const keys = Column.child(Kind.Bytes, bytes + out.length, bytes);
  const values = Column.child(Kind.Bytes, bytes + out.length, bytes);
  values.nulls = allocate(bytes + out.length);
  out.child = keys;
  keys.next = values;
  for (let row = 0, count = 0, keysEnd = keys.values, valuesEnd = values.values; row < out.length; row++) {
    if (!out.begin(row)) continue;
    for (let from = texts.start(row), end = from + texts.size(row); from <= end; count++) {
      const pairEnd = findByte(from, end, outer);
      const middle = findByte(from, pairEnd, inner);
      keysEnd = copy(keysEnd, from, i32(middle - from));
      if (middle < pairEnd) valuesEnd = copy(valuesEnd, middle + 1, i32(pairEnd - middle - 1));
      store<bool>(values.nulls + count, middle === pairEnd);
      keys.end(count, keysEnd);
      values.end(count, valuesEnd);
      from = pairEnd + 1;
    }
    out.endList(row, count);
  }
}
