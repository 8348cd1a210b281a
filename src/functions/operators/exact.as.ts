/**
 * Arithmetic on what a loop would hold in a BigInt: bigints, decimals, timestamps and intervals. It is done in 64 bits,
 * and a row that needs more, or that fails, is declined.
 */
import { Column } from '../../runtime/wasm/column.as';
import { powerOfTen, shortestDigits, shortestScale } from '../../runtime/wasm/digits.as';

/** In the order of `OPERATORS` in `exact.vector.ts`. */
enum Operator {
  First,
  Add,
  Subtract,
  Multiply,
  DivideHalfUp,
  Divide,
  Remainder,
  PositiveRemainder,
  ShiftLeft,
  ShiftRight,
  ShiftRightUnsigned,
  Negate,
  Absolute,
}

/**
 * Doubles are exact enough to tell, if a few that would just fit are declined.
 * @inline
 */
function productFits(a: i64, b: i64): bool {
  return abs(f64(a) * f64(b)) < 9.2e18;
}

/** @inline */
function divideHalfUp(a: i64, b: i64): i64 {
  const quotient = a / b;
  const rest = u64(abs(a - quotient * b));
  return quotient + select<i64>(((a ^ b) >> 63) | 1, 0, rest >= u64(abs(b)) - rest);
}

/**
 * Each side is first multiplied by its factor, and the result is divided by `divisor`, half up. Its size may be at most
 * `limit`. A limit of -1 lets it wrap around.
 */
export function exact(
  out: Column,
  operator: Operator,
  leftFactor: i64,
  rightFactor: i64,
  divisor: i64,
  limit: i64,
  left: Column,
): void {
  const right = left.next ? left.next : left;
  const isScaled = leftFactor !== 1 || rightFactor !== 1;
  const divides = operator >= Operator.DivideHalfUp && operator <= Operator.PositiveRemainder;
  for (let row = 0, rows = out.length; row < rows; row++) {
    let a = left.integer(row);
    let b = right.integer(row);
    let fits = left.isShort(row) && right.isShort(row);
    if (isScaled) {
      fits = fits && productFits(a, leftFactor) && productFits(b, rightFactor);
      a *= leftFactor;
      b *= rightFactor;
    }
    if (!fits || (divides && (b === 0 || a === i64.MIN_VALUE))) {
      out.decline(row);
      continue;
    }
    let result = a;
    switch (operator) {
      case Operator.Add:
        result = a + b;
        fits = ((a ^ result) & (b ^ result)) >= 0;
        break;
      case Operator.Subtract:
        result = a - b;
        fits = ((a ^ b) & (a ^ result)) >= 0;
        break;
      case Operator.Multiply:
        result = a * b;
        fits = productFits(a, b);
        break;
      case Operator.DivideHalfUp:
        result = divideHalfUp(a, b);
        break;
      case Operator.Divide:
        result = a / b;
        break;
      case Operator.Remainder:
        result = a % b;
        break;
      case Operator.PositiveRemainder:
        result = a % b;
        result += (result >> 63) & b;
        fits = b > 0;
        break;
      case Operator.ShiftLeft:
        result = a << b;
        break;
      case Operator.ShiftRight:
        result = a >> b;
        break;
      case Operator.ShiftRightUnsigned:
        result = a >>> b;
        break;
      case Operator.Negate:
        result = -a;
        break;
      case Operator.Absolute:
        result = abs(a);
        break;
    }
    if (divisor !== 1) result = divideHalfUp(result, divisor);
    if (limit >= 0 && (!fits || u64(abs(result)) > u64(limit))) out.decline(row);
    out.setInteger(row, result);
  }
}

export function exactToDoubles(out: Column, numbers: Column): void {
  const divisor = powerOfTen(numbers.scale);
  for (let row = 0, rows = out.length; row < rows; row++) {
    const value = f64(numbers.integer(row));
    if (!numbers.isShort(row) || (divisor !== 1 && abs(value) > f64.MAX_SAFE_INTEGER)) out.decline(row);
    out.set<f64>(row, value / divisor);
  }
}

enum Rounding {
  Truncate,
  Floor,
  Ceiling,
}

export function doublesToBigints(out: Column, rounding: Rounding, doubles: Column): void {
  for (let row = 0, rows = out.length; row < rows; row++) {
    const value = doubles.get<f64>(row);
    if (abs(value) < 9.2e18)
      out.set<i64>(
        row,
        i64(rounding === Rounding.Truncate ? value : rounding === Rounding.Floor ? floor(value) : ceil(value)),
      );
    else out.decline(row);
  }
}

/** Spark rounds a double's shortest digits, half up. */
export function doublesToDecimals(out: Column, limit: i64, doubles: Column): void {
  for (let row = 0, rows = out.length; row < rows; row++) {
    const value = doubles.get<f64>(row);
    let size = i64(shortestDigits(abs(value)));
    const shift = out.scale - shortestScale;
    const factor = i64(powerOfTen(min(abs(shift), 18)));
    const fits = abs(shift) <= 18 && size !== 0 && (shift < 0 || productFits(size, factor));
    size = shift < 0 ? divideHalfUp(size, factor) : size * factor;
    if ((!fits && value !== 0) || size > limit) out.decline(row);
    out.setInteger(row, value < 0 ? -size : size);
  }
}

/** Longer sequences are left to the scalar kernel. */
const MAX_SEQUENCE = 256;

/** From a start to a stop, by a step if there is one. The elements are of the arguments' kind. */
export function sequences(out: Column, starts: Column, stops: Column): void {
  const elements = Column.child(starts.kind, 0, 8 * MAX_SEQUENCE * out.length);
  out.child = elements;
  for (let row = 0, count = 0; row < out.length; row++) {
    const start = starts.integer(row);
    const distance = f64(stops.integer(row)) - f64(start);
    const step: i64 = stops.next ? stops.next.integer(row) : distance < 0 ? -1 : 1;
    const steps = floor(distance / f64(step));
    const isExact = abs(f64(start)) < 1e15 && abs(distance) < 1e13;
    if (!(isExact && steps >= 0 && steps < min(MAX_SEQUENCE, out.valueSize))) out.decline(row);
    if (!out.begin(row)) continue;
    for (let i = 0; i <= i32(steps); i++) elements.setInteger(count++, start + i * step);
    out.endList(row, count);
  }
}
