/** Comparisons, and the functions that compare the elements of arrays. Those give indices into the array's child. */
import { commonPrefix } from '../../runtime/wasm/bytes.as';
import { Column, Kind } from '../../runtime/wasm/column.as';

/**
 * -1, 0 or 1, for two values of one kind that are not NULL. NaN is above every number, and -0 equals 0.
 * @inline
 */
function order(a: Column, i: i32, b: Column, j: i32): i32 {
  const kind = a.kind;
  if (kind === Kind.Int32) return i32(a.get<i32>(i) > b.get<i32>(j)) - i32(a.get<i32>(i) < b.get<i32>(j));
  if (kind === Kind.Int64) return i32(a.get<i64>(i) > b.get<i64>(j)) - i32(a.get<i64>(i) < b.get<i64>(j));
  return orderOfOthers(a, i, b, j);
}

function orderOfOthers(a: Column, i: i32, b: Column, j: i32): i32 {
  const kind = a.kind;
  if (kind === Kind.Bytes) {
    const shorter = min(a.size(i), b.size(j));
    const same = commonPrefix(a.start(i), b.start(j), shorter);
    const difference =
      same < shorter ? i32(load<u8>(a.start(i) + same)) - i32(load<u8>(b.start(j) + same)) : a.size(i) - b.size(j);
    return i32(difference > 0) - i32(difference < 0);
  }
  if (kind === Kind.Double || kind === Kind.Float) {
    const x = kind === Kind.Double ? a.get<f64>(i) : f64(a.get<f32>(i));
    const y = kind === Kind.Double ? b.get<f64>(j) : f64(b.get<f32>(j));
    return i32(x > y) - i32(x < y) + i32(isNaN(x)) - i32(isNaN(y));
  }
  if (kind !== Kind.Wide) return i32(a.integer(i) > b.integer(j)) - i32(a.integer(i) < b.integer(j));
  const high = i64x2.extract_lane(a.get<v128>(i), 1);
  const otherHigh = i64x2.extract_lane(b.get<v128>(j), 1);
  if (high !== otherHigh) return high > otherHigh ? 1 : -1;
  return i32(u64(a.integer(i)) > u64(b.integer(j))) - i32(u64(a.integer(i)) < u64(b.integer(j)));
}

/** `outcomes` has a bit each for less, equal and greater. */
export function compare(out: Column, outcomes: i32, left: Column, right: Column): void {
  for (let row = 0, rows = out.length; row < rows; row++)
    out.set<u8>(row, u8((outcomes >> (order(left, row, right, row) + 1)) & 1));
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
        else found = select<i32>(i, found, order(elements, i, values, row) === 0);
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

/** Also declines an array that could pass `limits.valueSize` as a set, which the plain kernel checks. */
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
 * 1 if `a[i]` is in a stretch of `b`, where NULL equals NULL.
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
        else isShared = select<bool>(true, isShared, order(lists.child, i, others.child, j) === 0);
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
