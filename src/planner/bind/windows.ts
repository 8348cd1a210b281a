/** Window functions: what follows OVER, and an operator for each way to partition and order the rows. */

import { isAnsiInterval } from '../../ir/coercion.js';
import { isEquivalent } from '../../ir/equivalence.js';
import type { Call, Expr } from '../../ir/expression.js';
import { type Assignment, type Plan, project, type Window } from '../../ir/logical.js';
import { constantOf, demandConstant } from '../../ir/nodes.js';
import type { FrameBound, WindowCall } from '../../ir/plan.js';
import { fail } from '../../runtime/errors.js';
import { type DataType, decimalType, isNumeric, MAX_PRECISION, sameType, typeName } from '../../runtime/types.js';
import type { BoundSyntax, CallSyntax, SortKeySyntax, WindowSyntax } from '../../sql/syntax.js';
import {
  type AggregateCalls,
  heldCall,
  heldOrder,
  type Ordering,
  operandsOf,
  requireInputs,
  type WindowSpec,
  type WindowUse,
} from './aggregate-calls.js';
import { builder } from './bind.js';
import { requireOrder } from './keys.js';
import { type Binder, hold } from './relation.js';
import type { Resolved, Resolver } from './resolve.js';

type Frame = NonNullable<WindowSyntax['frame']>;
type Sorter = Resolver & { ordering(key: SortKeySyntax): Ordering & Resolved };

const SO_FAR = { from: { side: 'preceding' }, to: { side: 'current' } } as const;
const WHOLE: Frame = { unit: 'rows', from: { side: 'preceding' }, to: { side: 'following' } };
const NEEDS_WHOLE = /^(median|percentile_cont|percentile_disc|mode within group)/;

const mismatch = (subclass: string, reason: string): never => fail(`DATATYPE_MISMATCH.${subclass}`, reason);

export const orderLabel = (order: readonly (Ordering & Resolved)[]): string =>
  order
    .map(
      ({ label, descending, nullsFirst }) =>
        `${label()} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`,
    )
    .join(', ');

export function windowSpec(
  syntax: CallSyntax,
  call: Call,
  resolver: Sorter,
): { spec: WindowSpec; label: () => string } {
  const { name, partitionBy, orderBy } = syntax.over as WindowSyntax;
  if (name) fail('MISSING_WINDOW_SPECIFICATION', `No WINDOW clause defines \`${name}\`.`);
  const keys = partitionBy.map((key) => resolver.resolve(key));
  for (const { value } of keys) requireOrder(value, syntax);
  const written = orderBy.map((key) => resolver.ordering(key));
  const frame = frameOf(syntax, call);
  const hasDistance = frame.unit === 'range' && !!(frame.from.offset || frame.to.offset);
  checkFrame(frame, written.length, resolver);
  const order = hasDistance ? [{ ...written[0], value: withRoom(written[0].value, resolver) }] : written;

  const bound = ({ side, offset }: BoundSyntax): WindowSpec['frame'][number] => {
    if (!offset) return side !== 'current' ? 'unbounded' : frame.unit === 'rows' ? 0 : 'peers';
    const { value } = resolver.resolve(offset);
    if (frame.unit === 'range') return furthest(written[0].value.type, order[0], side, value, resolver);
    if (value.type.kind !== 'int') mismatch('SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE', 'ROWS are counted by an int.');
    return side === 'preceding' ? 0 - Number(constantOf(value)) : Number(constantOf(value));
  };
  const boundLabel = ({ side, offset }: BoundSyntax): string => {
    if (!offset) return side === 'current' ? 'CURRENT ROW' : `UNBOUNDED ${side.toUpperCase()}`;
    const { value, label } = resolver.resolve(offset);
    const isCast =
      hasDistance &&
      isNumeric(value.type) &&
      isNumeric(written[0].value.type) &&
      !sameType(value.type, written[0].value.type);
    return isCast && side === 'preceding' ? `(- ${label()}) FOLLOWING` : `${label()} ${side.toUpperCase()}`;
  };
  const shift =
    /^(lag|lead)/.test(syntax.name) &&
    `${(syntax.name === 'lag' ? -1 : 1) * Number(constantOf(call.args[1]))} FOLLOWING`;
  const label = (): string =>
    (keys.length > 0 ? `PARTITION BY ${keys.map((key) => key.label()).join(', ')} ` : '') +
    (order.length > 0 ? `ORDER BY ${orderLabel(order)} ` : '') +
    `${frame.unit.toUpperCase()} BETWEEN ${shift || boundLabel(frame.from)} AND ${shift || boundLabel(frame.to)}`;
  return { spec: { keys: keys.map(({ value }) => value), order, frame: [bound(frame.from), bound(frame.to)] }, label };
}

/** The frame as written, or else the default. Ranking and offset functions have a fixed frame. */
function frameOf({ name, over, withinGroup }: CallSyntax, { operation }: Call): Frame {
  const { orderBy, frame } = over as WindowSyntax;
  const isWhole = ({ from, to }: Frame): boolean =>
    from.side === 'preceding' && to.side === 'following' && !from.offset && !to.offset;
  const needsWhole = NEEDS_WHOLE.test(name) || (withinGroup && name !== 'mode');
  if (needsWhole && (orderBy.length > 0 || (frame && !isWhole(frame)))) {
    fail('INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC', `The window of \`${name}\` can have no order and no frame.`);
  }
  if (operation.window && orderBy.length === 0) {
    fail('WINDOW_FUNCTION_FRAME_NOT_ORDERED', `\`${name}\` needs an ORDER BY in its window.`);
  }
  if (!operation.window || name === 'nth_value')
    return frame ?? (orderBy.length > 0 ? { unit: 'range', ...SO_FAR } : WHOLE);
  const unit = name === 'cume_dist' ? 'range' : 'rows';
  const isOwn =
    frame?.unit === unit && frame.from.side === 'preceding' && !frame.from.offset && frame.to.side === 'current';
  if (frame && (!isOwn || /^(lag|lead)/.test(name)))
    fail('WINDOW_FUNCTION_AND_FRAME_MISMATCH', `\`${name}\` takes no frame.`);
  return { unit, ...SO_FAR };
}

