/** Comparisons of two columns. */
import { commonPrefix } from '../../runtime/wasm/bytes.as';
import { Column, Kind } from '../../runtime/wasm/column.as';

/**
 * -1, 0 or 1, for two values of one kind that are not NULL. NaN is above every number, and -0 equals 0.
 * @inline
 */
export function order(a: Column, i: i32, b: Column, j: i32): i32 {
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
