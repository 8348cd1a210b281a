/** Range analysis: the bounds of each value, which decide the form in which a call is written. */
import type { Call, Expr, Literal } from '../ir/expression.js';
import type { Form } from '../ir/forms.js';
import { formOf } from '../ir/links.js';
import { siteOf } from '../ir/nodes.js';
import type { BoundedSite } from '../ir/operation.js';
import { type Bounds, boundsOfType, intersection, isSafe, loosened, UNBOUNDED, union } from '../runtime/bounds.js';
import { idAt, type Range } from '../runtime/range.js';
import { type DataType, isWide } from '../runtime/types.js';
import { isBigInt } from './operand.js';

/** Drops bounds that cannot be relied on: empty ones (the call always fails), and 64-bit ones that doubles may have rounded. */
function trusted(claimed: Bounds, type: DataType): Bounds {
  const bounds = intersection(claimed, boundsOfType(type));
  if (!(bounds[0] <= bounds[1])) return boundsOfType(type);
  if (!isWide(type) || isSafe(bounds)) return bounds;
  return type.kind === 'bigint' ? loosened(bounds) : boundsOfType(type);
}

export function boundsOfLiteral({ value, type }: Literal): Bounds {
  if (value === null) return [0, 0];
  const number = typeof value === 'number' || typeof value === 'bigint' ? Number(value) : NaN;
  const bounds: Bounds = [number, number];
  if (typeof value === 'bigint' ? isSafe(bounds) : Number.isFinite(number)) return bounds;
  return type.kind === 'bigint' ? loosened(bounds) : UNBOUNDED;
}

export function boundsOfRange(range: Range): Bounds {
  const ends = [range.start, idAt(range, range.count > 0n ? range.count - 1n : 0n)].map(Number);
  // Half of what is safe, since `row * step` can span from one end to the other.
  return ends.some((end) => Math.abs(end) >= 2 ** 52) ? UNBOUNDED : [Math.min(...ends), Math.max(...ends)];
}

export interface Choice {
  /** Of the result. */
  readonly bounds: Bounds;
  readonly site: BoundedSite;
  readonly form: Form | undefined;
}

export function chooseForm(
  call: Call,
  argumentBounds: readonly Bounds[],
  isRowWise = false,
  site = siteOf(call),
): Choice {
  const { operation, type, args } = call;
  const known = { ...site, bounds: argumentBounds };
  const bounds = trusted(operation.bounds?.(known) ?? UNBOUNDED, type);
  const isNarrow =
    !isBigInt({ type, bounds }) && !args.some(({ type }, i) => isBigInt({ type, bounds: argumentBounds[i] }));
  const form = formOf(operation, { ...known, isNarrow, isRowWise });
  const applies = isNarrow || form?.kind !== 'inline' || form.takesBigInts;
  return { bounds, site: known, form: applies ? form : undefined };
}

/** Predicts the bounds and forms that codegen will choose, without writing any code. */
export class Forecast {
  readonly #choices = new Map<Call, Choice>();

  /** `bounds` holds the variables in scope. Those of each `let` are added to it. */
  constructor(readonly bounds: Map<Expr, Bounds>) {}

  choice(call: Call): Choice {
    const choice =
      this.#choices.get(call) ??
      chooseForm(
        call,
        call.args.map((arg) => this.boundsOf(arg)),
      );
    this.#choices.set(call, choice);
    return choice;
  }

  boundsOf(expr: Expr): Bounds {
    const ofAny = (exprs: readonly Expr[]): Bounds => exprs.map((each) => this.boundsOf(each)).reduce(union);
    switch (expr.kind) {
      case 'literal':
        return boundsOfLiteral(expr);
      case 'call':
        return this.choice(expr).bounds;
      case 'let':
        this.bounds.set(expr.variable, this.boundsOf(expr.value));
        return this.boundsOf(expr.body);
      case 'conditional':
        return ofAny([...expr.branches.map(({ result }) => result), expr.otherwise]);
      case 'coalesce':
        return ofAny(expr.operands);
      default:
        return this.bounds.get(expr) ?? boundsOfType(expr.type);
    }
  }
}