function checkFrame({ unit, from, to }: Frame, keys: number, resolver: Resolver): void {
  const [start, end] = [from, to].map(({ side, offset }) => {
    const sign = side === 'current' ? 0 : side === 'preceding' ? -1 : 1;
    if (!offset) return sign && sign * Infinity;
    const constant = demandConstant(resolver.resolve(offset).value);
    return constant === undefined || constant === null
      ? fail('INVALID_SQL_SYNTAX.INVALID_WINDOW_FRAME', 'The end of a frame must be a constant.', offset.place)
      : sign * Number(constant);
  });
  if (start === Infinity || end === -Infinity)
    mismatch('SPECIFIED_WINDOW_FRAME_INVALID_BOUND', 'This frame is the wrong way round.');
  const types = [from, to].map(({ offset }) => offset && resolver.resolve(offset).value.type.kind);
  if (types[0] && types[0] === types[1] && types[0] !== 'decimal' && start > end) {
    mismatch('SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON', 'This frame ends before it begins.');
  }
  if (unit === 'rows' || (start === -Infinity && end === Infinity)) return;
  if (keys === 0) mismatch('RANGE_FRAME_WITHOUT_ORDER', 'A RANGE frame needs an ORDER BY in its window.');
  if (keys > 1 && (from.offset || to.offset))
    mismatch('RANGE_FRAME_MULTI_ORDER', 'A RANGE is measured along one sort key.');
}

/** The end of a frame may lie past the greatest value of a decimal key's type. */
function withRoom(key: Expr, { context }: Resolver): Expr {
  const { type } = key;
  if (type.kind !== 'decimal') return key;
  return builder(context).cast(key, decimalType(Math.min(type.precision + 1, MAX_PRECISION), type.scale));
}

/** The key's value at one end of a RANGE frame. */
function furthest(
  type: DataType,
  { value: key, descending }: Ordering,
  side: BoundSyntax['side'],
  offset: Expr,
  { context }: Resolver,
): Expr {
  const { call, cast } = builder(context);
  const unfit = (): never =>
    mismatch('RANGE_FRAME_INVALID_TYPE', `A distance along a ${typeName(type)} cannot be a ${typeName(offset.type)}.`);
  const isInterval = isAnsiInterval(offset.type) || offset.type.kind === 'interval';
  const isMeasured = isNumeric(type) || isAnsiInterval(type);
  if (
    !(isMeasured
      ? isInterval === isAnsiInterval(type)
      : type.kind.startsWith('timestamp')
        ? isInterval
        : type.kind === 'date')
  )
    unfit();
  const distance = isMeasured ? cast(offset, type) : offset;
  const moved = call((side === 'preceding') === descending ? '+' : '-', key, distance);
  return isMeasured ? cast(moved, key.type) : sameType(moved.type, type) ? moved : unfit();
}

export const windowInputs = (use: WindowUse): Expr[] => [
  ...operandsOf(use),
  ...use.window.keys,
  ...use.window.order.map(({ value }) => value),
];

const sortsAlike = (a: WindowSpec, b: WindowSpec): boolean =>
  a.keys.length === b.keys.length &&
  a.order.length === b.order.length &&
  a.keys.every((key, i) => isEquivalent(key, b.keys[i])) &&
  a.order.every(({ value, descending, nullsFirst }, i) => {
    const other = b.order[i];
    return descending === other.descending && nullsFirst === other.nullsFirst && isEquivalent(value, other.value);
  });

type WindowGroup = Pick<Window, 'keys' | 'order'> & { readonly spec: WindowSpec; readonly calls: WindowCall[] };

/** Every argument and key is computed before the first sort, as in Spark. That decides the values of random ones. */
export function withWindows(input: Plan, calls: AggregateCalls, context: Binder, waiting = calls.windows): Plan {
  if (waiting.length === 0) return input;
  const nested = waiting.filter((use) => windowInputs(use).some((value) => calls.firstIn(waiting, value)));
  const uses = waiting.filter((use) => !nested.includes(use));
  requireInputs(input, uses, windowInputs, context);
  const assignments: Assignment[] = [];
  const groups: WindowGroup[] = [];
  for (const use of uses) {
    const spec = use.window;
    let group = groups.find((each) => sortsAlike(each.spec, spec));
    if (!group) {
      group = {
        spec,
        keys: spec.keys.map((key) => hold(assignments, key, 'key')),
        order: heldOrder(assignments, spec.order),
        calls: [],
      };
      groups.push(group);
    }
    const [start, end] = spec.frame.map(
      (bound): FrameBound => (typeof bound === 'object' ? hold(assignments, bound, 'bound') : bound),
    );
    group.calls.push({ ...heldCall(assignments, use), frame: [start, end] });
  }
  const plan = groups.reduce<Plan>(
    (rows, { spec: _, ...group }) => ({ kind: 'window', input: rows, ...group }),
    project(input, assignments),
  );
  return withWindows(plan, calls, context, nested);
}
